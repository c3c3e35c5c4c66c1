"""The words of the forms: a label's text to its facets."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from functools import lru_cache
from typing import Any, NamedTuple

from extractor.model.codes import Component, Group, Voltage
from extractor.parsers.facets import BUSINESS, Facets, Heads
from extractor.russian.companies import find_companies
from extractor.russian.letters import fold, one_line
from extractor.russian.periods import Span, find_halves, find_ranges, find_years
from extractor.russian.units import find_units


class Mention(NamedTuple):
    start: int
    end: int
    kind: str
    value: Any


class Words:
    """Several meanings of one facet, found in one pass. Patterns must have no capturing groups."""

    def __init__(self, kind: str, meanings: dict[str, Any]) -> None:
        self._kind = kind
        self._values = list(meanings.values())
        self._pattern = re.compile("|".join(f"({pattern})" for pattern in meanings))

    def find(self, folded: str) -> Iterator[Mention]:
        for match in self._pattern.finditer(folded):
            yield Mention(*match.span(), self._kind, self._values[(match.lastindex or 1) - 1])


def _breakable(word: str) -> str:
    """Narrow cells break words anywhere: «односта- вочный»."""
    return "[ -]{0,2}".join(word)


COMPONENTS = Words(
    "component",
    {
        _breakable("одноставочн") + r"\w*": Component.SET,
        f"дву[хк]?[ -]?{_breakable('ставочн')}" + r"\w*": Heads.TWO_PART,
        rf"(?:ставк\w (?:тарифа )?)?(?:\b(?:за|на) |^){_breakable('содержани')}\w": Component.SET_S,
        r"(?:ставк\w (?:тарифа )?)?(?:(?:за|на) )?оплат\w (?:техн|потер|нормат)\w*"
        r"|ставк\w (?:(?:за|на) )?(?:потер|технол)\w*|технологическ\w+ расход\w?|^потери$": Component.SET_P,
        rf"ставк\w {_breakable('перекрестн')}\w*": Component.SUBSIDY,
    },
)
_MISREAD_COMPONENTS: dict[str, Component | Heads] = {
    "одноставочный": Component.SET,
    "за содержание": Component.SET_S,
    "оплату технологического": Component.SET_P,
    "ставка перекрестного": Component.SUBSIDY,
    "двухставочный": Heads.TWO_PART,
}
_DASH = r"[ .-]{0,3}"
VOLTAGES = Words(
    "voltage",
    {
        # Not the 1 of «ВН 1 862,42» or «ВН 1 полугодие».
        r"\bвн(?: ?- ?[1il]|[1il]| [1il](?! \d{3}| пол| п/г| кв))(?![\w,])|\bвысок\w+ перв\w+": Voltage.VN1,
        r"\bвн\b|\bвысок\w+ (?:уровень )?напряж\w+|^высокое$|^110 ?кв(?: и выше)?$": Voltage.VN,
        rf"\bсн{_DASH}(?:2|[1il|!і]{{2}}|[пиⅱ])(?![\w,|!])"
        r"|\bсредн\w+ (?:напряжение )?(?:втор\w+|ii\b|2\b)": Voltage.SN2,
        rf"\bсн{_DASH}[1il|!іⅰ](?![\w,|!])|\bсредн\w+ (?:напряжение )?(?:перв\w+|i\b|1\b)": Voltage.SN1,
        r"^(?:27,5 ?- ?)?35 ?кв$": Voltage.SN1,
        r"^(?:от )?(?:1|6|10|20) ?(?:[-/(]|до) ?(?:1|6|10|20)\)? ?кв$": Voltage.SN2,
        r"^(?:0[,.]4|до 1|ниже 1) ?кв(?: и ниже)?$": Voltage.NN,
        rf"^сн(?:{_DASH}\S{{1,2}})?$": Heads.MEDIUM_VOLTAGE,
        r"\bнн\b|\bнизк\w+ (?:уровень )?напряж\w+|^низкое$": Voltage.NN,
        r"^(?:всего|итого)\b|\bвсего(?= +вн)|(?<=нн )всего\b|, всего$": Heads.TOTAL,
    },
)
POWER = Words(
    "group",
    {
        r"(?:от ?)?150\D{0,16}670": Group.FROM_150KW_TO_670KW,
        r"(?:от ?)?670\D{0,16}10(?: ?м| ?000 ?к)": Group.FROM_670KW_TO_10MW,
        r"(?:(?:не ?)?менее|более|свыше|от|[>≥]) ?10(?: ?м| ?000 ?к)|10 ?мвт и (?:более|выше)": Group.GE_10MW,
        r"(?<!не )(?<!не)(?:менее|до|<) ?150(?!\d)": Group.LT_150KW,
        r"(?<!не )(?<!не)(?:менее|до|<) ?670(?!\d)": Group.LT_670KW,
    },
)
_GROUP_WORD = r'(?:тарифная группа (?:потребителей )?[«"]?)?'
_NETWORK_COMPANIES = r"(?:сетев\w+ организаци|организаци\w+, оказыв)"
_CONSUMERS = Words(
    "group",
    {
        _GROUP_WORD + rf"(?:{_NETWORK_COMPANIES}.{{0,130}}?|компенсаци\w+ (?:\w+ )?)потер\w+": Group.GRID_LOSSES,
        r"^(?:территориальные )?сетевые организации$|^тсо$": Group.GRID_LOSSES,
        _GROUP_WORD + r"\bнаселени\w+": Group.POPULATION,
        _GROUP_WORD + r'\bпрочи\w{1,2}[»"]? потребител\w+|^прочие$|потребител\w+ всех (?:тарифных )?групп': BUSINESS,
    },
)
_NOT_IN_FORCE = re.compile(
    r"экономическ\w+[ -]обоснован|величин\w+,? (?:перекрест|используем)|\bнвв\b|необходим\w+ валов"
    r"|долгосрочн\w+ параметр|^(?:планов\w+ )?объем\w?(?! потреб)\b|полезн\w+ отпуск|^заявленн\w+ мощност"
    r"|^справочно\W+(?!ставка перекр)\w|^показатели для целей|доходност\w+ продаж|коэффициент\w? параметров"
)
PAYS = re.compile(r"плательщик|заказчик|оплачивающ|(?:получател|потребител)\w+ услуг")
IS_PAID = re.compile(r"получател\w+\b(?! услуг)|исполнител|организаци\w+,? оказывающ")
_EXCEPTION = re.compile(r"за исключением|\bкроме\b|не относящ|\bбез учета(?! ндс)|\bс учетом(?! ндс)")
CONSUMER_WORDS = re.compile(
    r"потребител|населени|граждан|организаци|товариществ|\bлица\b|объединени|кооператив|производител|предприяти"
    r"|абонент|садовод|огородн|религиоз|бюджетн|осужденн|покупател"
)
_POPULATION_IN_GENERAL = re.compile(
    r"\([^()]{0,200}\)|населени\w+|приравненн\w+|категори\w+|потребител\w+|тариф\w*|групп\w|сбытов\w+|надбавк\w"
    r"|указ\w+|\b(?:и|к|нему|ним|ней|для|без|с|учет\w+|ндс|ставка)\b|[\W\d]"
)
_SPOILT_YEAR = re.compile(r"полугоди\w (?=\S*\d)[^\s.,]{3,5}(?: ?г|$)")
_LONG_LABEL = 250
_LONGEST_LABEL = 3000
_SCRIPTS = re.compile(r"\^\{[^{}]{0,8}\}|<[\d*]{1,3}>|\*+(?![ ]?[чм])|[_^]\{|\}")


def plain_label(text: str) -> str:
    """On one line, without footnote marks and script braces."""
    return one_line(_SCRIPTS.sub("", text[:_LONGEST_LABEL]))


@lru_cache(maxsize=4096)
def mentions(label: str) -> tuple[Mention, ...]:
    """Everything that a plain label names, from left to right."""
    folded = fold(label)
    found = [Mention(name.start, name.end, "party", name.name) for name in find_companies(label)]
    for company in found:
        folded = folded[: company.start] + " " * (company.end - company.start) + folded[company.end :]
    found += [Mention(*match.span(), "unit", unit) for unit, match in find_units(folded)]
    found += [Mention(*match.span(), "span", span) for span, match in (*find_ranges(folded), *find_halves(folded))]
    found += [Mention(*match.span(), "year", years[0]) for years, match in find_years(folded) if len(years) == 1]
    found += [Mention(*match.span(), "not_in_force", True) for match in _NOT_IN_FORCE.finditer(folded)]
    found += VOLTAGES.find(folded)
    # What follows «за исключением» is what the label does not govern.
    governed = _EXCEPTION.split(folded, maxsplit=1)[0]
    for words in (COMPONENTS, POWER, _CONSUMERS):
        found += words.find(governed)
    return tuple(sorted(found, key=lambda mention: mention.start))


@lru_cache(maxsize=4096)
def classify(label: str, recognised: bool = False) -> Facets:
    """The facets of a table's label. Of two of one kind the first counts, unless it is only the broader."""
    facets = Facets()
    for mention in mentions(label):
        if len(label) <= _LONG_LABEL or mention.kind not in ("span", "year", "unit", "voltage"):
            facets = _with(facets, mention)
    if recognised and facets.component is None:
        facets = facets._replace(component=_misread_component(fold(label)))
    if facets.span and facets.span.start and not facets.year:
        facets = facets._replace(year=facets.span.start.year or None)
    if _has_illegible_period(label, facets, recognised):
        facets = facets._replace(span=Span())
    is_population = recognised and _is_misread_population(fold(label))
    return facets._replace(group=Group.POPULATION if is_population else _group(label, facets))


