"""Sets of hours as a user types them: «8-21», «8-11,16-21», «24-7» or «07:00-23:00»."""

import re
from collections.abc import Sequence

from extractor.errors import UsageError
from extractor.model.codes import Zone
from extractor.model.dimensions.zone import HOURS, ZONES
from extractor.model.finding import listing
from extractor.russian.letters import fold

_NUMBERED_HOURS = r"(\d{1,2})(?:-(\d{1,2}))?"
_CLOCK_TIMES = r"(\d{1,2}):00-(\d{1,2}):00"
# «8», «8-21» or «07:00-23:00». Not «07:30-23:00», which splits an hour.
_RANGE = re.compile(f"{_NUMBERED_HOURS}|{_CLOCK_TIMES}", re.ASCII)
_REMEDY = "Number the hours 1 to 24, as in 8-21 or 8-11,16-21, or give the clock, as in 07:00-21:00"


def parse_hours(text: str) -> frozenset[int]:
    hours: set[int] = set()
    for part in re.split(r"[,;]", fold(text).replace(" ", "")):
        if (match := _RANGE.fullmatch(part)) is None:
            raise UsageError(f"{text!r} is not a set of hours", _REMEDY)
        first = int(match[1]) if match[1] else int(match[3]) + 1
        last = int(match[2] or match[1]) if match[1] else int(match[4]) or 24
        if first not in HOURS or last not in HOURS:
            raise UsageError(f"{text!r} has an hour that does not exist", _REMEDY)
        hours.update((first - 1 + step) % 24 + 1 for step in range((last - first) % 24 + 1))
    return frozenset(hours)


def parse_zones(settings: Sequence[str]) -> dict[int, Zone]:
    """Each setting is ZONE=HOURS. The hours left over are the day, or the half-peak where a peak is given."""
    zones: dict[int, Zone] = {}
    for setting in settings:
        name, _, hours = setting.partition("=")
        if (name := name.strip().lower().replace("-", "_")) not in list(Zone):
            raise UsageError(f"--zone {setting} is not ZONE=HOURS", f"ZONE is one of {listing(Zone)}")
        for hour in parse_hours(hours):
            if zones.setdefault(hour, Zone(name)) != name:
                raise UsageError(f"hour {hour} is in two zones", "Give each hour one zone")
    rest = Zone.HALF_PEAK if Zone.PEAK in zones.values() else Zone.DAY
    zones = {hour: zones.get(hour, rest) for hour in HOURS} if zones else {}
    if zones and {*zones.values()} not in map(set, ZONES.values()):
        raise UsageError("these are neither two zones nor three", "Give --zone night=…, and for three also peak=…")
    return zones
