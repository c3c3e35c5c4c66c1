"""The answer of `tariffs explain`: what became of each piece of a document."""

from extractor.model.base import Model, omitted_when
from extractor.model.evidence import Evidence
from extractor.model.finding import Finding
from extractor.model.pieces import Piece, PieceOutcome
from extractor.model.rate import Rate
from extractor.model.record import Heading, Source


class LedgerEntry(Model):
    """One sentence, or the cells of one row or table that met the same end."""

    piece: Piece
    """What it is."""
    outcome: PieceOutcome
    """`used`, `set_aside` or `not_understood`."""
    rule: str | None = None
    """What it was used as, or the rule that set it aside; null where it was not understood."""
    annex: str | None = None
    """The annex that it stands in; null outside the annexes."""
    text: str
    """What is printed; of a table, its beginning."""
    unknown_words: tuple[str, ...] = omitted_when(())
    """The words, dates and figures of a sentence that nothing accounts for."""
    finding: str | None = omitted_when(None)
    """The code of the finding that tells of it. What is not understood has none only if it cannot touch a rate."""
    evidence: tuple[Evidence, ...]
    """Where it stands: one for each paragraph or cell."""


class FacetLabel(Model):
    """The label that gave a rate one of its facets."""

    facet: str
    """`component`, `voltage`, `period`, `unit` and so on."""
    label: Evidence
    """Its text, and where it stands."""


class ExplainedRate(Model):
    """A rate, with the labels that say what it applies to."""

    annex: str | None = None
    """As in its schedule."""
    companies: tuple[str, ...] = ()
    """Its schedule's suppliers, or its payer and payee."""
    rate: Rate
    """As in the record. Its evidence tells where the figure stands."""
    labels: tuple[FacetLabel, ...] = ()
    """A facet that is missing here follows from the form, or from the act's title or clauses."""


class Ledger(Model):
    """Every piece of one document, as used, set aside by a named rule, or not understood."""

    source: Source
    """The file."""
    document: Heading
    """The act."""
    rates: tuple[ExplainedRate, ...] = ()
    """The rates as read, before any correction."""
    entries: tuple[LedgerEntry, ...] = ()
    """The whole document, in reading order."""
    findings: tuple[Finding, ...] = ()
    """Those of the record, worst first."""
