"""The federal rules of постановление № 442 that hold for every tariff. `docs/pricing.md` gives their dates."""

from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

from extractor.model.base import KOPECK
from extractor.model.categories import TWO_PART_CATEGORIES
from extractor.model.codes import Grid, Group

LARGE_FROM_MW = Decimal("0.67")

_LARGE_GROUPS = (Group.FROM_670KW_TO_10MW, Group.GE_10MW)
_LARGE_LIMITED_FROM = date(2013, 7, 1)
_GENERATOR_LIMITED_FROM = date(2014, 9, 1)


class Connection(NamedTuple):
    """What decides which categories a consumer may choose."""

    group: str | None
    grid: Grid | None
    via_generator: bool


def closed_because(category: int, connection: Connection, day: date) -> str | None:
    """Point 97. None where the category is open."""
    if category not in TWO_PART_CATEGORIES:
        if connection.grid is Grid.FEDERAL:
            return "on the federal grid only categories 4 and 6 are open"
        if connection.via_generator and day >= _GENERATOR_LIMITED_FROM:
            return "through a generator only categories 4 and 6 are open"
    if category <= 2 and connection.group in _LARGE_GROUPS and day >= _LARGE_LIMITED_FROM:
        return "from 670 kW, categories 1 and 2 are closed"
    return None


def to_kopecks(roubles: Decimal) -> Decimal:
    """Half up. Adding zero turns -0.00 into 0.00."""
    return roubles.quantize(KOPECK, ROUND_HALF_UP) + 0


def without_trailing_zeros(volume: Decimal) -> Decimal:
    """Adding zero turns 1E+2 back into 100."""
    return volume.normalize() + 0
