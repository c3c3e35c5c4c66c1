"""The tables of one annex to drafts, for every form but the final prices."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from extractor.model.codes import Form, Severity
from extractor.model.dimensions import QUALIFIER
from extractor.model.dimensions.household import Households
from extractor.model.finding import Finding, listing
from extractor.model.forms.rules import FormRules, Parties
from extractor.model.place import Place
from extractor.model.rate import PricePart
from extractor.model.reading import Draft, Figure, FigureRun, Fit, Reading
from extractor.parsers.annexes.annex import Annex
from extractor.parsers.households.terms import coefficients_in, terms_in_labels
from extractor.parsers.tables.accounting import claim_table, trace
from extractor.parsers.tables.breakdown import PartRow, entry_above, split_off_parts
from extractor.parsers.tables.classes import Classes
from extractor.parsers.tables.drafts import DraftKey, TableDrafts
from extractor.parsers.tables.entries import FigureRow, LabelledFigure, empty_rows, figure_rows
from extractor.parsers.tables.groups import name_unknown_groups
from extractor.parsers.tables.header import Header
from extractor.parsers.tables.labels import Label
from extractor.parsers.tables.numbering import numbering_gaps, rows_missing
from extractor.parsers.tables.parts import Part
from extractor.parsers.tables.placing import TablePlaces
from extractor.parsers.tables.qualifying import Qualifiers
from extractor.parsers.tables.table import RateTable
from extractor.parsers.tables.totals import with_totals_as_rates
from extractor.parsers.tables.walk import Walk, WalkedRow
from extractor.parsers.tables.zones import count_zones
from extractor.parsers.text.figures import figures_of, scaled_figures
from extractor.parsers.text.rows import Row
from extractor.parsers.vocabulary.facets import Facets
from extractor.russian.letters import fold
from extractor.russian.numbers import ONE


@dataclass
class TableReader:
    """All tables are walked before any is placed, since a row's classes depend on the other rows'."""

    annex: Annex
    tables: list[RateTable] = field(default_factory=list)
    _header: Header | None = None

    def walk(
        self, part: Part, form: FormRules, caption: Facets, titles: tuple[Label, ...], above: list[str]
    ) -> RateTable:
        """`above` are the folded titles of the annex and the act, and the act's clauses."""
        if part.top_row or self._header is None:
            self._header = Header(form.includes_vat)
        walked_rows = list(Walk(self._header, pairs=form.parties is Parties.PAIR).down(part.rows))
        texts = [fold(part.caption_text), *(row.folded for row in part.rows), *above]
        rows = with_totals_as_rates(list(figure_rows(walked_rows, caption, self.annex.partial)), caption)
        table = RateTable(form, caption, titles, rows, texts, list(empty_rows(walked_rows)))
        if self.add(table, part.rows) and not self.annex.partial:
            self.annex.findings += rows_missing(self.annex.number, numbering_gaps(_table_rows(walked_rows)))
        return table

    def add(self, table: RateTable, printed: list[Row]) -> bool:
        """Whether the table holds rates."""
        claim_table(self.annex.claims, table, printed)
        self.tables.append(table)
        return table.has_rates

    def drafts(self) -> list[Draft]:
        drafts: dict[DraftKey, Draft] = {}
        qualifiers = Qualifiers()
        coefficients = [
            one
            for table in self.tables
            if not table.has_only_rates
            for one in coefficients_in(table, self._classes(table), self.annex)
        ]
        for table in self.tables:
            table.rows = [row for row in table.rows if table.rates_in(row)]
            if table.rows:
                _TableFiller(self, table, drafts, qualifiers, self._classes(table)).fill()
        self.annex.findings += qualifiers.findings(self.annex.number, _qualifiers_in(drafts.values()))
        for draft in drafts.values():
            if coefficients and draft.schedule.form is Form.HOUSEHOLD:
                draft.schedule = draft.schedule.model_copy(update={"coefficients": tuple(coefficients)})
        return list(drafts.values())

    def _classes(self, table: RateTable) -> Classes:
        """By the table's own rows, or by the annex's where each class has a table."""
        named = _named_classes(table)
        tables = [table]
        if len(named) < 2:
            tables = [one for one in self.tables if one.form is table.form and one.has_rates]
            named = set().union(*(named if one is table else _named_classes(one) for one in tables))
        printed = {row.walked.number for one in tables for row in one.rows}
        return Classes(named, {above for number in printed for above in _numbers_above(number)}, self.annex.partial)


def _qualifiers_in(drafts: Iterable[Draft]) -> Iterator[str | None]:
    for draft in drafts:
        yield from (reading.place.get(QUALIFIER) for reading in draft.readings)
        yield from (place.get(QUALIFIER) for run in draft.runs for place in run.places)


def _named_classes(table: RateTable) -> set[Households]:
    said = {entry.facets.household for row in table.rows for entry in row.entries}
    said |= {entry.facets.household for row in table.empty_rows for entry in row.entries}
    classes = (Facets(household=one).over(table.caption).household for one in said)
    return {one for one in classes if one}


def _numbers_above(number: str | None) -> Iterator[str]:
    """Row 2.1.3 shows that rows 2 and 2.1 are there."""
    parts = (number or "").split(".")
    return (".".join(parts[:depth]) for depth in range(1, len(parts) + 1))


def _table_rows(walked_rows: list[WalkedRow]) -> list[Row]:
    """Without the numbered sentences that may follow the last figure."""
    last = max(index for index, walked in enumerate(walked_rows) if walked.row.values)
    return [walked.row for walked in walked_rows[: last + 1]]


