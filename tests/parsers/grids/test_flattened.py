"""Each way in which a table loses its grid, and the cases that must stay unresolved."""

from itertools import islice

import pytest

from extractor.parsers.grids import nesting
from tests.decrees.acts import Act
from tests.decrees.grid import Cell, codes, document, read
from tests.decrees.layouts import TITLES, stated
from tests.parsers.grids.flattening import flattened, long_table

UPKEEP, LOSSES, ONE_PART = "Ставка за содержание сетей", "Ставка на оплату потерь", "Одноставочный тариф"
PAIR = "АО «Платит» - ООО «Получает»"


def table(text, form="network"):
    return read("\n".join([*Act().top("тарифов на электрическую энергию"), f"{TITLES[form]} на 2025 год", "", text]))


def values(record, *fields):
    rates = [rate for schedule in record.schedules for rate in schedule.rates if rate.value is not None]
    return {(*(getattr(rate, name) for name in fields), f"{rate.value.normalize():f}") for rate in rates}


def cell_lines(cells):
    return "".join(f"{cell} |\n".lstrip(" ") for cell in cells.split("¦"))


def assert_unresolved(record):
    assert values(record) == set()
    assert "number-unplaced" in codes(record, "error")


def test_random_mixes_of_flattenings_state_no_wrong_rate_and_lose_none_in_silence():
    found = determined = 0
    for seed in range(150):
        decree = flattened(seed)
        record = read(decree.text)
        rates = stated(record)
        assert rates.items() <= decree.rates.items(), (seed, decree.ways)
        assert rates == decree.rates or record.has_errors, (seed, decree.ways)
        found, determined = found + len(rates.keys() & decree.determined), determined + len(decree.determined)
    assert found >= 0.95 * determined


@pytest.mark.parametrize("between", [" |\n", "\n|\n", "\n", "\n\n"])
def test_a_cell_a_line_with_wrapped_labels_and_no_row_numbers(between):
    cells = [
        "Уровень\nнапряжения",
        "Ставка за\nсодержание сетей,\nруб./МВт·мес.",
        "Ставка на оплату\nпотерь, руб./\nМВт·ч",
    ]
    record = table(between.join([*cells, "ВН", "510 100,10", "51,10", "НН", "620 200,20", "62,20", ""]))
    assert values(record, "component", "voltage") == {
        ("SET.S", "VN", "510100.1"),
        ("SET.P", "VN", "51.1"),
        ("SET.S", "NN", "620200.2"),
        ("SET.P", "NN", "62.2"),
    }


def test_evidence_points_at_the_line_of_the_figure_and_not_of_its_label():
    text = "Показатель Единица ВН НН\nОдноставочный\nтариф руб./МВт·ч 1 100,10 2 200,20\n"
    assert {rate.evidence[0].line for rate in table(text).schedules[0].rates} == {15}


def test_equal_figures_keep_their_own_voltages():
    record = table(
        cell_lines(f"Показатель¦Единица\nизмерения¦Диапазоны напряжения¦¦ВН¦НН¦{ONE_PART}¦руб./МВт·ч¦900,10¦900,10")
    )
    assert values(record, "voltage") == {("VN", "900.1"), ("NN", "900.1")}


def test_an_empty_cell_in_mid_row_keeps_its_column():
    header = f"Наименование организаций¦{UPKEEP}¦{LOSSES}¦{ONE_PART}¦руб./МВт·мес.¦руб./МВт·ч¦руб./МВт·ч"
    record = table(cell_lines(f"{header}¦{PAIR}¦510 100,10¦¦1 100,10"), "individual_network")
    assert values(record, "component") == {("SET.S", "510100.1"), ("SET", "1100.1")}


def test_a_header_cell_that_is_split_over_two_rows():
    rows = [
        "Наименование сетевых | Двухставочный тариф | Одноставочный | |",
        f"организаций | {UPKEEP} | {LOSSES} | тариф |",
        "руб./МВт·мес. | руб./МВт·ч | руб./кВт·ч | |",
        f"{PAIR} | 510100,10 | 51,10 | 1,1001 |",
    ]
    record = table("\n".join(rows), "individual_network")
    assert values(record, "component") == {("SET.S", "510100.1"), ("SET.P", "51.1"), ("SET", "1100.1")}
    assert values(record, "consumer_group", "qualifier") >= {(None, None, "51.1")}


