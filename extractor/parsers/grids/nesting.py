"""The ways in which header rows can stand under each other, when only the order of their cells is known.

«I полугодие | II полугодие» over «ВН | НН | ВН | НН» makes four columns, because each half-year must get the same
voltages. «Двухставочный | Одноставочный» over «содержание | потери» makes three, because only the first has parts.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby, islice, permutations
from typing import NamedTuple

from extractor.parsers.grids.meanings import Meaning, agrees, is_side_column, narrows, parts_expected
from extractor.parsers.tables.labels import NEUTRAL_KINDS
from extractor.parsers.vocabulary.facets import NO_FACETS, Facets

MOST_COLUMNS = 120
_MOST_STEPS = 3000
_MOST_ORDERS = 24
_MOST_WAYS = 8


class Column(NamedTuple):
    """A value column, or a heading that later rows may still divide."""

    facets: Facets = NO_FACETS
    notes: tuple[str, ...] = ()
    headings: tuple[tuple[int, int], ...] = ()
    """The header row and the place in it of each cell above the column."""

    @property
    def meaning(self) -> tuple[Facets, frozenset[str]]:
        return self.facets, frozenset(self.notes)

    def under(self, heading: Meaning, band: int, index: int) -> "Column":
        notes = (*self.notes, heading.note) if heading.note else self.notes
        return Column(heading.facets.over(self.facets), notes, (*self.headings, (band, index)))


Columns = tuple[Column, ...]


class _Way(NamedTuple):
    irregularities: int
    columns: Columns


class _Steps:
    """One count for all the searches of a header, or their limits would multiply."""

    taken = 0

    @property
    def are_spent(self) -> bool:
        return self.taken > _MOST_STEPS


@lru_cache(maxsize=512)
def nestings(bands: tuple[tuple[Meaning, ...], ...]) -> tuple[Columns, ...]:
    """The most regular ways, in each of which no two columns mean the same."""
    if any(len(band) > MOST_COLUMNS for band in bands):
        return ()
    dividing = [index for index, band in enumerate(bands) if _divides(band)]
    ways: list[_Way] = []
    steps = _Steps()
    # A row of periods may be printed below the voltages that it spans, so other orders are tried as well.
    for order in islice(permutations(dividing), _MOST_ORDERS):
        ways += _in_order(bands, order, steps)
        if steps.are_spent:
            return ()  # A search that was cut short may have missed a rival.
        if any(way.irregularities == 0 for way in ways):
            break
    finished = []
    for way in _most_regular(ways):
        columns: Columns | None = way.columns
        for index, band in enumerate(bands):
            if columns and index not in dividing:
                columns = _laid_over(columns, band, index)
        if columns and len({column.meaning for column in columns}) == len(columns):
            finished.append(columns)
    return tuple(finished)


def _divides(band: Sequence[Meaning]) -> bool:
    """A row of units, or one that says the same over every column, only follows the columns that others make."""
    return len(set(band)) > 1 and any(heading.note or heading.facets.kinds - {"unit"} for heading in band)


def _most_regular(ways: list[_Way]) -> list[_Way]:
    least = min((way.irregularities for way in ways), default=0)
    return [way for way in ways if way.irregularities == least]


def _in_order(bands: Sequence[Sequence[Meaning]], order: Sequence[int], steps: _Steps) -> list[_Way]:
    ways = [_Way(0, (Column(),))]
    for index in order:
        ways = [
            _Way(way.irregularities + divided.irregularities, divided.columns)
            for way in ways
            for divided in _HeaderSharing(way.columns, bands[index], index, steps).ways()
        ]
        if len(ways) > _MOST_WAYS:
            return []
    return ways


class _HeaderSharing:
    """Shares the cells of one header row among the columns above it, from left to right."""

    def __init__(self, parents: Columns, band: Sequence[Meaning], index: int, steps: _Steps) -> None:
        self._parents, self._band, self._index, self._steps = parents, band, index, steps
        kinds = [parent.facets.kinds for parent in parents]
        by_kinds = {own: [_news(child, own) for child in band] for own in set(kinds)}
        self._news = [by_kinds[own] for own in kinds]

    def ways(self) -> list[_Way]:
        for allowed in (0, len(self._parents)):
            found = [_Way(cost, self._columns(sizes)) for cost, sizes in self._sizes((), 0, allowed, None)]
            if found:
                return _most_regular(found)
        return []

    def _sizes(
        self, sizes: tuple[int, ...], start: int, allowed: int, pattern: tuple[Meaning, ...] | None
    ) -> Iterator[tuple[int, tuple[int, ...]]]:
        """How many cells each parent gets, with the count of irregularities. `pattern` is what the first one got."""
        self._steps.taken += 1
        if len(sizes) == len(self._parents) or self._steps.are_spent:
            yield from [(0, sizes)] if (len(sizes), start) == (len(self._parents), len(self._band)) else []
            return
        parent, news = self._parents[len(sizes)], self._news[len(sizes)]
        for stop in range(start, self._furthest(parent, start) + 1):
            children = self._band[start:stop]
            new = tuple(filter(None, news[start:stop]))
            cost = self._irregularity(parent, children, new, pattern)
            if cost is not None and cost <= allowed:
                for rest, found in self._sizes((*sizes, stop - start), stop, allowed - cost, pattern or new or None):
                    yield cost + rest, found

    def _furthest(self, parent: Column, start: int) -> int:
        """The cells under one heading agree with it, and differ from each other."""
        seen: set[Meaning] = set()
        for stop in range(start, len(self._band)):
            child = self._band[stop]
            if child in seen or not agrees(child.facets, parent.facets):
                return stop
            seen.add(child)
        return len(self._band)

    def _irregularity(
        self, parent: Column, children: Sequence[Meaning], new: tuple[Meaning, ...], pattern: tuple[Meaning, ...] | None
    ) -> int | None:
        """None where no table is laid out so."""
        if not children:
            return 0 if self._needs_nothing(parent) else 1
        if expected := parts_expected(parent.facets, children):
            return 0 if len(children) == expected else None
        if not new or pattern is None or new == pattern:
            return 0
        if len(new) == len(pattern) == 1 and len(self._band) == len(self._parents) and not new[0].facets.kinds:
            return 0  # Words that no form knows may go on with the heading above them.
        return 1 if set(new) <= set(pattern) or set(pattern) <= set(new) else None

    def _needs_nothing(self, parent: Column) -> bool:
        """Whether the heading can reach down past this row, as «Одноставочный тариф» does beside two parts."""
        if any(narrows(child.facets, parent.facets) for child in self._band):
            return False
        has_said_it = any((child.facets.kinds - NEUTRAL_KINDS - {"year"}) & parent.facets.kinds for child in self._band)
        return has_said_it or (len(self._parents) > 1 and is_side_column(parent.facets))

    def _columns(self, sizes: tuple[int, ...]) -> Columns:
        columns, start = [], 0
        for parent, size in zip(self._parents, sizes, strict=True):
            indexes = range(start, start + size)
            columns += [parent.under(self._band[index], self._index, index) for index in indexes] or [parent]
            start += size
        return tuple(columns)


def _news(child: Meaning, of_parent: frozenset[str]) -> Meaning | None:
    """What a child adds that a parent with these kinds of facet does not already decide."""
    if (child.facets.kinds - NEUTRAL_KINDS) & of_parent:
        return None
    new = child._replace(facets=child.facets.replace(unit=None))
    return new if new.note or new.facets.kinds else None


def _laid_over(columns: Columns, band: Sequence[Meaning], index: int) -> Columns | None:
    """A cell for each column, for each cell of another row, for equal shares, or for each column without a unit."""
    count, choices = len(band), []
    if count == len(columns) or (len(set(band)) == 1 and len(columns) % count == 0):
        choices.append([place * count // len(columns) for place in range(len(columns))])
    for other in sorted({number for column in columns for number, _ in column.headings}):
        above = [[heading for heading in column.headings if heading[0] <= other] for column in columns]
        places = [place for place, (_, run) in enumerate(groupby(above)) for _ in run]
        if places[-1] == count - 1:
            choices.append(places)
    for places in choices[:1]:
        pairs = zip(columns, (band[at].facets.unit for at in places), strict=True)
        if any(unit and column.facets.unit not in (None, unit) for column, unit in pairs) and count < len(columns):
            break  # These units are only those of the columns that have none.
        return tuple(column.under(band[at], index, at) for column, at in zip(columns, places, strict=True))
    if not any(heading.facets.kinds or heading.note for heading in band):
        return columns if count < len(columns) else None
    lacking = {place: at for at, place in enumerate(p for p, column in enumerate(columns) if not column.facets.unit)}
    if len(lacking) != count:
        return None
    return tuple(
        column.under(band[lacking[place]], index, lacking[place]) if place in lacking else column
        for place, column in enumerate(columns)
    )
