"""Check a scanned grid against what its cells hold."""

import re
from bisect import bisect_right
from collections import Counter
from dataclasses import replace
from itertools import pairwise
from statistics import median

from extractor.patterns import regex
from extractor.readers.paged.layout import LONE_PRICE, Line, PageGrid, Slot
from extractor.readers.paged.wrapping import CELL_PADDING
from extractor.readers.scan.numerals import UNREAD
from extractor.russian.numbers import DOTTED_NUMBER

SPARE_WIDTH = 1.0
"""By so many widths of a digit a figure may be wider than its reading."""

_MEANT = regex(r"\d|[а-яА-Я]{3}|Вт")
_ONE_FIGURE = regex(r"[\d ]+(?:[,.][\d ]+)?")
# A space among the decimals: «412,3 5».
_SPLIT_FRACTION = regex(r"[,.]\d+ \d")
# A sign at either end may be a spoilt digit: «$275», «338,7)». Not «-275», «275*», or a quotation's end, «275".».
_SOILED_FIGURE = regex(r"[^\w\s-]+ ?\d[\d ,.]*|\d[\d ,.]*[^\w\s,.*]")
# The last digits of «412,357». Not the year of «01.07.2025».
_DECIMALS = regex(r"(?<=\d[,.])(?<!\d[,.]\d\d[,.])\d+$")
_VOLTAGE = regex("НН|СН-II?")
# At most one letter or digit among signs: «.», «'і-». Not «12» or a footnote's «*».
_SCRAP = regex(r"[^\w*]*\w?[^\w*]*")
_ROW_NUMBER = regex(rf"{DOTTED_NUMBER}\.")
_YEAR = regex(r"20[0-4]\d")
_WHOLE_NUMBER = regex(r"\d[\d ]*\*?")


def mend_merged_cells(grid: PageGrid) -> bool:
    """Part cells whose ruling is lost: they span columns or rows that other cells show, with a number in each."""
    slots = [part for slot in grid.slots for half in _parted(slot, grid, 0) for part in _parted(half, grid, 1)]
    mended = len(slots) > len(grid.slots)
    grid.slots = sorted(slots, key=lambda slot: (slot.row, slot.column))
    return mended


def _parted(slot: Slot, grid: PageGrid, axis: int) -> list[Slot]:
    edges, first, span = (grid.ys, slot.row, slot.rowspan) if axis else (grid.xs, slot.column, slot.colspan)
    if span == 1 or len(slot.lines) < 2:
        return [slot]
    places: dict[int, list[Line]] = {}
    for line in slot.lines:
        # What is left of the lost ruling may have joined the figure beside it.
        slack = min(line.size * (0.3 if axis or not LONE_PRICE.fullmatch(line.text) else 0.8), line.width / 2)
        start, end = (
            bisect_right(edges, x, first + 1, first + span) - 1
            for x in (line.box[axis] + slack, line.box[axis + 2] - slack)
        )
        if start != end:
            return [slot]
        places.setdefault(start, []).append(line)
    with_prices = sum(any(LONE_PRICE.fullmatch(line.text) for line in lines) for lines in places.values())
    headings = not axis and len(places) == span and all(len(line.text) < 8 for line in slot.lines)
    row_numbers = axis and len(places) == span and all(_ROW_NUMBER.fullmatch(line.text) for line in slot.lines)
    if with_prices < 2 and not headings and not row_numbers:
        return [slot]
    parts = []
    for start in range(first, first + span):
        left, top, right, bottom = slot.box
        lines = places.get(start, [])
        if axis:
            parts.append(
                replace(slot, row=start, rowspan=1, box=(left, edges[start], right, edges[start + 1]), lines=lines)
            )
        else:
            parts.append(
                replace(slot, column=start, colspan=1, box=(edges[start], top, edges[start + 1], bottom), lines=lines)
            )
    return parts


def is_sound(grid: PageGrid) -> bool:
    """False if the grid is all but empty, or has lost a ruling, so that two prices or column numbers share a cell."""
    written = [slot for slot in grid.slots if slot.lines]
    if len(written) < 2 and (not written or len(grid.xs) < 4):
        return False
    # In a cell that spans columns only a stretch of the ruling is lost, and the rest of the grid holds.
    return not any(_holds_two(slot) for slot in written if slot.colspan == 1)


