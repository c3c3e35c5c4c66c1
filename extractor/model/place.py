"""What a rate applies to: its component, its value in each dimension, and its period."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import lru_cache
from operator import attrgetter
from typing import Any, NamedTuple, TypeVar

from extractor.model.codes import Component, Voltage
from extractor.model.dimensions import DIMENSIONS, Dimensioned
from extractor.model.dimensions.dimension import Dimension
from extractor.model.dimensions.group import GROUP
from extractor.model.dimensions.voltage import VOLTAGE
from extractor.model.period import Period

T = TypeVar("T")

POSITIONS = {dimension: index for index, dimension in enumerate(DIMENSIONS)}
"""Where each dimension stands among the coordinates."""
_AT_VOLTAGE, _AT_GROUP = POSITIONS[VOLTAGE], POSITIONS[GROUP]
_COMPONENT_RANKS = {component: rank for rank, component in enumerate(Component)}
# A table has the voltages across and the other dimensions down, with a qualifier over all the rest.
_DOWN = sorted((one for one in DIMENSIONS if one is not VOLTAGE), key=lambda one: bool(one.codes))

Coordinates = tuple[Any, ...]
"""A value or None for each of `DIMENSIONS`, in their order."""


_FIELDS = tuple(dimension.field for dimension in DIMENSIONS)
coordinates_of: Callable[[Dimensioned], Coordinates] = attrgetter(*_FIELDS)


def with_values(coordinates: Coordinates, values: Iterable[tuple[Dimension[Any], object]]) -> Coordinates:
    changed = list(coordinates)
    for dimension, value in values:
        changed[POSITIONS[dimension]] = value
    return tuple(changed)


@lru_cache(maxsize=4096)
def _ranks(coordinates: Coordinates) -> tuple[object, object]:
    """Of the dimensions that go down a table, and of the voltage."""
    down = tuple([dimension.rank(coordinates[POSITIONS[dimension]]) for dimension in _DOWN])
    return down, VOLTAGE.rank(coordinates[_AT_VOLTAGE])


@lru_cache(maxsize=4096)
def _fields_of_coordinates(coordinates: Coordinates) -> Mapping[str, Any]:
    return dict(zip(_FIELDS, coordinates, strict=True))


@lru_cache(maxsize=256)
def _fields_of_period(period: Period) -> Mapping[str, Any]:
    return {"valid_from": period.start, "valid_to": period.end, "half_year": period.half_year}


class Place(NamedTuple):
    """A schedule has one rate a place."""

    component: Component
    coordinates: Coordinates
    period: Period
    categories: tuple[int, ...]

    @classmethod
    def of(cls, component: Component, period: Period, categories: tuple[int, ...], **values: object) -> "Place":
        """`values` go by the dimensions' names: `Place.of(SET, period, (), voltage=NN, group=None)`."""
        coordinates = tuple([values.pop(dimension.name, None) for dimension in DIMENSIONS])
        if values:
            raise TypeError(f"no such dimension: {', '.join(values)}")
        return cls(component, coordinates, period, categories)

    def get(self, dimension: Dimension[T]) -> T | None:
        value: T | None = self.coordinates[POSITIONS[dimension]]
        return value

    def moved(self, dimension: Dimension[T], value: T | None) -> "Place":
        """The same place with another value in one dimension."""
        return Place(self.component, with_values(self.coordinates, [(dimension, value)]), self.period, self.categories)

    def values(self) -> Iterator[tuple[Dimension[Any], Any]]:
        """The dimensions that have a value here."""
        return (pair for pair in zip(DIMENSIONS, self.coordinates, strict=True) if pair[1] is not None)

    @property
    def voltage(self) -> Voltage | None:
        voltage: Voltage | None = self.coordinates[_AT_VOLTAGE]
        return voltage

    @property
    def group(self) -> str | None:
        group: str | None = self.coordinates[_AT_GROUP]
        return group

    @property
    def identity(self) -> tuple[Component, Coordinates, tuple[int, ...]]:
        """What stays the same while a rate goes from one period to the next."""
        return self.component, self.coordinates, self.categories

    def overlaps(self, other: "Place") -> bool:
        """Whether some consumer falls under both on some day."""
        pairs = zip(DIMENSIONS, self.coordinates, other.coordinates, strict=True)
        return (
            (self.component, self.categories) == (other.component, other.categories)
            and self.period.overlaps(other.period)
            and all(own == its or (None not in (own, its) and one.shares(own, its)) for one, own, its in pairs)
        )

    def fields(self) -> dict[str, Any]:
        """The fields of a `Rate` that say what it applies to."""
        component, coordinates, period, categories = self
        return {
            **_fields_of_coordinates(coordinates),
            **_fields_of_period(period),
            "component": component,
            "price_categories": categories,
        }

    def order(self) -> tuple[object, ...]:
        """Component, categories, the dimensions that go down a table, period and voltage."""
        component, coordinates, period, categories = self
        down, across = _ranks(coordinates)
        return _COMPONENT_RANKS[component], categories, down, period, across

    def __str__(self) -> str:
        return " ".join([self.component, *(one.text(value) for one, value in self.values()), str(self.period)])
