"""Tell a file's format by its content, and hand it to that format's reader."""

from extractor.errors import InputError
from extractor.readers.document import Document, ReadOptions
from extractor.readers.text import read_text


def read_document(data: bytes, options: ReadOptions) -> Document:
    """Each reader is imported when it is needed, since most bring a heavy library."""
    if not data.strip():
        raise InputError("the file is empty", "Download or save it again")
    return read_text(data)