def test_a_line_of_units_between_header_rows():
    lines = [
        "Показатель ВН НН",
        "руб./МВт·ч руб./кВт·ч",
        "I полугодие II полугодие I полугодие II полугодие",
        f"{ONE_PART} 1 100,10 1 200,20 3,3003 3,4004",
    ]
    assert values(table("\n".join(lines)), "voltage", "half_year") == {
        ("VN", 1, "1100.1"),
        ("VN", 2, "1200.2"),
        ("NN", 1, "3300.3"),
        ("NN", 2, "3400.4"),
    }


def test_a_row_of_tabs_whose_cells_keep_their_line_breaks():
    header = "Показатель\tЕдиница\nизмерения\t01.01.2025-\n30.06.2025\t01.07.2025-\n31.12.2025\n"
    record = table(f"{header}{ONE_PART}, НН\tруб./МВт·ч\t1 100,10\t2 200,20\n")
    assert values(record, "half_year") == {(1, "1100.1"), (2, "2200.2")}


def test_a_word_that_a_narrow_cell_cuts_is_joined_but_a_preposition_is_not():
    rows = ["Показатель", "Тариф", "Городское население", "в домах с электроплитами", "Одноставоч", "ный тариф"]
    record = table("\n".join([*rows, "руб./кВт·ч", "3,10"]), "household")
    [(qualifier, households, value)] = values(record, "qualifier", "households")
    assert (qualifier, households[0], value) == (None, "urban_stove", "3100")


def test_figures_that_wrap_in_narrow_cells():
    record = table(f"Показатель Единица ВН НН\n{UPKEEP}\nруб./МВт·мес.\n1 510\n100,10\n1 620\n200,20\n")
    assert values(record, "voltage") == {("VN", "1510100.1"), ("NN", "1620200.2")}


@pytest.mark.parametrize(
    "cells",
    [
        # The third voltage could belong to either half-year.
        f"Показатель¦I полугодие¦II полугодие¦ВН¦НН¦СН-I¦ВН¦НН¦{ONE_PART}, руб./МВт·ч¦901,1¦902,2¦903,3¦904,4¦905,5",
        # One figure under two voltages may be either's, or both's.
        f"Показатель¦ВН¦НН¦{ONE_PART}, руб./МВт·ч¦901,10¦{LOSSES}, руб./МВт·ч¦90,20",
        # No half-year has only some of the voltages.
        f"Показатель¦I полугодие¦II полугодие¦ВН¦СН-I¦СН-II¦НН¦{ONE_PART}, руб./МВт·ч¦901,10¦902,20",
    ],
)
def test_a_table_that_the_text_does_not_determine_is_unresolved(cells):
    assert_unresolved(table(cell_lines(cells)))


@pytest.mark.parametrize(
    "body",
    [
        f"{ONE_PART}, руб./МВт·ч\n\n901,10\n91,10\n\n{LOSSES}, руб./МВт·ч\n\n902,20\n\n92,20",
        f"1.\n{LOSSES}, руб./МВт·ч\n91,10\n92,20\nв сетях поселка\n2.\n{ONE_PART}, руб./МВт·ч\n901,10\n902,20",
    ],
)
def test_cells_that_a_converter_shuffled_are_unresolved_even_where_the_count_fits(body):
    assert_unresolved(table(f"Показатель\n\nВН\n\nНН\n\n{body}\n"))


TOTALS = f"Уровень напряжения | {UPKEEP}, руб./МВт·ч | {LOSSES}, руб./МВт·ч | Итого, руб./МВт·ч |\n"


def test_a_total_beside_its_parts_is_the_one_part_rate_only_if_they_add_up_to_it():
    record = table(f"{TOTALS}ВН | 500,10 | 100,20 | 600,30 |\nНН | 700,10 | 100,20 | 900,30 |\n")
    one_part = [rate for schedule in record.schedules for rate in schedule.rates if rate.component == "SET"]
    assert {(rate.voltage, rate.value and str(rate.value)) for rate in one_part} == {("VN", "600.30"), ("NN", None)}


@pytest.mark.parametrize(("total", "one_part"), [("600,30", {("SET", "VN", "600.3")}), ("700,30", set())])
def test_a_plain_tariff_beside_its_parts_is_their_total(total, one_part):
    headings = [f"{words} (руб./МВт·ч)" for words in (UPKEEP, LOSSES, "Тариф на услуги по передаче")]
    rows = [["Уровень напряжения", *headings], ["ВН", "500,10", "100,20", total], ["НН", "1,10", "2,20", "3,30"]]
    found = values(table("\n".join(map(" | ".join, rows))), "component", "voltage")
    assert {one for one in found if one[:2] == ("SET", "VN")} == one_part


