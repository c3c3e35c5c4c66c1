"""Find a profile's figures in a sheet: a row a day, a column a day, or a row an interval."""

import re
from collections import Counter
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from extractor.errors import InputError
from extractor.pricing.meters.columns import energy_columns, owner_columns, rows_by_owner, status_marks
from extractor.pricing.tables.times import Interval, Stamp, TimeLabel, is_clock, names_an_hour, timing
from extractor.pricing.tables.timetable import Timetable, figure_in, numbers_the_columns
from extractor.russian.hours import hour_columns

LAYOUTS = "Give a row or a column for each day, or a row for each interval with its date, time and value"

# The text is folded, so Latin look-alikes are Cyrillic: «тотаl» is «total».
_TOTAL = re.compile(r"итог|всего|сум|сутки|тотаl")
_FEWEST_DAYS_ACROSS = 5
_FEWEST_PARTS_OF_A_DAY = 40


class IntervalCell(NamedTuple):
    """The cell that holds one interval's figure."""

    interval: Interval
    row: int
    column: int
    mark: str = ""


class PointCells(NamedTuple):
    """The cells of one metering point."""

    entries: list[IntervalCell]
    top: int
    """The first row of figures, above which the titles stand."""
    heading: str = ""
    column: int | None = None
    """Set where the sheet has several points side by side."""
    name: str = ""
    """Set where a column says whose each row is."""


class DayTotal(NamedTuple):
    entries: list[IntervalCell]
    total: Decimal
    where: str


