"""A label's period to days, with the year from the nearest place that gives one."""

from collections.abc import Collection
from dataclasses import dataclass, field
from datetime import date, timedelta
from typing import NamedTuple

from extractor.model.codes import Severity
from extractor.model.evidence import Evidence
from extractor.model.finding import OUTSIDE_THE_TERM, Finding, listing
from extractor.model.period import Period
from extractor.parsers.vocabulary.facets import Facets
from extractor.russian.dates import PrintedDate
from extractor.russian.periods import Span, find_halves, find_ranges, find_years

_LONGEST_USUAL_PERIOD = 400
_DAY = timedelta(days=1)


def term_in(folded: str) -> Period | None:
    """The time that a title or a clause says its tariffs are for."""
    ranges = [span for span, _ in find_ranges(folded) if span.start and span.start.exact]
    closed = [(span.start.exact, span.end.or_month_end) for span in ranges if span.start and span.end]
    if days := [day for pair in closed if pair[0] and pair[1] and pair[0] <= pair[1] for day in pair if day]:
        return Period(min(days), max(days))
    years = next((years for years, _ in find_years(folded)), None)
    halves = {span.half for span, _ in find_halves(folded)}
    start = next((span.start.exact for span in ranges if span.start), None)
    if years and len(years) == 1 and halves in ({1}, {2}):
        return Period.of_half_year(years[0], halves.pop() or 1)
    if years:
        whole = Period(date(years[0], 1, 1), date(years[-1], 12, 31))
        return whole._replace(start=start) if start and whole.start < start <= whole.end else whole
    return Period(start, date(start.year, 12, 31)) if start else None


class StatedDays(NamedTuple):
    """The days that clauses and footnotes give to an annex's tariffs. They win over what a column says."""

    first: date | None = None
    last: date | None = None
    halves: tuple[tuple[int, Span], ...] = ()
    """The true days of «I полугодие» and «II полугодие», the nearest words first."""
    rows: tuple[tuple[str, Period], ...] = ()
    """The numbers of the rows that a footnote limits, each with its days."""


