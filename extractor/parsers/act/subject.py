"""What a document is about: our tariffs, a method for them, or something else. All texts here are folded."""

import re
from enum import Enum, auto
from typing import NamedTuple

from extractor.model.forms import FORMS
from extractor.patterns import regex

# «электрическую энергию», «электрическую и тепловую энергию» or «электроснабжение».
_POWER = r"(?:электр\w+ (?:(?:и |\()тепловую\)? )?энерги|электроэнерги|электроснабжени)"
# «Тарифы на отпуск электрической энергии» is ours. «Тарифы на перевозки электротранспортом» is not.
_OURS = regex(
    r"котлов|сбытов\w+ надбав|надбавк\w+ гарантирующ|услуг\w* по передаче (?:эл|э/э)|передачу электр|взаиморасчет"
    rf"|(?:тариф|\bцен)\w*\)? (?:.{{0,80}} )?(?:на|за) (?:(?:отпуск|поставку|продажу|тепловую и|услуг\w по) )?{_POWER}"
    r"|конечн\w+ регулируем|индивидуальн\w+ (?:цен\w* \()?тариф"
)
# «предельные уровни тарифов» or «предельных (минимальных и (или) максимальных) уровней тарифов».
_LIMITS = r"предельн\w+ (?:\(?м\w+ и (?:\(или\) )?м\w+\)? )?уровн\w+ тарифов"
_CONNECTION = r"технологическ\w+ присоединени|стандартизированн\w+ тарифн"
_WATER = r"водоснабжени|водоотведени|питьев\w+ вод|(?:горяч|техническ|холодн)\w+ вод|сточн\w+ вод"
_HEAT = r"теплов\w+ энерги|теплоносител|теплоснабжени"
_WASTE = r"коммунальн\w+ отход|\bтко\b"
# Another subject: «питьевую воду», «тепловую энергию» or «природный газ». Not «газета».
_FOREIGN = regex(
    rf"{_CONNECTION}|{_WATER}|{_HEAT}|\bгаза?\b|{_WASTE}|жил\w+ помещени|перевозк|инвестиционн\w+ программ|{_LIMITS}"
)
_REVENUE = regex(r"необходим\w+ валов|долгосрочн\w+ параметр|\bнвв\b")
# «Предложение ООО «Луч» о размере цен», or a text that opens with «Заявка». Not «по заявке потребителя».
_PROPOSAL = regex(
    r"(?:предложени|заявк|заявлени)\w\W+(?:\S+ ){0,8}?(?:о размере|(?:об|по|на) (?:установлени|утверждени))"
    r"|^\W*(?:предложение|заявка|заявление)\b"
)
# A company's «Расчет тарифа …», under its name at most. Not «для расчета тарифов» inside a title.
_CALCULATION = regex(
    r"(?:.{0,150}?(?:[»\"\d)]|\bгод[ау]?) )?(?:расчет|калькуляция|проект) (?:[а-я()]+ ){0,3}?(?:тариф|ставо?к|сбытов)"
)
# «Рассмотрев заявление об установлении тарифов» opens an act whose title is lost, and no proposal.
_PREAMBLE = regex(r"рассмотрев|рассмотрения|на основании|руководствуясь")
# «Порядок расчета», «Правила регулирования» or «Методические указания». Not «в установленном порядке».
_METHOD = regex(
    r"\b(?:порядо?к\w? (?:определения|расчета|применения)|правил\w? [а-я]+ия|методическ\w+ (?:указан|рекоменд)"
    r"|основ\w? ценообразования|методик\w )"
)
# In a federal act, looser words name a method too: «О ценообразовании» or «Правила». Not «правильность».
_FEDERAL_METHOD = regex(
    rf"{_METHOD.pattern}|о ценообразовании|об определении и применении|о функционировании|основны\w+ положени"
    r"|\bстандарт\w+ раскрыти|\bрегламент|\bправила?\b|\bпоряд(?:ок|ка)\b"
)
# «О внесении изменений», «О признании приказа утратившим силу» or «О продлении». Not «О внесении платы».
_AMENDING = regex(
    r"внесении (?:\w+ )?(?:изменени|дополнени)|признании.{0,600}(?:утративш|недейств)|об отмене|об изменении"
    r"|о (?:приостановлении|возобновлении|прекращении|продлении)|о корректировке.{0,300}внесении"
)
# «руб./кВт» or «руб. за МВт».
_PRICE_PER_KILOWATT = regex(r"руб\S{0,2} ?(?:/|за) ?[км]вт")
_PRICE_OF_ENERGY = regex(r"руб\S{0,2} ?(?:/|за) ?(?:1 )?[км]вт\W{0,3}ч")
# One row of a table of all utilities: «Электроснабжение | руб./кВт·ч | 4,50».
_ROW_OF_OUR_PRICE = regex(rf"{_POWER}\w*,? (?:\d+,\d+ )?\(?руб\S{{0,2}} ?(?:/|за) ?(?:1 )?квт")


