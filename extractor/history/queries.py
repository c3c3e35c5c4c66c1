"""Questions to a catalogue. Each loads one region at a time, and only the acts that bear on its days."""

from collections.abc import Iterator
from datetime import date

from extractor.history.acts import ACT_KINDS
from extractor.history.catalogue import Catalogue
from extractor.history.crosscheck import crosscheck
from extractor.history.family import Family
from extractor.history.lineage import DAY
from extractor.history.spans import ALWAYS, Span, spans_of
from extractor.model.codes import Severity
from extractor.model.finding import Finding
from extractor.model.in_force import RateInForce, ScheduleInForce
from extractor.model.period import Period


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
    for one in [region] if region else catalogue.regions():
        spans = _region_spans(catalogue, one, days, known_on)
        # A jump shows against the day before, which may be last year's act.
        eves = {span.days.start - DAY for span in spans if date.min < span.days.start <= days.start}
        if eves:
            spans = _region_spans(catalogue, one, Period(min(eves), days.end), known_on)
        crosscheck(spans)
        yield from (span for span in spans if span.days.overlaps(days))


def _region_spans(catalogue: Catalogue, region: str | None, days: Period, known_on: date | None) -> list[Span]:
    found = Family(catalogue, catalogue.cards(ACT_KINDS, [region], days)).lineages(known_on)
    for lineage in found if known_on else ():
        undated = [act for act in (lineage.act, *lineage.changed_by) if act.sources and not act.heading.date]
        for act in undated:
            message = f"{act.sources[0].name} has no date, and is taken as known on {known_on}."
            lineage.notes.append(Finding(code="date-unknown", severity=Severity.WARNING, message=message))
    return [span for one in found if one.act.heading.region == region for span in spans_of(one, days)]
