"""Single quirks of the network, markup and individual forms."""

from datetime import date
from decimal import Decimal

import pytest

from tests.decrees.acts import Act
from tests.decrees.grid import codes, read
from tests.decrees.layouts import TITLES

HEADER = "Показатель\tЕдиница\tВН\tСН-I\tСН-II\tНН\n"
ROW = "Одноставочный тариф\tруб./МВт·ч\t1 100,10\t2 200,20\t3 300,30\t4 400,40\n"


def table(text, form="network", term=" на 2025 год"):
    return read("\n".join([*Act().top("тарифов на электрическую энергию"), TITLES[form] + term, "", text]))


def values(record, *fields):
    rates = [rate for schedule in record.schedules for rate in schedule.rates]
    return [(*(getattr(rate, name) for name in fields), rate.value and str(rate.value)) for rate in rates]


def test_a_cross_is_no_rate_and_a_zero_is_one():
    record = table(HEADER + "Одноставочный тариф\tруб./МВт·ч\tХ\t-\t0\t4 400,40*\n")
    assert values(record, "voltage") == [("SN2", 0), ("NN", "4400.40")]
    assert record.findings == ()


def test_evidence_keeps_what_was_printed():
    (rate,) = table("Показатель\tЕдиница\tНН\n1.\tОдноставочный тариф\tкоп./кВт·ч\t123,456\n").schedules[0].rates
    (evidence,) = rate.evidence
    assert (rate.value, rate.unit) == (Decimal("1234.56"), "RUB/MWh")
    assert (evidence.text, evidence.line, evidence.scale, evidence.row_number) == ("123,456", 14, 10, "1")


def test_groups_without_a_code_keep_their_labels_and_never_merge():
    groups = [
        "Население и приравненные к нему категории потребителей, за исключением указанного ниже",
        "Население, проживающее в сельских населенных пунктах",
        "Садоводческие некоммерческие товарищества",
    ]
    rows = "".join(
        f"{n}\t{group}\t\t\n\tОдноставочный тариф\tруб./кВт·ч\t{n},11\n" for n, group in enumerate(groups, 1)
    )
    record = table("№ п/п\tПоказатель\tЕдиница\tI полугодие\n" + rows)
    assert set(values(record, "consumer_group")) == {("population", "1110"), (groups[1], "2110"), (groups[2], "3110")}


def test_an_unknown_label_that_alone_parts_two_rates_is_their_group():
    record = table(f"{HEADER}Северная зона\t\t\t\n{ROW}Южная зона\t\t\t\n{ROW.replace('0,', '1,')}")
    assert {group for group, _ in values(record, "consumer_group")} == {"Северная зона", "Южная зона"}


def test_the_justified_tariffs_are_not_the_tariffs_in_force():
    justified = "Размер экономически обоснованных единых (котловых) тарифов\n" + HEADER + ROW.replace("0,", "9,")
    assert values(table(f"{HEADER}{ROW}\n{justified}")) == values(table(HEADER + ROW))


def test_an_impossible_date_gets_a_finding():
    record = table(
        "Показатель\tЕдиница\tс 01.01.2025 по 31.06.2025\tс 01.07.2025 по 31.12.2025\n"
        "Одноставочный тариф\tруб./МВт·ч\t110,1\t120,2"
    )
    assert values(record, "valid_to") == [(date(2025, 6, 30), "110.1"), (date(2025, 12, 31), "120.2")]
    assert codes(record) == {"date-impossible"}


@pytest.mark.parametrize(("second", "code"), [("с 01.06.2025", "period-overlap"), ("с 01.08.2025", "period-gap")])
def test_periods_neither_overlap_nor_leave_gaps(second, code):
    record = table(
        f"Показатель\tЕдиница\tI полугодие\t{second} по 31.12.2025\nОдноставочный тариф\tруб./МВт·ч\t110,1\t120,2"
    )
    assert codes(record) == {code}


def test_a_year_that_is_not_printed_is_inferred_and_said_to_be():
    record = table(HEADER + ROW, term="")
    assert {day for day, _ in values(record, "valid_from")} == {date(2025, 1, 1)}
    assert codes(record) == {"year-inferred"}


@pytest.mark.parametrize("unit", ["руб./МВт·мес.", ""])
def test_a_missing_or_unfitting_unit_leaves_the_rate_unresolved(unit):
    record = table(HEADER + ROW.replace("руб./МВт·ч", unit))
    assert values(record, "status") == [("unresolved", None)] * 4
    assert "unit-mismatch" in codes(record, "error")


def test_spaces_that_could_part_cells_or_digits_leave_the_rates_unresolved():
    record = table("Показатель Единица ВН НН\nОдноставочный тариф руб./МВт·ч 1 200 300\n")
    assert values(record, "status") == [("unresolved", None)] * 2
    assert record.has_errors


def test_a_malformed_figure_is_unresolved_and_its_neighbours_are_read():
    record = table(HEADER + ROW.replace("2 200,20", "2 2О0,20"))
    assert [value for (value,) in values(record)] == ["1100.10", None, "3300.30", "4400.40"]
    assert "value-unsure" in codes(record, "error")


def test_an_odd_size_that_has_its_comma_is_a_warning():
    assert codes(table(HEADER + ROW.replace("2 200,20", "220020,00")), "warning") == {"size-implausible"}


def test_a_footnote_digit_that_joined_a_figure_is_a_warning():
    assert codes(table(HEADER + ROW.replace("2 200,20", "2 200,201")), "warning") == {"precision-odd"}


