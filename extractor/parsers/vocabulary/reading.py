"""Read the facets of a label from its text."""

import re
from functools import lru_cache
from typing import Any

from extractor.model.codes import Component, Group, Voltage
from extractor.model.dimensions.group import BUSINESS
from extractor.parsers.vocabulary.asides import ASIDES
from extractor.parsers.vocabulary.components import COMPONENTS
from extractor.parsers.vocabulary.facets import ILLEGIBLE_PERIOD, NO_FACETS, Aside, Facets
from extractor.parsers.vocabulary.groups import (
    CONSUMER_WORDS,
    CONSUMERS,
    POWER,
    group_label,
    is_all_consumers,
    is_whole_population,
    names_no_group,
)
from extractor.parsers.vocabulary.households import find_households
from extractor.parsers.vocabulary.tiers import TIERS
from extractor.parsers.vocabulary.vat import VAT
from extractor.parsers.vocabulary.voltages import VOLTAGE_WORDS
from extractor.parsers.vocabulary.words import Mention
from extractor.parsers.vocabulary.zones import ZONE_COUNTS, ZONE_WORDS, find_hours
from extractor.patterns import regex
from extractor.russian.companies import find_companies
from extractor.russian.letters import fold, one_line
from extractor.russian.periods import find_halves, find_ranges, find_years
from extractor.russian.units import find_units

ANYWHERE = (ASIDES, VAT, TIERS)
"""Words that count wherever they stand in a label."""
BEFORE_AN_EXCEPTION = (VOLTAGE_WORDS, COMPONENTS, POWER, CONSUMERS, ZONE_COUNTS, ZONE_WORDS)
"""Words that do not count after «за исключением»: what follows it is what the label does not govern."""

LONG_LABEL = 250
"""A longer label is prose, and the periods, units and voltages that it mentions are not its own."""
NOT_IN_PROSE = frozenset(("span", "year", "unit", "voltage", "zone", "zones"))
ONE_OR_NONE = ("voltage", "zones", "zone", "tier")
"""A label that names two different values of such a kind gives neither."""

_EXCEPTION = regex(r"за исключением|\bкроме\b|не относящ|\b(?:без учета|с учетом)(?! ндс| налога)")
# A half-year with a digit where its year should be: «полугодие 2О25 г.». Not «полугодие этого года».
_SPOILT_YEAR = regex(r"полугоди\w (?=\S*\d)[^\s.,]{3,5}(?: ?г|$)")
# What is left of a half-year or a date: «1 полугодне», «попугодие», «01.О7.2025».
_SPOILT_PERIOD = regex(r"полуг|годие|\d\d ?[.,] ?\w\w ?[.,] ?20")
_LONGEST_LABEL = 6000
# Footnote marks such as «^{1}», «<2>», «*(3)» and «**», and the braces of scripts. Not the star of «кВт*ч».
_MARKS = regex(r"\^\{[^{}]{0,8}\}|<[\d*]{1,3}>|\*\(\d{1,2}\)|\*+(?![ ]?[чм])|[_^]\{|\}")


@lru_cache(maxsize=4096)
def plain_label(text: str) -> str:
    """On one line, without footnote marks and script braces."""
    return one_line(_MARKS.sub("", text[:_LONGEST_LABEL]))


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
    governed = _EXCEPTION.split(folded, maxsplit=1)[0]
    found += (mention for words in ANYWHERE for mention in words.find(folded))
    found += (mention for words in BEFORE_AN_EXCEPTION for mention in words.find(governed))
    found += [*find_households(folded), *find_hours(folded)]
    return tuple(sorted(found, key=lambda mention: mention.start))


def ambiguous_kinds(found: tuple[Mention, ...]) -> set[str]:
    """«ВН, СН-I» names no one voltage. «ВН-1 (ВН)» does, since a bracket only explains."""
    values: dict[str, set[object]] = {}
    for mention in found:
        if mention.kind in ONE_OR_NONE and (mention.kind != "voltage" or isinstance(mention.value, Voltage)):
            values.setdefault(mention.kind, set()).add(mention.value)
    kinds = {kind for kind, named in values.items() if len(named) > 1 and named != {Voltage.VN1, Voltage.VN}}
    return kinds | {"component"} if _joins_two_tariffs(found) else kinds


