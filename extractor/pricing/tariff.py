"""What a bill needs of a price list or a decree, and what a user says to choose among their schedules."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import NamedTuple, Protocol

from extractor.errors import NoAnswerError
from extractor.model.codes import Charge, Contract, Grid, Voltage, Zone
from extractor.model.finding import Finding, listing
from extractor.model.in_force import ActName
from extractor.model.record import Schedule
from extractor.russian.letters import letters_and_digits


class When(NamedTuple):
    day: date
    hour: int | None = None
    zone: Zone | None = None
    zones: int | None = None


class Tariff(Protocol):
    findings: list[Finding]

    def charges(self, category: int) -> Sequence[Charge]:
        """The lines of the category's bill. Raises `NoAnswerError` if the category is not offered."""

    def billed_rate(self, category: int, charge: Charge, when: When) -> Decimal:
        """With the sign that it has in a bill. Raises `NoAnswerError` if it is not known."""


class Offer(NamedTuple):
    """One schedule of a record or a catalogue."""

    schedule: Schedule
    act: ActName
    region: str | None
    file: str
    findings: tuple[Finding, ...]

    def __str__(self) -> str:
        schedule = self.schedule
        group = schedule.price_list.consumer_group if schedule.price_list else None
        facts = (self.region, schedule.contract, schedule.grid and f"{schedule.grid} grid", group)
        name = self.file if schedule.price_list else f"annex {schedule.annex or '?'} of {self.act}"
        return f"{name} ({', '.join(filter(None, (*facts, listing(schedule.suppliers, 2))))})"


@dataclass(frozen=True)
class Consumer:
    voltage: Voltage | None = None
    group: str | None = None
    annex: str | None = None
    contract: Contract | None = None
    grid: Grid | None = None
    supplier: str | None = None
    via_generator: bool = False

    def choose(self, offers: Sequence[Offer], what: str) -> Offer:
        """The one offer that fits. `what` names the offers in an error."""
        fitting = [offer for offer in offers if self._fits(offer.schedule)]
        if len(fitting) == 1:
            return fitting[0]
        remedy = "Choose with --annex, --contract, --grid, --supplier, --group or --region"
        if fitting:
            raise NoAnswerError(f"there are several {what}: {listing(map(str, fitting), 8, '; ')}", remedy)
        raise NoAnswerError(f"none of the {what} fits. There are: {listing(map(str, offers), 8, '; ')}", remedy)

    def _fits(self, schedule: Schedule) -> bool:
        sellers = map(letters_and_digits, schedule.suppliers)
        return (
            (self.annex is None or self.annex.casefold() == (schedule.annex or "").casefold())
            and self.contract in (None, schedule.contract)
            and self.grid in (None, schedule.grid)
            and (self.supplier is None or any(letters_and_digits(self.supplier) in name for name in sellers))
        )
