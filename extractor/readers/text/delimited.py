"""Tables whose cells are separated by tabs or pipes."""

from collections.abc import Iterable

from extractor.readers.document import Cell, Geometry, Location, Table
from extractor.readers.text.lines import Line
from extractor.readers.text.markup import without_markup


def geometry_of(lines: list[Line]) -> Geometry:
    """Rows of unequal length with never an empty cell come from a converter that drops merged and empty cells."""
    equal = len({len(line.cells) for line in lines}) == 1
    keeps_gaps = any(not cell.strip() for line in lines for cell in line.cells)
    return Geometry.COLUMNS if equal or keeps_gaps else Geometry.ORDER


def delimited_table(lines: Iterable[Line], number: int, geometry: Geometry) -> Table:
    rows = [
        [
            Cell(text, column, Location(line=line.number, table=number, row=row, column=column + 1))
            for column, text in enumerate(map(without_markup, line.cells))
            if text
        ]
        for row, line in enumerate(lines, 1)
    ]
    return Table(rows, geometry)
