"""Write rows anew with the columns and spans of the plan that was chosen."""

from dataclasses import replace
from itertools import groupby, pairwise

from extractor.parsers.grids.bands import HeaderCell, LabelRows
from extractor.parsers.grids.fitting import Figures, Placement
from extractor.parsers.grids.plans import FIRST_VALUE_COLUMN, Plan
from extractor.parsers.text.rows import Row
from extractor.parsers.text.values import Value
from extractor.readers.document import Cell, Geometry


def header_rows(label_rows: LabelRows, plan: Plan) -> list[Row]:
    """The rows of labels, with every row of the plan among them, also those that it keeps from further up."""
    places = {id(cell): (index, at) for index, row in enumerate(plan.rows) for at, cell in enumerate(row)}
    by_row = {key: list(cells) for key, cells in groupby(label_rows.cells, key=lambda cell: id(cell.row))}
    kept = [index for index, row in enumerate(plan.rows) if id(row[0].row) not in by_row]
    rows: list[Row] = []
    for row in label_rows.rows:
        cells = by_row.get(id(row), [])
        if not any(id(cell) in places for cell in cells):
            # What stands between a table's top row and its figures is cells, whatever a converter made of it.
            row.is_paragraph &= not (cells and label_rows.opens_a_table)
            rows.append(row)
            continue
        rows += (_header_row(plan, index, []) for index in kept)
        kept = []
        others = [cell for cell in cells if id(cell) not in places]
        if len(row.cells) > 1:
            index = next(places[id(cell)][0] for cell in cells if id(cell) in places)
            rows.append(_header_row(plan, index, [cell.cell for cell in others], row))
            continue
        for cell in cells:
            if id(cell) not in places:
                rows.append(_piece_of_a_line(cell, is_first=cell is cells[0]))
            elif places[id(cell)][1] == 0:
                rows.append(_header_row(plan, places[id(cell)][0], []))
    laid = [row for row in rows if row.headings_from is not None]
    for row in laid[:1]:
        row.starts_header = True
    return _with_names_mended(rows)


def _piece_of_a_line(cell: HeaderCell, is_first: bool) -> Row:
    piece, line = replace(cell.cell, column=0), cell.row
    return Row(
        [piece], Geometry.ORDER, number=line.number if is_first else None, labels=[piece], absorbed=line.absorbed
    )


def _header_row(plan: Plan, index: int, others: list[Cell], printed: Row | None = None) -> Row:
    """`others` are the cells of the `printed` row that head no value column."""
    first, stop = plan.positions[0].start, plan.positions[-1].stop
    cells = [cell.cell for cell in plan.rows[index]]
    spans = [(cell, span) for at, cell in enumerate(cells) if (span := plan.spans.get((index, at)))]
    headings = [_over(cell, span) for cell, span in spans]
    if not headings and len({cell.label.facets for cell in plan.rows[index]}) == 1:
        # The row fits no columns, but it says the same of them all.
        headings = [_over(cells[0], range(first, stop))]
    if printed and plan.printed and all(span.start == cell.column for cell, span in spans):
        labels = sorted([*others, *headings], key=lambda cell: cell.column)
        geometry = Geometry.SPANS if printed.geometry is Geometry.COLUMNS else Geometry.RECOVERED
    else:
        before = [cell for cell in others if cell.column < cells[0].column]
        after = [_over(cell, range(stop, stop + 1)) for cell in others[len(before) :]]
        labels, geometry = [*_as_stubs(before, first), *headings, *after], Geometry.RECOVERED
    return Row(
        printed.cells if printed else cells,
        geometry,
        number=printed.number if printed else None,
        labels=labels,
        absorbed=[
            line for row in {id(cell.row): cell.row for cell in plan.rows[index]}.values() for line in row.absorbed
        ],
        headings_from=first,
    )


def _over(cell: Cell, span: range) -> Cell:
    return cell.moved(span.start, len(span))


def _as_stubs(cells: list[Cell], first_value_column: int) -> list[Cell]:
    return [cell.moved(min(1, max(first_value_column - 1, 0)), 1) for cell in cells]


def _with_names_mended(rows: list[Row]) -> list[Row]:
    """«Наименование сетевых» over «организаций» is one name, and its second half is no section."""
    for above, row in pairwise(rows):
        if above.headings_from is None or row.headings_from is None or row.number:
            continue
        names = [at for at, cell in enumerate(above.labels) if cell.column < above.headings_from]
        rests = [cell for cell in row.labels if cell.column < row.headings_from]
        if len(rests) <= len(names) and all(cell.text[0].islower() for cell in rests):
            in_place = above.geometry is row.geometry is Geometry.SPANS
            for at, rest in zip(names[::-1], rests[::-1], strict=False):
                at = next((one for one in names if in_place and above.labels[one].column == rest.column), at)
                above.labels[at] = above.labels[at].with_text(f"{above.labels[at].text} {rest.text}")
                above.absorbed.append(rest)
            row.labels = row.labels[len(rests) :]
    return rows


def place_figures(figures: Figures, placement: Placement) -> None:
    row, plan = figures.row, figures.plan
    start, end = figures.values[0].cell.column, figures.values[-1].cell.column
    # Under no header, a lone figure stays where it stands.
    positions = (
        plan.positions if plan.rows else [range(max(start, FIRST_VALUE_COLUMN), max(start, FIRST_VALUE_COLUMN) + 1)]
    )
    first, stop = positions[0].start, positions[-1].stop
    placeholders = {id(value.cell) for value in figures.values}
    labels = [cell for cell in row.labels if id(cell) not in placeholders]
    before = [cell for cell in labels if cell.column <= start]
    after = [_over(cell, range(stop, stop + 1)) for cell in labels if cell.column > end]
    keeps_positions = row.geometry is Geometry.COLUMNS and (not plan.rows or (plan.printed and start >= first))
    is_in_place = keeps_positions and all(cell.column < first for cell in before)
    row.labels = [*(before if is_in_place else _as_stubs(before, first)), *after]
    row.values = [
        Value(_over(value.cell, range(positions[at[0]].start, positions[at[-1]].start + 1)), *value[1:])
        for value, at in placement
    ]
    row.is_spilt = bool(figures.spilt) and len(placement) == len(figures.values)
    row.absorbed += (cell for spilt in figures.spilt for cell in (*spilt.cells, *spilt.absorbed))
    if len(placement) < len(figures.values):
        row.absorbed += (value.cell for value in figures.values)  # Some are the ends of figures that wrapped.
    row.geometry = Geometry.SPANS if is_in_place else Geometry.RECOVERED