def _joins_two_tariffs(found: tuple[Mention, ...]) -> bool:
    """«Одноставочный тариф ставка на оплату потерь» is two labels that ran together."""
    named = {mention.value for mention in found if mention.kind == "component"}
    return Component.SET in named and not named.isdisjoint((Component.SET_S, Component.SET_P))


@lru_cache(maxsize=4096)
def classify(label: str, recognised: bool = False) -> Facets:
    """The facets of a table's label. Of two of one kind the first counts, unless it is only the broader."""
    facets, found = NO_FACETS, mentions(label)
    ignored = ambiguous_kinds(found) | (NOT_IN_PROSE if len(label) > LONG_LABEL else set())
    for mention in found:
        if mention.kind not in ignored and mention.kind != "hours":
            facets = _with(facets, mention)
    if facets.span and facets.span.start and not facets.year:
        facets = facets.replace(year=facets.span.start.year or None)
    if _has_illegible_period(label, facets, recognised):
        facets = facets.replace(span=ILLEGIBLE_PERIOD)
    facets = facets.replace(group=_group(label, facets))
    # Only a one-part tariff is cut into zones.
    return facets.replace(component=Component.SET) if facets.zones and not facets.component else facets


def _has_illegible_period(label: str, facets: Facets, recognised: bool) -> bool:
    span = facets.span
    if span is None:
        return len(label) < 60 and _SPOILT_PERIOD.search(fold(label)) is not None and "№" not in label
    if span.half:
        return not facets.year and _SPOILT_YEAR.search(fold(label[:LONG_LABEL])) is not None
    has_a_misread_date = not (span.start and span.end) and len(re.findall(r"\d{4,}", label)) > 1
    return recognised and has_a_misread_date


def _with(facets: Facets, mention: Mention) -> Facets:
    if mention.kind == "party" and facets.party:
        return facets.replace(counterparty=facets.counterparty or mention.value)
    if mention.kind == "span" and facets.span and facets.span.half is not None and mention.value.start:
        return facets.replace(span=mention.value)
    return facets.over(Facets(**{mention.kind: mention.value}))


def _group(label: str, facets: Facets) -> str | None:
    """A group without a code keeps its printed label, so that it never merges with another."""
    if facets.group not in (None, Group.POPULATION, BUSINESS) or facets.aside:
        return facets.group
    named = label
    for mention in reversed(mentions(label)):
        if mention.kind in ("party", "unit", "span", "year", "voltage"):
            named = named[: mention.start] + named[mention.end :]
    folded = _EXCEPTION.split(fold(named), maxsplit=1)[0]
    if facets.group is None and is_all_consumers(folded):
        return BUSINESS
    if facets.group == Group.POPULATION:
        if is_whole_population(folded, facets.component is not None):
            return Group.POPULATION
    elif facets.kinds & {"group", "component", "party"} or names_no_group(folded) or not CONSUMER_WORDS.search(folded):
        return facets.group
    return group_label(named)


@lru_cache(maxsize=256)
def caption_facets(caption: str) -> Facets:
    """A title is a sentence, so only what it names once, and not as an exception, governs the table."""
    label = plain_label(caption)[:2000]
    folded = fold(label)
    values: dict[str, list[Any]] = {}
    for mention in mentions(label):
        # «Единые тарифы … с учетом НВВ» only cites the revenue.
        is_cited = mention.kind == "aside" and re.search(r"единые|индивидуальные|сбытовые", folded[: mention.start])
        if (not is_cited or mention.value is Aside.JUSTIFIED) and mention.kind != "hours":
            values.setdefault(mention.kind, []).append(mention.value)
    spans = values.get("span", [])
    if len(spans) == 2 and spans[0].half and spans[1].start:
        del spans[0]
    once = {kind: found[0] for kind, found in values.items() if len(set(found)) == 1 or kind == "aside"}
    parties = values.get("party", [])
    if len(parties) == 2:
        once |= {"party": parties[0], "counterparty": parties[1]}
    powers = [group for group in values.get("group", []) if group != BUSINESS]
    if len(powers) == 1 and powers[0] not in (Group.POPULATION, Group.GRID_LOSSES):
        once["group"] = powers[0]
    return Facets(**once)
