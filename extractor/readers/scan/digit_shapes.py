"""Read a clean figure by the digits of its own page, at a tenth of the second engine's cost.

The page's digits are learnt from figures on which both engines agree. A figure with a broken or unfamiliar
digit, or with any dirt, gets no reading here, and goes to the second engine.
"""

import string
from itertools import pairwise

import cv2
import numpy as np

from extractor.readers.scan.blots import Pixels
from extractor.readers.scan.strips import Ink, Strip

DIGIT_SIZE = 16, 20
"""The width and height at which digits are compared."""
FARTHEST = 0.06
"""How unlike its nearest sample a digit may be, as 1 minus their correlation."""
CLEAR_LEAD = 3.0
"""How many times farther the samples of every other digit must be."""


class DigitShapes:
    def __init__(self, ink: Ink) -> None:
        self._ink = ink
        self._samples = np.zeros((0, DIGIT_SIZE[0] * DIGIT_SIZE[1]), np.float32)
        self._digits = np.zeros(0, int)
        self._knows_all = False

    def learn(self, strip: Strip, figure: str) -> None:
        """`figure` is what both engines read, without spaces."""
        parts = self._parts(strip)
        if parts and [part is None for part in parts] == [character == "," for character in figure]:
            self._samples = np.vstack([self._samples, *(part for part in parts if part is not None)])
            self._digits = np.append(self._digits, [int(digit) for digit in figure if digit != ","])
            self._knows_all = len(set(self._digits.tolist())) == len(string.digits)

    def read(self, strip: Strip) -> str | None:
        """The digits and commas. None until all ten digits are learnt, since an unknown one could pass for another."""
        parts = self._parts(strip) if self._knows_all else None
        characters = ["," if part is None else self._digit(part) for part in parts or ()]
        return "".join(characters) if characters and all(characters) else None

    def _digit(self, shape: Pixels) -> str:
        distances = 1 - self._samples @ shape
        digit, distance = self._digits[distances.argmin()], distances.min()
        is_clear = distance < FARTHEST and distances[self._digits != digit].min() > CLEAR_LEAD * distance
        return str(digit) if is_clear else ""

    def _parts(self, strip: Strip) -> list[Pixels | None] | None:
        """From left to right, the shape of each digit and None for a comma. None if any blot is neither."""
        height, baseline = strip.letter_height, strip.baseline
        parts: list[Pixels | None] = []
        for left, top, right, bottom, _ in sorted(strip.marks.tolist()):
            if abs(bottom - top - height) < 0.15 * height and abs(bottom - baseline) < 0.15 * height:
                # Digits that touch make one blot, and share its width equally.
                count = max(round((right - left) / (0.72 * height)), 1)
                edges = (left + round((right - left) * index / count) for index in range(count + 1))
                boxes = ((start, top - 1, end, bottom + 1) for start, end in pairwise(edges))
                parts += (_shape(self._ink.darkness(box), height) for box in boxes)
            elif top > baseline - 0.35 * height and right - left < 0.35 * height:
                parts.append(None)
            else:
                return None
        return parts


def _shape(darkness: Pixels, height: float) -> Pixels:
    """A blot about its centre of mass, as a vector of length 1."""
    mass = cv2.moments(darkness)
    scale = 0.75 * DIGIT_SIZE[1] / height
    x = DIGIT_SIZE[0] / 2 - scale * mass["m10"] / max(mass["m00"], 1)
    y = DIGIT_SIZE[1] / 2 - scale * mass["m01"] / max(mass["m00"], 1)
    smooth = cv2.GaussianBlur(darkness, (3, 3), 0.5 / scale, borderType=cv2.BORDER_CONSTANT)
    shape = cv2.warpAffine(smooth, np.array([[scale, 0, x], [0, scale, y]]), DIGIT_SIZE).ravel().astype(np.float32)
    shape -= shape.sum() / shape.size
    unit: Pixels = shape / max(float(shape @ shape) ** 0.5, 1)
    return unit
