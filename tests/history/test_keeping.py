"""Sources, removal, replacement, corrections, reading again, and who may open the file."""

import os
import sqlite3
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from hashlib import sha256
from pathlib import PurePosixPath, PureWindowsPath

import pytest

import extractor
from extractor.api.workspace import ConflictError, Workspace
from extractor.batch import ingest
from extractor.corrections.parsing import parse_corrections
from extractor.history.catalogue import create_catalogue, open_catalogue
from extractor.history.filing import Filing
from extractor.model.finding import Finding
from extractor.pipeline import read_bytes
from extractor.storage import connection
from tests.cli.command import FIXTURES
from tests.history.test_ingest import corrections_for, zipped
from tests.history.texts import decree, figures

MENDED = decree().replace("924 440,48", "924 440,43")
DAMAGED = decree().replace("924 440,48", "924 4?0,48")


@pytest.fixture
def catalogue(tmp_path):
    return Workspace(tmp_path / "t.db")


def upkeep(catalogue):
    [rate] = catalogue.rates("2024-08-01", component="SET.S", voltage="NN", region="RU-ORL")
    return rate.value and str(rate.value)


def names(catalogue):
    return sorted(entry.name for entry in catalogue.documents())


def version_1(path):
    with closing(sqlite3.connect(path)) as old:
        old.executescript((FIXTURES / "version-1" / "catalogue.sql").read_text("utf-8"))
        old.execute("PRAGMA journal_mode = WAL")
    return path


def dump(path):
    with closing(sqlite3.connect(path)) as opened:
        return opened.execute("PRAGMA user_version").fetchone()[0], set(opened.iterdump())


def test_the_source_is_kept_and_read_again_by_a_new_release(catalogue, save, monkeypatch):
    catalogue.ingest(path := save("a.txt", decree()))
    path.unlink()
    assert catalogue.document("a.txt").data == decree().encode()
    assert catalogue.ingest().new == 0
    monkeypatch.setattr(ingest, "__version__", "99")
    assert catalogue.ingest(save("b.txt", decree(411))).outdated == 1
    again = catalogue.ingest()
    assert (again.new, again.outdated) == (1, 0)
    assert catalogue.ingest(force=True).new == 2


def test_a_file_that_needed_ocr_is_read_again_once_it_is_installed(catalogue, save, monkeypatch):
    def unread_page(data, name, options):
        record = read_bytes(data, name, options)
        return record.model_copy(update={"findings": (Finding(code="needs-ocr", severity="error", message="Page 2"),)})

    monkeypatch.setattr("extractor.batch.worker.read_bytes", unread_page)
    monkeypatch.setattr(ingest, "missing_for_ocr", lambda: "Install it")
    path = save("a.txt", decree())
    assert (catalogue.ingest(path).needs_review, catalogue.ingest(path).unchanged) == (1, 1)
    monkeypatch.setattr(ingest, "missing_for_ocr", lambda: None)
    # A page that is too poor even for OCR is not tried a third time.
    assert (catalogue.ingest(path).needs_review, catalogue.ingest(path).unchanged) == (1, 1)


def test_remove_by_path_name_or_hash(catalogue, save):
    paths = [save(f"{number}.txt", decree(number)) for number in (1, 2, 3, 4)]
    catalogue.ingest(*paths)
    paths[1].unlink()
    renamed = paths[0].rename(paths[0].with_name("renamed.txt"))
    public = extractor.Catalogue(catalogue.path)
    with pytest.raises(extractor.NoAnswerError, match=r"5\.txt: the catalogue has no such file"):
        public.remove("4.txt", "5.txt")
    removal = public.remove(renamed, paths[1], sha256(decree(3).encode()).hexdigest()[:8].upper())
    assert [file.name for file in removal.removed] == ["1.txt", "2.txt", "3.txt"]
    assert names(catalogue) == ["4.txt"]


def test_remove_settles_copies_and_tells_of_orphans(catalogue, save):
    catalogue.ingest(save("a/x.txt", decree()), save("b/x.txt", MENDED), save("y.txt", figures("510 100,11", "1,11")))
    with pytest.raises(extractor.UsageError, match="2 stored files fit"):
        catalogue.remove("x.txt")
    catalogue.remove(sha256(MENDED.encode()).hexdigest())
    assert upkeep(catalogue) == "924440.48"
    assert "base-missing" in [finding.code for finding in catalogue.remove("x.txt").findings]


