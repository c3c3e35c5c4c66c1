"""The rates of a supplier's price list, for a bill."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from typing import TypeVar

from extractor.errors import NoAnswerError
from extractor.model.codes import Charge, Component, Contract, Severity
from extractor.model.finding import Finding, listing
from extractor.model.form import covers, is_hourly, listed_charges_of
from extractor.model.price_list import HourlyPrices, ImpliedRate, Price, PriceList
from extractor.model.rate import Rate
from extractor.pricing.tariff import Consumer, Offer, When

Entry = TypeVar("Entry", Price, HourlyPrices, Rate, ImpliedRate)
_SEE_FINDINGS = "See `tariffs validate`, and mend the cell in a copy of the list"


class ListedTariff:
    def __init__(self, offers: list[Offer], who: Consumer) -> None:
        """A consumer who names no contract has one of supply, if the list has such prices."""
        if who.contract is None and any(offer.schedule.contract is Contract.SUPPLY for offer in offers):
            who = replace(who, contract=Contract.SUPPLY)
        own = [offer for offer in offers if who.group is None or covers(_prices(offer).consumer_group, who.group)]
        if not own:
            cause = f"no price list is for the group {who.group}. There are: {listing(map(str, offers), 8, '; ')}"
            raise NoAnswerError(cause, "Check --group")
        actual = [offer for offer in own if all(finding.code != "forecast" for finding in offer.findings)]
        offer = who.choose(actual or own, "price lists for this month")
        if offer.schedule.vat_included:
            raise NoAnswerError(f"the prices of {offer} include VAT", "Give prices without VAT")
        self._who, self._schedule, self._list = who, offer.schedule, _prices(offer)
        self._series: list[Price | HourlyPrices] = [*self._list.prices, *self._list.hourly]
        self.findings = list(offer.findings)
        if who.contract is None:
            message = "The list has only purchase-sale prices, so the bill holds no transmission."
            self.findings.append(Finding(code="contract-assumed", severity=Severity.WARNING, message=message))

    def charges(self, category: int) -> Sequence[Charge]:
        if not any(one.price_category == category for one in self._series):
            raise NoAnswerError(f"the list has no prices for category {category}", "Give a list that has them")
        return listed_charges_of(category, self._schedule.contract)

    def billed_rate(self, category: int, charge: Charge, when: When) -> Decimal:
        name = " ".join(str(part) for part in ("category", category, charge, self._who.voltage, when.zone) if part)
        if charge is Charge.NETWORK_CAPACITY:
            value = self._own([one for one in self._schedule.rates if one.component is Component.SET_S], name).value
        elif is_hourly(category, charge):
            tables = [one for one in self._list.hourly if (one.price_category, one.charge) == (category, charge)]
            value = self._own(tables, name).values[when.day.day - 1][(when.hour or 1) - 1]
            name += f" on {when.day}, hour {when.hour},"
        else:
            key = category, charge, when.zones, when.zone
            prices = [one for one in self._list.prices if (one.price_category, one.charge, one.zones, one.zone) == key]
            value = self._own(prices, name).value
        if value is None:
            raise NoAnswerError(f"{name} is unresolved in the list", _SEE_FINDINGS)
        return value - self._losses() if self._who.via_generator and charge is Charge.ENERGY else value

    def _own(self, entries: list[Entry], name: str) -> Entry:
        """The entry for the consumer's voltage."""
        for entry in entries:
            if entry.voltage in (None, self._who.voltage):
                return entry
        levels = listing(str(entry.voltage) for entry in entries)
        remedy = f"Give --voltage as one of {levels}" if entries else "Give a list that has it"
        raise NoAnswerError(f"the list has no {name}{'' if self._who.voltage else ' for all voltages'}", remedy)

    def _losses(self) -> Decimal:
        losses = [rate for rate in self._list.implied_rates if rate.component is Component.SET_P]
        if not losses:
            cause = "the loss rate SET.P is known only for supply prices that come with the purchase-sale ones"
            raise NoAnswerError(cause, "Give such a list, or leave out --via-generator")
        return self._own(losses, "SET.P").value


def _prices(offer: Offer) -> PriceList:
    assert offer.schedule.price_list
    return offer.schedule.price_list
