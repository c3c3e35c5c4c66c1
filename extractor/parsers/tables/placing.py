"""A figure's facets to its place: its component, its value in each dimension and its period."""

from collections import defaultdict
from datetime import date
from decimal import Decimal
from functools import cache, cached_property
from typing import Any

from extractor.model.codes import Component, Group
from extractor.model.components import unit_of
from extractor.model.dimensions import DIMENSIONS, GROUP, HOUSEHOLD, QUALIFIER
from extractor.model.dimensions.dimension import Dimension
from extractor.model.dimensions.group import BUSINESS, POWER_GROUPS
from extractor.model.dimensions.household import DWELLINGS, Households
from extractor.model.forms.rules import FormRules, Parties
from extractor.model.period import Period
from extractor.model.place import Place
from extractor.parsers.annexes.calendar import Calendar, start_days
from extractor.parsers.tables.breakdown import part_kind, part_named
from extractor.parsers.tables.classes import Classes
from extractor.parsers.tables.entries import FigureRow, LabelledFigure
from extractor.parsers.tables.labels import Label
from extractor.parsers.tables.neighbours import Neighbours
from extractor.parsers.tables.qualifying import Qualifiers
from extractor.parsers.tables.table import RateTable
from extractor.parsers.tables.zones import has_sure_zone
from extractor.parsers.vocabulary.facets import ILLEGIBLE_PERIOD, Facets, Heads
from extractor.parsers.vocabulary.scraps import is_scrap

_DIMENSION_NAMES = [dimension.name for dimension in DIMENSIONS]
_CODED_GROUPS = frozenset(Group)


@cache
def _names_of(dimensions: tuple[Dimension[Any], ...]) -> frozenset[str]:
    return frozenset(dimension.name for dimension in dimensions)


def _whose(facets: Facets) -> object:
    """The rates of one consumer or company have their periods together. Only the subsidy may be set for the year."""
    return facets.group or BUSINESS, facets.party, facets.counterparty, facets.component is Component.SUBSIDY


