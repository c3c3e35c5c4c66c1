"""Decide page by page how a PDF is read."""

from extractor.readers.document import Document, Location, Problem, ReadOptions
from extractor.readers.paged.assemble import assemble
from extractor.readers.pdf.library import check_whole, open_pdf
from extractor.readers.pdf.page import read_page


def read_pdf(data: bytes, options: ReadOptions) -> Document:
    check_whole(data)
    with open_pdf(data) as pdf:
        pages = [read_page(pdf, index, options.engine) for index in range(len(pdf))]
    document = assemble("pdf", [layout for page in pages for layout in page.layouts])
    for page in pages:
        if page.needs_ocr:
            message = f"Page {page.number} {page.needs_ocr} and needs OCR"
            document.problems.append(Problem("needs-ocr", "error", message, (Location(page=page.number),)))
    return document
