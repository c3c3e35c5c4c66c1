"""Tables as OCR leaves them: a garbled label or a speck of dirt may lose a rate, but not misplace it."""

import pytest

from tests.parsers.recognised import HALVES, MARKUPS, NETWORK, record_of, stated

pytest.importorskip("pymorphy3", reason="needs the extra ocr")

HEAD = ["№ п/п", "Показатель", ("Одноставочный тариф", 2)]


def test_a_figure_that_a_false_ruling_cut_or_dirt_joined_is_not_stated():
    rows = [["1", "ВН", ("1 723,40", 2)], ["2", "СН-I", "", "723,40"], ["3", "НН", ("1\n175,41", 2)]]
    assert stated("voltage", NETWORK, [HEAD, *rows]) == {"1723.40": "VN"}


def test_the_rows_around_it_tell_an_unread_numeral():
    rows = [[str(row), name, (f"{row} 100,10", 2)] for row, name in enumerate(("ВН", "СН-I", "СН-?", "НН"), 1)]
    assert stated("voltage", NETWORK, [HEAD, *rows])["3100.10"] == "SN2"


@pytest.mark.parametrize("label", ["II полугоди8-2626-50да", "II полугодие Рода"])
def test_a_lost_year_is_not_the_titles(label):
    head = ["№ п/п", "Показатель", "I полугодие 2026 года", label]
    row = ["1", "Одноставочный тариф, НН", "1 100,10", "2 200,20"]
    assert stated("valid_from", NETWORK, [head, row]) == {"1100.10": "2026-01-01"}


def test_dirt_in_a_row_of_periods_does_not_keep_the_last_years():
    rows = [["№ п/п", "Показатель", "", "ВН", "НН", "ВН", "НН"]]
    for number, (year, dirt, first) in enumerate([(2025, "", "зав"), (2026, "1211", "5 500,50")], 1):
        rows.append([f"{number}", "Прочие потребители", dirt, (f"I полугодие {year}", 2), (f"II полугодие {year}", 2)])
        rows.append([f"{number}.1", ("Одноставочный тариф", 2), first, *(f"{year - n},10" for n in (100, 200, 300))])
    assert stated("valid_from", NETWORK, rows)["5500.50"] == "2026-01-01"


@pytest.mark.parametrize("halves", [HALVES, ["№ п/п", "Показатель", "полугодие", "I полугодие"]])
def test_words_in_the_first_value_cell_do_not_cut_the_header(halves):
    rows = [
        ["1", "Одноставочный тариф, ВН", "зао", "1 100,10"],
        ["2", "Одноставочный тариф, НН", "2 200,20", "3 300,30"],
    ]
    found = stated("valid_from", NETWORK, [halves, *rows])
    assert found == {"2200.20": "2025-01-01", "3300.30": "2025-07-01"}


@pytest.mark.parametrize("label", ["Вит 1", "прочие от 670 кВт до потребители 10 МВт"])
def test_a_garbled_power_group_is_no_new_group(label):
    rows = [["1", "прочие потребители менее 670 кВт", "510,10", "520,20"], ["2", label, "347,61", "383,94"]]
    assert stated("consumer_group", MARKUPS, [HALVES, *rows]) == {"510.10": "lt_670kw", "520.20": "lt_670kw"}


def test_a_legible_group_without_a_code_is_kept():
    label = "Население, проживающее в сельских населенных пунктах"
    found = stated("consumer_group", NETWORK, [HALVES, ["1", label, "510,10", "520,20"]])
    assert found == {"510.10": label, "520.20": label}


def test_an_open_period_does_not_run_over_an_illegible_one():
    head = ["№ п/п", "Период", "Одноставочный тариф, НН"]
    assert stated("valid_to", NETWORK, [head, ["1", "с 01.01.2025", "510,10"], ["2", "с 01.О7.2025", "520,20"]]) == {}


def test_a_table_whose_caption_is_garbled_does_not_hold_for_all_voltages():
    first = [HALVES, ["1", "Одноставочный тариф", "510,10", "520,20"]]
    second = [HALVES, ["1", "Одноставочный тариф", "647,61", "683,94"]]
    found = stated("voltage", NETWORK, "Таблица 1", "ВН", first, "Таблица 2", "СШ", second)
    assert found == {"510.10": "VN", "520.20": "VN"}


def test_a_range_with_a_misread_start_does_not_start_with_the_year():
    rows = [["1", "с 01.03.3025 по 31.12.2025", "510,10"], ["2", "с 01.01.2026 по 30.06.2026", "647,61"]]
    head = ["№ п/п", "Период", "Одноставочный тариф, НН"]
    assert stated("valid_from", NETWORK, [head, *rows]) == {"647.61": "2026-01-01"}


