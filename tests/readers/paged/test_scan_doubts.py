"""What a stamp, dirt or another model could make of a scan's figures."""

import io
from types import SimpleNamespace

import pypdfium2 as pdfium
import pytest
from PIL import ImageDraw

from extractor.pipeline import read_bytes
from extractor.readers.paged.layout import Line, Slot
from extractor.readers.scan import install, read_image
from tests.readers.paged.random_scans import scan_of, tally, usual_scan
from tests.readers.paged.sheets import HEAD, Sheet, texts
from tests.readers.paged.test_scans import OPTIONS, TITLE, confirmed, saved, scan, titled

pytestmark = pytest.mark.slow


def test_the_digit_model_is_chosen_by_its_name(ocr, monkeypatch, tmp_path):
    (tmp_path / "models").mkdir()
    (tmp_path / "models" / "latin_PP-OCRv9_rec_mobile.onnx").touch()
    monkeypatch.setattr(install, "find_spec", lambda name: SimpleNamespace(origin=tmp_path / "__init__.py"))
    assert install.DIGIT_MODEL in install.missing_for_ocr()
    (tmp_path / "models" / install.DIGIT_MODEL).touch()
    assert (install.digit_model().name, install.missing_for_ocr()) == (install.DIGIT_MODEL, None)


@pytest.mark.parametrize(
    ("text", "is_confirmed"),
    [("$275", False), ("338,7»", False), ("-275,10", True), ("338,70*", True), ("7,10».", True)],
)
def test_a_sign_at_the_end_of_a_figure_may_be_a_digit(text, is_confirmed, ocr):
    from extractor.readers.scan.checks import screen_figure

    [line] = screen_figure([Line(text, (0, 0, 40, 10), 10, text)])
    assert (line.rival == text) == is_confirmed


@pytest.mark.parametrize(("width", "below", "count"), [(90, "-", 1), (90, "7", 1), (50, "7", 2), (90, "88,15", 2)])
def test_a_sign_under_a_price_is_dirt_unless_the_price_may_have_wrapped(width, below, count, ocr):
    from extractor.readers.scan.checks import without_scraps

    lines = [Line("5,1940", (5, 0, 40, 10), 10), Line(below, (5, 12, 12, 22), 10)]
    assert without_scraps(Slot(0, 0, 1, 1, (0, 0, width, 30), lines)) == lines[:count]


def test_the_pages_own_digits_confirm_clean_figures_and_no_misread_one(ocr, monkeypatch):
    from extractor.readers.scan.engines import DigitReader, Tesseract

    prices = [
        [f"{(row * 7919 + shift) % 9000 + 1000},{row * 37 % 90 + 10}" for shift in (1, 4000)] for row in range(16)
    ]
    prices[-1][-1] = "888,88"
    asked, read_all, read = [], DigitReader.read_all, Tesseract.read

    def counting(engine, pictures, stretch):
        asked.extend(pictures)
        return read_all(engine, pictures, stretch)

    def misreading(*arguments, **options):
        return [word._replace(text=word.text.replace("888,", "868,")) for word in read(*arguments, **options)]

    monkeypatch.setattr(DigitReader, "read_all", counting)
    monkeypatch.setattr(Tesseract, "read", misreading)
    page = scan(titled([HEAD, *(["", "Тариф", *pair] for pair in prices)]))
    assert confirmed(read_image(saved(page), OPTIONS)) == [*prices[:-1], [prices[-1][0], None]]
    assert len(asked) < 20


def test_a_lone_extra_decimal_is_unconfirmed_and_a_far_dash_is_dirt(ocr):
    sheet = titled(
        [HEAD, ["1", "Тариф", "88,15", "604,72"], ["2", "Ставка", "71,20", "887,127"], ["3", "Цена", "9,30", "5,10"]]
    )
    sheet.text(50, 40, "Приложение № 1")
    sheet.bar(400, 36, 406, 36.5)
    document = read_image(saved(scan(sheet)), OPTIONS)
    assert confirmed(document) == [["88,15", "604,72"], ["71,20", None], ["9,30", "5,10"]]
    assert texts(document)[0] == "Приложение № 1"


@pytest.mark.parametrize(("first", "is_stray"), [(20, False), (13, True), (10, True)])
def test_a_small_digit_of_a_seal_before_a_figure_is_a_stray_mark(first, is_stray, ocr):
    import numpy as np

    from extractor.readers.scan.stray_marks import ends_in_a_stray_mark
    from extractor.readers.scan.strips import strip_of

    heights = [first, 20, 20, 20, 6, 20, 20]
    marks = np.array([(15 * at, 30 - height, 15 * at + 12, 30, at) for at, height in enumerate(heights)])
    assert ends_in_a_stray_mark(strip_of(0, marks), "7 629,26") == is_stray


