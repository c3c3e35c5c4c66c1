"""Find the days and hours that the rows of a sheet stand for."""

import re
from collections import Counter
from collections.abc import Iterator
from datetime import date, timedelta
from decimal import Decimal
from typing import NamedTuple

from extractor.errors import InputError
from extractor.model.finding import listing
from extractor.model.period import Period
from extractor.readers.sheets import Sheet, read_sheets
from extractor.russian.dates import DATE, YEAR_WORD, printed_date
from extractor.russian.hours import hour_number, interval_hour
from extractor.russian.letters import fold, tidy
from extractor.russian.numbers import parse_figure
from extractor.russian.periods import find_month

_WEEKDAY = r"(?:,? \(?(?:пн|вт|ср|чт|пт|сб|вс)\.?\)?)?"
_STAMP = re.compile(rf"({DATE}){YEAR_WORD}{_WEEKDAY}(?:[ т,]{{1,3}}(\d[\d:. -]{{0,24}}?)(?:z|\+\d\d:?\d\d)?)?")
_EXPONENT = re.compile(r"-?\d(?:[.,]\d{1,20})?е[+-]?0?\d", re.ASCII)
_HOUR_HEADING = re.compile(r"(?<![т*·.-])\bчас\b|\bвремя|интервал|ноur|тiме")
_END_HEADING = re.compile(r"конец|конц|оконч|\bпо$|\bдо$")
_PART_OF_AN_HOUR = re.compile(r"\d:(?!00)\d\d")


class DatedRow(NamedTuple):
    position: int
    day: date | None
    """None where the cell is empty, as under a merged one."""
    clock: str


class HourRow(NamedTuple):
    position: int
    day: date
    hour: int