class Layout:
    """What one sheet holds."""

    def __init__(self, table: Timetable, stamp: Stamp | None, is_plan: bool) -> None:
        self._table, self._stamp = table, stamp
        self.totals: list[DayTotal] = []
        self.is_timing_assumed = False
        self.extra_days: list[str] = []
        """Where figures stand under the number of a day that the month does not have."""
        if entries := list(self._days_across()):
            self.runs = [PointCells(entries, entries[0].row)]
        elif self._has_a_row_a_day():
            entries = list(self._days_down())
            self.runs = [PointCells(entries, entries[0].row)] if entries else []
        else:
            self.runs = self._intervals_down(is_plan)

    def _days_across(self) -> Iterator[IntervalCell]:
        """A month may come in several blocks, each under its own header of days."""
        headers = [index for index in range(len(self._table.rows)) if self._heads_days(index)]
        for top, end in zip(headers, [*headers[1:], len(self._table.rows)], strict=False):
            yield from self._block(top, range(top + 1, end))

    def _heads_days(self, index: int) -> bool:
        table, row = self._table, self._table.rows[index]
        if len(row) <= _FEWEST_DAYS_ACROSS or numbers_the_columns(row):
            return False
        if sum(table.date_at(index, column) is not None for column in range(1, 9)) >= _FEWEST_DAYS_ACROSS:
            return True
        numbers = [number for number in map(table.day_number, row[1:]) if number is not None]
        if len(numbers) < _FEWEST_DAYS_ACROSS or numbers != list(range(numbers[0], numbers[0] + len(numbers))):
            return False
        # «1 … 24» may as well be hours, so a short run of days needs clock times below it.
        has_times = any(is_clock(text) for below in table.rows[index + 1 : index + 4] for text in below[:3])
        return numbers[-1] <= 31 and not any(map(is_clock, row[:3])) and (has_times or numbers[-1] >= 28)

    def _block(self, top: int, body: range) -> Iterator[IntervalCell]:
        table = self._table
        days = dict(self._days_in(top, body))
        left = min(days, default=0)
        sides = [*range(left), max(days, default=0) + 1]
        clocks = {one: sum(is_clock(table.cell(index, one)) for index in body) for one in sides}
        side = max(clocks, key=clocks.__getitem__) if any(clocks.values()) else left - 1
        rows = [
            one for one in body if names_an_hour(table.cell(one, side)) and not numbers_the_columns(table.rows[one])
        ]
        total = next(
            (index for index in body if _TOTAL.search(" ".join(table.cell(index, one) for one in sides))), None
        )
        for column, day in days.items() if rows else ():
            found = timing([TimeLabel(day, table.cell(index, side), table.where(index)) for index in rows], self._stamp)
            entries = [
                IntervalCell(interval, index, column) for interval, index in zip(found.intervals, rows, strict=True)
            ]
            if total is not None and (figure := figure_in(table.cell(total, column))) is not None:
                self.totals.append(DayTotal(entries, figure, f"{table.where(total)}, column {column + 1}"))
            yield from entries

    def _days_in(self, top: int, body: range) -> Iterator[tuple[int, date]]:
        table = self._table
        for column, text in enumerate(table.rows[top]):
            if dated := table.date_at(top, column):
                yield column, dated[0]
            elif column and (number := table.day_number(text)):
                if day := table.day_numbered(number):
                    yield column, day
                elif any(figure_in(table.cell(index, column)) for index in body):
                    self.extra_days.append(f"column {column + 1}")

    def _has_a_row_a_day(self) -> bool:
        days = [self._table.rows[row.position] for row in self._table.dated_rows() if row.day]
        return sum(sum(map(bool, row)) > 12 and not any(map(is_clock, row[:4])) for row in days) * 2 > len(days)

    def _days_down(self) -> Iterator[IntervalCell]:
        table = self._table
        dated = {row.position: row.day for row in table.dated_rows() if row.day}
        header: dict[int, str] = {}
        for index, row in enumerate(table.rows):
            if index in dated and sum(map(bool, row)) > 4:
                yield from self._day(index, dated[index], header or _header_by_position(table, index), min(dated))
            elif times := _times_by_column(row):
                header = times
            elif sum(bool(figure_in(text)) for text in row) > 12 and not numbers_the_columns(row):
                self._pass_over(index, min(dated) < index < max(dated))

    def _day(self, index: int, day: date, header: dict[int, str], first_row: int) -> list[IntervalCell]:
        table = self._table
        found = timing([TimeLabel(day, text, "the header") for text in header.values()], self._stamp)
        entries = [
            IntervalCell(interval, index, column) for interval, column in zip(found.intervals, header, strict=True)
        ]
        total = figure_in(table.cell(index, max(header) + 1))
        if total is not None and _TOTAL.search(table.heading_of(max(header) + 1, first_row)):
            self.totals.append(DayTotal(entries, total, table.where(index)))
        return entries

    def _pass_over(self, index: int, is_between_days: bool) -> None:
        """A row of figures without a day is a total, a day past the month's end, or a fault."""
        table = self._table
        if table.cell(index, table.day_column) in ("29", "30", "31") and not table.has_dates:
            self.extra_days.append(table.where(index))
        elif is_between_days and not _TOTAL.search(" ".join(table.rows[index][:4])):
            raise unreadable_row(table, index)

    def _intervals_down(self, is_plan: bool) -> list[PointCells]:
        table = self._table
        labels = table.time_labels()
        owners = owner_columns(table, labels)
        cells = ((column, text) for index in labels for column, text in enumerate(table.rows[index][:200]))
        filled = Counter(column for column, text in cells if figure_in(text) is not None)
        columns = {one for one in filled if filled[one] * 2 > len(labels)}
        columns -= {table.day_column, table.hour_column, *owners}
        if not columns:
            return []
        first = min(labels)
        headings = energy_columns({column: table.heading_of(column, first) for column in sorted(columns)}, is_plan)
        for index in range(max(first - 1, 0), min(max(labels) + 2, len(table.rows))):
            has_figure = index not in labels and any(figure_in(table.cell(index, column)) for column in headings)
            if has_figure and _is_mistyped(table, index, is_inside=first < index < max(labels)):
                raise unreadable_row(table, index)
        intervals, self.is_timing_assumed = table.timing_of(labels, self._stamp)
        marks, interval_of = status_marks(table, list(labels)), dict(zip(labels, intervals, strict=True))
        return [
            PointCells(
                [IntervalCell(interval_of[row], row, column, marks.get(row, "")) for row in rows],
                first,
                heading,
                column if len(headings) > 1 else None,
                name,
            )
            for name, rows in rows_by_owner(table, list(labels), owners).items()
            for column, heading in headings.items()
        ]


