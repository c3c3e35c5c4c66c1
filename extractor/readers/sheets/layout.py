"""Sheets to a `Document`: everything in them is a cell, so titles and notes must be told from tables."""

import re
from bisect import bisect_left
from collections.abc import Iterator

from extractor import limits
from extractor.patterns import regex
from extractor.readers.document import Block, Cell, Document, Geometry, Location, Paragraph, Problem, Table
from extractor.readers.formats import Format
from extractor.readers.runs import split_at_breaks
from extractor.readers.sheets import read_sheets
from extractor.readers.sheets.number_format import MONTHS_AFTER_A_DAY
from extractor.readers.sheets.sheet import Sheet, View
from extractor.readers.unseen import UnseenFigures, quoting

_Cells = list[Cell]

_FIGURE = regex(r"-?\d[\d ]*(?:[.,]\d+)?")
_ROW_NUMBER = regex(r"\d{1,2}(?:\.\d{1,2})*\.?")
_NUMBER_HEADING = regex(r"(?:№|N|No\.?)\s*(?:№\s*)?(?:п\s*[/.\\]?\s*п\.?|строки)?|п/п", re.IGNORECASE)
# A spreadsheet takes a typed "1.1" for a number, or for the first of January.
_RETYPED_ROW_NUMBER = regex(r"(\d{1,2}),(\d{1,2})|0?(\d{1,2})\.0?(\d{1,2})\.(?:200(\d)|\d{4})")
_DOTTED_AS_DECIMAL = regex(r"\d{1,2},\d{1,2}")
_LABEL = regex(r"[^\W\d]{5}")
_CAPTION = regex(r"[«\"]?(?:приложени[ея]|таблица|примечани[ея])\b", re.IGNORECASE)
_ERROR = regex(r"#(?:N/A|Н/Д|(?:DIV/0|ДЕЛ/0|REF|ССЫЛКА|VALUE|ЗНАЧ|NUM|ЧИСЛО)!|(?:NAME|ИМЯ)\?|##+)|Err:\d+")
_NAMED_PLACES = 20


def read_spreadsheet(data: bytes, found: Format) -> Document:
    document = Document(found.value, [])
    unseen, rounded = UnseenFigures(), []
    for sheet in read_sheets(data, found, View.SHOWN):
        if not sheet.hidden:
            _note_unseen(sheet, unseen)
            rounded += [(text, _location(sheet, *position)) for position, text in sheet.rounded.items()]
            rows = list(_rows(sheet))
            document.blocks += _blocks(rows)
            document.problems += _unreadable_cells(rows)
        elif any(sheet.rows):
            message = f"The hidden sheet «{sheet.name}» was not read. Unhide it if it belongs to the document."
            document.problems.append(Problem("content-hidden", "warning", message, (Location(sheet=sheet.name),)))
    document.problems += unseen.problems()
    if rounded:
        what = "Cells that show fewer than two decimals were read as shown, although they store more"
        advice = "If the stored figures are the published ones, give the cells more decimals."
        document.problems.append(quoting("cell-rounded", "warning", what, rounded, advice))
    return document


def _location(sheet: Sheet, row: int, column: int) -> Location:
    return Location(sheet=sheet.name, row=row + 1, column=column + 1)


def _note_unseen(sheet: Sheet, unseen: UnseenFigures) -> None:
    """Authors often hide their working. That leaves a gap only between a label and the figures above or below."""

    def shown(row: int, column: int) -> str:
        return sheet.rows[row][column] if 0 <= row < len(sheet.rows) and column < len(sheet.rows[row]) else ""

    for (row, column), pieces in sheet.unseen.items():
        text = shown(row, column)
        is_in_table = any(sheet.rows[row]) and any(_FIGURE.fullmatch(shown(row + step, column)) for step in (-1, 1))
        is_in_table &= row not in sheet.hidden_rows and column not in sheet.hidden_columns
        is_struck = any(piece.is_struck for piece in pieces)
        stand_in = unseen.note(pieces, text, _location(sheet, row, column), leaves_a_gap=is_in_table or is_struck)
        if stand_in != text:
            sheet.put((row, column), stand_in)


def _rows(sheet: Sheet) -> Iterator[_Cells]:
    """Each row's filled or merged cells, without those that a merged cell hides."""
    height, width = len(sheet.rows), max(map(len, sheet.rows), default=0)
    covered_until = [0] * width
    name, merged_rows = sheet.name, {row for row, _ in sheet.merges}
    for row, texts in enumerate(sheet.rows):
        cells = []
        line = sheet.lines[row] if sheet.lines else None
        for column, text in enumerate(texts):
            if not text or row < covered_until[column]:
                continue
            cell = Cell(text, column, Location(line, None, None, None, name, None, row + 1, column + 1))
            if row in merged_rows and (spans := sheet.merges.get((row, column))):
                cell.rowspan, cell.colspan = min(spans[0], height - row), min(spans[1], width - column)
                limits.CELL_SPAN.enforce(max(cell.rowspan, cell.colspan))
                covered_until[column : column + cell.colspan] = [row + cell.rowspan] * cell.colspan
            cells.append(cell)
        yield cells


