"""Dates in folded text."""

import calendar
import re
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from extractor.patterns import regex

MONTH_STEMS = ("янв", "фев", "мар", "апр", "ма[йя]", "июн", "июл", "авг", "сен", "окт", "ноя", "дек")
_MONTH = f"(?:{'|'.join(MONTH_STEMS)})[а-я]{{0,6}}\\.?"
_YEAR = r"(?:19|20)\d\d"

# 28.12.2021, 28.12.21, 2021-12-28, «13» декабря 2023. Not 1.1.12, which is a row's number.
DATE = (
    rf"(?<![\d.])(?:\d{{1,2}} ?[./,-] ?\d{{1,2}} ?[./,-] ?{_YEAR}|\d\d\.\d\d\.\d\d|{_YEAR}-\d\d-\d\d"
    rf'|[«"]?[ _]{{0,3}}\d{{1,2}}[ _]{{0,3}}[»"]?[ _]{{0,4}}{_MONTH}[ _]{{0,4}}{_YEAR})(?!\d)'
)
# «01.07» or «1 июля». Not the row's number «1.7» or the end of «1.01.07».
DAY_AND_MONTH = rf"(?<![\d.])(?:\d\d\.\d\d\.?|\d{{1,2}} {_MONTH})"
# What may follow a year: « года», « г.» or «гг.».
YEAR_WORD = r"(?: ?(?:года?|гг?)\b\.?)?"
_DATE = regex(DATE)
_FIRST_YEAR_OF_TARIFFS = 90
"""A year of two digits from this one up is of the last century."""
LAST_DAY = -1
"""The day of a period that names only its last month."""


class PrintedDate(NamedTuple):
    """A date as printed, which the calendar may not have."""

    year: int
    month: int
    day: int

    @property
    def exact(self) -> date | None:
        try:
            return date(*self) if self.day != LAST_DAY else self._replace(day=31).or_month_end
        except ValueError:
            return None

    @property
    def or_month_end(self) -> date | None:
        """31.06 can only mean the end of June."""
        if self.exact or not (1 <= self.month <= 12 and 29 <= self.day <= 31):
            return self.exact
        return date(self.year, self.month, calendar.monthrange(self.year, self.month)[1])

    def __str__(self) -> str:
        return f"{self.day:02}.{self.month:02}.{self.year}"


def month_number(folded: str) -> int | None:
    """The month that a word names."""
    return next((index for index, stem in enumerate(MONTH_STEMS, 1) if re.match(stem, folded)), None)


def printed_date(folded: str, year: int = 0) -> PrintedDate:
    """Read a match of `DATE`, or of `DAY_AND_MONTH` in the given year."""
    parts = [int(part) if part.isdecimal() else month_number(part) or 0 for part in re.findall(r"\d+|[а-я]+", folded)]
    if parts[0] > 99:
        parts.reverse()
    day, month, year = (*parts, year)[:3]
    if len(parts) > 2 and year < 100:
        year += 1900 if year >= _FIRST_YEAR_OF_TARIFFS else 2000
    return PrintedDate(year, month, day)


def find_dates(folded: str) -> Iterator[tuple[PrintedDate, re.Match[str]]]:
    for match in _DATE.finditer(folded):
        yield printed_date(match[0]), match
