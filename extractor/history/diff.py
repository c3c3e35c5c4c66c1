"""What changed between two documents."""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from typing import Literal, NamedTuple

from extractor.history.acts import Act, acts_in, errors_of, needs_review
from extractor.history.lineage import Lineage, lineages
from extractor.history.names import company_key
from extractor.history.pairing import Side, pair
from extractor.history.wording import Wording
from extractor.model.codes import Action, Kind, Severity
from extractor.model.diff import Change, Diff, FormulaChange, PeriodChange, SupplierChange, VatChange
from extractor.model.finding import Finding, listing, worst_first
from extractor.model.in_force import ActName
from extractor.model.record import Record, Schedule


class _Sides(NamedTuple):
    old: Sequence[Schedule]
    new: Sequence[Schedule]
    findings: list[Finding]


def compare(old: Record, new: Record) -> Diff:
    """Where one amends the other, it is applied first."""
    amended = _amended(old, new)
    if amended is None and (backwards := _amended(new, old)):
        amended = _Sides(backwards.new, backwards.old, backwards.findings)
    sides = amended or _Sides(old.schedules, new.schedules, list(_unrelated(old, new)))
    pairing = pair(sides.old, sides.new, same_act=amended is not None)
    crowded = {annex for side in sides[:2] for annex, count in Counter(one.annex for one in side).items() if count > 1}
    # A rate that an amendment left alone is one object on both sides.
    untouched = [after for before, after in pairing.rates if amended and before and after and before.rate is after.rate]
    skipped = {id(side.rate) for side in untouched}
    compared = [(before, after) for before, after in pairing.rates if not (after and id(after.rate) in skipped)]
    changes = [_change(before, after, crowded) for before, after in compared if not _is_same(before, after)]
    findings = [*sides.findings, *_unresolved(changes, untouched)]
    findings += [needs_review(record.source, errors_of(record)) for record in (old, new) if record.has_errors]
    return Diff(
        old=_name(old),
        new=_name(new),
        applied=amended is not None,
        changes=tuple(changes),
        unchanged=len(compared) - len(changes) + sum(side.rate.value is not None for side in untouched),
        suppliers=tuple(dict.fromkeys(one for two in pairing.schedules for one in _suppliers(*two))),
        formulas=tuple(dict.fromkeys(one for two in pairing.schedules for one in _formulas(*two))),
        periods=tuple(dict.fromkeys(one for two in compared for one in _periods(*two))),
        vat=tuple(dict.fromkeys(one for two in pairing.schedules for one in _vat(*two))),
        findings=worst_first(dict.fromkeys(findings)),
    )


def _name(record: Record) -> ActName:
    return ActName(number=record.document.number, date=record.document.date)


def _amended(base: Record, amending: Record) -> _Sides | None:
    """The wordings before and after `amending`, if it changes `base` or an act that `base` changed before it."""
    only_repeals = all(one.action is Action.REPEAL for one in amending.amendments)
    if not amending.amendments or (only_repeals and amending.schedules):
        return None
    acts = [*acts_in([base]), *acts_in([amending])]
    earlier, later = acts
    if earlier.citation == later.citation or (earlier.heading.date or date.min) > (later.heading.date or date.max):
        return None
    # The question is what it changes, not when: it comes last, whatever days it names or lacks.
    later.amendments = [one.model_copy(update={"in_force_from": None}) for one in later.amendments]
    later.heading = later.heading.model_copy(update={"in_force_from": date.max})
    shared = [one for one in lineages(acts) if _joins(one, earlier, later)]
    if not shared:
        return None
    before = [one for lineage in shared for one in _schedules(_before(lineage, later))]
    wordings = [{} if lineage.repeal and lineage.repeal.act is later else lineage.latest for lineage in shared]
    entries = [(sheet, entry) for one in wordings for sheet in one.values() for entry in sheet.entries.values()]
    errors = [error for sheet, entry in entries for error in entry.settled(sheet.head.annex)[1]]
    return _Sides(before, [one for wording in wordings for one in _schedules(wording)], [*later.findings, *errors])


def _joins(lineage: Lineage, earlier: Act, later: Act) -> bool:
    return later in lineage.changed_by and (lineage.act is earlier or earlier in lineage.changed_by)


def _before(lineage: Lineage, act: Act) -> Wording:
    return next((step.before for step in lineage.steps if step.operation.act is act), lineage.latest)


def _schedules(wording: Wording) -> list[Schedule]:
    return [wording[key].schedule() for key in sorted(wording, key=lambda key: (key.annex or "").zfill(4))]


def _is_same(old: Side | None, new: Side | None) -> bool:
    return bool(old and new and old.rate.value is not None and old.rate.value == new.rate.value)


