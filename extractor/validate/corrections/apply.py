"""Make each correction in turn, then check the record again."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from extractor.model.codes import Severity
from extractor.model.corrections.dismissals import Dismissal
from extractor.model.corrections.entry import Entry
from extractor.model.corrections.file import Corrections
from extractor.model.dismissed import without_dismissed
from extractor.model.finding import Finding
from extractor.model.record import Record
from extractor.validate.build import checked
from extractor.validate.corrections.editing import Editing, MisfitError
from extractor.validate.corrections.findings import is_settled, notes_for, set_figure_aside
from extractor.validate.corrections.heading import correct_heading
from extractor.validate.corrections.prices import correct_price
from extractor.validate.corrections.qualifiers import correct_qualifier
from extractor.validate.corrections.rates import correct_rate
from extractor.validate.corrections.schedules import add_schedule, correct_schedule
from extractor.validate.rules import check_record

_MISFIT = "correction-misfit"
# By the list of the corrections file. Schedules come before the rates that go into them.
_EDITS: dict[str, Callable[[Editing, Any], None]] = {
    "document": correct_heading,
    "schedules": correct_schedule,
    "added_schedules": add_schedule,
    "qualifiers": correct_qualifier,
    "rates": correct_rate,
    "prices": correct_price,
    "stray_figures": set_figure_aside,
}


def apply_corrections(record: Record, corrections: Corrections) -> Record:
    """Applying the same corrections again changes nothing. One that does not fit becomes an error finding."""
    if corrections.source.sha256 != record.source.sha256:
        why = f"they were made for another file (SHA-256 {corrections.source.sha256})"
        return checked(record.model_copy(update={"findings": (*record.findings, _misfit("the corrections", why))}))
    editing = Editing(record, corrections)
    for name, edit in _EDITS.items():
        for entry in corrections.requalified_rates() if name == "rates" else getattr(corrections, name):
            with _misfit_told(entry, editing.notes):
                edit(editing, entry)
    outdated = set(check_record(record))
    kept = [
        finding
        for finding in record.findings
        if finding not in outdated and finding.code != _MISFIT and not is_settled(finding, editing)
    ]
    update = {"document": editing.heading, "schedules": tuple(editing.schedules), "findings": (*kept, *editing.notes)}
    return _dismiss(checked(record.model_copy(update=update)), corrections.dismissed)


def _dismiss(record: Record, dismissals: Sequence[Dismissal]) -> Record:
    """It comes last, since the checks of a corrected value may give findings too."""
    notes: list[Finding] = []
    for dismissal in dismissals:
        with _misfit_told(dismissal, notes):
            notes += notes_for(dismissal, record)
    findings = tuple(without_dismissed([*record.findings, *notes]))
    return checked(record.model_copy(update={"findings": findings})) if notes else record


@contextmanager
def _misfit_told(entry: Entry, notes: list[Finding]) -> Iterator[None]:
    try:
        yield
    except MisfitError as why:
        notes.append(_misfit(str(entry), str(why), getattr(entry, "annex", None)))


def _misfit(what: str, why: str, annex: str | None = None) -> Finding:
    remedy = "Save the corrections again from the review page, or remove them"
    message = f"{what[0].upper()}{what[1:]} cannot be applied: {why}. {remedy}."
    return Finding(code=_MISFIT, severity=Severity.ERROR, annex=annex, message=message)
