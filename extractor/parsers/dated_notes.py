"""A note under a table may say that some rates hold for less than their column does."""

import re
from collections.abc import Iterator

from extractor.model.codes import Severity
from extractor.model.finding import Finding
from extractor.model.reading import Draft
from extractor.parsers.rows import Row
from extractor.russian.periods import find_ranges

_LIMITS = re.compile(r"(?:тариф|ставк|надбавк|цен).{0,200}?(?:действ|применя|вступа|распростран)")


def unapplied_dates(annex: str | None, rows: list[Row], drafts: list[Draft]) -> Iterator[Finding]:
    """For a first or last day that falls inside a period of the annex. Which rates it is meant for is not read."""
    periods = {reading.place.period for draft in drafts for reading in draft.readings}
    for row in rows:
        if row.is_paragraph and " 20" in row.folded.replace(".", " ") and _LIMITS.search(row.folded[:600]):
            spans = [span for span, _ in find_ranges(row.folded[:600])]
            starts = {span.start.exact for span in spans if span.start} - {period.start for period in periods}
            ends = {span.end.exact for span in spans if span.end} - {period.end for period in periods}
            days = sorted(day for day in starts | ends if day and any(one.start < day < one.end for one in periods))
            if days:
                message = (
                    f"A note ({row.evidence.where()}) limits some rates by {days[0]}. Their periods do not show it."
                )
                yield Finding(
                    code="period-noted",
                    severity=Severity.WARNING,
                    annex=annex,
                    message=message,
                    evidence=(row.evidence,),
                )
