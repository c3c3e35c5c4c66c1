"""Notice a figure that has lost a label: its neighbours have a kind of facet that it lacks."""

from collections import defaultdict
from collections.abc import Iterable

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
        for facets in set(labelled):
            self._kinds[self._whose(facets)] |= _said(facets)
            self._kinds[self._whose(facets.replace(household=None))] |= facets.kinds & {HOUSEHOLD.name}

    def have_more(self, facets: Facets) -> bool:
        return bool(self._kinds[self._whose(facets)] - _said(facets))

    def _whose(self, facets: Facets) -> object:
        is_business = facets.group in (BUSINESS, *POWER_GROUPS) or not (facets.group or self._form.group)
        consumers = BUSINESS if is_business else self._form.group or facets.group
        return facets.component, consumers, facets.household


def _said(facets: Facets) -> set[str]:
    """Its kinds of facet, and those that are only a part of one: the year of a period, the power of a group."""
    has_dates = facets.span and (facets.span.start or facets.span.end)
    has_power = facets.group in POWER_GROUPS
    parts = {"period": facets.span or facets.year, "year": facets.year or has_dates, "power": has_power}
    return {*(facets.kinds & _KINDS), *(kind for kind, is_said in parts.items() if is_said)}
