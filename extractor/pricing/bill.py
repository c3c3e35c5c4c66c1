"""A month's cost in each price category. `docs/pricing.md` states the rules."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from decimal import ROUND_HALF_UP, Decimal

from extractor.errors import NoAnswerError
from extractor.model.bill import Bill, CategoryCost, LeftOut, Line
from extractor.model.codes import Charge, Severity, Voltage, Zone
from extractor.model.finding import Finding, listing, worst_first
from extractor.model.period import Period
from extractor.pricing.tariff import Tariff, When

Hour = tuple[date, int]
Profile = dict[Hour, Decimal]
"""MWh in each hour of one month."""

_KOPECK = Decimal("0.01")
_SHOWN_CAPACITY = Decimal("1e-9")


@dataclass
class Consumption:
    month: Period
    actual: Profile
    plan: Profile | None = None
    peak_hours: list[Hour] = field(default_factory=list)
    """One for each working day."""
    peak_shift: int = 0
    network_hours: frozenset[int] = frozenset()
    zones: dict[int, Zone] = field(default_factory=dict)
    """The zone of each hour of the day."""


def bill(
    tariff: Tariff, used: Consumption, voltage: Voltage | None, categories: Sequence[int], notes: Iterable[Finding]
) -> Bill:
    costs, failures, findings = [], {}, list(notes)
    unasked = {category: lack for category in categories if (lack := _lacking(category, used))}
    for category in (one for one in categories if one not in unasked):
        try:
            lines = tuple(
                line for charge in tariff.charges(category) for line in _lines(tariff, category, charge, used)
            )
            costs.append(CategoryCost(category=category, total=sum(line.amount for line in lines), lines=lines))
        except NoAnswerError as error:
            failures[category] = error
    if not costs:
        raise next(iter((failures | unasked).values()))
    for severity, errors in ((Severity.WARNING, unasked), (Severity.ERROR, failures)):
        for reason in dict.fromkeys(map(str, errors.values())):
            which = listing(str(category) for category, error in errors.items() if str(error) == reason)
            message = f"Category {which} is left out: {reason}"
            findings.append(Finding(code="category-left-out", severity=severity, message=message))
    if used.plan is None and any(cost.category >= 5 for cost in costs):
        message = "With no --plan, categories 5 and 6 take the plan as met exactly in every hour."
        findings.append(Finding(code="plan-assumed", severity=Severity.WARNING, message=message))
    return Bill(
        month=f"{used.month.start:%Y-%m}",
        voltage=voltage,
        energy=_total(used.actual.values()),
        categories=tuple(costs),
        cheapest=min(costs, key=lambda cost: cost.total).category,
        left_out=tuple(LeftOut(category=one, reason=str(why)) for one, why in sorted((unasked | failures).items())),
        findings=worst_first(dict.fromkeys([*findings, *tariff.findings])),
    )


def _lacking(category: int, used: Consumption) -> NoAnswerError | None:
    if category == 2 and not used.zones:
        return NoAnswerError("the hours of the day's zones are not known", "Give --zone night=24-7, for example")
    if category >= 3 and not used.peak_hours:
        return NoAnswerError("the peak hours are not known", "Give --peak-hours")
    return None


def _lines(tariff: Tariff, category: int, charge: Charge, used: Consumption) -> Iterator[Line]:
    if charge in (Charge.CAPACITY, Charge.NETWORK_CAPACITY):
        yield _capacity_line(tariff, category, charge, used)
        return
    volumes = _volumes(charge, used)
    zones: list[Zone | None] = [zone for zone in Zone if category == 2 and zone in used.zones.values()]
    for zone in zones or [None]:
        own = {hour: volume for hour, volume in volumes.items() if zone is None or used.zones[hour[1]] is zone}
        rates = [tariff.billed_rate(category, charge, When(*hour, zone, len(zones) or None)) for hour in own]
        amount = sum((volume * rate for volume, rate in zip(own.values(), rates, strict=True)), Decimal(0))
        price = rates[0] if len(set(rates)) == 1 else None
        yield Line(
            charge=charge, zone=zone, volume=_total(own.values()), unit="MWh", price=price, amount=_round(amount)
        )


def _volumes(charge: Charge, used: Consumption) -> Profile:
    plan = used.plan or used.actual
    if charge in (Charge.ENERGY, Charge.PLAN_IMBALANCE):
        return used.actual if charge is Charge.ENERGY else plan
    excess = {hour: actual - plan[hour] for hour, actual in used.actual.items()}
    if charge is Charge.IMBALANCE:
        return {hour: abs(volume) for hour, volume in excess.items()}
    sign = 1 if charge is Charge.DEVIATION_UP else -1
    return {hour: max(sign * volume, Decimal(0)) for hour, volume in excess.items()}


def _capacity_line(tariff: Tariff, category: int, charge: Charge, used: Consumption) -> Line:
    rates = {tariff.billed_rate(category, charge, When(day)) for day in used.month.days}
    if len(rates) > 1:
        raise NoAnswerError(f"the rate for {charge} changes within the month", "Price its parts with `tariffs price`")
    if charge is Charge.CAPACITY:
        loads = [_load_at(hour, used) for hour in used.peak_hours]
    elif used.network_hours:
        loads = [max(used.actual[day, hour] for hour in used.network_hours) for day, _ in used.peak_hours]
    else:
        raise NoAnswerError("the planned hours of peak load are not known", "Give --network-hours 8-21, for example")
    rate, total = rates.pop(), sum(loads, Decimal(0))
    volume = (total / len(loads)).quantize(_SHOWN_CAPACITY)
    return Line(charge=charge, volume=_total([volume]), unit="MW", price=rate, amount=_round(total * rate / len(loads)))


def _load_at(peak: Hour, used: Consumption) -> Decimal:
    days, hour = divmod(peak[1] - 1 + used.peak_shift, 24)
    shifted = peak[0] + timedelta(days=days), hour + 1
    if shifted not in used.actual:
        raise NoAnswerError(f"the peak hour of {peak[0]} is shifted out of the month", "Check --peak-shift")
    return used.actual[shifted]


def _total(volumes: Iterable[Decimal]) -> Decimal:
    return sum(volumes, Decimal(0)).normalize() + 0


def _round(amount: Decimal) -> Decimal:
    """Adding zero turns -0.00 into 0.00."""
    return amount.quantize(_KOPECK, ROUND_HALF_UP) + 0
