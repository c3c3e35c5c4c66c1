"""What a page draws besides text: rulings, frames, paint and pictures, in PDF space."""

from collections.abc import Collection, Container, Iterator
from ctypes import c_float
from dataclasses import dataclass, field
from itertools import pairwise, repeat
from math import hypot
from typing import Any, Literal, NamedTuple

import pypdfium2.raw as raw

from extractor import limits
from extractor.readers.document import Box
from extractor.readers.paged.geometry import Affine, enclosing
from extractor.readers.pdf import calls

THICKEST_RULE = 3.6
SLANT = 1.0
WHITE = 245
LIGHT = 170
"""Dark text is plain to see on a colour that is brighter than this."""

Point = tuple[float, float]


_Paint = Literal["dark", "light", "white"]
_VISIBLE = ("dark", "light")


class Mark(NamedTuple):
    """Anything but a ruling that may hide text."""

    box: Box
    order: int
    """What has a greater one is drawn later."""
    is_light: bool = False


@dataclass(slots=True)
class Drawing:
    strokes: list[Box] = field(default_factory=list)
    frames: dict[Box, range] = field(default_factory=dict)
    """Outlines drawn in one go, each with the strokes that it added."""
    marks: list[Mark] = field(default_factory=list)
    pictures: list[Box] = field(default_factory=list)
    curves: int = 0
    """Filled curve segments. Thousands of them are letters turned into outlines."""
    text_order: dict[int, int] = field(default_factory=dict)
    """When each text object is drawn, counted as for marks."""
    veiled: set[int] = field(default_factory=set)
    """The text objects inside a form that is clipped or transparent."""
    _turned: dict[Affine, list[Box]] = field(default_factory=dict)

    def strokes_in(self, frame: Affine) -> list[Box]:
        """The frame is one of the page's four turns."""
        if len(self._turned.get(frame, ())) != len(self.strokes):
            self._turned[frame] = frame.turned_boxes(self.strokes)
        return self._turned.get(frame, [])

    def erase_strokes(self, indices: Collection[int]) -> None:
        if indices:
            self.strokes = [stroke for index, stroke in enumerate(self.strokes) if index not in indices]
            self._turned.clear()


class _Walker:
    """The output arguments are made once: a page has thousands of objects."""

    def __init__(self, known_text: Container[int | None]) -> None:
        self.drawing, self._known_text = Drawing(), known_text
        self._order = 0
        self._bounds, self._colour, self._mode = calls.Sides(), calls.Colour(), calls.DrawMode()
        self._bounds_out, self._colour_out = calls.outputs(self._bounds), calls.outputs(self._colour)
        self._mode_out = calls.outputs(self._mode)

    def walk(self, objects: list[int], matrix: Affine | None, depth: int, is_veiled: bool) -> None:
        drawing, text_order, known_text = self.drawing, self.drawing.text_order, self._known_text
        text, path = raw.FPDF_PAGEOBJ_TEXT, raw.FPDF_PAGEOBJ_PATH
        for item in objects:
            self._order += 1
            if item in known_text or (kind := calls.object_type(item)) == text:
                text_order[item] = self._order
            elif kind == path:
                self._path(item, matrix)
            elif kind == raw.FPDF_PAGEOBJ_FORM:
                count = raw.FPDFFormObj_CountObjects(calls.stock(item))
                limits.NESTING.enforce(depth + 1)
                limits.CELLS.enforce(self._order + count)
                inner = list(map(calls.object_of_form, repeat(item), range(count)))
                veils = is_veiled or bool(calls.count_clips(item) or calls.has_transparency(item))
                self.walk(inner, _matrix(item, matrix), depth + 1, veils)
            else:
                box = self._box(calls.handle(item), matrix)
                drawing.marks.append(Mark(box, self._order))
                if kind == raw.FPDF_PAGEOBJ_IMAGE:
                    (drawing.strokes if _is_thin(box) else drawing.pictures).append(box)
        if is_veiled:
            drawing.veiled.update(objects)

    def _box(self, handle: Any, matrix: Affine | None) -> Box:
        calls.object_bounds(handle, *self._bounds_out)
        box: Box = calls.unpack_sides(self._bounds)
        return matrix.box(box) if matrix else box

    def _paint(self, get_colour: Any, handle: Any) -> _Paint | None:
        """None for a colour that is wholly transparent."""
        if not get_colour(handle, *self._colour_out):
            return "dark"
        red, green, blue, alpha = self._colour[:]
        if not alpha:
            return None
        if not (red or green or blue) or 0.3 * red + 0.59 * green + 0.11 * blue <= LIGHT:
            return "dark"
        return "light" if min(red, green, blue) < WHITE else "white"

    def _path(self, item: int, matrix: Affine | None) -> None:
        handle = calls.handle(item)
        calls.draw_mode(handle, *self._mode_out)
        is_filled, is_stroked = self._mode[:]
        stroke = self._paint(calls.stroke_colour, handle) if is_stroked else None
        fill = self._paint(calls.fill_colour, handle) if is_filled else None
        if not (stroke or fill):
            return
        drawing, box = self.drawing, self._box(handle, matrix)
        if box[2] - box[0] <= THICKEST_RULE or box[3] - box[1] <= THICKEST_RULE:
            if (stroke or fill) != "dark":
                drawing.marks.append(Mark(box, self._order, True))
            if stroke in _VISIBLE or fill in _VISIBLE:
                drawing.strokes.append(box)
            return
        if not stroke and fill == "white":
            drawing.marks.append(Mark(box, self._order, True))
            return
        before = len(drawing.strokes)
        shapes = list(_subpaths(calls.stock(item), _matrix(item, matrix)))
        for points, curves in shapes:
            self._shape(points, curves, stroke, fill, len(shapes) > 1)
        if stroke and not (stroke == "dark" and _is_ruling(item, shapes)):
            drawing.marks.append(Mark(box, self._order, stroke != "dark"))
        if stroke in _VISIBLE or len(drawing.strokes) > before:
            drawing.frames[box] = range(before, len(drawing.strokes))

    def _shape(
        self, points: list[Point], curves: set[int], stroke: _Paint | None, fill: _Paint | None, compound: bool
    ) -> None:
        drawing = self.drawing
        outline = enclosing((x, y, x, y) for x, y in points)
        is_filled = fill in _VISIBLE
        drawing.curves += len(curves) * is_filled
        if is_filled and _is_thin(outline) and not curves:
            drawing.strokes.append(outline)
            return
        if fill:
            drawing.marks.append(Mark(outline, self._order, fill != "dark"))
        # A frame is also drawn as one filled rectangle with another cut out of it.
        if stroke in _VISIBLE or (is_filled and compound and not curves and len(points) < 7):
            for index, ((x0, y0), (x1, y1)) in enumerate(pairwise(points), 1):
                if index not in curves and (abs(x1 - x0) < SLANT) != (abs(y1 - y0) < SLANT):
                    drawing.strokes.append((min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)))


