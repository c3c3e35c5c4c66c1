"""A base act and its wordings over time."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date, timedelta

from extractor.history.acts import ACT_KINDS, Act
from extractor.history.apply import Operation
from extractor.history.apply.annexes import repeals_whole, suspends
from extractor.history.binding import Binding, bind
from extractor.history.brought import DAY_ASSUMED, assumed_date
from extractor.history.chains import pass_on
from extractor.history.editions import is_missing, missing_finding, missing_operations, rewound
from extractor.history.reports import add_reported
from extractor.history.steps import WordingStep, WordingSteps, replayed, sorted_operations
from extractor.history.wording import RateEntry, Wording, edited, with_tables
from extractor.model.codes import Action, Kind, Severity
from extractor.model.finding import Finding
from extractor.model.in_force import ActName
from extractor.model.period import Period

DAY = timedelta(days=1)


@dataclass
class Lineage:
    act: Act
    original: Wording
    notes: list[Finding]
    """For all of its rates."""
    steps: list[WordingStep] = field(default_factory=list)
    repeal: Operation | None = None
    suspensions: list[tuple[Operation, Period]] = field(default_factory=list)
    changed_by: list[Act] = field(default_factory=list)
    missing: list[ActName] = field(default_factory=list)
    """The acts that an editor's note says changed this one, and that are not loaded."""
    disputed: dict[int, tuple[RateEntry, RateEntry]] = field(default_factory=dict)
    """By its id, each entry that an edition contradicts, with the same entry in doubt."""
    unread: list[tuple[Act, Finding]] = field(default_factory=list)
    """The errors of its amendments that may hide a clause. Each holds until a later act states the rate."""

    @property
    def latest(self) -> Wording:
        return self.steps[-1].after if self.steps else self.original

    @property
    def start(self) -> date:
        """A delay after publication does not hold back tariffs that were set from a later day than the act's."""
        heading = self.act.heading
        if heading.in_force_not_before and heading.date and not heading.in_force_from:
            starts = [place.period.start for table in self.original.values() for place in table.entries]
            return min([heading.in_force_not_before, *(day for day in starts if day >= heading.date)])
        return heading.in_force_from or (self.act.sources and heading.date) or date.min

    def wordings(self) -> Iterator[tuple[Period, Wording]]:
        """Each wording with the days on which it holds."""
        start, end = self.start, max(self.repeal.day, date.min + DAY) - DAY if self.repeal else date.max
        changes = [step.operation.day for step in self.steps]
        for _, days in self.suspensions:
            changes += [days.start, *([days.end + DAY] if days.end < date.max else [])]
        firsts = sorted({start, *(day for day in changes if day > start)})
        for first, last in zip(firsts, [*(day - DAY for day in firsts[1:]), end], strict=True):
            if first <= end:
                yield Period(first, min(last, end)), self.wording_on(first)

    def wording_on(self, day: date) -> Wording:
        """Without what is repealed or suspended on that day."""
        if self.repeal and self.repeal.day <= day:
            return {}
        wording = self.original
        for step in self.steps:
            if step.operation.day <= day:
                wording = step.after if wording is step.before else replayed(wording, step)
        for operation, days in self.suspensions:
            if days.start <= day <= days.end:
                if operation.target.row:
                    wording = edited(wording, operation.row(wording), lambda spot: None)
                else:
                    gone = operation.keys(wording)
                    wording = {key: table for key, table in wording.items() if key not in gone}
        return wording

    def why_not_on(self, day: date) -> str | None:
        """For an act that prints a rate for this day: what keeps it, or a part of it, from holding then."""
        name, asked = self.act.name, Period(day, day)
        if not _count(self.original, asked) and not _count(self.latest, asked):
            return None
        if self.repeal and self.repeal.day <= day:
            is_assumed = any(finding.code == DAY_ASSUMED for finding in self.repeal.origin.findings)
            assumed = " (the first day that it can hold, since it names no other)" if is_assumed else ""
            return f"{name} is repealed by {self.repeal.by} from {self.repeal.day}{assumed}"
        if self.start > day:
            return f"{name} holds only from {self.start}"
        for operation, days in self.suspensions:
            if days.overlaps(asked):
                until = f"to {days.end}" if days.end < date.max else "with no end"
                return f"{name} is suspended by {operation.by} from {days.start} {until}"
        for step in reversed(self.steps):
            if step.operation.day <= day and _count(step.after, asked) < _count(step.before, asked):
                return f"{step.operation.by} ends rates of {name} that would have held on this day"
        return None


