"""Apply an act's operations one after another, and make a retroactive one's changes in an older wording."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date, timedelta
from typing import NamedTuple

from extractor.history.acts import Act, Edition
from extractor.history.apply import NotAppliedError, Operation, applied, doubted, marked
from extractor.history.editions import EDITION_LATER, Statement, held_by, is_missing, missing_finding
from extractor.history.wording import RateEntry, TableInForce, Wording
from extractor.model.codes import Action, Severity
from extractor.model.finding import Finding

_LOOK_AHEAD = 50


class WordingStep(NamedTuple):
    operation: Operation
    before: Wording
    after: Wording
    failure: Finding | None


def sorted_operations(operations: Iterable[Operation]) -> list[Operation]:
    """The text changes once a clause is both adopted and in force. Clauses of one act keep their order."""
    return sorted(
        operations,
        key=lambda one: (one.day == date.min, _takes_effect(one), not one.act.heading.date, one.act.order()[1:]),
    )


def _takes_effect(operation: Operation) -> date:
    return max(operation.act.heading.date or date.min, operation.day)


class WordingSteps:
    """The steps from an original wording. An edition and the end of a temporary amendment are steps too."""

    def __init__(self, act: Act, original: Wording, queue: list[Operation], editions: list[Edition]) -> None:
        self._act, self._original = act, original
        self.taken: list[WordingStep] = []
        self._temporary: list[WordingStep] = []
        statements = [Statement(act, edition, held) for edition in editions if (held := held_by(edition, queue))]
        awaited = {id(one): {id(operation.amendment) for operation in one.held} for one in statements}
        while queue:
            operation = queue.pop(0)
            self._end_temporary(before=_takes_effect(operation))
            if (step := self._step(operation, queue)) is None:
                continue
            self.taken.append(step)
            self._temporary += [step] if operation.until else []
            for statement in (one for one in statements if id(operation.amendment) in awaited[id(one)]):
                statement.answered |= {step.failure} if step.failure else set()
                awaited[id(statement)].remove(id(operation.amendment))
                if not awaited[id(statement)]:
                    self._state(statement)
        self._end_temporary(before=date.max)
        self.disputed: dict[int, tuple[RateEntry, RateEntry]] = {}
        for statement in statements:
            self.disputed |= statement.disputed
        self.findings = [finding for statement in statements for finding in statement.findings()]

    @property
    def _latest(self) -> Wording:
        return self.taken[-1].after if self.taken else self._original

    def _step(self, operation: Operation, queue: list[Operation]) -> WordingStep | None:
        """None where the operation has been put back, to be tried after an earlier act's."""
        wording = self._latest
        if is_missing(operation):
            failure = missing_finding(self._act, operation, Severity.ERROR)
            return WordingStep(
                operation, wording, doubted(wording, operation, operation.reach(wording), failure), failure
            )
        try:
            return WordingStep(operation, wording, applied(wording, operation), None)
        except NotAppliedError as error:
            if not error.harmless and (position := _fits_after(wording, operation, queue[:_LOOK_AHEAD])):
                queue.insert(position, replace(operation, day=max(operation.day, queue[position - 1].day)))
                return None
            if not operation.obstacle and self._is_in_the_edition(operation, error):
                return WordingStep(operation, wording, wording, None)
            return WordingStep(operation, wording, *marked(wording, operation, error))

    def _is_in_the_edition(self, operation: Operation, error: NotAppliedError) -> bool:
        """Without the original, a clause may find its row struck out already, or its figures not yet known."""
        last = self._act.editions[0].dated if not self._act.has_original else None
        if last is None or (operation.act.heading.date or date.max) > last:
            return False
        doubts = [cell.doubt for spot in error.touched for cell in spot.cells]
        is_struck = operation.amendment.action in (Action.REPEAL, Action.DELETE) and not operation.row(self._latest)
        return is_struck or (bool(doubts) and all(doubt and doubt.code == EDITION_LATER for doubt in doubts))

    def _state(self, statement: Statement) -> None:
        last = self.taken[-1].operation
        last_sure = (
            next(step.before for step in self.taken if step.operation.act is last.act)
            if is_missing(last)
            else self._latest
        )
        statement.held = [*statement.held, last]
        # The edition holds once all of its amendments do.
        day = max(
            step.operation.day
            for step in self.taken
            if any(step.operation.amendment is one.amendment for one in statement.held)
        )
        self.taken.append(
            WordingStep(replace(last, day=day, until=None), self._latest, statement.over(self._latest, last_sure), None)
        )

    def _end_temporary(self, before: date) -> None:
        self._temporary.sort(key=lambda step: step.operation.until or date.max, reverse=True)
        while self._temporary and (last := self._temporary[-1].operation.until or date.max) < before:
            step = self._temporary.pop()
            ending = replace(step.operation, day=max(last + timedelta(days=1), step.operation.day), until=None)
            self.taken.append(WordingStep(ending, self._latest, self._reverted(step), None))
            self._temporary = [_resting_on(other, step) for other in self._temporary]

    def _reverted(self, step: WordingStep) -> Wording:
        """What a temporary amendment changed goes back, but for the rates that a later act has changed again."""
        result = dict(self._latest)
        for key in {*step.before, *step.after} if step.before is not step.after else ():
            before, after, now = step.before.get(key), step.after.get(key), result.get(key)
            if now is after and before is not None:
                result[key] = before
            elif now is after:
                del result[key]
            elif before is not after and now and after:
                result[key] = _without_changes(now, before or replace(after, entries={}), after)
        return {key: result[key] for key in (*step.before, *self._latest) if key in result}


