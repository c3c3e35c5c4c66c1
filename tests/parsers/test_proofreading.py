"""A slip of OCR in a label or a name is mended or reported. It never becomes a qualifier, or moves a figure."""

import random
import re

import pytest

from extractor.parsers.scanned.legibility import Legibility, legibility_of
from extractor.parsers.scanned.names import Names, names_as_read
from extractor.parsers.scanned.words import Speller
from tests.parsers.recognised import HALVES, MARKUPS, NETWORK, errors, record_of, stated

pytest.importorskip("pymorphy3", reason="needs the extra ocr")

INDIVIDUAL = "Индивидуальные тарифы на услуги по передаче электрической энергии на 2025 год, руб./МВт·ч"
HOUSEHOLD = "Цены (тарифы) на электрическую энергию для населения на 2025 год (с НДС), руб./кВт·ч"
PAIRS = ["№ п/п", "Наименование сетевых организаций (плательщик - получатель)", "Одноставочный тариф"]
TOWN = "Население, проживающее в городских населенных пунктах в домах"


@pytest.mark.parametrize(
    ("seen", "right"),
    [
        ("оплату технологи ческого расхола", "оплату технологического расхода"),
        ("некомме ›ческие товарищества", "некоммерческие товарищества"),
        ("категории потребите тей (тарифы указываю! я)", "категории потребителей (тарифы указываются)"),
        ("Ирочие ПОТРЕБИТЕПИ", "Прочие ПОТРЕБИТЕЛИ"),
        ("руб.//МвВт‘мес., руб./ЛМВт-ч, рубукВт-ч", "руб./МВт·мес., руб./МВт-ч, руб./кВт-ч"),
        ("в с\\роке", "в строке"),
        ("приравненные кнему", "приравненные к нему"),
        ("и ие оборудованных электроотолительными", "и не оборудованных электроотопительными"),
        ("необорудованных", "необорудованных"),
        ("для детей на базовых условиях", "для детей на базовых условиях"),
        ("в поселке Дневний", "в поселке Дневний"),
        ("тохиопогического", "тохиопогического"),
    ],
)
def test_a_sure_word_is_respelt_only_if_it_is_no_word(seen, right):
    assert Speller([]).respell(seen, ()) == right


def test_an_unsure_word_may_be_farther_off_and_the_act_corrects_a_real_one():
    assert Speller([]).respell("тохиопогического", {"тохиопогического"}) == "технологического"
    assert Speller(["по двум зонам", "по трем зонам"]).respell("по дум зонам", ()) == "по двум зонам"
    assert Speller([]).respell("руб./МВтч", {"мвтч"}) == "руб./МВтч"
    assert "целях" in Speller(["в целях дальнейшей продажи"]).respell("втелях дальнейшей продажи", ())
    assert Speller([]).respell("погреба, саран", ()) == "погреба, сараи"
    seen, right = "в гелях учета", "в целях учета"
    assert (Speller([]).respell(seen, ()), Speller([right]).respell(seen, ())) == (seen, right)


@pytest.mark.parametrize(
    ("label", "field", "value"),
    [
        ("Однаставочиый тариф, НН", "component", "SET"),
        ("Насепение и приравнеиные к нему катсгории потребителей", "consumer_group", "population"),
    ],
)
def test_a_misread_label_gives_its_facet(label, field, value):
    parts = NETWORK, [HALVES, ["1", label, "510,10", "520,20"]]
    assert (stated(field, *parts), errors(*parts)) == ({"510.10": value, "520.20": value}, set())


@pytest.mark.parametrize(
    ("label", "found"), [("2 попуголие 2026 года", {"520.20": "2026-07-01"}), ("~нопцгюлне 2026 года", {})]
)
def test_a_misread_half_year_is_no_whole_year(label, found):
    rows = [["1", "1 полугодие 2026 года", "510,10"], ["2", label, "520,20"]]
    head = ["№ п/п", "Период", "Одноставочный тариф, НН"]
    assert stated("valid_from", NETWORK, [head, *rows]) == {"510.10": "2026-01-01"} | found


