"""Find the act that each clause changes, and the sheets that the clause brings."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import date

from extractor.history.acts import ACT_KINDS, Act
from extractor.history.apply import Operation
from extractor.history.apply.annexes import repeals_whole
from extractor.history.names import Citation, number_key
from extractor.history.wording import Origin, Sheet
from extractor.model.amendment import Amendment
from extractor.model.codes import Action, Kind, Severity
from extractor.model.finding import Finding
from extractor.model.record import Heading

_WHOLE = (Action.REPLACE_ANNEX, Action.INSERT_ANNEX)
_ROWS = (Action.REPLACE_ROW, Action.INSERT_ROW)


@dataclass
class Binding:
    """An act, its own sheets, and the clauses of other acts that change it."""

    act: Act
    sheets: list[Sheet]
    operations: list[Operation] = field(default_factory=list)
    notes: list[Finding] = field(default_factory=list)
    """For all of its rates."""


def cited(region: str | None, amendment: Amendment) -> Citation:
    return Citation(region, number_key(amendment.target.number), amendment.target.date)


def bind(acts: list[Act]) -> list[Binding]:
    """A binding for each act, then one for each act that is cited but not loaded."""
    operations = {act: list(_operations(act)) for act in acts}
    bindings = {act: Binding(act, _own_sheets(act, operations[act])) for act in acts}
    by_number: dict[str | None, list[Binding]] = {}
    for act in acts:
        if act.heading.kind in ACT_KINDS:
            by_number.setdefault(act.citation.number, []).append(bindings[act])
    missing: dict[Citation, Binding] = {}
    for act in acts:
        for operation in operations[act]:
            citation = cited(act.heading.region, operation.amendment)
            namesakes = [one for one in by_number.get(citation.number, ()) if one.act is not act]
            found = [one for one in namesakes if _is_meant(citation, one.act, act)]
            if len(found) > 1:
                operation = replace(operation, obstacle="several acts fit the number and date that it cites")
            if not found:
                _warn_of_namesakes(namesakes, citation, operation)
                found = [missing.setdefault(citation, Binding(_only_cited(act, operation.amendment), []))]
            for binding in found:
                binding.operations.append(operation)
    everything = [*bindings.values(), *missing.values()]
    _pass_on(everything)
    return everything


def _is_meant(citation: Citation, candidate: Act, amending: Act) -> bool:
    adopted, amended = candidate.heading.date, amending.heading.date
    return citation.may_be(candidate.citation) and not (adopted and amended and adopted > amended)


def _only_cited(amending: Act, amendment: Amendment) -> Act:
    target = amendment.target
    return Act(Heading(kind=Kind.DECREE, number=target.number, date=target.date, region=amending.heading.region))


def _warn_of_namesakes(namesakes: list[Binding], citation: Citation, operation: Operation) -> None:
    """One of two dates may be misread: a regulator seldom uses a number twice in a year."""
    for binding in namesakes:
        region, _, day = binding.act.citation
        if region == citation.region and day and citation.date and day.year == citation.date.year:
            message = (
                f"{operation.act.name} changes an act of this number dated {citation.date}, "
                f"and was not applied to {binding.act.name}. Check both dates."
            )
            binding.notes.append(Finding(code="target-doubtful", severity=Severity.WARNING, message=message))


def _operations(act: Act) -> Iterator[Operation]:
    for amendment in act.amendments if act.heading.kind in ACT_KINDS else ():
        stated = amendment.in_force_from or act.heading.in_force_from
        notes = () if stated or not act.heading.date else (assumed_date(act),)
        sheets = tuple(sheet.noting(notes) for sheet in _brought(act, amendment))
        origin = Origin(act.name, act.sources[0], notes)
        day = stated or act.heading.date
        obstacle = None if day else "neither its date nor its entry into force is known"
        if sheets and any(_competes(amendment, other) for other in act.amendments):
            obstacle = "it restates annexes of one number in several acts"
        yield Operation(act, amendment, day or date.min, origin, sheets, obstacle)


def assumed_date(act: Act) -> Finding:
    message = f"{act.name} names no day of entry into force, so it is applied from its own date."
    return Finding(code="force-date-assumed", severity=Severity.WARNING, message=message)


def _competes(one: Amendment, other: Amendment) -> bool:
    same_annex = other.action in (*_WHOLE, *_ROWS) and one.target.annex == other.target.annex
    return same_annex and cited(None, one) != cited(None, other)


def _brought(act: Act, amendment: Amendment) -> list[Sheet]:
    if amendment.action not in (*_WHOLE, *_ROWS):
        return []
    is_row, annex = amendment.action in _ROWS, number_key(amendment.target.annex)
    siblings = [one for one in act.amendments if one.action in (_ROWS if is_row else _WHOLE)]
    alike = [sheet for sheet in act.sheets if sheet.head.partial == is_row]
    sheets = [sheet for sheet in alike if sheet.annex == annex]
    if not sheets and len(siblings) == 1 and act.heading.kind is Kind.AMENDMENT:
        # An annex that came alone bears its own number, not that of the annex that it replaces.
        loose = [sheet for sheet in act.sheets if not sheet.head.partial or is_row]
        sheets = loose if len({sheet.annex for sheet in loose}) == 1 and (alike or len(act.amendments) == 1) else []
        sheets = [sheet.headed(annex=amendment.target.annex) for sheet in sheets]
    if is_row and sum(number_key(one.target.annex) == annex for one in siblings) > 1:
        return [cut for sheet in sheets if (cut := _row_of(sheet, amendment.target.row)).entries]
    return sheets


def _row_of(sheet: Sheet, row: str | None) -> Sheet:
    entries = {
        place: replace(entry, cells=cells)
        for place, entry in sheet.entries.items()
        if (cells := tuple(cell for cell in entry.cells if cell.is_in(row)))
    }
    return replace(sheet, entries=entries)


def _own_sheets(act: Act, operations: list[Operation]) -> list[Sheet]:
    brought = {id(entry.rate) for one in operations for sheet in one.sheets for entry in sheet.entries.values()}
    return [
        sheet
        for sheet in act.sheets
        if not sheet.head.partial and brought.isdisjoint(id(entry.rate) for entry in sheet.entries.values())
    ]


def _pass_on(bindings: list[Binding]) -> None:
    """What is done to an amendment is done to the acts that it amends. Later acts go first, for longer chains."""
    homes: dict[Act, list[tuple[Binding, Operation]]] = {}
    for binding in bindings:
        for operation in binding.operations:
            homes.setdefault(operation.act, []).append((binding, operation))
    for binding in sorted(bindings, key=lambda one: one.act.heading.date or date.min, reverse=True):
        made = homes.get(binding.act, [])
        for operation in list(binding.operations):
            if repeals_whole(operation):
                _withdraw(made, operation)
            elif not binding.sheets and made:
                binding.operations.remove(operation)
                for home, passed in _redirected(operation, made):
                    home.operations.append(passed)
                    homes[operation.act].append((home, passed))


def _withdraw(made: list[tuple[Binding, Operation]], repeal: Operation) -> None:
    """An amendment that is repealed before it holds never does. Later, the law does not say which wording returns."""
    for home, operation in made:
        if repeal.day <= operation.day and operation in home.operations:
            home.operations.remove(operation)
        elif operation.amendment.action is not Action.REPEAL:
            obstacle = f"it repeals the amendment {operation.act.name}, and does not say which wording then holds"
            amendment = repeal.amendment.model_copy(update={"target": operation.target})
            home.operations.append(replace(repeal, amendment=amendment, obstacle=obstacle))


def _redirected(operation: Operation, made: list[tuple[Binding, Operation]]) -> Iterator[tuple[Binding, Operation]]:
    annexes = {(id(home), one.target.annex): (home, one) for home, one in made if not repeals_whole(one)}
    for home, first in annexes.values() or made:
        target = operation.target.model_copy(update=first.target.model_dump(include={"number", "date", "annex"}))
        amendment = operation.amendment.model_copy(update={"target": target})
        unsure = len(annexes) != 1 or target.part == "clause"
        obstacle = f"which part of the amendment {first.act.name} it changes is not known" if unsure else None
        day = max(operation.day, first.day)
        yield home, replace(operation, amendment=amendment, day=day, obstacle=operation.obstacle or obstacle)