def _is_mistyped(table: Timetable, index: int, is_inside: bool) -> bool:
    """Whether a row with a figure was meant as an interval. One that is taken for a total is later named as missing."""
    row, time = table.rows[index], table.cell(index, table.hour_column)
    if not time or _TOTAL.search(" ".join(row)) or numbers_the_columns(row):
        return False
    return is_inside or (table.hour_column != table.day_column and table.date_at(index, table.day_column) is not None)


def unreadable_row(table: Timetable, index: int) -> InputError:
    """Why a row gives no value: the first of its date, time and figure that cannot be read."""
    where, day, time = table.where(index), table.day_column, table.hour_column
    dated = table.date_at(index, day)
    if not dated and (table.has_dates or not table.day_number(table.cell(index, day))):
        return InputError(f"{table.quoted(index, day)} in {where} is not a date", f"Write it as 31.01.2020. {LAYOUTS}")
    if not names_an_hour((dated and dated[1]) or table.cell(index, time)):
        remedy = f"Write it as 7, 07:00 or 07:00-07:30. {LAYOUTS}"
        return InputError(f"{table.quoted(index, time)} in {where} is not a time of day", remedy)
    others = [column for column, text in enumerate(table.rows[index]) if text and column not in (day, time)]
    unread = next((column for column in others if figure_in(table.cell(index, column)) is None), None)
    if unread is None:
        return InputError(f"{where} has no figure in a column that the other rows fill", LAYOUTS)
    cause = f"{table.quoted(index, unread)} in {where}, column {unread + 1}, is not a number"
    return InputError(cause, "Put the figure there")


def _times_by_column(row: list[str]) -> dict[int, str]:
    """Empty unless the row is a header of hours, half-hours or quarters."""
    clocks = {column: text for column, text in enumerate(row) if is_clock(text)}
    if len(clocks) >= _FEWEST_PARTS_OF_A_DAY:
        return clocks
    numbers = {column: text for column, text in enumerate(row) if column and re.fullmatch(r"\d\d?", text)}
    if len(numbers) in (48, 96) and list(map(int, numbers.values())) == list(range(1, len(numbers) + 1)):
        return numbers
    return {column: f"{hour - 1}-{hour}" for column, hour in hour_columns(row).items()}


def _header_by_position(table: Timetable, index: int) -> dict[int, str]:
    """With no header, a row must have a figure for each hour, half-hour or quarter, and perhaps their total."""
    first = table.day_column + 1
    count = len(table.rows[index]) - first
    parts = count - count % 24
    figures = [table.figure(index, column) for column in range(first, first + count)]
    has_total = count == parts + 1 and adds_up(figures[:-1], figures[-1] or Decimal(0))
    if parts not in (24, 48, 96) or not (count == parts or has_total):
        raise InputError(f"{table.where(index)} has {count} values, and no header names their hours", LAYOUTS)
    return {first + offset: str(offset + 1) for offset in range(parts)}


def adds_up(figures: list[Decimal | None], total: Decimal) -> bool:
    """Each figure may be rounded in its last digit."""
    parts = [one for one in figures if one is not None]
    decimals = [len(f"{one:f}".partition(".")[2]) for one in (*parts, total)]
    slack = (Decimal(1).scaleb(-max(decimals)) * len(parts) + Decimal(1).scaleb(-decimals[-1])) / 2
    return abs(sum(parts) - total) <= slack
