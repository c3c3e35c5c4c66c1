"""The tables of an act in one wording (редакция). Nothing here changes in place, so wordings share their parts."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import NamedTuple

from extractor.history.names import number_key, parties_key, suppliers_key
from extractor.model.codes import Severity, Status
from extractor.model.evidence import Evidence
from extractor.model.finding import Finding, listing
from extractor.model.in_force import ActName
from extractor.model.period import Period
from extractor.model.place import Place
from extractor.model.rate import Rate
from extractor.model.record import Schedule, Source

ASSUMED_HEADER = "header-missing"
"""The finding on a row whose columns were taken from the federal form."""
_NOWHERE = Evidence(text="")


class Origin(NamedTuple):
    """Who stated a value, and what to know about that."""

    act: ActName
    source: Source
    findings: tuple[Finding, ...] = ()

    def noting(self, findings: Iterable[Finding]) -> "Origin":
        return self._replace(findings=(*self.findings, *findings))


@dataclass(frozen=True, eq=False, slots=True)
class RateCell:
    """One print of a rate. A final-price form repeats a rate, and an amendment may miss a repeat."""

    at: Evidence
    value: Decimal | None
    file: str
    """The hash of the file in which `at` stands. Only the cells of one file can be put in order."""
    doubt: Finding | None = None

    def is_in(self, row: str | None) -> bool:
        """Row 1.1 includes row 1.1.2."""
        return row is None or f"{self.at.row_number}.".startswith(f"{row}.")

    @property
    def position(self) -> tuple[int, ...]:
        return tuple(part or 0 for part in (self.at.table, self.at.row, self.at.line, self.at.column))


@dataclass(frozen=True, slots=True)
class RateEntry:
    """A rate as it was last stated, with its cells."""

    rate: Rate
    origin: Origin
    cells: tuple[RateCell, ...]

    @classmethod
    def of(cls, rate: Rate, origin: Origin) -> "RateEntry":
        return cls(
            rate, origin, tuple(RateCell(at, rate.value, origin.source.sha256) for at in rate.evidence or (_NOWHERE,))
        )

    def restated(self, cells: Collection[RateCell], rate: Rate, origin: Origin) -> "RateEntry":
        return RateEntry(
            rate,
            origin,
            tuple(RateCell(cell.at, rate.value, cell.file) if cell in cells else cell for cell in self.cells),
        )

    def doubted(self, cells: Collection[RateCell], doubt: Finding) -> "RateEntry":
        return replace(self, cells=tuple(replace(cell, doubt=doubt) if cell in cells else cell for cell in self.cells))

    def settled(self, annex: str | None) -> tuple[Rate, tuple[Finding, ...]]:
        """The rate, unresolved where a cell is in doubt or the cells disagree, and the errors that say why."""
        errors = tuple(dict.fromkeys(cell.doubt for cell in self.cells if cell.doubt))
        values = dict.fromkeys(cell.value for cell in self.cells)
        if len(values) > 1 and not errors:
            errors = (self._repeats_disagree(annex),)
        if not errors:
            return self.rate, ()
        known = dict.fromkeys(value for value in (*values, *self.rate.candidates) if value is not None)
        update = {"value": None, "status": Status.UNRESOLVED, "candidates": tuple(known)}
        return self.rate.model_copy(update=update), errors

    def _repeats_disagree(self, annex: str | None) -> Finding:
        rows = listing(cell.at.row_number or "?" for cell in self.cells if cell.value != self.rate.value)
        message = f"{self.origin.act} changes {self.rate.place} to {self.rate.value}, but not its repeat in row {rows}."
        return Finding(code="repeats-disagree", severity=Severity.ERROR, annex=annex, message=message)


@dataclass(frozen=True, slots=True)
class TableInForce:
    """One schedule, as it stands in one wording."""

    head: Schedule
    """Without its rates."""
    entries: Mapping[Place, RateEntry]
    notes: tuple[Finding, ...] = ()
    """Findings for all of its rates."""
    on_terms: tuple[Finding, ...] = ()
    """Its document's findings on its formulas, thresholds and zone hours."""

    @property
    def annex(self) -> str | None:
        return number_key(self.head.annex)

    def headed(self, **fields: object) -> "TableInForce":
        return replace(self, head=self.head.model_copy(update=fields))

    def noting(self, findings: Iterable[Finding]) -> "TableInForce":
        """The findings go with the present values, and leave when those are amended."""
        found = tuple(findings)
        entries = {place: replace(one, origin=one.origin.noting(found)) for place, one in self.entries.items()}
        return replace(self, entries=entries)


class TableKey(NamedTuple):
    """Finds the same schedule in another wording, even one that restates its annex."""

    annex: str | None
    among: tuple[str, ...] = ()
    repeat: int = 0


Wording = dict[TableKey, TableInForce]


class EntryCells(NamedTuple):
    """Some cells of one entry."""

    key: TableKey
    entry: RateEntry
    cells: tuple[RateCell, ...]


def with_tables(wording: Wording, tables: Collection[TableInForce]) -> Wording:
    result = dict(wording)
    annexes = [table.annex for table in (*wording.values(), *tables)]
    for table in tables:
        head, alone = table.head, annexes.count(table.annex) == 1
        among = (
            str(head.form),
            str(head.grid),
            str(head.vat_included),
            *parties_key(head),
            *sorted(suppliers_key(head)),
        )
        key = TableKey(table.annex, () if alone else among)
        while key in result:
            key = key._replace(repeat=key.repeat + 1)
        result[key] = table
    return result


def spots(wording: Wording, keys: Iterable[TableKey], row: str | None = None) -> Iterator[EntryCells]:
    for key in keys:
        for entry in wording[key].entries.values():
            if cells := tuple(cell for cell in entry.cells if cell.is_in(row)):
                yield EntryCells(key, entry, cells)


def is_of_one_file(chosen: Iterable[EntryCells]) -> bool:
    return len({cell.file for spot in chosen for cell in spot.cells}) < 2


def edited(wording: Wording, chosen: Iterable[EntryCells], edit: Callable[[EntryCells], RateEntry | None]) -> Wording:
    """`edit` gives a spot's new entry, or None to remove it. A table goes with its last entry."""
    edits: dict[TableKey, dict[Place, RateEntry | None]] = {}
    for spot in chosen:
        edits.setdefault(spot.key, {})[spot.entry.rate.place] = edit(spot)
    result = dict(wording)
    for key, changed in edits.items():
        kept = (changed.get(place, entry) for place, entry in wording[key].entries.items())
        result[key] = replace(wording[key], entries={entry.rate.place: entry for entry in kept if entry})
        if not result[key].entries:
            del result[key]
    return result


def are_paid_together(one: Place, other: Place) -> bool:
    """Whether some consumer pays both on some day."""
    shared = one.categories == other.categories or not set(one.categories).isdisjoint(other.categories)
    return shared and one.overlaps(other._replace(categories=one.categories))


def term_periods(schedule: Schedule) -> list[Period]:
    """The days of its thresholds and coefficients."""
    return [
        Period(one.valid_from, one.valid_to) for terms in (schedule.thresholds, schedule.coefficients) for one in terms
    ]
