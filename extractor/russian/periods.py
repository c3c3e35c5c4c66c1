"""The ways a label names a period."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from extractor.model.period import Period
from extractor.patterns import regex
from extractor.russian.dates import (
    DATE,
    DAY_AND_MONTH,
    LAST_DAY,
    MONTH_STEMS,
    YEAR_WORD,
    PrintedDate,
    month_number,
    printed_date,
)

UNREADABLE_HALF = 0


class Span(NamedTuple):
    """A half-year or a range of days. With no field set, it is a period that could not be read."""

    half: int | None = None
    start: PrintedDate | None = None
    end: PrintedDate | None = None


# «с 01.01.2025 по 30.06.2025» or «1 января - 30 июня 2025».
_RANGE_WITH_A_YEAR = rf"(?:\bсо? ?)?({DATE}|{DAY_AND_MONTH}){YEAR_WORD} ?(?:по|до|-) ?({DATE})"
# «с 01.01 по 30.06». Not «01.01 - 30.06», which lacks the preposition.
_RANGE_WITHOUT_A_YEAR = rf"\bс ?({DAY_AND_MONTH}) ?(?:по|-) ?({DAY_AND_MONTH})(?!\d)"
# «с 01.07.2025» or «по 30 июня 2025».
_OPEN_RANGE = rf"\bсо? ?({DATE})|\b(?:по|до) ({DATE})"
# The lookahead only lets the search pass over most characters quickly.
_RANGE = regex(rf"(?=[\d«\" _спд])(?:{_RANGE_WITH_A_YEAR}|{_RANGE_WITHOUT_A_YEAR}|{_OPEN_RANGE}){YEAR_WORD}")
# A cell that is only «01.01.2021 30.06.2021» has lost its dash.
_BARE_RANGE = regex(rf" ?({DATE}){YEAR_WORD} ({DATE}){YEAR_WORD} ?")
# Every range has a date: «1.7.2024», «01.07» or «1» июля».
_MAY_HOLD_A_DATE = regex(rf"\d(?: ?[./,-] ?\d\d? ?[./,-] ?\d|\d\.\d\d|[ _»\"]{{0,8}}(?:{'|'.join(MONTH_STEMS)}))")
_QUARTERS = ("i", "ii", "iii", "iv", "1", "2", "3", "4")
_MONTH = r"(?:январь|февраль|март|апрель|май|июнь|июль|август|сентябрь|октябрь|ноябрь|декабрь)\b"
_MONTH_RANGE = rf"(?P<first>{_MONTH})(?: ?- ?(?P<last>{_MONTH}))?"
_QUARTER = r"(?P<quarter>i{1,3}|iv|[1-4]) квартал\b"
# «июль», «январь - июнь 2025 года» or «II квартал». Not the month of the date «1 июля».
_MONTHS = regex(
    rf"\b(?:{_MONTH_RANGE}|{_QUARTER})(?: (?P<year>20\d\d){YEAR_WORD})?",
    needs=("январь", "февраль", "март", "апрель", "май", "июнь", "июль", "август", "брь", "квартал"),
)
# «первое», «2», «II», or what a scanner makes of a Roman numeral: «Il» or «П».
_HALF_NUMERAL = r"перв\w{2,3}|втор\w{2,3}|[12]|[il1|!іпшн]{1,2}|[ⅰⅱ]"
_CASE_ENDING = r"(?: ?-? ?(?:ое|ом|го|е|м))?"
# «I полугодие», «2-е полуг.», «1 п/г», or «полугодие» with its numeral lost.
_HALF = regex(
    rf"(?:(?<![\w.,])({_HALF_NUMERAL}){_CASE_ENDING}[ .-]{{0,2}})?(?:полуг(?:од\w{{0,4}}|\.)|п/г|пол\.)",
    needs=("полуг", "п/г", "пол."),
)
# «на 2024 год», «2024 г.», «2024-2026 годы». Not the year of a date: callers blank those out first.
_YEARS = regex(r"(?<![\d.,/-])(20\d\d)(?: ?(?:-|и) ?(20\d\d))?(?: ?(?:год\w{0,2}|гг?)\b\.?|$|(?= [i12]+ пол))")
_DATES = regex(DATE + YEAR_WORD)
_INFLECTED_MONTH = r"(?:январ|феврал|апрел|июн|июл|сентябр|октябр|ноябр|декабр)[ьея]|(?:март|август)[еа]?|ма[йея]"
# «январь 2025» or «в мае месяце 2025 года». Not the end of «самая 2025».
_NAMED_MONTH_AND_YEAR = rf"(?<![а-я])({_INFLECTED_MONTH})(?: месяце?)?[ _,»\"-]{{0,12}}(20\d\d)(?!\d)"
# «01.2025» or «01/2025». Not the end of the date «15.01.2025».
_NUMBERED_MONTH_AND_YEAR = r"(?<![\d.])(0[1-9]|1[0-2])[./](20\d\d)(?![\d.])"
_ONE_MONTH = regex(f"{_NAMED_MONTH_AND_YEAR}|{_NUMBERED_MONTH_AND_YEAR}")


def find_ranges(folded: str) -> Iterator[tuple[Span, re.Match[str]]]:
    """Ranges of days. A date without a year has year 0, and one end may be open."""
    has_a_date = _MAY_HOLD_A_DATE.search(folded) is not None
    if has_a_date and (bare := _BARE_RANGE.fullmatch(folded)):
        start, stop = printed_date(bare[1]), printed_date(bare[2])
        if start < stop:
            yield Span(start=start, end=stop), bare
    for match in _RANGE.finditer(folded) if has_a_date else ():
        first, last = match[1] or match[3] or match[5], match[2] or match[4] or match[6]
        end = printed_date(last) if last else None
        yield Span(start=printed_date(first, end.year if end else 0) if first else None, end=end), match
    for match in _MONTHS.finditer(folded):
        if match["quarter"]:
            last_month = 3 * (_QUARTERS.index(match["quarter"]) % 4 + 1)
            months = last_month - 2, last_month
        else:
            months = month_number(match["first"]) or 0, month_number(match["last"] or match["first"]) or 0
        year = int(match["year"] or 0)
        yield Span(start=PrintedDate(year, months[0], 1), end=PrintedDate(year, months[1], LAST_DAY)), match


def find_halves(folded: str) -> Iterator[tuple[Span, re.Match[str]]]:
    for match in _HALF.finditer(folded):
        yield Span(half=_half(match[1] or "")), match


def _half(numeral: str) -> int:
    if numeral.startswith("перв") or numeral in ("1", "i", "l", "|", "!", "і", "ⅰ"):
        return 1
    # Scanners read II as 11, Il or П.
    return 2 if numeral.startswith("втор") or numeral in ("2", "п", "ⅱ") or len(numeral) == 2 else UNREADABLE_HALF


def find_years(folded: str) -> Iterator[tuple[range, re.Match[str]]]:
    if "20" in folded:
        for match in _YEARS.finditer(_DATES.sub(lambda date: " " * len(date[0]), folded)):
            yield range(int(match[1]), max(int(match[1]), int(match[2] or 0)) + 1), match


def find_month(folded: str) -> Period | None:
    """«в январе 2020 года», «01.2020» or «с 01.01.2020 по 31.01.2020». Not the month of a cited act's date."""
    if match := _ONE_MONTH.search(_DATES.sub("", folded)):
        month = month_number(match[1].replace("мае", "май")) if match[1] else int(match[3])
        return Period.of_month(int(match[2] or match[4]), month or 1)
    for span, _ in find_ranges(folded):
        if span.start and span.end and (first := span.start.exact):
            whole = Period.of_month(first.year, first.month)
            if whole == (first, span.end.exact):
                return whole
    return None
