"""Apply one amending clause to a wording."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from extractor.history.apply.annexes import insert_annex, remove, replace_annex
from extractor.history.apply.figures import replace_figures, require_old_figures
from extractor.history.apply.operation import NotAppliedError, Operation
from extractor.history.apply.rows import insert_row, replace_row
from extractor.history.apply.words import change_words
from extractor.history.wording import EntryCells, TableKey, Wording, edited, spots
from extractor.model.codes import Action
from extractor.model.finding import Finding

__all__ = ["NotAppliedError", "Operation", "applied", "doubted", "marked"]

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
    try:
        if operation.obstacle or handler is None:
            raise NotAppliedError(operation.obstacle or "its wording is not understood", operation.reach(wording))
        if operation.slip:
            require_old_figures(wording, operation)
        return handler(wording, operation)
    except NotAppliedError as error:
        if operation.slip:
            raise NotAppliedError(str(error), spots(wording, wording)) from None
        raise


def marked(wording: Wording, operation: Operation, error: NotAppliedError) -> tuple[Wording, Finding]:
    """The wording with the failure on the rates that the clause may touch."""
    finding = operation.finding(error)
    if error.touched:
        return doubted(wording, operation, error.touched, finding), finding
    # Figures for an annex that is not there may be meant for one that is.
    keys = operation.keys(wording) or (() if _HANDLERS.get(operation.amendment.action) is change_words else wording)
    return _noted(wording, keys, finding), finding


def doubted(wording: Wording, operation: Operation, touched: list[EntryCells], doubt: Finding) -> Wording:
    """An annex without rates, such as one of thresholds, takes the doubt as a note."""
    without_rates = [key for key in operation.keys(wording) if not wording[key].entries]
    is_named = operation.target.annex or not operation.target.row
    wording = _noted(wording, without_rates if is_named else (), doubt)
    return edited(wording, touched, lambda spot: spot.entry.doubted(spot.cells, doubt))


def _noted(wording: Wording, keys: Iterable[TableKey], finding: Finding) -> Wording:
    return wording | {key: replace(wording[key], notes=(*wording[key].notes, finding)) for key in keys}
