"""Go through a whole document, and post each piece as used, set aside or not understood."""

import re
from collections.abc import Iterator
from itertools import groupby

from extractor.model.codes import Form, Severity
from extractor.model.pieces import Piece, PieceOutcome
from extractor.model.reading import ParsedAct
from extractor.parsers.act.claims import Use
from extractor.parsers.act.read import ActText
from extractor.parsers.act.structure import annex_title
from extractor.parsers.ledger import signals
from extractor.parsers.ledger.cells import ends_with_a_figure, is_figure, is_numbering, mark_in
from extractor.parsers.ledger.claims import CellClaim, Claims
from extractor.parsers.ledger.kinds.clauses import AMENDMENT, HEADING
from extractor.parsers.ledger.kinds.kind import Area
from extractor.parsers.ledger.passages import Passage, passages_of
from extractor.parsers.ledger.postings import Doubt, Posting, cells_of, outcome_of, rows_by_block, whole_cells
from extractor.parsers.ledger.prose import ProsePoster
from extractor.parsers.ledger.results import Results
from extractor.parsers.ledger.subjects import NEVER_PER_KILOWATT, names_our_subject, other_subject
from extractor.parsers.text.rows import Row
from extractor.patterns import regex
from extractor.readers.document import Cell, Location
from extractor.russian.units import find_units

_WORD = regex(r"[^\W\d]{3}")


def account_for(rows: list[Row], text: ActText, act: ParsedAct, claims: Claims) -> Iterator[Posting]:
    """Cells that are claimed, or are only marks, are posted only for `tariffs explain`: a record needs none."""
    results = Results(text, act, claims)
    is_page = not text.structure.sections and not text.setting.operative_text
    for passage in passages_of(rows, text):
        if passage.rows:
            yield from _PassagePoster(passage, results, is_page, claims.wants_sources).post()
    yield from _cut_out(text)


def _cut_out(text: ActText) -> Iterator[Posting]:
    """The act's parser takes an editor's notes and a legal site's furniture out of the rows."""
    for claim in text.claims:
        if claim.use is Use.EDITORS_NOTE:
            outcome, rule = PieceOutcome.USED, "editor's note"
        elif claim.use is Use.SITE_FURNITURE:
            outcome, rule = PieceOutcome.SET_ASIDE, "site furniture"
        else:
            continue
        words = " ".join(claim.text[start:end] for start, end in claim.spans)
        yield Posting(Piece.NOTE, outcome, rule, None, [(claim.rows[0].cells[0], words)])


