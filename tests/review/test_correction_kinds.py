"""Units, terms, added schedules, prices and dismissals."""

import json
from decimal import Decimal

import pytest

import extractor
from extractor.corrections.parsing import parse_corrections
from extractor.pipeline import corrected, read_bytes
from tests.cli.command import FIXTURES
from tests.decrees.grid import codes
from tests.history import texts
from tests.pricing.lists import Prices, delimited
from tests.review.test_corrections import LOSSES, RECORD, corrected_rates, errors, file_for, with_rate

UNREAD = extractor.extract(FIXTURES / "corrections" / "unread-table.txt")
WHY = {"reason": "why"}


def with_lists(record, **lists):
    """Also checks that a saved record takes its corrections again, and is validated, without a change."""
    once = corrected(record, file_for(record, **lists))
    assert corrected(read_bytes(once.to_json().encode(), "saved.json"), file_for(record, **lists)) == once
    return once


def dismissal(finding):
    return {"code": finding.code, "annex": finding.annex, "message": finding.message} | WHY


@pytest.mark.parametrize(
    ("value", "unit"),
    [("0,08841", "RUB/kWh"), ("8.841", "KOP/KWH"), ("0,08841", "руб./кВт·ч"), ("88.41", "руб./МВт·ч")],
)
def test_a_value_is_typed_in_the_unit_of_the_document(value, unit):
    (rate,) = corrected_rates(with_rate(was="88.14", value=value, unit=unit))
    assert (str(rate.value), rate.unit) == ("88.41", "RUB/MWh")


@pytest.mark.parametrize(("unit", "cause"), [("RUB/kW/month", "SET.P is not stated in"), ("руб./Гкал", "unit")])
def test_a_unit_that_cannot_be_the_rates_is_refused(unit, cause):
    with pytest.raises(extractor.InputError, match=cause):
        with_rate(unit=unit)


def test_two_schedules_swap_payer_and_payee_and_rates_still_name_them_as_read():
    pairs = [{"payer": "А", "payee": "Б"}, {"payer": "Б", "payee": "А"}]
    assumed = extractor.Finding(code="payer-assumed", severity="warning", annex="1", message="Who pays?")
    twins = tuple(RECORD.schedules[0].model_copy(update=pair) for pair in pairs)
    record = RECORD.model_copy(update={"schedules": twins, "findings": (*RECORD.findings, assumed)})
    swaps = [
        {"annex": "1", "schedule": {"payee": was["payee"]}, "was": was, "value": value} | WHY
        for was, value in (pairs, pairs[::-1])
    ]
    rate = LOSSES | {"schedule": {"payee": "Б"}, "value": "88.41"} | WHY
    assert "payer-assumed" in codes(with_lists(record, schedules=swaps[:1]))
    swapped = with_lists(record, schedules=swaps, rates=[rate])
    assert [one.payee for one in swapped.schedules] == ["А", "Б"]
    assert corrected_rates(swapped)[0] in swapped.schedules[0].rates
    assert not {"payer-assumed", "correction-misfit"} & set(codes(swapped))


def test_terms_are_corrected_only_from_what_was_read():
    change = {"annex": "1", "was": {"payee": "В"}, "value": {"payee": "Г"}} | WHY
    assert "correction-misfit" in errors(with_lists(RECORD, schedules=[change]))


def qualified(*labels):
    rows = "".join(f"{texts.one_part_row().replace('тариф', f'тариф {label}')}\n" for label in labels)
    return texts.record(texts.decree(tables=[texts.network_table().replace(texts.one_part_row() + "\n", rows)]))


def test_a_qualifier_is_removed_and_a_rate_is_found_under_either_name():
    record = qualified("ъыж")
    one_part = {"annex": "1", "component": "SET", "valid_from": "2024-01-01", "valid_to": "2024-06-30", "value": "1500"}
    rates = [one_part | WHY | fields for fields in ({"voltage": "VN", "qualifier": "ъыж"}, {"voltage": "SN1"})]
    assert "rate-qualified" in codes(record)
    record = with_lists(record, qualifiers=[{"annex": "1", "was": "ъыж", "value": None} | WHY], rates=rates)
    assert ({rate.qualifier for rate in record.schedules[0].rates}, set(codes(record))) == ({None}, {"corrected"})
    assert len(corrected_rates(record)) == 2


def test_a_qualifier_that_tells_rates_apart_stays():
    record = qualified("", "для теплиц")
    mended = with_lists(record, qualifiers=[{"annex": "1", "was": "для теплиц", "value": None} | WHY])
    assert (mended.schedules, "correction-misfit" in errors(mended)) == (record.schedules, True)


