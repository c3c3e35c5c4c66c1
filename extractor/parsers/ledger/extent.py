"""What the rates that were read say, so that a sentence which only says the same again raises no doubt."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import date, timedelta
from decimal import Decimal

from extractor.model.codes import Form
from extractor.model.dimensions import QUALIFIER
from extractor.model.period import Period
from extractor.model.reading import Draft
from extractor.parsers.ledger.phrases import Stretch
from extractor.russian.dates import DAY_AND_MONTH, printed_date
from extractor.russian.periods import find_halves, find_ranges, find_years
from extractor.russian.units import find_units

# «ВН», «СН-II», «СН2». Not «внутри».
_VOLTAGE_IN_LETTERS = r"\b(?:вн|сн|нн)(?:-? ?(?:[12]|ii?)\b|[12]|\b)"
# The words before the noun in «высокое напряжение» or «среднего второго уровня». Not «высокая цена».
_VOLTAGE_IN_WORDS = r"\b(?:высок|средн|низк)\w+ (?:перв\w+ |втор\w+ )?(?=напряж|уров)"
_VOLTAGE = f"{_VOLTAGE_IN_LETTERS}|{_VOLTAGE_IN_WORDS}"
# «менее 670 кВт», «не менее 10 МВт». Not «до 1500 кВт» or «от 10,5».
_POWER_GROUP = r"(?:(?:не ?)?менее|до|от|свыше|более) ?(?:150|670|10)(?![\d,])(?: ?[км]вт)?"
# «с 1 июля», «по 30.06». Not the start of «с 01.07.2025» or «с 1 июля 2025».
_DAY_WITHOUT_YEAR = rf"\b(?:с|до|по) ((?>{DAY_AND_MONTH}))(?! ?\d\d)"
# The years of «на 2025 год» or «2025 - 2029 гг.». Not «2025 рублей».
_YEARS = r"\b20\d\d(?: ?- ?20\d\d)?(?= ?(?:год|гг?\b))"


@dataclass(eq=False)
class Extent:
    """The days, units and forms of the rates of some annexes."""

    periods: set[Period] = field(default_factory=set)
    scales: set[Decimal] = field(default_factory=set)
    forms: set[Form] = field(default_factory=set)
    vat: set[bool | None] = field(default_factory=set)
    wordings: set[str] = field(default_factory=set)
    """The titles of their tables, their groups and their qualifiers."""

    @classmethod
    def of(cls, drafts: Iterable[Draft]) -> "Extent":
        extent = cls()
        for draft in drafts:
            places = [reading.place for reading in draft.readings]
            extent.periods.update([place.period for place in places])
            extent.periods.update(place.period for run in draft.runs for place in run.places)
            extent.scales.update(reading.figure.evidence.scale for reading in draft.readings)
            extent.forms.add(draft.schedule.form)
            extent.vat.add(draft.schedule.vat_included)
            unlike = {place.coordinates: place for place in places}.values()
            said = {words for place in unlike for words in (place.group, place.get(QUALIFIER))}
            extent.wordings.update(filter(None, [draft.schedule.title, *said]))
        return extent

    def whole_term(self, folded: str) -> Iterator[Stretch]:
        """The days and years that take in all the rates. «по 30 июня» does not, if any rate runs to December."""
        first = min((period.start for period in self.periods), default=date.max)
        last = max((period.end for period in self.periods), default=date.min)
        ranges = list(find_ranges(folded))
        # «Тарифы утрачивают силу с 1 января» names the day after the last.
        if "утрачива" in folded:
            yield from (match.span() for span, match in ranges if span.start and (span.start.exact or first) > last)
            return
        starts = [span.start.exact or date.max for span, _ in ranges if span.start]
        ends = [span.end.or_month_end or date.min for span, _ in ranges if span.end]
        is_open = len(starts) > len(ends)
        if min(starts, default=first) <= first and (is_open or max(ends, default=last) >= last):
            yield from (match.span() for _, match in ranges) if len(ranges) < 2 else self.own_periods(folded)
        # A year's tariffs may start a month early.
        for years, match in find_years(folded):
            if years[0] <= (first + timedelta(31) if self.periods else first).year and years[-1] >= last.year:
                yield match.span()

    def own_periods(self, folded: str) -> Iterator[Stretch]:
        """The periods that a title may name: years, half-years, and days on which some rates begin or end."""
        starts, ends = {period.start for period in self.periods}, {period.end for period in self.periods}
        for span, match in find_ranges(folded):
            start, end = span.start and span.start.exact, span.end and span.end.or_month_end
            begins = not start or start in starts or start < min(starts, default=date.max)
            if begins and (not end or end in ends or end > max(ends, default=date.min)):
                yield match.span()
        days = {(day.month, day.day) for day in starts | ends}
        yield from (one.span() for one in re.finditer(_DAY_WITHOUT_YEAR, folded) if printed_date(one[1])[1:] in days)
        yield from (match.span() for _, match in find_halves(folded))
        yield from (match.span() for match in re.finditer(_YEARS, folded))

    def own_units(self, folded: str) -> Iterator[Stretch]:
        """The units that agree with the rates. «коп./кВт·ч» does not, beside figures that were taken as roubles."""
        return (match.span() for unit, match in find_units(folded) if unit.scale in self.scales or not self.scales)


def facet_names(folded: str) -> Iterator[Stretch]:
    """Voltages, power groups and units, as the titles and the prose of the forms name them."""
    for pattern in (_POWER_GROUP, _VOLTAGE):
        yield from (match.span() for match in re.finditer(pattern, folded))
    yield from (match.span() for unit, match in find_units(folded) if unit.scale)
