"""Tables whose cells are separated by tabs or pipes."""

from math import gcd

from extractor.readers.document import Cell, Geometry, Location, Table
from extractor.readers.text.lines import Line, Style
from extractor.readers.text.markup import without_markup


def geometry_of(lines: list[Line]) -> Geometry:
    """Rows of unequal length with never a gap inside come from a converter that drops merged and empty cells."""
    filled = [[index for index, cell in enumerate(line.cells) if cell.strip()] for line in lines]
    equal = len(set(map(len, filled))) == 1
    keeps_gaps = any(columns and columns[-1] >= len(columns) for columns in filled)
    return Geometry.COLUMNS if equal or keeps_gaps else Geometry.ORDER


def delimited_table(lines: list[Line], number: int, geometry: Geometry) -> Table:
    printed = _from_a_cell_a_line(lines) or [[(cell, line.number) for cell in line.cells] for line in lines]
    rows = [
        [
            Cell(text, column, Location(line=line, table=number, row=row, column=column + 1))
            for column, (marked_up, line) in enumerate(cells)
            if (text := without_markup(marked_up))
        ]
        for row, cells in enumerate(printed, 1)
    ]
    return Table(rows, geometry)


def _from_a_cell_a_line(lines: list[Line]) -> list[list[tuple[str, int]]] | None:
    """Some portals put each cell on its own line, and fill up a short row with a line of pipes."""
    if lines[0].style is not Style.PIPES or any(len(line.cells) > 1 and "".join(line.cells).strip() for line in lines):
        return None
    cells: list[tuple[str, int]] = []
    width = 0
    for line in lines:
        is_filling = not "".join(line.cells).strip()
        cells += [("", line.number)] * line.text.count("|") if is_filling else [(line.cells[0], line.number)]
        width = gcd(width, len(cells)) if is_filling and line.text.count("|") > 1 else width
    return [cells[start : start + width] for start in range(0, len(cells), width)] if width > 2 else None
