"""Find the editors' remarks among the rows, and take them out, so that no parser takes them for the act's words."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from itertools import pairwise
from typing import NamedTuple

from extractor.parsers.act.claims import Claim, Use, claim, reword
from extractor.parsers.act.editors.hints import may_be_editors
from extractor.parsers.act.editors.words import FURNITURE, GOES_ON, OPENS_BRACKET, OPENS_NOTE
from extractor.parsers.act.references import find_references
from extractor.parsers.act.structure import MARKER
from extractor.parsers.text.rows import Row
from extractor.patterns import regex
from extractor.russian.dates import find_dates
from extractor.russian.letters import fold, one_line

_MOST_LINES = 40
_LONGEST = 4000
_RULE = regex(r"_{8,}|-{8,}")
# A line that stops at a comma, a preposition or the name of a body goes on in the next.
_BREAKS_OFF = regex(r"(?:[,:-]|\b(?:от|с|на|по|и|в|n|года?|г\.|основании|изданием)|№)$")
# The line names an act, but stops before its date: «в ред. приказа службы». Not «в ред. приказа от 14.03.2025».
_AWAITS_A_DATE = regex(r"(?:приказ|постановлени|решени)(?:а|я|[ое]м|ов|й) [^\d.)]*$")
_TITLE = regex(r"\W{0,2}об? ")


class OwnAct(NamedTuple):
    """What is known of the document before its remarks are out. An editor names only later acts."""

    number: str | None
    date: date | None
    heading: frozenset[int]
    """The ids of the rows of its heading."""
    in_restated_references: frozenset[int]
    """In an amendment, the ids of the rows that head its annexes. There «(в редакции …)» names the act itself."""


@dataclass
class Remark:
    text: str
    rows: list[Row]
    """The whole rows that it takes."""
    host: Row | None = None
    """The row in which it starts, where that holds other words too."""
    cell: int = 0
    above: Row | None = None
    """The nearest row before it that is no remark."""
    below: Row | None = None
    is_pending: bool = False
    """A link to the future edition follows, so the text does not hold the change yet."""

    @property
    def first_row(self) -> Row:
        return self.host or self.rows[0]


def site_furniture(rows: list[Row]) -> list[Row]:
    """Banners, links and headlines such as «Список изменяющих документов», which report nothing."""
    return [
        row for row in rows if len(row.cells) < 4 and may_be_editors(row.folded) and FURNITURE.fullmatch(row.folded)
    ]


def find_remarks(rows: list[Row]) -> list[Remark]:
    """All that looks like a remark. `is_editors` then tells whether it is about this act."""
    remarks: list[Remark] = []
    index, above, waiting = 0, None, 0
    while index < len(rows):
        row = rows[index]
        found = list(_remarks_at(rows, index)) if may_be_editors(row.folded) or _starts_with_an_act(row) else []
        is_own_row = not found or found[0].host is not None
        if is_own_row and not _RULE.fullmatch(row.folded):
            for remark in remarks[waiting:]:
                remark.below = row
            above, waiting = row, len(remarks)
        for remark in found:
            remark.above = above
        remarks += found
        index += is_own_row + sum(len(remark.rows) for remark in found)
    return remarks


def _starts_with_an_act(row: Row) -> bool:
    return row.folded.startswith(("приказом", "постановлением", "решением", "распоряжением"))


def _remarks_at(rows: list[Row], index: int) -> Iterator[Remark]:
    row = rows[index]
    if len(row.cells) == 1:
        wrapped = row.folded[:_LONGEST]
        for following in rows[index + 1 : index + 4]:
            if wrapped.endswith((".", ";")) and not wrapped.endswith(" г."):
                break
            wrapped += " " + following.folded[:300]
        alone = OPENS_NOTE.match(row.folded[:_LONGEST])
        if (alone and not _has_words_after_its_bracket(row.folded)) or (
            not alone and _may_wrap(row) and OPENS_NOTE.match(wrapped)
        ):
            lines = [row, *_next_lines(row.text, rows, index + 1, must_go_on=not alone)]
            yield Remark(one_line(" ".join(line.text for line in lines)), lines)
            return
    for position, cell in enumerate(row.cells):
        text = one_line(cell.text)
        folded = fold(text)
        if len(row.cells) > 1 and OPENS_NOTE.match(folded[:_LONGEST]):
            yield Remark(text, [], row, position)
            continue
        end = 0
        for bracket in OPENS_BRACKET.finditer(folded):
            if bracket.start() >= end:
                end = _end_of_bracket(folded, bracket.start())
                words = text[bracket.start() : end]
                lines = _next_lines(words, rows, index + 1) if len(row.cells) == 1 and _is_open(words) else []
                yield Remark(" ".join([words, *(line.text for line in lines)]), lines, row, position)


def _has_words_after_its_bracket(folded: str) -> bool:
    """Those words are the act's own, and stay in the row."""
    rest = folded[_end_of_bracket(folded, 0) :] if folded.startswith("(") else ""
    return re.match(r"[\s.,;:-]*\w", rest) is not None


