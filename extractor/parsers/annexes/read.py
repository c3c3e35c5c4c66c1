"""Read every table of one annex with the reader of its form."""

import re
from dataclasses import dataclass, field

from extractor.model.codes import Form, Severity, Unit
from extractor.model.finding import Finding
from extractor.model.forms import FORMS
from extractor.model.reading import Draft, Fit
from extractor.parsers.act.restated import Placed
from extractor.parsers.act.setting import Setting
from extractor.parsers.annexes.annex import Annex
from extractor.parsers.annexes.calendar import start_days
from extractor.parsers.annexes.forms import form_of
from extractor.parsers.annexes.sentences import sentences_in
from extractor.parsers.final_price.schedule import facet_labels, is_final_price, read_final_price
from extractor.parsers.grids.recover import recover_grids
from extractor.parsers.households.terms import hours_in_notes
from extractor.parsers.households.thresholds import holds_thresholds, read_thresholds
from extractor.parsers.ledger.claims import Claims
from extractor.parsers.scanned.false_rulings import doubt_cut_figures
from extractor.parsers.tables.accounting import claim_all
from extractor.parsers.tables.captions import only_in_sentences, other_subject, table_facets, title_of
from extractor.parsers.tables.labels import Label
from extractor.parsers.tables.parts import Part, split_parts
from extractor.parsers.tables.schedules import TableReader
from extractor.parsers.tables.unsupported import (
    has_prices,
    markups_in_percent,
    report_markup_formulas,
    report_unknown_form,
)
from extractor.parsers.text.menus import without_year_menus
from extractor.parsers.text.page_breaks import with_names_joined, without_furniture
from extractor.parsers.text.row_parts import take_apart
from extractor.parsers.text.rows import Row
from extractor.parsers.vocabulary import caption_facets
from extractor.parsers.vocabulary.facets import Facets
from extractor.patterns import regex
from extractor.russian.companies import find_companies
from extractor.russian.letters import fold

_OF_THE_WHOLE_REGION = regex(r"котлов|\bедин\w+ (?:цен|тариф)")


@dataclass
class AnnexResult:
    drafts: list[Draft] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)


def annex_title(rows: list[Row]) -> str:
    """Enough of an annex's top to tell its subject."""
    return " ".join(row.folded for row in rows[:8])[:700]


def read_annex(placed: Placed, setting: Setting, claims: Claims) -> AnnexResult:
    rows = with_names_joined(take_apart(without_furniture(without_year_menus(placed.section.rows, claims))))
    has_final_prices = is_final_price(rows)
    rows = recover_grids(rows, facet_labels, whole_rows_only=True) if has_final_prices else recover_grids(rows)
    doubt_cut_figures(rows)
    parts = [Part(rows=rows, has_figures=True)] if placed.partial else split_parts(rows)
    title = parts[0].caption_text[:2000]
    clause = setting.annex_clauses.get(placed.annex, "")
    calendar = setting.calendar(placed.annex, title)
    annex = Annex(placed.annex, title, placed.partial, setting.title, clause, calendar, claims)
    result = AnnexResult()
    if has_final_prices:
        result.drafts += (read_final_price(own, caption, annex) for caption, own in _by_supplier(parts, annex))
    else:
        result.drafts += _read_tables(parts, annex, setting)
        hours_in_notes(rows, result.drafts, annex)
    _mark_inferred_grids(rows, result.drafts)
    for row in rows:
        claims.extend_to(row.absorbed, row.cells)
    if placed.laid_over_base and any(run.fit is Fit.LOOSE for draft in result.drafts for run in draft.runs):
        message = (
            "The restated row has no header. Its figures get their places from the changed act, once both are loaded."
        )
        return AnnexResult(
            [], [Finding(code="header-missing", severity=Severity.WARNING, annex=placed.annex, message=message)]
        )
    result.findings = annex.findings + (calendar.findings() if result.drafts else [])
    return result


def _mark_inferred_grids(rows: list[Row], drafts: list[Draft]) -> None:
    """A PDF has boxes that show its cells, and no line numbers. Whole lines beside such a grid may be torn from it."""
    doubted = [row for row in rows if row.may_have_torn_labels] if any(row.is_inferred for row in rows) else []
    lines = {value.cell.location.line for row in doubted for value in row.values} - {None}
    for draft in drafts if lines else ():
        figures = [*(one.figure for one in draft.readings), *(one for run in draft.runs for one in run.figures)]
        draft.has_inferred_grid = any(figure.evidence.line in lines for figure in figures)


