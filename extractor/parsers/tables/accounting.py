"""Tell the ledger what became of a table's labels and figures."""

from collections.abc import Iterable, Iterator

from extractor.model.dimensions import DIMENSIONS, QUALIFIER
from extractor.model.forms.rules import FormRules
from extractor.model.place import Place
from extractor.parsers.ledger.claims import Claims, FacetSource
from extractor.parsers.tables.entries import FigureRow, LabelledFigure
from extractor.parsers.tables.labels import Label, labels_of
from extractor.parsers.tables.table import RateTable
from extractor.parsers.text.rows import Row
from extractor.parsers.vocabulary.facets import Aside
from extractor.parsers.vocabulary.filler import IN_COLUMN_NAMES
from extractor.parsers.vocabulary.qualifiers import qualifier_in
from extractor.parsers.vocabulary.reading import LONG_LABEL
from extractor.readers.document import Cell

_TRACED = {"component": "component", "span": "period", "year": "year", "unit": "unit", "party": "company"}
_TRACED |= {"counterparty": "second company", "vat": "VAT", **{one.name: one.field for one in DIMENSIONS}}


def claim_table(claims: Claims, table: RateTable, rows: list[Row]) -> None:
    """A label that governs no figure is claimed only if all its words are the form's own."""
    governing: list[tuple[Label, ...]] = []
    for row in (*table.rows, *table.empty_rows):
        rates = table.rates_in(row)
        if rates:
            governing += [*[entry.column.labels for entry in rates], row.walked.labels]
        if len(rates) < len(row.entries):
            _set_aside(claims, table, row, is_whole=not rates)
    if not governing:
        return
    # The rows share their columns, and most of their labels.
    groups = {id(labels): labels for labels in governing}.values()
    used = _cells({id(label): label for labels in groups for label in labels}.values())
    claims.use(used, "label")
    claims.use(_cells(table.titles), "title")
    claims.set_aside(_cells(_plain_labels(rows, used, table.form)), "the form's own words")


def _set_aside(claims: Claims, table: RateTable, row: FigureRow, is_whole: bool) -> None:
    """The figures that are no rates, with their columns' labels. If the whole row is so, its own labels too."""
    rules = [table.aside(entry.facets) for entry in row.entries]
    for entry, rule in zip(row.entries, rules, strict=True):
        if rule:
            figures = [entry.value.cell] if entry.value else [value.cell for value in row.values] * is_whole
            claims.set_aside([*figures, *_cells(entry.column.labels)], rule)
    if is_whole and rules[0]:
        claims.set_aside(_cells(row.walked.labels), rules[0])


def _plain_labels(rows: list[Row], used: list[Cell], form: FormRules) -> Iterator[Label]:
    filler = f"{form.words} {IN_COLUMN_NAMES}"
    claimed = {id(cell) for cell in used}
    for row in (row for row in rows if any(id(cell) not in claimed for cell in row.labels)):
        is_prose = row.is_paragraph and not row.values
        for label in labels_of(row) if not is_prose or len(row.text) < LONG_LABEL else ():
            if (label.names_column or not is_prose) and not qualifier_in(label.text, filler, parties=form.parties):
                yield label


def claim_all(claims: Claims, rows: Iterable[Row], rule: Aside) -> None:
    claims.set_aside((cell for row in rows for cell in row.cells), rule)


def trace(claims: Claims, table: RateTable, row: FigureRow, entry: LabelledFigure, place: Place) -> None:
    """For each facet of a placed figure, the innermost label that gave it."""
    sources: dict[str, FacetSource] = {}
    qualifier = place.get(QUALIFIER) or ""
    for label in (*table.titles, *row.walked.labels, *entry.column.labels):
        source = FacetSource(label.text or label.cells[0].text, label.cells[0].location)
        sources |= {_TRACED[kind]: source for kind in _TRACED if kind in label.facets.kinds}
        if qualifier and any(words in f"{label.text} {label.continued}" for words in qualifier.split("; ")):
            sources["qualifier"] = source
    if entry.value:
        claims.trace(entry.value.cell, entry.value.text, sources)


def _cells(labels: Iterable[Label]) -> list[Cell]:
    return [cell for label in labels for cell in label.cells]
