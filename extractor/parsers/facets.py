"""What a label can say about the figures that it governs."""

from enum import Enum
from functools import lru_cache
from typing import Any, NamedTuple

from extractor.model.codes import Component, Voltage
from extractor.model.form import POWER_GROUPS
from extractor.russian.periods import Span
from extractor.russian.units import PrintedUnit

BUSINESS = "business"
"""«Прочие потребители», which the record writes as null."""


class Heads(Enum):
    """Labels that stand where a component or a voltage would, but name none."""

    TWO_PART = "two-part tariff"
    TOTAL = "total"
    MEDIUM_VOLTAGE = "СН with an unreadable numeral"


class Facets(NamedTuple):
    component: Component | Heads | None = None
    voltage: Voltage | Heads | None = None
    group: str | None = None
    span: Span | None = None
    year: int | None = None
    unit: PrintedUnit | None = None
    party: str | None = None
    counterparty: str | None = None
    not_in_force: bool | None = None
    """Revenue, volumes, or the «economically justified» tariffs."""

    @property
    def kinds(self) -> frozenset[str]:
        return _kinds(self)

    def over(self, outer: "Facets") -> "Facets":
        """These facets, with the outer ones for whatever they leave open or say only broadly."""
        if outer == NO_FACETS:
            return self
        merged: list[Any] = [inner if inner is not None else other for inner, other in zip(self, outer, strict=True)]
        if self.component is Heads.TWO_PART and outer.component in (Component.SET_S, Component.SET_P):
            merged[0] = outer.component
        if self.span and self.span == Span(half=self.span.half) and self.span.half and outer.span:
            merged[3] = outer.span._replace(half=self.span.half)  # Dates around a half-year may cut it short.
        if self.group == BUSINESS and outer.group in POWER_GROUPS:
            merged[2] = outer.group
        return Facets(*merged)

    def without(self, kinds: frozenset[str]) -> "Facets":
        cleared: dict[str, Any] = dict.fromkeys(kinds)
        return self._replace(**cleared)


NO_FACETS = Facets()


@lru_cache(maxsize=4096)
def _kinds(facets: Facets) -> frozenset[str]:
    return frozenset(kind for kind, value in zip(facets._fields, facets, strict=True) if value is not None)
