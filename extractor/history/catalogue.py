"""The SQLite catalogue. It holds each file's record as read; amendments are applied when a question is asked."""

import os
import sqlite3
import time
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from datetime import date
from pathlib import Path
from typing import Any, NamedTuple

from pydantic import ValidationError

from extractor.errors import InputError
from extractor.history.acts import ACT_KINDS, Card
from extractor.history.filing import Filing
from extractor.history.names import Citation
from extractor.model.codes import Kind
from extractor.model.period import Period
from extractor.model.record import Record

SCHEMA_VERSION = 1
SIGNATURE = b"SQLite format 3\0"
_APPLICATION_ID = int.from_bytes(b"TRFS")
_BUSY_SECONDS = 60
_SCHEMA = (
    """CREATE TABLE documents (
    sha256 TEXT PRIMARY KEY, kind TEXT NOT NULL, region TEXT, number TEXT, date TEXT,
    errors INTEGER NOT NULL, rates INTEGER NOT NULL, first_day TEXT, last_day TEXT,
    source_sha256 TEXT NOT NULL, release TEXT NOT NULL, corrections TEXT
) WITHOUT ROWID""",
    "CREATE INDEX documents_by_region ON documents (region, last_day)",
    "CREATE INDEX documents_by_number ON documents (number, region)",
    "CREATE INDEX documents_by_kind ON documents (kind, region)",
    "CREATE TABLE records (sha256 TEXT PRIMARY KEY, record TEXT NOT NULL)",
    """CREATE TABLE targets (
    sha256 TEXT NOT NULL, region TEXT, number TEXT NOT NULL, date TEXT, repeal INTEGER NOT NULL
)""",
    "CREATE INDEX targets_by_document ON targets (sha256)",
    "CREATE INDEX targets_by_number ON targets (number, region)",
    f"PRAGMA application_id = {_APPLICATION_ID}",
    f"PRAGMA user_version = {SCHEMA_VERSION}",
)
_CARDS = "SELECT sha256, kind, region, number, date, errors, rates FROM documents"
# The whole year, so that an act with a misread day is found as well.
_CITES = """number = :number AND (:region IS NULL OR region IS NULL OR region = :region)
    AND (:year IS NULL OR date IS NULL OR substr(date, 1, 4) = :year)"""


class Loaded(NamedTuple):
    source_sha256: str
    release: str
    corrections: str | None


class Catalogue:
    def __init__(self, connection: sqlite3.Connection, path: Path) -> None:
        self._connection = connection
        self._path = path

    @contextmanager
    def writing(self) -> Iterator[None]:
        """One transaction. It takes the write lock at once, so that another run waits instead of failing."""
        self._connection.execute("BEGIN IMMEDIATE")
        with self._connection:
            yield

    @contextmanager
    def reading(self) -> Iterator[None]:
        """One snapshot, whatever another run writes meanwhile."""
        self._connection.execute("BEGIN")
        with self._connection:
            yield

    def loaded(self, sha256: str) -> Loaded | None:
        rows = self._rows("SELECT source_sha256, release, corrections FROM documents WHERE sha256 = ?", (sha256,))
        return Loaded(*rows[0]) if rows else None

    def store(self, filing: Filing, release: str, corrections: str | None) -> None:
        sha256, kind, citation, errors, rates = filing.card
        first, last = map(_text, filing.days or (None, None))
        self._connection.execute(
            "INSERT OR REPLACE INTO documents VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            (sha256, str(kind), *_columns(citation), errors, rates, first, last, filing.source, release, corrections),
        )
        self._connection.execute("INSERT OR REPLACE INTO records VALUES (?, ?)", (sha256, filing.record))
        self._connection.execute("DELETE FROM targets WHERE sha256 = ?", (sha256,))
        self._connection.executemany(
            "INSERT INTO targets VALUES (?, ?, ?, ?, ?)",
            [(sha256, *_columns(target), repeal) for target, repeal in filing.targets],
        )

    def record(self, sha256: str) -> Record:
        rows = self._rows("SELECT record FROM records WHERE sha256 = ?", (sha256,))
        try:
            return Record.model_validate_json(rows[0][0] if rows else "")
        except ValidationError:
            cause = f"the record {sha256[:12]} is damaged, or was written by a newer release"
            raise InputError(cause, "Upgrade tariffs, or ingest its file with --force", str(self._path)) from None

    def days(self, sha256: str) -> Period | None:
        """All days for which the file may set a rate."""
        first, last = self._rows("SELECT first_day, last_day FROM documents WHERE sha256 = ?", (sha256,))[0]
        return Period(date.fromisoformat(first), date.fromisoformat(last)) if first else None

    def regions(self) -> list[str | None]:
        return [region for (region,) in self._rows("SELECT DISTINCT region FROM documents ORDER BY region")]

    def cards(
        self, kinds: Iterable[Kind] = Kind, regions: list[str | None] | None = None, days: Period | None = None
    ) -> list[Card]:
        """`days` keeps the files that state a rate for one of them."""
        where = "region IS ?" + (" AND last_day >= ? AND first_day <= ?" if days else "")
        wanted = [str(kind) for kind in kinds]
        # The plus keeps the planner off the index of kinds, unless that is the narrower one.
        where += f" AND {'+' if len(wanted) > 1 else ''}kind IN ({', '.join('?' * len(wanted))})"
        return [
            card
            for region in (self.regions() if regions is None else regions)
            for card in self._cards(where, (region, *map(_text, days or ()), *wanted))
        ]

    def card(self, sha256: str) -> Card:
        return self._cards("sha256 = ?", (sha256,))[0]

    def cited_as(self, citation: Citation) -> list[Card]:
        return [card for card in self._cards(_CITES, _cites(citation)) if card.kind in ACT_KINDS]

    def citing(self, citation: Citation) -> list[tuple[Card, bool]]:
        """The files that change this act, and whether they only repeal."""
        rows = self._rows(f"SELECT sha256, repeal FROM targets WHERE {_CITES}", _cites(citation))
        return [(self.card(sha256), bool(repeal)) for sha256, repeal in rows]

    def targets(self, sha256: str) -> list[tuple[Citation, bool]]:
        rows = self._rows("SELECT region, number, date, repeal FROM targets WHERE sha256 = ?", (sha256,))
        return [(_citation(*row[:3]), bool(row[3])) for row in rows]

    def _cards(self, where: str, parameters: Any) -> list[Card]:
        rows = self._rows(f"{_CARDS} WHERE {where}", parameters)
        return sorted(Card(row[0], Kind(row[1]), _citation(*row[2:5]), *row[5:]) for row in rows)

    def _rows(self, query: str, parameters: Any = ()) -> list[Any]:
        return self._connection.execute(query, parameters).fetchall()


