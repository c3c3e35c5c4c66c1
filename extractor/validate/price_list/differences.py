"""A price list states one market price many times: for each voltage and contract, with a constant added."""

from collections import Counter
from collections.abc import Iterator
from decimal import Decimal
from itertools import combinations
from operator import sub
from typing import NamedTuple

from extractor.model.base import KOPECK
from extractor.model.categories import network_component
from extractor.model.codes import Component, Contract, Grid, Voltage
from extractor.model.price_draft import Series
from extractor.validate.price_list.values import ListValues, PriceIndex


class PriceColumn(NamedTuple):
    """The energy prices of one contract and voltage."""

    contract: Contract | None
    voltage: Voltage | None


class Difference(NamedTuple):
    """Between the prices of two columns. The numbers are those of the prices within a column."""

    first: PriceColumn
    second: PriceColumn
    usual: Decimal | None
    """None where no difference holds for most of the prices."""
    compared: list[int]
    broken: list[int]
    example: int
    """A price that differs by exactly the usual amount."""

    @property
    def is_network_rate(self) -> bool:
        contracts = self.first.contract, self.second.contract
        is_same_voltage = self.second.voltage in (None, self.first.voltage)
        return contracts == (Contract.SUPPLY, Contract.PURCHASE_SALE) and is_same_voltage


class OddPrice(NamedTuple):
    owner: ListValues
    spot: PriceIndex
    implied: Decimal | None
    """What another column makes it."""

    def __str__(self) -> str:
        series, position = self.spot
        others = "" if self.implied is None else f", where the others imply {self.implied}"
        return f"{series.at(position)} is {self.owner.values[series][position]}{others}"


class Comparison:
    """The columns of the categories whose energy price holds one network rate, SET or SET.P."""

    def __init__(self, lists: list[ListValues], component: Component) -> None:
        self._lists = {one.contract: one for one in lists}
        own: dict[PriceColumn, dict[Series, list[Decimal | None]]] = {}
        for one in sorted(lists, key=lambda one: one.contract is not Contract.SUPPLY):
            for series, values in one.values.items():
                if network_component(series.category, series.charge, Grid.REGIONAL) is component:
                    own.setdefault(PriceColumn(one.contract, series.voltage), {})[series._replace(voltage=None)] = (
                        values
                    )
        self._sizes = {series: len(values) for column in own.values() for series, values in column.items()}
        self._prices = {
            column: [value for series, size in self._sizes.items() for value in values.get(series) or [None] * size]
            for column, values in own.items()
        }
        self._known = {
            column: [index for index, value in enumerate(values) if value is not None]
            for column, values in self._prices.items()
        }
        self.differences = [one for pair in combinations(own, 2) for one in self._difference(*pair)]
        """Those that must be constant, and those that show themselves to be."""

    def spot(self, column: PriceColumn, index: int) -> tuple[ListValues, PriceIndex]:
        for series, size in self._sizes.items():
            if index < size:
                return self._lists[column.contract], (series._replace(voltage=column.voltage), index)
            index -= size
        raise IndexError(index)

    def _difference(self, first: PriceColumn, second: PriceColumn) -> Iterator[Difference]:
        own, other = self._known[first], self._known[second]
        compared = own if own == other else sorted(set(own) & set(other))
        if not compared:
            return
        sides = (self._prices[column] for column in (first, second))
        known = (side if len(side) == len(compared) else map(side.__getitem__, compared) for side in sides)
        gaps: list[Decimal] = list(map(sub, *known))
        like_first = gaps.count(gaps[0])
        if like_first == len(gaps):
            yield Difference(first, second, gaps[0], compared, [], compared[0])
            return
        usual = gaps[0] if like_first * 2 > len(gaps) else Counter(gaps).most_common(1)[0][0]
        # Each price is rounded by itself, so a difference may be a kopeck off.
        low, high = usual - KOPECK, usual + KOPECK
        broken = [index for index, gap in zip(compared, gaps, strict=True) if not low <= gap <= high]
        found = Difference(first, second, usual, compared, broken, compared[gaps.index(usual)])
        if len(broken) * 2 < len(gaps):
            yield found
        elif found.is_network_rate:
            yield found._replace(usual=None, broken=compared)

    def odd_prices(self) -> list[OddPrice]:
        """The prices that disagree with more columns than they agree with."""
        against: Counter[tuple[PriceColumn, int]] = Counter()
        implied: dict[tuple[PriceColumn, int], Decimal | None] = {}
        for one in self.differences:
            for own, other, sign in ((one.first, one.second, 1), (one.second, one.first, -1)):
                for index in one.broken:
                    against[own, index] += 1
                    rival = self._prices[other][index]
                    implied.setdefault(
                        (own, index), None if one.usual is None or rival is None else rival + sign * one.usual
                    )
        doubted = {index for _, index in against}
        for one in self.differences if doubted else ():
            agreeing = doubted.intersection(one.compared).difference(one.broken)
            against.subtract((column, index) for index in agreeing for column in (one.first, one.second))
        return [OddPrice(*self.spot(*key), implied[key]) for key, count in against.items() if count > 0]
