"""Whatever is typed into a clean decree, and wherever, leaves a finding on the rates that it can touch."""

from datetime import date

import pytest

from tests.decrees.final_price import FinalPrice
from tests.decrees.grid import Cell, codes, document, read
from tests.ledger.decree import SLOTS, TABLE, doubts, record

SIDE_TABLE = "Необходимая валовая выручка\n\nНаименование\tГод\tНВВ, тыс. руб.\nООО «Сеймсеть»\t2024\t100 000,50"
IN_A_CLAUSE = ("clause-not-understood", "error", None)
IN_A_NOTE = ("note-not-understood", "error", "1")


def test_the_clean_decree_has_no_finding():
    assert doubts() == set()
    assert [len(schedule.rates) for schedule in record().schedules] == [12, 2]


@pytest.mark.parametrize(
    ("slot", "words"),
    [
        ("clause", "Ко всем ставкам применяется множитель 0,93."),
        ("clause", "Ставки уменьшаются вдвое для религиозных организаций."),
        ("clause", "Для потребителей на уровне НН применяется тариф уровня ВН."),
        ("clause", "Тариф для населения равен тарифу для прочих потребителей."),
        ("clause", "Установить тарифы для населения на уровне тарифов прочих потребителей."),
        ("clause", "Тарифы не применяются к сетевым организациям."),
        ("clause", "В выходные дни плата не взимается."),
        ("clause", "Значения приведены в копейках."),
        ("clause", "Установить, что тарифы второго полугодия применяются с 1 сентября 2024 года."),
        ("clause", "Контроль за исполнением приказа оставляю за собой; тарифы применять с коэффициентом 1,1."),
        ("clause", "Опубликовать настоящий приказ и применять тарифы только зимой."),
        ("clause", "Для котельных, производящих тепловую энергию, тарифы снижаются на 10 %."),
        ("force", "Настоящий приказ вступает в силу с 1 января 2024 года, при этом применяется множитель 0,93."),
        ("force", "Настоящий приказ вступает в силу с 1 января 2024 года, если построена подстанция."),
        ("preamble", "В соответствии с законом, с множителем 0,93 ко всем ставкам, приказываю:"),
        ("above", "Внимание: тарифы снижены на 5 %."),
        ("below_title", "Тарифы применяются с коэффициентом 0,5."),
        ("signature", "Руководитель А.Б. Сидоров\n\nДля теплиц дается скидка."),
    ],
)
def test_a_condition_outside_the_annexes_is_an_error_on_all_rates(slot, words):
    assert IN_A_CLAUSE in doubts(**{slot: words})


@pytest.mark.parametrize(
    ("slot", "words"),
    [
        ("note", "Примечание: тарифы указаны с учетом НДС."),
        ("note", "Примечание: тарифы указаны в коп./кВт·ч."),
        ("note", "Примечание. Тарифы указаны без НДС и подлежат умножению на 1,05 зимой."),
        ("note", "* Только для потребителей г. Железногорска."),
        ("note", "Примечание: НВВ указана справочно, при этом ставки умножаются на 0,9 зимой."),
        ("note", "Для сельских потребителей - минус десять процентов"),
        ("note", "Примечание. Столбцы ВН и НН переставлены."),
        ("table", TABLE + "\nПримечание: зимой применяется коэффициент 0,8\t\t\t\t\t\t"),
        ("note", f"{SIDE_TABLE}\n\n* Зимой тарифы уменьшаются вдвое."),
        ("note", f"{SIDE_TABLE}\n\nЗимой применяется множитель 0,93"),
    ],
)
def test_a_condition_in_an_annex_is_an_error_on_that_annex(slot, words):
    assert {doubt for doubt in doubts(**{slot: words}) if doubt[1] == "error"} == {IN_A_NOTE}


@pytest.mark.parametrize(
    ("typed", "annexes"),
    [
        ({"clause": "Ставки приложения № 2 уменьшаются вдвое."}, {"2"}),
        ({"clause": "Тарифы, установленные пунктом 2, уменьшаются вдвое."}, {"2"}),
        ({"clause": "Тарифы по пункту 1 не действуют с 1 мая 2024 года."}, {"1"}),
        ({"clause": "Ставки приложений № 1 и 2 уменьшаются вдвое."}, {"1", "2"}),
        ({"clause": "Все тарифы, кроме приложения № 2, уменьшаются вдвое."}, {None}),
        ({"note": "* Надбавки приложения № 2 уменьшаются вдвое."}, {"1", "2"}),
        ({"end": "* Надбавки уменьшаются вдвое."}, {"2"}),
        ({"end": "Тарифы настоящего приказа уменьшаются вдвое."}, {None}),
        ({"end": "Приложение № 3\n\nПорядок применения\n\nЗимой ставки удваиваются."}, {None}),
    ],
)
def test_a_finding_names_the_annexes_that_it_can_touch(typed, annexes):
    assert {annex for _, severity, annex in doubts(**typed) if severity == "error"} == annexes


