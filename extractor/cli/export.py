"""`tariffs export`."""

import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

import typer

from extractor.batch.rows import RowSource
from extractor.cli import options
from extractor.cli.output import text
from extractor.cli.sources import CorrectionsOption, open_corrected, require_other_than
from extractor.corrections import GivenCorrections
from extractor.disk import write_atomically
from extractor.errors import InputError, NoAnswerError, UsageError
from extractor.export.tables import WRITERS, csv_table
from extractor.model.flat import FlatRate
from extractor.model.record import Record


@dataclass
class _Tally:
    rows: int = 0
    unresolved: int = 0
    failed: int = 0
    in_error: int = 0

    def counting(self, rows: Iterable[FlatRate]) -> Iterator[FlatRate]:
        for row in rows:
            self.rows += 1
            self.unresolved += row.value is None
            yield row

    def fail(self, error: InputError) -> None:
        self.failed += 1
        _say(str(error))

    def see(self, record: Record) -> None:
        if record.has_errors:
            self.in_error += 1
            _say(f"{record.source.name}: needs review. See `tariffs validate`.")
        elif record.amendments and not record.schedules:
            _say(f"{record.source.name}: restates no rate. To apply it, ingest it and export the catalogue.")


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
    on: Annotated[str | None, typer.Option(metavar="DATE", help="Only the rates of this day.")] = None,
    known_on: options.KnownOnOption = None,
    region: options.RegionOption = None,
    corrections: CorrectionsOption = None,
) -> None:
    """Write flat rates, one a row. A catalogue's rates have their amendments applied.

    Example: tariffs export tariffs.db -o rates.xlsx
    """
    paths = [*(paths or ()), *([db] if db else ())]
    if not paths:
        raise UsageError("there is nothing to export", "Name documents, or a catalogue")
    kind = _kind(output, output_format, excel)
    require_other_than(output, *paths, *(corrections or ()))
    given, tally = GivenCorrections(corrections or []), _Tally()
    choice = options.optional_day(on), options.optional_day(known_on), options.region_code(region)
    source = RowSource(lambda path: open_corrected(path, given), given, tally.fail, tally.see, *choice)
    rows = tally.counting(source.rows(paths))
    data = csv_table(rows, russian_excel=True) if excel else WRITERS[kind](rows)
    if tally.failed and not tally.rows:
        raise typer.Exit(3)
    given.require_all_used()
    if not tally.rows:
        raise NoAnswerError("there is no rate to export, and nothing was written", "Check the paths and the filters")
    if str(output) == "-":
        sys.stdout.buffer.write(data)
    else:
        write_atomically(output, data)
        _say(f"wrote {tally.rows} rates to {output}{f', {tally.unresolved} unresolved' if tally.unresolved else ''}.")
    if tally.failed or tally.in_error or tally.unresolved:
        raise typer.Exit(1)


def _kind(output: Path, chosen: str | None, excel: bool) -> str:
    kind = (chosen or (("csv" if excel else "jsonl") if str(output) == "-" else output.suffix[1:])).lower()
    if kind not in WRITERS:
        endings = ", ".join(f".{name}" for name in WRITERS)
        raise UsageError(
            f"{kind or output.name!r} is not a format of flat rates", f"End the name with one of {endings}"
        )
    if excel and kind != "csv":
        raise UsageError("--excel is for CSV only", "Leave it out, or end the name with .csv")
    return kind
