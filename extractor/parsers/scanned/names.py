"""Settle the company names of a scan from all their spellings in the act."""

import re
from collections import Counter
from collections.abc import Collection, Iterable
from typing import NamedTuple

from extractor.parsers.scanned.lexicon import is_russian
from extractor.parsers.scanned.words import WORD
from extractor.patterns import regex
from extractor.russian.companies import find_companies
from extractor.russian.companies.legal_names import is_listed_form
from extractor.russian.letters import fold, letters_and_digits
from extractor.russian.slips import count_slips, nearest

_USUAL_FORMS = ("ООО", "ПАО", "ОАО", "ЗАО", "АО", "МУП", "ГУП", "ФГУП")
_FORM = rf"\b(?:{'|'.join(_USUAL_FORMS)})"
_SPECKS = r"[^\w\s«»\"]{0,3}"
_NEXT_COMPANY = rf"(?= [-–—] |,? {_FORM} «|$)"
# What dirt does to the marks around a name. Each line has an example of what it mends.
_FLAWS = (
    (re.compile(r"[({]?(?<!\w)(?<!\d )[О0оСOo]{3}(?=\W{0,3}«)"), "ООО"),  # (ОС0 «Свет»
    (re.compile(rf"({_FORM}){_SPECKS} ?{_SPECKS} ?[«<‹„]{_SPECKS}(?=\w)"), r"\1 «"),  # ООО. <Свет»
    (re.compile(rf"({_FORM}) {_SPECKS}[кчх]?(?=[А-ЯЁ][\w -]{{1,60}}»)"), r"\1 «"),  # ООО кСвет»
    (re.compile(rf"({_FORM} «[^«»\"]{{1,60}}?)[^\w\s«»\")]{{0,3}}{_NEXT_COMPANY}(?![^«]*»)"), r"\1»"),  # ООО «Свет>
    (re.compile(r"(?<=[а-яё])»(?=[а-яё][^«»]{0,60}»)"), ""),  # «Св»ет»
    (re.compile(rf"(?<=»)[^\w«»\"(),;]{{1,6}}(?={_FORM} «)(?<!» / )"), " - "),  # «Свет» .- ООО
)
# A name in straight or curly quotes, after a legal form or a dash: «ООО "Свет"». Not «слово "тариф"».
_IN_OTHER_QUOTES = regex(rf'({_FORM} |[-–—] )["“](\w[^«»"“”]{{0,100}})["”](?!\w)')
# «МУП «Свет»», or the quoted name alone.
_NAME = regex(r"(?:(?P<form>\b[А-ЯЁ\d]{2,5}) )?«(?P<name>[^«»]{1,100})»")
# What is left of a misread legal form: «А)», «О0О», «900». Not a clean «ПАО » with its space.
_SCRAP = r"(?![А-Я]{2,4} )(?:(?=\S*[А-Я])\S{1,4}|\S00)"
# A legal form stands at the start of a cell, after a dash, or after «филиал» unless the branch's own name is next.
_PLACE_OF_A_FORM = r"(?:^|(?<=[-–—] )|(?<=илиал )(?!«))"
# A name with a scrap or nothing in that place: «А) «Свет»», ««Свет»». Not «АО «Свет»» or «филиал «Южный»».
_WITHOUT_A_FORM = regex(rf"{_PLACE_OF_A_FORM}(?:(?P<scrap>{_SCRAP}) )?«(?P<name>[^«»]+)»")
# A stray sign in a name: «Све*т», «Эне.рго», «Свет,». Not the signs of «Свет-2» or «Свет и К. Плюс».
_SPECK_INSIDE = regex(r"[^\w\s.,+&№()/–—-]|_|(?<=[а-яё-])[.,](?=[а-яё-])|[.,]$")
_SHORT_WORD = regex(r"\b[А-яЁё]{1,3}\b")
_SHORTEST_TO_SETTLE = 6
"""In letters. «ДЭК» and «ТЭК» are two companies."""


class NameAsRead(NamedTuple):
    """One name between its quotation marks, as it was read in one place."""

    form: str | None
    name: str
    is_sure: bool


def may_name_a_company(text: str) -> bool:
    return "«" in text or "»" in text or re.search(_FORM, text) is not None


def _with_guillemets(text: str) -> str:
    return _IN_OTHER_QUOTES.sub(r"\1«\2»", text)


def with_marks_mended(text: str) -> str:
    text = _with_guillemets(text)
    for flaw, right in _FLAWS:
        text = flaw.sub(right, text)
    return text


def _with_likeliest_form(match: re.Match[str]) -> str:
    """Put the nearest usual legal form for the scrap. It is a guess, so the reading is not sure."""
    if not (scrap := match["scrap"]):
        return match[0]
    likeliest = min(_USUAL_FORMS, key=lambda form: count_slips(form, scrap.replace("0", "О"), 3))
    return f"{likeliest} «{match['name']}»"


