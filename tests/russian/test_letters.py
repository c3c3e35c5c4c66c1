import pytest

from extractor.russian.letters import fold


@pytest.mark.parametrize("outside_the_code_page", ["", "×"])
def test_folding_keeps_the_length_whatever_signs_stand_beside(outside_the_code_page):
    assert fold(f"CH-II „Ёж“ — №\n1{outside_the_code_page}") == f'сн-ii "еж" - № 1{outside_the_code_page}'


def test_every_letter_folds_alike_inside_and_outside_the_code_page():
    letters = bytes(range(256)).decode("cp1251", "ignore")
    assert fold(letters + "İ−") == fold(letters) + "i-"
