"""What a catalogue stores: each file, its record and its corrections. Amendments are applied when it is asked."""

import sqlite3
from collections.abc import Collection, Iterable, Iterator
from contextlib import closing, contextmanager
from datetime import date
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from extractor.errors import InputError
from extractor.history.acts import ACT_KINDS, Card
from extractor.history.filing import Filing
from extractor.history.names import Citation
from extractor.model.codes import Kind
from extractor.model.period import Period
from extractor.model.record import Record
from extractor.storage import schema
from extractor.storage.connection import connected_to_read, connected_to_write, use_log
from extractor.storage.files import Files
from extractor.storage.journal import Journal, Revision

_CARDS = "SELECT sha256, kind, region, number, date, errors, rates FROM documents"
# The whole year, so that an act with a misread day is found as well.
_CITES = """number = :number AND (:region IS NULL OR region IS NULL OR region = :region)
    AND (:year IS NULL OR date IS NULL OR substr(date, 1, 4) = :year)"""


class Store:
    """The records, and the index by which an act finds its copies and its amendments."""

    def __init__(self, connection: sqlite3.Connection, path: Path, version: int = schema.VERSION) -> None:
        self._connection = connection
        self._path = path
        self.files = Files(connection, version)
        self.journal = Journal(connection, version)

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

    def store(self, filing: Filing, release: str, corrections: str | None) -> None:
        sha256, kind, citation, errors, rates = filing.card
        first, last = map(_text, filing.days or (None, None))
        row = sha256, str(kind), *_columns(citation), errors, rates, first, last, filing.source
        with self.journal.noting(sha256):
            self._connection.execute(
                "INSERT OR REPLACE INTO documents VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                (*row, release, corrections),
            )
            self._connection.execute("INSERT OR REPLACE INTO records VALUES (?, ?)", (sha256, filing.record))
            self._connection.execute("DELETE FROM targets WHERE sha256 = ?", (sha256,))
            self._connection.executemany(
                "INSERT INTO targets VALUES (?, ?, ?, ?, ?)",
                [(sha256, *_columns(target), repeal) for target, repeal in filing.targets],
            )

    def remove(self, sha256: str) -> None:
        with self.journal.noting(sha256):
            for table in ("documents", "records", "targets", "sources", "uncorrected"):
                self._connection.execute(f"DELETE FROM {table} WHERE sha256 = ?", (sha256,))

    def record(self, sha256: str) -> Record:
        rows = self._rows("SELECT sha256, record FROM records WHERE sha256 = ?", (sha256,))
        return self.parsed(rows[0][1] if rows else "", sha256)

    def parsed(self, record: str, sha256: str) -> Record:
        try:
            return Record.model_validate_json(record)
        except ValidationError:
            cause = f"the record {sha256[:12]} is damaged, or was written by a newer release"
            raise InputError(cause, "Upgrade tariffs, or ingest its file with --force", str(self._path)) from None

    def days(self, sha256: str) -> Period | None:
        """All days for which the file may set a rate."""
        _, first, last = self._rows("SELECT sha256, first_day, last_day FROM documents WHERE sha256 = ?", (sha256,))[0]
        return Period(date.fromisoformat(first), date.fromisoformat(last)) if first else None

    def regions(self) -> list[str | None]:
        rows = self._rows("SELECT DISTINCT NULL, region FROM documents")
        return sorted({region for _, region in rows}, key=lambda region: region or "")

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

    def find_card(self, sha256: str) -> Card | None:
        return next(iter(self._cards("sha256 = ?", (sha256,))), None)

    def cited_as(self, citation: Citation) -> list[Card]:
        return [card for card in self._cards(_CITES, _cites(citation)) if card.kind in ACT_KINDS]

    def citing(self, citation: Citation) -> list[tuple[Card, bool]]:
        """The files that change this act, and whether they only repeal."""
        rows = self._rows(f"SELECT sha256, repeal FROM targets WHERE {_CITES}", _cites(citation))
        return [(self.card(sha256), bool(repeal)) for sha256, repeal in rows]

    def numbered(self, numbers: Collection[str], region: str | None, day: date | None) -> list[Card]:
        """The files of any kind that bear one of these numbers, and this date if one is given."""
        return self._cards(*_among(numbers, region, day))

    def citing_numbers(
        self, numbers: Collection[str], region: str | None, day: date | None
    ) -> list[tuple[str, Citation, bool]]:
        """The hashes of the files that change such an act, each with its citation and whether it only repeals."""
        where, parameters = _among(numbers, region, day)
        rows = self._rows(f"SELECT sha256, region, number, date, repeal FROM targets WHERE {where}", parameters)
        return [(row[0], _citation(*row[1:4]), bool(row[4])) for row in rows]

    def targets(self, sha256: str) -> list[tuple[Citation, bool]]:
        rows = self._rows("SELECT sha256, region, number, date, repeal FROM targets WHERE sha256 = ?", (sha256,))
        return [(_citation(*row[1:4]), bool(row[4])) for row in rows]

    @contextmanager
    def as_of(self, revision: Revision) -> Iterator["EarlierStore"]:
        with closing(sqlite3.connect(":memory:", isolation_level=None)) as memory:
            schema.upgrade(memory, self._path)
            touched = self.journal.restore(revision, memory)
            yield EarlierStore(self, Store(memory, self._path), touched)

    def _cards(self, where: str, parameters: Any) -> list[Card]:
        rows = self._rows(f"{_CARDS} WHERE {where}", parameters)
        return sorted(Card(row[0], Kind(row[1]), _citation(*row[2:5]), *row[5:]) for row in rows)

    def _rows(self, query: str, parameters: Any = ()) -> list[Any]:
        """Each query gives the file's hash first, by which `EarlierStore` tells the rows that it must hide."""
        return self._connection.execute(query, parameters).fetchall()


