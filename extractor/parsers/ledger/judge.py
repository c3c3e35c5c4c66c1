"""Account for each word of one sentence."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from extractor.model.codes import Form, Severity
from extractor.model.forms import FORMS
from extractor.parsers.ledger import signals
from extractor.parsers.ledger.extent import Extent, facet_names
from extractor.parsers.ledger.kinds import kinds_of
from extractor.parsers.ledger.kinds.clauses import AMENDMENT, HEADING, SETS_TARIFFS
from extractor.parsers.ledger.kinds.forms import CAPTION, FINAL_PRICE_PROSE, RATE_SENTENCE
from extractor.parsers.ledger.kinds.kind import HOUSEHOLD_WORDS, Area, Leeway, SentenceKind
from extractor.parsers.ledger.lexicon import is_known
from extractor.parsers.ledger.narrowing import BY_OTHER_RATES, narrowing_phrases, remarks_on_rates
from extractor.parsers.ledger.phrases import (
    Stretch,
    company_names,
    fixed_phrases,
    region_names,
    symbols,
    words_of_cited_acts,
)
from extractor.parsers.ledger.sentences import Sentence
from extractor.parsers.ledger.subjects import alters_beside_a_subject, other_subject, turns_to_our_rates
from extractor.parsers.ledger.weight import RATES_OF_ANOTHER_ACT, severity_of
from extractor.parsers.vocabulary.filler import stem, stems
from extractor.parsers.vocabulary.vat import vat_included
from extractor.patterns import regex
from extractor.russian.letters import fold

_WORD = regex(r"[^\W\d_]+|\d+(?:[.,]\d+)*|%")
MAY_ORDER = regex("примен|действ|взима|вступ|утра[тч]|отмен|приост|прекра|множител|скидк|вдво|уменьша|снижа|повыша")
_CHARGED_ON_TOP = regex(r"(?:взима|начисля)ется (?:сверх|дополнительно)", needs=("ется сверх", "ется дополнительно"))
# «для применения тарифов с 1 марта»: a day for the rates, given in a clause on something else.
_RATES_FROM_A_DAY = r"(?:применени\w|ввести|введени\w) (?:\w+ ){0,2}(?:тариф|ставк|надбав|цен)\w* (?:с|до|по) \d.{0,20}"
# «14», «2.3.1». Not «2025» or «2,31».
_PAGE_OR_ROW_NUMBER = regex(r"\d{1,3}|\d\d?(?:\.\d\d?)+")


class Judgement(NamedTuple):
    kind: SentenceKind | None
    """None where the sentence is not understood."""
    unknown: tuple[Stretch, ...] = ()
    """The words that nothing accounts for."""
    severity: Severity | None = None
    """Of the finding that they call for; None if they call for none."""


class Surroundings(NamedTuple):
    """What is known about a sentence beside its own words."""

    extent: Extent
    """Of the rates that it can touch."""
    claimed: tuple[str, ...]
    """Its folded words and figures that a parser has read."""
    states_a_rate: bool
    clauses_cite_annexes: bool
    subject: str | None
    """The other subject that its annex or its part of a page is about."""
    is_among_rates: bool
    """Its annex has rates, whatever the subject of the table beside it."""
    before: SentenceKind | None
    """The kind of the sentence that it continues."""


def judge(sentence: Sentence, around: Surroundings) -> Judgement:
    """A sentence is understood if one kind accounts for all its words, or if several that allow no others do."""
    folded = sentence.folded
    in_form = Form.FINAL_PRICE in around.extent.forms and sentence.area in FINAL_PRICE_PROSE.areas
    odd = _odd_words(sentence.prose, in_form)
    if sentence.is_recognised:
        odd = _read_twice(odd, sentence)
    odd = _without(odd, _explained_anywhere(sentence, around))
    failures: list[list[Stretch]] = []
    strict: list[SentenceKind] = []
    for kind in _candidates(sentence, around, in_form):
        is_strict = kind.leeway is Leeway.KNOWN_WORDS
        left = _unknown_to([kind], odd, sentence, around) if is_strict else _harmful_to(kind, odd, sentence)
        if not left:
            return Judgement(kind)
        failures.append(left)
        strict += [kind] if is_strict and kind is not CAPTION else []
    if len(strict) > 1:
        failures.append(_unknown_to(strict, odd, sentence, around))
        if not failures[-1]:
            return Judgement(strict[0])
    # Known words can order something new: «<*> Для населения». With no odd word to point at, all of them count.
    unknown = min(failures, key=len) if failures else _without(odd, region_names(sentence.text, folded))
    unknown = sorted(unknown) or [(0, len(folded))]
    return Judgement(None, tuple(unknown), severity_of(unknown, sentence, in_form))


def order_in_a_label(sentence: Sentence, extent: Extent) -> Judgement | None:
    """For a label or a title that a parser has read: «(не применяется с 1 августа)», which no qualifier can express."""
    folded = sentence.folded
    verbs = [
        match
        for match in _WORD.finditer(folded)
        if MAY_ORDER.match(match[0]) and signals.is_harmful(folded, *match.span())
    ]
    for start, end in _without([verb.span() for verb in verbs], words_of_cited_acts(sentence.text, folded)):
        is_denied = folded.endswith("не ", 0, start)
        terms = [match.span() for match in re.compile(r"\d,\d|%|\b(?:с|до|по) \d").finditer(folded, end, end + 80)]
        if is_denied or _without(terms, extent.own_periods(folded)) or _changes_by_itself(folded[start:end]):
            return Judgement(None, ((start - 3 * is_denied, len(folded)),), Severity.ERROR)
    return None


def _changes_by_itself(word: str) -> bool:
    """Not «повышающий», which may only describe the figures."""
    return signals.ends_force(word) or (signals.alters_a_value(word) and "ющ" not in word)


def _odd_words(folded: str, in_form: bool) -> list[Stretch]:
    """Those that the lexicon lacks, and every number. The final-price form has pages of prose, so this is cached."""
    odd, position = [], 0
    for chunk in folded.split():
        position = folded.index(chunk, position)
        for start, end in _odd_words_of_chunk(chunk, in_form):
            odd.append((position + start, position + end))
        position += len(chunk)
    return odd


@lru_cache(maxsize=8192)
def _odd_words_of_chunk(chunk: str, in_form: bool) -> tuple[Stretch, ...]:
    own_words = FINAL_PRICE_PROSE.own_words if in_form else ()
    words = _WORD.finditer(chunk)
    return tuple(word.span() for word in words if not (word[0].startswith(own_words) or is_known(word[0])))


def _candidates(sentence: Sentence, around: Surroundings, in_form: bool) -> Iterator[SentenceKind]:
    """The kinds that the sentence may be of, the likeliest first."""
    folded, area = sentence.folded, sentence.area
    if around.states_a_rate:
        yield RATE_SENTENCE
    if in_form:
        yield FINAL_PRICE_PROSE
    if area is Area.AMENDMENT and "в силу" not in folded:
        yield AMENDMENT
    if subject := other_subject(folded):
        is_in_passing = (around.is_among_rates or not around.subject) and alters_beside_a_subject(folded)
        yield (
            SentenceKind(subject, "", leeway=Leeway.HARMLESS_WORDS)
            if is_in_passing
            else _on_another_subject(subject, folded)
        )
    # Where other clauses cite annexes, «Установить тарифы для населения на уровне прочих» sets something of its own.
    sets_its_own = around.clauses_cite_annexes and not re.search(r"приложени|прилага|пункт|таблиц|[:;]$", folded)
    yield from (
        one for one in kinds_of(folded, area, around.extent.forms) if not (one is SETS_TARIFFS and sets_its_own)
    )
    if before := around.before:
        if before.leeway is Leeway.ALL_WORDS:
            yield _on_another_subject(before.name, folded)
        elif before.leeway is Leeway.KNOWN_WORDS or not (before.own_phrases or signals.speaks_of_rates(folded)):
            yield before
    if around.subject and not (around.is_among_rates or signals.speaks_of_rates(folded)):
        yield _on_another_subject(around.subject, folded)
    elif around.subject and not (around.is_among_rates and (area is Area.NOTE or sentence.is_numbered)):
        yield SentenceKind(around.subject, "", leeway=Leeway.HARMLESS_WORDS)
    yield from (kind for kind in (HEADING, AMENDMENT, CAPTION) if area in kind.areas)
    if area is Area.NOTE and re.fullmatch(r"\W*(?:примечани\w)?[\W\d]*", folded):
        yield CAPTION


def _on_another_subject(subject: str, folded: str) -> SentenceKind:
    """Such text may have figures and orders of its own, until it turns to our rates."""
    return SentenceKind(subject, "", leeway=Leeway.HARMLESS_WORDS if turns_to_our_rates(folded) else Leeway.ALL_WORDS)


def _harmful_to(kind: SentenceKind, odd: list[Stretch], sentence: Sentence) -> list[Stretch]:
    """The words that a sentence of a tolerant kind must not have."""
    folded = sentence.folded
    if kind.leeway is Leeway.ALL_WORDS:
        return []
    harmful = [word for word in odd if signals.is_harmful(folded, *word) or folded[slice(*word)] == "только"]
    if (
        kind is HEADING
        and all(folded[start].isdecimal() for start, _ in harmful)
        and not signals.speaks_of_rates(folded)
    ):
        return []  # A site may show any figures above an act, such as the day's exchange rates.
    if kind is not AMENDMENT and ("примен" in folded or "вве" in folded):
        harmful += (match.span() for match in re.finditer(_RATES_FROM_A_DAY, folded))
    if kind is not AMENDMENT and (kind.signature or kind is HEADING):
        harmful += remarks_on_rates(folded, odd)
    harmful = _without(_without_own_words(harmful, kind, folded), _own_phrases(kind, folded))
    return _without(harmful, company_names(sentence.text))


def _unknown_to(
    kinds: list[SentenceKind], odd: list[Stretch], sentence: Sentence, around: Surroundings
) -> list[Stretch]:
    """The words that none of these kinds expects, and the known words that one of them objects to."""
    folded = sentence.folded
    if Form.HOUSEHOLD in around.extent.forms and any(kind.names_rates for kind in kinds):
        odd = [word for word in odd if not folded.startswith(HOUSEHOLD_WORDS, word[0])]
    for kind in kinds:
        odd = _without(_without_own_words(odd, kind, folded), _explained_by(kind, sentence, around.extent))
    if all(_is_scrap(folded, *word) for word in odd):
        odd = []
    objections = [kind.must_lack for kind in kinds if kind.must_lack]
    if any(kind.is_used for kind in kinds) and "нн" in folded:
        objections.append(RATES_OF_ANOTHER_ACT)
    with_vat = False if _CHARGED_ON_TOP.search(folded) else vat_included([folded])
    if with_vat is not None and around.extent.vat == {not with_vat}:
        objections.append(r"ндс|налог\w*")
    if any(kind.names_rates for kind in kinds):
        objections += [BY_OTHER_RATES] if "уровне" in folded or "размере" in folded else []
        if sentence.area in Area.BODY | Area.TITLE or sentence.in_table or SETS_TARIFFS in kinds:
            odd = [
                *odd,
                *_without(list(narrowing_phrases(sentence, around.extent)), _explained_anywhere(sentence, around)),
            ]
    return [*odd, *(match.span() for pattern in objections for match in re.finditer(pattern, folded))]


def _explained_anywhere(sentence: Sentence, around: Surroundings) -> Iterator[Stretch]:
    folded = sentence.folded
    for words in around.claimed:
        start = folded.find(words)
        while start >= 0:
            yield start, start + len(words)
            start = folded.find(words, start + len(words))
    yield from fixed_phrases(sentence.prose)
    yield from words_of_cited_acts(sentence.text, folded)


def _explained_by(kind: SentenceKind, sentence: Sentence, extent: Extent) -> Iterator[Stretch]:
    text, folded = sentence.text, sentence.folded
    yield from _own_phrases(kind, folded)
    yield from facet_names(folded) if kind.names_facets else extent.own_units(folded)
    if kind is FINAL_PRICE_PROSE:
        yield from symbols(text)
    yield from extent.own_periods(folded) if kind.names_rates else extent.whole_term(folded)
    yield from region_names(text, folded)
    if kind.names_rates:
        yield from company_names(text)
        yield from _words_of_forms(folded, extent)


def _words_of_forms(folded: str, extent: Extent) -> Iterator[Stretch]:
    """Those that a form declares as its own, so that a new form needs no entry in the lexicon."""
    known = stems(" ".join(FORMS[code].words for code in sorted(extent.forms)))
    words = (match.span() for match in _WORD.finditer(folded) if stem(match[0]) in known)
    return (word for word in words if not signals.is_harmful(folded, *word))


def _own_phrases(kind: SentenceKind, folded: str) -> Iterator[Stretch]:
    if kind.own_phrases:
        yield from (match.span() for match in re.finditer(rf"(?<![^\W\d])(?:{kind.own_phrases})[^\W\d]*", folded))


def _without_own_words(words: list[Stretch], kind: SentenceKind, folded: str) -> list[Stretch]:
    return [word for word in words if not folded.startswith(kind.own_words, word[0])]


def _without(words: list[Stretch], explained: Iterable[Stretch]) -> list[Stretch]:
    """Stops asking for explanations once every word has one: most sentences need few of the patterns."""
    left = dict(words)
    for start, end in explained if left else ():
        for position in [one for one in left if start <= one < end] if len(left) < end - start else range(start, end):
            left.pop(position, None)
        if not left:
            break
    return list(left.items())


def _read_twice(words: list[Stretch], sentence: Sentence) -> list[Stretch]:
    """In a scan, an unknown word that only one engine sees is taken for a misreading, unless it is harmful."""
    folded = sentence.folded
    others = fold("".join(rival for cell, _ in sentence.parts for rival in cell.rivals or ())).replace(" ", "")

    def counts(start: int, end: int) -> bool:
        word = folded[start:end]
        denies = word == "не" and re.match(r" [а-я]{4}", folded[end : end + 5]) is not None
        return (word in others and (len(word) > 3 or denies)) or signals.is_harmful(folded, start, end)

    return [word for word in words if counts(*word)]


def _is_scrap(folded: str, start: int, end: int) -> bool:
    """A page's or a row's number, or a stray letter."""
    word = folded[start:end]
    if not word[0].isdecimal():
        return len(word) == 1 and word != "%"
    is_short = _PAGE_OR_ROW_NUMBER.fullmatch(word) is not None
    return is_short and not signals.is_an_amount(folded[start : end + 8]) and not signals.names_a_time(word)
