"""Pages that are turned, cropped or nested, and tables that run over them."""

import io

import pypdfium2 as pdfium
import pytest

from extractor.readers.document import Engine, ReadOptions
from extractor.readers.pdf import read_pdf
from tests.readers.paged.sheets import FIRST, HEAD, ROWS, SECOND, XS, Sheet, cell_of, texts

NUMBERS = ["1", "2", "3", "4"]
THIRD = ["3", "Ставка за содержание", "904 112,30", "1 200,10"]


def altered(sheet, change, engine="auto"):
    with pdfium.PdfDocument(sheet.data()) as pdf:
        change(pdf[0])
        pdf.save(saved := io.BytesIO())
    return read_pdf(saved.getvalue(), ReadOptions(engine=Engine(engine)))


@pytest.mark.parametrize("engine", ["auto", "pdfplumber", "camelot"])
@pytest.mark.parametrize(
    ("rotation", "box"), [(90, (688, 380, 706, 470)), (180, (125, 688, 215, 706)), (270, (136, 125, 154, 215))]
)
def test_a_rotated_page_has_boxes_as_shown(rotation, box, engine):
    sheet = Sheet()
    sheet.table()
    document = altered(sheet, lambda page: page.set_rotation(rotation), engine)
    assert texts(document) == [ROWS]
    assert cell_of(document, "604,72").location.box == pytest.approx(box, abs=1)


def test_a_table_turned_on_an_upright_page():
    sheet = Sheet()
    sheet.text(50, 60, "Приложение № 1")
    sheet.canvas.translate(842, 0)
    sheet.canvas.rotate(90)
    sheet.table()
    document = sheet.read()
    assert texts(document) == ["Приложение № 1", ROWS]
    assert cell_of(document, "604,72").location.box == pytest.approx((136, 372, 154, 462), abs=1)


def test_a_heading_turned_in_its_cell():
    sheet = Sheet()
    sheet.table([["№", "Показатель\n\n\n", "", "НН"], FIRST])
    sheet.canvas.translate(330, 842 - 150)
    sheet.canvas.rotate(90)
    sheet.text(0, 842, "Всего")
    assert texts(sheet.read()) == [[["№", "Показатель", "Всего", "НН"], FIRST]]


def test_a_crop_box_moves_boxes_and_hides_text():
    sheet = Sheet()
    sheet.table()
    sheet.text(50, 40, "Обрезано 12,34")
    document = altered(sheet, lambda page: page.set_cropbox(30, 300, 560, 782))
    assert texts(document) == [ROWS]
    assert cell_of(document, "604,72").location.box == pytest.approx((350, 76, 440, 94), abs=1)


def test_nested_form_xobjects():
    sheet = Sheet()
    canvas = sheet.canvas
    canvas.beginForm("inner")
    sheet.table()
    canvas.endForm()
    canvas.beginForm("outer")
    canvas.translate(20, -50)
    canvas.doForm("inner")
    canvas.endForm()
    canvas.scale(0.8, 0.8)
    canvas.doForm("outer")
    document = sheet.read()
    assert texts(document) == [ROWS]
    assert cell_of(document, "604,72").location.box == pytest.approx((320, 317.2, 392, 331.6), abs=1)


@pytest.mark.parametrize("repeated", [[], [HEAD], [NUMBERS], [HEAD, NUMBERS]])
def test_a_table_over_pages_of_mixed_sizes(repeated):
    sheet = Sheet()
    sheet.table([HEAD, NUMBERS, FIRST], y=700)
    sheet.text(290, 815, "1")
    sheet.page((842, 595))
    sheet.text(400, 30, "Продолжение таблицы 1")
    sheet.table([*repeated, SECOND], y=50, xs=[x + 60 for x in XS])
    document = sheet.read()
    assert texts(document) == [[HEAD, NUMBERS, FIRST, SECOND]]
    assert [cell_of(document, text).location.page for text in ("1 520,40", "88,15")] == [1, 2]


def test_rows_at_breaks_with_no_rule_and_a_last_row_alone():
    sheet = Sheet()
    sheet.table([HEAD, FIRST], y=700, bottom=False)
    sheet.page()
    sheet.table([SECOND], y=50, top=False, bottom=False)
    sheet.page()
    sheet.table([THIRD], y=50, top=False)
    assert texts(sheet.read()) == [[*ROWS, THIRD]]


def split(upper, lower, xs=XS):
    sheet = Sheet()
    sheet.table([HEAD, upper], y=700, xs=xs)
    sheet.page()
    sheet.table([lower, SECOND], y=50, xs=xs)
    return sheet.read()


def test_a_row_split_by_the_break():
    document = split(["1", "Ставка на оплату потерь в сетях", "", ""], ["", "электроснабжения", "10,20", "30,40"])
    assert texts(document) == [
        [HEAD, ["1", "Ставка на оплату потерь в сетях электроснабжения", "10,20", "30,40"], SECOND]
    ]
    assert [cell_of(document, text).location.page for text in ("1", "10,20")] == [1, 2]


def test_a_figure_split_by_the_break():
    document = split(["1", "Ставка", "1 143", "1 218"], ["", "", "363,60", "066,52"], (50, 90, 290, 345, 400))
    assert texts(document)[0][1] == ["1", "Ставка", "1 143 363,60", "1 218 066,52"]


def test_a_new_row_with_no_number_is_not_the_rest_of_the_last():
    rows = ["1", "ставка на оплату потерь в сетях", "1,10", "2,20"], ["", "электроснабжения", "3,30", "4,40"]
    assert texts(split(*rows)) == [[HEAD, *rows, SECOND]]


def test_a_header_drawn_as_a_table_of_its_own():
    sheet = Sheet()
    sheet.table([FIRST, SECOND], y=sheet.table([HEAD]) + 5)
    assert texts(sheet.read()) == [ROWS]


def test_another_table_on_the_next_page_stays_apart():
    sheet = Sheet()
    sheet.table(y=700)
    sheet.page()
    other = [["№", "Показатель", "СН-I", "СН-II"], THIRD]
    sheet.table(other, y=50)
    assert texts(sheet.read()) == [ROWS, other]
