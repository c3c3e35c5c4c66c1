"""How an act is cited: «от 28 декабря 2021 года № 87-э/8»."""

import re
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from extractor.parsers.act.claims import reword
from extractor.parsers.text.rows import Row
from extractor.patterns import regex
from extractor.russian.dates import DATE, YEAR_WORD, printed_date
from extractor.russian.letters import fold

# Scanners read № as N, No, Ne, №е or М9, and typists double it.
_SIGN = r"(?:№[еэ]?|\bn[оеº°]?\.?|#)(?: ?(?:№|n\b))?"
# The letters before a number's first digit: «ТЭ-» or «пр/э/».
_PREFIX = r"(?:[^\W\d_]{1,6}[-/]){0,3}[^\W\d_]{0,4}"
# «-э/8», « - пр/э» or «(518)». A remark in brackets stands after a space, and is no part of the number.
_CONTINUATION = r"(?:[-/.]| - (?=[^\W\d]{1,3}\b)| ?/ ?)[^\W_]{1,9}|\([^\W_]{1,6}(?:[-/][^\W_]{1,6})?\)"
_LETTERS_AT_THE_END = r"(?: (?:тэ|ээ|э|пр|нп|нпа|п|т)$)?"
# «№ 17», «N 41-э/3», «№ ТЭ-17» or «№ 17 пр». Not «№ п/п», which has no digit.
NUMBER = rf"{_SIGN}[ _]{{0,6}}(?P<number>{_PREFIX}\d[^\W_]{{0,9}}(?:{_CONTINUATION}){{0,5}}{_LETTERS_AT_THE_END})"
ACT_NOUN = r"(?:постановлени|приказ|решени|распоряжени|указ)"
# «ФСТ России» or «Правительства Российской Федерации». Not «субъектов Российской Федерации».
FEDERAL_BODY = regex(
    r"федеральн\w+ (?:служб|антимонопольн|энергетическ\w+ комисс|агентств)|\b(?:фст|фас|фэк)\b|\bминэнерго (?:росс|рф)"
    r"|(?:правительств|президент|министерств\w+ (?:[а-я]+ ){0,3}?[а-я]+)\w* (?:российской федерации|россии|рф\b)"
)
# «14 ноября 2024 года № 17». The lookahead only lets the search pass over most characters quickly.
_DATE_FIRST = regex(rf"(?=[\d«\" _])(?P<date>{DATE}){YEAR_WORD},?[ _]{{0,6}}{NUMBER}")
_NUMBER_FIRST = regex(rf"(?=[№n#]){NUMBER} от (?P<date>{DATE})", needs=(" от ",))
# One more act of the same day: «, № 410», « и 410», « - 412». Not «, 25 декабря», «, № 2 к приказу» or «, № 5 от …».
_NEXT_NUMBER = regex(
    rf" *(?:,|и|(?P<range>-)) ?(?P<start>)(?:{_SIGN} ?)?(?P<number>\d[^\W_]{{0,9}}(?:{_CONTINUATION}){{0,5}})"
    r"(?=[;.]?$|[,;.] |  | ?[«\"(]| - | и | (?:призна|счита|утра|отмен|с \d))"
)
# Two numbers that differ in one run of digits: «45/1-э 45/3-э». Not «45/1-э 46/3-э».
_ENDS_OF_A_RANGE = regex(r"(.*?)(?<!\d)(\d+)(\D.*|) \1(\d+)\3")
_MOST_IN_A_RANGE = 50
_LEADS_TO_AN_ITEM = (", ", "; ", " и ", "силу ", "силу: ", "отменить ")
_NOT_THIS_ACT = r"(?<!настоящему )(?<!настоящего )"
# The words between an act's noun and its number name no part, since the number would then be that part's.
_WORDS_BEFORE_THE_NUMBER = r"(?:(?!приложени|пункт|строк|таблиц|форм)[^№«»\"]){0,160}?"
# «приказ службы № 17». Not «настоящему приказу № 17» or «приказа в приложении № 2».
_NO_DATE = regex(rf"{_NOT_THIS_ACT}{ACT_NOUN}\w{{0,2}} {_WORDS_BEFORE_THE_NUMBER}(?P<sign>){NUMBER}")
_DASHES = str.maketrans("–—‑", "---")
_LIKE_DIGITS = str.maketrans("эзоб", "3306")
# «№» read in the wrong code page. A lost character counts only where the sign belongs: after a date or a noun.
_BROKEN_SIGN = regex(
    r"(?:в„–|â„–|â\x84\x96|тДЦ|Б└√|&#8470;|&numero;)"
    r"|(?:(?<=\d{4} )|(?<=г\. )|(?<=года )|(?<=ени[еяюи] )|(?<=ении )|(?<=ЕНИЕ ))(?:[¹?╧╣ü\ufffd]{1,3}|пїЅ)(?= ?\d)",
    needs=("тДЦ", "&#", "&n", *"„\x84√¹?╧╣ü\ufffdЅ"),
)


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
    """«Приложение № 1 от 20.05.2024 № 906» fits both orders. The date comes first, unless only the other order fits."""
    if not ("№" in text or "N" in text or "n" in text or "#" in text):
        return
    folded = fold(text)
    found = list(_DATE_FIRST.finditer(folded))
    taken = {position for match in found for position in (match.start("date"), match.start("number"))}
    found += (one for one in _NUMBER_FIRST.finditer(folded) if taken.isdisjoint(map(one.start, ("date", "number"))))
    for match in sorted(found, key=re.Match.start):
        if not re.search(r"приложени\w+ $", folded[max(0, match.start() - 14) : match.start()]):
            first = Reference(number_in(text, match), printed_date(match["date"]).exact, *match.span())
            yield from _of_the_same_day(first, text, folded) if match.start("date") < match.start("number") else [first]


