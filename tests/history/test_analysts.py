"""Two days compared, coverage, the workbooks, filters, and doubt in every answer."""

import io
from datetime import date
from decimal import Decimal

import pytest
from python_calamine import CalamineWorkbook

import extractor
from extractor.api.workspace import Workspace
from extractor.batch.rows import RowSource
from extractor.corrections.files import GivenCorrections
from extractor.export.diff_tables import markdown
from extractor.export.flat import COLUMNS, rows_with_findings
from extractor.export.workbooks.differences import diff_workbook
from extractor.export.workbooks.summary import summary_workbook
from extractor.model.household_terms import Threshold
from extractor.model.rate import Rate
from extractor.model.record import Schedule
from tests.history import texts
from tests.history.texts import OF_BASE, UPKEEP, amendment, decree, figures, markup_table, network_table, record

KURSK = "Курской области"
RAISED = UPKEEP.replace("840 400,44", "1 016 884,53")
SEPTEMBER = {"day": "20.08.2024", "force": "вступает в силу с 1 сентября 2024 года"}
ODD_DECIMALS = decree().replace("484,40\t78,21", "484,4047\t78,21")
RURAL = ("rural", "rural_stove", "rural_heating", "rural_stove_heating")
YEAR = {"valid_from": date(2024, 1, 1), "valid_to": date(2024, 12, 31)}


@pytest.fixture
def catalogue_of(load):
    return lambda *documents: Workspace(load(*documents).path)


def sheets(data):
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    rows = {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}
    return {name: [[cell for cell in row if cell != ""] for row in own] for name, own in rows.items()}


def households(night="2150", village=RURAL, threshold=3900):
    def price(value, classes, **more):
        fixed = {"component": "PRICE", "consumer_group": "population", "unit": "RUB/MWh", "status": "read"}
        return Rate(value=Decimal(value), households=classes, **fixed, **YEAR, **more)

    rates = (
        price("5120", ("urban",), tier="range_1"),
        price("7340", ("urban",), tier="range_2"),
        price(night, ("urban",), zones=2, zone="night"),
        price("3580", village),
    )
    ends = (Threshold(tier="range_1", kwh=threshold, **YEAR),)
    schedule = Schedule(annex="1", form="household", vat_included=True, rates=rates, thresholds=ends)
    return record(decree()).model_copy(update={"schedules": (schedule,)})


@pytest.mark.slow
def test_two_days_across_the_new_year_with_amendments_applied(catalogue_of):
    next_year = decree(500, 2025, [network_table(2025, RAISED)])
    catalogue = catalogue_of(decree(), figures("924 440,48", "941 905,72"), next_year, decree(region=KURSK))
    diff = catalogue.diff("31.12.2024", date(2025, 1, 1), region="Орловская")
    [change] = [one for one in diff.changes if (one.component, one.voltage) == ("SET.S", "NN")]
    assert (change.old, change.new, change.percent) == (Decimal("941905.72"), Decimal("1016884.53"), Decimal("7.96"))
    assert (change.region, change.old_set_by.number, change.set_by.number) == ("RU-ORL", "55", "500")
    assert ({one.change for one in diff.changes}, diff.unchanged, diff.findings) == ({"changed"}, 1, ())
    everywhere = catalogue.diff("2024-12-31", "2025-01-01")
    assert {one.change for one in everywhere.changes if one.region == "RU-KRS"} == {"removed"}
    assert [finding.code for finding in everywhere.findings] == ["day-not-covered"]
    with pytest.raises(extractor.NoAnswerError):
        catalogue.diff("2020-01-01", "2021-01-01")


def test_two_days_within_a_period_differ_only_by_the_amendment(catalogue_of):
    diff = catalogue_of(decree(), figures("924 440,48", "941 905,72", **SEPTEMBER)).diff("2024-08-31", "2024-09-01")
    assert ([change.difference for change in diff.changes], diff.unchanged) == ([Decimal("17465.24")], 11)
    [[*_, header, row]] = sheets(diff_workbook(diff)).values()
    assert dict(zip(header, row, strict=True)).items() >= {"Было": 924440.48, "Стало": 941905.72, "%": 1.89}.items()


