"""A figure's period, given those of the other figures of its table."""

from collections import defaultdict
from datetime import date
from functools import cached_property

from extractor.model.codes import Component
from extractor.model.dimensions.group import BUSINESS
from extractor.model.period import Period
from extractor.parsers.annexes.calendar import Calendar, start_days
from extractor.parsers.tables.drafts import CompanyPair
from extractor.parsers.tables.table import RateTable
from extractor.parsers.text.rows import Row
from extractor.parsers.vocabulary.facets import ILLEGIBLE_PERIOD, Facets


def _whose(facets: Facets) -> object:
    """The rates of one consumer or company have their periods together. Only the subsidy may be set for the year."""
    return facets.group or BUSINESS, facets.party, facets.counterparty, facets.component is Component.SUBSIDY


class TablePeriods:
    def __init__(self, table: RateTable, labelled: list[Facets], calendar: Calendar) -> None:
        """`labelled` has the facets of each rate, without the caption's."""
        self._table, self._labelled, self._calendar = table, labelled, calendar
        self._closed: dict[object, Period | None] = {}

    def is_lost(self, own: Facets) -> bool:
        """Whether a figure has no period, though its consumer's other figures have."""
        return not (own.span or own.year or self._table.caption.span) and _whose(own) in self._dated

    def period(self, own: Facets, facets: Facets, row: Row) -> Period | None:
        """`facets` are the figure's own over the caption's."""
        period = self._closed.get((facets.span, facets.year)) or self._printed(own, facets, row)
        return period and self._calendar.in_row(period, row.number)

    def _printed(self, own: Facets, facets: Facets, row: Row) -> Period | None:
        span = facets.span
        if span and span.start and not (span.end or span.half):
            starts = self._starts.get((own.party, own.counterparty), set())
            return None if self._may_end_unseen(starts) else self._calendar.period(facets, row.evidence, starts)
        if (span, facets.year) not in self._closed:
            self._closed[span, facets.year] = self._calendar.period(facets, row.evidence)
        return self._closed[span, facets.year]

    def _may_end_unseen(self, starts: set[date]) -> bool:
        """A lost row, or one whose company or period is not read, may hold the start of the next period."""
        if self._table.rows[-1].walked.after_gap or self._has_illegible_period:
            return True
        return (self._has_undated_rows and self._all_starts > starts) or not self._unowned_starts <= starts

    @cached_property
    def _dated(self) -> set[object]:
        return {_whose(facets) for facets in self._labelled if facets.span}

    @cached_property
    def _starts(self) -> dict[CompanyPair, set[date]]:
        by_companies: dict[CompanyPair, list[Facets]] = defaultdict(list)
        for facets in self._labelled:
            by_companies[facets.party, facets.counterparty].append(facets)
        return {companies: start_days(found) for companies, found in by_companies.items()}

    @cached_property
    def _all_starts(self) -> set[date]:
        return set().union(*self._starts.values())

    @cached_property
    def _unowned_starts(self) -> set[date]:
        """Those of the rows that name fewer companies than others do."""
        most = max(sum(map(bool, companies)) for companies in self._starts)
        return set().union(*(days for companies, days in self._starts.items() if sum(map(bool, companies)) < most))

    @cached_property
    def _has_illegible_period(self) -> bool:
        return any(facets.span == ILLEGIBLE_PERIOD for facets in self._labelled)

    @cached_property
    def _has_undated_rows(self) -> bool:
        return any(not (one.span or one.year) and _whose(one) in self._dated for one in self._labelled)
