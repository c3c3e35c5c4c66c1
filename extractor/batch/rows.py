"""Flat rates from documents, saved records, folders, archives and catalogues."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import NamedTuple

from extractor.batch.inputs import is_archive
from extractor.batch.records import records_in
from extractor.corrections.files import GivenCorrections
from extractor.errors import InputError
from extractor.export.flat import row_in_force, rows_with_findings
from extractor.history.catalogue import open_catalogue
from extractor.history.names import number_key
from extractor.history.queries import rates_in
from extractor.model.codes import Action
from extractor.model.finding import Finding
from extractor.model.flat import FlatRate
from extractor.model.record import Record
from extractor.storage.connection import ChangedWhileReadError
from extractor.storage.signature import is_catalogue


class _Amendments(NamedTuple):
    does_more: bool
    """Whether the document does more than repeal acts beside setting its own rates."""
    repealed: list[str | None]


@dataclass
class RowSource:
    """No day means every day, and no region every region."""

    open_document: Callable[[Path], Record]
    given: GivenCorrections
    on_failure: Callable[[InputError], None]
    on_record: Callable[[Record], None] = lambda record: None
    on_findings: Callable[[Sequence[Finding]], None] = lambda findings: None
    """Called with the findings on each row."""
    days: Sequence[date] = ()
    known_on: date | None = None
    regions: Sequence[str] = ()
    _exported: set[str | None] = field(default_factory=set)
    _amending: dict[str, _Amendments] = field(default_factory=dict)

    def rows(self, paths: Iterable[Path]) -> Iterator[FlatRate]:
        for path in paths:
            try:
                for row, findings in self._catalogue_rows(path) if is_catalogue(path) else self._document_rows(path):
                    self.on_findings(findings)
                    yield row
            except ChangedWhileReadError:
                raise  # The rows so far cannot be trusted.
            except InputError as error:
                self.on_failure(error)

    def unapplied(self) -> list[str]:
        """After the rows: a warning for each document whose amendments they do not show."""
        remedy = "Only a catalogue applies amendments: ingest the files, and export the catalogue."
        return [
            f"{name} amends or repeals another act, which is not applied here. {remedy}"
            for name, its in self._amending.items()
            if its.does_more or not self._exported.isdisjoint(its.repealed)
        ]

    def _catalogue_rows(self, path: Path) -> Iterator[tuple[FlatRate, Sequence[Finding]]]:
        with open_catalogue(path) as store:
            for rate in rates_in(store, self.regions, self.days, self.known_on):
                yield row_in_force(rate), rate.findings

    def _document_rows(self, path: Path) -> Iterator[tuple[FlatRate, Sequence[Finding]]]:
        for record in self._records(path):
            heading = record.document
            is_known = (heading.date or date.min) <= (self.known_on or date.max)
            if is_known and (not self.regions or heading.region in self.regions):
                self.on_record(record)
                self._note_amendments(record)
                for row, findings in rows_with_findings(record):
                    if not self.days or any(row.valid_from <= day <= row.valid_to for day in self.days):
                        yield row, findings

    def _note_amendments(self, record: Record) -> None:
        """A new decree that repeals last year's is worth a word only if that one is exported too."""
        self._exported.add(number_key(record.document.number))
        repealed = [number_key(one.target.number) for one in record.amendments if one.action is Action.REPEAL]
        if record.amendments:
            does_more = len(repealed) < len(record.amendments) or not record.schedules
            self._amending[record.source.name] = _Amendments(does_more, repealed)

    def _records(self, path: Path) -> Iterator[Record]:
        if not (path.is_dir() or is_archive(path)):
            yield self.open_document(path)
            return
        for _, record in records_in(path, self.given):
            if isinstance(record, InputError):
                self.on_failure(record)
            else:
                yield record
