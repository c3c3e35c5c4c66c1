"""Everything about an act but its tables."""

import re
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from extractor.model.amendment import Amendment
from extractor.model.codes import Action, Kind, Severity
from extractor.model.editors_note import EditorsNote
from extractor.model.finding import Finding
from extractor.model.record import Heading
from extractor.parsers.act.amendments import ClauseChange, presumed_changes, read_changes
from extractor.parsers.act.change_days import date_changes, repeal_when_replaced
from extractor.parsers.act.claims import Claim, Use, claim
from extractor.parsers.act.clauses import Clause, clauses_of
from extractor.parsers.act.editors.doubts import noted_findings, unknown_remarks
from extractor.parsers.act.editors.hints import may_be_editors
from extractor.parsers.act.force import awaited_events, entry_into_force, force_claims
from extractor.parsers.act.heading import Head, read_head
from extractor.parsers.act.identity import Identity, authority_of, identity_findings, identity_of, region_of
from extractor.parsers.act.lists import with_listed_acts
from extractor.parsers.act.references import FEDERAL_BODY, cited_acts, mend_number_signs
from extractor.parsers.act.reprint import captions_of
from extractor.parsers.act.restated import Placed, doubt_noted_rows, place_sections
from extractor.parsers.act.setting import Setting, setting_of, term_claims
from extractor.parsers.act.structure import Section, Structure, annex_title, split_act
from extractor.parsers.act.subject import Subject, Texts, is_amending, is_foreign, named_subject, subject_of
from extractor.parsers.act.terms import StatedTerm, terms_of_clauses, terms_of_footnotes
from extractor.parsers.text.rows import Row
from extractor.patterns import regex
from extractor.russian.letters import fold

if TYPE_CHECKING:
    from extractor.parsers.act.editors.clean import CleanText

# A line that is only «ПРОЕКТ», «П Р О Е К Т» or «Проект приказа». Not «Проектная мощность».
_DRAFT = regex(r"\W*п ?р ?о ?е ?к ?т(?: (?:приказа|постановления|решения))?\W*")
# «1. Установить на 2025 год тарифы». Not «1. Утвердить прилагаемые изменения в тарифы».
_SETS_TARIFFS = regex(
    r"(?:\S{1,6} )?(?:установить|утвердить)(?! прилагаем\w+ (?:изменени|перечень)).{0,200}?(?:тариф|надбавк|цены)"
)
# «О внесении изменений в некоторые приказы». Not «О внесении изменений в состав правления».
_AMENDS_ACTS = regex(
    r"\W*о (?:внесении изменени\w+ в|признании утративш\w+ силу) "
    r"(?:\w+ )?(?:приказ|постановлени|решени|правов|нормативн)"
)
_ROWS_FOR_THE_SUBJECT = 3000


@dataclass
class ActText:
    """An act as read, before its tables are."""

    heading: Heading
    has_heading: bool
    """False for an annex without its act, a supplier's page and a price list."""
    is_ours: bool
    """False for a method and for an act on another subject: none of their tables is read."""
    structure: Structure
    clauses: list[Clause]
    """All that follows the heading in the body, the preamble and the signature too."""
    setting: Setting
    tables: list[Placed] = field(default_factory=list)
    """The sections whose tables are to be read."""
    amendments: list[Amendment] = field(default_factory=list)
    editors_notes: list[EditorsNote] = field(default_factory=list)
    claims: list[Claim] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)


