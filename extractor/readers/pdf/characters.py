"""The characters that PDFium gives, and the plain text that they stand for."""

import unicodedata
from ctypes import byref, c_ushort
from typing import Any

import pypdfium2.raw as raw

from extractor import limits
from extractor.patterns import regex

UNREADABLE = "\ufffd"

ODD = regex(r"[^ -~А-яЁё«»№·–—]")
"""A character that may need more than to be copied."""
_SUPERSCRIPTS = regex("[⁰¹²³⁴-⁹]+")


def text_of_page(handle: Any) -> str:
    """One character for each of PDFium's indices."""
    length = max(raw.FPDFText_CountChars(handle), 0)
    limits.CELLS.enforce(length)
    buffer = bytearray(4 * length + 2)
    units = raw.FPDFText_GetText(handle, 0, length, byref(c_ushort.from_buffer(buffer))) - 1
    text = buffer[: 2 * max(units, 0)].decode("utf-16-le", "surrogatepass")
    if not len(text) == units == length:
        text = "".join(chr(min(raw.FPDFText_GetUnicode(handle, index), 0x10FFFF)) for index in range(length))
    return text


def plain_text(text: str) -> str:
    text = text.replace("\xa0", " ")
    return " ".join((_with_plain_characters(text) if ODD.search(text) else text).split())


def _with_plain_characters(text: str) -> str:
    text = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    text = _SUPERSCRIPTS.sub(lambda found: "^{" + unicodedata.normalize("NFKC", found[0]) + "}", text)
    return unicodedata.normalize("NFC", ODD.sub(lambda found: _plain_character(found[0]), text))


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
