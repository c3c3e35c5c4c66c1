"""Corrections to figures: a decree's rates and a price list's prices."""

import datetime
import re
from collections.abc import Hashable
from decimal import Decimal
from enum import StrEnum
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from extractor.model.base import Exact, omitted_when, rescale
from extractor.model.codes import Charge, Contract, Grid, Unit, Voltage, Zone
from extractor.model.components import unit_of
from extractor.model.corrections.entry import Entry
from extractor.model.corrections.schedules import ScheduleChoice
from extractor.model.dimensions import HOUSEHOLD, Dimensioned
from extractor.model.dimensions.household import sorted_classes
from extractor.model.dimensions.zone import ZONES
from extractor.model.evidence import Evidence
from extractor.model.period import Period
from extractor.model.place import Place, coordinates_of

TypedFigure = Annotated[Exact, Field(max_digits=30)]


class TypedUnit(StrEnum):
    """A unit in which documents state rates, and in which a correction may be typed."""

    RUB_MWH = "RUB/MWh"
    RUB_KWH = "RUB/kWh"
    KOP_KWH = "kop/kWh"
    RUB_MW_MONTH = "RUB/MW/month"
    RUB_KW_MONTH = "RUB/kW/month"

    @property
    def unit(self) -> Unit:
        """The unit that the record keeps."""
        return Unit.CAPACITY if self.endswith("/month") else Unit.ENERGY

    @property
    def scale(self) -> Decimal:
        """A typed figure times this is the record's value."""
        return Decimal(1000 if "/kW" in self else 1) / (100 if self.startswith("kop") else 1)


class RateCorrection(Entry, Dimensioned):
    """One rate, named by what it applies to."""

    annex: str | None = None
    """The annex, as in the record."""
    schedule: ScheduleChoice = omitted_when(ScheduleChoice())
    """Needed only where the annex has several schedules, or the schedule is an added one."""
    price_categories: tuple[Annotated[int, Field(ge=1, le=6)], ...] | None = None
    """Needed only where two rates differ in nothing else."""
    valid_from: datetime.date
    """First day of the tariff period."""
    valid_to: datetime.date
    """Last day of the tariff period."""
    was: Exact | Literal["unresolved", "missing"] | None = None
    """The record's value, `unresolved`, or `missing` to add a rate. If left out, the reading is not checked."""
    value: TypedFigure | None
    """The right figure, in `unit`; null where the document sets no such rate."""
    unit: TypedUnit | None = omitted_when(None)
    """The unit of `value`, if it is not RUB/MWh or RUB/MW/month. `was` is always in the record's unit."""

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        if self.valid_to < self.valid_from:
            raise ValueError("valid_to is before valid_from")
        if (self.zones or self.zone) and self.zone not in ZONES.get(self.zones or 0, ()):
            raise ValueError("zones and zone go together: 2 with day or night, 3 with peak, half_peak or night")
        if self.unit and self.unit.unit is not unit_of(self.component):
            raise ValueError(f"{self.component} is not stated in {self.unit}")
        return self

    @property
    def amount(self) -> Decimal | None:
        """The value in the record's unit."""
        return rescale(self.value, self.unit.scale) if self.unit and self.value is not None else self.value

    def place(self, categories: tuple[int, ...] = ()) -> Place:
        place = Place(self.component, coordinates_of(self), Period(self.valid_from, self.valid_to), categories)
        return place.moved(HOUSEHOLD, sorted_classes(self.households) if self.households else None)

    @property
    def target(self) -> Hashable:
        return self.annex, self.schedule, self.place(self.price_categories or ())

    def __str__(self) -> str:
        return f"the correction of {self.place()} to {'none' if self.value is None else self.amount}"


class PriceCorrection(Entry):
    """One price of a supplier's monthly list."""

    month: Annotated[str, Field(pattern=r"^20[0-9]{2}-(0[1-9]|1[0-2])$")] | None = None
    """The list's month, as YYYY-MM. Needed only where the file has several."""
    contract: Contract | None = None
    """Needed only where the file has both contracts."""
    grid: Grid | None = omitted_when(None)
    """Needed only where the file has prices for both grids."""
    consumer_group: str | None = None
    """The power group. Needed only where the file has several."""
    price_category: Annotated[int, Field(ge=1, le=6)]
    """1 to 6."""
    charge: Charge
    """Which rate of the category."""
    voltage: Voltage | None = None
    """Null where the list gives one price for all voltages."""
    zones: Annotated[int, Field(ge=2, le=3)] | None = None
    """In category 2, into how many zones the day is cut."""
    zone: Zone | None = None
    """In category 2, the zone."""
    day: Annotated[int, Field(ge=1, le=31)] | None = None
    """For an hourly price, the day of the month."""
    hour: Annotated[int, Field(ge=1, le=24)] | None = None
    """For an hourly price, the hour; 1 is 00:00 to 01:00."""
    was: Exact | Literal["unresolved"] | None = None
    """The value that was read, or `unresolved`. If left out, the reading is not checked."""
    value: TypedFigure
    """The right figure in RUB/MWh or RUB/MW/month."""

    @model_validator(mode="after")
    def _names_a_whole_hour(self) -> Self:
        if (self.day is None) != (self.hour is None):
            raise ValueError("day and hour go together")
        return self

    @property
    def name(self) -> str:
        moment = (self.zone and f"{self.zone} of {self.zones} zones") or (
            self.day and f"day {self.day} hour {self.hour}"
        )
        whose = (self.month, self.contract, self.consumer_group)
        return " ".join(
            filter(None, (*whose, f"category {self.price_category}", self.charge, self.voltage, moment or ""))
        )

    @property
    def target(self) -> Hashable:
        return self.grid, self.name

    def __str__(self) -> str:
        return f"the correction of the price {self.name} to {self.value}"


def prints(place: Evidence, value: Decimal) -> bool:
    """Whether a cited figure has the digits of this value, whatever its unit."""
    return re.sub(r"\D", "", place.text).strip("0") == re.sub(r"\D", "", f"{value:f}").strip("0")
