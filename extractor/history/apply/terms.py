"""A clause that moves the first or the last day of the tariffs."""

import re
from collections.abc import Callable
from datetime import date
from itertools import pairwise

from extractor.history.apply.operation import NotAppliedError, Operation
from extractor.history.names import number_key
from extractor.history.wording import EntryCells, RateEntry, Wording, edited, spots
from extractor.model.period import Period
from extractor.russian.dates import find_dates
from extractor.russian.enumerations import list_items
from extractor.russian.periods import find_ranges

_SETS_THE_TERM = re.compile(r"установить|утвердить|действуют|ввести в действие|вводятся в действие|применяются")
# Words that make a clause say more than a term: a figure, an exception, or a part of the rates.
_SAYS_MORE = re.compile(
    r"\d,\d|%|процент|коэффициент|\bруб|\bне (?:примен|действ|распростр)|ставочн|уровн\w+ напряж|\bтолько\b"
)
_MORE_NUMBERS = r"(?:(?:, ?| и | ?- ?)(?:№ ?)?\d{1,3}){0,30}"
# «приложению № 1» or «приложениям 1, 2 и 4 - 6». Not «приложению № 12-э» or «приложению 2025 года».
_ANNEXES = re.compile(rf"приложени\w+ (?:(?:№|n) ?){{0,2}}(\d{{1,3}}{_MORE_NUMBERS})(?! ?[-\d])")


def days_in(folded: str) -> list[date]:
    return [printed.exact for printed, _ in find_dates(folded) if printed.exact]


def move_days(wording: Wording, operation: Operation, moves: dict[date, date]) -> Wording:
    """«Слова «по 31 декабря» заменить словами «по 30 ноября»»."""
    chosen = [
        spot for spot in operation.row(wording) if any(moves.get(day, day) != day for day in spot.entry.rate.period)
    ]
    if not chosen:
        is_title = operation.target.part == "title"
        reason = "no tariff period starts or ends on the days that it replaces"
        raise NotAppliedError(reason, () if is_title else operation.reach(wording), harmless=is_title)
    _require_one_term(wording, operation, chosen)
    return _with_periods(wording, chosen, lambda period: Period(*(moves.get(day, day) for day in period)), operation)


def _require_one_term(wording: Wording, operation: Operation, chosen: list[EntryCells]) -> None:
    """The record does not say which annex a clause of the body sets, so the forms must leave no choice."""
    forms = {wording[spot.key].head.form for spot in chosen}
    if (
        operation.target.part == "clause"
        and len(forms) > 1
        and re.search(r"пункт\w* \d+\.\d|подпункт", operation.amendment.wording.lower())
    ):
        raise NotAppliedError("which annexes the clause sets is not known", chosen)


def restate_term(wording: Wording, operation: Operation, folded: str) -> Wording:
    """«Пункт 1 изложить …: «1. Установить с 1 января по 30 ноября 2024 года тарифы согласно приложению № 1.»»."""
    annexes = {number_key(one) for listed in _ANNEXES.findall(folded) for one in list_items(listed)}
    keys = [key for key in operation.keys(wording) if not annexes or key.annex in (*annexes, None)]
    chosen = list(spots(wording, keys))
    ranges = [(span.start and span.start.exact, span.end and span.end.or_month_end) for span, _ in find_ranges(folded)]
    periods = {spot.entry.rate.period for spot in chosen}
    if not chosen:
        raise NotAppliedError("no rate of the annexes that it names is loaded", harmless=True)
    held = Period(min(period.start for period in periods), max(period.end for period in periods))
    changed = [days for days in ranges if days not in periods and (days[0] or held.start, days[1] or held.end) != held]
    if _SAYS_MORE.search(folded) or not _SETS_THE_TERM.search(folded) or (changed and len(ranges) > 1):
        raise NotAppliedError("what its new words do to the rates is not understood", chosen)
    if not changed:
        return wording
    if (
        not annexes
        and len({key.annex for key in keys}) > 1
        and not re.search(r"настоящ\w+ (?:приказ|постанов|решен)", folded)
    ):
        raise NotAppliedError("which annexes the clause sets is not known", chosen)
    term = Period(changed[0][0] or held.start, changed[0][1] or held.end)

    def within_the_term(period: Period) -> Period:
        first = term.start if period.start == held.start else max(period.start, term.start)
        return Period(first, term.end if period.end == held.end else min(period.end, term.end))

    moved = [spot for spot in chosen if within_the_term(spot.entry.rate.period) != spot.entry.rate.period]
    return _with_periods(wording, moved, within_the_term, operation)


def _with_periods(
    wording: Wording, chosen: list[EntryCells], new: Callable[[Period], Period], operation: Operation
) -> Wording:
    """The term cuts the other periods of a rate too, and a period that is left with no day is removed."""
    periods = {id(spot.entry): new(spot.entry.rate.period) for spot in chosen}
    moves = [(spot.entry.rate.period, periods[id(spot.entry)]) for spot in chosen]
    first = max((after.start for before, after in moves if after.start > before.end), default=date.min)
    last = min((after.end for before, after in moves if after.end < before.start), default=date.max)
    keys = dict.fromkeys(spot.key for spot in chosen)

    def moved(spot: EntryCells) -> RateEntry | None:
        rate = spot.entry.rate
        period = periods.get(id(spot.entry), rate.period)
        period = Period(max(period.start, first), min(period.end, last))
        if period.end < period.start:
            return None
        if period == rate.period:
            return spot.entry
        update = {"valid_from": period.start, "valid_to": period.end, "half_year": period.half_year}
        origin = spot.entry.origin.noting(operation.origin.findings)
        return RateEntry(rate.model_copy(update=update), origin, spot.entry.cells)

    result = edited(wording, spots(wording, keys, operation.target.row), moved)
    for table in (result[key] for key in keys if key in result):
        series: dict[object, list[Period]] = {}
        for place in table.entries:
            series.setdefault(place.identity, []).append(place.period)
        if any(one.overlaps(other) for own in series.values() for one, other in pairwise(sorted(own))):
            raise NotAppliedError("it would give one rate two values on some days", list(spots(wording, keys)))
    return result
