"""A page's text as runs: stretches of one size on one baseline.

PDFium gives a page's text in one call but positions only character by character. So only the two ends of each text
object are measured.
"""

from collections.abc import Container, Iterator, Sequence
from ctypes import byref, c_double
from dataclasses import dataclass, replace
from itertools import compress, count, pairwise, repeat
from math import hypot, inf
from operator import ne
from typing import Any

import pypdfium2.raw as raw

from extractor.patterns import regex
from extractor.readers.document import Box
from extractor.readers.paged.geometry import Affine
from extractor.readers.paged.regions import COLUMN_GAP
from extractor.readers.pdf import calls
from extractor.readers.pdf.characters import ODD, UNREADABLE, plain_text, text_of_page
from extractor.readers.pdf.clips import may_be_cut

WORD_GAP = 0.14
"""In font sizes."""

_WORD = regex(r"\S+")
# Runs that may reach over several cells of a table without rulings.
_MAY_HOLD_CELLS = regex(r"  |,\d+ | \d+,\d")

_GROUPED_FIGURE = regex(r"\d{1,3}(?: \d{3})+,\d+")
_NARROWEST_DIGIT = 0.44
"""In font sizes, on average over a figure with its comma."""
_SPARSE = 0.68
"""In font sizes a character: a wider run has gaps."""
_FIGURE_PART = regex(r"[\d,]")
_LIGHTEST_INK = 120
_FILLED = (raw.FPDF_TEXTRENDERMODE_FILL, raw.FPDF_TEXTRENDERMODE_FILL_STROKE)
_SAME_METRIC = 0.002
"""Points by which the boxes of two characters of one font and size may differ."""


@dataclass(slots=True)
class Run:
    text: str
    left: float
    right: float
    base: float
    size: float
    turn: int
    """The frame in which it is upright, and in which it is measured."""
    start: int
    stop: int
    """Its characters in the page's text."""
    spaced: bool = False
    """Whether a typed space follows."""
    is_odd: bool = False
    """Whether some of it is not plain dark ink, or has digits that may be clipped."""

    @property
    def box(self) -> Box:
        return self.left, self.base - 0.8 * self.size, self.right, self.base + 0.2 * self.size