def _blocks(rows: list[_Cells]) -> Iterator[Block]:
    body: list[_Cells] = []
    loose: list[_Cells] = []
    spanned_until = 0
    has_figures = False
    for index, row in enumerate(rows):
        if len(row) < 2 and index >= spanned_until and not (body and not loose and _has_figure(row)):
            loose.append(row)
            continue
        if not body or (loose and _starts_table(loose, row, has_figures)):
            yield from _finish(body, loose)
            body, has_figures = [], False
        else:
            body += filter(None, loose)
        loose = []
        body.append(row)
        has_figures = has_figures or _has_figure(row[1:])
        spanned_until = max([spanned_until, *(index + cell.rowspan for cell in row)])
    yield from _finish(body, loose)


def _starts_table(between: list[_Cells], row: _Cells, after_figures: bool) -> bool:
    """Whether the lone cells above this row are the title of a new table, rather than section rows of the last."""
    texts = [cells[0].text for cells in between if cells]
    if any(map(_CAPTION.match, texts)) or _NUMBER_HEADING.fullmatch(row[0].text):
        return True
    if not after_figures:
        return len(texts) > 1 and not _has_figure(row[1:])
    return bool(texts) and not _has_figure(row) and not _ROW_NUMBER.fullmatch(row[0].text) and len(row) > 2


def _has_figure(row: _Cells) -> bool:
    return any(_FIGURE.fullmatch(cell.text) for cell in row)


def _finish(body: list[_Cells], loose: list[_Cells]) -> Iterator[Block]:
    if body:
        yield _table(body)
    for cell in (row[0] for row in loose if row):
        if cell.column == 0 and _DOTTED_AS_DECIMAL.fullmatch(cell.text):
            cell.text = cell.text.replace(",", ".")
        yield from (Paragraph(text, cell.location) for text in split_at_breaks(cell.text))


def _table(rows: list[_Cells]) -> Table:
    cells = [cell for row in rows for cell in row]
    is_merged = any(cell.colspan > 1 or cell.rowspan > 1 for cell in cells)
    # Tables on one sheet share its columns, so each has some that it does not use.
    used = sorted({cell.column for cell in cells})
    for cell in cells if used[-1:] != [len(used) - 1] or is_merged else ():
        column = bisect_left(used, cell.column)
        if cell.colspan > 1:
            cell.colspan = bisect_left(used, cell.column + cell.colspan) - column
        cell.column = column
    limits.CELLS.enforce(len(rows) * len(used))
    _restore_row_numbers([row for row in rows if row and row[0].column == 0])
    return Table(rows) if is_merged else Table([_padded(row, used) for row in rows], Geometry.COLUMNS)


def _padded(row: _Cells, sheet_columns: list[int]) -> _Cells:
    """Without merges, it is the empty cells after a heading that show how far it reaches."""
    if len(row) == len(sheet_columns):
        return row
    filled = {cell.column: cell for cell in row}
    return [
        filled.get(index) or Cell("", index, row[0].location._replace(column=column + 1))
        for index, column in enumerate(sheet_columns)
    ]


def _restore_row_numbers(rows: list[_Cells]) -> None:
    """The column is known by its heading; a row quoted without one, by the label after its number."""
    is_headed = any(_NUMBER_HEADING.fullmatch(row[0].text) for row in rows)
    previous = ""
    for cell, *rest in rows:
        is_labelled = rest and _DOTTED_AS_DECIMAL.fullmatch(cell.text) and _LABEL.search(rest[0].text)
        day, _, month = cell.text.partition(" ")
        if is_headed and day.isdecimal() and month in MONTHS_AFTER_A_DAY:
            cell.text = f"{day},{MONTHS_AFTER_A_DAY.index(month) + 1}"
        if (is_headed or is_labelled) and (retyped := _RETYPED_ROW_NUMBER.fullmatch(cell.text)):
            cell.text = ".".join(filter(None, retyped.groups()))
            if cell.text.endswith(".1") and previous.split(".")[:2] == [cell.text[:-2], "9"]:
                cell.text += "0"
        previous = cell.text if _ROW_NUMBER.fullmatch(cell.text) else previous


def _unreadable_cells(rows: list[_Cells]) -> list[Problem]:
    places = [cell.location for row in rows for cell in row if cell.text[0:1] in "#E" and _ERROR.fullmatch(cell.text)]
    if not places:
        return []
    first = places[0]
    message = (
        f"Cells that hold an error or a formula without a saved result: {len(places)}, the first in "
        f"{f'sheet «{first.sheet}», ' if first.sheet else ''}row {first.row}, column {first.column}. "
        "Recalculate the workbook and save it again."
    )
    # Beside other cells it may stand for a rate, which no rule of the form would miss.
    in_table = any(len(row) > 1 and _ERROR.fullmatch(cell.text) for row in rows for cell in row)
    return [Problem("cell-unreadable", "error" if in_table else "warning", message, tuple(places[:_NAMED_PLACES]))]
