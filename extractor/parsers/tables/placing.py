"""A figure's facets to its place: its component, its value in each dimension and its period."""

from collections.abc import Iterable
from decimal import Decimal
from functools import cache, cached_property
from itertools import chain
from typing import Any

from extractor.model.codes import Component, Group
from extractor.model.components import unit_of
from extractor.model.dimensions import DIMENSIONS, GROUP, HOUSEHOLD, QUALIFIER
from extractor.model.dimensions.dimension import Dimension
from extractor.model.dimensions.group import BUSINESS, POWER_GROUPS
from extractor.model.dimensions.household import DWELLINGS, Households
from extractor.model.forms.rules import FormRules, Parties
from extractor.model.place import POSITIONS, Place
from extractor.parsers.annexes.calendar import Calendar
from extractor.parsers.tables.breakdown import part_kind, part_named
from extractor.parsers.tables.classes import Classes
from extractor.parsers.tables.entries import FigureRow, LabelledFigure
from extractor.parsers.tables.labels import Label
from extractor.parsers.tables.periods import TablePeriods
from extractor.parsers.tables.qualifying import Qualifiers
from extractor.parsers.tables.table import RateTable
from extractor.parsers.tables.torn_labels import TornLabels
from extractor.parsers.tables.zones import has_sure_zone
from extractor.parsers.vocabulary.facets import Facets, Heads

_CODED_GROUPS = frozenset(Group)


@cache
def _kinds_of_coordinates(dimensions: tuple[Dimension[Any], ...]) -> list[str | None]:
    """None for the dimensions that a form lacks."""
    return [one.name if one in dimensions else None for one in DIMENSIONS]


