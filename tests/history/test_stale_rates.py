"""Wordings after which an old rate must not stand without a word."""

from pathlib import Path

import pytest

from tests.cli.in_process import tariffs
from tests.history.texts import (
    BASE,
    OF_BASE,
    act,
    amendment,
    answer,
    decree,
    figures,
    markup_table,
    network_table,
    record,
    upkeep_row,
)

OLD, NEW = "924440.48", "999000.01"
CHANGE = {"old": "924 440,48", "new": "999 000,01"}
ROW = upkeep_row().replace(*CHANGE.values())
RESTATE = f"Строку 1.1.1 приложения № 1 к {OF_BASE} изложить в следующей редакции:\n«\n{{}}\n»."
ON_PUBLICATION = "Настоящий приказ вступает в силу со дня опубликования."


def repeal(acts):
    clause = f"Признать утратившими силу {acts}."
    return act(55, "10.06.2024", "О признании утратившими силу приказов", [clause], ON_PUBLICATION)


@pytest.mark.parametrize(
    ("acts", "expected"),
    [
        ("приказы от 18.12.2023 №№ 408, 409, 410", "none"),
        ("приказы от 18.12.2023 № 408 - 412", "none"),
        ("приказы от 18.12.2023 № 309 «О тарифах на воду», № 410 «О тарифах на электрическую энергию»", "none"),
        ("приказы № 410 и № 520 от 18.12.2023", "none"),
        ("приказ от 11.12.2022 № 300 и приказ № 410", "none"),
        (f"приложение № 2 к приказу от 11.12.2022 № 300 и {BASE}", "none"),
        (f"приложение № 2 к {OF_BASE}, приложение № 1 к приказу от 11.12.2022 № 300", OLD),
        (f"приложения 2, би1 к {OF_BASE}", "doubt"),
    ],
)
def test_every_act_of_a_list_counts(load, acts, expected):
    assert answer(load(decree(tables=[network_table(), markup_table()]), repeal(acts)), "2024-08-01") == expected


@pytest.mark.parametrize(
    "citing",
    [
        amendment(
            f"В приложении № 1 к {OF_BASE} (в редакции приказа от 10.06.2024 № 55) "
            "цифры «71,10» заменить цифрами «72,10».",
            number=80,
            day="20.06.2024",
        ),
        decree(500, 2025, clauses=[f"Отменить:\n{BASE};\nприказ от 10.06.2024 № 55 «О внесении изменений в {BASE}»."]),
    ],
)
def test_an_amendment_that_an_act_names_is_missed(load, citing):
    assert answer(load(decree(), citing), "2024-08-01") == "doubt"
    assert answer(load(decree(), citing, figures(**CHANGE)), "2024-08-01") == NEW


@pytest.mark.parametrize(
    ("quoted", "expected"),
    [
        (ROW.replace("сетей", "сетей*") + "\n* Тарифы действуют с 1 сентября 2024 года.", [OLD, NEW]),
        (ROW.replace("сетей", "сетей (с 01.09.2024)"), [OLD, NEW]),
        (ROW + "\nПримечание. Тарифы применяются с коэффициентом 0,9.", ["doubt", "doubt"]),
    ],
)
def test_words_on_a_restated_row(load, quoted, expected):
    loaded = load(decree(), amendment(RESTATE.format(quoted)))
    assert [answer(loaded, day) for day in ("2024-08-31", "2024-09-01")] == expected


@pytest.mark.parametrize(
    ("force", "expected"),
    [
        ("вступает в силу на десятый день после опубликования", OLD),
        ("вступает в силу по прошествии десяти дней после опубликования", OLD),
        ("вступает в силу с момента заключения договора аренды", "doubt"),
    ],
)
def test_a_late_entry_into_force(load, force, expected):
    assert answer(load(decree(), figures(**CHANGE, day="10.07.2024", force=force)), "2024-07-18") == expected


def test_tariffs_that_are_put_off_are_in_doubt_before_their_new_day(load):
    clause = "Установить, что тарифы, установленные приказом от 18.12.2023 № 410, применяются с 1 сентября 2024 года."
    assert answer(load(decree(), amendment(clause)), "2024-08-01") == "doubt"


def test_a_note_on_a_future_edition_is_not_in_the_text_yet(load):
    note = (
        "Приказом от 10 июня 2024 г. N 55 в настоящий приказ внесены изменения, вступающие в силу с 1 августа 2024 г.\n"
        "См. текст приказа в будущей редакции\n\nВ соответствии с"
    )
    loaded = load(decree().replace("В соответствии с", note, 1))
    assert [answer(loaded, day) for day in ("2024-07-31", "2024-08-01")] == [OLD, "doubt"]


def test_a_note_on_the_day_of_an_amendment_is_no_start_of_the_annex(load):
    note = "Изменения, внесенные Приказом от 10.06.2024 N 55, вступают в силу с 01.09.2024.\n\n"
    loaded = load(decree(tables=[note + network_table()]))
    assert [answer(loaded, day) for day in ("2024-08-31", "2024-09-01")] == ["doubt", OLD]


def test_one_annex_that_stops_applying_leaves_the_others(load):
    clause = f"Тарифы, установленные приложением № 2 к {OF_BASE}, с 1 августа 2024 года не применяются."
    assert answer(load(decree(tables=[network_table(), markup_table()]), amendment(clause)), "2024-08-15") == OLD


def test_a_footnote_dates_one_row(load):
    table = network_table().replace("сетей\t", "сетей <*>\t") + "\n<*> Тарифы действуют с 1 августа 2024 года."
    loaded = load(decree(tables=[table]))
    assert [answer(loaded, day) for day in ("2024-03-01", "2024-07-31", "2024-08-01")] == ["none", "none", OLD]
    assert answer(loaded, "2024-03-01", "SET") == "3104.40"


def test_next_years_decree_leaves_no_gap(load):
    following = decree(500, 2025, clauses=[f"Признать утратившим силу {BASE}."], force=ON_PUBLICATION)
    assert answer(load(decree(), following), "2024-12-31") == OLD


@pytest.mark.parametrize(("day", "warns"), [("2026-03-01", False), ("2026-08-01", True)])
def test_a_calendar_half_of_2026_warns(load, day, warns):
    assert ("half-year-assumed" in {one.code for one in load(decree(year=2026)).rate(day).findings}) is warns


def test_the_same_warning_on_two_annexes_is_printed_once(tmp_path):
    tariffs("ingest", Path(__file__).parents[2] / "fixtures" / "december", "--db", tmp_path / "db")
    done = tariffs("rates", "--db", tmp_path / "db", "--on", "2026-08-01", "--region", "RU-ORL")
    assert done.stderr.count("[half-year-assumed]") == 1


def test_a_companys_calculation_is_no_act():
    title = "ООО «Луч»\n\nРасчет тарифа на услуги по передаче электрической энергии на 2024 год\n\n"
    assert record(title + network_table()).document.kind == "other"
