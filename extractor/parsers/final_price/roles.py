"""What a row's own label says that its figures are, and which power group they are for."""

import re
from collections import Counter
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from extractor.model.categories import MARKUP_OF
from extractor.model.codes import Component, Group
from extractor.model.components import NETWORK_COMPONENTS
from extractor.model.dimensions.group import FOUR_GROUPS, THREE_GROUPS
from extractor.parsers.final_price.positions import Step
from extractor.parsers.final_price.symbols import RowWording, symbol_name
from extractor.parsers.vocabulary import COMPONENTS, POWER

GroupHeadings = tuple[tuple[str, ...], tuple[str, ...]]


class RowKind(Enum):
    """Components that only the heading above the row tells apart."""

    NETWORK = auto()
    MARKUP = auto()
    RETAIL_PURCHASE = auto()
    OWN_COST = auto()


class Role(NamedTuple):
    family: RowKind | None = None
    symbol: Component | None = None
    in_words: bool = False
    """Spelt out, which scanners get right far more often than a symbol."""
    group: str | None = None
    first_class: bool = False
    """The symbol is СН,ЭМ, which only categories 1 and 2 use."""


_WORDS = {
    RowKind.RETAIL_PURCHASE: re.compile(r"взвешенн\w+ стоим|рынках по регулируемым ценам|прогнозным балансом"),
    RowKind.MARKUP: re.compile(r"бытов\w+ надбавк"),
    RowKind.OWN_COST: re.compile(r"удельн\w+ величин\w+ расходов на реализ"),
    RowKind.NETWORK: re.compile(r"тариф\w* на услуги по передаче"),
}
_FAMILIES = {
    **dict.fromkeys((*NETWORK_COMPONENTS, Component.T_SOD_ENES), RowKind.NETWORK),
    **dict.fromkeys(MARKUP_OF.values(), RowKind.MARKUP),
    Component.S_REK: RowKind.RETAIL_PURCHASE,
    Component.SN_ESO: RowKind.OWN_COST,
}


@lru_cache(maxsize=1024)
def role_of(wording: RowWording, is_heading: bool = False) -> Role:
    # A scanner gives a symbol as plain letters, so a short label is one too.
    symbols = wording.symbols or (wording.text if len(wording.text) < 45 else "")
    name = symbol_name(symbols.split(" ")[-1] if len(wording.prose.strip()) > 60 else symbols)
    symbol = name if isinstance(name, Component) else None
    group = next((mention.value for mention in POWER.find(symbols.replace("~", " "))), None)
    spelt = [(match.start(), family) for family, words in _WORDS.items() if (match := words.search(wording.prose))]
    if spelt and not (is_heading and len(wording.prose) > 600):
        family = min(spelt, key=lambda found: found[0])[1]
        if family is RowKind.OWN_COST and symbol in MARKUP_OF.values():
            family = RowKind.MARKUP  # A retailer that buys wholesale has its cost in the markup's place.
        own = next((mention.value for mention in POWER.find(wording.text)), None)
        return Role(family, symbol, True, own)
    if not is_heading and (named := next(COMPONENTS.find(wording.prose), None)) and named.value in NETWORK_COMPONENTS:
        return Role(RowKind.NETWORK, named.value, True)
    # Only a markup's symbol carries a power group.
    family_of_symbol = RowKind.MARKUP if group and wording.symbols else _FAMILIES.get(symbol) if symbol else None
    return Role(family_of_symbol, symbol, False, group, re.search(r"с[нч]\W{0,2}эм", symbols) is not None)


def mark_groups(steps: list[Step]) -> None:
    """Give each row the group heading above it, and say whether the next heading is the one due."""
    headings = _without_stray_groups([_group_headings(step) for step in steps])
    order = [group for group in Group if any(group in before + after for before, after in headings)]
    block: list[Step] = []
    current: tuple[str, ...] = ()

    def start(groups: tuple[str, ...], ends_section: bool = False) -> None:
        nonlocal block, current
        if groups == current and not ends_section:
            return
        if len(current) == 1:
            due = order[order.index(Group(current[0])) + 1 :][:1]
            for earlier in block:
                earlier.group_is_sure = not earlier.skipped and due == ([] if ends_section else list(groups))
        block, current = [], groups

    for step, (before, after) in zip(steps, headings, strict=True):
        if step.is_heading:
            start((), ends_section=True)
        if before:
            start(before)
        step.groups = current
        step.group_is_sure = bool(current) or not order
        block.append(step)
        if after:
            start(after)


def _without_stray_groups(headings: list[GroupHeadings]) -> list[GroupHeadings]:
    """A table has three power groups or four. A rare heading of the other set is a misreading."""
    counts = Counter(group for before, after in headings for group in before + after)
    of_three, of_four = counts[THREE_GROUPS[0]], max(counts[group] for group in FOUR_GROUPS[:2])
    stray = THREE_GROUPS[:1] if of_three * 3 < of_four else FOUR_GROUPS[:2] if of_four * 3 < of_three else ()
    return [((), ()) if {*before, *after} <= {*stray} else (before, after) for before, after in headings]


def _group_headings(step: Step) -> GroupHeadings:
    """The groups that a label names as headings, before and after the row's own figures."""
    wording = step.wording
    found = list(POWER.find(wording.prose)) if "т" in wording.prose and re.search(r"\d0", wording.prose) else []
    named = tuple(dict.fromkeys(mention.value for mention in found))
    if not named:
        return (), ()
    role = role_of(wording, step.is_heading) if step.walked.row.values else Role()
    if role.family is None:
        return (named if len(wording.equations) < 2 else named[-1:]), ()
    if role.family is RowKind.MARKUP and (role.in_words or not wording.symbols):
        return named[:1], named[1:][-1:]
    # «The next group's heading inside a cell»: it follows the symbol.
    leads = not wording.text[: found[0].start].strip(" -")
    return (named[:1], named[1:][-1:]) if leads else ((), named[-1:])
