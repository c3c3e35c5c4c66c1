"""The lines between tables, which no cell of a table runs over."""

from extractor.parsers.tables.captions import subject_named
from extractor.parsers.tables.parts import NOTES, TITLE
from extractor.parsers.text.rows import Row
from extractor.patterns import regex

_ANNEX_OR_RULE = regex(r"приложение\b|\(в ред|-{5}")


def is_title(row: Row) -> bool:
    is_line = row.is_paragraph and not (row.is_closed or row.number)
    return is_line and bool(TITLE.match(row.folded) or subject_named(row))


def interrupts_a_table(row: Row) -> bool:
    """A title, or a note below a table."""
    return is_title(row) or (not row.is_closed and bool(NOTES.match(row.folded) or _ANNEX_OR_RULE.match(row.folded)))
