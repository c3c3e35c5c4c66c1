"""Prices that stand in a sentence, not in a table."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import zip_longest
from typing import NamedTuple

from extractor.parsers.text.rows import Row
from extractor.parsers.text.values import Value
from extractor.patterns import regex
from extractor.readers.document import Cell
from extractor.russian.units import PrintedUnit, find_units

_FIGURE = r"(?:\d{1,3}(?: \d{3}){1,3}|\d{1,12})(?:[,.]\d{1,8})?"
# «4,93 руб.». Not the 2 of «СН-2» before a line of units.
PRICE_IN_WORDS = regex(rf"(?<![\d,./])(?<!н-)({_FIGURE})\*? ?(?=руб|коп)")
MAY_HOLD_A_PRICE = regex(r"\d\*? ?(?:руб|коп)", needs=("руб", "коп"))
_CONTEXT = 120
_PASSAGE = 600


class PriceInProse(NamedTuple):
    row: Row
    value: Value
    unit: PrintedUnit
    sentence: int
    """Prices with the same number are in one passage."""
    before: str
    """The passage up to the figure, folded like the three below."""
    lead: str
    """From the previous figure up to this one."""
    tail: str
    """From this figure up to the next."""
    lead_of_first: str


def prices_in_prose(rows: list[Row]) -> Iterator[PriceInProse]:
    sentence, before, lead, first_lead = 0, "", "", ""
    for above, row, below in zip([None, *rows], rows, [*rows[1:], None], strict=False):
        if row.number or row.values or (above and above.text.endswith(".") and row.text[:1].isupper()):
            sentence, before, lead, first_lead = sentence + 1, "", "", ""
        text, position = f"{row.folded} {below.folded[:_CONTEXT] if below else ''}", 0
        matches = list(PRICE_IN_WORDS.finditer(text)) if not row.values and MAY_HOLD_A_PRICE.search(text) else []
        for match, following in zip_longest(matches, matches[1:]):
            unit, named = next(find_units(text[match.end() : match.end() + 30]), (None, None))
            if match.start() >= len(row.folded) or not (unit and named) or named.start() or unit.scale is None:
                continue
            if row.text.isdecimal():
                continue  # It is a row's number, above a line that opens with a unit.
            words, position = text[position : match.start()], match.end()
            before, lead = (before + words)[-_PASSAGE:], (lead + words)[-_CONTEXT:]
            first_lead = first_lead or lead
            tail = text[position : min(following.start() if following else len(text), position + _CONTEXT)]
            yield PriceInProse(row, value_in_prose(row, match[1]), unit, sentence, before, lead, tail, first_lead)
            lead = ""
        rest = row.folded[position:][-_PASSAGE:] + " "
        before, lead = (before + rest)[-_PASSAGE:], (lead + rest)[-_CONTEXT:]


def value_in_prose(row: Row, text: str) -> Value:
    cell = next((cell for cell in row.cells if text in cell.text), row.cells[0])
    return Value(replace(cell, rivals=(text if is_read_twice(text, [cell]) else "",)) if cell.rivals else cell, text)


def is_read_twice(figure: str, cells: Iterable[Cell]) -> bool:
    """In a scan, whether another engine has the same figure in that text."""
    digits = re.escape(figure.replace(" ", "").replace(".", ","))
    others = (
        re.sub(r"(?<=\d) (?=\d{3}\b)", "", rival.replace(".", ",")) for cell in cells for rival in cell.rivals or ()
    )
    return any(re.search(rf"(?<![\d,]){digits}(?!\d)", other) for other in others)
