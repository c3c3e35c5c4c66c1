"""Open what `price` and `bill` are given: the prices, the market's variables, and who the consumer is."""

import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from datetime import date
from enum import StrEnum
from pathlib import Path
from typing import Protocol, TypeVar

from extractor.api.arguments import Day, FilePath, Several, code_among, each_of, optional_day, region_code
from extractor.api.catalogue import Catalogue
from extractor.disk import read_file
from extractor.errors import InputError, NoAnswerError, UsageError, blaming, naming
from extractor.history.catalogue import Store, open_catalogue
from extractor.history.price_lists import network_rates_compared, price_lists_on
from extractor.history.queries import schedules_on
from extractor.model.codes import Contract, Grid, Kind, Voltage
from extractor.model.dimensions.group import FOUR_GROUPS, THREE_GROUPS
from extractor.model.period import Period
from extractor.model.price_source import ComparedRate
from extractor.model.record import Record
from extractor.pricing.market import Market
from extractor.pricing.offers import Offer, RecordOffers, offers_in_force, price_lists_in
from extractor.pricing.tables.variables import parse_setting, read_variables
from extractor.pricing.tariff import Consumer
from extractor.russian.letters import letters_and_digits
from extractor.storage.signature import is_catalogue

Prices = FilePath | Record | Catalogue
FilePaths = FilePath | Iterable[FilePath] | None
Code = TypeVar("Code", bound=StrEnum)

POWER_GROUPS_IN_ORDER = tuple(dict.fromkeys((*FOUR_GROUPS, *THREE_GROUPS)))


def paths_of(files: FilePaths) -> list[Path]:
    return [Path(files)] if isinstance(files, str | os.PathLike) else [Path(file) for file in files or ()]


def member_of(codes: type[Code], text: str | None, option: str) -> Code | None:
    code = code_among(text, codes, option)
    return None if code is None else codes(code)


def consumer(
    voltage: str | None,
    group: str | None,
    annex: str | None,
    contract: str | None,
    grid: str | None,
    supplier: str | None,
    via_generator: bool,
    qualifier: Several,
) -> Consumer:
    for option, words in (("--supplier", each_of(supplier)), ("--qualifier", each_of(qualifier))):
        if not all(map(letters_and_digits, words)):
            raise UsageError(f"{option} has no letters", "Give some of the printed words")
    return Consumer(
        member_of(Voltage, voltage, "--voltage"),
        code_among(group, map(str, POWER_GROUPS_IN_ORDER), "--group"),
        None if annex is None else str(annex),
        member_of(Contract, contract, "--contract"),
        member_of(Grid, grid, "--grid"),
        supplier,
        via_generator,
        tuple(each_of(qualifier)),
    )


def market_of(files: FilePaths, values: Mapping[str, object] | None) -> Market:
    try:
        typed = [parse_setting(f"{name}={value}", "--set") for name, value in (values or {}).items()]
    except InputError as error:
        raise UsageError(f"--set: {error.cause}", error.remedy) from None
    given = []
    for path in paths_of(files):
        with reading(path):
            given += read_variables(read_file(path), path.name)
    return Market([*given, *typed])


def reading(*paths: Path) -> AbstractContextManager[None]:
    return blaming(", ".join(map(str, paths)))


class OpenPrices(Protocol):
    """What a document, a record or a catalogue offers."""

    listed_months: list[Period]
    """Those of a document that is a price list."""

    def annexes_on(self, day: date) -> list[Offer]: ...

    def lists_for(self, month: Period) -> list[Offer]:
        """In a catalogue, those that name no region too."""

    def network_rates(self, month: Period, region: str | None) -> list[ComparedRate]: ...


class _InRecord:
    def __init__(self, record: Record, region: str | None) -> None:
        own = record.document.region
        if region and own != region and (own or record.document.kind is Kind.PRICE_LIST):
            remedy = "Check --region" if own else "Leave out --region, or set the list's region with a correction"
            raise NoAnswerError(f"it is for {own}, not {region}" if own else "the price list names no region", remedy)
        self._lists = list(price_lists_in([record]))
        self.listed_months = sorted({one.price_list.period for one in record.schedules if one.price_list})
        self.annexes_on = RecordOffers(record).on

    def lists_for(self, month: Period) -> list[Offer]:
        return _of_month(self._lists, month)

    def network_rates(self, month: Period, region: str | None) -> list[ComparedRate]:
        return []


class _InCatalogue:
    def __init__(self, store: Store, known_on: date | None, region: str | None) -> None:
        self._store, self._known_on, self._region = store, known_on, region
        self.listed_months: list[Period] = []

    def annexes_on(self, day: date) -> list[Offer]:
        return offers_in_force(schedules_on(self._store, day, self._known_on, self._region))

    def lists_for(self, month: Period) -> list[Offer]:
        return _of_month(price_lists_in(price_lists_on(self._store, month, self._region)), month)

    def network_rates(self, month: Period, region: str | None) -> list[ComparedRate]:
        return list(network_rates_compared(self._store, month, region, self._known_on))


def _of_month(lists: Iterable[Offer], month: Period) -> list[Offer]:
    return [one for one in lists if one.schedule.price_list and one.schedule.price_list.period == month]


@contextmanager
def open_prices(
    prices: Prices, corrections: FilePath | None, known_on: Day | None, region: str | None
) -> Iterator[OpenPrices]:
    known, code = optional_day(known_on), region_code(region)
    source = prices if isinstance(prices, Record) else prices.path if isinstance(prices, Catalogue) else Path(prices)
    with naming(source.source.name if isinstance(source, Record) else str(source)):
        if isinstance(source, Path) and (isinstance(prices, Catalogue) or is_catalogue(source)):
            if corrections:
                raise UsageError("--corrections needs a document", "Give them to `tariffs ingest`")
            with open_catalogue(source) as store:
                yield _InCatalogue(store, known, code)
        elif known:
            raise UsageError("--known-on needs a catalogue", "Leave it out, or load the acts with `tariffs ingest`")
        else:
            yield _InRecord(_record(source, corrections), code)


def _record(source: Path | Record, corrections: FilePath | None) -> Record:
    from extractor.pipeline import corrected, extract  # A catalogue answers without the parsers.

    if isinstance(source, Record):
        return corrected(source, read_file(Path(corrections)) if corrections else None)
    with reading(source):
        return extract(source, corrections=corrections)
