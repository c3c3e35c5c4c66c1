"""A record as tables for people."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from extractor.cli.output import SEVERITY_STYLES, print_table, text
from extractor.model.codes import Kind, Status, Voltage
from extractor.model.finding import Finding
from extractor.model.price_list import HourlyPrices, Price, PriceList
from extractor.model.rate import Rate
from extractor.model.record import Record, Schedule

if TYPE_CHECKING:
    from rich.console import Console
    from rich.text import Text

_MARKS = {Status.READ: ("", ""), Status.RECONCILED: ("~", "yellow"), Status.CORRECTED: ("*", "cyan")}


def print_record(out: "Console", record: Record) -> None:
    heading = record.document
    is_act = heading.kind is not Kind.PRICE_LIST
    facts = [
        f"{heading.kind} № {heading.number or '?'} of {heading.date or '?'}" if is_act else heading.kind,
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
    name = schedule.price_list.month if schedule.price_list else f"Annex {schedule.annex or '(no number)'}"
    out.print(text(f"\n{name}: {', '.join(filter(None, facts))}", "bold"))
    if schedule.price_list:
        _print_prices(out, schedule.price_list)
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


def _print_prices(out: "Console", prices: PriceList) -> None:
    """An hourly table shows as its range. A price for all voltages stands in the first column."""
    voltages = [one for one in Voltage if any(entry.voltage is one for row in prices.rows() for entry in row)]
    rows: list[list[object]] = []
    for row in prices.rows():
        first = row[0]
        zone = f" {first.zone} of {first.zones}" if isinstance(first, Price) and first.zone else ""
        rows.append([first.price_category, f"{first.charge}{zone}", *map(_price_text, row)])
    for component in dict.fromkeys(rate.component for rate in prices.implied_rates):
        implied = {rate.voltage: rate.value for rate in prices.implied_rates if rate.component is component}
        rows.append([None, f"implied {component}", *map(implied.get, voltages)])
    columns = [*map(str, voltages)] or ["price"]
    print_table(out, ["category", prices.consumer_group or "rate", *columns], rows, figures=columns)
    out.print()


def _price_text(price: Price | HourlyPrices) -> "Text":
    if isinstance(price, Price):
        return value_text(price)
    mark, style = _MARKS.get(price.status, ("? ", "bold red"))
    return text(mark + "–".join(map(str, price.bounds)), style)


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


def value_text(rate: Rate | Price | None) -> "Text":
    if rate is None or rate.value is None:
        return text("?" if rate else "", "bold red")
    mark, style = _MARKS.get(rate.status, ("", ""))
    return text(f"{mark}{rate.value:f}", style)
