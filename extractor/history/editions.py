"""An edition (редакция) states an act's text from the day of its last amendment.

Beside the original and the amendments it only confirms them. It stands in for an amendment that is not loaded, and
without the original the earlier wordings are worked out backwards from it.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from datetime import date, timedelta

from extractor.history.acts import Act, Edition
from extractor.history.apply import NotAppliedError, Operation, applied, doubted
from extractor.history.apply.undo import inverse
from extractor.history.copies import WAYS_OUT, twin_of
from extractor.history.names import number_key
from extractor.history.wording import Origin, RateEntry, TableInForce, TableKey, Wording, are_paid_together, with_tables
from extractor.model.amendment import Amendment, Target
from extractor.model.codes import Action, Severity
from extractor.model.editors_note import EditorsNote, Event
from extractor.model.finding import Finding
from extractor.model.in_force import ActName

_DAY = timedelta(days=1)
_USUAL_DELAY = timedelta(days=11)
_LEAVE_THE_TEXT = (Action.UNKNOWN, Action.SUSPEND, Action.RESUME)
"""An edition holds these only where it names their act."""
EDITION_LATER = "edition-later"
AMENDMENT_MISSING = "amendment-missing"


def missing_operations(act: Act, loaded: list[Operation]) -> list[Operation]:
    """One of unknown effect for each part that an edition or a clause says was amended by an absent act."""
    notes = {
        EditorsNote(event=Event.AMENDED, number=earlier.number, date=earlier.date): operation.origin.source
        for operation in loaded
        for earlier in operation.target.as_amended_by
    }
    for edition in reversed(act.editions):
        notes |= {note: edition.source for note in edition.notes if note.date or note.in_force_from}
    absent = [note for note in notes if not any(one.act.may_be_named(note) for one in loaded)]
    by_act: dict[tuple[str | None, date | None], list[EditorsNote]] = {}
    for note in sorted(absent, key=lambda note: note.number is None):
        named = [key for key in by_act if key[1] == note.date and note.number is None]
        by_act.setdefault(named[0] if named else (number_key(note.number), note.date), []).append(note)
    operations = []
    for own in by_act.values():
        by, source = act.cites(own[0].number, own[0].date), notes[own[0]]
        in_parts = {(note.annex, note.row, note.part): note for note in own if note.annex or note.row or note.part}
        stated = min(filter(None, (note.in_force_from for note in own)), default=None)
        for note in in_parts.values() or own[:1]:
            target = Target(number=act.heading.number, date=act.heading.date, annex=note.annex, row=note.row)
            first = note.in_force_from or stated
            amendment = Amendment(action=Action.UNKNOWN, target=target, in_force_from=first, evidence=note.evidence)
            day = first or note.date or date.min
            operations.append(Operation(by, amendment, day, Origin(by.name, source), until=note.in_force_to))
    return operations


def is_missing(operation: Operation) -> bool:
    return not operation.act.sources and operation.obstacle is None and operation.amendment.action is Action.UNKNOWN


def missing_finding(act: Act, operation: Operation, severity: Severity) -> Finding:
    message = (
        f"{operation.origin.source.name} says that {operation.act.name} amends {act.name}, and no such amendment is "
        "loaded. Load it to be sure of what it changed, and from which day."
    )
    return Finding(code=AMENDMENT_MISSING, severity=severity, message=message)


def sure_from(operation: Operation) -> date:
    """An amendment of no known day may hold only from ten days after its date, or from the next month."""
    if operation.act.sources or operation.amendment.in_force_from:
        return operation.day
    next_month = (operation.day.replace(day=1) + 32 * _DAY).replace(day=1)
    return max(next_month, operation.day + _USUAL_DELAY)


def edition_caveat(act: Act, held: list[Operation]) -> Finding:
    """For the days before an edition, where nothing better is known of them."""
    edition = act.editions[0]
    last = max((sure_from(one) for one in (*held, *missing_operations(act, held))), default=date.max)
    return _later(act, edition).model_copy(update={"days_to": last - _DAY})


def _later(act: Act, edition: Edition) -> Finding:
    message = (
        f"{edition.source.name} holds {act.name} as amended up to {edition.dated}. "
        "The rate of earlier days is not known: load the original."
    )
    return Finding(code=EDITION_LATER, severity=Severity.ERROR, message=message)


def held_by(edition: Edition, in_order: list[Operation]) -> list[Operation]:
    """The operations of the acts that it names, and those that had changed the text by the last of them."""
    named = [
        one
        for one in in_order
        if any(map(one.act.may_be_named, edition.notes)) and (one.act.sources or is_missing(one))
    ]
    named = named or [one for one in in_order if is_missing(one) and one.day <= (edition.dated or date.min)]
    return [
        one
        for one in in_order[: in_order.index(named[-1]) + 1 if named else 0]
        if one in named or is_missing(one) or (one.act.sources and one.amendment.action not in _LEAVE_THE_TEXT)
    ]


def rewound(act: Act, wording: Wording, in_order: list[Operation]) -> Wording:
    """The wording before the amendments that the act's earliest edition holds. What cannot be undone is in doubt."""
    doubt = _later(act, act.editions[0])
    for operation in reversed(held_by(act.editions[0], in_order)):
        undoing = inverse(operation, Origin(act.name, operation.origin.source))
        try:
            wording = applied(wording, undoing) if undoing else wording
        except NotAppliedError as error:
            wording = wording if error.harmless else doubted(wording, operation, operation.reach(wording), doubt)
    return wording


def _layout(entry: RateEntry | None) -> list[tuple[object, ...]]:
    return [(cell.at.row_number, cell.at.column, cell.at.scale) for cell in entry.cells] if entry else []


