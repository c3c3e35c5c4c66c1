"""How an act is cited: «от 28 декабря 2021 года № 87-э/8»."""

import re
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from extractor.russian.dates import DATE, YEAR_WORD, printed_date
from extractor.russian.letters import fold

# Scanners read № as N, No, Ne, №е or М9. A number may have spaces round its dashes: «202 - пр/э».
_SIGN = r"(?:№[еэ]?|\bn[оеº°]?\.?|#)"
NUMBER = (
    rf"{_SIGN}[ _]{{0,6}}(?P<number>(?:[^\W\d_]{{1,6}}[-/]){{0,3}}[^\W\d_]{{0,4}}\d[^\W_]{{0,9}}"
    rf"(?:(?:[-/.]| - (?=[^\W\d]{{1,3}}\b)| ?/ ?)[^\W_]{{1,9}}){{0,4}}(?: (?:тэ|ээ|э|пр|нп|нпа|п|т)$)?)"
)
_DATE_FIRST = re.compile(rf"(?P<date>{DATE}){YEAR_WORD},?[ _]{{0,6}}{NUMBER}")
_NUMBER_FIRST = re.compile(rf"{NUMBER} от (?P<date>{DATE})")
_DASHES = str.maketrans("–—‑", "---")
_LIKE_DIGITS = str.maketrans("эзоб", "3306")


class Reference(NamedTuple):
    number: str
    date: date | None
    start: int
    end: int

    def spelt_as(self, other: "Reference | None") -> "Reference":
        """«87-3/8» is the «87-э/8» of the same day that is cited elsewhere: OCR takes such a letter for a digit."""
        if other and other.date == self.date and other.number.lower().translate(_LIKE_DIGITS) == self.number:
            return self._replace(number=other.number)
        return self


def number_in(text: str, match: re.Match[str]) -> str:
    return (
        text[slice(*match.span("number"))].translate(_DASHES).replace(" - ", "-").replace(" /", "/").replace("/ ", "/")
    )


def find_references(text: str) -> Iterator[Reference]:
    folded = fold(text)
    first = [pattern.search(folded) for pattern in (_DATE_FIRST, _NUMBER_FIRST)]
    # «Приложение № 1 от 20.05.2024 № 906» fits both orders; the date comes first unless only the other fits.
    pattern = _DATE_FIRST if first[0] else _NUMBER_FIRST
    for match in pattern.finditer(folded):
        if not re.search(r"приложени\w+ $", folded[max(0, match.start() - 14) : match.start()]):
            yield Reference(number_in(text, match), printed_date(match["date"]).exact, *match.span())
