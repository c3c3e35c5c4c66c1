"""Each amending clause as typed operations."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any

from extractor.model.amendment import Amendment, EarlierAmendment, Target
from extractor.model.codes import Action
from extractor.parsers.act.actions import ENDS_FORCE, STOPS_APPLYING, details_of
from extractor.parsers.act.clauses import LONGEST_CLAUSE, Clause
from extractor.parsers.act.heading import RESOLVES
from extractor.parsers.act.operations import blank_out, operations_in
from extractor.parsers.act.quoted import NewWording, new_wording, quoted_rows
from extractor.parsers.act.references import ACT_NOUN, FEDERAL_BODY, Reference
from extractor.parsers.act.structure import AMENDS, Section
from extractor.parsers.act.subject import Subject, is_foreign, named_subject
from extractor.parsers.act.targets import Scope, scope_of, scope_of_each_act
from extractor.parsers.text.prose import is_read_twice
from extractor.parsers.text.rows import Row
from extractor.patterns import regex
from extractor.russian.letters import fold

_CITES_A_LIST = regex(r"перечн|перечень|(?:согласно|в) приложени|прилагаем")
_OF_ITSELF = regex(r"настоящ\w+ (?:приказ|постановлени|решени)")
# «Внести в приказ от ___ № ___»: an act is meant, though OCR or a blank has left no number.
_ANOTHER_ACT = regex(r"(?:\bв|\bк|силу) (?:приказ|постановлени|решени)[еюу]?\b.{0,200}?(?:\bот\b|№)")
_SETS_AN_ANNEX = regex(r"(?:установить|утвердить)\b.*(?:согласно|в соответствии с) приложени")
_ON_TOP_OF_IT = regex(r"коэффициент|скидк|взамен|вместо|к тарифам|индексац")
_STATES_A_FACT = regex(rf"\b(?:установлен|утвержден|определен|присвоен)[аоы]? {ACT_NOUN}")
_ENDS_FORCE = (Action.REPEAL, Action.SUSPEND, Action.RESUME)
_MOST_ACTS = 60
_LONGEST_TITLE = 700


@dataclass
class ClauseChange:
    """An amendment, with the clause that makes it."""

    amendment: Amendment
    clause: Clause
    own_annex: str | None = None
    """The amending act's annex that holds the new wording."""
    prose: list[Row] = field(default_factory=list)
    """The new words that stand below the clause, where they are no table."""
    listed_in: list[Row] = field(default_factory=list)
    """The list in which its act is named, where the clause names none."""
    subject: Subject | None = None
    """What the clause, or the title of the act that it cites, is about."""
    leads_a_list: bool = False
    """The acts that it ends are listed in an annex."""
    only_cites: bool = False
    """The clause names an act, and has no verb that is known."""
    stops_applying: bool = False
    """«Не применяются», which is a suspension where it has a last day."""


def read_changes(
    clauses: list[Clause],
    sections: list[Section],
    title: str,
    titled: Reference | None,
    own: tuple[str | None, date | None],
) -> list[ClauseChange] | None:
    """None where no clause changes an act. Changes of acts on foreign subjects are left out.

    `titled` is the act that the title says is amended: the target of clauses that name none.
    """
    reader = _ClauseReader(clauses, sections, titled, own)
    if titled:
        reader.titles[titled.number] = fold(title[titled.end :])
    changes = [change for clause in clauses[_first_operative(clauses) :] for change in reader.read(clause)]
    foreign = {number for number, cited_title in reader.titles.items() if is_foreign(cited_title)}
    for change in changes:
        words = " ".join(one.unquoted for one in (*change.clause.parents, change.clause))
        change.subject = named_subject(reader.titles.get(change.amendment.target.number or "", "")) or named_subject(
            words
        )
        change.stops_applying = STOPS_APPLYING.search(words) is not None
    kept = [change for change in changes if change.amendment.target.number not in foreign]
    return kept if changes or (titled and titled.number in foreign) else None


