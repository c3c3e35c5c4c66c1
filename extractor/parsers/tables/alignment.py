"""Which value column each figure of a row stands in."""

from collections.abc import Sequence

from extractor.parsers.tables.header import ValueColumn
from extractor.parsers.text.values import Value
from extractor.russian.numbers import means_no_rate, split_into


def columns_under(values: Sequence[Value], columns: Sequence[ValueColumn]) -> list[list[int]] | None:
    """By position, the value columns that each value covers; None unless each covers some and no two share one."""
    spans = [(index, one.in_grid.start, one.in_grid.stop) for index, one in enumerate(columns) if one.in_grid]
    starts = [value.cell.column for value in values if value.cell.colspan == 1]
    if len(starts) == len(values) and starts == [start for _, start, _ in spans]:
        return [[index] for index, _, _ in spans]  # The usual row has a figure in each column.
    covered = []
    for value in values:
        left = value.cell.column
        right = left + value.cell.colspan
        covered.append([index for index, start, stop in spans if left < stop and start < right])
    flat = [index for indexes in covered for index in indexes]
    return covered if all(covered) and len(set(flat)) == len(flat) else None


def as_many_values(values: list[Value], count: int) -> list[Value] | None:
    """Exactly that many values, reading a line of space-separated digits in the only way that gives them."""
    if len(values) == count:
        return values
    cell = values[0].cell
    if cell.rivals is not None or cell.column or any(value.cell.location != cell.location for value in values):
        return None
    pieces = split_into([value.text for value in values], count)
    return [Value(cell, piece, means_no_rate(piece), True) for piece in pieces] if pieces else None
