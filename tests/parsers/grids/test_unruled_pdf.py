"""Tables without rulings in a PDF, from the page to the rates."""

import pytest

from extractor.pipeline import read_bytes
from tests.readers.paged.reprint import reprinted
from tests.readers.paged.sheets import Sheet

XS = (40, 150, 290, 380, 470)
HEADER = ["Период", "Показатель", "ВН", "СН-II", "НН"]
ONE_PART, LOSSES = "Одноставочный тариф,\nруб./МВт·ч", "Ставка на оплату\nпотерь, руб./МВт·ч"


def titled():
    sheet = Sheet()
    sheet.text(40, 60, "Единые (котловые) тарифы на услуги по передаче электрической энергии на 2025 год")
    return sheet


def rates_of(data):
    rates = [rate for one in read_bytes(data, "decree.pdf").schedules for rate in one.rates if rate.value is not None]
    return {(rate.component, rate.half_year, rate.voltage): str(rate.value) for rate in rates}


def test_a_table_goes_on_over_a_page_and_keeps_its_empty_cells():
    sheet = titled()
    first = [["I полугодие", ONE_PART, "901,10", "902,20", "903,30"], ["", LOSSES, "91,10", "92,20", "93,30"]]
    sheet.cells([HEADER, *first], XS, (90, 115, 155))
    sheet.page()
    sheet.cells([["II полугодие", ONE_PART, "904,40", "", "906,60"], ["", LOSSES, "", "", "96,60"]], XS, (60, 100))
    found = rates_of(sheet.data())
    assert {key: value for key, value in found.items() if key[1] == 2} == {
        ("SET", 2, "VN"): "904.40",
        ("SET", 2, "NN"): "906.60",
        ("SET.P", 2, "NN"): "96.60",
    }


def test_a_header_that_a_page_break_parts_from_its_figures_gives_no_name_of_mixed_words():
    sheet, xs = Sheet(), (40, 70, 230, 400)
    sheet.text(40, 60, "Индивидуальные тарифы на услуги по передаче электрической энергии для взаиморасчетов")
    sheet.text(40, 72, "между сетевыми организациями на 2025 год")
    pairs = ["ПАО «Альфа» - ООО\n«Берег»", "ПАО «Альфа»\n- АО «Вектор»"]
    sheet.cells([["№\nп/п", "Показатель", "Тариф"]], xs, (700,))
    sheet.cells([pairs], xs[2:], (724,))
    sheet.page()
    sheet.cells([["1", ONE_PART, "901,10", "902,20"], ["2", LOSSES, "91,10", "92,20"]], xs, (60, 100))
    record = read_bytes(sheet.data(), "decree.pdf")
    assert rates_of(sheet.data()) == {}
    assert "number-unplaced" in {one.code for one in record.findings if one.severity == "error"}


def test_a_word_with_wide_spaces_between_its_letters_stays_a_word():
    sheet = Sheet()
    for index, letter in enumerate("ПРИКАЗ"):
        sheet.text(200 + 20 * index, 60, letter)
    sheet.cells([["от 01.12.2024", "№ 5"]], (40, 400), (80,))
    assert sheet.read().blocks[0].text == "П Р И К А З"


def test_a_page_that_is_drawn_column_by_column_is_read_by_its_positions():
    sheet = titled()
    rows = [
        HEADER,
        ["I полугодие", ONE_PART, "901,10", "902,20", "903,30"],
        ["II полугодие", ONE_PART, "904,40", "905,50", "906,60"],
    ]
    for x, column in zip(XS, zip(*rows, strict=True), strict=True):
        sheet.cells([[text] for text in column], (x,), (90, 115, 155))
    found = rates_of(sheet.data())
    assert (len(found), found["SET", 1, "NN"], found["SET", 2, "VN"]) == (6, "903.30", "904.40")


def meaning(record):
    return [
        (
            one.annex,
            one.payee,
            [(rate.place, rate.value) for rate in one.rates],
            [(end.households, end.months, end.kwh) for end in one.thresholds],
        )
        for one in record.schedules
    ]


@pytest.mark.slow
def test_whole_acts_read_the_same_when_a_browser_prints_them_without_rulings(shared, browser):
    tab = browser.new_page()
    for path in sorted((shared / "whole-acts").glob("*.docx")):
        printed = read_bytes(reprinted(tab, path.read_bytes(), ruled=False), "act.pdf")
        assert meaning(printed) == meaning(read_bytes(path.read_bytes(), "act.docx")), path.name
        assert not printed.has_errors, path.name
