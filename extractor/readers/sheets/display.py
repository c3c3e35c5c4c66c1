"""The one rule by which a cell's value and style become its text, in XLSX, XLS and ODS alike."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from extractor import limits
from extractor.readers.runs import PLAIN, join_runs, tidy_lines
from extractor.readers.sheets.number_format import MONTHS, NumberFormat, number_format
from extractor.readers.sheets.sheet import ERROR_VALUE, CellPosition, Sheet, View
from extractor.readers.sheets.stored import stored_text
from extractor.readers.unseen import WHITE, Colour, Unseen, unread_level, unseen_in

NARROWEST_POINTS = 2.0
"""A row or a column that is squeezed below this shows nothing."""


class Font(NamedTuple):
    level: str = PLAIN
    colour: Colour | None = None
    """None for the automatic colour."""
    points: float | None = None
    struck: bool = False


class RichText(NamedTuple):
    """A string in several fonts. A part without a font has that of its cell."""

    parts: tuple[tuple[Font | None, str], ...]


@dataclass(slots=True)
class CellStyle:
    number_format: NumberFormat = field(default_factory=lambda: number_format(""))
    font: Font = field(default_factory=Font)
    background: Colour | None = WHITE
    """None for a pattern or a gradient."""
    unread: str | None = field(init=False)
    """The level of the cell's own font, if that is not to be read."""

    def __post_init__(self) -> None:
        self.unread = self.level_of(self.font._replace(level=PLAIN)) or None

    def level_of(self, font: Font) -> str:
        unread = unread_level(ink=font.colour, background=self.background, points=font.points, struck=font.struck)
        return unread or font.level


PLAIN_STYLE = CellStyle()


@dataclass(slots=True)
class Survey:
    """What a sheet holds besides plain values."""

    styles: defaultdict[int, dict[int, CellStyle]] = field(default_factory=lambda: defaultdict(dict))
    """By row and column."""
    values: dict[CellPosition, RichText | str] = field(default_factory=dict)
    """Errors and rich text, which take the place of the plain value."""
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)


def fill(sheet: Sheet, values: Sequence[Sequence[object]], survey: Survey, view: View) -> None:
    """Give the sheet the text of each value. An empty cell's value is the empty string."""
    for row, cells in enumerate(values):
        styles = survey.styles.get(row, {})
        texts = [""] * len(cells)
        for column, value in enumerate(cells):
            if value != "":
                texts[column] = _text(sheet, (row, column), value, styles.get(column, PLAIN_STYLE), view)
        sheet.append(texts)
    for (row, column), value in survey.values.items():
        sheet.unseen.pop((row, column), None)
        sheet.put((row, column), _text(sheet, (row, column), value, survey.styles[row].get(column, PLAIN_STYLE), view))
    if view is View.SHOWN and (survey.hidden_rows or survey.hidden_columns):
        _clear_hidden(sheet, survey)


def _text(sheet: Sheet, position: CellPosition, value: object, style: CellStyle, view: View) -> str:
    if isinstance(value, RichText):
        runs = [(style.level_of(font) if font else style.unread or PLAIN, text) for font, text in value.parts]
        if unseen := unseen_in(runs):
            sheet.unseen[position] = unseen
        return tidy_lines(join_runs(runs))
    if view is View.STORED:
        # A month is stored as its first day, which would pass for a day of the table.
        shown = style.number_format.shown(value) if isinstance(value, date) else ""
        return shown if not set(shown.split()[:2]).isdisjoint(MONTHS) else stored_text(value)
    form = style.number_format
    shown = ERROR_VALUE if value is ERROR_VALUE else form.shown(value)
    if style.unread or not shown or (form.paints_white and form.is_white(value) and style.background == WHITE):
        if text := shown or stored_text(value):
            sheet.unseen[position] = [Unseen(text, style.font.struck)]
        return ""
    if type(value) is float and shown[-3:-2] != "," and _loses_kopecks(shown, value):
        sheet.rounded[position] = stored_text(value)
    return shown


def _loses_kopecks(shown: str, value: float) -> bool:
    whole, _, fraction = shown.lstrip("-").partition(",")
    if len(fraction) > 1 or not (whole + fraction).isdecimal() or not shown.isascii():
        return False
    return 0.005 <= abs(float(shown.replace(",", ".")) - value) <= 0.5


def _clear_hidden(sheet: Sheet, survey: Survey) -> None:
    for row, texts in enumerate(sheet.rows):
        is_row_hidden = row in survey.hidden_rows
        for column, text in enumerate(texts if is_row_hidden or survey.hidden_columns else ()):
            if text and (is_row_hidden or column in survey.hidden_columns):
                texts[column] = ""
                sheet.rounded.pop((row, column), None)
                if not _move_to_shown_part(sheet, survey, (row, column), text):
                    sheet.unseen[row, column] = [Unseen(text)]
    sheet.hidden_rows, sheet.hidden_columns = survey.hidden_rows, survey.hidden_columns


def _move_to_shown_part(sheet: Sheet, survey: Survey, corner: CellPosition, text: str) -> bool:
    """A merged cell shows its text as long as any of its rows and any of its columns are shown."""
    height, width = sheet.merges.pop(corner, (1, 1))
    limits.CELL_SPAN.enforce(max(height, width))
    bottom, right = corner[0] + height, corner[1] + width
    top = next((row for row in range(corner[0], bottom) if row not in survey.hidden_rows), None)
    left = next((column for column in range(corner[1], right) if column not in survey.hidden_columns), None)
    if top is None or left is None:
        return False
    sheet.put((top, left), text)
    sheet.merges[top, left] = bottom - top, right - left
    return True
