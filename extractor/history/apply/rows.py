"""Restate or add a row of a table."""

from dataclasses import replace

from extractor.history.apply.columns import (
    NO_CLASS_NAMED,
    company_row,
    in_base_columns,
    in_its_section,
    lay_over,
    position,
)
from extractor.history.apply.operation import NotAppliedError, Operation
from extractor.history.names import compatible, parties_key, same_form, suppliers_key
from extractor.history.wording import (
    ASSUMED_HEADER,
    EntryCells,
    RateEntry,
    TableInForce,
    TableKey,
    Wording,
    are_paid_together,
    spots,
    with_tables,
)
from extractor.model.codes import Action


def replace_row(wording: Wording, operation: Operation) -> Wording:
    operation.keys_of_one_annex(wording)
    row = sorted(operation.row(wording), key=position)
    brought = sorted((entry for table in operation.tables for entry in table.entries.values()), key=position)
    if operation.target.row is None and _has_header(operation):
        row = []  # One table of several: only what it states is replaced.
    if row and not _has_header(operation):
        return lay_over(wording, operation, row, brought)
    if not brought:
        raise operation.not_found(wording, f"there is no row {operation.target.row}")
    return _by_place(wording, _among(operation, row), row)


def insert_row(wording: Wording, operation: Operation) -> Wording:
    keys = operation.keys_of_one_annex(wording)
    section = (operation.target.row or "").rpartition(".")[0]
    neighbours = list(spots(wording, keys, section)) if section else []
    if _has_header(operation):
        return _by_place(wording, _among(operation, neighbours), [])
    added = company_row(wording, operation)
    tables = (added,) if added else tuple(in_base_columns(wording, operation, table) for table in operation.tables)
    if not tables:
        raise NotAppliedError("the columns of the new row are not known", harmless=not keys)
    return _by_place(wording, _among(replace(operation, tables=tables), neighbours), [])


def _among(operation: Operation, neighbours: list[EntryCells]) -> Operation:
    return replace(operation, tables=tuple(in_its_section(table, neighbours) for table in operation.tables))


def _has_header(operation: Operation) -> bool:
    findings = [entry.origin.findings for table in operation.tables for entry in table.entries.values()]
    return bool(findings) and not any(finding.code == ASSUMED_HEADER for own in findings for finding in own)


def _by_place(wording: Wording, operation: Operation, row: list[EntryCells]) -> Wording:
    """The new row says itself what each figure is."""
    homes = [(_home(wording, operation, table, row), table) for table in operation.tables]
    restated = {(key, place) for key, table in homes for place in table.entries}
    periods = {place.period for _, place in restated}
    lines = {position(spot)[:-1] for spot in row if (spot.key, spot.entry.rate.place) in restated}
    # The same row number in a table for another period is not this row.
    dropped = [
        spot
        for spot in row
        if (spot.key, spot.entry.rate.place) not in restated
        and (position(spot)[:-1] in lines or any(spot.entry.rate.period.overlaps(one) for one in periods))
    ]
    _require_the_same_row(wording, operation, homes, row)
    result = operation.removing(wording, dropped)
    for key, table in homes:
        if key is None:
            result = with_tables(result, [table.headed(partial=False)])
            continue
        entries = dict(result[key].entries) if key in result else {}
        for place, new in table.entries.items():
            if place not in entries and (rivals := [one for one in entries if are_paid_together(one, place)]):
                touched = [spot for spot in spots(wording, [key]) if spot.entry.rate.place in rivals]
                raise NotAppliedError(f"the annex has another rate for {place} already", touched)
            entries[place] = _joined(entries.get(place), new, operation)
        result[key] = replace(wording[key], entries=entries)
    return result


def _require_the_same_row(
    wording: Wording, operation: Operation, homes: list[tuple[TableKey | None, TableInForce]], row: list[EntryCells]
) -> None:
    """A row that is read without the sections above it may pass for another row, or for none of the table's."""
    for key, table in homes:
        own = {spot.entry.rate.place.identity for spot in row if spot.key == key}
        if own and own.isdisjoint(place.identity for place in table.entries):
            others = [
                spot for spot in spots(wording, operation.keys(wording)) if spot.entry.rate.place in table.entries
            ]
            touched = {id(spot.entry): spot for spot in (*row, *others)}
            raise NotAppliedError("the new row is for other consumers than the old one", touched.values())
        is_unplaced = key is None and any(entry.rate.households == NO_CLASS_NAMED for entry in table.entries.values())
        if is_unplaced:
            raise NotAppliedError("whom the row is for is known only from its annex", harmless=not wording)


def _joined(old: RateEntry | None, new: RateEntry, operation: Operation) -> RateEntry:
    """The rate's prints in other rows stay, and must agree."""
    is_added = operation.amendment.action is Action.INSERT_ROW
    cells = (cell for cell in (old.cells if old else ()) if cell.value is not None)
    others = [cell for cell in cells if is_added or (cell.at.row_number and not cell.is_in(operation.target.row))]
    return replace(new, cells=(*others, *new.cells))


def _home(wording: Wording, operation: Operation, table: TableInForce, row: list[EntryCells]) -> TableKey | None:
    """The schedule that takes these rates; None where they are a new company's."""
    keys = operation.keys(wording)
    alike = [key for key in keys if same_form(wording[key].head, table.head)]
    if keys and not alike:
        raise NotAppliedError("the new row belongs to another form", row)
    if table.head.payer or table.head.payee:
        alike = [key for key in alike if parties_key(wording[key].head) == parties_key(table.head)]
    elif table.head.suppliers:
        alike = [key for key in alike if suppliers_key(wording[key].head) & suppliers_key(table.head)]
    alike = [key for key in alike if compatible(wording[key].head.vat_included, table.head.vat_included)] or alike
    alike = [key for key in alike if any(spot.key == key for spot in row)] or alike
    if len(alike) > 1:
        raise NotAppliedError("the new row fits several schedules of the annex", row)
    return alike[0] if alike else None