def test_a_header_with_one_voltage_misread_as_a_scrap_is_still_a_header():
    rows = [
        ["№ п/п", "Показатель", "ВН", "СН-I", "СН-II", "ня"],
        ["1", "Одноставочный тариф", "1,10", "2,20", "3,30", "4,40"],
    ]
    found = stated("voltage", NETWORK.replace("МВт", "кВт"), rows)
    assert list(found.values()) == ["VN", "SN1", "SN2", "NN"]


def test_two_readings_of_one_groups_label_make_no_new_group():
    losses = "сетевые организации, покупающие электрическую энергию для компенсации потерь"
    rows = [["1", losses, "510,10", "520,20"], ["2", losses.replace(" для", ""), "347,61", "383,94"]]
    assert stated("consumer_group", MARKUPS, [HALVES, *rows]) == {}


@pytest.mark.parametrize(
    ("words", "qualifier"),
    [
        ("для тепличных хозяйств", "для тепличных хозяйств"),
        ("для ~тепличных хозяйств", None),
        ("(лотарь)", None),
        ("зав", None),
        ("вания субсидиро", None),
        ("в сальских пунктах", None),
        ("дифференцированный в гелях", None),
    ],
)
def test_only_words_that_are_surely_printed_become_a_qualifier(words, qualifier):
    parts = NETWORK, [HALVES, ["1", f"Одноставочный тариф, НН {words}", "510,10", "520,20"]]
    assert set(stated("qualifier", *parts).values()) == ({qualifier} if qualifier else set())
    assert ("label-illegible" in errors(*parts)) == (qualifier is None)


def test_a_scrap_in_the_title_is_an_error_that_costs_no_rate():
    parts = NETWORK.replace("тарифы", "тарифы ~шщзьг"), [HALVES, ["1", "Одноставочный тариф, НН", "510,10", "520,20"]]
    assert (stated("qualifier", *parts), errors(*parts)) == ({"510.10": "None", "520.20": "None"}, {"label-illegible"})


def households(spoil=str):
    """A figure's digits tell its class and its zone."""
    classes = [
        f"{TOWN}, оборудованных электроплитами и {also}оборудованных электроотопительными установками"
        for also in ("", "не ")
    ]
    rows = [["№ п/п", "Категории потребителей", "Цена (тариф)"]]
    for number, label in enumerate([*classes, "Население, проживающее в сельских населенных пунктах"], 1):
        rows += [[f"{number}", (spoil(label), 2)], [f"{number}.1", spoil("Одноставочный тариф"), f"{number + 2},50"]]
        rows.append([f"{number}.2", (spoil("Одноставочный тариф, дифференцированный по трем зонам суток"), 2)])
        for zone, kopecks in (("Пиковая", 90), ("Полупиковая", 60), ("Ночная", 10)):
            rows.append(["", spoil(f"{zone} зона"), f"{number + 2},{kopecks}"])
    record = record_of(HOUSEHOLD, rows)
    return {rate.value: rate.place for one in record.schedules for rate in one.rates if rate.value}, record


@pytest.mark.parametrize("seed", range(40))
def test_random_slips_never_move_a_figure_to_another_class_or_zone(seed):
    chance = random.Random(seed)

    def misread(word):
        letters, slips = list(word[0]), chance.choice((1, 1, 1, 2, 4))
        if chance.random() > 0.08:
            return word[0]
        for _ in range(slips):
            letters[chance.randrange(len(letters))] = chance.choice(["", *"аеилнопстцшы"])
        return "~" * (slips > 1 and len("".join(letters)) > 2) + "".join(letters)

    truth, _ = households()
    found, record = households(lambda label: re.sub(r"\w{2,}", misread, label))
    assert len(truth) == 12
    assert found.items() <= truth.items()
    assert found == truth or record.has_errors


