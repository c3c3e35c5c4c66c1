"""In text that is lined up with spaces, find the row that each cell belongs to.

A label that names several rows stands at their top or in their middle. It is given to the first of them.
"""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass, field
from itertools import groupby
from typing import TypeAlias

from extractor.readers.text.aligned_cells import AlignedCell

# In lines.
_OFF_CENTRE = 1.0
_CLEAR_LEAD = 0.9
"""By how much the best way to share rows among centred labels must beat the next best."""
_MOST_WAYS = 12
_OVERHANG = 3
"""In characters: how far left of its figures a short heading may end."""

_Chain: TypeAlias = "tuple[int, _Chain] | None"


@dataclass(eq=False)
class _AlignedFigures:
    top: int
    bottom: int
    cells: list[AlignedCell] = field(default_factory=list)


@dataclass
class AlignedRows:
    rows: list[list[AlignedCell]]
    is_sure: bool
    """False where the positions do not show which rows a label names."""
    has_centred_labels: bool


def aligned_rows(cells: list[AlignedCell], goes_on_from_tops: bool) -> AlignedRows:
    """With `goes_on_from_tops`, the first rows may belong to a label at the top of a row on the page before."""
    figures = _figure_rows([cell for cell in cells if cell.is_value])
    labels = [cell for cell in cells if not cell.is_value]
    if not figures:
        return AlignedRows(_by_lines(labels), True, False)
    first_value = min(cell.left for row in figures for cell in row.cells)
    headings = [cell for cell in labels if cell.right > first_value and cell.bottom < figures[0].top]
    header_end = max((cell.bottom for cell in headings), default=-1)
    header = [cell for cell in labels if cell.top <= header_end and cell.bottom < figures[0].top]
    body = _AlignedBody(figures, [cell for cell in labels if cell.top > header_end or cell.bottom >= figures[0].top])
    is_sure = body.place_labels(first_value, may_lack_first=goes_on_from_tops and not header)
    rows = [*_by_lines(body.sections), *(row.cells for row in figures)]
    rows.sort(key=lambda row: max(cell.top for cell in row if cell.is_value or not any(one.is_value for one in row)))
    # A heading may start left of the figures under it, so the names of columns end where the rows' labels do.
    label_ends = [cell.right for row in figures for cell in row.cells if cell.right <= first_value]
    names_end = (max(label_ends, default=first_value) + first_value) / 2
    ordered = [
        sorted(row, key=lambda cell: cell.left) for row in (*_header_rows(header, names_end, first_value), *rows)
    ]
    is_torn = any(cell.is_torn for cell in headings) or any(map(_has_a_loose_head, figures))
    return AlignedRows(ordered, is_sure and not is_torn, body.has_centred_labels)


def _figure_rows(values: list[AlignedCell]) -> list[_AlignedFigures]:
    rows: list[_AlignedFigures] = []
    for cell in values:
        if not rows or cell.top > rows[-1].bottom:
            rows.append(_AlignedFigures(cell.top, cell.bottom))
        rows[-1].cells.append(cell)
        rows[-1].bottom = max(rows[-1].bottom, cell.bottom)
    return rows


def _has_a_loose_head(row: _AlignedFigures) -> bool:
    """A digit or two above the line of the other figures is the start of one that wrapped."""
    values = [cell for cell in row.cells if cell.is_value]
    lowest = max(cell.top for cell in values)
    return any(cell.text.isdecimal() and cell.bottom < lowest for cell in values)


def _by_lines(cells: list[AlignedCell]) -> list[list[AlignedCell]]:
    """A row takes every cell that starts before one of its cells has ended."""
    rows: list[list[AlignedCell]] = []
    end = -1
    for cell in sorted(cells, key=lambda cell: cell.top):
        if not rows or cell.top > end or any(map(cell.overlaps, rows[-1])):
            rows.append([])
            end = cell.bottom
        rows[-1].append(cell)
        end = min(end, cell.bottom)
    return rows


