"""Make a scanned page clean, level and large enough to read."""

from dataclasses import dataclass, replace
from math import cos, radians, sin

import cv2
import numpy as np

from extractor.readers.document import Box
from extractor.readers.paged.geometry import Affine
from extractor.readers.scan.blots import Pixels, box_kernel, darker, find_blots
from extractor.readers.scan.stamps import part_from_stamp

LONGEST_SIDE = 3600
"""A4 at a little over 300 dpi. More adds time and no accuracy."""
SMALLEST_GLYPH = 11
"""Pixels. Smaller text is enlarged before anything is measured."""
LARGEST_GLYPH = 20
STEEPEST_SKEW = 10.0
PALE_INK = 222
"""A hairline is much paler than the letters."""


@dataclass(slots=True)
class Picture:
    pixels: Pixels
    """Grey, or three colours."""
    to_shown: Affine
    """From pixels to the coordinates of the evidence."""


@dataclass(slots=True)
class Scan:
    """The printed part of a page, grey, with white paper and level lines."""

    grey: Pixels
    to_shown: Affine
    page: Box
    """The whole page, in the pixels of `grey`: blank margins are cut off, since every later step would pay for them."""
    glyph: float
    """The height of a usual letter, in pixels."""
    threshold: float
    """Darker than this is ink."""
    zoom: float
    """How much the picture was enlarged."""
    stamp: Pixels | None = None
    """What was taken off the picture as a stamp, dark on white."""

    def upside_down(self) -> "Scan":
        turn = half_turn(self.grey)
        grey = cv2.rotate(self.grey, cv2.ROTATE_180)
        stamp = None if self.stamp is None else cv2.rotate(self.stamp, cv2.ROTATE_180)
        return replace(self, grey=grey, stamp=stamp, to_shown=turn.then(self.to_shown), page=turn.box(self.page))


def half_turn(pixels: Pixels) -> Affine:
    height, width = pixels.shape
    return Affine(-1, 0, 0, -1, width, height)


def straighten(picture: Picture) -> Scan | None:
    """None for a page with nothing on it. The result may still be upside down."""
    if min(picture.pixels.shape[:2]) < 16:
        return None
    grey, stamp = part_from_stamp(picture.pixels)
    grey = _whitened(grey)
    threshold = min(max(cv2.threshold(grey[::2, ::2], 0, 1, cv2.THRESH_OTSU)[0] + 12, 150), 205)
    height, width = grey.shape
    length = max(height, width)
    grey, left, top = _without_margins(grey)
    blots = find_blots(darker(grey, threshold))
    sizes = np.maximum(blots.widths, blots.heights)
    letters = (sizes >= max(5, length / 420)) & (sizes < length / 12) & (blots.areas > 1.5 * sizes)
    if letters.sum() < 3:
        return None
    angle = _text_angle(blots.centres()[letters], float(np.median(sizes[letters])))
    glyph = float(np.median((blots.heights if abs(angle) < 45 else blots.widths)[letters]))
    zoom = max(1.0, min(SMALLEST_GLYPH / glyph, LONGEST_SIDE / length))
    if glyph > LARGEST_GLYPH:
        zoom = LARGEST_GLYPH / glyph
        grey = cv2.GaussianBlur(grey, (3, 3), 0.5 / zoom)
    if stamp is not None:
        stamp, _ = _turned(stamp[top : top + grey.shape[0], left : left + grey.shape[1]], angle, zoom)
    grey, matrix = _turned(grey, angle, zoom)
    matrix = Affine(e=-left, f=-top).then(matrix)
    page = matrix.box((0, 0, width, height))
    return Scan(grey, matrix.inverse().then(picture.to_shown), page, glyph * zoom, threshold, zoom, stamp)


def _without_margins(grey: Pixels) -> tuple[Pixels, int, int]:
    """The part that holds all the ink but lone specks, with its left and top."""
    step, spare = 8, max(grey.shape) // 100
    height, width = (side // step for side in grey.shape)
    ink = cv2.threshold(grey[: height * step, : width * step], PALE_INK, 255, cv2.THRESH_BINARY_INV)[1]
    inked = (cv2.resize(ink, (width, height), interpolation=cv2.INTER_AREA) > 255 / step / 3).view(np.uint8)
    left, top, across, down = (step * side for side in cv2.boundingRect(inked & (cv2.blur(inked * 9, (3, 3)) > 1)))
    right, bottom, left, top = left + across + spare, top + down + spare, max(left - spare, 0), max(top - spare, 0)
    return grey[top : bottom + step, left : right + step], left, top


def _whitened(grey: Pixels) -> Pixels:
    """Divide by the paper's own shade, and calm the grain."""
    height, width = grey.shape
    sample = grey[::16, ::2].astype(np.int16)
    grain = float(np.median(np.abs(np.diff(sample, axis=1))))
    if grain > 3:
        grey = cv2.GaussianBlur(grey, (3, 3), 0.6 if max(grey.shape) < 2000 else 0.8)
    small = cv2.resize(grey, (max(width // 4, 1), max(height // 4, 1)), interpolation=cv2.INTER_AREA)
    side = max(small.shape) / 70
    paper = cv2.morphologyEx(small, cv2.MORPH_CLOSE, box_kernel(side, side))
    return cv2.divide(grey, cv2.resize(np.maximum(paper, 90), (width, height)), scale=262 + grain)


def _text_angle(centres: Pixels, size: float) -> float:
    """Degrees by which the lines descend, about 0 or about 90."""
    probes = centres[:: max(len(centres) // 150, 1)]
    across, down = (np.abs(probes[:, None, axis] - centres[None, :20000, axis]) for axis in (0, 1))
    distances = across + down
    distances[distances == 0] = np.inf
    nearest = np.arange(len(probes)), distances.argmin(axis=1)
    # A letter's nearest neighbour is in its own line.
    best = 90.0 if (down[nearest] > across[nearest]).mean() > 0.5 else 0.0

    def sharpness(angle: float) -> float:
        heights = (centres[:, 1] * cos(radians(angle)) - centres[:, 0] * sin(radians(angle))) * 12 / size
        counts = np.convolve(np.bincount((heights - heights.min()).astype(int)), (1, 2, 3, 2, 1))
        return float((counts**2).sum())

    for reach, step in ((STEEPEST_SKEW, 0.25), (0.25, 0.025)):
        best = max(
            (best + shift for shift in sorted(np.arange(-reach, reach + step / 2, step), key=abs)), key=sharpness
        )
    return float(best)


def _turned(grey: Pixels, angle: float, zoom: float) -> tuple[Pixels, Affine]:
    height, width = grey.shape
    matrix = Affine()
    if angle > 45:
        grey, matrix = cv2.rotate(grey, cv2.ROTATE_90_COUNTERCLOCKWISE), Affine(0, -1, 1, 0, 0, width)
        angle, width, height = angle - 90, height, width
    if abs(angle) < 0.06 and zoom == 1:
        return grey, matrix
    c, s = cos(radians(angle)) * zoom, sin(radians(angle)) * zoom
    left, top, right, bottom = Affine(c, -s, s, c).box((0, 0, width, height))
    size = round(right - left), round(bottom - top)
    warp = np.array([[c, s, -left], [-s, c, -top]])
    grey = cv2.warpAffine(
        grey, warp, size, flags=cv2.INTER_CUBIC if zoom >= 1 else cv2.INTER_LINEAR, borderValue=(255,)
    )
    return grey, matrix.then(Affine(c, -s, s, c, -left, -top))
