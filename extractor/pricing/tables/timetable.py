"""Find the days and times that the rows of a sheet stand for."""

import re
from collections import Counter
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from itertools import chain, pairwise
from typing import NamedTuple

from extractor.errors import InputError
from extractor.model.finding import listing
from extractor.model.period import Period
from extractor.pricing.tables.sheets import sheets_in
from extractor.pricing.tables.times import Stamp, TimeLabel, Timing, is_clock, names_an_hour, timing
from extractor.readers.sheets import Sheet
from extractor.russian.dates import DATE, YEAR_WORD, month_number, printed_date
from extractor.russian.letters import fold, tidy
from extractor.russian.numbers import parse_figure
from extractor.russian.periods import find_month

# These patterns see folded text, in which Latin look-alikes are Cyrillic: «т» is ISO's T, and «ноur» is «hour».
_WEEKDAY = r"(?:,? \(?(?:пн|вт|ср|чт|пт|сб|вс)\.?\)?)?"
_ZONE_OFFSET = r"(?:z|\+\d\d:?\d\d)?"
# «31.01.2020», «31.01.2020 (пт) 23:00-24:00» or «2020-01-31T23:00:00+03:00».
_DATE_AND_TIME = re.compile(rf"({DATE}){YEAR_WORD}{_WEEKDAY}(?:[ т,]{{1,3}}(\d[\d:. -]{{0,24}}?){_ZONE_OFFSET})?")
# «2020.01.31» or «2020/01/31 23:00». Not «2020.01.315».
_YEAR_FIRST = re.compile(r"^(20\d\d)[./](\d\d)[./](\d\d)(?!\d)")
# «23:00 31.01.2020» or «23:00:00, 31.01.2020».
_TIME_FIRST = re.compile(rf"^(\d\d?:\d\d(?::\d\d)?),? ({DATE})$")
# The second date of «31.01.2020 23:30 - 01.02.2020 00:00» says nothing that the times do not.
_DATE_OF_THE_END = re.compile(rf"(?<=:\d\d) ?- ?{DATE} (?=\d\d?:)")
_EXPONENT = re.compile(r"-?\d(?:[.,]\d{1,20})?е[+-]?0?\d", re.ASCII)
# Meters pad a figure to a fixed width: «003,1200».
_PADDING = re.compile(r"^\+?(-?)0+(?=\d)")
_DAY_WITHOUT_YEAR = re.compile(r"(?P<day>[0-9]{1,2})(?:\.(?P<month>[0-9]{2})\.?|[ .-](?P<name>[а-я]{3,8})\.?)?")
# Programs write the day 7 as «7.0» or «7E+00».
_DAY_AS_A_FLOAT = re.compile(r"[0-9]{1,2}[.,]0|[0-9](?:[.,][0-9]{1,9})?е\+0?[01]")
_DAY_HEADING = re.compile(r"(?:дата|день|число|сутки|dау|dате)\b")
# «Час», but not the end of «кВт*час».
_TIME_HEADING = re.compile(r"(?<![т*·.-])\bчас\b|\bвремя|интервал|получас|ноur|тiме")
_START_HEADING = re.compile(r"начал|sтаrт|^с$")
_END_HEADING = re.compile(r"конец|конц|оконч|\bпо$|\bдо$|\bеnd\b")


class DatedRow(NamedTuple):
    position: int
    day: date | None
    """None where the cell is empty, as under a merged one, or has only a time."""
    clock: str


class HourRow(NamedTuple):
    position: int
    day: date
    hour: int


