"""The stage between a document's rows and the walk: flattened tables get their grid back."""

from itertools import groupby

from extractor.parsers.grids.bands import ReadLabels
from extractor.parsers.grids.blocks import FigureBlock, body_under, figure_blocks
from extractor.parsers.grids.cell_lines import has_a_cell_a_line, with_figures_gathered, with_numbers_joined
from extractor.parsers.grids.choosing import choose_plan
from extractor.parsers.grids.fitting import Figures, fit_rows
from extractor.parsers.grids.laying import header_rows, place_figures
from extractor.parsers.grids.marks import read_dittos, read_kopecks
from extractor.parsers.grids.plans import Plan
from extractor.parsers.grids.row_labels import pass_number_down, take_own_labels
from extractor.parsers.grids.shuffling import (
    has_a_broken_figure,
    has_labels_out_of_turn,
    is_debris,
    was_read_down_columns,
)
from extractor.parsers.grids.unmerged import doubt_unmerged_headers
from extractor.parsers.grids.wraps import (
    mend_cut_words,
    with_broken_rows_joined,
    with_label_ends_joined,
    with_wraps_joined,
)
from extractor.parsers.tables.labels import labels_of
from extractor.parsers.text.rows import Row
from extractor.readers.document import CELL_GAP, Geometry


def recover_grids(rows: list[Row], read_labels: ReadLabels = labels_of, whole_rows_only: bool = False) -> list[Row]:
    """Rows that were taken apart, with true columns wherever the text determines them.

    A row of figures that gets none keeps its weaker geometry, and the walk leaves its rates unresolved. With
    `whole_rows_only` damaged rows stay as they are, for a form that places them by its own repeats.
    """
    doubt_unmerged_headers(rows, read_labels)
    recovered: list[Row] = []
    for is_true, group in groupby(rows, key=lambda row: row.geometry is Geometry.SPANS):
        run = list(group)
        if not is_true and any(row.values or row.text.isdecimal() for row in run):
            run = _Recovery(read_labels, mends_rows=not whole_rows_only).rows(run)
        else:
            read_dittos(run)
        recovered += run
    read_kopecks(recovered)
    return recovered


class _Recovery:
    def __init__(self, read_labels: ReadLabels, mends_rows: bool) -> None:
        self._read_labels, self._mends_rows = read_labels, mends_rows

    def rows(self, rows: list[Row]) -> list[Row]:
        rows = with_broken_rows_joined(rows) if self._mends_rows else rows
        has_cell_lines = has_a_cell_a_line(rows)
        rows = self._as_cells(rows, has_cell_lines)
        blocks = figure_blocks(rows, self._read_labels, has_cell_lines, joins_spills=self._mends_rows)
        tables = _tables(blocks) if self._mends_rows else [blocks]
        # Choosing a header rewrites its rows, so this sign is looked for first.
        are_shuffled = list(map(has_labels_out_of_turn, tables))
        labels = self._choose_headers(blocks, has_cell_lines)
        for table, is_shuffled in zip(tables, are_shuffled, strict=True):
            self._place(table, is_shuffled)
        laid: list[Row] = []
        for block, above in zip(blocks, labels, strict=True):
            laid += above
            for figures in block.figures:
                laid += [figures.row] if figures.row.has_columns else [figures.row, *figures.spilt]
        laid += rows[max((index + 1 for index, row in enumerate(rows) if row.values), default=0) :]
        for row in laid:
            if row.geometry in (Geometry.ALIGNED, Geometry.TANGLED) and (self._mends_rows or not row.values):
                row.geometry = Geometry.ORDER  # Each page has columns of its own, so those of labels tell nothing.
        return laid

    def _as_cells(self, rows: list[Row], has_cell_lines: bool) -> list[Row]:
        if has_cell_lines or (self._mends_rows and any(row.values and row.is_paragraph for row in rows)):
            rows = with_wraps_joined(rows)
            rows = with_figures_gathered(rows) if has_cell_lines else rows
            rows = with_label_ends_joined(with_numbers_joined(rows))
        mend_cut_words(rows)
        read_dittos(rows)
        return rows

    def _choose_headers(self, blocks: list[FigureBlock], has_cell_lines: bool) -> list[list[Row]]:
        """Give each row of figures its plan. Returns the rows that stand above each block."""
        labels, plan = [], Plan()
        for index, block in enumerate(blocks):
            label_rows, earlier = block.label_rows, plan
            if label_rows.opens_a_table or label_rows.choices or any(len(row.cells) > 1 for row in label_rows.rows):
                plan = choose_plan(label_rows, body_under(blocks, index), earlier)
            above = label_rows.rows if plan is earlier else header_rows(label_rows, plan)
            if self._mends_rows:
                following = [
                    *(one.row for one in block.figures[1:2]),
                    *(one.first_row for one in blocks[index + 1 : index + 2]),
                ]
                for below in following[:1]:
                    pass_number_down(block, below, self._read_labels)
            if self._mends_rows or has_cell_lines:
                above = take_own_labels(block, above, plan)
            labels.append(above)
            for figures in block.figures:
                figures.plan = plan
        return labels

    def _place(self, table: list[FigureBlock], is_shuffled: bool) -> None:
        rows = [figures for block in table for figures in block.figures]
        fit_rows(rows)
        is_tangled = is_shuffled or was_read_down_columns(rows) or has_a_broken_figure(rows)
        has_bare_lines = _has_bare_lines(rows)
        for figures in rows:
            figures.row.is_inferred |= has_bare_lines
            if is_tangled or is_debris(figures) or not (self._mends_rows or _is_plainly_whole(figures)):
                for row in (figures.row, *figures.spilt):
                    row.geometry = Geometry.TANGLED
            elif figures.placement and (self._mends_rows or len(figures.placement) == len(figures.plan.columns)):
                place_figures(figures, figures.placement)
            elif self._mends_rows and _has_slipped(figures):
                figures.row.geometry = Geometry.ORDER  # The columns of its labels would mislead too.


def _tables(blocks: list[FigureBlock]) -> list[list[FigureBlock]]:
    tables: list[list[FigureBlock]] = []
    for block in blocks:
        if block.label_rows.opens_a_table or not tables:
            tables.append([])
        tables[-1].append(block)
    return tables


def _has_bare_lines(table: list[Figures]) -> bool:
    rows = [figures.row for figures in table]
    is_pieced = any(len(row.cells) > 1 or any(CELL_GAP in label.text for label in row.labels) for row in rows)
    return is_pieced and not any(row.is_closed for row in rows)


def _is_plainly_whole(figures: Figures) -> bool:
    """A form's repeats can place a row that a scanner cut, but not one that was put together wrongly from a page."""
    if not figures.plan.is_sure:
        return False
    if figures.has_wrapped_figures:
        return figures.placement is not None and len(figures.placement) == len(figures.plan.columns)
    is_assembled = figures.row.geometry is Geometry.ALIGNED and bool(figures.plan.rows)
    return not is_assembled or len(figures.values) in (len(figures.plan.columns), len(figures.plan.periods))


def _has_slipped(figures: Figures) -> bool:
    printed = figures.plan.printed
    return printed is not None and figures.values[0].cell.column < printed[0].start
