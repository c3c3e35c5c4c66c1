"""Choose and print rates in force."""

import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import typer
from pydantic import TypeAdapter

from extractor.cli.options import code_among
from extractor.cli.output import Format, console, print_table, text
from extractor.cli.record_view import value_text
from extractor.errors import UsageError
from extractor.export.diff_tables import TextTable, rate_label
from extractor.history.names import company_key
from extractor.model.codes import Component, Group, Severity, Voltage
from extractor.model.finding import Finding, worst_first
from extractor.model.form import covers
from extractor.model.in_force import RateInForce
from extractor.model.period import Period

_MOST_OF_A_CODE = 5


@dataclass
class Choice:
    """A rate that does not depend on voltage or on power group holds for each, and is kept."""

    component: str | None
    voltage: str | None
    group: str | None
    supplier: str | None

    def __post_init__(self) -> None:
        self.component = code_among(self.component, Component, "--component")
        self.voltage = code_among(self.voltage, Voltage, "--voltage")
        if self.supplier is not None and not company_key(self.supplier):
            raise UsageError(f"--supplier {self.supplier!r} has no letters", "Give part of the company's name")

    def takes(self, rate: RateInForce) -> bool:
        names = [company_key(name) for name in (*rate.suppliers, rate.payer, rate.payee) if name]
        return (
            self.component in (None, rate.component)
            and (self.voltage is None or rate.voltage in (None, self.voltage))
            and (self.group is None or _is_for(self.group.strip().lower(), rate.consumer_group))
            and (self.supplier is None or any(company_key(self.supplier) in name for name in names))
        )


def _is_for(wanted: str, group: str | None) -> bool:
    return covers(group, wanted) or (group is not None and group not in list(Group) and wanted in group.lower())


def print_rates(rates: Sequence[RateInForce], output_format: Format, over_time: bool = False) -> None:
    """Exits with 1 where a rate has an error."""
    if output_format is Format.JSON:
        print(TypeAdapter(Sequence[RateInForce]).dump_json(rates, indent=2).decode())
    else:
        _print_table(rates, over_time)
    report([finding for rate in rates for finding in rate.findings])
    if any(rate.value is None for rate in rates):
        raise typer.Exit(1)


def report(findings: Iterable[Finding]) -> None:
    """A few lines of each kind on standard error. Exits with 1 where one is an error."""
    by_code: dict[str, list[Finding]] = {}
    for finding in worst_first(dict.fromkeys(findings)):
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
            [*row[:column], value_text(rate), *row[column + 1 :]] for row, rate in zip(table.rows, own, strict=True)
        ]
        out.print(text("\n" * bool(index) + title, "bold"))
        print_table(out, table.headers, rows, figures=("value",))


def _title(rate: RateInForce, over_time: bool) -> str:
    parties = f"{rate.payer or '?'} pays {rate.payee}" if rate.payee else ", ".join(rate.suppliers)
    act = () if over_time else (str(rate.act), rate.annex and f"annex {rate.annex}")
    grid, vat = rate.grid and f"{rate.grid} grid", rate.vat_included and "with VAT"
    facts = (rate.region or "region unknown", *act, rate.form, rate.contract, grid, vat, parties)
    return ", ".join(str(fact) for fact in facts if fact)


def _row(rate: RateInForce) -> tuple[object, ...]:
    return (
        rate_label(rate),
        Period(rate.applies_from, rate.applies_to),
        value_text(rate).plain,
        rate.unit,
        f"№ {rate.set_by.number or '?'}",
        rate.findings[0].severity if rate.findings else None,
    )
