"""What DOCX, RTF and HTML have in common: a flow of paragraphs and nested tables, made into blocks."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import groupby

from extractor import limits
from extractor.patterns import regex
from extractor.readers.document import Block, Cell, Document, Location, Paragraph, Problem, Table
from extractor.readers.drawn import TypedLine, paragraphs_and_drawn_tables
from extractor.readers.runs import StyledText, join_runs, tidy_lines
from extractor.readers.unseen import Unseen, UnseenFigures, unseen_in

_FIGURE = regex(r"\d[\d ]*[.,]\d+")
_PARAGRAPHS_OF_A_PAGE = 3
"""A cell that holds a table and more paragraphs than this is the page itself, whatever figures stand beside it."""


@dataclass(slots=True)
class FlowCell:
    """A table cell that may still hold tables."""

    content: "list[Item]"
    column: int
    colspan: int = 1
    rowspan: int = 1


@dataclass(slots=True)
class FlowTable:
    rows: list[list[FlowCell]] = field(default_factory=list)


Item = str | FlowTable | Unseen
"""A paragraph keeps its spaces, tabs and line breaks, since it may be a line of a drawn table. What it does not show
follows it."""


def paragraph_items(runs: list[StyledText]) -> list[Item]:
    return [join_runs(runs), *unseen_in(runs)]


def document_of(format_name: str, items: list[Item], problems: list[Problem]) -> Document:
    flow = _Flow()
    blocks = list(flow.blocks(items, None))
    return Document(format_name, blocks, [*problems, *flow.unseen.problems(_texts(blocks))])


def _texts(blocks: list[Block]) -> Iterator[str]:
    for block in blocks:
        yield from [block.text] if isinstance(block, Paragraph) else (cell.text for row in block.rows for cell in row)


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
        self.unseen = UnseenFigures()

    def blocks(self, items: list[Item], frame: Location | None) -> Iterator[Block]:
        """`frame` is the cell of a layout table in which the items stand."""
        for is_table, run in groupby(items, lambda item: isinstance(item, FlowTable)):
            if is_table:
                yield from (block for grid in run if isinstance(grid, FlowTable) for block in self._grid(grid))
            else:
                yield from paragraphs_and_drawn_tables(self._lines(run, frame), self._next_table)

    def _lines(self, items: Iterable[Item], frame: Location | None) -> list[TypedLine]:
        lines: list[TypedLine] = []
        for item in items:
            if isinstance(item, str):
                lines.append(self._line(item, frame))
            elif isinstance(item, Unseen):
                where = frame or Location(paragraph=self._paragraphs or None)
                self.unseen.note([item], lines[-1].text if lines else "", where, leaves_a_gap=False)
        return lines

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

    def _grid(self, grid: FlowTable) -> Iterator[Block]:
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
        if hidden := _hidden_whole(slots):
            self.unseen.note([Unseen(hidden, is_table=True)], "", Location(table=number), leaves_a_gap=True)
            return
        if _is_layout(grid):
            yield from (block for row in rows for slot, where in row for block in self.blocks(slot.content, where))
            return
        yield Table([[self._cell(slot, where) for slot, where in row] for row in rows])
        for nested in (item for row in rows for slot, _ in row for item in slot.content if isinstance(item, FlowTable)):
            yield from self._grid(nested)

    def _cell(self, slot: FlowCell, where: Location) -> Cell:
        text = _text(slot)
        limits.LINE_LENGTH.enforce(len(text))
        if unseen := [item for item in slot.content if isinstance(item, Unseen)]:
            text = self.unseen.note(unseen, text, where, leaves_a_gap=True)
        return Cell(text, slot.column, where, slot.colspan, slot.rowspan)


def _text(slot: FlowCell) -> str:
    return tidy_lines("\n".join(item for item in slot.content if isinstance(item, str)))


def _hidden_whole(slots: list[FlowCell]) -> str:
    """The text of a table that shows none of it."""
    items = [item for slot in slots for item in slot.content if not isinstance(item, str) or item.strip()]
    hidden = [item.text for item in items if isinstance(item, Unseen) and not item.is_struck]
    return " ".join(hidden) if len(hidden) == len(items) else ""


def _unwrapped(content: list[Item]) -> Iterator[Item]:
    """A nested table of one column is only a frame around its text."""
    for item in content:
        if isinstance(item, FlowTable) and all(len(row) < 2 for row in item.rows):
            yield from (inner for row in item.rows for slot in row for inner in _unwrapped(slot.content))
        else:
            yield item


def _split(slot: FlowCell) -> list[FlowCell]:
    """A nested row with a cell for each column that its host spans is a part of the outer row."""
    grids = [item for item in slot.content if isinstance(item, FlowTable)]
    if len(grids) == 1 and [len(row) for row in grids[0].rows] == [slot.colspan] and not _text(slot):
        return [FlowCell(part.content, slot.column + at, 1, slot.rowspan) for at, part in enumerate(grids[0].rows[0])]
    return [slot]


def _is_layout(grid: FlowTable) -> bool:
    """Whether the table only arranges the page: a letterhead, a stamp at the right, the columns of a web site."""
    texts = [[text for slot in row if (text := _text(slot))] for row in grid.rows]
    has_figures = any(_FIGURE.fullmatch(text) for row in texts for text in row)
    hosts = [slot for row in grid.rows for slot in row if any(isinstance(item, FlowTable) for item in slot.content)]
    if has_figures:
        return any(_text(slot).count("\n") >= _PARAGRAPHS_OF_A_PAGE for slot in hosts)
    return bool(hosts) or all(len(row) < 2 for row in texts)