def _header_rows(cells: list[AlignedCell], names_end: float, first_value: int) -> list[list[AlignedCell]]:
    """The names of the label columns reach down the whole header, and may stand level with any of its rows."""
    stubs = _by_lines(
        [cell for cell in cells if (cell.left + cell.right) / 2 < names_end or cell.right < first_value - _OVERHANG]
    )
    is_named = bool(stubs) and not any(cell.is_number or cell.text.isdecimal() for cell in stubs[0])
    names = stubs[0] if is_named else []
    names += [cell for row in stubs[1:2] for cell in row if is_named and _is_beside_names(cell, names, row)]
    rows = _by_lines([cell for cell in cells if cell not in names])
    is_above_names = bool(rows and names) and rows[0][0].left < max(cell.right for cell in names)
    return [row for row in ([names, *rows] if is_above_names or not rows else [[*names, *rows[0]], *rows[1:]]) if row]


def _is_beside_names(cell: AlignedCell, names: list[AlignedCell], row: list[AlignedCell]) -> bool:
    return not any(map(cell.overlaps, names)) and not any(one.is_number or one.text.isdecimal() for one in row)


class _AlignedBody:
    def __init__(self, figures: list[_AlignedFigures], labels: list[AlignedCell]) -> None:
        self._figures, self._labels = figures, labels
        self.sections: list[AlignedCell] = []
        self.has_centred_labels = False
        self._level: dict[AlignedCell, _AlignedFigures] = {}
        self._find_level_labels()

    def _rows_at(self, cell: AlignedCell) -> list[_AlignedFigures]:
        first = bisect_left(self._figures, cell.top, key=lambda row: row.bottom)
        return self._figures[first : bisect_right(self._figures, cell.bottom, key=lambda row: row.top)]

    def _find_level_labels(self) -> None:
        """A row is as tall as the label next to its figures. A number may stand at the top of that."""
        widest: dict[_AlignedFigures, list[AlignedCell]] = {}
        for cell in self._labels:
            if len(rows := self._rows_at(cell)) == 1:
                widest.setdefault(rows[0], []).append(cell)
        for row, cells in widest.items():
            inner = sorted(cells, key=lambda cell: ("/" not in cell.text[:8], cell.left))[-1]
            row.top, row.bottom = min(row.top, inner.top), max(row.bottom, inner.bottom)
        self._level = {cell: rows[0] for cell in self._labels if len(rows := self._rows_at(cell)) == 1}
        self._level |= {cell: row for row, cells in widest.items() for cell in cells}

    def place_labels(self, first_value: int, may_lack_first: bool) -> bool:
        """Whether every label's rows are known."""
        columns = _columns([cell for cell in self._level if cell.right <= first_value + 1])
        stubs: list[list[AlignedCell]] = [[] for _ in columns]
        apart: list[AlignedCell] = []
        counts = [len({self._level[cell] for cell in column}) for column in columns]
        extents = [(min(cell.left for cell in column), max(cell.right for cell in column)) for column in columns]
        is_numbered = any(
            count == len(self._figures) and one[0].is_number for count, one in zip(counts, columns, strict=True)
        )
        numbers = {cell.top for cell in self._labels if cell.is_number and cell not in self._level}
        for cell in self._labels:
            under = [at for at, (left, right) in enumerate(extents) if cell.left < right and left < cell.right]
            is_free = cell not in self._level and not self._rows_at(cell)
            has_number = any(line in numbers for line in range(cell.top, cell.bottom + 1))
            is_section = (
                cell.right > first_value + 1 or len(under) > 1 or any(counts[at] == len(self._figures) for at in under)
            )
            if is_free and (is_section or (has_number and (is_numbered or not cell.is_number))):
                self.sections.append(cell)
            elif len(under) == 1:
                stubs[under[0]].append(cell)
            elif cell in self._level:
                self._level[cell].cells.append(cell)
            else:
                apart.append(cell)
        self.sections += (cell for column in stubs for cell in column if self._numbers_a_section(cell))
        taken = set(self.sections)
        stubs = [[cell for cell in column if cell not in taken] for column in (*stubs, *_columns(apart))]
        outcomes = [self._place_column(column, may_lack_first) for column in stubs if column]
        return all(outcomes)

    def _numbers_a_section(self, cell: AlignedCell) -> bool:
        is_free = cell.is_number and cell not in self._level
        return is_free and any(other.is_level_with(cell.top, cell.bottom) for other in self._sections_near(cell.top))

    def _sections_near(self, line: int) -> list[AlignedCell]:
        index = bisect_right(self.sections, line, key=lambda cell: cell.top)
        return self.sections[max(index - 3, 0) : index]

    def _place_column(self, cells: list[AlignedCell], may_lack_first: bool) -> bool:
        breaks = sorted(cell.top for cell in self.sections)
        runs = {key: list(run) for key, run in groupby(self._figures, lambda row: bisect_right(breaks, row.top))}
        is_sure = True
        for key, group in groupby(
            sorted(cells, key=lambda cell: cell.top), lambda cell: bisect_right(breaks, cell.top)
        ):
            own, rows = list(group), runs.get(key, [])
            firsts = self._first_rows(own, rows, may_lack_first and rows[:1] == self._figures[:1])
            is_sure &= firsts is not None
            for cell, row in zip(own, firsts or map(self._level.get, own), strict=True):
                (row.cells if row else self.sections).append(cell)
        return is_sure

    def _first_rows(
        self, cells: list[AlignedCell], rows: list[_AlignedFigures], may_lack_first: bool
    ) -> list[_AlignedFigures | None] | None:
        """The row that each label of one column starts in. A section has none."""
        level = [self._level.get(cell) for cell in cells]
        if not rows or list(dict.fromkeys(level)) == rows:
            return level
        touched = [self._rows_at(cell)[:1] for cell in cells]
        if cells[0].bottom < rows[0].top:
            return level if all(row or not found for row, found in zip(level, touched, strict=True)) else None
        tops = [found[0] for cell, found in zip(cells, touched, strict=True) if found and cell.top >= found[0].top]
        from_top = len(set(tops)) == len(cells)
        centred = _centred(cells, rows)
        if (
            from_top
            and tops[0] is rows[0]
            and (centred in (None, tops) or len(cells) == 1 or cells[0].top == rows[0].top)
        ):
            return [*tops] if cells[0].top == rows[0].top or centred in (None, tops) else None
        if centred:
            self.has_centred_labels = True
            return [*centred]
        says_little = all(cell.is_number or "/" in cell.text[:8] for cell in cells)
        return [*tops] if from_top and (may_lack_first or says_little) else None


