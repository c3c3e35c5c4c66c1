"""A remark whose words are not known, and the findings that stand for the notes where a file is read alone."""

from collections.abc import Iterator
from datetime import date

from extractor.model.amendment import Amendment
from extractor.model.codes import Severity
from extractor.model.editors_note import EditorsNote, Event
from extractor.model.finding import Finding
from extractor.parsers.act.references import ACT_NOUN, find_references
from extractor.parsers.text.rows import Row
from extractor.patterns import regex

_CITES_AN_ACT = regex(ACT_NOUN)
_OF_PUBLICATION = regex(r"регистр|опубликов|портал|газет|закон|правительства р")


def unknown_remarks(
    rows: list[Row], number: str | None, signed: date | None, amendments: list[Amendment]
) -> Iterator[EditorsNote]:
    """An act cannot cite a later one, so such a line is an editor's, whatever its words. It may report anything."""
    known = {number, *(amendment.target.number for amendment in amendments)}
    for row in rows if signed else ():
        if row.is_recognised or not _CITES_AN_ACT.search(row.folded):
            continue
        for act in find_references(row.text):
            before = row.folded[: act.start][-250:]
            is_later = act.date and signed and act.date > signed and act.number not in known
            if is_later and _CITES_AN_ACT.search(before) and not _OF_PUBLICATION.search(before[-120:]):
                known.add(act.number)
                for event in (Event.AMENDED, Event.UNCLEAR):
                    yield EditorsNote(
                        event=event, number=act.number, date=act.date, wording=row.text[:500], evidence=(row.evidence,)
                    )


def noted_findings(notes: list[EditorsNote]) -> Iterator[Finding]:
    """For one who reads this file alone. A catalogue applies the notes themselves."""
    amended = [note for note in notes if note.event is Event.AMENDED]
    if amended:
        last = max(amended, key=lambda note: note.in_force_from or note.date or date.min)
        day = last.in_force_from or last.date
        message = f"This is an edition: its text holds the amendments{f' up to {day}' if day else ''}."
        message += " Earlier days may have had other rates."
        yield Finding(code="edition-noted", severity=Severity.WARNING, message=message, evidence=last.evidence)
    for note in notes:
        if note.event not in (Event.AMENDED, Event.EXPIRED):
            yield Finding(
                code="repeal-noted",
                severity=Severity.WARNING,
                annex=note.annex,
                message=f"An editor's note says that the text may no longer hold: «{note.wording[:200]}».",
                evidence=note.evidence,
                rows=(note.row,) if note.row else (),
                days_from=note.in_force_from or note.date,
                days_to=note.in_force_to,
            )
