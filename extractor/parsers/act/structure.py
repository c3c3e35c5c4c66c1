"""Cut an act into its body and its annexes, and an amendment into its clauses and what they restate."""

import re
from dataclasses import dataclass, field

from extractor.parsers.act.references import Reference, find_references
from extractor.parsers.text.rows import Row
from extractor.patterns import regex
from extractor.russian.letters import close_up, fold, one_line

# The sign as it is typed or misread: «№ 2», «No 2», «N. 2» or «М9 2». Not the first letter of «между».
_NUMBER_SIGN = r"(?:№[еэ]?|n[оеº°]?\.?|м[о9е]?(?= ?\d)|#)"
# «2», «2.1», «2/1» or «2а».
_ANNEX_NUMBER = r"(?P<number>\d{1,3}(?:[./-]\d{1,2}){0,2}[а-я]?\b)"
_END_OR_REFERENCE = r" ?$| к | от |\s*утвержд| ?\("
_START_OF_A_TITLE = r" цены| единые| индивид| сбытов| тариф"
# «Приложение № 2 к приказу», or a scan's «Припожение 2». Not «Приложение № 2 изложить» or «Приложением 2».
_ANNEX = regex(
    rf"\W{{0,3}}при[лп]ожение\b ?(?:{_NUMBER_SIGN} ?)?{_ANNEX_NUMBER}?\.?(?={_END_OR_REFERENCE}|{_START_OF_A_TITLE})"
)
# A verb that orders a change: «изложить», «дополнив» or «признать утратившим силу». Not «рассчитать».
AMENDS = regex(
    r"\bизложи(?:ть|в)\b|\bдополни(?:ть|в)\b|\bисключи(?:ть|в)\b|\bзамени(?:ть|в)\b|\bутративш\w+ силу|\bотменить\b"
    r"|\bвнести\b|\bсчитать\b|\bчитать\b"
)
# The words of a closing clause: «вступает в силу» or «распространяется на правоотношения».
_CLOSES = regex(r"\bвступа\w+ в (?:законную )?силу|\bраспространя\w+ (?:свое действие )?на (?:право)?отношения")
# «2. », «2) » or «2.1 ». Not «2 »: a number of one level needs a dot or a bracket.
_CLAUSE_NUMBER = r"(?P<number>\d{1,2}(?:\.\d{1,2}){0,3})(?P<end>[.)]|(?<=\.\d)(?= ))"
# What opens a clause or an item: «1.2. Внести», «а) в строке» or «- слова». Not «1 января» or «1.07.2025».
MARKER = regex(rf"(?:{_CLAUSE_NUMBER}|(?P<letter>[а-я])\)|[-•]) ?(?=[^\W\d])")
# A line that only says where the next changes are made: «1.2. В приложении № 2:».
_NARROWS = regex(r"(?:\S{1,8} )?в (?:таблице|приложении|пункте|строке|разделе)\b.{0,200}:$")
_QUOTES_NEXT = regex(r"(?:редакции|содержания|следующим образом|заменить (?:строкой|строками|позицией))\W{0,2}$")
_TITLE_OF_A_LIST = regex(r"утративш\w+ силу")
# The first line of an annex's title or table: «Единые (котловые) тарифы» or «№ п/п». Not «единой комиссии».
_TITLE_OR_TABLE = regex(r"\W{0,2}(?:цены|един\w+ \(?(?:котл|тариф)|индивидуальные|сбытовые|тарифы|размер|таблица|№ п)")
_REFERENCE_LINES = 14


@dataclass
class Section:
    """An annex, or rows that a clause restates."""

    number: str | None = None
    rows: list[Row] = field(default_factory=list)
    reference: list[Row] = field(default_factory=list)
    """«Приложение № 1 к постановлению … от … № …»; empty for restated rows."""
    quoted_by: Row | None = None
    """The last line of the clause that this follows, if it stands inside the body."""

    @property
    def reference_text(self) -> str:
        return one_line(" ".join(row.text for row in self.reference))

    @property
    def act(self) -> Reference | None:
        return next(find_references(self.reference_text), None)


@dataclass
class Structure:
    body: list[Row]
    sections: list[Section]


