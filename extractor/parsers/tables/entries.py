"""Each figure of a table with all the facets that govern it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby, zip_longest
from typing import NamedTuple

from extractor.model.codes import Component, Voltage
from extractor.model.dimensions.voltage import VOLTAGES
from extractor.model.reading import Fit
from extractor.parsers.tables.alignment import as_many_values, columns_under
from extractor.parsers.tables.header import ValueColumn, columns_of_the_form
from extractor.parsers.tables.labels import NEUTRAL_KINDS, facets_of
from extractor.parsers.tables.walk import WalkedRow
from extractor.parsers.text.row_parts import is_placeholder, values_with_placeholders
from extractor.parsers.text.values import ROUBLES, Value
from extractor.parsers.vocabulary.facets import ILLEGIBLE_PERIOD, NO_FACETS, Facets, Heads

_SCALES_OF_ROUBLES = (1, 1000)
_VOLTAGE = frozenset(["voltage"])
_NOT_ON_EVERY_ROW = frozenset(("component", "aside", "vat", "zones", "zone", "tier", "household"))


class LabelledFigure(NamedTuple):
    value: Value | None
    """None in a damaged row, where the facets say only that the row has such a column."""
    facets: Facets
    column: ValueColumn


@dataclass
class FigureRow:
    walked: WalkedRow
    values: list[Value]
    entries: list[LabelledFigure]
    fit: Fit | None
    """None where every value stands in its own column."""


def figure_rows(walked_rows: list[WalkedRow], caption: Facets, partial: bool) -> Iterator[FigureRow]:
    kinds = frozenset().union(*(walked.facets.kinds for walked in walked_rows))
    lost_header = any(
        walked.row.is_scanned_grid and len(walked.columns) < 2 <= len(walked.row.values) for walked in walked_rows
    )
    for walked, values in _with_spills(_with_medium_voltages(walked_rows)):
        # Lost rows or a lost header may have held the label that this row lacks.
        lacks = walked.after_gap and kinds - walked.facets.over(caption).kinds - _NOT_ON_EVERY_ROW
        if not partial and (lacks or (lost_header and _has_bare_columns(walked))):
            unplaced = LabelledFigure(None, walked.facets.replace(span=ILLEGIBLE_PERIOD), ValueColumn(NO_FACETS))
            yield FigureRow(walked, values, [unplaced], Fit.LOOSE)
        else:
            yield _with_own_units(_figure_row(walked, values, partial), caption)


def _has_bare_columns(walked: WalkedRow) -> bool:
    return all(column.facets.kinds <= NEUTRAL_KINDS for column in walked.columns)


def _with_medium_voltages(walked_rows: list[WalkedRow]) -> list[WalkedRow]:
    """Down a table, a «СН» whose numeral is not read is known by the voltages before and after it."""
    between = {(Voltage.VN, Voltage.SN2): Voltage.SN1, (Voltage.SN1, Voltage.NN): Voltage.SN2}
    runs = [
        list(run) for _, run in groupby((one for one in walked_rows if one.row.values), lambda one: one.facets.voltage)
    ]
    known = {
        id(walked): voltage
        for before, run, after in zip(runs, runs[1:], runs[2:], strict=False)
        for (first, last), voltage in between.items()
        if (before[0].facets.voltage, run[0].facets.voltage, after[0].facets.voltage)
        == (first, Heads.MEDIUM_VOLTAGE, last)
        for walked in run
    }
    return [
        one._replace(facets=one.facets.replace(voltage=known[id(one)])) if id(one) in known else one
        for one in walked_rows
    ]


def _with_spills(walked_rows: list[WalkedRow]) -> list[tuple[WalkedRow, list[Value]]]:
    """Figures on a row with no label go on with the row above."""
    gathered: list[tuple[WalkedRow, list[Value]]] = []
    above: WalkedRow | None = None
    for walked in walked_rows:
        row = walked.row
        if row.values and above and above.row.labels and not row.labels and not row.number:
            gathered[-1][1].extend(row.values)
        elif row.values:
            gathered.append((walked, values_with_placeholders(row)))
            above = walked
        else:
            above = None
    return gathered


def _figure_row(walked: WalkedRow, values: list[Value], partial: bool) -> FigureRow:
    assumed = _assumed_columns(len(values)) if partial and not walked.columns and not walked.facets.voltage else ()
    columns = walked.columns or assumed or (ValueColumn(NO_FACETS),)
    spilled = len(values) > len(walked.row.values) and len(values) > len(values_with_placeholders(walked.row))
    under = None if spilled or not walked.row.has_columns else columns_under(values, columns)
    ordered = as_many_values(values, len(columns)) if walked.row.has_columns or assumed else None
    if walked.row.is_scanned_grid and walked.columns:
        ordered, periods = None, _periods(columns)
        if under:
            pairs = zip(values, under, strict=True)
            values = [one if len(indexes) == 1 or indexes in periods else _unconfirmed(one) for one, indexes in pairs]
    if under:
        covered = under
    elif ordered:
        values, covered = ordered, [[index] for index in range(len(columns))]
    else:
        entries = [LabelledFigure(None, column.facets.over(walked.facets), column) for column in columns]
        return FigureRow(walked, values, entries, Fit.LOOSE)
    periods = _periods(columns) if any(len(indexes) > 1 for indexes in covered) else []
    entries = [
        LabelledFigure(value, column.facets.over(walked.facets), column)
        for value, indexes in zip(values, covered, strict=True)
        for column in (_merged(columns, indexes, periods) if len(indexes) > 1 else (columns[indexes[0]],))
    ]
    is_displaced = spilled or walked.row.is_spilt
    return FigureRow(walked, values, entries, Fit.ASSUMED if assumed else Fit.DISPLACED if is_displaced else None)


def _unconfirmed(value: Value) -> Value:
    """A scanned cell across some of a period's columns has lost a ruling, so it is no one column's figure."""
    return value._replace(cell=replace(value.cell, rivals=()), blank=False)


def _with_own_units(row: FigureRow, caption: Facets) -> FigureRow:
    """A unit in the figure's own cell is the innermost. «₽» under a heading in kopecks leaves the row unresolved."""
    for index, entry in enumerate(row.entries if any(value.unit for value in row.values) else ()):
        own, stated = entry.value and entry.value.unit, entry.facets.unit or caption.unit
        if own and own is not ROUBLES:
            row.entries[index] = entry._replace(facets=entry.facets.replace(unit=own))
        elif own and stated and stated.scale not in (None, *_SCALES_OF_ROUBLES):
            return FigureRow(row.walked, row.values, [one._replace(value=None) for one in row.entries], Fit.LOOSE)
    return row


