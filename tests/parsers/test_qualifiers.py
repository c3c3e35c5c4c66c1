"""Words above a figure that no form knows become its qualifier, and the form's own words never do."""

import pytest

from tests.decrees.grid import codes
from tests.decrees.tables import MARKUP, NETWORK, annex, by, rates

HEADER = "№ п/п | Показатель | Единица измерения | Тариф"


def one_row(label, section="Прочие потребители", column="Тариф", title=NETWORK):
    header = HEADER.replace("Тариф", column)
    return annex(title, header, f"1 | {section} |  | ", f"1.1 | {label} | руб./МВт·ч | 2 100,10")


@pytest.mark.parametrize(
    ("label", "qualifier"),
    [
        ("Одноставочный тариф для тепличных хозяйств", "для тепличных хозяйств"),
        ("Одноставочный тариф (только для поселка Дальний)", "только для поселка Дальний"),
        ("Одноставочный тариф в г. Томске", "в г. Томске"),
        ("Одноставочный тариф без учета потерь", "без учета потерь"),
        ("Одноставочный тариф, кроме НН", "кроме НН"),
        ("Одноставочный тариф (ВН, СН-I)", "ВН, СН-I"),
        ("Льготный одноставочный тариф", "Льготный"),
        ("Одноставочный тариф до 100 кВт·ч", "до 100 кВт·ч"),
    ],
)
def test_words_in_a_row(label, qualifier):
    record = one_row(label)
    assert by(record, "qualifier", "voltage") == {(qualifier, None): "2100.1"}
    assert codes(record) == {"rate-qualified"}
    assert not record.has_errors


@pytest.mark.parametrize(
    "where",
    [
        {"section": "Прочие потребители для тепличных хозяйств"},
        {"column": "Тариф для тепличных хозяйств"},
        {"title": f"{NETWORK} для тепличных хозяйств"},
    ],
)
def test_words_in_a_section_a_column_or_a_title(where):
    assert by(one_row("Одноставочный тариф", **where), "qualifier") == {"для тепличных хозяйств": "2100.1"}


@pytest.mark.parametrize("words", ["с коэффициентом 0,93", "(со скидкой 10%)", "(не применяется)"])
def test_words_that_may_change_the_value_are_an_error(words):
    record = one_row(f"Одноставочный тариф {words}")
    assert codes(record, "error") == {"rate-qualified"}
    assert rates(record)[0].qualifier == words.strip("()")


@pytest.mark.parametrize(
    "label",
    [
        "Одноставочный тариф (в том числе дифференцированный по двум и по трем зонам суток)",
        "Одноставочный тариф на услуги по передаче электри- ческой энергии <1>",
        "Одноставочный тариф на услуги по передаче злектрической энергии",
        "Одноставочный тариф (тарифы указываются без учета НДС)",
        "ставка на оплату технологического расхода (потерь) в электрических сетях",
    ],
)
def test_filler_and_misprints_give_none(label):
    assert [rate.qualifier for rate in rates(one_row(label)) if rate.value] == [None]


@pytest.mark.parametrize(
    ("basis", "qualifier"),
    [("величины максимальной мощности", None), ("сезона", "в зависимости от сезона")],
)
def test_a_subgroup_may_depend_on_its_power_and_on_nothing_else(basis, qualifier):
    record = annex(
        MARKUP,
        f"Показатель | Единица измерения | Прочие потребители менее 670 кВт в зависимости от {basis}",
        "Сбытовая надбавка | руб./МВт·ч | 410,10",
    )
    [rate] = rates(record)
    assert (rate.consumer_group, rate.qualifier) == ("lt_670kw", qualifier)


def test_a_title_that_brings_its_rates_into_force_gives_none():
    record = one_row("Одноставочный тариф", title=f"{NETWORK} вводятся в действие")
    assert by(record, "qualifier") == {None: "2100.1"}


def test_a_qualifier_ends_with_its_row_and_its_section():
    record = annex(
        NETWORK,
        HEADER,
        "1 | Прочие потребители поселка Дальний |  | ",
        "1.1 | Одноставочный тариф для теплиц | руб./МВт·ч | 1 100,10",
        "1.2 | Одноставочный тариф | руб./МВт·ч | 1 200,20",
        "2 | Прочие потребители |  | ",
        "2.1 | Одноставочный тариф | руб./МВт·ч | 1 300,30",
    )
    words = {
        value: f"{group} {qualifier}" for (group, qualifier), value in by(record, "consumer_group", "qualifier").items()
    }
    assert [("Дальний" in words[one], "теплиц" in words[one]) for one in ("1100.1", "1200.2", "1300.3")] == [
        (True, True),
        (True, False),
        (False, False),
    ]


def test_sections_that_differ_in_vat_are_schedules_of_their_own():
    record = annex(
        NETWORK,
        HEADER,
        "1 | Прочие потребители (без учета НДС) |  | ",
        "1.1 | Одноставочный тариф | руб./МВт·ч | 2 100,10",
        "2 | Население (с учетом НДС) |  | ",
        "2.1 | Одноставочный тариф | руб./МВт·ч | 1 300,30",
    )
    assert [(one.vat_included, one.rates[0].consumer_group) for one in record.schedules] == [
        (False, None),
        (True, "population"),
    ]


def test_that_households_pay_vat_says_nothing_of_businesses():
    record = annex(
        NETWORK,
        HEADER,
        "1 | Прочие потребители |  | ",
        "1.1 | Одноставочный тариф | руб./МВт·ч | 2 100,10",
        "2 | Население (с учетом НДС) |  | ",
        "2.1 | Одноставочный тариф | руб./МВт·ч | 1 300,30",
    )
    assert [one.vat_included for one in record.schedules] == [None, True]


@pytest.mark.parametrize(
    ("label", "group"), [("для юридических лиц", None), ("для котельных", "Сбытовая надбавка для котельных")]
)
@pytest.mark.parametrize("between", [" | ", " "])
def test_a_group_does_not_leak_into_the_next_row(label, group, between):
    lines = (
        "№ п/п | Наименование | Единица измерения | Сбытовая надбавка",
        "1. | Сбытовая надбавка для населения | руб./кВт·ч | 0,181",
        f"2. | Сбытовая надбавка {label} | руб./кВт·ч | 0,064",
    )
    record = annex(MARKUP, *(line.replace(" | ", between) for line in lines))
    stated = {value: key for key, value in by(record, "consumer_group", "qualifier").items()}
    assert stated == {"181": ("population", None), "64": (None, group and label)}


def test_the_currency_in_a_note_on_vat_is_no_qualifier():
    record = one_row("Одноставочный тариф", section="Прочие потребители (цены указаны в рублях без НДС)")
    assert by(record, "qualifier") == {None: "2100.1"}
    assert record.findings == ()


def test_the_older_markup_form_names_its_groups_at_length_without_narrowing_them():
    losses = (
        "организации, оказывающие услуги по передаче электроэнергии и покупающие ее для компенсации потерь в сетях, "
        "принадлежащих им на праве собственности или на ином законном основании"
    )
    record = annex(
        MARKUP,
        "№ п/п | Группа потребителей | Сбытовая надбавка, руб./кВт·ч",
        f"1 | Тарифная группа «{losses}» | 0,111",
        f"2 | Потребители всех тарифных групп, за исключением групп «население» и «{losses}» | 0,222",
    )
    assert by(record, "consumer_group", "qualifier") == {("grid_losses", None): "111", (None, None): "222"}
