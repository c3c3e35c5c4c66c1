"""A price list prints one market price many times: for each voltage and contract, with a constant added."""

from collections import Counter
from collections.abc import Iterator
from decimal import Decimal
from itertools import combinations
from typing import NamedTuple

from extractor.model.codes import Contract, Voltage
from extractor.model.reading import Moment

KOPECK = Decimal("0.01")

Slot = tuple[int, Moment]
"""A category, and a moment in it."""
Column = tuple[Contract | None, Voltage | None]
Prices = dict[Column, dict[Slot, Decimal]]


class Difference(NamedTuple):
    """Between the prices of two columns."""

    first: Column
    second: Column
    usual: Decimal | None
    """None where no difference holds for most of the prices."""
    kept: list[Slot]
    broken: list[Slot]

    @property
    def is_network_rate(self) -> bool:
        contracts = self.first[0], self.second[0]
        return contracts == (Contract.SUPPLY, Contract.PURCHASE_SALE) and self.second[1] in (None, self.first[1])


def differences(prices: Prices) -> Iterator[Difference]:
    """Those that must be constant, and those that show themselves to be."""
    for first, second in combinations(sorted(prices, key=lambda column: column[0] is not Contract.SUPPLY), 2):
        other = prices[second]
        gaps = {slot: value - other[slot] for slot, value in prices[first].items() if slot in other}
        if not gaps:
            continue
        usual = Counter(gaps.values()).most_common(1)[0][0]
        # Each price is rounded by itself, so a difference may be a kopeck off.
        kept = [slot for slot, gap in gaps.items() if abs(gap - usual) <= KOPECK]
        if len(kept) * 2 > len(gaps):
            yield Difference(first, second, usual, kept, sorted(gaps.keys() - kept, key=str))
        elif (unsteady := Difference(first, second, None, [], list(gaps))).is_network_rate:
            yield unsteady


def odd_prices(found: list[Difference], prices: Prices) -> dict[tuple[Column, Slot], Decimal | None]:
    """The prices that more columns speak against than for, each with the value that another column implies."""
    against: Counter[tuple[Column, Slot]] = Counter()
    implied: dict[tuple[Column, Slot], Decimal | None] = {}
    for one in found:
        for own, other, sign in ((one.first, one.second, 1), (one.second, one.first, -1)):
            for slot in one.broken:
                against[own, slot] += 1
                implied.setdefault((own, slot), None if one.usual is None else prices[other][slot] + sign * one.usual)
    doubted = {slot for _, slot in against}
    for one in found:
        against.subtract((column, slot) for slot in doubted.intersection(one.kept) for column in one[:2])
    return {key: implied[key] for key, count in against.items() if count > 0}
