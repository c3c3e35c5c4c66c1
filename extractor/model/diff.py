"""The answer of `tariffs diff`."""

import datetime
from typing import Literal

from extractor.model.base import Exact, Model
from extractor.model.codes import Charge, Component, Status, Unit, Voltage
from extractor.model.finding import Finding
from extractor.model.in_force import ActName
from extractor.model.period import Period


class Change(Model):
    """One rate that differs, or that cannot be shown to be the same."""

    change: Literal["changed", "added", "removed"]
    """A rate that is unresolved on either side is `changed`, with null for that side."""
    annex: str | None
    """The annex in NEW; for a removed rate, in OLD."""
    old_annex: str | None
    """The annex in OLD; null for an added rate."""
    party: str | None
    """The company or pair of companies, where the annex has a schedule for each."""
    component: Component
    """Which part of the price this is."""
    voltage: Voltage | None
    """Null where the rate does not depend on voltage."""
    consumer_group: str | None
    """Null for all businesses."""
    price_categories: tuple[int, ...]
    """The price categories whose price this rate enters."""
    valid_from: datetime.date
    """First day of the tariff period in NEW; for a removed rate, in OLD."""
    valid_to: datetime.date
    """Last day of that period."""
    old_valid_from: datetime.date | None
    """First day of the period in OLD; null for an added rate."""
    old_valid_to: datetime.date | None
    """Last day of the period in OLD; null for an added rate."""
    unit: Unit
    """The unit of both values."""
    old: Exact | None
    """The value in OLD; null if absent or unresolved."""
    new: Exact | None
    """The value in NEW; null if absent or unresolved."""
    old_status: Status | None
    """Null for an added rate."""
    new_status: Status | None
    """Null for a removed rate."""
    difference: Exact | None
    """New less old."""
    percent: Exact | None
    """The difference in per cent of the old value, to two places; null where that is zero or unknown."""

    @property
    def period(self) -> Period:
        return Period(self.valid_from, self.valid_to)

    @property
    def is_unresolved(self) -> bool:
        return Status.UNRESOLVED in (self.old_status, self.new_status)


class SupplierChange(Model):
    """The companies that joined or left an annex."""

    annex: str | None
    """The annex in NEW."""
    added: tuple[str, ...]
    """Named only in NEW."""
    removed: tuple[str, ...]
    """Named only in OLD."""


class FormulaChange(Model):
    """A price category's rate that is made up differently."""

    annex: str | None
    """The annex in NEW."""
    price_category: int
    """1 to 6."""
    charge: Charge
    """Which rate of the category."""
    old: str | None
    """The sum in OLD; null if it has none."""
    new: str | None
    """The sum in NEW; null if it has none."""


class PeriodChange(Model):
    """A tariff period of OLD, and the other period of NEW that it was lined up with."""

    annex: str | None
    """The annex in NEW."""
    old_valid_from: datetime.date
    """First day in OLD."""
    old_valid_to: datetime.date
    """Last day in OLD."""
    valid_from: datetime.date
    """First day in NEW."""
    valid_to: datetime.date
    """Last day in NEW."""


class VatChange(Model):
    """An annex whose rates include VAT on one side only."""

    annex: str | None
    """The annex in NEW."""
    vat_included: bool
    """Whether NEW includes it."""


class Diff(Model):
    """What changed from OLD to NEW."""

    schema_version: Literal["1"] = "1"
    """Version of this format."""
    old: ActName
    """The act in OLD."""
    new: ActName
    """The act in NEW."""
    applied: bool
    """True where one side amends the other and was applied to it first."""
    changes: tuple[Change, ...]
    """The rates that differ."""
    unchanged: int
    """How many rates have the same known value on both sides."""
    suppliers: tuple[SupplierChange, ...]
    """The annexes whose companies differ."""
    formulas: tuple[FormulaChange, ...]
    """The formulas that differ."""
    periods: tuple[PeriodChange, ...]
    """The periods that differ."""
    vat: tuple[VatChange, ...]
    """The annexes that differ in VAT."""
    findings: tuple[Finding, ...]
    """What could not be applied or compared, worst first."""

    @property
    def differs(self) -> bool:
        return bool(self.changes or self.suppliers or self.formulas or self.periods or self.vat)
