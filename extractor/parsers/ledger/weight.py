"""How much the words that nothing accounts for can matter."""

import re

from extractor.model.codes import Severity
from extractor.parsers.ledger import signals
from extractor.parsers.ledger.kinds.kind import Area
from extractor.parsers.ledger.lexicon import is_predicate
from extractor.parsers.ledger.narrowing import BY_OTHER_RATES
from extractor.parsers.ledger.phrases import Stretch, words_of_cited_acts
from extractor.parsers.ledger.procedure import explains_procedure
from extractor.parsers.ledger.sentences import Sentence

# «тарифы, установленные приказом № 300». Not «Основами ценообразования, утвержденными постановлением № 1178».
RATES_OF_ANOTHER_ACT = (
    r"(?:тариф|ставк|надбавк)\w*,? (?:ранее )?(?:установленн|утвержденн)\w+ "
    r"(?:приказ|постановл|решени)\w+\b(?! фас| фст| федеральн)"
)
# «Тарифы носят справочный характер», «корректируются ежеквартально», «сверх тарифа вносится плата».
_UNSETTLES_THE_RATES = (
    r"(?:справочн|ориентировочн|предварительн|рекомендательн)\w+ характер|корректиру[ею]тся|пересматрива[ею]тся"
    r"|сверх (?:\w+ )?(?:тариф|став|цен)|\bпо (?:тариф|ставк|цен)\w+ (?:прошл|предыдущ)"
)
# «для», «без», the short «г.» before a town, or an opening preposition: «В горах». Not «На него ссылаются».
_LIMITING_WORD = r"\b(?:для|при|только|кроме|без|не|г|п|с)\b|^(?:в|на|по) (?!него)"
# «Заречный район», «Сельские жители», «Промышленные предприятия». Not «Веселье».
_PLACE_OR_CONSUMERS = (
    r"район|округ|город|посел|\bсел[оаеь]|остров|\bзон|узел|территори|систем|населен|дом|хозяйств|предприят|организаци"
)
# A digit or a closing mark counts too: «Группа 2», «Прочие:». Not «Похожие документы».
_SAYS_WHOM = rf"{_LIMITING_WORD}|[.:]$|\d|{_PLACE_OR_CONSUMERS}"
_FACET_WORDS = ("ндс", "руб", "коп", "вн", "сн", "нн")
_LONG_DEFINITION = 100


def severity_of(unknown: list[Stretch], sentence: Sentence, in_final_price_form: bool) -> Severity | None:
    """An error if they could change a value or a day, a warning if only whose rates they are. None for a scrap."""
    folded = sentence.folded
    is_about_us = (
        signals.speaks_of_rates(folded)
        or sentence.area in (Area.NOTE, Area.TITLE)
        or re.search(r"в силу|действ|приложени|настоящ", folded) is not None
    )
    if explains_procedure(unknown, folded):
        return Severity.INFO
    if _changes_a_value(unknown, folded) or _changes_a_day(unknown, folded, is_about_us):
        return Severity.ERROR
    if is_about_us and _is_a_condition([folded[start:end] for start, end in unknown]):
        return Severity.ERROR
    if in_final_price_form and _is_a_rewording(unknown, folded):
        return Severity.INFO
    stands_by_a_table = sentence.area is Area.ANNEX and " " in folded and not _is_a_menu_item(sentence)
    if is_about_us or stands_by_a_table or re.search(r"плат|услуг|расчет|стоимост|потребител", folded):
        return Severity.WARNING
    has_a_verb = any(
        is_predicate(sentence.text[start:end]) and sentence.text[start].islower() for start, end in unknown
    )
    has_a_date = any(signals.names_a_time(folded[start:end]) for start, end in unknown)
    is_a_statement = (
        sentence.is_numbered
        or (sentence.area is Area.ANNEX and " " in folded)
        or has_a_verb
        or has_a_date
        or any(words_of_cited_acts(sentence.text, folded))
    )
    return Severity.INFO if is_a_statement else None


def _is_a_menu_item(sentence: Sentence) -> bool:
    """«Похожие документы», «О компании»: a few words that name no place, no consumers and no condition."""
    is_short_line = not sentence.in_table and sentence.text[:1].isupper() and sentence.folded.count(" ") < 4
    return is_short_line and not re.search(_SAYS_WHOM, sentence.folded)


def _changes_a_value(unknown: list[Stretch], folded: str) -> bool:
    denies = any(
        folded.startswith("не ", start) and signals.applies(folded[end + 1 : end + 20]) for start, end in unknown
    )
    return (
        denies
        or any(signals.is_harmful(folded, *word) for word in unknown)
        or bool(re.search(f"{RATES_OF_ANOTHER_ACT}|{BY_OTHER_RATES}|{_UNSETTLES_THE_RATES}", folded))
    )


def _changes_a_day(unknown: list[Stretch], folded: str, is_about_us: bool) -> bool:
    """An odd date, or an entry into force that is denied, limited or put off: «после согласования»."""
    times = [start for start, end in unknown if signals.names_a_time(folded[start:end])]
    if times and (is_about_us or signals.sets_a_day(folded[: times[0]][-30:])):
        return True
    return "в силу" in folded and any(
        signals.excludes(folded[start:end])
        or folded.endswith(("после ", "дня ", "момента ", "даты ", "при "), 0, start)
        for start, end in unknown
    )


def _is_a_condition(words: list[str]) -> bool:
    """«кроме сетевых организаций» has one unknown word, and says only whose rates they are. «кроме зимы» says more."""
    excludes = len(words) > 1 and any(map(signals.excludes, words))
    return excludes or any(signals.sets_a_condition(word) or word in _FACET_WORDS for word in words)


def _is_a_rewording(unknown: list[Stretch], folded: str) -> bool:
    """Regions reword the final-price form's long definitions, and OCR spoils them: one odd word there is no alarm."""
    return len(unknown) == 1 and len(folded) > _LONG_DEFINITION and not folded.endswith("для ", 0, unknown[0][0])
