"""`tariffs extract`."""

import io
import sys
from pathlib import Path
from typing import Annotated

import typer

from extractor.cli.output import Format, console
from extractor.cli.record_view import print_record
from extractor.cli.sources import CorrectionsOption, open_record
from extractor.disk import write_atomically
from extractor.errors import UsageError
from extractor.model.codes import Severity
from extractor.readers.document import Engine


def command(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The document; - reads standard input.")],
    output: Annotated[Path | None, typer.Option("--output", "-o", help="Write to this file.")] = None,
    output_format: Annotated[Format, typer.Option("--format", help="JSON, or tables for people.")] = Format.JSON,
    engine: Annotated[Engine, typer.Option(help="Which library finds the tables of a PDF.")] = Engine.AUTO,
    corrections: CorrectionsOption = None,
) -> None:
    """Read one document into its JSON record.

    Example: tariffs extract decree.pdf -o decree.json
    """
    if output and output.exists() and file.exists() and output.samefile(file):
        raise UsageError("the output would overwrite the document", "Give -o another name", str(file))
    record = open_record(file, engine, corrections)
    if output_format is Format.JSON:
        printed = record.to_json()
    else:
        buffer = io.StringIO()
        print_record(console(buffer if output else None), record)
        printed = buffer.getvalue()
    if output and str(output) != "-":
        write_atomically(output, printed.encode())
    else:
        sys.stdout.write(printed)
    if errors := [finding for finding in record.findings if finding.severity is Severity.ERROR]:
        codes = ", ".join(dict.fromkeys(finding.code for finding in errors))
        print(f"tariffs: {file}: needs review ({codes}). See the record's findings.", file=sys.stderr)
        raise typer.Exit(1)
