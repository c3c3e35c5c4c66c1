"""Tables copied from a web page with each cell as a paragraph of its own."""

from dataclasses import replace
from itertools import groupby

from extractor.parsers.rows import Row
from extractor.parsers.vocabulary import classify, plain_label
from extractor.readers.document import Geometry

_HEADER_KINDS = ("voltage", "span", "component", "group", "year")


def with_stacked_cells_joined(rows: list[Row]) -> list[Row]:
    """Lone figures join the label above them, and a run of labels of one kind becomes a header row."""
    with_figures = [row for row in rows if row.values]
    if len(with_figures) < 2 or any(row.labels or not row.is_paragraph or len(row.values) > 1 for row in with_figures):
        return rows
    joined: list[Row] = []
    for kind, run in groupby(rows, key=_kind):
        cells = list(run)
        if kind == "figure":
            labels = 2 if len(joined) > 1 and _kind(joined[-1]) == "unit" else 1
            joined[-labels:] = [_as_one_row([*joined[-labels:], *cells])]
        elif (
            kind
            and len(cells) > 1
            and not (
                kind == "component" and len(cells) == 2 and "двух" in cells[0].folded and "одно" not in cells[1].folded
            )
        ):
            joined.append(_as_one_row(cells))
        else:
            joined += cells
    return joined


def _kind(row: Row) -> str | None:
    if row.values:
        return "figure"
    kinds = classify(plain_label(row.text)).kinds if row.is_paragraph and len(row.text) < 120 else frozenset()
    return next((kind for kind in (*_HEADER_KINDS, "unit") if kind in kinds), None)


def _as_one_row(rows: list[Row]) -> Row:
    joined = Row([], Geometry.ORDER)
    for column, row in enumerate(rows):
        joined.cells.append(replace(row.cells[0], column=column))
        joined.labels += (replace(label, column=column) for label in row.labels)
        joined.values += (value._replace(cell=joined.cells[-1]) for value in row.values)
    return joined
