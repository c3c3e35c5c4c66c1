"""Sentences that explain how the general rules work. Their wordings are endless, but their words are few."""

from extractor.parsers.ledger import signals
from extractor.parsers.ledger.lexicon import beginnings
from extractor.parsers.ledger.phrases import Stretch
from extractor.patterns import regex

_OF_PROCEDURE = beginnings(
    """определя определи понима означа явля относят выбир выбор выбра выбер самостоятельн вариант уведом заявлени заключ
    услови сторон исходя фактическ переданн потребленн зависимост позволя измеря почасов раздельн счетчик наличи
    дифференциров неотъемлем процесс котор сравнени аналог эталон рассчитан недискриминацион доступ особенност
    присоединены подключен установки проведени переход обеспеч рекомендов соблюд руководств требовани надлежащ
    включа вести подать необходимо своевременн многотарифн выставл счет
    квитанц показани коммерческ инфраструктур информаци"""
)
_VERBS = beginnings("производ осуществля рассчитыва применя оплачива использу устанавлива установить учитыва указыва")
_SMALL_WORDS = frozenset(("при", "под", "как", "что", "это", "эти", "друг", "другу", "быть", "может", "могут", "вн"))
_GENERAL_RULES = regex(
    r"основ\w* ценообразовани|основн\w+ положени|правил\w* (?:недискримин|предоставлени|государственного)"
    r"|методическ\w+ указани|(?:налогов|жилищн|гражданск)\w+ кодекс|законодательств"
)
# «Выбор варианта тарифа …», «Отнесение домов …», «Покупатели самостоятельно выбирают …».
_OPENS_WITH_PROCEDURE = regex(
    r"[\W\d]*(?:примечани\w[\W\d]*)?(?:(?:выбор|отнесение|порядок|ответственность|обязательства|указания|разъяснения"
    r"|информация|сведения|перечень|переход|поручить|способы|уровень напряжения|по (?:всем )?вопросам)\b"
    r"|\w+ (?:\w+ )?выбира[ею]т)"
)
# «применяются для населения», «оплачивают по тарифам прочих»: known words that hand the rates to someone,
# or make them depend on something.
_HANDS_RATES_OVER = regex(
    r"(?:примен|использу|устанавлива)\w+ (?:\w+ )?(?:для|к|ко|в отношении)\b"
    r"|\bпо (?:тариф|ставк|цен)\w+ (?:для|прочих|насел)|\bбез\b|\bпри условии|\bна уровне"
    r"|оплачива\w+ (?:\w+ )?ставк|(?:тариф|ставк|цен)\w* (?:определя|рассчитыва)[ею]тся (?!в соотв|согласно)"
)


def explains_procedure(unknown: list[Stretch], folded: str) -> bool:
    """It opens with a matter of procedure, cites the general rules, or has only words of contracts and meters."""
    words = [folded[start:end] for start, end in unknown if not _is_a_number(folded, start, end)]
    if _HANDS_RATES_OVER.search(folded):
        return False
    is_on_general_rules = _GENERAL_RULES.search(folded) and not (
        signals.speaks_of_rates(folded) and "применя" in folded
    )
    if (_OPENS_WITH_PROCEDURE.match(folded) or is_on_general_rules) and not any(
        _could_change_a_rate(folded, *word) for word in unknown
    ):
        return True
    own = {word for word in words if word.startswith(_OF_PROCEDURE)}
    has_others = any(not (word in own or word.startswith(_VERBS) or word in _SMALL_WORDS) for word in words)
    return not has_others and (len(own) > 1 or (bool(words) and _GENERAL_RULES.search(folded) is not None))


def _could_change_a_rate(folded: str, start: int, end: int) -> bool:
    """Unlike a bare verb, as in «отнесение к группам производится по паспорту»."""
    word = folded[start:end]
    if word[0].isdecimal() or word == "%":
        return not _is_a_number(folded, start, end)
    is_a_notice = folded.startswith(("не менее чем", "не позднее чем"), start)
    says_whom = folded.endswith("для ", 0, start) and not word.startswith(_OF_PROCEDURE)
    limits = signals.alters_a_value(word) or signals.ends_force(word) or signals.names_a_time(word)
    return limits or says_whom or (signals.excludes(word) and not is_a_notice)


def _is_a_number(folded: str, start: int, end: int) -> bool:
    """Of an article or a clause, and so neither an amount nor a day."""
    word = folded[start:end]
    return word.isdecimal() and not (signals.is_an_amount(folded[start : end + 8]) or signals.names_a_time(word))
