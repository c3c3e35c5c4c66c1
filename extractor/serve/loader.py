"""Uploaded files wait on disk, and one thread has worker processes load them in the order of arrival."""

import shutil
import tempfile
import threading
from collections.abc import Callable
from itertools import count
from pathlib import Path
from typing import Literal

from extractor import limits
from extractor.api.workspace import Workspace
from extractor.corrections.parsing import parse_corrections
from extractor.errors import InputError, TariffsError, as_input_error
from extractor.model.base import Model
from extractor.model.corrections import SUFFIX
from extractor.model.ingestion import FileOutcome, Outcome

_MOST_REMEMBERED = 2000
_BYTES_A_RUN = 100 * limits.MEGABYTE


class Upload(Model):
    """One uploaded file. Poll it until it is `done`."""

    id: int
    """Its number since the server started."""
    name: str
    """The name that it was given."""
    state: Literal["waiting", "reading", "done"]
    """Where it is."""
    files: tuple[FileOutcome, ...] = ()
    """What became of it; for a zip archive, of each file in it."""


class _StoppedError(Exception):
    """Ends a run when the server stops."""


class Loader:
    def __init__(self, workspace: Workspace, jobs: int | None) -> None:
        self._workspace, self._jobs = workspace, jobs
        self._uploads: dict[int, Upload] = {}
        self._waiting: dict[int, Path] = {}
        self._numbers = count(1)
        self._changed = threading.Condition()
        self._folder: Path | None = None
        self._is_stopped = False

    def folder(self) -> Path:
        """Where an upload is written before `add`. The first call starts the thread."""
        with self._changed:
            if self._folder is None:
                self._folder = Path(tempfile.mkdtemp(prefix="tariffs-uploads-"))
                threading.Thread(target=self._work, daemon=True).start()
            return self._folder

    def add(self, name: str, path: Path) -> Upload:
        with self._changed:
            upload = Upload(id=next(self._numbers), name=name, state="waiting")
            self._uploads[upload.id], self._waiting[upload.id] = upload, path
            done = [one.id for one in self._uploads.values() if one.state == "done"]
            for number in done[:-_MOST_REMEMBERED]:
                del self._uploads[number]
            self._changed.notify()
        return upload

    def uploads(self) -> list[Upload]:
        with self._changed:
            return list(self._uploads.values())

    def stop(self) -> None:
        with self._changed:
            self._is_stopped = True
            self._changed.notify()
        if self._folder:
            shutil.rmtree(self._folder, ignore_errors=True)

    def _work(self) -> None:
        while run := self._next_run():
            try:
                self._load(run)
            except Exception as error:  # The thread must outlive any one file.
                known = error if isinstance(error, TariffsError) else as_input_error(error)
                self._fail_the_rest(run, f"{known.cause}. {known.remedy}.")
            for number, path in run.items():
                path.unlink(missing_ok=True)
                self._update(number, lambda upload: {"state": "done"})

    def _next_run(self) -> dict[int, Path]:
        """Files with different names, since outcomes come back by name. A corrections file is a run of its own."""
        with self._changed:
            self._changed.wait_for(lambda: self._waiting or self._is_stopped)
            run: dict[int, Path] = {}
            names: list[str] = []
            size = 0
            for number, path in [] if self._is_stopped else list(self._waiting.items()):
                name, size = self._uploads[number].name, size + path.stat().st_size
                if run and (name in names or size > _BYTES_A_RUN or _is_corrections(name) or _is_corrections(names[0])):
                    break
                run[number] = self._waiting.pop(number)
                names.append(name)
                self._update(number, lambda upload: {"state": "reading"})
            return run

    def _load(self, run: dict[int, Path]) -> None:
        numbers = {self._uploads[number].name: number for number in run}

        def note(outcome: FileOutcome) -> None:
            if self._is_stopped:
                raise _StoppedError
            name = outcome.file.partition("/")[0]
            state = "done" if name == outcome.file else "reading"
            self._update(numbers[name], lambda upload: {"files": (*upload.files, outcome), "state": state})

        files = [(name, run[number].read_bytes()) for name, number in numbers.items()]
        if _is_corrections(files[0][0]):
            note(self._corrected(*files[0]))
        else:
            self._workspace.ingest_files(files, jobs=self._jobs, on_file=note)

    def _corrected(self, name: str, data: bytes) -> FileOutcome:
        """Give a corrections file to its stored document, unless that would undo what someone has saved."""
        corrections = parse_corrections(data)
        document = self._workspace.document(corrections.source.sha256)
        stored = document.corrections.entries() if document.corrections else []
        if lost := [entry for entry in stored if entry not in corrections.entries()]:
            raise InputError(f"it would drop {lost[0]}", "Make its changes on the document's review page")
        record = self._workspace.save_corrections(document.sha256, corrections, document.tag).record
        codes = ", ".join(dict.fromkeys(one.code for one in record.findings if one.severity == "error"))
        outcome = Outcome.NEEDS_REVIEW if codes else Outcome.NEW
        return FileOutcome(file=name, outcome=outcome, cause=codes, sha256=document.sha256)

    def _fail_the_rest(self, run: dict[int, Path], cause: str) -> None:
        def failed(upload: Upload) -> dict[str, object]:
            outcome = FileOutcome(file=upload.name, outcome=Outcome.FAILED, cause=cause)
            return {} if upload.state == "done" else {"files": (*upload.files, outcome)}

        for number in run:
            self._update(number, failed)

    def _update(self, number: int, fields: Callable[[Upload], dict[str, object]]) -> None:
        with self._changed:
            if upload := self._uploads.get(number):
                self._uploads[number] = upload.model_copy(update=fields(upload))


def _is_corrections(name: str) -> bool:
    return name.lower().endswith(SUFFIX)
