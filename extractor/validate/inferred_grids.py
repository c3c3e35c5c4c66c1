"""A grid that rests on line breaks or on spaces alone is believed only if all its figures bear it out."""

from extractor.model.codes import Group, Severity
from extractor.model.finding import Finding, worst_first
from extractor.model.record import Record, Schedule
from extractor.validate.settle import unresolved

_ERRORS_OF_FIT = frozenset(("number-unplaced", "period-overlap", "unit-mismatch"))
_WARNINGS_OF_FIT = frozenset(("size-implausible", "readings-disagree", "value-displaced"))
_MESSAGE = (
    "Only line breaks or spaces show the cells of a table, and some of its figures do not fit. The others may fit by "
    "chance, so they are only candidates. Pass the original PDF, DOCX or HTML."
)


def doubt_inferred_grids(record: Record, inferred: set[int]) -> Record:
    """`inferred` are the positions of the schedules that come from such a grid."""
    misfits = {finding.annex for finding in record.findings if _shows_a_misfit(finding)}
    schedules, findings = list(record.schedules), list(record.findings)
    misfits |= {schedules[position].annex for position in inferred if _has_scraps(schedules[position])}
    for position in sorted(inferred):
        schedule = schedules[position]
        if schedule.annex in misfits and any(rate.value is not None for rate in schedule.rates):
            rates = tuple(rate if rate.value is None else unresolved(rate) for rate in schedule.rates)
            schedules[position] = schedule.model_copy(update={"rates": rates})
            findings.append(
                Finding(code="grid-uncertain", severity=Severity.ERROR, annex=schedule.annex, message=_MESSAGE)
            )
    return record.model_copy(update={"schedules": tuple(schedules), "findings": worst_first(dict.fromkeys(findings))})


def _shows_a_misfit(finding: Finding) -> bool:
    if finding.code in _WARNINGS_OF_FIT:
        return finding.severity is not Severity.INFO
    return finding.severity is Severity.ERROR and finding.code in _ERRORS_OF_FIT


def _has_scraps(schedule: Schedule) -> bool:
    """A group that no form knows, or a piece of a company's name in a qualifier, may be torn from another cell."""
    return any(
        "»" in (rate.qualifier or "") or (rate.consumer_group not in (None, *Group) and not rate.households)
        for rate in schedule.rates
    )
