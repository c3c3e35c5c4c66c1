"""Files that format version 1 wrote still open whole. The catalogue and the corrections have tests of their own too."""

import json
import sqlite3
from contextlib import closing

import pytest

import extractor
from tests.cli.command import FIXTURES, tariffs

STORED = FIXTURES / "version-1"


def holds(newer, older):
    """A later release may add fields."""
    if isinstance(older, dict):
        return all(key in newer and holds(newer[key], value) for key, value in older.items())
    if isinstance(older, list):
        return len(newer) == len(older) and all(map(holds, newer, older))
    return newer == older


@pytest.mark.parametrize("name", ["decree", "amendment", "corrected", "price-list"])
def test_a_record(name):
    path = STORED / f"{name}.json"
    assert holds(json.loads(extractor.extract(path).to_json()), json.loads(path.read_text("utf-8")))


def test_a_catalogue_answers_and_takes_more(tmp_path):
    with closing(sqlite3.connect(db := tmp_path / "c.db")) as connection:
        connection.executescript((STORED / "catalogue.sql").read_text("utf-8"))
    assert tariffs("ingest", STORED / "price-list.json", "--db", db).returncode == 0
    done = tariffs(
        "rates", "--db", db, "--on", "2024-08-01", "--component", "SET", "--voltage", "NN", "--format", "json"
    )
    assert [rate["value"] for rate in json.loads(done.stdout)] == ["3389.50"]


def test_corrections():
    corrections = STORED / "smudged.corrections.json"
    record = extractor.extract(FIXTURES / "corrections" / "smudged.txt", corrections=corrections)
    assert record.schedules == extractor.extract(STORED / "corrected.json").schedules
