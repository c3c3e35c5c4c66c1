"""Worker processes that can die or be killed one at a time.

The standard pools cannot: one dead worker breaks them, a running task cannot be stopped, and a Dask worker may not
start them at all.
"""

import os
import pickle
import subprocess
import sys
import threading
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from extractor import limits
from extractor.batch.worker import Reply, Task
from extractor.errors import InputError

_WORK = "import sys; sys.path.append(sys.argv[1]); from extractor.batch import worker; worker.answer_tasks()"
# With a process a core, a library's own threads only compete.
_ONE_THREAD = dict.fromkeys(("OMP_THREAD_LIMIT", "OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"), "1")
_BROKEN = (EOFError, OSError, ValueError, pickle.UnpicklingError)


def _timed_out(seconds: int) -> InputError:
    """On a cluster, the limit is the caller's and not in this environment."""
    return replace(limits.SECONDS, default=seconds).exceeded()


class _Worker:
    def __init__(self) -> None:
        command = [sys.executable, "-P", "-c", _WORK, str(Path(__file__).parents[2])]
        self.process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=_ONE_THREAD | dict(os.environ)
        )
        assert self.process.stdin and self.process.stdout
        self._tasks, self._answers = self.process.stdin, self.process.stdout
        self._is_ready = False
        self.is_lost = False

    def read(self, task: Task) -> Reply:
        seconds = task.limits[limits.SECONDS.variable]
        timer = threading.Timer(seconds, self._kill)
        timer.daemon = True
        try:
            if not self._is_ready:
                self._is_ready = pickle.load(self._answers) is None
            timer.start()
            pickle.dump(task, self._tasks)
            self._tasks.flush()
            answer: Reply = pickle.load(self._answers)
        except _BROKEN:
            timed_out = self.is_lost
            self.close()
            cause = f"the process that read it crashed (exit status {self.process.returncode})"
            answer = _timed_out(seconds) if timed_out else InputError(cause, "Run again, with fewer --jobs")
        finally:
            timer.cancel()
        return answer

    def _kill(self) -> None:
        self.is_lost = True
        self.process.kill()

    def close(self) -> None:
        self._kill()
        self.process.wait()
        for pipe in (self._tasks, self._answers):
            with suppress(OSError):
                pipe.close()


class Processes:
    """Each thread that calls `read` has a process, started on its first call and again after a loss."""

    def __init__(self) -> None:
        self._workers: dict[int, _Worker] = {}
        self._lock = threading.Lock()
        self._is_closed = False

    def read(self, task: Task) -> Reply:
        with self._lock:
            if self._is_closed:
                return InputError("the run was stopped", "Run again")
            worker = self._workers.get(threading.get_ident())
            if worker is None or worker.is_lost or worker.process.poll() is not None:
                if worker:
                    worker.close()
                worker = self._workers[threading.get_ident()] = _Worker()
        return worker.read(task)

    def close(self) -> None:
        with self._lock:
            self._is_closed = True
            for worker in self._workers.values():
                worker.close()
