"""Tell the figures of a table from its numbering, its marks and its words."""

import re

from extractor.parsers.text.rows import Row
from extractor.parsers.text.values import is_as_short_as_a_speck, is_ditto, values_in
from extractor.patterns import regex
from extractor.readers.document import Cell
from extractor.russian.dates import find_dates
from extractor.russian.numbers import means_no_rate

# «3», «12.», «4)». Not «120».
_COUNTING = regex(r"[«\"]?\d{1,2}[.)]?")
# «- 7 -», «2.1.», «1 2 3 4». Not «2024» or «3,15».
_NUMBERING = regex(r"[- ]*(?:\d{1,2}(?:\.\d{1,2}){0,3}\.?(?: +|$)){1,40}[- ]*")
# «104», «1.2.3.», «5)», or «1,2» with a comma for its dot. Not the price «1,25».
_ROW_NUMBER = regex(r"[«\"]? ?\d{1,3}(?:\.\d{1,2}){0,5}[.)]?|[«\"]?\d,\d")


def mark_in(cell: Cell, row: Row) -> str | None:
    """The rule that sets aside a cell which holds neither words nor a figure."""
    text = cell.text
    if len(text) > 20:
        return None
    if means_no_rate(text):
        return "no rate"
    if is_ditto(text):
        return "same as above"
    if not any(map(str.isalnum, text)):
        return "punctuation"
    if _COUNTING.fullmatch(text) and len(row.cells) > 1 and all(len(other.text) <= 3 for other in row.cells):
        return "column's number"
    if cell is row.cells[0] and cell.column <= 1 and _ROW_NUMBER.fullmatch(text):
        return "row's number"
    if _COUNTING.fullmatch(text) and int(text.strip('«".)')) == cell.column + 1:
        return "column's number"
    if cell.rivals is not None and is_as_short_as_a_speck(text):
        return "speck of a scan"
    return None


def is_numbering(paragraph: Cell) -> bool:
    """«- 2 -», «1.3» or «1 2 3 4» on a line of its own."""
    return _NUMBERING.fullmatch(paragraph.text) is not None and not any(find_dates(paragraph.text))


def ends_with_a_figure(paragraph: Cell) -> bool:
    """Whether it ends in a digit, a dash or a cross, as a table's row does when only spaces part its cells."""
    return re.search(r"(?:\d|\s[-–—xXхХ])\**$", paragraph.text[-6:]) is not None


def is_figure(cell: Cell) -> bool:
    """Whether the cell holds a value. A year such as «2025» is a label, and does not count."""
    return not re.fullmatch(r"20[0-4]\d", cell.text) and any(not value.blank for value in values_in(cell))
