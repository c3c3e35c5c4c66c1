"""The section rows and row labels that govern the current row."""

from dataclasses import dataclass
from functools import lru_cache

from extractor.model.dimensions.household import DWELLINGS
from extractor.parsers.tables.labels import NEUTRAL_KINDS, Label
from extractor.parsers.text.row_parts import follows
from extractor.parsers.vocabulary import classify
from extractor.parsers.vocabulary.facets import Facets

_LONG_DEFINITION = 100
_LONGEST_DEFINITION = 6000
_SAID_WITH = {"year": "span", "zones": "zone", "household": "group"}
_DEEPEST = 16
_NEVER_NARROWING = frozenset(("vat", "household", "zones"))
_OF_A_DEFINITION = frozenset(("group", "household", "tier", "vat"))
_ENDS_TOO = {"component": ("zones", "zone"), "group": ("household",)}
"""A new tariff has zones of its own, and a new group classes of its own."""
_WHOSE, _WHICH = ("group", "household", "party", "component"), ("zone", "tier", "voltage", "span", "year")
"""A label's unknown words belong to the first of these kinds that it has, and end with it."""


@dataclass(slots=True)
class _OpenLabel:
    label: Label
    """With the facets that still hold, and without its text once its unknown words no longer do."""
    number: str | None
    in_row: bool
    """Stood beside figures; it holds for later rows as a cell merged downwards would."""
    only_child: bool
    used: bool = False
    has_children: bool = False

    @property
    def facets(self) -> Facets:
        return self.label.facets

    def is_parent_of(self, number: str | None) -> bool:
        return number is not None and self.number is not None and number.startswith(self.number + ".")


