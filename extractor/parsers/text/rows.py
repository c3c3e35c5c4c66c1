"""Every paragraph and table row as one kind of thing: a number, labels and values."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property, lru_cache
from itertools import zip_longest
from operator import attrgetter

from extractor.model.base import validated
from extractor.model.evidence import Evidence
from extractor.parsers.text.values import Value, price_in, split_line, values_in
from extractor.patterns import regex
from extractor.readers.document import Cell, Document, Geometry, Location, Paragraph, Table
from extractor.russian.letters import fold, one_line, tidy
from extractor.russian.numbers import DOTTED_NUMBER, ONE
from extractor.russian.units import find_units

_NUMBER_CELL = regex(rf'[«"]? ?({DOTTED_NUMBER}|\d,\d)[.)]?')
_STARTS_A_LABEL = r"[^\d\s]|[12] пол|20\d\d г"
_COUNTED = r"полуг|п/г|диапазон\b|[км]вт"
# The «1.2» of «1.2. Одноставочный тариф» or «1.2 2025 год»; not the «1» of «1 полугодие».
_LEADING_NUMBER = regex(rf'[«"]?({DOTTED_NUMBER})[.)]? +(?={_STARTS_A_LABEL})(?!{_COUNTED})', re.IGNORECASE)
_LONE_NUMBER = regex(rf'[«"]?(?:\d(?:\.\d){{1,3}}|{DOTTED_NUMBER}\.)')
# A word of three characters or more, without its final stops: «123», but not «12.».
_LONG_TOKEN = regex(r"\S\S[^\s.]")
_DATE_OR_YEAR = regex(r"(?<!\d)(?:\d\d[.,] ?\d\d[.,] ?)?20\d\d(?!\d)")
_YEAR = regex(r"20[0-4]\d")
_NAMES_YEARS = regex(r"\b(?:годы?|период)\b", needs=("год", "период"))
_PLACEHOLDER = regex(
    r"[=$]|[_^]\{|формул|не (?:устан|примен|утвержд)|отсутств|^нет$|[а-я] ?[×х*] ?нтпэ",
    needs=("=", "$", "{", "формул", "не ", "отсутств", "нет", "нтпэ"),
)

_WITH_COLUMNS = (Geometry.SPANS, Geometry.RECOVERED)

_column = attrgetter("column")


@dataclass
class Row:
    cells: list[Cell]
    """All that is printed, without empty cells."""
    geometry: Geometry
    is_paragraph: bool = False
    number: str | None = None
    labels: list[Cell] = field(default_factory=list)
    values: list[Value] = field(default_factory=list)
    separators_below: int = 0
    """How many cell separators follow on lines that hold nothing else."""
    numbered_columns: int | None = None
    """The length of the «1 2 3 …» row below it."""
    absorbed: list[Cell] = field(default_factory=list)
    """The cells of other lines that the grid stage joined into this row."""
    is_spilt: bool = False
    """Some of its figures stood on the rows below it."""
    headings_from: int | None = None
    """In a header row that the grid stage laid, the first value column."""
    starts_header: bool = False
    """The grid stage gives the whole header anew from this row on."""
    is_inferred: bool = False
    """Only line breaks or spaces showed the cells of its table."""

    @cached_property
    def text(self) -> str:
        return one_line(" ".join([cell.text for cell in self.cells]))

    @cached_property
    def folded(self) -> str:
        return fold(self.text)

    @property
    def has_columns(self) -> bool:
        """Whether its figures or headings stand in true columns."""
        return self.geometry in _WITH_COLUMNS

    @property
    def is_lone(self) -> bool:
        """One cell at the start of a line, which may be a whole row or only one cell of it."""
        return len(self.cells) == 1 and self.cells[0].column == 0

    @property
    def is_closed(self) -> bool:
        """Whether a separator shows that its last cell ends here."""
        return not self.is_paragraph or self.separators_below > 0

    @property
    def empty_cells_after(self) -> int:
        return max(self.separators_below - self.is_paragraph, 0)

    @property
    def may_have_torn_labels(self) -> bool:
        """Whether it is a table's row, and no separator showed where its labels end."""
        return self.is_inferred or (self.is_paragraph and self.geometry is Geometry.RECOVERED)

    @property
    def is_recognised(self) -> bool:
        return self.cells[0].rivals is not None

    @property
    def is_scanned_grid(self) -> bool:
        """In a scan a cell may be lost or joined to the next, so counting cells proves nothing: only position does."""
        return self.is_recognised and self.geometry is Geometry.SPANS

    @cached_property
    def evidence(self) -> Evidence:
        return evidence_at(self.cells[0].location, self.text[:300])


def evidence_at(location: Location, text: str, row_number: str | None = None, scale: Decimal = ONE) -> Evidence:
    line, page, box, paragraph, sheet, table, row, column = location
    fields = {
        "text": text,
        "line": line,
        "page": page,
        "box": box,
        "paragraph": paragraph,
        "sheet": sheet,
        "table": table,
        "row": row,
        "column": column,
        "row_number": row_number,
        "scale": scale,
    }
    return validated(Evidence, fields)


