from datetime import date
from decimal import Decimal

import pytest

from tests.decrees.grid import codes, read

ACT = (
    "приказ комитета от 21.12.2023 № 55 «Об установлении тарифов для ООО «ЭСК «Проба» на услуги по передаче "
    "электрической энергии»"
)
TOP = (
    "КОМИТЕТ ТВЕРСКОЙ ОБЛАСТИ\nПРИКАЗ\nот 20.05.2024 № 7\nО внесении изменений в приказ от 21.12.2023 № 55\n"
    "Приказываю:\n"
)
END = "\n9. Настоящий приказ вступает в силу с 1 июля 2024 года.\nПредседатель\n"
TABLE = (
    "Единые (котловые) тарифы на услуги по передаче электрической энергии на 2024 год\n"
    "Показатель\tЕдиница\tВН\tНН\nОдноставочный тариф\tруб./МВт·ч\t1 100,10\t2 200,20\n"
)


def amend(clauses, annexes=""):
    return read(f"{TOP}1. Внести в {ACT} следующие изменения:\n{clauses}{END}{annexes}")


def summary(record):
    return [(one.action, one.target.annex, one.target.row) for one in record.amendments]


@pytest.mark.parametrize(
    ("clause", "expected"),
    [
        ("1) в строке 1.2 приложения № 1 цифры «1,10» заменить цифрами «1,20».", [("replace_figures", "1", "1.2")]),
        ('1.1. В пункте 1.2 приложения 3 число "1,10" заменить числом "1,20".', [("replace_figures", "3", "1.2")]),
        ("а) заменить в приложении № 2 цифры «1,10» цифрами «1,20».", [("replace_figures", "2", None)]),
        ("- в приложении № 2 цифры 1 100,10 заменить на 1 100,20.", [("replace_figures", "2", None)]),
        (
            "1) в приложении № 1:\nа) в строке 1.1 цифры «1,10» заменить цифрами «1,20»;\nб) строку 1.4 исключить;\n"
            "2) приложение № 2 признать утратившим силу.",
            [("replace_figures", "1", "1.1"), ("delete", "1", "1.4"), ("repeal", "2", None)],
        ),
        (
            "в приложении № 1 в строке 1 цифры «1,1» заменить цифрами «1,2», в строке 2 цифры «3,1» заменить "
            "цифрами «3,2».",
            [("replace_figures", "1", "1"), ("replace_figures", "1", "2")],
        ),
        (
            "1) в приложениях № 1 - 3 слова «на 2023 год» заменить словами «на 2024 год».",
            [("replace_words", n, None) for n in "123"],
        ),
        ("1) в наименовании слова «и мощности» исключить.", [("delete", None, None)]),
        ("1) приложения № 4 и 6 исключить.", [("delete", "4", None), ("delete", "6", None)]),
        ("1) пункт 2 изложить в следующей редакции:\n«2. Тарифы действуют год.».", [("replace_words", None, None)]),
        ("1) дополнить приложением № 5 согласно приложению к настоящему приказу.", [("insert_annex", "5", None)]),
        (
            "1) таблицу приложения № 1 дополнить строкой 1.5 следующего содержания:\n«1.5\tЧто-то\t1,0».",
            [("insert_row", "1", "1.5")],
        ),
        (
            "1) приложение № 5 к указанному\nприказу изложить в новой\nредакции (прилагается).",
            [("replace_annex", "5", None)],
        ),
        ("1) строки 2 и 3 приложения № 1 поменять местами.", [("unknown", "1", "2"), ("unknown", "1", "3")]),
    ],
)
def test_each_clause_is_a_typed_operation_on_the_named_act(clause, expected):
    record = amend(clause)
    assert summary(record) == expected
    assert {(one.target.number, one.target.date) for one in record.amendments} == {("55", date(2023, 12, 21))}
    assert all(one.wording and one.evidence[0].line for one in record.amendments)
    assert ("amendment-unknown" in codes(record, "error")) == (expected[0][0] == "unknown")


def test_replaced_figures_and_their_column():
    (one,) = amend(
        "1) в графе 5 строки 1 приложения 1 цифры «1 100,10», «2,5» заменить цифрами «1 200,00», «2,6»."
    ).amendments
    assert (one.old_figures, one.new_figures) == (
        (Decimal("1100.10"), Decimal("2.5")),
        (Decimal("1200.00"), Decimal("2.6")),
    )
    assert one.target.column == 5


