"""The note that stands in a record for a finding that a person has dismissed."""

from collections.abc import Iterable

from extractor.model.codes import Severity
from extractor.model.finding import Finding

DISMISSED = "dismissed"
"""The code of the note that stands in for a dismissed finding."""


def dismissal_note(finding: Finding, reason: str) -> Finding:
    message = _opening(finding) + reason
    return Finding(
        code=DISMISSED, severity=Severity.INFO, annex=finding.annex, message=message, evidence=finding.evidence
    )


def without_dismissed(findings: Iterable[Finding]) -> list[Finding]:
    """Leave out the findings that a note among them dismisses. The rules find them again at every check."""
    found = list(findings)
    notes = [one for one in found if one.code == DISMISSED]
    return [
        one
        for one in found
        if not any(note.annex == one.annex and note.message.startswith(_opening(one)) for note in notes)
    ]


def _opening(finding: Finding) -> str:
    return f"{finding.code}: {finding.message} Dismissed: "