def read_act(rows: list[Row]) -> ActText:
    mend_number_signs(rows)
    clean = _without_editors(rows)
    rows, claims = (clean.rows, clean.claims) if clean else (rows, [])
    structure = split_act(rows)
    head = read_head(structure.body, clean.below_remarks if clean else ())
    clauses = clauses_of(structure.body[head.length :]) if head.is_act else []
    authority = authority_of(head, structure.sections)
    captions = [annex_title(section.rows) for section in structure.sections]
    texts = _texts(head, structure, rows, captions, authority)
    subject = Subject.NO_TARIFFS if head.is_list else subject_of(texts)
    is_apart = subject is Subject.PROPOSAL or (subject is Subject.METHOD and texts.is_federal)
    changes = [] if is_apart else _changes(head, clauses, structure)
    kind = _kind(subject, head, clauses, changes)
    amended = {(change.amendment.target.number, change.amendment.target.date) for change in changes}
    is_unnamed = head.is_list or subject is Subject.PROPOSAL
    identity = Identity() if is_unnamed and not head.is_act else identity_of(head, structure, amended)
    force = entry_into_force(clauses, identity.date)
    has_region = not texts.is_federal and (kind is not Kind.RULES or head.authority)
    heading = Heading(
        kind=kind,
        number=identity.number,
        date=identity.date,
        region=region_of(head, structure, clauses, captions) if has_region else None,
        authority=authority,
        title=head.title,
        in_force_from=force.day,
        evidence=identity.evidence + ((force.clause.rows[0].evidence,) if force.clause and force.day else ()),
    )
    is_ours = kind not in (Kind.RULES, Kind.OTHER)
    tables = _tables(kind, subject, head, structure, changes) if is_ours else []
    terms, footnotes = terms_of_clauses(clauses), _footnotes(tables, kind)
    noted = [term for own in footnotes.values() for term in own]
    doubt_noted_rows(tables, changes, noted)
    setting = setting_of(heading, clauses, changes, terms, footnotes)
    act = ActText(heading, head.is_act, is_ours, structure, clauses, setting, tables, claims=claims)
    act.findings += date_changes(changes, heading, clauses, terms, footnotes)
    act.findings += awaited_events(clauses) if force.day is None and (is_ours or changes) else ()
    repeal_when_replaced(changes, heading, setting.first_day)
    act.amendments = [change.amendment for change in changes]
    if force.not_before and _is_held_back(act):
        act.heading = heading.model_copy(update={"in_force_not_before": force.not_before})
    if is_ours:
        act.editors_notes = clean.notes(structure, head.length) if clean else []
        # A supplier's page cites later acts by itself.
        if head.is_act or all(table.section.reference for table in tables):
            act.editors_notes += unknown_remarks(rows, identity.number, identity.date, act.amendments)
        act.findings += [*identity_findings(identity), *noted_findings(act.editors_notes)]
        act.claims += _claims(head, act, changes, [*terms, *noted])
    draft = next((row for row in structure.body[: head.length] if _DRAFT.fullmatch(row.folded)), None)
    if draft and (is_ours or changes):
        _mark_as_draft(act, draft)
    return act


def _without_editors(rows: list[Row]) -> "CleanText | None":
    if not any(map(may_be_editors, {row.folded for row in rows})):
        return None
    from extractor.parsers.act.editors.clean import clean_text

    return clean_text(rows)


def _texts(head: Head, structure: Structure, rows: list[Row], captions: list[str], authority: str | None) -> Texts:
    return Texts(
        title=fold(head.title or ""),
        opening=annex_title(structure.body or [row for section in structure.sections[:1] for row in section.rows]),
        captions=captions if head.is_act else captions + captions_of(structure.body[:_ROWS_FOR_THE_SUBJECT]),
        whole=" ".join(row.folded[:1000] for row in rows[:_ROWS_FOR_THE_SUBJECT]),
        has_heading=head.is_act,
        is_federal=FEDERAL_BODY.search(fold(authority or "")) is not None,
    )


def _changes(head: Head, clauses: list[Clause], structure: Structure) -> list[ClauseChange]:
    title = head.title or ""
    titled = next(cited_acts(title), None) if is_amending(fold(title)) else None
    changes = read_changes(clauses, structure.sections, title, titled, (head.number, head.date))
    if changes is None and (titled or (_AMENDS_ACTS.match(fold(title)) and not is_foreign(fold(title)))):
        return presumed_changes(titled, clauses, structure.sections)
    return with_listed_acts(changes or [], structure.sections)