def read_drawing(page: Any, known_text: Container[int | None]) -> Drawing:
    """`known_text` are objects that the text layer has shown to be text, which saves asking of each."""
    count = raw.FPDFPage_CountObjects(page)
    limits.CELLS.enforce(count)
    walker = _Walker(known_text)
    walker.walk(list(map(calls.object_of_page, repeat(calls.handle_of(page)), range(count))), None, 0, False)
    return walker.drawing


def _is_ruling(item: int, shapes: list[tuple[list[Point], set[int]]]) -> bool:
    """Whether a stroked path is thin, and all level or upright."""
    width = c_float()
    raw.FPDFPageObj_GetStrokeWidth(calls.stock(item), width)
    matrix = _matrix(item, None)
    steps = (step for points, _ in shapes for step in pairwise(points))
    is_straight = all(abs(x1 - x0) < SLANT or abs(y1 - y0) < SLANT for (x0, y0), (x1, y1) in steps)
    is_thin = width.value * hypot(matrix.a, matrix.b) <= THICKEST_RULE
    return is_thin and is_straight and not any(curves for _, curves in shapes)


def _is_thin(box: Box) -> bool:
    return box[2] - box[0] <= THICKEST_RULE or box[3] - box[1] <= THICKEST_RULE


def _matrix(item: int, outer: Affine | None) -> Affine:
    found = raw.FS_MATRIX()
    raw.FPDFPageObj_GetMatrix(calls.stock(item), found)
    matrix = Affine(found.a, found.b, found.c, found.d, found.e, found.f)
    return matrix.then(outer) if outer else matrix


def _subpaths(item: Any, matrix: Affine) -> Iterator[tuple[list[Point], set[int]]]:
    """Each subpath's points, and which of them a curve leads to."""
    x, y = c_float(), c_float()
    points: list[Point] = []
    curves: set[int] = set()
    for index in range(raw.FPDFPath_CountSegments(item)):
        segment = raw.FPDFPath_GetPathSegment(item, index)
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        kind = raw.FPDFPathSegment_GetType(segment)
        if kind == raw.FPDF_SEGMENT_MOVETO and points:
            yield points, curves
            points, curves = [], set()
        elif kind == raw.FPDF_SEGMENT_BEZIERTO:
            curves.add(len(points))
        points.append(matrix.point(x.value, y.value))
        if raw.FPDFPathSegment_GetClose(segment):
            points.append(points[0])
    if points:
        yield points, curves
