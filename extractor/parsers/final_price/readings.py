"""The rows of a final-price table to readings, and its damaged rows to runs."""

from dataclasses import dataclass
from decimal import Decimal

from extractor.model.codes import Charge, Component, Unit
from extractor.model.components import NETWORK_COMPONENTS, unit_of
from extractor.model.dimensions.group import FOUR_GROUPS, THREE_GROUPS
from extractor.model.dimensions.voltage import VOLTAGES
from extractor.model.place import Place
from extractor.model.reading import Draft, Figure, FigureRun, Fit, Reading
from extractor.parsers.final_price.places import Placer, RowRate
from extractor.parsers.final_price.positions import Step
from extractor.parsers.final_price.roles import Role, RowKind, role_of
from extractor.parsers.tables.alignment import as_many_values, columns_under
from extractor.parsers.tables.header import ValueColumn, columns_of_the_form
from extractor.parsers.text.figures import figures_of
from extractor.parsers.text.values import Value
from extractor.readers.document import Geometry
from extractor.russian.numbers import ONE


@dataclass
class _OpenRow:
    """A row that is short of figures, which may follow on the next rows."""

    figures: list[Figure]
    places: list[Place]
    scale: Decimal
    cut_at: list[Place] | None
    """The places under its figures, if it starts in the first column."""


