"""`tariffs price`."""

from pathlib import Path
from typing import Annotated

import typer

from extractor.cli import options, pricing_options
from extractor.cli.output import Format, console, print_table, text
from extractor.cli.rates_view import report
from extractor.cli.sources import CorrectionsOption
from extractor.errors import NoAnswerError, UsageError
from extractor.model.codes import Charge, Zone
from extractor.model.form import HOURS, unit_of_charge
from extractor.model.quote import Quote
from extractor.pricing.decree import DecreeTariff
from extractor.pricing.quote import quote
from extractor.pricing.tariff import When


def command(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A decree, its saved record, or a catalogue.")],
    category: Annotated[int, typer.Option(min=1, max=6, metavar="N", help="The price category.")],
    on: Annotated[str, typer.Option(metavar="DATE", help="The day, as 2024-08-01 or 01.08.2024.")],
    annex: pricing_options.AnnexOption = None,
    voltage: options.VoltageOption = None,
    group: pricing_options.PowerGroupOption = None,
    settings: pricing_options.SetOption = None,
    variables: pricing_options.VariablesOption = None,
    hour: Annotated[int | None, typer.Option(min=1, max=24, metavar="H", help="One hour; 1 is 00:00-01:00.")] = None,
    zone: Annotated[Zone | None, typer.Option(case_sensitive=False, help="One zone of category 2.")] = None,
    charge: Annotated[list[Charge] | None, typer.Option(metavar="RATE", help="Only this rate, such as energy.")] = None,
    contract: pricing_options.ContractOption = None,
    grid: pricing_options.GridOption = None,
    supplier: options.SupplierOption = None,
    via_generator: pricing_options.GeneratorOption = False,
    region: options.RegionOption = None,
    known_on: options.KnownOnOption = None,
    corrections: CorrectionsOption = None,
    output_format: options.FormatOption = Format.TABLE,
) -> None:
    """Evaluate a decree's own formulas, and show each term with its source.

    Example: tariffs price decree.pdf --category 1 --on 2024-08-01 --voltage NN --group lt_670kw --set SVRCEM=2500
    --set ROZN.GEN=15 --set PU=3.10 --set SN.ESO=40
    """
    if zone and category != 2:
        raise UsageError("only category 2 has zones", "Leave out --zone")
    day = options.parse_day(on)
    who = pricing_options.consumer(voltage, group, annex, contract, grid, supplier, via_generator)
    market = pricing_options.market_of(variables or [], settings or [])
    with pricing_options.open_prices(file, corrections, known_on, region) as prices:
        if prices.lists_for(None):
            raise NoAnswerError("a price list has prices, not formulas", "Use `tariffs extract` or `tariffs bill`")
        answer = quote(DecreeTariff(prices.annexes_on, day, who, market), category, When(day, hour, zone), charge or [])
    if output_format is Format.JSON:
        print(answer.model_dump_json(indent=2))
    else:
        _print_quote(answer)
    report(answer.findings)


def _print_quote(answer: Quote) -> None:
    out = console()
    annex = f"{answer.act}, annex {answer.annex or '(no number)'}"
    asked = (f"category {answer.category}", str(answer.date), answer.voltage, answer.consumer_group, answer.contract)
    out.print(text(f"{annex}: {', '.join(filter(None, asked))}", "bold"))
    for charge, terms in answer.terms.items():
        value = getattr(answer, charge)
        how = "by hour" if charge in answer.hourly else "by zone"
        out.print(text(f"\n{charge}: {how if value is None else f'{value:f}'}, {unit_of_charge(charge)}", "bold"))
        rows = [(term.name, how if term.value is None else f"{term.value:f}", term.source) for term in terms]
        print_table(out, ("term", "value", "from"), rows, figures=("value",))
        if value is None:
            totals = dict(zip(HOURS, answer.hourly[charge], strict=True)) if charge in answer.hourly else answer.by_zone
            varying = {term.name: term.values for term in terms if term.values} | {charge: tuple(totals.values())}
            out.print()
            lines = zip(totals, *([f"{one:f}" for one in column] for column in varying.values()), strict=True)
            print_table(out, (how.removeprefix("by "), *varying), lines, figures=list(varying))
