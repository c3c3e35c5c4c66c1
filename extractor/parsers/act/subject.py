"""What a document is about: our tariffs, a method for them, or something else."""

import re

from extractor.model.codes import Kind

_OURS = re.compile(
    r"котлов|сбытов\w+ надбав|надбавк\w+ гарантирующ|услуг\w* по передаче (?:эл|э/э)|передачу электр|взаиморасчет"
    r"|(?:тариф|цен)\w*\)? (?:.{0,80} )?на электр(?:ическую |о)энергию|конечн\w+ регулируем"
)
_FOREIGN = re.compile(
    r"технологическ\w+ присоединени|стандартизированн\w+ тарифн|водоснабжени|водоотведени|питьев\w+ вод|"
    r"(?:горяч|техническ)\w+ вод"
    r"|сточн\w+ вод|теплов\w+ энерги|теплоносител|теплоснабжени|\bгаза?\b|коммунальн\w+ отход|\bтко\b"
    r"|жил\w+ помещени|перевозк"
    r"|инвестиционн\w+ программ|предельн\w+ (?:\(?м\w+ и (?:\(или\) )?м\w+\)? )?уровн\w+ тарифов"
)
_REVENUE_ONLY = re.compile(r"необходим\w+ валов|долгосрочн\w+ параметр|\bнвв\b")
_PROPOSAL = re.compile(
    r"предложени\w\W+(?:\S+ ){0,8}?(?:о размере|об установлении|по установлению|на установление)|^\W*предложение\b"
)
_METHOD = re.compile(
    r"\b(?:порядо?к\w? (?:определения|расчета|применения)|правил\w? [а-я]+ия|методическ\w+ (?:указан|рекоменд)"
    r"|основ\w? ценообразования|методик\w )"
)
_AMENDING = re.compile(
    r"внесении (?:\w+ )?(?:изменени|дополнени)|признании.{0,600}утративш|об отмене|о приостановлении|об изменении"
    r"|о корректировке.{0,300}внесении"
)


def is_amending(title: str) -> bool:
    return _AMENDING.search(title) is not None


def subject_of(title: str, opening: str, annex_titles: list[str], whole: str) -> Kind | None:
    """`rules` or `other`; None for a document that should hold, or change, tariffs of ours.

    All texts are folded. `opening` is the top of a document that has no title.
    """
    named = title or opening
    if _PROPOSAL.search(named):
        return Kind.OTHER
    ours, foreign, method = _OURS.search(named), _FOREIGN.search(named), _METHOD.search(named[:400])
    if method and not (ours and ours.start() < method.start()) and not (foreign and not ours):
        return Kind.RULES if "электр" in whole else Kind.OTHER
    if foreign and not (ours and ours.start() < foreign.start()):
        return Kind.OTHER
    annexes = [(_OURS.search(text), _FOREIGN.search(text) or _REVENUE_ONLY.search(text)) for text in annex_titles]
    in_annex = any(one and not (other and other.start() < one.start()) for one, other in annexes)
    revenue = _REVENUE_ONLY.search(named)
    if revenue and not in_annex and not (ours and ours.start() < revenue.start()) and "котлов" not in named:
        return Kind.OTHER
    if ours or in_annex:
        return None
    mentions = len(_OURS.findall(whole)) + (0 if title else whole.count("одноставочн") * ("вт" in whole))
    if len(_FOREIGN.findall(whole)) > mentions:
        return Kind.OTHER
    # OCR may have spoilt the words, but an act on tariffs with prices per kilowatt is not to be passed over.
    has_prices = "тариф" in title and re.search(r"руб\S{0,2} ?/ ?[км]вт", whole)
    return None if mentions or has_prices or is_amending(title) else Kind.OTHER
