"""The findings for what is not understood."""

from collections.abc import Iterable

from extractor.model.codes import Severity
from extractor.model.finding import Finding, listing
from extractor.model.pieces import Piece
from extractor.parsers.ledger.postings import Doubt, Posting
from extractor.parsers.text.rows import evidence_at

_MOST_EVIDENCE = 40
_LONGEST_QUOTE = 120


def ledger_findings(postings: Iterable[Posting]) -> list[Finding]:
    """Pieces that put the same rates in the same doubt share one finding."""
    alike: dict[Doubt, list[Posting]] = {}
    for posting in postings:
        if doubt := posting.doubt:
            for annex in doubt.annexes:
                alike.setdefault(doubt._replace(annexes=(annex,)), []).append(posting)
    return [
        Finding(
            code=doubt.code,
            severity=doubt.severity,
            annex=doubt.annexes[0],
            days_from=doubt.days_from,
            days_to=doubt.days_to,
            message=_message(doubt, found),
            evidence=tuple(
                evidence_at(cell.location, words[:300])
                for cell, words in [part for one in found for part in one.parts][:_MOST_EVIDENCE]
            ),
        )
        for doubt, found in alike.items()
    ]


def _message(doubt: Doubt, postings: list[Posting]) -> str:
    places = listing((_where(posting) for posting in postings), 3)
    piece = postings[0].piece
    if piece is Piece.ANNEX:
        return f"The annex at {places} has a title of tariffs, but no figures were found in it. Rates may be missing."
    if piece is Piece.TABLE:
        return f"The table at {places} is not read, and its title tells no other subject. Rates may be missing."
    if piece is Piece.FIGURE:
        figures = listing((f"{posting.text[:30]} ({_where(posting)})" for posting in postings), 4)
        return f"No rate was made of {figures}, and no rule sets that aside. Rates may be missing."
    if doubt.code == "period-noted":
        days = listing((f"«{words}»" for posting in postings for words in posting.unknown_words), 3)
        return f"A note ({places}) limits some rates by {days}. Their periods do not show it."
    quoted = listing((f"{_quoted(posting)} ({_where(posting)})" for posting in postings), 3, "; ")
    risk = "change a value or a day" if doubt.severity is Severity.ERROR else "say whom the rates are for"
    return f"Not understood, and may {risk}: {quoted}. The rates do not take it into account."


def _quoted(posting: Posting) -> str:
    """A short sentence whole, and of a long one the unknown words."""
    words = posting.text if len(posting.text) <= _LONGEST_QUOTE else " … ".join(posting.unknown_words)
    return f"«{words[:_LONGEST_QUOTE].rstrip('.;,')}{'…' if len(words) > _LONGEST_QUOTE else ''}»"


def _where(posting: Posting) -> str:
    return evidence_at(posting.parts[0][0].location, "").where()