def _without_changes(now: TableInForce, before: TableInForce, after: TableInForce) -> TableInForce:
    entries = {place: one for place, one in now.entries.items() if one is not after.entries.get(place)}
    entries |= {
        place: one for place, one in before.entries.items() if now.entries.get(place) is after.entries.get(place)
    }
    notes = tuple(note for note in now.notes if note in before.notes or note not in after.notes)
    return replace(now, head=before.head if now.head is after.head else now.head, entries=entries, notes=notes)


def _resting_on(later: WordingStep, ended: WordingStep) -> WordingStep:
    """A temporary amendment that was made on top of another must not bring that one back when it ends."""
    before = dict(later.before)
    for key, table in later.before.items():
        if key in ended.before and key in ended.after and ended.before[key] is not ended.after[key]:
            before[key] = _without_changes(table, ended.before[key], ended.after[key])
    return later._replace(before=before)


def _fits_after(wording: Wording, operation: Operation, queue: list[Operation]) -> int:
    """A clause may correct a wording that was adopted before it and is not yet in force. 0 where it does not."""
    earlier = [index for index, one in enumerate(queue) if one.act.order()[1:] < operation.act.order()[1:]]
    try:
        for one in [*queue[: earlier[-1] + 1], operation] if earlier else ():
            wording = applied(wording, one)
    except NotAppliedError:
        return 0
    return earlier[-1] + 1 if earlier else 0


def replayed(wording: Wording, step: WordingStep) -> Wording:
    """A retroactive clause reaches days on which an older wording held: make there the changes that it made."""
    before, after = step.before, step.after
    kept = {id(entry) for table in after.values() for entry in table.entries.values()}
    surviving = {
        key.annex
        for key, table in before.items()
        if after.get(key) is table or not kept.isdisjoint(map(id, table.entries.values()))
    }
    whole = {key.annex for key in (*before, *after)} - surviving
    result = {
        key: table for key, table in wording.items() if key.annex not in whole and (key in after or key not in before)
    }
    for key, table in after.items():
        if key.annex in whole or key not in before:
            result[key] = table
        elif key in result and table is not before[key]:
            result[key] = _changed_alike(result[key], before[key], table)
    return result


def _changed_alike(table: TableInForce, before: TableInForce, after: TableInForce) -> TableInForce:
    entries = {
        place: one for place, one in table.entries.items() if place in after.entries or place not in before.entries
    }
    entries |= {place: one for place, one in after.entries.items() if one is not before.entries.get(place)}
    head = table.head if after.head is before.head else after.head
    notes = [note for note in table.notes if note in after.notes or note not in before.notes]
    notes += (note for note in after.notes if note not in before.notes)
    return replace(table, head=head, entries=entries, notes=tuple(notes))
