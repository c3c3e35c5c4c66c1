"""Every form and arrangement as a browser prints it, born digital and scanned."""

import pytest

from extractor.model.record import Source
from extractor.parsers.parse import parse
from extractor.pipeline import read_bytes
from extractor.readers.document import Cell, Document, Location, Paragraph, Table
from extractor.validate.build import build_record
from tests.readers.paged.browser import typeset
from tests.readers.paged.scanner import Damage, save_pages, scan_pages
from tests.test_documents import check


def test_born_digital(browser):
    tab = browser.new_page()
    for seed in (*range(40), 210):
        pdf, rates, stated = typeset(tab, seed)
        record = read_bytes(pdf, "decree.pdf")
        assert (stated(record), record.has_errors) == (rates, False), seed


@pytest.mark.parametrize(
    ("seed", "dpi"),
    [(147, 160), (48, 200), (62, 230), (95, 200)],
    ids=["a letter from rule to rule", "a letter above a ruling", "a numeral on its own line", "pages of formulas"],
)
def test_scanned(browser, ocr, seed, dpi):
    pdf, rates, stated = typeset(browser.new_page(), seed)
    pages = scan_pages(pdf, Damage(dpi, skew=181, noise=5, blur=0.5, jpeg=60), seed)
    assert stated(read_bytes(save_pages(pages, "TIFF", dpi), "scan.tif")) == rates


@pytest.mark.parametrize(
    "name", ["decrees/arkhangelsk-2022-15-e-1.scan-bilevel.pdf", "layouts/network-wide.scan-sideways.pdf"]
)
def test_reference_scan(shared, ocr, name):
    check(shared / name, is_scan=True)


def recognised(*rows):
    """The rates of a scanned table on which both engines agree. A cell is its text, or that and its width."""
    table = []
    for row in rows:
        cells, column = [], 0
        for text, width in (cell if isinstance(cell, tuple) else (cell, 1) for cell in row):
            cells.append(Cell(text, column, Location(page=1), width, rivals=(text,)))
            column += width
        table.append(cells)
    title = Paragraph("Единые (котловые) тарифы на 2025 год, руб./МВт·ч", Location(page=1), ())
    record = build_record(parse(Document("png", [title, Table(table)])), Source(name="", sha256="", format="png"))
    return {rate.voltage: str(rate.value) for one in record.schedules for rate in one.rates if rate.value}


HEAD = ["№ п/п", "Показатель", ("Одноставочный тариф", 2)]


def test_a_figure_that_a_false_ruling_cut_or_dirt_joined_is_not_stated():
    rows = [["1", "ВН", ("1 723,40", 2)], ["2", "СН-I", "", "723,40"], ["3", "НН", ("1\n175,41", 2)]]
    assert recognised(HEAD, *rows) == {"VN": "1723.40"}


def test_the_rows_around_it_tell_an_unread_numeral():
    rows = [[str(row), name, (f"{row} 100,10", 2)] for row, name in enumerate(("ВН", "СН-I", "СН-?", "НН"), 1)]
    assert recognised(HEAD, *rows)["SN2"] == "3100.10"