def _periods(columns: tuple[ValueColumn, ...]) -> list[list[int]]:
    """The runs of columns that differ only in voltage."""
    runs = groupby(enumerate(columns), key=lambda item: item[1].facets.without(_VOLTAGE))
    return [[index for index, _ in run] for _, run in runs]


def _merged(columns: tuple[ValueColumn, ...], indexes: list[int], periods: list[list[int]]) -> Iterator[ValueColumn]:
    """A cell across all the voltages of a period holds a rate that does not depend on voltage."""
    for period in periods:
        inside = [columns[index] for index in period if index in indexes]
        if len(inside) == len(period) > 1:
            yield inside[0]._replace(facets=inside[0].facets.replace(voltage=None))
        else:
            yield from inside


def _assumed_columns(count: int) -> tuple[ValueColumn, ...]:
    """The columns of the federal network form, for a row that an amendment restates without its header."""
    return columns_of_the_form((Heads.TOTAL, Voltage.VN1, *VOLTAGES)[-count // 2 :]) if count in (8, 12) else ()


def empty_rows(walked_rows: list[WalkedRow]) -> Iterator[FigureRow]:
    """The rows that name a rate and have no figures, with the columns of the nearest row that has some."""
    columns = next((walked.columns for walked in walked_rows if walked.row.values), ())
    for walked, below in zip_longest(walked_rows, walked_rows[1:]):
        columns = walked.columns if walked.row.values else columns
        if walked.is_unfilled or (
            not walked.row.values and _names_a_rate(walked) and not (below and _is_nested(below, walked))
        ):
            facets = facets_of(walked.labels)
            entries = [
                LabelledFigure(None, column.facets.over(facets), column)
                for column in columns or (ValueColumn(NO_FACETS),)
            ]
            yield FigureRow(walked, [], entries, None)


def _own_facets(walked: WalkedRow) -> Facets:
    return facets_of(walked.own_labels)


def _names_a_rate(walked: WalkedRow) -> bool:
    own = _own_facets(walked)
    is_leaf = own.zone or (isinstance(own.component, Component) and not own.zones)
    has_placeholder = any(map(is_placeholder, walked.row.labels))
    return bool(is_leaf and (own.unit or walked.row.number)) and not has_placeholder


def _is_nested(below: WalkedRow, walked: WalkedRow) -> bool:
    """Whether the row below belongs to this one, which is then a section."""
    number, next_number = walked.row.number, below.row.number
    if number and next_number and number != next_number:
        return next_number.startswith(number + ".") or (bool(below.row.values) and not _own_facets(below).component)
    return not _own_facets(below).kinds & _own_facets(walked).kinds & {"component", "zone"}