def _kind(subject: Subject, head: Head, clauses: list[Clause], changes: list[ClauseChange]) -> Kind:
    """An amending clause counts under any title. An act on water stays `other`, unless it names our tariffs."""
    if subject is Subject.METHOD:
        return Kind.RULES
    if subject is not Subject.OURS:
        typed = [change for change in changes if not change.only_cites]
        is_ours = subject is Subject.NO_TARIFFS or any(change.subject is Subject.OURS for change in typed)
        return Kind.AMENDMENT if typed and is_ours else Kind.OTHER
    if not head.is_act:
        return Kind.ANNEX
    title = fold(head.title or "")
    amending = {id(one) for change in changes for one in (change.clause, *change.clause.parents)}
    sets_tariffs = title.startswith(("об установлении", "об утверждении")) or any(
        _SETS_TARIFFS.match(clause.unquoted) and id(clause) not in amending for clause in clauses
    )
    if sets_tariffs and not (is_amending(title[:45]) and changes):
        return Kind.DECREE
    only_repeals = all(change.amendment.action is Action.REPEAL for change in changes)
    sets_something = any(re.search("установить|утвердить", clause.unquoted) for clause in clauses)
    is_decree = not changes or (only_repeals and sets_something)
    return Kind.DECREE if is_decree and not is_amending(title) else Kind.AMENDMENT


def _tables(
    kind: Kind, subject: Subject, head: Head, structure: Structure, changes: list[ClauseChange]
) -> list[Placed]:
    """A table may stand in a clause, or in a file with no heading at all."""
    listed = {id(row) for change in changes for row in change.listed_in}
    sections = [one for one in structure.sections if not (one.rows and id(one.rows[-1]) in listed)]
    placed = place_sections(sections, changes)
    if subject is not Subject.OURS:
        return [one for one in placed if named_subject(annex_title(one.section.rows)) in (None, Subject.OURS)]
    quoted = {id(row) for change in changes for row in change.clause.rows}
    rows = [row for row in structure.body[head.length if head.is_act else 0 :] if id(row) not in quoted]
    has_table = any(len(row.cells) > 2 for row in rows)
    in_body = kind is not Kind.AMENDMENT and (has_table or not structure.sections)
    return [Placed(None, Section(rows=rows)), *placed] if in_body else placed


def _is_held_back(act: ActText) -> bool:
    """A delay after publication says nothing of tariffs and clauses that have a later day of their own."""
    term, signed = act.setting.term, act.heading.date
    starts_earlier = act.heading.kind is Kind.DECREE and not (term and signed and term.start > signed)
    return starts_earlier or any(amendment.in_force_from is None for amendment in act.amendments)


def _footnotes(tables: list[Placed], kind: Kind) -> dict[str | None, list[StatedTerm]]:
    """In an amendment, a footnote on some rows may date their change or their rates. It is left for the ledger."""
    footnotes: dict[str | None, list[StatedTerm]] = {}
    for table in tables:
        terms = terms_of_footnotes(table.section.rows)
        footnotes.setdefault(table.annex, []).extend(
            term for term in terms if not (term.days.rows and kind is Kind.AMENDMENT)
        )
    return footnotes


def _claims(head: Head, act: ActText, changes: list[ClauseChange], terms: list[StatedTerm]) -> list[Claim]:
    headings = [head.understood if head.is_act else [], *(section.reference for section in act.structure.sections)]
    amending = {id(one): one.rows for change in changes for one in (*change.clause.parents, change.clause)}
    amending |= {id(rows): rows for change in changes for rows in (change.prose, change.listed_in)}
    return [
        *(claim(Use.HEADING, rows) for rows in headings if rows),
        *force_claims(act.clauses),
        *term_claims(act.clauses),
        *(term.claim for term in terms),
        *(claim(Use.AMENDMENT, rows) for rows in amending.values() if rows),
    ]


def _mark_as_draft(act: ActText, mark: Row) -> None:
    """Its rates can be read and compared, but a catalogue must not take them as in force."""
    act.heading = act.heading.model_copy(update={"kind": Kind.OTHER})
    message = "The document is marked as a draft (проект). Its rates are not in force."
    act.findings.append(Finding(code="draft", severity=Severity.ERROR, message=message, evidence=(mark.evidence,)))
