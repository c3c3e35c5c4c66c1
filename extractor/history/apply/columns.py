"""A row that is quoted without its header has the columns of the table that it goes into."""

from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from itertools import groupby, pairwise
from typing import Any

from extractor.history.apply.operation import NotAppliedError, Operation
from extractor.history.names import company_key
from extractor.history.wording import (
    ASSUMED_HEADER,
    EntryCells,
    RateCell,
    RateEntry,
    TableInForce,
    Wording,
    edited,
    is_of_one_file,
    spots,
)
from extractor.model.base import rescale
from extractor.model.codes import Component, Status
from extractor.model.dimensions import DIMENSIONS, QUALIFIER, VOLTAGE
from extractor.model.dimensions.dimension import Dimension
from extractor.model.dimensions.household import Household
from extractor.model.forms import FORMS
from extractor.model.place import Place
from extractor.model.record import Schedule
from extractor.russian.letters import letters_and_digits

_OF_A_ROW_ALONE = (ASSUMED_HEADER, "year-inferred", "period-gap", "rate-missing", "rows-missing", "rate-qualified")
"""The findings that only say what a row lacks without its table."""
NO_CLASS_NAMED = (Household.URBAN,)
"""What a household row gets where neither it nor a section above it names a class."""
_ANOTHER_UNIT = 50
"""A whole row that grows or shrinks by this much is printed in another unit."""


def position(found: EntryCells | RateEntry) -> tuple[int, ...]:
    return min(cell.position for cell in found.cells)


def lay_over(wording: Wording, operation: Operation, row: list[EntryCells], brought: list[RateEntry]) -> Wording:
    """`brought` are the rates that were read from the new row alone. They know their unit, but not their columns."""
    figures = operation.amendment.new_figures
    count = sum(figure is not None for figure in figures) or len(brought)
    if not is_of_one_file(row):
        raise NotAppliedError("the old row is put together from several files, so its order is not known", row)
    if count != len(row) or not _gaps_agree(row, figures):
        reason = f"the {count} figures of the new row do not stand in the columns of its {len(row)} rates"
        raise NotAppliedError(reason if count else "no figure of the new row was read", row)
    if len(brought) == len(row):
        reads_as = FORMS[wording[row[0].key].head.form].reads_as
        entries = [_in_place_of(spot, entry, row, reads_as) for spot, entry in zip(row, brought, strict=True)]
    else:
        values = _values(operation, row)
        entries = [operation.stating(spot, value) for spot, value in zip(row, values, strict=True)]
        if all(_is_far(spot.entry.rate.value, value) for spot, value in zip(row, values, strict=True)):
            raise NotAppliedError("the new figures seem to be in another unit", row)
    replacements = iter(entries)
    result = edited(wording, row, lambda spot: next(replacements))
    for key in {spot.key for spot in row} if operation.amendment.suppliers_added else ():
        if (parties := _parties(operation, [wording[key].head])) is None:
            raise NotAppliedError("the new row names other companies than the old one", row)
        result[key] = result[key].headed(**parties)
    return result


def _values(operation: Operation, row: list[EntryCells]) -> list[Decimal]:
    stated = [figure for figure in operation.amendment.new_figures if figure is not None]
    return [rescale(figure, spot.cells[0].at.scale) for spot, figure in zip(row, stated, strict=True)]


def _in_place_of(
    spot: EntryCells, new: RateEntry, row: list[EntryCells], reads_as: Mapping[Component, Component]
) -> RateEntry:
    old, component = spot.entry.rate, reads_as.get(new.rate.component, new.rate.component)
    if new.rate.unit is not old.unit or all(one.entry.rate.component is not component for one in row):
        raise NotAppliedError(f"the new row holds {new.rate.component}, and the old one {old.component}", row)
    for dimension, value in new.rate.place.values():
        # The voltages of a row without a header are only assumed.
        if dimension is not VOLTAGE and not any(_is_part_of(dimension, value, one.entry.rate.place) for one in row):
            raise NotAppliedError(f"the new row is for {dimension.text(value)}, and the old one is not", row)
    placed = _placed(new, old.place)
    entry = spot.entry.restated(spot.cells, placed.rate, placed.origin)
    doubt = next((cell.doubt for cell in new.cells if cell.doubt), None)
    return entry.doubted(entry.cells, doubt) if doubt else entry


def _is_part_of(dimension: Dimension[Any], value: object, place: Place) -> bool:
    """A row alone shows its own words and classes, and not those of the sections above it."""
    whole = place.get(dimension)
    if dimension is QUALIFIER:
        return letters_and_digits(str(value)) in letters_and_digits(whole or "")
    return whole is not None and (value == NO_CLASS_NAMED or dimension.shares(value, whole))


def _placed(entry: RateEntry, place: Place) -> RateEntry:
    """The entry in its true place, with no more word of an assumed one."""
    status = Status.READ if entry.rate.status is Status.RECONCILED else entry.rate.status
    findings = tuple(
        one for one in entry.origin.findings if one.code not in _OF_A_ROW_ALONE or entry.rate.value is None
    )
    rate = entry.rate.model_copy(update=place.fields() | {"status": status})
    return RateEntry(rate, entry.origin._replace(findings=findings), entry.cells)


