"""The records of a folder or a zip archive, for the commands that store nothing."""

from collections.abc import Iterator
from pathlib import Path

from extractor.batch.inputs import Inputs, Unreadable
from extractor.batch.reading import local_readers, read_all, task_for
from extractor.batch.worker import Reply, Task
from extractor.corrections.files import GivenCorrections
from extractor.errors import InputError
from extractor.model.record import Record
from extractor.pipeline import corrected

_Found = tuple[str, bytes | None]
"""A file's path, and the corrections that lie beside it."""


def records_in(path: Path, given: GivenCorrections) -> Iterator[tuple[str, Record | InputError]]:
    """Each path with its corrected record, or why it has none; in the order of the paths, whichever is read first."""
    unreadable: list[tuple[_Found, Reply]] = []

    def tasks() -> Iterator[tuple[_Found, Task]]:
        for document in Inputs([path]):
            if isinstance(document, Unreadable):
                unreadable.append(((document.label, None), document.error))
            elif document.other_json() is None:
                yield (document.label, document.corrections), task_for(document)

    with local_readers() as readers:
        answers = list(read_all(readers, tasks()))
    for (label, beside), filing in sorted(answers + unreadable, key=lambda answer: answer[0][0]):
        try:
            if isinstance(filing, InputError):
                raise filing
            yield label, corrected(Record.model_validate_json(filing.record), given.for_hash(filing.source) or beside)
        except InputError as error:
            yield label, InputError(error.cause, error.remedy, label)
