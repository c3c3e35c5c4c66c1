"""Read one scanned page."""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace

import cv2

from extractor.patterns import regex
from extractor.readers.document import Box, Location, Problem
from extractor.readers.paged.geometry import Affine, area, enclosing, holds_centre, sides_of
from extractor.readers.paged.grid import Tolerance, find_grids, undrawn_sides
from extractor.readers.paged.layout import PRICE, Line, PageGrid, PageLayout
from extractor.readers.paged.regions import find_regions, gutters
from extractor.readers.paged.stacked import part_stacked_rows
from extractor.readers.paged.unruled import grid_of_lines
from extractor.readers.scan.blots import Pixels
from extractor.readers.scan.checks import (
    doubt_extra_digits,
    doubt_lost_commas,
    doubt_lost_digits,
    doubt_shared_cells,
    is_sound,
    mend_merged_cells,
    screen_figure,
    without_scraps,
)
from extractor.readers.scan.engines import DigitReader, Tesseract
from extractor.readers.scan.numerals import UNREAD
from extractor.readers.scan.orientation import is_upside_down
from extractor.readers.scan.picture import Picture, Scan, half_turn, straighten
from extractor.readers.scan.recognise import EngineText, Recogniser
from extractor.readers.scan.rulings import find_rulings
from extractor.readers.scan.strips import Ink, Strip

A4_LENGTH = 842
TOLERANCE = Tolerance(snap=3.2, reach=5.0, cover=0.6, exact_ends=False)
COARSE_GLYPH = 10.5
"""Pixels of the original in a small letter's height: 10 points at about 150 dpi."""
ILLEGIBLE = 40
"""Tesseract's confidence. Under this, a strip outside the tables is a seal, a signature or dirt."""

# What is left of a ruling or a stamp outside a table reads as dashes, ones or a lone letter.
_STRAY_STROKES = regex(r"(?:[-| ]|1(?!1))+|\D")


def read_scan(number: int, picture: Picture, first: Tesseract, second: DigitReader) -> PageLayout:
    scan = straighten(picture)
    if scan is None:
        problem = Problem("page-blank", "warning", f"Page {number} is blank", (Location(page=number),))
        return PageLayout(number, 1, 1, Affine(), problems=[problem])
    # Points, if the page is A4: the pages of a file share one scale, so that their tables can be joined.
    unit = max(picture.pixels.shape[:2]) * scan.zoom / A4_LENGTH
    strokes, mask = _rulings_of(scan, unit)
    page = _ScannedPage(scan, unit, strokes, mask)
    if is_upside_down(page.strips, page.ink, first):
        strokes = [half_turn(mask).box(stroke) for stroke in strokes]
        page = _ScannedPage(scan.upside_down(), unit, strokes, cv2.rotate(mask, cv2.ROTATE_180))
    return page.read(number, Recogniser(first, second, page.ink, scan.zoom))


def _rulings_of(scan: Scan, unit: float) -> tuple[list[Box], Pixels]:
    """The rulings, mended by the grids that they make, and a mask of their ink."""
    to_pixels = Affine(unit, 0, 0, unit)
    rulings = find_rulings(scan)

    def sides(of: Callable[[PageGrid], Iterable[Box]]) -> list[Box]:
        return [to_pixels.box(side) for grid in _grids_of(rulings.strokes, to_pixels.inverse()) for side in of(grid)]

    rulings.drop_letters(sides(_inner_sides), scan.glyph)
    rulings.close_gaps(sides(undrawn_sides), scan.glyph)
    rulings.erase(sides(lambda grid: (side for slot in grid.slots if len(grid.xs) > 2 for side in sides_of(slot.box))))
    return rulings.strokes, rulings.mask


def _grids_of(strokes: list[Box], to_points: Affine) -> list[PageGrid]:
    return find_grids(map(to_points.box, strokes), TOLERANCE)


