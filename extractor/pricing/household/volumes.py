"""A household's energy in each zone of the tariffs that it can be compared on."""

from collections.abc import Mapping, Sequence
from decimal import Decimal

from extractor.errors import UsageError
from extractor.model.codes import Severity, Zone
from extractor.model.dimensions.zone import HOURS, ZONES
from extractor.model.finding import Finding
from extractor.model.household_bill import ZonesADay
from extractor.model.household_terms import ZoneHours
from extractor.model.load import Profile
from extractor.pricing.clock import parse_zones
from extractor.pricing.tables.timetable import figure_in

ZoneVolumes = dict[Zone | None, Decimal]
"""MWh; the one zone of a single rate is None."""
Volumes = dict[ZonesADay, ZoneVolumes]

_USUAL_HOURS = ("night=23:00-07:00", "peak=07:00-10:00,17:00-21:00")


def megawatt_hours(kwh: object, option: str) -> Decimal:
    if (figure := figure_in(str(kwh).strip())) is None or figure < 0:
        raise UsageError(f"{option} {kwh} is not a number of kWh", "Write it as 250 or 250.5")
    return figure.scaleb(-3)


def typed_volumes(kwh: Mapping[str, object]) -> Volumes:
    """By the names of the zones; a total has the empty name."""
    if list(kwh) == [""]:
        return {1: {None: megawatt_hours(kwh[""], "--kwh")}}
    named = {name.strip().lower().replace("-", "_"): megawatt_hours(value, "--kwh") for name, value in kwh.items()}
    if not any(named.keys() == set(zones) for zones in ZONES.values()):
        remedy = "Give one total; or day=… and night=…; or peak=…, half_peak=… and night=…"
        raise UsageError("--kwh names neither two zones nor three", remedy)
    return _with_fewer_zones({Zone(name): volume for name, volume in named.items()})


def _with_fewer_zones(by_zone: dict[Zone, Decimal]) -> Volumes:
    """The day of two zones is the peak and the half-peak of three."""
    total, night = sum(by_zone.values(), Decimal(0)), by_zone[Zone.NIGHT]
    volumes: Volumes = {1: {None: total}, 2: {Zone.NIGHT: night, Zone.DAY: total - night}}
    if len(by_zone) == 3:
        volumes[3] = {zone: by_zone[zone] for zone in ZONES[3]}
    return volumes


def metered_volumes(
    profile: Profile, given: dict[int, Zone], printed: Sequence[ZoneHours]
) -> tuple[Volumes, dict[ZonesADay, Finding]]:
    """By the hours that the user gave, or else the decree's, or else the usual ones, each with a finding."""
    volumes: Volumes = {1: {None: sum(profile.values(), Decimal(0))}}
    assumed: dict[ZonesADay, Finding] = {}
    counts: tuple[ZonesADay, ...] = (2, 3)
    for count in counts:
        hours = _as_zones(given, count) or _as_zones(_printed(printed, count), count)
        hours = hours or _as_zones(_printed(printed, 3), count)
        if not hours:
            night = {hour: zone for hour, zone in (given or _printed(printed, 2)).items() if zone is Zone.NIGHT}
            usual = parse_zones(_USUAL_HOURS)
            hours = _as_zones(usual, count)
            if night and any((zone is Zone.NIGHT) != (hour in night) for hour, zone in usual.items()):
                continue  # With another night, the usual peak cannot be assumed.
            named = " and ".join(_USUAL_HOURS[: count - 1])
            message = f"The hours of {count} zones are not printed, and are taken as {named}. Else give --zone."
            assumed[count] = Finding(code="zone-hours-assumed", severity=Severity.WARNING, message=message)
        volumes[count] = {
            zone: sum((energy for (_, hour), energy in profile.items() if hours[hour] is zone), Decimal(0))
            for zone in ZONES[count]
        }
    return volumes, assumed


def _printed(printed: Sequence[ZoneHours], count: int) -> dict[int, Zone]:
    """Empty unless they give each hour one zone. The day, or the half-peak, may be left as «the other hours»."""
    pairs = {(hour, one.zone) for one in printed if one.zones == count for hour in one.hours}
    hours, rest = dict(pairs), Zone.DAY if count == 2 else Zone.HALF_PEAK
    if len(hours) < len(pairs) or (rest in hours.values() and len(hours) < len(HOURS)):
        return {}
    whole = {hour: hours.get(hour, rest) for hour in HOURS}
    return whole if set(whole.values()) == set(ZONES[count]) else {}


def _as_zones(hours: dict[int, Zone], count: int) -> dict[int, Zone]:
    """Three zones give two, but two do not give three."""
    if count == 2:
        return {hour: zone if zone is Zone.NIGHT else Zone.DAY for hour, zone in hours.items()}
    return hours if Zone.PEAK in hours.values() else {}
