"""Print rates in force, and the findings that come with an answer."""

import sys
from collections.abc import Iterable, Sequence

import typer
from pydantic import TypeAdapter

from extractor.cli.output import OutputFormat, console, print_table, text
from extractor.cli.record_view import rate_text
from extractor.export.labels import is_per_kwh, rate_label, shown_unit
from extractor.export.text_table import TextTable
from extractor.model.codes import Severity
from extractor.model.finding import Finding, without_repeats
from extractor.model.in_force import RateInForce
from extractor.model.period import Period

_MOST_OF_A_CODE = 5


def print_rates(rates: Sequence[RateInForce], output_format: OutputFormat, over_time: bool = False) -> None:
    """Exits with 1 where a rate has an error."""
    if output_format is OutputFormat.JSON:
        print(TypeAdapter(Sequence[RateInForce]).dump_json(rates, indent=2).decode())
    else:
        _print_table(rates, over_time)
    report([finding for rate in rates for finding in rate.findings])
    if any(rate.in_doubt for rate in rates):
        raise typer.Exit(1)


def report(findings: Iterable[Finding]) -> None:
    """A few lines of each kind on standard error. Exits with 1 where one is an error."""
    by_code: dict[str, list[Finding]] = {}
    # The lines name no annex, so the same words on two annexes are one line.
    for finding in without_repeats(findings):
        by_code.setdefault(finding.code, []).append(finding)
    sys.stdout.flush()
    for code, same in by_code.items():
        for finding in same[:_MOST_OF_A_CODE]:
            print(f"tariffs: {finding.severity}: {text(finding.message)} [{code}]", file=sys.stderr)
        if len(same) > _MOST_OF_A_CODE:
            print(f"tariffs: and {len(same) - _MOST_OF_A_CODE} more [{code}]; see --format json", file=sys.stderr)
    if any(same[0].severity is Severity.ERROR for same in by_code.values()):
        raise typer.Exit(1)


def _print_table(rates: Sequence[RateInForce], over_time: bool) -> None:
    """One table a schedule, so that the rows fit a terminal."""
    out = console()
    tables: dict[str, list[RateInForce]] = {}
    for rate in rates:
        tables.setdefault(_title(rate, over_time), []).append(rate)
    headers = ("rate", "holds", "value", "unit", "set by", "note")
    for index, (title, own) in enumerate(tables.items()):
        table = TextTable.of(title, headers, [_row(rate) for rate in own]).within(out.width, spare=("unit",))
        column = table.headers.index("value")
        rows = [
            [*row[:column], rate_text(rate, rate.form), *row[column + 1 :]]
            for row, rate in zip(table.rows, own, strict=True)
        ]
        out.print(text("\n" * bool(index) + title, "bold"))
        print_table(out, table.headers, rows, figures=("value",))


def _title(rate: RateInForce, over_time: bool) -> str:
    parties = f"{rate.payer or '?'} pays {rate.payee}" if rate.payee else ", ".join(rate.suppliers)
    act = () if over_time else (str(rate.act), rate.annex and f"annex {rate.annex}")
    grid, vat = rate.grid and f"{rate.grid} grid", rate.vat_included and "with VAT"
    unit = is_per_kwh(rate.form, rate.unit) and shown_unit(rate.form, rate.unit)
    facts = (rate.region or "region unknown", *act, rate.form, rate.contract, grid, vat, unit, parties)
    return ", ".join(str(fact) for fact in facts if fact)


def _row(rate: RateInForce) -> tuple[object, ...]:
    return (
        rate_label(rate, rate.form),
        Period(rate.applies_from, rate.applies_to),
        rate_text(rate, rate.form).plain,
        shown_unit(rate.form, rate.unit),
        f"№ {rate.set_by.number or '?'}",
        rate.findings[0].severity if rate.findings else None,
    )
