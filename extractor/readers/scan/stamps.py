"""Take a coloured stamp off a scanned page."""

import cv2
import numpy as np

from extractor.readers.scan.blots import Pixels, box_kernel, darker, find_blots

TINT = 18
"""JPEG spreads the colour of a thin stroke, and leaves little of it."""
UNDER_A_STAMP = 1.6
"""How much the print that a stamp covered is darkened again."""
PALE_REMNANT = 0.32
"""Of the way from the print's darkest shade to white. Letters under a stamp reach 0.25, and a stamp's scraps 0.35."""


def part_from_stamp(pixels: Pixels) -> tuple[Pixels, Pixels | None]:
    """Coloured letters become dark, however pale; a coloured stamp over black print is parted from it."""
    if pixels.ndim == 2:
        return pixels, None
    red, green, blue = cv2.split(pixels)
    darkest, lightest = cv2.min(cv2.min(red, green), blue), cv2.max(cv2.max(red, green), blue)
    colour = cv2.blur(cv2.subtract(lightest, darkest), (3, 3))
    coloured = (colour > TINT + np.median(colour[::8, ::8])).view(np.uint8)
    step = max(max(darkest.shape) // 400, 1)
    blots = cv2.dilate(cv2.dilate(coloured, box_kernel(step, step))[::step, ::step], box_kernel(3, 3))
    stamp = None
    for left, top, width, height, _ in cv2.connectedComponentsWithStats(blots)[2][1:] * step:
        if min(width, height) > 18 * step:
            part = np.s_[top : top + height, left : left + width]
            tinted = cv2.dilate(coloured[part], box_kernel(3, 3)).view(bool)
            if _is_round(tinted) or ((lightest[part] < 150) & ~tinted).sum() > 0.02 * tinted.sum():
                darkest[part] = _unstamped(lightest[part], tinted)
                stamp = np.full_like(darkest, 255) if stamp is None else stamp
                stamp[part] = 255 - cv2.subtract(darkest[part], lightest[part])
    return darkest, stamp


def _is_round(tinted: Pixels) -> bool:
    """A seal is no text, even where it stands on blank paper: its letters would be read as stray figures."""
    height, width = tinted.shape
    rows, columns = np.nonzero(tinted)
    reach = np.hypot(2 * rows / height - 1, 2 * columns / width - 1)
    return 0.85 < width / height < 1.15 and bool((reach > 1.05).mean() < 0.01 and (reach > 0.8).mean() > 0.3)


def _unstamped(lightest: Pixels, tinted: Pixels) -> Pixels:
    """A stamp is pale in its own colour, and print under it is darker than the stamp alone ever gets."""
    paper = np.median(lightest)
    # The darkest pixels of the stamp are print, in about the share that print has around it.
    printed = (lightest[~tinted] < 0.8 * paper).mean() if not tinted.all() else 0
    stamp = np.percentile(lightest[tinted], min(3 + 150 * printed, 22))
    lightened = np.minimum(lightest * (paper / max(stamp, 100)), paper)
    # That has made the print under it pale too.
    restored = np.where(tinted, np.maximum(paper - (paper - lightened) * UNDER_A_STAMP, lightest), lightest)
    # A patch with no dark pixel is what is left of the stamp itself.
    count, patches = cv2.connectedComponents((restored < 0.86 * paper).view(np.uint8))
    is_print = np.bincount(patches[np.where(tinted, lightened, lightest) < 0.7 * paper], minlength=count) > 0
    return np.where(tinted & (patches > 0) & ~is_print[patches], paper, restored)


def without_remnants(grey: Pixels, stamp: Pixels, threshold: float, glyph: float) -> tuple[Pixels, Pixels]:
    """The page and its stamp, with the scraps that the stamp left moved from one to the other.

    They are paler than any print. The rulings must be off the page, since a scrap that touches one seems dark.
    """
    blots = find_blots(darker(grey, threshold))
    shades, is_letter = blots.darkest(grey), blots.heights > 0.7 * glyph
    if not is_letter.any():
        return grey, stamp
    usual = float(np.median(shades[is_letter]))
    is_by_the_stamp = blots.darkest(cv2.erode(stamp, box_kernel(5, 5))) < 240
    is_remnant = is_by_the_stamp & (shades > usual + PALE_REMNANT * (255 - usual))
    near_print, near_remnants = (cv2.dilate(blots.mask(one), box_kernel(3, 3)) for one in (~is_remnant, is_remnant))
    wiped = cv2.subtract(near_remnants, near_print).view(bool) | blots.mask(is_remnant).view(bool)
    return np.where(wiped, 255, grey), np.where(wiped, cv2.min(stamp, grey), stamp)
