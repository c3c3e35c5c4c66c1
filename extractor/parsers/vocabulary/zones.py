"""The words for the zones of the day, and for their hours."""

import re
from collections.abc import Iterator

from extractor.model.codes import Zone
from extractor.parsers.vocabulary.words import Mention, Words
from extractor.patterns import regex

_ZONES_OF_THE_DAY = r"(?:тарифн\w+ )?зон\w*"
# The network form's «по двум и по трем зонам» says that one rate holds however the day is cut.
_ONE_COUNT = r"(?<!двум и по )(?<!двум и )(?<!двум или )"

ZONE_COUNTS = Words(
    "zones",
    {
        # «по двум зонам суток», «2-х тарифных зон», «двухзонный». Not «12 зон».
        rf"\b(?:дву[мх]|2(?:-?[мх])?|две) {_ZONES_OF_THE_DAY}|\b(?:двух|2-?х?)[ -]?(?:зонн|тарифн)\w+": 2,
        # «по трем зонам суток», «3-зонный», «многотарифный». Not «по двум и по трем зонам».
        rf"{_ONE_COUNT}\b(?:тре[мх]|3(?:-?[мх])?|три) {_ZONES_OF_THE_DAY}"
        r"|\b(?:трех|3-?х?)[ -]?(?:зонн|тарифн)\w+|\bмноготарифн\w+": 3,
    },
    needs=("зон", "тарифн"),
)

_PEAK, _HALF_PEAK = r"\bпик(?:ов\w+)?\b", r"\bполу ?-? ?пик\w*"
_BOTH_PEAKS = rf"{_PEAK}(?: и|,| ?\+) ?{_HALF_PEAK}"
# «дневная», «День», «тариф (день)». Not «рабочий день».
_DAYTIME = r"\bдневн\w+|^день\b|(?<=\()день\b"
# «Дневная зона (пиковая и полупиковая)». The bracket is a part of the match, so its peaks name no zones of their own.
_DAY_ZONE = rf"(?:{_DAYTIME})(?: зон\w)?(?: суток)?(?: ?\({_BOTH_PEAKS}(?: зон\w)?\))?"

ZONE_WORDS = Words(
    "zone",
    {
        f"{_DAY_ZONE}|{_BOTH_PEAKS}": Zone.DAY,
        r"\bночн\w+|\bночь\b": Zone.NIGHT,
        _HALF_PEAK: Zone.HALF_PEAK,
        _PEAK: Zone.PEAK,
    },
    needs=("дневн", "день", "ноч", "пик"),
)

# A whole hour: «7», «23:00», «7 часов 00 минут». The group is the hour.
_CLOCK = r"(\d{1,2})(?:[:.-]00)?(?: ?ч(?:ас\w*|\.)?(?: 00 мин\w*\.?)?)?"
# «с 23.00 до 7.00», «23:00 - 07:00», «23 - 7 часов». Not the dates «с 01.01 до 30.06».
_HOURS = regex(rf"(?<![\d.:,])(?:с )?{_CLOCK} ?(?:-|до|по) ?{_CLOCK}(?![\d]|[.:,]\d)")


def find_hours(folded: str) -> Iterator[Mention]:
    """Each stretch of the day, with its hours numbered from 1: «с 23 до 2» is 24, 1 and 2."""
    for match in _HOURS.finditer(folded) if "00" in folded or " ч" in folded else ():
        start, end = int(match[1]), int(match[2])
        if start <= 24 and end <= 24 and re.search(r"[:.-]00|ч", match[0]) and (length := (end - start) % 24):
            yield Mention(*match.span(), "hours", tuple((start + step) % 24 + 1 for step in range(length)))
