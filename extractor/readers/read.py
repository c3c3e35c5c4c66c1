"""Hand a file to the reader of its format."""

from extractor.readers.document import Document, ReadOptions
from extractor.readers.formats import Format, detect


def read_document(data: bytes, options: ReadOptions) -> Document:
    """Each reader is imported when it is needed, since most bring a heavy library."""
    match found := detect(data):
        case Format.PDF:
            from extractor.readers.pdf import read_pdf

            return read_pdf(data, options)
        case Format.IMAGE:
            from extractor.readers.scan import read_image

            return read_image(data, options)
        case Format.DOCX:
            from extractor.readers.word.docx import read_docx

            return read_docx(data)
        case Format.DOC | Format.ODT:
            from extractor.readers.word.libreoffice import read_converted

            return read_converted(data, found)
        case Format.RTF:
            from extractor.readers.rtf.reader import read_rtf

            return read_rtf(data)
        case Format.HTML | Format.MHTML:
            from extractor.readers.html.reader import read_html

            return read_html(data, found)
        case Format.XLSX | Format.XLS | Format.ODS | Format.CSV:
            from extractor.readers.sheets.layout import read_spreadsheet

            return read_spreadsheet(data, found)
        case Format.TEXT:
            from extractor.readers.text import read_text

            return read_text(data)
