"""The process that reads documents: tasks come pickled on standard input, and answers go to standard output."""

import faulthandler
import os
import pickle
import signal
import sys
from contextlib import suppress
from typing import NamedTuple

from extractor import limits
from extractor.errors import InputError, TariffsError, as_input_error
from extractor.history.filing import Filing
from extractor.pipeline import read_bytes
from extractor.readers.document import ReadOptions

_GRACE_SECONDS = 10


class Task(NamedTuple):
    name: str
    data: bytes
    sha256: str
    limits: dict[str, int]
    """By variable. A cluster's machines have their own environment."""


Reply = Filing | InputError


def answer_tasks() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The parent decides what Ctrl-C ends.
    tasks, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    # No library's print, and no program that a reader starts, may touch the two pipes.
    silence = os.open(os.devnull, os.O_RDWR)
    for descriptor in (0, 1, 2):
        os.dup2(silence, descriptor)
    answer: Reply | None = None
    with suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            pickle.dump(answer, answers)
            answers.flush()
            answer = _answer_within_limits(pickle.load(tasks))


def _answer_within_limits(task: Task) -> Reply:
    os.environ.update({variable: str(value) for variable, value in task.limits.items()})
    # The parent enforces the time limit. This ends a reader that hangs after the parent was killed.
    faulthandler.dump_traceback_later(limits.SECONDS.value + _GRACE_SECONDS, exit=True, file=sys.stderr)
    try:
        return answer_to(task)
    finally:
        faulthandler.cancel_dump_traceback_later()


def answer_to(task: Task) -> Reply:
    try:
        return Filing.of(read_bytes(task.data, task.name, ReadOptions(jobs=1)), task.sha256)
    except TariffsError as error:
        return InputError(error.cause, error.remedy)
    except Exception as error:
        return as_input_error(error)
