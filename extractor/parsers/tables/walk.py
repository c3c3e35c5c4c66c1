"""Walk down a table, and give each row the facets and value columns that govern it."""

import re
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import NamedTuple

from extractor.parsers.tables.header import Header, ValueColumn
from extractor.parsers.tables.labels import NEUTRAL_KINDS, Label, facets_of, labels_of
from extractor.parsers.tables.outline import Outline
from extractor.parsers.tables.parts import NOTES
from extractor.parsers.tables.unfilled import is_unfilled
from extractor.parsers.text.rows import Row
from extractor.parsers.vocabulary import IS_PAID, PAYS, group_label
from extractor.parsers.vocabulary.facets import ILLEGIBLE_PERIOD, NO_FACETS, Facets
from extractor.readers.document import Geometry
from extractor.russian.letters import fold

_LABELS_IN_ORDER = (Geometry.ORDER, Geometry.RECOVERED)


class WalkedRow(NamedTuple):
    """A row in its context."""

    row: Row
    number: str | None
    """The row's own number, or the nearest above."""
    own: Facets = NO_FACETS
    facets: Facets = NO_FACETS
    """Its own facets over those of its sections."""
    columns: tuple[ValueColumn, ...] = ()
    labels: tuple[Label, ...] = ()
    """Its own and those of its sections, from the outermost in."""
    by_role: bool = False
    """Payer and payee have a column each, so `party` is the payer wherever it stands."""
    after_gap: bool = False
    """Numbered rows are missing somewhere above it."""
    is_unfilled: bool = False
    """It is a row like those beside it, but without their figures."""

    @property
    def own_labels(self) -> tuple[Label, ...]:
        places = {cell.location for cell in self.row.cells}
        return tuple(label for label in self.labels if label.cells and label.cells[0].location in places)


