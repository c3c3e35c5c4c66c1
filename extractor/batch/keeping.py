"""Change what a catalogue holds of one file: store it with its corrections, find it again, and take it out."""

import hashlib
from collections.abc import Collection, Iterable
from pathlib import Path

from extractor.corrections.parsing import parse_corrections
from extractor.disk import read_file
from extractor.errors import NoAnswerError, UsageError
from extractor.history.acts import ACT_KINDS
from extractor.history.catalogue import Store
from extractor.history.family import Family
from extractor.history.filing import Filing
from extractor.history.listing import new_findings
from extractor.model.corrections.file import Corrections
from extractor.model.finding import listing
from extractor.model.ingestion import DroppedCorrection, Removal, RemovedFile
from extractor.model.record import Record
from extractor.pipeline import corrected
from extractor.storage.files import StoredFile
from extractor.storage.signature import is_catalogue, not_a_document


def store_corrected(store: Store, as_read: Filing, corrections: Corrections | None, release: str) -> Filing:
    """Within a transaction. The record as read is kept too, so that a correction can be withdrawn without reading."""
    if corrections is None:
        store.store(as_read, release, None)
        return as_read
    sha256 = as_read.card.sha256
    filing = Filing.of(corrected(Record.model_validate_json(as_read.record), corrections), sha256)
    store.store(filing, release, corrections_text(corrections))
    store.files.keep_uncorrected(sha256, as_read.record)
    return filing


def corrections_text(corrections: Corrections) -> str:
    return corrections.model_dump_json(exclude_unset=True)


def stored_corrections(file: StoredFile) -> Corrections | None:
    return parse_corrections(file.corrections.encode()) if file.corrections else None


def dropped_corrections(file: str, earlier: Corrections | None, later: Corrections | None) -> list[DroppedCorrection]:
    """The earlier entries for whose rate, field or figure the later corrections have none."""
    kept = {entry.target for entry in later.entries()} if later else set()
    dropped = [entry for entry in earlier.entries() if entry.target not in kept] if earlier else []
    return [DroppedCorrection(file=file, entry=str(entry), reason=entry.reason) for entry in dropped]


def namesakes(store: Store, sha256: str, names: Collection[str]) -> list[StoredFile]:
    """The other files of these names that hold the same act. Where there is no number, the kind and days must agree."""
    own = store.card(sha256)
    if own.kind in ACT_KINDS and own.citation.number:
        cards = [
            card
            for card in store.cited_as(own.citation)
            if card.citation.may_be(own.citation) or card.citation == own.citation
        ]
    else:
        alike = store.cards([own.kind], [own.citation.region], store.days(sha256))
        cards = [
            card for card in alike if card.citation == own.citation and store.days(card.sha256) == store.days(sha256)
        ]
    files = (store.files.get(card.sha256) for card in cards if card.sha256 != sha256)
    return [file for file in files if file and file.name in names]


def find_file(store: Store, wanted: str, on_disk: bool) -> StoredFile:
    """By its hash or its name. With `on_disk`, a path names the stored file that has the same bytes, if any."""
    path, found = Path(wanted), []
    if on_disk and is_catalogue(path):
        raise not_a_document(wanted)
    if on_disk and path.is_file():
        found = store.files.with_hash(hashlib.sha256(read_file(path)).hexdigest())
    found = found or store.files.with_hash(wanted) or store.files.with_name(path.name)
    if not found:
        raise NoAnswerError("the catalogue has no such file", "See the stored files with `tariffs list`", wanted)
    if len(found) > 1:
        choices = listing(f"{file.sha256[:12]} ({_act_of(store, file)})" for file in found)
        raise UsageError(f"{len(found)} stored files fit: {choices}", "Name one of them by its hash", wanted)
    return found[0]


def _act_of(store: Store, file: StoredFile) -> str:
    region, number, day = store.card(file.sha256).citation
    return " ".join(str(part) for part in (region, f"№ {number or '?'}", day and f"of {day}") if part)


def remove_files(store: Store, wanted: Iterable[str], on_disk: bool) -> Removal:
    """All of them or none."""
    with store.writing():
        files = list(dict.fromkeys(find_file(store, one, on_disk) for one in wanted))
        relatives = {card.sha256 for card in Family(store, [store.card(file.sha256) for file in files]).cards}
        for file in files:
            store.remove(file.sha256)
    with store.reading():
        findings = new_findings(store, sorted(filter(store.files.get, relatives)))
    dropped = (one for file in files for one in dropped_corrections(file.name, stored_corrections(file), None))
    return Removal(
        removed=tuple(RemovedFile(name=file.name, sha256=file.sha256) for file in files),
        dropped_corrections=tuple(dropped),
        findings=findings,
    )
