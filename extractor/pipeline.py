"""Take one document from its bytes to a `Document`, then to readings, and then to a record."""

import codecs
import gc
import hashlib
import json
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from pydantic import ValidationError

from extractor.corrections.files import GivenCorrections
from extractor.disk import read_file
from extractor.errors import InputError, UsageError, naming
from extractor.model.finding import Finding
from extractor.model.record import Record, Source
from extractor.parsers.parse import parse
from extractor.readers.decoding import decode
from extractor.readers.document import Document, Engine, ReadOptions
from extractor.readers.read import read_document
from extractor.storage.signature import SIGNATURE, is_catalogue, not_a_document
from extractor.validate.build import build_record, checked

if TYPE_CHECKING:
    from extractor.model.corrections.file import Corrections

_OBJECTS_A_COLLECTION = 50_000
_DEFAULT_OPTIONS = ReadOptions()
_OPENS_AN_OBJECT = r'\{\s*["}]'
_OPENS_A_LIST_OF_OBJECTS = r"\[\s*\{"
# «{"source": …», «[{…», or any text with a record's key in it. Not «{\rtf1» or «[1] Тарифы».
_JSON_START = re.compile(rf'\s*(?:{_OPENS_AN_OBJECT}|{_OPENS_A_LIST_OF_OBJECTS})|(?s:.*)"schema_version":')


def extract(
    path: str | os.PathLike[str], *, engine: str = "auto", corrections: str | os.PathLike[str] | None = None
) -> Record:
    """Read a document, or open a saved record. Raises `InputError` if the file cannot be read.

    `corrections` names a corrections file. Without it, the one beside the document is applied, if there is one.
    """
    if engine not in list(Engine):
        raise UsageError(f"there is no PDF engine {engine!r}", f"Choose one of {', '.join(Engine)}")
    given = GivenCorrections([] if corrections is None else [Path(corrections)])
    record = read_path(Path(path), ReadOptions(engine=Engine(engine)))
    record = corrected(record, given.choose(record, Path(path)))
    given.require_all_used()
    return record


def findings_for(path: str | os.PathLike[str]) -> tuple[Finding, ...]:
    """The findings for a document or a saved record, worst first."""
    return extract(path).findings


def read_path(path: Path, options: ReadOptions = _DEFAULT_OPTIONS) -> Record:
    """The record as read, with no corrections."""
    with naming(str(path)):
        if is_catalogue(path):
            raise not_a_document()
        return read_bytes(read_file(path), path.name, options)


def read_bytes(data: bytes, name: str, options: ReadOptions = _DEFAULT_OPTIONS) -> Record:
    """A document's record, or a saved record checked again."""
    if data.startswith(SIGNATURE):
        raise not_a_document()
    if is_json(data):
        return checked(_saved_record(data))
    with _collecting_rarely():
        return _record_of(data, name, read_document(data, options))


def _record_of(data: bytes, name: str, document: Document) -> Record:
    """In a function of its own, the document is freed before garbage is searched for again."""
    return build_record(parse(document), source_of(data, name, document))


@contextmanager
def _collecting_rarely() -> Iterator[None]:
    """A document becomes thousands of objects that live until its end. Searching them for garbage took a tenth of
    the time. Of several threads, only the one that raised the threshold puts it back.
    """
    usual = gc.get_threshold()
    is_raised = 0 < usual[0] < _OBJECTS_A_COLLECTION
    if is_raised:
        gc.set_threshold(_OBJECTS_A_COLLECTION, *usual[1:])
    try:
        yield
    finally:
        if is_raised:
            gc.set_threshold(*usual)


def source_of(data: bytes, name: str, document: Document) -> Source:
    # A name that is not valid in the file system's encoding must still fit in JSON.
    name = os.fsencode(name).decode("utf-8", "replace") if re.search("[\ud800-\udfff]", name) else name
    return Source(name=name, sha256=hashlib.sha256(data).hexdigest(), format=document.format)


def corrected(record: Record, corrections: "Corrections | bytes | None") -> Record:
    """The record with corrections applied. Bytes are the content of a corrections file."""
    if corrections is None:
        return record
    # Most documents have no corrections, and start faster without these.
    from extractor.corrections.parsing import parse_corrections
    from extractor.validate.corrections import apply_corrections

    return apply_corrections(record, parse_corrections(corrections) if isinstance(corrections, bytes) else corrections)


def is_json(data: bytes) -> bool:
    top = data[:200].replace(b"\x00", b"")
    for mark in (codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE):
        top = top.removeprefix(mark)
    return _JSON_START.match(top.decode("latin-1")) is not None


def _saved_record(data: bytes) -> Record:
    remedy = "Extract it again from its document"
    try:
        fields = json.loads(decode(data), parse_float=str)
    except (ValueError, RecursionError) as error:
        raise InputError(f"the JSON is cut or broken ({error})", remedy) from None
    if isinstance(fields, dict) and "corrections_version" in fields:
        raise InputError("this is a corrections file", "Name its document, and give this file with --corrections")
    if not isinstance(fields, dict) or "source" not in fields or "document" not in fields:
        raise InputError("this JSON is not a tariff record", "Give a document, or a record saved by `tariffs extract`")
    if fields.get("schema_version") != "1":
        version = fields.get("schema_version")
        raise InputError(
            f"the record has format version {version!r}, which this release does not know", "Upgrade tariffs"
        )
    try:
        return Record.model_validate(fields)
    except ValidationError as error:
        first = error.errors()[0]
        where = ".".join(map(str, first["loc"]))
        raise InputError(f"the record is not valid at {where} ({first['msg']})", remedy) from None
