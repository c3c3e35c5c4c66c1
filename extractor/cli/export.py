"""`tariffs export`."""

import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Annotated

import typer

from extractor.api.arguments import optional_day, parse_days, region_codes
from extractor.batch.rows import RowSource
from extractor.cli import options
from extractor.cli.output import text
from extractor.cli.rates_view import report
from extractor.cli.sources import CorrectionsOption, open_corrected, require_other_than
from extractor.corrections.files import GivenCorrections
from extractor.disk import write_atomically
from extractor.errors import InputError, NoAnswerError, UsageError
from extractor.export.tables import WRITERS, csv_table
from extractor.export.workbooks.summary import summary_workbook
from extractor.model.codes import Severity
from extractor.model.finding import Finding
from extractor.model.flat import FlatRate
from extractor.model.record import Record


@dataclass
class _Tally:
    rows: int = 0
    in_doubt: int = 0
    failed: int = 0
    in_error: int = 0
    findings: dict[Finding, None] = field(default_factory=dict)

    def counting(self, rows: Iterable[FlatRate]) -> Iterator[FlatRate]:
        for row in rows:
            self.rows += 1
            self.in_doubt += row.in_doubt
            yield row

    def fail(self, error: InputError) -> None:
        self.failed += 1
        _say(str(error))

    def see(self, record: Record) -> None:
        if record.has_errors:
            self.in_error += 1
            _say(f"{record.source.name}: needs review. See `tariffs validate`.")

    def note(self, findings: Iterable[Finding]) -> None:
        self.findings |= dict.fromkeys(one for one in findings if one.severity is not Severity.INFO)


def _say(message: str) -> None:
    print(f"tariffs: {text(message)}", file=sys.stderr)


def command(
    output: Annotated[Path, typer.Option("--output", "-o", help="A .jsonl, .csv, .xlsx or .parquet file, or -.")],
    paths: Annotated[
        list[Path] | None, typer.Argument(metavar="PATH...", help="Documents, records, folders, archives, catalogues.")
    ] = None,
    db: Annotated[Path | None, typer.Option("--db", metavar="DB", help="A catalogue; the same as a PATH.")] = None,
    output_format: Annotated[
        str | None, typer.Option("--format", metavar="|".join(WRITERS), help="Default: by the ending of -o.")
    ] = None,
    excel: Annotated[bool, typer.Option("--excel", help="CSV for Russian Excel: semicolons, decimal commas.")] = False,
    summary: Annotated[bool, typer.Option("--summary", help="A workbook in Russian, to read and print.")] = False,
    on: Annotated[list[str] | None, typer.Option(metavar="DATE", help="Only the rates of this day.")] = None,
    known_on: options.KnownOnOption = None,
    region: options.RegionsOption = None,
    corrections: CorrectionsOption = None,
) -> None:
    """Write flat rates, one a row. A catalogue's rates have their amendments applied.

    Example: tariffs export tariffs.db -o rates.xlsx

    Example: tariffs export tariffs.db --summary --on 2025-12-31 --on 2026-01-01 -o summary.xlsx
    """
    paths = [*(paths or ()), *([db] if db else ())]
    if not paths:
        raise UsageError("there is nothing to export", "Name documents, or a catalogue")
    kind = _kind(output, output_format, excel, summary)
    require_other_than(output, *paths, *(corrections or ()))
    given, tally = GivenCorrections(corrections or []), _Tally()
    choice = parse_days(on), optional_day(known_on), region_codes(region)
    source = RowSource(lambda path: open_corrected(path, given), given, tally.fail, tally.see, tally.note, *choice)
    rows = tally.counting(source.rows(paths))
    data = csv_table(rows, russian_excel=True) if excel else summary_workbook(rows) if summary else WRITERS[kind](rows)
    for warning in source.unapplied():
        _say(f"warning: {warning}")
    if tally.failed and not tally.rows:
        raise typer.Exit(3)
    given.require_all_used()
    if not tally.rows:
        raise NoAnswerError("there is no rate to export, and nothing was written", "Check the paths and the filters")
    if str(output) == "-":
        sys.stdout.buffer.write(data)
    else:
        write_atomically(output, data)
        _say(f"wrote {tally.rows} rates to {output}{f', {tally.in_doubt} in doubt' if tally.in_doubt else ''}.")
    report(tally.findings)
    if tally.failed or tally.in_error or tally.in_doubt:
        raise typer.Exit(1)


def _kind(output: Path, chosen: str | None, excel: bool, summary: bool) -> str:
    streamed = "csv" if excel else "xlsx" if summary else "jsonl"
    kind = (chosen or (streamed if str(output) == "-" else output.suffix[1:])).lower()
    if summary and kind != "xlsx":
        raise UsageError("--summary writes a workbook", "End the name with .xlsx")
    if kind not in WRITERS:
        endings = ", ".join(f".{name}" for name in WRITERS)
        raise UsageError(
            f"{kind or output.name!r} is not a format of flat rates", f"End the name with one of {endings}"
        )
    if excel and kind != "csv":
        raise UsageError("--excel is for CSV only", "Leave it out, or end the name with .csv")
    return kind