@pytest.mark.parametrize(
    ("voltages", "found"), [(["ВН I", "СН-I"], {"647.61": "SN1"}), (["ВН-1", "ВН"], {"510.10": "VN1", "647.61": "VN"})]
)
def test_dirt_does_not_make_a_voltage_of_its_own(voltages, found):
    rows = [["№ п/п", "Показатель", *voltages], ["1", "Одноставочный тариф", "510,10", "647,61"]]
    assert stated("voltage", NETWORK, rows) == found


def test_a_lone_legible_figure_under_a_lost_header_does_not_hold_for_the_whole_term():
    rows = [["1", "Одноставочный тариф, ВН", "зао", "510,10"], ["2", "Одноставочный тариф, НН", "647,61", "683,94"]]
    assert stated("valid_from", NETWORK, rows) == {}


def test_columns_that_lost_their_periods_do_not_share_one():
    head = ["№ п/п", "Показатель", "ВН", "НН", "ВН", "НН"]
    row = ["1", "Одноставочный тариф", "510,10", "647,61", "зао", "чево"]
    assert stated("valid_from", NETWORK, [head, [("II полугодие", 6)], row]) == {}


def test_a_misread_title_does_not_make_a_tariff_act_pass_for_another():
    top = ["КОМИТЕТ ПО ТАРИФАМ ОРЛОВСКОЙ ОБЛАСТИ", "ПРИКАЗ", "от 19 декабря 2024 года № 21"]
    title = "Об установлении тарифов на услуги по паредаче электрической энергии"
    annex = ["1. Установить тарифы.", "Приложение № 1", "(бытовые надбавки гарантирующщих поставшиков, руб./МВт·ч"]
    rows = [HALVES, ["1", "прочие потребители менее 670 кВт", "510,10", "647,61"]]
    assert stated("component", *top, title, *annex, rows) == {"510.10": "SN.E", "647.61": "SN.E"}


def test_a_full_stop_read_as_a_comma_hides_no_annex_and_a_stray_digit_makes_no_tier():
    top = ["КОМИТЕТ ПО ТАРИФАМ ОРЛОВСКОЙ ОБЛАСТИ", "ПРИКАЗ", "от 19 декабря 2024 года № 21", "1. Установить тарифы,"]
    head = [["№ п/п", "Показатель", ("3 Диапазоны напряжения", 2)], ["", "", "ВН", "НН"]]
    rows = [*head, ["1", "Одноставочный тариф", "510,10", "647,61"]]
    [schedule] = record_of(*top, "Приложение № 1", NETWORK, rows).schedules
    assert (schedule.annex, [rate.tier for rate in schedule.rates]) == ("1", [None, None])


def test_below_a_hidden_header_even_a_row_that_repeats_no_other_is_not_stated():
    groups = ["Население", "Сетевые организации, покупающие электрическую энергию для компенсации потерь"]
    first = [["1", groups[0], "510,10", "520,20"]]
    second = [["1", groups[0], "610,10", "620,20"], ["2", groups[1], "347,61", "383,94"]]
    assert stated("consumer_group", MARKUPS, [HALVES, *first, *second]) == {}


def test_a_row_of_two_letter_voltages_is_no_row_of_misread_column_numbers():
    head = [["Показатель", ("I полугодие", 2), ("II полугодие", 2)], ["", "ВН", "НН", "ВН", "НН"]]
    row = ["Одноставочный тариф", "1 100,10", "2 200,20", "1 300,30", "2 400,40"]
    assert stated("voltage", NETWORK, [*head, row]) == {
        "1100.10": "VN",
        "2200.20": "NN",
        "1300.30": "VN",
        "2400.40": "NN",
    }


def test_a_first_high_voltage_in_place_of_another_is_a_misreading():
    head = [["Показатель", ("I полугодие", 2), ("II полугодие", 2)], ["", "ВН", "ВН-1", "ВН", "НН"]]
    row = ["Одноставочный тариф", "1 100,10", "2 200,20", "1 300,30", "2 400,40"]
    assert stated("voltage", NETWORK, [*head, row]) == {"1100.10": "VN", "1300.30": "VN", "2400.40": "NN"}


def test_half_of_a_branchs_name_is_no_qualifier():
    title = "Индивидуальные тарифы на услуги по передаче электрической энергии на 2025 год, руб./МВт·ч"
    rows = [
        ["1", "Филиал ПАО «Сети» - «Примерэнерго» - ООО «Альфа», одноставочный тариф", "510,10", "520,20"],
        ["2", "Филиал ПАО «Сети» - Примерэнерго» - ООО «Берег», одноставочный тариф", "347,61", "383,94"],
    ]
    assert stated("qualifier", title, [HALVES, *rows]) == {"510.10": "None", "520.20": "None"}
