"""A lineage as rates, each with the days on which it held."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date

from extractor.history.lineage import DAY, Lineage, cut_notes
from extractor.history.wording import RateEntry, TableInForce, TableKey, term_periods
from extractor.model.finding import OUTSIDE_THE_TERM, Finding, without_repeats
from extractor.model.in_force import RateInForce
from extractor.model.period import Period
from extractor.model.place import Place
from extractor.model.rate import Rate

ALWAYS = Period(date.min, date.max)
_OF_THE_SCHEDULE = {"annex", "form", "contract", "grid", "suppliers", "payer", "payee", "vat_included"}


@dataclass(eq=False, slots=True)
class RateSpan:
    """One rate while neither it, nor its schedule's heading, nor the doubts on it changed."""

    lineage: Lineage
    key: TableKey
    table: TableInForce
    entry: RateEntry
    days: Period
    rate: Rate
    findings: list[Finding]

    def in_force(self) -> RateInForce:
        act, origin = self.lineage.act, self.entry.origin
        carried = (finding for finding in self.carried() if finding.days.overlaps(self.days))
        return RateInForce(
            **dict(self.rate),
            **{name: getattr(self.table.head, name) for name in _OF_THE_SCHEDULE},
            region=act.heading.region,
            act=act.name,
            applies_from=self.days.start,
            applies_to=self.days.end,
            set_by=origin.act,
            source=origin.source,
            # One finding may arrive twice, with and without its days.
            findings=without_repeats([*self.findings, *carried, *cut_notes(self.lineage, self.rate.period)]),
        )

    def carried(self) -> Iterator[Finding]:
        """The findings of the documents that set this rate, or that may have changed it."""
        origin = self.entry.origin
        yield from (*origin.findings, *self.table.notes, *self.lineage.notes)
        for act, finding in self.lineage.unread:
            if (origin.act.date or date.min) <= (act.heading.date or date.max):
                yield finding

    def during(self, days: Period, *findings: Finding) -> "RateSpan":
        return replace(self, days=days, findings=[*self.findings, *findings])


def spans_of(lineage: Lineage, within: Period = ALWAYS) -> list[RateSpan]:
    """In the order of the act's annexes, then of the form, then of time."""
    found: dict[tuple[TableKey, Place], list[RateSpan]] = {}
    for days, wording in lineage.wordings():
        for key, table in wording.items():
            for place, stated in table.entries.items():
                if not (place.period.overlaps(days) and place.period.overlaps(within)) or _is_outside_the_term(stated):
                    continue
                entry = lineage.disputed[id(stated)][1] if id(stated) in lineage.disputed else stated
                held = Period(max(days.start, place.period.start), min(days.end, place.period.end))
                spans = found.setdefault((key, place), [])
                if spans and _goes_on(spans[-1], table, entry, held):
                    spans[-1].days = Period(spans[-1].days.start, held.end)
                else:
                    rate, errors = entry.settled(table.head.annex)
                    spans.append(RateSpan(lineage, key, table, entry, held, rate, list(errors)))
    tables = {key: index for index, key in enumerate(dict.fromkeys(key for key, _ in found))}
    order = sorted(found, key=lambda one: ((one[0].annex or "").zfill(4), tables[one[0]], one[1].order()))
    return [part for one in order for span in found[one] for part in _by_doubts(span) if part.days.overlaps(within)]


def _is_outside_the_term(entry: RateEntry) -> bool:
    return any(one.code == OUTSIDE_THE_TERM and one.days.overlaps(entry.rate.period) for one in entry.origin.findings)


def _goes_on(span: RateSpan, table: TableInForce, entry: RateEntry, days: Period) -> bool:
    same_table = span.table.head == table.head and span.table.notes == table.notes
    return span.entry is entry and same_table and span.days.end + DAY == days.start


def _by_doubts(span: RateSpan) -> list[RateSpan]:
    """Cut where a finding starts or stops to bear on the rate."""
    cuts = set()
    for finding in span.carried():
        if finding.days_from and span.days.start < finding.days_from <= span.days.end:
            cuts.add(finding.days_from)
        if finding.days_to and span.days.start <= finding.days_to < span.days.end:
            cuts.add(finding.days_to + DAY)
    if not cuts:
        return [span]
    lasts = [*(day - DAY for day in sorted(cuts)), span.days.end]
    return [span.during(Period(*days)) for days in zip([span.days.start, *sorted(cuts)], lasts, strict=True)]


def tables_without_rates(lineage: Lineage, day: date) -> Iterator[tuple[TableKey, TableInForce]]:
    """The annexes of thresholds, zone hours or coefficients that hold on this day."""
    for days, wording in lineage.wordings():
        for key, table in wording.items() if days.start <= day <= days.end else ():
            periods = term_periods(table.head)
            if not table.entries and (not periods or any(one.start <= day <= one.end for one in periods)):
                yield key, table


def findings_on_terms(lineage: Lineage, table: TableInForce, day: date) -> tuple[Finding, ...]:
    """What bears on a schedule's formulas, thresholds and zone hours on this day."""
    general = () if table.entries else (*table.notes, *lineage.notes, *(finding for _, finding in lineage.unread))
    return without_repeats([one for one in (*table.on_terms, *general) if one.days.overlaps(Period(day, day))])
