from datetime import date, datetime, time

import pytest

from extractor.errors import InputError
from extractor.readers.document import Geometry
from extractor.readers.sheets import read_sheets
from tests.readers.containers import cells, ods, outline, read, shapes, xlsx


def test_values_as_text():
    def fill(book, sheet):
        sheet.write_row(1, 1, [1065.1899999999998, 1234.13 - 1234, 7.0, 1e-5, 12345678901234, " a  b "])
        for column, (moment, code) in enumerate(
            [(date(2025, 7, 1), "dd.mm.yy"), (datetime(2025, 7, 1, 13), "dd.mm.yy hh:mm"), (time(8), "hh:mm")]
        ):
            sheet.write_datetime(2, column, moment, book.add_format({"num_format": code}))

    assert read_sheets(xlsx(fill))[0].rows == [
        [],
        ["", "1065,19", "0,13", "7", "0,00001", "12345678901234", "a b"],
        ["01.07.2025", "01.07.2025 13:00", "08:00"],
    ]


def test_figures_are_as_the_sheet_shows_them():
    def fill(book, sheet):
        sheet.write_row(0, 0, [160.1, 1234.565, 7], book.add_format({"num_format": '#,##0.00" р."'}))
        sheet.write_rich_string(0, 3, "12,5", book.add_format({"font_script": 1}), "1")

    assert outline(xlsx(fill)) == [[["160,10", "1234,57", "7,00", "12,5^{1}"]]]
    assert read_sheets(xlsx(fill))[0].rows[0][1] == "1234,565"


def test_titles_are_paragraphs_and_section_rows_are_not():
    def fill(_, sheet):
        sheet.merge_range("B1:D1", "Тарифы\nна год")
        sheet.merge_range("B3:B4", "Группа")
        sheet.merge_range("C3:D3", "Год")
        for row, values in enumerate([[None, "ВН", "НН"], ["Прочие"], [], ["Ставка", 1.5, 2.5], ["Таблица 2"]], 3):
            sheet.write_row(row, 1, values)
        sheet.write_row(8, 1, ["Ставка", 3.5])
        sheet.write(9, 1, "Сноска")

    data = xlsx(fill)
    first = [["Группа", "Год"], ["ВН", "НН"], ["Прочие"], ["Ставка", "1,5", "2,5"]]
    assert outline(data) == ["Тарифы на год", first, "Таблица 2", [["Ставка", "3,5"]], "Сноска"]
    assert (shapes(data)["Группа"], shapes(data)["Год"]) == ((0, 1, 2), (1, 2, 1))
    where = cells(data)["2,5"].location
    assert (where.sheet, where.row, where.column) == ("Тарифы", 7, 4)


def test_row_numbers_that_became_numbers_or_dates():
    def fill(book, sheet):
        sheet.write_column(0, 0, ["№ п/п", 1, 1.1, None, 1.9, 1.1])
        sheet.write_datetime(3, 0, date(2025, 2, 1), book.add_format({"num_format": "d-mmm"}))
        sheet.write_column(0, 1, ["Ставка", *[1.1] * 5])

    assert outline(xlsx(fill))[0][1:] == [[number, "1,1"] for number in ("1", "1.1", "1.2", "1.9", "1.10")]


def test_errors_unsaved_results_and_hidden_sheets_are_reported():
    def fill(book, sheet):
        sheet.write_formula("A1", "=1/0", None, "#DIV/0!")
        sheet.write_formula("B1", "=1+1", None, "")
        sheet.write_formula("C1", "=1+2", None, 3)
        draft = book.add_worksheet("Черновик")
        draft.write("A1", 9.5)
        draft.hide()

    assert outline(xlsx(fill)) == [[["#N/A", "#N/A", "3"]]]
    unreadable, hidden = read(xlsx(fill)).problems
    assert (unreadable.code, len(unreadable.locations), hidden.code) == ("cell-unreadable", 2, "content-hidden")
    assert unreadable.severity == "error"


def test_ods_merges_repeats_and_formulas():
    data = ods(
        '<table:table-row><table:table-cell table:number-columns-spanned="2"><text:p>Год</text:p></table:table-cell>'
        '<table:covered-table-cell/><table:table-cell table:formula="of:=1"/></table:table-row><table:table-row>'
        '<table:table-cell table:number-columns-repeated="2" office:value-type="float" office:value="1.5"/>'
        '</table:table-row><table:table-row table:number-rows-repeated="1048000">'
        '<table:table-cell table:number-columns-repeated="16384"/></table:table-row>'
    )
    assert outline(data) == [[["Год", "#N/A"], ["1,5", "1,5"]]]
    assert shapes(data)["Год"] == (0, 2, 1)


@pytest.mark.parametrize(
    "data",
    [
        xlsx(lambda _, sheet: (sheet.write("A1", 1), sheet.write("XFD1048576", 1))),
        ods(
            '<table:table-row table:number-rows-repeated="999999"><table:table-cell '
            'table:number-columns-repeated="9999"><text:p>a</text:p></table:table-cell></table:table-row>'
        ),
    ],
    ids=["sparse", "repeated"],
)
def test_huge_sheet_in_a_small_file_is_refused(data):
    with pytest.raises(InputError, match="limit cells"):
        read(data)


@pytest.mark.parametrize(
    "text",
    [
        'Тарифы;;\n;;\n"АО ""Луч""";"с 1\nиюля";1,5\n',
        'Тарифы,,\n,,\n"АО ""Луч""","с 1\nиюля","1,5"\n',
        'Тарифы\t\t\n\t\t\n"АО ""Луч"""\t"с 1\nиюля"\t1,5\n',
        'sep=|\nТарифы\n"АО ""Луч"""|"с 1\nиюля"|1,5',
    ],
)
def test_csv(text):
    data = text.encode("cp1251")
    assert outline(data) == ["Тарифы", [['АО "Луч"', "с 1\nиюля", "1,5"]]]
    assert (read(data).blocks[1].geometry, cells(data)["1,5"].location.line) == (Geometry.COLUMNS, 3)


def test_csv_cut_inside_a_quote_is_refused():
    with pytest.raises(InputError, match="line 3 is never closed"):
        read('a,b,c\n1,2,3\n4,5,"1 234,5')


def test_real_price_list(shared):
    sheets = read_sheets((shared / "prices" / "eskb-2019-07.xls").read_bytes())
    assert len(sheets) == 12
    assert sheets[-1].rows[11][:4] == ["2", "1182,83", "1073,35", "1065,19"]


def test_row_number_alone_in_its_row():
    data = xlsx(lambda _, sheet: sheet.write_column(0, 0, ["Строку изложить в редакции:", 1.3]))
    assert outline(data)[1] == "1.3"


def test_row_number_of_a_quoted_row():
    assert outline(xlsx(lambda _, sheet: sheet.write_row(0, 0, [1.3, "Ставка", 1.3]))) == [[["1.3", "Ставка", "1,3"]]]
