"""Find the rulings of a scanned page. Lengths are in glyphs: heights of a usual letter."""

from collections.abc import Iterable
from dataclasses import dataclass

import cv2
import numpy as np

from extractor.readers.document import Box
from extractor.readers.scan.blots import Pixels, box_kernel, darker, find_blots
from extractor.readers.scan.picture import PALE_INK, Scan

LEVEL_RULE = 4.5
UPRIGHT_RULE = 3.6
"""A shorter upright stroke is a ruling only if it joins two level ones: otherwise it may be the digit 1."""
LONGEST_BREAK = 1.2
ONE_LINE = 3.6
"""The tallest row whose one line of text can touch the rulings above and below."""
DASHED = 0.25
"""The share of a side that must be drawn, on a line where other cells have a ruling."""


@dataclass(slots=True)
class Rulings:
    strokes: list[Box]
    mask: Pixels
    letters: Pixels
    other_ink: Pixels
    pale: Pixels
    """All ink but the letters, with what is too pale to be a letter."""

    def drop_letters(self, sides: Iterable[Box], glyph: float) -> None:
        """Take out the upright sides that are only a letter's stem: «ф» from rule to rule, or «р» above a ruling."""
        sides = list(sides)
        for side in (one for one in sides if one[3] - one[1] < ONE_LINE * glyph):
            band, _ = _band(side, max(0.2 * glyph, 2), -2)
            drawn = self.pale[band].any(axis=1)
            is_lone = all(one[3] - one[1] < ONE_LINE * glyph for one in self.strokes if _runs_along(one, side, glyph))
            if drawn.size and (is_lone or drawn.mean() < 0.93) and self._in_a_word(side, glyph) > 0.25:
                if drawn.mean() >= 0.93 and self._is_between_columns(side, sides, glyph):
                    continue
                self.strokes = [part for stroke in self.strokes for part in _without(stroke, side, glyph)]
                band, _ = _band(side, 0.3 * glyph + 2, -3)
                self.mask[band] = 0

    def _is_between_columns(self, side: Box, sides: list[Box], glyph: float) -> bool:
        """Figures that fill their cells touch a true ruling. It stands clear of the text in other rows."""
        in_line = (other for other in sides if abs(other[0] - side[0]) < 0.25 * glyph)
        return sum(self._in_a_word(other, glyph) < 0.1 for other in in_line) >= 2

    def close_gaps(self, sides: Iterable[Box], glyph: float) -> None:
        """Add those sides, inside merged cells, where dashes of a broken ruling lie and no letter does."""
        for side in sides:
            band, axis = _band(side, max(0.2 * glyph, 2), -0.4 * glyph)
            if self.mask[band].size:
                drawn, crossed = (pixels[band].any(axis=axis).mean() for pixels in (self.other_ink, self.letters))
                if drawn > DASHED and crossed < 0.15 and self._could_be_a_letter(side, glyph) < drawn / 2:
                    self.strokes.append(side)

    def _in_a_word(self, side: Box, glyph: float) -> float:
        """How much of the side has ink on both hands."""
        band, axis = _band(side, max(0.9 * glyph, 7), -0.4 * glyph)
        return min(_flanks(self.other_ink[band] | self.letters[band], axis, max(round(0.55 * glyph), 4)))

    def _could_be_a_letter(self, side: Box, glyph: float) -> float:
        """A letter that touches a ruling is not among the letters, but is wider than a dash."""
        band, axis = _band(side, max(0.7 * glyph, 6), -0.4 * glyph)
        return max(self._in_a_word(side, glyph), *_flanks(self.other_ink[band], axis, max(round(0.4 * glyph), 3)))

    def erase(self, sides: Iterable[Box]) -> None:
        """Whatever lies on a cell's side and is no letter is a piece of its ruling."""
        for side in sides:
            band, _ = _band(side, 2, 2)
            self.mask[band] |= self.other_ink[band]


def _flanks(ink: Pixels, axis: int, width: int) -> tuple[float, float]:
    """For each edge of a band, the share of its length that has ink."""
    if not ink.size:
        return 0.0, 0.0
    ink = ink.T if axis else ink
    return float(ink[:width].any(axis=0).mean()), float(ink[-width:].any(axis=0).mean())


def _runs_along(stroke: Box, side: Box, glyph: float) -> bool:
    left, top, right, bottom = stroke
    return left == right and abs(left - side[0]) <= 0.6 * glyph and bottom > side[1] + 3 and top < side[3] - 3


def _without(stroke: Box, side: Box, glyph: float) -> list[Box]:
    if not _runs_along(stroke, side, glyph):
        return [stroke]
    left, top, right, bottom = stroke
    parts = (left, top, right, side[1]), (left, side[3], right, bottom)
    return [part for part in parts if part[3] - part[1] > glyph]


