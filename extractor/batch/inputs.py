"""Files, folders and zip archives as a stream of documents. Nothing is unpacked to disk."""

import io
import json
import os
import re
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path, PurePosixPath, PureWindowsPath
from typing import NamedTuple

from extractor import limits
from extractor.corrections.files import file_beside
from extractor.disk import read_file
from extractor.errors import InputError
from extractor.model.corrections import SUFFIX
from extractor.pipeline import is_json
from extractor.storage.signature import is_catalogue, not_a_document

# Hidden files, what Office, Windows and macOS leave about, and SQLite's side files.
_NO_DOCUMENT = re.compile(r"^(?:\.[^.]|~\$|__MACOSX$|thumbs\.db$|desktop\.ini$)|-(?:wal|shm|journal)$", re.IGNORECASE)
_OFFICE_PARTS = {"[content_types].xml", "mimetype", "word/document.xml", "xl/workbook.xml"}
_LARGEST_MANIFEST = 10 * limits.MEGABYTE
_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_UTF8_NAME, _ENCRYPTED = 0x800, 1


class Input(NamedTuple):
    label: str
    """The path, for people."""
    name: str
    data: bytes
    corrections: bytes | None
    """The file that lies beside it."""

    def other_json(self) -> dict[str, object] | None:
        """The fields of sound JSON that is no record, such as a manifest or stray corrections."""
        if (
            len(self.data) > _LARGEST_MANIFEST
            or not is_json(self.data)
            or (b'"schema_version"' in self.data and b'"source"' in self.data)
        ):
            return None
        try:
            fields = json.loads(self.data)
        except (ValueError, RecursionError):
            return None
        fields = fields if isinstance(fields, dict) else {}
        return fields if "corrections_version" in fields or not {"source", "document"} <= fields.keys() else None


class Unreadable(NamedTuple):
    label: str
    error: InputError


class Inputs:
    """The documents of some paths, then the files `held` in memory. `total` grows as archives are opened."""

    def __init__(
        self, paths: Iterable[Path] = (), left_out: Iterable[Path] = (), held: Iterable[Input] = (), held_count: int = 0
    ) -> None:
        others = {path.resolve() for path in left_out}
        self._files = [
            found
            for path in paths
            for found in _files(path)
            if not (others and isinstance(found, str) and Path(found).resolve() in others)
        ]
        self._held = held
        self.total = len(self._files) + held_count
        self._unpacked = 0

    @classmethod
    def of_bytes(cls, files: Iterable[tuple[str, bytes]]) -> "Inputs":
        """Names with contents, as of an upload. `NAME.corrections.json` goes with `NAME`."""
        named = list(files)
        by_name = dict(named)
        held = [
            Input(name, PureWindowsPath(name).name, data, by_name.get(name + SUFFIX))
            for name, data in named
            if not (name.endswith(SUFFIX) and name.removesuffix(SUFFIX) in by_name)
        ]
        return cls(held=held, held_count=len(held))

    def __iter__(self) -> Iterator[Input | Unreadable]:
        for path in self._files:
            if isinstance(path, Unreadable):
                yield path
                continue
            try:
                yield from self._file(path)
            except InputError as error:
                yield Unreadable(_label(path), error)
        for file in self._held:
            try:
                limits.FILE_SIZE.enforce(len(file.data) / limits.MEGABYTE)
                self._unpacked = -len(file.data)
                yield from self._documents_in(file, depth=1)
            except InputError as error:
                yield Unreadable(file.label, error)

    def _documents_in(self, file: Input, depth: int) -> Iterator[Input | Unreadable]:
        if file.data.startswith(_ZIP) and _holds_files(io.BytesIO(file.data)):
            with _zip_errors(), zipfile.ZipFile(io.BytesIO(file.data)) as archive:
                yield from self._members(archive, file.label, depth)
        else:
            yield file

    def _file(self, name: str) -> Iterator[Input | Unreadable]:
        path = Path(name)
        if is_archive(path):
            with _zip_errors(), zipfile.ZipFile(path) as archive:
                self._unpacked = -path.stat().st_size
                yield from self._members(archive, _label(name), 1)
        else:
            beside = file_beside(path)
            yield Input(_label(name), path.name, read_file(path), read_file(beside) if beside else None)

    def _members(self, archive: zipfile.ZipFile, label: str, depth: int) -> Iterator[Input | Unreadable]:
        members = [(_member_name(one), one) for one in archive.infolist() if not one.is_dir()]
        self._unpacked += sum(member.file_size for _, member in members)
        limits.UNPACKED_SIZE.enforce(self._unpacked / limits.MEGABYTE)
        limits.NESTING.enforce(depth)
        by_name = dict(members)
        documents = [
            (name, member)
            for name, member in members
            if not any(map(_NO_DOCUMENT.search, PurePosixPath(name).parts))
            and not (name.endswith(SUFFIX) and name.removesuffix(SUFFIX) in by_name)
        ]
        if not documents:
            raise InputError("the archive holds no document", "Check that it is the right one")
        self.total += len(documents) - 1
        for name, member in sorted(documents, key=lambda one: one[0]):
            try:
                beside = _unpacked(archive, by_name[name + SUFFIX]) if name + SUFFIX in by_name else None
                file = Input(f"{label}/{name}", PurePosixPath(name).name, _unpacked(archive, member), beside)
                yield from self._documents_in(file, depth + 1)
            except InputError as error:
                yield Unreadable(f"{label}/{name}", error)