def names_as_read(printed: str, unsure: Collection[str]) -> list[NameAsRead]:
    """A name is sure if it needed no mending, has whole words, and OCR was confident of its words."""
    mended = with_marks_mended(printed)
    text = _WITHOUT_A_FORM.sub(_with_likeliest_form, mended)
    readings = []
    for match in (match for one in find_companies(text) for match in _NAME.finditer(text, one.start, one.end)):
        name, is_guessed = _SPECK_INSIDE.sub("", match["name"]).strip(), match[0] not in mended
        is_clean = f"«{name}»" in _with_guillemets(printed) and set(WORD.findall(fold(name))).isdisjoint(unsure)
        is_sure = is_clean and not is_guessed and not _has_a_fragment(name) and not _is_misread_form(match["form"])
        readings.append(NameAsRead(None if is_guessed else match["form"], name, is_sure))
    return readings


def _is_misread_form(form: str | None) -> bool:
    """«ЛО» is no legal form, and is one slip from «АО»."""
    return form is not None and not is_listed_form(form) and any(count_slips(one, form, 1) <= 1 for one in _USUAL_FORMS)


def _has_a_fragment(name: str) -> bool:
    """A letter that is lost leaves a short piece that is no word and no abbreviation: «Эне го»."""
    return any(not word.isupper() and not is_russian(fold(word)) for word in _SHORT_WORD.findall(name))


class Names:
    """A rare or unsure spelling gives way to a like one that the act prints more often, or more clearly."""

    def __init__(self, readings: Iterable[NameAsRead]) -> None:
        self._spellings: dict[str, Counter[str]] = {}
        self._forms: dict[str, set[str]] = {}
        self._sure: Counter[str] = Counter()
        for form, name, is_sure in readings:
            key = letters_and_digits(name)
            self._spellings.setdefault(key, Counter())[name] += 1 + is_sure
            self._forms.setdefault(key, set()).update([form] if form in _USUAL_FORMS else [])
            self._sure[key] += is_sure
        self._settled: dict[str, str] = {}
        self.respelt: dict[str, list[str]] = {}
        """Each name, with the other readings that were taken for it."""
        self.doubtful: set[str] = set()
        """Names that no sure reading confirms, or that are a slip away from another with an equal claim."""
        for key in sorted(self._spellings, key=self._weight, reverse=True):
            self._settle(key)

    def settle(self, printed: str) -> str:
        return _NAME.sub(self._spelt, _WITHOUT_A_FORM.sub(self._with_form, with_marks_mended(printed)))

    def _with_form(self, match: re.Match[str]) -> str:
        """A branch's name has a form nowhere in the act, and stays without."""
        forms = self._forms.get(self._settled.get(letters_and_digits(match["name"]), ""), set())
        return f"{min(forms)} «{match['name']}»" if len(forms) == 1 else _with_likeliest_form(match)

    def _weight(self, key: str) -> int:
        return self._spellings[key].total()

    def _spelling(self, key: str) -> str:
        return self._spellings[key].most_common(1)[0][0]

    def _settle(self, key: str) -> None:
        near = [other for other in dict.fromkeys(self._settled.values()) if self._may_be_misread_as(other, key)]
        self._settled[key] = key
        if len(near) == 1 and self._outweighs(near[0], key):
            self._take(key, near[0])
        elif len(near) == 1 and self._outweighs(key, near[0]):
            self._take(near[0], key)
        elif near or not (self._sure[key] or self._weight(key) > 1):
            self.doubtful.update(map(self._spelling, (key, *near)))

    def _outweighs(self, one: str, other: str) -> bool:
        """Between equals the dictionary decides: «Условные сети» against «Усповные сети»."""
        if self._weight(one) >= 2 * self._weight(other) or (self._sure[one] and not self._sure[other]):
            return True
        words = [set(WORD.findall(fold(self._spelling(key)))) for key in (one, other)]
        return all(map(is_russian, words[0] - words[1])) and not all(map(is_russian, words[1] - words[0]))

    def _take(self, misread: str, right: str) -> None:
        self._settled = {key: right if settled == misread else settled for key, settled in self._settled.items()}
        self.doubtful.discard(self._spelling(misread))
        self.respelt.setdefault(self._spelling(right), []).append(self._spelling(misread))

    def _may_be_misread_as(self, right: str, seen: str) -> bool:
        most = 1 if self._sure[seen] else min(len(right) // 5, 3)
        return (
            len(right) >= _SHORTEST_TO_SETTLE
            and re.findall(r"\d", right) in (re.findall(r"\d", seen), None if self._sure[seen] else [])
            and (not (self._forms[right] and self._forms[seen]) or bool(self._forms[right] & self._forms[seen]))
            and count_slips(right, seen, most) <= most
        )

    def _spelt(self, match: re.Match[str]) -> str:
        key = self._settled.get(letters_and_digits(match["name"]))
        if key is None:
            return match[0]
        form = match["form"]
        if form and form not in _USUAL_FORMS:
            form = nearest(form, self._forms[key], most=1) or form
        return f"{form} " * bool(form) + f"«{self._spelling(key)}»"
