"""ODS. Calamine gives neither its merges nor its errors, so the one pass that finds those reads the values too."""

from bisect import bisect_right
from collections.abc import Iterator
from datetime import datetime, timedelta

from extractor.patterns import regex
from extractor.readers.package import Element, Package, attribute, local_name
from extractor.readers.refusals import damaged
from extractor.readers.sheets.display import CellStyle, Font, RichText, Survey, fill
from extractor.readers.sheets.ods_styles import ELEMENTS, OdsStyles
from extractor.readers.sheets.sheet import ERROR_VALUE, Budget, Sheet, View

_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_DURATION = regex(r"PT(\d+)H(\d+)M([\d.]+)S")
_SPACES = {"s": " ", "tab": " ", "line-break": "\n"}


def read_ods(data: bytes, view: View) -> list[Sheet]:
    package, styles, budget = Package(data), OdsStyles(), Budget()
    sheets, table = [], _OpenSheet(styles, budget)
    try:
        for element in package.elements("styles.xml", *ELEMENTS) if "styles.xml" in package else ():
            styles.learn(element)
        for element in package.elements("content.xml", *ELEMENTS, "table-column", "table-row", "table"):
            match local_name(element):
                case "table-row":
                    table.read_rows(element)
                case "table-column":
                    table.read_columns(element)
                case "table":
                    sheets.append(table.finish(element, view))
                    table = _OpenSheet(styles, budget)
                case _:
                    styles.learn(element)
    except (ValueError, OverflowError):
        raise damaged("a cell holds an impossible value") from None
    return sheets


class _OpenSheet:
    """A sheet whose end has not come yet. One element stands for any number of like rows, columns or cells."""

    def __init__(self, styles: OdsStyles, budget: Budget) -> None:
        self._styles, self._budget = styles, budget
        self._sheet, self._survey = Sheet(None), Survey()
        self._values: list[list[object]] = []
        self._row = 0
        self._column_ends: list[int] = []
        self._column_styles: list[str] = []
        self._hidden: dict[str, list[range]] = {"table-row": [], "table-column": []}

    def finish(self, table: Element, view: View) -> Sheet:
        sheet, survey = self._sheet, self._survey
        sheet.name = table.get(_TABLE + "name", "")
        sheet.hidden = self._styles.hides_table(table.get(_TABLE + "style-name", ""))
        height, width = len(self._values), max(map(len, self._values), default=0)
        for rows in self._hidden["table-row"]:
            survey.hidden_rows.update(range(rows.start, min(rows.stop, height)))
        for columns in self._hidden["table-column"]:
            survey.hidden_columns.update(range(columns.start, min(columns.stop, width)))
        fill(sheet, self._values, survey, view)
        return sheet

    def read_columns(self, column: Element) -> None:
        start = self._column_ends[-1] if self._column_ends else 0
        columns = range(start, start + _count(column, "number-columns-repeated"))
        self._column_ends.append(columns.stop)
        self._column_styles.append(column.get(_TABLE + "default-cell-style-name", "Default"))
        self._note_if_hidden(column, columns)

    def read_rows(self, row: Element) -> None:
        rows = range(self._row, self._row + _count(row, "number-rows-repeated"))
        self._note_if_hidden(row, rows)
        column, row_style = 0, row.get(_TABLE + "default-cell-style-name")
        for cell in row:
            columns = range(column, column + _count(cell, "number-columns-repeated"))
            if cell.tag == _TABLE + "table-cell":
                self._read_cell(cell, rows, columns, cell.get(_TABLE + "style-name", row_style))
            column = columns.stop
        self._row = rows.stop

    def _note_if_hidden(self, element: Element, span: range) -> None:
        family = local_name(element)
        is_collapsed = element.get(_TABLE + "visibility", "visible") != "visible"
        if is_collapsed or self._styles.squeezes(family, element.get(_TABLE + "style-name", "")):
            self._hidden[family].append(span)

    def _read_cell(self, cell: Element, rows: range, columns: range, style_name: str | None) -> None:
        spans = _count(cell, "number-rows-spanned"), _count(cell, "number-columns-spanned")
        if spans != (1, 1):
            self._sheet.merges[rows.start, columns.start] = spans
        value = _typed_value(cell)
        if value is None:
            value = self._text(cell, self._style(style_name, columns.start).font)
        if value == "":
            return
        self._spend(rows, columns, value)
        self._values += [[] for _ in range(len(self._values), rows.stop)]
        for row in rows:
            self._values[row] += [""] * (columns.start - len(self._values[row])) + [value] * len(columns)
            self._survey.styles[row] |= {column: self._style(style_name, column) for column in columns}

    def _style(self, name: str | None, column: int) -> CellStyle:
        if name is None and (index := bisect_right(self._column_ends, column)) < len(self._column_styles):
            name = self._column_styles[index]
        return self._styles.of_cell(name or "Default")

    def _spend(self, rows: range, columns: range, value: object) -> None:
        width = len(self._values[rows.start]) if rows.start < len(self._values) else 0
        texts = [text for _, text in value.parts] if isinstance(value, RichText) else [str(value)]
        self._budget.cells += len(rows) * len(columns)
        self._budget.area += len(rows) * columns.stop * (columns.start > width)
        # An empty row above costs a list, as much as a filled cell.
        self._budget.area += 8 * max(0, rows.start - len(self._values))
        self._budget.characters += len(rows) * len(columns) * sum(map(len, texts))
        self._budget.enforce()

    def _text(self, cell: Element, font: Font) -> RichText | str:
        """The paragraphs of a cell are what it shows, so no number format applies to them again."""
        lines = ([(font, "\n"), *self._parts(paragraph, font)] for paragraph in cell.iterchildren("{*}p"))
        parts = tuple(part for line in lines for part in line if part[1])[1:]
        return RichText(parts) if parts else cell.get(_OFFICE + "string-value", "")

    def _parts(self, element: Element, font: Font) -> Iterator[tuple[Font, str]]:
        if local_name(element) == "span":
            font = self._styles.of_span(attribute(element, "style-name") or "", font)
        yield font, _SPACES.get(local_name(element), element.text or "")
        for child in element:
            yield from self._parts(child, font)
            yield font, child.tail or ""


def _count(element: Element, name: str) -> int:
    return max(1, int(element.get(_TABLE + name, "1")))


def _typed_value(cell: Element) -> object:
    """None for text."""
    kind = cell.get(_OFFICE + "value-type")
    if cell.get(_CALC + "value-type") == "error" or (cell.get(_TABLE + "formula") and not (kind or len(cell))):
        return ERROR_VALUE
    if kind in ("float", "currency", "percentage"):
        return float(cell.get(_OFFICE + "value", ""))
    if kind == "date":
        return datetime.fromisoformat(cell.get(_OFFICE + "date-value", "")).replace(tzinfo=None)
    if duration := _DURATION.fullmatch(cell.get(_OFFICE + "time-value", "")):
        return timedelta(hours=int(duration[1]), minutes=int(duration[2]), seconds=float(duration[3]))
    return None
