"""The tables of prices by day and hour."""

import re
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import NamedTuple

from extractor.model.codes import Charge, Voltage
from extractor.model.form import HOURS, VOLTAGES
from extractor.model.reading import Figure
from extractor.parsers.figures import figures_of
from extractor.parsers.rows import Row
from extractor.parsers.values import Value
from extractor.readers.document import Cell
from extractor.russian.dates import PrintedDate, find_dates
from extractor.russian.hours import hour_columns
from extractor.russian.letters import fold
from extractor.russian.numbers import fewest_figures

Heading = tuple[Charge | None, Voltage | None]

_DAY_WITHOUT_YEAR = re.compile(r"(\d\d?)(?:\.\d\d|[ .-][а-я]{3,8})?")
_FEWEST_HOURS = 6
_NO_COLUMN = -1
_DEVIATIONS: list[Heading] = [(Charge.DEVIATION_UP, None), (Charge.DEVIATION_DOWN, None)]


class Day(NamedTuple):
    number: int | None
    printed_date: PrintedDate | None
    prices: dict[int, Figure]
    """By hour."""


@dataclass
class HourlyTable:
    heading: Heading
    days: list[Day] = field(default_factory=list)
    is_inferred: bool = False

    def goes_on_with(self, day: Day) -> bool:
        """After a repeated header, a table goes on with later days or with other hours."""
        hours = day.prices.keys()
        last = next((one for one in reversed(self.days[-40:]) if hours & one.prices.keys()), None)
        return last is None or (day.number or 0) > (last.number or 31)

    def mend_days(self, last_day: int) -> None:
        """A day that is missing or mistyped is known by the rows on both sides."""
        numbers = [0, *(day.number for day in self.days), last_day + 1]
        for index, (before, after) in enumerate(zip(numbers, numbers[2:], strict=False)):
            if before is not None and after == before + 2 and self.days[index].number != before + 1:
                self.days[index] = self.days[index]._replace(number=before + 1)
                self.is_inferred = True


def _cells(row: Row) -> list[Cell]:
    """Where only spaces separate the cells, a line is one cell."""
    if len(row.cells) > 1:
        return row.cells
    first, _, rest = row.text.partition(" ")
    pieces = [first, *fewest_figures(rest)]
    return [replace(row.cells[0], text=piece, column=_NO_COLUMN) for piece in pieces]


def hours_by_column(row: Row) -> dict[int, int]:
    """Empty unless the row is a header of hours."""
    cells = _cells(row)
    if len(cells) < _FEWEST_HOURS or any("," in cell.text for cell in cells[1:4]):
        return {}
    named = hour_columns([fold(cell.text) for cell in cells])
    return {(cells[index].column if len(row.cells) > 1 else _NO_COLUMN - hour): hour for index, hour in named.items()}


def day_in(row: Row, hours: dict[int, int], scale: Decimal) -> Day | None:
    """A row of hourly prices. Columns place the figures; without them, only a full row can be placed."""
    cells = _cells(row)
    if sum(cell.text[:1].isdecimal() for cell in cells) <= _FEWEST_HOURS or len(row.text) > 30 * len(cells):
        return None
    order = list(hours.values()) or list(HOURS)
    if len(cells) == len(order) + 1 and (cells[0].column not in hours or cells[-1].column not in hours):
        label, placed = cells[0], dict(zip(order, cells[1:], strict=True))
    else:
        label, placed = cells[0], {hours[cell.column]: cell for cell in cells if cell.column in hours}
    figures = figures_of([Value(cell, cell.text) for cell in placed.values()], scale, None)
    text = "" if label in placed.values() else fold(label.text).rstrip(".")
    printed = next((found for found, _ in find_dates(text)), None)
    number = printed.day if printed else int(bare[1]) if (bare := _DAY_WITHOUT_YEAR.fullmatch(text)) else None
    return Day(number, printed, dict(zip(placed, figures, strict=True)))


def mend_headings(tables: list[HourlyTable], category: int) -> None:
    """Where a category has all its tables, and most are labelled in the form's order, that order names the rest."""
    printed = [table.heading for table in tables]
    deviations = _DEVIATIONS if category >= 5 else []
    by_voltage: list[Heading] = [(Charge.ENERGY, voltage) for voltage in VOLTAGES]
    one_for_all: list[Heading] = [(Charge.ENERGY, None)]
    for form in (by_voltage + deviations, one_for_all + deviations):
        if len(form) != len(printed):
            continue
        odd = [index for index, heading in enumerate(printed) if heading != form[index]]
        # A label that is whole and stands nowhere else is believed, wherever it stands.
        is_faulty = all(printed.count(printed[index]) > 1 or _is_vague(printed[index]) for index in odd)
        if is_faulty and (len(odd) * 2 <= len(form) or len(form) == 1):
            for index in odd:
                tables[index].heading, tables[index].is_inferred = form[index], True


def _is_vague(heading: Heading) -> bool:
    return heading in ((None, None), (Charge.ENERGY, None))
