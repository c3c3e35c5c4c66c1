"""What a person should know before trusting a record."""

import datetime
from collections.abc import Iterable

from extractor.model.base import Model, omitted_when
from extractor.model.codes import Severity
from extractor.model.evidence import Evidence
from extractor.model.period import Period

OUTSIDE_THE_TERM = "outside-term"
"""The finding on days for which a table prints rates that its act does not set. A catalogue leaves them out."""


class Finding(Model):
    """One thing that was doubtful, missing or inferred."""

    code: str
    """Stable name of the rule, such as `rows-missing`."""
    severity: Severity
    """`error` makes the command exit with 1."""
    annex: str | None = None
    """The annex concerned; null for the whole document."""
    message: str
    """What happened and what decided, in plain English."""
    evidence: tuple[Evidence, ...] = ()
    """The places concerned."""
    rows: tuple[str, ...] = omitted_when(())
    """Printed numbers of the table rows that it can touch; absent where it can touch any."""
    days_from: datetime.date | None = omitted_when(None)
    """The first day on which it bears on a rate; absent where there is no such limit."""
    days_to: datetime.date | None = omitted_when(None)
    """The last such day."""

    @property
    def days(self) -> Period:
        return Period(self.days_from or datetime.date.min, self.days_to or datetime.date.max)


def worst_first(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    order = list(Severity)
    return tuple(sorted(findings, key=lambda finding: order.index(finding.severity)))


def without_repeats(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    """The worst first. The same words are one finding, whatever their annex or their days."""
    return worst_first({(one.code, one.severity, one.message): one for one in findings}.values())


def listing(items: Iterable[str], most: int = 6, separator: str = ", ") -> str:
    """Join items for a message without repeats, so that one finding stays a few lines long."""
    distinct = list(dict.fromkeys(items))
    rest = f" and {len(distinct) - most} more" if len(distinct) > most else ""
    return separator.join(distinct[:most]) + rest
