"""Tell the lines of tables from prose."""

import re
from dataclasses import dataclass, field
from enum import Enum, auto


class Style(Enum):
    PROSE = auto()
    TABS = auto()
    PIPES = auto()
    BOX = auto()


@dataclass(slots=True)
class Line:
    number: int
    text: str
    style: Style
    cells: list[str] = field(default_factory=list)


_BOX = re.compile(r"\s*(?:[─-╿¦]|\+[-=]{2,}[-=+T┬]*\s*$)")
_MATH_OR_PIPE = re.compile(r"\$\$?[^$]{1,2000}\$\$?|\\\||(\|)")
_RULE = re.compile(r"[-=_:|+\s]+")


def classify_lines(texts: list[str]) -> list[Line]:
    """Rule lines outside boxes are dropped. Blank lines are prose, so they end a table."""
    lines: list[Line] = []
    for number, text in enumerate(texts, 1):
        in_box = bool(lines) and lines[-1].style is Style.BOX
        if _BOX.match(text) or (in_box and text.lstrip().startswith("|")):
            lines.append(Line(number, text, Style.BOX))
        elif not ("---" in text and _RULE.fullmatch(text)):
            lines.append(_delimited(number, text))
    _demote_lone_lines(lines)
    return lines


def _delimited(number: int, text: str) -> Line:
    if "\t" in text and text.strip() and not text.lstrip().startswith("|"):
        return Line(number, text, Style.TABS, text.split("\t"))
    cuts = [match.start() for match in _MATH_OR_PIPE.finditer(text) if match[1]] if "|" in text else []
    if not cuts:
        return Line(number, text, Style.PROSE)
    cells = [text[start + 1 : end] for start, end in zip([-1, *cuts], [*cuts, len(text)], strict=True)]
    # The outer pipes are borders; a space before the first is an empty cell of a table without a left border.
    return Line(number, text, Style.PIPES, cells[not cells[0] : len(cells) - (not cells[-1].strip())])


def _demote_lone_lines(lines: list[Line]) -> None:
    """An indent, or one stray pipe, makes no table."""
    filled = [sum(bool(cell.strip()) for cell in line.cells) for line in lines]
    start = 0
    for index in range(1, len(lines) + 1):
        if index == len(lines) or lines[index].style is not lines[start].style:
            style = lines[start].style
            lone_pipe = style is Style.PIPES and index - start == 1 and lines[start].text.count("|") == 1
            if lone_pipe or (style is Style.TABS and max(filled[start:index]) < 2):
                for line in lines[start:index]:
                    line.style = Style.PROSE
            start = index
