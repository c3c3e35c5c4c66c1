"""What repeats and second readings may decide, and what they may not."""

from dataclasses import replace

import pytest

from extractor.model.record import Source
from extractor.parsers.parse import parse
from extractor.readers.document import Table
from extractor.readers.text import read_text
from extractor.validate.build import build_record
from tests.decrees.final_price import FinalPrice, stated
from tests.decrees.grid import codes, printed, read

DECREE = FinalPrice.random(3, older=False)


def first(component):
    key = next(key for key in DECREE.rates if key[0] == component)
    return key, printed(DECREE.rates[key])


def rate_at(record, key):
    rates = record.schedules[0].rates
    return next(
        rate for rate in rates if (rate.component, rate.voltage, rate.consumer_group, rate.valid_from) == key[:4]
    )


def misread(text):
    return text[:-1] + ("1" if text[-1] != "1" else "2")


def test_a_clear_majority_decides_and_the_finding_points_at_the_outvoted_print():
    key, text = first("SET")
    record = read(DECREE.text().replace(text, misread(text), 1))
    rate = rate_at(record, key)
    assert (rate.value, rate.status, len(rate.evidence), len(rate.candidates)) == (
        DECREE.rates[key],
        "reconciled",
        11,
        2,
    )
    assert [(one.code, one.severity, one.evidence[0].text) for one in record.findings] == [
        ("readings-disagree", "warning", misread(text))
    ]


def test_one_print_against_another_is_unresolved():
    key, text = first("SET.S")
    record = read(DECREE.text().replace(text, misread(text), 1))
    rate = rate_at(record, key)
    assert (rate.value, rate.status, len(rate.candidates)) == (None, "unresolved", 2)
    assert codes(record, "error") == {"readings-disagree"}


def test_a_required_rate_that_is_nowhere_is_unresolved_not_absent():
    lines = [line for line in DECREE.text().split("\n") if "руб./МВт·мес" not in line]
    record = read("\n".join(lines))
    assert [rate.status for rate in record.schedules[0].rates if rate.component == "SET.S"] == ["unresolved"] * 8
    assert codes(record, "error") == {"rate-missing"}


def test_rows_of_another_annex_whose_heading_is_lost_are_not_counted():
    other = FinalPrice.random(4, older=False, act=DECREE.act)
    record = read(DECREE.text() + other.text().partition("(тарифы указаны без НДС)")[2])
    assert stated(record) == DECREE.rates
    assert "number-unplaced" in codes(record, "error")


def test_a_lone_figure_one_digit_off_a_repeated_one_is_a_warning():
    decree = FinalPrice.random(3, older=False, categories=(1,))
    markups = [printed(value) for key, value in decree.rates.items() if key[0] == "SN.E"]
    text = decree.text().replace(markups[2], markups[0]).replace(markups[4], misread(markups[0]))
    assert "near-repeat" in codes(read(text), "warning")


def as_scan(second_engine):
    document = read_text(DECREE.text("boxes").encode())
    for table in (block for block in document.blocks if isinstance(block, Table)):
        table.rows = [[replace(cell, rivals=second_engine(cell.text)) for cell in row] for row in table.rows]
    return build_record(parse(document), Source(name="scan", sha256="0", format="pdf"))


def test_two_engines_that_agree_make_a_value_read():
    record = as_scan(lambda text: (text.replace(" ", ""),))
    assert stated(record) == DECREE.rates
    assert {rate.status for rate in record.schedules[0].rates} == {"read"}


@pytest.mark.parametrize("rivals", [lambda text: (misread(text),), lambda text: ("",), lambda text: ()])
def test_one_engine_alone_decides_nothing_however_often_it_repeats_itself(rivals):
    key, text = first("SET")
    record = as_scan(lambda seen: rivals(seen) if seen == text else (seen,))
    assert rate_at(record, key).status == "unresolved"
    assert DECREE.rates[key] in rate_at(record, key).candidates
    assert record.has_errors


def test_an_optional_rate_that_is_missing_beside_an_outvoted_figure_is_an_error():
    decree = FinalPrice.random(3, older=True)
    text = "\n".join(line for line in decree.text().split("\n") if "{менее 150 кВт}^{СН,Э2}$\tруб" not in line)
    figure = printed(next(value for key, value in decree.rates.items() if key[0] == "SET"))
    assert (codes(read(text), "error"), "rate-missing" in codes(read(text))) == (set(), True)
    assert codes(read(text.replace(figure, misread(figure), 1)), "error") == {"rate-missing"}
