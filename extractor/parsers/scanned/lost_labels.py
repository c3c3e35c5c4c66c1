"""In a scan a label may be garbled or hidden. Its figures must not then pass for a broader rate, or for another.

Two things show it: a figure lacks a facet that its neighbours have, or its row gives another row's rates anew.
"""

import re

from extractor.model.codes import Voltage
from extractor.model.dimensions.group import KNOWN_GROUPS
from extractor.parsers.scanned.legibility import Legibility, legibility_of
from extractor.parsers.scanned.lexicon import is_tariff_word
from extractor.parsers.tables.entries import FigureRow, LabelledFigure
from extractor.parsers.tables.labels import Label
from extractor.parsers.tables.neighbours import Neighbours
from extractor.parsers.tables.table import RateTable
from extractor.parsers.vocabulary import CONSUMER_WORDS
from extractor.parsers.vocabulary.facets import Facets
from extractor.parsers.vocabulary.qualifiers import qualifier_in
from extractor.russian.letters import fold


class LostLabels:
    def __init__(self, table: RateTable, annex: list[RateTable]) -> None:
        self._table = table
        own = table.rate_facets()
        self._in_table = Neighbours(own, table.form)
        alike = (other for other in annex if other.form is table.form)
        with_captions = (facets.over(one.caption) for one in alike for facets in set(one.rate_facets()))
        self._in_annex = Neighbours(with_captions, table.form)
        self._voltages = {(one.voltage, one.component, one.span, one.year) for one in own}
        self._repeating = {id(row) for row in _repeating_rows(table)}

    def affect(self, entry: LabelledFigure, row: FigureRow) -> bool:
        own = entry.facets
        return row.walked.row.is_recognised and (
            self._in_table.have_more(own)
            or self._in_annex.have_more(own.over(self._table.caption))
            or self._has_false_group(own)
            or self._is_soiled_high_voltage(own)
            or id(row) in self._repeating
        )

    def _has_false_group(self, own: Facets) -> bool:
        """A group without a code names consumers, in some words that the usual groups do not have."""
        if own.household or own.group in (None, *KNOWN_GROUPS) or not self._table.form.keeps_group_labels:
            return False
        label = fold(own.group or "")
        return not CONSUMER_WORDS.search(label) or all(is_tariff_word(word) for word in re.findall("[а-я]{4,}", label))

    def _is_soiled_high_voltage(self, own: Facets) -> bool:
        """A soiled «ВН» or «НН» reads as «ВН-1», which in truth stands beside «ВН» and the table's other voltages."""
        if own.voltage is not Voltage.VN1:
            return False
        beside = {voltage for voltage, *rest in self._voltages if rest == [own.component, own.span, own.year]}
        usual = {voltage for voltage, component, *_ in self._voltages if voltage and component is own.component}
        return not usual | {Voltage.VN} <= beside and len(beside) > 1


def _repeating_rows(table: RateTable) -> list[FigureRow]:
    """Rows that give one rate two figures. Where most rows from one on do, another table has begun there unseen.

    Validation would see the two figures too, but not that the rows of other consumers below them are as doubtful.
    """
    first: dict[object, tuple[int, str]] = {}
    earlier: dict[int, int] = {}
    for index, row in enumerate(table.rows):
        for entry in row.entries:
            if entry.value and not entry.value.blank and not table.aside(entry.facets):
                words = frozenset(filter(None, map(_condition, (*row.walked.labels, *entry.column.labels))))
                figure = "".join(filter(str.isdigit, entry.value.text))
                twin, its_figure = first.setdefault((entry.facets, words), (index, figure))
                if twin != index and its_figure != figure:
                    earlier[index] = twin
    lost = {*earlier, *earlier.values()}
    for position, index in enumerate(earlier):
        if 2 * (len(earlier) - position) >= len(table.rows) - index:
            grid, twins_grid = (_grid_of(table.rows[at]) for at in (index, earlier[index]))
            start = index if grid == twins_grid else list(map(_grid_of, table.rows)).index(grid)
            lost.update(range(start, len(table.rows)))
            break
    return [table.rows[index] for index in lost]


def _condition(label: Label) -> str | None:
    words = qualifier_in(label.text)
    return words if words and legibility_of(words, label.cells) is Legibility.CLEAR else None


def _grid_of(row: FigureRow) -> int | None:
    return row.walked.row.cells[0].location.table
