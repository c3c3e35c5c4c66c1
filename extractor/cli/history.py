"""`tariffs history`."""

from extractor.cli import options
from extractor.cli.output import Format
from extractor.cli.rates_view import Choice, print_rates
from extractor.errors import NoAnswerError
from extractor.history.catalogue import open_catalogue
from extractor.history.queries import rates_over
from extractor.model.in_force import RateInForce


def command(
    db: options.CatalogueOption,
    region: options.RegionOption = None,
    component: options.ComponentOption = None,
    voltage: options.VoltageOption = None,
    group: options.GroupOption = None,
    supplier: options.SupplierOption = None,
    known_on: options.KnownOnOption = None,
    output_format: options.FormatOption = Format.TABLE,
) -> None:
    """Show a rate over time: each value, the days on which it held, and the act that set it.

    Example: tariffs history --db tariffs.db --region RU-PNZ --component SET.S --voltage NN
    """
    known, code = options.optional_day(known_on), options.region_code(region)
    choice = Choice(component, voltage, group, supplier)
    with open_catalogue(db) as catalogue:
        rates = sorted(filter(choice.takes, rates_over(catalogue, known_on=known, region=code)), key=_order)
    if not rates:
        raise NoAnswerError("the catalogue has no such rate", "Leave out a filter, or see `tariffs list`")
    print_rates(rates, output_format, over_time=True)


def _order(rate: RateInForce) -> tuple[object, ...]:
    component, categories, group, _, voltage = rate.place.order()
    return rate.region or "", component, categories, group, voltage, rate.applies_from
