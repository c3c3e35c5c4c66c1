"""Cut a month's volume into its ranges, share each among the zones, and price the pieces."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import NamedTuple

from extractor.errors import NoAnswerError
from extractor.model.codes import Severity
from extractor.model.dimensions.household import Household
from extractor.model.dimensions.tier import RANGES, Tier
from extractor.model.finding import Finding, worst_first
from extractor.model.household_bill import HouseholdBill, HouseholdCost, HouseholdLine, TariffLeftOut, ZonesADay
from extractor.model.period import Period
from extractor.pricing.conditions import quoted
from extractor.pricing.household.prices import HouseholdPrices, NotOfferedError
from extractor.pricing.household.volumes import Volumes, ZoneVolumes
from extractor.pricing.rules import to_kopecks, without_trailing_zeros

NORM = (Tier.WITHIN_NORM, Tier.ABOVE_NORM)

_TARIFFS: tuple[ZonesADay, ...] = (1, 2, 3)
_SHARING = "Each range of the month's volume is shared among the zones in proportion to their energy."
_SHOWN_VOLUME = Decimal("1e-9")


class HouseholdMonth(NamedTuple):
    month: Period
    household: Household
    volumes: Volumes
    ends: dict[Tier, Decimal]
    """In MWh, the ends of the ranges or of the social norm that the user gave. They outweigh the decree's."""
    assumed: dict[ZonesADay, Finding]
    """What was assumed for a tariff's volumes."""


class VolumeSlice(NamedTuple):
    tier: Tier | None
    volume: Decimal
    up_to: Decimal | None = None


def household_bill(prices: HouseholdPrices, used: HouseholdMonth, notes: Iterable[Finding]) -> HouseholdBill:
    costs, left_out, failures, findings = [], [], [], list(notes)
    for zones in _TARIFFS:
        try:
            costs.append(_cost(prices, used, zones))
            findings += [used.assumed[zones]] if zones in used.assumed else []
        except NoAnswerError as error:
            left_out.append(TariffLeftOut(zones=zones, reason=str(error)))
            failures += [] if isinstance(error, NotOfferedError) else [error]
    if not costs:
        raise failures[0] if failures else NoAnswerError(left_out[0].reason.rstrip("."), "Give --kwh by zone")
    for failure in failures:
        message = f"A tariff is left out: {failure}"
        findings.append(Finding(code="tariff-left-out", severity=Severity.ERROR, message=message))
    if prices.vat_included is False:
        message = "The document gives these prices without VAT, and so does the bill."
        findings.append(Finding(code="vat-not-included", severity=Severity.WARNING, message=message))
    return HouseholdBill(
        month=f"{used.month.start:%Y-%m}",
        household=used.household,
        energy=without_trailing_zeros(used.volumes[1][None]),
        vat_included=prices.vat_included,
        sources=tuple(sorted(prices.sources, key=str)),
        tariffs=tuple(costs),
        cheapest=min(costs, key=lambda cost: cost.total).zones,
        sharing=_SHARING if any(line.zone and line.tier for cost in costs for line in cost.lines) else None,
        left_out=tuple(left_out),
        findings=worst_first(dict.fromkeys([*findings, *prices.findings])),
    )


def _cost(prices: HouseholdPrices, used: HouseholdMonth, zones: ZonesADay) -> HouseholdCost:
    tiers = prices.tiers(zones)
    if zones not in used.volumes:
        raise NotOfferedError(f"the energy of {zones} zones is not known", "Give --kwh by zone, or --meter and --zone")
    slices = _slices(prices, used, zones, tiers) if tiers else [VolumeSlice(None, used.volumes[1][None])]
    lines = tuple(line for one in slices for line in _lines(prices, zones, one, used.volumes[zones]))
    return HouseholdCost(zones=zones, total=sum(line.amount for line in lines), lines=lines)


def _slices(prices: HouseholdPrices, used: HouseholdMonth, zones: int, tiers: list[Tier]) -> Iterator[VolumeSlice]:
    """From the first kWh up, and only as far as the month's volume reaches."""
    scales = [scale for scale in (RANGES, NORM) if set(scale) & set(tiers)]
    scales = [scale for scale in scales if set(scale) & used.ends.keys()] or scales
    if len(scales) > 1:
        raise NoAnswerError("the decree has prices by range and by social norm", "Give --ranges or --norm")
    total, start = used.volumes[1][None], Decimal(0)
    for tier in scales[0]:
        is_last = not set(scales[0][scales[0].index(tier) + 1 :]) & set(tiers)
        end = used.ends.get(tier)
        if end is None and tier is not scales[0][-1]:
            end = _end(prices, tier, total, may_be_open=(is_last and len(tiers) > 1) or prices.is_flat(zones))
        yield VolumeSlice(tier, min(total, total if end is None else end) - start, end)
        if end is None or total <= end:
            return
        if end < start:
            raise NoAnswerError(f"{tier} ends before the range below it", "Give the ends with --ranges")
        start = end


def _end(prices: HouseholdPrices, tier: Tier, total: Decimal, may_be_open: bool) -> Decimal | None:
    """None where the range takes all that is left of the month's volume."""
    thresholds = prices.ends(tier)
    ends = {None if one.kwh is None else one.kwh.scaleb(-3) for one in thresholds}
    known = [end for end in ends if end is not None]
    if len(ends) == len(known) == 1:
        return known[0]
    if (not ends and may_be_open) or (known and len(known) == len(ends) and total <= min(known)):
        return None
    if tier is Tier.WITHIN_NORM:
        raise NoAnswerError("the household's social norm is not known", "Give its kWh a month with --norm")
    conditions = quoted(one.qualifier for one in thresholds)
    choice = f", or choose with --qualifier among {conditions}" if conditions else ""
    raise NoAnswerError(f"it is not known where {tier} ends", f"Give the ends in kWh, as in --ranges 3900,6000{choice}")


def _lines(prices: HouseholdPrices, zones: int, part: VolumeSlice, by_zone: ZoneVolumes) -> Iterator[HouseholdLine]:
    total = sum(by_zone.values()) or Decimal(1)
    for zone, energy in by_zone.items():
        price, source = prices.price(zones, zone, part.tier)
        yield HouseholdLine(
            zone=zone,
            tier=part.tier,
            up_to=part.up_to and without_trailing_zeros(part.up_to),
            volume=without_trailing_zeros((part.volume * energy / total).quantize(_SHOWN_VOLUME)),
            price=price,
            amount=to_kopecks(part.volume * energy * price / total),
            source=source,
        )
