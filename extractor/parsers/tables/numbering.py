"""Gaps in the numbers of a table's rows."""

from collections.abc import Iterable

from extractor.model.codes import Severity
from extractor.model.evidence import Evidence
from extractor.model.finding import Finding, listing
from extractor.parsers.rows import Row


def follows(before: str, number: str) -> bool:
    """Whether the number can come next: the same, a first child, or the next at some level."""
    old, new = ([int(part) for part in text.split(".")] for text in (before, number))
    if new[: len(old)] == old:
        return all(part == 1 for part in new[len(old) :])
    return len(new) <= len(old) and new == [*old[: len(new) - 1], old[len(new) - 1] + 1] or new == [1]


def numbering_gaps(rows: Iterable[Row]) -> list[tuple[Row, Row]]:
    numbered = [row for row in rows if row.number]
    pairs = zip(numbered, numbered[1:], strict=False)
    return [(before, row) for before, row in pairs if not follows(before.number or "", row.number or "")]


def rows_missing(annex: str | None, gaps: list[tuple[str, Evidence]]) -> list[Finding]:
    if not gaps:
        return []
    message = f"Rows are missing {listing((text for text, _ in gaps), separator='; ')}. A page may be lost."
    evidence = tuple(place for _, place in gaps)
    return [Finding(code="rows-missing", severity=Severity.WARNING, annex=annex, message=message, evidence=evidence)]
