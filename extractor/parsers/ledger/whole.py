"""The ledger of a document that is no decree of ours: one rule covers all of it."""

from collections.abc import Iterator

from extractor.model.codes import Kind
from extractor.model.pieces import Piece, PieceOutcome
from extractor.model.reading import ParsedAct
from extractor.model.record import Heading
from extractor.parsers.ledger.postings import Posting, cells_of, location_of, outcome_of, rows_by_block, whole_cells
from extractor.parsers.ledger.subjects import other_subject
from extractor.parsers.text.rows import Row
from extractor.russian.letters import fold


def post_other_document(rows: list[Row], heading: Heading) -> Iterator[Posting]:
    subject = other_subject(fold(heading.title or ""))
    rule = "method, with no rates" if heading.kind is Kind.RULES else subject or "document that sets no tariff of ours"
    for block in rows_by_block(rows):
        if block[0].is_paragraph:
            yield from (
                Posting(Piece.CLAUSE, PieceOutcome.SET_ASIDE, rule, None, whole_cells(row.cells)) for row in block
            )
        else:
            yield Posting(Piece.TABLE, PieceOutcome.SET_ASIDE, rule, None, whole_cells(cells_of(block)))


def post_price_list(rows: list[Row], prices: ParsedAct) -> Iterator[Posting]:
    """The parser of price lists has its own check for figures that it passes over."""
    used = {location_of(figure.evidence) for draft in prices.price_drafts for figure in draft.first_figures()}
    for row in rows:
        is_used = any(cell.location in used for cell in row.cells)
        piece, rule = (Piece.FIGURE, "prices") if is_used else (Piece.LABEL, "text of a price list")
        yield Posting(piece, outcome_of(is_used), rule, None, whole_cells(row.cells))