class TablePlaces:
    """A figure gets no place where it lacks a facet that the table gives its other figures."""

    def __init__(
        self, table: RateTable, calendar: Calendar, classes: Classes, qualifiers: Qualifiers, annex: list[RateTable]
    ) -> None:
        self._table, self._calendar, self._classes, self._qualifiers = table, calendar, classes, qualifiers
        distinct = set(table.rate_facets())
        self._kinds = frozenset().union(*(facets.kinds for facets in distinct))
        self._companies = self._kinds & {"party", "counterparty"}
        self._groups_by_voltage = {facets.group or BUSINESS for facets in distinct if facets.voltage}
        self._by_power = any(facets.group in POWER_GROUPS for facets in distinct)
        self._lost_labels = None
        if any(row.line.row.is_recognised for row in table.rows):
            from extractor.parsers.scanned.lost_labels import LostLabels  # Exact text starts faster without it.

            self._lost_labels = LostLabels(table, annex)
        self._has_illegible_period = any(facets.span == ILLEGIBLE_PERIOD for facets in distinct)
        self._dated = {_whose(facets) for facets in distinct if facets.span}
        by_parties: dict[tuple[str | None, str | None], list[Facets]] = defaultdict(list)
        for facets in distinct:
            by_parties[facets.party, facets.counterparty].append(facets)
        self._starts = {key: start_days(found) for key, found in by_parties.items()}
        self._all_starts: set[date] = set().union(*self._starts.values())
        self._has_undated_rows = any(not (one.span or one.year) and _whose(one) in self._dated for one in distinct)
        self._periods: dict[object, Period | None] = {}

    def place(self, entry: LabelledFigure, row: FigureRow) -> Place | None:
        own, form = entry.facets, self._table.form_for(entry.facets)
        facets = own.over(self._table.caption)
        labels = row.line.labels + entry.slot.labels
        component = self._component(entry, row, facets, form)
        if (
            component is None
            or not has_sure_zone(facets)
            or self._lacks_a_label(entry, row, facets)
            or not (period := self._period(own, facets, row))
        ):
            return None
        values = facets.of_kinds(_names_of(form.dimensions))
        values[GROUP.name] = group = _group(facets.group, form)
        values[QUALIFIER.name] = self._qualifiers.of(labels, self._table.titles, facets, form)
        if self._lost_labels and (
            self._qualifiers.are_illegible((*self._table.titles, *labels)) or self._lost_labels.affect(entry, row)
        ):
            return None
        if row.line.row.may_have_torn_labels and self._is_torn(own, labels, row):
            return None
        if HOUSEHOLD in form.dimensions:
            values[HOUSEHOLD.name] = classes = self._households(facets, labels, form)
            if self._lost_labels and len(classes or ()) > 1 and self._has_illegible_class:
                return None  # A broad label takes every class that no other row names, and so that row's too.
        return Place(component, tuple(map(values.get, _DIMENSION_NAMES)), period, form.categories(component, group))

    def _is_torn(self, own: Facets, labels: tuple[Label, ...], row: FigureRow) -> bool:
        if (
            self._has_late_labels
            or self._qualifiers.are_torn(labels)
            or _mixes_pairs(own, (*self._table.titles, *labels))
        ):
            return True
        if not row.line.row.is_inferred:
            return False
        has_coded_group = own.household or own.group == BUSINESS or own.group in _CODED_GROUPS
        has_torn_group = bool(own.group and not has_coded_group and is_scrap(own.group))
        return has_torn_group or self._neighbours.have_more(own)

    @cached_property
    def _neighbours(self) -> Neighbours:
        return Neighbours(self._table.rate_facets(), self._table.form)

    @cached_property
    def _has_late_labels(self) -> bool:
        """If the first row lacks a label that later ones have, tall labels stand in the middle of their rows.

        Each would then take the first rows of the next.
        """
        first = self._table.rows[0]
        entries = [entry for entry in self._table.rates_in(first) if entry.value]
        lacks = (self._lacks_a_label(entry, first, entry.facets.over(self._table.caption)) for entry in entries)
        return bool(entries) and all(lacks)

    @cached_property
    def _has_illegible_class(self) -> bool:
        for row in (row for row in self._table.rows if row.line.facets.household):
            labels = [label for label in row.line.labels if label.facets.household]
            self._qualifiers.of(labels, (), row.line.facets, self._table.form_for(row.line.facets))
            if self._qualifiers.are_illegible(labels):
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
            and not row.line.own.component
            and not entry.slot.facets.component
            and _names_a_part(entry, row)
        ):
            return None  # A part of a price, with no price above it.
        if named is None and form.parties is Parties.REGION and not self._by_power:
            # A table by groups alone gives each its one-part tariff. Households have no other.
            has_one_rate = facets.group not in (None, BUSINESS) or bool(row.line.own.group and row.line.own.unit)
            return Component.SET if has_one_rate and "component" not in self._kinds else None
        component = form.reads_as.get(named, named) if isinstance(named, Component) else named or form.unnamed
        if component is Component.SN_E and facets.unit and facets.unit.unit is unit_of(Component.SN_M):
            return Component.SN_M
        return component if isinstance(component, Component) and component in form.components else None

    def _lacks_a_label(self, entry: LabelledFigure, row: FigureRow, facets: Facets) -> bool:
        own, caption = entry.facets, self._table.caption
        is_merged = entry.value is not None and (entry.value.cell.colspan > 1 or len(row.values) < len(row.line.slots))
        return (
            isinstance(facets.voltage, Heads)
            or (not facets.voltage and not is_merged and (own.group or BUSINESS) in self._groups_by_voltage)
            or (not (own.span or own.year or caption.span) and _whose(own) in self._dated)
            or not self._companies <= facets.kinds
            or (row.line.after_gap and any(kind in self._kinds - own.kinds for kind in ("household", "tier")))
        )

    def _period(self, own: Facets, facets: Facets, row: FigureRow) -> Period | None:
        period = self._printed_period(facets, own, row)
        return period and self._calendar.in_row(period, row.line.row.number)

    def _printed_period(self, facets: Facets, own: Facets, row: FigureRow) -> Period | None:
        if (period := self._periods.get((facets.span, facets.year))) is not None:
            return period
        starts = self._starts.get((own.party, own.counterparty), set())
        is_open = facets.span and facets.span.start and not (facets.span.end or facets.span.half)
        if is_open:
            return (
                None if self._may_end_unseen(starts) else self._calendar.period(facets, row.line.row.evidence, starts)
            )
        if (facets.span, facets.year) not in self._periods:
            self._periods[facets.span, facets.year] = self._calendar.period(facets, row.line.row.evidence, starts)
        return self._periods[facets.span, facets.year]

    def _may_end_unseen(self, starts: set[date]) -> bool:
        """A lost row, or one whose company or period is not read, may hold the start of the next period."""
        width = max(sum(map(bool, parties)) for parties in self._starts)
        unowned = (days for parties, days in self._starts.items() if sum(map(bool, parties)) < width)
        has_gap = self._table.rows[-1].line.after_gap or (self._has_undated_rows and self._all_starts > starts)
        return has_gap or self._has_illegible_period or any(days - starts for days in unowned)

    def _households(self, facets: Facets, labels: tuple[Label, ...], form: FormRules) -> Households | None:
        """A network rate for the population as a whole names no classes."""
        if form.group is None and (
            not self._classes.differ or facets.group == BUSINESS or facets.group in POWER_GROUPS
        ):
            return None
        said = facets.household or (DWELLINGS if form.group else None)
        return said and self._classes.covered(said, labels)


def _mixes_pairs(own: Facets, labels: tuple[Label, ...]) -> bool:
    """«А - Б» above a lone «В» does not make the pair «В - Б»: the lone name has lost its own partner."""
    pairs = {(one.facets.party, one.facets.counterparty) for one in labels if one.facets.counterparty}
    has_lone_name = any(one.facets.party and not one.facets.counterparty for one in labels)
    return has_lone_name and any(all(pair) and own.party not in pair for pair in pairs)


def _names_a_part(entry: LabelledFigure, row: FigureRow) -> bool:
    heads_a_column = any(part_named(label.text) for label in entry.slot.labels)
    return heads_a_column or part_kind(row.line.row) is not None


def _group(said: str | None, form: FormRules) -> str | None:
    if form.group:
        return str(form.group)
    is_lost_energy = form.parties is Parties.PAIR and said == Group.GRID_LOSSES
    has_code = form.keeps_group_labels or said in _CODED_GROUPS
    return str(said) if said and said != BUSINESS and has_code and not is_lost_energy else None
