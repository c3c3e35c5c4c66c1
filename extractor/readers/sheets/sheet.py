"""One sheet as text, whatever file it came from."""

from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from decimal import Decimal

from extractor import limits
from extractor.readers.runs import tidy_lines

Position = tuple[int, int]
"""Row and column, from 0."""

UNREADABLE = "#N/A"
"""Stands for an error or a formula without a saved result, which must not pass for an empty cell."""

_EMPTY_CELLS_A_CELL = 8
"""An empty place in a sheet's rectangle costs about this many times less memory than a filled one."""


@dataclass(slots=True)
class Sheet:
    name: str | None
    """None for CSV."""
    rows: list[list[str]] = field(default_factory=list)
    """From cell A1, without each row's empty tail. A workbook's numbers have a decimal comma, its dates are
    dd.mm.yyyy and its times hh:mm; text, and so all of a CSV file, is as typed."""
    merges: dict[Position, tuple[int, int]] = field(default_factory=dict)
    """The rows and columns that a merged cell spans, by its top left corner."""
    decimals: dict[Position, int] = field(default_factory=dict)
    """The decimals that a number is shown with, where its format fixes two or more."""
    lines: list[int] = field(default_factory=list)
    """In CSV, the line on which each row starts."""
    hidden: bool = False

    def append(self, row: list[str]) -> None:
        while row and not row[-1]:
            row.pop()
        self.rows.append(row)

    def put(self, position: Position, text: str) -> None:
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


def cell_text(value: object) -> str:
    match value:
        case str():
            return tidy_lines(value)
        case float():
            return _number_text(value)
        case datetime():
            moment = min(value, datetime.max - timedelta(seconds=1)) + timedelta(milliseconds=500)
            clock = cell_text(moment.time().replace(microsecond=0))
            return cell_text(moment.date()) + ("" if clock == "00:00" else f" {clock}")
        case date():
            return f"{value.day:02}.{value.month:02}.{value.year:04}"
        case time():
            return cell_text(datetime.combine(date.min, value) - datetime.min)
        case timedelta():
            minutes, seconds = divmod(round(value.total_seconds()), 60)
            return f"{minutes // 60:02}:{minutes % 60:02}" + (f":{seconds:02}" if seconds else "")
    return str(value)


def _number_text(value: float) -> str:
    """Binary arithmetic leaves noise past 14 digits, and a difference of large numbers past 9 decimals."""
    if value.is_integer():
        return str(int(value))
    text = f"{value:.14g}"
    if len(text) > 11 or "e" in text:
        text = format(Decimal(f"{round(value, 9) + 0.0:.14g}"), "f")
    return text.replace(".", ",")
