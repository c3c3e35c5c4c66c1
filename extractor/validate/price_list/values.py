"""The prices of one month, contract and power group, as the checks see them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal

from extractor.model.base import as_money
from extractor.model.categories import TWO_PART_CATEGORIES, listed_charges_of
from extractor.model.codes import Charge, Contract, Severity, Voltage
from extractor.model.dimensions.zone import HOURS, ZONES
from extractor.model.evidence import Evidence
from extractor.model.finding import Finding, listing
from extractor.model.period import Period
from extractor.model.price_draft import PriceDraft, PrintedPrices, Series
from extractor.model.reading import Figure
from extractor.validate.ballot import Ballot

PriceIndex = tuple[Series, int]
"""One price: its series, and its position in it."""

_MOST_CITED = 100


@dataclass(eq=False)
class ListValues:
    month: Period
    group: str | None
    contract: Contract | None
    values: dict[Series, list[Decimal | None]]
    """None where no value is sure."""
    has_other_months: bool

    def figures(self, series: Series, position: int) -> list[Figure]:
        """Where the price is printed. A record no longer knows that."""
        return []

    def finding(self, code: str, severity: Severity, sentence: str, spots: Sequence[PriceIndex] = ()) -> Finding:
        cited = tuple(figure.evidence for spot in spots[:_MOST_CITED] for figure in self.figures(*spot))
        where = f" ({listing((one.where() for one in cited), 3)})" if cited else ""
        return self.citing(code, severity, sentence + where, cited)

    def citing(self, code: str, severity: Severity, sentence: str, evidence: tuple[Evidence, ...]) -> Finding:
        """Among several months, a finding has the days of its own, so that it does not touch the others."""
        month = self.month if self.has_other_months else None
        whose = ", ".join(filter(None, (month and f"{month.start:%Y-%m}", self.contract, self.group)))
        days = {"days_from": month.start, "days_to": month.end} if month else {}
        return Finding(code=code, severity=severity, message=f"{whose}: {sentence}.", evidence=evidence, **days)


class DraftValues(ListValues):
    """All that the form requires of the categories in a draft, each price decided among the cells that state it."""

    def __init__(self, draft: PriceDraft, has_other_months: bool) -> None:
        super().__init__(draft.month, draft.group, draft.schedule.contract, {}, has_other_months)
        self.draft = draft
        self.categories = sorted(draft.categories | {series.category for series in draft.prices})
        self.voltages = [voltage for voltage in Voltage if any(one.voltage is voltage for one in draft.prices)]
        self.absent: list[PriceIndex] = []
        self.malformed: list[PriceIndex] = []
        self.disputed: list[PriceIndex] = []
        """Stated more than once, and not alike."""
        for series in self._expected():
            self.values[series] = self._decide(series)

    def _rows(self, series: Series) -> list[PrintedPrices]:
        """SET.S is one rate, though categories 4 and 6 both state it."""
        categories = TWO_PART_CATEGORIES if series.charge is Charge.NETWORK_CAPACITY else (series.category,)
        return [row for one in categories for row in self.draft.prices.get(series._replace(category=one), ())]

    def figures(self, series: Series, position: int) -> list[Figure]:
        return [row.figure(row.positions.index(position)) for row in self._rows(series) if position in row.positions]

    def _decide(self, series: Series) -> list[Decimal | None]:
        size, rows = len(HOURS) * self.month.end.day if series.is_hourly else 1, self._rows(series)
        in_order = [value for row in rows for value in row.values]
        if [at for row in rows for at in row.positions] == list(range(size)):
            self.malformed += [(series, at) for at, value in enumerate(in_order) if value is None]
            return in_order
        stated: list[list[Decimal | None]] = [[] for _ in range(size)]
        for row in rows:
            for at, value in zip(row.positions, row.values, strict=True):
                stated[at].append(value)
        return [self._agreed((series, at), values) for at, values in enumerate(stated)]

    def _agreed(self, spot: PriceIndex, stated: list[Decimal | None]) -> Decimal | None:
        if not stated:
            self.absent.append(spot)
            return None
        if len(set(stated)) == 1:
            self.malformed += [spot] if stated[0] is None else []
            return stated[0]
        self.disputed.append(spot)
        value = Ballot(self.figures(*spot), {None}).winner()
        return None if value is None else as_money(value)

    def _expected(self) -> Iterator[Series]:
        printed = self.draft.prices
        counts = sorted({series.zones for series in printed if series.zones} or ZONES, reverse=True)
        zones = [(count, zone) for count in counts for zone in ZONES[count]]
        for category in self.categories:
            for charge in listed_charges_of(category, self.contract):
                if (category, charge) == (6, Charge.NETWORK_CAPACITY) and 4 in self.categories:
                    continue  # Category 4 has the same rate.
                by_voltage = any(one.voltage for one in printed if one[:2] == (category, charge))
                has_network = self.contract is Contract.SUPPLY and charge in (Charge.ENERGY, Charge.NETWORK_CAPACITY)
                levels: list[Voltage | None] = [*self.voltages] if has_network or by_voltage else []
                for voltage in levels or [None]:
                    series = Series(category, charge, voltage)
                    yield from (Series(*series[:3], *zone) for zone in zones) if category == 2 else [series]
