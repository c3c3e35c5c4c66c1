"""How the words of one kind of facet are declared and found."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from extractor.patterns import regex


class Mention(NamedTuple):
    """A stretch of a label that gives one facet."""

    start: int
    end: int
    kind: str
    value: Any


class Words:
    """Several meanings of one facet, found in one pass. Patterns must have no capturing groups.

    `needs` are words, one of which every match holds. Most labels lack them all, which spares them the search.
    """

    def __init__(self, kind: str, meanings: dict[str, Any], needs: tuple[str, ...] = ()) -> None:
        self.kind = kind
        self._values = list(meanings.values())
        self._pattern = regex("|".join(f"({pattern})" for pattern in meanings), needs=needs)

    def find(self, folded: str) -> Iterator[Mention]:
        for match in self._pattern.finditer(folded):
            yield Mention(*match.span(), self.kind, self._values[(match.lastindex or 1) - 1])


def breakable(word: str) -> str:
    """Narrow cells break words anywhere: «односта- вочный»."""
    return "[ -]{0,2}".join(word)
