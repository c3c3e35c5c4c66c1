"""The answer of `tariffs ingest`."""

from enum import StrEnum
from typing import Literal

from extractor.model.base import Model
from extractor.model.finding import Finding


class Outcome(StrEnum):
    """What became of a file. Each file has one outcome."""

    NEW = "new"
    UNCHANGED = "unchanged"
    NEEDS_REVIEW = "needs_review"
    NOT_A_TARIFF = "not_a_tariff"
    FAILED = "failed"


class FileOutcome(Model):
    """A file that deserves a look."""

    file: str
    """Its path as given; for a member of an archive, `archive.zip/member`."""
    outcome: Outcome
    """`needs_review`, `not_a_tariff` or `failed`."""
    cause: str
    """Why: the cause and remedy of a failure, or the codes of the error findings."""


class Summary(Model):
    """One run."""

    schema_version: Literal["1"] = "1"
    """Version of this format."""
    new: int
    """Files that were read and stored with no error."""
    unchanged: int
    """Files that were skipped, since this release has loaded the same bytes."""
    needs_review: int
    """Files that were stored with an error finding."""
    not_a_tariff: int
    """Files that were stored, but are on another subject."""
    failed: int
    """Files that could not be read. The next run tries them again."""
    files: tuple[FileOutcome, ...]
    """The files of the last three kinds, by path."""
    findings: tuple[Finding, ...]
    """What this run's files bring about with others: copies that disagree, amendments that do not apply."""
