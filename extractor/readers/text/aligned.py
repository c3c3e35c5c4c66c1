"""Tables whose columns are lined up with spaces, as `pdftotext -layout` and old systems print them."""

from bisect import bisect_right

from extractor.readers.document import Cell, Geometry, Location, Table
from extractor.readers.text.aligned_cells import AlignedCell, aligned_cells
from extractor.readers.text.aligned_rows import aligned_rows
from extractor.readers.text.lines import TextLine

_OFF_CENTRE = 3
_WIDEST = 40


class AlignedTables:
    """Reads the tables of one text. A table may go on from the page before."""

    def __init__(self) -> None:
        self._has_labels_at_tops = False

    def read(self, lines: list[TextLine], number: int) -> Table:
        found = aligned_rows(aligned_cells(lines), self._has_labels_at_tops)
        self._has_labels_at_tops = found.is_sure and not found.has_centred_labels
        table = _on_a_grid(found.rows, number)
        return Table(table.rows, table.geometry if found.is_sure else Geometry.TANGLED, is_inferred=True)


def _on_a_grid(rows: list[list[AlignedCell]], number: int) -> Table:
    """The rows of figures show where the columns are; other pieces go to the column where they start."""
    spans = sorted(
        (one.left, one.right)
        for row in rows
        if (row[-1].is_value or row[-1].text.isdecimal()) and len(row) > 1
        for one in row
    )
    extents: list[tuple[int, int]] = []
    for left, right in spans:
        if extents and left < extents[-1][1]:
            extents[-1] = extents[-1][0], max(extents[-1][1], right)
        else:
            extents.append((left, right))
    columns = [_columns_of(row, extents) for row in rows]
    crowded = [row for row, places in zip(rows, columns, strict=True) if len(set(places)) < len(places)]
    is_grid = not any(cell.is_value for row in crowded for cell in row)
    return Table(
        [
            [
                Cell(piece.text, column, Location(line=piece.line, table=number, row=index, column=column + 1))
                for piece, column in zip(
                    row, places if is_grid and len(set(places)) == len(row) else range(len(row)), strict=True
                )
            ]
            for index, (row, places) in enumerate(zip(rows, columns, strict=True), 1)
        ],
        Geometry.ALIGNED if is_grid else Geometry.ORDER,
    )


def _columns_of(row: list[AlignedCell], extents: list[tuple[int, int]]) -> list[int]:
    """A heading that is centred over several columns goes to the first of them."""
    ends, last = [right for _, right in extents], max(len(extents) - 1, 0)
    columns = [min(bisect_right(ends, piece.left), last) for piece in row]
    if len(row) < 2 or not 2 < len(extents) < _WIDEST or any(piece.is_value or piece.text.isdecimal() for piece in row):
        return columns
    for index, piece in enumerate(row):
        floor = max(bisect_right(ends, row[index - 1].right - 2), columns[index - 1]) + 1 if index else 1
        ceiling = columns[index + 1] if index + 1 < len(row) else last + 1
        centred = (
            first
            for first in range(floor, columns[index])
            for final in range(columns[index], ceiling)
            if abs(extents[first][0] + extents[final][1] - piece.left - piece.right) <= 2 * _OFF_CENTRE
        )
        if abs(piece.left - extents[columns[index]][0]) > 1:
            columns[index] = next(centred, columns[index])
    return columns