def agreed_text(cell: Cell) -> str:
    """The text, with «?» for each date or year of a scan that another engine read otherwise."""
    if not cell.rivals:
        return cell.text
    others = [re.sub(r"\D", "", rival) for rival in cell.rivals]
    return _DATE_OR_YEAR.sub(
        lambda match: match[0] if all(re.sub(r"\D", "", match[0]) in other for other in others) else "?", cell.text
    )


def rows_of(document: Document) -> list[Row]:
    rows: list[Row] = []
    for block in document.blocks:
        if isinstance(block, Paragraph):
            if text := tidy(block.text):
                rows.append(Row([Cell(text, 0, block.location, rivals=block.rivals)], Geometry.ORDER, True))
        else:
            for printed, cells in zip(block.rows, _table_cells(block), strict=True):
                if cells:
                    rows.append(Row(cells, block.geometry, is_inferred=block.is_inferred))
                elif rows and block.geometry is not Geometry.SPANS:
                    rows[-1].separators_below += len(printed)
    return rows


def _table_cells(table: Table) -> Iterator[list[Cell]]:
    """A cell merged downwards stands in each of its rows."""
    merged: list[tuple[Cell, int]] = []
    for index, printed in enumerate(table.rows):
        cells = _tidied([cell for cell in printed if cell.text.strip() or any(cell.rivals or ())])
        merged = [(cell, end) for cell, end in merged if end > index]
        yield sorted(cells + [cell for cell, _ in merged], key=_column) if cells else []
        merged += [(cell, index + cell.rowspan) for cell in cells if cell.rowspan > 1]


def _tidied(cells: list[Cell]) -> list[Cell]:
    """Nearly every row is tidy as it is, which one look at all its text shows."""
    whole = "|".join([cell.text for cell in cells])
    if tidy(whole) == whole and " |" not in whole and "| " not in whole and "\n" not in whole:
        return cells
    return [cell if (text := tidy(cell.text)) == cell.text else cell.with_text(text) for cell in cells]


def is_placeholder(cell: Cell) -> bool:
    """«не устанавливается», or a formula, where a figure would stand."""
    return _PLACEHOLDER.search(fold(cell.text)) is not None


@lru_cache(maxsize=64)
def _names_a_unit(text: str) -> bool:
    return any(find_units(fold(text)))


def values_with_placeholders(row: Row) -> list[Value]:
    """A placeholder in a value column holds that column, with no figure."""
    if not row.labels:
        return list(row.values)
    units = [cell.column for cell in row.labels if len(cell.text) < 25 and _names_a_unit(cell.text)]
    start = min([*units, row.values[0].cell.column])
    words = [Value(cell, cell.text, blank=True) for cell in row.labels if cell.column > start and is_placeholder(cell)]
    return sorted(row.values + words, key=attrgetter("cell.column"))


def take_apart(rows: list[Row]) -> list[Row]:
    """Fill in each row's number, labels and values, and drop the «1 2 3 …» rows."""
    has_year_column = any(
        _NAMES_YEARS.search(row.folded[:200])
        for row in rows
        if len(row.cells) > 1 or "п/п" in row.folded[:8] or row.folded.startswith(("год", "период"))
    )
    kept: list[Row] = []
    for row in rows:
        if not _numbers_columns(row):
            kept.append(row)
        elif kept:
            kept[-1].numbered_columns = len(row.text.split())
    # One such line is the end of a sentence that wraps. Several are cells.
    prices = {id(row): price for row in kept if row.is_paragraph and (price := price_in(row.cells[0]))}
    for row, below in zip_longest(kept, kept[1:]):
        row.number, row.labels, row.values = None, [], []
        if id(row) in prices and len(prices) > 2:
            row.values = [prices[id(row)]]
        elif row.is_paragraph and below and re.match(r"(?:руб|коп).{0,15} [а-я]+ [а-я]", below.folded):
            row.labels = row.cells  # A sentence that wraps between a figure and its unit.
        elif len(row.cells) == 1 and row.geometry is Geometry.ORDER:
            _take_line_apart(row)
        else:
            _take_cells_apart(row)
        _move_years_to_labels(row, has_year_column)
        if not (row.is_paragraph and row.labels and below and re.match(r"\d{3},\d", below.text)):
            _drop_column_numbers(row)  # Else «1» may be the thousands of a figure that wraps.
    _forget_misread_numbers([row for row in kept if row.number and row.is_recognised])
    return kept


@lru_cache(maxsize=1024)
def follows(before: str, number: str) -> bool:
    """Whether the number can come next: the same, a first child, or the next at some level."""
    old, new = ([int(part) for part in text.split(".")] for text in (before, number))
    if new[: len(old)] == old:
        return all(part == 1 for part in new[len(old) :])
    return (len(new) <= len(old) and new == [*old[: len(new) - 1], old[len(new) - 1] + 1]) or new == [1]


def _forget_misread_numbers(recognised: list[Row]) -> None:
    """In a scan, a number that neither follows the one before nor leads to the next is a misreading."""
    numbers = ["0", *(row.number or "0" for row in recognised), None]
    for row, before, after in zip(recognised, numbers, numbers[2:], strict=False):
        if row.number and not follows(before or "0", row.number) and not (after and follows(row.number, after)):
            row.number = None


