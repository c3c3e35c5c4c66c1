"""Load documents into a catalogue. Workers read; this process alone writes, one transaction a document."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from extractor.batch import keeping
from extractor.batch.inputs import Input, Inputs, Unreadable
from extractor.batch.reading import Readers, read_all, task_for
from extractor.batch.worker import Task
from extractor.corrections.files import GivenCorrections
from extractor.corrections.parsing import parse_corrections
from extractor.errors import InputError
from extractor.history.catalogue import Store
from extractor.history.filing import Filing
from extractor.history.listing import new_findings
from extractor.model.codes import Kind, Severity
from extractor.model.corrections import SUFFIX
from extractor.model.corrections.file import Corrections
from extractor.model.ingestion import DroppedCorrection, FileOutcome, Outcome, RemovedFile, Summary
from extractor.readers.scan.install import missing_for_ocr
from extractor.storage.files import StoredFile
from extractor.storage.schema import token_of
from extractor.version import __version__

_STRAY_CORRECTIONS = "corrections that lie beside no source; they apply only if --corrections names them"
_NOT_TARIFFS = {Kind.RULES: "a method, with no rates", Kind.OTHER: "another subject, or a draft"}


@dataclass(frozen=True)
class IngestOptions:
    force: bool = False
    replace: bool = False
    strict: bool = False
    """Check the unchanged files against their copies and amendments too."""
    progress: Callable[[int, int], None] | None = None
    """Called with how many files are done, and how many there are."""
    on_file: Callable[[FileOutcome], None] | None = None


class _Pending(NamedTuple):
    document: Input
    beside: Corrections | None


class Ingestion:
    """One run."""

    def __init__(self, store: Store, given: GivenCorrections, options: IngestOptions) -> None:
        self._store = store
        self._given = given
        self._options = options
        self._counts: Counter[Outcome] = Counter()
        self._noted: list[FileOutcome] = []
        self._seen: dict[str, set[str]] = {}  # The names under which each hash has come.
        self._to_check: set[str] = set()
        self._replaced: list[RemovedFile] = []
        self._dropped: list[DroppedCorrection] = []

    def stored_inputs(self) -> Inputs:
        """The stored files that are due to be read again; with `force`, all."""
        files = self._store.files
        due = [file for file in (files.all() if self._options.force else self._outdated()) if file.has_bytes]
        held = (Input(file.name, file.name, data, None) for file in due if (data := files.data(file.sha256)))
        return Inputs(held=held, held_count=len(due))

    def run(self, inputs: Inputs, readers: Readers) -> Summary:
        self._show_progress(inputs)
        for pending, answer in read_all(readers, self._tasks(inputs)):
            if isinstance(answer, InputError):
                self._fail(pending.document.label, answer)
            else:
                self._keep(pending, answer)
            self._show_progress(inputs)
        try:
            self._given.require_all_used()
        except InputError as error:
            self._fail(error.file or "", error)
        if self._options.replace:
            with self._store.writing():
                for sha256 in filter(self._store.files.get, self._seen):
                    self._replace_namesakes(sha256)
        with self._store.reading():
            return self._summary()

    def _summary(self) -> Summary:
        noted = sorted(self._noted, key=lambda one: one.file)
        unreviewed = tuple(one for one in noted if one.outcome is Outcome.UNCHANGED)
        return Summary(
            **{str(outcome): self._counts[outcome] for outcome in Outcome},
            files=tuple(one for one in noted if one.outcome is not Outcome.UNCHANGED),
            findings=new_findings(self._store, sorted(filter(self._store.files.get, self._to_check))),
            unchanged_needing_review=len(unreviewed),
            unreviewed=unreviewed,
            replaced=tuple(self._replaced),
            dropped_corrections=tuple(sorted(self._dropped, key=lambda one: one.file)),
            outdated=len(self._outdated()),
        )

    def _tasks(self, inputs: Inputs) -> Iterator[tuple[_Pending, Task]]:
        for document in inputs:
            if isinstance(document, Unreadable):
                self._fail(*document)
            elif (fields := document.other_json()) is not None:
                cause = _STRAY_CORRECTIONS if "corrections_version" in fields else "this JSON is not a tariff record"
                self._note(document.label, Outcome.NOT_A_TARIFF, cause)
            elif (wanted := self._wanted(document)) is not None:
                yield wanted
            self._show_progress(inputs)

    def _wanted(self, document: Input) -> tuple[_Pending, Task] | None:
        task = task_for(document)
        try:
            beside = None if document.corrections is None else parse_corrections(document.corrections)
        except InputError as error:
            self._fail(document.label, InputError(f"{document.name}{SUFFIX}: {error.cause}", error.remedy))
            return None
        stored = self._store.files.get(task.sha256)
        offered = self._given.for_hash(stored.source_sha256 if stored else task.sha256) or _if_new(beside, stored)
        is_duplicate = task.sha256 in self._seen
        self._seen.setdefault(task.sha256, set()).add(document.name)
        if is_duplicate and not beside:
            self._note(document.label, Outcome.UNCHANGED, sha256=task.sha256)
        elif stored and self._is_current(stored, offered):
            self._pass_over(document, stored)
        else:
            return _Pending(document, beside), task
        return None

    def _is_current(self, stored: StoredFile, offered: Corrections | None) -> bool:
        has_new_corrections = offered is not None and keeping.corrections_text(offered) != stored.corrections
        return stored.has_bytes and not (self._options.force or has_new_corrections or self._is_outdated(stored))

    def _is_outdated(self, stored: StoredFile) -> bool:
        if stored.release != __version__:
            return True
        return not stored.had_ocr and "needs-ocr" in self._error_codes(stored) and self._has_ocr

    def _outdated(self) -> list[StoredFile]:
        files = self._store.files
        return list(
            filter(self._is_outdated, dict.fromkeys([*files.read_by_other_than(__version__), *files.in_error()]))
        )

    @cached_property
    def _has_ocr(self) -> bool:
        return missing_for_ocr() is None

    def _error_codes(self, stored: StoredFile) -> list[str]:
        codes = self._store.files.finding_codes(stored.sha256, Severity.ERROR) if stored.errors else ()
        return list(dict.fromkeys(codes))

    def _pass_over(self, document: Input, stored: StoredFile) -> None:
        if self._options.strict:
            self._to_check.add(stored.sha256)
        codes = _to_review(self._store.card(stored.sha256).kind, self._error_codes(stored)) if stored.errors else []
        self._note(document.label, Outcome.UNCHANGED, ", ".join(codes), stored.sha256)

    def _keep(self, pending: _Pending, as_read: Filing) -> None:
        document, sha256 = pending.document, as_read.card.sha256
        given = self._given.for_hash(as_read.source)
        with self._store.writing():
            stored = self._store.files.get(sha256)
            offered = given or _if_new(pending.beside, stored)
            beside = None if given else _token(pending.beside) or (stored.beside if stored else None)
            earlier = keeping.stored_corrections(stored) if stored else None
            filing = keeping.store_corrected(self._store, as_read, offered or earlier, __version__)
            self._store.files.keep(sha256, document.name, document.data, self._has_ocr, beside)
        if offered:
            self._dropped += keeping.dropped_corrections(document.label, earlier, offered)
        self._to_check.add(sha256)
        self._note(document.label, *_outcome(filing), sha256)

    def _replace_namesakes(self, sha256: str) -> None:
        """The files of one run never replace each other, so this waits until all are known."""
        for file in keeping.namesakes(self._store, sha256, self._seen[sha256]):
            if file.sha256 not in self._seen:
                self._dropped += keeping.dropped_corrections(file.name, keeping.stored_corrections(file), None)
                self._replaced.append(RemovedFile(name=file.name, sha256=file.sha256))
                self._store.remove(file.sha256)
                self._to_check.add(sha256)

    def _fail(self, label: str, error: InputError) -> None:
        self._note(label, Outcome.FAILED, f"{error.cause}. {error.remedy}.")

    def _note(self, label: str, outcome: Outcome, cause: str = "", sha256: str | None = None) -> None:
        """The summary lists a file only where there is a cause."""
        self._counts[outcome] += 1
        file = FileOutcome(file=label, outcome=outcome, cause=cause, sha256=sha256)
        if cause:
            self._noted.append(file)
        if self._options.on_file:
            self._options.on_file(file)

    def _show_progress(self, inputs: Inputs) -> None:
        if self._options.progress:
            self._options.progress(self._counts.total(), inputs.total)


def _if_new(beside: Corrections | None, stored: StoredFile | None) -> Corrections | None:
    """A corrections file that stays in the inbox must not undo, on every run, what was since saved from the page."""
    return None if stored and stored.beside == _token(beside) else beside


def _token(corrections: Corrections | None) -> str | None:
    return token_of(keeping.corrections_text(corrections)) if corrections else None


def _outcome(filing: Filing) -> tuple[Outcome, str]:
    if codes := _to_review(filing.card.kind, filing.error_codes):
        return Outcome.NEEDS_REVIEW, ", ".join(codes)
    cause = _NOT_TARIFFS.get(filing.card.kind)
    return (Outcome.NOT_A_TARIFF, cause) if cause else (Outcome.NEW, "")


def _to_review(kind: Kind, error_codes: list[str]) -> list[str]:
    """A file that is no tariff needs no review, unless a page is unread: then it may only seem to be none.

    What its clauses do to a loaded act comes with the findings across documents.
    """
    return error_codes if kind not in _NOT_TARIFFS or "needs-ocr" in error_codes else []
