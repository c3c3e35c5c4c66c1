import pytest

from extractor.model.regions import REGION_NAMES
from extractor.russian.companies import find_companies, known_spelling
from extractor.russian.letters import close_up, fold
from extractor.russian.regions import find_region


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("ТОМСКОЙ ОБЛАСТИ", "RU-TOM"),
        ("по Омской области", "RU-OMS"),
        ("в Костромской области", "RU-KOS"),
        ("Нижегородскую область", "RU-NIZ"),
        ("Алтайскому краю", "RU-ALT"),
        ("Республики Алтай", "RU-AL"),
        ("Ямало-Ненецкого автономного округа", "RU-YAN"),
        ("в Ненецком автономном округе", "RU-NEN"),
        ("Республики Саха (Якутия)", "RU-SA"),
        ("Сахалинской области", "RU-SAK"),
        ("города Москвы", "RU-MOW"),
        ("г. Москва, комитет Московской области", "RU-MOS"),
        ("Орловской oблacти", "RU-ORL"),
        ("комитет и комиссия", None),
    ],
)
def test_a_region_is_found_in_any_case(text, code):
    assert find_region(fold(text)) == code


def test_every_region_is_found_by_its_name():
    assert len(REGION_NAMES) >= 83
    assert {code: find_region(fold(name)) for code, name in REGION_NAMES.items()} == {
        code: code for code in REGION_NAMES
    }


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("ООО «ЭСК «Образец», АО «Пример-Сеть»", ["ООО «ЭСК «Образец»", "АО «Пример-Сеть»"]),
        ('обществом с ограниченной ответственностью "Проба"', ["ООО «Проба»"]),
        ('ПАО "Сети-Образец" - Акционерное общество "Юг - Север"', ["ПАО «Сети-Образец»", "АО «Юг - Север»"]),
        ("филиал ПАО «Сети» - «Примерэнерго» - ООО «Проба»", ["филиал ПАО «Сети» - «Примерэнерго»", "ООО «Проба»"]),
        ("МУП города Образцова «Электросеть»", ["МУП города Образцова «Электросеть»"]),
        ("OOO «Проба» и МУП Горсеть", ["ООО «Проба»", "МУП Горсеть"]),
    ],
)
def test_companies_get_one_spelling(text, names):
    assert [company.name for company in find_companies(text)] == names


@pytest.mark.parametrize(
    ("seen", "spelling"),
    [
        ("ООО «Гримерэнерго-сбыт»", "ООО «Примерэнергосбыт»"),
        ("АО «Примерэнергосбыт»", "АО «Примерэнергосбыт»"),
        ("ООО «Энергосеть-2»", "ООО «Энергосеть-2»"),
        ("ООО «ТЭК»", "ООО «ТЭК»"),
    ],
)
def test_only_a_slip_becomes_the_known_spelling(seen, spelling):
    assert known_spelling(seen, ["ООО «Примерэнергосбыт»", "ООО «Энергосеть-1»", "ООО «ДЭК»"]) == spelling


def test_letter_spacing_is_closed_up_and_short_words_are_not():
    assert close_up("ПО С Т А Н О В Л Е Н И Е") == "ПОСТАНОВЛЕНИЕ"
    assert close_up("и в то же время") == "и в то же время"
