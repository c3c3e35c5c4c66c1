"""Keep apart the consumer groups that the contract has no code for."""

from collections import defaultdict

from extractor.parsers.facets import BUSINESS, Facets
from extractor.parsers.tables.entries import FigureRow
from extractor.parsers.vocabulary import group_label


def name_unknown_groups(rows: list[FigureRow]) -> list[str]:
    """In a table that names groups, a label that no form knows is a group; so is one that alone parts two rates.

    Returns those labels.
    """
    before = {entry.facets.group for row in rows for entry in row.entries}
    names_groups = any(entry.facets.group for row in rows for entry in row.entries)
    trails: dict[Facets, set[tuple[str, ...]]] = defaultdict(set)
    for row in rows:
        for index, entry in enumerate(row.entries):
            if names_groups and not entry.facets.group and row.line.note:
                row.entries[index] = entry = entry._replace(
                    facets=entry.facets._replace(group=group_label(row.line.note))
                )
            trails[entry.facets._replace(unit=None)].add(entry.trail)
    for row in rows:
        for index, entry in enumerate(row.entries):
            rivals = trails[entry.facets._replace(unit=None)]
            own = [group_label(label) for label in entry.trail if not all(label in trail for trail in rivals)]
            if own:
                known = entry.facets.group if entry.facets.group not in own else None
                label = " / ".join(filter(None, (known if known and known != BUSINESS else None, *own)))
                row.entries[index] = entry._replace(facets=entry.facets._replace(group=label))
    after = dict.fromkeys(entry.facets.group for row in rows for entry in row.entries)
    return [group for group in after if group and group not in before]
