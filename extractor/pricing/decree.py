"""Evaluate a schedule's own formulas."""

from collections.abc import Callable, Sequence
from datetime import date
from decimal import Decimal
from functools import cache
from typing import Literal, NamedTuple

from extractor.errors import NoAnswerError
from extractor.model.codes import Charge, Component, Contract, Grid, Severity, Variable
from extractor.model.evidence import Evidence
from extractor.model.finding import Finding, listing
from extractor.model.form import charges_of, covers
from extractor.model.formula import Formula, Term
from extractor.model.in_force import RateInForce
from extractor.model.rate import Rate
from extractor.pricing.market import Market, zone_price
from extractor.pricing.tariff import Consumer, Offer, When


class Summand(NamedTuple):
    name: str
    value: Decimal
    origin: Literal["decree", "given"]
    source: str
    evidence: tuple[Evidence, ...] = ()


class DecreeTariff:
    def __init__(
        self, offers_on: Callable[[date], list[Offer]], first_day: date, who: Consumer, market: Market
    ) -> None:
        self._offers_on, self._first_day = cache(offers_on), first_day
        self.consumer, self.market = who, market
        self.findings: list[Finding] = []
        # A month's bill asks the same for every hour.
        self.offer, self._stated = cache(self._offer), cache(self._stated_rate)

    def _offer(self, category: int, day: date) -> Offer:
        offers = self._offers_on(day)
        if not offers:
            cause = f"no schedule with price formulas holds on {day}"
            raise NoAnswerError(cause, "Check the date. Only a decree on final prices has formulas")
        if self.consumer.annex is None:
            offers = [one for one in offers if any(it.price_category == category for it in one.schedule.formulas)]
        if not offers:
            raise NoAnswerError(f"no annex has formulas for category {category} on {day}", "Choose another category")
        offer = self.consumer.choose(offers, f"annexes for category {category} on {day}")
        self._note(*offer.findings)
        return offer

    def formulas(self, category: int, day: date) -> dict[Charge, Formula]:
        offer = self.offer(category, day)
        own = {one.charge: one for one in offer.schedule.formulas if one.price_category == category}
        if lacking := [charge for charge in charges_of(category, offer.schedule.contract) if charge not in own]:
            remedy = "Ingest it with its base act, and price from the catalogue"
            raise NoAnswerError(
                f"{offer} has no formula for category {category} ({listing(lacking)})",
                remedy if offer.schedule.partial else "Choose another category or annex",
            )
        return own

    def charges(self, category: int) -> Sequence[Charge]:
        offer = self.offer(category, self._first_day)
        if offer.schedule.vat_included:
            raise NoAnswerError(f"the rates of {offer} include VAT", "Give prices without VAT")
        charges = list(self.formulas(category, self._first_day))
        if category != 2:
            self.require_variables(category, charges, When(self._first_day, 1))
        return charges

    def billed_rate(self, category: int, charge: Charge, when: When) -> Decimal:
        rate = sum((summand.value for summand in self.summands(category, charge, when)), Decimal(0))
        lowers = charge is Charge.IMBALANCE and self._value(Variable.NEBALANS, category, when).value < 0
        return -rate if lowers else rate

    def summands(self, category: int, charge: Charge, when: When) -> list[Summand]:
        formula = self.formulas(category, when.day)[charge]
        if formula.status == "form":
            message = f"The formula for category {category} {charge} is the federal form's: the print is garbled."
            self._note(Finding(code="formula-from-form", severity=Severity.WARNING, message=message))
        summands = [self._summand(term, category, when) for term in formula.terms]
        if self.consumer.via_generator and charge is Charge.ENERGY:
            summands.append(self._losses(category, when))
        return summands

    def require_variables(self, category: int, charges: Sequence[Charge], when: When) -> None:
        """Name all that is missing at once."""
        terms = (term for charge in charges for term in self.formulas(category, when.day)[charge].terms)
        names = dict.fromkeys(name for term in terms for name in (term.name, term.times_percent) if name)
        if missing := [_given_name(name, when) for name in names if self._find(name, category, when) is None]:
            raise self._missing(missing, category, when)

    def _missing(self, names: list[str], category: int, when: When) -> NoAnswerError:
        described = listing((self.market.describe_missing(name, when) for name in names), 20)
        remedy = "Give each with --set NAME=VALUE or in a --variables file; nothing is taken as zero"
        return NoAnswerError(f"category {category} needs a value for {described}", remedy)

    def _summand(self, term: Term, category: int, when: When) -> Summand:
        found = self._value(term.name, category, when)
        value, source = abs(found.value) if term.absolute else found.value, found.source
        if term.times_percent:
            percent = self._value(term.times_percent, category, when)
            value, source = value * percent.value / 100, listing((source, percent.source))
        return found._replace(name=str(term), value=value, source=source)

    def _losses(self, category: int, when: When) -> Summand:
        offer = self.offer(category, when.day)
        if offer.schedule.contract is Contract.PURCHASE_SALE or offer.schedule.grid is Grid.FEDERAL:
            raise NoAnswerError(f"the prices of {offer} hold no loss rate SET.P", "Leave out --via-generator")
        losses = self._value(Component.SET_P, category, when, any_category=True)
        return losses._replace(name=f"-{losses.name}", value=-losses.value)

    def _value(self, name: Component | Variable, category: int, when: When, any_category: bool = False) -> Summand:
        if found := self._find(name, category, when, any_category):
            return found
        raise self._missing([_given_name(name, when)], category, when)

    def _find(
        self, name: Component | Variable, category: int, when: When, any_category: bool = False
    ) -> Summand | None:
        """The decree's figure where it has one. A variable stands in only for one that is absent or unresolved."""
        given = self.market.find(_given_name(name, when), when)
        rate = self._stated(name, category, when.day, any_category) if isinstance(name, Component) else None
        if rate and rate.value is not None:
            if given and given[0] != rate.value:
                message = f"The decree sets {name} to {rate.value}, so the given {given[0]} is not used."
                self._note(Finding(code="variable-ignored", severity=Severity.WARNING, message=message))
            return Summand(name, rate.value, "decree", _source(rate, self.offer(category, when.day)), rate.evidence)
        if rate and not given:
            candidates = f" (candidates: {listing(map(str, rate.candidates))})" if rate.candidates else ""
            cause = f"{rate.place} is unresolved in {self.offer(category, when.day)}{candidates}"
            raise NoAnswerError(cause, f"Correct it on the page of `tariffs report`, or give --set {name}=VALUE")
        return given and Summand(name, given[0], "given", given[1])

    def _stated_rate(self, name: Component, category: int, day: date, any_category: bool) -> Rate | None:
        offer, who = self.offer(category, day), self.consumer
        stated = [
            rate
            for rate in offer.schedule.rates
            if rate.component is name and (any_category or category in rate.price_categories)
        ]
        fitting = [
            rate
            for rate in stated
            if (who.voltage is None or rate.voltage in (None, who.voltage))
            and (who.group is None or covers(rate.consumer_group, who.group))
        ]
        if stated and (not fitting or len({rate.value for rate in fitting}) > 1):
            raise _ambiguous(name, fitting or stated, offer)
        if fitting and isinstance(fitting[0], RateInForce):
            self._note(*fitting[0].findings)
        return next(iter(fitting), None)

    def _note(self, *findings: Finding) -> None:
        self.findings += [finding for finding in findings if finding not in self.findings]


def _given_name(name: str, when: When) -> str:
    return zone_price(when.zone) if name is Variable.SVRCEM and when.zone else name


def _source(rate: Rate, offer: Offer) -> str:
    file = f"{rate.set_by}, {rate.source.name}" if isinstance(rate, RateInForce) else offer.file
    return ", ".join([file, *(["corrected"] if rate.correction else (one.where() for one in rate.evidence[:1]))])


def _ambiguous(name: Component, rates: list[Rate], offer: Offer) -> NoAnswerError:
    voltages: list[str | None] = [rate.voltage for rate in rates]
    facets = {"--voltage": voltages, "--group": [rate.consumer_group for rate in rates]}
    choices = [f"{option} ({listing(filter(None, own))})" for option, own in facets.items() if any(own)]
    return NoAnswerError(f"{offer} has no one {name} for this consumer", f"Choose it with {' and '.join(choices)}")
