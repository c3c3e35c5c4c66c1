"""«Цифры … заменить цифрами …»."""

import re
from collections.abc import Sequence
from decimal import Decimal

from extractor.history.apply.operation import NotAppliedError, Operation
from extractor.history.wording import Spot, Wording, edited, spots
from extractor.model.base import rescale
from extractor.model.finding import listing
from extractor.russian.letters import fold
from extractor.russian.periods import find_halves

_EVERYWHERE = re.compile(r"по (?:всему )?тексту|во всех|в обоих|в обеих|везде")


def replace_figures(wording: Wording, operation: Operation) -> Wording:
    old, new = operation.amendment.old_figures, operation.amendment.new_figures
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


def _matching(among: Sequence[Spot], figure: Decimal) -> list[Spot]:
    narrowed = (
        spot._replace(cells=tuple(cell for cell in spot.cells if cell.value == figure * cell.at.scale))
        for spot in among
    )
    return [spot for spot in narrowed if spot.cells]


def _run(row: list[Spot], figures: list[Decimal]) -> list[list[Spot]]:
    """Several figures that stand side by side in one place only need not be unique each."""
    ordered = sorted(row, key=lambda spot: min(cell.position for cell in spot.cells))
    starts = range(len(ordered) - len(figures) + 1) if len(figures) > 1 else ()
    runs = ([_matching([ordered[start + step]], one) for step, one in enumerate(figures)] for start in starts)
    whole = [run for run in runs if all(run)]
    return whole[0] if len(whole) == 1 else []


def _printing(wording: Wording, operation: Operation, figure: Decimal) -> list[Spot]:
    found = _matching(operation.row(wording), figure)
    if not found:
        raise _absent(wording, operation, figure)
    clause = fold(operation.amendment.wording)
    if len(found) == 1 or _EVERYWHERE.search(clause):
        return found
    halves = {span.half for span, _ in find_halves(clause)}
    # All clauses of one act speak of the wording before it.
    found = [spot for spot in found if spot.entry.origin.act != operation.origin.act] or found
    found = [spot for spot in found if any(cell.at.column == operation.target.column for cell in spot.cells)] or found
    found = [spot for spot in found if halves == {spot.entry.rate.half_year}] or found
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
    if operation.target.part in ("title", "preamble", "clause", "note"):
        return NotAppliedError(f"the figure {figure} in its {operation.target.part} is no rate", harmless=True)
    return operation.not_found(wording, f"the figure {figure} is not there; an earlier amendment may be missing")
