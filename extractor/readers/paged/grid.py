"""From rulings to grids of cells with their spans."""

from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise
from math import inf
from operator import ge, itemgetter
from typing import NamedTuple

from extractor import limits
from extractor.readers.document import Box
from extractor.readers.paged.layout import PageGrid, Slot

SHORTEST_RULE = 4.0
OPEN_SIDE = 6.0
"""Rules that stick out this far past the last crossing one bound a row or column with no rule of its own."""


class Rule(NamedTuple):
    """A level or upright stroke: where it lies across its direction, and its two ends."""

    at: float
    start: float
    end: float


_Stroke = tuple[float, float, float]
"""The fields of a rule, in a plain tuple because a browser draws each side of each cell by itself."""


class Tolerance(NamedTuple):
    snap: float = 2.6
    """Parallel strokes this close are one rule, as in a double border."""
    reach: float = 2.6
    """A gap this long in a rule, or between its end and a crossing rule, is closed."""
    cover: float = 0.8
    """The share of a cell's side that must be drawn."""
    exact_ends: bool = True
    """Whether upright rules that end together mark the edge of a row, though no level rule does."""


def find_grids(strokes: Iterable[Box], tolerance: Tolerance) -> list[PageGrid]:
    """The tables that thin boxes draw. A lone frame or an underline is none."""
    level: list[_Stroke] = []
    upright: list[_Stroke] = []
    for left, top, right, bottom in strokes:
        if right - left >= bottom - top:
            level.append(((top + bottom) / 2, left, right))
        else:
            upright.append(((left + right) / 2, top, bottom))
    if not upright:
        return []
    groups = _connected(_merged(level, tolerance), _merged(upright, tolerance), tolerance.reach)
    grids = (_grid(across, down, tolerance) for across, down in groups)
    return sorted((grid for grid in grids if len(grid.slots) > 1), key=lambda grid: grid.ys[0])


def _merged(strokes: list[_Stroke], tolerance: Tolerance) -> list[Rule]:
    """Strokes on one line joined into whole rules, sorted by position."""
    strokes, merged = sorted(strokes), []
    first, reach = 0, tolerance.reach
    while first < len(strokes):
        stop = bisect_right(strokes, (strokes[first][0] + tolerance.snap, inf), first + 1)
        band, first = strokes[first:stop], stop
        at = band[0][0]
        if at != band[-1][0]:
            at = max(band, key=lambda stroke: stroke[2] - stroke[1])[0]
            band.sort(key=itemgetter(1))
        _, start, end = band[0]
        for _, next_start, next_end in band:
            if next_start > end + reach:
                merged.append(Rule(at, start, end))
                start = next_start
            if next_end > end:
                end = next_end
        merged.append(Rule(at, start, end))
    return [rule for rule in merged if rule.end - rule.start >= SHORTEST_RULE]


def _connected(level: list[Rule], upright: list[Rule], reach: float) -> list[tuple[list[Rule], list[Rule]]]:
    """The rules of each table. Upright rules of one height belong together even if nothing crosses them."""
    limits.CELLS.enforce(len({rule.at for rule in level}) * len({rule.at for rule in upright}))
    parents = list(range(len(upright)))

    def root(index: int) -> int:
        while parents[index] != index:
            parents[index] = parents[parents[index]]
            index = parents[index]
        return index

    positions = [rule.at for rule in upright]
    tops, bottoms = [rule.start - reach for rule in upright], [rule.end + reach for rule in upright]
    tops_in_order, bottoms_in_order = sorted(tops), sorted(bottoms)
    attached = []
    # Level rules of one width cross the same upright ones, until one of those begins or ends.
    crossings: dict[tuple[int, ...], list[int]] = {}
    for rule in level:
        at, start, end = rule
        first, stop = bisect_left(positions, start - reach), bisect_right(positions, end + reach)
        alike = first, stop, bisect_right(tops_in_order, at), bisect_left(bottoms_in_order, at)
        if (crossed := crossings.get(alike)) is None:
            crossed = crossings[alike] = [index for index in range(first, stop) if tops[index] <= at <= bottoms[index]]
            for index in crossed[1:]:
                parents[root(index)] = root(crossed[0])
        if crossed:
            attached.append((rule, crossed[0]))
    by_start = sorted(range(len(upright)), key=lambda index: upright[index].start)
    for one, other in pairwise(by_start):
        if upright[other].start - upright[one].start <= reach and abs(upright[other].end - upright[one].end) <= reach:
            parents[root(other)] = root(one)
    groups: dict[int, tuple[list[Rule], list[Rule]]] = defaultdict(lambda: ([], []))
    for index, rule in enumerate(upright):
        groups[root(index)][1].append(rule)
    for rule, index in attached:
        groups[root(index)][0].append(rule)
    return [(across, down) for across, down in groups.values() if len(down) > 1]


def _edges(rules: list[Rule], crossing: list[Rule], reach: float) -> list[float]:
    edges = sorted({rule.at for rule in rules})
    if len(crossing) > 1:
        # The second farthest end, so that one stray stroke opens no row.
        first, last = sorted(rule.start for rule in crossing)[1], sorted(rule.end for rule in crossing)[-2]
        if not edges or first < edges[0] - OPEN_SIDE - reach / 2:
            edges.insert(0, first)
        if last > edges[-1] + OPEN_SIDE + reach / 2:
            edges.append(last)
    return edges