def test_a_branchs_misread_form_is_taken_from_the_other_rows():
    names = Names(names_as_read("Филиал ПАО «Сети» - «Энерго»", ()))
    assert names.settle("Филиал ПАС «Сети» - «Энерго»") == "Филиал ПАО «Сети» - «Энерго»"


def test_a_number_before_a_title_is_no_legal_form():
    cited = "постановлением № 1000 «О тарифах» и приказом № 1 000 «О ценах»"
    assert Names([]).settle(cited) == cited


def payees(*names, before=()):
    rows = [[str(row), f"ПАО «Условные сети»{name}", f"{row} 100,10"] for row, name in enumerate(names, 1)]
    record = record_of(INDIVIDUAL, *before, [PAIRS, *rows])
    assert {one.payer for one in record.schedules} == {"ПАО «Условные сети»"}
    found = [one.payee for one in record.schedules for rate in one.rates if rate.value]
    return found, [finding.code for finding in record.findings if finding.code.startswith("name-")]


@pytest.mark.parametrize(
    "flawed",
    [
        " - ООО. «Береговая»",
        " - (ООО «Береговая»",
        " - ОС0 «Береговая»",
        " - ООО „Береговая»",
        " - ООО кБереговая»",
        " - ООО «Береговая>",
        " - ООО «Береговая",
        " - ООО «Бере.говая»",
        " - ООО «Бере»говая»",
        " - ООО «`Береговая»",
        " - ОО) «Береговая»",
        ' - ООО "Береговая"',
        " -. ООО «Береговая»",
        " ООО «Береговая»",
    ],
)
def test_a_speck_in_a_name_costs_no_figure(flawed):
    found, codes = payees(" - ООО «Альфа»", flawed)
    assert found == ["ООО «Альфа»", "ООО «Береговая»"]
    assert codes in ([], ["name-unsure"])


def test_a_flawed_name_is_doubted_unless_the_act_prints_it_elsewhere():
    names = " - ООО «Альфа»", " - ООО «~Бсре_говая»"
    assert payees(*names) == (["ООО «Альфа»", "ООО «Бсреговая»"], ["name-unsure"])
    elsewhere = ["Сведения об ООО «Береговая»"]
    assert payees(*names, before=elsewhere) == (["ООО «Альфа»", "ООО «Береговая»"], ["name-respelt"])


@pytest.mark.parametrize("form", ["", "А) ", "4О ", "900 "])
def test_a_lost_legal_form_is_taken_from_elsewhere_in_the_act(form):
    found = payees(" - ООО «Альфа»", f" - {form}«Береговая»", before=["Сведения об АО «Береговая»"])
    assert found == (["ООО «Альфа»", "АО «Береговая»"], [])


@pytest.mark.parametrize(
    ("other", "codes"), [("«Энергосети»", ["name-unsure"]), ("«Энергосеть-2»", []), ("«Теплосеть»", [])]
)
def test_two_like_names_with_an_equal_claim_stay_apart(other, codes):
    assert payees(" - ООО «Энергосеть»", f" - ООО {other}") == (["ООО «Энергосеть»", f"ООО {other}"], codes)


@pytest.mark.parametrize("is_one_grid", [True, False])
def test_a_table_whose_caption_and_header_a_stamp_hid_lends_no_figure_to_the_one_above(is_one_grid):
    first = [HALVES, ["", "ВН", "510,10", "520,20"], ["", "СН-I", "", "620,20"]]
    second = [["", "ВН", "515,15", "525,25"], ["", "СН-I", "615,15", "625,25"], ["", "НН", "715,15", "725,25"]]
    parts = NETWORK, "Таблица 1", "Одноставочный тариф", *([first + second] if is_one_grid else [first, second])
    assert not {"515.15", "525.25", "615.15", "625.25", "715.15", "725.25"} & set(stated("voltage", *parts))
    assert "number-unplaced" in errors(*parts)