def test_a_total_in_a_row_of_its_own():
    rows = [
        f"{UPKEEP}, руб./МВт·ч\t500,10\t1,10",
        f"{LOSSES}, руб./МВт·ч\t100,20\t2,20",
        "Итого, руб./МВт·ч\t600,30\t3,30",
    ]
    record = table("\n".join(["Показатель\tВН\tНН", *rows]))
    assert ("SET", "VN", "600.3") in values(record, "component", "voltage")


@pytest.mark.parametrize("separator", ["\t", " |\n"])
@pytest.mark.parametrize("mark", ['-"-', "то же"])
def test_ditto_marks_repeat_the_unit_or_the_figure_above(separator, mark):
    rows = [
        ("Показатель", "Единица", "ВН", "НН"),
        (f"{ONE_PART}, I полугодие", "руб./кВт·ч", "1,1", "2,2"),
        (f"{ONE_PART}, II полугодие", mark, "1,3", mark),
    ]
    record = table("".join(separator.join(row) + ("\n" if separator == "\t" else separator) for row in rows))
    assert {one for one in values(record, "half_year", "voltage") if one[0] == 2} == {
        (2, "VN", "1300"),
        (2, "NN", "2200"),
    }
    assert not record.has_errors


def test_a_hyphen_is_a_comma_only_in_a_table_without_commas():
    header = f"Показатель\tВН\tНН\n{ONE_PART}, руб./МВт·ч\t"
    record = table(f"{header}916-61\t1220-86\n")
    assert values(record, "voltage") == {("VN", "916.61"), ("NN", "1220.86")}
    assert record.schedules[0].rates[0].evidence[0].text == "916-61"
    assert values(table(f"{header}916-61\t1220,86\n"), "voltage") == {("NN", "1220.86")}


@pytest.mark.parametrize(
    ("unit", "cell", "found"),
    [("", "4,93 руб./кВт·ч", {("4930",)}), (", руб./кВт·ч", "4.93 ₽", {("4930",)}), (", коп./кВт·ч", "493 ₽", set())],
)
def test_a_unit_in_the_figures_own_cell(unit, cell, found):
    assert values(table(f"Показатель\tНН\n{ONE_PART}{unit}\t{cell}\n")) == found


@pytest.mark.parametrize(
    "header",
    [
        [["Показатель", "I полугодие", "", "II полугодие", ""], ["", "ВН", "НН", "ВН", "НН"]],
        [["Показатель", "I полугодие", "II полугодие"], ["ВН", "НН", "ВН", "НН"]],
    ],
)
def test_a_true_grid_whose_header_cells_are_not_merged(header):
    rows = [*header, [f"{ONE_PART}, руб./МВт·ч", "901,10", "902,20", "903,30", "904,40"]]
    blocks = [*Act().top("тарифов"), f"{TITLES['network']} на 2025 год", [list(map(Cell, row)) for row in rows]]
    assert {(1, "NN", "902.2"), (2, "VN", "903.3")} <= values(read(document(blocks, "html")), "half_year", "voltage")


def aligned(periods):
    """Six rows of a table of spaces, with each period's label on the row that `periods` gives."""
    labels = [f"{UPKEEP}, руб./кВт·мес.", f"{LOSSES}, руб./МВт·ч", f"{ONE_PART}, руб./МВт·ч"] * 2
    rows = [f"{periods.get(at, ''):16}{label:48}{901 + at},10" for at, label in enumerate(labels)]
    return table("\n".join([f"{'Период':16}{'Показатель':48}НН", *rows]))


@pytest.mark.parametrize("rows", [(0, 3), (1, 4)])
def test_a_label_at_the_top_or_in_the_middle_of_its_rows(rows):
    record = aligned(dict(zip(rows, ("I полугодие", "II полугодие"), strict=True)))
    assert values(record, "component", "half_year") >= {("SET", 1, "903.1"), ("SET.S", 2, "904100")}


def test_a_label_that_stands_neither_way_leaves_its_table_unresolved():
    assert_unresolved(aligned({2: "I полугодие", 4: "II полугодие"}))


def test_the_search_for_a_header_does_not_grow_with_the_rows():
    searches = []
    for pairs in (5, 50):
        nesting.nestings.cache_clear()
        assert len(stated(read(long_table(pairs, "pipe ends cell")))) == 6 * pairs
        searches.append(sum(islice(nesting.nestings.cache_info(), 2)))
    assert searches[0] == searches[1]


