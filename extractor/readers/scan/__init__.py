"""Scanned pages, read by two OCR engines. Importable without the extra `ocr`, so that it can say what to install."""

from extractor.readers.scan.images import read_image

__all__ = ["read_image"]