class RowReader:
    def __init__(self, draft: Draft, placer: Placer) -> None:
        self._draft = draft
        self._placer = placer
        self._open: _OpenRow | None = None
        self._awaited = Role()
        """A label whose figures have not come yet."""
        self._last_role = Role()
        self._unfilled: Step | None = None
        """The last heading, while no figure stands under it."""
        self._block_has_markup: object = None
        self._scales: dict[Unit, Decimal] = {}
        self._groups = [
            group
            for group in dict.fromkeys((*FOUR_GROUPS, *THREE_GROUPS))
            if any(group in step.groups for step in placer.course.steps)
        ]

    def read(self) -> None:
        for step in self._placer.course.steps:
            if step.walked.row.values:
                self._figure_row(step)
                self._awaited, self._unfilled = Role(), None
            else:
                self._label_row(step)
        self._close()

    def _label_row(self, step: Step) -> None:
        wording = step.wording
        if step.is_heading or wording.equations:
            self._close()
            self._awaited = Role()
            self._unfilled = step if step.is_heading else self._unfilled
        elif len(wording.text) < 600 and (role := role_of(wording)).family:
            # The second half of a label that a page break split leaves its row open.
            if step.walked.row.number or role.family is not self._last_role.family:
                self._close()
            self._awaited = role

    def _figure_row(self, step: Step) -> None:
        role = role_of(step.wording, step.is_heading)
        if self._spills(step, role):
            return
        self._close()
        own = step.walked.own
        if role.family is None and not step.is_heading:
            role = self._awaited if self._awaited.family else self._last_role if own.voltage or own.span else role
        self._last_role = role
        self._draft.markup_by_class |= role.first_class
        if step.foreign or step.walked.row.geometry is Geometry.TANGLED:
            self._add_run(self._figures(step, ONE), [], Fit.LOOSE)
        elif not self._was_pushed_down(step, role):
            self._place(step, role._replace(family=self._family(step, role)))

    def _spills(self, step: Step, role: Role) -> bool:
        """Figures with no label or unit of their own go on with the short row above."""
        short, walked = self._open, step.walked
        if walked.row.geometry is Geometry.TANGLED:
            return False
        if not short or role.family or step.wording.equations or walked.own.voltage or walked.own.span:
            return False
        has_own_label = step.wording.symbols and not step.is_heading
        if has_own_label or walked.own.unit or len(short.figures) + len(walked.row.values) > len(short.places):
            return False
        short.figures += self._figures(step, short.scale)
        short.cut_at = None
        if len(short.figures) == len(short.places):
            self._add_run(short.figures, short.places, Fit.DISPLACED)
            self._open = None
        return True

    def _was_pushed_down(self, step: Step, role: Role) -> bool:
        """A heading that takes no figure has those of the empty upkeep row above it."""
        above = self._unfilled
        if not (step.is_heading and role.family is None and above and above.position):
            return False
        unit = step.walked.own.unit
        if above.position.charge is not Charge.NETWORK_CAPACITY or (unit and unit.unit is Unit.ENERGY):
            return False
        meanings = self._placer.meanings(above, Role(RowKind.NETWORK), None)
        places = self._placer.by_column(step, step.walked.columns, meanings[0], None) if len(meanings) == 1 else None
        if not places or len(step.walked.row.values) > len(places):
            return False
        scale = self._scale(step, meanings[0].component)
        self._open = _OpenRow(self._figures(step, scale, above.walked.number), places, scale, None)
        if len(self._open.figures) == len(places):
            self._add_run(self._open.figures, places, Fit.DISPLACED)
            self._open = None
        return True

    def _family(self, step: Step, role: Role) -> RowKind | None:
        """The row's shape outweighs its symbol, and stands in for one that is garbled."""
        walked, values = step.walked, step.walked.row.values
        periods = len({(column.facets.span, column.facets.year) for column in walked.columns}) or 2
        charge = step.position.charge if step.position else None
        if role.in_words:
            return role.family
        if walked.row.is_recognised and role.family is RowKind.OWN_COST:
            role = Role()  # A garbled markup's symbol looks like it, and no repeat would speak against it.
        if len({value.text for value in values}) > periods and len(walked.columns) != periods:
            return RowKind.NETWORK if charge in (None, Charge.ENERGY, Charge.NETWORK_CAPACITY) or step.skipped else None
        if charge is Charge.NETWORK_CAPACITY and not step.skipped and role.family is not RowKind.RETAIL_PURCHASE:
            return RowKind.NETWORK
        spans_voltages = len(walked.columns) > periods == len(values) and all(
            value.cell.colspan > 1 for value in values
        )
        if role.family and not (role.family is RowKind.NETWORK and spans_voltages and walked.row.is_recognised):
            return role.family
        if walked.own.voltage:
            return RowKind.NETWORK
        is_labelled = walked.row.labels and (walked.own.unit or not step.is_heading)
        is_first = self._block_has_markup != (step.position, step.groups) and (
            walked.row.number is None or step.is_heading
        )
        return RowKind.MARKUP if is_labelled and is_first else None

    def _place(self, step: Step, role: Role) -> None:
        unit = step.walked.own.unit
        meanings = self._placer.meanings(step, role, unit.unit if unit else None) if role.family else []
        scale = self._scale(step, meanings[0].component) if meanings else ONE
        groups, sure = self._groups_of(step, role)
        options = []
        for meaning in meanings:
            columns = step.walked.columns or self._assumed_columns(step, meaning)
            options += [(self._placer.by_column(step, columns, meaning, group), columns) for group in groups]
        if role.family is RowKind.MARKUP:
            self._block_has_markup = step.position, step.groups
        if len(meanings) == 1 and sure and all(by_column for by_column, _ in options):
            for by_column, columns in options:
                self._close()
                self._fill(step, by_column or [], columns, scale)
        else:
            places = [place for by_column, _ in options for place in by_column or ()]
            self._add_run(self._figures(step, scale), list(dict.fromkeys(places)), Fit.LOOSE)

    def _assumed_columns(self, step: Step, meaning: RowRate) -> tuple[ValueColumn, ...]:
        facets, term = step.walked.facets, self._placer.calendar.printed_term
        by_voltage = meaning.component in NETWORK_COMPONENTS and not facets.voltage
        is_one_period = facets.span or (term and term.half_year)
        columns = columns_of_the_form(VOLTAGES if by_voltage else [None], by_half_year=not is_one_period)
        return columns if len(step.walked.row.values) <= len(columns) else ()

    def _groups_of(self, step: Step, role: Role) -> tuple[list[str | None], bool]:
        """The heading counts while the form's order holds; otherwise the row's own label must name the group."""
        if role.family is not RowKind.MARKUP or any(
            column.facets.group in self._groups for column in step.walked.columns
        ):
            return [None], True
        if role.group and (role.in_words or not step.group_is_sure or not step.groups):
            return [role.group], True
        if step.group_is_sure:
            return [*step.groups] or [None], True
        return [*self._groups], False

    def _fill(self, step: Step, by_column: list[Place], columns: tuple[ValueColumn, ...], scale: Decimal) -> None:
        row, places = step.walked.row, list(dict.fromkeys(by_column))
        self._draft.periods.update(place.period for place in places)
        under = columns_under(row.values, columns)
        pairs = _pairs(row.values, by_column, under if row.geometry is Geometry.SPANS else None)
        if row.is_scanned_grid and step.walked.columns and not _one_place_a_cell(under, by_column):
            pairs = None
        if pairs is None:
            cut_at = _starts_at_first_column(step, by_column, under)
            figures = self._figures(step, scale)
            self._open = _OpenRow(figures, places, scale, None if len(figures) < len(row.values) else cut_at)
            return
        self._draft.blanks.update(place for value, place in pairs if value.blank)
        pairs = [(value, place) for value, place in pairs if not value.blank]
        figures = figures_of([value for value, _ in pairs], scale, step.walked.number)
        if not step.walked.columns and not (step.walked.facets.span and len(places) == 1):
            self._add_run(figures, [place for _, place in pairs], Fit.ASSUMED)
        else:
            self._draft.readings += (Reading(place, figure) for (_, place), figure in zip(pairs, figures, strict=True))

    def _scale(self, step: Step, component: Component) -> Decimal:
        """A row that lost its unit has that of the rows before it."""
        printed = step.walked.own.unit or next((column.facets.unit for column in step.walked.columns), None)
        if printed and printed.scale:
            self._scales[unit_of(component)] = printed.scale
        return self._scales.get(unit_of(component), ONE)

    def _figures(self, step: Step, scale: Decimal, number: str | None = None) -> list[Figure]:
        row = step.walked.row
        # A stray digit or two is a scrap: of a formula in a scan, and of a wrapped figure in bare lines.
        has_scraps = row.is_recognised or row.is_paragraph
        values = [value for value in row.values if not (value.blank or (has_scraps and len(value.text) < 3))]
        return figures_of(values, scale, number or step.walked.number)

    def _close(self) -> None:
        if short := self._open:
            self._open = None
            self._add_run(
                short.figures,
                short.places,
                Fit.LOOSE if short.cut_at != short.places[: len(short.figures)] else Fit.CUT,
            )

    def _add_run(self, figures: list[Figure], places: list[Place], fit: Fit) -> None:
        if figures:
            self._draft.runs.append(FigureRun(tuple(figures), tuple(places), fit))


