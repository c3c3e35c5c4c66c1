"""Corrections to schedules, and how an entry names the schedule that it is about."""

from collections.abc import Hashable, Sequence
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from extractor.model.base import Model, omitted_when
from extractor.model.codes import Contract, Form, Grid
from extractor.model.corrections.entry import Entry, FilledText
from extractor.model.record import Record, Schedule


class ScheduleChoice(Model):
    """Tells apart the schedules of one annex, as they were read. Only the fields that are given are compared."""

    form: Form | None = omitted_when(None)
    """The schedule's form."""
    contract: Contract | None = omitted_when(None)
    """Its contract."""
    grid: Grid | None = omitted_when(None)
    """Its grid."""
    supplier: str | None = omitted_when(None)
    """One of its suppliers."""
    vat_included: bool | None = omitted_when(None)
    """Whether its rates include VAT."""
    payer: str | None = omitted_when(None)
    """Its payer."""
    payee: str | None = omitted_when(None)
    """Its payee."""
    position: Annotated[int, Field(ge=1)] | None = omitted_when(None)
    """Where several schedules agree in all of the above: which of them, counted from 1."""
    added: FilledText | None = omitted_when(None)
    """The `id` of an added schedule, in place of all the above."""

    def among(self, schedules: Sequence[Schedule], annex: str | None) -> list[int]:
        """Indexes of the schedules that fit."""
        wanted = self.model_dump(exclude={"supplier", "position", "added"}) | {"annex": annex}
        found = [
            index
            for index, schedule in enumerate(schedules)
            if all(getattr(schedule, name) == value for name, value in wanted.items())
            and self.supplier in (None, *schedule.suppliers)
        ]
        return found[self.position - 1 : self.position] if self.position else found


class Terms(Model):
    """Whose rates a schedule holds, and on what terms. Only the fields that are given count."""

    suppliers: tuple[FilledText, ...] = ()
    """The companies that sell at these rates."""
    payer: FilledText | None = None
    """The network company that pays an individual tariff."""
    payee: FilledText | None = None
    """The network company that receives it."""
    contract: Contract | None = None
    """The contract."""
    vat_included: bool | None = None
    """Whether the rates include VAT."""

    def given(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in Terms.model_fields if name in self.model_fields_set}

    def hold_in(self, schedule: Schedule) -> bool:
        return all(getattr(schedule, name) == value for name, value in self.given().items())

    def __str__(self) -> str:
        shown = {name: ", ".join(value) if isinstance(value, tuple) else value for name, value in self.given().items()}
        return "; ".join(f"{name} {'none' if value in (None, '') else value}" for name, value in shown.items())


class ScheduleCorrection(Entry):
    """New terms for a schedule that was read."""

    annex: str | None = None
    """The annex, as in the record."""
    schedule: ScheduleChoice = omitted_when(ScheduleChoice())
    """Needed only where the annex has several schedules."""
    was: Terms
    """What was read, for each field of `value`."""
    value: Terms
    """The right terms."""

    @model_validator(mode="after")
    def _says_what_was_read(self) -> Self:
        if not self.value.given() or self.was.given().keys() != self.value.given().keys():
            raise ValueError("was and value must give the same fields, and at least one")
        return self

    @property
    def target(self) -> Hashable:
        return self.annex, self.schedule

    def told(self, index: int) -> str:
        """How the note begins that says that it was applied to this schedule."""
        return f"Schedule {index + 1} has {self.value}; the reading was {self.was}."

    def __str__(self) -> str:
        return f"the correction of a schedule{f' of annex {self.annex}' if self.annex else ''} to {self.value}"


class AddedSchedule(Entry):
    """A table that was not read, and that a person typed in."""

    id: FilledText
    """Any short name, by which its rates refer to it."""
    annex: str | None = None
    """Number of its annex."""
    form: Form
    """The form that it fills in."""
    terms: Terms = Terms()
    """Its companies, contract and VAT."""

    @model_validator(mode="after")
    def _holds_rates(self) -> Self:
        if self.form in (Form.PRICE_LIST, Form.FINAL_PRICE):
            raise ValueError(f"a schedule of the form {self.form} is more than its rates, and cannot be added")
        return self

    @property
    def target(self) -> Hashable:
        return "added", self.id

    def told(self, index: int) -> str:
        """How the note begins that says that it became this schedule."""
        return f"Schedule {index + 1} ({self.form}) was typed in as «{self.id}»."

    def __str__(self) -> str:
        return f"the added schedule «{self.id}» ({self.form}{f', annex {self.annex}' if self.annex else ''})"


class ScheduleNames:
    """The schedules of a record as entries name them, whether or not these corrections are in it already.

    An entry names a schedule as it was read. A corrected record tells by its notes which schedules have changed.
    """

    def __init__(self, record: Record, changes: Sequence[ScheduleCorrection], added: Sequence[AddedSchedule]) -> None:
        notes = [finding.message for finding in record.findings if finding.code == "corrected"]
        entries: list[ScheduleCorrection | AddedSchedule] = [*changes, *added]
        self.added: dict[str, int] = {}
        """Index of each added schedule that the record holds, by `id`."""
        self.as_read: list[Schedule] = []
        """The others, which come first in the record."""
        for index, schedule in enumerate(record.schedules):
            done = [one for one in entries if any(note.startswith(one.told(index)) for note in notes)]
            match done:
                case [AddedSchedule(id=name), *_]:
                    self.added[name] = index
                case [ScheduleCorrection(was=was), *_]:
                    self.as_read.append(schedule.model_copy(update=was.given()))
                case _:
                    self.as_read.append(schedule)

    def find(self, choice: ScheduleChoice, annex: str | None) -> list[int]:
        if choice.added:
            return [self.added[choice.added]] if choice.added in self.added else []
        return choice.among(self.as_read, annex)
