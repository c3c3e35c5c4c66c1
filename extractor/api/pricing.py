"""`extractor.price` and `extractor.bill`. Their arguments are the options of the commands, with `values` for --set."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TypeVar

from extractor.api import consumption
from extractor.api.arguments import Day, FilePath, Several, codes_among, parse_day, region_code
from extractor.api.consumption import Metered, Number, Numbers
from extractor.api.price_sources import (
    FilePaths,
    OpenPrices,
    Prices,
    consumer,
    market_of,
    member_of,
    open_prices,
    paths_of,
)
from extractor.disk import write_atomically
from extractor.errors import InputError, NoAnswerError, UsageError
from extractor.model.base import KOPECK
from extractor.model.bill import Bill
from extractor.model.categories import ALL_CATEGORIES
from extractor.model.codes import Charge, Severity, Zone
from extractor.model.dimensions.household import Household
from extractor.model.dimensions.zone import HOURS
from extractor.model.finding import Finding, listing, worst_first
from extractor.model.household_bill import HouseholdBill
from extractor.model.load import Load
from extractor.model.period import Period
from extractor.model.price_source import ComparedRate
from extractor.model.quote import Quote
from extractor.pricing import bill as business
from extractor.pricing.clock import parse_hours, parse_zones
from extractor.pricing.decree import DecreeTariff
from extractor.pricing.household.bill import HouseholdMonth, household_bill
from extractor.pricing.household.prices import HouseholdPrices
from extractor.pricing.household.volumes import metered_volumes, typed_volumes
from extractor.pricing.listed import ListedTariff
from extractor.pricing.market import Market
from extractor.pricing.quote import quote
from extractor.pricing.tariff import Consumer, Tariff, When

Answer = TypeVar("Answer", Quote, Bill)

_MOST_HOURS_SHIFTED = 12


def price(
    prices: Prices,
    *,
    category: int,
    on: Day,
    voltage: str | None = None,
    group: str | None = None,
    values: Mapping[str, Number] | None = None,
    variables: FilePaths = None,
    hour: int | None = None,
    zone: str | None = None,
    charge: Several = None,
    annex: str | None = None,
    contract: str | None = None,
    grid: str | None = None,
    supplier: str | None = None,
    qualifier: Several = None,
    via_generator: bool = False,
    region: str | None = None,
    known_on: Day | None = None,
    corrections: FilePath | None = None,
) -> Quote:
    """The rates of one price category on one day, term by term.

    `prices` is a decree, its record or a catalogue. Raises `NoAnswerError` where a rate or a variable is missing.
    """
    day, [category] = parse_day(on), _numbers_among([category], ALL_CATEGORIES, "--category")
    hours = _numbers_among([] if hour is None else [hour], HOURS, "--hour")
    when = When(day, next(iter(hours), None), member_of(Zone, zone, "--zone"))
    if zone and category != 2:
        raise UsageError("only category 2 has zones", "Leave out --zone")
    who = consumer(voltage, group, annex, contract, grid, supplier, via_generator, qualifier)
    charges, market = [Charge(one) for one in codes_among(charge, Charge, "--charge")], market_of(variables, values)
    with open_prices(prices, corrections, known_on, region) as source:
        if source.listed_months:
            raise NoAnswerError("a price list has prices, not formulas", "Use `tariffs extract` or `tariffs bill`")
        answer = quote(DecreeTariff(source.annexes_on, day, who, market), category, when, charges)
        names = {term.name for terms in answer.terms.values() for term in terms}
        compared = source.network_rates(Period.of_month(day.year, day.month), answer.region) if answer.region else []
        return _with_network_rates(answer, (one for one in compared if one.component in names))


def bill(
    prices: Prices,
    *,
    meter: FilePaths = None,
    month: Day | None = None,
    voltage: str | None = None,
    group: str | None = None,
    peak_hours: FilePath | None = None,
    network_hours: str | None = None,
    peak_shift: int = 0,
    plan: FilePath | None = None,
    zone: Mapping[str, str] | Several = None,
    category: int | Iterable[int] | None = None,
    ratio: Numbers = None,
    point: Several = None,
    channel: str | int | None = None,
    meter_unit: str | None = None,
    meter_time: str | None = None,
    household: str | None = None,
    kwh: Number | Mapping[str, Number] | None = None,
    ranges: Numbers = None,
    norm: Number | None = None,
    values: Mapping[str, Number] | None = None,
    variables: FilePaths = None,
    from_decrees: bool = False,
    annex: str | None = None,
    contract: str | None = None,
    grid: str | None = None,
    supplier: str | None = None,
    qualifier: Several = None,
    via_generator: bool = False,
    region: str | None = None,
    known_on: Day | None = None,
    corrections: FilePath | None = None,
    page: FilePath | None = None,
) -> Bill | HouseholdBill:
    """A month's cost in each price category; with `household`, on one, two and three zones.

    `prices` is a price list or a decree, its record, or a catalogue. `page` names an HTML file to draw the bill in.
    """
    for_business: dict[str, object] = {"peak-hours": peak_hours, "network-hours": network_hours, "plan": plan}
    for_business |= {"category": category, "peak-shift": peak_shift or None}
    for_business |= {"set": values, "variables": variables, "group": group, "via-generator": via_generator or None}
    _check_kind_of_bill(household, for_business, {"kwh": kwh, "ranges": ranges, "norm": norm})
    who = consumer(voltage, group, annex, contract, grid, supplier, via_generator, qualifier)
    kind, asked = member_of(Household, household, "--household"), consumption.parse_month(month)
    meters, options = paths_of(meter), consumption.meter_options(meter_unit, meter_time, ratio, point, channel)
    if bool(meters) == (kwh is not None):
        raise UsageError("a bill needs one source of consumption", "Give --meter, or for a household --kwh")
    zones, ends = parse_zones(consumption.zone_settings(zone)), consumption.range_ends(ranges, norm)
    hours, market = parse_hours(network_hours) if network_hours else frozenset(), market_of(variables, values)
    categories = _numbers_among(consumption.texts_of(category), ALL_CATEGORIES, "--category")
    [shift] = _numbers_among([peak_shift], range(-_MOST_HOURS_SHIFTED, _MOST_HOURS_SHIFTED + 1), "--peak-shift")
    answer: Bill | HouseholdBill
    with open_prices(prices, corrections, known_on, region) as source:
        if meters:
            metered = consumption.read_metered(meters, options, asked, source.listed_months)
        elif asked:
            metered = Metered(asked, {}, [])
        else:
            raise UsageError("with --kwh the month is not known", "Give --month, as in 2025-08")
        if kind:
            tariffs = HouseholdPrices(source.annexes_on, metered.month, kind, who)
            if kwh is None:
                volumes, assumed = metered_volumes(metered.profile, zones, tariffs.zone_hours)
            else:
                volumes, assumed = typed_volumes(kwh if isinstance(kwh, Mapping) else {"": kwh}), {}
            answer = household_bill(
                tariffs, HouseholdMonth(metered.month, kind, volumes, ends, assumed), metered.findings
            )
            load = Load(metered.profile)
        else:
            used = business.Consumption(metered.month, metered.profile, None, [], shift, hours, zones)
            notes: list[Finding] = list(metered.findings)
            if plan:
                _, used.plan, found = consumption.read_plan(Path(plan), options, used.month)
                notes += found
            if peak_hours:
                used.peak_hours, found = consumption.read_peaks(Path(peak_hours), used.month)
                notes += found
            tariff, found = _tariff(source, used.month, who, market, region_code(region), from_decrees)
            answer = _business_bill(source, tariff, used, who, categories, [*notes, *found])
            load = Load(used.actual, tuple(used.peaks_by_the_meter), hours)
    if page:
        _draw(answer, load, Path(page), [*meters, *paths_of(prices if isinstance(prices, str | Path) else None)])
    return answer


def _numbers_among(typed: Iterable[object], known: Iterable[int], option: str) -> list[int]:
    numbers = {str(number): number for number in known}
    for one in typed:
        if str(one) not in numbers:
            first, *_, last = numbers
            raise UsageError(f"{option} {one} is not known", f"Give a whole number from {first} to {last}")
    return [numbers[str(one)] for one in typed]


def _check_kind_of_bill(
    household: str | None, for_business: Mapping[str, object], for_households: Mapping[str, object]
) -> None:
    foreign = for_business if household else for_households
    if given := listing(f"--{name}" for name, value in foreign.items() if value not in (None, [], {}, ())):
        if household:
            raise UsageError(f"a household's bill does not use {given}", "Leave that out")
        raise UsageError(
            f"only a household's bill uses {given}", f"Give --household as one of {listing(Household, 20)}"
        )


def _tariff(
    source: OpenPrices, month: Period, who: Consumer, market: Market, region: str | None, from_decrees: bool
) -> tuple[Tariff, list[Finding]]:
    """The month's price list where there is one for this consumer, and else the decrees."""
    lists = [] if from_decrees else source.lists_for(month)
    if source.listed_months and not lists:
        months = listing(f"{one.start:%Y-%m}" for one in source.listed_months)
        if from_decrees:
            raise UsageError("this is a price list", "Leave out --from-decrees")
        raise InputError(
            f"the list has no prices for {month.start:%Y-%m}, only for {months}", "Give files of one month"
        )
    own = [offer for offer in lists if region in (None, offer.region)]
    if who.supplier and not source.listed_months and source.annexes_on(month.start):
        own = [offer for offer in own if who.buys_from(offer.schedule)]
    if own:
        message = "The prices are the list's, so the variables are not used. To use them, give --from-decrees."
        ignored = Finding(code="variable-ignored", severity=Severity.WARNING, message=message)
        return ListedTariff(own, who), [ignored] if market else []
    tariff = DecreeTariff(source.annexes_on, month.start, who, market)
    if not (region and (nameless := listing(offer.file for offer in lists if offer.region is None))):
        return tariff, []
    cause = f"{nameless} names no region, so it is not taken for {region}"
    remedy = "Set its region with a correction, or give that file as --prices"
    if not market:
        raise NoAnswerError(cause, remedy)
    return tariff, [Finding(code="region-unknown", severity=Severity.INFO, message=f"{cause}. {remedy}.")]


