"""The text of a PDF page that no rulings enclose."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from extractor.readers.document import CELL_GAP, Engine, Geometry
from extractor.readers.paged.geometry import enclosing
from extractor.readers.paged.layout import LONE_PRICE, PRICE, Line, PageGrid, PageLayout
from extractor.readers.paged.regions import (
    OPEN_RANGE,
    Pieces,
    body_lines,
    find_regions,
    gutters,
    has_price,
    is_prose,
    parts_cells,
)
from extractor.readers.paged.unruled import grid_of_lines, grid_of_rows
from extractor.readers.paged.written_order import WrittenRow, is_row_by_row, written_rows
from extractor.readers.pdf.cells import Filler
from extractor.readers.pdf.engines import OtherEngines
from extractor.readers.pdf.lines import SCRIPT_SIZE, cut_at_gaps, group_runs, line_of
from extractor.readers.pdf.runs import Run

_NARROW_GUTTER = 0.4
"""In font sizes: wider than a space. It parts cells only beside a price."""
_HIGHEST_INDEX = 0.7
_BETWEEN_RUNS = 3
"""PDFium puts up to so many characters between two runs that are drawn in turn."""


def find_unruled_tables(
    layout: PageLayout, runs: list[Run], filler: Filler, others: OtherEngines, engine: Engine
) -> None:
    """Give the layout its lines, and the tables that some of them make."""
    rows = group_runs(runs) if runs else []
    if any(len(row) > 1 and _has_a_figure(row) for row in rows):
        cut = [[(line_of(piece, False), piece) for piece in row] for row in _with_scripts_joined(rows)]
        lines = [[line for line, _ in row] for row in cut]
        regions = [lines[region.start : region.stop] for region in find_regions(lines)]
        in_order = sorted((pair for row in cut for pair in row), key=lambda pair: pair[1][0].start)
        grids = _by_written_order([line for line, _ in in_order], regions) if engine is not Engine.CAMELOT else None
        grids = [_by_position(region, others, engine) for region in regions] if grids is None else grids
        layout.grids += grids
        tabled = {id(line) for grid in grids for slot in grid.slots for line in slot.lines}
        rows = [[run for line, piece in row if id(line) not in tabled for run in piece] for row in cut]
    rows = [row for row in rows if row]
    layout.lines = [line_of(row, filler.keeps_spaces) for row in rows]
    _show_cell_gaps(layout.lines, rows)


def _show_cell_gaps(lines: list[Line], rows: list[list[Run]]) -> None:
    """A header that a page break has parted from its figures is in no table. Its lines have wide gaps, one line
    below the other, and only these show its cells.
    """
    for is_in_cells, group in groupby(zip(lines, map(_cells_of, rows), strict=True), lambda pair: bool(pair[1])):
        in_a_row = list(group)
        for line, cells in in_a_row if is_in_cells and len(in_a_row) > 1 else ():
            line.text = cells[0].text
            for before, cell in pairwise(cells):
                is_spaced_out = max(len(before.text), len(cell.text)) <= 2  # «П Р И К А З»
                line.text += (" " if is_spaced_out else CELL_GAP) + cell.text


def _cells_of(row: list[Run]) -> Pieces:
    """Empty for a line with no wide gap, and for justified prose."""
    pieces = [line_of(piece, False) for piece in cut_at_gaps(row)] if len(row) > 1 else []
    return pieces if len(pieces) > 1 and not is_prose(pieces) else []


def _has_a_figure(row: list[Run]) -> bool:
    return (
        any(PRICE.search(run.text) for run in row)
        or OPEN_RANGE.search(" ".join(run.text for run in row[-3:])) is not None
    )


def _with_scripts_joined(rows: list[list[Run]]) -> list[list[list[Run]]]:
    """Each line's pieces. An index may be level with another cell's line, and still belongs to its own symbol."""
    cut = [list(_pieces(row)) for row in rows]
    sizes = [run.size for row in rows for run in row]
    if min(sizes) >= SCRIPT_SIZE * max(sizes):
        return cut
    symbol: list[Run] = []
    for piece in sorted((piece for row in cut for piece in row), key=lambda piece: min(run.start for run in piece)):
        size = max((run.size for run in symbol), default=0)
        is_close = symbol and abs(piece[0].left - max(run.right for run in symbol)) < _NARROW_GUTTER * size
        has_an_index = is_close and min(piece[0].size, symbol[-1].size) < SCRIPT_SIZE * size
        if has_an_index and abs(piece[0].base - symbol[0].base) < _HIGHEST_INDEX * size:
            symbol += piece
            piece.clear()
        else:
            symbol = piece
    return [pieces for row in cut if (pieces := [piece for piece in row if piece])]


def _pieces(row: list[Run]) -> Iterator[list[Run]]:
    """A line is cut at its wide gaps, and at narrow ones where the order of drawing or a price shows two cells."""
    for wide in cut_at_gaps(row):
        piece = wide[:1]
        for before, run in pairwise(wide):
            gap = (run.left - before.right) / run.size
            is_drawn_apart = not 0 <= run.start - before.stop <= _BETWEEN_RUNS and abs(run.size - before.size) < 0.5
            has_a_price = LONE_PRICE.fullmatch(run.text) or LONE_PRICE.fullmatch(before.text)
            if (is_drawn_apart and gap > _NARROW_GUTTER / 2) or (has_a_price and gap > _NARROW_GUTTER):
                yield piece
                piece = []
            piece.append(run)
        yield piece


def _by_written_order(pieces: list[Line], regions: list[list[Pieces]]) -> list[PageGrid] | None:
    """None where the page is not drawn row by row."""
    in_regions = {id(piece) for region in regions for line in region for piece in line}
    tables: list[list[WrittenRow]] = [[]]
    for row in written_rows(pieces, in_regions) if regions else ():
        in_a_region = any(id(line) in in_regions for cell in row for line in cell)
        if in_a_region or (len(row) > 1 and not is_prose([cell[0] for cell in row])):
            tables[-1].append(row)
        elif tables[-1]:
            tables.append([])
    tables = [rows for rows in tables if any(has_price([cell[-1] for cell in row]) for row in rows)]
    if not all(map(is_row_by_row, tables)) or (regions and not tables):
        return None
    return [grid_of_rows(rows) for rows in tables]


def _by_position(lines: Sequence[Pieces], others: OtherEngines, engine: Engine) -> PageGrid:
    borders = gutters(lines)
    if engine is Engine.CAMELOT or (engine is Engine.AUTO and not parts_cells(borders, lines)):
        second = others.camelot_borders(enclosing(piece.box for line in body_lines(lines) for piece in line))
        borders = second if parts_cells(second, lines) else borders
    grid = grid_of_lines(lines, borders)
    grid.geometry = Geometry.TANGLED if grid.faults else Geometry.ALIGNED
    return grid