class Timetable:
    """One sheet, with the column that holds its days."""

    def __init__(self, sheet: Sheet, month: Period | None) -> None:
        self._sheet = sheet
        self.rows = [[fold(tidy(text)) for text in row] for row in sheet.rows]
        stamps = Counter(index for row in self.rows for index, text in enumerate(row[:60]) if _STAMP.fullmatch(text))
        named = next(filter(None, (find_month(" ".join(row)[:1000]) for row in self.rows[:40])), None)
        self.month = named or month
        self.has_dates = stamps.total() > 2 or (bool(stamps) and len(self.rows) < 10)
        self.day_column = min(stamps, key=lambda one: (-stamps[one] // 4, one)) if self.has_dates else self._days()
        self.hour_column = self.day_column
        self.date_columns = sorted(column for column, count in stamps.items() if count > 2)

    def _days(self) -> int:
        """Where days are bare numbers, their column is known by its heading."""
        cells = ((index, text) for row in self.rows[:40] for index, text in enumerate(row[:4]))
        return next((index for index, text in cells if re.match(r"(?:дата|день|число|сутки|dау|dате)\b", text)), 0)

    def cell(self, index: int, column: int) -> str:
        return self.rows[index][column] if 0 <= column < len(self.rows[index]) else ""

    def printed(self, index: int) -> list[str]:
        return self._sheet.rows[index]

    def where(self, index: int) -> str:
        sheet = self._sheet
        return f"line {sheet.lines[index]}" if sheet.lines else f"sheet {sheet.name}, row {index + 1}"

    def figure(self, index: int, column: int) -> Decimal | None:
        """None for an empty cell."""
        text = self.cell(index, column)
        if _EXPONENT.fullmatch(text):
            return Decimal(text.replace("е", "e").replace(",", "."))
        if (value := parse_figure(text)) is None and text:
            cause = f"«{self.printed(index)[column][:40]}» in {self.where(index)}, column {column + 1}, is not a number"
            raise InputError(cause, "Put the figure there")
        return value

    def dated_rows(self) -> Iterator[DatedRow]:
        for index, row in enumerate(self.rows):
            text = self.cell(index, self.day_column)
            if stamp := _STAMP.fullmatch(text):
                if (day := printed_date(stamp[1]).exact) is None:
                    raise InputError(f"«{stamp[1]}» in {self.where(index)} is not a date", "Write it as 31.01.2020")
                yield DatedRow(index, day, (stamp[2] or "").strip())
            elif not self.has_dates and re.fullmatch(r"\d\d?", text) and not _numbers_the_columns(row):
                yield from (DatedRow(index, day, "") for day in self._day_numbered(int(text)))
            elif not text and any(row):
                yield DatedRow(index, None, "")

    def _day_numbered(self, number: int) -> list[date]:
        if self.month is None:
            raise InputError("the days are bare numbers, and no title names the month", "Give --month, or full dates")
        return self.month.days[number - 1 : number]

    def heading_of(self, column: int, first_row: int) -> str:
        return " ".join(filter(None, (self.cell(index, column) for index in range(max(first_row - 3, 0), first_row))))

    def hour_labels(self) -> list[tuple[int, date, str]]:
        """Each row that has a day and an hour, with the hour as printed."""
        dated = list(self.dated_rows())
        if sum(bool(row.clock) for row in dated) * 2 > len(dated):
            # A spreadsheet shows midnight as the bare date.
            return [(row.position, row.day, row.clock or "0") for row in dated if row.day]
        self.hour_column = self._hours(dated)
        labels, day = [], None
        for row in dated:
            day = row.day or day
            if day and _is_hour(label := self.cell(row.position, self.hour_column)):
                labels.append((row.position, day, label))
        return labels

    def _hours(self, dated: list[DatedRow]) -> int:
        """Of the columns that could hold hours, the one whose heading says so; else the first after the date."""
        first = next((row.position for row in dated if row.day), 0)
        beside = [self.day_column + step for step in (1, 2, 3, -1, -2)]
        fit = [one for one in beside if sum(_is_hour(self.cell(row.position, one)) for row in dated) * 2 > len(dated)]
        named = [column for column in fit if _HOUR_HEADING.search(self.heading_of(column, first))]
        if len([column for column in named if not _END_HEADING.search(self.heading_of(column, first))]) > 1:
            cause = f"columns {listing(str(column + 1) for column in named)} all hold hours"
            raise InputError(cause, "Leave only the one that is meant")
        return (named or fit or beside)[0]

    def hour_rows(self) -> list[HourRow]:
        """Hours come as intervals, from 0 to 23, from 1 to 24, or as the clock at their start or their end."""
        labels = self.hour_labels()
        for index, _, label in labels:
            if not (interval_hour(label) or hour_number(label) is not None):
                cause = f"«{label}» in {self.where(index)} is not a whole hour"
                raise InputError(cause, "Give one value an hour: add up half-hourly energy first")
        numbers = [hour_number(label) for _, _, label in labels]
        in_time = sorted(
            (day, number) for (_, day, _), number in zip(labels, numbers, strict=True) if number is not None
        )
        # Stamped at their end, hours run from 01:00 to midnight, which bears the next day's date or still this one's.
        wraps = bool(numbers) and numbers[0] == 1 and numbers[-1] == 0
        is_next_day = bool(in_time) and in_time[0][1] == 1 and in_time[-1][1] == 0
        from_one = wraps or is_next_day or 24 in numbers or 0 not in numbers
        if 24 in numbers and 0 in numbers:
            raise InputError("the hours run from 0 to 24, which is 25 a day", "Number them 1 to 24, or 0 to 23")
        rows = []
        for (index, day, label), number in zip(labels, numbers, strict=True):
            hour = interval_hour(label) or ((number or 24) if from_one else (number or 0) + 1)
            rows.append(HourRow(index, day - timedelta(days=is_next_day and number == 0), hour))
        return rows


def _is_hour(text: str) -> bool:
    return bool(interval_hour(text) or hour_number(text) is not None or _PART_OF_AN_HOUR.search(text[:12]))


def _numbers_the_columns(row: list[str]) -> bool:
    return len(row) > 2 and row == [str(number) for number in range(1, len(row) + 1)]


def timetables(data: bytes, month: Period | None) -> list[Timetable]:
    return [Timetable(sheet, month) for sheet in read_sheets(data) if not sheet.hidden and any(sheet.rows)]
