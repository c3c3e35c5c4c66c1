"""A whole document to its heading, amendments and drafts."""

import re
from collections.abc import Iterator

from extractor.model.codes import Action, Kind, Severity
from extractor.model.evidence import Evidence
from extractor.model.finding import Finding
from extractor.model.reading import ParsedAct
from extractor.model.record import Heading
from extractor.parsers.act.amendments import Change, presumed_changes, read_changes
from extractor.parsers.act.clauses import Clause, clauses_of
from extractor.parsers.act.force import early_end, entry_into_force
from extractor.parsers.act.heading import Head, annex_authority, cited_by_annexes, read_head, region_of, settle_number
from extractor.parsers.act.references import find_references
from extractor.parsers.act.restated import Placed, place_sections
from extractor.parsers.act.setting import setting_of
from extractor.parsers.act.structure import Section, Structure, split_act
from extractor.parsers.act.subject import is_amending, subject_of
from extractor.parsers.annexes import annex_title, read_annex
from extractor.parsers.rows import Row, evidence_at, rows_of
from extractor.readers.document import Document
from extractor.russian.letters import fold

_DRAFT = re.compile(r"\W*п ?р ?о ?е ?к ?т(?: (?:приказа|постановления|решения))?\W*")


def parse(document: Document) -> ParsedAct:
    rows = rows_of(document)
    structure = split_act(rows)
    head = read_head(structure.body)
    if not head.is_act and (prices := _price_list(rows)):
        prices.findings += _reader_findings(document)
        return prices
    title = fold(head.title or "")
    clauses = clauses_of(structure.body[head.length :]) if head.is_act else []
    titled = next(find_references(head.title or ""), None) if is_amending(title) else None
    changes = read_changes(clauses, titled, (head.number, head.date))
    if titled and not changes:
        changes = presumed_changes(titled, clauses, structure.sections)
    opening = annex_title(structure.body or [row for section in structure.sections[:1] for row in section.rows])
    titles = [annex_title(section.rows) for section in structure.sections]
    subject = subject_of(title, opening, titles, " ".join(row.folded[:1000] for row in rows[:3000]))
    act = ParsedAct(_heading(head, subject or _kind(head, changes), structure, clauses, changes))
    act.findings += _reader_findings(document)
    if subject is None:
        setting = setting_of(act.heading, clauses, changes)
        in_body = [] if act.heading.kind is Kind.AMENDMENT else _tables_in_body(structure, head)
        for placed in [*in_body, *place_sections(structure.sections, changes)]:
            result = read_annex(placed, setting)
            act.drafts += result.drafts
            act.findings += result.findings
        act.amendments = [change.amendment for change in changes]
        act.findings += _temporary(clauses) if act.heading.kind is Kind.AMENDMENT else []
        if draft := next((row for row in structure.body[: head.length] if _DRAFT.fullmatch(row.folded)), None):
            _mark_as_draft(act, draft)
    return act


def _mark_as_draft(act: ParsedAct, mark: Row) -> None:
    """Its rates can be read and compared, but a catalogue must not take them as in force."""
    act.heading = act.heading.model_copy(update={"kind": Kind.OTHER})
    message = "The document is marked as a draft (проект). Its rates are not in force."
    act.findings.append(Finding(code="draft", severity=Severity.ERROR, message=message, evidence=(mark.evidence,)))


def _price_list(rows: list[Row]) -> ParsedAct | None:
    if not any("нерегул" in row.folded for row in rows[:200]):
        return None
    from extractor.parsers.price_list.parse import parse_price_list  # Decrees start faster without it.

    return parse_price_list(rows)


def _kind(head: Head, changes: list[Change]) -> Kind:
    if not head.is_act:
        return Kind.ANNEX
    title = fold(head.title or "")
    sets_tariffs = title.startswith(("об установлении", "об утверждении"))
    only_repeals = all(change.amendment.action is Action.REPEAL for change in changes)
    return Kind.AMENDMENT if not sets_tariffs and (is_amending(title) or not only_repeals) else Kind.DECREE


def _heading(head: Head, kind: Kind, structure: Structure, clauses: list[Clause], changes: list[Change]) -> Heading:
    number, day, evidence = head.number, head.date, head.evidence
    amended = {(change.amendment.target.number, change.amendment.target.date) for change in changes}
    is_scan = any(row.is_recognised for row in structure.body[:1])
    # In a scan the heading's number and date are often handwritten, and an annex's typed.
    if (is_scan or not (number and day)) and (cited := cited_by_annexes(structure.sections, head, amended)):
        number, day = (
            (settle_number(number, cited[0]), cited[1] or day) if is_scan or not number else (number, cited[1])
        )
        evidence += (cited[2],)
    in_force_from, clause = entry_into_force(clauses, day)
    top = [row.text for row in structure.body[: head.length]]
    annexes = [f"{section.reference_text} {annex_title(section.rows)}" for section in structure.sections]
    return Heading(
        kind=kind,
        number=number,
        date=day,
        region=None
        if kind is Kind.RULES and not head.authority
        else region_of(
            [head.authority or "", " ".join(top), *annexes, " ".join(clause.text for clause in clauses[:20])]
        ),
        authority=_authority(head, structure.sections),
        title=head.title,
        in_force_from=in_force_from,
        evidence=evidence + ((clause.rows[0].evidence,) if clause else ()),
    )


def _authority(head: Head, sections: list[Section]) -> str | None:
    """A letterhead that is a picture leaves only scraps of the name; an annex's reference has it whole."""
    names = [name for name in (head.authority, annex_authority(sections)) if name]
    return next((name for name in names if region_of([name])), next(iter(names), None))


def _tables_in_body(structure: Structure, head: Head) -> list[Placed]:
    """A table may stand in a clause, or in a file with no heading at all."""
    rows = structure.body[head.length if head.is_act else 0 :]
    has_table = any(len(row.cells) > 2 for row in rows)
    return [Placed(None, Section(rows=rows))] if has_table or not structure.sections else []


def _temporary(clauses: list[Clause]) -> Iterator[Finding]:
    for clause in clauses:
        if end := early_end(clause):
            message = f"The amendment holds only until {end}, but is applied to the end of each tariff period."
            yield Finding(
                code="force-ends", severity=Severity.ERROR, message=message, evidence=(clause.rows[0].evidence,)
            )


def _reader_findings(document: Document) -> list[Finding]:
    """Problems that say the same become one finding."""
    places: dict[tuple[str, str, str], list[Evidence]] = {}
    for code, severity, message, locations in document.problems:
        places.setdefault((code, severity, message), []).extend(evidence_at(location, "") for location in locations)
    return [
        Finding(code=code, severity=Severity(severity), message=message, evidence=tuple(evidence))
        for (code, severity, message), evidence in places.items()
    ]
