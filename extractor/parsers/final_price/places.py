"""The places that a row of the final-price form can fill."""

from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from extractor.model.categories import MARKUP_CLASSES, MARKUP_OF, network_component
from extractor.model.codes import Component, Grid, Unit, Voltage
from extractor.model.components import NETWORK_COMPONENTS, categories_of, unit_of
from extractor.model.period import Period
from extractor.model.place import Place
from extractor.parsers.annexes.calendar import Calendar
from extractor.parsers.final_price.positions import Course, Position, Step
from extractor.parsers.final_price.roles import Role, RowKind
from extractor.parsers.tables.header import ValueColumn


class RowRate(NamedTuple):
    component: Component
    categories: tuple[int, ...]


@dataclass
class Placer:
    course: Course
    grid: Grid | None
    calendar: Calendar
    starts: set[date]

    def meanings(self, step: Step, role: Role, unit: Unit | None) -> list[RowRate]:
        """What the row can be. The heading decides; the symbol only chooses where headings are lost."""
        own = [step.position] if step.position else []
        found = self._under([*own, *step.skipped], role, unit) or self._under(list(self.course.unreached), role, unit)
        named = [meaning for meaning in found if meaning.component is role.symbol]
        found = named or found
        if len(found) > 1 and {meaning.component for meaning in found} == {Component.SN_E}:
            return found[:1] if role.first_class else [RowRate(Component.SN_E, self.course.categories)]
        return found

    def _under(self, positions: list[Position], role: Role, unit: Unit | None) -> list[RowRate]:
        if role.family in (RowKind.RETAIL_PURCHASE, RowKind.OWN_COST):
            components = {0: Component.S_REK if role.family is RowKind.RETAIL_PURCHASE else Component.SN_ESO}
            pairs = list(components.items())
        else:
            pairs = [
                (category, component)
                for category, charge in positions
                if (
                    component := (
                        network_component(category, charge, self.grid)
                        if role.family is RowKind.NETWORK
                        else MARKUP_OF.get(charge)
                    )
                )
            ]
        meanings = [self._meaning(component, category) for category, component in pairs]
        return [meaning for meaning in dict.fromkeys(meanings) if unit in (None, unit_of(meaning.component))]

    def _meaning(self, component: Component, category: int) -> RowRate:
        categories = categories_of(component, self.course.categories)
        if component is Component.SN_E:
            categories = tuple(one for one in categories if one in MARKUP_CLASSES[category > 2])
        return RowRate(component, categories)

    def by_column(
        self, step: Step, columns: tuple[ValueColumn, ...], meaning: RowRate, group: str | None
    ) -> list[Place] | None:
        """The place under each value column; a rate that ignores voltage has one place under several."""
        places = []
        periods: dict[object, Period | None] = {}
        if len({column.facets.span is None and column.facets.year is None for column in columns}) > 1:
            return None  # A column whose period is lost does not hold for the whole term.
        for column in columns:
            facets = column.facets.over(step.walked.facets)
            if (facets.span, facets.year) not in periods:
                periods[facets.span, facets.year] = self.calendar.period(facets, step.walked.row.evidence, self.starts)
            period = periods[facets.span, facets.year]
            voltage = facets.voltage if meaning.component in NETWORK_COMPONENTS else None
            if period is None or (meaning.component in NETWORK_COMPONENTS and not isinstance(voltage, Voltage)):
                return None
            places.append(Place.of(meaning.component, period, meaning.categories, voltage=voltage, group=group))
        return places
