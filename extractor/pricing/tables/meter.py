"""An hourly profile of consumption: days by 24 hours, or a row an hour."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from enum import StrEnum
from itertools import pairwise, product

from extractor.errors import InputError
from extractor.model.base import rescale
from extractor.model.codes import Severity
from extractor.model.finding import Finding, listing
from extractor.model.form import HOURS
from extractor.model.period import Period
from extractor.pricing.bill import Hour, Profile
from extractor.pricing.tables.timetable import Timetable, timetables
from extractor.russian.hours import hour_columns
from extractor.russian.numbers import parse_figure


class MeterUnit(StrEnum):
    WH = "Wh"
    KWH = "kWh"
    MWH = "MWh"


_SCALES = {MeterUnit.WH: Decimal("0.000001"), MeterUnit.KWH: Decimal("0.001"), MeterUnit.MWH: Decimal(1)}
# Latin letters are folded: «кwн» is «kWh».
_UNIT = re.compile(r"(?<![а-я])(?:(тыс\.? ?к|м)|(к))? ?(?:вт|w)(?:[ .*·∙•⋅×х/-]{0,3}(ч|н)|\b)")
_ENERGY_COLUMN = re.compile(r"вт|w|потреб|расход|актив|[ар]\+|факт|план|объем|значени|vаluе")
_OTHER_COLUMN = re.compile(
    r"реакт|вар\b|варч|итог|всего|сумм|нараст|показани|отдач|[ар]-|[qr][+-]|№|номер|тотаl|статус|период|тариф|руб|цена"
)
_LAYOUTS = "Give a row a day with 24 hourly values, or a row an hour with its date, hour and value"


@dataclass
class Meter:
    readings: Profile = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)

    @property
    def months(self) -> list[Period]:
        """Those of which it has more than a day."""
        counts = Counter((day.year, day.month) for day, _ in self.readings)
        return [Period.of_month(*month) for month in sorted(counts) if counts[month] > 24 or len(counts) == 1]

    def of_month(self, month: Period) -> Profile:
        hours = list(product(month.days, HOURS))
        if missing := [hour for hour in hours if hour not in self.readings]:
            if len(missing) == len(hours):
                own = listing(f"{one.start:%Y-%m}" for one in self.months)
                raise InputError(f"the profile is for {own}, not {month.start:%Y-%m}", "Give files of one month")
            named = listing((f"{day} hour {hour}" for day, hour in missing), 3)
            raise InputError(f"there is no value for {named}", "Fill in every hour; hour 1 is 00:00-01:00")
        return {hour: self.readings[hour] for hour in hours}


def read_meter(data: bytes, name: str, unit: MeterUnit | None, month: Period | None, is_plan: bool = False) -> Meter:
    """`month` is for a table whose days are bare numbers."""
    meter = Meter()
    for table in timetables(data, month):
        days = [row.position for row in table.dated_rows() if row.day]
        is_wide = sum(sum(map(bool, table.rows[index])) > 12 for index in days) * 2 > len(days)
        heading, values = _by_days(table, name, meter.findings) if is_wide else _by_hours(table, is_plan)
        if not values or _is_reactive(table, values[0][0]):
            continue
        _refuse_running_totals(values)
        scale = _SCALES[unit or _printed_unit(table, heading, values[0][0], name, meter.findings)]
        for index, hour, value in values:
            if value < 0 or hour in meter.readings:
                fault = "is negative" if value < 0 else "stands twice"
                cause = f"{hour[0]} hour {hour[1]} {fault} ({table.where(index)})"
                raise InputError(cause, "Give one meter's active energy taken, once an hour")
            meter.readings[hour] = rescale(value, scale)
    if not meter.readings:
        raise InputError("no hourly values were found", _LAYOUTS)
    return meter


Values = list[tuple[int, Hour, Decimal]]


def _is_reactive(table: Timetable, first_row: int) -> bool:
    titles = " ".join(text for row in table.rows[:first_row] for text in row)
    return re.search(r"реактивн|квар\b|кварч", titles) is not None and not _UNIT.search(titles)


def _by_days(table: Timetable, name: str, findings: list[Finding]) -> tuple[str, Values]:
    dated = {row.position: row.day for row in table.dated_rows() if row.day}
    values: Values = []
    columns: dict[int, int] = {}
    wrong_totals = []
    for index, row in enumerate(table.rows):
        if index not in dated:
            columns = hour_columns(row) or columns
        elif sum(map(bool, row)) > 4:
            own = columns or _columns_by_position(table, index)
            figures = {hour: table.figure(index, column) for column, hour in own.items()}
            values += ((index, (dated[index], hour), value) for hour, value in figures.items() if value is not None)
            total = parse_figure(table.cell(index, max(own) + 1))
            if total is not None and _is_total(table, max(own) + 1, min(dated)) and not _adds_up(figures, total):
                wrong_totals.append(table.where(index))
    if wrong_totals:
        message = f"{name}: the hours do not add up to the day's total in {listing(wrong_totals)}."
        findings.append(Finding(code="meter-total-differs", severity=Severity.WARNING, message=message))
    return "", values


def _is_total(table: Timetable, column: int, first_row: int) -> bool:
    return re.search(r"итог|всего|сум|сутки|тотаl", table.heading_of(column, first_row)) is not None


def _adds_up(figures: dict[int, Decimal | None], total: Decimal) -> bool:
    """Each figure may be rounded in its last digit."""
    parts = [one for one in figures.values() if one is not None]
    decimals = [len(f"{one:f}".partition(".")[2]) for one in (*parts, total)]
    slack = Decimal(1).scaleb(-max(decimals)) * 12 + Decimal(1).scaleb(-decimals[-1]) / 2
    return abs(sum(parts) - total) <= slack


def _columns_by_position(table: Timetable, index: int) -> dict[int, int]:
    """With no header of hours, a row must have 24 figures, or those and their total."""
    first = table.day_column + 1
    count = len(table.rows[index]) - first
    columns = {first + hour - 1: hour for hour in HOURS}
    total = table.figure(index, first + 24) if count == 25 else None
    figures = {hour: table.figure(index, column) for column, hour in columns.items()}
    if count != 24 and (total is None or not _adds_up(figures, total)):
        raise InputError(f"{table.where(index)} has {count} values, and no header names their hours", _LAYOUTS)
    return columns


def _by_hours(table: Timetable, is_plan: bool) -> tuple[str, Values]:
    rows = table.hour_rows()
    filled = Counter(column for row in rows for column in _figure_columns(table.rows[row.position]))
    columns = sorted({one for one in filled if filled[one] * 2 > len(rows)} - {table.day_column, table.hour_column})
    if not columns:
        return "", []
    headings = {column: table.heading_of(column, rows[0].position) for column in columns}
    column = _energy_column(headings, is_plan)
    figures = ((row, table.figure(row.position, column)) for row in rows)
    return headings[column], [(row.position, (row.day, row.hour), one) for row, one in figures if one is not None]


def _energy_column(headings: dict[int, str], is_plan: bool) -> int:
    columns = [column for column, heading in headings.items() if not _OTHER_COLUMN.search(heading)]
    columns = [column for column in columns if _ENERGY_COLUMN.search(headings[column])] or columns
    columns = [column for column in columns if ("план" in headings[column]) is is_plan] or columns
    if len(columns) == 1:
        return columns[0]
    numbers = listing(str(column + 1) for column in columns or headings)
    cause = f"columns {numbers} all hold figures" if columns else f"no column is headed as energy (see {numbers})"
    raise InputError(cause, "Leave only the column of active energy taken in each hour")


def _refuse_running_totals(values: Values) -> None:
    steps = [after[2] - before[2] for before, after in pairwise(sorted(values, key=lambda one: one[1]))]
    if len(steps) > 48 and min(steps) >= 0 and sum(map(bool, steps)) * 2 > len(steps):
        raise InputError("the values only rise, like a meter's readings", "Give the energy taken in each hour")


def _figure_columns(row: list[str]) -> Iterator[int]:
    return (column for column, text in enumerate(row[:50]) if parse_figure(text) is not None)


def _printed_unit(table: Timetable, heading: str, first_row: int, name: str, findings: list[Finding]) -> MeterUnit:
    """By the column's heading, or else by the titles. There, a bare «кВт» may be the consumer's power."""
    above = list(_UNIT.finditer(" ".join(text for row in table.rows[:first_row] for text in row)))
    matches = list(_UNIT.finditer(heading)) or [match for match in above if match[3]] or above
    # A bare «вт» is Tuesday.
    matches = [
        one for one in matches if one[3] or (any(one.groups()) and not re.search(r"\d ?$", one.string[: one.start()]))
    ]
    units = {MeterUnit.MWH if match[1] else MeterUnit.KWH if match[2] else MeterUnit.WH for match in matches}
    if len(units) > 1:
        raise InputError("the table does not say plainly which unit it is in", "Give --meter-unit")
    if not units:
        message = f"{name} names no unit, and is taken to be in kWh. If it is not, give --meter-unit."
        findings.append(Finding(code="unit-assumed", severity=Severity.WARNING, message=message))
    return next(iter(units), MeterUnit.KWH)
