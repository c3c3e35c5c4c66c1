"""Small PDFs drawn stroke by stroke. Coordinates run down from the top left corner, as in the evidence."""

import io
from itertools import pairwise

import pytest
from reportlab.pdfgen.canvas import Canvas

from extractor.readers.document import Engine, Paragraph, ReadOptions, Table
from extractor.readers.pdf import read_pdf
from tests.readers.paged.printing import fonts

XS = 50, 90, 290, 380, 470
HEAD = ["№", "Показатель", "ВН", "НН"]
FIRST = ["1", "Одноставочный тариф", "1 520,40", "3 871,06"]
SECOND = ["2", "Ставка на потери", "88,15", "604,72"]
ROWS = [HEAD, FIRST, SECOND]


def font():
    return fonts()[0] if fonts() else pytest.skip("no Cyrillic font is installed")


class Sheet:
    def __init__(self, size=(595, 842), **settings):
        self._saved = io.BytesIO()
        self.canvas = Canvas(self._saved, size, invariant=True, **settings)
        self.height = size[1]

    def text(self, x, y, text, size=10):
        """Returns where the text ends."""
        self.canvas.setFont(font(), size)
        self.canvas.drawString(x, self.height - y, text)
        return x + self.canvas.stringWidth(text)

    def line(self, x0, y0, x1, y1):
        self.canvas.line(x0, self.height - y0, x1, self.height - y1)

    def bar(self, x0, y0, x1, y1):
        self.canvas.rect(x0, self.height - y1, x1 - x0 + 0.5, y1 - y0 + 0.5, stroke=0, fill=1)

    def rules(self, xs, ys, draw=None, top=True, bottom=True):
        draw = draw or self.line
        for y in ys[not top : len(ys) - (not bottom)]:
            draw(xs[0], y, xs[-1], y)
        for x in xs:
            draw(x, ys[0], x, ys[-1])

    def cells(self, rows, xs, ys):
        for row, y in zip(rows, ys, strict=False):
            for text, x in zip(row, xs, strict=False):
                for index, line in enumerate(text.split("\n")):
                    self.text(x + 5, y + 12 + 12 * index, line)

    def table(self, rows=ROWS, y=100, xs=XS, **ruling):
        """Returns where the table ends."""
        ys = [y]
        for row in rows:
            ys.append(ys[-1] + 18 + 12 * max(text.count("\n") for text in row))
        self.rules(xs, ys, **ruling)
        self.cells(rows, xs, ys)
        return ys[-1]

    def boxes(self, xs, ys, **style):
        for left, right in pairwise(xs):
            for top, bottom in pairwise(ys):
                self.canvas.rect(left, self.height - bottom, right - left, bottom - top, **style)

    def page(self, size=None):
        self.canvas.showPage()
        if size:
            self.canvas.setPageSize(size)
            self.height = size[1]

    def data(self):
        if not self._saved.tell():
            self.canvas.save()
        return self._saved.getvalue()

    def read(self, engine="auto"):
        return read_pdf(self.data(), ReadOptions(engine=Engine(engine)))


def tables(document):
    return [block for block in document.blocks if isinstance(block, Table)]


def texts(document):
    """Paragraphs as strings, tables as lists of rows."""
    return [
        block.text if isinstance(block, Paragraph) else [[cell.text for cell in row] for row in block.rows]
        for block in document.blocks
    ]


def cell_of(document, text):
    return next(cell for table in tables(document) for row in table.rows for cell in row if cell.text == text)


def codes(document):
    return [problem.code for problem in document.problems]
