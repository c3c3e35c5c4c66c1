"""PDF: born-digital pages from their text layer, the others by OCR."""

from extractor.readers.pdf.reader import read_pdf

__all__ = ["read_pdf"]