class Walk:
    def __init__(self, header: Header, pairs: bool = False, labels: Callable[[Row], list[Label]] = labels_of) -> None:
        self._header = header
        self._pairs = pairs
        self._labels = labels
        self._outline = Outline()
        self._roles: dict[int, str] = {}

    def down(self, rows: list[Row]) -> Iterator[WalkedRow]:
        number, in_notes = None, False
        for index, (row, first_value_column) in enumerate(zip(rows, _first_value_columns(rows), strict=True)):
            in_notes = row.is_paragraph and not row.values and (in_notes or NOTES.match(row.folded) is not None)
            if in_notes:
                continue
            number = row.number or number
            labels = self._labels(row)
            self._outline.enter_row(row.number)
            if not row.values and is_unfilled(rows, index, self._labels):
                self._push_row_labels(row, labels)
                yield WalkedRow(row, number, labels=self._outline.use(row.number), is_unfilled=True)
            elif not row.values:
                self._take_labels(row, labels, first_value_column)
                yield WalkedRow(row, number, labels=self._outline.labels())
            elif self._is_soiled_header(row, labels):
                self._take_labels(row, labels, self._header.columns()[0].in_grid.start)
                yield WalkedRow(row, number, facets=Facets(span=ILLEGIBLE_PERIOD))
            else:
                yield self._with_figures(row, number, labels)

    def _is_soiled_header(self, row: Row, labels: list[Label]) -> bool:
        """Dirt that reads as a figure must not hide the periods that head the next rows."""
        columns = self._header.columns()
        if not (row.is_scanned_grid and columns and columns[0].in_grid):
            return False
        periods = [label for label in labels if label.facets.span and label.start >= columns[0].in_grid.start]
        return len(periods) >= max(len(row.values), 2)

    def _with_figures(self, row: Row, number: str | None, labels: list[Label]) -> WalkedRow:
        first, last = row.values[0].cell.column, row.values[-1].cell.column
        own = self._push_row_labels(
            row, [label for label in labels if label.start <= first or (label.start > last and not label.is_remark)]
        )
        governing = self._outline.use(row.number)
        by_role = "counterparty" in self._roles.values()
        columns = tuple(self._header.columns())
        return WalkedRow(row, number, own, facets_of(governing), columns, governing, by_role, self._outline.after_gap)

    def _push_row_labels(self, row: Row, labels: list[Label]) -> Facets:
        own = NO_FACETS
        by_column = row.geometry not in _LABELS_IN_ORDER
        alone = sum(bool(label.facets.party) for label in labels) == 1
        for label in labels:
            label = self._with_role(label, own, in_row=True, alone=alone)
            own = label.facets.over(own)
            self._outline.push(label, row.number, in_row=True, by_column=by_column)
        return own

    def _take_labels(self, row: Row, labels: list[Label], first_value_column: int) -> None:
        if row.starts_header:
            self._header.clear()
        band = self._band(row, labels, first_value_column) if row.has_columns else []
        if band:
            self._header.add(band, row.is_scanned_grid)
        by_column = row.geometry not in _LABELS_IN_ORDER
        is_header = any(label.names_column for label in labels)
        own = NO_FACETS
        for label in labels:
            if label in band:
                continue
            if is_header and by_column and (role := _role(label)):
                self._roles[label.start] = role
            if not (is_header and label.is_remark):
                label = self._with_role(label, own, in_row=False) if not is_header else label
                own = label.facets.over(own)
                self._header.drop_single(label.facets.kinds - {"vat"})
                self._outline.push(label, row.number, in_row=False, by_column=by_column)
        if sorted(self._roles.values()) in (["company", "party"], ["company", "counterparty"]):
            other = "counterparty" if "party" in self._roles.values() else "party"
            self._roles = {column: other if role == "company" else role for column, role in self._roles.items()}

    def _band(self, row: Row, labels: list[Label], first_value_column: int) -> list[Label]:
        """The labels that head value columns. A lone one that governs them all is a section instead."""
        is_laid = row.headings_from is not None
        first_value_column = (row.headings_from or 0) if is_laid else _start_of_series(labels, first_value_column)
        band = [
            label._replace(names_column=False) if label.facets.unit else label
            for label in labels
            if label.start >= first_value_column
        ]
        if len(band) != 1:
            return band
        partial = band[0].end < self._header.width
        indented = self._header.is_being_read and band[0].start > first_value_column
        is_top = any(label.names_column for label in labels) and band[0].facets.kinds <= NEUTRAL_KINDS
        return band if partial or indented or (is_top and (band[0].is_remark or not band[0].facets.unit)) else []

    def _with_role(self, label: Label, row_so_far: Facets, in_row: bool, alone: bool = False) -> Label:
        """Which of two companies a lone name is, by its column or by the name before it."""
        role = self._roles.get(label.start)
        facets = label.facets
        if role and label.note and in_row:
            facets = facets.replace(party=group_label(label.text))
        if self._pairs and facets.party and not facets.counterparty:
            follows = row_so_far.party or (alone and self._outline.has_outer_party())
            if role == "counterparty" or (role != "party" and follows):
                facets = facets.replace(party=None, counterparty=facets.party)
        return label if facets is label.facets else label._replace(facets=facets)


def _start_of_series(labels: list[Label], column: int) -> int:
    """The next row may have words in its first value columns, so periods or voltages can start further left."""
    for label, following in reversed(list(pairwise(labels))):
        kinds = (label.facets.kinds | following.facets.kinds) - {"year"}
        is_alike = kinds in ({"span"}, {"voltage"}) and kinds <= label.facets.kinds & following.facets.kinds
        if is_alike and label.start < column <= following.start:
            column = label.start
    return column


def _role(label: Label) -> str | None:
    folded = fold(label.text)
    pays, receives = (words.search(folded) is not None for words in (PAYS, IS_PAID))
    if pays != receives:
        return "party" if pays else "counterparty"
    return "company" if re.search(r"организаци|поставщик", folded) and "потребител" not in folded else None


def _first_value_columns(rows: list[Row]) -> list[int]:
    """For each row, where the labels end in the next row of figures."""
    columns, column = [], 2
    for row in reversed(rows):
        if row.values and row.geometry is Geometry.SPANS:
            before = [cell for cell in row.cells if cell.column < row.values[0].cell.column]
            if before and (row.labels or row.number):
                column = before[-1].column + before[-1].colspan
        columns.append(column)
    return columns[::-1]