def typed_table(value, **terms):
    added = {"id": "1", "annex": "1", "form": "network", "terms": terms} | WHY
    return {"added_schedules": [added], "rates": [LOSSES | {"schedule": {"added": "1"}, "value": value} | WHY]}


def test_a_table_that_was_not_read_is_added_and_its_finding_dismissed():
    assert (UNREAD.schedules, UNREAD.has_errors) == ((), True)
    dismissed = [dismissal(one) for one in UNREAD.findings if one.code != "no-tariffs"]
    record = with_lists(UNREAD, **typed_table("88.14", vat_included=False), dismissed=dismissed)
    (schedule,) = record.schedules
    assert (schedule.form, schedule.grid, schedule.vat_included) == ("network", "regional", False)
    assert [(rate.value, rate.price_categories) for rate in schedule.rates] == [(Decimal("88.14"), (4, 6))]
    assert errors(record) == []


def test_a_typed_table_that_comes_to_be_read_is_compared_and_not_doubled():
    assert len(with_lists(RECORD, **typed_table("88.14")).schedules) == 1
    assert "correction-misfit" in errors(with_lists(RECORD, **typed_table("88.41")))


def test_an_added_schedule_leaves_the_names_of_the_others_alone():
    lists = typed_table("1.50", suppliers=["ООО «Пример»"])
    lists["rates"].append(LOSSES | {"value": "88.41"} | WHY)
    record = with_lists(RECORD, **lists)
    assert [len(one.rates) for one in record.schedules] == [24, 1]
    assert errors(record) == errors(RECORD)


def test_a_dismissed_check_stays_dismissed_until_its_figure_changes():
    odd = [LOSSES | {"value": "88.145"} | WHY]
    (finding,) = (one for one in with_lists(RECORD, rates=odd).findings if one.code == "precision-odd")
    record = with_lists(RECORD, rates=odd, dismissed=[dismissal(finding)])
    assert "precision-odd" not in codes(record)
    assert f"{finding.message} Dismissed: why" in record.findings[-1].message
    other = [LOSSES | {"value": "88.146"} | WHY]
    assert "precision-odd" in codes(with_lists(RECORD, rates=other, dismissed=[dismissal(finding)]))


def test_dismissing_every_finding_never_hides_a_rate_without_a_value():
    record = corrected(RECORD, file_for(RECORD, dismissed=[dismissal(one) for one in RECORD.findings]))
    assert errors(record) == ["correction-misfit", "rate-missing"]


@pytest.fixture(scope="module")
def smudged_list():
    prices = Prices()
    prices.hourly["up"][4][2] = "1O,5"
    return read_bytes(delimited(prices.sheets(["supply"], [5])["5 ЦК"]).encode(), "list.csv")


def test_an_hourly_and_a_monthly_price_are_corrected(smudged_list):
    assert errors(smudged_list) == ["value-unsure"]
    hour = {"price_category": 5, "charge": "deviation_up", "day": 5, "hour": 3, "was": "unresolved", "value": "10,5"}
    month = {"price_category": 5, "charge": "capacity", "was": "900000.50", "value": "900000.55"}
    assert errors(with_lists(smudged_list, prices=[month | WHY])) == ["value-unsure"]
    record = with_lists(smudged_list, prices=[hour | WHY, month | WHY])
    prices = record.schedules[0].price_list
    (table,), (price,) = ([one for one in own if one.status == "corrected"] for own in (prices.hourly, prices.prices))
    assert (table.values[4][2], price.value, errors(record)) == (Decimal("10.5"), Decimal("900000.55"), [])


@pytest.mark.parametrize("fields", [{"was": "1"}, {"month": "2024-07"}, {"day": 1, "hour": 1}, {"voltage": "NN"}])
def test_a_price_that_is_not_there_or_has_changed_is_an_error(smudged_list, fields):
    change = {"price_category": 5, "charge": "capacity", "value": "5"} | WHY | fields
    record = with_lists(smudged_list, prices=[change])
    assert (record.schedules, "correction-misfit" in errors(record)) == (smudged_list.schedules, True)


def test_a_file_with_no_new_kind_of_entry_is_written_as_version_1_wrote_it():
    fields = json.loads(parse_corrections(file_for(RECORD)).model_dump_json())
    assert list(fields) == ["corrections_version", "source", "document", "rates", "stray_figures"]
