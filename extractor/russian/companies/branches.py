"""The parts of a company that stand around its legal name: «Северный филиал», «дирекция по энергообеспечению»."""

import re
from typing import NamedTuple

from extractor.patterns import regex
from extractor.russian.letters import fold


class _Gender(NamedTuple):
    """The nominative endings of its adjectives."""

    hard: str
    after_k: str
    soft: str


_MASCULINE, _FEMININE, _NEUTER = _Gender("ый", "ий", "ий"), _Gender("ая", "ая", "яя"), _Gender("ое", "ое", "ее")
_NOUNS = {
    "филиал": ("", _MASCULINE),
    "дирекци": ("я", _FEMININE),
    "дистанци": ("я", _FEMININE),
    "дорог": ("а", _FEMININE),
    "отделени": ("е", _NEUTER),
    "подразделени": ("е", _NEUTER),
    "управлени": ("е", _NEUTER),
    "оп": ("", _NEUTER),
    "сп": ("", _NEUTER),
    "лпу": ("", _NEUTER),
    "лпумг": ("", _NEUTER),
}
"""By its stem, each noun's nominative ending and gender."""

# One of the nouns in any case: «филиалом», «дирекции» or «ОП». Not the start of «оплата».
NOUN = regex(rf"\b({'|'.join(_NOUNS)})(?:[аеиуюя]|[ео][йм])?\b")
QUOTED = r'[«"][^«»"]{1,60}[»"]'
_ADJECTIVE_ENDING = r"(?:[иыо]й|[ая]я|[ое]е|[ое]го|[ое]му|[иыое]м|ую|ей)"
# Matches «Северного» and «южно-уральской», but not the «поставляемой» or «организаций» of the sentence around them.
_ADJECTIVE = rf"(?![\w-]*(?:ющ|[аяу]ем|[ая]нн){_ADJECTIVE_ENDING}\b)[\w-]{{2,30}}[^\W\dцл]{_ADJECTIVE_ENDING}"
# An adjective that belongs to a name even in small letters: «примерской» or «структурного». Not «нового».
_PLAIN_ADJECTIVE = regex(r"[\w-]+[сц]к\w+|(?:железн|линейн|производственн|структурн|обособленн)\w+")
# Up to four adjectives that end the text before a noun: «Южной железной ».
_ADJECTIVES = regex(rf"(?<![\w-])(?:(?:{_ADJECTIVE}|центральн\w+) ){{1,4}}$")
_LINE_OF_WORK = r"по \w+(?:снабжению|обеспечению)|\w+снабжения|магистральных \w+"
_NUMBER_OR_TOWN = r"[№n] ?\d+|(?:в )?г\. ?[\w-]+"
_MAYBE_A_PROPER_NAME = r"(?P<proper>[^\W\d][\w-]+)"
# What follows the noun in a name: « «Южный»», « по энергообеспечению», « № 2» or « в г. Примерске». Not « 2025».
_COMPLEMENT = regex(f" (?:{QUOTED}|{_LINE_OF_WORK}|{_NUMBER_OR_TOWN}|{_MAYBE_A_PROPER_NAME})")
# «Примерское » or «Примерского », right before a legal form. Not «Примерская ».
_OF_A_TOWN = regex(r"(?<![\w-])[\w-]+[сц]к(?:ое|ого|ому|им) $")
_QUOTED_OR_NOUN = regex(rf"{QUOTED}|{NOUN.pattern}")
# The name in «Лучэнерго - филиал», for unfolded text. Not the last word of «сети Примерска - филиал».
_PROPER_BEFORE_BRANCH = regex(r"(?:^|(?<=[-–—] )|(?<=\())[А-ЯЁ][\w-]+(?= [-–—] филиал)")
_MOST_COMPLEMENTS = 3


class Division(NamedTuple):
    """A phrase that names a part of a company, or a name in quotes that may be one."""

    start: int
    end: int
    nominative: str
    is_branch: bool = False
    is_named: bool = True
    """False for a bare «филиал», whose name stands elsewhere."""
    has_noun: bool = True


def divisions_in(text: str, folded: str, start: int, end: int) -> list[Division]:
    found: list[Division] = []
    position = start
    while head := _QUOTED_OR_NOUN.search(folded, position, end):
        if head[1] is None:
            found.append(Division(*head.span(), text[head.start() : head.end()], has_noun=False))
        else:
            if proper := _PROPER_BEFORE_BRANCH.search(text, position, head.end()):
                found.append(Division(*proper.span(), proper[0], has_noun=False))
            found.append(_around_noun(text, folded, head, position, end))
        position = found[-1].end
    return found


def _around_noun(text: str, folded: str, noun: re.Match[str], earliest: int, latest: int) -> Division:
    before = _ADJECTIVES.search(folded, max(earliest, noun.start() - 100), noun.start())
    adjectives = text[before.start() : noun.start()].split() if before else []
    while adjectives and not (adjectives[0][0].isupper() or _PLAIN_ADJECTIVE.fullmatch(fold(adjectives[0]))):
        del adjectives[0]
    end = noun.end()
    for _ in range(_MOST_COMPLEMENTS):
        more = _COMPLEMENT.match(folded, end, latest)
        if not more or (more["proper"] and not _is_proper(text[more.start("proper") : more.end()])):
            break
        end = more.end()
    ending, gender = _NOUNS[noun[1]]
    stem = text[noun.start() : noun.end(1)]
    is_inflected = noun[0] != noun[1] + ending
    words = [_nominative(word, gender) if is_inflected else word for word in adjectives]
    words.append(noun[1] if noun[1] == "филиал" else stem + (ending.upper() if stem.isupper() else ending))
    start = noun.start() - sum(len(word) + 1 for word in adjectives)
    is_named = bool(adjectives) or end > noun.end()
    return Division(start, end, " ".join(words) + text[noun.end() : end], noun[1] == "филиал", is_named)


def _is_proper(word: str) -> bool:
    """«Трансэнерго» and «МГ» are. In a title set in capitals, «НА» is not."""
    return word[0].isupper() and (not word.isupper() or word == "МГ") and not NOUN.fullmatch(fold(word))


def _nominative(adjective: str, gender: _Gender) -> str:
    """A title says «Северного филиала» and its table «Северный филиал»: both must give one name."""
    ending = re.search(rf"{_ADJECTIVE_ENDING}$", fold(adjective))
    if ending is None:
        return adjective
    stem = adjective[: ending.start()]
    new = gender.after_k if stem[-1].lower() in "кгх" else gender.soft if ending[0][0] in "еия" else gender.hard
    return stem + (new.upper() if adjective.isupper() else new)


def town_before(text: str, folded: str, start: int, end: int) -> Division | None:
    """The adjective of «Примерское МУП «Горэлектросеть»», without which many towns' companies have one name."""
    town = _OF_A_TOWN.search(folded, max(start, end - 40), end)
    return town and Division(town.start(), end - 1, _nominative(text[town.start() : end - 1], _NEUTER))
