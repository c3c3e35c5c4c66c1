"""Notice a figure that has lost a label: its neighbours have a kind of facet that it lacks."""

from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache

from extractor.model.dimensions import DIMENSIONS, HOUSEHOLD, ZONE, ZONE_COUNT
from extractor.model.dimensions.group import BUSINESS, POWER_GROUPS
from extractor.model.forms.rules import FormRules
from extractor.parsers.vocabulary.facets import Facets

# A price for the whole day stands beside those of the zones, so having no zone is no lack.
_KINDS = frozenset({"party", "counterparty", *(one.name for one in DIMENSIONS)} - {ZONE.name, ZONE_COUNT.name})


class Neighbours:
    """The figures of one component and for the same consumers, which all have the same kinds of facet.

    So the subsidy may have no half-year, and the population no voltage, beside a tariff that has both.
    """

    def __init__(self, labelled: Iterable[Facets], form: FormRules) -> None:
        self._form = form
        self._kinds: dict[object, set[str]] = defaultdict(set)
        for (component, consumers, classes), said in {(self._whose(one), _said(one)) for one in labelled}:
            self._kinds[component, consumers, classes] |= said
            self._kinds[component, consumers, None] |= said & {HOUSEHOLD.name}

    def have_more(self, facets: Facets) -> bool:
        return not self._kinds[self._whose(facets)] <= _said(facets)

    def _whose(self, facets: Facets) -> tuple[object, object, object]:
        group = facets.group
        is_business = group == BUSINESS or group in POWER_GROUPS or not (group or self._form.group)
        return facets.component, BUSINESS if is_business else self._form.group or group, facets.household


def _said(facets: Facets) -> frozenset[str]:
    span = facets.span
    return _kinds_and_parts(facets.kinds, bool(span and (span.start or span.end)), facets.group in POWER_GROUPS)


@lru_cache(maxsize=256)
def _kinds_and_parts(kinds: frozenset[str], has_dates: bool, has_power: bool) -> frozenset[str]:
    """The kinds of facet, and those that are only a part of one: the year of a period, the power of a group."""
    parts = {"period": "span" in kinds or "year" in kinds, "year": "year" in kinds or has_dates, "power": has_power}
    return kinds & _KINDS | {kind for kind, is_said in parts.items() if is_said}
