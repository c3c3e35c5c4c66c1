"""A proposed header: which columns there are, and which cells stand over each."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby, pairwise

from extractor.parsers.grids.bands import HeaderCell
from extractor.parsers.grids.meanings import meaning_of, telling_kinds, unit_fits
from extractor.parsers.grids.nesting import Column, Columns, nestings
from extractor.parsers.tables.header import read_band
from extractor.parsers.tables.labels import NEUTRAL_KINDS
from extractor.parsers.vocabulary.facets import Facets
from extractor.readers.document import Geometry

FIRST_VALUE_COLUMN = 2
"""Where the text gives no positions, a row's number gets column 0 and its labels share column 1."""

HeaderRow = list[HeaderCell]


@dataclass
class Plan:
    rows: list[HeaderRow] = field(default_factory=list)
    columns: Columns = (Column(),)
    printed: list[range] | None = None
    """The positions of the columns in the text, where it keeps positions."""
    is_sure: bool = True
    """False where the header rows do not fit together, or fit in several ways."""

    @cached_property
    def positions(self) -> list[range]:
        first = FIRST_VALUE_COLUMN
        return self.printed or [range(first + index, first + index + 1) for index in range(len(self.columns))]

    @cached_property
    def periods(self) -> list[range]:
        """The runs of columns that differ only in voltage."""
        runs = groupby(range(len(self.columns)), key=lambda at: self.columns[at].facets.without(frozenset({"voltage"})))
        return [range(run[0], run[-1] + 1) for run in (list(indexes) for _, indexes in runs)]

    @property
    def meanings(self) -> list[tuple[Facets, frozenset[str]]]:
        return [column.meaning for column in self.columns]

    @property
    def is_distinct(self) -> bool:
        return len(set(self.meanings)) == len(self.columns)

    @property
    def is_even(self) -> bool:
        """Whether every column has headings of the same kinds."""
        return self.is_distinct and len({telling_kinds(column.facets) for column in self.columns}) == 1

    @property
    def has_fitting_units(self) -> bool:
        return all(unit_fits(column.facets) for column in self.columns)

    @cached_property
    def spans(self) -> dict[tuple[int, int], range]:
        """The positions that each header cell covers, by its row and its place in that row."""
        spans: dict[tuple[int, int], range] = {}
        for column, position in zip(self.columns, self.positions, strict=True):
            for heading in column.headings:
                spans[heading] = range(spans.get(heading, position).start, position.stop)
        return spans

    def kept_beside(self, new: Sequence[HeaderRow]) -> list[HeaderRow]:
        """A later row of the same kind, such as the next year's periods, replaces an earlier one."""
        roles = frozenset().union(*map(role_of_row, new))
        return [row for row in self.rows if len(row) > 1 and role_of_row(row) and not role_of_row(row) & roles]


def role_of_row(row: HeaderRow) -> frozenset[str]:
    kinds = frozenset().union(*(telling_kinds(cell.label.facets) for cell in row))
    return kinds - NEUTRAL_KINDS or kinds


def by_order(rows: list[HeaderRow]) -> Iterator[Plan]:
    bands = tuple(tuple(map(meaning_of, read_band([cell.label for cell in row]))) for row in rows)
    return (Plan(rows, columns) for columns in nestings(bands))


def side_by_side(rows: list[HeaderRow]) -> Plan:
    """For rows that fit together in no way: the longest shows which rates are left unresolved."""
    longest = max(range(len(rows)), key=lambda index: (not role_of_row(rows[index]) <= NEUTRAL_KINDS, len(rows[index])))
    headings = (meaning_of(cell.label) for cell in rows[longest])
    return Plan(rows, tuple(Column().under(one, longest, at) for at, one in enumerate(headings)), is_sure=False)


def by_position(rows: list[HeaderRow]) -> Plan | None:
    """In delimited text a heading reaches to the next one, but not past the end of the heading above it."""
    if not rows or any(cell.row.geometry is Geometry.ORDER for row in rows for cell in row):
        return None
    bands = [read_band([cell.label for cell in row]) for row in rows]
    edges = sorted({label.start for band in bands for label in band})
    positions = [range(*pair) for pair in pairwise([*edges, max(band[-1].end for band in bands)])]
    columns = [Column()] * len(positions)
    for index, band in enumerate(bands):
        parents = [row for row in rows[:index] if len(row) <= len(band) or role_of_row(row) & role_of_row(rows[index])]
        stops = {cell.label.start for row in parents for cell in row}
        starts = {label.start: at for at, label in enumerate(band)}
        current = None
        for place, edge in enumerate(edges):
            current = starts.get(edge, None if edge in stops else current)
            if current is not None:
                columns[place] = columns[place].under(meaning_of(band[current]), index, current)
    kept = [
        (column, position)
        for column, position in zip(columns, positions, strict=True)
        if not bands[column.headings[-1][0]][column.headings[-1][1]].names_column
    ]
    return Plan(rows, tuple(column for column, _ in kept), [position for _, position in kept]) if kept else None
