"""The blots of a page: its connected patches of ink."""

from typing import Any, NamedTuple

import cv2
import numpy as np
from numpy.typing import NDArray

Pixels = NDArray[Any]


class Blots(NamedTuple):
    """Each array but `labels` and `inked` has a row for each blot. Row 0 stands for the paper, and is empty."""

    labels: Pixels
    """For each pixel, the number of its blot."""
    inked: Pixels
    """The flat indexes of the pixels that have ink."""
    boxes: Pixels
    """Left, top, right and bottom."""
    areas: Pixels

    @property
    def widths(self) -> Pixels:
        return np.subtract(self.boxes[:, 2], self.boxes[:, 0])

    @property
    def heights(self) -> Pixels:
        return np.subtract(self.boxes[:, 3], self.boxes[:, 1])

    def centres(self) -> Pixels:
        owners, (rows, columns) = self.labels.ravel()[self.inked], np.divmod(self.inked, self.labels.shape[1])
        sums = [np.bincount(owners, places, len(self.areas)) for places in (columns, rows)]
        return np.divide(np.column_stack(sums), np.maximum(self.areas, 1)[:, None])

    def darkest(self, grey: Pixels) -> Pixels:
        """For each blot, the darkest shade that a picture has on it."""
        shades = np.full(len(self.areas), 255, grey.dtype)
        np.minimum.at(shades, self.labels.ravel()[self.inked], grey.ravel()[self.inked])
        return shades

    def mask(self, chosen: Pixels) -> Pixels:
        """A picture of the chosen blots alone."""
        mask = np.zeros(self.labels.shape, np.uint8)
        mask.ravel()[self.inked] = chosen[self.labels.ravel()[self.inked]]
        return mask


def box_kernel(width: float, height: float) -> Pixels:
    """Of odd sides, or opening and closing would shift the picture."""
    return np.ones((int(height) | 1, int(width) | 1), np.uint8)


def darker(grey: Pixels, threshold: float) -> Pixels:
    return cv2.threshold(grey, threshold, 1, cv2.THRESH_BINARY_INV)[1]


def find_blots(ink: Pixels) -> Blots:
    """OpenCV's own statistics visit the paper's pixels too, and take three times as long."""
    count, numbered = cv2.connectedComponents(ink)
    labels: Pixels = numbered
    inked = np.flatnonzero(ink.view(bool))
    owners, (rows, columns) = labels.ravel()[inked], np.divmod(inked, ink.shape[1])
    sides = np.zeros((4, count), inked.dtype)
    sides[:2, 1:] = max(ink.shape)
    for start, end, places in ((sides[0], sides[2], columns), (sides[1], sides[3], rows)):
        np.minimum.at(start, owners, places)
        np.maximum.at(end, owners, places + 1)
    return Blots(labels, inked, sides.T, np.bincount(owners, minlength=count))
