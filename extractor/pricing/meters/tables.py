"""The metering points of a CSV file or a workbook."""

import re
from collections.abc import Iterator
from decimal import Decimal
from itertools import combinations, pairwise

from extractor.errors import InputError
from extractor.model.codes import Severity
from extractor.model.finding import Finding, listing
from extractor.model.period import Period
from extractor.pricing.meters.columns import names_other_energy
from extractor.pricing.meters.layouts import LAYOUTS, DayTotal, Layout, PointCells, adds_up, unreadable_row
from extractor.pricing.meters.options import MeterOptions
from extractor.pricing.meters.profile import Meter, MeteringPoint
from extractor.pricing.meters.units import MeterUnit, printed_unit
from extractor.pricing.tables.timetable import Timetable, figure_in, timetables
from extractor.russian.letters import fold

# «Коэффициент трансформации: 40» or «Ктт = 200/5».
_PRINTED_RATIO = re.compile(r"(?:коэф\S* трансформ\w+|расчетный коэф\w+|\bктт|\bктр)\D{0,12}(\d[\d/,.]*)")
_FEWEST_RISES = 48


def read_tables(data: bytes, name: str, options: MeterOptions, month: Period | None) -> Meter:
    """All of the file's points. `month` is for a table whose days are bare numbers."""
    meter, tables = Meter(), timetables(data, month)
    sheets: list[tuple[str, list[MeteringPoint]]] = []
    has_other_energy = False
    for table in tables:
        layout = Layout(table, options.stamp, options.is_plan)
        runs = [run for run in layout.runs if not _is_of_other_energy(table, run)]
        has_other_energy |= len(runs) < len(layout.runs)
        if points := [one for run in runs if (one := _point(table, run, name, options, meter.findings)).energy]:
            sheets.append((table.name or "", points))
            meter.findings += _doubts(table, layout, name, options)
    if not sheets and has_other_energy:
        cause = "its title speaks only of reactive energy, or of energy given back (отдача)"
        raise InputError(cause, "Export the active energy taken (A+, приём); if this is it, say so in the title")
    if not sheets:
        raise _why_nothing_was_read(tables)
    # Sheets for the same hours are separate meters, and sheets for other days continue one meter.
    overlap = any(one[0].energy.keys() & other[0].energy.keys() for (_, one), (_, other) in combinations(sheets, 2))
    for sheet, points in sheets:
        for point in points:
            point.name = " ".join(filter(None, (sheet, point.name))) if overlap else point.name
            meter.points.append(point)
    return meter


def _titles(table: Timetable, run: PointCells) -> str:
    return " ".join(text for row in table.rows[: run.top] for text in row)[-5000:]


def _is_of_other_energy(table: Timetable, run: PointCells) -> bool:
    """By the sheet's name, or by the titles and the run's own heading: other columns may hold other energy."""
    titles = (text for row in table.rows[: run.top] if sum(map(bool, row)) <= 2 for text in row)
    own = " ".join([*titles, run.heading]) if run.heading else _titles(table, run)
    return names_other_energy(fold(table.name or "")) or names_other_energy(own)


def _point(
    table: Timetable, run: PointCells, name: str, options: MeterOptions, findings: list[Finding]
) -> MeteringPoint:
    values = [table.figure(entry.row, entry.column) for entry in run.entries]
    _refuse_running_totals([value for _, value in sorted(zip(run.entries, values, strict=True)) if value is not None])
    is_hourly = all(entry.interval.minutes == 60 for entry in run.entries)
    unit = options.unit or printed_unit(run.heading, _titles(table, run), is_hourly)
    if unit is None:
        message = f"{name} names no unit, and is taken to be in kWh. If it is not, give --meter-unit."
        findings.append(Finding(code="unit-assumed", severity=Severity.WARNING, message=message))
    point = MeteringPoint(name=run.name)
    if run.column is not None:
        heading = table.typed(max(run.top - 1, 0), run.column)[:40]
        point = MeteringPoint(name=f"{run.name} {heading}") if run.name else MeteringPoint(str(run.column + 1), heading)
    for entry, value in zip(run.entries, values, strict=True):
        energy = None if value is None else (unit or MeterUnit.KWH).megawatt_hours(value, entry.interval.minutes)
        point.add(entry.interval, energy, table.where(entry.row), entry.mark)
    return point


def _refuse_running_totals(values: list[Decimal]) -> None:
    steps = [after - before for before, after in pairwise(values)]
    if len(steps) > _FEWEST_RISES and min(steps) >= 0 and sum(map(bool, steps)) * 2 > len(steps):
        raise InputError("the values only rise, like a meter's readings", "Give the energy taken in each interval")


def _doubts(table: Timetable, layout: Layout, name: str, options: MeterOptions) -> Iterator[Finding]:
    if wrong := [total.where for total in layout.totals if not _is_right(table, total)]:
        message = f"{name}: the hours do not add up to the day's total in {listing(wrong)}."
        yield Finding(code="meter-total-differs", severity=Severity.WARNING, message=message)
    if layout.extra_days:
        message = f"{name} has figures for a day that the month lacks ({listing(layout.extra_days)}). Check its month."
        yield Finding(code="day-not-in-month", severity=Severity.WARNING, message=message)
    if layout.is_timing_assumed:
        message = f"{name}: each time is taken as the start of its interval. If it is the end, give --meter-time end."
        yield Finding(code="meter-time-assumed", severity=Severity.WARNING, message=message)
    ratio = _PRINTED_RATIO.search(_titles(table, layout.runs[0]))
    if ratio and figure_in(ratio[1]) != 1 and not (options.ratios or options.is_plan):
        message = (
            f"{name} names the transformer ratio {ratio[1].rstrip('.,')}, and its figures are taken to include it. "
            "If they do, give --ratio 1; if not, give the ratio."
        )
        yield Finding(code="ratio-not-applied", severity=Severity.WARNING, message=message)


def _is_right(table: Timetable, day: DayTotal) -> bool:
    """Under half-hours of mean power, the total may be their sum or the day's energy."""
    figures = [table.figure(entry.row, entry.column) for entry in day.entries]
    energies = [one and one * it.interval.minutes / 60 for one, it in zip(figures, day.entries, strict=True)]
    return adds_up(figures, day.total) or adds_up(energies, day.total)


def _why_nothing_was_read(tables: list[Timetable]) -> InputError:
    """The first row that is mostly digits is where the data should have begun."""
    for table in tables:
        for index, row in enumerate(table.rows):
            text = "".join(row).replace(" ", "")
            if len(text) > 6 and sum(map(str.isdecimal, text)) * 2 > len(text):
                error = unreadable_row(table, index)
                return InputError(f"no hourly values were found: {error.cause}", error.remedy)
    return InputError("no hourly values were found: no line has a date and figures", LAYOUTS)
