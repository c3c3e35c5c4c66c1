"""Meter profiles and peak hours as people save them."""

from datetime import date, datetime, timedelta

import pytest

from extractor.errors import InputError
from extractor.model.period import Period
from extractor.pricing.tables.meter import MeterUnit, read_meter
from extractor.pricing.tables.peak_hours import read_peak_hours
from tests.pricing.lists import HOURS, consumption, delimited, peak_rows, peaks, profile, workbook

MONTH = Period.of_month(2024, 2)
USED = consumption(MONTH)
HOURLY = [(day, hour, value) for day, values in USED.items() for hour, value in enumerate(values, 1)]
EXPECTED = {(day, hour): value / 1000 for day, hour, value in HOURLY}


def by_days(label=lambda day: f"{day:%d.%m.%Y}", header=HOURS, title="кВт*ч"):
    return [[title], ["Дата", *header], *([label(day), *values] for day, values in USED.items())]


def by_hours(cells, header=("Дата", "Час", "Расход, кВт·ч")):
    return [["Счётчик № 7"], [], header, *([*cells(day, hour), value] for day, hour, value in HOURLY), ["Итого", "", 1]]


def start(day, hour):
    return datetime(day.year, day.month, day.day) + timedelta(hours=hour - 1)


LAYOUTS = {
    "days with totals": profile(USED),
    "hours from 1": by_days(header=range(1, 25)),
    "hours from 0": by_days(lambda day: day.isoformat(), range(24)),
    "no header": by_days(header=[]),
    "day numbers": by_days(lambda day: day.day, title="Февраль 2024 г., кВтч"),
    "spelt dates": by_days(lambda day: f"{day.day} ФЕВРАЛЯ 2024 г."),
    "intervals turned into dates": by_days(header=["0-1", *["01.фев"] * 12, *HOURS[13:]]),
    "row numbers first": [[index, *row] if len(row) > 1 else row for index, row in enumerate(profile(USED))],
    "a row an hour": by_hours(lambda day, hour: (f"{day:%d.%m.%y}", hour)),
    "a row an hour from 0": by_hours(lambda day, hour: (f"{day:%d/%m/%Y}", hour - 1)),
    "a row an interval": by_hours(lambda day, hour: (day.isoformat(), HOURS[hour - 1])),
    "merged days": by_hours(lambda day, hour: (day.isoformat() * (hour == 1), hour)),
    "stamped at the start": by_hours(lambda *at: (start(*at).isoformat(),), ("time", "kWh")),
    "stamped at the end": by_hours(lambda *at: (f"{start(*at) + timedelta(hours=1):%d.%m.%Y %H:%M}",), ("", "кВтч")),
    "ends at midnight": by_hours(lambda day, hour: (day.isoformat(), f"{hour % 24:02}:00")),
    "reactive beside": by_hours(lambda day, hour: (day.isoformat(), hour, 5), ("Дата", "Час", "R+, кварч", "A+, кВтч")),
    "value first": [["кВтч"], *([value, hour, day.isoformat()] for day, hour, value in HOURLY)],
    "as a program writes floats": by_hours(lambda day, hour: (day.isoformat(), f"{hour}.0")),
    "exponents": [row[:1] + [f"{one:.5E}" for one in row[1:]] if row[0][0].isdecimal() else row for row in by_days()],
    "a meter's export": [
        ["№", "P+, кВт", "P-, кВт", "Q+, квар", "Время", "Дата", "Период, мин."],
        *([1, value, 0, 5, f"{hour:02}:00", day.isoformat(), 60] for day, hour, value in HOURLY),
    ],
    "plan beside": by_hours(lambda day, hour: (day.isoformat(), hour, 5), ("Дата", "Час", "План, кВтч", "Факт, кВтч")),
    "watt-hours": [["Вт·ч"], *([day.isoformat(), hour, value * 1000] for day, hour, value in HOURLY)],
    "megawatt-hours": [["МВт·ч"], *([day.isoformat(), hour, value / 1000] for day, hour, value in HOURLY)],
}


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("container", [";", "\t", "xlsx"])
def test_each_layout_gives_the_same_profile(layout, container):
    rows = LAYOUTS[layout]
    data = workbook({"Лист1": rows}) if container == "xlsx" else delimited(rows, container).encode("cp1251")
    meter = read_meter(data, "meter", None, None)
    assert (meter.of_month(MONTH), meter.months, meter.findings) == (EXPECTED, [MONTH], [])


