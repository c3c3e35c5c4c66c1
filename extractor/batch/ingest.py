"""Load documents into a catalogue. Workers read; this process alone writes, one transaction a document."""

from collections import Counter
from collections.abc import Callable, Iterator
from typing import NamedTuple

from extractor.batch.inputs import Input, Inputs, Unreadable
from extractor.batch.reading import Readers, read_all, task_for
from extractor.batch.worker import Task
from extractor.corrections import GivenCorrections, parse_corrections
from extractor.errors import InputError
from extractor.history.catalogue import Catalogue
from extractor.history.filing import Filing
from extractor.history.listing import new_findings
from extractor.model.codes import Kind
from extractor.model.corrections import SUFFIX, Corrections
from extractor.model.ingestion import FileOutcome, Outcome, Summary
from extractor.model.record import Record
from extractor.pipeline import corrected
from extractor.version import __version__

_STRAY_CORRECTIONS = "corrections that lie beside no source; they apply only if --corrections names them"


class _Pending(NamedTuple):
    label: str
    beside: Corrections | None


class Ingestion:
    """One run."""

    def __init__(
        self, catalogue: Catalogue, given: GivenCorrections, force: bool, progress: Callable[[int, int], None]
    ) -> None:
        self._catalogue = catalogue
        self._given = given
        self._force = force
        self._progress = progress
        self._counts: Counter[Outcome] = Counter()
        self._files: list[FileOutcome] = []
        self._sent: set[str] = set()
        self._stored: list[str] = []

    def run(self, inputs: Inputs, readers: Readers) -> Summary:
        self._progress(0, inputs.total)
        for pending, answer in read_all(readers, self._tasks(inputs)):
            if isinstance(answer, InputError):
                self._fail(pending.label, answer)
            else:
                self._store(pending, answer)
            self._progress(self._counts.total(), inputs.total)
        try:
            self._given.require_all_used()
        except InputError as error:
            self._fail(error.file or "", error)
        with self._catalogue.reading():
            findings = new_findings(self._catalogue, sorted(set(self._stored)))
        files = tuple(sorted(self._files, key=lambda one: one.file))
        return Summary(**{str(outcome): self._counts[outcome] for outcome in Outcome}, files=files, findings=findings)

    def _tasks(self, inputs: Inputs) -> Iterator[tuple[_Pending, Task]]:
        for document in inputs:
            if isinstance(document, Unreadable):
                self._fail(*document)
            elif (fields := document.other_json()) is not None:
                cause = _STRAY_CORRECTIONS if "corrections_version" in fields else "this JSON is not a tariff record"
                self._note(document.label, Outcome.NOT_A_TARIFF, cause)
            elif (wanted := self._wanted(document)) is not None:
                yield wanted
            self._progress(self._counts.total(), inputs.total)

    def _wanted(self, document: Input) -> tuple[_Pending, Task] | None:
        task = task_for(document)
        try:
            beside = None if document.corrections is None else parse_corrections(document.corrections)
        except InputError as error:
            self._fail(document.label, InputError(f"{document.name}{SUFFIX}: {error.cause}", error.remedy))
            return None
        loaded = self._catalogue.loaded(task.sha256)
        offered = self._given.for_hash(loaded.source_sha256 if loaded else task.sha256) or beside
        is_current = loaded and loaded.release == __version__ and (not offered or _text(offered) == loaded.corrections)
        if (is_current and not self._force) or (task.sha256 in self._sent and not beside):
            self._counts[Outcome.UNCHANGED] += 1
            return None
        self._sent.add(task.sha256)
        return _Pending(document.label, beside), task

    def _store(self, pending: _Pending, filing: Filing) -> None:
        sha256 = filing.card.sha256
        offered = self._given.for_hash(filing.source) or pending.beside
        with self._catalogue.writing():
            loaded = self._catalogue.loaded(sha256)
            corrections = _text(offered) if offered else loaded.corrections if loaded else None
            if corrections:
                filing = Filing.of(corrected(Record.model_validate_json(filing.record), corrections.encode()), sha256)
            self._catalogue.store(filing, __version__, corrections)
        self._stored.append(sha256)
        if filing.card.kind in (Kind.RULES, Kind.OTHER):
            cause = "a method, with no rates" if filing.card.kind is Kind.RULES else "another subject, or a draft"
            self._note(pending.label, Outcome.NOT_A_TARIFF, cause)
        elif filing.error_codes:
            self._note(pending.label, Outcome.NEEDS_REVIEW, ", ".join(filing.error_codes))
        else:
            self._counts[Outcome.NEW] += 1

    def _fail(self, label: str, error: InputError) -> None:
        self._note(label, Outcome.FAILED, f"{error.cause}. {error.remedy}.")

    def _note(self, label: str, outcome: Outcome, cause: str) -> None:
        self._counts[outcome] += 1
        self._files.append(FileOutcome(file=label, outcome=outcome, cause=cause))


def _text(corrections: Corrections) -> str:
    return corrections.model_dump_json(exclude_unset=True)