def _change(old: Side | None, new: Side | None, crowded: set[str | None]) -> Change:
    schedule, rate = next(side for side in (new, old) if side)
    before, after = (side.rate.value if side else None for side in (old, new))
    difference = None if before is None or after is None else after - before
    kind: Literal["changed", "added", "removed"] = "changed" if old and new else "added" if new else "removed"
    return Change(
        change=kind,
        annex=schedule.annex,
        old_annex=old.schedule.annex if old else None,
        party=_party(schedule) if schedule.annex in crowded or schedule.payee else None,
        **rate.model_dump(include={"component", "voltage", "consumer_group", "price_categories", "unit"}),
        valid_from=rate.valid_from,
        valid_to=rate.valid_to,
        old_valid_from=old.rate.valid_from if old else None,
        old_valid_to=old.rate.valid_to if old else None,
        old=before,
        new=after,
        old_status=old.rate.status if old else None,
        new_status=new.rate.status if new else None,
        difference=difference,
        percent=_percent(difference, before) if before and difference is not None else None,
    )


def _percent(part: Decimal, whole: Decimal) -> Decimal:
    return (part * 10_000 / abs(whole)).to_integral_value(ROUND_HALF_UP).scaleb(-2) + Decimal("0.00")


def _party(schedule: Schedule) -> str | None:
    return " → ".join(filter(None, (schedule.payer, schedule.payee))) or ", ".join(schedule.suppliers) or None


def _suppliers(old: Schedule, new: Schedule) -> Iterator[SupplierChange]:
    added, removed = (
        tuple(name for name in one.suppliers if company_key(name) not in map(company_key, other.suppliers))
        for one, other in ((new, old), (old, new))
    )
    if added or removed:
        yield SupplierChange(annex=new.annex, added=added, removed=removed)


def _formulas(old: Schedule, new: Schedule) -> Iterator[FormulaChange]:
    before, after = ({(one.price_category, one.charge): one for one in side.formulas} for side in (old, new))
    for category, charge in before | after:
        sums = [side.get((category, charge)) for side in (before, after)]
        if len({frozenset(one.terms) if one else None for one in sums}) > 1:
            first, second = (str(one) if one else None for one in sums)
            yield FormulaChange(annex=new.annex, price_category=category, charge=charge, old=first, new=second)


def _periods(old: Side | None, new: Side | None) -> Iterator[PeriodChange]:
    if old and new and old.rate.period != new.rate.period:
        yield PeriodChange(
            annex=new.schedule.annex,
            old_valid_from=old.rate.valid_from,
            old_valid_to=old.rate.valid_to,
            valid_from=new.rate.valid_from,
            valid_to=new.rate.valid_to,
        )


def _vat(old: Schedule, new: Schedule) -> Iterator[VatChange]:
    if {old.vat_included, new.vat_included} == {True, False}:
        yield VatChange(annex=new.annex, vat_included=bool(new.vat_included))


def _unresolved(changes: list[Change], untouched: list[Side]) -> Iterator[Finding]:
    if count := sum(change.is_unresolved for change in changes):
        message = f"{count} of the compared rates have no sure value on one side or both."
        yield Finding(code="comparison-unresolved", severity=Severity.ERROR, message=message)
    unknown = [side for side in untouched if side.rate.value is None]
    for annex in dict.fromkeys(side.schedule.annex for side in unknown):
        places = listing(str(side.rate.place) for side in unknown if side.schedule.annex == annex)
        message = f"The amendment does not touch {places}, but the base act gives no sure value for them."
        yield Finding(code="comparison-unresolved", severity=Severity.WARNING, annex=annex, message=message)


def _unrelated(old: Record, new: Record) -> Iterator[Finding]:
    regions = old.document.region, new.document.region
    if all(regions) and regions[0] != regions[1]:
        message = f"The two documents are of different regions, {regions[0]} and {regions[1]}."
        yield Finding(code="diff-unrelated", severity=Severity.WARNING, message=message)
    if Kind.PRICE_LIST in (old.document.kind, new.document.kind):
        message = "Of a price list, only the network rate SET.S is compared. Its market prices change every month."
        yield Finding(code="diff-unrelated", severity=Severity.WARNING, message=message)
    for record in (old, new) if _name(old) != _name(new) else ():
        if record.document.kind is Kind.AMENDMENT:
            cited = listing(str(ActName(number=one.target.number, date=one.target.date)) for one in record.amendments)
            message = f"{record.source.name} amends {cited or 'another act'}. Only what it restates is compared."
            yield Finding(code="diff-unrelated", severity=Severity.WARNING, message=message)
