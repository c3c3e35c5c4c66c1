"""The findings that take more than one document."""

from collections.abc import Iterator, Sequence

from extractor.history.catalogue import Catalogue
from extractor.history.listing import listed_acts, new_findings
from extractor.model.finding import Finding, worst_first
from extractor.model.in_force import ListedAct


def findings_across(catalogue: Catalogue, hashes: Sequence[str]) -> tuple[Finding, ...]:
    """For the files that were just loaded."""
    return worst_first(dict.fromkeys(new_findings(catalogue, hashes)))


def reviewed_acts(catalogue: Catalogue, region: str | None) -> Iterator[ListedAct]:
    return listed_acts(catalogue, region)
