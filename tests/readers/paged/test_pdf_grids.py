"""Rulings as producers draw them, and tables with few or none."""

import pytest

from extractor.readers.document import Engine
from tests.readers.paged.sheets import FIRST, HEAD, ROWS, SECOND, XS, Sheet, cell_of, codes, font, texts

YS = 100, 118, 136, 154


@pytest.mark.parametrize("engine", list(Engine))
def test_every_engine_gives_cells_spans_and_boxes(engine):
    sheet = Sheet()
    sheet.table()
    sheet.rules((50, 290, 470), (82, 100))
    sheet.text(295, 94, "I полугодие")
    document = sheet.read(engine)
    assert texts(document) == [[["", "I полугодие"], *ROWS]]
    heading = cell_of(document, "I полугодие")
    assert (heading.column, heading.colspan) == (2, 2)
    place = cell_of(document, "604,72").location
    assert (place.page, place.table, place.row, place.column) == (1, 1, 4, 4)
    assert place.box == pytest.approx((380, 136, 470, 154), abs=1)


@pytest.mark.parametrize("style", ["thin rectangles", "a frame a cell", "double lines", "one path"])
def test_ways_to_draw_rules(style):
    sheet = Sheet()
    if style == "thin rectangles":
        sheet.rules(XS, YS, sheet.bar)
    elif style == "a frame a cell":
        sheet.boxes(XS, YS)
    elif style == "double lines":
        sheet.rules(XS, YS)
        sheet.rules([x + 1.5 for x in XS], [y + 1.5 for y in YS])
    else:
        sheet.canvas.grid(XS, [842 - y for y in YS])
    sheet.cells(ROWS, XS, YS)
    assert texts(sheet.read()) == [ROWS]


def test_white_invisible_and_shaded_boxes_and_underlines_are_no_rules():
    sheet = Sheet()
    sheet.canvas.setFillGray(0.85)
    sheet.boxes((95, 150, 285), (119, 135), stroke=0, fill=1)
    sheet.canvas.setFillGray(1)
    sheet.bar(170, 100, 170, 154)
    sheet.canvas.setStrokeAlpha(0)
    sheet.line(320, 100, 320, 154)
    sheet.canvas.setStrokeAlpha(1)
    sheet.boxes((100, 200, 420), YS, stroke=0, fill=0)
    sheet.canvas.setFillGray(0)
    sheet.line(95, 131, 280, 131)
    sheet.table()
    assert texts(sheet.read()) == [ROWS]


def test_a_merged_cell_differs_from_an_empty_one():
    sheet = Sheet()
    sheet.rules((50, 90), (100, 136))
    sheet.rules((90, 290, 380, 470), (100, 118))
    sheet.rules((90, 290, 470), (118, 136))
    sheet.cells([["1", "Надбавка", "465,10", ""], ["", "Сбыт", "11,20"]], XS, YS)
    document = sheet.read()
    assert texts(document) == [[["1", "Надбавка", "465,10", ""], ["Сбыт", "11,20"]]]
    assert [cell_of(document, text).colspan for text in ("465,10", "11,20")] == [1, 2]
    assert cell_of(document, "1").rowspan == 2


def test_a_table_open_at_the_sides():
    sheet = Sheet()
    for y in YS:
        sheet.line(50, y, 470, y)
    for x in XS[1:-1]:
        sheet.line(x, 100, x, 154)
    sheet.cells(ROWS, XS, YS)
    assert texts(sheet.read()) == [ROWS]


@pytest.mark.parametrize("pitch", [12, 20])
def test_rows_without_rules_between_them(pitch):
    sheet = Sheet()
    sheet.table([HEAD])
    sheet.rules(XS, (118, 190))
    rows = [["1", "Ставка за содержание\nсетей", *FIRST[2:]], SECOND]
    sheet.cells(rows, XS, (118, 130 + pitch))
    assert texts(sheet.read()) == [[HEAD, ["1", "Ставка за содержание\nсетей", *FIRST[2:]], SECOND]]


def test_one_name_beside_stacked_figures_belongs_to_all_of_them():
    sheet = Sheet()
    sheet.table([HEAD, ["1", "АО «Образец»", "10,10\n20,20", "30,30\n40,40"]])
    document = sheet.read()
    assert texts(document) == [[HEAD, ["1", "АО «Образец»", "10,10", "30,30"], ["20,20", "40,40"]]]
    assert cell_of(document, "АО «Образец»").rowspan == 2


def gapped():
    sheet = Sheet()
    sheet.rules((50, 90, 290, 470), YS)
    sheet.line(380, 100, 380, 120)
    sheet.line(380, 127, 380, 154)
    sheet.cells(ROWS, XS, YS)
    return sheet


def test_pdfplumber_takes_over_a_grid_with_faults():
    assert codes(gapped().read("pdfium")) == ["grid-uncertain"]
    document = gapped().read()
    assert (texts(document), codes(document)) == ([ROWS], [])


def test_one_string_over_several_cells_is_parted_but_an_overflowing_figure_is_not():
    sheet = Sheet()
    sheet.table([HEAD, ["1", "Тариф", "", ""], ["2", "Ставка", "", ""]])
    sheet.text(379 - sheet.canvas.stringWidth("15,20", font(), 10), 130, "15,20 31,75")
    sheet.text(374, 148, "1 204 417,90")
    assert texts(sheet.read()) == [[HEAD, ["1", "Тариф", "15,20", "31,75"], ["2", "Ставка", "", "1 204 417,90"]]]


@pytest.mark.parametrize("engine", ["auto", "pdfium", "camelot"])
def test_a_table_without_rulings(engine):
    sheet = Sheet()
    sheet.text(50, 70, "Тарифы на передачу электрической энергии")
    sheet.cells([["", "", "I полугодие"], HEAD, FIRST, SECOND], XS, (82, *YS))
    sheet.text(50, 200, "Руководитель")
    document = sheet.read(engine)
    assert texts(document)[1:] == [[["I полугодие"], *ROWS], "Руководитель"]
    heading = cell_of(document, "I полугодие")
    assert (heading.column, heading.colspan) == (2, 2)


def test_close_rows_without_rulings_are_parted_by_their_numbers():
    rows = [HEAD, ["1", "ставка за содержание", *FIRST[2:]], ["2", "ставка на потери", *SECOND[2:]]]
    sheet = Sheet()
    sheet.cells(rows, XS, (100, 118, 130))
    assert texts(sheet.read()) == [rows]


def test_a_table_typed_with_box_characters():
    sheet = Sheet()
    lines = [
        ["┌", "┬", "┐"],
        ["│Тариф", "│1 520,40", "│"],
        ["├", "┼", "┤"],
        ["│Потери", "│88,15", "│"],
        ["└", "┴", "┘"],
    ]
    step = sheet.canvas.stringWidth("─", font(), 10)
    for index, parts in enumerate(lines):
        for column, part in enumerate(parts):
            fill = "─" * 11 if index % 2 == 0 and column < 2 else ""
            sheet.text(50 + 12 * step * column, 100 + 12 * index, part + fill)
    assert texts(sheet.read()) == [[["Тариф", "1 520,40"], ["Потери", "88,15"]]]
