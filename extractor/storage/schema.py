"""The tables of each format version. A version only adds tables, so an older file is read as it is."""

import hashlib
import sqlite3
from pathlib import Path

from extractor.errors import InputError

BLANK_VERSION = 0
"""The version of a file that has no tables yet."""
_APPLICATION_ID = int.from_bytes(b"TRFS")
_ADDED_IN = {
    1: (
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
    ),
    2: (
        "CREATE INDEX documents_by_source ON documents (source_sha256)",
        # `had_ocr` tells whether OCR was installed when the file was read. `beside` stands for the corrections
        # that were last taken from a file beside it.
        """CREATE TABLE sources (
    sha256 TEXT PRIMARY KEY, name TEXT NOT NULL, had_ocr INTEGER NOT NULL, beside TEXT, data BLOB NOT NULL
)""",
        # What a file's record was before its corrections, for the files that have some.
        "CREATE TABLE uncorrected (sha256 TEXT PRIMARY KEY, record TEXT NOT NULL)",
        # One row for each write, with what it displaced. Revision 0 stands for all that came before.
        """CREATE TABLE journal (
    revision INTEGER PRIMARY KEY, token TEXT NOT NULL, sha256 TEXT, former_record TEXT, former_index TEXT
)""",
    ),
}
VERSION = max(_ADDED_IN)
WITH_SOURCES = 2
"""The first version that keeps the source files and the journal."""


def version_of(connection: sqlite3.Connection, path: Path) -> int:
    application, version, tables = connection.execute(
        "SELECT *, (SELECT count(*) FROM sqlite_master) FROM pragma_application_id, pragma_user_version"
    ).fetchall()[0]
    if not (tables or application or version):
        return BLANK_VERSION
    if application != _APPLICATION_ID:
        raise InputError("this database is not a tariff catalogue", "Give --db another file", str(path))
    if version not in _ADDED_IN:
        cause = f"the catalogue has schema version {version}, which this release does not know"
        raise InputError(cause, "Upgrade tariffs", str(path))
    return int(version)


def upgrade(connection: sqlite3.Connection, path: Path) -> None:
    """Bring a blank or an older file to this version. It is one transaction, so a kill leaves the file as it was."""
    if version_of(connection, path) == VERSION:
        return
    connection.execute("BEGIN IMMEDIATE")
    with connection:
        found = version_of(connection, path)  # Another run may have been quicker.
        for version in range(found + 1, VERSION + 1):
            for statement in _ADDED_IN[version]:
                connection.execute(statement)
            connection.execute(f"PRAGMA user_version = {version}")
        if found < WITH_SOURCES:
            connection.execute("INSERT INTO journal (revision, token) VALUES (0, ?)", (first_token(connection),))


def first_token(connection: sqlite3.Connection) -> str:
    """Stands for the contents of a file that has no journal, and becomes its revision 0 when it gets one."""
    rows = connection.execute("SELECT sha256, release, corrections, errors, rates FROM documents ORDER BY sha256")
    return token_of(*(str(cell) for row in rows for cell in row))


def token_of(*parts: str) -> str:
    return hashlib.sha256("\0".join(parts).encode()).hexdigest()[:16]
