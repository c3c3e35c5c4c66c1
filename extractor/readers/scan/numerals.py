"""Tell I from II. Each engine often fails at it, so the upright strokes are counted as a third witness."""

import re
from collections import Counter
from itertools import pairwise

import numpy as np

from extractor.readers.scan.blots import Pixels
from extractor.readers.scan.spelling import roman
from extractor.readers.scan.strips import Ink, Strip, strip_of

UNREAD = "?"
_WORD_GAP = 0.3
"""In heights of a letter."""
# Tesseract's Russian has no Latin I.
_STROKES = {**dict.fromkeys("1ГТ![]|{}/\\()", 1), **dict.fromkeys("ПИНпин", 2), "Ш": 3}


def first_word(strip: Strip) -> Pixels:
    """The letters before the first space; none where that is too far for a numeral."""
    letters = strip.letters_from_the_left[:4]
    gaps = (index for index, (one, other) in enumerate(pairwise(letters), 1) if _is_apart(one, other, strip))
    return letters[: next(gaps, 0)]


def last_word(strip: Strip) -> Pixels:
    """The letters after «СН» and its dash."""
    letters = strip.letters_from_the_left
    return letters[letters[:, 0] > strip.box[0] + 1.7 * strip.letter_height]


def _is_apart(one: Pixels, other: Pixels, strip: Strip) -> bool:
    return bool(other[0] - one[2] > _WORD_GAP * strip.letter_height)


def numeral(first: str, second: str, letters: Pixels, ink: Ink) -> str:
    """From what each engine read, and the ink. Two witnesses must agree, or clean strokes stand unopposed."""
    found = re.match(r"IV|I{1,3}|[1-4]", roman(second))
    if found and found[0] in ("2", "3", "4", "IV"):
        return found[0]
    stems = _stems(letters, ink)
    engines = [sum(_STROKES.get(sign, 9) for sign in first), len(found[0]) if found else 0]
    votes = Counter(count for count in (*engines, stems) if 0 < count <= 3).most_common()
    are_clean = stems == len(letters) and all(right - left < 0.6 * (low - top) for left, top, right, low, _ in letters)
    # A capital is too wide for one stroke, so the other stroke may have crumbled.
    is_opposed = len(votes) > 1 or re.search(r"[2-4А-Я]" if stems == 1 else r"[2-4]", first)
    if votes and (votes[0][1] > 1 or (are_clean and not is_opposed)):
        return "I" * votes[0][0]
    return UNREAD


def _stems(letters: Pixels, ink: Ink) -> int:
    if not len(letters):
        return 0
    picture = ink.picture(strip_of(-1, letters))
    darkness = 255 - picture[len(picture) // 3 : 2 * len(picture) // 3 + 1].mean(axis=0)
    return int((np.diff(darkness > 0.6 * darkness.max(), prepend=False, append=False)).sum()) // 2