class Outline:
    """A stack of labels. A label ends the earlier one of its kind, with all that was nested in that one."""

    def __init__(self) -> None:
        self._entries: list[_OpenLabel] = []
        self._number = "0"
        self.after_gap = False

    def enter_row(self, number: str | None) -> None:
        """A numbered row ends the numbered sections that it is not part of."""
        if number is None:
            return
        if not follows(self._number, number):
            self._entries = [entry for entry in self._entries if not entry.in_row]
            self.after_gap = True
        self._number = number
        for index, entry in enumerate(self._entries):
            if entry.number is None or entry.number == number:
                continue
            if number.startswith(entry.number + "."):
                entry.has_children = True
            elif entry.has_children or entry.number.count(".") > number.count("."):
                fresh = [later for later in self._entries[index:] if not later.used and later.number is None]
                self._entries[index:] = fresh
                return

    def push(self, label: Label, number: str | None, in_row: bool, by_column: bool) -> None:
        if number is None and self._continues_definition(label, in_row, by_column):
            return
        top = self._entries[-1] if self._entries else None
        if by_column:
            self._entries = [
                entry for entry in self._entries if not (entry.in_row and entry.label.start >= label.start)
            ]
        elif in_row and top and top.in_row and top.used and (label.is_remark or not label.facets.kinds):
            self._entries.pop()
        elif top and top.used and label.facets.kinds - NEUTRAL_KINDS:
            self._end_innermost_row_label()
        if not label.facets.kinds and not label.is_remark:
            return
        replaced = self._end_same_kind(label, number, in_row)
        only_child = not replaced and not (self._entries and self._entries[-1].used)
        self._entries.append(_OpenLabel(label, number, in_row, only_child))
        if len(self._entries) > _DEEPEST:
            del self._entries[_DEEPEST // 2]  # No table nests this deep: it is prose between the rows.

    def _end_innermost_row_label(self) -> None:
        """Without columns, the label nearest to a row's figures is that row's alone, unless it says several things."""
        for index in range(len(self._entries) - 1, -1, -1):
            entry = self._entries[index]
            said = entry.facets.kinds - NEUTRAL_KINDS
            if not entry.in_row or len({_SAID_WITH.get(kind, kind) for kind in said}) > 1:
                return
            if said or entry.label.is_remark:
                del self._entries[index]
                return

    def _continues_definition(self, label: Label, in_row: bool, by_column: bool) -> bool:
        """The population form defines a class over several rows of prose, and a text wraps each of them."""
        top = self._entries[-1] if self._entries else None
        if (
            not top
            or top.used
            or not (top.facets.group or top.facets.household)
            or label.facets.kinds - _OF_A_DEFINITION
        ):
            return False
        first, whole = top.label, f"{top.label.text} {top.label.continued}".strip()
        is_wrapped = bool(first.facets.household) and not by_column and label.text[:1].islower() and whole[-1:] != ":"
        if not is_wrapped and (in_row or max(len(first.text), len(label.text)) <= _LONG_DEFINITION):
            return False
        if len(whole) < _LONGEST_DEFINITION:
            said = classify(f"{whole} {label.text}")
            facets = first.facets.replace(household=said.household, tier=said.tier, vat=said.vat)
            top.label = first._replace(
                facets=facets, cells=first.cells + label.cells, continued=f"{first.continued} {label.text}".strip()
            )
        return True

    def _end_same_kind(self, label: Label, number: str | None, in_row: bool) -> bool:
        kinds, with_nested = _kinds_ended(label.facets.kinds, bool(label.facets.span and label.facets.span.start))
        is_remark = label.is_remark
        # Classes and remarks nest in their own kind, so they end the nearest one; any other kind ends the outermost.
        nests = is_remark or kinds == {"household"}
        indexes = range(len(self._entries))
        for index in reversed(indexes) if nests else indexes:
            entry = self._entries[index]
            is_same = not entry.label.facets.kinds.isdisjoint(with_nested if entry.in_row else kinds) or (
                is_remark and (entry.in_row or not in_row) and entry.label.is_remark
            )
            if is_same and entry.used and not entry.is_parent_of(number) and not _narrows(label.facets, entry.facets):
                if is_remark and not in_row and entry.in_row and self._has_open_remark(index):
                    continue
                # A unit goes with the component that it was printed beside.
                ended = with_nested | ({"unit"} if "component" in kinds and entry.in_row else set())
                is_inside = in_row or (number is None and entry.number is not None)
                entry.label = _ended(entry.label, ended, is_by_own_row=is_inside and not entry.in_row)
                nested = [later for later in self._entries[index + 1 :] if _outlives_parent(later)]
                self._entries[index:] = [entry, *nested] if entry.facets.kinds or entry.label.text else nested
                return True
        return False

    def _has_open_remark(self, below: int) -> bool:
        return any(not entry.in_row and entry.used and entry.label.is_remark for entry in self._entries[:below])

    def labels(self) -> tuple[Label, ...]:
        """Those that govern the current row, from the outermost in."""
        return tuple([entry.label for entry in self._entries])

    def use(self, number: str | None) -> tuple[Label, ...]:
        """The labels for a row of figures."""
        for entry in self._entries:
            entry.used = True
            entry.has_children |= number is None and not entry.in_row
        return self.labels()

    def has_outer_party(self) -> bool:
        """Whether a company stands in a section row, or in a cell of its own before the other of its pair."""
        firsts = [entry for entry in self._entries if entry.facets.party and not entry.facets.counterparty]
        return any(not entry.in_row for entry in firsts) or bool(
            firsts and self._entries[-1].used and any(entry.facets.counterparty for entry in self._entries)
        )


@lru_cache(maxsize=256)
def _kinds_ended(said: frozenset[str], has_days: bool) -> tuple[frozenset[str], frozenset[str]]:
    """The kinds of earlier label that a label ends, without and with those that belong to them."""
    kinds = said - {"year"} if has_days else said
    kinds = kinds - {"vat"} or kinds
    return kinds, kinds.union(*(_ENDS_TOO.get(kind, ()) for kind in kinds))


def _ended(label: Label, kinds: frozenset[str], is_by_own_row: bool) -> Label:
    """A section «для малых предприятий (НН)» keeps its words when one of its own rows names a voltage."""
    main = next((kind for kind in (*_WHOSE, *_WHICH) if kind in label.facets.kinds), None)
    label = label._replace(facets=label.facets.without(kinds))
    keeps_words = main and (main not in kinds or (is_by_own_row and main in _WHICH and label.is_remark))
    return label if keeps_words else label._replace(text="", continued="")


def _narrows(inner: Facets, outer: Facets) -> bool:
    """«ставка за содержание» stands inside «двухставочный тариф», and does not end it."""
    kinds = inner.kinds - _NEVER_NARROWING
    if not (kinds and kinds <= outer.kinds & {"component", "group"}):
        return False
    inner, outer = inner.without(_NEVER_NARROWING), outer.without(_NEVER_NARROWING)
    return outer.over(inner) != outer


def _outlives_parent(entry: _OpenLabel) -> bool:
    """A label said once, right under the first period, holds for the next period too."""
    lasting = (
        entry.only_child
        and not entry.in_row
        and entry.facets.kinds <= {"group", "component", "voltage", "household", *NEUTRAL_KINDS}
    )
    return not entry.used or (lasting and not entry.label.is_remark and entry.facets.household in (None, DWELLINGS))