class _TableFiller:
    """Puts one table's figures into the drafts."""

    def __init__(
        self,
        reader: TableReader,
        table: RateTable,
        drafts: dict[DraftKey, Draft],
        qualifiers: Qualifiers,
        classes: Classes,
    ) -> None:
        self._annex, self._table = reader.annex, table
        table.rows, self._parts = split_off_parts(table.rows) if table.form.is_all_in else (table.rows, [])
        self._unknown_groups = name_unknown_groups(table.rows) if table.form.keeps_group_labels else []
        count_zones(table.rows + table.empty_rows, table.caption)
        self._places = TablePlaces(table, self._annex.calendar, classes, qualifiers, reader.tables)
        self._drafts = TableDrafts(table, self._annex, drafts)
        self._located: dict[int, tuple[Draft, Place | None]] = {}
        """By the `id` of each figure that has been read."""
        self._unit_faults: list[Figure] = []

    def fill(self) -> None:
        for row in self._table.rows:
            if row.fit is Fit.LOOSE:
                self._read_damaged(row)
            else:
                self._read_whole(row)
        for part in self._parts:
            self._read_part(part)
        if self._table.empty_rows:
            self._await_empty_rows()
        self._annex.findings += self._findings()

    def _await_empty_rows(self) -> None:
        """A column that is empty from top to bottom, such as ВН-1 often is, has no rates to miss."""
        entries = (entry for row in self._table.rows for entry in row.entries)
        voltages = {None, *(entry.facets.voltage for entry in entries if not (entry.value and entry.value.blank))}
        for row in self._table.empty_rows:
            for entry in self._table.rates_in(row):
                if entry.column.facets.voltage in voltages and (place := self._places.place(entry, row)):
                    self._drafts.draft(entry.facets).awaited.add(place)

    def _locate(self, entry: LabelledFigure, row: FigureRow) -> tuple[Draft, Place | None]:
        located = self._located[id(entry)] = self._drafts.draft(entry.facets), self._places.place(entry, row)
        return located

    def _read_whole(self, row: FigureRow) -> None:
        entries = self._table.rates_in(row)
        values = [entry.value for entry in entries if entry.value]
        located = [self._locate(entry, row) for entry in entries]
        scales = [self._places.scale(entry, place) for entry, (_, place) in zip(entries, located, strict=True)]
        figures = scaled_figures(values, [scale or ONE for scale in scales], row.walked.number)
        for entry, value, figure, (draft, place), scale in zip(entries, values, figures, located, scales, strict=True):
            if value.blank:
                draft.blanks.update([place] if place else [])
                continue
            if place and scale is None:
                self._unit_faults.append(figure)
            if place and scale and row.fit is None:
                draft.readings.append(Reading(place, figure))
            else:
                fit = row.fit if place and scale and row.fit else Fit.LOOSE
                draft.runs.append(FigureRun((figure,), (place,) if place else (), fit))
            if place and (entry.facets.zone or entry.facets.tier):
                terms_in_labels(draft, place, row.walked.labels, entry.column.labels)
            if place and self._annex.claims.wants_sources:
                trace(self._annex.claims, self._table, row, entry, place)

    def _read_damaged(self, row: FigureRow) -> None:
        entries = self._table.rates_in(row)
        located = [self._locate(entry, row) for entry in entries]
        scales = {self._places.scale(entry, place) for entry, (_, place) in zip(entries, located, strict=True)}
        scale = (scales.pop() if len(scales) == 1 else None) or ONE
        figures = figures_of([value for value in row.values if not value.blank], scale, row.walked.number)
        places = tuple(dict.fromkeys(place for _, place in located if place))
        for draft in {id(draft): draft for draft, _ in located}.values() if figures else ():
            draft.runs.append(FigureRun(tuple(figures), places, Fit.LOOSE))

    def _read_part(self, part: PartRow) -> None:
        if part.whole is None:
            self._annex.claims.set_aside((value.cell for value in part.row.values), "part of a price's part")
            return
        for entry in self._table.rates_in(part.row):
            whole = entry_above(entry, part.whole)
            if entry.value and not entry.value.blank and whole and whole.value and not whole.value.blank:
                draft, place = self._located.get(id(whole)) or self._locate(whole, part.whole)
                if place and (scale := self._places.scale(entry if entry.facets.unit else whole, place)):
                    figure = figures_of([entry.value], scale, part.row.walked.number)[0]
                    found = PricePart(name=part.name, kind=part.kind, value=figure.value, evidence=(figure.evidence,))
                    draft.parts.setdefault(place, []).append(found)
                    self._annex.claims.use([entry.value.cell], "part of a price")

    def _findings(self) -> Iterator[Finding]:
        number, located = self._annex.number, self._located.values()
        if self._unit_faults:
            places = tuple(figure.evidence for figure in self._unit_faults)
            message = f"The unit is missing or does not fit the rate at {listing(place.where() for place in places)}."
            yield Finding(code="unit-mismatch", severity=Severity.ERROR, annex=number, message=message, evidence=places)
        if not self._drafts.roles.are_stated and any(draft.schedule.payer for draft, _ in located):
            message = "The annex does not say who pays. The company named first is taken as the payer."
            yield Finding(code="payer-assumed", severity=Severity.WARNING, annex=number, message=message)
        groups = {place.group for _, place in located if place} if self._unknown_groups else set()
        if labels := [label for label in self._unknown_groups if label in groups]:
            names = listing((f"«{label[:60]}»" for label in labels), 3)
            message = f"No form knows the label {names}. It is kept as a consumer group: check that it is one."
            yield Finding(code="group-unknown", severity=Severity.WARNING, annex=number, message=message)