def test_a_header_with_too_many_ways_to_nest_is_given_up():
    rows = (" | ".join(f"Поселок {'абвгдежзик'[at]}{'абвгд'[row]}ово" for at in range(2 * row + 2)) for row in range(5))
    assert_unresolved(
        table(
            "\n".join(f"Показатель | {row} |" for row in rows)
            + f"\n{ONE_PART}, руб./МВт·ч | 901,10 | 902,20 | 903,30 |"
        )
    )


def test_a_figure_that_wraps_after_its_first_thousand():
    lines = ["Показатель Тариф", f"{UPKEEP}, руб./кВт·мес.", "1. СН1 1", "177,44", "2. СН2 715,88", "3. ВН 1", "210,83"]
    assert values(table("\n".join(lines[:5])), "voltage") == {("SN1", "1177440"), ("SN2", "715880")}
    assert_unresolved(table("\n".join(lines)))  # The last figure may be 1 210,83, or ВН-1's 210,83.


BARE = ["Показатель", "ВН", "НН", f"{ONE_PART}, руб./МВт·ч", "901,10", "902,20", f"{LOSSES}, руб./МВт·ч"]


@pytest.mark.parametrize(
    "last",
    [
        ["91,10"],
        ["91,10", "915 000,20"],
        ["91,10", "92,20", f"{ONE_PART}, руб./МВт·ч", "903,30", "904,40"],
    ],
    ids=["a short row", "an impossible size", "a second value"],
)
def test_bare_lines_are_believed_only_if_every_figure_fits(last):
    assert len(values(table("\n".join([*BARE, "91,10", "92,20"])))) == 4
    record = table("\n".join([*BARE, *last]))
    assert (values(record), "grid-uncertain" in codes(record, "error")) == (set(), True)
    assert ("902.2",) in values(table(cell_lines("¦".join([*BARE, *last[:2]]))))


def test_a_unit_that_is_torn_from_a_heading_does_not_set_the_table_aside():
    lines = [
        f"{'Показатель':30}{'население':20}{'прочие потребители':24}прочие потребители",
        f"{'':30}{'':20}{'менее 670':24}не менее 10 МВт",
        "",
        f"{'':30}{'':20}кВт",
        "",
        f"{'ООО «Первая»':30}{'289,76':20}{'880,55':24}792,02",
        f"{'ООО «Вторая»':30}{'502,47':20}{'740,90':24}379,43",
    ]
    record = table("руб./МВт·ч\n" + "\n".join(lines), "sales_markup")
    assert len(values(record)) == 6 or "number-unplaced" in codes(record, "error")


def test_a_figure_that_touches_the_number_in_its_label_is_not_stated():
    rows = [
        f"{' №':6}{'Показатель':38}{'I полугодие':16}II полугодие",
        f"{' 1.':6}{'прочие потребители менее 670 кВт':38}{'319,56':16}190,89",
        f"{' 2.':6}{'прочие потребители от 670 кВт до 10':36}{'534,58':18}823,75",
        f"{'':6}МВт",
        f"{' 3.':6}{'прочие потребители не менее 10 МВт':38}{'871,68':16}184,62",
    ]
    record = table("\n".join(["руб./МВт·ч", *rows]), "sales_markup")
    assert values(record) == set()
    assert "grid-uncertain" in codes(record, "error")


def test_an_unknown_group_in_bare_lines_may_be_a_scrap_of_another_cell():
    lines = ["Показатель", "I полугодие", "II полугодие", "население, руб./МВт·ч", "301,10", "302,20"]
    assert len(values(table("\n".join(lines), "sales_markup"))) == 2
    record = table("\n".join([*lines, "Тепличные хозяйства, руб./МВт·ч", "401,10", "402,20"]), "sales_markup")
    assert (values(record), "grid-uncertain" in codes(record, "error")) == (set(), True)
    assert [len(rate.candidates) for rate in record.schedules[0].rates] == [1] * 4


def test_the_name_of_the_voltages_column_heads_no_figures():
    rows = [
        f"Уровень напряжения {UPKEEP} {LOSSES} В том числе расходы на сбыт Итого",
        " ".join(["руб./МВт·ч"] * 4),
        "ВН х х х х",
        "НН 40,10 20,20 х 60,30",
    ]
    assert values(table("\n".join(rows)), "component", "voltage") == {("SET.P", "NN", "20.2"), ("SET", "NN", "60.3")}


