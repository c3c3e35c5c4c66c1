"""In a table without rulings, find the rows that each label names: it stands at their top or in their middle."""

from bisect import bisect_right
from itertools import groupby

from extractor.readers.paged.layout import LONE_PRICE, Line, PageGrid, Slot

OFF_CENTRE = 0.8
"""In font sizes."""

LabelLines = list[Line]


def place_labels(grid: PageGrid, column: int, labels: list[LabelLines]) -> None:
    """Labels that fit neither way name only the row that they stand in, and count as faults."""
    priced = {slot.row for slot in grid.slots if LONE_PRICE.fullmatch(slot.lines[-1].text)}
    xs, ys = grid.xs, grid.ys
    for is_priced, stretch in groupby(range(len(ys) - 1), priced.__contains__):
        rows = list(stretch)
        own = [label for label in labels if rows[0] <= _row_at(_middle(label), ys) <= rows[-1]]
        spans = _centred(own, ys, rows) or _from_top(own, ys, rows) if is_priced else None
        if spans is None:
            grid.faults += bool(own)
            spans = [(row := _row_at(_middle(label), ys), row + 1) for label in own]
        for label, (start, stop) in zip(own, spans, strict=True):
            box = xs[column], ys[start], xs[column + 1], ys[stop]
            grid.slots.append(Slot(start, column, stop - start, 1, box, label))


def _middle(label: LabelLines) -> float:
    return (label[0].box[1] + label[-1].box[3]) / 2


def _row_at(y: float, ys: list[float]) -> int:
    return bisect_right(ys, y, 1, len(ys) - 1) - 1


def _centred(labels: list[LabelLines], ys: list[float], rows: list[int]) -> list[tuple[int, int]] | None:
    spans: list[tuple[int, int]] = []
    start = rows[0]
    for label in labels:
        offsets = {stop: abs((ys[start] + ys[stop]) / 2 - _middle(label)) for stop in range(start + 1, rows[-1] + 2)}
        stop = min(offsets, key=offsets.__getitem__, default=start)
        # The last label may be cut by the end of the page, and so stand off the middle of the rows that remain.
        if label is labels[-1] and spans and offsets and spans[-1][1] - spans[-1][0] >= rows[-1] + 1 - start:
            stop = rows[-1] + 1
        elif stop == start or offsets[stop] > OFF_CENTRE * label[0].size:
            return None
        spans.append((start, stop))
        start = stop
    return spans if start > rows[-1] else None


def _from_top(labels: list[LabelLines], ys: list[float], rows: list[int]) -> list[tuple[int, int]] | None:
    starts = [_row_at(_middle(label[:1]), ys) for label in labels]
    if starts[:1] != rows[:1] or len(set(starts)) < len(starts):
        return None
    return list(zip(starts, [*starts[1:], rows[-1] + 1], strict=True))
