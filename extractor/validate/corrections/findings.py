"""Which findings the corrections put an end to."""

from extractor.model.codes import Severity, Status
from extractor.model.corrections.dismissals import Dismissal, can_be_dismissed
from extractor.model.corrections.figures import prints
from extractor.model.corrections.file import StrayFigure
from extractor.model.dismissed import dismissal_note
from extractor.model.finding import Finding
from extractor.model.record import Record
from extractor.validate.corrections.editing import Editing, MisfitError

# These errors are about the figures that they cite, and cite them all. The ledger may cite only its first few.
_ABOUT_FIGURES = ("readings-disagree", "value-unsure", "number-unplaced", "unit-mismatch")
# Each of these errors of a price list leaves a price without a value.
_ABOUT_PRICES = ("readings-disagree", "value-unsure", "rate-missing", "hours-missing", "network-rate-varies")


def set_figure_aside(editing: Editing, stray: StrayFigure) -> None:
    citing = [finding for finding in editing.record.findings if stray.evidence in finding.evidence]
    if not citing:
        raise MisfitError("no finding cites that figure")
    editing.decided.add(stray.evidence)
    sentence = f"«{stray.evidence.text}» ({stray.evidence.where()}) changes no rate."
    editing.note(sentence, stray.reason, citing[0].annex, (stray.evidence,))


def notes_for(dismissal: Dismissal, record: Record) -> list[Finding]:
    """Empty where the finding is gone, as it may be after a better reading or another correction."""
    found = [
        finding
        for finding in record.findings
        if (finding.code, finding.annex) == (dismissal.code, dismissal.annex)
        and dismissal.message in (None, finding.message)
    ]
    if len(found) > 1 and dismissal.message is None:
        raise MisfitError("several findings fit it, so it must give the message")
    if not all(map(can_be_dismissed, found)):
        raise MisfitError("that finding ends only when what it is about is corrected")
    return [dismissal_note(finding, dismissal.reason) for finding in found]


def is_settled(finding: Finding, editing: Editing) -> bool:
    if finding.code == "payer-assumed":
        return _all_have_new_parties(finding.annex, editing)
    if finding.code == "rate-qualified":
        return _no_qualifier_is_as_read(finding.annex, editing)
    if finding.severity is not Severity.ERROR:
        return False
    schedules = [
        schedule
        for schedule in editing.schedules
        if schedule.annex == finding.annex
        and (not schedule.price_list or schedule.price_list.period.overlaps(finding.days))
    ]
    unresolved = [rate for schedule in schedules for rate in schedule.rates if rate.value is None]
    lists = [schedule.price_list for schedule in schedules if schedule.price_list]
    if lists and finding.code in _ABOUT_PRICES:
        statuses = {price.status for prices in lists for row in prices.rows() for price in row}
        if Status.UNRESOLVED in statuses:
            return False
        if Status.CORRECTED in statuses and not unresolved:
            return True
    if finding.code == "rate-missing":
        return finding.annex in editing.annexes and all(rate.evidence for rate in unresolved)
    if finding.code not in _ABOUT_FIGURES or not finding.evidence:
        return False
    still_open = {place for rate in unresolved for place in rate.evidence}
    entered = [value for annex, value in editing.entered if annex == finding.annex]
    return all(
        place not in still_open and (place in editing.decided or any(prints(place, value) for value in entered))
        for place in finding.evidence
    )


def _no_qualifier_is_as_read(annex: str | None, editing: Editing) -> bool:
    before, after = (
        {rate.qualifier for schedule in schedules if schedule.annex == annex for rate in schedule.rates} - {None}
        for schedules in (editing.record.schedules, editing.schedules)
    )
    return bool(before) and before.isdisjoint(after)


def _all_have_new_parties(annex: str | None, editing: Editing) -> bool:
    pairs = zip(editing.names.as_read, editing.schedules, strict=False)
    changed = [(old.payer, old.payee) != (new.payer, new.payee) for old, new in pairs if old.annex == annex]
    return bool(changed) and all(changed)
