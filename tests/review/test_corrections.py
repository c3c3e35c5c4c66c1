import hashlib
import json
import shutil
from decimal import Decimal

import pytest

import extractor
from extractor.corrections.parsing import parse_corrections
from extractor.export.review.entries import Entries, place_fields
from extractor.model.corrections.schedules import ScheduleChoice
from extractor.pipeline import corrected
from tests.cli import command
from tests.cli.command import FIXTURES
from tests.cli.in_process import tariffs
from tests.decrees.final_price import stated
from tests.decrees.grid import codes, read
from tests.parsers.test_final_price_damage import any_damage, damaged
from tests.test_schemas import validator

SAMPLE = FIXTURES / "version-1" / "smudged.corrections.json"
TEXT = SAMPLE.read_text("utf-8")
RECORD = extractor.extract(FIXTURES / "corrections" / "smudged.txt")
LOSSES = {"annex": "1", "component": "SET.P", "voltage": "VN", "valid_from": "2025-01-01", "valid_to": "2025-06-30"}


def file_for(record, **lists):
    return json.dumps({"corrections_version": "1", "source": {"sha256": record.source.sha256}, **lists}).encode()


def with_rate(record=RECORD, **fields):
    return corrected(record, file_for(record, rates=[LOSSES | {"value": "88.41", "reason": "why"} | fields]))


def corrected_rates(record):
    return [rate for schedule in record.schedules for rate in schedule.rates if rate.status == "corrected"]


def errors(record):
    return sorted(finding.code for finding in record.findings if finding.severity == "error")


def test_a_file_of_version_1_still_settles_its_document(smudged):
    validator("corrections").validate(json.loads(TEXT))
    assert errors(RECORD) == ["number-unplaced", "rate-missing", "value-unsure"]
    record = extractor.extract(smudged, corrections=SAMPLE)
    assert {finding.code for finding in record.findings} == {"corrected"}
    assert record.document.region == "RU-ORL"
    smudge, gap = corrected_rates(record)
    assert (smudge.value, gap.value) == (Decimal("2104.75"), Decimal("1103107.85"))
    assert (smudge.correction.read_status, smudge.evidence[0].text) == ("unresolved", "2 1О4,75")
    validator("record").validate(json.loads(record.to_json()))
    assert corrected(record, SAMPLE.read_bytes()) == record


@pytest.mark.parametrize(
    ("left_out", "error"),
    [(("rates", 0), "value-unsure"), (("rates", 1), "rate-missing"), (("stray_figures", 0), "number-unplaced")],
)
def test_an_error_about_something_else_stays(left_out, error):
    fields = json.loads(TEXT)
    del fields[left_out[0]][left_out[1]]
    assert errors(corrected(RECORD, json.dumps(fields).encode())) == [error]


@pytest.mark.slow
def test_the_true_values_settle_any_damaged_decree():
    settled = 0
    for seed in range(80):
        decree, text = damaged(seed, any_damage)
        if not (record := read(text)).has_errors:
            continue
        rates = []
        for rate in (rate for rate in record.schedules[0].rates if rate.value is None):
            true = decree.rates[
                rate.component, rate.voltage, rate.consumer_group, rate.valid_from, rate.price_categories
            ]
            rates.append(
                Entries(record, None).schedules[0] | place_fields(rate.place) | {"value": str(true), "reason": "why"}
            )
        record = corrected(record, file_for(record, rates=rates))
        assert stated(record).items() <= decree.rates.items(), seed
        assert errors(record) == [] or stated(record) != decree.rates, seed
        settled += not record.has_errors
    assert settled >= 5


def test_a_wrong_rate_keeps_what_was_read_through_a_second_correction():
    (rate,) = corrected_rates(with_rate(with_rate(was="88.14"), was="88.14", value="88.42"))
    assert (rate.value, rate.correction.read_value) == (Decimal("88.42"), Decimal("88.14"))
    assert (rate.correction.read_status, rate.evidence[0].text) == ("read", "88,14")


def test_a_rate_is_added_and_one_is_struck_out():
    (added,) = corrected_rates(with_rate(voltage="VN1", was="missing"))
    assert (added.price_categories, added.half_year, added.correction.read_status) == ((4, 6), 1, None)
    struck = with_rate(was="88.14", value=None)
    assert len(struck.schedules[0].rates) == len(RECORD.schedules[0].rates) - 1
    assert "the reading was 88.14" in struck.findings[-1].message
    assert with_rate(struck, was="88.14", value=None) == struck


def test_a_corrected_value_is_checked_like_any_other():
    assert "size-implausible" in codes(with_rate(value="88140"))
    assert "period-overlap" in errors(with_rate(valid_to="2025-12-31", was="missing"))


def test_a_reading_that_has_come_to_agree_is_no_conflict():
    assert errors(with_rate(was="unresolved", value="88.14")) == errors(RECORD)


@pytest.mark.parametrize(
    ("fields", "why"),
    [
        ({"was": "88.15"}, "when the rate was 88.15, and now it is 88.14"),
        ({"was": "missing"}, "now it is 88.14"),
        ({"annex": "2"}, "no such schedule"),
        ({"voltage": "VN1"}, "no such rate"),
        ({"voltage": "VN1", "was": "88.14", "value": None}, "no such rate"),
    ],
)
def test_a_correction_that_does_not_fit_is_an_error(fields, why):
    record = with_rate(**fields)
    assert record.schedules == RECORD.schedules
    assert [why in one.message for one in record.findings if one.code == "correction-misfit"] == [True]