def _pairs(
    values: list[Value], by_column: list[Place], under: list[list[int]] | None
) -> list[tuple[Value, Place]] | None:
    """Each value with its place, if the row fills every place."""
    places = list(dict.fromkeys(by_column))
    if under and {by_column[index] for indexes in under for index in indexes} == set(places):
        return [
            (value, place)
            for value, indexes in zip(values, under, strict=True)
            for place in dict.fromkeys(by_column[index] for index in indexes)
        ]
    for candidates in (places, by_column):
        if ordered := as_many_values(values, len(candidates)):
            return list(zip(ordered, candidates, strict=True))
    if len(values) > len(places) and len({value.text for value in values}) == 1:
        return list(zip(values, places, strict=False))  # However it slipped, every place has this figure.
    return None


def _one_place_a_cell(under: list[list[int]] | None, by_column: list[Place]) -> bool:
    covered = [{by_column[index] for index in indexes} for indexes in under or ()]
    return all(len(places) == 1 for places in covered) and set().union(*covered) == set(by_column)


def _starts_at_first_column(step: Step, by_column: list[Place], under: list[list[int]] | None) -> list[Place] | None:
    row = step.walked.row
    first = row.values[0].cell.column
    before = [cell for cell in row.labels if cell.column <= first]
    follows_unit = bool(before) and len(before[-1].text) < 25 and before[-1].column + before[-1].colspan >= first
    adjacent = all(value.cell.column <= first + index for index, value in enumerate(row.values))
    if (follows_unit or row.geometry is Geometry.ORDER) and adjacent and not (row.is_scanned_grid and under):
        return list(dict.fromkeys(by_column))[: len(row.values)]
    return [by_column[indexes[0]] for indexes in under] if under else None