@dataclass
class Calendar:
    """The periods of one annex."""

    annex: str | None
    printed_term: Period | None
    """From the annex's own title."""
    act_term: Period | None
    """From the rest of the act; using it is an inference."""
    basis: str
    """What the act's term was taken from, for the finding."""
    clause_term: Period | None = None
    """From the clause that brings this annex in. It may narrow a year that the title names."""
    stated: StatedDays = field(default_factory=StatedDays)
    starts_of_tables: Collection[date] = ()
    """The first days that the captions of the annex's tables name."""
    _inferred: bool = False
    _open_ended: dict[Period, Severity] = field(default_factory=dict)
    _impossible: dict[str, Evidence] = field(default_factory=dict)
    _outside: set[tuple[Period, tuple[str, ...]]] = field(default_factory=set)
    """The days outside the term, with the rows that they are for; none for all."""

    def period(self, facets: Facets, where: Evidence, starts: Collection[date] = ()) -> Period | None:
        """`starts` are the first days of the periods beside this one: «с 01.07.2013» runs until the next."""
        printed = self._printed(facets, where, starts)
        return self._as_stated(printed) if printed else None

    def _as_stated(self, period: Period) -> Period:
        first, last = self.stated.first or date.min, self.stated.last or date.max
        terms = [term for term in (self.printed_term, self.act_term) if term]
        if first.month == 12 and any(term.end.year > first.year for term in terms):
            # A year's tariffs start in the December before it, and the old year's end there.
            if period.start == date(first.year + 1, 1, 1):
                period = period._replace(start=first)
            elif period.start < first <= period.end < date(first.year + 1, 1, 1):
                return period._replace(end=first - _DAY)
        return self._within(period, Period(first, last), ())

    def in_row(self, period: Period, row: str | None) -> Period:
        """Cut to the days that a footnote gives to this row."""
        for number, days in self.stated.rows:
            if f"{row}.".startswith(f"{number}."):
                period = self._within(period, days, (number,))
        return period

    def _within(self, period: Period, term: Period, rows: tuple[str, ...]) -> Period:
        if period.end < term.start:
            self._outside.add((Period(date.min, term.start - _DAY), rows))
        elif term.end < period.start:
            self._outside.add((Period(term.end + _DAY, date.max), rows))
        else:
            return Period(max(period.start, term.start), min(period.end, term.end))
        return period

    def _half_year(self, year: int, half: int) -> Period:
        """Where only the second half's first day is given, the first half runs until then."""
        usual = Period.of_half_year(year, half)
        own, other = self._stated_half(year, half), self._stated_half(year, 3 - half)
        if own or other is None:
            return own or usual
        if half == 2:
            return usual._replace(start=min(max(usual.start, other.end + _DAY), usual.end))
        period = usual._replace(end=max(other.start - _DAY, usual.start))
        if period.end > usual.end:
            self._open_ended[period] = Severity.WARNING
        return period

    def _stated_half(self, year: int, half: int) -> Period | None:
        usual = Period.of_half_year(year, half)
        for span in (span for number, span in self.stated.halves if number == half):
            first, last = (day and day._replace(year=day.year or year) for day in (span.start, span.end))
            period = Period((first and first.exact) or usual.start, (last and last.or_month_end) or usual.end)
            if period.start <= period.end and period.end.year == year and period.start >= date(year - 1, 12, 1):
                return period
        return None

    def _printed(self, facets: Facets, where: Evidence, starts: Collection[date]) -> Period | None:
        span = facets.span
        if span is None:
            whole = Period(date(facets.year, 1, 1), date(facets.year, 12, 31)) if facets.year else self._term()
            narrower = [
                term for term in (self.clause_term, self.printed_term) if whole and term and term.overlaps(whole)
            ]
            return (
                Period(max(one.start for one in (whole, *narrower)), min(one.end for one in (whole, *narrower)))
                if whole
                else None
            )
        if span.half:
            year = facets.year or self._year()
            return self._narrowed(self._half_year(year, span.half), span) if year else None
        if span.start is None and span.end is None:
            return None
        end = self._day(span.end, facets, where, is_end=True) if span.end else None
        start = self._day(span.start, facets, where, is_end=False) if span.start else self._start_before(end)
        if start and not span.end:
            end = self._end_after(start, starts)
        return Period(start, end) if start and end and start <= end else None

    def _term(self) -> Period | None:
        self._inferred |= self.printed_term is None and self.act_term is not None
        return self.printed_term or self.act_term

    def _year(self) -> int | None:
        term = self._term()
        if term and term.start.year + 1 == term.end.year and term.start.month == 12:
            return term.end.year  # A year's tariffs may start a month early.
        return term.start.year if term and term.start.year == term.end.year else None

    def _narrowed(self, half: Period, span: Span) -> Period:
        """A day inside the half-year, named by its label, the title or the clause, cuts it short."""
        terms = [term for term in (self.printed_term, self.clause_term) if term]
        starts = [
            span.start and span.start.exact,
            *(term.start for term in terms if (term.start.month, term.start.day) != (1, 1)),
        ]
        ends = [span.end and span.end.or_month_end, *(term.end for term in terms)]
        start = max((day for day in starts if day and half.start < day <= half.end), default=half.start)
        return Period(start, min((day for day in ends if day and start <= day < half.end), default=half.end))

    def _day(self, printed: PrintedDate, facets: Facets, where: Evidence, is_end: bool) -> date | None:
        printed = printed if printed.year else printed._replace(year=facets.year or self._year() or 0)
        if printed.exact is None and printed.year:
            self._impossible.setdefault(str(printed), where)
        return printed.or_month_end if is_end else printed.exact

    def _start_before(self, end: date | None) -> date | None:
        term = self._term()
        return term.start if term and end and term.start.year == end.year else None

    def _end_after(self, start: date, starts: Collection[date]) -> date:
        if later := [day for day in (*starts, *self.starts_of_tables) if day > start]:
            end = min(later) - _DAY
            if (end - start).days > _LONGEST_USUAL_PERIOD:
                self._open_ended[Period(start, end)] = Severity.WARNING
            return end
        term = self.printed_term or self.act_term
        end = term.end if term and term.end >= start else date(start.year, 12, 31)
        self._open_ended[Period(start, end)] = Severity.INFO
        return end

    def findings(self) -> list[Finding]:
        found = []
        if self._inferred and self.act_term:
            years = listing(str(day.year) for day in self.act_term)
            message = f"The annex prints no year. {years} is taken from {self.basis}."
            if (first := self.act_term.start) > date(first.year, 1, 1):
                message += f" A rate with no period of its own is taken to start on {first}."
            found.append(Finding(code="year-inferred", severity=Severity.WARNING, annex=self.annex, message=message))
        if self._open_ended:
            periods = listing(map(str, sorted(self._open_ended)))
            severity = Severity.WARNING if Severity.WARNING in self._open_ended.values() else Severity.INFO
            message = f"A period that prints no end runs until the next one, or to the end of the term: {periods}."
            found.append(Finding(code="end-inferred", severity=severity, annex=self.annex, message=message))
        found += (self._outside_the_term(days, rows) for days, rows in sorted(self._outside))
        if self._impossible:
            found.append(
                Finding(
                    code="date-impossible",
                    severity=Severity.WARNING,
                    annex=self.annex,
                    message=f"The calendar has no {listing(self._impossible)}. A period that ends past the end of "
                    "a month is taken to end with that month; any other is not placed.",
                    evidence=tuple(self._impossible.values()),
                )
            )
        return found

    def _outside_the_term(self, days: Period, rows: tuple[str, ...]) -> Finding:
        is_early = days.start == date.min
        limit = f"from {days.end + _DAY}" if is_early else f"until {days.start - _DAY}"
        return Finding(
            code=OUTSIDE_THE_TERM,
            severity=Severity.WARNING,
            annex=self.annex,
            message=f"The tariffs are set only {limit}, and the table has a period outside that. It is not in force.",
            rows=rows,
            days_from=None if is_early else days.start,
            days_to=days.end if is_early else None,
        )


def start_days(all_facets: Collection[Facets]) -> set[date]:
    spans = {facets.span for facets in all_facets}
    return {span.start.exact for span in spans if span and not span.half and span.start and span.start.exact}