def _has_illegible_period(label: str, facets: Facets, recognised: bool) -> bool:
    """Or the act's term would stand in for what is printed."""
    span = facets.span
    if span is None:
        if len(label) < 60 and re.search(r"полуг|годие|\d\d ?[.,] ?\w\w ?[.,] ?20", fold(label)):
            return True
        # «попуголие 2026 года» is no whole year.
        return recognised and facets.kinds == {"year"} and len(label) < 30 and bool(re.search(r"[^\W\d]{6}", label))
    if span.half:
        return not facets.year and _SPOILT_YEAR.search(fold(label[:_LONG_LABEL])) is not None
    # A range with one of its dates misread.
    return recognised and not (span.start and span.end) and len(re.findall(r"\d{4,}", label)) > 1


def _is_misread_population(folded: str) -> bool:
    """Or a slip of one letter would make it a group of its own."""
    usual = "население и приравненные к нему категории потребителей"
    return abs(len(folded) - len(usual)) < 9 and SequenceMatcher(None, usual, folded).ratio() > 0.86


def _with(facets: Facets, mention: Mention) -> Facets:
    if mention.kind == "party" and facets.party:
        return facets._replace(counterparty=facets.counterparty or mention.value)
    if mention.kind == "span" and facets.span and facets.span.half is not None and mention.value.start:
        return facets._replace(span=mention.value)
    return facets.over(Facets(**{mention.kind: mention.value}))