class TextLayer:
    def __init__(self, handle: Any, frames: Sequence[Affine]) -> None:
        self._handle = handle
        self._address = calls.handle_of(handle)
        self._frames = frames
        self._matrix = raw.FS_MATRIX()
        self._box, self._colour = calls.Sides(), calls.Colour()
        self._colour_parts = calls.outputs(self._colour)
        self.text = text_of_page(handle)
        self.objects: list[int | None] = list(
            map(calls.object_of_character, repeat(self._address), range(len(self.text)))
        )
        """Each character's text object. None for the spaces and line breaks that PDFium puts between objects."""

    def runs(self, veiled: Container[int] = ()) -> list[Run]:
        """Level and upright text in the order of drawing; slanted text is a watermark.

        `veiled` are the text objects inside a form that is clipped or transparent as a whole.
        """
        objects = self.objects
        runs: list[Run] = []
        last = None
        for start, stop, text, turn, size, left, right, base in self._measured():
            is_plain = True
            # The inner letters of a word look like its first, unless somebody meant to deceive, and that takes digits.
            has_digits = not text.isalpha() and (text[0].isdecimal() or _FIGURE_PART.search(text))
            if has_digits or not last or start != last.stop:
                item = objects[start] or 0
                is_plain = self.has_plain_ink(start) and not (has_digits and (may_be_cut(item) or item in veiled))
            if (
                last
                and start - last.stop < 4
                and -0.25 * size < (gap := left - last.right) < 0.45 * size
                and (base == last.base or abs(base - last.base) < 0.05 * size)
                and (size == last.size or abs(last.size - size) < 0.05 * size)
                and last.turn == turn
            ):
                last.text += " " + text if gap > size * (0.03 if start > last.stop else WORD_GAP) else text
                last.right, last.stop = right, stop
                last.is_odd |= not is_plain
            else:
                runs.append(last := Run(text, left, right, base, size, turn, start, stop, False, not is_plain))
        return self._finished(runs)

    def _finished(self, runs: list[Run]) -> list[Run]:
        finished = []
        for run in runs:
            if self.text.startswith(" ", run.stop) and self.objects[run.stop]:
                run.spaced = not calls.is_generated(self._address, run.stop)
            if " " in run.text:
                finished += self._cut_at_gaps(run)
            else:
                finished.append(run)
        return finished

    def colour(self, run: Run) -> tuple[int, int, int]:
        calls.character_colour(self._address, run.start, *self._colour_parts)
        return self._colour[0], self._colour[1], self._colour[2]

    def has_plain_ink(self, index: int) -> bool:
        """Whether a character is filled with a dark colour that nothing thins."""
        calls.character_colour(self._address, index, *self._colour_parts)
        red, green, blue, _ = self._colour[:]
        item = self.objects[index]
        is_dark = not (red or green or blue) or 0.3 * red + 0.59 * green + 0.11 * blue <= _LIGHTEST_INK
        return is_dark and calls.render_mode(item) in _FILLED and not calls.has_transparency(item)

    def is_clipped(self, index: int) -> bool:
        return may_be_cut(self.objects[index] or 0)

    def ink_box(self, index: int) -> Box | None:
        """The tight box of a character in PDF space. None for one that draws nothing."""
        left, right, bottom, top = c_double(), c_double(), c_double(), c_double()
        raw.FPDFText_GetCharBox(self._handle, index, left, right, bottom, top)
        is_drawn = right.value - left.value > 0.02 and top.value - bottom.value > 0.02
        return (left.value, bottom.value, right.value, top.value) if is_drawn else None

    def objects_of(self, run: Run) -> set[int]:
        return set(filter(None, self.objects[run.start : run.stop]))

    def words(self, run: Run) -> list[Run]:
        return [self._part(run, *word.span()) for word in _WORD.finditer(self.text, run.start, run.stop)]

    def letters(self, run: Run) -> list[Run]:
        return [self._part(run, i, i + 1) for i in range(run.start, run.stop) if not self.text[i].isspace()]

    def _measured(self) -> Iterator[tuple[int, int, str, int, float, float, float, float]]:
        """Each object's start, stop and text, and its turn, size, left, right and base.

        Where a character's box reaches as far above and below the baseline as an earlier one's did, it has the same
        size and turn. That saves most of the calls.
        """
        address, box, origin = self._address, self._box, calls.Origin()
        (x_out, y_out), box_out = calls.outputs(origin), byref(box)
        get_origin, get_box, has_no_unicode = calls.character_origin, calls.character_box, calls.has_no_unicode
        unpack_origin, unpack_box = calls.unpack_origin, calls.unpack_sides
        odd = set(ODD.findall(self.text.replace("\r\n", "")))
        turn, size, ascent, descent = 0, 0.0, inf, inf
        settings: dict[tuple[int, int, int], tuple[int, float]] = {}
        a, b, c, d, e, f = self._frames[turn]
        page_text, objects = self.text, self.objects
        edges = [0, *compress(count(1), map(ne, objects, objects[1:])), len(objects)] if objects else []
        for start, stop in compress(pairwise(edges), map(objects.__getitem__, edges)):
            if not (text := page_text[start:stop].strip()):
                continue
            if len(text) < stop - start:
                start = page_text.index(text[0], start)
                stop = start + len(text)
            get_origin(address, start, x_out, y_out)
            get_box(address, stop - 1, box_out)
            x, y = unpack_origin(origin)
            x0, y1, x1, y0 = unpack_box(box)
            above, below = (x1 - x, x0 - x) if turn & 1 else (y1 - y, y0 - y)
            if not (-_SAME_METRIC < above - ascent < _SAME_METRIC and -_SAME_METRIC < below - descent < _SAME_METRIC):
                reach = turn & 1, round(above / _SAME_METRIC), round(below / _SAME_METRIC)
                if (setting := settings.get(reach) or self._setting(start)) is None:
                    continue
                if setting[0] == turn:
                    settings[reach], ascent, descent = setting, above, below
                else:
                    (a, b, c, d, e, f), ascent = self._frames[setting[0]], inf
                turn, size = setting
            left, base = a * x + c * y + e, b * x + d * y + f
            right = (x1, y1, -x0, -y0)[turn] + e
            if not "А" <= text[0] <= "я" and has_no_unicode(address, start) > 0:
                text = UNREADABLE * len(text)
            elif "  " in text or "\n" in text or (odd and not odd.isdisjoint(text)):
                text = plain_text(text)
            if text:
                # Type 3 fonts keep their size in a matrix of their own.
                shown_size = size if size >= 1.5 else max(1.8 * (right - left) / (stop - start), 1.0)
                yield start, stop, text, turn, shown_size, left, right, base

    def _setting(self, index: int) -> tuple[int, float] | None:
        """The turn and the size of a character. None for a slanted one."""
        matrix = self._matrix
        raw.FPDFText_GetMatrix(self._handle, index, matrix)
        size = raw.FPDFText_GetFontSize(self._handle, index)
        a, b = matrix.a * size, matrix.b * size
        if abs(b) < 0.06 * abs(a):
            turn = 0 if a > 0 else 2
        elif abs(a) < 0.06 * abs(b):
            turn = 1 if b > 0 else 3
        else:
            return None
        return turn, abs((a * matrix.d - b * matrix.c) * size) / hypot(a, b)

    def _extent(self, index: int, turn: int) -> tuple[float, float]:
        calls.character_box(self._address, index, byref(self._box))
        x0, y1, x1, y0 = self._box[:]
        shift = self._frames[turn].e
        return (x0, y0, -x1, -y1)[turn] + shift, (x1, y1, -x0, -y0)[turn] + shift

    def _part(self, run: Run, start: int, stop: int) -> Run:
        left, right = self._extent(start, run.turn)
        if stop - start > 1:
            right = self._extent(stop - 1, run.turn)[1]
        text = UNREADABLE * (stop - start) if UNREADABLE in run.text else plain_text(self.text[start:stop])
        spaced = run.spaced and stop == run.stop
        return Run(text, left, right, run.base, run.size, run.turn, start, stop, spaced, run.is_odd)

    def _cut_at_gaps(self, run: Run) -> list[Run]:
        width, length = (run.right - run.left) / run.size, len(run.text)
        # The width of «1 520,40» leaves no room for a gap between cells.
        if width < _NARROWEST_DIGIT * (length - 1) + COLUMN_GAP and _GROUPED_FIGURE.fullmatch(run.text):
            return [run]
        if width <= _SPARSE * length and not _MAY_HOLD_CELLS.search(self.text, run.start, run.stop):
            return [run]
        words = self.words(run)
        pieces = [words[0]]
        for before, word in pairwise(words):
            if word.left - before.right > COLUMN_GAP * run.size:
                pieces.append(word)
            else:
                last = pieces[-1]
                # PDFium may put a line break between two kerned digits.
                space = " " * (word.left - before.right > 0.03 * run.size or self.text[before.stop] != "\r")
                last.text, last.right, last.stop = last.text + space + word.text, word.right, word.stop
        pieces[-1].spaced = run.spaced
        return [piece for piece in pieces if piece.text.strip()]


def joined_letters(letters: list[Run]) -> Run:
    first, last = letters[0], letters[-1]
    text = first.text + "".join(" " * (b.start > a.stop) + b.text for a, b in pairwise(letters))
    return replace(first, text=text, right=last.right, stop=last.stop, spaced=last.spaced)