@pytest.mark.parametrize("words", ["не применяется зимой", "действует до 15 мая", "применяется с коэффициентом 0,93"])
@pytest.mark.parametrize(("slot", "label"), [("table", "Одноставочный тариф"), ("caption", "на 2024 год")])
def test_an_order_in_a_label_or_a_title_is_more_than_a_qualifier(slot, label, words):
    found = doubts(**{slot: SLOTS[slot].replace(label, f"{label} ({words})")})
    assert {annex for _, severity, annex in found if severity == "error"} == {"1"}


def test_an_entry_into_force_without_a_year_is_understood():
    assert doubts(force="Настоящий приказ вступает в силу с 1 января.") == set()


def test_a_factor_from_a_day_leaves_the_days_before_it_sure():
    [finding] = record(clause="С 1 июля 2024 года применяется множитель 0,93.").findings
    assert (finding.days_from, finding.days_to) == (date(2024, 7, 1), None)
    [finding] = record(clause="Множитель 0,93 не применяется с 1 июля 2024 года.").findings
    assert (finding.days_from, finding.days_to) == (None, None)


def test_a_finding_quotes_the_unknown_words_and_points_at_their_sentence():
    [finding] = record(force=SLOTS["force"][:-1] + ", при этом применяется множитель 0,93.").findings
    assert "применяется множитель 0,93»" in finding.message
    assert [(one.line, one.text) for one in finding.evidence] == [(15, "при этом применяется множитель 0,93.")]


@pytest.mark.parametrize(
    ("slot", "words", "doubt"),
    [
        ("setting", "Установить тарифы для тепличных хозяйств согласно приложению № 1.", ("clause", "1")),
        ("title", SLOTS["title"] + " для Дальнего района Курской области", ("clause", None)),
        ("note", "* Для населения.", ("note", "1")),
    ],
)
def test_words_that_only_say_whose_rates_they_are_give_a_warning(slot, words, doubt):
    assert doubts(**{slot: words}) == {(f"{doubt[0]}-not-understood", "warning", doubt[1])}


def test_a_note_that_only_limits_the_days_keeps_its_own_code():
    assert doubts(note="<*> Тарифы для прочих потребителей действуют с 01.04.2024.") == {("period-noted", "error", "1")}


@pytest.mark.parametrize("in_table", [True, False])
def test_the_prose_of_the_final_price_form_is_accounted_for(in_table):
    decree = FinalPrice.random(1)
    standard = "Числовые значения рассчитываются гарантирующим поставщиком в отношении расчетного периода (m)"
    for words, expected in ((standard, set()), (standard + " с множителем 0,93 зимой", {"note-not-understood"})):
        row = [Cell(""), Cell(words, 10)]
        blocks = decree.blocks([*decree.rows[:2], row, *decree.rows[2:]]) if in_table else [*decree.blocks(), words]
        assert codes(read(document(blocks))) == expected


FACTORS = "Район\tЗначение\tГод\nСеверный\t0,93\t2024\nЮжный\t1,07\t2024"


@pytest.mark.parametrize(
    "annex",
    [f"Поправки\n\n{FACTORS}", FACTORS, "Индивидуальные тарифы на услуги по передаче электрической энергии"],
)
def test_an_annex_does_not_vanish_because_others_were_read(annex):
    found = doubts(end=f"Приложение № 3\nк приказу от 18.12.2023 № 410\n\n{annex}")
    assert {doubt[2] for doubt in found if doubt[1] == "error"} == {"3"}


@pytest.mark.parametrize(
    "title", ["Тарифы на тепловую энергию", "Необходимая валовая выручка", "Нормативы потребления"]
)
def test_an_annex_whose_title_tells_another_subject_is_set_aside(title):
    annex = f"Приложение № 3\nк приказу от 18.12.2023 № 410\n\n{title}\n\n{FACTORS}\n\n* Применяется с 1 мая 2024 года."
    assert doubts(end=annex) == set()
    assert doubts(end=f"{annex}\n\nСтавки приложения № 1 уменьшаются вдвое.") == {IN_A_NOTE}


@pytest.mark.parametrize("day", ["1 июля 2027 года", "01.07.2027"])
def test_a_day_of_another_year_is_not_the_first_day_of_a_half_year(day):
    assert ("clause-not-understood", "error", "1") in doubts(
        clause=f"Установить с {day} тарифы согласно приложению № 1."
    )


def test_a_legal_sites_copyright_line_is_furniture():
    assert doubts(end="© ООО «НПП «ГАРАНТ-СЕРВИС», 2025. Система выпускается ежедневно") == set()
