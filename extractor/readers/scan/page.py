"""Read one scanned page."""

import re
from dataclasses import replace

from extractor.readers.document import Box, Location, Problem
from extractor.readers.paged.geometry import Affine, area, enclosing, holds_centre, sides_of
from extractor.readers.paged.grid import Tolerance, find_grids, undrawn_sides
from extractor.readers.paged.layout import PRICE, Grid, Line, PageLayout
from extractor.readers.paged.regions import find_regions, gutters
from extractor.readers.paged.stacked import part_stacked_rows
from extractor.readers.paged.unruled import grid_of_lines
from extractor.readers.scan.checks import (
    doubt_lost_commas,
    doubt_lost_digits,
    is_sound,
    mend_merged_cells,
    screen_figure,
)
from extractor.readers.scan.engines import DigitReader, Tesseract, Word
from extractor.readers.scan.numerals import UNREAD
from extractor.readers.scan.picture import Picture, Sheet, straighten
from extractor.readers.scan.recognise import Reading, Recogniser
from extractor.readers.scan.rulings import find_rulings
from extractor.readers.scan.strips import Ink, Strip

A4_LENGTH = 842
TOLERANCE = Tolerance(snap=3.2, reach=5.0, cover=0.6, exact_ends=False)
COARSE_GLYPH = 10.5
"""Pixels of the original in a small letter's height: 10 points at about 150 dpi."""
PROBES = 40
CLEAR_LEAD = 24
"""Letters."""
LEGIBLE = 75
ILLEGIBLE = 40
"""Tesseract's confidence. Under this, a strip outside the tables is a seal, a signature or dirt."""


_PLAIN_WORD = re.compile(r"[а-я]{5}|[А-Я]{5}|Вт|\d,\d\d")


def read_scan(number: int, picture: Picture, first: Tesseract, second: DigitReader) -> PageLayout:
    sheet = straighten(picture)
    if sheet is None:
        problem = Problem("page-blank", "warning", f"Page {number} is blank", (Location(page=number),))
        return PageLayout(number, 1, 1, Affine(), problems=[problem])
    # Points, if the page is A4: the pages of a file share one scale, so that their tables can be joined.
    unit = max(picture.pixels.shape[:2]) * sheet.zoom / A4_LENGTH
    page = _Page(sheet, unit)
    if page.is_upside_down(first):
        page = _Page(sheet.upside_down(), unit)
    return page.read(number, Recogniser(first, second, page.ink, sheet.zoom))


class _Page:
    def __init__(self, sheet: Sheet, unit: float) -> None:
        self._sheet, self._to_pixels = sheet, Affine(unit, 0, 0, unit)
        self._to_points = self._to_pixels.inverse()
        rulings = find_rulings(sheet)
        grids = find_grids(map(self._to_points.box, rulings.strokes), TOLERANCE)
        rulings.drop_letters((self._to_pixels.box(side) for grid in grids for side in _inner_sides(grid)), sheet.glyph)
        grids = find_grids(map(self._to_points.box, rulings.strokes), TOLERANCE)
        rulings.close_gaps((self._to_pixels.box(side) for grid in grids for side in undrawn_sides(grid)), sheet.glyph)
        grids = find_grids(map(self._to_points.box, rulings.strokes), TOLERANCE)
        self._grids = sorted((grid for grid in grids if len(grid.xs) > 2), key=lambda grid: -area(grid.box))
        self._slots = [slot for grid in self._grids for slot in grid.slots]
        cells = [self._to_pixels.box(slot.box) for slot in self._slots]
        rulings.erase(side for cell in cells for side in sides_of(cell))
        self.ink = Ink(sheet, rulings.mask)
        self._strips = self.ink.strips(cells)

    def is_upside_down(self, engine: Tesseract) -> bool:
        """By which way up Tesseract reads more plain words. Formulas read poorly either way, and count for neither."""
        lead = 0
        for strip in sorted(self._strips, key=lambda strip: -len(strip.marks))[:PROBES]:
            picture = self.ink.picture(strip)
            picture = picture[:, : 14 * picture.shape[0]]
            upright = _plain_letters(engine.read(picture))
            lead += upright - (0 if upright > 10 else _plain_letters(engine.read(picture[::-1, ::-1].copy())))
            if abs(lead) > CLEAR_LEAD:
                break
        return lead < 0

    def read(self, number: int, recogniser: Recogniser) -> PageLayout:
        height, width = self._sheet.grey.shape
        layout = PageLayout(number, *self._to_points.point(width, height), self._to_pixels.then(self._sheet.to_shown))
        layout.recognised = True
        loose: list[Line] = []
        legible = total = 0
        for strip in self._strips:
            reading = recogniser.read(strip)
            weight = 0 if re.search("[=+]", reading.text) else len(strip.marks)  # No engine reads a formula well.
            total += weight
            legible += weight * (reading.confidence >= ILLEGIBLE)
            if strip.cell >= 0:
                self._slots[strip.cell].lines.append(self._line(strip, reading))
            elif _is_text(reading):
                loose.append(self._line(strip, reading))
        if total > 150 and legible < total / 2:
            message = f"Page {number} is too poor for OCR: scan it again, at 200 dpi or more"
            layout.problems.append(Problem("needs-ocr", "error", message, (Location(page=number),)))
        elif self._grids and self._sheet.glyph / self._sheet.zoom < COARSE_GLYPH:
            message = "The scan's letters are small, and names and labels are read only once: check their spelling"
            layout.problems.append(Problem("scan-coarse", "warning", message, (Location(page=number),)))
        for grid in self._grids:
            loose += self._take(grid, layout)
        _place_loose(loose, layout)
        for grid in layout.grids:
            doubt_lost_commas(grid)
            doubt_lost_digits(grid)
        return layout

    def _line(self, strip: Strip, reading: Reading) -> Line:
        small_letters = sum(map(str.islower, reading.text)) > len(reading.text.replace(" ", "")) / 2
        size = max(strip.letter_height / (0.49 if small_letters else 0.7), 1.3 * self._sheet.glyph)
        baseline = strip.baseline + (0.25 * size if reading.text == "-" else 0)
        box = strip.box[0], baseline - 0.8 * size, strip.box[2], baseline + 0.2 * size
        return Line(reading.text or UNREAD, self._to_points.box(box), size * self._to_points.a, reading.rival)

    def _take(self, grid: Grid, layout: PageLayout) -> list[Line]:
        """Add a sound grid to the layout. An unsound one gives its lines back."""
        if mend_merged_cells(grid):
            _report_broken(layout, grid.box)
        if not is_sound(grid):
            return [line for slot in grid.slots for line in slot.lines]
        for slot in grid.slots:
            slot.lines = [_joined(screen_figure(row)) for row in _rows(slot.lines)]
            inner = self._to_pixels.box((slot.box[0] + 3, slot.box[1] + 3, slot.box[2] - 3, slot.box[3] - 3))
            if not slot.lines and self.ink.is_overprinted(inner, 0):
                slot.lines = [Line(UNREAD, slot.box, 10)]
        part_stacked_rows(grid)
        layout.grids.append(grid)
        return []


