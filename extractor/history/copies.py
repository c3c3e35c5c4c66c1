"""Lay another copy of an act over the best one. Copies fill each other's gaps, and never outvote each other."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from extractor.history.names import compatible, number_key, parties_key, same_form, suppliers_key
from extractor.history.wording import Entry, Sheet, overlap
from extractor.model.amendment import Amendment
from extractor.model.codes import Action, Severity, Status
from extractor.model.finding import Finding


class Disagreement(NamedTuple):
    text: str
    severity: Severity


def merge_sheets(own: list[Sheet], others: list[Sheet], found: list[Disagreement]) -> list[Sheet]:
    merged, free = list(own), list(range(len(own)))
    for other in others:
        index = _twin(other, own, free, is_alone=sum(one.annex == other.annex for one in others) == 1)
        if index is None:
            merged.append(other)
        else:
            free.remove(index)
            merged[index] = _merge_sheet(own[index], other, found)
    return merged


def _twin(other: Sheet, own: list[Sheet], free: list[int], is_alone: bool) -> int | None:
    alike = [
        index
        for index in free
        if compatible(own[index].annex, other.annex)
        and own[index].head.partial == other.head.partial
        and same_form(own[index].head, other.head)
        and parties_key(own[index].head) == parties_key(other.head)
    ]
    if len(alike) > 1 or not is_alone:
        alike = [index for index in alike if suppliers_key(own[index].head) == suppliers_key(other.head)]
    return max(alike, key=lambda index: len(own[index].entries.keys() & other.entries.keys()), default=None)


def _merge_sheet(own: Sheet, other: Sheet, found: list[Disagreement]) -> Sheet:
    annex = own.head.annex or other.head.annex
    if own.head.suppliers and other.head.suppliers and suppliers_key(own.head) != suppliers_key(other.head):
        found.append(Disagreement(f"annex {annex or '?'} names other suppliers", Severity.WARNING))
    entries = dict(own.entries)
    for place, entry in other.entries.items():
        rivals = [place] if place in own.entries else [one for one in own.entries if overlap(one, place)]
        if not rivals:
            entries[place] = entry
        for rival in rivals:
            entries[rival] = _merge_entry(entries[rival], entry, annex, found)
    filled = {name: getattr(own.head, name) or getattr(other.head, name) for name in ("suppliers", "formulas")}
    return replace(own, entries=entries).headed(annex=annex, **filled)


def _merge_entry(own: Entry, other: Entry, annex: str | None, found: list[Disagreement]) -> Entry:
    first, second = own.rate, other.rate
    if first.value == second.value or second.value is None:
        return own
    corrected = [entry for entry in (own, other) if entry.rate.status is Status.CORRECTED]
    if first.value is None or len(corrected) == 1:
        winner = other if first.value is None else corrected[0]
        return winner if winner.rate.place == first.place else own
    text = f"{first.place} in annex {annex or '?'} is {first.value} against {second.value}"
    found.append(Disagreement(text, Severity.ERROR))
    if any(cell.doubt for cell in own.cells):
        return own
    message = f"{own.origin.source.name} and {other.origin.source.name} both hold {own.origin.act}, but {text}."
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
    if amendment.action is not Action.REPLACE_FIGURES and amendment.action is not Action.REPLACE_ROW:
        return amendment.action, amendment.in_force_from
    new = [figure for figure in amendment.new_figures if figure is not None]
    return amendment.action, amendment.in_force_from, amendment.old_figures, new
