"""Lay another copy of an act over the best one. Copies fill each other's gaps, and never outvote each other."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from extractor.history.names import compatible, number_key, parties_key, same_form, suppliers_key
from extractor.history.wording import RateEntry, TableInForce, are_paid_together
from extractor.model.amendment import Amendment
from extractor.model.codes import Action, Severity, Status
from extractor.model.finding import Finding

WAYS_OUT = "Take the wrong file out with `tariffs remove`, or mend it and load it with `tariffs ingest --replace`."


class Disagreement(NamedTuple):
    text: str
    severity: Severity


def merge_tables(own: list[TableInForce], others: list[TableInForce], found: list[Disagreement]) -> list[TableInForce]:
    merged, free = list(own), list(range(len(own)))
    for other in others:
        index = twin_of(other, own, free, is_alone=sum(one.annex == other.annex for one in others) == 1)
        if index is None:
            merged.append(other)
        else:
            free.remove(index)
            merged[index] = _merge_table(own[index], other, found)
    return merged


def twin_of(other: TableInForce, own: list[TableInForce], free: list[int], is_alone: bool) -> int | None:
    """The index of the `free` table that is the same schedule. `is_alone` says that its annex has no other."""
    alike = [
        index
        for index in free
        if compatible(own[index].annex, other.annex)
        and own[index].head.partial == other.head.partial
        and same_form(own[index].head, other.head)
        and parties_key(own[index].head) == parties_key(other.head)
        and (is_alone or compatible(own[index].head.vat_included, other.head.vat_included))
        and (own[index].annex == other.annex or bool(own[index].entries) == bool(other.entries))
    ]
    if len(alike) > 1 or not is_alone:
        alike = [index for index in alike if suppliers_key(own[index].head) == suppliers_key(other.head)]
    return max(alike, key=lambda index: len(own[index].entries.keys() & other.entries.keys()), default=None)


def _merge_table(own: TableInForce, other: TableInForce, found: list[Disagreement]) -> TableInForce:
    annex = own.head.annex or other.head.annex
    if own.head.suppliers and other.head.suppliers and suppliers_key(own.head) != suppliers_key(other.head):
        found.append(Disagreement(f"annex {annex or '?'} names other suppliers", Severity.WARNING))
    notes = own.notes
    if _limits(own) and _limits(other) and _limits(own) != _limits(other):
        found.append(Disagreement(text := f"annex {annex or '?'} has other thresholds", Severity.ERROR))
        message = f"Two files hold this act, and {text}. {WAYS_OUT}"
        notes += (Finding(code="copies-disagree", severity=Severity.ERROR, annex=annex, message=message),)
    entries = dict(own.entries)
    for place, entry in other.entries.items():
        rivals = [place] if place in own.entries else [one for one in own.entries if are_paid_together(one, place)]
        if not rivals:
            entries[place] = entry
        for rival in rivals:
            entries[rival] = _merge_entry(entries[rival], entry, annex, found)
    names = ("suppliers", "formulas", "thresholds", "zone_hours", "coefficients")
    filled = {name: getattr(own.head, name) or getattr(other.head, name) for name in names}
    return replace(own, entries=entries, notes=notes).headed(annex=annex, **filled)


def _limits(table: TableInForce) -> set[tuple[object, ...]]:
    return {(one.households, one.months, one.tier, one.valid_from, one.kwh) for one in table.head.thresholds}


def _merge_entry(own: RateEntry, other: RateEntry, annex: str | None, found: list[Disagreement]) -> RateEntry:
    first, second = own.rate, other.rate
    if first.value == second.value or second.value is None:
        return own
    corrected = [entry for entry in (own, other) if entry.rate.status is Status.CORRECTED]
    if first.value is None or len(corrected) == 1:
        winner = other if first.value is None else corrected[0]
        return own.restated(own.cells, winner.rate, winner.origin) if winner.rate.place == first.place else own
    text = f"{first.place} in annex {annex or '?'} is {first.value} against {second.value}"
    found.append(Disagreement(text, Severity.ERROR))
    if any(cell.doubt for cell in own.cells):
        return own
    message = (
        f"{own.origin.source.name} and {other.origin.source.name} both hold {own.origin.act}, but {text}. {WAYS_OUT}"
    )
    doubt = Finding(code="copies-disagree", severity=Severity.ERROR, annex=annex, message=message)
    rate = first.model_copy(update={"candidates": (first.value, second.value)})
    return replace(own.doubted(own.cells, doubt), rate=rate)


def merge_amendments(own: list[Amendment], others: Sequence[Amendment], found: list[Disagreement]) -> list[Amendment]:
    """A clause that two copies read differently becomes `unknown`, which puts its rates in doubt."""
    merged = list(own)
    for other in others:
        alike = [index for index, one in enumerate(own) if _aim(one) == _aim(other)]
        if not alike:
            merged.append(other)
        elif all(_effect(own[index]) != _effect(other) for index in alike):
            found.append(Disagreement(f"the clause «{other.wording[:60]}…» differs", Severity.ERROR))
            for index in alike:
                merged[index] = own[index].model_copy(update={"action": Action.UNKNOWN})
    return merged


def _aim(amendment: Amendment) -> tuple[object, ...]:
    target = amendment.target
    return number_key(target.number), target.date, number_key(target.annex), target.row, target.part


def _effect(amendment: Amendment) -> tuple[object, ...]:
    days = amendment.in_force_from, amendment.in_force_to
    if amendment.action is not Action.REPLACE_FIGURES and amendment.action is not Action.REPLACE_ROW:
        return amendment.action, days
    new = [figure for figure in amendment.new_figures if figure is not None]
    return amendment.action, days, amendment.old_figures if amendment.action is Action.REPLACE_FIGURES else (), new
