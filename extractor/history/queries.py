"""Questions to a catalogue. Each loads one region at a time, and only the acts that bear on its days."""

from collections.abc import Iterator
from datetime import date, timedelta

from extractor.history.acts import ACT_KINDS
from extractor.history.catalogue import Catalogue
from extractor.history.crosscheck import crosscheck
from extractor.history.family import Family
from extractor.history.lineage import Lineage
from extractor.history.spans import ALWAYS, Span, spans_of
from extractor.model.codes import Severity
from extractor.model.finding import Finding
from extractor.model.in_force import RateInForce, ScheduleInForce
from extractor.model.period import Period

_LONGEST_PERIOD = timedelta(days=400)
"""A jump shows against the day before a rate's period, which may be in last year's act."""


def rates_over(
    catalogue: Catalogue, days: Period = ALWAYS, known_on: date | None = None, region: str | None = None
) -> Iterator[RateInForce]:
    """Each value that held on one of the days."""
    return (span.in_force() for span in _spans(catalogue, days, known_on, region))


def schedules_on(
    catalogue: Catalogue, day: date, known_on: date | None = None, region: str | None = None
) -> list[ScheduleInForce]:
    """The schedules that have a rate on this day."""
    sheets: dict[tuple[int, object], list[Span]] = {}
    for span in _spans(catalogue, Period(day, day), known_on, region):
        sheets.setdefault((id(span.lineage), span.key), []).append(span)
    return [
        ScheduleInForce(
            region=spans[0].lineage.act.heading.region,
            act=spans[0].lineage.act.name,
            schedule=spans[0].sheet.head,
            rates=tuple(span.in_force() for span in spans),
        )
        for spans in sheets.values()
    ]


def why_no_rates(catalogue: Catalogue, day: date, known_on: date | None, region: str | None) -> Iterator[str]:
    """The acts that print rates for this day, but do not hold on it."""
    cards = catalogue.cards(ACT_KINDS, [region] if region else None, Period(day, day))
    for lineage in Family(catalogue, cards).lineages(known_on):
        if any(place.period.overlaps(Period(day, day)) for one in lineage.latest.values() for place in one.entries):
            if (repeal := lineage.repeal) and repeal.day <= day:
                assumed = " (its own date, since it names no other)" if repeal.origin.findings else ""
                yield f"{lineage.act.name} is repealed by {repeal.act.name} from {repeal.day}{assumed}"
            elif lineage.start > day:
                yield f"{lineage.act.name} holds only from {lineage.start}"


def _spans(catalogue: Catalogue, days: Period, known_on: date | None, region: str | None) -> Iterator[Span]:
    since = Period(max(days.start, date.min + _LONGEST_PERIOD) - _LONGEST_PERIOD, days.end)
    for one in [region] if region else catalogue.regions():
        family = Family(catalogue, catalogue.cards(ACT_KINDS, [one], since))
        own = [lineage for lineage in family.lineages(known_on) if lineage.act.heading.region == one]
        for lineage in own if known_on else ():
            lineage.notes += _undated(lineage)
        spans = [span for lineage in own for span in spans_of(lineage, since)]
        asked = [span for span in spans if span.days.overlaps(days)]
        crosscheck(asked, spans)
        yield from asked


def _undated(lineage: Lineage) -> Iterator[Finding]:
    for act in (lineage.act, *lineage.changed_by):
        if act.sources and not act.heading.date:
            message = f"{act.sources[0].name} has no date, and is taken as known on every day."
            yield Finding(code="date-unknown", severity=Severity.WARNING, message=message)
