"""«Цифры … заменить цифрами …»."""

import re
from collections.abc import Sequence
from decimal import Decimal

from extractor.history.apply.operation import NotAppliedError, Operation
from extractor.history.wording import EntryCells, Wording, edited, is_of_one_file, spots
from extractor.model.base import rescale
from extractor.model.codes import Voltage
from extractor.model.finding import listing
from extractor.russian.letters import fold
from extractor.russian.periods import find_halves, find_ranges

_EVERYWHERE = re.compile(r"по (?:всему )?тексту|во всех|в обоих|в обеих|везде")
# «пункте 1.2» or «подпункта 2.1.3». Not «пункте 2», whose number has no dot.
_CLAUSE_NUMBER = re.compile(r"пункт\w{0,3} (\d+(?:\.\d+)+)")
_VOLTAGES = {
    Voltage.VN1: r"\bвн ?-? ?[1i]\b",
    Voltage.VN: r"\bвн\b(?! ?-? ?[1i]\b)",
    Voltage.SN1: r"\bсн ?-? ?[1i]\b",
    Voltage.SN2: r"\bсн ?-? ?(?:2|ii)\b",
    Voltage.NN: r"\bнн\b",
}
_FIRST_FIGURE = 4
_FARTHEST_RISE = 2


def replace_figures(wording: Wording, operation: Operation) -> Wording:
    old, new = operation.amendment.old_figures, operation.amendment.new_figures
    if not old and len(new) == 1 and new[0] is not None:
        return _restate_cell(wording, operation, new[0])
    new = new or ((None,) * len(old) if operation.amendment.new_text is None else ())
    if not old or len(old) != len(new):
        raise NotAppliedError("its old and new figures do not pair up", operation.reach(wording))
    if any(before is None and after is not None for before, after in zip(old, new, strict=True)):
        raise NotAppliedError("it fills an empty cell, whose place is not known", operation.reach(wording))
    pairs = [(before, after) for before, after in zip(old, new, strict=True) if before is not None]
    figures = [before for before, _ in pairs]
    found = _run(operation.row(wording), figures) or [_printing(wording, operation, one) for one in figures]
    values = {id(spot): after for chosen, (_, after) in zip(found, pairs, strict=True) for spot in chosen}
    chosen = [spot for each in found for spot in each]
    if len({id(spot.entry) for spot in chosen}) < len(chosen):
        raise NotAppliedError("it replaces one figure twice", operation.reach(wording))
    stated = {
        id(spot): operation.stating(spot, rescale(value, spot.cells[0].at.scale))
        for spot in chosen
        if (value := values[id(spot)]) is not None
    }
    wording = operation.removing(wording, [spot for spot in chosen if id(spot) not in stated])
    return edited(wording, [spot for spot in chosen if id(spot) in stated], lambda spot: stated[id(spot)])


def require_old_figures(wording: Wording, operation: Operation) -> None:
    row = operation.row(wording)
    if absent := [one for one in operation.amendment.old_figures if one is not None and not _matching(row, one)]:
        raise NotAppliedError(f"the figure {absent[0]} is not there")


def _restate_cell(wording: Wording, operation: Operation, figure: Decimal) -> Wording:
    """«Графу 11 строки 1.2 изложить …: «3 555,55»». With no old figure to confirm it, the column must be sure."""
    operation.keys_of_one_annex(wording)
    row = operation.row(wording) if operation.target.row else []
    found = _in_named_column(row, operation)
    if operation.target.column is not None:
        # Printed numbers are the grid's only where the figures stand side by side, after the number, label and unit.
        columns = sorted(cell.at.column or 0 for spot in row for cell in spot.cells)
        is_regular = bool(columns) and columns[0] <= _FIRST_FIGURE and columns == [*range(columns[0], columns[-1] + 1)]
        found = [spot for spot in found if is_regular and spot.cells[0].at.column == operation.target.column]
    if len(found) != 1 or len(found[0].cells) != 1:
        raise NotAppliedError("which figure of the row it restates is not known", operation.reach(wording))
    value, old = rescale(figure, found[0].cells[0].at.scale), found[0].cells[0].value
    if old and not 1 / _FARTHEST_RISE < value / old < _FARTHEST_RISE:
        raise NotAppliedError(f"{figure} is too far from the figure in that column", row)
    return edited(wording, found, lambda spot: operation.stating(spot, value))


