"""What a page draws besides text: rulings, frames, shading and pictures, in PDF space."""

from collections.abc import Iterator
from ctypes import c_float, c_int, c_uint
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

import pypdfium2.raw as raw

from extractor import limits
from extractor.readers.document import Box
from extractor.readers.paged.geometry import Affine, enclosing

THICKEST_RULE = 3.6
SLANT = 1.0
WHITE = 245

Point = tuple[float, float]


@dataclass(slots=True)
class Drawing:
    strokes: list[Box] = field(default_factory=list)
    frames: dict[Box, range] = field(default_factory=dict)
    """Outlines drawn in one go, each with the strokes that it added."""
    shades: list[Box] = field(default_factory=list)
    pictures: list[Box] = field(default_factory=list)
    curves: int = 0
    """Filled curve segments. Thousands of them are letters turned into outlines."""


class _Walker:
    """The output arguments are made once: a page has thousands of objects."""

    def __init__(self) -> None:
        self.drawing = Drawing()
        self._count = 0
        self._bounds = c_float(), c_float(), c_float(), c_float()
        self._colour = c_uint(), c_uint(), c_uint(), c_uint()
        self._mode = c_int(), c_int()

    def walk(self, objects: list[Any], matrix: Affine | None, depth: int) -> None:
        self._count += len(objects)
        for item, kind in zip(objects, map(raw.FPDFPageObj_GetType, objects), strict=True):
            if kind == raw.FPDF_PAGEOBJ_PATH:
                self._path(item, matrix)
            elif kind == raw.FPDF_PAGEOBJ_IMAGE:
                box = self._box(item, matrix)
                (self.drawing.strokes if _is_thin(box) else self.drawing.pictures).append(box)
            elif kind == raw.FPDF_PAGEOBJ_FORM:
                count = raw.FPDFFormObj_CountObjects(item)
                limits.NESTING.enforce(depth + 1)
                limits.CELLS.enforce(self._count + count)
                inner = [raw.FPDFFormObj_GetObject(item, index) for index in range(count)]
                self.walk(inner, _matrix(item, matrix), depth + 1)

    def _box(self, item: Any, matrix: Affine | None) -> Box:
        left, bottom, right, top = self._bounds
        raw.FPDFPageObj_GetBounds(item, left, bottom, right, top)
        box = left.value, bottom.value, right.value, top.value
        return matrix.box(box) if matrix else box

    def _shows(self, get_colour: Any, item: Any) -> bool:
        red, green, blue, alpha = self._colour
        if not get_colour(item, red, green, blue, alpha):
            return True
        return alpha.value > 0 and min(red.value, green.value, blue.value) < WHITE

    def _path(self, item: Any, matrix: Affine | None) -> None:
        fill, stroke = self._mode
        raw.FPDFPath_GetDrawMode(item, fill, stroke)
        stroked = stroke.value and self._shows(raw.FPDFPageObj_GetStrokeColor, item)
        filled = fill.value and self._shows(raw.FPDFPageObj_GetFillColor, item)
        if not (stroked or filled):
            return
        drawing, box = self.drawing, self._box(item, matrix)
        if _is_thin(box):
            drawing.strokes.append(box)
            return
        before = len(drawing.strokes)
        shapes = list(_subpaths(item, _matrix(item, matrix)))
        for points, curves in shapes:
            self._shape(points, curves, bool(stroked), bool(filled), len(shapes) > 1)
        if stroked or len(drawing.strokes) > before:
            drawing.frames[box] = range(before, len(drawing.strokes))

    def _shape(self, points: list[Point], curves: set[int], stroked: bool, filled: bool, compound: bool) -> None:
        drawing = self.drawing
        outline = enclosing((x, y, x, y) for x, y in points)
        if filled and curves:
            drawing.curves += len(curves)
        if filled and _is_thin(outline) and not curves:
            drawing.strokes.append(outline)
            return
        if filled:
            drawing.shades.append(outline)
        # A frame is also drawn as one filled rectangle with another cut out of it.
        if stroked or (compound and not curves and len(points) < 7):
            for index, ((x0, y0), (x1, y1)) in enumerate(pairwise(points), 1):
                if index not in curves and (abs(x1 - x0) < SLANT) != (abs(y1 - y0) < SLANT):
                    drawing.strokes.append((min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)))


def read_drawing(page: Any) -> Drawing:
    count = raw.FPDFPage_CountObjects(page)
    limits.CELLS.enforce(count)
    walker = _Walker()
    walker.walk([raw.FPDFPage_GetObject(page, index) for index in range(count)], None, 0)
    return walker.drawing


def _is_thin(box: Box) -> bool:
    return box[2] - box[0] <= THICKEST_RULE or box[3] - box[1] <= THICKEST_RULE


def _matrix(item: Any, outer: Affine | None) -> Affine:
    found = raw.FS_MATRIX()
    raw.FPDFPageObj_GetMatrix(item, found)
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
