"""The schedule that a draft's values make."""

from extractor.model.categories import TWO_PART_CATEGORIES, unit_of_charge
from extractor.model.codes import Charge, Component, Status
from extractor.model.dimensions.zone import HOURS
from extractor.model.place import Place
from extractor.model.price_draft import Series
from extractor.model.price_list import HourlyPrices, ImpliedRate, Price, PriceList, WeightedPrice
from extractor.model.rate import Rate
from extractor.model.record import Schedule
from extractor.validate.ballot import Ballot
from extractor.validate.price_list.category_1 import PRICE_INGREDIENTS
from extractor.validate.price_list.values import DraftValues


def schedule_of(prices: DraftValues, implied_rates: list[ImpliedRate]) -> Schedule:
    upkeep = [series for series in prices.values if series.charge is Charge.NETWORK_CAPACITY]
    price_list = PriceList(
        month=f"{prices.month.start:%Y-%m}",
        consumer_group=prices.group and str(prices.group),
        prices=tuple(_price(prices, one) for one in prices.values if not one.is_hourly and one not in upkeep),
        hourly=tuple(_table(prices, series) for series in prices.values if series.is_hourly),
        weighted_price=_weighted(prices),
        implied_rates=tuple(implied_rates),
    )
    rates = tuple(_upkeep(prices, series) for series in upkeep)
    return prices.draft.schedule.model_copy(update={"price_list": price_list, "rates": rates})


def _described(prices: DraftValues, series: Series) -> dict[str, object]:
    is_decided = series in prices.draft.inferred or any(one == series for one, _ in prices.disputed)
    status = Status.RECONCILED if is_decided else Status.READ
    return {
        "price_category": series.category,
        "charge": series.charge,
        "voltage": series.voltage,
        "unit": unit_of_charge(series.charge),
        "status": Status.UNRESOLVED if type(None) in map(type, prices.values[series]) else status,
    }


def _price(prices: DraftValues, series: Series) -> Price:
    evidence = tuple(figure.evidence for figure in prices.figures(series, 0))
    fields = {"zones": series.zones, "zone": series.zone, "value": prices.values[series][0], "evidence": evidence}
    return Price.model_validate(_described(prices, series) | fields)


def _table(prices: DraftValues, series: Series) -> HourlyPrices:
    values, rows = prices.values[series], prices.draft.prices.get(series, [])
    days = [values[start : start + len(HOURS)] for start in range(0, len(values), len(HOURS))]
    ends = []
    if rows:
        first, last = min(min(row.positions) for row in rows), max(max(row.positions) for row in rows)
        ends = [prices.figures(series, first)[0].evidence, prices.figures(series, last)[-1].evidence]
    return HourlyPrices.model_validate(
        _described(prices, series) | {"values": days, "evidence": [*dict.fromkeys(ends)]}
    )


def _upkeep(prices: DraftValues, series: Series) -> Rate:
    place = Place.of(Component.SET_S, prices.month, TWO_PART_CATEGORIES, voltage=series.voltage)
    return Ballot(prices.figures(series, 0), {None}).rate(place)


def _weighted(prices: DraftValues) -> WeightedPrice | None:
    parts = {part.name.lower(): figure for part in PRICE_INGREDIENTS if (figure := prices.draft.parts.get(part))}
    evidence = tuple(figure.evidence for figure in parts.values())
    return WeightedPrice(**{name: one.value for name, one in parts.items()}, evidence=evidence) if parts else None
