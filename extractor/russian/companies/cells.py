"""In a cell that holds only a name or a pair, a name runs to the dash, whatever its words are."""

from typing import NamedTuple

from extractor.patterns import regex
from extractor.russian.companies.legal_names import OF_A_SENTENCE

_DASH = " - "
# Matches «Примерский механический завод», but not «Сетевая организация» or «Тариф завода».
_ORGANISATION = regex(
    r"(?:[\w-]+ ){0,4}(?:завод|комбинат|фабрика|[кс]о[лв]хоз|часть|кэч|институт|университет|академия"
    r"|водоканал|(?:гор)?электросеть|порт|аэропорт|санаторий|шахта|рудник)\b"
)
_PLAIN_WORDS = regex(r"[\w №.-]+")
# What shows that a cell is more than a name: «завод для населения», «завод 2025» or «завод - порт».
_NOT_OF_A_NAME = regex(rf"(?<![\w-])(?:{OF_A_SENTENCE}|таблица|приложение|раздел\b)|\d{{4}}| - ")


class Company(NamedTuple):
    name: str
    start: int
    end: int
    """After the name and its registration numbers."""


def whole_in_a_cell(text: str, folded: str, found: list[Company]) -> list[Company]:
    """`found` are one or two companies. In a sentence they stay as they are."""
    if len(found) == 1:
        if other := _other(text, folded, found[0]):
            return sorted([*found, other], key=lambda one: one.start)
        return [_widened(text, folded, found[0], 0, len(text), in_pair=False)]
    first, second = found
    dash = folded.find(_DASH, first.end, second.start)
    if dash < 0:
        return found
    return [_widened(text, folded, first, 0, dash), _widened(text, folded, second, dash + len(_DASH), len(text))]


def _widened(text: str, folded: str, one: Company, start: int, end: int, in_pair: bool = True) -> Company:
    """«Заречная ТЭЦ филиал ПАО «Свет»», «ООО «Свет» Заречный участок», «ООО Свет и тепло»."""
    before, after = text[start : one.start], text[one.end : end]
    may_start_earlier = before[:1].isupper() and (in_pair or folded.startswith("филиал ", one.start))
    if may_start_earlier and _is_name(folded[start : one.start]):
        one = Company(before + one.name, start, one.end)
    is_unquoted = one.name[-1].isalnum() and text[one.end - 1].isalnum()
    if in_pair and after[:1] == " " and (is_unquoted or after[1:2].isupper()) and _is_name(folded[one.end : end]):
        one = Company(one.name + after, one.start, end)
    return one


def _is_name(folded: str) -> bool:
    words = folded.removesuffix(_DASH)
    return _PLAIN_WORDS.fullmatch(words) is not None and not _NOT_OF_A_NAME.search(words)


def _other(text: str, folded: str, one: Company) -> Company | None:
    """In «АО «Сети» - Войсковая часть 12345» all that stands across the dash is a name, though it has no legal form."""
    if one.start == 0 and folded.startswith(_DASH, one.end):
        start, end = one.end + len(_DASH), len(text)
    elif one.end == len(text) and folded.endswith(_DASH, 0, one.start):
        start, end = 0, one.start - len(_DASH)
    else:
        return None
    is_named = text[start : start + 1].isupper() and _ORGANISATION.match(folded, start, end)
    return Company(text[start:end], start, end) if is_named else None
