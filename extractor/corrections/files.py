"""Find the corrections file that belongs to a document."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from extractor.disk import read_file
from extractor.errors import InputError, naming
from extractor.model.corrections import SUFFIX
from extractor.model.record import Record

if TYPE_CHECKING:
    from extractor.model.corrections.file import Corrections


class GivenCorrections:
    """The corrections files that a call names. Each goes to the source with its hash."""

    def __init__(self, paths: Iterable[Path]) -> None:
        self._files: dict[str, tuple[Path, Corrections]] = {}
        self._used: set[str] = set()
        for path in paths:
            corrections = read_corrections(path)
            other, first = self._files.setdefault(corrections.source.sha256, (path, corrections))
            if first != corrections:
                raise InputError(f"it corrects the same document as {other}", "Give one of the two", str(path))

    def for_hash(self, sha256: str) -> "Corrections | None":
        self._used.add(sha256)
        return self._files[sha256][1] if sha256 in self._files else None

    def choose(self, record: Record, path: Path | None) -> "Corrections | None":
        """The file that was given for this record; failing that, the one beside `path`."""
        if (given := self.for_hash(record.source.sha256)) or path is None or str(path) == "-":
            return given
        # A saved record also takes the corrections that lie beside it under its document's name.
        found = file_beside(path) or file_beside(path.parent / Path(record.source.name).name)
        return read_corrections(found) if found else None

    def require_all_used(self) -> None:
        for sha256, (path, corrections) in self._files.items():
            if sha256 not in self._used:
                cause = f"these corrections were made for another file ({corrections.source.name}, SHA-256 {sha256})"
                raise InputError(cause, "Give that file, or review this one with `tariffs report`", str(path))


def file_beside(document: Path) -> Path | None:
    path = Path(f"{document}{SUFFIX}")
    return path if os.path.lexists(path) else None


def read_corrections(path: Path) -> "Corrections":
    from extractor.corrections.parsing import parse_corrections  # Most documents have none, and start faster.

    with naming(str(path)):
        return parse_corrections(read_file(path))
