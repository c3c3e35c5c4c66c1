"""A flattened table as blocks: the labels between two runs of figures, and the rows of figures below them."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from extractor.model.dimensions.group import BUSINESS
from extractor.parsers.grids.bands import LabelRows, ReadLabels
from extractor.parsers.grids.choosing import Body
from extractor.parsers.grids.fitting import Figures
from extractor.parsers.grids.meanings import telling_kinds
from extractor.parsers.text.row_parts import values_with_placeholders
from extractor.parsers.text.rows import Row
from extractor.readers.document import Geometry

_ROWS_TESTED = 12
"""A header is tested against so many rows, which keeps time linear in the rows."""


@dataclass
class FigureBlock:
    label_rows: LabelRows
    figures: list[Figures]
    row_kinds: frozenset[str] = frozenset()
    """The kinds of the labels that stand beside its figures."""

    @property
    def first_row(self) -> Row:
        return self.label_rows.rows[0] if self.label_rows.rows else self.figures[0].row


def figure_blocks(
    rows: list[Row], read_labels: ReadLabels, has_cell_lines: bool, joins_spills: bool
) -> list[FigureBlock]:
    """The rows after the last figure are in no block."""
    blocks: list[FigureBlock] = []
    labels: list[Row] = []
    for has_values, group in groupby(rows, key=lambda row: bool(row.values)):
        if not has_values:
            labels = list(group)
            continue
        figures = [part for whole in _figures(list(group)) for part in ([whole] if joins_spills else _parted(whole))]
        has_rows = not has_cell_lines and figures[0].row.geometry is not Geometry.ORDER
        blocks.append(FigureBlock(LabelRows(labels, read_labels, has_rows), figures))
        labels = []
    _note_neighbours(blocks, read_labels)
    return blocks


def _figures(rows: list[Row]) -> Iterator[Figures]:
    """Figures on a row with no label go on with the row above."""
    current = Figures(rows[0], values_with_placeholders(rows[0]))
    for row in rows[1:]:
        may_go_on = current.row.labels or (current.row.is_paragraph and row.is_paragraph)
        if may_go_on and not (row.labels or row.number):
            current.values += row.values
            current.spilt.append(row)
        else:
            yield current
            current = Figures(row, values_with_placeholders(row))
    yield current


def _parted(figures: Figures) -> list[Figures]:
    """Each printed line by itself, unless a figure wraps from one to the next."""
    if not figures.spilt or figures.has_wrapped_figures:
        return [figures]
    return [Figures(row, values_with_placeholders(row)) for row in (figures.row, *figures.spilt)]


def _note_neighbours(blocks: list[FigureBlock], read_labels: ReadLabels) -> None:
    """Follow the groups and companies down the rows, for what they tell about merged and empty cells."""
    group, party, section, table = None, None, None, 0
    owned: list[tuple[object, Figures]] = []
    for block in blocks:
        if block.label_rows.opens_a_table:
            group, party, table = None, None, table + 1
        above = [(cell.row, cell.label) for cell in block.label_rows.cells_outside_series()]
        for figures in block.figures:
            own = [(figures.row, label) for label in read_labels(figures.row)]
            block.row_kinds = block.row_kinds.union(*(telling_kinds(label.facets) for _, label in own))
            for row, label in (*above, *own):
                if row.number and section and row.number.count(".") <= section.count(".") and row.number != section:
                    group, section = None, None
                if label.facets.group:
                    group, section = label.facets.group, row.number
                party = (label.facets.party, label.facets.counterparty) if label.facets.party else party
            above = []
            figures.may_span_voltages = group not in (None, BUSINESS)
            owned.append(((table, group, party), figures))
    for _, run in groupby(owned, key=lambda pair: pair[0]):
        neighbours = [figures for _, figures in run]
        last = max(one.row.values[-1].cell.column for one in neighbours)
        for figures in neighbours if len(neighbours) > 1 else ():
            figures.last_column_nearby = last


def body_under(blocks: list[FigureBlock], start: int) -> Body:
    """The first rows under a block's labels, up to the next labels that may be a header themselves."""
    figures, kinds = blocks[start].figures[:_ROWS_TESTED], set(blocks[start].row_kinds)
    has_same_header = True
    for block in blocks[start + 1 : start + _ROWS_TESTED]:
        if block.label_rows.opens_a_table:
            break
        kinds.update(
            block.row_kinds, *(telling_kinds(cell.label.facets) for cell in block.label_rows.cells_outside_series())
        )
        has_same_header &= all(choice.is_optional for choice in block.label_rows.choices)
        if has_same_header:
            figures += block.figures[: _ROWS_TESTED - len(figures)]
    return Body(figures, frozenset(kinds))
