"""`tariffs bill`."""

import re
from pathlib import Path
from typing import Annotated

import typer

from extractor.cli import options, pricing_options
from extractor.cli.output import Format, console, print_table, text
from extractor.cli.rates_view import report
from extractor.cli.sources import CorrectionsOption, guarded
from extractor.disk import read_file
from extractor.errors import InputError, UsageError, naming
from extractor.model.bill import Bill
from extractor.model.finding import Finding, listing
from extractor.model.form import ALL_CATEGORIES
from extractor.model.period import Period
from extractor.pricing.bill import Consumption, bill
from extractor.pricing.clock import parse_hours, parse_zones
from extractor.pricing.decree import DecreeTariff
from extractor.pricing.listed import ListedTariff
from extractor.pricing.tables.meter import Meter, MeterUnit, read_meter
from extractor.pricing.tables.peak_hours import read_peak_hours
from extractor.pricing.tariff import Offer, Tariff
from extractor.russian.periods import find_month


def command(
    prices: Annotated[Path, typer.Option(metavar="FILE", help="A price list or a decree, its record, or a catalogue.")],
    meter: Annotated[Path, typer.Option(metavar="FILE", help="Hourly consumption, as CSV or a workbook.")],
    voltage: options.VoltageOption = None,
    peak_hours: Annotated[Path | None, typer.Option(metavar="FILE", help="Each working day's peak hour.")] = None,
    network_hours: Annotated[str | None, typer.Option(metavar="HOURS", help="Planned peak hours, as 8-21.")] = None,
    peak_shift: Annotated[int, typer.Option(min=-12, max=12, metavar="N", help="Hours that the meter is ahead.")] = 0,
    plan: Annotated[Path | None, typer.Option(metavar="FILE", help="The hourly plan, for categories 5 and 6.")] = None,
    zone: Annotated[list[str] | None, typer.Option(metavar="ZONE=HOURS", help="As night=24-7, peak=8-10.")] = None,
    category: Annotated[list[int] | None, typer.Option(min=1, max=6, metavar="N", help="Only this category.")] = None,
    month: Annotated[str | None, typer.Option(metavar="YYYY-MM", help="The month, where several fit.")] = None,
    meter_unit: Annotated[MeterUnit | None, typer.Option(case_sensitive=False, help="Of meter and plan.")] = None,
    group: pricing_options.PowerGroupOption = None,
    contract: pricing_options.ContractOption = None,
    via_generator: pricing_options.GeneratorOption = False,
    annex: pricing_options.AnnexOption = None,
    grid: pricing_options.GridOption = None,
    supplier: options.SupplierOption = None,
    settings: pricing_options.SetOption = None,
    variables: pricing_options.VariablesOption = None,
    region: options.RegionOption = None,
    known_on: options.KnownOnOption = None,
    corrections: CorrectionsOption = None,
    output_format: options.FormatOption = Format.TABLE,
) -> None:
    """Price a month's hourly consumption in each price category, and name the cheapest.

    Example: tariffs bill --prices list.xls --meter meter.csv --voltage SN2 --peak-hours peaks.csv --network-hours 8-21
    """
    who = pricing_options.consumer(voltage, group, annex, contract, grid, supplier, via_generator)
    hours, zones = parse_hours(network_hours) if network_hours else frozenset(), parse_zones(zone or [])
    market, asked = pricing_options.market_of(variables or [], settings or []), _month(month)
    with pricing_options.open_prices(prices, corrections, known_on, region) as source:
        listed = _months(source.lists_for(None))
        period = asked or (listed[0] if len(listed) == 1 else None)
        actual = _read(meter, meter_unit, period)
        with naming(str(meter)):
            period = period or _only_month(actual)
            used = Consumption(period, actual.of_month(period), None, [], peak_shift, hours, zones)
        notes = [*actual.findings, *_add_plan(used, plan, meter_unit), *_add_peak_hours(used, peak_hours)]
        offers = [offer for offer in source.lists_for(period) if _months([offer]) == [period]]
        if listed and not offers:
            raise InputError(f"the list has no prices for {period.start:%Y-%m}", "Give files of one month")
        tariff: Tariff = (
            ListedTariff(offers, who) if offers else DecreeTariff(source.annexes_on, period.start, who, market)
        )
        answer = bill(tariff, used, who.voltage, sorted(set(category or ALL_CATEGORIES)), notes)
    if output_format is Format.JSON:
        print(answer.model_dump_json(indent=2))
    else:
        _print_bill(answer)
    report(answer.findings)


def _month(typed: str | None) -> Period | None:
    if typed is None:
        return None
    if month := find_month(re.sub(r"^(\d{4})-(\d\d)$", r"\2.\1", typed.strip().lower())):
        return month
    raise UsageError(f"{typed!r} is not a month", "Write it as 2020-01")


def _months(offers: list[Offer]) -> list[Period]:
    return sorted({offer.schedule.price_list.period for offer in offers if offer.schedule.price_list})


def _only_month(meter: Meter) -> Period:
    if len(meter.months) != 1:
        months = listing(f"{month.start:%Y-%m}" for month in meter.months)
        raise InputError(f"the profile is not of one month ({months or 'a few hours of two'})", "Choose with --month")
    return meter.months[0]


def _read(path: Path, unit: MeterUnit | None, month: Period | None, is_plan: bool = False) -> Meter:
    with guarded(path):
        return read_meter(read_file(path), path.name, unit, month, is_plan)


def _add_plan(used: Consumption, path: Path | None, unit: MeterUnit | None) -> list[Finding]:
    if path is None:
        return []
    planned = _read(path, unit, used.month, is_plan=True)
    with naming(str(path)):
        used.plan = planned.of_month(used.month)
    return planned.findings


def _add_peak_hours(used: Consumption, path: Path | None) -> list[Finding]:
    if path is None:
        return []
    with guarded(path):
        used.peak_hours, findings = read_peak_hours(read_file(path), path.name, used.month)
    return findings


def _print_bill(answer: Bill) -> None:
    out = console()
    facts = (answer.month, answer.voltage, f"{answer.energy:f} MWh", "roubles without VAT")
    out.print(text(", ".join(filter(None, facts)) + "\n", "bold"))
    rows: list[tuple[object, ...]] = []
    for cost in answer.categories:
        for line in cost.lines:
            name, price = f"{line.charge} {line.zone or ''}", "by hour" if line.price is None else f"{line.price:f}"
            rows.append((cost.category, name, f"{line.volume:f}", line.unit, price, line.amount))
        style = "bold green" if cost.category == answer.cheapest else "bold"
        rows.append((cost.category, text("total", style), None, None, None, text(cost.total, style)))
    headers = ("category", "line", "volume", "unit", "price", "amount")
    print_table(out, headers, rows, figures=("volume", "price", "amount"))
    rest = f" Left out: {listing(str(one.category) for one in answer.left_out)}." if answer.left_out else ""
    out.print(text(f"\nCheapest: category {answer.cheapest}.{rest}", "bold"))
