"""Read a stream of documents in parallel, with only a few in memory at a time."""

import hashlib
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import closing, contextmanager
from typing import NamedTuple, TypeVar

from extractor import limits
from extractor.batch.inputs import Input
from extractor.batch.processes import Processes
from extractor.batch.worker import Reply, Task

_Tag = TypeVar("_Tag")
_TASKS_A_WORKER = 4
_MOST_BYTES_WAITING = 200 * limits.MEGABYTE


class Readers(NamedTuple):
    """Somewhere to send tasks."""

    submit: Callable[[Task], Future[Reply]]
    width: Callable[[], int]
    """How many read at once now. It is also called while nothing finishes, and may give up by raising."""
    result: Callable[[Future[Reply]], Reply] = Future.result


@contextmanager
def local_readers(jobs: int | None = None) -> Iterator[Readers]:
    count = jobs or limits.usable_cores()
    # The processes close first, which frees the threads that wait for them.
    with ThreadPoolExecutor(count) as threads, closing(Processes()) as processes:
        yield Readers(lambda task: threads.submit(processes.read, task), lambda: count)


def task_for(document: Input) -> Task:
    values = {limit.variable: limit.value for limit in limits.ALL}
    return Task(document.name, document.data, hashlib.sha256(document.data).hexdigest(), values)


def read_all(readers: Readers, tasks: Iterable[tuple[_Tag, Task]]) -> Iterator[tuple[_Tag, Reply]]:
    """Each tag with its answer, in the order of finishing."""
    running: dict[Future[Reply], tuple[_Tag, int]] = {}

    def finished() -> Iterator[tuple[_Tag, Reply]]:
        while not (done := wait(running, timeout=1, return_when=FIRST_COMPLETED).done):
            readers.width()
        for future in done:
            yield running.pop(future)[0], readers.result(future)

    def is_full() -> bool:
        count, waiting = readers.width(), sum(size for _, size in running.values())
        return len(running) > count * _TASKS_A_WORKER or (len(running) > count and waiting > _MOST_BYTES_WAITING)

    for tag, task in tasks:
        running[readers.submit(task)] = tag, len(task.data)
        while is_full():
            yield from finished()
    while running:
        yield from finished()