def in_its_section(table: TableInForce, neighbours: list[EntryCells]) -> TableInForce:
    """A quoted row takes what its old wording, or the rows beside it, all have from the sections above them."""
    places = [spot.entry.rate.place for spot in neighbours]
    shared = [
        one for one in DIMENSIONS if len({place.get(one) for place in places}) == 1 and places[0].get(one) is not None
    ]
    entries = {}
    for place, entry in table.entries.items():
        for dimension in shared:
            if (own := place.get(dimension)) is None or _is_part_of(dimension, own, places[0]):
                place = place.moved(dimension, places[0].get(dimension))
        entries[place] = replace(entry, rate=entry.rate.model_copy(update=place.fields()))
    return replace(table, entries=entries) if len(entries) == len(table.entries) else table


def _gaps_agree(row: list[EntryCells], figures: tuple[Decimal | None, ...]) -> bool:
    """Where both rows have «x» between their figures, it must split them alike."""
    runs = [len(list(run)) for is_figure, run in groupby(figures, key=lambda one: one is not None) if is_figure]
    steps = [right - left for left, right in pairwise(position(spot)[-1] for spot in row)]
    if len(runs) < 2 or not steps or min(steps) < 1:
        return True
    gaps = {index + 1 for index, step in enumerate(steps) if step > min(steps)}
    return len(set(steps)) == 1 < min(steps) or {sum(runs[:index]) for index in range(1, len(runs))} <= gaps


def _is_far(old: Decimal | None, new: Decimal) -> bool:
    return bool(old and new and not 1 / _ANOTHER_UNIT < abs(new / old) < _ANOTHER_UNIT)


def _rows(wording: Wording, operation: Operation) -> list[list[EntryCells]]:
    rows: dict[object, list[EntryCells]] = {}
    for spot in sorted(spots(wording, operation.keys(wording)), key=position):
        rows.setdefault((spot.key, spot.cells[0].at.row_number), []).append(spot)
    return list(rows.values())


def in_base_columns(wording: Wording, operation: Operation, table: TableInForce) -> TableInForce:
    """An added row takes the columns that all rows of its length have. Failing that, it keeps the assumed ones."""
    brought = sorted(table.entries.values(), key=position)
    rows = [row for row in _rows(wording, operation) if len(row) == len(brought)]
    across = [
        one for one in DIMENSIONS if any(len({spot.entry.rate.place.get(one) for spot in row}) > 1 for row in rows)
    ]
    layouts = {tuple((spot.entry.rate.period, *map(spot.entry.rate.place.get, across)) for spot in row) for row in rows}
    if len(layouts) != 1 or len(set(*layouts)) != len(brought):
        return table
    entries = {}
    for new, old in zip(brought, rows[0], strict=True):
        place = new.rate.place._replace(period=old.entry.rate.period)
        for dimension in across:
            place = place.moved(dimension, old.entry.rate.place.get(dimension))
        entries[place] = _placed(new, place)
    return replace(table, entries=entries)


def company_row(wording: Wording, operation: Operation) -> TableInForce | None:
    """A row that is added to a table with a row for each company, laid out as the fullest of those are."""
    rows, figures = _rows(wording, operation), operation.amendment.new_figures
    longest = max(map(len, rows), default=0)
    full = [row for row in rows if len(row) == longest]
    layouts = {tuple((spot.entry.rate.place, spot.cells[0].at.scale) for spot in row) for row in full}
    heads = [wording[key].head for key in operation.keys(wording)]
    parties = _parties(operation, heads)
    if len(layouts) != 1 or len(rows) != len(heads) or not parties or len(figures) != longest:
        return None
    row = [spot for spot, figure in zip(full[0], figures, strict=True) if figure is not None]
    entries = {}
    for spot, value in zip(row, _values(operation, row), strict=True):
        at = spot.cells[0].at.model_copy(update={"row_number": operation.target.row})
        entries[spot.entry.rate.place] = replace(
            operation.stating(spot, value), cells=(RateCell(at, value, spot.cells[0].file),)
        )
    return TableInForce(heads[0], entries).headed(**parties)


def _parties(operation: Operation, heads: list[Schedule]) -> dict[str, object] | None:
    """The roles of the companies that the new row names, told by the company that it shares with the other rows."""
    names = operation.amendment.suppliers_added
    if not any(head.payee for head in heads):
        return {"suppliers": names} if len(names) == 1 else None
    payers, payees = ({company_key(getattr(head, role)) for head in heads} for role in ("payer", "payee"))
    if len(names) == 1 and len(payers) == 1 and company_key(names[0]) not in payers:
        return {"payee": names[0]}
    orders = [names, names[::-1]] if len(names) == 2 else []
    fitting = [order for order in orders if company_key(order[0]) in payers or company_key(order[1]) in payees]
    return dict(zip(("payer", "payee"), fitting[0], strict=True)) if len(fitting) == 1 else None