class EarlierStore(Store):
    """The store as it was: for each file that was written since, it answers from the displaced record."""

    def __init__(self, present: Store, former: Store, touched: set[str]) -> None:
        super().__init__(present._connection, present._path)
        self._former = former
        self.touched = touched

    def _rows(self, query: str, parameters: Any = ()) -> list[Any]:
        kept = [row for row in super()._rows(query, parameters) if row[0] not in self.touched]
        return kept + self._former._rows(query, parameters)


def _text(day: date | None) -> str | None:
    return day.isoformat() if day else None


def _columns(citation: Citation) -> tuple[str | None, ...]:
    return citation.region, citation.number, _text(citation.date)


def _citation(region: str | None, number: str | None, day: str | None) -> Citation:
    return Citation(region, number, date.fromisoformat(day) if day else None)


def _among(numbers: Collection[str], region: str | None, day: date | None) -> tuple[str, list[str | None]]:
    marks = ", ".join("?" * len(numbers))
    if region is None:
        where, parameters = f"number IN ({marks})", [*numbers]
    else:
        # As two branches, each is a look-up in the index of numbers and regions.
        where = f"(number IN ({marks}) AND region = ? OR number IN ({marks}) AND region IS NULL)"
        parameters = [*numbers, region, *numbers]
    return f"{where} AND (? IS NULL OR date = ?)", [*parameters, _text(day), _text(day)]


def _cites(citation: Citation) -> dict[str, str | None]:
    year = f"{citation.date.year:04}" if citation.date else None
    return {"region": citation.region, "number": citation.number, "year": year}


@contextmanager
def open_catalogue(path: Path) -> Iterator[Store]:
    """For questions: one snapshot. Nothing is written, so a file of an older format stays as it is."""
    with connected_to_read(path) as connection:
        if (version := schema.version_of(connection, path)) == schema.BLANK_VERSION:
            raise InputError("the catalogue is empty", "Load documents with `tariffs ingest`", str(path))
        yield Store(connection, path, version)


@contextmanager
def create_catalogue(path: Path) -> Iterator[Store]:
    """For loading: the file is made if it is absent, and brought to this format if it is older."""
    with connected_to_write(path) as connection:
        schema.upgrade(connection, path)
        use_log(connection, path)
        yield Store(connection, path)
