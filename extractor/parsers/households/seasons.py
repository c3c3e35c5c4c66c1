"""The heating season (отопительный период), in which electric heating has wider ranges of volume."""

from collections.abc import Iterable
from typing import NamedTuple

from extractor.patterns import regex
from extractor.russian.dates import MONTH_STEMS, month_number

SEASON_WORDS = """вне расчетных периодах месяцах относящихся отопительному неотопительный межотопительный сезон
    включительно января февраля марта апреля мая май июня июля августа сентября октября ноября декабря"""

_MONTH = rf"(?:{'|'.join(MONTH_STEMS)})[а-я]{{0,6}}"
# Not the «электроотопительные установки» of a class's label.
_SEASON = regex(r"(?P<outside>\bне относящ\w+ к |\bвне |\bне ?|\bмеж)?(?<![о])отопительн\w+ (?:период|сезон)\w*")
# «с октября по апрель», «с 1 октября по 30 апреля», «октябрь - апрель».
_STRETCH = regex(
    rf"(?:(?P<first_day>\d\d?) )?\b(?P<first>{_MONTH}) ?(?:-|по) ?(?:(?P<last_day>\d\d?) )?(?P<last>{_MONTH})"
)
# «в январе и феврале». Not the date «с 1 июля».
_LONE_MONTH = regex(rf"(?<!\d )\b{_MONTH}\b(?! 20\d\d)")


class Season(NamedTuple):
    is_heating: bool | None
    """None where only months are printed."""
    months: tuple[int, ...]
    """Empty where they are not printed, or a month is cut in two."""
    words: str


def season_in(folded: str) -> Season | None:
    named, stretches = _SEASON.search(folded), list(_STRETCH.finditer(folded))
    listed = [] if stretches else _LONE_MONTH.findall(folded)
    months = set(filter(None, map(month_number, listed)))
    if not (named or stretches or months):
        return None
    for stretch in stretches:
        first, last = (month_number(stretch[end]) or 1 for end in ("first", "last"))
        months.update((first + step - 1) % 12 + 1 for step in range((last - first) % 12 + 1))
    is_cut = any(int(one["first_day"] or 1) != 1 or int(one["last_day"] or 31) < 28 for one in stretches)
    words = " ".join(match[0] for match in (named, *stretches) if match)
    return Season(named and not named["outside"], () if is_cut else tuple(sorted(months)), words)


def months_of(season: Season, others: Iterable[Season]) -> tuple[int, ...]:
    """Its own; or those of the same season elsewhere in the table; or all that the other season leaves."""
    if season.months or season.is_heating is None:
        return season.months
    printed = {
        other.months
        if other.is_heating is season.is_heating
        else tuple(one for one in range(1, 13) if one not in other.months)
        for other in others
        if other.months and other.is_heating is not None
    }
    return printed.pop() if len(printed) == 1 else ()
