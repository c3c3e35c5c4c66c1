"""Where no separator shows the cells, a label may be torn in two, or stand beside the wrong row."""

from functools import cached_property

from extractor.model.dimensions.group import KNOWN_GROUPS
from extractor.parsers.tables.entries import FigureRow, LabelledFigure
from extractor.parsers.tables.labels import Label
from extractor.parsers.tables.neighbours import Neighbours
from extractor.parsers.tables.qualifying import Qualifiers
from extractor.parsers.tables.table import RateTable
from extractor.parsers.vocabulary.facets import Facets
from extractor.parsers.vocabulary.scraps import is_scrap
from extractor.patterns import regex
from extractor.russian.companies.legal_names import USUAL_FORM

# Two headings whose lines ran together: «ПАО «Северные ООО «Свет»». Not the one name «ООО «ЭСК «Свет»».
_TWO_NAMES_IN_ONE = regex(rf"«[^»]*\b(?:{USUAL_FORM}) «")


class TornLabels:
    def __init__(self, table: RateTable, qualifiers: Qualifiers, first_row_lacks_a_label: bool) -> None:
        """If the first row lacks a label that later ones have, tall labels stand in the middle of their rows.

        Each would then take the first rows of the next, so no row is sure.
        """
        self._table, self._qualifiers, self._are_late = table, qualifiers, first_row_lacks_a_label

    def affect(self, entry: LabelledFigure, row: FigureRow) -> bool:
        own, labels = entry.facets, row.walked.labels + entry.column.labels
        if self._are_late or _mixes_pairs(own, self._table.titles + labels):
            return True
        if _TWO_NAMES_IN_ONE.search(f"{own.party or self._table.caption.party} {own.counterparty}"):
            return True
        if any(map(is_scrap, self._qualifiers.harmless_words(labels))):
            return True
        return row.walked.row.is_inferred and (_has_a_scrap_for_a_group(own) or self._neighbours.have_more(own))

    @cached_property
    def _neighbours(self) -> Neighbours:
        return Neighbours(self._table.rate_facets(), self._table.form)


def _has_a_scrap_for_a_group(own: Facets) -> bool:
    return bool(own.group and not own.household and own.group not in KNOWN_GROUPS and is_scrap(own.group))


def _mixes_pairs(own: Facets, labels: tuple[Label, ...]) -> bool:
    """«А - Б» above a lone «В» does not make the pair «В - Б»: the lone name has lost its own partner."""
    if not any(one.facets.party and not one.facets.counterparty for one in labels):
        return False
    pairs = {(one.facets.party, one.facets.counterparty) for one in labels if one.facets.counterparty}
    return any(all(pair) and own.party not in pair for pair in pairs)
