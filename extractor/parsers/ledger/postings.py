"""One line of the ledger as it is kept while a document is read. Models are built only for those that are shown."""

from collections.abc import Iterator
from datetime import date
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from extractor.model.codes import Severity
from extractor.model.evidence import Evidence
from extractor.model.pieces import Piece, PieceOutcome
from extractor.parsers.text.rows import Row
from extractor.readers.document import Cell, Location

_LOCATION_FIELDS = itemgetter(*Location._fields)

Annexes = tuple[str | None, ...]
"""Numbers of annexes. As in a finding, None stands for the whole document."""


class Doubt(NamedTuple):
    """The finding that a piece calls for."""

    code: str
    severity: Severity
    annexes: Annexes
    """Those whose rates it can touch."""
    days_from: date | None = None
    days_to: date | None = None


class Posting(NamedTuple):
    piece: Piece
    outcome: PieceOutcome
    rule: str | None
    annex: str | None
    parts: list[tuple[Cell, str]]
    """The cells that it stands in, each with its own share of the words."""
    unknown_words: tuple[str, ...] = ()
    doubt: Doubt | None = None

    @property
    def text(self) -> str:
        return " ".join(words for _, words in self.parts)


def outcome_of(is_used: bool) -> PieceOutcome:
    return PieceOutcome.USED if is_used else PieceOutcome.SET_ASIDE


def whole_cells(cells: list[Cell]) -> list[tuple[Cell, str]]:
    return [(cell, cell.text) for cell in cells]


def rows_by_block(rows: list[Row]) -> Iterator[list[Row]]:
    """Each table, and each run of paragraphs between tables."""
    return (list(block) for _, block in groupby(rows, key=lambda row: (row.is_paragraph, row.cells[0].location.table)))


def cells_of(rows: list[Row]) -> list[Cell]:
    """Once each: a cell that is merged downwards stands in each of its rows."""
    return list({cell.location: cell for row in rows for cell in row.cells}.values())


def location_of(evidence: Evidence) -> Location:
    return Location._make(_LOCATION_FIELDS(vars(evidence)))
