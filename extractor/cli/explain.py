"""`tariffs explain`."""

import io
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from extractor.cli.output import OutputFormat, console, print_table, progress, text
from extractor.cli.record_view import print_findings, value_text
from extractor.cli.sources import EngineOption, OutputOption, deliver, guarded, read_source, require_other_than
from extractor.errors import InputError
from extractor.model.evidence import Evidence
from extractor.model.ledger import ExplainedRate, Ledger, LedgerEntry
from extractor.model.pieces import PieceOutcome
from extractor.model.record import Record
from extractor.parsers.ledger.claims import Claims
from extractor.parsers.ledger.explanation import ledger_of
from extractor.parsers.parse import parse_with_ledger
from extractor.pipeline import is_json, source_of
from extractor.readers.document import Engine, ReadOptions
from extractor.readers.read import read_document
from extractor.validate.build import build_record

if TYPE_CHECKING:
    from rich.console import Console

_STYLES = {PieceOutcome.USED: "", PieceOutcome.SET_ASIDE: "dim", PieceOutcome.NOT_UNDERSTOOD: "bold red"}
_LONGEST_TEXT = 200
_LONGEST_LABEL = 50
_MOST_FIGURES = 3


def command(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The document; - reads standard input.")],
    output: OutputOption = None,
    output_format: Annotated[
        OutputFormat, typer.Option("--format", help="Tables for people, or JSON.")
    ] = OutputFormat.TABLE,
    only: Annotated[
        PieceOutcome | None, typer.Option(help="Show only the pieces with this outcome, and no rates.")
    ] = None,
    engine: EngineOption = Engine.AUTO,
) -> None:
    """Show what became of each figure, label, clause and note of a document.

    Example: tariffs explain decree.pdf --only not_understood
    """
    require_other_than(output, file)
    data = read_source(file)
    with progress("Reading scanned pages") as advance, guarded(file):
        record, ledger = explain(data, file.name, ReadOptions(engine=engine, progress=advance))
    counts = Counter(entry.outcome for entry in ledger.entries)
    if only:
        chosen = tuple(entry for entry in ledger.entries if entry.outcome is only)
        ledger = ledger.model_copy(update={"rates": (), "entries": chosen})
    if output_format is OutputFormat.JSON:
        printed = ledger.model_dump_json(indent=2) + "\n"
    else:
        buffer = io.StringIO()
        _print_ledger(console(buffer if output else None), ledger, counts)
        printed = buffer.getvalue()
    deliver(printed, output, record, file)


def explain(data: bytes, name: str, options: ReadOptions) -> tuple[Record, Ledger]:
    if is_json(data):
        raise InputError("a saved record does not hold its document's text", "Give the document itself")
    document, claims = read_document(data, options), Claims(wants_sources=True)
    act, postings = parse_with_ledger(document, claims)
    record = build_record(act, source_of(data, name, document))
    return record, ledger_of(document, record, postings, claims)


def _print_ledger(out: "Console", ledger: Ledger, counts: Counter[PieceOutcome]) -> None:
    if ledger.rates:
        out.print(text("Rates, and the labels that gave their facets", "bold"))
        print_table(
            out, ("annex", "rate", "value", "unit", "figure and labels"), map(_rate_row, ledger.rates), ("value",)
        )
        out.print()
    if ledger.entries:
        out.print(text("The document, piece by piece", "bold"))
        print_table(out, ("where", "piece", "outcome", "rule", "text"), map(_entry_row, ledger.entries))
        out.print()
    if ledger.findings:
        print_findings(out, ledger.findings)
        out.print()
    out.print(text(", ".join(f"{counts[outcome]} {_spoken(outcome)}" for outcome in PieceOutcome), "bold"))


def _rate_row(explained: ExplainedRate) -> tuple[object, ...]:
    rate = explained.rate
    facets: dict[Evidence, list[str]] = {}
    for one in explained.labels:
        facets.setdefault(one.label, []).append(one.facet)
    labels = (f"{', '.join(names)}: «{_cut(at.text, _LONGEST_LABEL)}» ({_where(at)})" for at, names in facets.items())
    name = "\n".join([str(rate.place), *explained.companies])
    figures = (f"«{figure.text}» ({_where(figure)})" for figure in rate.evidence[:_MOST_FIGURES])
    return explained.annex, name, value_text(rate), rate.unit, "\n".join([*figures, *labels])


def _entry_row(entry: LedgerEntry) -> tuple[object, ...]:
    unknown = f"\nunknown: {_cut(' … '.join(entry.unknown_words), _LONGEST_TEXT)}" if entry.unknown_words else ""
    outcome = text(_spoken(entry.outcome), _STYLES[entry.outcome])
    shown = _cut(entry.text, _LONGEST_TEXT) + unknown
    return _where(entry.evidence[0]), entry.piece, outcome, entry.rule or entry.finding, shown


def _where(evidence: Evidence) -> str:
    """A page alone would not tell a table's rows apart."""
    row = f", row {evidence.row}" if evidence.page and evidence.row else ""
    return evidence.where() + row + (f", column {evidence.column}" if evidence.column else "")


def _spoken(outcome: PieceOutcome) -> str:
    return outcome.replace("_", " ")


def _cut(words: str, longest: int) -> str:
    return words if len(words) <= longest else words[: longest - 1] + "…"
