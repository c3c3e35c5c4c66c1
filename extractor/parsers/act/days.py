"""The days that a sentence names: «с 1 августа», «с … по …», «до 1 ноября»."""

import re
from datetime import date, timedelta
from typing import NamedTuple

from extractor.patterns import regex
from extractor.russian.dates import MONTH_STEMS
from extractor.russian.periods import find_ranges

_QUOTATION = regex(r'«[^«»]{0,3000}»|“[^“”]{0,3000}”|"[^"]{0,3000}"')
# A day in quotes before its month: ««01» августа». Not ««01» заменить».
_QUOTED_DAY = regex(rf'.[ _]{{0,3}}\d{{1,2}}[ _]{{0,3}}[»”"] ?(?:{"|".join(MONTH_STEMS)})', re.IGNORECASE)
_DEEPEST_QUOTATION = 3


class NamedDays(NamedTuple):
    """One end may be open."""

    first: date | None
    last: date | None
    start: int
    """Where the words stand in the text."""
    end: int


def days_named(folded: str) -> list[NamedDays]:
    """Only whole dates count. «До 1 ноября» ends on 31 October, and «до 31 октября» on that day."""
    found = []
    for span, match in find_ranges(folded):
        first, last = span.start and span.start.exact, span.end and span.end.or_month_end
        if (
            last
            and last.day == 1
            and re.search(r"\bдо ", match[0])
            and "включительно" not in folded[match.end() :][:15]
        ):
            last -= timedelta(days=1)
        if span.start and first and last and first > last and len(re.findall(r"\d{4}", match[0])) == 1:
            first = span.start._replace(year=first.year - 1).exact  # «С 1 декабря по 31 марта 2025 года».
        if (first or last) and re.search(r"\d\d", match[0]) and re.match(r"с|по|до|\d", match[0]):
            found.append(NamedDays(first, last, *match.span()))
    return found


def without_quotations(text: str) -> str:
    """The same length, with spaces for all that stands in quotes."""
    for _ in range(_DEEPEST_QUOTATION):
        text, count = _QUOTATION.subn(_blank, text)
        if not count:
            break
    return text


def _blank(quotation: re.Match[str]) -> str:
    """The day of «01» августа stays."""
    is_day = _QUOTED_DAY.match(quotation.string, quotation.start())
    return f" {quotation[0][1:-1]} " if is_day else " " * len(quotation[0])
