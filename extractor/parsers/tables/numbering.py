"""Gaps in the numbers of a table's rows."""

from collections.abc import Iterable

from extractor.model.codes import Severity
from extractor.model.evidence import Evidence
from extractor.model.finding import Finding, listing
from extractor.parsers.text.row_parts import follows
from extractor.parsers.text.rows import Row


def numbering_gaps(rows: Iterable[Row]) -> list[tuple[str, Evidence]]:
    numbered = [row for row in rows if row.number]
    gaps = []
    first = "1" if any("." not in (row.number or "") for row in numbered) else "1.1"
    for before, row in zip([None, *numbered], numbered, strict=False):
        if row.number != first and not follows(before.number or "0" if before else "0", row.number or ""):
            gaps.append(
                (
                    f"between row {before.number} and row {row.number}" if before else f"before row {row.number}",
                    row.evidence,
                )
            )
    return gaps


def rows_missing(annex: str | None, gaps: list[tuple[str, Evidence]]) -> list[Finding]:
    if not gaps:
        return []
    message = f"Rows are missing {listing((text for text, _ in gaps), separator='; ')}. A page may be lost."
    evidence = tuple(place for _, place in gaps)
    return [Finding(code="rows-missing", severity=Severity.WARNING, annex=annex, message=message, evidence=evidence)]
