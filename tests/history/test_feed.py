"""The stable ids, and the feed that keeps another system's copy of the rates."""

import json
import random
import shutil

import pytest

import extractor
from extractor.api.workspace import Workspace
from extractor.history.catalogue import create_catalogue
from extractor.history.filing import Filing
from extractor.model.corrections.file import Corrections
from tests.history import texts
from tests.history.texts import BASE, OF_BASE, UPKEEP, act, amendment, annex, decree, figures, markup_table

RENAME = f"В приложении № 2 к {OF_BASE} слова «ООО «Орёлсвет»» заменить словами «АО «Орёлсвет»»."
WITH_MARKUP = decree(tables=[texts.network_table(), markup_table()])


def ids(rates):
    found = {(rate.form, rate.place.identity): rate.id for rate in rates}
    assert len(set(found.values())) == len(rates)
    return found


def put(path, record):
    """Stores a record as `ingest` would, without a worker process."""
    sha256 = record.source.sha256
    with create_catalogue(path) as store, store.writing():
        store.store(Filing.of(record, sha256), extractor.__version__, None)
    return sha256


@pytest.mark.parametrize(
    "change",
    [
        figures("924 440,48", "941 905,72", force="вступает в силу с 1 сентября 2024 года"),
        texts.restatement(UPKEEP.replace("924 440,48", "941 905,72")),
        amendment(RENAME),
        amendment(
            f"Приложение № 2 к {OF_BASE} изложить в следующей редакции:\n\n«{annex(markup_table('АО «Луч»'), 2)}»."
        ),
        figures("1,11", "2,22"),
    ],
    ids=["figure", "annex", "supplier", "annex of another supplier", "doubt"],
)
@pytest.mark.slow
def test_an_amendment_keeps_the_ids(load, change):
    before, after = load(WITH_MARKUP).rates("2024-10-01"), load(WITH_MARKUP, change).rates("2024-10-01")
    assert [(one.value, one.suppliers) for one in before] != [(one.value, one.suppliers) for one in after]
    assert ids(before) == ids(after)


def test_the_suppliers_of_one_annex_keep_their_own_ids(load):
    def of(*companies):
        first = texts.record(decree(tables=[markup_table(companies[0])]))
        schedules = tuple(first.schedules[0].model_copy(update={"suppliers": (name,)}) for name in companies)
        return first.model_copy(update={"schedules": schedules})

    restating = texts.record(
        amendment(f"Приложение № 1 к {OF_BASE} изложить в следующей редакции:\n\n«{annex(markup_table())}».")
    ).model_copy(update={"schedules": of("ООО «В»", "АО «Б»", "АО «А»").schedules})
    base = of("АО «А»", "АО «Б»", "АО «В»")
    before, after = (
        {rate.suppliers[0]: rate.id for rate in loaded.rates("2024-10-01") if rate.consumer_group == "ge_10mw"}
        for loaded in (load(base), load(base, restating))
    )
    assert after == {"АО «А»": before["АО «А»"], "АО «Б»": before["АО «Б»"], "ООО «В»": before["АО «В»"]}


@pytest.mark.slow
def test_each_period_act_and_region_has_ids_of_its_own(load):
    other = "Курской области"
    loaded = load(decree(), decree(year=2025), decree(region=other))
    rates = extractor.Catalogue(loaded.path).history()
    assert len({rate.id for rate in rates}) == len(rates) == 72
    assert extractor.Catalogue(loaded.path).history(id=rates[5].id) == [rates[5]]


def test_each_kind_of_change(tmp_path):
    catalogue = extractor.Catalogue(tmp_path / "t.db")
    put(catalogue.path, texts.record(decree(), "decree.txt"))
    feed = catalogue.changes()

    def synced():
        nonlocal feed
        feed = catalogue.changes(feed.cursor)
        return [(entry.change, [row.value and str(row.value) for row in entry.rates]) for entry in feed.changes]

    assert [entry.change for entry in feed.changes] == ["added"] * 24
    assert synced() == []
    september = figures("924 440,48", "941 905,72", force="вступает в силу с 1 сентября 2024 года")
    put(catalogue.path, texts.record(september, "september.txt"))
    assert synced() == [("changed", ["924440.48", "941905.72"])]
    put(catalogue.path, texts.record(decree().replace("510 100,11", "510 100,17"), "copy.txt"))
    assert ("in_doubt", [None]) in synced()
    catalogue.remove("copy.txt", "september.txt", "decree.txt")
    assert synced() == [("withdrawn", [])] * 24