class _ClauseReader:
    """Reads the clauses in their order, since a clause takes its act and annex from those before and around it."""

    def __init__(
        self,
        clauses: list[Clause],
        sections: list[Section],
        titled: Reference | None,
        own: tuple[str | None, date | None],
    ) -> None:
        self._titled, self._own = titled, own
        self._last_act = Scope(acts=(titled,) if titled else ())
        self._scopes: dict[int, Scope] = {}
        self._with_children = {id(parent) for clause in clauses for parent in clause.parents}
        self._below = {id(section.quoted_by): section for section in sections if section.quoted_by}
        self.titles: dict[str, str] = {}
        """The folded titles of the cited acts, by their numbers."""

    def read(self, clause: Clause) -> Iterator[ClauseChange]:
        inherited = " ".join(parent.unquoted for parent in clause.parents)
        has_verb = _has_verb(clause.folded) or _has_verb(inherited) or (self._titled and clause.folded.endswith(":"))
        if not (has_verb or re.search(r"№|\bn", clause.folded)):
            return
        wording = new_wording(clause, self._below)
        quoted, text = operations_in(blank_out(clause.text, *wording.span)[:LONGEST_CLAUSE])
        folded = fold(text)
        named = self._named_in(clause, text, folded)
        if not has_verb:
            yield from _citations(clause, named, folded, self._titled)
            return
        if not (named.acts or quoted or AMENDS.search(folded)) and _OF_ITSELF.search(folded):
            return  # «Настоящий приказ утрачивает силу с …» is this act's own term.
        names_nothing = not (named.acts or named.annexes or named.rows or clause.parents)
        is_list = bool(names_nothing and ENDS_FORCE.search(folded) and _CITES_A_LIST.search(folded))
        scope = Scope(own_annexes=named.own_annexes) if is_list else self._in_its_setting(clause, named, folded)
        self._scopes[id(clause)] = scope
        is_unnamed = _ANOTHER_ACT.search(f"{inherited} {folded}") and AMENDS.search(f"{inherited} {folded}")
        if not (scope.acts or is_list or is_unnamed) or (id(clause) in self._with_children and not quoted):
            return
        for found, details in details_of(quoted, text, _with_rows(scope, clause, wording), inherited, wording, clause):
            said = details if scope.acts or is_list else details | {"action": Action.UNKNOWN}
            is_a_row_of_acts = found == named and said["action"] in _ENDS_FORCE
            for each in scope_of_each_act(found, text, folded) if is_a_row_of_acts else [found]:
                yield from (replace(one, leads_a_list=is_list) for one in _changes(clause, each, said, wording))

    def _named_in(self, clause: Clause, text: str, folded: str) -> Scope:
        """What the clause names itself. The titles that it quotes are kept."""
        scope = scope_of(text, folded)
        acts = tuple(act.spelt_as(self._titled) for act in scope.acts if act[:2] != self._own)
        for act, following in zip(acts, [*acts[1:], None], strict=False):
            if title := re.match(r'\W{0,3}[«"]об? .*', clause.folded[act.end : following and following.start]):
                self.titles[act.number] = title[0][:_LONGEST_TITLE]
        return scope._replace(acts=acts, earlier=tuple(one for one in scope.earlier if one[1][:2] != self._own))

    def _in_its_setting(self, clause: Clause, named: Scope, folded: str) -> Scope:
        around = (self._scopes[id(parent)] for parent in reversed(clause.parents) if id(parent) in self._scopes)
        scope = named.inside(next(around, self._last_act))
        if re.search("внести|вносятся|вносимые", folded) and scope.acts:
            self._last_act = Scope(acts=scope.acts, earlier=scope.earlier)
        return scope


def _first_operative(clauses: list[Clause]) -> int:
    """The preamble cites acts that it does not change. The word «приказываю» may share its line with the order."""
    first = next((index for index, clause in enumerate(clauses) if clause.number or _has_verb(clause.unquoted)), None)
    resolves = next((index for index, clause in enumerate(clauses[:first]) if RESOLVES.search(clause.folded)), None)
    return resolves + 1 if resolves is not None else first or 0


def _has_verb(folded: str) -> bool:
    return bool(AMENDS.search(folded) or ENDS_FORCE.search(folded) or "вносятся" in folded)


def _citations(clause: Clause, scope: Scope, folded: str, titled: Reference | None) -> Iterator[ClauseChange]:
    """A clause that names a regional act may touch its rates, unless it plainly only refers to it."""
    is_in_preamble = any(not (parent.number or RESOLVES.search(parent.folded)) for parent in clause.parents)
    is_a_clause = len(clause.rows[0].cells) < 3 and (clause.number or "тариф" in folded) and not is_in_preamble
    if not is_a_clause or (_SETS_AN_ANNEX.search(folded) and not _ON_TOP_OF_IT.search(folded)):
        return
    for cited in scope.acts[:_MOST_ACTS]:
        if _may_be_touched(folded[: cited.start]):
            annex = scope.annexes[0] if len(scope.annexes) == 1 else None
            target = Target(number=cited.number, date=cited.date, annex=annex)
            amendment = Amendment(
                action=Action.UNKNOWN, target=target, wording=clause.text, evidence=(clause.rows[0].evidence,)
            )
            yield ClauseChange(amendment, clause, only_cites=cited.number != (titled and titled.number))


