"""Amendments find and keep every dimension of a rate: household classes, zones, ranges of volume and qualifiers."""

from datetime import date

import pytest

from extractor.history.catalogue import open_catalogue
from extractor.history.queries import schedules_on
from tests.history.texts import OF_BASE, amendment, annex, decree, network_table, one_part_row

TITLE = "Цены (тарифы) на электрическую энергию для населения и приравненных к нему категорий потребителей на 2024 год"
HEADER = """№ п/п\tКатегории потребителей\tЦена (тариф), руб./кВт·ч (с учетом НДС)\t\t\t
\t\tI полугодие\t\tII полугодие\t
\t\tДля первого диапазона\tДля второго диапазона\tДля первого диапазона\tДля второго диапазона
"""
RURAL = "2.1\tОдноставочный тариф\t3,50\t4,20\t3,85\t4,62"
ZONES = """2.2\tОдноставочный тариф, дифференцированный по двум зонам суток\t\t\t\t
\tДневная зона (пиковая и полупиковая)\t4,20\t4,90\t4,55\t5,25
\tНочная зона\t2,10\t2,80\t2,45\t3,15"""
PRICES = f"""{TITLE}

{HEADER}1\tНаселение и приравненные к нему, за исключением населения и потребителей, указанных в строке 2\t\t\t\t
1.1\tОдноставочный тариф\t5,00\t6,00\t5,50\t6,60
2\tНаселение, проживающее в сельских населенных пунктах\t\t\t\t
{RURAL}
{ZONES}
"""
THRESHOLDS = """Диапазоны объемов потребления электрической энергии (мощности)

№ п/п\tКатегории потребителей\tПервый диапазон объемов потребления, кВт·ч\tВторой диапазон объемов потребления, кВт·ч
1\tНаселение и приравненные к нему\tдо 3900 включительно\tсвыше 3900
"""
BASE = decree(tables=[PRICES, THRESHOLDS]).replace(
    "на услуги по передаче электрической энергии", "на электрическую энергию для населения", 1
)


CITED = f"{OF_BASE} «Об установлении тарифов на электрическую энергию для населения на 2024 год»"


def restating(row, text, cited=OF_BASE):
    return amendment(f"Строку {row} приложения № 1 к {cited} изложить в следующей редакции:\n\n«\n{text}\n».")


def changed(load, base, *amendments):
    """The rates of August that differ, by what they apply to."""
    old, new = ({one.place: one for one in load(base, *acts).rates("2024-08-01")} for acts in ((), amendments))
    assert old.keys() <= new.keys()
    assert not any(one.in_doubt for one in new.values())
    return [one for place, one in new.items() if place not in old or old[place].value != one.value]


@pytest.mark.parametrize(
    "text",
    [
        amendment(f"В строке 2.1 приложения № 1 к {OF_BASE} цифры «4,62» заменить цифрами «4,70»."),
        restating("2.1", RURAL.replace("4,62", "4,70")),
        restating("2.1", HEADER + RURAL.replace("4,62", "4,70"), CITED),
        amendment(f"Приложение № 1 к {OF_BASE} изложить в редакции:\n\n«{annex(PRICES.replace('4,62', '4,70'))}»."),
    ],
    ids=["figure", "row", "row with its header", "annex"],
)
def test_one_household_price(load, text):
    [rate] = changed(load, BASE, text)
    assert (rate.value, rate.tier, rate.zone, rate.set_by.number) == (4700, "range_2", None, "55")
    assert "rural" in rate.households


@pytest.mark.parametrize("header", ["", HEADER], ids=["bare", "header"])
def test_a_row_with_its_zones(load, header):
    [rate] = changed(load, BASE, restating("2.2", header + ZONES.replace("2,45", "2,50"), CITED))
    assert (rate.value, rate.zones, rate.zone, rate.tier) == (2500, 2, "night", "range_1")


def test_an_added_row_takes_the_classes_of_its_section(load):
    rows = HEADER + ZONES.replace("2.2", "1.2")
    added = amendment(f"Приложение № 1 к {CITED} дополнить строкой 1.2 следующего содержания:\n\n«\n{rows}\n».")
    rates = changed(load, BASE, added)
    assert len(rates) == 4
    assert all("urban" in rate.households and "rural" not in rate.households for rate in rates)


def test_a_restated_row_keeps_the_qualifier_of_its_section(load):
    base = decree(tables=[network_table().replace("Прочие потребители", "Прочие потребители поселка Тихий")])
    [rate] = changed(load, base, restating("1.2", one_part_row().replace("3,41484", "3,50001")))
    assert "Тихий" in rate.qualifier


def test_a_restated_row_with_a_new_condition_is_a_doubt(load):
    row = one_part_row().replace("Одноставочный тариф", "Одноставочный тариф для тепличных хозяйств")
    assert load(decree(), restating("1.2", row)).rate("2024-08-01", "SET").in_doubt


def thresholds(loaded, day):
    with open_catalogue(loaded.path) as store:
        found = [one for one in schedules_on(store, date.fromisoformat(day)) if one.schedule.thresholds]
    return [(one.schedule.thresholds[0].kwh, {it.severity for it in one.findings} >= {"error"}) for one in found]


@pytest.mark.parametrize(
    ("clause", "expected"),
    [
        (
            f"Приложение № 2 к {OF_BASE} изложить в редакции:\n\n«{annex(THRESHOLDS.replace('3900', '1200'), 2)}».",
            [(1200, False)],
        ),
        (f"В приложении № 2 к {OF_BASE} цифры «3900» заменить цифрами «1200».", [(3900, True)]),
        (f"В приложении № 2 к {OF_BASE} слова «до 3900» заменить словами «до 3000».", [(3900, True)]),
        (
            f"В приложении № 2 к {OF_BASE} слова «от 3901 до 6000 кВт·ч» заменить словами «от 3901 до 7000 кВт·ч».",
            [(3900, True)],
        ),
        (f"Приложение № 2 к {OF_BASE} признать утратившим силу.", []),
    ],
    ids=["restated", "figure", "words", "range", "repealed"],
)
def test_an_annex_of_thresholds_is_in_force_like_any_other(load, clause, expected):
    loaded = load(BASE, amendment(clause))
    assert [thresholds(loaded, day) for day in ("2024-06-30", "2024-07-01")] == [[(3900, False)], expected]
    assert not any(rate.in_doubt for rate in loaded.rates("2024-07-01"))


def test_two_acts_disagree_only_on_the_classes_that_both_name(load):
    rival = BASE.replace("№ 410", "№ 500").replace("4,62", "4,70")
    assert {
        (rate.tier, "rural" in rate.households) for rate in load(BASE, rival).rates("2024-08-01") if rate.in_doubt
    } == {("range_2", True)}