def _misread_component(folded: str) -> Component | Heads | None:
    import regex  # Only scans need fuzzy matching.

    for words, component in _MISREAD_COMPONENTS.items():
        if regex.search(f"(?:{words}){{e<=2}}", folded[:80]):
            return component
    return None


def _group(label: str, facets: Facets) -> str | None:
    """A group without a code keeps its printed label, so that it never merges with another."""
    if facets.group not in (None, Group.POPULATION, BUSINESS) or facets.not_in_force:
        return facets.group
    named = label
    for mention in reversed(mentions(label)):
        if mention.kind not in ("group", "component"):
            named = named[: mention.start] + named[mention.end :]
    folded = _EXCEPTION.split(fold(named), maxsplit=1)[0]
    if re.fullmatch(r"\W*(?:все |остальные |иные )?потребители\W*", folded) and facets.group is None:
        return BUSINESS
    if facets.group == Group.POPULATION:
        general = facets.component or not _POPULATION_IN_GENERAL.sub("", folded.split(":")[0])
        if general and not re.match(r"\W*(?:потребители|категории потребителей)?,? ?приравн", folded):
            return Group.POPULATION
    elif facets.group or facets.component or facets.party or is_filler(folded) or not CONSUMER_WORDS.search(folded):
        return facets.group
    return group_label(named)


def group_label(label: str) -> str:
    return one_line(label).strip(" -–—,:;.")[:300]


def is_filler(folded: str) -> bool:
    """A label that heads rows or columns without telling them apart."""
    return (
        re.match(
            r"\W*(?:$|\w{1,2}\W*$|тариф|единые|цен[аы]\b|ставк|услуг|сбытов|индивидуальн|диапазон\w* напр|уров|значени"
            r"|размер|в том числе|в т\. ?ч|величин|период|по сетям|без (?:учета )?ндс|электрическ|групп\w "
            r"(?:\w+ )?потреб)",
            folded,
        )
        is not None
    )


def caption_facets(caption: str) -> Facets:
    """A title is a sentence, so only what it names once, and not as an exception, governs the table."""
    label = plain_label(caption)[:2000]
    folded = fold(label)
    values: dict[str, list[Any]] = {}
    for mention in mentions(label):
        cited = mention.kind == "not_in_force" and re.search(r"единые|индивидуальные|сбытовые", folded[: mention.start])
        if not cited or "обоснован" in folded[mention.start : mention.end]:
            values.setdefault(mention.kind, []).append(mention.value)
    spans = values.get("span", [])
    if len(spans) == 2 and spans[0].half and spans[1].start:
        del spans[0]
    once = {kind: found[0] for kind, found in values.items() if len(set(found)) == 1}
    parties = values.get("party", [])
    if len(parties) == 2:
        once |= {"party": parties[0], "counterparty": parties[1]}
    powers = [group for group in values.get("group", []) if group != BUSINESS]
    if len(powers) == 1 and powers[0] not in (Group.POPULATION, Group.GRID_LOSSES):
        once["group"] = powers[0]
    return Facets(**once)