def test_a_workbooks_own_dates_and_a_csv_with_commas():
    rows = by_hours(lambda *at: (start(*at),), ("time", "kWh"))
    assert read_meter(workbook({"1": rows}), "", None, None).of_month(MONTH) == EXPECTED
    assert read_meter(delimited(by_days(), ",").encode("utf-16"), "", None, None).of_month(MONTH) == EXPECTED


def read(rows, unit=None):
    return read_meter(delimited(rows).encode(), "meter.csv", unit, MONTH)


def changed(row, column, value, rows=None):
    rows = [[*cells] for cells in rows or profile(USED)]
    rows[row][column] = value
    return rows


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (changed(4, 3, ""), "no value for 2024-02-02 hour 3"),
        (profile(USED)[:-1], "no value for 2024-02-29 hour 1"),
        (LAYOUTS["a row an hour"][:-2], "no value for 2024-02-29 hour 24"),
        (changed(4, 3, "н/д"), "«н/д» in line 5, column 4, is not a number"),
        (changed(4, 3, "-1"), "is negative"),
        (changed(4, 0, "01.02.2024"), "stands twice"),
        (changed(4, 0, "30.02.2024"), "is not a date"),
        (changed(3, 1, "00:30", LAYOUTS["ends at midnight"]), "half-hourly"),
        ([row[:-1] for row in by_days(header=[])], "has 23 values"),
        (by_hours(lambda day, hour: (day.isoformat(), hour, 5), ("Дата", "Час", "1", "2")), "columns 3, 4"),
        (by_days(title="кВт·ч или МВт·ч"), "--meter-unit"),
        ([["кВтч"], *([day.isoformat(), hour, day.day * 24 + hour] for day, hour, _ in HOURLY)], "only rise"),
        ([["nothing"], ["here"]], "no hourly values"),
    ],
)
def test_a_fault_is_named(rows, words):
    with pytest.raises(InputError) as error:
        read(rows).of_month(MONTH)
    assert words in str(error.value)


def test_a_wrong_total_and_an_assumed_unit_are_said():
    assert [one.code for one in read(changed(4, 25, "1000,5")).findings] == ["meter-total-differs"]
    assert [one.code for one in read(by_days(title="до 10 МВт")).findings] == ["unit-assumed"]
    assert read(by_days(title=""), MeterUnit.MWH).readings[MONTH.start, 1] == USED[MONTH.start][0]


@pytest.mark.parametrize(
    "rows",
    [
        peak_rows(MONTH),
        [["Часы пик"], [], ["дата", "час"], [1, 2], *([day.isoformat(), hour] for day, hour in peaks(MONTH).items())],
        [["День", "Час"], *([day.day, HOURS[hour - 1]] for day, hour in peaks(MONTH).items())],
        [["Дата", "День недели", "Час (0-23)"], *([day.isoformat(), 3, at - 1] for day, at in peaks(MONTH).items())],
        [*peak_rows(MONTH), *peak_rows(Period.of_month(2024, 3))],
    ],
)
def test_peak_hours(rows):
    assert read_peak_hours(delimited(rows).encode("koi8-r"), "", MONTH) == (list(peaks(MONTH).items()), [])


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (changed(2, 1, 0, peak_rows(MONTH)), "line 3 names no peak hour"),
        (changed(2, 1, "10:00", peak_rows(MONTH)), "line 3 names no peak hour"),
        (changed(2, 0, "01.02.2024", peak_rows(MONTH)), "two peak hours"),
        (changed(2, 0, "02.02.2025", peak_rows(MONTH)), "line 3 is not in 2024-02"),
        (changed(2, 0, "0202.2024", peak_rows(MONTH)), "line 3 has an hour but no date"),
        ([[*row, row[1]] for row in peak_rows(MONTH)], "columns 2, 3 all hold hours"),
        ([row * 2 for row in peak_rows(MONTH)], "columns 1, 3 all hold dates"),
        (peak_rows(Period.of_month(2024, 3)), "are for 2024-03, not 2024-02"),
    ],
)
def test_faulty_peak_hours(rows, words):
    with pytest.raises(InputError, match=words):
        read_peak_hours(delimited(rows).encode(), "", MONTH)


def test_the_operators_report_of_peak_hours(shared):
    data = (shared / "prices" / "ats-yaroslavl-2016-01-peak-hours.xls").read_bytes()
    found, findings = read_peak_hours(data, "", Period.of_month(2016, 1))
    assert (len(found), found[0], found[6][1], findings) == (15, (date(2016, 1, 11), 10), 12, [])