def test_the_heading_is_corrected_only_from_what_was_read():
    changes = [
        {"field": "date", "was": "27.11.2024", "value": "28 ноября 2024 г.", "reason": "why"},
        {"field": "number", "was": "417", "value": "419", "reason": "why"},
    ]
    record = corrected(RECORD, file_for(RECORD, document=changes))
    assert (str(record.document.date), record.document.number) == ("2024-11-28", "418")
    assert "correction-misfit" in errors(record)


def test_each_schedule_of_an_annex_has_a_name_of_its_own():
    twins = [RECORD.schedules[0].model_copy(update={"payee": payee}) for payee in ("А", "Б", "Б")]
    record = RECORD.model_copy(update={"schedules": tuple(twins)})
    names = [fields["schedule"] for fields in Entries(record, None).schedules]
    assert [ScheduleChoice(**name).among(record.schedules, "1") for name in names] == [[0], [1], [2]]
    assert "correction-misfit" in errors(with_rate(record))
    assert [len(one.rates) for one in with_rate(record, schedule=names[2], value=None).schedules] == [24, 24, 23]


@pytest.mark.parametrize(
    "data",
    [
        *(TEXT.replace("\n", "\r\n").encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "cp1251")),
        *(
            TEXT.replace(old, new).encode()
            for old, new in [
                ('"2104.75"', '"2\u00a0104,75"'),
                ('"2104.75"', "2104.75"),
                ('"annex": "1"', '"Annex": 1'),
                ("2025-06-30", "30.06.2025"),
                ("2025-06-30", "30/06/2025"),
                ("2025-06-30", "2025/06/30"),
                ("2025-06-30", "30 июня 2025 г."),
                ('"SET.S"', '" set.s"'),
                ("RU-ORL", "ru-orl"),
                ("RU-ORL", "Орловская область"),
                ("6d83fbc2f", "6D83FBC2F"),
            ]
        ),
    ],
    ids=range(15),
)
def test_files_as_people_save_them(data):
    assert parse_corrections(data) == parse_corrections(TEXT.encode())


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"2104.75"', "2104,75", "not well-formed JSON.*line 14"),
        ('"2104.75"', '"NaN"', "'NaN' as a value"),
        ('"2104.75"', "NaN", r"rates\.0\.value"),
        ("2025-06-30", "01/06/2025", "two ways"),
        ("2025-06-30", "31.06.2025", "'31.06.2025' as a date"),
        ("2025-06-30", "1735689600", "as a date"),
        ("2025-06-30", "2024-06-30", "valid_to is before"),
        ("Буква О вместо нуля", " ", r"rates\.0\.reason"),
        ('"voltage"', '"votage"', "votage"),
        ('"was": null', '"value": "RU-KLU"', "same name twice"),
        ("RU-ORL", "RU-XYZ", "RU-XYZ"),
        ('version": "1"', 'version": "2"', "version '2'"),
        ("corrections_version", "version", "not a corrections file"),
    ],
)
def test_a_faulty_file_is_refused_with_its_cause(old, new, cause):
    with pytest.raises(extractor.InputError, match=cause):
        parse_corrections(TEXT.replace(old, new).encode())


def test_the_commands_find_the_file_beside_the_source_and_leave_both_alone(smudged, tmp_path):
    assert tariffs("extract", smudged, "-o", tmp_path / "saved.json").returncode == 1
    beside = shutil.copy(SAMPLE, f"{smudged}.corrections.json")
    assert tariffs("validate", smudged, tmp_path / "saved.json").returncode == 0
    assert tariffs("extract", smudged, "-o", beside).returncode == 2
    assert tariffs("report", smudged, "-o", smudged).returncode == 2
    assert hashlib.sha256(smudged.read_bytes()).hexdigest() == RECORD.source.sha256


@pytest.mark.slow
def test_standard_input_takes_the_option(smudged):
    done = command.tariffs("extract", "-", "--corrections", SAMPLE, stdin=smudged.read_bytes())
    assert (done.returncode, done.stdout.count('"status": "corrected"')) == (0, 2)


def test_corrections_for_another_file_are_never_applied_or_dropped(smudged):
    smudged.write_bytes(smudged.read_bytes() + b"\n")
    done = tariffs("extract", smudged, "--corrections", SAMPLE)
    assert (done.returncode, done.stdout) == (3, "")
    assert "made for another file" in done.stderr
    shutil.copy(SAMPLE, f"{smudged}.corrections.json")
    record = extractor.extract(smudged)
    assert "correction-misfit" in errors(record)
    assert corrected_rates(record) == []


def test_corrections_survive_a_new_ingest(smudged, tmp_path):
    def rate():
        question = ("--on", "2025-03-01", "--component", "SET", "--voltage", "SN1", "--format", "json")
        (found,) = json.loads(tariffs("rates", "--db", tmp_path / "db", *question).stdout)
        return found["value"], found["status"]

    assert tariffs("ingest", smudged, "--db", tmp_path / "db").returncode == 1
    assert tariffs("ingest", smudged, "--db", tmp_path / "db", "--corrections", SAMPLE).returncode == 0
    assert rate() == ("2104.75", "corrected")
    assert tariffs("ingest", smudged, "--db", tmp_path / "db").returncode == 0
    assert rate() == ("2104.75", "corrected")
