"""Open the document or saved record that a command is given."""

import os
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from extractor import limits
from extractor.cli.output import progress
from extractor.corrections import GivenCorrections
from extractor.disk import read_stream
from extractor.errors import naming
from extractor.model.record import Record
from extractor.pipeline import corrected, read_bytes, read_path
from extractor.readers.document import Engine, ReadOptions

CorrectionsOption = Annotated[
    list[Path] | None,
    typer.Option(
        "--corrections",
        metavar="FILE",
        help="A corrections file; repeat it for several documents. Default: NAME.corrections.json beside each.",
    ),
]


def open_record(path: Path, engine: Engine = Engine.AUTO, corrections: list[Path] | None = None) -> Record:
    """`-` is standard input."""
    return open_records([path], engine, corrections)[0]


def open_records(
    paths: list[Path], engine: Engine = Engine.AUTO, corrections: list[Path] | None = None
) -> list[Record]:
    """Each corrections file goes to the document with its hash, and must have one."""
    given = GivenCorrections(corrections or [])
    records = [open_corrected(path, given, engine) for path in paths]
    given.require_all_used()
    return records


def open_corrected(path: Path, given: GivenCorrections, engine: Engine = Engine.AUTO) -> Record:
    record = _open_as_read(path, engine)
    return corrected(record, given.choose(record, None if str(path) == "-" else path))


def _open_as_read(path: Path, engine: Engine) -> Record:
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
