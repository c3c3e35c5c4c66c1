"""`tariffs ingest`."""

import os
from pathlib import Path
from typing import Annotated

import typer

from extractor.batch.cluster import cluster_readers
from extractor.batch.ingest import Ingestion
from extractor.batch.inputs import Inputs
from extractor.batch.reading import local_readers
from extractor.cli import options
from extractor.cli.output import Format, console, print_table, progress, text
from extractor.cli.record_view import print_findings
from extractor.cli.sources import CorrectionsOption
from extractor.corrections import GivenCorrections
from extractor.errors import InputError, UsageError
from extractor.history.catalogue import create_catalogue
from extractor.model.codes import Severity
from extractor.model.corrections import SUFFIX
from extractor.model.ingestion import Outcome, Summary

_STYLES = {Outcome.FAILED: "bold red", Outcome.NEEDS_REVIEW: "yellow", Outcome.NOT_A_TARIFF: "dim"}


def command(
    paths: Annotated[list[Path], typer.Argument(metavar="PATH...", help="Files, folders and zip archives.")],
    db: options.CatalogueOption,
    jobs: Annotated[int | None, typer.Option(min=1, metavar="N", help="Worker processes. Default: one a core.")] = None,
    force: Annotated[bool, typer.Option("--force", help="Read the files that are loaded already, too.")] = False,
    scheduler: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Read on this Dask cluster.")] = None,
    corrections: CorrectionsOption = None,
    output_format: options.FormatOption = Format.TABLE,
) -> None:
    """Load documents into a catalogue, which is made if it is absent.

    Example: tariffs ingest decrees/ archive.zip --db tariffs.db
    """
    if scheduler is not None and (jobs or not scheduler.strip()):
        raise UsageError("--scheduler takes an address, and no --jobs", "The cluster decides how many workers read")
    if not any(map(os.path.lexists, paths)):
        raise InputError("no such file or folder", "Check the path", str(paths[0]))
    if all(path.name.lower().endswith(SUFFIX) for path in paths):
        raise UsageError("corrections are loaded with their document", "Name the document", str(paths[0]))
    given, inputs = GivenCorrections(corrections or []), Inputs(paths, left_out=corrections or ())
    with (
        cluster_readers(scheduler) if scheduler else local_readers(jobs) as readers,
        create_catalogue(db) as catalogue,
        progress("Loading") as advance,
    ):
        summary = Ingestion(catalogue, given, force, advance).run(inputs, readers)
    if output_format is Format.JSON:
        print(summary.model_dump_json(indent=2))
    else:
        _print_summary(summary)
    if summary.failed or summary.needs_review or any(one.severity is Severity.ERROR for one in summary.findings):
        raise typer.Exit(1)


def _print_summary(summary: Summary) -> None:
    out = console()
    if summary.files:
        rows = [(text(_words(one.outcome), _STYLES[one.outcome]), one.file, one.cause) for one in summary.files]
        print_table(out, ("outcome", "file", "cause"), rows)
        out.print()
    if summary.findings:
        print_findings(out, summary.findings)
        out.print()
    out.print(text(", ".join(f"{getattr(summary, outcome)} {_words(outcome)}" for outcome in Outcome), "bold"))


def _words(outcome: Outcome) -> str:
    return outcome.replace("_", " ")