def test_a_cursor_that_does_not_fit_is_refused(tmp_path):
    catalogue, backup = extractor.Catalogue(tmp_path / "t.db"), extractor.Catalogue(tmp_path / "backup.db")
    put(catalogue.path, texts.record(decree()))
    shutil.copy(catalogue.path, backup.path)
    put(catalogue.path, texts.record(decree(411)))
    put(backup.path, texts.record(decree(412)))
    cursor = catalogue.changes().cursor
    with pytest.raises(extractor.NoAnswerError, match="another catalogue"):
        backup.changes(cursor)
    with pytest.raises(extractor.NoAnswerError, match=r"release 0\.0\.1"):
        catalogue.changes(cursor.replace(extractor.__version__, "0.0.1"))
    with pytest.raises(extractor.UsageError, match="not a cursor"):
        catalogue.changes("yesterday")


@pytest.fixture(scope="module")
def pool():
    """Acts that amend, repeal, copy and contradict each other, in two regions and in none."""
    repeal = act(
        90,
        "20.11.2024",
        "Об отмене приказа",
        [f"Признать утратившим силу {BASE}."],
        "Приказ вступает в силу с 1 декабря 2024 года.",
    )
    documents = [
        WITH_MARKUP,
        WITH_MARKUP.replace("924 440,48", "924 440,43"),
        decree(411, tables=[texts.network_table(upkeep=UPKEEP.replace("510 100", "515 100"))]),
        decree(region="Курской области"),
        decree(500, year=2025),
        figures(
            "924 440,48", "941 905,72", number=60, day="20.08.2024", force="вступает в силу с 1 сентября 2024 года"
        ),
        figures("1,11", "2,22", number=61),
        texts.restatement(UPKEEP.replace("803 330,36", "812 070,15"), number=62),
        amendment(RENAME, number=63),
        repeal,
    ]
    records = [texts.record(text, f"{index}.txt") for index, text in enumerate(documents)]
    homeless = texts.record(figures("561 110,12", "570 000,00", number=64), "homeless.txt")
    return [*records, homeless.model_copy(update={"document": homeless.document.model_copy(update={"region": None})})]


def corrections(chance, sha256):
    period = {"valid_from": "2024-07-01", "valid_to": "2024-12-31"}
    rate = {"annex": "1", "component": "SET.S", "voltage": chance.choice(["VN", "NN"]), **period, "reason": "checked"}
    entries = chance.choice(
        [
            {},
            {"rates": [rate | {"value": chance.choice(["900000.01", "924440.48", None])}]},
            {"document": [{"field": "region", "value": "RU-KRS", "reason": "checked"}]},
            {"document": [{"field": "number", "value": "410", "reason": "checked"}]},
        ]
    )
    return Corrections.model_validate({"corrections_version": "1", "source": {"sha256": sha256}, **entries})


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.slow
def test_a_consumer_who_applies_the_feed_has_the_export(tmp_path, pool, seed):
    chance, catalogue = random.Random(seed), Workspace(tmp_path / "t.db")
    catalogue.create()
    stored = set()
    # One syncs after every write, and one only now and then.
    consumers = [{"rows": {}, "cursor": None, "odds": odds} for odds in (1, 0.25)]
    for step in range(14):
        record = chance.choice(pool)
        if (sha256 := record.source.sha256) not in stored:
            stored.add(put(catalogue.path, record))
        elif chance.random() < 0.4:
            catalogue.remove(sha256)
            stored.remove(sha256)
        else:
            catalogue.save_corrections(sha256, corrections(chance, sha256), catalogue.document(sha256).tag)
        export = sorted(row.model_dump_json() for row in catalogue.rows())
        for consumer in (one for one in consumers if chance.random() < one["odds"] or step == 13):
            feed, rows = catalogue.changes(consumer["cursor"]), consumer["rows"]
            for entry in feed.changes:
                assert rows.get(entry.id, ()) != entry.rates
                assert entry.change == "in_doubt" or (entry.change == "added") == (entry.id not in rows)
                rows.pop(entry.id, None)
                rows |= {entry.id: entry.rates} if entry.rates else {}
            consumer["cursor"] = feed.cursor
            assert sorted(row.model_dump_json() for own in rows.values() for row in own) == export


def test_the_command_gives_the_rows_of_the_export(load, tariffs):
    db = load(decree(), figures("1,11", "2,22")).path
    done, exported = tariffs("changes", "--db", db), tariffs("export", db, "-o", "-")
    assert (done.returncode, exported.returncode) == (1, 1)
    rows = [row for entry in done.json()["changes"] for row in entry["rates"]]
    assert rows == [json.loads(line) for line in exported.stdout.splitlines()]


def test_the_feed_sees_a_record_that_a_new_release_only_indexes_otherwise(tmp_path):
    catalogue, amending = extractor.Catalogue(tmp_path / "t.db"), texts.record(figures("924 440,48", "941 905,72"))
    put(catalogue.path, texts.record(decree()))
    with create_catalogue(catalogue.path) as store, store.writing():
        store.store(Filing.of(amending, amending.source.sha256)._replace(targets=[]), "0.0.1", None)
    cursor = catalogue.changes().cursor
    put(catalogue.path, amending)
    assert [str(row.value) for entry in catalogue.changes(cursor).changes for row in entry.rates] == ["941905.72"]