@pytest.mark.parametrize("is_loaded_first", [False, True])
@pytest.mark.slow
def test_replace_takes_only_the_same_name_and_act(catalogue, save, is_loaded_first):
    save("old/x.txt.corrections.json", corrections_for(decree(), "900000.01"))
    catalogue.ingest(save("old/x.txt", decree()), save("other/x.txt", decree(year=2025)))
    catalogue.ingest(save("kursk/x.txt", decree(region="Курской области")))
    mended = save("new/x.txt", MENDED)
    if is_loaded_first:
        catalogue.ingest(mended)
    summary = catalogue.ingest(mended, replace=True)
    assert [file.sha256 for file in summary.replaced] == [sha256(decree().encode()).hexdigest()]
    assert len(summary.dropped_corrections) == 1 and not summary.has_errors
    assert (upkeep(catalogue), names(catalogue)) == ("924440.43", ["x.txt"] * 3)
    assert catalogue.ingest(save("y.txt", decree()), replace=True).replaced == ()


def test_dropped_corrections_are_listed(catalogue, save):
    path = save("a.txt", decree())
    save("a.txt.corrections.json", corrections_for(decree(), "900000.01"))
    catalogue.ingest(path)
    save("a.txt.corrections.json", corrections_for(decree(), "900000.02"))
    assert catalogue.ingest(path).dropped_corrections == ()
    save("a.txt.corrections.json", corrections_for(decree(), "560000").replace('"NN"', '"VN"'))
    [dropped] = catalogue.ingest(path).dropped_corrections
    assert "NN" in dropped.entry and "900000.02" in dropped.entry
    assert upkeep(catalogue) == "924440.48"


def test_the_second_of_two_people_who_save_is_told(catalogue):
    seen = []
    catalogue.ingest_files([("../in.zip", zipped({"a.txt": DAMAGED}))], on_file=seen.append)
    opened, revision = catalogue.document(seen[0].sha256), catalogue.revision()
    first, second = (parse_corrections(corrections_for(DAMAGED, value).encode()) for value in ("924440.48", "1"))
    saved = catalogue.save_corrections(opened.sha256, first, opened.tag)
    with pytest.raises(ConflictError):
        catalogue.save_corrections(opened.sha256, second, opened.tag)
    assert (upkeep(catalogue), saved.as_read, catalogue.documents(needs_review=True)) == (
        "924440.48",
        opened.record,
        [],
    )
    assert catalogue.revision() != revision
    withdrawn = catalogue.save_corrections(opened.sha256, first.model_copy(update={"rates": ()}), saved.tag)
    assert withdrawn.record == opened.record


def test_a_file_left_in_the_inbox_does_not_undo_a_later_save(catalogue, save):
    path = save("a.txt", decree())
    save("a.txt.corrections.json", corrections_for(decree(), "900000.01"))
    catalogue.ingest(path)
    opened = catalogue.document("a.txt")
    catalogue.save_corrections(
        opened.sha256, parse_corrections(corrections_for(decree(), "900000.02").encode()), opened.tag
    )
    assert (catalogue.ingest(path).unchanged, catalogue.ingest(path, force=True).new) == (1, 1)
    assert upkeep(catalogue) == "900000.02"
    save("a.txt.corrections.json", corrections_for(decree(), "900000.03"))
    assert (catalogue.ingest(path).new, upkeep(catalogue)) == (1, "900000.03")


def test_a_second_run_tells_what_still_needs_review(catalogue, save, tariffs):
    paths = save("a.txt", DAMAGED), save("b.txt", decree(2))
    catalogue.ingest(*paths)
    plain, strict = (tariffs("ingest", *paths, "--db", catalogue.path, *flag) for flag in ((), ("--strict",)))
    assert (plain.returncode, strict.returncode) == (0, 1)
    assert "1 of the unchanged files still needs review" in plain.stdout and "a.txt" in strict.stdout


def test_strict_checks_unchanged_files_against_each_other(catalogue, save):
    paths = save("a.txt", decree()), save("b.txt", MENDED)
    assert [catalogue.ingest(*paths, strict=strict).has_errors for strict in (False, False, True)] == [
        True,
        False,
        True,
    ]


def test_a_catalogue_is_not_taken_for_a_document(catalogue, save):
    catalogue.ingest(save("a.txt", decree()))
    assert "catalogue" in catalogue.ingest(catalogue.path).files[0].cause
    with pytest.raises(extractor.InputError, match=r"t\.db: this is a catalogue"):
        extractor.diff(catalogue.path, catalogue.path)


@pytest.mark.slow
def test_threads_ask_while_another_loads(catalogue, save):
    catalogue.ingest(save("a.txt", decree()))
    others = [save(f"{number}.txt", decree(number, region="Курской области")) for number in range(1, 9)]
    with ThreadPoolExecutor(3) as threads:
        loading = threads.submit(catalogue.ingest, *others)
        assert set(threads.map(upkeep, [catalogue] * 12)) == {"924440.48"}
    assert loading.result().new == 8


