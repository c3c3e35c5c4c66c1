"""A cheap first test. Most acts have no editor's word, and then the long patterns are never compiled."""

from extractor.patterns import regex

# Each pattern of `words.py` has one of these. All start with a letter, which lets the search skip ahead.
_ANYWHERE = regex(
    r"утратил|утрачивает силу|прекратил|недействующ|не действует|не применя|не вступил|срок действия|окончание действия"
    r"|начало действия|изменения,? внесенные"
    r"|признан[аоы]?\b|приостановлен[аоы]?\b|отменен[аоы]?\b|исключен[аоы]?\b|изменен[аоы]?\b|введен[аоы]?\b"
    r"|дополнен[аоы]?\b|изложен[аоы]?\b|включен[аоы]?\b|в ред|ред\.|редакция|с изм|внесен(?:ы|ных) изменени"
    r"|учетом изменений|гарант\b|консультант|кодекс\W|см\. |\.ru|правовая поддержка"
    r"|верси\w+ документа|текст\w* документа"
)
_AT_THE_START = regex(
    r"\W*(?:действующий|действует|документ|назад|оглавление|дата (?:сохр|печ)|информация об|список изм|этот докум)"
)


def may_be_editors(folded: str) -> bool:
    return bool(_AT_THE_START.match(folded) or _ANYWHERE.search(folded))
