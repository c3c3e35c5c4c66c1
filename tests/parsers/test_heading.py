from datetime import date

import pytest

from tests.decrees.grid import codes, read

TITLE = "Об установлении единых (котловых) тарифов на услуги по передаче электрической энергии на 2025 год"
PREAMBLE = "В соответствии с Федеральным законом от 26 марта 2003 года № 35-ФЗ комитет постановляет:"


def heading(*lines):
    return read("\n".join(lines)).document


@pytest.mark.parametrize(
    "top",
    [
        ["КОМИТЕТ ПО ЦЕНАМ ТВЕРСКОЙ ОБЛАСТИ", "ПОСТАНОВЛЕНИЕ", "от 5 декабря 2024 г. № 12-э/3", TITLE],
        [
            "ПРАВИТЕЛЬСТВО",
            "# КОМИТЕТ ПО ЦЕНАМ",
            "ТВЕРСКОЙ ОБЛАСТИ",
            "## П Р И К А З",
            "«05» декабря 2024 г.",
            "г. Тверь",
            "№12-э/3",
            f"**{TITLE}**",
        ],
        ["КОМИТЕТ ПО ЦЕНАМ ТВЕРСКОЙ ОБЛАСТИ", "РЕШЕНИЕ", "05.12.2024\tг. Тверь\tN 12-э/3", TITLE],
        [
            "Зарегистрировано 9 декабря 2024 г. № 777",
            "КОМИТЕТ ПО ЦЕНАМ ТВЕРСКОЙ ОБЛАСТИ",
            f"ПРИКАЗ от 05.12.2024 N 12-э/3 {TITLE}",
        ],
        ["Выгружено 02.07.2025", "КОМИТЕТ ПО ЦЕНАМ ТВЕРСКОЙ ОБЛАСТИ", "ПРИКАЗ", "05.12.2024", "№ 12-э/3", TITLE],
        ["КОМИТЕТ ПО ЦЕНАМ ТВЕРСКОЙ ОБЛАСТИ", "ПРИКАЗ", TITLE, "от 05.12.2024 № 12-э/3"],
        [
            "КОМИТЕТ ПО ЦЕНАМ ТВЕРСКОЙ ОБЛАСТИ",
            "ПРИКАЗ",
            "05.12.2024 № 12 - э/3",
            TITLE,
            "(в ред. приказа от 01.03.2025 № 9)",
        ],
        [
            "КОМИТЕТ ПО ЦЕНАМ ТВЕРСКОЙ ОБЛАСТИ",
            "ПРИКАЗ",
            "№ 12-э/3 от 05.12.2024",
            *TITLE.replace(" на ", "\nна ").split("\n"),
        ],
    ],
)
def test_the_heading_in_its_usual_shapes(top):
    document = heading(*top, PREAMBLE, "1. Установить тарифы.")
    assert (document.kind, document.number, document.date) == ("decree", "12-э/3", date(2024, 12, 5))
    assert (document.region, document.authority, document.title) == (
        "RU-TVE",
        "КОМИТЕТ ПО ЦЕНАМ ТВЕРСКОЙ ОБЛАСТИ",
        TITLE,
    )


def test_a_line_of_the_bodys_name_may_start_like_a_town():
    name = ["КОМИТЕТ", "ГОСУДАРСТВЕННОГО РЕГУЛИРОВАНИЯ ТАРИФОВ", "ТВЕРСКОЙ ОБЛАСТИ"]
    assert heading(*name, "г. Тверь", "ПРИКАЗ", "от 05.12.2024 № 1", TITLE, PREAMBLE).authority == " ".join(name)


def test_a_law_that_the_preamble_cites_is_not_the_act():
    record = read("\n".join(["ПОСТАНОВЛЕНИЕ", "от ________ № ____", TITLE, PREAMBLE]))
    assert (record.document.number, record.document.date) == (None, None)
    assert {"heading-incomplete", "no-tariffs"} <= codes(record)
    assert record.has_errors


def test_an_annex_gives_what_the_heading_lacks():
    document = heading(
        "ПРИКАЗ", TITLE, PREAMBLE, "Приложение 1", "к приказу службы Липецкой области", "от 05.12.2024 № 44"
    )
    assert (document.kind, document.number, document.date, document.region) == (
        "decree",
        "44",
        date(2024, 12, 5),
        "RU-LIP",
    )


@pytest.mark.parametrize(
    ("sentence", "day"),
    [
        ("Настоящий приказ вступает в силу с 1 января 2025 года.", date(2025, 1, 1)),
        ("Приказ вступает в силу с 01.02.2025.", date(2025, 2, 1)),
        ("Приказ вступает в силу со дня опубликования, но не ранее 1 января 2025 года.", date(2025, 1, 1)),
        ("Приказ вступает в силу со дня его подписания.", date(2024, 12, 5)),
        (
            "Приказ вступает в силу с 10.12.2024 и распространяется на правоотношения, возникшие с 1 июля 2024 года.",
            date(2024, 7, 1),
        ),
        ("Приказ вступает в силу со дня официального опубликования.", None),
        (
            "Приказ вступает в силу по истечении десяти дней, за исключением пункта 1, который вступает в силу "
            "с 01.03.2025.",
            None,
        ),
        ("Приказ вступает в силу после опубликования. Тарифы действуют с 1 января 2025 года.", None),
        ("После опубликования приказ вступает в силу. Тарифы действуют с 1 января 2025 года.", None),
    ],
)
def test_entry_into_force(sentence, day):
    assert heading("ПРИКАЗ", "от 05.12.2024 № 1", TITLE, PREAMBLE, f"2. {sentence}").in_force_from == day


@pytest.mark.parametrize(
    ("title", "kind"),
    [
        ("Об установлении тарифов на питьевую воду", "other"),
        ("О внесении изменений в приказ от 01.01.2024 № 3 «О тарифах на тепловую энергию»", "other"),
        ("Об установлении платы за технологическое присоединение к электрическим сетям", "other"),
        ("Предложение о размере цен (тарифов) на услуги по передаче электрической энергии", "other"),
        ("О проведении субботника", "other"),
        ("Об утверждении Методических указаний по расчету сбытовых надбавок на электрическую энергию", "rules"),
    ],
)
def test_other_subjects_hold_no_rates_and_are_no_error(title, kind):
    record = read(f"ПРИКАЗ\nот 05.12.2024 № 1\n{title}\n\nОдноставочный тариф\tруб./МВт·ч\t1 200,50\n")
    assert (record.document.kind, record.schedules, record.has_errors) == (kind, (), False)