def test_coverage(catalogue_of):
    late = decree(region=KURSK, force="Настоящий приказ вступает в силу с 1 февраля 2024 года.")
    orphan = figures("1,11", "2,22", number=70).replace("№ 410", "№ 999")
    coverage = catalogue_of(decree(), figures("1,11", "2,22", **SEPTEMBER), late, orphan).coverage(2024)
    regions = {one.region: one for one in coverage.regions}
    [oryol], [kursk] = ([form for form in regions[code].forms if form.acts] for code in ("RU-ORL", "RU-KRS"))
    assert (oryol.state, oryol.sure_days, [*map(str, oryol.doubts)]) == ("in_doubt", 244, ["2024-09-01 to 2024-12-31"])
    assert (kursk.state, kursk.absent_days, [*map(str, kursk.gaps)]) == ("partial", 31, ["2024-01-01 to 2024-01-31"])
    assert [(one.act.number, one.role, one.cited_by[0].number) for one in regions["RU-ORL"].missing] == [
        ("999", "base", "70")
    ]
    assert regions["RU-PNZ"].state == "absent"


@pytest.mark.slow
def test_the_summary_sets_periods_side_by_side_through_acts_and_renames(catalogue_of):
    renaming = amendment(f"В приложении № 2 к {OF_BASE} слова «ООО «Орёлсвет»» заменить словами «АО «Луч»».")
    next_year = decree(500, 2025, [network_table(2025, RAISED)])
    catalogue = catalogue_of(decree(tables=[network_table(), markup_table()]), renaming, next_year)
    rows = sheets(summary_workbook(catalogue.rows()))["Орловская область"]
    upkeep = [row[2:] for row in rows if row[:1] == ["Содержание сетей"]]
    assert [row[3::4] for row in upkeep[:2]] == [[840400.44, 924440.48, 10], [924440.48, 1016884.53, 10]]
    assert ["Уровень напряжения", *["ВН", "СН-I", "СН-II", "НН"] * 3] in rows
    assert ["Акт", "№\xa0410 от 18.12.2023", "№\xa0500 от 18.12.2024"] in rows
    assert ["АО «Луч» (по 30.06.2024: ООО «Орёлсвет»)"] in rows
    assert [412.3, 456.7, 10.77] in [row[2:] for row in rows]


def test_the_summary_hides_neither_doubt_nor_a_rival_act(catalogue_of):
    rival = decree(411, tables=[network_table(upkeep=RAISED)])
    rows = sheets(summary_workbook(catalogue_of(decree(), figures("1,11", "2,22"), rival).rows()))["Орловская область"]
    assert [row[5::4] for row in rows if row[:1] == ["Содержание сетей"]] == [
        [840400.44, "?", "?"],
        [1016884.53, 924440.48, "?"],
    ]
    assert any("под сомнением" in str(row) and "0.txt" in str(row) for row in rows)


def test_a_name_in_the_summary_stays_text():
    [row, *_] = (row for row, _ in rows_with_findings(record(decree(tables=[markup_table()]))))
    [rows] = sheets(summary_workbook([row.model_copy(update={"suppliers": ("=1+1",)})])).values()
    assert ["=1+1"] in rows


@pytest.mark.parametrize(
    ("filters", "values"),
    [
        ({"household": "rural-stove"}, [3580]),
        ({"household": "urban", "tier": "range_2"}, [7340, 2150]),
        ({"zone": "NIGHT", "zones": 2}, [2150]),
        ({"household": ["rural", "urban"], "tier": "range_1"}, [5120, 2150, 3580]),
    ],
)
def test_household_filters(catalogue_of, filters, values):
    assert [rate.value for rate in catalogue_of(households()).rates("2024-08-01", **filters)] == values


def test_a_misspelt_filter_is_refused(catalogue_of):
    for filters in ({"voltag": "NN"}, {"zone": "dusk"}):
        with pytest.raises(extractor.UsageError):
            catalogue_of(decree()).rates("2024-08-01", **filters)


def test_people_see_household_prices_by_the_kwh(catalogue_of, tariffs):
    catalogue = catalogue_of(households())
    printed = tariffs("rates", "--db", catalogue.path, "--on", "2024-08-01", "--household", "rural").stdout
    assert all(part in printed for part in ("PRICE all_rural", " 3.58 ", "руб./кВт·ч"))
    rows = sheets(summary_workbook(catalogue.rows()))["Орловская область"]
    assert rows[rows.index(["Село"]) + 1] == ["без зон суток", "руб./кВт·ч", 3.58]
    assert ["без зон суток", "руб./кВт·ч", 5.12, 7.34] in rows
    assert COLUMNS[-7:] == ("id", "in_doubt", "households", "zones", "zone", "tier", "qualifier")


