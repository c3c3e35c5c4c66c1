"""The lines that break an all-in price down. They are its parts, and no rates."""

from functools import lru_cache
from typing import NamedTuple

from extractor.model.dimensions import DIMENSIONS
from extractor.model.rate import PartKind
from extractor.parsers.tables.entries import FigureRow, LabelledFigure
from extractor.parsers.text.rows import Row
from extractor.parsers.vocabulary import plain_label
from extractor.parsers.vocabulary.components import PRICE_PARTS
from extractor.russian.letters import fold

_OF_A_RATE = frozenset(("span", "party", *(dimension.name for dimension in DIMENSIONS))) - {"group"}


class PartRow(NamedTuple):
    row: FigureRow
    name: str
    kind: PartKind | None
    whole: FigureRow | None
    """None for a part of a part, which its own part already holds."""


@lru_cache(maxsize=256)
def part_named(label: str) -> PartKind | None:
    """By the opening of the label."""
    return next((mention.value for mention in PRICE_PARTS.find(fold(label[:60]))), None)


def part_kind(row: Row) -> PartKind | None:
    for cell in row.labels:
        if kind := part_named(cell.text):
            return kind
    return None


def split_off_parts(rows: list[FigureRow]) -> tuple[list[FigureRow], list[PartRow]]:
    """The rows of prices, and the rows of their parts."""
    prices: list[FigureRow] = []
    parts: list[PartRow] = []
    last_part: FigureRow | None = None
    for row in rows:
        kind, whole = part_kind(row.walked.row), prices[-1] if prices else None
        name = plain_label(max((cell.text for cell in row.walked.row.labels), key=len, default=""))
        if last_part and _is_below(row, last_part):
            parts.append(PartRow(row, name, kind, None))
        elif whole and _is_part(row, whole, kind, last_part is not None):
            parts.append(PartRow(last_part := row, name, kind, whole))
        else:
            prices.append(row)
            last_part = None
    return prices, parts


def _is_below(row: FigureRow, above: FigureRow) -> bool:
    return bool(above.walked.row.number) and (row.walked.row.number or "").startswith(f"{above.walked.row.number}.")


def _is_part(row: FigureRow, whole: FigureRow, kind: PartKind | None, follows_a_part: bool) -> bool:
    if row.walked.own.kinds & _OF_A_RATE:
        return False
    if _is_below(row, whole):
        return kind is not None or follows_a_part
    number, above = row.walked.row.number, whole.walked.row.number
    is_no_sibling = not number or number == above or number.count(".") > (above or "").count(".")
    return kind is not None and not row.walked.own.component and is_no_sibling


def entry_above(part: LabelledFigure, whole: FigureRow) -> LabelledFigure | None:
    """The price in the same column."""
    return next(
        (entry for entry in whole.entries if entry.column == part.column),
        None,
    )
