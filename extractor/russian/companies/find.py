"""Find the companies of a text, each with the branch that belongs to it."""

import re
from bisect import bisect_left
from collections.abc import Iterator

from extractor.patterns import regex
from extractor.russian.companies.branches import NOUN, QUOTED, Division, divisions_in, town_before
from extractor.russian.companies.cells import Company, whole_in_a_cell
from extractor.russian.companies.legal_names import LegalName, legal_names_in
from extractor.russian.letters import fold, one_line

_REACH = 200
"""How far from the legal name, in characters, the name of its branch may go."""
# What stands between the parts of one name: a space, a dash, a comma, or «в лице».
_JOINT = regex(r" ?[-,]? ?(?:в лице )?")
_BRACKETS = regex(r" ?\([^()]{1,200}\)")
# For unfolded text: « - Лучэнерго» or « - Примерская ТЭЦ,». Not « - Тарифы для населения».
_BRANCH_WITHOUT_QUOTES = regex(r" ?[-–—] ?[А-ЯЁ][а-яё][\w-]+(?: [А-ЯЁ]{2,3}\b)?(?= ?[-–—,(]|$)")
_QUOTED_BRANCH = regex(rf" ?-? ?{QUOTED}")
_MUNICIPAL = regex(r".*(?:МУП|МК?П|М[БКА]?У)")
_TOWN = r"(?:(?:ГО )?г\. ?|города )[А-ЯЁ][\w-]+"
# For unfolded text: « г. Примерска», « (г. Примерск)» or « Примерского муниципального района».
_TOWN_AFTER = regex(rf",? {_TOWN}| \({_TOWN}\)| [А-ЯЁ][\w-]+ (?:муниципального )?(?:района|округа)")
# Matches «(г. Примерск, ИНН 7700000000, ОГРН 1027700000000)» and «, ИНН 7700000000», but not a town alone.
_REGISTRATION = regex(
    r"(?: \(г\. ?[\w-]+)?(?:[ ,;(/]{1,3}(?:инн|огрн|огрнип|кпп)[ :]{0,2}\d{9,15}\)?){1,3}", needs=("инн", "огрн", "кпп")
)
# A quote that opens a word, as in «ООО "Луч». Not the closing quote of «Луч" и».
_OPENING_QUOTE = regex(r'(?:(?<=[ (-])|^)["“„](?=\w)')


def find_companies(text: str) -> Iterator[Company]:
    folded = fold(text)
    found = list(_with_legal_forms(text, folded))
    if 0 < len(found) <= 2 and len(text) < 2 * _REACH:
        found = whole_in_a_cell(text, folded, found)
    return (one._replace(name=_with_guillemets(one_line(one.name))) for one in found)


def _with_legal_forms(text: str, folded: str) -> Iterator[Company]:
    legal_names = list(legal_names_in(text, folded))

    def first_from(position: int) -> LegalName | None:
        index = bisect_left(legal_names, position, key=lambda one: one.start)
        return legal_names[index] if index < len(legal_names) else None

    position = 0
    while legal := first_from(position):
        before = _divisions_before(text, folded, position, legal)
        lacks_name = bool(before) and not any(division.is_named for division in before)
        position = _end_of_name(text, folded, legal, first_from(legal.end), lacks_name)
        name = f"{_spelt(before, text, legal.start)}{legal.form} {legal.name}{text[legal.end : position]}"
        if numbers := _REGISTRATION.match(folded, position):
            position = numbers.end()
        yield Company(name, before[0].start if before else legal.start, position)


def _divisions_before(text: str, folded: str, earliest: int, legal: LegalName) -> list[Division]:
    """«Северная дирекция - структурное подразделение Трансэнерго - филиал» before «ОАО «РЖД»»."""
    chain: list[Division] = []
    start = legal.start
    for division in reversed(divisions_in(text, folded, max(earliest, start - _REACH), start)):
        between = folded[division.end : start]
        if not (_JOINT.fullmatch(between) if chain else between == " " and division.has_noun):
            break
        if chain and _is_complete(chain[0]):
            break
        chain.insert(0, division)
        start = division.start
    if any(division.is_named or division.is_branch for division in chain):
        return chain
    town = town_before(text, folded, earliest, legal.start) if _MUNICIPAL.fullmatch(legal.form) else None
    return [town] if town else []


def _is_complete(division: Division) -> bool:
    """Nothing before «филиал «Северный»» or «Северный филиал» is a part of its name."""
    return division.is_branch and division.is_named


def _end_of_name(text: str, folded: str, legal: LegalName, following: LegalName | None, lacks_name: bool) -> int:
    """Where the branch that follows a legal name ends."""
    end = legal.end
    if _MUNICIPAL.fullmatch(legal.form) and (town := _TOWN_AFTER.match(text, end)):
        end = town.end()
    latest = min(following.start if following else len(text), end + _REACH)
    claimed = _divisions_before(text, folded, end, following) if following else []
    if following and claimed and folded.startswith(" в лице ", end) and claimed[0].start == end + len(" в лице "):
        # «ОАО «РЖД» в лице Трансэнерго - филиала ОАО «РЖД»» is one company.
        return following.end
    for division in divisions_in(text, folded, end, latest):
        between = folded[end : division.start]
        if not _JOINT.fullmatch(between) or not division.is_named:
            break
        if not (division.has_noun or "-" in between or (lacks_name and between == " ")):
            break
        # Between two companies, a division after a dash is the second one's, unless the first lacks a name
        # for its branch or the second has one.
        is_spare = lacks_name or (following and _QUOTED_BRANCH.match(folded, following.end) and not division.has_noun)
        if division in claimed and (division == claimed[-1] or ("-" in between and not is_spare)):
            break
        end, lacks_name = division.end, False
    if lacks_name and (plain := _BRANCH_WITHOUT_QUOTES.match(text, end)) and plain.end() <= latest:
        end = plain.end()
    if (brackets := _BRACKETS.match(folded, end)) and NOUN.search(brackets[0]):
        end = brackets.end()
    return end


def _spelt(divisions: list[Division], text: str, end: int) -> str:
    """In «дистанция Южной железной дороги» the second division depends on the first, and keeps its case."""
    spelt = ""
    for one, following in zip(divisions, [*(division.start for division in divisions[1:]), end], strict=False):
        depends = spelt[-2:-1].isalpha() and not one.is_branch
        spelt += (text[one.start : one.end] if depends else one.nominative) + text[one.end : following]
    return spelt


def _with_guillemets(name: str) -> str:
    name = _OPENING_QUOTE.sub("«", name)
    name = re.sub(r'["”“]', "»", name).replace("»»", "»").replace("« ", "«").replace(" »", "»")
    return name + "»" if name.rfind("«") > name.rfind("»") else name
