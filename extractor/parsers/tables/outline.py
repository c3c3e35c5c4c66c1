"""The section rows and row labels that govern the current row."""

from dataclasses import dataclass

from extractor.parsers.facets import NO_FACETS, Facets
from extractor.parsers.rows import follows
from extractor.parsers.tables.labels import Label

_LONG_DEFINITION = 100
_DEEPEST = 16


@dataclass
class _Entry:
    label: Label
    facets: Facets
    number: str | None
    in_row: bool
    """Stood beside figures; it holds for later rows as a cell merged downwards would."""
    only_child: bool
    used: bool = False
    has_children: bool = False


class Outline:
    """A stack of labels. A label ends the earlier one of its kind, with all that was nested in that one."""

    def __init__(self) -> None:
        self._entries: list[_Entry] = []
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
        if not in_row and number is None and self._continues_definition(label):
            return
        if by_column:
            self._entries = [
                entry for entry in self._entries if not (entry.in_row and entry.label.start >= label.start)
            ]
        elif in_row and label.note and self._entries and self._entries[-1].in_row and self._entries[-1].used:
            self._entries.pop()
        if label.facets == NO_FACETS and not label.note:
            return
        replaced = self._end_same_kind(label, number)
        only_child = not replaced and not (self._entries and self._entries[-1].used)
        self._entries.append(_Entry(label, label.facets, number, in_row, only_child))
        if len(self._entries) > _DEEPEST:
            del self._entries[_DEEPEST // 2]  # No table nests this deep: it is prose between the rows.

    def _continues_definition(self, label: Label) -> bool:
        """The population form defines a group over several rows of prose."""
        top = self._entries[-1] if self._entries else None
        if not top or top.used or not top.facets.group or label.facets.kinds - {"group"}:
            return False
        return max(len(top.label.text), len(label.text)) > _LONG_DEFINITION

    def _end_same_kind(self, label: Label, number: str | None) -> bool:
        kinds = label.facets.kinds - ({"year"} if label.facets.span and label.facets.span.start else set())
        for index, entry in enumerate(self._entries):
            is_parent = number is not None and entry.number is not None and number.startswith(entry.number + ".")
            same = entry.facets.kinds & kinds or (label.note and entry.label.note)
            if same and entry.used and not is_parent and not _narrows(label.facets, entry.facets):
                # A unit goes with the component that it was printed beside.
                entry.facets = entry.facets.without(
                    kinds | {"unit"} if "component" in kinds and entry.in_row else kinds
                )
                nested = [later for later in self._entries[index + 1 :] if _outlives_parent(later)]
                self._entries[index:] = [entry, *nested] if entry.facets != NO_FACETS else nested
                return True
        return False

    def use(self, number: str | None) -> tuple[Facets, tuple[str, ...]]:
        """The facets for a row of figures, and the printed labels that could tell it from another."""
        facets, trail = NO_FACETS, []
        for entry in self._entries:
            entry.used = True
            entry.has_children |= number is None and not entry.in_row
            facets = entry.facets.over(facets)
            if entry.label.note or entry.facets.group:
                trail.append(entry.label.text)
        return facets, tuple(trail)

    def has_outer_party(self) -> bool:
        """Whether a company stands in a section row, or in a cell of its own before the other of its pair."""
        firsts = [entry for entry in self._entries if entry.facets.party and not entry.facets.counterparty]
        return any(not entry.in_row for entry in firsts) or bool(
            firsts and self._entries[-1].used and any(entry.facets.counterparty for entry in self._entries)
        )

    def innermost_note(self) -> str | None:
        return next((entry.label.note for entry in reversed(self._entries) if entry.label.note), None)


def _narrows(inner: Facets, outer: Facets) -> bool:
    """«ставка за содержание» stands inside «двухставочный тариф», and does not end it."""
    return (
        inner.kinds & outer.kinds <= {"component", "group"}
        and outer.over(inner) != outer
        and inner.kinds <= outer.kinds
    )


def _outlives_parent(entry: _Entry) -> bool:
    """A label said once, right under the first period, holds for the next period too."""
    lasting = entry.only_child and not entry.in_row and entry.facets.kinds <= {"group", "component", "unit", "voltage"}
    return not entry.used or (lasting and not entry.label.note)
