"""Post the sentences of one passage, and follow the subject that its titles tell."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from extractor.model.pieces import Piece, PieceOutcome
from extractor.parsers.ledger.judge import MAY_ORDER, Judgement, Surroundings, judge, order_in_a_label
from extractor.parsers.ledger.kinds.forms import CAPTION, FINAL_PRICE_PROSE
from extractor.parsers.ledger.kinds.kind import Area, SentenceKind
from extractor.parsers.ledger.passages import Passage
from extractor.parsers.ledger.postings import Annexes, Doubt, Posting, outcome_of
from extractor.parsers.ledger.results import Results
from extractor.parsers.ledger.scope import annexes_touched, days_touched
from extractor.parsers.ledger.sentences import Sentence, sentences_of
from extractor.parsers.ledger.subjects import names_our_subject, other_subject
from extractor.readers.document import Cell
from extractor.russian.letters import fold
from extractor.russian.periods import find_ranges

_PIECES = {
    Area.HEADING: Piece.HEADING,
    Area.TITLE: Piece.HEADING,
    Area.BODY: Piece.CLAUSE,
    Area.AMENDMENT: Piece.CLAUSE,
}


@dataclass
class ProsePoster:
    passage: Passage
    results: Results
    annex_subject: str | None
    """The other subject that the whole passage is about."""
    titles_govern_text: bool
    """On a supplier's page a title governs the text below it. In an act it governs only its table."""
    latest_subject: str | None = None
    """The other subject that the latest title told, unless ours came after it."""
    _latest_kind: SentenceKind | None = None
    _judged: dict[tuple[str, Area, bool, Surroundings], Judgement] = field(default_factory=dict)

    def post(self, cells: list[Cell], in_table: bool, aside: str | None = None) -> Iterator[Posting]:
        """`aside` is the rule by which a parser has set aside the table that these lines stand around."""
        for sentence in sentences_of(cells, self.passage.area):
            sentence.in_table = in_table
            annexes = self._annexes(sentence)
            judgement = self._judge(sentence, self._surroundings(sentence, annexes, aside))
            kind = self._latest_kind = judgement.kind
            if not in_table and sentence.area is not Area.NOTE and kind is not FINAL_PRICE_PROSE:
                self._follow_subject(sentence.folded)
            in_annex = Piece.LABEL if in_table else Piece.TITLE if kind is CAPTION else Piece.NOTE
            piece = _PIECES.get(sentence.area, in_annex)
            if kind:
                yield Posting(piece, outcome_of(kind.is_used), kind.name, self.passage.annex, sentence.parts)
            else:
                yield self._not_understood(piece, sentence, judgement, annexes)

    def post_orders(self, cell: Cell) -> Iterator[Posting]:
        """A claim on a label or a title does not cover «(не применяется с 1 августа)» in it."""
        for sentence in sentences_of([cell], Area.ANNEX) if MAY_ORDER.search(cell.text.lower()) else ():
            annexes = self._annexes(sentence)
            if judgement := order_in_a_label(sentence, self.results.extent(annexes)):
                yield self._not_understood(Piece.LABEL, sentence, judgement, annexes)

    def _judge(self, sentence: Sentence, around: Surroundings) -> Judgement:
        """A form says the same under each of its categories. In a scan the other engine's reading may differ."""
        key = sentence.text, sentence.area, sentence.in_table, around
        if sentence.is_recognised or key not in self._judged:
            self._judged[key] = judge(sentence, around)
        return self._judged[key]

    def _annexes(self, sentence: Sentence) -> Annexes:
        results = self.results
        with_rates = results.read_annexes | results.failed_annexes
        return annexes_touched(sentence.folded, self.passage.annex, with_rates, results.annexes_by_clause)

    def _follow_subject(self, folded: str) -> None:
        if subject := other_subject(folded):
            self.latest_subject = subject
        elif names_our_subject(folded):
            self.latest_subject = None

    def _surroundings(self, sentence: Sentence, annexes: Annexes, aside: str | None) -> Surroundings:
        results, cells = self.results, [cell for cell, _ in sentence.parts]
        printed = (figure for cell in cells for figure in results.figures.get(cell.location, ()))
        figures = [fold(figure) for figure in printed if figure and figure in sentence.text]
        return Surroundings(
            results.extent(annexes),
            tuple(dict.fromkeys([*figures, *(words for cell in cells for words in results.words_read(cell))])),
            states_a_rate=bool(figures),
            clauses_cite_annexes=any(results.annexes_by_clause.values()),
            subject=aside or (self.latest_subject if self.titles_govern_text else self.annex_subject),
            is_among_rates=self.passage.annex in results.read_annexes and not self.titles_govern_text,
            before=self._latest_kind if sentence.continues else None,
        )

    def _not_understood(self, piece: Piece, sentence: Sentence, judgement: Judgement, annexes: Annexes) -> Posting:
        """It calls for no finding if an error points at it already, or if the record has nothing to put in doubt."""
        doubt = None
        is_reported = all(cell.location in self.results.reported for cell, _ in sentence.parts)
        if judgement.severity and not is_reported and not self.results.is_empty:
            days = days_touched(sentence.folded, [sentence.folded[start:end] for start, end in judgement.unknown])
            doubt = Doubt(_code(sentence, judgement), judgement.severity, annexes, *days)
        unknown = _printed(sentence, judgement)
        return Posting(piece, PieceOutcome.NOT_UNDERSTOOD, None, self.passage.annex, sentence.parts, unknown, doubt)


def _code(sentence: Sentence, judgement: Judgement) -> str:
    if sentence.area not in (Area.ANNEX, Area.NOTE):
        return "clause-not-understood"
    days = [match.span() for _, match in find_ranges(sentence.folded)]
    only_days = all(any(first <= start < last for first, last in days) for start, _ in judgement.unknown)
    return "period-noted" if days and only_days else "note-not-understood"


def _printed(sentence: Sentence, judgement: Judgement) -> tuple[str, ...]:
    """The unknown words as printed, with neighbours joined."""
    stretches: list[list[int]] = []
    for start, end in judgement.unknown:
        if stretches and start - stretches[-1][1] <= 3:
            stretches[-1][1] = end
        else:
            stretches.append([start, end])
    return tuple(dict.fromkeys(sentence.text[start:end] for start, end in stretches))