class TablePlaces:
    """A figure gets no place where it lacks a facet that the table gives its other figures."""

    def __init__(
        self, table: RateTable, calendar: Calendar, classes: Classes, qualifiers: Qualifiers, annex: list[RateTable]
    ) -> None:
        self._table, self._classes, self._qualifiers = table, classes, qualifiers
        self._labelled = labelled = table.rate_facets()
        self._periods = TablePeriods(table, labelled, calendar)
        self._kinds = frozenset().union(*{facets.kinds for facets in labelled})
        self._companies = self._kinds & {"party", "counterparty"}
        self._groups_by_voltage = {facets.group or BUSINESS for facets in labelled if "voltage" in facets.kinds}
        self._lost_labels = None
        if any(row.walked.row.is_recognised for row in table.rows):
            from extractor.parsers.scanned.lost_labels import LostLabels  # Exact text starts faster without it.

            self._lost_labels = LostLabels(table, annex)

    def place(self, entry: LabelledFigure, row: FigureRow) -> Place | None:
        table, own, walked = self._table, entry.facets, row.walked
        form, facets = table.form_for(own), own.over(table.caption)
        component = self._component(entry, row, facets, form)
        if (
            component is None
            or not has_sure_zone(facets)
            or self._lacks_a_label(entry, row, facets)
            or not (period := self._periods.period(own, facets, walked.row))
        ):
            return None
        coordinates = facets.get_all(_kinds_of_coordinates(form.dimensions))
        coordinates[POSITIONS[GROUP]] = group = _group(facets.group, form)
        labels = walked.labels, entry.column.labels
        coordinates[POSITIONS[QUALIFIER]] = self._qualifiers.of(labels, table.titles, facets, form)
        if self._lost_labels and (
            self._qualifiers.are_illegible(chain(table.titles, *labels)) or self._lost_labels.affect(entry, row)
        ):
            return None
        if walked.row.may_have_torn_labels and self._torn_labels.affect(entry, row):
            return None
        if HOUSEHOLD in form.dimensions:
            coordinates[POSITIONS[HOUSEHOLD]] = classes = self._households(facets, chain(*labels), form)
            if self._lost_labels and len(classes or ()) > 1 and self._has_illegible_class:
                return None  # A broad label takes every class that no other row names, and so that row's too.
        return Place(component, tuple(coordinates), period, form.categories(component, group))

    @cached_property
    def _torn_labels(self) -> TornLabels:
        first = self._table.rows[0]
        entries = [entry for entry in self._table.rates_in(first) if entry.value]
        lacks = (self._lacks_a_label(entry, first, entry.facets.over(self._table.caption)) for entry in entries)
        return TornLabels(self._table, self._qualifiers, first_row_lacks_a_label=bool(entries) and all(lacks))

    @cached_property
    def _by_power(self) -> bool:
        return any(facets.group in POWER_GROUPS for facets in self._labelled)

    @cached_property
    def _has_illegible_class(self) -> bool:
        for row in (row for row in self._table.rows if row.walked.facets.household):
            labels = tuple(label for label in row.walked.labels if label.facets.household)
            if self._qualifiers.prove_illegible(labels, row.walked.facets, self._table.form_for(row.walked.facets)):
                return True
        return False

    def scale(self, entry: LabelledFigure, place: Place | None) -> Decimal | None:
        """None where no unit is printed, or one that does not fit the component."""
        unit = entry.facets.unit or self._table.caption.unit
        if unit is None or (place and unit.unit not in (None, unit_of(place.component))):
            return None
        return unit.scale

    def _component(self, entry: LabelledFigure, row: FigureRow, facets: Facets, form: FormRules) -> Component | None:
        named = facets.component
        if (
            form.is_all_in
            and not row.walked.own.component
            and not entry.column.facets.component
            and _names_a_part(entry, row)
        ):
            return None  # A part of a price, with no price above it.
        if named is None and form.parties is Parties.REGION and not self._by_power:
            # A table by groups alone gives each its one-part tariff. Households have no other.
            has_one_rate = facets.group not in (None, BUSINESS) or bool(row.walked.own.group and row.walked.own.unit)
            return Component.SET if has_one_rate and "component" not in self._kinds else None
        component = form.reads_as.get(named, named) if isinstance(named, Component) else named or form.unnamed
        if component is Component.SN_E and facets.unit and facets.unit.unit is unit_of(Component.SN_M):
            return Component.SN_M
        return component if isinstance(component, Component) and component in form.components else None

    def _lacks_a_label(self, entry: LabelledFigure, row: FigureRow, facets: Facets) -> bool:
        own, voltage = entry.facets, facets.voltage
        return (
            isinstance(voltage, Heads)
            or (not voltage and (own.group or BUSINESS) in self._groups_by_voltage and not _is_merged(entry, row))
            or self._periods.is_lost(own)
            or not self._companies <= facets.kinds
            or (row.walked.after_gap and any(kind in self._kinds - own.kinds for kind in ("household", "tier")))
        )

    def _households(self, facets: Facets, labels: Iterable[Label], form: FormRules) -> Households | None:
        """A network rate for the population as a whole names no classes."""
        if form.group is None and (
            not self._classes.differ or facets.group == BUSINESS or facets.group in POWER_GROUPS
        ):
            return None
        said = facets.household or (DWELLINGS if form.group else None)
        return said and self._classes.covered(said, labels)


def _is_merged(entry: LabelledFigure, row: FigureRow) -> bool:
    return entry.value is not None and (entry.value.cell.colspan > 1 or len(row.values) < len(row.walked.columns))


def _names_a_part(entry: LabelledFigure, row: FigureRow) -> bool:
    for label in entry.column.labels:
        if part_named(label.text):
            return True
    return part_kind(row.walked.row) is not None


def _group(said: str | None, form: FormRules) -> str | None:
    if form.group:
        return str(form.group)
    if not said or said == BUSINESS:
        return None
    is_lost_energy = form.parties is Parties.PAIR and said == Group.GRID_LOSSES
    has_code = form.keeps_group_labels or said in _CODED_GROUPS
    return str(said) if has_code and not is_lost_energy else None
