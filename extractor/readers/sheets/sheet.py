"""One sheet as text, whatever file it came from."""

from dataclasses import dataclass, field
from enum import Enum, auto

from extractor import limits
from extractor.readers.unseen import Unseen

CellPosition = tuple[int, int]
"""Row and column, from 0."""

ERROR_VALUE = "#N/A"
"""Stands for an error or a formula without a saved result, which must not pass for an empty cell."""

_EMPTY_CELLS_A_CELL = 8
"""An empty place in a sheet's rectangle costs about this many times less memory than a filled one."""


class View(Enum):
    SHOWN = auto()
    """For a published document, whose figures are those that its reader sees."""
    STORED = auto()
    """For measurements, which count to their last digit and in filtered rows too."""


@dataclass(slots=True)
class Sheet:
    name: str | None
    """None for CSV."""
    rows: list[list[str]] = field(default_factory=list)
    """From cell A1, without each row's empty tail. A workbook's numbers have a decimal comma, its dates are
    dd.mm.yyyy and its times hh:mm; text, and so all of a CSV file, is as typed."""
    merges: dict[CellPosition, tuple[int, int]] = field(default_factory=dict)
    """The rows and columns that a merged cell spans, by its top left corner."""
    lines: list[int] = field(default_factory=list)
    """In CSV, the line on which each row starts."""
    hidden: bool = False
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    unseen: dict[CellPosition, list[Unseen]] = field(default_factory=dict)
    """What the shown view leaves out of each cell."""
    rounded: dict[CellPosition, str] = field(default_factory=dict)
    """The stored value of each number that is shown without its kopecks."""

    def append(self, row: list[str]) -> None:
        while row and not row[-1]:
            row.pop()
        self.rows.append(row)

    def put(self, position: CellPosition, text: str) -> None:
        self.rows += [[] for _ in range(len(self.rows), position[0] + 1)]
        row = self.rows[position[0]]
        row += [""] * (position[1] + 1 - len(row))
        row[position[1]] = text


@dataclass(slots=True)
class Budget:
    """What a workbook would cost in memory, counted before it is spent: a few bytes can repeat a cell for ever."""

    cells: int = 0
    area: int = 0
    characters: int = 0

    def enforce(self) -> None:
        limits.CELLS.enforce(max(self.cells, self.area / _EMPTY_CELLS_A_CELL))
        limits.UNPACKED_SIZE.enforce(2 * self.characters / limits.MEGABYTE)
