"""Value cells to figures in the contract's unit, with their evidence."""

import re
from collections import Counter
from decimal import Decimal

from extractor.model.base import rescale
from extractor.model.reading import Figure
from extractor.parsers.text.rows import evidence_at
from extractor.parsers.text.values import Value
from extractor.patterns import regex
from extractor.russian.numbers import ONE, parse_figure

# Digits after the decimals, or on a line that did not wrap into the figure.
_DIRT = regex(r"[,.]\d{2,}\s+\d|\d\n")


def figures_of(values: list[Value], scale: Decimal, row_number: str | None) -> list[Figure]:
    return scaled_figures(values, [scale] * len(values), row_number)


def scaled_figures(values: list[Value], scales: list[Decimal], row_number: str | None) -> list[Figure]:
    """The values of one row, each in a unit of its own."""
    if any(value.cell.rivals is not None for value in values):
        readings = _with_faded_in_doubt(values, [_readings(value) for value in values])
    else:
        readings = list(map(_readings, values))
    figures = []
    for value, read, scale in zip(values, readings, scales, strict=True):
        if scale != ONE:
            read = [None if one is None else rescale(one, scale) for one in read]
        evidence = evidence_at(value.cell.location, value.text.rstrip('»"”.; '), row_number, scale)
        figures.append(Figure(tuple(read), evidence))
    return figures


def _with_faded_in_doubt(values: list[Value], readings: list[list[Decimal | None]]) -> list[list[Decimal | None]]:
    """A scanned figure that may have faded gets one more reading, an unreadable one, so that it is not sure."""
    usual = _usual_decimals(readings)
    for value, read in zip(values, readings, strict=True):
        if value.cell.rivals is not None and read[0] and _may_have_faded(value.text, _decimals(read[0]), usual):
            read.append(None)
    return readings


def _may_have_faded(text: str, decimals: int, usual: int) -> bool:
    """Both engines can lose the same faint comma, and the top of a faint last digit looks like a footnote mark."""
    return (usual > 0 and decimals == 0) or (text.endswith("*") and decimals in (1, usual - 1) and decimals != 2)


def _readings(value: Value) -> list[Decimal | None]:
    if value.cell.rivals is None:
        return [parse_figure(value.respelt or value.text)]
    # Engines scatter and drop spaces; the digits and the comma are what must agree.
    texts = (value.text, *(value.cell.rivals or ("",)))
    return [None if _DIRT.search(text) else parse_figure(re.sub(r"\s", "", text)) for text in texts]


def _decimals(value: Decimal) -> int:
    return len(format(value, "f").partition(".")[2])


def _usual_decimals(readings: list[list[Decimal | None]]) -> int:
    counts = Counter(_decimals(one) for read in readings for one in read if one)
    return max(counts, key=lambda decimals: (counts[decimals], decimals), default=0)