def test_a_digit_that_fell_into_pieces_is_no_stray_mark(ocr):
    import numpy as np

    from extractor.readers.scan.stray_marks import ends_in_a_stray_mark
    from extractor.readers.scan.strips import strip_of

    pieces = [(0, 10, 12, 24, 0), (0, 25, 12, 30, 1)]
    marks = np.array([*pieces, *((15 * at, 10, 15 * at + 12, 30, at) for at in range(2, 6))])
    assert not ends_in_a_stray_mark(strip_of(0, marks), "629,26")


@pytest.mark.parametrize(("words", "cells"), [(("12.", "13."), 2), (("Ставка за", "содержание"), 1)])
def test_row_numbers_whose_ruling_is_lost_get_their_own_cells(words, cells, ocr):
    from extractor.readers.scan.checks import mend_merged_cells

    lines = [Line(text, (5, 20 * at + 5, 45, 20 * at + 15), 10) for at, text in enumerate(words)]
    grid = SimpleNamespace(xs=[0, 50], ys=[0, 20, 40], slots=[Slot(0, 0, 2, 1, (0, 0, 50, 40), lines)])
    mend_merged_cells(grid)
    assert len(grid.slots) == cells


def test_a_seal_on_blank_paper_is_no_text_and_a_word_in_capitals_no_figure(ocr):
    sheet = titled(None)
    sheet.text(50, 60, "ПРИКАЗ")
    assert texts(read_image(saved(scan(sheet, stamp=(70, 80, 190))), OPTIONS)) == ["ПРИКАЗ", TITLE]


def test_a_stroke_that_goes_with_a_stamp_makes_no_other_digit(ocr, shared):
    with pdfium.PdfDocument(shared / "whole-acts" / "household-2026.pdf") as pdf:
        for index in range(len(pdf) - 1, 2, -1):
            pdf.del_page(index)
        pdf.save(printed := io.BytesIO())
    scanned = scan_of(printed.getvalue(), 9010, 150, 300)
    counts = tally(read_bytes(scanned.printed, "act.pdf"), scanned.read())
    assert counts["wrong"] == 0
    assert counts["right"] > 0.9 * counts["rates"]


def test_a_six_that_loses_its_loop_to_a_seal_is_no_five(ocr):
    scanned = usual_scan(220042, 150, 300)
    counts = tally(read_bytes(scanned.printed, "act.pdf"), scanned.read())
    assert (counts["wrong"], counts["silent"]) == (0, 0)
    assert counts["right"] > 0.9 * counts["rates"]


@pytest.mark.parametrize("seed", [20006, 20045, 20110])
def test_the_scraps_of_a_stamp_and_a_misread_year_cost_no_rate(ocr, seed):
    scanned = usual_scan(seed, 150, 300)
    counts = tally(read_bytes(scanned.printed, "act.pdf"), scanned.read())
    assert (counts["right"], counts["wrong"]) == (counts["rates"], 0)


def test_a_stamp_that_hides_a_caption_and_a_header_gives_no_rate_to_the_table_above(ocr):
    sheet = Sheet()
    sheet.text(50, 60, f"{TITLE} на 2025 год, руб./МВт·ч")
    for top, half, figures in (
        (100, "1", ("", "3 871,06", "88,15", "604,72")),
        (220, "2", ("1 620,40", "3 971,06", "98,15", "704,72")),
    ):
        sheet.text(50, top - 22, f"Таблица {half}")
        sheet.text(50, top - 8, f"{half} полугодие")
        sheet.table([HEAD, ["1", "Одноставочный тариф", *figures[:2]], ["2", "Ставка на потери", *figures[2:]]], top)
    page = scan(sheet, dpi=144)
    ImageDraw.Draw(page).rectangle((80, 370, 980, 473), fill=255)
    record = read_bytes(saved(page), "scan.png")
    stated = {str(rate.value) for one in record.schedules for rate in one.rates}
    assert not stated & {"1620.40", "3971.06", "98.15", "704.72"}
    assert "number-unplaced" in {finding.code for finding in record.findings}


@pytest.mark.parametrize(("first_reading", "is_unsure"), [("Примерсбыт", False), ("Примеюсбыт", True)])
def test_a_name_that_stands_once_is_read_again(first_reading, is_unsure, ocr, monkeypatch):
    from extractor.readers.scan.engines import Tesseract

    read = Tesseract.read

    def misreading_at_first(engine, picture, **options):
        words = read(engine, picture, **options)
        misread = [word._replace(text=word.text.replace("Примерсбыт", first_reading), confidence=86) for word in words]
        return words if "margin" in options else misread

    monkeypatch.setattr(Tesseract, "read", misreading_at_first)
    sheet = Sheet()
    sheet.text(50, 60, "Сбытовые надбавки ООО «Примерсбыт» на 2025 год, руб./МВт·ч")
    sheet.table([HEAD, ["1", "Население", "871,06", "604,72"]], 100)
    record = read_bytes(saved(scan(sheet)), "scan.png")
    assert ("name-unsure" in {finding.code for finding in record.findings}) == is_unsure
