"""`tariffs validate`."""

import sys
from pathlib import Path
from typing import Annotated

import typer
from pydantic import TypeAdapter

from extractor.cli.output import Format, console, text
from extractor.cli.record_view import print_findings
from extractor.cli.sources import CorrectionsOption, open_corrected
from extractor.corrections import GivenCorrections
from extractor.errors import InputError
from extractor.model.codes import Severity
from extractor.model.finding import Finding
from extractor.model.verdict import Verdict


def command(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Documents or saved records.")],
    output_format: Annotated[Format, typer.Option("--format", help="A table for people, or JSON.")] = Format.TABLE,
    corrections: CorrectionsOption = None,
) -> None:
    """Show the findings for documents or saved records.

    Example: tariffs validate decree.pdf amendment.json
    """
    given = GivenCorrections(corrections or [])
    verdicts, unreadable = [], 0
    for file in files:
        name = typer.format_filename(file)
        try:
            record = open_corrected(file, given)
            verdicts.append(Verdict(file=name, valid=not record.has_errors, findings=record.findings))
        except InputError as error:
            print(f"tariffs: {error}", file=sys.stderr)
            unreadable += 1
            finding = Finding(code="unreadable", severity=Severity.ERROR, message=f"{error.cause}. {error.remedy}.")
            verdicts.append(Verdict(file=name, valid=False, findings=(finding,)))
    if not unreadable:
        given.require_all_used()
    if output_format is Format.JSON:
        print(TypeAdapter(list[Verdict]).dump_json(verdicts, indent=2).decode())
    elif unreadable < len(files):
        _print_verdicts(verdicts)
    if not all(verdict.valid for verdict in verdicts):
        raise typer.Exit(3 if unreadable == len(files) else 1)


def _print_verdicts(verdicts: list[Verdict]) -> None:
    out = console()
    for verdict in verdicts:
        out.print(text(f"{verdict.file}: {'valid' if verdict.valid else 'needs review'}", "bold"))
        if verdict.findings:
            print_findings(out, verdict.findings)
            out.print()
