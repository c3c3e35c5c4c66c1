"""A record as tables for people."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from extractor.cli.output import SEVERITY_STYLES, print_table, text
from extractor.model.codes import Status, Voltage
from extractor.model.finding import Finding
from extractor.model.rate import Rate
from extractor.model.record import Record, Schedule

if TYPE_CHECKING:
    from rich.console import Console
    from rich.text import Text

_MARKS = {Status.READ: ("", ""), Status.RECONCILED: ("~", "yellow"), Status.CORRECTED: ("*", "cyan")}


def print_record(out: "Console", record: Record) -> None:
    heading = record.document
    facts = [
        f"{heading.kind} № {heading.number or '?'} of {heading.date or '?'}",
        heading.region,
        f"in force from {heading.in_force_from}" if heading.in_force_from else None,
    ]
    out.print(text(", ".join(filter(None, facts)), "bold"))
    if record.amendments:
        out.print()
        rows = [
            (one.action, one.target.number, one.target.date, one.target.annex, one.target.row)
            for one in record.amendments
        ]
        print_table(out, ("change", "act", "of", "annex", "row"), rows)
    for schedule in record.schedules:
        _print_schedule(out, schedule)
    if any(rate.status is not Status.READ for schedule in record.schedules for rate in schedule.rates):
        out.print(text("\n~ reconciled   * corrected   ? unresolved", "dim"))
    if record.findings:
        out.print()
        print_findings(out, record.findings)


def print_findings(out: "Console", findings: Sequence[Finding]) -> None:
    rows = [(text(one.severity, SEVERITY_STYLES[one.severity]), one.code, one.annex, one.message) for one in findings]
    print_table(out, ("severity", "finding", "annex", "message"), rows)


def _print_schedule(out: "Console", schedule: Schedule) -> None:
    parties = f"{schedule.payer or '?'} pays {schedule.payee}" if schedule.payee else ", ".join(schedule.suppliers)
    vat = {True: "with VAT", False: "without VAT", None: None}[schedule.vat_included]
    facts = (schedule.form, schedule.contract, schedule.grid and f"{schedule.grid} grid", vat, parties)
    out.print(text(f"\nAnnex {schedule.annex or '(no number)'}: {', '.join(filter(None, facts))}", "bold"))
    by_voltage = [rate for rate in schedule.rates if rate.voltage]
    flat = [rate for rate in schedule.rates if not rate.voltage]
    if by_voltage:
        columns = [str(voltage) for voltage in Voltage if any(rate.voltage is voltage for rate in by_voltage)]
        cells = [
            ((rate.component, rate.consumer_group, str(rate.period), rate.unit), str(rate.voltage), rate)
            for rate in by_voltage
        ]
        _print_pivot(out, ("rate", "group", "period", "unit"), columns, cells)
    if flat:
        out.print(end="\n" if by_voltage else "")
        columns = [str(period) for period in sorted({rate.period for rate in flat})]
        cells = [
            ((rate.component, rate.consumer_group, _categories(rate), rate.unit), str(rate.period), rate)
            for rate in flat
        ]
        _print_pivot(out, ("rate", "group", "categories", "unit"), columns, cells)


def _print_pivot(
    out: "Console", labels: Sequence[str], columns: list[str], cells: Sequence[tuple[tuple[object, ...], str, Rate]]
) -> None:
    table: dict[tuple[object, ...], dict[str, Rate]] = {}
    for key, column, rate in cells:
        table.setdefault(key, {})[column] = rate
    used = [index for index in range(len(labels)) if any(key[index] for key in table)]
    rows = [
        [*(key[index] for index in used), *(value_text(rates.get(column)) for column in columns)]
        for key, rates in table.items()
    ]
    print_table(out, [*(labels[index] for index in used), *columns], rows, figures=columns)


def _categories(rate: Rate) -> str:
    return ",".join(map(str, rate.price_categories))


def value_text(rate: Rate | None) -> "Text":
    if rate is None or rate.value is None:
        return text("?" if rate else "", "bold red")
    mark, style = _MARKS.get(rate.status, ("", ""))
    return text(f"{mark}{rate.value:f}", style)
