"""Files that were stored beside catalogues of format version 2 still open whole."""

import json
import sqlite3
from contextlib import closing

import pytest

import extractor
from extractor.api.workspace import Workspace
from extractor.corrections.files import read_corrections
from tests.cli.command import FIXTURES
from tests.test_version_1 import holds

STORED = FIXTURES / "version-2"
TABLE = FIXTURES / "corrections" / "unread-table.txt"
CORRECTIONS = STORED / "unread-table.corrections.json"


@pytest.mark.parametrize("name", ["household", "retail", "corrected"])
def test_a_record(name):
    path = STORED / f"{name}.json"
    assert holds(json.loads(extractor.extract(path).to_json()), json.loads(path.read_text("utf-8")))


def test_corrections():
    record = extractor.extract(TABLE, corrections=CORRECTIONS)
    assert record.schedules == extractor.extract(STORED / "corrected.json").schedules


def test_a_catalogue_keeps_its_rates_sources_corrections_and_journal(tmp_path):
    catalogue = Workspace(tmp_path / "c.db")
    with closing(sqlite3.connect(catalogue.path)) as connection:
        connection.executescript((STORED / "catalogue.sql").read_text("utf-8"))
        [(token,)] = connection.execute("SELECT token FROM journal WHERE revision = 3")
    catalogue.create()
    rates = catalogue.rates(["2024-08-01", "2025-02-01"], component="SET", voltage="NN")
    assert [str(rate.value) for rate in rates] == ["3389.50", "3877.06"]
    # Other systems keep these ids.
    assert [rate.id for rate in rates] == ["ddb2237c07e1b09909b3", "87cedc3dddab37b52f4b"]
    table = catalogue.document(TABLE.name)
    assert (table.data, table.corrections) == (TABLE.read_bytes(), read_corrections(CORRECTIONS))
    assert table.as_read.has_errors
    corrected = catalogue.changes(f"{extractor.__version__}-3-{token}").changes
    assert {row.source for entry in corrected for row in entry.rates} == {TABLE.name}