def _band(side: Box, half: float, beyond: float) -> tuple[tuple[slice, slice], int]:
    """The pixels about a side, and the axis that runs across it."""
    left, top, right, bottom = side
    level = right - left > bottom - top
    across, down = (beyond, half) if level else (half, beyond)
    left, top, right, bottom = (max(round(x), 0) for x in (left - across, top - down, right + across, bottom + down))
    return (slice(top, bottom), slice(left, right)), 0 if level else 1


def find_rulings(scan: Scan) -> Rulings:
    glyph = scan.glyph
    ink, pale = darker(scan.grey, scan.threshold), darker(scan.grey, max(PALE_INK, scan.threshold))
    letters = _letters(ink, glyph)
    ink, pale = cv2.subtract(ink, letters), cv2.subtract(pale, letters)
    level = _level_ink(ink, pale, glyph, LEVEL_RULE)
    mask = np.zeros_like(ink)
    strokes = [_keep(stroke, mask) for stroke in _strokes(level, glyph, LEVEL_RULE)]
    if not strokes:
        return Rulings([], mask, letters, ink, pale)
    # The same search on the page flipped about its diagonal.
    upright, crossings = _level_ink(cv2.transpose(ink), cv2.transpose(pale), glyph, 1.5), cv2.transpose(mask)
    flipped = np.zeros_like(upright)
    for stroke in _strokes(upright, glyph, 1.5):
        if stroke.pixels.shape[1] > UPRIGHT_RULE * glyph or _joins_two(stroke, crossings):
            top, left, bottom, right = _keep(stroke, flipped)
            strokes.append((left, top, right, bottom))
    return Rulings(strokes, cv2.dilate(cv2.max(mask, cv2.transpose(flipped)), box_kernel(3, 3)), letters, ink, pale)


def _letters(ink: Pixels, glyph: float) -> Pixels:
    """Blots of a word's size and shape, whose serifs and stems would otherwise line up into rulings."""
    blots = find_blots(ink)
    width, height = blots.widths, blots.heights
    is_letter = (width > max(3, 0.22 * glyph)) & (height > 0.5 * glyph) & (width < 9 * glyph) & (height < 2.6 * glyph)
    # Where broken rulings meet they leave corners and crosses, larger than a letter and nearly hollow.
    is_letter &= (np.maximum(width, height) < 1.7 * glyph) | (blots.areas > 0.19 * width * height)
    return cv2.dilate(blots.mask(is_letter), box_kernel(3, 3))


@dataclass(slots=True)
class _Stroke:
    left: int
    top: int
    pixels: Pixels


def _level_ink(ink: Pixels, pale: Pixels, glyph: float, length: float) -> Pixels:
    """Solid level strokes, and pale or dotted ones that have clear paper above and below."""
    solid = cv2.morphologyEx(ink, cv2.MORPH_OPEN, box_kernel(length * glyph, 1))
    near, far = max(round(0.25 * glyph), 3), max(round(0.42 * glyph), 4)
    flanks = np.zeros((2 * far + 1, 1), np.uint8)
    flanks[: far - near + 1] = flanks[far + near :] = 1
    lone = cv2.subtract(pale, cv2.dilate(cv2.dilate(ink, flanks), box_kernel(0.4 * glyph, 1)))
    band = cv2.dilate(lone, box_kernel(1, 3))
    span = int(max(length, UPRIGHT_RULE) * glyph) | 1
    dense = cv2.blur(band * 255, (span, 1)) > 150
    joined = cv2.morphologyEx(band, cv2.MORPH_CLOSE, box_kernel(LONGEST_BREAK * glyph, 1))
    faint = cv2.min(cv2.dilate(dense.view(np.uint8), box_kernel(span, 1)), cv2.erode(joined, box_kernel(1, 3)))
    return cv2.max(solid, cv2.morphologyEx(faint, cv2.MORPH_OPEN, box_kernel(span, 1)))


def _strokes(level: Pixels, glyph: float, length: float) -> list[_Stroke]:
    found = []
    for contour in cv2.findContours(level, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)[0]:
        left, top, width, height = cv2.boundingRect(contour)
        pixels = level[top : top + height, left : left + width]
        if width >= length * glyph and cv2.countNonZero(pixels) < width * max(0.6 * glyph, 5):
            found.append(_Stroke(left, top, pixels))
    return found


def _keep(stroke: _Stroke, mask: Pixels) -> Box:
    height, width = stroke.pixels.shape
    mask[stroke.top : stroke.top + height, stroke.left : stroke.left + width] |= stroke.pixels
    middle = stroke.top + float(np.average(np.arange(height), weights=stroke.pixels.sum(axis=1))) + 0.5
    return stroke.left, middle, stroke.left + width, middle


def _joins_two(stroke: _Stroke, crossings: Pixels) -> bool:
    height, width = stroke.pixels.shape
    crossed = crossings[stroke.top + height // 2, max(stroke.left - 2, 0) : stroke.left + width + 2]
    return bool(crossed[: len(crossed) // 3].any() and crossed[-len(crossed) // 3 :].any())