def _text(day: date | None) -> str | None:
    return day.isoformat() if day else None


def _columns(citation: Citation) -> tuple[str | None, ...]:
    return citation.region, citation.number, _text(citation.date)


def _citation(region: str | None, number: str | None, day: str | None) -> Citation:
    return Citation(region, number, date.fromisoformat(day) if day else None)


def _cites(citation: Citation) -> dict[str, str | None]:
    year = f"{citation.date.year:04}" if citation.date else None
    return {"region": citation.region, "number": citation.number, "year": year}


def is_catalogue(path: Path) -> bool:
    try:
        if not path.is_file():
            return False
        with path.open("rb") as stream:
            return stream.read(len(SIGNATURE)) == SIGNATURE
    except OSError:
        return False


@contextmanager
def open_catalogue(path: Path) -> Iterator[Catalogue]:
    """For questions: one snapshot, and nothing is written."""
    if not path.is_file():
        raise InputError("no such catalogue", "Check the path, or make one with `tariffs ingest`", str(path))
    # A log cannot be made in a read-only folder. Where there is none, the file is whole by itself.
    is_frozen = not os.access(path.resolve().parent, os.W_OK) and not Path(f"{path.resolve()}-wal").exists()
    with _connected(path, "immutable=1" if is_frozen else "mode=rw") as connection:
        connection.execute("PRAGMA query_only = ON")
        catalogue = Catalogue(connection, path)
        with catalogue.reading():
            if _is_blank(connection, path):
                raise InputError("the catalogue is empty", "Load documents with `tariffs ingest`", str(path))
            yield catalogue


@contextmanager
def create_catalogue(path: Path) -> Iterator[Catalogue]:
    """For loading: the file is made if it is absent."""
    with _connected(path, "mode=rwc") as connection:
        catalogue = Catalogue(connection, path)
        with catalogue.writing():
            for statement in _SCHEMA if _is_blank(connection, path) else ():
                connection.execute(statement)
        _use_log(connection)
        yield catalogue


def _use_log(connection: sqlite3.Connection) -> None:
    """With a write-ahead log, questions do not wait for a run, and a commit does not wait for the disk."""
    deadline = time.monotonic() + _BUSY_SECONDS
    while True:
        try:
            connection.execute("PRAGMA journal_mode = WAL").fetchall()
            break
        except sqlite3.OperationalError as error:
            # SQLite does not always wait for this lock by itself.
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                raise
            time.sleep(0.05)
    connection.execute("PRAGMA synchronous = NORMAL")


def _is_blank(connection: sqlite3.Connection, path: Path) -> bool:
    application, version, tables = connection.execute(
        "SELECT *, (SELECT count(*) FROM sqlite_master) FROM pragma_application_id, pragma_user_version"
    ).fetchall()[0]
    if not (tables or application or version):
        return True
    if application != _APPLICATION_ID:
        raise InputError("this database is not a tariff catalogue", "Give --db another file", str(path))
    if version != SCHEMA_VERSION:
        cause = f"the catalogue has schema version {version}, which this release does not know"
        raise InputError(cause, "Upgrade tariffs", str(path))
    return False


@contextmanager
def _connected(path: Path, mode: str) -> Iterator[sqlite3.Connection]:
    try:
        uri = f"{path.resolve().as_uri()}?{mode}"
        with closing(sqlite3.connect(uri, uri=True, timeout=_BUSY_SECONDS, isolation_level=None)) as connection:
            yield connection
    except sqlite3.Error as error:
        raise InputError(f"the catalogue cannot be used ({error})", _remedy(error), str(path)) from None


def _remedy(error: sqlite3.Error) -> str:
    code = getattr(error, "sqlite_errorcode", 0) & 0xFF
    if code in (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR):
        return "Free some disk space and run again; what was loaded is kept"
    if code in (sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_CORRUPT):
        return "Check the path, or ingest the documents into a new file"
    if code == sqlite3.SQLITE_BUSY:
        return "Close the program that holds it locked, and run again"
    return "Check that the folder exists and is writable"
