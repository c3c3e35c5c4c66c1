"""`tariffs report`."""

import hashlib
import sys
from pathlib import Path
from typing import Annotated

import typer

from extractor.cli import sources
from extractor.corrections.files import GivenCorrections
from extractor.disk import read_file
from extractor.errors import InputError
from extractor.export.review import Language, cited_places, review_page
from extractor.model.corrections.file import Corrections
from extractor.model.record import Record
from extractor.pipeline import corrected, is_json
from extractor.readers.document import Engine, Location
from extractor.readers.preview import preview


def command(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A document or a saved record; - reads standard input.")],
    output: sources.OutputOption = None,
    lang: Annotated[Language, typer.Option(help="Language of the page.")] = Language.RU,
    source: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The document of a saved record, if it is not beside it.")
    ] = None,
    engine: sources.EngineOption = Engine.AUTO,
    corrections: sources.CorrectionsOption = None,
    db: Annotated[
        Path | None,
        typer.Option(
            "--db", metavar="DB", help="Start from what this catalogue holds. FILE may then be a name or hash."
        ),
    ] = None,
) -> None:
    """Write a page on which a person checks each value against its source, and corrects it.

    Example: tariffs report decree.pdf -o review.html
    """
    sources.require_other_than(output, file, *corrections or (), *[db] if db else ())
    given = GivenCorrections(corrections or [])
    if db:
        record, changes, document = _stored(db, file, given)
        if document is None or is_json(document):
            document = _document_of(record, file, source, output)
    else:
        data = sources.read_source(file)
        as_read = sources.record_as_read(file, data, engine)
        changes = given.choose(as_read, file)
        record = corrected(as_read, changes)
        document = _document_of(record, file, source, output) if is_json(data) else data
    given.require_all_used()
    with sources.guarded(file):
        shown = preview(document, _cited(record)) if document else None
    sources.deliver(review_page(record, shown, changes, lang), output, record, file)


def _stored(db: Path, file: Path, given: GivenCorrections) -> tuple[Record, Corrections | None, bytes | None]:
    """The record, its corrections and its source. A file given with --corrections stands in for the stored ones."""
    from extractor.api.workspace import Workspace

    stored = Workspace(db, read_only=True).document(str(file), on_disk=True)
    if changes := given.for_hash(stored.record.source.sha256):
        return corrected(stored.as_read or stored.record, changes), changes, stored.data
    return stored.record, stored.corrections, stored.data


def _document_of(record: Record, saved: Path, named: Path | None, output: Path | None) -> bytes | None:
    path = named or saved.parent / Path(record.source.name).name
    try:
        data = read_file(path)
        sources.require_other_than(output, path)
        if hashlib.sha256(data).hexdigest() != record.source.sha256:
            raise InputError("the record was made from another file", "Name the record's own document", str(path))
    except InputError as error:
        if named:
            raise
        print(f"tariffs: {path}: {error.cause}. The page shows only quotations; see --source.", file=sys.stderr)
        return None
    return data


def _cited(record: Record) -> list[Location]:
    return [Location(*(getattr(place, name) for name in Location._fields)) for place in cited_places(record)]
