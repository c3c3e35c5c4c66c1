"""Cut the ink of a page into strips: stretches of one line of text, each inside one cell or outside all."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

import cv2
import numpy as np

from extractor.readers.document import Box
from extractor.readers.scan.blots import Pixels, box_kernel, darker, find_blots
from extractor.readers.scan.picture import Scan
from extractor.readers.scan.stamps import without_remnants

# All in glyphs.
WIDEST_SPACE = 1.9
TALLEST_LETTER = 4.0
SPECK = 0.15
PICTURE_MARGIN = 2
"""In pixels."""


@dataclass(frozen=True)
class Strip:
    cell: int
    """Index of its cell, or -1."""
    marks: Pixels
    """A row for each blot of ink: left, top, right, bottom, label."""
    box: tuple[int, int, int, int]

    @cached_property
    def letters(self) -> Pixels:
        heights = self.marks[:, 3] - self.marks[:, 1]
        letters: Pixels = self.marks[heights >= 0.55 * np.sort(heights)[len(heights) * 3 // 4]]
        return letters

    @cached_property
    def letters_from_the_left(self) -> Pixels:
        letters: Pixels = self.letters[self.letters[:, 0].argsort()]
        return letters

    @cached_property
    def baseline(self) -> float:
        return _median(self.letters[:, 3])

    @cached_property
    def letter_height(self) -> float:
        letters = self.letters
        return _median(letters[:, 3] - letters[:, 1])

    @property
    def is_even(self) -> bool:
        """Whether its letters are all of one height, as digits are."""
        heights = self.letters[:, 3] - self.letters[:, 1]
        return bool(heights.min() > 0.85 * heights.max())


def _median(values: Pixels) -> float:
    return float(np.sort(values)[len(values) // 2])


class Ink:
    """The blots of a page without its rulings."""

    def __init__(self, scan: Scan, rulings: Pixels) -> None:
        self.glyph = glyph = scan.glyph
        self._grey = cv2.max(scan.grey, rulings * 255)
        self._rulings, self._stamp = rulings, scan.stamp
        if self._stamp is not None:
            self._grey, self._stamp = without_remnants(self._grey, self._stamp, scan.threshold, glyph)
        blots = find_blots(darker(self._grey, scan.threshold))
        self._labels = blots.labels
        marks = np.column_stack([blots.boxes, np.arange(len(blots.areas))])
        width, height, area = blots.widths, blots.heights, blots.areas
        self._large = height > TALLEST_LETTER * glyph
        speck, fringe = area < (SPECK * glyph) ** 2, self._is_fringe(marks, np.minimum(width, height))
        self._solid = ~speck | fringe
        self._solid[0] = False
        self._marks = marks[self._solid & ~self._large & ~fringe]

    def _is_fringe(self, marks: Pixels, thickness: Pixels) -> Pixels:
        """Slivers that a ragged ruling leaves along its side."""
        fringe = np.zeros(len(marks), bool)
        for left, top, right, bottom, label in marks[thickness <= max(2, 0.14 * self.glyph)].tolist():
            around = self._rulings[max(top - 1, 0) : bottom + 1, max(left - 1, 0) : right + 1]
            fringe[label] = cv2.countNonZero(around) >= max(right - left, bottom - top) * 0.7
        return fringe

    def strips(self, cells: list[Box]) -> list[Strip]:
        """The middles of neighbouring letters are smeared together; what is left over joins the nearest smear."""
        glyph, marks = self.glyph, self._marks
        owner = np.full((self._grey.shape[0] // 2 + 1, self._grey.shape[1] // 2 + 1), -1, np.int32)
        for index, (left, top, right, bottom) in enumerate(cells):
            owner[max(int(top / 2), 0) : int(bottom / 2), max(int(left / 2), 0) : int(right / 2)] = index
        rows, columns = (marks[:, 1] + marks[:, 3]) // 4, (marks[:, 0] + marks[:, 2]) // 4
        owners = owner[rows, columns]
        heights = marks[:, 3] - marks[:, 1]
        bounds = np.array([*cells, (0, 0, *self._grey.shape[::-1])])[owners]
        # What lies wholly along a cell's side is a piece of its ruling, which would be read as a 1 or a dash.
        clear = np.minimum(marks[:, 2:4] - bounds[:, :2], bounds[:, 2:] - marks[:, :2]).min(axis=1) > 0.25 * glyph + 1
        marks, owners, heights, bounds, rows, columns = (
            values[clear] for values in (marks, owners, heights, bounds, rows, columns)
        )
        lefts = np.minimum(np.maximum(marks[:, 0] - WIDEST_SPACE * glyph / 2, bounds[:, 0] + 4) // 2, columns)
        rights = np.maximum(np.minimum(marks[:, 2] + WIDEST_SPACE * glyph / 2, bounds[:, 2] - 4) // 2, columns)
        halves = np.minimum(heights, 1.5 * glyph) // 8
        is_letter = heights > 0.5 * glyph
        smears = np.zeros(owner.shape, np.uint8)
        cores = np.column_stack([lefts, rows - halves, rights, rows + halves]).astype(int)
        for left, top, right, bottom in cores[is_letter].tolist():
            smears[top : bottom + 1, left : right + 1] = 1
        chains = np.where(is_letter, cv2.connectedComponents(smears, connectivity=4)[1][rows, columns], -marks[:, 4])
        groups: dict[int, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
        for index, (cell, chain) in enumerate(zip(owners.tolist(), chains.tolist(), strict=True)):
            groups[cell][chain].append(index)
        strips = []
        for cell, found in groups.items():
            parts = [strip_of(cell, marks[part]) for part in found.values()]
            # A part may close the gap between two others.
            while len(gathered := _gathered(parts, glyph)) < len(parts):
                parts = gathered
            strips += gathered
        return strips

    def picture(self, strip: Strip) -> Pixels:
        """The strip on white paper, without its neighbours' ink."""
        left, top, right, bottom = strip.box
        if len(strip.letters) > 12:
            # Dirt above or below a long line would make its letters too small to read.
            tops, bottoms = np.sort(strip.letters[:, 1]), np.sort(strip.letters[:, 3])
            few, spare = len(tops) // 10, round(0.6 * self.glyph)
            top, bottom = max(top, tops[few] - spare), min(bottom, bottoms[-1 - few] + spare)
        margin = PICTURE_MARGIN
        part = np.s_[max(top - margin, 0) : bottom + margin, max(left - margin, 0) : right + margin]
        labels = self._labels[part]
        own = self._large.copy()
        own[strip.marks[:, 4]] = True
        near_own = cv2.dilate(own[labels].view(np.uint8), box_kernel(5, 5))
        # Specks and what is too pale to be ink stay: they may be full stops and commas.
        foreign = cv2.subtract(cv2.dilate(self._solid[labels].view(np.uint8), box_kernel(3, 3)), near_own)
        return cv2.max(self._grey[part], foreign * 255)

    def with_its_stamp(self, strip: Strip) -> Pixels | None:
        """The strip with most of the stamp back on it. None where no stamp was taken off."""
        left, top, right, bottom = strip.box
        part = np.s_[max(top - PICTURE_MARGIN, 0) : bottom + PICTURE_MARGIN, max(left - 4, 0) : right + 4]
        if self._stamp is None or self._stamp[part].min() > 225:
            return None
        taken = np.where(self._rulings[part], 0, (255 - self._stamp[part]) * 0.8).astype(np.uint8)
        return cv2.subtract(self._grey[part], taken)

    def darkness(self, box: tuple[int, int, int, int]) -> Pixels:
        left, top, right, bottom = box
        return 255 - self._grey[max(top, 0) : bottom, max(left, 0) : right]

    def is_overprinted(self, box: Box, margin: float) -> bool:
        """Whether a stamp or a signature comes so near that it may hide a digit."""
        left, top, right, bottom = map(int, box)
        part = self._labels[top:bottom, max(int(left - margin), 0) : int(right + margin)]
        return bool(self._large[part].sum() > self.glyph)


