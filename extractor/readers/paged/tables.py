"""Join the grids of one table over page breaks, and give it the document's form."""

from bisect import bisect_left
from dataclasses import dataclass
from itertools import chain

from extractor import limits
from extractor.patterns import regex
from extractor.readers.document import Cell, Location, Table
from extractor.readers.paged.geometry import enclosing
from extractor.readers.paged.layout import LONE_PRICE, PRICE, Line, PageGrid, PageLayout, Slot
from extractor.readers.paged.wrapping import CELL_PADDING, cell_text, fits_after, join_number

EDGE_TOLERANCE = 4.0
HEADER_ROWS = 8

_FIRST_HEADING = regex(r"(?:№|N\b)")


@dataclass(slots=True)
class _GrowingCell:
    """A cell while its table may still grow."""

    page: PageLayout
    slot: Slot
    left: float
    right: float
    row: int
    rowspan: int
    lines: list[Line]
    text: str

    @property
    def width(self) -> float:
        return self.slot.box[2] - self.slot.box[0]

    def read(self, rival: bool = False) -> str:
        return cell_text(self.lines, self.width, rival) if self.lines else ""


_GrowingRow = list[_GrowingCell]


class GrowingTable:
    def __init__(self, grid: PageGrid, page: PageLayout) -> None:
        self._edges = list(grid.xs)
        self._rows = _rows_of(grid, page, grid.xs)
        self._page = page
        self._last = [piece for row in self._rows for piece in row]

    def absorb(self, grid: PageGrid, page: PageLayout) -> bool:
        """Take in the grid that comes next, if it continues this table."""
        edges = self._aligned(grid.xs)
        if edges is None:
            return False
        rows = _rows_of(grid, page, edges)
        repeated = self._repeated(rows)
        if not repeated and any(_FIRST_HEADING.match(piece.text) for piece in rows[0][:1]):
            return False
        if page is self._page and any(PRICE.search(piece.text) for piece in self._last):
            return False
        rows = rows[repeated:]
        kept = self._mend_break(rows) if rows and page is not self._page else []
        for index, row in enumerate(rows, len(self._rows)):
            for piece in row:
                piece.row = index
        self._rows += rows
        self._edges = sorted({*self._edges, *edges})
        self._page = page
        if rows:
            self._last = kept + [piece for row in rows for piece in row]
        return True

    def _aligned(self, xs: list[float]) -> list[float] | None:
        """The grid's edges as this table's. One set must hold the other: a page may show only merged cells."""
        known = self._edges
        scale = (known[-1] - known[0]) / (xs[-1] - xs[0])
        if not 0.97 < scale < 1.03:
            return None
        moved = [known[0] + (x - xs[0]) * scale for x in xs]
        nearest = [min(known, key=lambda edge: abs(edge - x)) for x in moved]
        edges = [edge if abs(edge - x) <= EDGE_TOLERANCE else x for x, edge in zip(moved, nearest, strict=True)]
        shared = len(set(edges) & set(known))
        return edges if len(set(edges)) == len(xs) and shared == min(len(xs), len(known)) else None

    def _repeated(self, rows: list[_GrowingRow]) -> int:
        """How many of the first rows say again what the table's head says."""
        head = []
        for row in self._rows[:HEADER_ROWS]:
            if any(LONE_PRICE.fullmatch(piece.text) for piece in row):
                break
            head.append(_wording(row))
        count = 0
        for index, row in enumerate(rows[: len(head)]):
            if _is_numbering(row) and any(map(_is_numbering, self._rows[:HEADER_ROWS])):
                return index + 1
            if _wording(row) != head[index]:
                break
            count += 1
        # A header that differs further down, in its period say, must stay whole.
        whole = all(piece.row + piece.rowspan <= count for row in rows[:count] for piece in row)
        return count if whole and (count == len(rows) or any(p.left == self._edges[0] for p in rows[count])) else 0

    def _mend_break(self, rows: list[_GrowingRow]) -> list[_GrowingCell]:
        """Join the halves of a split row and of merged cells. Returns the cells that now reach past the break."""
        above = {(p.left, p.right): p for p in self._last if p.row + p.rowspan == len(self._rows)}
        pairs = [(above[p.left, p.right], p) for p in rows[0] if (p.left, p.right) in above]
        if len(pairs) == len(rows[0]) and _is_split(pairs):
            for upper, lower in pairs:
                _extend(upper, lower, lower.rowspan - 1)
            del rows[0]
            return [upper for upper, _ in pairs]
        body = chain((piece for piece in self._last if piece.row), *rows)
        tall = {(piece.left, piece.right) for piece in body if piece.rowspan > 1}
        merged = [
            (upper, lower) for upper, lower in pairs if _is_merged(upper, lower, (upper.left, upper.right) in tall)
        ]
        for upper, lower in merged:
            _extend(upper, lower, lower.rowspan)
            rows[0].remove(lower)
        return [upper for upper, _ in merged]

    def finish(self, number: int) -> Table:
        limits.CELLS.enforce(sum(map(len, self._rows)))
        columns = {edge: bisect_left(self._edges, edge) for edge in self._edges}
        return Table([[_cell(piece, columns, number) for piece in row] for row in self._rows])


