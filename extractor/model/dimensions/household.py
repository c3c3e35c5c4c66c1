"""The classes of households, and of the consumers who pay as households do (приравненные к населению)."""

from collections.abc import Collection
from enum import StrEnum
from functools import lru_cache

from extractor.model.base import Model, omitted_when
from extractor.model.dimensions.dimension import Dimension


class Household(StrEnum):
    """A dwelling in a town or a village, by its electric stove and heating; or a consumer equated to households."""

    URBAN = "urban"
    URBAN_STOVE = "urban_stove"
    URBAN_HEATING = "urban_heating"
    URBAN_STOVE_HEATING = "urban_stove_heating"
    RURAL = "rural"
    RURAL_STOVE = "rural_stove"
    RURAL_HEATING = "rural_heating"
    RURAL_STOVE_HEATING = "rural_stove_heating"
    UTILITY_PROVIDER = "utility_provider"
    GARDENING = "gardening"
    PRISON = "prison"
    RELIGIOUS = "religious"
    RESELLER = "reseller"
    GARAGE = "garage"


Households = tuple[Household, ...]

URBAN: Households = tuple(one for one in Household if one.startswith("urban"))
RURAL: Households = tuple(one for one in Household if one.startswith("rural"))
DWELLINGS = URBAN + RURAL
EQUATED: Households = tuple(one for one in Household if one not in DWELLINGS)


class ByHousehold(Model):
    households: Households | None = omitted_when(None)
    """Every class of households that the rate covers."""


def sorted_classes(classes: Collection[Household]) -> Households:
    return tuple(one for one in Household if one in classes)


@lru_cache(maxsize=256)
def _over(inner: Households, outer: Households) -> Households:
    """«С электроплитами» under «сельское население» is both at once. «В селах» under «гаражи» is still a garage."""
    return tuple(one for one in inner if one in outer) or (
        outer if outer[0] in EQUATED and inner[0] in DWELLINGS else inner
    )


HOUSEHOLD = Dimension[Households](
    "household",
    "households",
    tuple(Household),
    over=_over,
    covers=lambda classes, wanted: wanted in classes,
    shares=lambda first, second: not set(first).isdisjoint(second),
)