def _numbers_columns(row: Row) -> bool:
    if len(row.text) > 150:
        return False
    if row.is_recognised and len(row.cells) > 3:
        counted = sum(cell.text.rstrip(".") == str(index) for index, cell in enumerate(row.cells, 1))
        if counted * 2 > len(row.cells) or all(len(cell.text) <= 2 for cell in row.cells):
            return True
    if _LONG_TOKEN.search(row.text):
        return False
    tokens = [token.rstrip(".") for token in row.text.split()]
    return sum(token == str(index) for index, token in enumerate(tokens, 1)) >= max(3, len(tokens) - 2)


def _take_line_apart(row: Row) -> None:
    cell = row.cells[0]
    if _LONE_NUMBER.fullmatch(cell.text):
        row.number = cell.text.strip('«".')
        return
    price = None if row.is_paragraph else price_in(cell)
    label, row.values = ("", [price]) if price else split_line(cell)
    if label:
        row.labels = [cell.with_text(label)]
        _take_leading_number(row)
    elif len(row.values) > 2 and _NUMBER_CELL.fullmatch(row.values[0].text) and _YEAR.fullmatch(row.values[1].text):
        row.number = row.values.pop(0).text.rstrip(".")


def _take_cells_apart(row: Row) -> None:
    cells = row.cells
    number = _NUMBER_CELL.fullmatch(cells[0].text)
    if number and cells[0].column <= 1 and _is_row_number(cells):
        row.number, cells = number[1].replace(",", "."), cells[1:]
    elif row.is_scanned_grid and _is_misread_number(cells):
        cells = cells[1:]
    for cell in cells:
        if not cell.text[-1:].isdecimal() and (price := price_in(cell)):
            row.values.append(price)
        elif values := values_in(cell):
            row.values += values
        elif cell.text:
            row.labels.append(cell)
    if row.is_scanned_grid and len(row.labels) > 3 and all(value.blank for value in row.values):
        row.labels, row.values = [cell for cell in cells if cell.text], []  # A header, with «НН» misread as «ня».
    if row.labels and row.values:
        # A dash before the label is a bullet or an empty number cell.
        row.values = [value for value in row.values if not value.blank or value.cell.column > row.labels[0].column]
    if row.number is None and row.labels and row.labels[0].column <= 1:
        _take_leading_number(row)


def _is_row_number(cells: list[Cell]) -> bool:
    """«1.1» before a label is a row's number; among figures it is one of them."""
    if len(cells) == 1:
        return cells[0].column == 0 and _LONE_NUMBER.fullmatch(cells[0].text) is not None
    return not all(values_in(cell) or price_in(cell) for cell in cells[1:]) or (
        cells[0].column == 0 and cells[1].column > 1
    )


def _is_misread_number(cells: list[Cell]) -> bool:
    """«23:» in the first column, before a label."""
    is_short = cells[0].column == 0 and len(cells[0].text) <= 6 and not re.search(r"\d{4}|,\d\d", cells[0].text)
    return is_short and len(cells) > 1 and bool(values_in(cells[0])) and not values_in(cells[1])


def _take_leading_number(row: Row) -> None:
    label = row.labels[0]
    number = _LEADING_NUMBER.match(label.text)
    starts_a_date = re.match(r"\d+ [^\W\d]{3,8}\.? 20\d\d|\d\d?\.0\d\.? 20\d\d", label.text)
    if number and not starts_a_date:
        row.number = number[1]
        row.labels[0] = label.with_text(label.text[number.end() :])


def _move_years_to_labels(row: Row, has_year_column: bool) -> None:
    """A bare «2024» is a label in a row of years, before another label, or in a column of years."""
    years = [value for value in row.values if len(value.text) == 4 and _YEAR.fullmatch(value.text)]
    if not years or any(
        find_units(fold(row.labels[-1].text)) if row.labels and row.labels[-1].column < years[0].cell.column else ()
    ):
        return
    if len(years) < len(row.values):
        before_label = bool(row.labels) and row.labels[-1].column > years[0].cell.column
        years = years[:1] if years[0] is row.values[0] and (has_year_column or before_label) else []
    row.values = row.values[len(years) :]
    row.labels += (year.cell.with_text(year.text + " год") for year in years)
    row.labels.sort(key=lambda cell: cell.column)


def _drop_column_numbers(row: Row) -> None:
    """Page headers leak into value cells as «3 4»."""
    if not row.values or len(row.values[0].text) > 2:
        return
    texts = [value.text for value in row.values]
    if not all(text.isdecimal() and len(text) <= 2 for text in texts):
        return
    first = int(texts[0])
    counts_up = len(texts) > 1 and first > 0 and [int(text) for text in texts] == [*range(first, first + len(texts))]
    own_column = first == row.values[0].cell.column + 1 and len(texts) == 1
    page_number = row.is_paragraph and not row.labels and first > 0 and len(texts) == 1
    if (counts_up or own_column or page_number) and not any(find_units(row.folded)):
        row.values = []
