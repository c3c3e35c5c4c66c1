"""Arrange flat rates for the summary: which stand in one table, and which periods stand side by side."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import timedelta
from itertools import pairwise
from typing import NamedTuple

from extractor.export.labels import across, without_long_label
from extractor.model.codes import Contract, Form, Grid
from extractor.model.flat import FlatRate
from extractor.model.period import Period
from extractor.model.place import Place

_DAY = timedelta(days=1)
_COMPANY_A_ROW = (Form.INDIVIDUAL_NETWORK, Form.SALES_MARKUP)
"""These forms give each of many companies a few rates, so the companies go down one table."""


class Companies(NamedTuple):
    suppliers: tuple[str, ...] = ()
    payer: str | None = None
    payee: str | None = None


class BlockHead(NamedTuple):
    form: Form
    contract: Contract | None
    grid: Grid | None
    vat_included: bool | None
    companies: Companies


class RowHead(NamedTuple):
    companies: Companies
    identity: object


@dataclass
class SummaryBlock:
    """Rates of one kind through the acts that set them, so that last year's stand beside this year's."""

    head: BlockHead
    rows: dict[RowHead, dict[object, list[FlatRate]]] = field(default_factory=dict)
    """Each row's rates by their column: a voltage, a range of volume, or None."""

    def has_room_for(self, row: RowHead, rate: FlatRate) -> bool:
        rivals = self.rows.get(row, {}).get(_column(rate), ())
        return not any(days_of(rival).overlaps(days_of(rate)) for rival in rivals)

    def add(self, row: RowHead, rate: FlatRate) -> None:
        self.rows.setdefault(row, {}).setdefault(_column(rate), []).append(rate)


def summary_blocks(rates: Iterable[FlatRate]) -> list[SummaryBlock]:
    """Where two annexes give a rate for the same days, the second starts a block of its own: none hides another."""
    blocks: dict[BlockHead, list[SummaryBlock]] = {}
    for head, own in _schedules(rates):
        alike = blocks.setdefault(head, [])
        home = next((block for block in alike if all(block.has_room_for(*pair) for pair in own)), None)
        if home is None:
            alike.append(home := SummaryBlock(head))
        for row, rate in own:
            block = next((one for one in (home, *alike) if one.has_room_for(row, rate)), None)
            if block is None:
                alike.append(block := SummaryBlock(head))
            block.add(row, rate)
    found = (block for alike in blocks.values() for block in alike)
    return sorted(found, key=lambda block: list(Form).index(block.head.form))


def _schedules(rates: Iterable[FlatRate]) -> Iterator[tuple[BlockHead, list[tuple[RowHead, FlatRate]]]]:
    annexes: dict[object, dict[Companies, list[FlatRate]]] = {}
    for rate in rates:
        annex = rate.number, rate.date, rate.annex, rate.form, rate.contract, rate.grid, rate.vat_included
        annexes.setdefault(annex, {}).setdefault(companies_of(rate), []).append(rate)
    for annex_rates in annexes.values():
        for companies, own in _through_renames(annex_rates).items():
            first = own[0]
            in_head, in_row = (Companies(), companies) if first.form in _COMPANY_A_ROW else (companies, Companies())
            head = BlockHead(first.form, first.contract, first.grid, first.vat_included, in_head)
            yield head, [(RowHead(in_row, row_place(rate).identity), rate) for rate in own]


def _through_renames(annex: dict[Companies, list[FlatRate]]) -> dict[Companies, list[FlatRate]]:
    """Where an annex names other companies from some day on, all of its rates go under the latest names."""
    in_turn = sorted(annex, key=lambda companies: min(map(days_of, annex[companies])))
    for earlier, later in pairwise(in_turn):
        if max(days_of(rate).end for rate in annex[earlier]) >= min(map(days_of, annex[later])).start:
            return annex
    return {in_turn[-1]: [rate for companies in in_turn for rate in annex[companies]]}


def _column(rate: FlatRate) -> object:
    return getattr(rate, dimension.field) if (dimension := across(rate)) else None


def row_place(rate: FlatRate) -> Place:
    """What the rate applies to, without the dimension that goes across."""
    place = without_long_label(rate.place)
    return place.moved(dimension, None) if (dimension := across(rate)) else place


def days_of(rate: FlatRate) -> Period:
    return Period(rate.applies_from or rate.valid_from, rate.applies_to or rate.valid_to)


def periods_of(rates: Iterable[FlatRate]) -> list[Period]:
    """Cut wherever a rate starts or ends, so that each has one value in each period."""
    stretches = {days_of(rate) for rate in rates}
    ends = {one.end for one in stretches}
    starts = {one.start for one in stretches} | {end + _DAY for end in ends if end < max(ends)}
    ends |= {start - _DAY for start in starts if start > min(starts)}
    cut = map(Period, sorted(starts), sorted(ends))
    return [period for period in cut if any(map(period.overlaps, stretches))]


def companies_of(rate: FlatRate) -> Companies:
    return Companies(rate.suppliers, rate.payer, rate.payee)
