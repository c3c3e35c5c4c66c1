"""One final-price table to its draft."""

import re

from extractor.model.codes import Contract, Form, Grid
from extractor.model.reading import Draft, PrintedFormula
from extractor.model.record import Schedule
from extractor.parsers.annexes.annex import Annex
from extractor.parsers.annexes.calendar import start_days
from extractor.parsers.final_price.notes import read_figures_in_notes
from extractor.parsers.final_price.places import Placer
from extractor.parsers.final_price.positions import Step, follow_form, is_form_heading
from extractor.parsers.final_price.readings import RowReader
from extractor.parsers.final_price.roles import mark_groups
from extractor.parsers.final_price.sources import trace_final_price
from extractor.parsers.tables.header import Header
from extractor.parsers.tables.labels import Label, labels_of, names_column
from extractor.parsers.tables.numbering import rows_missing
from extractor.parsers.tables.walk import Walk, WalkedRow
from extractor.parsers.text.rows import Row, evidence_at
from extractor.parsers.vocabulary import plain_label
from extractor.parsers.vocabulary.vat import vat_included
from extractor.patterns import regex
from extractor.russian.letters import fold

_FEDERAL_GRID = regex(r"един\w+ национальн|енэс")
_SYMBOL_OF_THE_FORM = regex(r"крцэм|[_^]\{(?:\\те?хт\{)?(?:сет|сн)[,.}]|^цсет", needs=("крцэм", "{", "цсет"))
_LONGEST_FACET_LABEL = 130


def is_final_price(rows: list[Row]) -> bool:
    """Its title is like that of any electricity prices, and its rows are like no others."""
    return any(
        row.labels and (is_form_heading(fold(row.labels[0].text[:130])) or _SYMBOL_OF_THE_FORM.search(row.folded))
        for row in rows
    )


def read_final_price(rows: list[Row], caption: str, annex: Annex) -> Draft:
    title = fold(f"{caption} {annex.title}")
    walked_rows = list(Walk(Header(), labels=facet_labels).down(rows))
    contract = _contract(title) or (None if annex.partial else _contract(fold(annex.act_title)))
    grid = _grid(title, walked_rows, contract)
    course = follow_form(walked_rows, contract, grid)
    mark_groups(course.steps)
    schedule = Schedule(
        annex=annex.number,
        form=Form.FINAL_PRICE,
        title=annex.title or None,
        contract=contract,
        grid=grid,
        suppliers=annex.suppliers(caption),
        vat_included=vat_included([title, *(row.folded for row in rows)]),
        partial=annex.partial,
    )
    draft = Draft(schedule, categories=course.categories, term=annex.calendar.printed_term)
    shown = [one.category for step in course.steps for one in (step.position, *step.skipped) if one]
    draft.shown_categories = set(shown)
    starts = start_days({column.facets.over(walked.facets) for walked in walked_rows for column in walked.columns})
    RowReader(draft, Placer(course, grid, annex.calendar, starts)).read()
    draft.formulas = _printed_formulas(course.steps)
    if annex.claims.wants_sources:
        trace_final_price(annex.claims, course.steps, draft)
    read_figures_in_notes(rows, draft, annex.calendar)
    if not annex.partial:
        annex.findings += rows_missing(annex.number, course.gaps)
    return draft


def facet_labels(row: Row) -> list[Label]:
    """Here only short, plain labels carry voltages, periods and units; the form's own rows say the rest."""
    if (
        row.is_paragraph
        and len(row.text) > _LONGEST_FACET_LABEL
        and not row.values
        and "полугодие" not in row.folded[-40:]
    ):
        return []
    plain = [
        cell for cell in row.labels if len(cell.text) <= _LONGEST_FACET_LABEL and not re.search(r"[$={]", cell.text)
    ]
    kinds = {"voltage", "span", "year", "unit"}
    if len(row.cells) == len(row.labels) == 1 and not plain:
        if not (row.values or names_column(plain_label(row.labels[0].text))):
            return []
        kinds = {"unit"} if row.values else set()  # It is prose.
    labels = labels_of(
        Row(row.cells, row.geometry, labels=plain if len(row.cells) > 1 else row.labels, values=row.values)
    )
    kept = [label._replace(facets=label.facets.without(label.facets.kinds - kinds)) for label in labels]
    return [
        label for label in kept if label.facets.kinds or label.names_column or (len(kept) > 3 and len(label.text) < 7)
    ]


def _contract(folded: str) -> Contract | None:
    match = re.search(r"договор\w* (?:(энергосн)|купли)", folded)
    return None if match is None else Contract.SUPPLY if match[1] else Contract.PURCHASE_SALE


def _grid(title: str, walked_rows: list[WalkedRow], contract: Contract | None) -> Grid | None:
    if contract is Contract.PURCHASE_SALE:
        return None
    by_voltage = any(column.facets.voltage for walked in walked_rows for column in walked.columns)
    in_rows = any("енэс" in walked.row.folded for walked in walked_rows)
    return Grid.FEDERAL if in_rows or (_FEDERAL_GRID.search(title) and not by_voltage) else Grid.REGIONAL


def _printed_formulas(steps: list[Step]) -> list[PrintedFormula]:
    formulas = []
    for step in steps:
        if step.position is None or step.foreign:
            continue
        for equation in step.wording.equations:
            cell = next((cell for cell in step.walked.row.labels if "=" in cell.text), step.walked.row.cells[0])
            evidence = evidence_at(cell.location, equation.printed)
            formulas.append(PrintedFormula(*step.position, equation.names, evidence, not step.skipped))
    return formulas
