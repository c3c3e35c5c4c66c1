"""`tariffs validate`."""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer
from pydantic import TypeAdapter

from extractor.batch.inputs import is_archive
from extractor.cli.output import OutputFormat, console, text
from extractor.cli.record_view import print_findings
from extractor.cli.sources import CorrectionsOption, open_corrected
from extractor.corrections.files import GivenCorrections
from extractor.errors import InputError
from extractor.model.codes import Severity
from extractor.model.finding import Finding
from extractor.model.record import Record
from extractor.model.verdict import Verdict


def command(
    files: Annotated[
        list[Path], typer.Argument(metavar="PATH...", help="Documents, saved records, folders and zip archives.")
    ],
    output_format: Annotated[
        OutputFormat, typer.Option("--format", help="A table for people, or JSON.")
    ] = OutputFormat.TABLE,
    corrections: CorrectionsOption = None,
) -> None:
    """Show the findings for documents or saved records, or for all in a folder.

    Example: tariffs validate decree.pdf amendment.json
    """
    given = GivenCorrections(corrections or [])
    verdicts, unreadable = [], 0
    for name, record in (found for file in files for found in _records(file, given)):
        if isinstance(record, InputError):
            print(f"tariffs: {text(record)}", file=sys.stderr)
            unreadable += 1
            finding = Finding(code="unreadable", severity=Severity.ERROR, message=f"{record.cause}. {record.remedy}.")
            verdicts.append(Verdict(file=name, valid=False, findings=(finding,)))
        else:
            verdicts.append(Verdict(file=name, valid=not record.has_errors, findings=record.findings))
    if not unreadable:
        given.require_all_used()
    if output_format is OutputFormat.JSON:
        print(TypeAdapter(list[Verdict]).dump_json(verdicts, indent=2).decode())
    elif unreadable < len(verdicts):
        _print_verdicts(verdicts)
    if not all(verdict.valid for verdict in verdicts):
        raise typer.Exit(3 if unreadable == len(verdicts) else 1)


def _records(path: Path, given: GivenCorrections) -> Iterator[tuple[str, Record | InputError]]:
    name = typer.format_filename(path)
    if path.is_dir() or is_archive(path):
        from extractor.batch.records import records_in

        found = records_in(path, given)
        yield next(found, (name, InputError("the folder holds no document", "Check the path", name)))
        yield from found
        return
    try:
        yield name, open_corrected(path, given)
    except InputError as error:
        yield name, error


def _print_verdicts(verdicts: list[Verdict]) -> None:
    out = console()
    for verdict in verdicts:
        out.print(text(f"{verdict.file}: {'valid' if verdict.valid else 'needs review'}", "bold"))
        if verdict.findings:
            print_findings(out, verdict.findings)
            out.print()
    if len(verdicts) > 1:
        valid = sum(verdict.valid for verdict in verdicts)
        out.print(text(f"{len(verdicts)} files: {valid} valid, {len(verdicts) - valid} to review", "bold"))
