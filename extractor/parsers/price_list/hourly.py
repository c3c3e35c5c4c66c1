"""The tables of prices by day and hour."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cached_property, lru_cache
from itertools import islice

from extractor.model.base import as_money, rescale
from extractor.model.codes import Charge, Voltage
from extractor.model.dimensions.voltage import VOLTAGES
from extractor.model.dimensions.zone import HOURS
from extractor.model.price_draft import PrintedPrices
from extractor.model.reading import Figure
from extractor.parsers.text.figures import figures_of
from extractor.parsers.text.rows import Row
from extractor.parsers.text.values import Value
from extractor.patterns import regex
from extractor.readers.document import Cell
from extractor.russian.dates import PrintedDate, find_dates
from extractor.russian.hours import hour_columns
from extractor.russian.letters import fold
from extractor.russian.numbers import fewest_figures, parse_figure

TableHeading = tuple[Charge | None, Voltage | None]

DEVIATIONS = (Charge.DEVIATION_UP, Charge.DEVIATION_DOWN)
FEWEST_HOURS = 6

# «15», «15.03» or «15 марта».
_DAY_WITHOUT_YEAR = regex(r"(\d\d?)(?:\.\d\d|[ .-][а-я]{3,8})?")
# A whole row of prices in roubles and kopecks, joined: «2207,89;0,00;».
_ROW_IN_KOPECKS = regex(r"(?:(?:0|[1-9]\d{0,8})[,.]\d\d;)+", re.ASCII)
# Prose seldom has one figure right after another, and is not worth cutting up.
_TWO_FIGURES = regex(r"[\d-];? +[\d-]")
_LONGEST_FIGURE = 30
_DASHES = ("-", "–", "—")
_ZERO = Decimal("0.00")


@dataclass
class DayRow:
    number: int | None
    printed_date: PrintedDate | None
    hours: Sequence[int]
    cells: list[Cell]
    """One for each of `hours`."""
    scale: Decimal

    @cached_property
    def figures(self) -> list[Figure]:
        return figures_of([Value(cell, cell.text) for cell in self.cells], self.scale, None)

    def figure(self, index: int) -> Figure:
        """In a scan, a figure is judged by the others of its row."""
        cell = self.cells[index]
        return figures_of([Value(cell, cell.text)], self.scale, None)[0] if cell.rivals is None else self.figures[index]

    def values(self) -> list[Decimal | None]:
        """Nearly every row is plain, and is converted in one step."""
        if self.cells[0].rivals is not None:
            return [figure.value and as_money(figure.value) for figure in self.figures]
        joined = ";".join([cell.text for cell in self.cells])
        if self.scale == 1 and _ROW_IN_KOPECKS.fullmatch(joined + ";") and joined.count(";") < len(self.cells):
            return list(map(Decimal, joined.replace(",", ".").split(";")))
        return [_price(cell.text, self.scale) for cell in self.cells]

    def printed(self, day: int, charge: Charge) -> PrintedPrices:
        values, before = self.values(), (day - 1) * len(HOURS) - 1
        if charge in DEVIATIONS:
            # Half of these prices are zero, which a spreadsheet's money format shows as a dash.
            values = [_ZERO if cell.text in _DASHES else one for cell, one in zip(self.cells, values, strict=True)]
        is_whole = self.hours == HOURS
        positions = range(before + 1, before + 1 + len(HOURS)) if is_whole else [before + hour for hour in self.hours]
        return PrintedPrices(positions, values, self.figure)


@lru_cache(maxsize=4096)
def _price(text: str, scale: Decimal) -> Decimal | None:
    figure = parse_figure(text)
    return None if figure is None else as_money(rescale(figure, scale))


@dataclass
class HourlyTable:
    heading: TableHeading
    days: list[DayRow] = field(default_factory=list)
    is_inferred: bool = False

    def goes_on_with(self, day: DayRow) -> bool:
        """After a repeated header, a table goes on with later days or with other hours."""
        hours = set(day.hours)
        last = next((one for one in reversed(self.days[-40:]) if not hours.isdisjoint(one.hours)), None)
        return last is None or (day.number or 0) > (last.number or 31)

    def mend_days(self, last_day: int) -> None:
        """A day that is missing or mistyped is known by the rows on both sides."""
        numbers = [0, *(day.number for day in self.days), last_day + 1]
        for day, before, after in zip(self.days, numbers, numbers[2:], strict=False):
            if before is not None and after == before + 2 and day.number != before + 1:
                day.number, self.is_inferred = before + 1, True


def split_cells(row: Row) -> list[Cell]:
    """A line whose cells only spaces, or «; », separate comes as one cell. Its pieces are counted as columns."""
    if len(row.cells) > 1 or not _TWO_FIGURES.search(row.text):
        return row.cells
    first, _, rest = row.text.partition(" ")
    pieces = row.text.split(";") if row.text.count(";") > FEWEST_HOURS else [first, *fewest_figures(rest)]
    return [replace(row.cells[0], text=piece.strip(), column=at) for at, piece in enumerate(pieces) if piece.strip()]


def hours_by_column(row: Row) -> dict[int, int]:
    """Empty unless the row is a header of hours."""
    cells = split_cells(row)
    if len(cells) < FEWEST_HOURS or any("," in cell.text for cell in cells[1:4]):
        return {}
    return {cells[index].column: hour for index, hour in hour_columns([fold(cell.text) for cell in cells]).items()}


def day_in(row: Row, hours: dict[int, int], scale: Decimal) -> DayRow | None:
    """A row of hourly prices. Columns place the figures; without them, only a full row can be placed."""
    cells = split_cells(row)
    if len(cells) <= FEWEST_HOURS or len(row.text) > _LONGEST_FIGURE * len(cells):
        return None
    figures = (cell for cell in cells if cell.text[:1].isdecimal() or cell.text in _DASHES)
    if next(islice(figures, FEWEST_HOURS, None), None) is None:
        return None
    label, order, has_columns = cells[0], list(hours.values()) or list(HOURS), len(row.cells) > 1
    if len(cells) == len(order) + 1 and not (has_columns and label.column in hours and cells[-1].column in hours):
        placed = cells[1:]
    else:
        placed = [cell for cell in cells if has_columns and cell.column in hours]
        order = [hours[cell.column] for cell in placed]
    number, printed = day_named("" if placed and placed[0] is label else label.text)
    return DayRow(number, printed, HOURS if order == list(HOURS) else order, placed, scale)


@lru_cache(maxsize=512)
def day_named(label: str) -> tuple[int | None, PrintedDate | None]:
    """The day's number, and its date where it has a whole one."""
    text = fold(label).rstrip(".")
    if printed := next((found for found, _ in find_dates(text)), None):
        return printed.day, printed
    return int(bare[1]) if (bare := _DAY_WITHOUT_YEAR.fullmatch(text)) else None, None


def mend_headings(tables: list[HourlyTable], category: int) -> None:
    """Where a category has all its tables, and most are labelled in the form's order, that order names the rest."""
    printed = [table.heading for table in tables]
    deviations: list[TableHeading] = [(charge, None) for charge in DEVIATIONS if category >= 5]
    by_voltage: list[TableHeading] = [(Charge.ENERGY, voltage) for voltage in VOLTAGES]
    one_for_all: list[TableHeading] = [(Charge.ENERGY, None)]
    for form in (by_voltage + deviations, one_for_all + deviations):
        if len(form) != len(printed):
            continue
        odd = [index for index, heading in enumerate(printed) if heading != form[index]]
        # A label that is whole and stands nowhere else is believed, wherever it stands.
        is_faulty = all(printed.count(printed[index]) > 1 or _is_vague(printed[index]) for index in odd)
        if is_faulty and (len(odd) * 2 <= len(form) or len(form) == 1):
            for index in odd:
                tables[index].heading, tables[index].is_inferred = form[index], True


def _is_vague(heading: TableHeading) -> bool:
    return heading in ((None, None), (Charge.ENERGY, None))
