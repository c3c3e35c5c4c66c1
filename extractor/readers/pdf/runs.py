"""A page's text as runs: stretches of one size on one baseline.

PDFium gives a page's text in one call but positions only character by character. So the places where one text object
ends and the next begins are found by bisection, and only the two ends of each are measured.
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from ctypes import CFUNCTYPE, c_double, c_int, c_uint, c_ushort, c_void_p, cast
from dataclasses import dataclass, replace
from itertools import pairwise
from math import hypot
from typing import Any

import pypdfium2.raw as raw

from extractor import limits
from extractor.readers.document import Box
from extractor.readers.paged.geometry import Affine
from extractor.readers.paged.regions import COLUMN_GAP

WORD_GAP = 0.14
"""In font sizes."""
UNREADABLE = "\ufffd"

_LINE = re.compile(r"\S(?:[^\r\n]*\S)?")
_WORD = re.compile(r"\S+")
# Runs that may reach over several cells of a table without rulings.
_MAY_HOLD_CELLS = re.compile(r"  |,\d+ | \d+,\d")
_ODD = re.compile(r"[^ -~А-яЁё«»№·–—]")
_SUPERSCRIPTS = re.compile("[⁰¹²³⁴-⁹]+")

# The stock binding wraps each pointer in a new object, which cannot be compared.
_object_at = CFUNCTYPE(c_void_p, c_void_p, c_int)(cast(raw.FPDFText_GetTextObject, c_void_p).value or 0)
_render_mode = CFUNCTYPE(c_int, c_void_p)(cast(raw.FPDFTextObj_GetTextRenderMode, c_void_p).value or 0)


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

    @property
    def box(self) -> Box:
        return self.left, self.base - 0.8 * self.size, self.right, self.base + 0.2 * self.size


class TextLayer:
    def __init__(self, handle: Any, frames: Sequence[Affine]) -> None:
        self._handle = handle
        self._address = cast(handle, c_void_p)
        self._frames = frames
        self._matrix, self._rectangle = raw.FS_MATRIX(), raw.FS_RECTF()
        self._x, self._y = c_double(), c_double()
        self._colour = c_uint(), c_uint(), c_uint(), c_uint()
        self.text = _page_text(handle)

    def runs(self) -> list[Run]:
        """Level and upright text in the order of drawing. Slanted text is a watermark, and invisible text no text."""
        runs: list[Run] = []
        last = None
        for start, stop, item in self._objects():
            run = self._measure(start, stop)
            if run is None or _render_mode(item) == raw.FPDF_TEXTRENDERMODE_INVISIBLE:
                continue
            if last and _adjoins(last, run):
                spaced = run.left - last.right > run.size * (0.03 if start > last.stop else WORD_GAP)
                last.text += " " + run.text if spaced else run.text
                last.right, last.stop, last.spaced = run.right, stop, run.spaced
            else:
                runs.append(last := run)
        return [piece for run in runs for piece in self._cut_at_gaps(run)]

    def colour(self, run: Run) -> tuple[int, int, int]:
        red, green, blue, alpha = self._colour
        if not raw.FPDFText_GetFillColor(self._handle, run.start, red, green, blue, alpha):
            return 0, 0, 0
        return (red.value, green.value, blue.value) if alpha.value else (255, 255, 255)

    def words(self, run: Run) -> list[Run]:
        return [self._part(run, *word.span()) for word in _WORD.finditer(self.text, run.start, run.stop)]

    def letters(self, run: Run) -> list[Run]:
        return [self._part(run, i, i + 1) for i in range(run.start, run.stop) if not self.text[i].isspace()]

    def _objects(self) -> Iterator[tuple[int, int, int]]:
        text, address = self.text, self._address
        for line in _LINE.finditer(text):
            start, end = line.start(), line.end() - 1
            low, current = start, _object_at(address, start)
            pending = [(end, _object_at(address, end))]
            while pending:
                high, item = pending[-1]
                if item != current:
                    middle = (low + high + 1) // 2
                    while text[middle].isspace():
                        middle += 1
                    if middle == high:
                        middle -= 1
                        while text[middle].isspace():
                            middle -= 1
                    if middle > low:
                        pending.append((middle, _object_at(address, middle)))
                        continue
                    yield start, low + 1, current
                    start, current = high, item
                low = pending.pop()[0]
            yield start, end + 1, current

    def _measure(self, start: int, stop: int) -> Run | None:
        handle, matrix = self._handle, self._matrix
        raw.FPDFText_GetMatrix(handle, start, matrix)
        size = raw.FPDFText_GetFontSize(handle, start)
        a, b = matrix.a * size, matrix.b * size
        if abs(b) < 0.06 * abs(a):
            turn = 0 if a > 0 else 2
        elif abs(a) < 0.06 * abs(b):
            turn = 1 if b > 0 else 3
        else:
            return None
        size = abs((a * matrix.d - b * matrix.c) * size) / hypot(a, b)
        raw.FPDFText_GetCharOrigin(handle, start, self._x, self._y)
        left, base = self._frames[turn].point(self._x.value, self._y.value)
        right = self._extent(stop - 1, turn)[1]
        if size < 1.5:  # Type 3 fonts keep their size in a matrix of their own.
            size = max(1.8 * (right - left) / (stop - start), 1.0)
        text = self._text(start, stop)
        if raw.FPDFText_HasUnicodeMapError(handle, start) > 0:
            text = UNREADABLE * len(text)
        spaced = self.text[stop : stop + 1] == " " and not raw.FPDFText_IsGenerated(handle, stop)
        return Run(text, left, right, base, size, turn, start, stop, spaced) if text else None

    def _extent(self, index: int, turn: int) -> tuple[float, float]:
        found, frame = self._rectangle, self._frames[turn]
        raw.FPDFText_GetLooseCharBox(self._handle, index, found)
        if turn % 2:
            one, other = frame.c * found.bottom + frame.e, frame.c * found.top + frame.e
        else:
            one, other = frame.a * found.left + frame.e, frame.a * found.right + frame.e
        return (one, other) if one < other else (other, one)

    def _text(self, start: int, stop: int) -> str:
        text = self.text[start:stop]
        return " ".join((_plain(text) if _ODD.search(text) else text).split())

    def _part(self, run: Run, start: int, stop: int) -> Run:
        left, right = self._extent(start, run.turn)[0], self._extent(stop - 1, run.turn)[1]
        text = UNREADABLE * (stop - start) if UNREADABLE in run.text else self._text(start, stop)
        return replace(
            run, text=text, left=left, right=right, start=start, stop=stop, spaced=run.spaced and stop == run.stop
        )

    def _cut_at_gaps(self, run: Run) -> list[Run]:
        sparse = run.right - run.left > 0.68 * run.size * len(run.text)
        if " " not in run.text or not (sparse or _MAY_HOLD_CELLS.search(self.text, run.start, run.stop)):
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


def _adjoins(last: Run, run: Run) -> bool:
    size = run.size
    return (
        abs(run.base - last.base) < 0.05 * size
        and abs(last.size - size) < 0.05 * size
        and -0.25 * size < run.left - last.right < 0.45 * size
        and last.turn == run.turn
        and run.start - last.stop < 4
    )


def _page_text(handle: Any) -> str:
    """One character for each of PDFium's indices."""
    count = max(raw.FPDFText_CountChars(handle), 0)
    limits.CELLS.enforce(count)
    buffer = (c_ushort * (2 * count + 1))()
    units = raw.FPDFText_GetText(handle, 0, count, buffer) - 1
    text = bytes(buffer)[: 2 * max(units, 0)].decode("utf-16-le", "surrogatepass")
    if not len(text) == units == count:
        text = "".join(chr(min(raw.FPDFText_GetUnicode(handle, index), 0x10FFFF)) for index in range(count))
    return text


def _plain(text: str) -> str:
    text = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    text = _SUPERSCRIPTS.sub(lambda found: "^{" + unicodedata.normalize("NFKC", found[0]) + "}", text)
    return unicodedata.normalize("NFC", _ODD.sub(lambda found: _plain_character(found[0]), text))


def _plain_character(character: str) -> str:
    code = ord(character)
    if character in "\x02\ufffe\u2010\u2011":  # The first two are PDFium's marks for a hyphen that ends a line.
        return "-"
    if 0xF020 <= code <= 0xF0FF:  # The Symbol font, whose signs and digits stand where ASCII has them.
        return chr(code - 0xF000) if code <= 0xF03E else {0xF0B4: "×", 0xF0D7: "·"}.get(code, "•")
    if code >= 0x1D400 or 0xFB00 <= code <= 0xFB06:  # Mathematical italics and ligatures.
        return unicodedata.normalize("NFKC", character)
    category = unicodedata.category(character)
    if category == "Cf" and character != "\xad":
        return ""
    return UNREADABLE if category in ("Cc", "Co", "Cn") and not character.isspace() else character
