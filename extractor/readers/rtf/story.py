"""Gather RTF's paragraphs into cells, rows and tables. RTF marks only where each of them ends."""

from dataclasses import dataclass, field
from itertools import pairwise

from extractor import limits
from extractor.readers.flow import FlowCell, FlowTable, Item
from extractor.readers.runs import StyledText, join_runs
from extractor.readers.unseen import Colour, unseen_in

_SAME_EDGE = 30
"""Twips by which the rows of one table may disagree about a border: half a millimetre."""


@dataclass(slots=True)
class CellShape:
    right: int = 0
    joins_left: bool = False
    joins_above: bool = False
    shading: Colour | None = None


@dataclass(slots=True)
class RowShape:
    left: int = 0
    cells: list[CellShape] = field(default_factory=list)
    next_cell: CellShape = field(default_factory=CellShape)


_Row = tuple[RowShape, list[list[Item]]]


@dataclass(slots=True)
class _OpenCell:
    """The open cell at one depth of nesting; at depth 0, the text outside tables."""

    items: list[Item] = field(default_factory=list)
    cells: list[list[Item]] = field(default_factory=list)
    rows: list[_Row] = field(default_factory=list)


class Story:
    """The main text, a text box or a footnote."""

    def __init__(self) -> None:
        self.runs: list[StyledText] = []
        self.depth = 0
        """How many tables the current paragraph stands in."""
        self.shape = RowShape()
        self.nested_shape = RowShape()
        self.text_boxes: list[Item] = []
        self.notes: list[Item] = []
        self._levels = [_OpenCell()]

    def cell_shading(self) -> Colour | None:
        """That of the outermost open cell, where its row has been described already."""
        index = len(self._levels[1].cells) if len(self._levels) > 1 else 0
        return self.shape.cells[index].shading if (self.depth or index) and index < len(self.shape.cells) else None

    def end_paragraph(self, depth: int | None = None) -> None:
        # Some writers mark only a row's first paragraph as being in the table.
        in_row = len(self._levels) > 1 and bool(self._levels[1].cells)
        level = self._level(max(self.depth, in_row) if depth is None else depth)
        if len(self._levels) == 1:
            level.items += self.notes
            self.notes = []
        # Characters past U+FFFF come as two halves.
        text = join_runs(self.runs).encode("utf-16", "surrogatepass").decode("utf-16", "replace")
        level.items += [text, *unseen_in(self.runs), *self.text_boxes]
        self.runs, self.text_boxes = [], []

    def end_cell(self, nested: bool) -> None:
        self.end_paragraph(max(2, self.depth) if nested else 1)
        level = self._levels[-1]
        level.cells.append(level.items)
        level.items = []

    def end_row(self, nested: bool) -> None:
        level = self._level(max(2, self.depth) if nested else 1)
        if level.cells:
            level.rows.append((self.nested_shape if nested else self.shape, level.cells))
        level.cells, self.runs = [], []

    def finish(self) -> list[Item]:
        self.end_paragraph(0)
        return self._levels[0].items

    def _level(self, depth: int) -> _OpenCell:
        limits.NESTING.enforce(depth)
        while len(self._levels) > depth + 1:
            closed = self._levels.pop()
            rows = closed.rows + [(self.shape, closed.cells)] * bool(closed.cells)
            self._levels[-1].items += [_grid(rows), *closed.items] if rows else closed.items
        self._levels += [_OpenCell() for _ in range(len(self._levels), depth + 1)]
        return self._levels[depth]


def _grid(rows: list[_Row]) -> FlowTable:
    """A row gives only the right edge of each cell, so the columns are the edges of all rows together."""
    edges = [_edges(shape, len(cells)) for shape, cells in rows]
    if len({len(row) for row in edges}) == 1 and _drift_only(edges):
        edges = [edges[0]] * len(edges)
    columns = _columns({edge for row in edges for edge in row})
    grid = FlowTable()
    above: dict[int, FlowCell] = {}
    for (shape, cells), borders in zip(rows, edges, strict=True):
        slots: list[FlowCell] = []
        standing: dict[int, FlowCell] = {}
        end = columns[borders[0]]
        for index, content in enumerate(cells):
            cell = shape.cells[index] if index < len(shape.cells) else CellShape()
            start, end = end, max(end + 1, columns[borders[index + 1]])
            if cell.joins_above and start in above:
                standing[start] = above[start]
                above[start].rowspan += 1
            elif not cell.joins_left:
                slots.append(standing.setdefault(start, FlowCell(content, start, end - start)))
            elif slots and slots[-1].column + slots[-1].colspan == start:
                slots[-1].colspan = end - slots[-1].column
        grid.rows.append(slots)
        above = standing
    return grid


def _edges(shape: RowShape, count: int) -> list[int]:
    edges = [shape.left, *(cell.right for cell in shape.cells[:count])]
    return edges + [edges[-1] + 1000 * extra for extra in range(1, count + 2 - len(edges))]


def _drift_only(edges: list[list[int]]) -> bool:
    """Whether every row has the columns of the first, give or take a border dragged by hand."""
    first = edges[0]
    slack = min(abs(right - left) for left, right in pairwise(first)) / 2
    return all(abs(edge - model) < slack for row in edges for edge, model in zip(row, first, strict=True))


def _columns(edges: set[int]) -> dict[int, int]:
    columns: dict[int, int] = {}
    column, start = 0, min(edges)
    for edge in sorted(edges):
        if edge - start > _SAME_EDGE:
            column, start = column + 1, edge
        columns[edge] = column
    return columns