def split_act(rows: list[Row]) -> Structure:
    structure = Structure([], [])
    section: Section | None = None
    amends, index = False, 0
    while index < len(rows):
        row = rows[index]
        if (heading := _annex_heading(rows, index)) is not None:
            end = _end_of_reference(rows, index)
            quoted_by = section.quoted_by if section and not section.rows else None
            if section and not section.rows and not section.reference:
                structure.sections.pop()
            section = Section(heading["number"], [], rows[index:end], quoted_by)
            structure.sections.append(section)
            # A title on the heading's own line must stay a title.
            section.rows += (
                [row]
                if len(row.text) > 250 or re.match(r" (?:цены|един|индив|сбыт|тариф)", row.folded[heading.end() :])
                else []
            )
            index = end
            continue
        if section is None or (amends and _starts_clause(rows, index)):
            section = None
            structure.body.append(row)
            amends = amends or AMENDS.search(row.folded) is not None or "изменени" in row.folded[:60]
            if amends and _QUOTES_NEXT.search(_with_line_above(structure.body)[-40:]):
                structure.sections.append(section := Section(quoted_by=row))
        else:
            section.rows.append(row)
        index += 1
    return structure


def annex_title(rows: list[Row]) -> str:
    """Enough of an annex's top to tell its subject."""
    return " ".join(row.folded for row in rows[:8])[:700]


def _with_line_above(body: list[Row]) -> str:
    return " ".join(row.folded for row in body[-2:])


def _heading_text(row: Row) -> str:
    """A sheet may have a remark in the cell beside the heading."""
    return (one_line(row.cells[0].text) if re.search(r"\d", row.cells[0].text) else row.text)[:120]


def _annex_heading(rows: list[Row], index: int) -> re.Match[str] | None:
    row = rows[index]
    if not re.search("ж ?е ?н", row.folded[:24]) or not (heading := _ANNEX.match(fold(close_up(_heading_text(row))))):
        return None
    # «приложение № 5 к постановлению изложить …» is a clause, even where its verb wraps to the next line.
    sentence = row.folded
    for following in rows[index + 1 : index + 4]:
        if (
            (sentence.endswith((".", ";")) and not sentence.endswith("г."))
            or MARKER.match(following.folded)
            or len(following.cells) > 1
        ):
            break
        sentence += " " + following.folded[:150]
    before = rows[index - 1].folded if index else ""
    # OCR may read the full stop that ends the page before as a comma.
    before = before.rstrip(",") if row.is_recognised and row.text.startswith("П") else before
    is_cited = before.endswith(("(", "согласно", "(см.", ",")) or ")" in row.folded[: heading.end() + 2]
    return None if is_cited or re.search(r"изложить|дополнить|исключить|заменить|признать", sentence) else heading


def _end_of_reference(rows: list[Row], start: int) -> int:
    """The reference runs to the act's number, and on through «(в редакции …)»."""
    text, end = "", start + 1
    for index in range(start, min(len(rows), start + _REFERENCE_LINES)):
        line = fold(close_up(rows[index].text))
        is_title = _TITLE_OR_TABLE.match(line)
        if index > start and (is_title or len(line) > 250 or len(rows[index].cells) > 2 or _ANNEX.match(line)):
            return index if text.count("(") <= text.count(")") and end == start + 1 and " к " in text else end
        text += " " + rows[index].text
        if any(find_references(text)) and text.count("(") <= text.count(")"):
            end = index + 1
            if not (end < len(rows) and re.match(r"\(в ред", rows[end].folded)):
                break
    return end


def _starts_clause(rows: list[Row], index: int) -> bool:
    row = rows[index]
    if len(row.cells) > 2 or row.text[:1] in '«"':
        return False
    sentence = row.folded[:1500]
    if MARKER.match(sentence):
        for following in rows[index + 1 : index + 4]:
            if sentence.endswith((".", ";", ":")) or MARKER.match(following.folded) or len(following.cells) > 1:
                break
            sentence += " " + following.folded[:300]
    elif len(sentence) > 400:
        return False
    if _TITLE_OF_A_LIST.search(sentence) and not re.search(r"призна(?:ть|в)\b|считать", sentence):
        return False
    return bool(AMENDS.search(sentence) or _CLOSES.search(sentence) or _NARROWS.match(sentence))
