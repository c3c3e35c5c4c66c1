"""Each amending clause as typed operations."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from typing import Any

from extractor.model.amendment import Amendment, Target
from extractor.model.codes import Action
from extractor.parsers.act.clauses import Clause
from extractor.parsers.act.force import clause_dates, own_date
from extractor.parsers.act.operations import Operation, figures_in, operations_in
from extractor.parsers.act.references import Reference
from extractor.parsers.act.structure import AMENDS, Section
from extractor.parsers.act.targets import Scope, scope_of
from extractor.parsers.prose import is_read_twice
from extractor.russian.companies import find_companies
from extractor.russian.letters import fold

_REPEALS = re.compile(r"(?:призна|счита)\w+.{0,3000}?утративш\w+ силу|\bотменить\b|утрачива\w+ силу")
_RESTATES = re.compile(r"\bизложи(?:ть|в)\b|\bчитать в\b|\bзамени(?:ть|в) (?:приложени|строк)|в новой редакции")
_ADDS = re.compile(r"\bдополни(?:ть|в)\b")
_QUOTED_ROW = re.compile(r'(?:строку|позицию):? [«"] ?(\d{1,2}(?:\.\d{1,2}){0,4})\.? ')
_LONGEST_CLAUSE = 20_000


@dataclass
class Change:
    """An amendment, with what is needed to find the text that it restates."""

    amendment: Amendment
    clause: Clause
    own_annex: str | None = None


def read_changes(clauses: list[Clause], titled: Reference | None, own: tuple[str | None, date | None]) -> list[Change]:
    """`titled` is the act that the title says is amended: the target of clauses that name none."""
    changes: list[Change] = []
    dates = clause_dates(clauses)
    scopes: dict[int, Scope] = {}
    act = Scope(acts=(titled,) if titled else ())
    has_children = {id(parent) for clause in clauses for parent in clause.parents}
    for clause in clauses:
        inherited = " ".join(parent.folded for parent in clause.parents)
        if not (
            AMENDS.search(clause.folded)
            or AMENDS.search(inherited)
            or (titled and clause.folded.endswith(":"))
            or "вносятся" in clause.folded
        ):
            continue
        operations, text = operations_in(clause.text[:_LONGEST_CLAUSE])
        folded = fold(text)
        outer = next((scopes[id(parent)] for parent in reversed(clause.parents) if id(parent) in scopes), act)
        scope = scope_of(text, folded)
        scope = scope._replace(acts=tuple(one.spelt_as(titled) for one in scope.acts if one[:2] != own))
        scope = scopes[id(clause)] = scope.inside(outer)
        if re.search("внести|вносятся|вносимые", folded) and scope.acts:
            act = Scope(acts=scope.acts)
        if not scope.acts or (id(clause) in has_children and not operations):
            continue
        numbers = [one.number for one in (clause, *reversed(clause.parents))]
        day = own_date(folded) or own_date(inherited) or next((dates[one] for one in numbers if one in dates), None)
        if not scope.rows and (quoted_rows := _quoted_rows(clause)):
            scope = scope._replace(rows=quoted_rows, rows_are_rows=True)
        for found, details in _operations(operations, text, scope, inherited):
            changes += _changes(clause, found, details | {"in_force_from": day})
    return changes


def _quoted_rows(clause: Clause) -> tuple[str, ...]:
    """«строки: [the old rows] заменить строками:» names its rows only by printing them."""
    printed = (
        row.cells[0].text.strip('«". ') for row in clause.rows if len(row.cells) > 2 and "," in row.cells[-1].text
    )
    numbers = tuple(number for number in printed if re.fullmatch(r"\d{1,2}(?:\.\d{1,2}){0,4}", number))
    return numbers or tuple(_QUOTED_ROW.findall(clause.folded)[:1])


def _operations(
    operations: list[Operation], text: str, scope: Scope, inherited: str
) -> Iterator[tuple[Scope, dict[str, Any]]]:
    start, current = 0, scope
    for index, operation in enumerate(operations):
        # «в строке 1 цифры … заменить …, в строке 2 цифры …»: each operation has the words before it.
        own = text[start : operation.end if index + 1 < len(operations) else None]
        current = scope_of(own, fold(own)).inside(current) if len(operations) > 1 else scope
        start = operation.end
        yield current, _quoted_details(operation)
    if operations and re.search(
        r'[«"] ?\d[\d ]*[,.]\d+ ?[»"]', re.sub(r'(?:строк|пункт|позици)\w* [«"][\d.]+[»"]', "", fold(text))
    ):
        yield scope, {"action": Action.UNKNOWN}  # A quoted figure that no operation accounts for.
    if not operations and (action := _action(fold(text), scope, inherited)):
        if action in (Action.INSERT_ROW, Action.INSERT_ANNEX):
            added = text[len(_ADDS.split(fold(text))[0]) :]
            scope = scope_of(added, fold(added))._replace(acts=()).inside(scope)
        yield scope, {"action": action}


def _quoted_details(operation: Operation) -> dict[str, Any]:
    old, new = (
        [company.name for company in find_companies(_closed(text or ""))] for text in (operation.old, operation.new)
    )
    details: dict[str, Any] = {"action": operation.action, "old_text": operation.old, "new_text": operation.new}
    if operation.action in (Action.REPLACE_FIGURES, Action.DELETE):
        details |= {"old_figures": figures_in(operation.old), "new_figures": figures_in(operation.new)}
    return details | {
        "suppliers_added": tuple(name for name in new if name not in old),
        "suppliers_removed": tuple(name for name in old if name not in new),
    }


def _closed(quoted: str) -> str:
    """One mark may close both the quotation and the name that ends it."""
    return quoted + "»" if quoted.count("«") > quoted.count("»") or quoted.count('"') % 2 else quoted


def _action(folded: str, scope: Scope, inherited: str) -> Action | None:
    in_table = bool(scope.rows) and (scope.names_annex or scope.rows_are_rows)
    is_whole = not scope.rows and not scope.part
    if _REPEALS.search(folded) or (_REPEALS.search(inherited) and not AMENDS.search(folded)):
        return Action.REPEAL
    if _RESTATES.search(folded):
        if in_table and not scope.part:
            return Action.REPLACE_ROW
        if is_whole and re.search(r"таблиц\w (?:№ ?)?\d", folded):
            return Action.REPLACE_ROW  # One table of several: the annex's other rates stay.
        if is_whole:
            names_less = re.search(r"\b(?:строк|позици|граф|столб|раздел|абзац)", folded)
            return Action.REPLACE_ANNEX if scope.names_annex and not names_less else Action.UNKNOWN
        return Action.REPLACE_WORDS
    if adds := _ADDS.search(folded):
        if re.search(r"(?<!соответствии с) приложени(?:ем|ями)", folded[adds.end() :]):
            return Action.INSERT_ANNEX
        return Action.INSERT_ROW if (in_table or "строк" in folded) and not scope.part else Action.INSERT_WORDS
    if re.search(r"\bисключи(?:ть|в)\b", folded):
        return Action.DELETE if re.search(r"слов|цифр|числ", folded) is None else Action.UNKNOWN
    is_lead = "внести" in folded and re.search(r"прилагаем|согласно приложению|следующие изменения", folded)
    return None if is_lead or not (AMENDS.search(folded) or "внести" in inherited) else Action.UNKNOWN


def _changes(clause: Clause, scope: Scope, details: dict[str, Any]) -> Iterator[Change]:
    cells = [cell for row in clause.rows for cell in row.cells]
    figures = [f"{figure:f}" for name in ("old_figures", "new_figures") for figure in details.get(name, ()) if figure]
    if cells[0].rivals is not None and not all(is_read_twice(figure, cells) for figure in figures):
        details = details | {"action": Action.UNKNOWN, "old_figures": (), "new_figures": ()}
    in_table = scope.names_annex or scope.rows_are_rows
    part = scope.part or (
        "clause" if scope.rows and not in_table else "annex" if scope.names_annex and not scope.annexes else None
    )
    annexes: tuple[str | None, ...] = scope.annexes or (None,)
    own: list[str | None] = [*scope.own_annexes] if len(scope.own_annexes) == len(annexes) else [None] * len(annexes)
    for act in scope.acts if details["action"] is Action.REPEAL else scope.acts[:1]:
        for annex, own_annex in zip(annexes, own, strict=True):
            for row in scope.rows if in_table and not scope.part and scope.rows else (None,):
                target = Target(number=act.number, date=act.date, annex=annex, row=row, column=scope.column, part=part)
                amendment = Amendment(
                    target=target, wording=clause.text, evidence=(clause.rows[0].evidence,), **details
                )
                yield Change(amendment, clause, own_annex)


def presumed_changes(titled: Reference, clauses: list[Clause], sections: list[Section]) -> list[Change]:
    """For an act whose title amends another and whose clauses do not say how: it must not pass for changing nothing."""
    clause = next((one for one in clauses if one.number), clauses[0] if clauses else Clause([], None, ""))
    restated = [one.number for one in sections if one.rows and one.act and one.act.number == titled.number]
    return [
        Change(
            Amendment(
                action=Action.REPLACE_ANNEX if restated else Action.UNKNOWN,
                target=Target(number=titled.number, date=titled.date, annex=annex),
                wording=clause.text,
                evidence=tuple(row.evidence for row in clause.rows[:1]),
            ),
            clause,
        )
        for annex in restated or [None]
    ]


def base_date(changes: list[Change]) -> date | None:
    return next(
        (change.amendment.target.date for change in changes if change.amendment.action is not Action.REPEAL), None
    )