def _cell(piece: _GrowingCell, columns: dict[float, int], table: int) -> Cell:
    page, column = piece.page, columns[piece.left]
    location = Location(None, page.number, page.shown(piece.slot.box), None, None, table, piece.row + 1, column + 1)
    rivals: tuple[str, ...] | None = None
    if page.recognised:
        rivals = (piece.read(rival=True),) if any(line.rival is not None for line in piece.lines) else ()
    return Cell(piece.text, column, location, columns[piece.right] - column, piece.rowspan, rivals)


def _rows_of(grid: PageGrid, page: PageLayout, edges: list[float]) -> list[_GrowingRow]:
    rows: list[_GrowingRow] = [[] for _ in grid.ys[1:]]
    for slot in grid.slots:
        left, right = edges[slot.column], edges[slot.column + slot.colspan]
        text = cell_text(slot.lines, slot.box[2] - slot.box[0]) if slot.lines else ""
        rows[slot.row].append(_GrowingCell(page, slot, left, right, slot.row, slot.rowspan, slot.lines, text))
    return rows


def _wording(row: _GrowingRow) -> list[str]:
    return ["".join(piece.text.split()) for piece in row]


def _is_numbering(row: _GrowingRow) -> bool:
    return len(row) > 2 and all(piece.text.rstrip(".") == str(index) for index, piece in enumerate(row, 1))


def _extend(upper: _GrowingCell, lower: _GrowingCell, rows: int) -> None:
    if lower.lines and not upper.lines:
        upper.page, upper.slot = lower.page, lower.slot
    upper.lines = upper.lines + lower.lines
    upper.text = upper.read()
    upper.rowspan += rows


def _is_split(pairs: list[tuple[_GrowingCell, _GrowingCell]]) -> bool:
    """Whether the first row of a page is the rest of the last row of the page before."""
    written = [(upper, lower) for upper, lower in pairs if upper.lines and lower.lines]
    if not written:
        return not any(lower.lines for _, lower in pairs)
    cut_figures = [_cuts_figure(upper, lower) for upper, lower in written]
    if not all(cut or _cuts_text(upper, lower) for cut, (upper, lower) in zip(cut_figures, written, strict=True)):
        return False
    # Figures under empty cells make a row of their own below a heading, unless a sentence plainly runs on.
    new_figures = any(LONE_PRICE.fullmatch(lower.text) and not upper.lines for upper, lower in pairs)
    return not new_figures or all(lower.text[0].islower() for _, lower in written) or any(cut_figures)


def _cuts_figure(upper: _GrowingCell, lower: _GrowingCell) -> bool:
    last = upper.lines[-1]
    room = upper.width - CELL_PADDING - last.width
    joined = join_number(upper.text, lower.text, room < last.size * 0.6)
    return room < lower.lines[0].width + last.size and bool(joined and "," in joined)


def _cuts_text(upper: _GrowingCell, lower: _GrowingCell) -> bool:
    last = upper.lines[-1]
    if upper.text[-1:] in ":;" or not any(map(str.isalpha, upper.text)) or LONE_PRICE.fullmatch(lower.text):
        return False
    at_bottom = upper.slot.box[3] - enclosing(line.box for line in upper.lines)[3] < 1.5 * last.size
    starts_anew = lower.text[:1].isupper() and lower.text[1:2].islower()
    wraps = not fits_after(last, lower.lines[0], upper.width - CELL_PADDING - last.width)
    return (at_bottom or lower.slot.open_top) and wraps and not starts_anew and upper.text != lower.text


def _is_merged(upper: _GrowingCell, lower: _GrowingCell, in_merged_column: bool) -> bool:
    """Whether a cell at the top of a page is the rest of a cell merged over several rows."""
    if LONE_PRICE.fullmatch(upper.text) or LONE_PRICE.fullmatch(lower.text):
        return False
    tall = upper.rowspan > 1 or lower.rowspan > 1 or in_merged_column
    if not (upper.lines and lower.lines):
        return tall and (not lower.lines or lower.slot.open_top)
    goes_on = lower.text[:1] == "«" or lower.text[:1].islower()
    return (upper.rowspan > 1 or (tall and goes_on)) and _cuts_text(upper, lower)
