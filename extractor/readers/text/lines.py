"""Tell the lines of tables from prose."""

from dataclasses import dataclass, field
from enum import Enum, auto

from extractor.patterns import regex
from extractor.russian.numbers import ROW_NUMBER


class Style(Enum):
    PROSE = auto()
    TABS = auto()
    PIPES = auto()
    BOX = auto()
    ALIGNED = auto()


@dataclass(slots=True)
class TextLine:
    number: int
    text: str
    style: Style
    cells: list[str] = field(default_factory=list)


# A line that opens with a box character, or is a rule with a corner: «│ ВН │», «+----+----+». Not «+-5 %».
_BOX = regex(r"\s*(?:[─-╿¦]|\+[-=]{2,}[-=+T┬]*\s*$)")
# Only a pipe between cells fills the group: «ВН | НН». One in a formula, «$|x|$», or an escaped «\|» does not.
_MATH_OR_PIPE = regex(r"\$\$?[^$]{1,2000}\$\$?|\\\||(\|)")
_RULE = regex(r"[-=_:|+\s]+")
SEGMENT = regex(r"[^ \f]+(?: [^ ]+)*")
"""Words up to a gap of two spaces."""
# «ВН   1 412,35», «ВН   4,17*  х  -». Not «ВН 4,17», which has no gap.
_ENDS_IN_A_FIGURE = regex(r"\S {2,}-?\d[\d \xa0]{0,14}[,.]\d{1,8}\*?(?: +[xхXХ-])* *$")
_WIDEST_GAP = 7
_FEW_STRAY_PIPES = 4
_LONGEST_UNINDENTED = 70
_WIDEST_HEADING = 45
# «Таблица 2», «<*> Без НДС», or a long title. Not a column's short heading, such as «Тарифы на 2025 год».
_CAPTION = regex(
    r"(?i:таблица|приложение|примечани)|<[\d*]+> "
    r"|(?:Единые|Индивидуальные|Размер|Цены|Тарифы|Сбытовые|Необходимая|Долгосрочные|Диапазоны объемов) .{30}"
)


def classify_lines(texts: list[str]) -> list[TextLine]:
    """Rule lines outside boxes are dropped. Blank lines are prose, so they end a table."""
    lines: list[TextLine] = []
    for number, text in enumerate(texts, 1):
        in_box = bool(lines) and lines[-1].style is Style.BOX
        if _BOX.match(text) or (in_box and text.lstrip().startswith("|")):
            lines.append(TextLine(number, text, Style.BOX))
        elif not ("---" in text and _RULE.fullmatch(text)):
            lines.append(_delimited(number, text))
    _demote_lone_lines(lines)
    _mark_aligned(lines)
    return lines


def _delimited(number: int, text: str) -> TextLine:
    if "\t" in text and text.strip() and not text.lstrip().startswith("|"):
        return TextLine(number, text, Style.TABS, text.split("\t"))
    cuts = [match.start() for match in _MATH_OR_PIPE.finditer(text) if match[1]] if "|" in text else []
    if not cuts:
        return TextLine(number, text, Style.PROSE)
    cells = [text[start + 1 : end] for start, end in zip([-1, *cuts], [*cuts, len(text)], strict=True)]
    # The outer pipes are borders; a space before the first is an empty cell of a table without a left border.
    return TextLine(number, text, Style.PIPES, cells[not cells[0] : len(cells) - (not cells[-1].strip())])


def _demote_lone_lines(lines: list[TextLine]) -> None:
    """An indent, or one stray pipe, makes no table. A text with a pipe after each cell has no stray ones."""
    filled = [sum(bool(cell.strip()) for cell in line.cells) for line in lines]
    ends_cells = sum(line.style is Style.PIPES and len(line.cells) < 2 for line in lines) > _FEW_STRAY_PIPES
    start = 0
    for index in range(1, len(lines) + 1):
        if index == len(lines) or lines[index].style is not lines[start].style:
            style = lines[start].style
            lone_pipe = style is Style.PIPES and index - start == 1 and lines[start].text.count("|") == 1
            lone_pipe = lone_pipe and not (ends_cells and lines[start].text.rstrip().endswith("|"))
            if lone_pipe or (style is Style.TABS and max(filled[start:index]) < 2):
                for line in lines[start:index]:
                    line.style = Style.PROSE
            start = index


def _mark_aligned(lines: list[TextLine]) -> None:
    """A run of lines with wide gaps, some of which end in figures, with the wrapped words between and around them."""
    runs: list[list[int]] = [[]]
    loose = 0
    for index, line in enumerate(lines):
        text = line.text.strip() if line.style is Style.PROSE else "table"
        loose += not text or not (line.text.startswith("  ") and text[0].islower())
        if "  " in text and "$" not in text:
            if runs[-1] and loose > _WIDEST_GAP:
                runs.append([])
            runs[-1].append(index)
            loose = 0
        elif runs[-1] and text and not _is_wrapped(line, lines[index - 1]):
            runs.append([])
    for run in runs:
        if len(run) > 1 and any(_ENDS_IN_A_FIGURE.search(lines[index].text[-200:]) for index in run):
            start, end = run[0], run[-1] + 1
            while start and _starts_a_cell_of(lines[start - 1], lines[start]):
                start -= 1
            while end < len(lines) and lines[end].text.strip() and _is_wrapped(lines[end], lines[end - 1]):
                end += 1
            for line in lines[start:end]:
                line.style = Style.ALIGNED


def _is_wrapped(line: TextLine, above: TextLine) -> bool:
    """Whether a line with no gap is a part of a cell, and not a caption or a sentence."""
    text = line.text.strip()
    if line.style is not Style.PROSE or _CAPTION.match(text):
        return False
    is_indented = line.text.startswith("  ")
    if len(text) > _LONGEST_UNINDENTED:
        return is_indented and bool(above.text.strip())
    return (
        is_indented
        or ROW_NUMBER.fullmatch(text) is not None
        or (bool(above.text.strip()) and (text[0].islower() or text[0] in "«(№"))
    )


def _starts_a_cell_of(line: TextLine, below: TextLine) -> bool:
    """A tall cell of a table's first row starts above the others, and goes on with a small letter."""
    text = line.text.strip()
    if line.style is not Style.PROSE or not 0 < len(text) < _WIDEST_HEADING or _CAPTION.match(text):
        return False
    left, right = line.text.index(text), len(line.text.rstrip())
    under = [match for match in SEGMENT.finditer(below.text) if match.start() < right and left < match.end()]
    goes_on = under[0][0][0].islower() if len(under) == 1 else not under and (text[0].islower() or text[0] == "№")
    return goes_on and (left > 0 or text[0] == "№") and not text.startswith(("руб", "коп")) and bool(below.text.strip())
