"""Take a row apart into its number, its labels and its values."""

import re
from functools import lru_cache
from itertools import zip_longest
from operator import attrgetter

from extractor.parsers.text.rows import Row
from extractor.parsers.text.values import Value, is_as_short_as_a_speck, price_in, split_line, values_in
from extractor.patterns import regex
from extractor.readers.document import Cell, Geometry
from extractor.russian.letters import fold
from extractor.russian.numbers import DOTTED_NUMBER
from extractor.russian.units import find_units

_NUMBER_CELL = regex(rf'[«"]? ?({DOTTED_NUMBER}|\d,\d)[.)]?')
_STARTS_A_LABEL = r"[^\d\s]|[12] пол|20\d\d г"
_COUNTED = r"полуг|п/г|диапазон\b|[км]вт"
# The «1.2» of «1.2. Одноставочный тариф» or «1.2 2025 год»; not the «1» of «1 полугодие».
_LEADING_NUMBER = regex(rf'[«"]?({DOTTED_NUMBER})[.)]? +(?={_STARTS_A_LABEL})(?!{_COUNTED})', re.IGNORECASE)
# «1 июля 2025» or «1.07 2025», whose day is no row's number.
_OPENS_WITH_A_DATE = regex(r"\d+ [^\W\d]{3,8}\.? 20\d\d|\d\d?\.0\d\.? 20\d\d")
_LONE_NUMBER = regex(rf'[«"]?(?:\d(?:\.\d){{1,3}}|{DOTTED_NUMBER}\.)')
# A word of three characters or more, without its final stops: «123», but not «12.».
_LONG_TOKEN = regex(r"\S\S[^\s.]")
_YEAR = regex(r"20[0-4]\d")
_NAMES_YEARS = regex(r"\b(?:годы?|период)\b", needs=("год", "период"))
_PLACEHOLDER = regex(
    r"[=$]|[_^]\{|формул|не (?:устан|примен|утвержд)|отсутств|^нет$|[а-я] ?[×х*] ?нтпэ",
    needs=("=", "$", "{", "формул", "не ", "отсутств", "нет", "нтпэ"),
)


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
        if counted * 2 > len(row.cells) or all(is_as_short_as_a_speck(cell.text) for cell in row.cells):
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
    starts_a_date = _OPENS_WITH_A_DATE.match(label.text)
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