def test_version_1_answers_as_it_is_and_migrates_whole(catalogue):
    _, rows = before = dump(version_1(catalogue.path))
    rates, cursor = catalogue.history(), catalogue.changes().cursor
    assert catalogue.document(names(catalogue)[0]).data is None
    assert dump(catalogue.path) == before
    catalogue.create()
    version, migrated = dump(catalogue.path)
    assert version == 2 and migrated > rows
    assert (catalogue.history(), catalogue.changes(cursor).changes) == (rates, ())
    assert catalogue.ingest().outdated <= len(names(catalogue))
    catalogue.ingest(FIXTURES / "history")
    assert all(catalogue.document(name).data for name in ("decree.txt", "amendment.txt"))


def test_a_kill_at_the_end_of_the_migration_leaves_version_1(tmp_path):
    before = dump(db := version_1(tmp_path / "t.db"))
    script = """
import os, pathlib, sys
from extractor.storage import connection, schema
schema.first_token = lambda opened: os._exit(9)
with connection.connected_to_write(path := pathlib.Path(sys.argv[1])) as opened:
    schema.upgrade(opened, path)
"""
    assert subprocess.run([sys.executable, "-c", script, db]).returncode == 9
    assert dump(db) == before
    Workspace(db).create()
    assert dump(db)[0] == 2


@pytest.fixture
def as_guest(monkeypatch):
    """Tests may run as root, whom no permission stops."""
    return lambda: monkeypatch.setattr(connection, "_may_write", lambda path: False)


def test_a_reader_without_write_access_makes_no_file(tmp_path, as_guest):
    db = version_1(tmp_path / "t.db")
    as_guest()
    with open_catalogue(db) as store:
        assert store.regions() == ["RU-ORL"]
        assert list(tmp_path.iterdir()) == [db]
    with pytest.raises(extractor.InputError, match="read-only"):
        extractor.Catalogue(db).remove("decree.txt")


def test_a_reader_without_write_access_sees_a_running_writer(catalogue, save, as_guest):
    catalogue.ingest(save("a.txt", decree()))
    with create_catalogue(catalogue.path) as store:
        with store.writing():
            store.store(Filing.of(read_bytes(figures("924 440,48", "941 905,72").encode(), "b"), "b"), "0", None)
        as_guest()
        assert upkeep(catalogue) == "941905.72"


def test_a_reader_without_write_access_asks_again_after_a_write(catalogue, save, as_guest):
    catalogue.ingest(save("a.txt", decree()))
    as_guest()
    answers = []

    def question(store):
        answers.append(store.regions())
        if len(answers) == 1:
            with closing(sqlite3.connect(catalogue.path)) as writer, writer:
                writer.execute("UPDATE documents SET region = 'RU-KRS', corrections = zeroblob(9999)")
        return answers[-1]

    assert (catalogue._ask(question), len(answers)) == (["RU-KRS"], 2)


@pytest.mark.parametrize(
    ("path", "uri", "is_shared"),
    [
        (PureWindowsPath(r"\\server\share\a b#.db"), "file:////server/share/a%20b%23.db", True),
        (PureWindowsPath(r"\\?\UNC\server\share\t.db"), "file:////server/share/t.db", True),
        (PureWindowsPath(r"\\?\C:\t.db"), "file:///C:/t.db", False),
        (PurePosixPath("/data/t?.db"), "file:///data/t%3F.db", False),
    ],
)
def test_the_uri_of_a_path(path, uri, is_shared):
    assert (connection.file_uri(path), connection.is_on_share(path)) == (uri, is_shared)


def test_a_catalogue_on_a_share_keeps_no_log(catalogue, save, monkeypatch):
    file_uri = connection.file_uri
    monkeypatch.setattr(connection, "is_on_share", lambda path: True)
    if os.name == "posix":
        monkeypatch.setattr(connection, "file_uri", lambda path: file_uri(PurePosixPath(f"/{path}")))
    catalogue.ingest(save("a.txt", decree()))
    assert upkeep(catalogue) == "924440.48"
    with closing(sqlite3.connect(catalogue.path)) as opened:
        assert opened.execute("PRAGMA journal_mode").fetchone() == ("delete",)


def test_a_list_may_stand_for_several_paths(catalogue, save, tmp_path):
    paths = [save(f"{number}.txt", decree(number)) for number in (1, 2)]
    assert catalogue.ingest(tmp_path.glob("*.txt")).new == 2
    assert catalogue.ingest([], force=True).new == 0
    assert len(catalogue.remove(paths).removed) == 2
    with pytest.raises(extractor.UsageError, match="not a cursor"):
        catalogue.changes(since=5)