def test_a_figure_that_no_label_explains_is_an_error():
    record = table(f"{HEADER}{ROW}Доплата\tруб./МВт·ч\t11,10\t22,20\t33,30\t44,40\n")
    assert len(values(record)) == 4
    assert "number-unplaced" in codes(record, "error")


@pytest.mark.parametrize(
    ("names", "cells"),
    [
        ("Сетевые организации (плательщик - получатель)", "АО «Платит» - ООО «Получает»"),
        ("Сетевые организации (получатель - плательщик)", "ООО «Получает» - АО «Платит»"),
        ("Получатель\tПлательщик", "ООО «Получает»\tАО «Платит»"),
        ("Плательщик\tПолучатель", "Акционерное общество «Платит»\tООО «Получает»"),
    ],
)
def test_the_header_says_who_pays(names, cells):
    record = table(f"{names}\tОдноставочный тариф, руб./МВт·ч\n{cells}\t110,10\n", "individual_network")
    assert [(one.payer, one.payee, len(one.rates)) for one in record.schedules] == [
        ("АО «Платит»", "ООО «Получает»", 1)
    ]
    assert record.findings == ()


def test_prices_of_a_form_that_is_not_read_are_unsupported_not_an_empty_success():
    title = "Тарифы на электрическую энергию, производимую электростанциями, на 2025 год"
    record = read("\n".join([*Act().top("тарифов на электрическую энергию"), title, HEADER + ROW]))
    assert record.schedules == ()
    assert "form-unsupported" in codes(record, "error")


def test_a_table_with_each_cell_as_a_paragraph():
    record = table("\n\n".join((HEADER + ROW).replace("\n", "\t").split("\t")))
    assert values(record, "voltage") == values(table(HEADER + ROW), "voltage")


def test_an_open_period_that_runs_through_a_missing_year_is_a_warning():
    rows = "Период\tОдноставочный тариф, руб./МВт·ч\nс 01.01.2025\t110,1\nс 01.01.2027\t120,2"
    assert codes(table(rows, term=" на 2025-2027 годы"), "warning") == {"end-inferred"}


@pytest.mark.parametrize("year", ["2О26 года", "2026 гоаа", "20226 г.", "2?26"])
@pytest.mark.parametrize("second", ["II", "I"])
def test_a_half_year_whose_year_is_spoilt_takes_no_other_year_and_misplaces_no_neighbour(year, second):
    header = f"Показатель\tЕдиница\tI полугодие {year}\t{second} полугодие 2026 года\n"
    record = table(header + "Одноставочный тариф, НН\tруб./МВт·ч\t1 100,10\t2 200,20\n")
    found = {(str(start), value) for start, value in values(record, "valid_from") if value}
    assert found == ({("2026-07-01", "2200.20")} if second == "II" else set())
    assert record.has_errors


@pytest.mark.parametrize(("signed", "first_day"), [("14.05.2025", date(2025, 5, 14)), ("20.12.2024", date(2025, 1, 1))])
def test_a_rate_with_no_period_does_not_reach_back_before_its_act(signed, first_day):
    record = read(f"Приложение к приказу от {signed} № 7\n\n{TITLES['network']}\n\n{HEADER}{ROW}")
    assert {one[:2] for one in values(record, "valid_from", "valid_to")} == {(first_day, date(2025, 12, 31))}
    (finding,) = (one for one in record.findings if one.code == "year-inferred")
    assert (str(first_day) in finding.message) == (first_day.month > 1)


def test_vat_that_is_spelt_out_may_be_said_not_to_be_included():
    record = table(HEADER + ROW + "\nПримечание: налог на добавленную стоимость не учтен.\n")
    assert record.schedules[0].vat_included is False


def test_two_like_tables_without_their_titles_leave_no_rate_of_either_stated():
    losses = "Ставка на оплату потерь\tруб./МВт·ч\t110,10\t220,20\t330,30\t440,40\n"
    population = "Население\t\t\t\t\t\nОдноставочный тариф\tруб./МВт·ч\t510,10\t520,20\t530,30\t540,40\n"
    record = table(HEADER + ROW + losses + HEADER + ROW.replace("00,", "50,") + population)
    stated = {one[:2] for one in values(record, "component", "consumer_group") if one[2]}
    assert stated == {("SET", "population")}
    doubted = [rate for rate in record.schedules[0].rates if rate.component == "SET.P"]
    assert [str(one) for rate in doubted for one in rate.candidates] == ["110.10", "220.20", "330.30", "440.40"]
    assert any("two like tables" in one.message and one.severity == "error" for one in record.findings)


def test_one_figure_that_is_printed_twice_and_differs_puts_no_other_in_doubt():
    record = table(HEADER + ROW + HEADER + ROW.replace("4 400", "4 450"))
    assert values(record, "voltage") == [("VN", "1100.10"), ("SN1", "2200.20"), ("SN2", "3300.30"), ("NN", None)]


def test_prices_in_bare_roubles_are_no_thresholds_whatever_their_title_mentions():
    record = read(
        "Тарифы на электрическую энергию для населения и диапазоны объемов потребления на 2025 год\n\n"
        "Показатель\tПервый диапазон (до 3900)\tВторой диапазон (свыше 3900)\nОдноставочный тариф\t4,10 ₽\t6,20 ₽\n"
    )
    assert values(record, "tier") == [("range_1", None), ("range_2", None)]
    assert codes(record, "error") == {"unit-mismatch", "number-unplaced"}
