"""The text of a saved web page."""

import codecs
import re
from contextlib import suppress

from extractor.readers.decoding import decode
from extractor.readers.refusals import damaged

# «<meta charset="windows-1251">», «<?xml version="1.0" encoding="utf-8"?>». The group is the encoding's name.
_DECLARED = re.compile(rb"""<(?:meta|\?xml)[^<>]{0,300}?(?:charset|encoding)\s*=\s*["']?([\w-]{1,30})""", re.IGNORECASE)
_WESTERN = ("cp1252", "iso8859-1")
_CYRILLIC_AS_WESTERN = re.compile(rb"[\xc0-\xff]{3}")


def page_text(data: bytes) -> str:
    """The bytes outweigh the declared encoding, which editors leave behind when they save in another.

    It is needed only for a Western page, whose Russian letters are entities and whose signs are not Cyrillic.
    """
    declared = _DECLARED.search(data, 0, 1 << 14)
    if declared and not _CYRILLIC_AS_WESTERN.search(data):
        with suppress(LookupError):
            if codecs.lookup(declared[1].decode("ascii")).name in _WESTERN and not _is_utf8(data):
                return data.decode("cp1252", "replace")
    return decode(data)


def page_of_archive(data: bytes) -> bytes:
    """The page in a single-file web archive (MHTML), which some portals serve as .doc."""
    from email import message_from_bytes

    for part in message_from_bytes(data).walk():
        if part.get_content_type() == "text/html" and isinstance(page := part.get_payload(decode=True), bytes):
            return page
    raise damaged("the web archive holds no page")


def _is_utf8(data: bytes) -> bool:
    return "\ufffd" not in data.decode("utf-8", "replace")