@pytest.mark.parametrize(
    ("words", "is_whole"),
    [
        ("для тепличных хозяйств", True),
        ("кроме гарантирующих поставщиков", True),
        ("организации, покупающие", False),
        ("т ехно логическог о", False),
        ("Москве", False),
    ],
)
def test_in_bare_lines_a_scrap_of_another_label_is_no_qualifier(words, is_whole):
    record = table(f"Показатель ВН НН\n1. {ONE_PART} {words} руб./МВт·ч 901,10 902,20\n")
    assert values(record, "qualifier") == ({(words, "901.1"), (words, "902.2")} if is_whole else set())
    assert ("number-unplaced" in codes(record, "error")) != is_whole


@pytest.mark.parametrize(("last", "count"), [("3,15\n1 404,40", 6), ("3,1\n5 404,40", 0)])
def test_a_line_break_that_may_lie_inside_a_figure_leaves_the_table_unresolved(last, count):
    rows = ["Показатель ВН НН", "1. 2025 год 1,15 1 202,20", "2. 2026 год 2,15 1 303,30", f"3. 2027 год {last}"]
    assert len(values(table("\n".join([f"{ONE_PART}, руб./МВт·ч", *rows])))) == count


def test_a_numbered_section_keeps_its_condition_over_the_voltages_inside_it():
    rows = ["Показатель\tТариф", f"1. {ONE_PART} для тепличных хозяйств (НН)", "ВН", "руб./МВт·ч\t901,10"]
    record = table("\n".join([*rows, "НН", "руб./МВт·ч\t902,20"]))
    assert {qualifier for qualifier, _ in values(record, "qualifier")} == {"для тепличных хозяйств"}


def test_column_numbers_under_a_spaced_header_are_no_row_numbers_out_of_turn():
    rows = ["№ п/п Показатель Тариф", "1 2 3", f"1. {ONE_PART}, руб./МВт·ч", "1.1. ВН 901,10", "1.2. НН 902,20"]
    assert values(table("\n".join(rows)), "voltage") == {("VN", "901.1"), ("NN", "902.2")}


def test_a_rows_label_between_two_headings_of_one_row_leaves_the_header_in_doubt():
    header = ["№ п/п", "Показатель", "Тариф\nВН", "СН-I", "СН-II", "НН"]
    first, figures = f"{LOSSES}, руб./МВт·ч", ["91,10", "92,20", "93,30", "94,40"]
    second = ["2.", f"{ONE_PART}, руб./МВт·ч", "901,10", "902,20", "903,30", "904,40"]
    assert len(values(table("\n\n".join([*header, "1.", first, *figures, *second])))) == 8
    shuffled = table("\n\n".join([*header[:3], first, *header[3:], *figures, *second]))
    assert (values(shuffled), shuffled.has_errors) == (set(), True)


def test_the_numerals_of_half_years_on_a_line_of_their_own_are_no_rates():
    header = "№   Показатель   Тариф\nп/ 1 2 1 2\nп   полугодие   полугодие   полугодие   полугодие"
    halves = " | ".join(f"{half} полугодие {year}" for year in (2025, 2026) for half in ("I", "II"))
    first = f"{LOSSES}, руб./МВт·ч\nПоказатель | {halves}"
    text = f"{first}\n{PAIR} | 91,10 | 92,20 | 93,30 | 94,40\n\nТаблица 2\n{ONE_PART}, руб./МВт·ч\n{header}\n"
    assert values(table(text, "individual_network")) == {("91.1",), ("92.2",), ("93.3",), ("94.4",)}


@pytest.mark.parametrize("above", ["", f"{UPKEEP}, руб./МВт·мес. 510 100,11 840 400,44\n"])
def test_a_label_that_names_two_tariffs_gives_neither(above):
    rows = f"{ONE_PART} ставка на оплату потерь, руб./МВт·ч 1 201,10 3 104,40\n{LOSSES}, руб./МВт·ч 71,10 484,40"
    record = table(f"Показатель ВН НН\n{above}{rows}")
    assert values(record).isdisjoint({("1201.1",), ("3104.4",)})
    assert record.has_errors


@pytest.mark.parametrize(
    ("second", "count"), [("ПАО «Южные\nООО\n«Луч»", 0), ("ООО «ЭСК «Луч»", 2)], ids=["two names", "nested name"]
)
def test_in_bare_lines_a_name_that_holds_another_is_two_headings(second, count):
    lines = f"Показатель\nАО «Свет»\n{second}\n{ONE_PART}, руб./МВт·ч\n901,10\n902,20\n"
    assert len(values(table(lines, "individual_network"))) == count
