"""The corrections file: what a person changed in one document's record, and why."""

import datetime
import re
from decimal import Decimal
from typing import Annotated, Literal, Self

from pydantic import Field, StringConstraints, model_validator

from extractor.model.base import Exact, Model, omitted_when
from extractor.model.codes import Component, Contract, Form, Grid, Voltage
from extractor.model.evidence import Evidence
from extractor.model.record import Schedule
from extractor.model.regions import REGION_NAMES

SUFFIX = ".corrections.json"
"""`decree.pdf.corrections.json` belongs to `decree.pdf`."""

Words = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]


class CorrectedSource(Model):
    """The file that the corrections were made for."""

    name: str | None = None
    """Its name, for people: a renamed file still fits."""
    sha256: Annotated[str, StringConstraints(pattern="^[0-9a-f]{64}$")]
    """SHA-256 of its bytes."""


class HeadingCorrection(Model):
    """The act's number, date or region."""

    field: Literal["number", "date", "region"]
    """Which of the three."""
    was: str | None = None
    """What was read; null where nothing was. If it is left out, the reading is not checked."""
    value: Words
    """The number as printed, the date as YYYY-MM-DD, or the region's ISO 3166-2 code."""
    reason: Words
    """Why."""

    @model_validator(mode="after")
    def _value_fits_field(self) -> Self:
        if self.field == "date":
            datetime.date.fromisoformat(self.value)
        if self.field == "region" and self.value not in REGION_NAMES:
            raise ValueError(f"{self.value!r} is not the code or the name of a region")
        return self


class ScheduleChoice(Model):
    """Tells apart the schedules of one annex. Only the fields that are given are compared."""

    form: Form | None = omitted_when(None)
    """The schedule's form."""
    contract: Contract | None = omitted_when(None)
    """Its contract."""
    grid: Grid | None = omitted_when(None)
    """Its grid."""
    supplier: str | None = omitted_when(None)
    """One of its suppliers."""
    payer: str | None = omitted_when(None)
    """Its payer."""
    payee: str | None = omitted_when(None)
    """Its payee."""
    position: Annotated[int, Field(ge=1)] | None = omitted_when(None)
    """Where several schedules agree in all of the above: which of them, counted from 1."""

    def among(self, schedules: tuple[Schedule, ...], annex: str | None) -> list[int]:
        """Indexes of the schedules that fit."""
        wanted = self.model_dump(exclude={"supplier", "position"}) | {"annex": annex}
        found = [
            index
            for index, schedule in enumerate(schedules)
            if all(getattr(schedule, name) == value for name, value in wanted.items())
            and self.supplier in (None, *schedule.suppliers)
        ]
        return found[self.position - 1 : self.position] if self.position else found


class RateCorrection(Model):
    """One rate, named by what it applies to."""

    annex: str | None = None
    """The annex, as in the record."""
    schedule: ScheduleChoice = omitted_when(ScheduleChoice())
    """Needed only where the annex has several schedules."""
    component: Component
    """Which part of the price."""
    voltage: Voltage | None = None
    """Null where the rate does not depend on voltage."""
    consumer_group: str | None = None
    """As in the record; null for all businesses."""
    price_categories: tuple[Annotated[int, Field(ge=1, le=6)], ...] | None = None
    """Needed only where two rates differ in nothing else."""
    valid_from: datetime.date
    """First day of the tariff period."""
    valid_to: datetime.date
    """Last day of the tariff period."""
    was: Exact | Literal["unresolved", "missing"] | None = None
    """The value that was read, `unresolved`, or `missing` to add a rate. If left out, the reading is not checked."""
    value: Annotated[Exact, Field(max_digits=30)] | None
    """The right figure in RUB/MWh or RUB/MW/month; null where the document sets no such rate."""
    reason: Words
    """Why."""

    @model_validator(mode="after")
    def _period_runs_forward(self) -> Self:
        if self.valid_to < self.valid_from:
            raise ValueError("valid_to is before valid_from")
        return self


class StrayFigure(Model):
    """A figure that an error finding could not place, and that is no rate or only repeats one."""

    evidence: Evidence
    """The figure, as the finding cites it."""
    reason: Words
    """Why it changes no rate."""


class Corrections(Model):
    """A person's corrections to the record of one source file."""

    corrections_version: Literal["1"]
    """Version of this format."""
    source: CorrectedSource
    """The file that they fit."""
    document: tuple[HeadingCorrection, ...] = ()
    """Corrections to the act's number, date and region."""
    rates: tuple[RateCorrection, ...] = ()
    """Rates that are set, added or struck out."""
    stray_figures: tuple[StrayFigure, ...] = ()
    """Unplaced figures that change no rate."""


def prints(place: Evidence, value: Decimal) -> bool:
    """Whether a cited figure has the digits of this value, whatever its unit."""
    return re.sub(r"\D", "", place.text).strip("0") == re.sub(r"\D", "", f"{value:f}").strip("0")
