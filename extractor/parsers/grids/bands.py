"""Which of the labels above a run of figures may head its columns."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, groupby
from typing import NamedTuple

from extractor.parsers.grids.meanings import is_side_column, narrows, telling_kinds
from extractor.parsers.grids.prose import is_title
from extractor.parsers.grids.spaced import cut_at_headings
from extractor.parsers.tables.labels import NEUTRAL_KINDS, Label, opens_a_table
from extractor.parsers.tables.parts import NOTES
from extractor.parsers.text.rows import Row
from extractor.parsers.vocabulary import plain_label
from extractor.parsers.vocabulary.facets import Heads
from extractor.patterns import regex
from extractor.readers.document import Cell, Geometry

_MOST_SIDE_COLUMNS = 3
# As a header's first cell it stands over the rows' voltages. Further right it heads the voltages' own columns.
_NAMES_THE_VOLTAGES = regex(r"(?:Уров|Диапазон)\w+ напряжени[яй]")

ReadLabels = Callable[[Row], list[Label]]


class HeaderCell(NamedTuple):
    label: Label
    cell: Cell
    row: Row


Band = tuple[int, ...]
"""The cells of one header row that stand over value columns, as indexes into `LabelRows.cells`."""


class Choice(NamedTuple):
    """The ways to take some labels as a header row, the plainest first."""

    bands: list[Band]
    role: frozenset[str]
    is_optional: bool = False
    """The labels are more likely the names of sections or rows."""


class LabelRows:
    """The rows without figures that stand between two rows of figures."""

    def __init__(self, rows: list[Row], read_labels: ReadLabels, has_rows: bool) -> None:
        """With `has_rows`, a cell on a line of its own is a whole row, and makes no header with the next."""
        self.rows = rows
        # Under a top row, a line that reads like a title is a section.
        last_top = max(
            (index for index, row in enumerate(rows) if opens_a_table(row) and len(row.cells) > 1), default=len(rows)
        )
        first = max((index + 1 for index, row in enumerate(rows[:last_top]) if is_title(row)), default=0)
        cells = [cell for row in _outside_notes(rows[first:]) for cell in _cells_of(row, read_labels)]
        top = _start_of_top_row(cells)
        self.opens_a_table = top is not None
        self.cells = cells[top or 0 :]
        self.choices: list[Choice] = []
        # Lone cells make one sequence only if no other row stands between them.
        read = {id(cell.row) for cell in self.cells}
        passed = dict(zip(map(id, rows), accumulate(id(row) not in read for row in rows), strict=True))
        places = [(self._printed_row(index, has_rows), passed[id(cell.row)]) for index, cell in enumerate(self.cells)]
        for (row, _), run in groupby(range(len(self.cells)), key=places.__getitem__):
            indexes = list(run)
            labels = [self.cells[index].label for index in indexes]
            found = _in_a_sequence(labels, self._barred(indexes)) if row is None else self._in_a_row(indexes, labels)
            self.choices += (
                choice._replace(bands=[tuple(indexes[at] for at in band) for band in choice.bands]) for choice in found
            )

    def cells_outside_series(self) -> list[HeaderCell]:
        """Those that are the labels of sections or rows, unless a header is found to need them."""
        in_series = {index for choice in self.choices if not choice.is_optional for index in choice.bands[0]}
        return [cell for index, cell in enumerate(self.cells) if index not in in_series]

    def _printed_row(self, index: int, has_rows: bool) -> int | None:
        row = self.cells[index].row
        return id(row) if len(row.cells) > 1 or (has_rows and not row.is_paragraph) or not row.is_lone else None

    def _barred(self, indexes: list[int]) -> set[int]:
        """A column's name, an item of a list and the label after a row's number head no value column."""
        cells = [self.cells[index] for index in indexes]
        return {
            at
            for at, cell in enumerate(cells)
            if cell.label.names_column
            or (at == 0 and _NAMES_THE_VOLTAGES.fullmatch(cell.label.text))
            or cell.label.text.endswith((":", ";"))
            or (cell.row.number and (at == 0 or cells[at - 1].row is not cell.row))
        }

    def _in_a_row(self, indexes: list[int], labels: list[Label]) -> Iterator[Choice]:
        """A printed row has its names or its section on the left, and its headings on the right."""
        row = self.cells[indexes[0]].row
        series = _start_of_series(labels)
        names = [at for at, label in enumerate(labels[:series]) if label.names_column]
        while names and names[-1] == len(labels) - 1 and any(not label.names_column for label in labels[names[0] :]):
            labels, names = labels[:-1], names[:-1]  # «Примечание» stands to the right of the figures.
            if not names:
                break
        least = names[-1] + 1 if names else int(bool(row.number) and series != 0)
        if names and series is None:
            meant = (at for at in range(least, len(labels)) if labels[at].facets.kinds)
            first = next(meant, len(labels) - 1)
        else:
            first = series if series is not None else len(labels) - 2
        if first < least:
            return
        starts = [first]
        while starts[-1] > least and (names or series is None or is_side_column(labels[starts[-1] - 1].facets)):
            starts.append(starts[-1] - 1)
        bands = [tuple(at for at in range(start, len(labels)) if not _is_name(labels[at])) for start in starts]
        role = frozenset().union(*(telling_kinds(label.facets) for label in labels[first:]))
        if bands[0]:
            is_pair = _is_pair(labels[first:]) or (
                len(bands[0]) == 2 and narrows(labels[-1].facets, labels[first].facets)
            )
            yield Choice(bands[: 2 * _MOST_SIDE_COLUMNS], role, not names and (series is None or is_pair))


def _is_pair(labels: list[Label]) -> bool:
    """Two companies side by side are more often payer and payee than two columns."""
    return len(labels) == 2 and all(label.facets.party and not label.facets.counterparty for label in labels)


def _is_name(label: Label) -> bool:
    return label.names_column and not label.facets.unit


def _outside_notes(rows: list[Row]) -> Iterator[Row]:
    """Notes run from their mark to the next cell or name of a column."""
    in_notes = False
    for row in rows:
        is_prose = row.is_paragraph and not row.is_closed and len(row.text) > 60
        in_notes = (in_notes and is_prose) or (row.is_paragraph and NOTES.match(row.folded) is not None)
        if not in_notes:
            yield row


def _cells_of(row: Row, read_labels: ReadLabels) -> list[HeaderCell]:
    printed = row
    if len(row.cells) == len(row.labels) == 1 and row.geometry is Geometry.ORDER:
        pieces = cut_at_headings(plain_label(row.labels[0].text))
        if len(pieces) > 1:
            cells = [replace(row.labels[0], text=piece, column=column) for column, piece in enumerate(pieces)]
            printed = Row(cells, Geometry.ORDER, number=row.number, labels=cells)
    by_column = {cell.column: cell for cell in printed.labels}
    return [HeaderCell(label, by_column[label.start], row) for label in read_labels(printed)]


def _start_of_top_row(cells: Sequence[HeaderCell]) -> int | None:
    """Where the last header starts. One name alone, after headings, is only the title of a section."""
    start, since_name = None, 0
    for index, cell in enumerate(cells):
        if not cell.label.names_column or (cell.row.number and len(cell.row.labels) == 1):
            since_name += bool(cell.label.facets.kinds)
            continue
        beside = [other for other in cells[index + 1 : index + 2] if other.row is cell.row or other.label.names_column]
        if start is None or (since_name > 1 and beside and cells[index - 1].row is not cell.row):
            start = index
            while start and cells[start - 1].row is cell.row:
                start -= 1
        since_name = 0
    return start


def _start_of_series(labels: Sequence[Label]) -> int | None:
    """The first label whose kind comes again."""
    for index, label in enumerate(labels[:8]):
        kinds = (telling_kinds(label.facets) | label.facets.kinds) - {"aside", "vat"}
        if not label.names_column and any(
            kinds & (telling_kinds(other.facets) | other.facets.kinds) or (not kinds and label.text == other.text)
            for other in labels[index + 1 :]
        ):
            return index
    return None


def _in_a_sequence(labels: list[Label], barred: set[int]) -> Iterator[Choice]:
    """Where rows are not marked, labels of one kind that follow each other make one."""
    start = 0
    while start < len(labels):
        stop = start + 1
        if start in barred:
            pass
        elif (stop := _end_of_pairs(labels, barred, start)) > start:
            for first in (start, start + 1):
                yield Choice([tuple(range(first, stop, 2))], telling_kinds(labels[first].facets))
        elif _is_wordless(labels[start]) and labels[start].text not in [one.text for one in labels[start + 1 :][:1]]:
            stop = _end_of_side_columns(labels, barred, start, 8)
            windows = [range(first, stop) for first in range(start, stop - 1)][::-1]
            windows += [range(start, last) for last in range(start + 2, stop)]
            if windows:
                yield Choice([tuple(window) for window in windows], frozenset(), is_optional=True)
        else:
            stop = _end_of_series(labels, barred, start)
            if bands := _with_side_columns(labels, barred, start, stop):
                role = telling_kinds(labels[stop - 1].facets)
                yield Choice(bands, role, is_optional=stop - start == 1 or _is_pair(labels[start:stop]))
        start = max(stop, start + 1)


def _is_unit(label: Label) -> bool:
    return bool(label.facets.unit) and label.facets.kinds <= NEUTRAL_KINDS


def _is_wordless(label: Label) -> bool:
    return not label.facets.kinds - {"vat"}


def _are_alike(one: Label, other: Label) -> bool:
    if _is_wordless(one) or _is_wordless(other):
        return one.text == other.text
    return bool(telling_kinds(one.facets) & telling_kinds(other.facets)) and not narrows(other.facets, one.facets)


def _end_of_pairs(labels: list[Label], barred: set[int], start: int) -> int:
    """«содержание, руб./МВт·мес., потери, руб./МВт·ч»: each heading is followed by its own unit or dates."""
    stop = start
    while stop + 1 < len(labels) and not {stop, stop + 1} & barred:
        heading, detail = labels[stop : stop + 2]
        is_detail = _is_unit(detail) and not _is_unit(heading)
        is_dated = bool(heading.facets.span) and narrows(detail.facets, heading.facets)
        if not ((is_detail or is_dated) and heading.facets.kinds) or not (
            stop == start or _are_alike(labels[start], heading) or is_side_column(heading.facets)
        ):
            break
        stop += 2
    return stop if stop - start >= 4 else start


def _end_of_series(labels: list[Label], barred: set[int], start: int) -> int:
    """Up to the first label of another kind, or one that is a part of an earlier one. Side columns may intervene."""
    stop, first = start + 1, labels[start]
    members = {first.facets}
    for index in range(start + 1, len(labels)):
        label = labels[index]
        if index in barred or index - stop > _MOST_SIDE_COLUMNS:
            break
        if _are_alike(first, label):
            if any(narrows(label.facets, member) for member in members):
                break
            members.add(label.facets)
            stop = index + 1
        elif not _may_stand_beside(label):
            break
    return stop


def _may_stand_beside(label: Label) -> bool:
    return label.facets.voltage is Heads.TOTAL or (is_side_column(label.facets) and not _is_unit(label))


def _end_of_side_columns(labels: list[Label], barred: set[int], start: int, most: int) -> int:
    stop = start
    while stop < min(len(labels), start + most) and stop not in barred and _is_wordless(labels[stop]):
        stop += 1
    return stop


def _with_side_columns(labels: list[Label], barred: set[int], start: int, stop: int) -> list[Band]:
    def reach(indexes: range) -> int:
        free = [0 <= at < len(labels) and at not in barred and _may_stand_beside(labels[at]) for at in indexes]
        return [*free, False].index(False)

    before = reach(range(start - 1, start - 1 - _MOST_SIDE_COLUMNS, -1))
    after = reach(range(stop, stop + _MOST_SIDE_COLUMNS))
    ranges = [range(start - left, stop + right) for left in range(before + 1) for right in range(after + 1)]
    return [tuple(one) for one in sorted(ranges, key=len) if len(one) > 1]