class Timetable:
    """One sheet, with the column that holds its days."""

    def __init__(self, sheet: Sheet, month: Period | None) -> None:
        self._sheet = sheet
        self.name = sheet.name
        self.rows = [[_plain(text) for text in row] for row in sheet.rows]
        cells = ((index, text) for row in self.rows for index, text in enumerate(row[:60]))
        dates = Counter(index for index, text in cells if _DATE_AND_TIME.fullmatch(text))
        named = next(filter(None, (find_month(" ".join(row)[:1000]) for row in self.rows[:40])), None)
        self.month = named or find_month(fold(sheet.name or "")) or month
        is_short_or_timed = len(self.rows) < 10 or any(_heads_times(*pair) for pair in pairwise(self.rows[:40]))
        self.has_dates = dates.total() > 2 or (bool(dates) and is_short_or_timed)
        self.day_column = min(dates, key=lambda one: (-dates[one] // 4, one)) if self.has_dates else self._days()
        self.hour_column = self.day_column
        self.date_columns = sorted(column for column, count in dates.items() if count > 2)

    def _days(self) -> int:
        """Where days are bare numbers, their column is known by its heading."""
        cells = ((index, text) for row in self.rows[:40] for index, text in enumerate(row[:4]))
        on_the_right = (len(row) - 1 for row in self.rows[:40] if row[-1:] in (["день"], ["дата"]))
        return next(chain((index for index, text in cells if _DAY_HEADING.match(text)), on_the_right), 0)

    def cell(self, index: int, column: int) -> str:
        return self.rows[index][column] if 0 <= column < len(self.rows[index]) else ""

    def typed(self, index: int, column: int) -> str:
        return "".join(self._sheet.rows[index][column : column + 1])

    def quoted(self, index: int, column: int) -> str:
        """The cell as it is typed, for a message."""
        return f"«{self.typed(index, column)[:40]}»"

    def where(self, index: int) -> str:
        sheet = self._sheet
        if sheet.lines:
            return f"line {sheet.lines[index]}"
        return f"sheet {sheet.name}, row {index + 1}" if sheet.name else f"row {index + 1}"

    def figure(self, index: int, column: int) -> Decimal | None:
        """None for an empty cell."""
        text = self.cell(index, column)
        if (value := figure_in(text)) is None and text:
            cause = f"{self.quoted(index, column)} in {self.where(index)}, column {column + 1}, is not a number"
            raise InputError(cause, "Put the figure there")
        return value

    def date_at(self, index: int, column: int) -> tuple[date, str] | None:
        """The cell's date, and the time that follows it."""
        if (match := _DATE_AND_TIME.fullmatch(self.cell(index, column))) is None:
            return None
        if (day := printed_date(match[1]).exact) is None:
            raise InputError(f"«{match[1]}» in {self.where(index)} is not a date", "Write it as 31.01.2020")
        return day, (match[2] or "").strip()

    def day_number(self, folded: str) -> int | None:
        """Of a day without its year: «7», and in February also «07.02» or «7 фев»."""
        if _DAY_AS_A_FLOAT.fullmatch(folded) and (number := figure_in(folded)) and number % 1 == 0:
            return int(number)
        if (match := _DAY_WITHOUT_YEAR.fullmatch(folded)) is None:
            return None
        month = int(match["month"]) if match["month"] else month_number(match["name"] or "")
        is_bare = not (match["month"] or match["name"])
        return int(match["day"]) if is_bare or (self.month and self.month.start.month == month) else None

    def day_numbered(self, number: int) -> date | None:
        """None for a day that the month does not have."""
        if self.month is None:
            raise InputError("the days are bare numbers, and no title names the month", "Give --month, or full dates")
        return self.month.start.replace(day=number) if 0 < number <= self.month.end.day else None

    def dated_rows(self) -> Iterator[DatedRow]:
        for index, row in enumerate(self.rows):
            text = self.cell(index, self.day_column)
            if dated := self.date_at(index, self.day_column):
                yield DatedRow(index, *dated)
            elif not self.has_dates and (number := self.day_number(text)) and not numbers_the_columns(row):
                if day := self.day_numbered(number):
                    yield DatedRow(index, day, "")
            elif not text and any(row):
                yield DatedRow(index, None, "")
            elif self.has_dates and is_clock(text):
                yield DatedRow(index, None, text)

    def heading_of(self, column: int, first_row: int) -> str:
        return " ".join(filter(None, (self.cell(index, column) for index in range(max(first_row - 3, 0), first_row))))

    def time_labels(self) -> dict[int, TimeLabel]:
        """By position, each row that has a day and a time."""
        dated, found, day = list(self.dated_rows()), [], None
        if sum(bool(row.clock) for row in dated) * 2 > len(dated):
            # A bare date heads the times below it. Where no times stand alone, it is how a spreadsheet shows midnight.
            bare = "" if any(row.clock and not row.day for row in dated) else "0:00"
            for row in dated:
                if (day := row.day or day) and (row.day or row.clock):
                    found.append((row.position, day, row.clock or bare))
        else:
            self.hour_column = self._hours(dated)
            for row in dated:
                if day := row.day or day:
                    found.append((row.position, day, self.cell(row.position, self.hour_column)))
        return {index: TimeLabel(day, text, self.where(index)) for index, day, text in found if names_an_hour(text)}

    def _hours(self, dated: list[DatedRow]) -> int:
        """Of the columns that could hold times, the one whose heading says so; else the first after the date."""
        first = next((row.position for row in dated if row.day), 0)
        beside = [self.day_column + step for step in (1, 2, 3, -1, -2)]
        counts = {one: sum(names_an_hour(self.cell(row.position, one)) for row in dated) for one in beside}
        fit = [column for column in beside if counts[column] * 2 > len(dated)]
        named = [column for column in fit if _TIME_HEADING.search(self.heading_of(column, first))]
        varying = [one for one in named if len({self.cell(row.position, one) for row in dated if row.day}) > 1]
        named = varying or named
        if len([column for column in named if not _END_HEADING.search(self.heading_of(column, first))]) > 1:
            cause = f"columns {listing(str(column + 1) for column in named)} all hold hours"
            raise InputError(cause, "Leave only the one that is meant")
        return (named or fit or beside)[0]

    def timing_of(self, labels: dict[int, TimeLabel], stamp: Stamp | None = None) -> Timing:
        """The heading of the times may say whether they are starts or ends."""
        heading = self.cell(min(labels) - 1, self.hour_column) if labels and min(labels) else ""
        said = [one for one, words in zip(Stamp, (_START_HEADING, _END_HEADING), strict=True) if words.search(heading)]
        return timing(list(labels.values()), stamp or (said[0] if len(said) == 1 else None))

    def hour_rows(self) -> list[HourRow]:
        labels = self.time_labels()
        rows = []
        for (index, label), interval in zip(labels.items(), self.timing_of(labels).intervals, strict=True):
            if interval.minutes != 60:
                raise InputError(f"«{label.text}» in {label.where} is not a whole hour", "Give one value an hour")
            rows.append(HourRow(index, interval.start.date(), interval.start.hour + 1))
        return rows


def _heads_times(row: list[str], below: list[str]) -> bool:
    """A date stands alone above the times of its day."""
    return bool(row and below and not any(row[1:]) and _DATE_AND_TIME.fullmatch(row[0]) and is_clock(below[0]))


def _plain(text: str) -> str:
    """Folded, with a date before its time."""
    folded = _YEAR_FIRST.sub(r"\1-\2-\3", fold(tidy(text)))
    return _DATE_OF_THE_END.sub("-", _TIME_FIRST.sub(r"\2 \1", folded)) if ":" in folded[:20] else folded


def figure_in(folded: str) -> Decimal | None:
    """Programs write figures that a decree would not: with an exponent, or padded with zeros."""
    if _EXPONENT.fullmatch(folded):
        return Decimal(folded.replace("е", "e").replace(",", "."))
    return parse_figure(_PADDING.sub(r"\1", folded))


def numbers_the_columns(row: list[str]) -> bool:
    return len(row) > 2 and row == [str(number) for number in range(1, len(row) + 1)]


def timetables(data: bytes, month: Period | None) -> list[Timetable]:
    return [Timetable(sheet, month) for sheet in sheets_in(data) if not sheet.hidden and any(sheet.rows)]
