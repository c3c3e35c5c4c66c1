"""Mend the units in a recognised text. Only one engine reads them, and their small signs are often lost."""

import re
from collections.abc import Iterable

from extractor.patterns import regex
from extractor.russian.letters import fold, letters_and_digits
from extractor.russian.slips import nearest
from extractor.russian.units import find_units

_MONEY = r"(?:(?P<roubles>[рРэ][уУ][б6])|[кК]о[пн])"
_STROKE = r"[^\w()]{0,4}[Иу]?Л? ?"
_PREFIX = r"(?P<prefix>М(?=в?[В8БЕ])в?|[кКж]к?)"
# Matches «руб.//МВт», «руб-/ЛМвВт» and «руб.жВт», where the stroke and «к» have run together.
_PER_WATTS = regex(rf"{_MONEY}{_STROKE}{_PREFIX}[В8БЕ][тТ]{{1,2}}")
_TIMES = regex(r"(?<=Вт)[‘’'`\"”°^»](?=ч|мес)")
_FOUR_FOR_HOURS = regex(r"(?<=/[кМ]Вт) ?[х*·-] ?4$")
# What stands where a unit would, whole or not: «коп./кВт-ч», «коп./ЖВт-ч», «руб./МВтл».
_AS_PRINTED = regex(r"(?:руб|коп)\W{1,3}[А-яЁё]{3,6}(?:[^\w\s()](?:ч|мес))?\b")


class Units:
    """Of one document, which prints each of its few units many times."""

    def __init__(self, texts: Iterable[str]) -> None:
        printed = (found[0] for text in texts for found in _AS_PRINTED.finditer(_with_strokes_mended(text)))
        self._whole = {letters_and_digits(unit): unit for unit in printed if _is_whole(unit)}

    def respell(self, text: str) -> str:
        """A unit that makes no sense becomes the document's only one that is a letter away, if there is one."""
        return _AS_PRINTED.sub(self._as_elsewhere, _with_strokes_mended(text))

    def _as_elsewhere(self, found: re.Match[str]) -> str:
        if _is_whole(found[0]):
            return found[0]
        return self._whole.get(nearest(letters_and_digits(found[0]), self._whole, most=1) or "", found[0])


def _with_strokes_mended(text: str) -> str:
    def spelt(found: re.Match[str]) -> str:
        return f"{'руб' if found['roubles'] else 'коп'}./{'М' if found['prefix'][0] == 'М' else 'к'}Вт"

    return _FOUR_FOR_HOURS.sub("·ч", _TIMES.sub("·", _PER_WATTS.sub(spelt, text)))


def _is_whole(unit: str) -> bool:
    return any(match.end() == len(unit) for _, match in find_units(fold(unit)))
