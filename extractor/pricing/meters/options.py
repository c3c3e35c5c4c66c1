"""What a user says about the meter files."""

import re
from dataclasses import dataclass
from decimal import Decimal

from extractor.errors import UsageError
from extractor.pricing.meters.units import MeterUnit
from extractor.pricing.tables.times import Stamp

ALL_POINTS = "all"
ACTIVE_ENERGY_TAKEN = "01"

_LARGEST_RATIO = 10**8
# «40», «2.5» or «200/5». Not «200/0».
_FRACTION = re.compile(r"(\d{1,9}(?:\.\d{1,9})?)(?:/([1-9]\d{0,8}))?", re.ASCII)


@dataclass(frozen=True)
class MeterOptions:
    unit: MeterUnit | None = None
    stamp: Stamp | None = None
    ratios: tuple[Decimal, ...] = ()
    """No ratio at all, one for all meters, or one for each meter."""
    points: tuple[str, ...] = ()
    """Codes or parts of names, where a file has several metering points."""
    channel: str = ACTIVE_ENERGY_TAKEN
    is_plan: bool = False


def parse_ratio(typed: str) -> Decimal:
    """«40», a transformer's plate «200/5», or those of current and voltage together: «200/5*6000/100»."""
    ratio = Decimal(1)
    for part in re.split(r"[*xх×]", typed.replace(" ", "").replace(",", "."), maxsplit=1):
        if (match := _FRACTION.fullmatch(part)) is None or not Decimal(match[1]):
            raise UsageError(f"--ratio {typed} is not a ratio", "Give a number above zero, such as 40 or 200/5")
        ratio = ratio * Decimal(match[1]) / Decimal(match[2] or 1)
    if ratio > _LARGEST_RATIO:
        raise UsageError(f"--ratio {typed} is larger than any transformers have", "Check the figures on their plates")
    return ratio
