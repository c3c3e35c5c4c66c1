"""Turn a table that has the days across and the hours down, so that it reads like the federal form's."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise, takewhile

from extractor.parsers.price_list.hourly import FEWEST_HOURS, day_named, split_cells
from extractor.parsers.text.rows import Row
from extractor.readers.document import Cell, Geometry
from extractor.russian.hours import hour_number, interval_hour
from extractor.russian.letters import fold

_SHORTEST_MONTH = 28
_MOST_ROWS = 26
"""The 24 hours, with a line that numbers the columns and one to spare."""


def with_days_down(rows: list[Row]) -> Iterator[Row]:
    """Each cell keeps its own location."""
    index = 0
    while index < len(rows):
        row, days = rows[index], _day_cells(rows[index])
        body = list(takewhile(_starts_with_an_hour, rows[index + 1 : index + _MOST_ROWS])) if days else []
        if len(body) >= FEWEST_HOURS and _are_days(days, body):
            yield from _turned(row, days, body)
            index += len(body)
        else:
            yield row
        index += 1


def _day_cells(row: Row) -> list[Cell]:
    """Empty unless the row's labels count up as days do."""
    cells = split_cells(row)
    if len(cells) < FEWEST_HOURS or "," in cells[-2].text:
        return []
    days = [cell for cell in cells if len(cell.text) < 25 and day_named(cell.text)[0]]
    numbers = [day_named(cell.text)[0] or 0 for cell in days]
    steps = sum(after == before + 1 for before, after in pairwise(numbers))
    return days if len(days) >= max(FEWEST_HOURS, len(cells) - 2) and steps >= len(days) - 3 else []


def _starts_with_an_hour(row: Row) -> bool:
    cells = split_cells(row)
    label = fold(cells[0].text)
    return len(cells) > 2 and (interval_hour(label) is not None or hour_number(label) is not None)


def _are_days(days: list[Cell], body: list[Row]) -> bool:
    """«1 … 24» over rows «1, 2, 3 …» are hours over days."""
    number, printed = day_named(days[-1].text)
    has_clock = not split_cells(body[0])[0].text.isdecimal() and not day_named(split_cells(body[0])[0].text)[0]
    return has_clock or printed is not None or (number or 0) >= _SHORTEST_MONTH


def _turned(header: Row, days: list[Cell], body: list[Row]) -> Iterator[Row]:
    if words := [cell for cell in split_cells(header) if cell not in days]:
        yield Row(words, header.geometry)
    columns: list[list[Cell]] = [[_at(day, 0)] for day in days]
    for hour, row in enumerate(body, 1):
        figures = split_cells(row)[1:]
        if len(figures) != len(days):
            # Only real columns can tell which day lacks its figure.
            by_column = {cell.column: cell for cell in figures if len(row.cells) > 1}
            pairs = [(column, by_column.get(day.column)) for column, day in zip(columns, days, strict=True)]
        else:
            pairs = list(zip(columns, figures, strict=True))
        for column, cell in pairs:
            column += [_at(cell, hour)] if cell else []
    yield Row([_at(split_cells(row)[0], hour) for hour, row in enumerate(body, 1)], Geometry.SPANS)
    yield from (Row(column, Geometry.SPANS) for column in columns)


def _at(cell: Cell, column: int) -> Cell:
    return replace(cell, column=column, colspan=1, rowspan=1)
