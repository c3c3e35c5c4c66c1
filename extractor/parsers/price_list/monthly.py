"""The rows of a price list whose figures hold for the whole month."""

import re

from extractor.parsers.price_list.words import CONTRACT, label_facets
from extractor.parsers.text.rows import Row
from extractor.parsers.text.values import Value, split_line, values_in
from extractor.parsers.vocabulary import plain_label
from extractor.parsers.vocabulary.facets import NO_FACETS, Facets
from extractor.patterns import regex
from extractor.readers.document import Cell

_ITEM_NUMBER = regex(r"\d\.?|\d\.\d\.?")
# The one figure inside a sentence: «Ставка за мощность: 821 799,10 рублей/МВт», but not the date «01.02.2024».
_FIGURE_IN_WORDS = regex(r"(?<=[ :_])-?\d{1,3}(?: ?\d{3}){0,3}[,.]\d{2,15}(?![.\d]?\d)")
_FACETS = ("voltage", "zone", "group", CONTRACT)


def labels_and_values(row: Row) -> tuple[list[Cell], list[Value]]:
    if len(row.cells) == 1 and not values_in(cell := row.cells[0]):
        words, values = split_line(cell)
        if not values and len(figures := _FIGURE_IN_WORDS.findall(cell.text[:1000])) == 1:
            values = [Value(cell, figures[0])]
        return [cell.with_text(words)] if words else [], values
    cells = row.cells[1:] if len(row.cells) > 1 and _ITEM_NUMBER.fullmatch(row.cells[0].text) else row.cells
    found = [(cell, values_in(cell)) for cell in cells]
    return [cell for cell, values in found if not values], [value for _, values in found for value in values]


class MonthlyHeader:
    """The header rows above the figures: each names voltages, zones, groups or contracts from left to right."""

    def __init__(self) -> None:
        self._headers: dict[str, list[tuple[Cell, Facets]]] = {}
        self.is_used = False

    def take(self, cells: list[Cell]) -> bool:
        """Whether the row is a header."""
        if len(cells) == 1 and len(cells[0].text) < 30:
            words = re.findall(r"\S+(?:[ -]+[I12]+\b)?", cells[0].text)
            cells = [cells[0].with_text(word) for word in words]
        labels = [(cell, label_facets(plain_label(cell.text))) for cell in cells]
        named = {name: [one for one in labels if one[1].get(name)] for name in _FACETS}
        headers = {name: row for name, row in named.items() if len(row) > 1}
        if headers and self.is_used:
            self._headers, self.is_used = {}, False
        self._headers |= headers
        return bool(headers)

    def above(self, values: list[Value]) -> list[Facets | None]:
        """What the headers say of each figure; None for one that stands under no column."""
        self.is_used = True
        return [self._above(value, index, len(values)) for index, value in enumerate(values)]

    def _above(self, value: Value, index: int, count: int) -> Facets | None:
        facets, finest = NO_FACETS, max(map(len, self._headers.values()), default=0)
        for header in self._headers.values():
            if len(header) == finest == count:
                own = header[index][1]
            else:
                left = [(cell, one) for cell, one in header if cell.column <= value.cell.column]
                is_outside = not left or value.cell.column >= left[-1][0].column + left[-1][0].colspan
                if value.shares_cell or not left or (len(header) == finest and is_outside):
                    return None
                own = left[-1][1]
            facets = own.replace(topic=None).over(facets)
        return facets