class _ScannedPage:
    def __init__(self, scan: Scan, unit: float, strokes: list[Box], mask: Pixels) -> None:
        self._scan, self._to_pixels = scan, Affine(unit, 0, 0, unit, *scan.page[:2])
        self._to_points = self._to_pixels.inverse()
        grids = _grids_of(strokes, self._to_points)
        self._grids = sorted((grid for grid in grids if len(grid.xs) > 2), key=lambda grid: -area(grid.box))
        self._slots = [slot for grid in self._grids for slot in grid.slots]
        self.ink = Ink(scan, mask)
        self.strips = self.ink.strips([self._to_pixels.box(slot.box) for slot in self._slots])

    def read(self, number: int, recogniser: Recogniser) -> PageLayout:
        width, height = self._to_points.point(*self._scan.page[2:])
        layout = PageLayout(number, width, height, self._to_pixels.then(self._scan.to_shown))
        layout.recognised = True
        loose: list[Line] = []
        legible = total = 0
        for strip, reading in zip(self.strips, recogniser.read(self.strips), strict=True):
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
        elif self._grids and self._scan.glyph / self._scan.zoom < COARSE_GLYPH:
            message = "The scan's letters are small, and names and labels are read only once: check their spelling"
            layout.problems.append(Problem("scan-coarse", "warning", message, (Location(page=number),)))
        for grid in self._grids:
            loose += self._take(grid, layout)
        _place_loose(loose, layout)
        for grid in layout.grids:
            doubt_lost_commas(grid)
            doubt_lost_digits(grid)
            doubt_extra_digits(grid)
        return layout

    def _line(self, strip: Strip, reading: EngineText) -> Line:
        small_letters = sum(map(str.islower, reading.text)) > len(reading.text.replace(" ", "")) / 2
        size = max(strip.letter_height / (0.49 if small_letters else 0.7), 1.3 * self._scan.glyph)
        baseline = strip.baseline + (0.25 * size if reading.text == "-" else 0)
        box = strip.box[0], baseline - 0.8 * size, strip.box[2], baseline + 0.2 * size
        return Line(reading.text or UNREAD, self._to_points.box(box), size * self._to_points.a, reading.rival)

    def _take(self, grid: PageGrid, layout: PageLayout) -> list[Line]:
        """Add a sound grid to the layout. An unsound one gives its lines back."""
        if mend_merged_cells(grid):
            _report_broken(layout, grid.box)
        if not is_sound(grid):
            return [line for slot in grid.slots for line in slot.lines]
        doubt_shared_cells(grid)
        for slot in grid.slots:
            slot.lines = [_joined(screen_figure(row)) for row in _rows(slot.lines)]
            slot.lines = without_scraps(slot)
            inner = self._to_pixels.box((slot.box[0] + 3, slot.box[1] + 3, slot.box[2] - 3, slot.box[3] - 3))
            if not slot.lines and self.ink.is_overprinted(inner, 0):
                slot.lines = [Line(UNREAD, slot.box, 10)]
        part_stacked_rows(grid)
        layout.grids.append(grid)
        return []


def _inner_sides(grid: PageGrid) -> list[Box]:
    return [(slot.box[0], slot.box[1], slot.box[0], slot.box[3]) for slot in grid.slots if slot.column]


def _is_text(reading: EngineText) -> bool:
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
    rows = [row for row in _rows(pieces) if not all(_STRAY_STROKES.fullmatch(piece.text) for piece in row)]
    tabled: set[int] = set()
    for region in find_regions(rows):
        lines = rows[region.start : region.stop]
        grid = grid_of_lines(lines, gutters(lines))
        if not any(holds_centre(grid.box, other.box) for other in layout.grids):
            layout.grids.append(grid)
            _report_broken(layout, grid.box)
            tabled.update(region)
    layout.lines = [_joined(_without_dirt(row)) for index, row in enumerate(rows) if index not in tabled]


def _without_dirt(row: list[Line]) -> list[Line]:
    """A dash far to the right of «Приложение № 1» would make it a sentence. Beside prices it may be an empty cell."""
    if any(PRICE.search(piece.text) for piece in row):
        return row
    return [
        piece for piece in row if piece is row[0] or piece.text[0].isdigit() or not _STRAY_STROKES.fullmatch(piece.text)
    ]


def _rows(pieces: list[Line]) -> list[list[Line]]:
    rows: list[list[Line]] = []
    for piece in sorted(pieces, key=lambda piece: piece.box[3]):
        is_level = rows and piece.box[3] - rows[-1][0].box[3] < 0.45 * max(piece.size, rows[-1][0].size)
        if is_level and not any(_is_under(piece, other) for other in rows[-1]):
            rows[-1].append(piece)
        else:
            rows.append([piece])
    return [sorted(row, key=lambda piece: piece.box[0]) for row in rows]


def _is_under(line: Line, other: Line) -> bool:
    """Letters that run together make a line seem twice its size, and so level with the next."""
    shared = min(line.box[2], other.box[2]) - max(line.box[0], other.box[0])
    return min(len(line.text), len(other.text)) > 2 and shared > 0.6 * min(line.width, other.width)


def _joined(row: list[Line]) -> Line:
    rival = " ".join(piece.second_reading for piece in row) if any(piece.rival is not None for piece in row) else None
    main = max(row, key=lambda piece: piece.width)
    left, _, right, _ = enclosing(piece.box for piece in row)
    return replace(
        main, text=" ".join(piece.text for piece in row), box=(left, main.box[1], right, main.box[3]), rival=rival
    )
