"""Read on a Dask cluster. Each task carries its file's bytes, so no disk is shared and a lost task can run again."""

import logging
import time
from collections.abc import Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from typing import Any

from extractor.batch.processes import Processes
from extractor.batch.reading import Readers
from extractor.batch.worker import Reply, Task
from extractor.errors import InputError, UsageError
from extractor.version import __version__

_CONNECT_SECONDS = 10
_SECONDS_WITHOUT_WORKERS = 60
_SETTINGS = {"distributed.admin.large-graph-warning-threshold": "1TB", "distributed.comm.timeouts.connect": "10s"}
_RESUME = "Run again: what was loaded is kept"
# On a Dask worker these last as long as it does: they end when their input closes.
_PROCESSES = Processes()


def read_on_worker(task: Task, release: str) -> Reply:
    if release != __version__:
        raise RuntimeError(f"a worker has tariffs {__version__}, not {release}")
    return _PROCESSES.read(task)


@contextmanager
def cluster_readers(address: str) -> Iterator[Readers]:
    try:
        import dask.config
        from distributed import Client
    except ImportError:
        raise UsageError("--scheduler needs Dask", 'Install the extra: pip install ".[cluster]"') from None
    logging.getLogger("distributed.client").setLevel(logging.ERROR)  # It warns of losses that it mends itself.
    with dask.config.set(_SETTINGS):
        try:
            client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
        except (OSError, ValueError, TypeError):
            raise InputError(
                "no Dask scheduler answers there", "Check the address, such as tcp://host:8786", address
            ) from None
        with client:
            cluster = _Cluster(client, address)
            yield Readers(cluster.submit, cluster.threads, cluster.result)


class _Cluster:
    def __init__(self, client: Any, address: str) -> None:
        self._client = client
        self._address = address
        # Tasks are not pure: their result depends on the release, and Dask need not hash their bytes.
        self._executor = client.get_executor(pure=False)
        self._threads = 0
        self._asked = 0.0
        self._last_manned = time.monotonic()

    def submit(self, task: Task) -> Future[Reply]:
        with self._errors():
            future: Future[Reply] = self._executor.submit(read_on_worker, task, __version__)
        return future

    def threads(self) -> int:
        """Workers come and go. With none, Dask would hold the tasks for ever."""
        if (now := time.monotonic()) - self._asked > 1:
            with self._errors():
                self._threads = sum(self._client.nthreads().values())
            self._asked = time.monotonic()
            if self._threads:
                self._last_manned = now
            elif now - self._last_manned > _SECONDS_WITHOUT_WORKERS:
                raise InputError("the cluster has no workers", f"Start some. {_RESUME}", self._address)
        return max(self._threads, 1)

    def result(self, future: Future[Reply]) -> Reply:
        from distributed import KilledWorker

        with self._errors():
            try:
                return future.result()
            except KilledWorker:
                return InputError("several workers of the cluster died while reading it", "Run again")

    @contextmanager
    def _errors(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:
            cause = f"the cluster failed ({type(error).__name__}: {' '.join(str(error).split())[:200]})"
            remedy = f"Check that it runs, with tariffs {__version__} on the scheduler and each worker. {_RESUME}"
            raise InputError(cause, remedy, self._address) from None