def _by_supplier(parts: list[Part], annex: Annex) -> list[tuple[str, list[Row]]]:
    """The form's prose can look like a caption, so only one that names other companies starts another table."""
    tables = [(parts[0].caption_text, list(parts[0].rows))]
    for part in parts[1:]:
        if part.top_row and tables[-1][1] and annex.suppliers(part.caption_text) != annex.suppliers(tables[-1][0]):
            tables.append((part.caption_text, list(part.rows)))
        else:
            tables[-1][1].extend(part.caption + part.rows)
    return tables


def read_sentences(rows: list[Row], setting: Setting, claims: Claims) -> AnnexResult:
    """The rates that the clauses of a decree's body set in words."""
    result = AnnexResult(findings=list(markups_in_percent(rows, claims)))
    for sentence in sentences_in(rows):
        title = sentence.title.text
        annex = Annex(None, title, False, setting.title, "", setting.calendar(None, title), claims)
        if form := _form([], [title], annex, setting):
            tables = TableReader(annex)
            tables.add(sentence.as_table(FORMS[form]), [])
            result.drafts += tables.drafts()
            result.findings += annex.findings + annex.calendar.findings()
    return result


def _read_tables(parts: list[Part], annex: Annex, setting: Setting) -> list[Draft]:
    captions = [caption_facets(part.caption_text) for part in parts]
    annex.calendar.starts_of_tables = start_days(captions)
    tables = TableReader(annex)
    annex_title, subject, thresholds = title_of(parts[0].caption), None, []
    for part in parts:
        caption, own_title = table_facets(part.caption_text, annex.title), title_of(part.caption)
        caption = caption.without(only_in_sentences(part.caption))
        # The title of a page's first table is not that of its others.
        titles = own_title if part is parts[0] or (own_title and annex.number is None) else annex_title + own_title
        subject = other_subject(part.caption, subject)
        if subject and not other_subject(part.caption, None) and _is_ours_by_its_rows(part):
            subject = None
        if subject and not has_prices(part, Unit.ENERGY):
            claim_all(annex.claims, part.caption + part.rows, subject)
        elif subject:
            report_unknown_form(part, annex)
        elif holds_thresholds(part):
            thresholds.append(read_thresholds(part, caption, titles, annex))
        else:
            _read_table(part, caption, titles, tables, setting)
    return tables.drafts() + thresholds


def _is_ours_by_its_rows(part: Part) -> bool:
    """Then it does not take the subject of the table above it."""
    return has_prices(part, Unit.ENERGY) and form_of(part.rows, [], []) is not None


def _read_table(part: Part, caption: Facets, titles: tuple[Label, ...], tables: TableReader, setting: Setting) -> None:
    annex, rule = tables.annex, caption.aside
    form = _form(part.rows, [part.caption_text, annex.title], annex, setting)
    if form is Form.SALES_MARKUP:
        report_markup_formulas(part, annex)
    if form and any(row.values for row in part.rows):
        above = [fold(text) for text in (annex.title, setting.title, setting.operative_text)]
        rule = tables.walk(part, FORMS[form], caption, titles, above).only_aside()
    elif not rule:
        report_unknown_form(part, annex)
    if rule:
        claim_all(annex.claims, part.caption + part.rows, rule)


def _form(rows: list[Row], titles: list[str], annex: Annex, setting: Setting) -> Form | None:
    act_titles = [setting.title, setting.operative_text]
    form = form_of(rows, titles, act_titles)
    if form is None and annex.partial and not re.search("населени|на электр", fold(" ".join(titles + act_titles))):
        return Form.NETWORK  # A lone restated row, in an amendment that never names its subject.
    return Form.INDIVIDUAL_NETWORK if form is Form.NETWORK and _is_of_companies(rows, titles, annex) else form


def _is_of_companies(rows: list[Row], titles: list[str], annex: Annex) -> bool:
    """A network tariff that nothing calls the region's belongs to the company that its title or its row names."""
    if _OF_THE_WHOLE_REGION.search(fold(" ".join(titles))):
        return False
    if annex.network_owner(titles[0]):
        return True
    if annex.partial or _OF_THE_WHOLE_REGION.search(fold(f"{annex.clause} {annex.act_title}")):
        return False
    figure_rows = [row for row in rows if row.values]
    names_one_a_row = bool(figure_rows) and all(any(find_companies(row.text[:300])) for row in figure_rows)
    return names_one_a_row or annex.sole_company(titles[0]) is not None
