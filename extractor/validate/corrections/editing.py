"""A record while corrections are made in it."""

from collections.abc import Hashable
from decimal import Decimal

from extractor.model.codes import Severity
from extractor.model.corrections.file import Corrections
from extractor.model.corrections.schedules import ScheduleChoice, ScheduleNames
from extractor.model.evidence import Evidence
from extractor.model.finding import Finding
from extractor.model.record import Record


class MisfitError(Exception):
    """Says why a correction does not fit the record."""


class Editing:
    def __init__(self, record: Record, corrections: Corrections) -> None:
        self.record = record
        """As it was before."""
        self.heading = record.document
        self.schedules = list(record.schedules)
        self.names = ScheduleNames(record, corrections.schedules, corrections.added_schedules)
        self.notes: list[Finding] = []
        self.decided: set[Evidence] = set()
        """The figures of the source on which the person has ruled."""
        self.entered: set[tuple[str | None, Decimal]] = set()
        """Each value that the person typed, with its annex."""
        self.annexes: set[str | None] = set()
        """The annexes in which a rate was set, added or struck out."""
        self._claimed: set[Hashable] = set()

    def claim(self, target: Hashable) -> None:
        if target in self._claimed:
            raise MisfitError("the file corrects the same thing twice")
        self._claimed.add(target)

    def index_of(self, choice: ScheduleChoice, annex: str | None) -> int:
        found = self.names.find(choice, annex)
        if len(found) != 1:
            raise MisfitError("several schedules fit it" if found else "the record has no such schedule")
        return found[0]

    def note(self, sentence: str, reason: str, annex: str | None = None, evidence: tuple[Evidence, ...] = ()) -> None:
        message = f"{sentence} Reason: {reason}"
        self.notes.append(
            Finding(code="corrected", severity=Severity.INFO, annex=annex, message=message, evidence=evidence)
        )
