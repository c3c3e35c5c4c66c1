"""One spelling for each company of a scanned annex."""

from collections import Counter

from extractor.parsers.tables.entries import FigureRow
from extractor.russian.companies import known_spelling


def unify_spellings(rows: list[FigureRow], seen: Counter[str]) -> None:
    """A name one slip away from a more frequent one becomes that one. `seen` counts over the annex's tables."""
    if not rows[0].line.row.is_recognised:
        return
    for row in rows:
        seen.update({name for one in row.entries for name in (one.facets.party, one.facets.counterparty) if name})
    spellings: dict[str | None, str] = {}
    for name, count in seen.most_common(200):
        spellings[name] = known_spelling(name, [one for one in spellings.values() if seen[one] > count])
    for row in rows:
        for index, entry in enumerate(row.entries):
            party, counterparty = (spellings.get(one, one) for one in (entry.facets.party, entry.facets.counterparty))
            row.entries[index] = entry._replace(facets=entry.facets._replace(party=party, counterparty=counterparty))