def test_inserted_words_name_a_supplier():
    (one,) = amend(
        "1) наименование приложения № 4 после слов «ООО «Проба»,» дополнить словами «АО «Образец»,»."
    ).amendments
    assert (one.action, one.target.part, one.suppliers_added) == ("insert_words", "title", ("АО «Образец»",))


@pytest.mark.parametrize(
    ("clause", "annex"),
    [
        (
            "1) приложение № 3 изложить в следующей редакции:\n«Приложение № 3\nк приказу от 21.12.2023 № 55\n"
            f"{TABLE}».",
            "",
        ),
        (f"1) приложение № 3 изложить в следующей редакции:\n«{TABLE}».", ""),
        (
            "1) приложение № 3 изложить в новой редакции согласно приложению № 1.",
            f"Приложение № 1\nк приказу от 20.05.2024 № 7\n{TABLE}",
        ),
        (
            "1) приложение № 3 изложить в новой редакции (прилагается).",
            f"Приложение\nк приказу от 20.05.2024 № 7\n{TABLE}",
        ),
        (
            "1) приложение № 3 изложить в редакции приложения к настоящему приказу.",
            f"Приложение\nк приказу от 20.05.2024 № 7\n«Приложение № 3\nк приказу от 21.12.2023 № 55\n{TABLE}».",
        ),
    ],
)
def test_a_restated_annex_has_the_number_of_the_annex_that_it_changes(clause, annex):
    record = amend(clause, annex)
    assert summary(record) == [("replace_annex", "3", None)]
    assert [(schedule.annex, len(schedule.rates)) for schedule in record.schedules] == [("3", 2)]
    assert (record.document.number, record.document.in_force_from) == ("7", date(2024, 7, 1))


def test_a_restated_row_without_a_header_is_placed_by_the_form_and_says_so():
    row = "«1.2\tОдноставочный тариф\tруб./кВт·ч\tx\tx\t1,1\t1,2\t1,3\t1,4\tx\tx\t2,1\t2,2\t2,3\t2,4»."
    record = amend(f"1) строку 1.2 приложения № 1 изложить в следующей редакции:\n{row}")
    (schedule,) = record.schedules
    assert schedule.partial
    assert [(rate.voltage, rate.half_year, rate.value) for rate in schedule.rates][3:5] == [
        ("NN", 1, 1400),
        ("VN", 2, 2100),
    ]
    assert {rate.status for rate in schedule.rates} == {"reconciled"}
    assert "header-missing" in codes(record)
    assert record.amendments[0].new_figures[:3] == (None, None, Decimal("1.1"))


def test_a_restated_row_of_another_shape_gives_only_its_figures():
    record = amend(
        "1) строку 1 приложения № 1 изложить в следующей редакции:\n«1\tОдноставочный тариф\tруб./МВт·ч\t110,1\t120,2»."
    )
    assert record.amendments[0].new_figures == (Decimal("110.1"), Decimal("120.2"))
    assert not any(rate.value for schedule in record.schedules for rate in schedule.rates)
    assert not record.has_errors


def test_a_new_decree_repeals_a_list_of_acts_from_its_own_date():
    record = read(
        "ПРИКАЗ\nот 20.12.2024 № 90\nОб установлении единых (котловых) тарифов на услуги по передаче "
        "электрической энергии\n"
        "1. Установить тарифы согласно приложению.\n2. Признать утратившими силу с 1 января 2025 года:\n"
        f"{ACT};\nприказ от 20.05.2024 № 7 «О внесении изменений в приказ от 11.11.2022 № 11».\n"
        "3. Опубликовать приказ.\n"
    )
    assert record.document.kind == "decree"
    assert [(one.action, one.target.number, one.in_force_from) for one in record.amendments] == [
        ("repeal", number, date(2025, 1, 1)) for number in ("55", "7")
    ]


def test_a_clause_can_have_a_date_of_its_own():
    record = read(
        f"{TOP}1. В приложении № 1 цифры «1,1» заменить цифрами «1,2».\n"
        "2. В приложении № 2 цифры «2,1» заменить цифрами «2,2».\n"
        "3. Приказ вступает в силу с 01.06.2024, за исключением пункта 2, который вступает в силу с 01.09.2024."
    )
    assert record.document.in_force_from == date(2024, 6, 1)
    assert [one.in_force_from for one in record.amendments] == [None, date(2024, 9, 1)]


def test_a_year_is_no_number_of_an_annex():
    clause = "В приложении 2025 года к приказу от 18.12.2023 № 410 цифры «1 201,10» заменить цифрами «1 301,10»."
    assert [one.target.annex for one in amend(f"1. {clause}").amendments] == [None]
