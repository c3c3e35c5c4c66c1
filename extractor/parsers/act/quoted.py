"""The rows and the words that a clause quotes: its old wording above the verb, and its new wording after it."""

import re
from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from extractor.parsers.act.clauses import Clause
from extractor.parsers.act.structure import Section
from extractor.parsers.text.row_parts import take_apart
from extractor.parsers.text.rows import Row
from extractor.patterns import regex
from extractor.russian.numbers import DOTTED_NUMBER, parse_figure

# The number that opens a quoted row: «строку «1.2. Население»».
_QUOTED_ROW = regex(rf'(?:строку|позицию):? [«"] ?({DOTTED_NUMBER})\.? ')
# «в следующей редакции: «Тарифы указаны без НДС»». Not «в редакции «Приложения 2» к приказу».
_ON_THE_SAME_LINE = regex(r'(?:редакции|содержания|следующим образом):? ?(?P<quotation>[«"](?P<words>.+)[»"])\W{0,3}$')
# A table's row that came as one line: «Население 4,18 4,27». Not «Население 4,18», which has only one figure.
_ENDS_IN_FIGURES = regex(r"\d,\d+ +[\d ]+,\d+\W{0,3}$")
# The quotes around a new wording, with the full stops at its end.
_OUTER_QUOTES = regex(r'^[«"] ?|[ .]*[»"][.;]?$')


class NewWording(NamedTuple):
    text: str | None = None
    """The new words, where they are no table."""
    span: tuple[int, int] = (0, 0)
    """Where they stand in the clause's own text."""
    prose: list[Row] = []  # noqa: RUF012
    """The rows below the clause that hold them."""
    is_table: bool = False


def new_wording(clause: Clause, below: Mapping[int, Section]) -> NewWording:
    """`below` has each section that stands in the body, by the id of the row above it."""
    section = next((below[id(row)] for row in clause.rows if id(row) in below), None)
    if section and section.rows:
        if section.reference or any(len(row.cells) > 2 or _ENDS_IN_FIGURES.search(row.text) for row in section.rows):
            return NewWording(is_table=True)
        text = " ".join(row.text for row in section.rows)
        return NewWording(_OUTER_QUOTES.sub("", text), prose=section.rows)
    if (match := _ON_THE_SAME_LINE.search(clause.folded)) and all(len(row.cells) < 3 for row in clause.rows):
        return NewWording(clause.text[slice(*match.span("words"))].strip(), match.span("quotation"))
    return NewWording()


def quoted_rows(clause: Clause) -> tuple[str, ...]:
    """The numbers of the old rows in «строки: … заменить строками:»."""
    printed = (row.cells[0].text.strip('«". ') for row in _old_rows(clause))
    numbers = tuple(number for number in printed if re.fullmatch(DOTTED_NUMBER, number))
    return numbers or tuple(_QUOTED_ROW.findall(clause.folded)[:1])


def old_figures(clause: Clause) -> tuple[Decimal | None, ...]:
    """The value cells of the one old row that the clause prints; None for «x»."""
    rows = take_apart([replace(row) for row in _old_rows(clause)])
    values = rows[0].values if len(rows) == 1 else []
    figures = tuple(None if value.blank else parse_figure(value.text) for value in values)
    return (
        figures if all(value.blank or figure is not None for value, figure in zip(values, figures, strict=True)) else ()
    )


def _old_rows(clause: Clause) -> list[Row]:
    return [row for row in clause.rows if len(row.cells) > 2 and re.search(r"\d,\d", row.text)]
