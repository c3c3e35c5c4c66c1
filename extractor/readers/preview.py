"""A source as a person should see it beside the record: page pictures, or its lines and tables."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

from extractor.readers.decoding import decode
from extractor.readers.document import Location, Paragraph, ReadOptions
from extractor.readers.formats import Format, detect
from extractor.readers.read import read_document
from extractor.readers.text.lines import Style, classify_lines

PreviewRow = dict[str, Any]
"""`at` is the row's location; it has `text`, or `cells` as [text, column, colspan, rowspan] and their `block`."""

_MOST_CHARACTERS = 600_000
_ROWS_AROUND = (200, 30, 5, 0)


def preview(data: bytes, cited: Sequence[Location]) -> dict[str, Any]:
    """Plain JSON values. Of a long source only the parts around `cited` are kept, the first of them before others."""
    found = detect(data)
    if found in (Format.PDF, Format.IMAGE):
        from extractor.readers.page_pictures import page_pictures

        return {"pages": page_pictures(data, found, [place.page for place in cited if place.page])}
    rows = list(_text_rows(data) if found is Format.TEXT else _document_rows(data))
    return {"rows": _abridged(rows, cited)}


def _text_rows(data: bytes) -> Iterator[PreviewRow]:
    """Lines as they stand, not as the reader mended them. Tabs and pipes become columns."""
    runs = groupby(classify_lines(decode(data).split("\n")), key=lambda line: line.style)
    for block, (style, lines) in enumerate(runs):
        for line in lines:
            at = {"line": line.number}
            if line.cells:
                cells = [[text.strip(), column, 1, 1] for column, text in enumerate(line.cells, 1)]
                yield {"at": at, "block": block, "cells": cells}
            elif line.text.strip():
                yield {"at": at, "text": line.text, "fixed": style is Style.BOX or "   " in line.text.strip()}


def _document_rows(data: bytes) -> Iterator[PreviewRow]:
    for number, block in enumerate(read_document(data, ReadOptions()).blocks):
        if isinstance(block, Paragraph):
            yield {"at": _row_of(block.location), "text": block.text}
            continue
        for row in block.rows:
            cells = [[cell.text, cell.column + 1, cell.colspan, cell.rowspan] for cell in row]
            yield {"at": _row_of(row[0].location) if row else {}, "block": number, "cells": cells}


def _row_of(place: Location) -> dict[str, Any]:
    if place.line:
        return {"line": place.line}
    names = ("sheet", "table", "row") if place.row else ("paragraph",)
    return {name: getattr(place, name) for name in names if getattr(place, name) is not None}


def _abridged(rows: list[PreviewRow], cited: Sequence[Location]) -> list[PreviewRow]:
    sizes = [len(str(row)) for row in rows]
    if sum(sizes) <= _MOST_CHARACTERS:
        return rows
    wanted = {str(_row_of(place)) for place in cited}
    centres = [0, *(index for index, row in enumerate(rows) if str(row["at"]) in wanted)]
    for around in _ROWS_AROUND:
        kept = {index for at in centres for index in range(max(at - around, 0), min(at + around + 1, len(rows)))}
        if sum(sizes[index] for index in kept) <= _MOST_CHARACTERS:
            break
    gap: PreviewRow = {"at": {}, "text": "⋯"}
    return [row if index in kept else gap for index, row in enumerate(rows) if index in kept or index - 1 in kept]
