"""Keep apart the consumer groups that have no code, in the forms that keep such a group's printed label."""

from collections import defaultdict

from extractor.model.dimensions.group import BUSINESS
from extractor.parsers.tables.entries import FigureRow, LabelledFigure
from extractor.parsers.tables.labels import Label
from extractor.parsers.vocabulary import group_label
from extractor.parsers.vocabulary.facets import Facets

# A group's label also holds the words for these, as records of format version 1 have it.
_NOT_TELLING = frozenset(("unit", "vat", "household", "zones", "zone", "tier"))


def name_unknown_groups(rows: list[FigureRow]) -> list[str]:
    """In a table that names groups, a label that no form knows is a group; so is one that alone parts two rates.

    Returns the groups that are made of such labels.
    """
    before = {entry.facets.group for row in rows for entry in row.entries}
    # The rows share most of their labels, and each needs looking at only once.
    printed = {id(label): label for row in rows for label in (*row.walked.labels, *_column_labels(row))}
    if len(before) < 2 and not any(label.free_text for label in printed.values()):
        return []
    trails: dict[Facets, set[tuple[str, ...]]] = defaultdict(set)
    unknown: list[str] = []
    for row in rows:
        note = next((label for label in reversed(row.walked.labels) if label.free_text), None)
        for index, entry in enumerate(row.entries):
            if any(before) and note and not entry.facets.group:
                row.entries[index] = entry = _in_group(entry, group_label(note.text))
                unknown += [group_label(note.text)] if note.note else []
            trails[entry.facets.without(_NOT_TELLING)].add(_trail(row, entry))
    for row in rows:
        for index, entry in enumerate(row.entries):
            rivals = trails[entry.facets.without(_NOT_TELLING)]
            own = [label for label in _trail(row, entry) if not all(label in trail for trail in rivals)]
            if own:
                names = [group_label(label) for label in own]
                known = entry.facets.group if entry.facets.group not in (*names, BUSINESS) else None
                row.entries[index] = _in_group(entry, group := " / ".join(filter(None, (known, *names))))
                labels = (*row.walked.labels, *entry.column.labels)
                unknown += [group] if any(label.note in own for label in labels) else []
    return [group for group in dict.fromkeys(unknown) if group not in before]


def _column_labels(row: FigureRow) -> list[Label]:
    return [label for column in row.walked.columns for label in column.labels]


def _trail(row: FigureRow, entry: LabelledFigure) -> tuple[str, ...]:
    """The printed labels that could tell this figure's group from another."""
    sections = (label.text for label in row.walked.labels if label.facets.group or label.free_text)
    return (*sections, *(label.text for label in entry.column.labels if label.free_text))


def _in_group(entry: LabelledFigure, group: str) -> LabelledFigure:
    return entry._replace(facets=entry.facets.replace(group=group))