def strip_of(cell: int, marks: Pixels) -> Strip:
    if len(marks) == 1:
        left, top, right, bottom, _ = marks[0].tolist()
    else:
        (left, top), (right, bottom) = marks[:, :2].min(axis=0).tolist(), marks[:, 2:4].max(axis=0).tolist()
    return Strip(cell, marks, (left, top, right, bottom))


def _gathered(strips: list[Strip], glyph: float) -> list[Strip]:
    """Commas, accents and raised text join the line beside them. Specks that join nothing are dropped."""
    if len(strips) == 1 and strips[0].box[3] - strips[0].box[1] > 0.5 * glyph:
        return strips
    strips.sort(key=lambda strip: (strip.box[3] - strip.box[1] <= 0.5 * glyph, -len(strip.marks), strip.box))
    boxes = np.zeros((len(strips), 4))
    hosts: list[list[Strip]] = []
    for strip in strips:
        left, top, right, bottom = strip.box
        small = bottom - top <= 0.5 * glyph
        if hosts:
            known = boxes[: len(hosts)]
            shared = np.minimum(known[:, 3], bottom) - np.maximum(known[:, 1], top)
            gaps = np.maximum(known[:, 0] - right, left - known[:, 2])
            shared[gaps > (1.2 if small else WIDEST_SPACE) * glyph] = -np.inf
            best = int(shared.argmax())
            if shared[best] > (-0.3 * glyph if small else 0.3 * min(bottom - top, known[best, 3] - known[best, 1])):
                hosts[best].append(strip)
                if not small or right - left > 0.4 * glyph:
                    known[best, 0], known[best, 2] = min(known[best, 0], left), max(known[best, 2], right)
                continue
        is_dash = right - left > max(0.35 * glyph, 1.5 * (bottom - top))
        if not small or (is_dash and right - left < 3 * glyph):
            boxes[len(hosts)] = strip.box
            hosts.append([strip])
    return [strip_of(parts[0].cell, np.concatenate([part.marks for part in parts])) for parts in hosts]