def _in_named_column(found: list[EntryCells], operation: Operation) -> list[EntryCells]:
    """Those of the half-year, the days and the voltage that the clause names."""
    clause = fold(operation.amendment.wording)
    halves = {span.half for span, _ in find_halves(clause)}
    periods = {(span.start.exact, span.end.exact) for span, _ in find_ranges(clause) if span.start and span.end}
    voltages = {voltage for voltage, words in _VOLTAGES.items() if re.search(words, clause)}
    periods &= {spot.entry.rate.period for spot in found}
    return [
        spot
        for spot in found
        if halves in (set(), {spot.entry.rate.half_year})
        and periods in (set(), {spot.entry.rate.period})
        and voltages in (set(), {spot.entry.rate.voltage})
    ]


def _matching(among: Sequence[EntryCells], figure: Decimal) -> list[EntryCells]:
    narrowed = (
        spot._replace(cells=tuple(cell for cell in spot.cells if cell.value == figure * cell.at.scale))
        for spot in among
    )
    return [spot for spot in narrowed if spot.cells]


def _run(row: list[EntryCells], figures: list[Decimal]) -> list[list[EntryCells]]:
    """Several figures that stand side by side in one place only need not be unique each."""
    ordered = sorted(row, key=lambda spot: min(cell.position for cell in spot.cells))
    starts = range(len(ordered) - len(figures) + 1) if len(figures) > 1 and is_of_one_file(row) else ()
    runs = ([_matching([ordered[start + step]], one) for step, one in enumerate(figures)] for start in starts)
    whole = [run for run in runs if all(run)]
    return whole[0] if len(whole) == 1 else []


def _printing(wording: Wording, operation: Operation, figure: Decimal) -> list[EntryCells]:
    found = _matching(operation.row(wording), figure)
    if not found:
        raise _absent(wording, operation, figure)
    clause = fold(operation.amendment.wording)
    if len(found) == 1 or _EVERYWHERE.search(clause):
        return found
    # All clauses of one act speak of the wording before it.
    found = [spot for spot in found if spot.entry.origin.act != operation.origin.act] or found
    found = [spot for spot in found if any(cell.at.column == operation.target.column for cell in spot.cells)] or found
    found = _in_named_column(found, operation) or found
    # «Пункт 1.2» may be a clause of the body or a row of the table.
    numbers = _CLAUSE_NUMBER.findall(clause) if operation.target.part == "clause" else []
    found = [spot for spot in found if any(spot.cells[0].is_in(number) for number in numbers)] or found
    if len(found) > 1:
        places = listing(str(spot.entry.rate.place) for spot in found)
        raise NotAppliedError(f"the figure {figure} stands for several rates ({places})", found)
    return found


def _absent(wording: Wording, operation: Operation, figure: Decimal) -> NotAppliedError:
    keys = operation.keys(wording)
    if elsewhere := _matching(list(spots(wording, keys or wording)), figure):
        places = listing(str(spot.entry.rate.place) for spot in elsewhere)
        touched = {id(spot.entry): spot for spot in (*operation.row(wording), *elsewhere)}
        return NotAppliedError(f"the figure {figure} stands elsewhere, for {places}", touched.values())
    if operation.target.part == "clause" and _CLAUSE_NUMBER.search(fold(operation.amendment.wording)):
        rows = _CLAUSE_NUMBER.findall(fold(operation.amendment.wording))
        if in_rows := [spot for row in rows for spot in spots(wording, keys, row)]:
            return NotAppliedError(f"the figure {figure} is not there; an earlier amendment may be missing", in_rows)
    if operation.target.part in ("title", "preamble", "clause", "note"):
        return NotAppliedError(f"the figure {figure} in its {operation.target.part} is no rate", harmless=True)
    return operation.not_found(wording, f"the figure {figure} is not there; an earlier amendment may be missing")
