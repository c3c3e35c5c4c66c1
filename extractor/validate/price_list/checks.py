"""The checks that need only a list's values, so that they serve a corrected record too."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from typing import Literal, TypeVar

from extractor.model.codes import Charge, Component, Severity, Status
from extractor.model.finding import Finding, listing
from extractor.model.price_draft import Series
from extractor.model.price_list import HourlyPrices, Price
from extractor.model.record import Schedule
from extractor.validate.price_list.differences import Comparison, OddPrice
from extractor.validate.price_list.values import ListValues, PriceIndex

Values = TypeVar("Values", bound=ListValues)

NETWORK_RATES: tuple[Literal[Component.SET, Component.SET_P], ...] = (Component.SET, Component.SET_P)
_USUAL_SIZES = {Charge.ENERGY: (100, 100_000), Charge.CAPACITY: (10_000, 20_000_000)}


def check_corrected_prices(schedules: Sequence[Schedule]) -> list[Finding]:
    """Check again a list in which a person changed a price: a slip of theirs must not reach a bill."""
    lists = [(schedule, schedule.price_list) for schedule in schedules if schedule.price_list]
    if not any(entry.status is Status.CORRECTED for _, prices in lists for row in prices.rows() for entry in row):
        return []
    has_other_months = len({prices.month for _, prices in lists}) > 1
    checked: dict[ListValues, set[Series]] = {}
    for schedule, prices in lists:
        entries = [entry for row in prices.rows() for entry in row]
        values = {_series(entry): _values(entry) for entry in entries}
        own = ListValues(prices.period, prices.consumer_group, schedule.contract, values, has_other_months)
        # A table that still lacks a price stays unresolved, whatever was corrected in it.
        checked[own] = {_series(one) for one in entries if one.status in (Status.CORRECTED, Status.UNRESOLVED)}
    findings = []
    for contracts in by_month_and_group(checked):
        odd = [one for rate in NETWORK_RATES for one in Comparison(contracts, rate).odd_prices()]
        cases = [(one.owner, one.spot, str(one)) for one in odd]
        cases += [(one, spot, f"{_said(one, spot)}, an unlikely size") for one in contracts for spot in odd_sizes(one)]
        cases += unlike_other_categories(contracts)
        for own in contracts:
            if said := [text for owner, spot, text in cases if owner is own and spot[0] in checked[own]]:
                message = f"A corrected price does not fit the rest of the list: {listing(said, 3, '; ')}"
                findings.append(own.finding("corrected-price-odd", Severity.ERROR, message))
    return findings


def _series(entry: Price | HourlyPrices) -> Series:
    zone = (entry.zones, entry.zone) if isinstance(entry, Price) else (None, None)
    return Series(entry.price_category, entry.charge, entry.voltage, *zone)


def _values(entry: Price | HourlyPrices) -> list[Decimal | None]:
    return [entry.value] if isinstance(entry, Price) else [value for day in entry.values for value in day]


def _said(prices: ListValues, spot: PriceIndex) -> str:
    return f"{spot[0].at(spot[1])} is {prices.values[spot[0]][spot[1]]}"


def by_month_and_group(lists: Iterable[Values]) -> list[list[Values]]:
    """The contracts whose prices differ only by the network rates."""
    groups: dict[object, list[Values]] = {}
    for one in lists:
        groups.setdefault((one.month, one.group), []).append(one)
    return list(groups.values())


def odd_sizes(prices: ListValues) -> Iterator[PriceIndex]:
    for series, values in prices.values.items():
        if series.charge in _USUAL_SIZES:
            low, high = map(Decimal, _USUAL_SIZES[series.charge])
            yield from [(series, at) for at, one in enumerate(values) if one is not None and not low <= one <= high]


def unlike_other_categories(contracts: Sequence[ListValues]) -> Iterator[tuple[ListValues, PriceIndex, str]]:
    """The rates for capacity, deviations and imbalance are the market's, and so the same in every category."""
    copies: dict[object, list[tuple[ListValues, Series]]] = {}
    for prices in contracts:
        for series in prices.values:
            if series.charge not in (Charge.ENERGY, Charge.NETWORK_CAPACITY):
                copies.setdefault(series[1:], []).append((prices, series))
    for same in copies.values():
        tables = [prices.values[series] for prices, series in same]
        for position, values in enumerate(zip(*tables, strict=True)) if tables.count(tables[0]) < len(tables) else ():
            for usual, _ in Counter(value for value in values if value is not None).most_common(1):
                for (prices, series), value in zip(same, values, strict=True):
                    if value is not None and value != usual:
                        yield prices, (series, position), f"{_said(prices, (series, position))} against {usual}"


def breaking_the_difference(odd: list[OddPrice], component: Component) -> Iterator[Finding]:
    for prices in dict.fromkeys(one.owner for one in odd):
        own = [one for one in odd if one.owner is prices]
        lead = f"Prices that break the constant difference ({component}) between contracts and voltages: {len(own)}"
        message = f"{lead}. {listing(map(str, own), 3, '; ')}"
        yield prices.finding("network-rate-varies", Severity.ERROR, message, [one.spot for one in own])