class _PassagePoster:
    def __init__(self, passage: Passage, results: Results, is_page: bool, in_detail: bool) -> None:
        self._passage, self._results, self._in_detail = passage, results, in_detail
        is_unread = passage.is_annex and passage.annex not in results.read_annexes
        self._unread_title = annex_title(passage.rows) if is_unread else ""
        subject = other_subject(self._unread_title)
        self._prose = ProsePoster(passage, results, subject, is_page, subject)

    def post(self) -> Iterator[Posting]:
        return self._quoted(self._passage.quoted_as) if self._passage.quoted_as else self._blocks()

    def _quoted(self, rule: str) -> Iterator[Posting]:
        """The amendment carries these rows itself, but not what follows its closing quotation mark."""
        for row in self._passage.rows:
            yield self._posting(Piece.CLAUSE, PieceOutcome.USED, rule, row.cells)
        last = self._passage.rows[-1].cells[-1]
        if "»" in last.text:
            yield from self._prose.post_orders(last.with_text(last.text.rpartition("»")[2]))

    def _blocks(self) -> Iterator[Posting]:
        for block in rows_by_block(self._passage.rows):
            if block[0].is_paragraph:
                yield from self._paragraphs(block)
            elif not self._results.touch(block) and (figures := _figures_in(block)):
                yield self._unread_table(block, figures)
            else:
                yield from self._table(block)
        if self._has_lost_its_table():
            title = self._passage.rows[0].cells
            yield self._posting(
                Piece.ANNEX, PieceOutcome.NOT_UNDERSTOOD, None, title, self._gap("table-not-understood")
            )

    def _has_lost_its_table(self) -> bool:
        """An annex with a title of our tariffs and no figures: the table may be a picture, or cut off."""
        title, rows = self._unread_title, self._passage.rows
        is_titled = names_our_subject(title) and re.match(r"\W*(?:един|индивид|сбытов|тариф|цены)", title)
        if not is_titled or self._prose.annex_subject or self._passage.annex in self._results.failed_annexes:
            return False
        return not self._results.touch(rows) and not _figures_in(rows)

    def _paragraphs(self, rows: list[Row]) -> Iterator[Posting]:
        paragraphs = []
        for cell in (row.cells[0] for row in rows):
            if cell.location in self._results.figures or not is_numbering(cell):
                paragraphs.append(cell)
            elif self._in_detail:
                yield self._posting(Piece.FIGURE, PieceOutcome.SET_ASIDE, "page's, row's or columns' numbers", [cell])
        # A parser sets a table aside with all the lines around it, and a note among them may be on the other tables.
        for (claim, is_row), cells in groupby(paragraphs, self._claim_on_line):
            if claim and (claim.is_used or is_row):
                yield from (posting for cell in cells for posting in self._claimed(cell, claim))
            else:
                yield from self._prose.post(list(cells), in_table=False, aside=claim.rule if claim else None)

    def _claim_on_line(self, cell: Cell) -> tuple[CellClaim | None, bool]:
        claim = self._results.whole_claim(cell)
        return claim, claim is not None and ends_with_a_figure(cell)

    def _table(self, rows: list[Row]) -> Iterator[Posting]:
        figures = self._results.figures
        seen: set[Location] = set()
        for row in rows:
            for cell in row.cells:
                if cell.location not in seen:
                    seen.add(cell.location)
                    if cell.location not in figures or _WORD.search(cell.text):
                        yield from self._cell(cell, row)
                    elif self._in_detail:
                        yield self._posting(Piece.FIGURE, PieceOutcome.USED, "rate", [cell])

    def _cell(self, cell: Cell, row: Row) -> Iterator[Posting]:
        results = self._results
        if claim := results.whole_claim(cell):
            yield from self._claimed(cell, claim)
        elif mark := mark_in(cell, row):
            if self._in_detail:
                yield self._posting(Piece.FIGURE, PieceOutcome.SET_ASIDE, mark, [cell])
        elif not is_figure(cell):
            yield from self._prose.post([cell], in_table=True)
        elif self._is_a_slipped_copy(cell, row):
            yield self._posting(Piece.FIGURE, PieceOutcome.SET_ASIDE, "same figure as a rate of its row", [cell])
        elif rule := self._excuse([cell]):
            yield self._posting(Piece.FIGURE, PieceOutcome.USED, rule, [cell])
        else:
            doubt = None if cell.location in results.reported else self._gap("figure-not-understood")
            yield self._posting(Piece.FIGURE, PieceOutcome.NOT_UNDERSTOOD, None, [cell], doubt)

    def _is_a_slipped_copy(self, cell: Cell, row: Row) -> bool:
        """A converter may put a merged cell of the final-price form into more columns than the form has."""
        is_in_form = Form.FINAL_PRICE in self._results.extent((self._passage.annex,)).forms
        return is_in_form and any(cell.text in self._results.figures.get(other.location, ()) for other in row.cells)

    def _unread_table(self, rows: list[Row], figures: list[Cell]) -> Posting:
        cells = cells_of(rows)
        if rule := self._excuse(figures):
            return self._posting(Piece.TABLE, PieceOutcome.USED, rule, cells)
        top = " ".join(row.folded[:400] for row in rows[:6])
        subject = other_subject(top) or self._prose.latest_subject
        # A table of prices per kilowatt-hour is not covered by a title on heat or water further up.
        if subject and (subject not in NEVER_PER_KILOWATT or not any(unit.scale for unit, _ in find_units(top))):
            return self._posting(Piece.TABLE, PieceOutcome.SET_ASIDE, subject, cells)
        is_reported = any(cell.location in self._results.reported for cell in cells)
        doubt = None if is_reported else self._gap("table-not-understood")
        return self._posting(Piece.TABLE, PieceOutcome.NOT_UNDERSTOOD, None, cells, doubt)

    def _excuse(self, figures: list[Cell]) -> str | None:
        """An amendment quotes old rows, and a heading laid out in cells has the act's number."""
        if self._passage.area is Area.AMENDMENT:
            return AMENDMENT.name
        is_heading = self._passage.area is Area.HEADING and not any(signals.is_an_amount(one.text) for one in figures)
        return HEADING.name if is_heading else None

    def _claimed(self, cell: Cell, claim: CellClaim) -> Iterator[Posting]:
        if self._in_detail:
            piece = Piece.FIGURE if is_figure(cell) else Piece.TITLE if claim.rule == "title" else Piece.LABEL
            yield self._posting(piece, outcome_of(claim.is_used), claim.rule, [cell])
        if self._passage.annex in self._results.read_annexes:
            yield from self._prose.post_orders(cell)
        if claim.is_used:
            self._prose.latest_subject = None

    def _gap(self, code: str) -> Doubt:
        return Doubt(code, Severity.ERROR, (self._passage.annex,))

    def _posting(
        self, piece: Piece, outcome: PieceOutcome, rule: str | None, cells: list[Cell], doubt: Doubt | None = None
    ) -> Posting:
        return Posting(piece, outcome, rule, self._passage.annex, whole_cells(cells), (), doubt)


def _figures_in(rows: list[Row]) -> list[Cell]:
    return [cell for row in rows for cell in row.cells if not mark_in(cell, row) and is_figure(cell)]
