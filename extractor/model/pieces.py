"""The kinds of pieces that the ledger accounts for, and their ends."""

from enum import StrEnum


class Piece(StrEnum):
    """What a part of a document is."""

    HEADING = "heading"
    CLAUSE = "clause"
    TITLE = "title"
    NOTE = "note"
    LABEL = "label"
    FIGURE = "figure"
    TABLE = "table"
    ANNEX = "annex"


class PieceOutcome(StrEnum):
    """What became of a piece."""

    USED = "used"
    SET_ASIDE = "set_aside"
    NOT_UNDERSTOOD = "not_understood"
