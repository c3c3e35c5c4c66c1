"""ODS. Calamine gives neither its merges nor its errors, so the one pass that finds those reads the values too."""

import re
from collections.abc import Iterator
from datetime import datetime, timedelta

from extractor.readers.package import Element, Package, attribute, local_name
from extractor.readers.refusals import damaged
from extractor.readers.runs import LOWERED, PLAIN, RAISED, Run, join_runs
from extractor.readers.sheets.sheet import UNREADABLE, Budget, Sheet, cell_text

_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_DURATION = re.compile(r"PT(\d+)H(\d+)M([\d.]+)S")
_SHOWN_DECIMALS = re.compile(r"-?\d[\d\s]*(?:[.,]\d{3})*[.,](\d{2}|\d{4,9})")
_SPACES = {"s": " ", "tab": " ", "line-break": "\n"}


def read_ods(data: bytes) -> list[Sheet]:
    reader = _Reader()
    try:
        for element in Package(data).elements("content.xml", "style", "table-row", "table"):
            reader.take(element)
    except (ValueError, OverflowError):
        raise damaged("a cell holds an impossible value") from None
    return reader.sheets


class _Reader:
    def __init__(self) -> None:
        self.sheets: list[Sheet] = []
        self._sheet = Sheet(None)
        self._row = 0
        self._budget = Budget()
        self._levels: dict[str | None, str] = {}
        self._hidden_styles: set[str | None] = set()

    def take(self, element: Element) -> None:
        match local_name(element):
            case "style":
                self._learn_style(element)
            case "table-row":
                self._read_row(element)
            case _:
                self._sheet.name = element.get(_TABLE + "name", "")
                self._sheet.hidden = element.get(_TABLE + "style-name") in self._hidden_styles
                self.sheets.append(self._sheet)
                self._sheet, self._row = Sheet(None), 0

    def _learn_style(self, style: Element) -> None:
        name = attribute(style, "name")
        position = attribute(style.find("{*}text-properties"), "text-position") or "0"
        if not position.startswith("0"):
            self._levels[name] = LOWERED if position.startswith(("sub", "-")) else RAISED
        if attribute(style.find("{*}table-properties"), "display") == "false":
            self._hidden_styles.add(name)

    def _read_row(self, row: Element) -> None:
        rows = range(self._row, self._row + _count(row, "number-rows-repeated"))
        column = 0
        for cell in row:
            columns = range(column, column + _count(cell, "number-columns-repeated"))
            if cell.tag == _TABLE + "table-cell":
                self._read_cell(cell, rows, columns)
            column = columns.stop
        self._row = rows.stop

    def _read_cell(self, cell: Element, rows: range, columns: range) -> None:
        spans = _count(cell, "number-rows-spanned"), _count(cell, "number-columns-spanned")
        if spans != (1, 1):
            self._sheet.merges[rows.start, columns.start] = spans
        shown = "\n".join(join_runs(self._runs(paragraph, PLAIN)) for paragraph in cell.iterchildren("{*}p"))
        value = _value(cell, shown)
        if not (text := cell_text(value)):
            return
        self._budget.cells += len(rows) * len(columns)
        # An empty row above costs a list, as much as a filled cell.
        self._budget.area += len(rows) * columns.stop * (columns.start > self._width(rows.start))
        self._budget.area += 8 * max(0, rows.start - len(self._sheet.rows))
        self._budget.characters += len(rows) * len(columns) * len(text)
        self._budget.enforce()
        decimals = _SHOWN_DECIMALS.fullmatch(shown[:64]) if isinstance(value, float) else None
        for position in ((row, column) for row in rows for column in columns):
            self._sheet.put(position, text)
            if decimals:
                self._sheet.decimals[position] = len(decimals[1])

    def _width(self, row: int) -> int:
        return len(self._sheet.rows[row]) if row < len(self._sheet.rows) else 0

    def _runs(self, element: Element, level: str) -> Iterator[Run]:
        level = self._levels.get(attribute(element, "style-name"), level)
        yield level, _SPACES.get(local_name(element), element.text or "")
        for child in element:
            yield from self._runs(child, level)
            yield level, child.tail or ""


def _count(element: Element, name: str) -> int:
    return max(1, int(element.get(_TABLE + name, "1")))


def _value(cell: Element, shown: str) -> object:
    kind = cell.get(_OFFICE + "value-type")
    if cell.get(_CALC + "value-type") == "error" or (cell.get(_TABLE + "formula") and not (kind or len(cell))):
        return UNREADABLE
    if kind in ("float", "currency", "percentage"):
        return float(cell.get(_OFFICE + "value", ""))
    if kind == "date":
        return datetime.fromisoformat(cell.get(_OFFICE + "date-value", "")).replace(tzinfo=None)
    if duration := _DURATION.fullmatch(cell.get(_OFFICE + "time-value", "")):
        return timedelta(hours=int(duration[1]), minutes=int(duration[2]), seconds=float(duration[3]))
    return shown or cell.get(_OFFICE + "string-value", "")
