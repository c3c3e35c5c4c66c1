"""Match an amendment's annexes and quoted rows with the clauses that bring them in."""

from itertools import takewhile
from typing import NamedTuple

from extractor.model.codes import BRINGS_AN_ANNEX, BRINGS_RATES, BRINGS_ROWS, Action
from extractor.parsers.act.amendments import ClauseChange
from extractor.parsers.act.structure import Section
from extractor.parsers.act.terms import StatedTerm
from extractor.parsers.text.row_parts import take_apart
from extractor.parsers.text.rows import Row
from extractor.patterns import regex
from extractor.russian.companies import find_companies
from extractor.russian.numbers import parse_figure

# «<*> Тариф действует с 1 сентября», «Примечание. Применяется коэффициент 0,9». Not a note on VAT or a row of figures.
_LIMITS_THE_ROW = regex(
    r"(?:[<*(¹²³]|Примечани|Тариф|Ставк|Цен|Для ).*?(?:\b(?:с|по|до) \d|коэффициент|скидк|\bне (?:примен|действ))"
)


class Placed(NamedTuple):
    """A section under the annex number that the record gives it."""

    annex: str | None
    section: Section
    partial: bool = False
    laid_over_base: bool = False
    """Its clauses carry its figures in order, so the changed act's own columns can place them."""


def place_sections(sections: list[Section], changes: list[ClauseChange]) -> list[Placed]:
    """Also gives each restated row's clause the figures of that row."""
    placed = []
    bringing = [change for change in changes if change.amendment.action in BRINGS_RATES]
    filled = [section for section in sections if section.rows]
    for section in filled:
        own = _clauses_of(section, bringing, len(filled))
        if not own and not section.reference:
            continue  # Restated prose.
        partial = bool(own) and own[0].amendment.action in BRINGS_ROWS
        if partial:
            _give_figures(own, section.rows)
        laid = partial and all(one.amendment.new_figures for one in own)
        placed.append(Placed(own[0].amendment.target.annex if own else section.number, section, partial, laid))
    return placed


def doubt_noted_rows(tables: list[Placed], changes: list[ClauseChange], terms: list[StatedTerm]) -> None:
    """A clause carries only the figures of its row. A note below it that limits them makes its effect unknown."""
    understood = {id(row) for term in terms for row in term.claim.rows}
    for table in (table for table in tables if table.laid_over_base):
        notes = takewhile(lambda row: len(row.cells) < 3, reversed(table.section.rows))
        if any(id(row) not in understood and _LIMITS_THE_ROW.match(row.text) for row in notes):
            for change in changes:
                if change.amendment.action in BRINGS_ROWS and change.amendment.target.annex == table.annex:
                    change.amendment = change.amendment.model_copy(update={"action": Action.UNKNOWN})


def _clauses_of(section: Section, changes: list[ClauseChange], sections: int) -> list[ClauseChange]:
    if section.quoted_by is not None:
        quoting = [change for change in changes if any(row is section.quoted_by for row in change.clause.rows)]
        return [change for change in quoting if change.amendment.target.annex == section.number] or quoting
    act = section.act
    if act and any(change.amendment.target.number == act.number for change in changes):
        same_annex = [change for change in changes if change.amendment.target.annex == section.number]
        return [change for change in same_annex if change.amendment.action in BRINGS_AN_ANNEX]
    if named := [change for change in changes if change.own_annex and change.own_annex == section.number]:
        return named
    attached = [change for change in changes if not change.clause.folded.endswith(":")]
    return attached if sections == 1 and len({change.amendment.target.annex for change in attached}) == 1 else []


def _give_figures(changes: list[ClauseChange], rows: list[Row]) -> None:
    with_values = [row for row in take_apart(rows) if row.values or row.number]
    for change in changes:
        target = change.amendment.target.row
        own = _rows_under(target, with_values)
        if not own and len(changes) == 1 and len(only := [row for row in with_values if row.values]) == 1:
            own = only
        if not own:
            continue
        own[0].number = own[0].number or (target if len(own) == 1 else None)
        values = [value for row in own for value in row.values]
        figures = tuple(None if value.blank else parse_figure(value.text) for value in values)
        names = tuple(company.name for label in own[0].labels for company in find_companies(label.text))
        sure = all(value.cell.rivals is None for value in values)
        if sure and all(value.blank or figure is not None for value, figure in zip(values, figures, strict=True)):
            change.amendment = change.amendment.model_copy(update={"new_figures": figures, "suppliers_added": names})


def _rows_under(number: str | None, rows: list[Row]) -> list[Row]:
    """The rows with figures that the number covers: its own, and those of its zones, numbered or not."""
    found, current = [], ""
    for row in rows:
        current = row.number or current
        if row.values and number and f"{current}.".startswith(f"{number}."):
            found.append(row)
    return found
