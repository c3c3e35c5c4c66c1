"""What the server and the review page need of a catalogue beyond the public `Catalogue`."""

from collections.abc import Callable, Iterable
from datetime import date
from typing import NamedTuple

from extractor.api import arguments
from extractor.api.arguments import Day, FilePath, Several
from extractor.api.catalogue import Catalogue
from extractor.batch import keeping
from extractor.batch.ingest import Ingestion, IngestOptions
from extractor.batch.inputs import Inputs
from extractor.batch.reading import local_readers
from extractor.corrections.files import GivenCorrections
from extractor.errors import InputError, TariffsError
from extractor.export.flat import row_in_force
from extractor.history.catalogue import Store
from extractor.history.filing import Filing
from extractor.history.queries import rates_in
from extractor.model.codes import Kind, Severity
from extractor.model.corrections.file import Corrections
from extractor.model.flat import FlatRate
from extractor.model.ingestion import FileOutcome, Removal, Summary
from extractor.model.record import Record
from extractor.storage.files import StoredFile
from extractor.storage.schema import token_of
from extractor.version import __version__


class ConflictError(TariffsError):
    """Someone else changed a document after it was opened for correction."""


class DocumentEntry(NamedTuple):
    sha256: str
    name: str
    kind: Kind
    region: str | None
    number: str | None
    date: date | None
    errors: int
    warnings: int
    is_corrected: bool
    codes: tuple[str, ...]
    """Of its errors, then of its warnings."""


class StoredDocument(NamedTuple):
    sha256: str
    name: str
    data: bytes | None
    """None for a file that format version 1 stored."""
    record: Record
    as_read: Record | None
    """Before corrections. None where format version 1 stored the file with corrections."""
    corrections: Corrections | None
    tag: str
    """Changes with the record and its corrections."""


class Workspace(Catalogue):
    def create(self) -> None:
        """Make the file if it is absent, or bring it to this format."""
        with self._writing():
            pass

    def revision(self) -> str:
        """Changes whenever an answer may."""
        return token_of(__version__, self._ask(lambda store: store.journal.latest().token))

    def ingest_files(
        self,
        files: Iterable[tuple[str, bytes]],
        *,
        replace: bool = False,
        jobs: int | None = None,
        progress: Callable[[int, int], None] | None = None,
        on_file: Callable[[FileOutcome], None] | None = None,
    ) -> Summary:
        """Load names with their contents, as `ingest` loads files."""
        options = IngestOptions(replace=replace, progress=progress, on_file=on_file)
        with local_readers(jobs) as readers, self._writing() as store:
            return Ingestion(store, GivenCorrections([]), options).run(Inputs.of_bytes(files), readers)

    def remove(self, *files: FilePath | Iterable[FilePath]) -> Removal:
        """By hash or stored name alone: a caller of the server cannot make it read a path."""
        return self._remove(arguments.each_path(files), on_disk=False)

    def rows(
        self, *, on: Day | Iterable[Day] | None = None, known_on: Day | None = None, region: Several = None
    ) -> list[FlatRate]:
        days, known, regions = (
            arguments.parse_days(on),
            arguments.optional_day(known_on),
            arguments.region_codes(region),
        )
        return self._ask(lambda store: [row_in_force(rate) for rate in rates_in(store, regions, days, known)])

    def documents(self, needs_review: bool = False) -> list[DocumentEntry]:
        """Worst first."""
        entries = self._ask(
            lambda store: [
                _entry(store, file) for file in (store.files.in_error() if needs_review else store.files.all())
            ]
        )
        return sorted(entries, key=lambda entry: (-entry.errors, -entry.warnings))

    def document(self, name_or_hash: str, *, on_disk: bool = False) -> StoredDocument:
        """With `on_disk`, a path names the stored file that has the same bytes."""
        return self._ask(lambda store: _document(store, keeping.find_file(store, name_or_hash, on_disk)))

    def save_corrections(self, sha256: str, corrections: Corrections, tag: str) -> StoredDocument:
        """Replace a document's corrections. `tag` is the one that it had when the person opened it."""
        with self._writing() as store, store.writing():
            file = keeping.find_file(store, sha256, on_disk=False)
            if _tag(store, file) != tag:
                remedy = "Open it again, and add your corrections to theirs"
                raise ConflictError("someone else has changed this document since you opened it", remedy, file.name)
            if corrections.source.sha256 != file.source_sha256:
                raise InputError("these corrections were made for another file", "Save them with that one", file.name)
            if (as_read := store.files.record_as_read(file)) is None:
                cause = "an earlier release kept only its corrected record"
                raise InputError(cause, "Ingest the file again, then correct it", file.name)
            filing = Filing.of(store.parsed(as_read, file.sha256), file.sha256)
            keeping.store_corrected(store, filing, corrections, file.release)
            return _document(store, keeping.find_file(store, file.sha256, on_disk=False))


def _entry(store: Store, file: StoredFile) -> DocumentEntry:
    card = store.card(file.sha256)
    errors, warnings = (store.files.finding_codes(file.sha256, one) for one in (Severity.ERROR, Severity.WARNING))
    return DocumentEntry(
        sha256=file.sha256,
        name=file.name,
        kind=card.kind,
        region=card.citation.region,
        number=store.files.printed_number(file.sha256),
        date=card.citation.date,
        errors=file.errors,
        warnings=len(warnings),
        is_corrected=bool(file.corrections),
        codes=tuple(dict.fromkeys([*errors, *warnings])),
    )


def _document(store: Store, file: StoredFile) -> StoredDocument:
    as_read = store.files.record_as_read(file)
    return StoredDocument(
        file.sha256,
        file.name,
        store.files.data(file.sha256),
        store.record(file.sha256),
        None if as_read is None else store.parsed(as_read, file.sha256),
        keeping.stored_corrections(file),
        _tag(store, file),
    )


def _tag(store: Store, file: StoredFile) -> str:
    return token_of(store.files.record_as_read(file) or "", file.corrections or "")
