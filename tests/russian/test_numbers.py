from decimal import Decimal

import pytest

from extractor.russian.numbers import fewest_figures, means_no_rate, parse_figure, split_into


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1 862,42", "1862.42"),
        ("1862.42", "1862.42"),
        ("1,862.42", "1862.42"),
        ("1.218.066,52", "1218066.52"),
        ("83,50", "83.50"),
        ("5 030", "5030"),
        ("0", "0"),
        ("-12,5", "-12.5"),
        ("412,46*", "412.46"),
        ("412,46^{2}", "412.46"),
        ("412,46 <1>", "412.46"),
        ("412,46¹", "412.46"),
        ("1 353 201,50».", "1353201.50"),
    ],
)
def test_a_figure_keeps_its_digits(text, value):
    assert str(parse_figure(text)) == value
    assert isinstance(parse_figure(text), Decimal)


@pytest.mark.parametrize(
    "text", ["", "25 20,29", "2520,2З", "1 143 36 3,60", "01.01.2024", "029,11", "1e5", "١٢", "1,2,3"]
)
def test_anything_malformed_is_no_figure(text):
    assert parse_figure(text) is None


@pytest.mark.parametrize("text", ["x", "Х", "-", "—", "х*"])
def test_a_cross_or_a_dash_means_no_rate(text):
    assert means_no_rate(text)


@pytest.mark.parametrize(
    ("text", "count", "cells"),
    [
        ("x 1 634 134,99 708 674,43", 3, ["x", "1 634 134,99", "708 674,43"]),
        ("1 200 1 300", 2, ["1 200", "1 300"]),
        ("120 340 560", 3, ["120", "340", "560"]),
        ("1 200 300", 2, None),
        ("1 200  300", 2, ["1 200", "300"]),
        ("1 862,42 2 520,29", 3, None),
    ],
)
def test_the_column_count_splits_spaced_digits_or_nothing_does(text, count, cells):
    assert split_into(fewest_figures(text), count) == cells
