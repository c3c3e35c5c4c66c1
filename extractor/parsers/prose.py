"""Prices that stand in a sentence, not in a table."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from extractor.parsers.rows import Row
from extractor.parsers.values import Value
from extractor.russian.letters import fold
from extractor.russian.units import PrintedUnit, find_units

_FIGURE = r"(?:\d{1,3}(?: \d{3}){1,3}|\d{1,12})(?:[,.]\d{1,8})?"
_PRICE = re.compile(rf"(?<![\d,./])({_FIGURE})\*? ?(?=руб|коп)")
_CONTEXT = 120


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
    start, first_lead, last_end = 0, "", 0
    for index, row in enumerate(rows):
        if row.number or (index and rows[index - 1].text.endswith(".") and row.text[:1].isupper()):
            start, first_lead = index, ""
        matches = (
            list(_PRICE.finditer(row.folded)) if not row.values and ("руб" in row.folded or "коп" in row.folded) else []
        )
        if not matches:
            continue
        earlier = " ".join(line.folded for line in rows[max(start, index - 8) : index]) + " "
        for match, following in zip(matches, [*matches[1:], None], strict=True):
            unit, named = next(find_units(row.folded[match.end() : match.end() + 30]), (None, None))
            if unit is None or named is None or named.start() or unit.scale is None:
                continue
            before = (earlier + row.folded[: match.start()])[-2000:]
            last_end = max((found.end() for found in _PRICE.finditer(before)), default=0)
            lead = before[max(last_end, len(before) - _CONTEXT) :]
            first_lead = first_lead or lead
            tail = row.folded[match.end() : following.start() if following else None][:_CONTEXT]
            yield PriceInProse(row, _value(row, match[1]), unit, start, before, lead, tail, first_lead)


def _value(row: Row, text: str) -> Value:
    """In a scan, the figure counts as read twice if the other engine has the same digits in that line."""
    cell = next((cell for cell in row.cells if text in fold(cell.text)), row.cells[0])
    if cell.rivals:
        digits = re.escape(text.replace(" ", "").replace(".", ","))
        seen = [
            re.search(rf"(?<![\d,]){digits}(?!\d)", re.sub(r"(?<=\d) (?=\d{3}\b)", "", rival.replace(".", ",")))
            for rival in cell.rivals
        ]
        cell = replace(cell, rivals=tuple(text if match else "" for match in seen))
    return Value(cell, text)
