"""The grid of a table without rulings, from the positions of its words."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

from extractor.patterns import regex
from extractor.readers.document import Geometry
from extractor.readers.paged.geometry import enclosing
from extractor.readers.paged.layout import LONE_PRICE, Line, PageGrid, Slot
from extractor.readers.paged.regions import (
    LINE_GAP,
    Pieces,
    body_lines,
    column_edges,
    gutters,
    has_price,
    numbers_columns,
)
from extractor.readers.paged.tall_cells import place_labels
from extractor.readers.paged.wrapping import CELL_PADDING
from extractor.readers.paged.written_order import WrittenRow
from extractor.russian.numbers import ROW_NUMBER

_VALUE = regex(r"[-–—xх]|" + LONE_PRICE.pattern)
_ROWS_FOR_MARGINS = 12


@dataclass(slots=True, eq=False)
class _UnruledCell:
    lines: list[Line]
    first: int
    stop: int
    is_numbered: bool = False
    """A row's number stands level with one of its lines. No cell has two."""

    @property
    def top(self) -> float:
        return self.lines[0].box[1]

    @property
    def bottom(self) -> float:
        return self.lines[-1].box[3]

    @property
    def is_value(self) -> bool:
        return self.first > 0 and _VALUE.fullmatch(self.lines[-1].text) is not None


def grid_of_lines(lines: Sequence[Pieces], borders: Sequence[float]) -> PageGrid:
    xs = column_edges(borders, lines)
    cells = _stacked(lines, xs)
    values_from = min((cell.first for cell in cells if cell.is_value), default=len(xs) - 2)
    labels = _tall_labels(cells, values_from)
    rows = _rows([cell for cell in cells if cell not in labels])
    extents = [(min(cell.top for cell in row), max(cell.bottom for cell in row)) for row in rows]
    padding = median([below[0] - above[1] for above, below in pairwise(extents)] or [2]) / 2
    ys = [extents[0][0] - padding, *((a[1] + b[0]) / 2 for a, b in pairwise(extents)), extents[-1][1] + padding]
    grid = PageGrid(xs, ys, [])
    starts = _text_starts(lines, xs)
    for index, row in enumerate(rows):
        if not any(cell.is_value for cell in row):
            _spread(row, xs, values_from, starts)
        for cell in row:
            box = xs[cell.first], ys[index], xs[cell.stop], ys[index + 1]
            grid.slots.append(Slot(index, cell.first, 1, cell.stop - cell.first, box, cell.lines))
    for column in sorted({cell.first for cell in labels}):
        place_labels(grid, column, [cell.lines for cell in cells if cell in labels and cell.first == column])
    grid.slots.sort(key=lambda slot: (slot.row, slot.column))
    return grid


def grid_of_rows(written: Sequence[WrittenRow]) -> PageGrid:
    """Columns for cells whose rows are known. Each cell's box is its own text's, with a margin."""
    lines = [list(map(_as_one_line, row)) for row in written]
    xs = column_edges(gutters(lines), lines)
    xs += [xs[-1] + extra for extra in range(1, max(map(len, lines)) + 2 - len(xs))]
    rows = [
        [_UnruledCell(cell, *_span(whole, xs)) for cell, whole in zip(*row, strict=True)]
        for row in zip(written, lines, strict=True)
    ]
    first_values = [next((cell.first for cell in row if cell.is_value), None) for row in rows]
    values_from = min(filter(None, first_values), default=len(xs) - 2)
    starts = _text_starts(lines[:_ROWS_FOR_MARGINS], xs)
    tops = [min(piece.box[1] for piece in row) for row in lines]
    grid = PageGrid(xs, [*tops, max(piece.box[3] for row in lines for piece in row)], [], geometry=Geometry.ALIGNED)
    for index, (row, wholes) in enumerate(zip(rows, lines, strict=True)):
        _keep_apart(row, len(xs) - 1)
        if not any(cell.is_value for cell in reversed(row)):
            _spread(row, xs, values_from, starts)
        for cell, whole in zip(row, wholes, strict=True):
            left, top, right, bottom = whole.box
            box = left - CELL_PADDING / 2, top - 1, right + CELL_PADDING / 2, bottom + 1
            grid.slots.append(Slot(index, cell.first, 1, cell.stop - cell.first, box, cell.lines))
    return grid


def _as_one_line(cell: list[Line]) -> Line:
    return cell[0] if len(cell) == 1 else Line(cell[-1].text, enclosing(line.box for line in cell), cell[0].size)


def _keep_apart(row: list[_UnruledCell], width: int) -> None:
    """Headings that are wider or more than the figures under them must still have a column each."""
    if all(cell.stop <= following.first for cell, following in pairwise(row)):
        return
    free = 0
    for index, cell in enumerate(row):
        following = row[index + 1].first if index + 1 < len(row) else width
        cell.first = min(max(cell.first, free), width - len(row) + index)
        free = cell.stop = max(min(cell.stop, following, width - len(row) + index + 1), cell.first + 1)


def _span(piece: Line, xs: Sequence[float]) -> tuple[int, int]:
    """The columns that a piece covers, ignoring a slight overhang."""
    left, _, right, _ = piece.box
    half, last = (right - left) / 2, len(xs) - 1
    slack = piece.size if piece.size < half else half
    stop = bisect_right(xs, left + slack, 1, last)
    return stop - 1, bisect_right(xs, right - slack, stop, last)


