"""Open the document or saved record that a command is given."""

import os
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from extractor import limits
from extractor.cli.output import progress
from extractor.disk import read_stream
from extractor.errors import naming
from extractor.model.record import Record
from extractor.pipeline import read_bytes, read_path
from extractor.readers.document import Engine, ReadOptions


def open_record(path: Path, engine: Engine = Engine.AUTO) -> Record:
    """`-` is standard input."""
    with progress("Reading scanned pages") as advance:
        options = ReadOptions(engine=engine, progress=advance)
        if str(path) != "-":
            with _time_limit(str(path)):
                return read_path(path, options)
        with naming("standard input"):
            data = read_stream(sys.stdin.buffer)
            with _time_limit("standard input"):
                return read_bytes(data, "-", options)


@contextmanager
def _time_limit(name: str) -> Iterator[None]:
    """A thread ends the process, since a reader that hangs in a C library never sees an exception."""

    def give_up() -> None:
        import multiprocessing

        print(f"tariffs: {name}: {limits.SECONDS.exceeded()}", file=sys.stderr, flush=True)
        for child in multiprocessing.active_children():
            child.kill()
        os._exit(3)

    timer = threading.Timer(limits.SECONDS.value, give_up)
    timer.daemon = True
    timer.start()
    try:
        yield
    finally:
        timer.cancel()
