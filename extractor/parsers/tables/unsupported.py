"""Tables that hold prices in a form that is not read."""

from collections.abc import Iterator

from extractor.model.codes import Severity, Unit
from extractor.model.finding import Finding
from extractor.parsers.annexes.annex import Annex
from extractor.parsers.ledger.claims import Claims
from extractor.parsers.tables.parts import Part
from extractor.parsers.text.rows import Row
from extractor.patterns import regex
from extractor.russian.units import find_units

# «СН = 15,58% x 0,74 x Цэ(м)», «ДП x К x Ц», «12,5 %», the unit «%» before a figure, or «доходность продаж».
_MARKUP_BY_FORMULA = regex(
    r"\d ?%|% \d|надбавк\w+\W{1,3}%|в процентах|=[^=]{0,30}\d|[×х*] ?ц|в виде формулы|доходност\w+ продаж"
)
_SETS_A_PERCENTAGE = regex(r"(?:установить|утвердить) .{0,300}?надбав.{0,300}? в размере [\d,]+ ?(?:%|проц)")
_FORMULAS = "sales markups as a formula or a percentage, which are not read"
_REPORTED = "reported as an unsupported form"
_LONGEST_FLATTENED_ROW = 120


def has_prices(part: Part, of: Unit | None = None) -> bool:
    """Whether it names a unit of an electricity price: any, or this one. «4,93 ₽» counts as some unit."""
    units = (unit for row in (*part.caption, *part.rows) for unit, _ in find_units(row.folded))
    has_bare_roubles = of is None and any(value.unit for row in part.rows for value in row.values)
    return has_bare_roubles or any(unit.scale and of in (None, unit.unit) for unit in units)


def report_unknown_form(part: Part, annex: Annex) -> None:
    first = next((row for row in part.rows if row.values), None)
    if first and has_prices(part):
        _report(annex, first, part.caption + part.rows, "electricity prices in a form that is not read")


def report_markup_formulas(part: Part, annex: Annex) -> None:
    in_table = (
        row for row in part.rows if row.values or not row.is_paragraph or len(row.text) < _LONGEST_FLATTENED_ROW
    )
    if rows := [row for row in in_table if _MARKUP_BY_FORMULA.search(row.folded)]:
        _report(annex, rows[0], rows, _FORMULAS)


def markups_in_percent(clauses: list[Row], claims: Claims) -> Iterator[Finding]:
    for row in (row for row in clauses if "надбав" in row.folded and _SETS_A_PERCENTAGE.search(row.folded)):
        claims.set_aside(row.cells, _REPORTED)
        yield _finding(None, row, f"The clause at {row.evidence.where()} sets {_FORMULAS}.")


def _report(annex: Annex, first: Row, rows: list[Row], what: str) -> None:
    annex.claims.set_aside((cell for row in rows for cell in row.cells), _REPORTED)
    annex.findings.append(_finding(annex.number, first, f"The table at {first.evidence.where()} holds {what}."))


def _finding(annex: str | None, row: Row, message: str) -> Finding:
    return Finding(
        code="form-unsupported", severity=Severity.ERROR, annex=annex, message=message, evidence=(row.evidence,)
    )
