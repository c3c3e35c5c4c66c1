"""The body's lines as clauses, each knowing the clauses that it is nested in."""

import re
from dataclasses import dataclass, field
from functools import cached_property

from extractor.parsers.act.days import without_quotations
from extractor.parsers.act.operations import without_cited_titles
from extractor.parsers.act.structure import MARKER
from extractor.parsers.text.rows import Row
from extractor.patterns import regex
from extractor.russian.letters import fold, has_an_unpaired_guillemet, one_line

LONGEST_CLAUSE = 20_000
_QUOTES_ROWS = regex(r'(?:строк[иу]|позици[июй]):?$|[«"]$')


@dataclass
class Clause:
    rows: list[Row]
    number: str | None
    style: str
    """The kind of its marker: clauses of one style are siblings."""
    parents: list["Clause"] = field(default_factory=list)

    @cached_property
    def text(self) -> str:
        return one_line(" ".join(row.text for row in self.rows))

    @cached_property
    def folded(self) -> str:
        return fold(self.text)

    @cached_property
    def unquoted(self) -> str:
        """Folded, with spaces for the titles and the words that it quotes."""
        text = self.text[:LONGEST_CLAUSE]
        is_balanced = '"' not in text and not has_an_unpaired_guillemet(text)
        return fold(without_quotations(text if is_balanced else without_cited_titles(text)))


def clauses_of(rows: list[Row]) -> list[Clause]:
    clauses: list[Clause] = []
    for row in rows:
        marker = MARKER.match(row.folded)
        before = clauses[-1].rows[-1].folded if clauses else ""
        ended = before.endswith((";", ":")) or (before.endswith(".") and not before.endswith(" г."))
        is_quoted = row.text[:1] in '«"' or (len(row.cells) > 2 and _QUOTES_ROWS.search(before) is not None)
        if clauses and len(clauses[-1].rows) > 1 and len(clauses[-1].rows[-1].cells) > 1 and len(row.cells) > 1:
            marker = None  # The number of a quoted row.
        if clauses and (not marker or (is_quoted and len(row.cells) > 2)) and (not ended or is_quoted):
            clauses[-1].rows.append(row)
        else:
            clauses.append(Clause([row], marker and marker["number"], _style(marker)))
    stack: list[Clause] = []
    for clause in clauses:
        siblings = [index for index, open_clause in enumerate(stack) if open_clause.style == clause.style]
        if clause.style == "1.":
            stack = []
        elif siblings and not (stack[-1].folded.endswith(":") and len(stack) < 8 and not clause.style):
            del stack[siblings[-1] :]
        clause.parents = [parent for parent in stack if parent.folded.endswith(":") or _numbers_nest(parent, clause)]
        stack.append(clause)
    return clauses


def _numbers_nest(parent: Clause, clause: Clause) -> bool:
    return bool(parent.number and clause.number and clause.number.startswith(parent.number + "."))


def _style(marker: re.Match[str] | None) -> str:
    if marker is None:
        return ""
    if marker["number"]:
        return re.sub(r"\d+", "1", marker["number"]) + (marker["end"] or ".")
    return "а)" if marker["letter"] else "-"
