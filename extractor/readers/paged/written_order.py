"""The rows of a table without rulings, from the order in which a PDF draws its text.

Word processors and browsers draw a table cell by cell, and a merged cell with its first row. That settles what
positions leave open: which lines make a cell, and which rows a tall label names.
"""

import re
from collections.abc import Container, Iterator, Sequence
from itertools import pairwise

from extractor.readers.paged.layout import LONE_PRICE, Line
from extractor.readers.paged.regions import ANNEX_OR_TABLE, FIGURE_CELL, LINE_GAP
from extractor.russian.line_breaks import is_unfinished

# In font sizes.
_PADDING = 0.1
"""Cells stand at least this much further apart than the lines of one cell."""
_OVERLAP = 0.35
_WIDEST_LINE_GAP = 1.2

CellLines = list[Line]
WrittenRow = list[CellLines]


def written_rows(pieces: Sequence[Line], in_regions: Container[int]) -> list[WrittenRow]:
    """`pieces` are the page's lines, cut at their wide gaps, in the order of drawing.

    `in_regions` has the `id` of those that are set in columns.
    """
    stacks = list(_stacks(pieces, in_regions))
    gaps = [_gap(upper, lower) for stack in stacks for upper, lower in pairwise(stack)]
    leading = min([LINE_GAP, *(gap for gap in gaps if gap > -_PADDING)])
    rows: list[WrittenRow] = []
    for stack, following in zip(stacks, [*stacks[1:], None], strict=True):
        for index, cell in enumerate(_cells(stack, following, leading) if len(stack) > 1 else [stack]):
            if not index and rows and _is_beside(rows[-1][-1], cell) and _reaches(rows[-1], cell):
                rows[-1].append(cell)
            else:
                rows.append([cell])
    return rows


def is_row_by_row(rows: Sequence[WrittenRow]) -> bool:
    """Whether the prices of each row stand level, and below those of the row before."""
    prices = [[cell[-1] for cell in row if FIGURE_CELL.fullmatch(cell[-1].text)] for row in rows]
    levels = [(min(one.box[1] for one in row), max(one.box[1] for one in row), row[0].size) for row in prices if row]
    is_level = all(lowest - highest < 2 * size for highest, lowest, size in levels)
    is_labelled = sum(len(row) > 1 for row, found in zip(rows, prices, strict=True) if found) * 2 > len(levels)
    return is_level and is_labelled and all(below[0] > above[1] + above[2] / 2 for above, below in pairwise(levels))


def _gap(upper: Line, lower: Line) -> float:
    return (lower.box[1] - upper.box[3]) / lower.size


def _stacks(pieces: Sequence[Line], in_regions: Container[int]) -> Iterator[list[Line]]:
    """Runs of lines that each stand right under the one before. A caption ends where its table begins."""
    stack: list[Line] = []
    for piece in pieces:
        above = stack[-1] if stack else piece
        overlaps = piece.box[0] < above.box[2] and above.box[0] < piece.box[2]
        opens_a_table = id(piece) in in_regions and id(above) not in in_regions
        ends_a_caption = opens_a_table and any(ANNEX_OR_TABLE.match(line.text) for line in stack)
        if stack and (ends_a_caption or not (overlaps and -_OVERLAP < _gap(above, piece) < _WIDEST_LINE_GAP)):
            yield stack
            stack = []
        stack.append(piece)
    yield from [stack] if stack else []


def _is_beside(cell: CellLines, following: CellLines) -> bool:
    right = cell[0].box[2] if len(cell) == 1 else max(line.box[2] for line in cell)
    return right <= following[0].box[0] + following[0].size / 4


def _reaches(row: WrittenRow, cell: CellLines) -> bool:
    top = cell[0].box[1] - cell[0].size
    return top < row[-1][-1].box[3] or any(top < other[-1].box[3] for other in row)


def _cells(stack: list[Line], following: CellLines | None, leading: float) -> Iterator[CellLines]:
    """A stack may run from the last cell of one row into the first of the next."""
    beside = following if following and _is_beside(stack[-1:], following) else None
    start = 0
    for index, (upper, lower) in enumerate(pairwise(stack), 1):
        if beside and upper.box[2] > beside[0].box[0] + upper.size and _gap(upper, beside[0]) > -_OVERLAP:
            is_cut = lower.box[2] <= beside[0].box[0] + upper.size or _starts_a_cell(upper, lower, leading)
        else:
            is_level_with_upper = beside is not None and _gap(upper, beside[0]) < -_OVERLAP
            is_cut = not is_level_with_upper and _starts_a_cell(upper, lower, leading)
        if is_cut or (beside and _are_twins(lower, beside[0])) or LONE_PRICE.fullmatch(upper.text):
            yield stack[start:index]
            start = index
    yield stack[start:]


def _are_twins(line: Line, other: Line) -> bool:
    """«с 01.01.2025» level with «с 01.07.2025»: the first two headings of a row."""
    shapes = [re.sub(r"\d", "0", one.text) for one in (line, other)]
    return shapes[0] == shapes[1] and "0000" in shapes[0] and abs(line.box[1] - other.box[1]) < _PADDING * line.size


def _starts_a_cell(upper: Line, lower: Line, leading: float) -> bool:
    if _gap(upper, lower) > leading + _PADDING:
        return True
    if LONE_PRICE.fullmatch(lower.text):
        return not upper.text.replace(" ", "").isdecimal()
    starts_a_phrase = (lower.text[0].isupper() and lower.text[1:2].islower()) or lower.text.split()[0].endswith(".")
    return starts_a_phrase and not lower.text[0].islower() and not is_unfinished(upper.text)
