"""Questions to a catalogue. Each loads one region at a time, and only the acts that bear on its days."""

from collections.abc import Iterable, Iterator
from datetime import date

from extractor.history.acts import ACT_KINDS, Card, acts_of
from extractor.history.catalogue import Catalogue
from extractor.history.crosscheck import crosscheck
from extractor.history.lineage import DAY, Lineage, lineages
from extractor.history.names import Citation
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
    for lineage in lineages_around(catalogue, cards, known_on):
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
    found = lineages_around(catalogue, catalogue.cards(ACT_KINDS, [region], days), known_on)
    for lineage in found if known_on else ():
        undated = [act for act in (lineage.act, *lineage.changed_by) if act.sources and not act.heading.date]
        for act in undated:
            message = f"{act.sources[0].name} has no date, and is taken as known on {known_on}."
            lineage.notes.append(Finding(code="date-unknown", severity=Severity.WARNING, message=message))
    return [span for one in found if one.act.heading.region == region for span in spans_of(one, days)]


def lineages_around(catalogue: Catalogue, cards: Iterable[Card], known_on: date | None = None) -> list[Lineage]:
    known = (card for card in relatives(catalogue, cards) if (card.citation.date or date.min) <= (known_on or date.max))
    return lineages(acts_of(known, catalogue.record))


def relatives(catalogue: Catalogue, cards: Iterable[Card]) -> list[Card]:
    """These files with their copies, bases and amendments, and the acts that repeal them or that they repeal.

    Each year's decree repeals the last, so repeals are followed one step only.
    """
    found: dict[str, Card] = {}
    near, far = list(cards), list[Card]()
    asked: set[Citation] = set()
    while near:
        card = near.pop()
        if card.sha256 in found:
            continue
        found[card.sha256] = card
        for citation, repeal in [(card.citation, False), *catalogue.targets(card.sha256)]:
            if repeal:
                far += catalogue.cited_as(citation)
            elif citation not in asked:
                asked.add(citation)
                near += catalogue.cited_as(citation)
                for other, only_repeals in catalogue.citing(citation):
                    (far if only_repeals else near).append(other)
    for citation in {card.citation for card in far} - asked:
        far += [*catalogue.cited_as(citation), *(other for other, _ in catalogue.citing(citation))]
    # A repeal of no known region must meet every act that it may mean.
    for card in [one for one in far if one.citation.region is None]:
        far += [other for citation, _ in catalogue.targets(card.sha256) for other in catalogue.cited_as(citation)]
    return list(({card.sha256: card for card in far} | found).values())
