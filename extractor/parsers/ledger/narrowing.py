"""Conditions that are made of the lexicon's words alone: «Установить тарифы для предприятий транспорта»."""

import re
from collections.abc import Iterator

from extractor.model.codes import Form
from extractor.model.forms import FORMS
from extractor.parsers.ledger.extent import Extent
from extractor.parsers.ledger.phrases import Stretch
from extractor.parsers.ledger.sentences import Sentence
from extractor.parsers.vocabulary.filler import IN_TITLES, region_words, stems
from extractor.parsers.vocabulary.qualifiers import qualifier_in
from extractor.patterns import regex

# «для предприятий транспорта», up to four words. Not a purpose, as «для проведения расчетов», or «в отношении которых».
_FOR_WHOM = regex(
    r"\b(?:для|в отношении|в части) (?!цел[еи]|котор|(?:взаимо)?расчет|перехода|(?!населения)\w+[ае]ния\b)"
    r"(?:(?!согласно|(?:на|по|с|со|в|и)\b)[а-я]+\b ?){1,4}"
)
BY_OTHER_RATES = r"\b(?:на уровне|в размере) (?:\w+ )?(?:тариф|цен|став|надбав|действ|экономическ|установленн)\w+"
"""A pattern for «на уровне тарифов прошлого года»: the value is given by another."""
# «…, что тарифы временные», «тарифы не утверждены», «тариф ниже», «по ставкам прошлого года».
_REMARK = (
    r"\bчто (?:тариф|ставк|цен)|(?<!по )\b(?:тариф|ставк|цен)\w* (?:не [а-я]{4}|(?:ниже|выше|друг|ин)\w{0,2}\b)"
    r"|\bпо (?:тариф|ставк|цен)\w+ (?:прошл|предыдущ)"
)
# «тарифы для теплиц», «для теплиц тариф». A site's links name the persons in law.
_RATES_FOR = (
    r"(?:(?<!по )\bтариф\w* для |\bдля (?=\w+ тариф))(?!юридич|физич|частн|бизнес|официальн|опублик|размещ)(\w+)"
)


def narrowing_phrases(sentence: Sentence, extent: Extent) -> Iterator[Stretch]:
    """A clause or an act's title may name only those whom its forms, or the titles and labels of its tables, name."""
    forms = [FORMS[code] for code in extent.forms]
    if not forms or Form.FINAL_PRICE in extent.forms:
        return
    for match in _FOR_WHOM.finditer(sentence.folded):
        phrase = sentence.text[slice(*match.span())]
        if Form.SALES_MARKUP in extent.forms and "сетевых" in match[0] and "потер" in sentence.folded:
            continue  # The network companies that buy their losses are a group of this form.
        filler = f"{IN_TITLES} {region_words()} {' '.join(form.words for form in forms)}"
        unknown = [qualifier_in(phrase, filler, is_title=True, parties=form.parties) for form in forms]
        if all(unknown) and not stems(unknown[0]) - stems("для отношении части") <= stems(" ".join(extent.wordings)):
            yield match.span()


def remarks_on_rates(folded: str, odd: list[Stretch]) -> Iterator[Stretch]:
    """What a sentence on papers, offices or a site says of the rates in passing."""
    if not ("тариф" in folded or "ставк" in folded or "цен" in folded):
        return
    yield from (match.span() for match in re.finditer(_REMARK, folded))
    starts = {start for start, _ in odd}
    yield from (match.span(1) for match in re.finditer(_RATES_FOR, folded) if match.start(1) in starts)
