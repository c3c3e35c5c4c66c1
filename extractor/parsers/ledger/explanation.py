"""The whole ledger as a model, for `tariffs explain`."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from extractor.model.ledger import ExplainedRate, FacetLabel, Ledger, LedgerEntry
from extractor.model.pieces import Piece, PieceOutcome
from extractor.model.rate import Rate
from extractor.model.record import Record
from extractor.parsers.ledger.claims import Claims
from extractor.parsers.ledger.kinds.forms import FINAL_PRICE_PROSE
from extractor.parsers.ledger.postings import Posting, location_of
from extractor.parsers.text.rows import evidence_at, rows_of
from extractor.readers.document import Document
from extractor.russian.letters import one_line

_LONGEST_TABLE_TEXT = 300


def ledger_of(document: Document, record: Record, postings: Iterable[Posting], claims: Claims) -> Ledger:
    cells = (cell for row in rows_of(document) for cell in row.cells)
    order = {location: index for index, location in enumerate(dict.fromkeys(cell.location for cell in cells))}
    in_order = sorted(postings, key=lambda posting: order.get(posting.parts[0][0].location, len(order)))
    labels = {source.location for sources in claims.sources.values() for source in sources.values()}
    in_order = [_as_label(one) if one.parts[0][0].location in labels else one for one in in_order]
    rates = (
        ExplainedRate(
            annex=schedule.annex,
            companies=tuple(filter(None, (*schedule.suppliers, schedule.payer, schedule.payee))),
            rate=rate,
            labels=_labels(rate, claims),
        )
        for schedule in record.schedules
        for rate in schedule.rates
    )
    return Ledger(
        source=record.source,
        document=record.document,
        rates=tuple(rates),
        entries=tuple(map(_entry, _joined_by_row(in_order))),
        findings=record.findings,
    )


def _as_label(posting: Posting) -> Posting:
    """The final-price form's labels are judged like its prose, and are used if they gave a rate a facet."""
    is_standard = posting.rule == FINAL_PRICE_PROSE.name
    return posting._replace(piece=Piece.LABEL, outcome=PieceOutcome.USED, rule="label") if is_standard else posting


def _labels(rate: Rate, claims: Claims) -> tuple[FacetLabel, ...]:
    """Those of the first figure that has any: a form may state one rate many times."""
    traced = (claims.sources.get((location_of(figure), figure.text)) for figure in rate.evidence)
    sources = next(filter(None, traced), {})
    return tuple(FacetLabel(facet=facet, label=evidence_at(one.location, one.text)) for facet, one in sources.items())


def _joined_by_row(postings: list[Posting]) -> Iterator[Posting]:
    """The neighbouring cells of a row that met the same end make one entry."""

    def key(posting: Posting) -> object:
        first = posting.parts[0][0].location
        if first.row is None or posting.piece not in (Piece.FIGURE, Piece.LABEL) or posting.unknown_words:
            return id(posting)
        return (
            posting.piece,
            posting.outcome,
            posting.rule,
            posting.doubt,
            first.page,
            first.sheet,
            first.table,
            first.row,
        )

    for _, run in groupby(postings, key=key):
        alike = list(run)
        yield alike[0]._replace(parts=[part for posting in alike for part in posting.parts])


def _entry(posting: Posting) -> LedgerEntry:
    cells = (one_line(words) for _, words in posting.parts)
    text = (" " if posting.parts[0][0].location.row is None else " | ").join(cells)
    return LedgerEntry(
        piece=posting.piece,
        outcome=posting.outcome,
        rule=posting.rule,
        annex=posting.annex,
        text=text[:_LONGEST_TABLE_TEXT] if posting.piece is Piece.TABLE else text,
        unknown_words=posting.unknown_words,
        finding=posting.doubt.code if posting.doubt and posting.outcome is PieceOutcome.NOT_UNDERSTOOD else None,
        evidence=tuple(evidence_at(cell.location, words) for cell, words in posting.parts),
    )
