"""Scanned pages, read by two OCR engines."""

from extractor.errors import InputError
from extractor.readers.document import Document, ReadOptions


def read_image(data: bytes, options: ReadOptions) -> Document:
    raise InputError("the file is a scan and needs OCR", "Install tariffs[ocr]")