def _may_wrap(row: Row) -> bool:
    return _starts_with_an_act(row) or row.text.startswith("(")


def _end_of_bracket(folded: str, start: int) -> int:
    depth = 0
    for bracket in re.compile("[()]").finditer(folded, start):
        depth += 1 if bracket[0] == "(" else -1
        if depth == 0:
            return bracket.end()
    return len(folded)


def _is_open(text: str) -> bool:
    return text.count("(") > text.count(")")


def _next_lines(text: str, rows: list[Row], start: int, must_go_on: bool = False) -> list[Row]:
    """A remark runs until its brackets close and its act is cited in full, and on through a list of further acts."""
    lines: list[Row] = []
    for row in rows[start : start + _MOST_LINES]:
        folded = fold(text)
        if len(row.cells) > 1 or len(text) > _LONGEST or _RULE.fullmatch(row.folded) or MARKER.match(row.folded):
            break
        must_go_on = must_go_on and not OPENS_NOTE.match(folded)
        awaits_act = _AWAITS_A_DATE.search(folded) is not None
        is_unfinished = must_go_on or _is_open(text) or _BREAKS_OFF.search(folded) or awaits_act
        goes_on = GOES_ON.match(row.folded) and not OPENS_NOTE.match(row.folded) and not text.endswith(")")
        is_lower = (row.text[:1].islower() or row.text[:1].isdigit()) and not text.endswith((".", ")"))
        starts_anew = not _is_open(text) and row.folded.startswith(("приложение", "в соответствии"))
        if starts_anew or not ((is_unfinished and not _ends_with_year(folded, row)) or goes_on or is_lower):
            break
        lines.append(row)
        text += " " + row.text
    return lines


def _ends_with_year(folded: str, following: Row) -> bool:
    """«Утратил силу с 1 августа 2024 г.» is whole, unless the next line goes on with the act's number."""
    is_dated = not _is_open(folded) and folded.endswith(("года", " г.", "год"))
    return is_dated and not re.match(r"№|n\b|-", following.folded)


def is_editors(remark: Remark, own: OwnAct) -> bool:
    """False for the regulator's own «(в редакции …)» after an act that it cites."""
    before = ""
    if remark.host:
        cell = one_line(remark.host.cells[remark.cell].text)
        before = cell[: max(0, cell.find(remark.text[:40]))]
    elif remark.above and remark.text.startswith("(") and not remark.above.text.endswith((".", ";")):
        before = remark.above.text
    cited = list(find_references(before[-600:]))
    of_another_act = bool(cited) and cited[-1].number != own.number
    in_heading = id(remark.host or remark.above) in own.heading
    if of_another_act and remark.host and not (in_heading and _TITLE.match(remark.host.folded)):
        return False
    folded = fold(remark.text)
    if folded.startswith("(в редакции") and id(remark.host or remark.above) in own.in_restated_references:
        return False
    days = [day for printed, _ in find_dates(folded) if (day := printed.exact)]
    acts = [act.number for act in find_references(remark.text)]
    if not days:
        return in_heading or not (of_another_act or folded.startswith("(с изм") or remark.text[0].islower())
    if own.date is None:
        return not of_another_act
    return max(days) > own.date or (own.date in days and bool(acts) and own.number not in acts)


def take_out(rows: list[Row], remarks: list[Remark]) -> tuple[list[Row], list[Claim]]:
    """The rows without the remarks and the rules that frame them."""
    claims = []
    gone = {id(row) for remark in remarks for row in remark.rows}
    for remark in remarks:
        if remark.rows:
            claims.append(claim(Use.EDITORS_NOTE, remark.rows))
        if host := remark.host:
            words = remark.text[: len(remark.text) - sum(len(row.text) + 1 for row in remark.rows)]
            start = host.text.find(words)
            claims.append(claim(Use.EDITORS_NOTE, [replace(host)], [(start, start + len(words))]))
            texts = [one_line(cell.text) if words in one_line(cell.text) else cell.text for cell in host.cells]
            left = [one_line(text.replace(words, "")) if words in text else text for text in texts]
            if any(left):
                reword(host, left)
            else:
                gone.add(id(host))
    for neighbours in (pairwise(rows), pairwise(reversed(rows))):
        gone |= {id(one) for row, one in neighbours if id(row) in gone and _RULE.fullmatch(one.folded)}
    return [row for row in rows if id(row) not in gone], claims
