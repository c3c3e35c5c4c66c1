"""A parsed act to its validated record."""

from collections.abc import Iterator

from extractor.model.codes import Severity, Status
from extractor.model.dismissed import without_dismissed
from extractor.model.finding import Finding, listing, worst_first
from extractor.model.reading import Draft, ParsedAct
from extractor.model.record import Record, Schedule, Source
from extractor.validate.inferred_grids import doubt_inferred_grids
from extractor.validate.rules import check_record
from extractor.validate.settle import settle


def build_record(act: ParsedAct, source: Source) -> Record:
    schedules: list[Schedule] = []
    findings = list(act.findings)
    inferred: set[int] = set()
    for draft in act.drafts:
        schedule, found = settle(draft)
        findings += [*found, *_covers_its_term(draft, schedule)]
        if schedule.rates or schedule.formulas or schedule.thresholds:
            inferred |= {len(schedules)} if draft.has_inferred_grid else set()
            schedules.append(schedule)
    if act.price_drafts:
        from extractor.validate.price_list.settle import settle_prices  # Decrees start faster without it.

        schedules, found = settle_prices(act.price_drafts)
        findings += found
    record = Record(
        source=source,
        document=act.heading,
        amendments=tuple(act.amendments),
        editors_notes=tuple(act.editors_notes),
        schedules=tuple(schedules),
        findings=tuple(findings),
    )
    return doubt_inferred_grids(checked(record), inferred) if inferred else checked(record)


def checked(record: Record) -> Record:
    """The record with the findings of the rules added to those that it has."""
    findings = without_dismissed(dict.fromkeys([*record.findings, *check_record(record)]))
    failing = {finding.annex for finding in findings if finding.severity is Severity.ERROR}
    for schedule in record.schedules:
        places = [str(rate.place) for rate in schedule.rates if rate.status is Status.UNRESOLVED]
        if places and schedule.annex not in failing:
            message = f"No value is known for {listing(places)}."
            findings.append(
                Finding(code="rate-missing", severity=Severity.ERROR, annex=schedule.annex, message=message)
            )
    return record.model_copy(update={"findings": worst_first(findings)})


def _covers_its_term(draft: Draft, schedule: Schedule) -> Iterator[Finding]:
    if not (draft.term and schedule.rates) or schedule.partial:
        return
    first, last = min(rate.valid_from for rate in schedule.rates), max(rate.valid_to for rate in schedule.rates)
    if first > draft.term.start or last < draft.term.end:
        message = f"The title promises {draft.term}, but the rates cover only {first} to {last}."
        yield Finding(code="period-gap", severity=Severity.WARNING, annex=schedule.annex, message=message)
