"""What a label can say about the figures that it governs."""

from collections.abc import Callable, Iterable
from enum import Enum, StrEnum
from functools import lru_cache
from typing import Any

from extractor.model.codes import Component, Voltage, Zone
from extractor.model.dimensions import DIMENSIONS
from extractor.model.dimensions.household import Households
from extractor.model.dimensions.tier import Tier
from extractor.model.dimensions.zone import ZoneCount
from extractor.russian.periods import Span
from extractor.russian.units import PrintedUnit

ILLEGIBLE_PERIOD = Span()
"""A period is printed and cannot be read, so the act's term must not stand in for it."""


class Heads(Enum):
    """Labels that stand where a component or a voltage would, but name none."""

    TWO_PART = "a tariff of two or three parts"
    TOTAL = "total"
    MEDIUM_VOLTAGE = "СН with an unreadable numeral"


class Aside(StrEnum):
    """The rules by which figures are no rates. Each value is the rule's name in the ledger."""

    JUSTIFIED = "economically justified tariff"
    REVENUE = "revenue"
    VOLUME = "volume"
    PARAMETERS = "parameters of regulation"
    REFERENCE = "for reference"
    MARKUP_FORMULA = "parameter of a markup's formula"
    COEFFICIENT = "reducing coefficient"
    NORM = "consumption norm"
    HEAT = "heat"
    WATER = "water"
    GAS = "gas"
    WASTE = "waste"
    CONNECTION = "grid connection"
    ZONE_HOURS = "hours of the day zones"
    TOTAL = "total"
    NO_PRICE = "its unit is not that of a price"
    OTHER_VAT = "the same rate with or without VAT"


class Facets:
    """An immutable value for each kind of thing that is said. The kinds are those below and the dimensions' names."""

    __slots__ = ("__dict__", "_hash", "kinds")

    component: Component | Heads | None = None
    span: Span | None = None
    year: int | None = None
    unit: PrintedUnit | None = None
    party: str | None = None
    counterparty: str | None = None
    vat: bool | None = None
    aside: Aside | None = None

    # These dimensions are named here only so that the rules on them are typed. `get` gives any dimension.
    voltage: Voltage | Heads | None = None
    group: str | None = None
    household: Households | None = None
    zones: ZoneCount | None = None
    zone: Zone | None = None
    tier: Tier | None = None

    def __init__(self, **values: Any) -> None:
        self.__dict__ = {kind: value for kind, value in values.items() if value is not None}
        self.kinds = frozenset(self.__dict__)
        self._hash: int | None = None

    @staticmethod
    def _of(values: dict[str, Any], kinds: frozenset[str]) -> "Facets":
        """For values that hold no None. A table makes several facets for each of its figures, so this must be quick."""
        facets = object.__new__(Facets)
        facets.__dict__, facets.kinds, facets._hash = values, kinds, None
        return facets

    def get(self, kind: str) -> Any:
        return self.__dict__.get(kind)

    def get_all(self, kinds: Iterable[str | None]) -> list[Any]:
        """A value or None for each."""
        return list(map(self.__dict__.get, kinds))  # type: ignore[arg-type]

    def replace(self, **changes: Any) -> "Facets":
        values = self.__dict__ | changes
        for kind, value in changes.items():
            if value is None:
                del values[kind]
        return Facets._of(values, self.kinds if values.keys() == self.__dict__.keys() else frozenset(values))

    def without(self, kinds: frozenset[str]) -> "Facets":
        if self.kinds.isdisjoint(kinds):
            return self
        kept = {kind: value for kind, value in self.__dict__.items() if kind not in kinds}
        return Facets._of(kept, self.kinds - kinds)

    def over(self, outer: "Facets") -> "Facets":
        """These facets, with the outer ones for whatever they leave open or say only broadly."""
        if not (outer.kinds and self.kinds):
            return self if self.kinds else outer
        kinds, contested = _together(self.kinds, outer.kinds)
        merged = outer.__dict__ | self.__dict__
        for kind in contested:
            merged[kind] = _OVER[kind](merged[kind], outer.__dict__[kind])
        return Facets._of(merged, kinds)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Facets) and self.__dict__ == other.__dict__

    def __hash__(self) -> int:
        if self._hash is None:
            self._hash = hash(frozenset(self.__dict__.items()))
        return self._hash

    def __repr__(self) -> str:
        return f"Facets({self.__dict__})"


NO_FACETS = Facets()


def _component_over(inner: Component | Heads, outer: Component | Heads) -> Component | Heads:
    """«Двухставочный» under one of its own rates does not widen that rate."""
    return outer if inner is Heads.TWO_PART and outer is not Component.SET and outer is not Component.SUBSIDY else inner


def _span_over(inner: Span, outer: Span) -> Span:
    """Dates around a half-year may cut it short."""
    return outer._replace(half=inner.half) if inner.half and inner == Span(half=inner.half) else inner


_OVER: dict[str, Callable[[Any, Any], Any]] = {
    "component": _component_over,
    "span": _span_over,
    **{dimension.name: dimension.over for dimension in DIMENSIONS},
}


@lru_cache(maxsize=1024)
def _together(inner: frozenset[str], outer: frozenset[str]) -> tuple[frozenset[str], frozenset[str]]:
    """The kinds that either has, and those of both where the inner value may not simply win."""
    return inner | outer, inner & outer & frozenset(_OVER)
