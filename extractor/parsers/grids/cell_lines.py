"""Tables with each cell on a line of its own: tell figures from row numbers, and gather the figures of each row."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby, pairwise

from extractor.parsers.text.row_parts import follows, is_placeholder
from extractor.parsers.text.rows import Row
from extractor.parsers.text.values import Value, values_in
from extractor.patterns import regex
from extractor.readers.document import Geometry
from extractor.russian.numbers import has_fraction

# «2», «1.3.» or «4)». Not «0.5», which is a figure.
_ROW_NUMBER = regex(r'[«"]?(?P<number>[1-9]\d?(?:\.\d{1,2}){0,4})(?P<dot>[.)])?')
_STRAY = regex(r"[1-9]\d?")
_YEAR = regex(r"20[0-4]\d")
_FEWEST_NUMBERED_COLUMNS = 3


def has_a_cell_a_line(rows: list[Row]) -> bool:
    """A few lone figures are only spilt from their rows, and lone digits are page numbers."""
    lone = [row for row in rows if row.is_lone and _is_numeric(row)]
    whole = sum(bool(row.values and row.labels) for row in rows)
    in_pairs = any(one.is_lone and _is_numeric(one) and _is_numeric(other) for one, other in pairwise(rows))
    return len(lone) * 2 > whole and (in_pairs or any(row.values for row in lone))


def with_figures_gathered(rows: list[Row]) -> list[Row]:
    """Lone figures that follow each other become one row with no labels."""
    figures = [value.text for row in rows for value in row.values]
    reader = _NumericLines(
        has_commas=sum("," in text for text in figures) * 2 > len(figures),
        has_year_column=any(re.match(r"годы?$|период", row.folded) for row in rows),
    )
    gathered: list[Row] = []
    for is_numeric, run in groupby(rows, key=lambda row: row.is_lone and _is_numeric(row)):
        for row in reader.rows(list(run), gathered[-1] if gathered else None) if is_numeric else run:
            reader.last_number = row.number or reader.last_number
            gathered.append(row)
    return gathered


def with_numbers_joined(rows: list[Row]) -> list[Row]:
    """A row's number on a line of its own belongs to the label after it."""
    joined: list[Row] = []
    for row in rows:
        above = joined[-1] if joined else None
        if above and above.number and not (above.labels or above.values or row.number) and row.labels:
            row.number = joined.pop().number
            row.absorbed = [*above.cells, *row.absorbed]
        joined.append(row)
    return joined


def _is_numeric(row: Row) -> bool:
    cell = row.cells[0]
    if len(cell.text) > 40 or (row.labels and row.values):
        return False
    is_figure = bool(values_in(cell)) or bool(row.values and not row.labels)
    says_no_rate = is_placeholder(cell) and not re.search(r"[=${]", cell.text)
    return is_figure or says_no_rate or _ROW_NUMBER.fullmatch(cell.text) is not None


class _NumericLines:
    def __init__(self, has_commas: bool, has_year_column: bool) -> None:
        self._has_commas = has_commas
        self._has_year_labels = has_commas or has_year_column
        self.last_number = "0"

    def rows(self, lines: list[Row], above: Row | None) -> Iterator[Row]:
        lines = _without_column_numbers(lines, above)
        figures: list[Row] = []
        for line, below in zip(lines, [*lines[1:], None], strict=False):
            is_year = self._is_year(line)
            number = None if below and not self._is_year(below) else self._number(line, bool(figures))
            if not (is_year or number) and self._has_commas and len(lines) == 1 and _STRAY.fullmatch(line.text):
                line.values = []  # A page's number, or a symbol's index.
                yield line
                continue
            if not (is_year or number):
                figures.append(line)
                continue
            if figures:
                yield _as_one_row(figures, above)
            figures, above = [], line
            line.number, line.values = number, []
            line.labels = [line.cells[0].with_text(f"{line.text} год")] if is_year else []
            yield line
        if figures:
            yield _as_one_row(figures, above)

    def _is_year(self, line: Row) -> bool:
        return self._has_year_labels and _YEAR.fullmatch(line.text) is not None

    def _number(self, line: Row, after_figures: bool) -> str | None:
        """«2» before a label is a row's number if it comes in turn, or if the table's figures look otherwise."""
        match = _ROW_NUMBER.fullmatch(line.text)
        if match is None:
            return None
        number = match["number"]
        is_no_figure = match["dot"] or number.count(".") > 1 or (self._has_commas and (after_figures or "." in number))
        return number if is_no_figure or follows(self.last_number, number) else None


def _without_column_numbers(lines: list[Row], above: Row | None) -> list[Row]:
    """Without «1 2 3 …», whose length is noted on the row above."""
    count = next((index for index, line in enumerate(lines) if line.text.rstrip(".") != str(index + 1)), len(lines))
    if count < _FEWEST_NUMBERED_COLUMNS:
        return lines
    if above:
        above.numbered_columns = count
    return lines[count:]


def _as_one_row(lines: list[Row], above: Row | None) -> Row:
    """The label above counts as column 0, and each empty cell keeps a column."""
    row = Row([], Geometry.ORDER, is_paragraph=not any(line.is_closed for line in lines))
    column = 1 + (above.empty_cells_after if above else 0)
    for line in lines:
        cell = line.cells[0]
        values = line.values or values_in(cell) or [Value(cell, cell.text, blank=not has_fraction(cell.text))]
        for value in values:
            row.values.append(value._replace(cell=replace(value.cell, column=column)))
            column += 1
        row.cells.append(replace(cell, column=column - len(values)))
        column += line.empty_cells_after
    return row
