"""Bytes to text, in the encodings that Russian documents are saved in."""

import codecs
import re
from collections import Counter

from extractor import limits
from extractor.errors import InputError
from extractor.patterns import regex

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ("cp1251", "koi8-r", "cp866", "mac-cyrillic", "iso8859-5")
_COMMON_PAIRS = ("ст", "ен", "ов", "но", "ни", "на", "ра", "ко", "то", "ро", "ер", "ри", "та", "по", "ат", "ас", "ия")
_CONTROL = regex(r"[\x00-\x08\x0e-\x19\x1b-\x1f]")
_LINE_END = regex("\r\r?\n|[\r\x85\u2028\u2029]", needs=tuple("\r\x85\u2028\u2029"))
_SAMPLE = 1 << 16
_LONG_TEXT = 500
"""Letters. Russian has one of the common pairs in every six."""
_TELLING_PAIRS = 10


def decode(data: bytes, declared: str | None = None) -> str:
    """The text, with every line end as a line feed.

    A `declared` code page counts unless the bytes speak against it, as when an editor has saved the file again.
    """
    limits.UNPACKED_SIZE.enforce(limits.PARSED * len(data) / limits.MEGABYTE)
    encoding = _encoding(data, declared)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        if encoding not in _CODE_PAGES:
            cause = f"the {encoding.upper()} text is broken at byte {error.start}"
            raise InputError(cause, "Download it again, or save it as UTF-8") from None
        text = data.decode(encoding, errors="replace")
    text = text.rstrip("\x00\x1a")
    if len(_CONTROL.findall(text, 0, _SAMPLE)) * 100 > min(len(text), _SAMPLE):
        raise InputError("this is binary data in no format that can be read", "Save the document as PDF, DOCX or text")
    return _LINE_END.sub("\n", text).replace("\ufeff", "")


def _encoding(data: bytes, declared: str | None) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    sample = data[:_SAMPLE]
    # In UTF-16 every second byte of Latin, Cyrillic or box-drawing text is 0, 4 or 0x25.
    for encoding, high_bytes in (("utf-16-le", sample[1::2]), ("utf-16-be", sample[::2])):
        if sum(map(high_bytes.count, b"\x00\x04\x25")) * 10 > len(high_bytes) * 8:
            return encoding
    if _is_mostly_utf8(data):
        return "utf-8"
    scores = {page: _russianness(sample.decode(page, errors="replace")) for page in _CODE_PAGES}
    best = max(scores, key=scores.__getitem__)
    pairs, letters = scores[best]
    if letters > _LONG_TEXT and pairs * 30 < letters and len(_CONTROL.findall(sample.decode("latin-1"))) < 3:
        raise InputError("the text is in no Russian encoding", "Save it as UTF-8")
    # A few names and abbreviations, such as «ТП-5, ввод», have too few pairs to tell.
    page = _code_page(declared)
    return page if page and pairs - scores[page][0] < _TELLING_PAIRS else best


def _code_page(name: str | None) -> str | None:
    try:
        codec = codecs.lookup(name or "").name
    except LookupError:
        return None
    return codec if codec in _CODE_PAGES else None


def _is_mostly_utf8(data: bytes) -> bool:
    """A cut or patched UTF-8 file is still UTF-8: read as a code page, it would be nonsense without an error."""
    text = data.decode("utf-8", errors="replace")
    broken = text.count("\ufffd")
    return broken == 0 or broken * 10 < len(data) - len(text)


def _russianness(text: str) -> tuple[int, int]:
    """Common letter pairs tell the code page of even a two-line file, where general detectors guess."""
    pairs = Counter(re.findall("(?=([а-я]{2}))", text.lower()))
    return sum(pairs[pair] for pair in _COMMON_PAIRS), len(re.findall("[А-Яа-я№«»]", text))