@pytest.mark.parametrize(
    ("seen", "right"),
    [
        ("руб-/МВт‘мес.", "руб./МВт·мес."),
        ("коп./ЖВт-ч", "коп./кВт-ч"),
        ("руб./МВу-ч", "руб./МВт-ч"),
        ("руб./ЖВт-ч", "руб./ЖВт-ч"),
        ("II полугодие:2026. года", "II полугодие 2026 года"),
        ("с.01.07.2028/по 31.12.2028", "с 01.07.2028 по 31.12.2028"),
        ("Гариф", "Тариф"),
        ("202 1 года, руб./МВт х 4", "2021 года, руб./МВт·ч"),
        ("в домах. оборудованных по ‘трем", "в домах, оборудованных по трем"),
        ("гражданам жи тые помещения", "гражданам жилые помещения"),
        ("по трем зонам суток 1%", "по трем зонам суток <1>"),
        ("со скидкой 1%", "со скидкой 1%"),
    ],
)
def test_spoilt_units_words_and_signs_follow_the_rest_of_the_act(seen, right):
    act = ["коп./кВт-ч", "руб./МВт-ч", "руб./кВт-ч", "гражданам жилые помещения", "по двум зонам суток <1>"]
    assert Speller(act).respell(seen, ()) == right


def test_a_cell_that_lost_a_ruling_costs_only_its_own_columns():
    rows = [["№ п/п", "Показатель", "ВН", "СН-I", "СН-II", "НН"], ["1", "Одноставочный тариф", "510,10"]]
    rows[1] += [("520,20", 2), "540,40"]
    assert (stated("voltage", NETWORK, rows), errors(NETWORK, rows)) == (
        {"510.10": "VN", "540.40": "NN"},
        {"value-unsure"},
    )


def test_a_broad_class_does_not_take_over_a_class_whose_label_is_illegible():
    village = "Население, проживающее в сельских населенных пунктах"
    rows = [["№ п/п", "Категории потребителей", "Цена (тариф)"]]
    for number, label in enumerate([f"{village} в домах, оборудованных ~шщзьгми ~пщзьгами", village], 1):
        rows += [[f"{number}", (label, 2)], [f"{number}.1", "Одноставочный тариф", f"{number + 2},50"]]
    assert (stated("households", HOUSEHOLD, rows), "label-illegible" in errors(HOUSEHOLD, rows)) == ({}, True)


@pytest.mark.parametrize(("mark", "annex"), [("1", "1"), ("|", "1"), ("&", None), ("", None)])
def test_the_number_of_an_annex_is_read_or_reported(mark, annex):
    rows = [HALVES, ["1", "Одноставочный тариф, НН", "510,10", "520,20"]]
    parts = f"Приложение № {mark}".strip(), "к приказу от 20.12.2024 № 5", NETWORK, rows
    assert [schedule.annex for schedule in record_of(*parts).schedules] == [annex]
    assert errors(*parts) == (set() if annex else {"label-illegible"})


@pytest.mark.parametrize(
    ("name", "is_doubtful"), [("Образец-Эне эго", True), ("Энерго-Юг", False), ("ДЭК и сети", False)]
)
def test_a_name_that_stands_once_is_doubted_if_it_holds_a_fragment(name, is_doubtful):
    assert Names(names_as_read(f"АО «{name}»", ())).doubtful == ({name} if is_doubtful else set())


@pytest.mark.parametrize(("form", "is_doubtful"), [("ЛО", True), ("НАО", False), ("ГБУЗ", False)])
def test_a_name_that_stands_once_is_doubted_if_its_form_is_a_slip_from_a_usual_one(form, is_doubtful):
    assert bool(Names(names_as_read(f"{form} «Береговая»", ())).doubtful) is is_doubtful


@pytest.mark.parametrize(("word", "is_clear"), [("полудбдйе", False), ("майнинговых", True)])
def test_a_long_word_that_no_dictionary_has_is_believed_unless_it_is_mostly_a_known_one(word, is_clear):
    assert (legibility_of(word, ()) is Legibility.CLEAR) == is_clear
