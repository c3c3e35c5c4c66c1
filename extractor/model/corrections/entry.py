"""What all entries of a corrections file share."""

from abc import abstractmethod
from collections.abc import Hashable
from typing import Annotated

from pydantic import StringConstraints

from extractor.model.base import Model

FilledText = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]


class Entry(Model):
    """One thing that a person changed. `str(entry)` names it in a message."""

    reason: FilledText
    """Why."""

    @property
    @abstractmethod
    def target(self) -> Hashable:
        """What the entry is about. A later entry with the same target replaces it."""
