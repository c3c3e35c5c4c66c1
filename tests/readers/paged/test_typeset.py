"""Every form and arrangement as a browser prints it, born digital and scanned."""

import pytest

from extractor.pipeline import read_bytes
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
