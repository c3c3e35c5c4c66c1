"""Mend a .doc that ends in a table. LibreOffice writes such files, and reads their last table back as bare text.

The format demands a paragraph after a table, so one is added. Offsets are those of [MS-DOC].
"""

import io
import struct
from contextlib import suppress

import olefile

_TEXT_END, _TEXT_LENGTH, _PARAGRAPH_PAGES, _PIECES = 0x1C, 0x4C, 0x102, 0x1A2
_ROW_END = "\a\a\0".encode("utf-16-le")
_ONE_PIECE = b"\x02\x10\0\0\0"
_PAGE, _ENTRY = 512, 13


def with_final_paragraph(data: bytes) -> bytes:
    """The mended file, or the same one if it is not of that kind."""
    file = io.BytesIO(data)
    with suppress(OSError, ValueError, IndexError, struct.error), olefile.OleFileIO(file, write_mode=True) as storage:
        text, tables = (bytearray(storage.openstream(name).read()) for name in ("WordDocument", "1Table"))
        if _append_paragraph(text, tables):
            storage.write_stream("WordDocument", bytes(text))
            storage.write_stream("1Table", bytes(tables))
            return file.getvalue()
    return data


def _append_paragraph(text: bytearray, tables: bytearray) -> bool:
    end, pieces = (struct.unpack_from("<I", text, field)[0] for field in (_TEXT_END, _PIECES))
    length, *other_stories = struct.unpack_from("<8I", text, _TEXT_LENGTH)
    if any(other_stories) or text[end - 4 : end + 2] != _ROW_END or not tables.startswith(_ONE_PIECE, pieces):
        return False
    index, size = struct.unpack_from("<II", text, _PARAGRAPH_PAGES)
    page = struct.unpack_from("<I", tables, index + size - 4)[0] * _PAGE
    count = text[page + _PAGE - 1]
    entries = page + 4 * (count + 1)
    free = entries + _ENTRY * count
    if any(text[free : free + 4 + _ENTRY]) or free + 4 + _ENTRY >= page + _PAGE:
        return False
    text[entries : free + 4 + _ENTRY] = struct.pack("<I", end + 2) + text[entries:free] + bytes(_ENTRY)
    text[page + _PAGE - 1] = count + 1
    text[end] = ord("\r")
    struct.pack_into("<I", text, _TEXT_END, end + 2)
    struct.pack_into("<I", text, _TEXT_LENGTH, length + 1)
    struct.pack_into("<I", tables, index + (size - 4) // 2, end + 2)
    struct.pack_into("<I", tables, pieces + len(_ONE_PIECE) + 4, length + 1)
    return True