def test_network_rates_of_households_share_a_row_whatever_their_labels():
    [first, second, *_] = (row for row, _ in rows_with_findings(households()))
    rates = [
        row.model_copy(update={"form": "network", "component": "SET", "consumer_group": f"Население, {row.tier}"})
        for row in (first, second)
    ]
    assert ["Одноставочный тариф", "руб./МВт·ч", 5120, 7340] in sheets(summary_workbook(rates))["Орловская область"]


def test_a_diff_of_households_shows_prices_classes_and_thresholds():
    diff = extractor.diff(households(), households("2370", RURAL[:1], threshold=1200))
    assert [(one.zone, one.difference, one.old_households) for one in diff.changes] == [
        ("night", 220, None),
        (None, 0, RURAL),
    ]
    assert [(one.old, one.new) for one in diff.terms] == [("3900", "1200")]
    assert "| 2.15 | 2.37 | +0.22 | +10.23 | руб./кВт·ч |" in markdown(diff)


def test_a_warning_of_a_document_reaches_every_answer(catalogue_of):
    slipped = record(ODD_DECIMALS, "slipped.txt")
    [code] = {finding.code for finding in slipped.findings if finding.severity == "warning"}
    catalogue = catalogue_of(slipped)
    answers = {
        "rates": [one for rate in catalogue.rates("2024-02-01") for one in rate.findings],
        "history": [one for rate in catalogue.history() for one in rate.findings],
        "list": catalogue.acts()[0].findings,
        "diff of days": catalogue.diff("2024-02-01", "2024-08-01").findings,
        "diff": extractor.diff(record(decree()), slipped).findings,
        "export": [one for _, findings in rows_with_findings(slipped) for one in findings],
    }
    for name, findings in answers.items():
        assert any(one.code == code and "slipped.txt" in one.message and "410" in one.message for one in findings), name
    assert {(row.component, row.voltage) for row in catalogue.rows() if code in row.findings} == {("SET.P", "NN")}


def test_list_names_the_file_of_an_error_and_filters_by_state(catalogue_of):
    cut = record(decree(411).partition("Приложение № 1\n")[0], "cut.txt")
    catalogue = catalogue_of(decree(), figures("924 440,48", "941 905,72"), cut)
    [flagged] = catalogue.acts(state="needs-review")
    assert flagged.findings and all("cut.txt" in finding.message for finding in flagged.findings)
    assert [act.number for act in catalogue.acts(state=["amended", "applied"])] == ["410", "55"]


def test_an_export_of_documents_warns_of_their_amendments(save):
    repealing = decree(500, 2025, clauses=[f"Признать утратившим силу {texts.BASE}."])
    base, amending, later = save("a.txt", decree()), save("b.txt", texts.restatement(RAISED)), save("c.txt", repealing)

    def warned(*paths):
        source = RowSource(extractor.extract, GivenCorrections([]), pytest.fail)
        list(source.rows(paths))
        return [warning.split()[0] for warning in source.unapplied()]

    assert (warned(later), warned(base, amending, later)) == ([], ["b.txt", "c.txt"])


def test_repeated_options(catalogue_of, tariffs):
    db = catalogue_of(decree(), decree(region=KURSK), decree(region="Тульской области")).path
    twice = (
        "--region",
        "ORL",
        "--region",
        "KRS",
        "--voltage",
        "VN",
        "--voltage",
        "NN",
        "--on",
        "1.2.2024",
        "--on",
        "1.8.2024",
    )
    done = tariffs("rates", "--db", db, *twice, "--component", "SET", "--format", "json", "--db", db)
    assert len({(rate["region"], rate["voltage"], rate["half_year"]) for rate in done.json()}) == len(done.json()) == 8
    assert "--db takes one value" in done.stderr


def test_validate_takes_a_folder(save, tariffs):
    for name, text in {"a.txt": decree(), "deep/b.txt": decree().replace("440,48", "4?0,48"), "c.pdf": ""}.items():
        save(f"in/{name}", text)
    done = tariffs("validate", "in", "--format", "json")
    assert (done.returncode, [verdict["valid"] for verdict in done.json()]) == (1, [True, False, False])