def _count(wording: Wording, days: Period) -> int:
    return sum(place.period.overlaps(days) for table in wording.values() for place in table.entries)


def lineages(acts: list[Act], known_on: date | None = None) -> list[Lineage]:
    """Also adds to each amending act the findings on its clauses. `known_on` leaves out the acts dated after it."""
    known = [act for act in acts if (act.heading.date or date.min) <= (known_on or date.max)]
    bindings = _bindings(known, known_on)
    # An edition is undone by all the amendments that it holds, known by then or not.
    rewinds = known_on is not None and not all(act.has_original for act in known)
    in_full = {one.act: one for one in (_bindings(acts, None) if rewinds else bindings)}
    bound = {id(operation.amendment) for binding in bindings for operation in binding.operations}
    for act in known:
        if act.heading.kind not in ACT_KINDS and not act.is_draft:
            act.amendments = [amendment for amendment in act.amendments if id(amendment) in bound]
    return [_lineage(binding, in_full.get(binding.act, binding), known_on) for binding in bindings]


def _bindings(acts: list[Act], known_on: date | None) -> list[Binding]:
    """With what the editors report, and with each change of an amendment passed on to the act that it amends."""
    bindings = bind(acts)
    amending = {operation.act for binding in bindings for operation in binding.operations}
    direct = []
    for binding in bindings:
        add_reported(binding, known_on)
        if binding.act in amending and not binding.tables and binding.act.has_original:
            # Nothing shows what an absent act did to this amendment, so it is passed on as a doubt.
            binding.operations += _absent(binding.act, binding.operations, known_on)
        direct.append(list(binding.operations))
    pass_on(bindings)
    for binding, own in zip(bindings, direct, strict=True):
        binding.absent = _absent(binding.act, [*own, *binding.operations], known_on)
    return bindings


def _absent(act: Act, operations: list[Operation], known_on: date | None) -> list[Operation]:
    absent = missing_operations(act, [operation for operation in operations if operation.act.sources])
    return [one for one in absent if (one.act.heading.date or one.day) <= (known_on or date.max)]


def _lineage(binding: Binding, in_full: Binding, known_on: date | None) -> Lineage:
    act, operations = binding.act, [*binding.operations, *(binding.absent if binding.tables else ())]
    original = with_tables({}, binding.tables)
    if original and not act.has_original:
        original = rewound(act, original, sorted_operations(_changing_the_text([*in_full.operations, *in_full.absent])))
    changed_by = sorted(
        {one.act for one in operations if one.act.heading.number or one.act.heading.date}, key=Act.order
    )
    lineage = Lineage(act, original, list(binding.notes), changed_by=changed_by)
    lineage.repeal = min(
        filter(repeals_whole, operations), key=lambda one: (one.day, one.act.order()[1:]), default=None
    )
    lineage.suspensions = list(_suspensions(operations))
    editions = [one for one in act.editions if original and (one.dated or date.min) <= (known_on or date.max)]
    steps = WordingSteps(act, original, sorted_operations(_changing_the_text(operations)), editions)
    lineage.steps, lineage.disputed = steps.taken, steps.disputed
    act.findings += [*binding.notes, *steps.findings]
    lineage.notes += [caveat for one in (act, *changed_by) for caveat in one.caveats]
    lineage.notes += _doubts_on_force(lineage.steps)
    lineage.unread = list(_unread(lineage.steps))
    _report_missing(lineage, binding)
    _report_to_amendments(lineage, operations)
    return lineage


