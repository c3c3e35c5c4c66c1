"""Findings that a person has set aside, with a reason."""

from collections.abc import Hashable

from extractor.model.codes import Severity
from extractor.model.corrections.entry import Entry, FilledText
from extractor.model.finding import Finding


class Dismissal(Entry):
    """A finding that a person has looked into, and that leaves the record right as it is."""

    code: FilledText
    """The finding's code."""
    annex: str | None = None
    """Its annex."""
    message: str | None = None
    """Its message, word for word. If left out, the annex must have only one finding with this code."""

    @property
    def target(self) -> Hashable:
        return self.code, self.annex, self.message

    def __str__(self) -> str:
        return f"the dismissal of {self.code}{f' in annex {self.annex}' if self.annex else ''}"


def can_be_dismissed(finding: Finding) -> bool:
    """No reason makes up for a rate that has no value or two, or for a correction that was not applied."""
    lacks_a_value = finding.code in ("rate-missing", "hours-missing", "status-mismatch", "period-overlap")
    is_binding = finding.severity is Severity.ERROR and (lacks_a_value or finding.code == "correction-misfit")
    return finding.severity is not Severity.INFO and not is_binding
