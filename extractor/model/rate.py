"""One figure of a schedule, with what it applies to."""

from datetime import date
from decimal import Decimal
from typing import Literal, NamedTuple

from extractor.model.base import Exact, Model, omitted_when
from extractor.model.codes import Component, Group, Status, Unit, Voltage
from extractor.model.evidence import Evidence
from extractor.model.period import Period

_GROUPS = frozenset((None, *Group))
_RANKS: dict[object, int] = {code: rank for rank, code in enumerate((None, *Component, *Group, *Voltage))}


class Place(NamedTuple):
    """What a rate applies to. A schedule has one rate a place."""

    component: Component
    voltage: Voltage | None
    group: str | None
    period: Period
    categories: tuple[int, ...]

    def order(self) -> tuple[object, ...]:
        group = (_RANKS[self.group], "") if self.group in _GROUPS else (len(_RANKS), self.group)
        return _RANKS[self.component], self.categories, group, self.period, _RANKS[self.voltage]

    def __str__(self) -> str:
        return " ".join(str(part) for part in (self.component, self.voltage, self.group, self.period) if part)


class Correction(Model):
    """What a corrected rate keeps of its reading."""

    read_value: Exact | None
    """The value before the correction; null where it was unresolved or missing."""
    read_status: Status | None
    """The status before the correction; null where the record had no such rate."""
    reason: str
    """Why the person changed it."""


class Rate(Model):
    """One rate. It stands once in its schedule, however often the form repeats it."""

    component: Component
    """Which part of the price this is."""
    voltage: Voltage | None = None
    """Null where the rate does not depend on voltage."""
    consumer_group: str | None = None
    """A group's code, such as `lt_670kw`, or the printed label of a group without one; null for all businesses."""
    price_categories: tuple[int, ...] = ()
    """The price categories, 1 to 6, whose price this rate enters."""
    valid_from: date
    """First day of the tariff period."""
    valid_to: date
    """Last day of the tariff period."""
    half_year: Literal[1, 2] | None = None
    """Null where the period is not exactly a half-year."""
    value: Exact | None
    """The exact figure in `unit`; null when unresolved."""
    unit: Unit
    """Kopecks, kWh and kW are converted exactly."""
    status: Status
    """`read`, `reconciled` (a finding says what decided), `unresolved` (an error says why) or `corrected`."""
    candidates: tuple[Exact, ...] = omitted_when(())
    """The figures that were read for this place, where they did not agree or none is sure."""
    evidence: tuple[Evidence, ...] = ()
    """Every place that states the value; for an unresolved rate, the places of its candidates."""
    correction: Correction | None = omitted_when(None)
    """For a corrected rate, what was read and why it was changed. Its candidates and evidence stay as read."""

    @property
    def period(self) -> Period:
        return Period(self.valid_from, self.valid_to)

    @property
    def place(self) -> Place:
        return Place(self.component, self.voltage, self.consumer_group, self.period, self.price_categories)

    @property
    def as_read(self) -> Decimal | Literal["unresolved", "missing"]:
        """What the document gave before any correction."""
        if self.correction and self.correction.read_status is None:
            return "missing"
        value = self.correction.read_value if self.correction else self.value
        return "unresolved" if value is None else value
