"""In a table without rulings, find the labels that stand in the middle of the rows that they name."""

from itertools import groupby

from extractor.readers.paged.layout import LONE_PRICE, Grid, Line, Slot

OFF_CENTRE = 0.8
"""In font sizes."""


def span_centred_labels(grid: Grid) -> None:
    """Otherwise the rows above a company's name would pass for the previous company's."""
    prices = [slot for slot in grid.slots if any(LONE_PRICE.fullmatch(line.text) for line in slot.lines)]
    priced = {slot.row for slot in prices}
    for is_priced, stretch in groupby(range(len(grid.ys) - 1), priced.__contains__):
        rows = list(stretch)
        for column in range(min(slot.column for slot in prices) if is_priced else 0):
            _span_column(grid, column, range(rows[0], rows[-1] + 1))


def _span_column(grid: Grid, column: int, rows: range) -> None:
    slots = [slot for slot in grid.slots if slot.row in rows and slot.column <= column < slot.column + slot.colspan]
    if not slots or slots[0].row == rows.start or any(slot.colspan > 1 for slot in slots):
        return
    labels: list[list[Line]] = []
    for line in (line for slot in slots for line in slot.lines):
        if labels and line.box[1] - labels[-1][-1].box[3] < 0.5 * line.size:
            labels[-1].append(line)
        else:
            labels.append([line])
    ys, start, tall = grid.ys, rows.start, []
    for lines in labels:
        middle = (lines[0].box[1] + lines[-1].box[3]) / 2
        offsets = {stop: abs((ys[start] + ys[stop]) / 2 - middle) for stop in range(start + 1, rows.stop + 1)}
        stop = min(offsets, key=offsets.__getitem__, default=start)
        if stop == start or offsets[stop] > OFF_CENTRE * lines[0].size:
            return
        tall.append(
            Slot(start, column, stop - start, 1, (grid.xs[column], ys[start], grid.xs[column + 1], ys[stop]), lines)
        )
        start = stop
    replaced = set(map(id, slots))
    kept = [slot for slot in grid.slots if id(slot) not in replaced]
    grid.slots = sorted(kept + tall, key=lambda slot: (slot.row, slot.column))
