"""What the act's parser says that it has understood. The ledger doubts whatever nobody claims."""

from collections.abc import Iterable, Sequence
from enum import StrEnum
from typing import NamedTuple

from extractor.parsers.text.rows import Row


class Use(StrEnum):
    """What some words gave to the record."""

    HEADING = "heading"
    ENTRY_INTO_FORCE = "entry_into_force"
    TERM = "term"
    AMENDMENT = "amendment"
    EDITORS_NOTE = "editors_note"
    SITE_FURNITURE = "site_furniture"


class Claim(NamedTuple):
    """Words of some rows that were understood."""

    use: Use
    rows: tuple[Row, ...]
    spans: tuple[tuple[int, int], ...]
    """Start and end in `text`. The words outside them are not claimed."""

    @property
    def text(self) -> str:
        """For a clause's rows this is the clause's own text."""
        return " ".join(row.text for row in self.rows if row.text)


def claim(use: Use, rows: Sequence[Row], spans: Iterable[tuple[int, int]] | None = None) -> Claim:
    """Without spans, all of the rows' words are claimed."""
    whole = Claim(use, tuple(rows), ())
    return whole._replace(spans=((0, len(whole.text)),) if spans is None else tuple(spans))


def reword(row: Row, texts: Sequence[str]) -> None:
    """Give the row's cells these texts, and drop those that become empty. Other parsers hold the same row."""
    row.cells = [cell.with_text(text) for cell, text in zip(row.cells, texts, strict=True) if text or not cell.text]
    for cached in ("text", "folded", "evidence"):
        vars(row).pop(cached, None)
