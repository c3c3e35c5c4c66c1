"""An hourly profile of consumption: days by 24 hours, or a row an hour."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from enum import StrEnum
from itertools import product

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
    KWH = "kWh"
    MWH = "MWh"


_SCALES = {MeterUnit.KWH: Decimal("0.001"), MeterUnit.MWH: Decimal(1)}
# Latin letters are folded: «кwн» is «kWh».
_UNIT = re.compile(r"(?<![а-я])(?:(тыс\.? ?к|м)|(к))? ?(?:вт|w)(?:[ .*·∙•⋅×х/-]{0,3}(ч|н)|\b)")
_OTHER_COLUMN = re.compile(
    r"реакт|вар\b|варч|вар[.*·]|итог|всего|сумм|нараст|показани|отдач|а-|[qr][+-]|№|тотаl|статус"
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


def read_meter(data: bytes, name: str, unit: MeterUnit | None, month: Period | None) -> Meter:
    """`month` is for a table whose days are bare numbers."""
    meter = Meter()
    for table in timetables(data, month):
        days = [row.position for row in table.dated_rows() if row.day]
        is_wide = sum(sum(map(bool, table.rows[index])) > 12 for index in days) * 2 > len(days)
        heading, values = _by_days(table, name, meter.findings) if is_wide else _by_hours(table)
        if not values:
            continue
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


def _by_hours(table: Timetable) -> tuple[str, Values]:
    rows = table.hour_rows()
    if not rows:
        return "", []
    start = max(table.day_column, table.hour_column) + 1
    filled = Counter(column for row in rows for column in _figure_columns(table.rows[row.position]) if column >= start)
    headings = {one: table.heading_of(one, rows[0].position) for one in sorted(filled) if filled[one] * 2 > len(rows)}
    if len(headings) > 1:
        headings = {column: heading for column, heading in headings.items() if not _OTHER_COLUMN.search(heading)}
    if len(headings) > 1:
        cause = f"columns {listing(str(column + 1) for column in headings)} all hold figures"
        raise InputError(cause, "Leave only the column of active energy taken")
    for column, heading in headings.items():
        figures = ((row, table.figure(row.position, column)) for row in rows)
        return heading, [(row.position, (row.day, row.hour), value) for row, value in figures if value is not None]
    return "", []


def _figure_columns(row: list[str]) -> Iterator[int]:
    return (column for column, text in enumerate(row[:50]) if parse_figure(text) is not None)


def _printed_unit(table: Timetable, heading: str, first_row: int, name: str, findings: list[Finding]) -> MeterUnit:
    """By the column's heading, or else by the titles. There, a bare «кВт» may be the consumer's power."""
    above = list(_UNIT.finditer(" ".join(text for row in table.rows[:first_row] for text in row)))
    matches = list(_UNIT.finditer(heading)) or [match for match in above if match[3]] or above
    matches = [match for match in matches if match[3] or not re.search(r"\d ?$", match.string[: match.start()])]
    units = {MeterUnit.MWH if match[1] else MeterUnit.KWH if match[2] else None for match in matches}
    if len(units) > 1 or None in units:
        raise InputError("the table does not say plainly whether it is in kWh or MWh", "Give --meter-unit")
    if not units:
        message = f"{name} names no unit, and is taken to be in kWh. If it is not, give --meter-unit."
        findings.append(Finding(code="unit-assumed", severity=Severity.WARNING, message=message))
    return next(filter(None, units), MeterUnit.KWH)
