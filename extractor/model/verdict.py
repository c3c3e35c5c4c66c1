"""The answer of `tariffs validate`."""

from extractor.model.base import Model
from extractor.model.finding import Finding


class Verdict(Model):
    """The findings for one file."""

    file: str
    """The path as it was given."""
    valid: bool
    """False where the file cannot be read or has an error finding."""
    findings: tuple[Finding, ...]
    """Worst first. A file that cannot be read has one, `unreadable`."""