def _of_the_same_day(act: Reference, text: str, folded: str) -> Iterator[Reference]:
    """«От 18.12.2023 №№ 408, 409 и 410» and «№ 408 - 412» give one date for several acts."""
    yield act
    while (match := _NEXT_NUMBER.match(folded, act.end)) and not re.fullmatch(DATE, match["number"]):
        number, start = number_in(text, match), match.start("start")
        if match["range"]:
            if (between := _numbers_between(act.number, number)) is None:
                return
            yield from (Reference(one, act.date, start, start) for one in between)
        act = Reference(number, act.date, start, match.end())
        yield act


def _numbers_between(first: str, last: str) -> list[str] | None:
    """«45/2-э» for «45/1-э» and «45/3-э». None where the two are no range."""
    ends = _ENDS_OF_A_RANGE.fullmatch(f"{first} {last}")
    if not (ends and 0 < int(ends[4]) - int(ends[2]) <= _MOST_IN_A_RANGE):
        return None
    return [f"{ends[1]}{one}{ends[3]}" for one in range(int(ends[2]) + 1, int(ends[4]))]


def cited_acts(text: str) -> Iterator[Reference]:
    """The references, and the acts that are cited by their number alone: «в приказ службы № 410».

    Beside a dated act, a bare number counts only as an item of a list: «… и приказ № 410», «№ 410 и № 520 от …».
    """
    dated, folded = list(find_references(text)), fold(text)
    undated = [
        act
        for one in _NO_DATE.finditer(folded)
        if not dated or folded.endswith(_LEADS_TO_AN_ITEM, 0, one.start())
        for act in _of_the_same_day(Reference(number_in(text, one), None, one.start("sign"), one.end()), text, folded)
        if not any(other.start < act.end <= other.end for other in dated)
    ]
    return iter(sorted([*dated, *undated], key=lambda act: act.start))


def mend_number_signs(rows: list[Row]) -> None:
    for row in rows:
        if _BROKEN_SIGN.search(row.text):
            reword(row, [_BROKEN_SIGN.sub("№", cell.text) for cell in row.cells])
