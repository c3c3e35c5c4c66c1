"""The file as a whole, and its entries on the heading and on stray figures."""

import datetime
from collections.abc import Hashable
from typing import Annotated, Literal, Self

from pydantic import StringConstraints, model_validator

from extractor.model.base import Model, omitted_when
from extractor.model.codes import Kind
from extractor.model.corrections.dismissals import Dismissal
from extractor.model.corrections.entry import Entry, FilledText
from extractor.model.corrections.figures import PriceCorrection, RateCorrection
from extractor.model.corrections.schedules import AddedSchedule, ScheduleCorrection
from extractor.model.evidence import Evidence
from extractor.model.regions import REGION_NAMES


class CorrectedSource(Model):
    """The file that the corrections were made for."""

    name: str | None = None
    """Its name, for people: a renamed file still fits."""
    sha256: Annotated[str, StringConstraints(pattern="^[0-9a-f]{64}$")]
    """SHA-256 of its bytes."""


class HeadingCorrection(Entry):
    """The act's number, date, region, kind or entry into force."""

    field: Literal["number", "date", "region", "kind", "in_force_from"]
    """Which of them."""
    was: str | None = None
    """What was read; null where nothing was. If it is left out, the reading is not checked."""
    value: FilledText
    """The number as printed, a day as YYYY-MM-DD, the region's ISO 3166-2 code, or the code of a kind."""

    @model_validator(mode="after")
    def _value_fits_field(self) -> Self:
        if self.field == "region" and self.value not in REGION_NAMES:
            raise ValueError(f"{self.value!r} is not the code or the name of a region")
        self.typed_value()
        return self

    def typed_value(self) -> datetime.date | str:
        if self.field in ("date", "in_force_from"):
            return datetime.date.fromisoformat(self.value)
        return Kind(self.value) if self.field == "kind" else self.value

    @property
    def target(self) -> Hashable:
        return self.field

    def __str__(self) -> str:
        return f"the correction of the act's {self.field} to {self.value}"


class QualifierCorrection(Entry):
    """Other words, or none, for a qualifier wherever it stands in one annex."""

    annex: str | None = None
    """The annex, as in the record."""
    was: FilledText
    """The qualifier as it was read."""
    value: FilledText | None
    """The right words; null where they do not narrow the rates at all."""

    @property
    def target(self) -> Hashable:
        return "qualifier", self.annex, self.was

    def __str__(self) -> str:
        return f"the correction of the qualifier «{self.was}»"


class StrayFigure(Entry):
    """A figure that an error finding could not place, and that is no rate or only repeats one."""

    evidence: Evidence
    """The figure, as the finding cites it."""

    @property
    def target(self) -> Hashable:
        return self.evidence

    def __str__(self) -> str:
        return f"the note on «{self.evidence.text}» ({self.evidence.where()})"


class Corrections(Model):
    """A person's corrections to the record of one source file."""

    corrections_version: Literal["1"]
    """Version of this format."""
    source: CorrectedSource
    """The file that they fit."""
    document: tuple[HeadingCorrection, ...] = ()
    """Corrections to the act's heading."""
    schedules: tuple[ScheduleCorrection, ...] = omitted_when(())
    """Corrections to a schedule's companies, contract and VAT."""
    added_schedules: tuple[AddedSchedule, ...] = omitted_when(())
    """Tables that were not read at all. Their figures are among `rates`."""
    qualifiers: tuple[QualifierCorrection, ...] = omitted_when(())
    """Qualifiers that were misread, or that mean nothing."""
    rates: tuple[RateCorrection, ...] = ()
    """Rates that are set, added or struck out."""
    prices: tuple[PriceCorrection, ...] = omitted_when(())
    """Prices of a monthly list."""
    stray_figures: tuple[StrayFigure, ...] = ()
    """Unplaced figures that change no rate."""
    dismissed: tuple[Dismissal, ...] = omitted_when(())
    """Findings that need no change."""

    @model_validator(mode="after")
    def _qualifiers_change_once(self) -> Self:
        if {(one.annex, one.was) for one in self.qualifiers} & {(one.annex, one.value) for one in self.qualifiers}:
            raise ValueError("the new words of a qualifier are themselves corrected")
        return self

    def requalified_rates(self) -> list[RateCorrection]:
        """An entry may name its rate by the qualifier as read, or as corrected. These all do the latter."""
        words = {(one.annex, one.was): one.value for one in self.qualifiers}
        return [
            rate.model_copy(update={"qualifier": words[key]})
            if (key := (rate.annex, rate.qualifier or "")) in words
            else rate
            for rate in self.rates
        ]

    def entries(self) -> list[Entry]:
        return [entry for name in LISTS for entry in getattr(self, name)]


LISTS = ("document", "schedules", "added_schedules", "qualifiers", "rates", "prices", "stray_figures", "dismissed")
"""The fields of `Corrections` that hold entries."""