class Subject(Enum):
    OURS = auto()
    METHOD = auto()
    PROPOSAL = auto()
    FOREIGN = auto()
    """Water, heat, connection fees and the like."""
    NO_TARIFFS = auto()
    """Revenue, long-term parameters, or nothing that is known."""


class Texts(NamedTuple):
    title: str
    opening: str
    """The top of the document, which stands for a missing title."""
    captions: list[str]
    """The tops of the annexes, or of a page's tables."""
    whole: str
    is_federal: bool
    has_heading: bool


def is_amending(title: str) -> bool:
    return _AMENDING.search(title) is not None


def named_subject(text: str) -> Subject | None:
    """The subject that a title or a caption names first."""
    patterns = {Subject.OURS: _OURS, Subject.FOREIGN: _FOREIGN, Subject.NO_TARIFFS: _REVENUE}
    found = {subject: match.start() for subject, words in patterns.items() if (match := words.search(text))}
    if Subject.FOREIGN in found and re.match(r"индивидуальн", text[found.get(Subject.OURS, len(text)) :]):
        return Subject.OURS if _OURS.search(text, found[Subject.OURS] + 1) else Subject.FOREIGN
    return min(found, key=found.__getitem__, default=None)


def is_foreign(text: str) -> bool:
    """Whether it names another subject, and none of ours."""
    return _FOREIGN.search(text) is not None and re.search(rf"{_POWER}|котлов|сбытов", text) is None


def subject_of(texts: Texts) -> Subject:
    title, whole = texts.title, texts.whole
    named = title or texts.opening
    # «ПРЕДЛОЖЕНИЕ» may stand on a line of its own, above what passes for a title.
    is_untitled = not title or title.startswith("о размере цен")
    if any(map(_PROPOSAL.search, [_PREAMBLE.split(texts.opening)[0], *texts.captions[:1]] if is_untitled else [title])):
        return Subject.PROPOSAL
    if not texts.has_heading and _CALCULATION.match(named):
        return Subject.PROPOSAL
    ours, first = _OURS.search(named), named_subject(named)
    method = (_FEDERAL_METHOD if texts.is_federal else _METHOD).search(named[:400])
    in_annex = any(
        named_subject(caption) is Subject.OURS and not _METHOD.search(caption[:60]) for caption in texts.captions
    )
    if method and not (ours and ours.start() < method.start()) and not (first is Subject.FOREIGN and not ours):
        return Subject.METHOD if "электр" in whole else Subject.FOREIGN
    if texts.is_federal and not in_annex and "электр" in whole and _approves_a_method(texts):
        return Subject.METHOD
    if first is Subject.OURS or (in_annex and (first is not Subject.FOREIGN or _PRICE_PER_KILOWATT.search(whole))):
        return Subject.OURS
    # A supplier's page may open with water or heat, and have electricity further down.
    is_on_the_page = _ROW_OF_OUR_PRICE.search(whole) or (_PRICE_OF_ENERGY.search(whole) and _OURS.search(whole))
    if not texts.has_heading and is_on_the_page and not re.search(_LIMITS, named):
        return Subject.OURS
    if first is Subject.NO_TARIFFS and "котлов" in named:
        return Subject.OURS
    if first is not None:
        return first
    if any(re.search(form.title, title) for form in FORMS.values()):
        return Subject.OURS
    mentions = len(_OURS.findall(whole)) + (0 if title else whole.count("одноставочн") * ("вт" in whole))
    if len(_FOREIGN.findall(whole)) > mentions:
        return Subject.FOREIGN
    # OCR may have spoilt the words, but tariffs with prices per kilowatt are not to be passed over.
    has_prices = re.search("тариф|ставк", named) and _PRICE_PER_KILOWATT.search(whole)
    return Subject.OURS if mentions or has_prices or is_amending(title) else Subject.NO_TARIFFS


def _approves_a_method(texts: Texts) -> bool:
    approved = re.finditer(r"утвердить (?:прилагаем\w+:? )?", texts.whole)
    starts = [*(texts.whole[verb.end() :][:80] for verb in approved), *(caption[:250] for caption in texts.captions)]
    return any(map(_FEDERAL_METHOD.search, starts))
