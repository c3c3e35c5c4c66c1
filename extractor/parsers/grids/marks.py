"""Old typists' marks: «-"-» for the cell above, and «16-61» for 16 roubles 61 kopecks."""

from extractor.parsers.text.rows import Row
from extractor.parsers.text.values import Value, is_ditto
from extractor.patterns import regex
from extractor.readers.document import Cell, Geometry
from extractor.russian.letters import fold
from extractor.russian.numbers import has_fraction
from extractor.russian.units import find_units

_KOPECKS = regex(r"(?:0|[1-9][\d ]{0,11})-\d\d")
_LONGEST_UNIT = 25


def read_kopecks(rows: list[Row]) -> None:
    """Only where no figure has a comma: among such figures «10-20» is a range or a misprint."""
    values = [(row, index, value) for row in rows for index, value in enumerate(row.values) if "-" in value.text[1:]]
    hyphened = [one for one in values if _KOPECKS.fullmatch(one[2].text) and one[2].cell.rivals is None]
    if hyphened and not any(has_fraction(value.text) for row in rows for value in row.values):
        for row, index, value in hyphened:
            row.values[index] = value._replace(respelt=value.text.replace("-", ","))


def read_dittos(rows: list[Row]) -> None:
    """Replace each ditto mark with the cell that it repeats, which stays the evidence. One that repeats none stays."""
    if not any(map(_has_a_ditto, rows)):
        return
    above: Row | None = None
    unit: Cell | None = None
    for row in rows:
        if _has_a_ditto(row):
            _replace_dittos(row, above, unit)
        above = row if row.values else above
        unit = next((found for cell in row.labels[-1:] if (found := _unit_in(cell))), unit)


def _has_a_ditto(row: Row) -> bool:
    return any(not value.text[-1:].isdecimal() and is_ditto(value.text) for value in row.values)


def _unit_in(cell: Cell) -> Cell | None:
    """The unit that ends a label, as a cell of its own."""
    tail = cell.text[-_LONGEST_UNIT:]
    found = next((match for _, match in find_units(fold(tail))), None) if "/" in tail else None
    return cell.with_text(tail[found.start() :]) if found else None


def _replace_dittos(row: Row, above: Row | None, unit: Cell | None) -> None:
    first = row.values[0]
    has_positions = row.geometry is not Geometry.ORDER and above is not None
    if has_positions and above:
        for value in [value for value in row.values if is_ditto(value.text)]:
            for label in (cell for cell in above.labels if cell.column == value.cell.column):
                _as_label(row, value, label)
    is_under_a_figure = above and (
        any(value.cell.column == first.cell.column for value in above.values)
        if has_positions
        else len(above.values) == len(row.values)
    )
    if not has_positions and row.labels:
        # A mark before a label repeats an outer label, which the walk carries down by itself.
        row.values = [one for one in row.values if one.cell.column >= row.labels[-1].column or not is_ditto(one.text)]
    lacks_unit = row.values[:1] == [first] and is_ditto(first.text) and not any(map(_unit_in, row.labels))
    if unit and lacks_unit and not is_under_a_figure:
        _as_label(row, first, unit)
    if above is None:
        return
    has_unit_above = any(map(_unit_in, above.labels))
    for index, value in enumerate(row.values):
        if has_positions:
            same = [one for one in above.values if one.cell.column == value.cell.column]
        else:
            # Without positions a first mark could be the unit's, in a row that has lost a figure.
            is_sure = len(above.values) == len(row.values) and (any(map(_unit_in, row.labels)) or not has_unit_above)
            same = [above.values[index]] if is_sure else []
        if same and is_ditto(value.text):
            row.values[index] = same[0]._replace(cell=_in_place_of(value, same[0].cell))


def _as_label(row: Row, mark: Value, label: Cell) -> None:
    row.values.remove(mark)
    row.labels = sorted([*row.labels, _in_place_of(mark, label)], key=lambda cell: cell.column)


def _in_place_of(mark: Value, cell: Cell) -> Cell:
    return cell.moved(mark.cell.column, mark.cell.colspan)
