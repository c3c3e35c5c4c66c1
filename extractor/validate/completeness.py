"""The places that a form must fill, given the columns, groups and components that it shows."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from itertools import product
from operator import itemgetter
from typing import Any

from extractor.model.categories import MARKUP_CLASSES
from extractor.model.codes import Component, Form, Grid, Voltage
from extractor.model.components import NETWORK_COMPONENTS, categories_of
from extractor.model.dimensions import DIMENSIONS, GROUP, TIER, ZONE, ZONE_COUNT
from extractor.model.dimensions.dimension import Dimension
from extractor.model.dimensions.group import FOUR_GROUPS, POWER_GROUPS, THREE_GROUPS
from extractor.model.dimensions.voltage import VOLTAGES
from extractor.model.dimensions.zone import ZONES
from extractor.model.forms import FORMS
from extractor.model.forms.rules import FormRules
from extractor.model.period import Period
from extractor.model.place import POSITIONS, Coordinates, Place, with_values
from extractor.model.reading import Draft

_PAIRED = ((Component.SET_S, Component.SET_P), (Component.PRICE_E, Component.PRICE_M))

_Shown = dict[tuple[Component, Coordinates], set[Period]]
"""The periods of each rate of one kind of consumer."""


def missing_places(draft: Draft, filled: Collection[Place]) -> tuple[list[Place], list[Place]]:
    """Those that the form requires, and those that it only suggests."""
    if draft.schedule.partial:
        return [], []
    form = FORMS[draft.schedule.form]
    is_final = form.code is Form.FINAL_PRICE
    expected = {*(_of_final_price(draft, filled) if is_final else _of_table(form, filled))}
    expected |= draft.awaited
    missing = sorted((place for place in expected - draft.blanks if place not in filled), key=Place.order)
    if not missing:
        return [], []
    columns = {(place.coordinates, place.period) for place in filled if place.component in NETWORK_COMPONENTS}

    def is_required(place: Place) -> bool:
        has_column = (
            is_final or place.component not in NETWORK_COMPONENTS or (place.coordinates, place.period) in columns
        )
        return form.is_required(place) and has_column

    return [place for place in missing if is_required(place)], [place for place in missing if not is_required(place)]


def _of_final_price(draft: Draft, filled: Collection[Place]) -> Iterator[Place]:
    periods = draft.periods | {place.period for place in filled}
    kinds = {(place.component, place.categories) for place in filled}
    if (Component.SN_E, MARKUP_CLASSES[0]) in kinds or (Component.SN_E, MARKUP_CLASSES[1]) in kinds:
        kinds |= {(Component.SN_E, one) for one in MARKUP_CLASSES if set(one) & draft.shown_categories}
    voltages = {place.voltage for place in filled if place.voltage} or {*VOLTAGES}
    if draft.schedule.grid is Grid.REGIONAL and any(place.voltage for place in filled):
        for component in NETWORK_COMPONENTS:
            if set(categories := categories_of(component, draft.categories)) & draft.shown_categories:
                kinds.add((component, categories))
    for component, categories in kinds:
        groups = _whole_set({place.group for place in filled if place.component is component}) or {None}
        levels: Collection[Voltage | None] = voltages if component in NETWORK_COMPONENTS else [None]
        for voltage, group, period in product(levels, groups, periods):
            yield Place.of(component, period, categories, voltage=voltage, group=group)


def _whole_set(groups: set[str | None]) -> set[str | None]:
    if len(groups & POWER_GROUPS) < 2:
        return groups
    return groups | {*(FOUR_GROUPS if groups & {*FOUR_GROUPS[:2]} else THREE_GROUPS)}


def _of_table(form: FormRules, filled: Collection[Place]) -> Iterator[Place]:
    """For one kind of consumer, every rate has every period, and every code of the dimensions that cross it."""
    crossing = [one for one in form.dimensions if one.crosses_rates or (one is GROUP and form.has_all_groups)]
    for shown in _by_consumer(filled, crossing):
        codes = [{coordinates[POSITIONS[one]] for _, coordinates in shown} for one in crossing]
        codes = [_whole_set(own) if one is GROUP else own for one, own in zip(crossing, codes, strict=True)]
        periods: set[Period] = set().union(*shown.values())
        covered: dict[object, set[Period]] = defaultdict(set)
        for (component, coordinates), own_periods in shown.items():
            covered[component, coordinates[POSITIONS[GROUP]]] |= own_periods
        for (component, of_tariff), *values in product(_tariffs(form, shown), *codes):
            coordinates = with_values(of_tariff, zip(crossing, values, strict=True))
            group = coordinates[POSITIONS[GROUP]]
            for period in periods.difference(shown.get((component, coordinates), ())):
                if period in covered[component, group] or not any(map(period.overlaps, covered[component, group])):
                    yield Place(component, coordinates, period, form.categories(component, group))


def _by_consumer(filled: Collection[Place], crossing: list[Dimension[Any]]) -> Iterable[_Shown]:
    apart = [index for index, one in enumerate(DIMENSIONS) if one not in crossing and one not in (ZONE_COUNT, ZONE)]
    consumer_of = itemgetter(*apart)
    tiered = {place.period for place in filled if place.coordinates[POSITIONS[TIER]]}
    by_consumer: dict[object, _Shown] = defaultdict(lambda: defaultdict(set))
    for component, coordinates, period, _ in filled:
        # Ranges of volume may begin in mid-year, so a period has them all or none.
        by_consumer[consumer_of(coordinates), period in tiered][component, coordinates].add(period)
    return by_consumer.values()


def _tariffs(form: FormRules, shown: _Shown) -> Iterator[tuple[Component, Coordinates]]:
    """Each component and zone that a consumer's rates show, or that must stand beside one that they show."""
    tariffs = {(component, coordinates[POSITIONS[ZONE_COUNT]]) for component, coordinates in shown}
    components = {component for component, _ in tariffs}
    for pair in _PAIRED:
        if not components.isdisjoint(pair) and {*pair} <= {*form.components}:
            tariffs |= {(component, None) for component in pair}
    _, of_any = next(iter(shown))
    for component, count in tariffs:
        for zone in ZONES[count] if count else (None,):
            yield component, with_values(of_any, ((ZONE_COUNT, count), (ZONE, zone)))