def _walls(rules: list[Rule], edges: list[float], steps: list[float], tolerance: Tolerance) -> list[list[bool]]:
    """For each edge, which of the steps along it are drawn."""
    lengths = [end - start for start, end in pairwise(steps)]
    count = len(lengths)
    needed = [min(length * tolerance.cover, max(length - 3, 1)) for length in lengths]

    def walls_of(extents: Iterable[tuple[float, float]]) -> list[bool]:
        drawn = [0.0] * count
        for start, end in extents:
            first, stop = bisect_right(steps, start, 1) - 1, bisect_left(steps, end, 0, count)
            if first < stop:
                # Rules on one line do not overlap, so only the steps at a rule's ends can be shared.
                drawn[first + 1 : stop - 1] = lengths[first + 1 : stop - 1]
                for step in {first, stop - 1}:
                    drawn[step] += min(end, steps[step + 1]) - max(start, steps[step])
        return list(map(ge, drawn, needed))

    on_edge: dict[float, list[tuple[float, float]]] = defaultdict(list)
    for at, start, end in rules:
        on_edge[at].append((start, end))
    drawings = [tuple(on_edge[edge]) for edge in edges]
    # Most edges of a table are drawn just as some other one is.
    walls = {extents: walls_of(extents) for extents in set(drawings)}
    return [walls[extents] for extents in drawings]


def _grid(level: list[Rule], upright: list[Rule], tolerance: Tolerance) -> PageGrid:
    xs, ys = _edges(upright, level, tolerance.reach), _edges(level, upright, tolerance.reach)
    if len(xs) < 2 or len(ys) < 2:
        return PageGrid(xs, ys, [])
    if tolerance.exact_ends and (implied := _implied(upright, ys)):
        level, ys = level + [Rule(y, xs[0], xs[-1]) for y in implied], sorted(ys + implied)
    xs, sides = _used(xs, _walls(upright, xs, ys, tolerance))
    used_ys, floors = _used(ys, _walls(level, ys, xs, tolerance))
    return grid_of_walls(xs, used_ys, floors, sides if used_ys == ys else _walls(upright, xs, used_ys, tolerance))


def _implied(upright: list[Rule], ys: list[float]) -> list[float]:
    ends = Counter(round(end) for rule in upright for end in rule[1:])
    found: list[float] = []
    for end in sorted(end for end, count in ends.items() if count > 1 and ys[0] < end < ys[-1]):
        after = bisect_left(ys, end)
        if min(end - max([ys[after - 1], *found[-1:]]), ys[after] - end) > OPEN_SIDE:
            found.append(end)
    return found


def _used(edges: list[float], walls: list[list[bool]]) -> tuple[list[float], list[list[bool]]]:
    """The outer edges, and those that have a wall somewhere."""
    kept = [index for index, wall in enumerate(walls) if any(wall) or index in (0, len(walls) - 1)]
    return [edges[index] for index in kept], [walls[index] for index in kept]


def grid_of_walls(xs: list[float], ys: list[float], floors: list[list[bool]], sides: list[list[bool]]) -> PageGrid:
    """Grow each cell to the right and down until it meets a wall: `floors[y][column]`, `sides[x][row]`."""
    rows, columns = len(ys) - 1, len(xs) - 1
    grid = PageGrid(xs, ys, [])
    free_from = [0] * columns
    for row, (top, below) in enumerate(pairwise(ys)):
        roof, floor = floors[row], floors[row + 1]
        for column in range(columns):
            if free_from[column] > row:
                continue
            right = column + 1
            if floor[column] and sides[right][row]:
                grid.slots.append(Slot(row, column, 1, 1, (xs[column], top, xs[right], below), [], not roof[column]))
                continue
            bottom = row + 1
            while right < columns and not sides[right][row] and free_from[right] <= row:
                right += 1
            while bottom < rows and not any(floors[bottom][column:right]):
                if any(sides[x][bottom] != (x in (column, right)) for x in range(column, right + 1) if 0 < x < columns):
                    break
                bottom += 1
            free_from[column:right] = [bottom] * (right - column)
            grid.faults += bottom < rows and not all(floors[bottom][column:right])
            box = xs[column], top, xs[right], ys[bottom]
            grid.slots.append(Slot(row, column, bottom - row, right - column, box, [], not roof[column]))
    return grid


def undrawn_sides(grid: PageGrid) -> Iterator[Box]:
    """Where the grid's lines would run through its merged cells, step by step."""
    for slot in grid.slots:
        xs = grid.xs[slot.column : slot.column + slot.colspan + 1]
        ys = grid.ys[slot.row : slot.row + slot.rowspan + 1]
        yield from ((x, top, x, bottom) for x in xs[1:-1] for top, bottom in pairwise(ys))
        yield from ((left, y, right, y) for y in ys[1:-1] for left, right in pairwise(xs))


class SlotFinder:
    """The cell of a grid at a point."""

    def __init__(self, grid: PageGrid) -> None:
        self._xs, self._ys = grid.xs, grid.ys
        self._places = [[0] * (len(grid.xs) - 1) for _ in grid.ys[1:]]
        for index, slot in enumerate(grid.slots):
            if slot.rowspan == slot.colspan == 1:
                self._places[slot.row][slot.column] = index
                continue
            for row in self._places[slot.row : slot.row + slot.rowspan]:
                row[slot.column : slot.column + slot.colspan] = [index] * slot.colspan

    def at(self, x: float, y: float) -> int | None:
        xs, ys = self._xs, self._ys
        if xs[0] <= x < xs[-1] and ys[0] <= y < ys[-1]:
            return self._places[bisect_right(ys, y) - 1][bisect_right(xs, x) - 1]
        return None
