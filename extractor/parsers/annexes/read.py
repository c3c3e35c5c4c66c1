"""Read every table of one annex with the reader of its form."""

from dataclasses import dataclass, field

from extractor.model.codes import Severity
from extractor.model.finding import Finding
from extractor.model.reading import Draft, Fit
from extractor.parsers.act.restated import Placed
from extractor.parsers.act.setting import Setting
from extractor.parsers.annexes.annex import Annex
from extractor.parsers.annexes.sentences import sentences_in
from extractor.parsers.final_price.schedule import facet_labels, is_final_price, read_final_price
from extractor.parsers.grids.recover import recover_grids
from extractor.parsers.ledger.claims import Claims
from extractor.parsers.scanned.false_rulings import doubt_cut_figures
from extractor.parsers.tables.parts import Part, split_parts
from extractor.parsers.tables.unsupported import markups_in_percent
from extractor.parsers.text.menus import without_year_menus
from extractor.parsers.text.page_breaks import with_names_joined, without_furniture
from extractor.parsers.text.row_parts import take_apart
from extractor.parsers.text.rows import Row


@dataclass
class AnnexResult:
    drafts: list[Draft] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)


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
        from extractor.parsers.annexes.rate_tables import read_tables  # Final prices start faster without it.

        result.drafts += read_tables(rows, parts, annex, setting)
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
        from extractor.parsers.annexes.rate_tables import read_sentence  # Few acts have such a sentence.

        title = sentence.title.text
        annex = Annex(None, title, False, setting.title, "", setting.calendar(None, title), claims)
        result.drafts += read_sentence(sentence, annex, setting)
        result.findings += annex.findings + annex.calendar.findings()
    return result
