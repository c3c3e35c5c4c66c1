"""`tariffs rates`."""

from itertools import islice
from typing import Annotated

import typer

from extractor.cli import options
from extractor.cli.output import Format
from extractor.cli.rates_view import Choice, print_rates
from extractor.errors import NoAnswerError
from extractor.history.catalogue import open_catalogue
from extractor.history.queries import rates_over, why_no_rates
from extractor.model.period import Period


def command(
    db: options.CatalogueOption,
    on: Annotated[str, typer.Option(metavar="DATE", help="The day, as 2024-08-01 or 01.08.2024.")],
    known_on: options.KnownOnOption = None,
    region: options.RegionOption = None,
    component: options.ComponentOption = None,
    voltage: options.VoltageOption = None,
    group: options.GroupOption = None,
    supplier: options.SupplierOption = None,
    output_format: options.FormatOption = Format.TABLE,
) -> None:
    """Show the rates in force on a day, with amendments applied.

    Example: tariffs rates --db tariffs.db --on 2024-08-01 --region RU-PNZ --voltage NN
    """
    day, known, code = options.parse_day(on), options.optional_day(known_on), options.region_code(region)
    choice = Choice(component, voltage, group, supplier)
    with open_catalogue(db) as catalogue:
        in_force = list(rates_over(catalogue, Period(day, day), known, code))
        if rates := list(filter(choice.takes, in_force)):
            return print_rates(rates, output_format)
        if in_force:
            raise NoAnswerError(f"none of the {len(in_force)} rates in force on {day} fits", "Leave out a filter")
        reasons = "; ".join(islice(why_no_rates(catalogue, day, known, code), 3))
    where = f"{f' in {code}' if code else ''}{f' as known on {known}' if known else ''}"
    cause = f"no rate is in force on {day}{where}{f': {reasons}' if reasons else ''}"
    raise NoAnswerError(cause, "See the loaded acts with `tariffs list`")
