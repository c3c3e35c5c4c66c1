"""Where something stands in the source."""

from decimal import Decimal

from extractor.model.base import Exact, Model, omitted_when


class Evidence(Model):
    """One place in the source. Lines, pages, tables, rows and columns are counted from 1."""

    text: str
    """What is printed there."""
    page: int | None = None
    """Page of a PDF or a scan."""
    box: tuple[float, float, float, float] | None = None
    """Left, top, right and bottom from the top left corner of the page as shown: points in PDF, pixels in images."""
    line: int | None = None
    """Line of a text file."""
    paragraph: int | None = omitted_when(None)
    """Paragraph outside the tables, in a format without lines or pages."""
    sheet: str | None = omitted_when(None)
    """Sheet of a workbook."""
    table: int | None = omitted_when(None)
    """Table of the document."""
    row: int | None = omitted_when(None)
    """Row of the table or sheet."""
    column: int | None = omitted_when(None)
    """Column of the table or sheet."""
    row_number: str | None = omitted_when(None)
    """The printed number (№ п/п) of the row, or of the nearest numbered row above: what an amendment cites."""
    scale: Exact = omitted_when(Decimal(1))
    """The printed figure times this is the value: 1000 for руб./кВт·ч."""

    def where(self) -> str:
        """The place in words, such as "line 175"."""
        if self.line is not None:
            return f"line {self.line}"
        if self.page is not None:
            return f"page {self.page}"
        if self.row is not None:
            return f"sheet {self.sheet}, row {self.row}" if self.sheet else f"table {self.table}, row {self.row}"
        return f"paragraph {self.paragraph}" if self.paragraph else "the document"