def _business_bill(
    source: OpenPrices,
    tariff: Tariff,
    used: business.Consumption,
    who: Consumer,
    asked: list[int],
    notes: list[Finding],
) -> Bill:
    answer = business.business_bill(tariff, used, who.voltage, asked, notes)
    files = {one.file for one in answer.sources}
    region = next((one.region for one in answer.sources if one.region), None)
    if isinstance(tariff, ListedTariff):
        return _with_network_rates(answer, (it for it in source.network_rates(used.month, region) if it.file in files))
    return _with_network_rates(answer, source.network_rates(used.month, region) if region else ())


def _with_network_rates(answer: Answer, compared: Iterable[ComparedRate]) -> Answer:
    rates = tuple(dict.fromkeys(one for one in compared if answer.voltage in (None, one.voltage)))
    cases = [
        f"{one.component} {one.voltage} is {one.in_list} in {one.file} against {one.in_decree} in {one.set_by}"
        for one in rates
        if abs(one.in_list - one.in_decree) > KOPECK
    ]
    message = f"The supplier's network rates differ from the decree's: {listing(cases, 4, '; ')}."
    differs = Finding(code="network-rate-differs", severity=Severity.WARNING, message=message)
    findings = worst_first([*answer.findings, differs]) if cases else answer.findings
    return answer.model_copy(update={"network_rates": rates, "findings": findings})


def _draw(answer: Bill | HouseholdBill, load: Load, page: Path, inputs: list[Path]) -> None:
    from extractor.export.bill.page import bill_page

    if page.exists() and any(page.samefile(path) for path in inputs):
        raise UsageError("the page would overwrite this file", "Give -o another name", str(page))
    write_atomically(page, bill_page(answer, load).encode())