def _may_be_touched(lead: str) -> bool:
    """By the words before a citation: not a federal act, one on revenue or water, or one that a fact is taken from."""
    is_elsewhere = named_subject(lead) in (Subject.FOREIGN, Subject.NO_TARIFFS) and not re.search(
        r"(?<!по )тариф", lead
    )
    is_act = re.search(ACT_NOUN, lead[-250:]) is not None and not FEDERAL_BODY.search(lead[-200:])
    return is_act and not is_elsewhere and not _STATES_A_FACT.search(lead[-250:])


def _with_rows(scope: Scope, clause: Clause, wording: NewWording) -> Scope:
    """«Пункт 1.2» is a table's row where its new wording is one. «Строку: … заменить» names its row by printing it."""
    if not scope.rows and (rows := quoted_rows(clause)):
        return scope._replace(rows=rows, rows_are_rows=True)
    return scope._replace(rows_are_rows=True) if scope.rows and wording.is_table else scope


def _changes(clause: Clause, scope: Scope, details: dict[str, Any], wording: NewWording) -> Iterator[ClauseChange]:
    cells = [cell for row in (*clause.rows, *wording.prose) for cell in row.cells]
    figures = [f"{figure:f}" for name in ("old_figures", "new_figures") for figure in details.get(name, ()) if figure]
    if cells[0].rivals is not None and not all(is_read_twice(figure, cells) for figure in figures):
        is_row = details["action"] is Action.REPLACE_ROW
        details = details | {
            "action": details["action"] if is_row else Action.UNKNOWN,
            "old_figures": (),
            "new_figures": (),
        }
    in_table = scope.names_annex or scope.rows_are_rows
    part = scope.part or (
        "clause" if scope.rows and not in_table else "annex" if scope.names_annex and not scope.annexes else None
    )
    annexes: tuple[str | None, ...] = scope.annexes or (None,)
    own: list[str | None] = [*scope.own_annexes] if len(scope.own_annexes) == len(annexes) else [None] * len(annexes)
    ends_force = details["action"] in _ENDS_FORCE
    cited: list[tuple[str | None, date | None]] = [(act.number, act.date) for act in scope.acts[:_MOST_ACTS]]
    for index, (number, day) in enumerate(dict.fromkeys(cited) or [(None, None)]):
        # Which of several acts holds the changed words is not known, so the others are in doubt.
        said = details if ends_force or index == 0 else {"action": Action.UNKNOWN}
        earlier = tuple(EarlierAmendment(number=one.number, date=one.date) for of, one in scope.earlier if of == number)
        whole = Target(number=number, date=day, as_amended_by=earlier)
        if scope.is_garbled:
            unread = Amendment(
                action=Action.UNKNOWN, target=whole, wording=clause.text, evidence=(clause.rows[0].evidence,)
            )
            yield ClauseChange(unread, clause)
        for annex, own_annex in zip(annexes, own, strict=True):
            for row in scope.rows if in_table and not scope.part and scope.rows else (None,):
                target = whole.model_copy(update={"annex": annex, "row": row, "column": scope.column, "part": part})
                amendment = Amendment(target=target, wording=clause.text, evidence=(clause.rows[0].evidence,), **said)
                yield ClauseChange(amendment, clause, own_annex, wording.prose)


def presumed_changes(titled: Reference | None, clauses: list[Clause], sections: list[Section]) -> list[ClauseChange]:
    """For an act whose title amends another and whose clauses do not say how: it must not pass for changing nothing."""
    clause = next((one for one in clauses if one.number), clauses[0] if clauses else Clause([], None, ""))
    number, day = titled[:2] if titled else (None, None)
    restated = [one.number for one in sections if one.rows and one.act and one.act.number == number]
    return [
        ClauseChange(
            Amendment(
                action=Action.REPLACE_ANNEX if restated else Action.UNKNOWN,
                target=Target(number=number, date=day, annex=annex),
                wording=clause.text,
                evidence=tuple(row.evidence for row in clause.rows[:1]),
            ),
            clause,
        )
        for annex in restated or [None]
    ]


def base_date(changes: list[ClauseChange]) -> date | None:
    return next(
        (change.amendment.target.date for change in changes if change.amendment.action is not Action.REPEAL), None
    )
