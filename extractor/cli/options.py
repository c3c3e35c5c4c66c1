"""The options that the catalogue's commands share, read as people type them."""

from collections.abc import Iterable
from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from extractor.cli.output import Format
from extractor.errors import UsageError
from extractor.model.codes import Component, Group, Voltage
from extractor.model.regions import REGION_NAMES
from extractor.russian.dates import find_dates
from extractor.russian.regions import find_region

CatalogueOption = Annotated[Path, typer.Option("--db", metavar="DB", help="The catalogue.")]
FormatOption = Annotated[Format, typer.Option("--format", help="A table for people, or JSON.")]
KnownOnOption = Annotated[str | None, typer.Option(metavar="DATE", help="Use only the acts dated by then.")]
RegionOption = Annotated[str | None, typer.Option(metavar="R", help="A code such as RU-PNZ, or a Russian name.")]
ComponentOption = Annotated[str | None, typer.Option(metavar="C", help=f"{', '.join(Component)}.")]
VoltageOption = Annotated[str | None, typer.Option(metavar="V", help=f"{', '.join(Voltage)}.")]
GroupOption = Annotated[str | None, typer.Option(metavar="G", help=f"{', '.join(Group)}, or a printed label.")]
SupplierOption = Annotated[str | None, typer.Option(metavar="S", help="Part of a supplier's, payer's or payee's name.")]

_LATIN = str.maketrans("ВНСЕТПЭМ,", "VNSETPEM.", " -")


def parse_day(text: str) -> date:
    """2024-08-01, 01.08.2024 or «1 августа 2024». With slashes, day and month could be either way round."""
    for printed, match in find_dates(text.lower()):
        if printed.exact and "/" not in text and not text.lower().replace(match[0], "").strip(" года."):
            return printed.exact
    raise UsageError(f"{text!r} is not a date", "Write it as 2024-08-01 or 01.08.2024")


def optional_day(text: str | None) -> date | None:
    return None if text is None else parse_day(text)


def region_code(text: str | None) -> str | None:
    if text is None:
        return None
    typed = text.strip().lower()
    named = [code for code, name in REGION_NAMES.items() if len(typed) > 3 and typed in name.lower()]
    candidates = [typed.upper(), f"RU-{typed.upper()}", find_region(typed), named[0] if len(named) == 1 else None]
    for code in candidates:
        if code and code in REGION_NAMES:
            return code
    raise UsageError(f"there is no region {text!r}", "Give its ISO 3166-2 code, such as RU-PNZ, or its Russian name")


def code_among(text: str | None, codes: Iterable[str], option: str) -> str | None:
    """Any letter case, and the decree's own spelling: «СН-II» is SN2, «СЕТ,С» is SET.S."""
    if text is None:
        return None
    code = text.upper().translate(_LATIN).replace("II", "2").replace("NI", "N1")
    if code not in (known := list(codes)):
        raise UsageError(f"{option} {text} is not known", f"Choose one of {', '.join(known)}")
    return code