def doubt_shared_cells(grid: PageGrid) -> None:
    """Two figures in a cell that could not be parted have no sure columns."""
    for line in (line for slot in grid.slots if _holds_two(slot) for line in slot.lines):
        line.rival = UNREAD


def _holds_two(slot: Slot) -> bool:
    for one, other in pairwise(sorted(slot.lines, key=lambda line: line.box[0])):
        beside = abs(one.box[3] - other.box[3]) < one.size / 2
        prices = LONE_PRICE.fullmatch(one.text) and LONE_PRICE.fullmatch(other.text)
        numbers = one.text.isdecimal() and len(one.text) < 3 and other.text == str(int(one.text) + 1)
        if beside and (prices or numbers):
            return True
    return False


def screen_figure(row: list[Line]) -> list[Line]:
    """One line of a cell. Dirt that stands apart from a price is dropped; stray digits leave it unconfirmed."""
    if len(row) > 1 and any(LONE_PRICE.fullmatch(piece.text) for piece in row):
        row = [piece for piece in row if _MEANT.search(piece.text + (piece.rival or ""))]
    text = " ".join(piece.text for piece in row)
    is_split = _ONE_FIGURE.fullmatch(text) and (len(row) > 1 or _SPLIT_FRACTION.search(text))
    if is_split or _SOILED_FIGURE.fullmatch(text):
        row[-1].rival = row[-1].second_reading + UNREAD
    return row


def without_scraps(slot: Slot) -> list[Line]:
    """A price or a voltage that leaves room on its line has not wrapped, so a lone sign above or below it is dirt."""
    main = next((line for line in slot.lines if LONE_PRICE.fullmatch(line.text) or _VOLTAGE.fullmatch(line.text)), None)
    if main is None or slot.box[2] - slot.box[0] - main.width <= CELL_PADDING + main.size:
        return slot.lines
    # Above a price, a digit may be its thousands, which a typist put on a line of their own.
    above = slot.lines[: slot.lines.index(main)]
    digits_above = [line for line in above if any(map(str.isdigit, line.text))]
    return [line for line in slot.lines if line is main or line in digits_above or not _SCRAP.fullmatch(line.text)]


def doubt_lost_digits(grid: PageGrid) -> None:
    """Digits are all of one width, so a figure that is too wide for its reading has one that both engines skipped."""
    lines = [slot.lines[0] for slot in grid.slots if len(slot.lines) == 1 and LONE_PRICE.fullmatch(slot.lines[0].text)]
    if len(lines) < 4:
        return
    digit, size = median(line.width / _length(line.text) for line in lines), median(line.size for line in lines)
    for line in lines:
        if line.size < 1.15 * size and line.width > digit * (_length(line.text) + SPARE_WIDTH):
            line.rival = line.second_reading + UNREAD


def doubt_extra_digits(grid: PageGrid) -> None:
    """A seal's own digit may stand right after a price, which then has one decimal more than all around it."""
    prices = [(slot, found) for slot in grid.slots if slot.lines and (found := _DECIMALS.search(slot.lines[-1].text))]
    in_row = Counter((slot.row, len(found[0])) for slot, found in prices)
    in_column = Counter((slot.column, len(found[0])) for slot, found in prices)
    for slot, found in prices:
        alike, shorter = (in_row[slot.row, n] + in_column[slot.column, n] for n in (len(found[0]), len(found[0]) - 1))
        if alike == 2 and shorter > 2 and len(found[0]) > 2:
            slot.lines[-1].rival = slot.lines[-1].second_reading + UNREAD


def _length(price: str) -> float:
    """The price's width in digits. A comma and each space between groups are half as wide."""
    whole = re.split("[,.]", price.replace(" ", ""))[0]
    return sum(map(str.isdigit, price)) + 0.5 * (1 + (len(whole) - 1) // 3)


def doubt_lost_commas(grid: PageGrid) -> None:
    """A comma that the scan has lost is lost to both engines, so a long whole number stays unconfirmed."""
    for slot in grid.slots:
        whole = slot.lines and all(_WHOLE_NUMBER.fullmatch(line.text) for line in slot.lines)
        if (
            whole
            and sum(len(line.text) for line in slot.lines) > 2
            and slot.lines[-1].rival
            and not _YEAR.fullmatch(slot.lines[0].text)
        ):
            slot.lines[-1].rival += UNREAD
