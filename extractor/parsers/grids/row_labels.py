"""Where cells have lines of their own, tell the labels of a row from the sections above it."""

from dataclasses import replace

from extractor.parsers.grids.bands import ReadLabels
from extractor.parsers.grids.blocks import FigureBlock
from extractor.parsers.grids.meanings import telling_kinds
from extractor.parsers.grids.plans import Plan
from extractor.parsers.grids.prose import interrupts_a_table
from extractor.parsers.tables.labels import labels_of
from extractor.parsers.text.rows import Row
from extractor.readers.document import Geometry

_MOST_LABELS = 5
_CONSUMERS = frozenset(("group", "vat"))
_BESIDE_CONSUMERS = frozenset(("unit", "span", "year"))


def pass_number_down(block: FigureBlock, below: Row, read_labels: ReadLabels) -> None:
    """In «1, АО, ВН, figures, 2, НН, figures» the 1 numbers a row and not a section, so the 2 does not end «АО»."""
    row, cells = block.figures[0].row, block.label_rows.cells
    if row.number or row.geometry is not Geometry.ORDER or not below.number:
        return
    for at in [at for at, cell in enumerate(cells) if cell.row.number][-1:]:
        outer, inner = cells[at].row, [*(cell.label for cell in cells[at + 1 :]), *read_labels(row)]
        inner_roles = frozenset().union(*(telling_kinds(label.facets) for label in inner)) - {"unit"}
        is_sibling = (outer.number or "").count(".") == below.number.count(".")
        if (
            outer.is_lone
            and is_sibling
            and any(telling_kinds(one.facets) & inner_roles for one in read_labels(below)[:1])
        ):
            row.number, outer.number = outer.number, None


def take_own_labels(block: FigureBlock, above: list[Row], plan: Plan) -> list[Row]:
    """Give the block's first row the last of the rows `above`, if it has at most a unit. Returns the others."""
    figures = block.figures[0]
    row = figures.row
    is_bare = all(label.facets.kinds == {"unit"} for label in labels_of(row)) and not (row.number and row.labels)
    count = _count_own(block, above, plan) if is_bare and row.geometry is Geometry.ORDER else 0
    if count:
        figures.row = _with_labels(row, above[-count:])
        figures.values[: len(row.values)] = figures.row.values
    return above[: len(above) - count]


def _count_own(block: FigureBlock, above: list[Row], plan: Plan) -> int:
    """Going up from the figures: one label of each kind, as far as a number or the name of the consumers."""
    figures = block.figures[0].row
    in_header = {id(cell.row) for row in plan.rows for cell in row}
    seen, count = ["unit"] if figures.labels else [], 0
    for row in above[::-1][:_MOST_LABELS]:
        if id(row) in in_header or not (row.is_lone and row.labels) or interrupts_a_table(row):
            break
        label = labels_of(row)[0]
        if label.names_column or (row.number and figures.number):
            break
        role = telling_kinds(label.facets)
        # The two companies of a pair may have a cell each.
        comes_again = any(seen.count(kind) > (kind == "party") for kind in role) or (count and "unit" in role)
        names_consumers = role <= _CONSUMERS
        if comes_again or (names_consumers and not set(seen) <= _BESIDE_CONSUMERS):
            break
        seen, count = [*seen, *role], count + 1
        if row.number or names_consumers:
            break
    return count


def _with_labels(row: Row, labels: list[Row]) -> Row:
    # Gathered figures already count one label before them.
    shift = len(labels) - (row.values[0].cell.column > 0 and not row.labels)
    own = [replace(cell, column=cell.column + shift) for cell in row.labels]
    return replace(
        row,
        cells=[*(replace(line.cells[0], column=index) for index, line in enumerate(labels)), *row.cells],
        number=row.number or labels[0].number,
        labels=[*(replace(line.labels[0], column=index) for index, line in enumerate(labels)), *own],
        values=[value._replace(cell=replace(value.cell, column=value.cell.column + shift)) for value in row.values],
        absorbed=[cell for line in (*labels, row) for cell in line.absorbed],
    )
