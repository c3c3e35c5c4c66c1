"""One spelling for text that people and scanners spell in many ways."""

import codecs
import re
import unicodedata
from encodings import cp1251

from extractor.patterns import regex

_INVISIBLE = regex("[\xad\u200b-\u200f\u2060\ufeff]")
_ODD_SPACE = regex("[\t\xa0\u2000-\u200a\u202f\u205f\u3000]")
_FOLDED = dict(zip("abcehkmoptxyё‐‑‒–—―−“”„‟″\n", 'авсенкмортхуе-------""""" ', strict=True))
# Five or more letters set apart: «П Р И К А З». Not the short words «и т д».
_LETTER_SPACED = regex(r"(?<!\w)(?:[^\W\d]{1,2} ){4,40}[^\W\d](?!\w)")
# A quicker test that every letter-spaced word passes, as «П Р И К А З» does.
_SHORT_WORDS_IN_A_ROW = regex(r" [^\W\d]{1,2} [^\W\d]{1,2} [^\W\d]{1,2} ")


def _folded_by_character(text: str) -> str:
    text = text.replace("İ", "I").lower()
    for character, folded in _FOLDED.items():
        if character in text:
            text = text.replace(character, folded)
    return text


_FOLDED_CODE_PAGE = _folded_by_character(cp1251.decoding_table)


def tidy(text: str) -> str:
    """Composed letters, plain spaces and nothing invisible."""
    if text.isprintable() and unicodedata.is_normalized("NFC", text):
        return text.strip()
    return _ODD_SPACE.sub(" ", _INVISIBLE.sub("", unicodedata.normalize("NFC", text))).strip()


def fold(text: str) -> str:
    """Lower case, Cyrillic for Latin look-alikes, one dash and one straight quote.

    The length is kept, so a match in the folded text points into the original.
    """
    try:
        # Nearly all text fits the Russian code page, and a table of bytes is quicker than replacing characters.
        encoded, _ = codecs.charmap_encode(text, "strict", cp1251.encoding_table)
    except UnicodeEncodeError:
        return _folded_by_character(text)
    return codecs.charmap_decode(encoded, "strict", _FOLDED_CODE_PAGE)[0]


def one_line(text: str) -> str:
    # Of all spaces only the plain one is printable.
    return text.strip() if text.isprintable() and "  " not in text else " ".join(text.split())


def close_up(text: str) -> str:
    """«П Р И К А З» as «ПРИКАЗ»."""
    if _SHORT_WORDS_IN_A_ROW.search(text) is None:
        return text
    return _LETTER_SPACED.sub(lambda match: match[0].replace(" ", ""), text)


def has_an_unpaired_guillemet(text: str) -> bool:
    return text.count("«") != text.count("»")


def letters_and_digits(text: str) -> str:
    return re.sub(r"[\W_]+", "", fold(text))