def _label(path: str) -> str:
    return os.fsencode(path).decode("utf-8", "replace")


def _files(path: Path) -> Iterator[str | Unreadable]:
    if not path.is_dir():
        if is_catalogue(path):
            yield Unreadable(_label(str(path)), not_a_document())
        elif not _is_beside_its_source(path):
            yield str(path)
        return
    errors: list[OSError] = []
    for folder, folders, names in os.walk(path, onerror=errors.append):
        folders[:] = sorted(name for name in folders if not _NO_DOCUMENT.search(name))
        for file in (Path(folder, name) for name in sorted(names) if not _NO_DOCUMENT.search(name)):
            # A pipe would block for ever. A broken link is reported when it is read.
            if (file.is_file() or not file.exists()) and not (is_catalogue(file) or _is_beside_its_source(file)):
                yield str(file)
    for error in errors:
        cause = InputError(f"the folder cannot be listed ({error.strerror})", "Check its permissions")
        yield Unreadable(_label(error.filename), cause)


def _is_beside_its_source(path: Path) -> bool:
    return path.name.endswith(SUFFIX) and Path(str(path).removesuffix(SUFFIX)).is_file()


def is_archive(path: Path) -> bool:
    try:
        if not path.is_file():
            return False
        with path.open("rb") as stream:
            return stream.read(4) in _ZIP and _holds_files(stream)
    except OSError:
        return False


def _holds_files(stream: io.BufferedIOBase) -> bool:
    """Office files are zip archives too. A broken archive is left to the readers, which name the damage."""
    try:
        with _zip_errors(), zipfile.ZipFile(stream) as archive:
            return _OFFICE_PARTS.isdisjoint(name.replace("\\", "/").lower() for name in archive.namelist())
    except InputError:
        return False


def _member_name(member: zipfile.ZipInfo) -> str:
    """Windows writes names in its DOS code page, and macOS in UTF-8, both without saying so."""
    name = member.filename
    if not member.flag_bits & _UTF8_NAME and (raw := name.encode("cp437", "ignore")).decode("cp437") == name:
        try:
            name = raw.decode("utf-8")
        except UnicodeDecodeError:
            readings = (raw.decode(page, "replace") for page in ("cp866", "cp1251"))
            name = max(readings, key=lambda reading: len(re.findall("[А-я№]", reading)))
    return name.replace("\\", "/")


def _unpacked(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    limits.FILE_SIZE.enforce(member.file_size / limits.MEGABYTE)
    if member.flag_bits & _ENCRYPTED:
        raise InputError("it is protected by a password", "Unpack the archive first")
    # Other methods unpack without a bound, whatever size the archive states.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise InputError("it is packed by another method than Deflate", "Unpack the archive first")
    with _zip_errors(), archive.open(member) as stream:
        return stream.read(member.file_size + 1)


@contextmanager
def _zip_errors() -> Iterator[None]:
    try:
        yield
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError, OSError, OverflowError) as error:
        raise InputError(f"the archive is damaged ({error})", "Download or pack it again") from None
