"""The options that `price` and `bill` share, and the files that they name."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from datetime import date
from pathlib import Path
from typing import Annotated, NamedTuple

import typer

from extractor.cli import options
from extractor.cli.sources import guarded, open_record
from extractor.disk import read_file
from extractor.errors import InputError, UsageError, naming
from extractor.history.catalogue import is_catalogue, open_catalogue
from extractor.history.price_lists import price_lists_on
from extractor.history.queries import schedules_on
from extractor.model.codes import Contract, Grid, Voltage
from extractor.model.form import FOUR_GROUPS, THREE_GROUPS
from extractor.model.period import Period
from extractor.pricing.market import Market
from extractor.pricing.offers import annexes_in, annexes_in_force, price_lists_in
from extractor.pricing.tables.variables import parse_setting, read_variables
from extractor.pricing.tariff import Consumer, Offer

_GROUPS = list(dict.fromkeys((*FOUR_GROUPS, *THREE_GROUPS)))

SetOption = Annotated[
    list[str] | None, typer.Option("--set", metavar="NAME=VALUE", help="A variable, such as PU=3.10; repeat it.")
]
VariablesOption = Annotated[
    list[Path] | None,
    typer.Option("--variables", metavar="FILE", help="Variables, hourly ones too, or the market operator's report."),
]
AnnexOption = Annotated[str | None, typer.Option(metavar="A", help="The annex, where several fit.")]
PowerGroupOption = Annotated[str | None, typer.Option(metavar="G", help=f"{', '.join(_GROUPS)}.")]
ContractOption = Annotated[Contract | None, typer.Option(case_sensitive=False, help="The contract.")]
GridOption = Annotated[Grid | None, typer.Option(case_sensitive=False, help="The grid.")]
GeneratorOption = Annotated[
    bool, typer.Option("--via-generator", help="Connected through a generator: take off the loss rate SET.P.")
]


def consumer(
    voltage: str | None,
    group: str | None,
    annex: str | None,
    contract: Contract | None,
    grid: Grid | None,
    supplier: str | None,
    via_generator: bool,
) -> Consumer:
    if group is not None and group.lower() not in _GROUPS:
        raise UsageError(f"--group {group} is not known", f"Choose one of {', '.join(_GROUPS)}")
    level = options.code_among(voltage, Voltage, "--voltage")
    return Consumer(
        Voltage(level) if level else None, group and group.lower(), annex, contract, grid, supplier, via_generator
    )


def market_of(files: Sequence[Path], settings: Sequence[str]) -> Market:
    try:
        typed = [parse_setting(setting, "--set") for setting in settings]
    except InputError as error:
        raise UsageError(f"--set: {error.cause}", error.remedy) from None
    given = []
    for path in files:
        with guarded(path):
            given += read_variables(read_file(path), path.name)
    return Market([*given, *typed])


class Prices(NamedTuple):
    """What a document, a record or a catalogue offers."""

    annexes_on: Callable[[date], list[Offer]]
    lists_for: Callable[[Period | None], list[Offer]]
    """A record gives all of its price lists, and a catalogue those of the month."""


@contextmanager
def open_prices(
    path: Path, corrections: list[Path] | None, known_on: str | None, region: str | None
) -> Iterator[Prices]:
    known, code = options.optional_day(known_on), options.region_code(region)
    with naming(str(path)):
        if not is_catalogue(path):
            if known:
                raise UsageError("--known-on needs a catalogue", "Leave it out, or load the acts with `tariffs ingest`")
            record = open_record(path, corrections=corrections)
            yield Prices(lambda day: annexes_in(record, day), lambda _: price_lists_in([record]))
            return
        if corrections:
            raise UsageError("--corrections needs a document", "Give them to `tariffs ingest`")
        with open_catalogue(path) as catalogue:
            yield Prices(
                lambda day: annexes_in_force(schedules_on(catalogue, day, known, code)),
                lambda month: price_lists_in(price_lists_on(catalogue, month, code) if month else ()),
            )