@dataclass
class Statement:
    """An edition that is laid over the wording that its amendments have left."""

    act: Act
    edition: Edition
    held: list[Operation]
    answered: set[Finding] = field(default_factory=set)
    """The doubts that the held amendments raised. The edition shows what they did."""
    disputed: dict[int, tuple[RateEntry, RateEntry]] = field(default_factory=dict)
    """By its id, each entry that the edition contradicts, with the same entry in doubt."""

    def __post_init__(self) -> None:
        self.answered.add(_later(self.act, self.act.editions[0]))

    def over(self, wording: Wording, last_sure: Wording) -> Wording:
        """`last_sure` is the wording before the last amendment put it in doubt by being absent."""
        result, keys = dict(wording), list(wording)
        tables, free = list(wording.values()), list(range(len(wording)))
        for table in (table for table in self.edition.tables if not table.head.partial):
            is_alone = sum(other.annex == table.annex for other in self.edition.tables) == 1
            if (index := twin_of(table, tables, free, is_alone)) is not None:
                free.remove(index)
                result[keys[index]] = self._table(keys[index], tables[index], table, last_sure)
            elif self._may_add_to(table):
                entries = {place: self._taken(entry, table, None) for place, entry in table.entries.items()}
                result = with_tables(result, [replace(table, entries=entries)])
        return result

    def _may_add_to(self, table: TableInForce) -> bool:
        """Only an amendment that is absent or unread explains more rates. A repealed annex may still be printed."""
        here = [one for one in self.held if number_key(one.target.annex) in (None, table.annex)]
        actions = {one.amendment.action for one in here}
        return Action.UNKNOWN in actions and actions.isdisjoint((Action.REPEAL, Action.DELETE))

    def _table(self, key: TableKey, own: TableInForce, printed: TableInForce, last_sure: Wording) -> TableInForce:
        entries, is_open = dict(own.entries), self._may_add_to(printed)
        earlier = last_sure[key].entries if key in last_sure else {}
        # A later clause finds its figures by their order, so a table's cells must all be of one file.
        keeps_cells = all(_layout(new) == _layout(own.entries.get(place)) for place, new in printed.entries.items())
        for place, new in printed.entries.items():
            rivals = [place] if place in own.entries else [one for one in own.entries if are_paid_together(one, place)]
            if not all(self._gives_way(own.entries[rival]) for rival in rivals):
                self._compare((own.entries[rival] for rival in rivals), new, own)
            elif rivals or is_open:
                for rival in rivals:
                    entries.pop(rival, None)
                if keeps_cells:
                    new = own.entries[place].restated(own.entries[place].cells, new.rate, new.origin)
                entries[place] = self._taken(new, printed, earlier.get(place) if keeps_cells else None)
        notes = tuple(note for note in own.notes if note not in self.answered)
        head = printed.head.model_copy(update={"annex": own.head.annex}) if is_open else own.head
        return replace(own, head=own.head if head == own.head else head, entries=entries, notes=notes)

    def _gives_way(self, entry: RateEntry) -> bool:
        doubts = {cell.doubt for cell in entry.cells if cell.doubt}
        return doubts <= self.answered if doubts else entry.settled(None)[0].value is None

    def _taken(self, new: RateEntry, table: TableInForce, earlier: RateEntry | None) -> RateEntry:
        known = earlier.settled(None)[0].value if earlier else None
        is_temporary = earlier and any(one.until and one.act.name == earlier.origin.act for one in self.held)
        if earlier and known is not None and known == new.rate.value and not is_temporary:
            return earlier
        last = self.held[-1]
        is_changed = earlier is None or new.rate.value not in (cell.value for cell in earlier.cells)
        origin = new.origin._replace(act=last.act.name) if is_changed else new.origin
        for operation in (one for one in self.held if sure_from(one) > one.day):
            unsure = missing_finding(self.act, operation, Severity.ERROR)
            origin = origin.noting([unsure.model_copy(update={"days_to": sure_from(operation) - _DAY})])
        return replace(new, origin=origin.noting(self._ends(new, table)))

    def _ends(self, entry: RateEntry, table: TableInForce) -> Iterator[Finding]:
        """The edition may show a figure that held only for a time, and then it does not show what follows."""
        limits = [(one.until, one.act.name, one.target.annex, one.target.row) for one in self.held if one.until]
        named = (note for note in self.edition.notes if note.in_force_to)
        limits += (
            (it.in_force_to or date.max, ActName(number=it.number, date=it.date), it.annex, it.row) for it in named
        )
        for last, name, annex, row in limits:
            if number_key(annex) in (None, table.annex) and any(cell.is_in(row) for cell in entry.cells):
                message = f"{self.edition.source.name} holds {name}, which ends on {last}. Load the acts themselves."
                yield Finding(code=AMENDMENT_MISSING, severity=Severity.ERROR, message=message, days_from=last + _DAY)

    def _compare(self, entries: Iterable[RateEntry], new: RateEntry, table: TableInForce) -> None:
        for entry in entries:
            value = entry.settled(None)[0].value
            if None not in (value, new.rate.value) and value != new.rate.value:
                message = (
                    f"{self.edition.source.name} holds {self.act.name} as amended, and gives {new.rate.value} for "
                    f"{entry.rate.place}, but {entry.origin.source.name} gives {value}. "
                    f"An amendment may be missing. {WAYS_OUT}"
                )
                doubt = Finding(
                    code="copies-disagree", severity=Severity.ERROR, annex=table.head.annex, message=message
                )
                rate = entry.rate.model_copy(update={"candidates": (value, new.rate.value)})
                self.disputed[id(entry)] = entry, replace(entry.doubted(entry.cells, doubt), rate=rate)

    def findings(self) -> Iterator[Finding]:
        return (cell.doubt for _, entry in self.disputed.values() for cell in entry.cells[:1] if cell.doubt)
