"""Open the document or saved record that a command is given, and deliver the result."""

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
from extractor.corrections.files import GivenCorrections, file_beside
from extractor.disk import read_file, read_stream, write_atomically
from extractor.errors import UsageError, blaming, naming
from extractor.model.codes import Severity
from extractor.model.record import Record
from extractor.pipeline import corrected, read_bytes
from extractor.readers.document import Engine, ReadOptions
from extractor.storage.signature import is_catalogue, not_a_document

CorrectionsOption = Annotated[
    list[Path] | None,
    typer.Option(
        "--corrections",
        metavar="FILE",
        help="A corrections file; repeat it for several documents. Default: NAME.corrections.json beside each.",
    ),
]

EngineOption = Annotated[Engine, typer.Option(help="Which library finds the tables of a PDF.")]
OutputOption = Annotated[Path | None, typer.Option("--output", "-o", help="Write to this file.")]

_ENDING = threading.Lock()
"""Held while the time limit ends the process, so that the reader that it stops does not report an error too."""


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
    record = record_as_read(path, read_source(path), engine)
    return corrected(record, given.choose(record, path))


def read_source(path: Path) -> bytes:
    with naming(_name(path)):
        if is_catalogue(path):
            raise not_a_document()
        return read_stream(sys.stdin.buffer) if str(path) == "-" else read_file(path)


def record_as_read(path: Path, data: bytes, engine: Engine) -> Record:
    with progress("Reading scanned pages") as advance, guarded(path):
        return read_bytes(data, path.name, ReadOptions(engine=engine, progress=advance))


def require_other_than(output: Path | None, *inputs: Path) -> None:
    """Sources and their corrections are never rewritten."""
    for path in inputs:
        for own in (path, file_beside(path)):
            if output and own and output.exists() and own.exists() and output.samefile(own):
                raise UsageError("the output would overwrite this file", "Give -o another name", str(own))


def deliver(text: str, output: Path | None, record: Record, path: Path) -> None:
    """Write what a command made of a record, and exit with 1 if the record has an error."""
    if output and str(output) != "-":
        write_atomically(output, text.encode())
    else:
        sys.stdout.write(text)
    if codes := dict.fromkeys(finding.code for finding in record.findings if finding.severity is Severity.ERROR):
        print(f"tariffs: {_name(path)}: needs review ({', '.join(codes)}). See its findings.", file=sys.stderr)
        raise typer.Exit(1)


def _name(path: Path) -> str:
    return "standard input" if str(path) == "-" else str(path)


@contextmanager
def guarded(path: Path) -> Iterator[None]:
    """Around the reading of one file: any failure becomes an error that names it.

    At the time limit a thread ends the process, since a reader that hangs in a C library never sees an exception.
    """

    def give_up() -> None:
        with _ENDING:
            print(f"tariffs: {_name(path)}: {limits.SECONDS.exceeded()}", file=sys.stderr, flush=True)
            for clean_up in list(limits.BEFORE_GIVING_UP):
                clean_up()
            os._exit(3)

    timer = threading.Timer(limits.SECONDS.value, give_up)
    timer.daemon = True
    timer.start()
    try:
        with blaming(_name(path)):
            yield
    finally:
        with _ENDING:
            timer.cancel()