def _changing_the_text(operations: list[Operation]) -> list[Operation]:
    resumes = [one for one in operations if one.amendment.action is Action.RESUME and not one.obstacle]
    has_suspension = any(map(suspends, operations))
    return [
        one for one in operations if not (repeals_whole(one) or suspends(one) or (has_suspension and one in resumes))
    ]


def _suspensions(operations: list[Operation]) -> Iterator[tuple[Operation, Period]]:
    for operation in filter(suspends, operations):
        resumed = [
            one.day - DAY
            for one in operations
            if one.amendment.action is Action.RESUME
            and not one.obstacle
            and one.day >= operation.day
            and one.target.annex in (None, operation.target.annex)
            and one.target.row in (None, operation.target.row)
        ]
        if (last := min([operation.until or date.max, *resumed])) >= operation.day:
            yield operation, Period(operation.day, last)


def _doubts_on_force(steps: list[WordingStep]) -> Iterator[Finding]:
    """A restated annex clears the doubt on its text, but not on whether and how the act applies."""
    for step in steps:
        operation, failure = step.operation, step.failure
        is_on_force = not (is_missing(operation) or operation.changes_the_text or operation.target.annex)
        if failure and failure.severity is Severity.ERROR and is_on_force and not operation.target.row:
            yield failure.model_copy(update={"days_from": operation.day, "days_to": operation.until})


def _unread(steps: list[WordingStep]) -> Iterator[tuple[Act, Finding]]:
    first_days: dict[Act, date] = {}
    for operation in (step.operation for step in steps):
        first_days[operation.act] = min(operation.day, first_days.get(operation.act, date.max))
    for act, day in first_days.items():
        # A clause of unknown effect has put the rates that it names in doubt by itself.
        unknown = {place.where() for one in act.amendments if one.action is Action.UNKNOWN for place in one.evidence}
        for doubt in act.doubts:
            if doubt.evidence and all(place.page is None and place.where() in unknown for place in doubt.evidence):
                continue
            is_error = doubt.severity is Severity.ERROR and doubt.code != "day-unsure"
            if is_error or doubt.code == "source-needs-review":
                yield act, doubt.model_copy(update={"days_from": min(day, doubt.days_from or day), "rows": ()})


def _report_missing(lineage: Lineage, binding: Binding) -> None:
    for operation in binding.absent:
        warning = missing_finding(lineage.act, operation, Severity.WARNING)
        lineage.act.findings.append(warning)
        lineage.notes.append(warning)
    reported = [one for one in binding.operations if not one.act.sources and not is_missing(one)]
    names = (one.act.name for one in (*binding.absent, *reported) if one.act.heading.number or one.act.heading.date)
    lineage.missing = list(dict.fromkeys(names))


def _report_to_amendments(lineage: Lineage, operations: list[Operation]) -> None:
    act = lineage.act
    for step in lineage.steps:
        if step.failure and (act.sources or step.failure.severity is Severity.ERROR) and not is_missing(step.operation):
            (step.operation.act if step.operation.act.sources else act).findings.append(step.failure)
    for operation in operations:
        operation.act.findings += (one for one in operation.origin.findings if one not in operation.act.doubts)
        if not act.sources and (operation.act.heading.kind is Kind.AMENDMENT or not repeals_whole(operation)):
            message = f"{operation.act.name} changes {act.name}, which is not loaded. Only restated rates are known."
            warning = Finding(code="base-missing", severity=Severity.WARNING, message=message)
            operation.act.findings.append(warning)
            lineage.notes += [warning] if operation.tables else []


def cut_notes(lineage: Lineage, period: Period) -> list[Finding]:
    """What to know where the act's own start, repeal or suspension cuts a tariff period short."""
    is_assumed = lineage.start > period.start and not lineage.act.heading.in_force_from
    ends = [*([lineage.repeal] if lineage.repeal else []), *(operation for operation, _ in lineage.suspensions)]
    return [
        *([assumed_date(lineage.act)] if is_assumed else []),
        *(one for end in ends if end.day <= period.end for one in end.origin.findings if one.code == DAY_ASSUMED),
    ]