def _inner_sides(grid: Grid) -> list[Box]:
    return [(slot.box[0], slot.box[1], slot.box[0], slot.box[3]) for slot in grid.slots if slot.column]


def _plain_letters(words: list[Word]) -> int:
    return sum(len(word.text) for word in words if word.confidence > LEGIBLE and _PLAIN_WORD.search(word.text))


def _is_text(reading: Reading) -> bool:
    if PRICE.search(reading.text) or PRICE.search(reading.rival or "") or reading.text == "-":
        return True
    if re.search("[а-я]{6}|[А-Я]{6}|Вт", reading.text):
        return True
    return reading.confidence >= ILLEGIBLE and any(map(str.isalnum, reading.text.replace("№", "N")))


def _report_broken(layout: PageLayout, box: Box) -> None:
    message = f"A table on page {layout.number} has broken rulings or none, and was read by the positions of its words"
    place = Location(page=layout.number, box=layout.shown(box))
    layout.problems.append(Problem("grid-from-words", "warning", message, (place,)))


def _place_loose(pieces: list[Line], layout: PageLayout) -> None:
    rows = [row for row in _rows(pieces) if any(piece.text != "-" for piece in row)]
    tabled: set[int] = set()
    for region in find_regions(rows):
        lines = rows[region.start : region.stop]
        grid = grid_of_lines(lines, gutters(lines))
        if not any(holds_centre(grid.box, other.box) for other in layout.grids):
            layout.grids.append(grid)
            _report_broken(layout, grid.box)
            tabled.update(region)
    layout.lines = [_joined(row) for index, row in enumerate(rows) if index not in tabled]


def _rows(pieces: list[Line]) -> list[list[Line]]:
    rows: list[list[Line]] = []
    for piece in sorted(pieces, key=lambda piece: piece.box[3]):
        if rows and piece.box[3] - rows[-1][0].box[3] < 0.45 * max(piece.size, rows[-1][0].size):
            rows[-1].append(piece)
        else:
            rows.append([piece])
    return [sorted(row, key=lambda piece: piece.box[0]) for row in rows]


def _joined(row: list[Line]) -> Line:
    rival = " ".join(piece.second_reading for piece in row) if any(piece.rival is not None for piece in row) else None
    main = max(row, key=lambda piece: piece.width)
    left, _, right, _ = enclosing(piece.box for piece in row)
    return replace(
        main, text=" ".join(piece.text for piece in row), box=(left, main.box[1], right, main.box[3]), rival=rival
    )
