"""Tell whether a level page is upside down."""

from extractor.patterns import regex
from extractor.readers.scan.engines import Tesseract, Word
from extractor.readers.scan.strips import Ink, Strip

PROBES = 40
PROBE_LENGTH = 11
"""In heights of the strip."""
CLEAR_LETTERS = 20
"""In letters."""
CLEAR_COMMAS = 15
LEGIBLE = 75
"""Tesseract's confidence."""

_PLAIN_WORD = regex(r"[а-я]{5}|[А-Я]{5}|Вт|\d,\d\d")


def is_upside_down(strips: list[Strip], ink: Ink, engine: Tesseract) -> bool:
    """By its commas where it has many, and otherwise by which way up Tesseract reads more plain words."""
    commas = [_commas(strip) for strip in strips if len(strip.marks) > 3]
    below, above = sum(count for count, _ in commas), sum(count for _, count in commas)
    if max(below, above) >= CLEAR_COMMAS + 5 * min(below, above):
        return above > below
    lead = 0
    for strip in sorted(strips, key=lambda strip: -len(strip.marks))[:PROBES]:
        picture = ink.picture(strip)
        picture = picture[:, : PROBE_LENGTH * picture.shape[0]]
        # The likelier way is tried first, since a good reading spares the other. A formula counts for neither.
        way = -1 if (lead or below - above) < 0 else 1
        letters = _plain_letters(engine.read(picture[::way, ::way].copy(), stretch=0.85))
        if letters <= 10:
            letters -= _plain_letters(engine.read(picture[::-way, ::-way].copy(), stretch=0.85))
        lead += way * letters
        if abs(lead) > CLEAR_LETTERS:
            break
    return lead < 0


def _commas(strip: Strip) -> tuple[int, int]:
    """How many small blots hang across the foot of the letters, and how many across their top."""
    height, marks = strip.letter_height, strip.marks
    small = marks[(marks[:, 3] - marks[:, 1] < 0.55 * height) & (marks[:, 2] - marks[:, 0] < 0.4 * height)]
    foot, top = (int(((small[:, 1] < y) & (small[:, 3] > y)).sum()) for y in (strip.baseline, strip.baseline - height))
    return foot, top


def _plain_letters(words: list[Word]) -> int:
    return sum(len(word.text) for word in words if word.confidence > LEGIBLE and _PLAIN_WORD.search(word.text))