def _stacked(lines: Sequence[Pieces], xs: Sequence[float]) -> list[_UnruledCell]:
    """Gather the lines of each cell. If the cells have no padding, only a line that plainly runs on is gathered."""
    priced = [pieces[-1] for pieces in lines if has_price(pieces)]
    padded = all(lower.box[1] - upper.box[3] > LINE_GAP * upper.size for upper, lower in pairwise(priced))
    cells: list[_UnruledCell] = []
    last: dict[int, _UnruledCell] = {}
    for pieces in lines:
        numbered = _span(pieces[0], xs)[0] == 0 and ROW_NUMBER.fullmatch(pieces[0].text) is not None
        found = [_UnruledCell([piece], *_span(piece, xs), numbered) for piece in pieces]
        over = [{last[column] for column in range(cell.first, cell.stop) if column in last} for cell in found]
        shared = Counter(upper for uppers in over for upper in uppers)
        for cell, uppers in zip(found, over, strict=True):
            near = [upper for upper in uppers if cell.top - upper.bottom < LINE_GAP * cell.lines[0].size]
            if (
                len(near) == 1
                and shared[near[0]] == 1
                and not numbers_columns(pieces)
                and _wraps(near[0], cell, padded)
            ):
                near[0].lines += cell.lines
                near[0].is_numbered |= numbered
                near[0].first, near[0].stop = min(near[0].first, cell.first), max(near[0].stop, cell.stop)
                cell = near[0]
            else:
                cells.append(cell)
            last.update(dict.fromkeys(range(cell.first, cell.stop), cell))
    return cells


def _wraps(upper: _UnruledCell, lower: _UnruledCell, padded: bool) -> bool:
    before, text = upper.lines[-1].text, lower.lines[0].text
    if upper.is_value or (lower.is_numbered and (upper.is_numbered or upper.first == 0)):
        return False
    if lower.is_value:
        return padded and before.replace(" ", "").isdigit()
    return padded or text[0].islower() or text[0] in "(«"


def _rows(cells: list[_UnruledCell]) -> list[list[_UnruledCell]]:
    """Cells that stand level with each other. One that has another above it in its column starts a new row."""
    rows: list[list[_UnruledCell]] = []
    for cell in sorted(cells, key=lambda cell: (cell.top + min(cell.bottom, cell.top + 3 * cell.lines[0].size)) / 2):
        row = rows[-1] if rows else []
        level = any(min(cell.bottom, o.bottom) - max(cell.top, o.top) > 0.3 * cell.lines[0].size for o in row)
        if level and not any(cell.first < other.stop and other.first < cell.stop for other in row):
            row.append(cell)
        else:
            rows.append([cell])
    return [sorted(row, key=lambda cell: cell.first) for row in rows]


def _tall_labels(cells: list[_UnruledCell], values_from: int) -> set[_UnruledCell]:
    """Labels in a column that has fewer of them than there are rows of prices, unless they have a row to themselves."""
    rows = _rows([cell for cell in cells if cell.is_value])
    middles = [(row[0].top + row[0].bottom) / 2 for row in rows]
    if len(rows) < 2:
        return set()
    pitch = min(lower - upper for upper, lower in pairwise(middles))
    beside = []
    for cell in cells:
        middle, size = (cell.top + cell.bottom) / 2, cell.lines[0].size
        index = bisect_right(middles, middle)
        upper, lower = middles[max(index - 1, 0)], middles[min(index, len(middles) - 1)]
        level = any(cell.top - 0.3 * size < y < cell.bottom + 0.3 * size for y in (upper, lower))
        squeezed = upper < middle < lower < upper + pitch + size
        if cell.stop == cell.first + 1 <= values_from and (level or squeezed):
            beside.append(cell)
    counts = Counter(cell.first for cell in beside)
    numbers = {cell.first for cell in beside if cell.first == 0 and ROW_NUMBER.fullmatch(cell.lines[0].text)}
    return {cell for cell in beside if counts[cell.first] < len(rows) and cell.first not in numbers}


def _spread(row: list[_UnruledCell], xs: Sequence[float], values_from: int, starts: dict[int, float]) -> None:
    """Widen headings over the columns that they head: those they are centred on, or else up to the next heading."""
    numbered = ROW_NUMBER.fullmatch(row[0].lines[0].text) is not None
    is_section = len(row) == 2 and numbered
    free = 0
    for cell, limit in zip(row, [*(cell.first for cell in row[1:]), len(xs) - 1], strict=True):
        left, right = min(line.box[0] for line in cell.lines), max(line.box[2] for line in cell.lines)
        size = cell.lines[0].size
        lowest = max(free, values_from) if cell.first >= values_from else free
        if is_section and cell is row[1]:
            cell.first, cell.stop = free, limit
        elif cell.first < values_from and len(row) > 1:
            pass
        elif abs(left - starts.get(cell.first, -size)) < 0.15 * size and cell.first in (lowest, values_from):
            cell.stop = limit
        else:
            spans = [(a, b) for a in range(lowest, cell.first + 1) for b in range(cell.stop, limit + 1)]
            centred = [(a, b) for a, b in spans if abs(xs[a] + xs[b] - left - right) / 2 < 1.5 * size]
            cell.first, cell.stop = max(centred, key=lambda span: span[1] - span[0], default=(cell.first, cell.stop))
        free = cell.stop


def _text_starts(lines: Sequence[Pieces], xs: Sequence[float]) -> dict[int, float]:
    """Where the text starts in each column that is set flush left."""
    lefts: dict[int, list[float]] = {}
    for pieces in body_lines(lines):
        for piece in pieces:
            lefts.setdefault(_span(piece, xs)[0], []).append(piece.box[0])
    return {column: median(found) for column, found in lefts.items() if max(found) - min(found) < 2}
