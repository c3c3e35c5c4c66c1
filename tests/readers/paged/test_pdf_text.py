"""What stands in a cell or a paragraph."""

import pytest

from extractor.readers.paged.layout import Line
from extractor.readers.paged.wrapping import cell_text
from tests.readers.paged.sheets import HEAD, ROWS, XS, Sheet, texts

PROSE = "тарифы на услуги по передаче электрической энергии по сетям области для всех"


def test_stacked_scripts_and_a_footnote_mark():
    sheet = Sheet()
    sheet.table([HEAD, ["1", "", "", ""]])
    end = sheet.text(95, 131, "Ц")
    sheet.text(end, 133.5, "j,m", 6)
    sheet.text(end, 127, "СЕТ,П", 6)
    sheet.text(sheet.text(295, 131, "88,15"), 127, "1", 6)
    sheet.text(sheet.text(385, 131, "604,7"), 127, "2")
    assert texts(sheet.read()) == [[HEAD, ["1", "Ц_{j,m}^{СЕТ,П}", "88,15^{1}", "604,7^{2}"]]]


def test_a_typed_superscript_digit_is_raised_text():
    sheet = Sheet()
    sheet.text(50, 200, "Тариф 88,15¹")
    assert texts(sheet.read()) == ["Тариф 88,15^{1}"]


@pytest.mark.parametrize("unit", ["letter", "cell", "page"])
def test_bold_faked_by_printing_twice(unit):
    sheet = Sheet()
    sheet.table([HEAD, ["1", "Тариф", "", "2,50"]])
    if unit == "letter":
        x = 295
        for letter in "1000,00":
            sheet.text(x + 0.3, 130, letter)
            x = sheet.text(x, 130, letter)
    else:
        sheet.text(295, 130, "1000,00")
        if unit == "page":
            sheet.cells([HEAD, ["1", "Тариф", "", "2,50"]], [x + 0.3 for x in XS], (100, 118))
        sheet.text(295.3, 130.2, "1000,00")
    assert texts(sheet.read()) == [[HEAD, ["1", "Тариф", "1000,00", "2,50"]]]


@pytest.mark.parametrize(
    ("lines", "letters", "joined"),
    [
        (["1 143 36", "3,60"], 8, "1 143 363,60"),
        (["1 143", "363,60"], 8, "1 143 363,60"),
        (["1 143 363,", "60"], 10, "1 143 363,60"),
        (["1 143 363,6", "0"], 11, "1 143 363,60"),
        (["1,862", "42"], 5, "1,86242"),
        (["100", "200"], 20, "100\n200"),
        (["10,10", "20,20"], 5, "10,10\n20,20"),
        (["9.1", "9.2"], 3, "9.1\n9.2"),
        (["Одноставоч", "ный тариф"], 10, "Одноставочный тариф"),
        (["Одноставочный", "тариф"], 13, "Одноставочный тариф"),
        (["потре-", "бители"], 7, "потребители"),
        (["купли-", "продажи"], 7, "купли-продажи"),
        (["руб./", "МВт·ч"], 6, "руб./МВт·ч"),
    ],
)
def test_wrapping_in_a_cell(lines, letters, joined):
    placed = [Line(text, (0, 12 * index, 5 * len(text), 12 * index + 10), 10) for index, text in enumerate(lines)]
    assert cell_text(placed, 5 * letters + 12) == joined


def test_a_figure_wrapped_inside_a_group_of_digits():
    sheet = Sheet()
    sheet.table([["Ставка", "ВН"], ["Содержание", "1 143 36\n3,60"]], xs=(50, 200, 256))
    assert texts(sheet.read())[0][1] == ["Содержание", "1 143 363,60"]


def test_paragraphs_run_over_lines_and_pages_without_heads_and_numbers():
    sheet = Sheet()
    for number in (1, 2, 3):
        sheet.text(50, 30, "Справочная правовая система")
        sheet.text(290, 815, f"- {number} -")
        for index in range(4):
            sheet.text(50, 400 + 13 * index, "конец." if (number, index) == (3, 3) else PROSE)
        sheet.page()
    assert texts(sheet.read()) == ["Справочная правовая система", " ".join([PROSE] * 11) + " конец."]


def test_annex_references_are_no_running_heads():
    sheet = Sheet()
    for number in (1, 2, 3):
        sheet.text(400, 40, f"Приложение № {number}")
        sheet.text(400, 53, "к приказу № 418")
        sheet.page()
    assert texts(sheet.read())[-2:] == ["Приложение № 3", "к приказу № 418"]


def test_a_row_of_figures_stays_a_paragraph_of_its_own():
    sheet = Sheet()
    lines = [PROSE, PROSE, "Ц 1 204 417,90 988 310,45 1 377 020,18»."]
    for index, line in enumerate(lines):
        sheet.text(50, 400 + 13 * index, line)
    assert texts(sheet.read())[-1] == lines[-1]


@pytest.mark.parametrize("framed", [True, False])
def test_a_signature_stamp_over_the_table(framed):
    sheet = Sheet()
    sheet.table()
    sheet.canvas.setFillColorRGB(0, 0, 0.7)
    sheet.canvas.setStrokeColorRGB(0, 0, 0.7)
    if framed:
        sheet.boxes((270, 460), (98, 156))
    stamp = [
        "ДОКУМЕНТ ПОДПИСАН",
        "ЭЛЕКТРОННОЙ ПОДПИСЬЮ",
        "Сертификат 00A1B2",
        "Действителен с 01.02.2024 по 01.05.2025",
    ]
    for index, line in enumerate(stamp):
        sheet.text(280, 112 + 12 * index, line, 7)
    assert texts(sheet.read()) == [ROWS]


def test_watermarks_and_unseen_text_are_left_out():
    sheet = Sheet()
    sheet.table()
    hidden = sheet.canvas.beginText(345, 712)
    hidden.setTextRenderMode(3)
    hidden.textOut("77")
    hidden.setTextRenderMode(0)
    sheet.canvas.drawText(hidden)
    sheet.canvas.setFillGray(1)
    sheet.text(330, 148, "99")
    sheet.canvas.setFillGray(0.5)
    sheet.canvas.translate(200, 680)
    sheet.canvas.rotate(30)
    sheet.text(0, 842, "КОПИЯ 2025", 30)
    assert texts(sheet.read()) == [ROWS]
