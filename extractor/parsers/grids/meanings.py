"""What the forms allow of headings that stand over or beside each other."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from extractor.model.codes import Component, Group
from extractor.model.components import unit_of
from extractor.model.dimensions.group import BUSINESS, POWER_GROUPS
from extractor.parsers.tables.labels import NEUTRAL_KINDS, Label
from extractor.parsers.vocabulary.facets import Facets, Heads
from extractor.russian.periods import Span

_SAME_ROLE = {"zones": "component", "zone": "component", "household": "group"}
"""«Дневная зона» stands beside «Одноставочный тариф», and «Садоводческие товарищества» beside «Население»."""


class Meaning(NamedTuple):
    """A heading without its words and its position."""

    facets: Facets
    note: str | None


def meaning_of(label: Label) -> Meaning:
    return Meaning(label.facets, label.text if label.is_remark else None)


def telling_kinds(facets: Facets) -> frozenset[str]:
    """The kinds by which a heading differs from those beside it. A unit or a year counts only where it is alone."""
    return _role(facets.kinds)


@lru_cache(maxsize=256)
def _role(kinds: frozenset[str]) -> frozenset[str]:
    kinds = kinds - NEUTRAL_KINDS or kinds
    return frozenset(_SAME_ROLE.get(kind, kind) for kind in (kinds - {"year"} if "span" in kinds else kinds))


def is_side_column(facets: Facets) -> bool:
    """A total, a volume, or words that no form knows: it may stand beside headings of any kind."""
    return facets.voltage is Heads.TOTAL or not facets.kinds - NEUTRAL_KINDS - {"aside"}


def agrees(inner: Facets, outer: Facets) -> bool:
    """Whether a heading can stand under another: of each kind that both have, it says the same or a part."""
    return all(
        inner.get(kind) == outer.get(kind) or _is_part(kind, inner.get(kind), outer.get(kind))
        for kind in inner.kinds & outer.kinds - NEUTRAL_KINDS - {"aside"}
    )


def narrows(inner: Facets, outer: Facets) -> bool:
    shared = inner.kinds & outer.kinds - NEUTRAL_KINDS - {"aside"}
    is_its_zone = bool(inner.zone and outer.zones and not outer.zone)
    return (is_its_zone or any(inner.get(kind) != outer.get(kind) for kind in shared)) and agrees(inner, outer)


def _is_part(kind: str, inner: Any, outer: Any) -> bool:
    if isinstance(inner, Span):
        return _lies_within(inner, outer)
    if kind == "group" and inner in POWER_GROUPS:
        return outer == BUSINESS or outer not in set(Group)
    if kind == "group" and outer == Group.POPULATION:
        return inner != BUSINESS and inner not in set(Group)
    # A broad label, such as «двухставочный тариф», gives way to its part even when it stands inside.
    return bool(Facets(**{kind: outer}).over(Facets(**{kind: inner})).get(kind) == inner)


def _lies_within(inner: Span, outer: Span) -> bool:
    if inner.start and outer.half:
        last = inner.end or inner.start
        return {1 + (day.month > 6) for day in (inner.start, last)} == {outer.half}
    if inner.start and inner.end and outer.start and outer.end:
        return outer.start <= inner.start and inner.end <= outer.end
    return False


def parts_expected(parent: Facets, children: Sequence[Meaning]) -> int | None:
    """How many columns a heading has, where it says so itself: «по трем зонам суток»."""
    return parent.zones if not parent.zone and all(child.facets.zone for child in children) else None


def unit_fits(facets: Facets) -> bool:
    if not isinstance(facets.component, Component) or facets.unit is None:
        return True
    return facets.unit.unit in (None, unit_of(facets.component))
