"""Apply one amending clause to a wording."""

from collections.abc import Callable
from dataclasses import replace

from extractor.history.apply.annexes import insert_annex, remove, replace_annex
from extractor.history.apply.figures import replace_figures
from extractor.history.apply.operation import NotAppliedError, Operation
from extractor.history.apply.rows import insert_row, replace_row
from extractor.history.apply.words import change_words
from extractor.history.wording import Wording, edited
from extractor.model.codes import Action
from extractor.model.finding import Finding

__all__ = ["NotAppliedError", "Operation", "applied", "marked"]

_HANDLERS: dict[Action, Callable[[Wording, Operation], Wording]] = {
    Action.REPLACE_ANNEX: replace_annex,
    Action.INSERT_ANNEX: insert_annex,
    Action.REPLACE_ROW: replace_row,
    Action.INSERT_ROW: insert_row,
    Action.REPLACE_FIGURES: replace_figures,
    Action.REPLACE_WORDS: change_words,
    Action.INSERT_WORDS: change_words,
    Action.DELETE: remove,
    Action.REPEAL: remove,
}


def applied(wording: Wording, operation: Operation) -> Wording:
    """Raises `NotAppliedError` where the clause does not fit this wording in exactly one way."""
    handler = _HANDLERS.get(operation.amendment.action)
    if operation.obstacle or handler is None:
        raise NotAppliedError(operation.obstacle or "its wording is not understood", operation.reach(wording))
    return handler(wording, operation)


def marked(wording: Wording, operation: Operation, error: NotAppliedError) -> tuple[Wording, Finding]:
    """The wording with the failure on the rates that the clause may touch."""
    finding = operation.finding(error)
    if error.touched:
        return edited(wording, error.touched, lambda spot: spot.entry.doubted(spot.cells, finding)), finding
    # Figures for an annex that is not there may be meant for one that is.
    keys = operation.keys(wording) or (() if _HANDLERS.get(operation.amendment.action) is change_words else wording)
    noted = {key: replace(wording[key], notes=(*wording[key].notes, finding)) for key in keys}
    return wording | noted, finding
