"""The options that `price` and `bill` share, and what both print."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from extractor.api.price_sources import POWER_GROUPS_IN_ORDER
from extractor.cli.output import print_table, text
from extractor.cli.sources import guarded, open_record
from extractor.errors import TariffsError, UsageError
from extractor.model.codes import Contract, Grid
from extractor.model.price_source import ComparedRate
from extractor.model.record import Record
from extractor.storage.signature import is_catalogue

if TYPE_CHECKING:
    from rich.console import Console

SetOption = Annotated[
    list[str] | None, typer.Option("--set", metavar="NAME=VALUE", help="A variable, such as PU=3.10; repeat it.")
]
VariablesOption = Annotated[
    list[Path] | None,
    typer.Option("--variables", metavar="FILE", help="Variables, hourly ones too, or the market operator's report."),
]
AnnexOption = Annotated[str | None, typer.Option(metavar="A", help="The annex, where several fit.")]
PowerGroupOption = Annotated[str | None, typer.Option(metavar="G", help=f"{', '.join(POWER_GROUPS_IN_ORDER)}.")]
ContractOption = Annotated[Contract | None, typer.Option(case_sensitive=False, help="The contract.")]
GridOption = Annotated[Grid | None, typer.Option(case_sensitive=False, help="The grid.")]
GeneratorOption = Annotated[
    bool, typer.Option("--via-generator", help="Connected through a generator: take off the loss rate SET.P.")
]
QualifierOption = Annotated[
    list[str] | None, typer.Option(metavar="WORDS", help="Words of a rate's condition or territory that applies.")
]


def named_values(settings: Sequence[str] | None) -> dict[str, str]:
    """Of two values for one name, the later counts."""
    values: dict[str, str] = {}
    for name, _, value in (setting.partition("=") for setting in settings or ()):
        values.pop(name, None)
        values[name] = value
    return values


@contextmanager
def prices_at(path: Path, corrections: list[Path] | None) -> Iterator[Path | Record]:
    """A catalogue's path, or a document's record, which is read here so that a scan shows its progress."""
    if is_catalogue(path):
        if corrections:
            raise UsageError("--corrections needs a document", "Give them to `tariffs ingest`", str(path))
        prices: Path | Record = path
    else:
        prices = open_record(path, corrections=corrections)
    try:
        with guarded(path):
            yield prices
    except TariffsError as error:
        # A record knows only its file's name, and a mistyped option is no fault of the file.
        if error.file in (path.name, str(path)):
            error.file = None if isinstance(error, UsageError) else str(path)
        raise


def print_network_rates(out: "Console", rates: Sequence[ComparedRate]) -> None:
    if rates:
        out.print(text("\nNetwork rates", "bold"))
        rows = [
            (f"{one.component} {one.voltage or ''}", f"{one.in_decree:f}", f"{one.in_list:f}", one.set_by, one.file)
            for one in rates
        ]
        print_table(out, ("rate", "decree", "price list", "set by", "list"), rows, figures=("decree", "price list"))
