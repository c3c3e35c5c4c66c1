"""The words that show a sentence could change a value or a day. All texts are folded."""

import re

from extractor.parsers.ledger.lexicon import beginnings
from extractor.patterns import regex

RATE_WORDS = r"(?<!по )\b(?:тариф|ставк|ставок|надбав|цен(?:[аыуе]|ам|ами|ах)?\b)"
"""A pattern for «тарифы», «ставка», «цен». Not for the «по тарифам» of a regulator's name."""

_ALTERS = beginnings(
    """коэффициент множител умнож делит делят скидк льгот наценк доплат процент вдвое втрое двойн удва удво утраив
    утро кратн половин полтора увелич уменьш сниж сниз пониж повыш повыс завыш заниж минус плюс дороже дешевле
    индексиру проиндекс округл вычет вычит прибав нуле нулю нуля бесплатн безвозмезд освобожда освободи пересчит
    перерасч поменя замораж заморо тысяч копейк копеек"""
)
_ENDS_FORCE = beginnings(
    """утрат утрач отменен отменит отменя приостан прекрат прекращ недейств продле продли отлож отсроч перенес
    перенос истека истекл теряет теряют потерял аннулир возобнов"""
)
# Verbs only: titles of acts are full of «применения» and «действующим».
_APPLIES = beginnings(
    """применяет применяют применять применить действует действуют действовать вступает вступают вступил вступить
    распростран взима оплачивает оплачивают начисля считает считают считать читать равен равна равны равно
    составляет составляют принимает принимают устанавливает устанавливают установить подлеж использует используют
    заменя замени сохраня рассчитывается рассчитываются производится производятся платят плати"""
)
_EXCLUDES = frozenset(("не", "только", "лишь", "кроме", "исключением", "исключительно"))
_SETS_A_CONDITION = r"если|условии|случае|пока|вместо|до|после|впредь|временно|месяц\w*|недел\w+|дней"
_MONTH = r"январ|феврал|март|апрел|ма[йяе]\b|июн|июл|август|сентябр|октябр|ноябр|декабр"
# «мая», «квартале», «1.07.25», «2025». Not «маяк» or «20250».
_TIME = rf"\b(?:{_MONTH}|полугоди|квартал|\d\d?\.\d\d\.\d\d|20\d\d\b)"
# «с », «до 15 », «в первом » at the end of a text. Not «от ».
_LEADS_UP_TO_A_DAY = regex(r"\b(?:со?|до|по|после|ранее|позднее|во?|на|кроме) (?:\d\d? )?(?:\w+ )?$")
# «1,07», «0.9», «12 %», «3 раза», «1/2». Not the numbers «3.1» and «45/12».
_AMOUNT = r"\d+,\d|0\.\d|[\d.]+ ?(?:%|руб|коп|раз|проц|тыс)|\d+/\d\b|%"


def speaks_of_rates(text: str) -> bool:
    return re.search(RATE_WORDS, text) is not None


def alters_a_value(word: str) -> bool:
    """«множитель», «уменьшаются», «вдвое»."""
    return word.startswith(_ALTERS)


def ends_force(word: str) -> bool:
    """«утратил», «приостановить», and also «продлить»."""
    return word.startswith(_ENDS_FORCE) or word == "истек"


def applies(word: str) -> bool:
    """«применяется», «действуют», «равен»."""
    return word.startswith(_APPLIES)


def excludes(word: str) -> bool:
    return word in _EXCLUDES


def sets_a_condition(word: str) -> bool:
    """«если», «до», «на три месяца»."""
    return re.fullmatch(_SETS_A_CONDITION, word) is not None


def names_a_time(words: str) -> bool:
    """«01.08.2024», «2025», «августа», «полугодии»."""
    return re.search(_TIME, words) is not None


def sets_a_day(before: str) -> bool:
    """For the text before a date: «с», «до», «по». A newspaper's «от» or a bare date sets none."""
    return _LEADS_UP_TO_A_DAY.search(before) is not None


def is_an_amount(rest: str) -> bool:
    """For the text from a word on: «0,93», «7 %», «550 руб.». Not a page's or a clause's number."""
    return re.match(_AMOUNT, rest) is not None


def is_harmful(text: str, start: int, end: int) -> bool:
    """Whether the word between these positions is an amount, or applies, alters or ends something."""
    word = text[start:end]
    if word[0].isdecimal() or word == "%":
        return is_an_amount(text[start : end + 8])
    return alters_a_value(word) or ends_force(word) or applies(word)