def _columns(cells: list[AlignedCell]) -> list[list[AlignedCell]]:
    columns: list[list[AlignedCell]] = []
    reach = 0
    for cell in sorted(cells, key=lambda cell: cell.left):
        if not columns or cell.left >= reach:
            columns.append([])
        columns[-1].append(cell)
        reach = max(reach, cell.right)
    return columns


def _centred(cells: list[AlignedCell], rows: list[_AlignedFigures]) -> list[_AlignedFigures] | None:
    """The first row of each label, if there is one clear way to put every label in the middle of its rows."""
    # For each count of rows used, the two best ways: their error, and a chain of the labels' first rows.
    ways: dict[int, list[tuple[float, _Chain]]] = {0: [(0, None)]}
    for cell in cells:
        following: dict[int, list[tuple[float, _Chain]]] = {}
        for start in (start for start in ways if start < len(rows)):
            bottom = cell.top + cell.bottom - rows[start].top
            first = bisect_left(rows, bottom - 2 * _OFF_CENTRE, lo=start, key=lambda row: row.bottom)
            for last in range(
                first, bisect_right(rows, bottom + 2 * _OFF_CENTRE, lo=start, key=lambda row: row.bottom)
            ):
                error = abs(rows[last].bottom - bottom) / 2
                following.setdefault(last + 1, []).extend((sum_ + error, (start, chain)) for sum_, chain in ways[start])
        best = sorted(following, key=lambda stop: min(error for error, _ in following[stop]))[:_MOST_WAYS]
        ways = {stop: sorted(following[stop], key=lambda way: way[0])[:2] for stop in best}
    found = ways.get(len(rows), [])
    if not found or (len(found) > 1 and found[1][0] - found[0][0] < _CLEAR_LEAD):
        return None
    firsts, chain = [], found[0][1]
    while chain:
        firsts.append(rows[chain[0]])
        chain = chain[1]
    return firsts[::-1]
