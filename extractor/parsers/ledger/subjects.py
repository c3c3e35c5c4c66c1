"""What a title or a sentence is about: our tariffs, or one of the subjects that stand beside them."""

import re

from extractor.parsers.ledger import signals
from extractor.parsers.vocabulary.facets import Aside
from extractor.patterns import regex

_OTHER_SUBJECTS: dict[str, str] = {
    Aside.HEAT: r"теплов\w+ энерги|теплоносител|теплоснабжени|\bгкал|по отоплению|на отопление",
    Aside.WATER: r"водоснабжени|водоотведени|(?:горяч|питьев|холодн|техническ|сточн)\w+ вод|\bгвс\b",
    Aside.GAS: r"(?:природн|сжиженн)\w+ газ|газоснабжени",
    Aside.WASTE: r"коммунальн\w+ отход|с отходами|\bтко\b",
    Aside.NORM: r"норматив\w* (?:потреблени|накоплени)|нормативами потреблени",
    Aside.CONNECTION: r"технологическ\w+ присоединени|стандартизированн",
    Aside.REVENUE: r"необходим\w+ валов|\bнвв\b",
    Aside.PARAMETERS: r"долгосрочн\w+ параметр|подконтрольн\w+ расход|уровн?\w+ (?:надежности|качества)",
    Aside.VOLUME: r"балансов\w+ показател|полезн\w+ отпуск|показатели для целей|планов\w+ объем\w* (?:пол|потр)",
    Aside.JUSTIFIED: r"экономическ\w+[ -]обоснован",
    "bounds of consumption ranges": r"диапазон(?:ы|ов) объемов потребления|социальн\w+ норм\w потребления",
    Aside.ZONE_HOURS: r"интервал\w* (?:тарифных )?зон",
    "investment programme": r"инвестиционн\w+ программ",
}
_ANY_OTHER_SUBJECT = "|".join(_OTHER_SUBJECTS.values())
_KEYS = (
    "тепло гкал отоплени вод гвс газ отход тко норм присоединени стандартиз валов нвв параметр подконтрольн надежности "
    "качества показател отпуск объем обоснован интервал инвестиционн"
)
_NAMES_ANOTHER_SUBJECT = regex(_ANY_OTHER_SUBJECT, needs=tuple(_KEYS.split()))
NEVER_PER_KILOWATT = frozenset(_OTHER_SUBJECTS) - {Aside.CONNECTION, Aside.JUSTIFIED, Aside.VOLUME}
"""The subjects whose tables have no prices per kilowatt or kilowatt-hour."""
# «тарифы на тепловую энергию», «плата за технологическое присоединение», or a subject that has factors of its own.
_SETS_ITS_OWN_FIGURES = (
    rf"(?:тариф|ставк|плат|цен|компонент)\w*\)? (?:\S+ ){{0,4}}?(?:на|за|по) (?:\S+ ){{0,4}}?(?:{_ANY_OTHER_SUBJECT})"
    rf"|норматив|стандартизированн|диапазон|{_OTHER_SUBJECTS[Aside.PARAMETERS]}"
)
_OUR_SUBJECT = (
    r"котлов|сбытов\w+ надбав|по передаче эл|индивидуальн\w+ тариф|на электр(?:ическую |о)энергию|одноставочн"
)


def other_subject(folded: str) -> str | None:
    """The subject that a title or a sentence names first, unless that is our tariffs."""
    found = _NAMES_ANOTHER_SUBJECT.search(folded)
    if found is None or names_our_subject(folded[: found.start()]):
        return None
    return next(name for name, words in _OTHER_SUBJECTS.items() if re.match(words, folded[found.start() :]))


def names_our_subject(folded: str) -> bool:
    return re.search(_OUR_SUBJECT, folded) is not None


def turns_to_our_rates(folded: str) -> bool:
    """For a sentence on another subject: «Для котельных, производящих тепловую энергию, тарифы снижаются»."""
    if names_our_subject(folded) or re.search(r"приложени\w+ (?:№|n)? ?\d.{0,300}(?:тся|ют)\b", folded):
        return True
    return signals.speaks_of_rates(folded) and any(
        signals.alters_a_value(word) or signals.ends_force(word) for word in folded.split()
    )


def alters_beside_a_subject(folded: str) -> bool:
    """«Организациям водоснабжения дается скидка 10 %» names water in passing: the discount may be on our rates."""
    has_a_factor = any(signals.alters_a_value(word) and "ени" not in word[-6:] for word in folded.split())
    return has_a_factor and not re.search(_SETS_ITS_OWN_FIGURES, folded)
