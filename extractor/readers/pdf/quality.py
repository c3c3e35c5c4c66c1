"""Judge whether a page's text layer can be read."""

from itertools import islice
from math import ceil

from extractor.patterns import regex
from extractor.readers.document import Box
from extractor.readers.paged.geometry import area, overlap
from extractor.readers.pdf.drawing import Drawing

FULL_PAGE = 0.7
LARGE_PICTURE = 0.06
"""A picture of this share of the page may be a pasted table; arms, seals and signatures are smaller."""
BAD_SHARE = 0.03
OUTLINED_TEXT = 1500
"""Curve segments: about a hundred letters."""
SAMPLED_CHARACTERS = 1200
SOUND_SHARE = 0.35

# Undecoded glyphs, and the letters that Russian turns into under a wrong code page or none: «Òàðèô», «Ɍɚɪɢɮ».
_BAD = regex("[\ufffd\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u02af\u0402\u0403\u0409-\u040f\u0452\u0453\u0459-\u045f]")
_WORD = regex(r"[^\s\d]{4,}")
_HAS_A_VOWEL = r"(?=[^\W\d]*[аеёиоуыэюяaeiouyАЕЁИОУЫЭЮЯAEIOUY])"
_IN_ONE_ALPHABET = r"[А-ЯЁ]?[а-яё]+|[А-ЯЁ]+|[A-Z]?[a-z]+|[A-Z]+"
_FROM_A_PUNCTUATION_MARK = r"[-.,:;/)»\"”·_].*"
# «Тариф», «(ставка),» or the unit «МВт·ч». Not «тАрИф» or «твркп», which a wrong font table makes of words.
_SOUND = regex(rf'[(«"“]*{_HAS_A_VOWEL}(?:{_IN_ONE_ALPHABET})(?:{_FROM_A_PUNCTUATION_MARK})?|.*(?:Вт|руб).*')


def is_scan(drawing: Drawing, crop: Box) -> bool:
    return sum(overlap(picture, crop) for picture in drawing.pictures) > FULL_PAGE * area(crop)


def why_unreadable(text: str, drawing: Drawing, crop: Box) -> str | None:
    """Why a page that is no scan needs OCR, if it does."""
    if not text:
        return "has no text layer" if drawing.pictures or drawing.strokes or drawing.curves else None
    if drawing.curves > OUTLINED_TEXT and len(text) < drawing.curves / 15:
        return "has its text drawn as outlines"
    return "has a garbled text layer" if _is_garbled(text) else None


def _is_garbled(text: str) -> bool:
    bad = len(_BAD.findall(text))
    if bad > max(BAD_SHARE * len(text), min(7, len(text) // 2)):
        return True
    words = _WORD.findall(text, 0, SAMPLED_CHARACTERS)
    # Most pages show enough sound words long before the sample ends.
    sound = (word for word in words if _SOUND.fullmatch(word) and len(set(word)) > 2)
    found = len(list(islice(sound, ceil(SOUND_SHARE * len(words)))))
    if found >= SOUND_SHARE * len(words):
        return False
    telling = sum(len(set(word)) > 2 for word in words)
    return telling >= 12 and found < SOUND_SHARE * telling


def large_pictures(drawing: Drawing, crop: Box) -> list[Box]:
    return [picture for picture in drawing.pictures if overlap(picture, crop) > LARGE_PICTURE * area(crop)]
