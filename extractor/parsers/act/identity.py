"""Which act a document is. Its number, date and region come from its own heading, or from its own annexes."""

import datetime
import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from extractor.model.codes import Severity
from extractor.model.evidence import Evidence
from extractor.model.finding import Finding
from extractor.parsers.act.clauses import Clause
from extractor.parsers.act.heading import Head
from extractor.parsers.act.references import ACT_NOUN, FEDERAL_BODY, find_references
from extractor.parsers.act.reprint import reprinted_act
from extractor.parsers.act.structure import Section, Structure
from extractor.patterns import regex
from extractor.russian.letters import fold, letters_and_digits
from extractor.russian.regions import find_region

# «Приложение № 1 к стандартам раскрытия информации, утв. постановлением …» belongs to a blank form, not to an act.
_OF_A_BLANK = regex(r"\bк (?:стандарт|правил|методич|методик|форм|регламент|порядк|положени|основам|предложени)")

Cited = tuple[str | None, datetime.date | None]


class Identity(NamedTuple):
    number: str | None = None
    date: datetime.date | None = None
    evidence: tuple[Evidence, ...] = ()
    is_confirmed: bool = True
    """False for a number that one OCR engine read, in one place."""


def identity_of(head: Head, structure: Structure, amended: set[Cited]) -> Identity:
    """`amended` are the acts that the clauses change, which a restated annex cites too."""
    own = Identity(head.number, head.date, head.evidence)
    has_own_table = any(len(row.cells) > 2 for row in structure.body)
    if not head.is_act and (has_own_table or not structure.sections) and not own.number:
        act, row = reprinted_act(structure.body) or (None, None)
        return Identity(act.number, act.date, (row.evidence,)) if act and row else own
    is_scan = any(row.is_recognised for row in structure.body[:1])
    cited = _cited_by_annexes(structure.sections, head, amended) if is_scan or not (own.number and own.date) else None
    if cited is None:
        return own._replace(is_confirmed=not is_scan or _engines_agree(head, structure))
    if own.number and not is_scan:
        return Identity(own.number, cited.date, own.evidence + cited.evidence)
    # In a scan the heading's number and date are often handwritten, and an annex's typed.
    is_cut_short = own.number and re.match(rf"{re.escape(cited.number or '')}[-/]", own.number)
    return Identity(own.number if is_cut_short else cited.number, cited.date or own.date, own.evidence + cited.evidence)


def _cited_by_annexes(sections: list[Section], head: Head, amended: set[Cited]) -> Identity | None:
    """What most annexes give. An amended act is known by its date as well, since OCR may misspell its number."""
    numbers = {number for number, _ in amended}
    days = {day for _, day in amended} - {None, head.date}
    is_regional = bool(head.authority) and not FEDERAL_BODY.search(fold(head.authority or ""))
    cited = [
        Identity(act.number, act.date, (section.reference[0].evidence,))
        for section in sections
        if not _OF_A_BLANK.search(text := fold(section.reference_text))
        and not (is_regional and FEDERAL_BODY.search(text))
        for act in find_references(section.reference_text)
        if act.number not in numbers and act.date not in days
    ]
    counts = Counter(one[:2] for one in cited)
    return max(cited, key=lambda one: counts[one[:2]], default=None)


def _engines_agree(head: Head, structure: Structure) -> bool:
    number = letters_and_digits(head.number or "")
    cells = (cell for row in structure.body[: head.length] if row.evidence in head.evidence for cell in row.cells)
    digits = re.sub(r"\D", "", number)
    return not number or any(
        number in letters_and_digits(cell.text)
        and cell.rivals
        and all(digits in re.sub(r"\D", "", one) for one in cell.rivals)
        for cell in cells
    )


def identity_findings(identity: Identity) -> Iterator[Finding]:
    if not identity.is_confirmed:
        message = (
            f"The act's number was read as «{identity.number}» by one OCR engine, and no annex cites it. "
            "It may be handwritten: check it, since amendments find the act by it."
        )
        yield Finding(code="number-unconfirmed", severity=Severity.WARNING, message=message, evidence=identity.evidence)


def authority_of(head: Head, sections: list[Section]) -> str | None:
    """A letterhead that is a picture leaves only scraps of the name; an annex's reference has it whole."""
    if FEDERAL_BODY.search(fold(head.authority or "")):
        return head.authority
    names = [name for name in (head.authority, _annex_authority(sections)) if name]
    return next((name for name in names if find_region(fold(name))), next(iter(names), None))


def _annex_authority(sections: list[Section]) -> str | None:
    """The body as an annex's reference names it, in the genitive."""
    for section in sections:
        text = section.reference_text
        if match := re.search(rf"{ACT_NOUN}[юу] (.{{5,200}}?) (?:от\b|№)", fold(text)):
            return text[slice(*match.span(1))]
    return None


def region_of(head: Head, structure: Structure, clauses: list[Clause], captions: list[str]) -> str | None:
    """The first that is named: by the body that adopted the act, in the heading, in an annex, or in a clause."""
    top = " ".join(row.text for row in structure.body[: head.length])
    annexes = (f"{one.reference_text} {caption}" for one, caption in zip(structure.sections, captions, strict=False))
    texts = [head.authority or "", top, *annexes, " ".join(clause.text for clause in clauses[:20])]
    return next(filter(None, (find_region(fold(text)) for text in texts)), None)
