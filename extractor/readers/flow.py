"""What DOCX, RTF and HTML have in common: a flow of paragraphs and nested tables, made into blocks."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby

from extractor import limits
from extractor.readers.document import Block, Cell, Location, Problem, Table
from extractor.readers.drawn import TypedLine, paragraphs_and_drawn_tables
from extractor.readers.runs import tidy_lines

_FIGURE = re.compile(r"\d[\d ]*[.,]\d+")
_PARAGRAPHS_OF_A_PAGE = 3
"""A cell that holds a table and more paragraphs than this is the page itself, whatever figures stand beside it."""


@dataclass(slots=True)
class Slot:
    """A table cell that may still hold tables."""

    content: "list[Item]"
    column: int
    colspan: int = 1
    rowspan: int = 1


@dataclass(slots=True)
class Grid:
    rows: list[list[Slot]] = field(default_factory=list)


Item = str | Grid
"""A paragraph keeps its spaces, tabs and line breaks, since it may be a line of a drawn table."""


def blocks_of(items: list[Item]) -> list[Block]:
    return list(_Flow().blocks(items, None))


def unread_objects(pictures: int, equations: int) -> list[Problem]:
    problems = []
    if pictures:
        message = (
            f"Large pictures or embedded files that were not read: {pictures}. "
            "If they hold tables, save the document as PDF and read that."
        )
        problems.append(Problem("object-unread", "warning", message))
    if equations:
        message = f"Symbols or formulas stored as objects of an old equation editor were not read: {equations}."
        problems.append(Problem("equation-unread", "info", message))
    return problems


class _Flow:
    def __init__(self) -> None:
        self._paragraphs = 0
        self._tables = 0
        self._pieces = 0

    def blocks(self, items: list[Item], frame: Location | None) -> Iterator[Block]:
        """`frame` is the cell of a layout table in which the items stand."""
        for is_text, run in groupby(items, lambda item: isinstance(item, str)):
            if is_text:
                yield from paragraphs_and_drawn_tables([self._line(str(text), frame) for text in run], self._next_table)
            else:
                yield from (block for grid in run if isinstance(grid, Grid) for block in self._grid(grid))

    def _line(self, text: str, frame: Location | None) -> TypedLine:
        self._count(1 + text.count("\n"))
        limits.LINE_LENGTH.enforce(len(text))
        self._paragraphs += frame is None and bool(text.strip())
        return TypedLine(text, frame or Location(paragraph=self._paragraphs))

    def _next_table(self) -> int:
        self._tables += 1
        return self._tables

    def _count(self, pieces: int) -> None:
        self._pieces += pieces
        limits.CELLS.enforce(self._pieces)

    def _grid(self, grid: Grid) -> Iterator[Block]:
        number = self._next_table()
        slots = [slot for row in grid.rows for slot in row]
        self._count(len(slots))
        limits.CELL_SPAN.enforce(max((max(slot.colspan, slot.rowspan) for slot in slots), default=0))
        limits.CELLS.enforce(max((slot.column + slot.colspan for slot in slots), default=0) * len(grid.rows) / 8)
        for slot in slots:
            slot.content = list(_unwrapped(slot.content))
        rows = [
            [(part, Location(table=number, row=index, column=part.column + 1)) for slot in row for part in _split(slot)]
            for index, row in enumerate(grid.rows, 1)
        ]
        if _is_layout(grid):
            yield from (block for row in rows for slot, where in row for block in self.blocks(slot.content, where))
            return
        yield Table([[_cell(slot, where) for slot, where in row] for row in rows])
        for nested in (item for row in rows for slot, _ in row for item in slot.content if isinstance(item, Grid)):
            yield from self._grid(nested)


def _cell(slot: Slot, where: Location) -> Cell:
    text = _text(slot)
    limits.LINE_LENGTH.enforce(len(text))
    return Cell(text, slot.column, where, slot.colspan, slot.rowspan)


def _text(slot: Slot) -> str:
    return tidy_lines("\n".join(item for item in slot.content if isinstance(item, str)))


def _unwrapped(content: list[Item]) -> Iterator[Item]:
    """A nested table of one column is only a frame around its text."""
    for item in content:
        if isinstance(item, Grid) and all(len(row) < 2 for row in item.rows):
            yield from (inner for row in item.rows for slot in row for inner in _unwrapped(slot.content))
        else:
            yield item


def _split(slot: Slot) -> list[Slot]:
    """A nested row with a cell for each column that its host spans is a part of the outer row."""
    grids = [item for item in slot.content if isinstance(item, Grid)]
    if len(grids) == 1 and [len(row) for row in grids[0].rows] == [slot.colspan] and not _text(slot):
        return [Slot(part.content, slot.column + at, 1, slot.rowspan) for at, part in enumerate(grids[0].rows[0])]
    return [slot]


def _is_layout(grid: Grid) -> bool:
    """Whether the table only arranges the page: a letterhead, a stamp at the right, the columns of a web site."""
    texts = [[text for slot in row if (text := _text(slot))] for row in grid.rows]
    has_figures = any(_FIGURE.fullmatch(text) for row in texts for text in row)
    hosts = [slot for row in grid.rows for slot in row if any(isinstance(item, Grid) for item in slot.content)]
    if has_figures:
        return any(_text(slot).count("\n") >= _PARAGRAPHS_OF_A_PAGE for slot in hosts)
    return bool(hosts) or all(len(row) < 2 for row in texts)
