"""A month's cost in each price category. `docs/bills.md` states the rules."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import timedelta
from decimal import Decimal

from extractor.errors import NoAnswerError
from extractor.model.bill import Bill, BillLine, CategoryCost, LeftOut
from extractor.model.categories import ALL_CATEGORIES
from extractor.model.codes import Charge, Group, Severity, Voltage, Zone
from extractor.model.finding import Finding, listing, worst_first
from extractor.model.load import Hour, Profile
from extractor.model.period import Period
from extractor.pricing.rules import LARGE_FROM_MW, Connection, closed_because, to_kopecks, without_trailing_zeros
from extractor.pricing.tariff import Tariff, When

_SHOWN_CAPACITY = Decimal("1e-9")


@dataclass
class Consumption:
    month: Period
    actual: Profile
    plan: Profile | None = None
    peak_hours: list[Hour] = field(default_factory=list)
    """One for each working day, as the market operator publishes them."""
    peak_shift: int = 0
    network_hours: frozenset[int] = frozenset()
    zones: dict[int, Zone] = field(default_factory=dict)
    """The zone of each hour of the day."""

    @property
    def peaks_by_the_meter(self) -> list[Hour]:
        shifted = ((day, *divmod(hour - 1 + self.peak_shift, 24)) for day, hour in self.peak_hours)
        return [(day + timedelta(days=days), hour + 1) for day, days, hour in shifted]


def business_bill(
    tariff: Tariff, used: Consumption, voltage: Voltage | None, asked: Sequence[int], notes: Iterable[Finding]
) -> Bill:
    """With no category `asked`, all six are tried."""
    costs: list[CategoryCost] = []
    failures: dict[int, NoAnswerError] = {}
    categories = sorted(set(asked or ALL_CATEGORIES))
    skipped = {one: lack for one in categories if (lack := _lacking(one, used))}
    for category in [one for one in categories if one not in skipped]:
        if not tariff.has(category):
            remedy = "Give a list that has it, or name the others with --category"
            failures[category] = NoAnswerError("the list has no such category", remedy)
            continue
        try:
            costs.append(_cost(tariff, category, used))
        except NoAnswerError as error:
            failures[category] = error
    # What stops a category that the prices have says more than the absence of another.
    obstacles = sorted((failures | skipped).items(), key=lambda one: not tariff.has(one[0]))
    if not costs:
        raise obstacles[0][1]
    # A category that the consumer cannot choose is no loss to the comparison.
    connection = tariff.connection(costs[0].category)
    closed = {one: why for one in categories if (why := closed_because(one, connection, used.month.start))}
    open_costs = [cost for cost in costs if not cost.closed]
    if not (open_costs or asked):
        obstacle = next(error for one, error in obstacles if one not in closed)
        remedy = f"{obstacle.remedy}. To price a closed category all the same, give --category {costs[0].category}"
        raise NoAnswerError(f"{costs[0].closed}, and no open one can be priced: {obstacle.cause}", remedy)
    cheapest = min(open_costs or costs, key=lambda cost: cost.total)
    findings = [*notes, *_power_doubts(cheapest, used, connection)]
    for severity, errors in ((Severity.WARNING, skipped), (Severity.ERROR, failures)):
        findings += _left_out({one: str(why) for one, why in errors.items() if asked or one not in closed}, severity)
    findings += [*_assumptions(costs, used), *tariff.findings]
    reasons = {one: closed.get(one) or str(why) for one, why in sorted((skipped | failures).items())}
    return Bill(
        month=f"{used.month.start:%Y-%m}",
        voltage=voltage,
        energy=_total(used.actual.values()),
        sources=tuple(tariff.sources),
        categories=tuple(costs),
        cheapest=cheapest.category,
        left_out=tuple(LeftOut(category=category, reason=reason) for category, reason in reasons.items()),
        findings=worst_first(dict.fromkeys(findings)),
    )


def _cost(tariff: Tariff, category: int, used: Consumption) -> CategoryCost:
    lines = tuple(line for charge in tariff.charges(category) for line in _lines(tariff, category, charge, used))
    closed = closed_because(category, tariff.connection(category), used.month.start)
    return CategoryCost(category=category, total=sum(line.amount for line in lines), lines=lines, closed=closed)


def _left_out(reasons: dict[int, str], severity: Severity) -> Iterator[Finding]:
    for reason in dict.fromkeys(reasons.values()):
        which = listing(str(category) for category, own in reasons.items() if own == reason)
        yield Finding(code="category-left-out", severity=severity, message=f"Category {which} is left out: {reason}")


def _power_doubts(cheapest: CategoryCost, used: Consumption, connection: Connection) -> Iterator[Finding]:
    """The consumer's maximum power may be unstated, but it is at least the profile's highest hour."""
    highest = max(used.actual.values())
    large = connection._replace(group=Group.FROM_670KW_TO_10MW)
    why = closed_because(cheapest.category, large, used.month.start)
    if why and highest >= LARGE_FROM_MW and not cheapest.closed:
        message = f"The load reaches {highest * 1000:.0f} kW, and {why}. Check the maximum power, and give --group."
        yield Finding(code="category-closed", severity=Severity.WARNING, message=message)


def _assumptions(costs: list[CategoryCost], used: Consumption) -> Iterator[Finding]:
    if used.plan is None and any(cost.category >= 5 for cost in costs):
        message = "With no --plan, categories 5 and 6 take the plan as met exactly in every hour."
        yield Finding(code="plan-assumed", severity=Severity.WARNING, message=message)
    outside = [f"{day} hour {hour}" for day, hour in used.peaks_by_the_meter if hour not in used.network_hours]
    if outside and used.network_hours:
        message = (
            f"Peak hours that lie outside --network-hours: {len(outside)} ({listing(outside, 3)}). The operator "
            "chooses them within the planned hours, so check both, and whether one is in Moscow time (--peak-shift)."
        )
        yield Finding(code="peak-outside-network-hours", severity=Severity.WARNING, message=message)
    if all(cost.closed for cost in costs):
        message = f"No category that was priced is open to this consumer: {costs[0].closed}."
        yield Finding(code="category-closed", severity=Severity.WARNING, message=message)


def _lacking(category: int, used: Consumption) -> NoAnswerError | None:
    if category == 2 and not used.zones:
        return NoAnswerError("the hours of the day's zones are not known", "Give --zone night=24-7, for example")
    if category >= 3 and not used.peak_hours:
        return NoAnswerError("the peak hours are not known", "Give --peak-hours")
    return None


def _lines(tariff: Tariff, category: int, charge: Charge, used: Consumption) -> Iterator[BillLine]:
    if charge in (Charge.CAPACITY, Charge.NETWORK_CAPACITY):
        yield _capacity_line(tariff, category, charge, used)
        return
    volumes = _volumes(charge, used)
    zones: list[Zone | None] = [zone for zone in Zone if category == 2 and zone in used.zones.values()]
    for zone in zones or [None]:
        own = {hour: volume for hour, volume in volumes.items() if zone is None or used.zones[hour[1]] is zone}
        rates = [_final_price(tariff, category, charge, When(*hour, zone, len(zones) or None)) for hour in own]
        amount = sum((volume * rate for volume, rate in zip(own.values(), rates, strict=True)), Decimal(0))
        price = rates[0] if len(set(rates)) == 1 else None
        yield BillLine(
            charge=charge, zone=zone, volume=_total(own.values()), unit="MWh", price=price, amount=to_kopecks(amount)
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


def _capacity_line(tariff: Tariff, category: int, charge: Charge, used: Consumption) -> BillLine:
    rates = {_final_price(tariff, category, charge, When(day)) for day in used.month.days}
    if len(rates) > 1:
        raise NoAnswerError(f"the rate for {charge} changes within the month", "Price its parts with `tariffs price`")
    if charge is Charge.CAPACITY:
        loads = list(_peak_loads(used))
    elif used.network_hours:
        loads = [max(used.actual[day, hour] for hour in used.network_hours) for day, _ in used.peak_hours]
    else:
        raise NoAnswerError("the planned hours of peak load are not known", "Give --network-hours 8-21, for example")
    rate, total = rates.pop(), sum(loads, Decimal(0))
    volume = (total / len(loads)).quantize(_SHOWN_CAPACITY)
    return BillLine(
        charge=charge, volume=_total([volume]), unit="MW", price=rate, amount=to_kopecks(total * rate / len(loads))
    )


def _peak_loads(used: Consumption) -> Iterator[Decimal]:
    for (day, _), shifted in zip(used.peak_hours, used.peaks_by_the_meter, strict=True):
        if shifted not in used.actual:
            raise NoAnswerError(f"the peak hour of {day} is shifted out of the month", "Check --peak-shift")
        yield used.actual[shifted]


def _final_price(tariff: Tariff, category: int, charge: Charge, when: When) -> Decimal:
    """A price is rounded to the kopeck before it is multiplied (постановление № 442, point 234)."""
    return to_kopecks(tariff.billed_rate(category, charge, when))


def _total(volumes: Iterable[Decimal]) -> Decimal:
    return without_trailing_zeros(sum(volumes, Decimal(0)))
