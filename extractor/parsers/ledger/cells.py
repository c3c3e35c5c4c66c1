"""Tell the figures of a table from its numbering, its marks and its words."""

import re

from extractor.parsers.text.rows import Row
from extractor.parsers.text.values import values_in
from extractor.patterns import regex
from extractor.readers.document import Cell
from extractor.russian.dates import find_dates
from extractor.russian.numbers import means_no_rate

_COUNTING = regex(r"[«\"]?\d{1,2}[.)]?")
_NUMBERING = regex(r"[- ]*(?:\d{1,2}(?:\.\d{1,2}){0,3}\.?(?: +|$)){1,40}[- ]*")
_ROW_NUMBER = regex(r"[«\"]? ?\d{1,3}(?:\.\d{1,2}){0,5}[.)]?|[«\"]?\d,\d")


def mark_in(cell: Cell, row: Row) -> str | None:
    """The rule that sets aside a cell which holds neither words nor a figure."""
    text = cell.text
    if len(text) > 20:
        return None
    if means_no_rate(text):
        return "no rate"
    if not any(map(str.isalnum, text)):
        return "punctuation"
    if _COUNTING.fullmatch(text) and len(row.cells) > 1 and all(len(other.text) <= 3 for other in row.cells):
        return "column's number"
    if cell is row.cells[0] and cell.column <= 1 and _ROW_NUMBER.fullmatch(text):
        return "row's number"
    if _COUNTING.fullmatch(text) and int(text.strip('«".)')) == cell.column + 1:
        return "column's number"
    if cell.rivals is not None and len(text) <= 2 and text not in ("ВН", "НН"):
        return "speck of a scan"
    return None


def is_numbering(paragraph: Cell) -> bool:
    """«- 2 -», «1.3» or «1 2 3 4» on a line of its own."""
    return _NUMBERING.fullmatch(paragraph.text) is not None and not any(find_dates(paragraph.text))


def ends_with_a_figure(paragraph: Cell) -> bool:
    """As a table's row does in text whose cells only spaces separate."""
    return re.search(r"(?:\d|\s[-–—xXхХ])\**$", paragraph.text[-6:]) is not None


def is_figure(cell: Cell) -> bool:
    """A year is a label."""
    return not re.fullmatch(r"20[0-4]\d", cell.text) and any(not value.blank for value in values_in(cell))
