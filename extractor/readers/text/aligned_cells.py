"""In text that is lined up with spaces, gather the lines of each cell down its column."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from extractor.patterns import regex
from extractor.readers.text.lines import SEGMENT, TextLine
from extractor.russian.companies.legal_names import USUAL_FORM
from extractor.russian.line_breaks import is_unfinished, join_lines
from extractor.russian.numbers import ROW_NUMBER, has_fraction, means_no_rate, parse_figure

_STRAY = regex(r"[1-9]\d?")
_YEAR = regex(r"20[0-4]\d")
# «1 412,35» or «4,17*», with a space or the text's edge on each side. Not «(4,17)» or «1412».
_PRICE = regex(r"(?<![^ ])(?:\d{1,3}(?: \d{3})+|\d+),\d+\*?(?![^ ])")
# The start of a line that goes on with the cell above: «сетей», «670 кВт», «2025 года», «- ООО «Луч»». Not «Прочие».
_GOES_ON = regex(rf'[а-яё(«"]|[Мк]Вт|\d+ [Мк]Вт|20\d\d года|[-–—] (?:[«"]|{USUAL_FORM}|[Фф]илиал)')
# Cells that often start with a small letter.
_OPENS_A_CELL = regex(
    r"ставка|тарифная|прочие|сетевые|одностав|двухстав|с(?: \d|$)|(?:перв|втор|трет)\w\w\b|в пределах|сверх"
    r"|дневная|ночная|(?:полу)?пиковая"
)
# «от 670 кВт», «с 1 июля». Not «от сетей».
_RANGE = regex(r"(?:с|от|до|свыше|(?:не )?менее) [«\"]?\d")
_POWER_GROUP = regex(r"(?:от|(?:не )?менее) \d")
_UNIT = regex(r"(?:тыс\. ?)?(?:руб|коп)")
_NUMBERS_END = 12
"""The numbers of rows start within so many characters of the margin."""
_SLACK = 4
"""By so many characters a line may be wider than the line above it."""
_TALLEST_HEADING = 8
"""A row of units stands below the tallest heading, so it may be this far from a short one."""
_FURTHEST_LINE = 3
"""The lines of centred neighbours may stand between two lines of one cell."""


@dataclass(eq=False)
class AlignedCell:
    left: int
    right: int
    text: str
    line: int
    """Where it starts in the file."""
    top: int
    bottom: int
    """Its first and last line in the table."""
    is_value: bool = False
    is_number: bool = False
    is_beside_figures: bool = False
    """It is the last label on a line of figures."""
    is_beside_number: bool = False
    is_stray: bool = False
    """A digit or two alone on a line: a page's number, a symbol's index, or the start of a figure that wraps."""
    is_torn: bool = False
    """It goes on with several headings, and no gap shows where to part it."""

    def overlaps(self, other: "AlignedCell") -> bool:
        return self.left < other.right and other.left < self.right

    def is_level_with(self, top: int, bottom: int) -> bool:
        return self.top <= bottom and top <= self.bottom


def aligned_cells(lines: list[TextLine]) -> list[AlignedCell]:
    """In the order of their first lines."""
    cells: list[AlignedCell] = []
    above: list[AlignedCell] = []
    in_header = True
    for index, (line, below) in enumerate(zip(lines, [*lines[1:], None], strict=True)):
        above = [old for old in above if line.text.strip() and index - old.bottom <= _TALLEST_HEADING]
        near = [old for old in above if index - old.bottom <= _FURTHEST_LINE]
        pieces = _pieces(line, index, near, below.text if below else "")
        fresh = []
        for piece, after in zip(pieces, [*pieces[1:], None], strict=False):
            reach = above if in_header and _UNIT.match(piece.text) else near
            over = [old for old in reach if old.overlaps(piece)]
            if piece.is_value and over:
                over = [max(over, key=lambda old: old.bottom)]
            is_alone = len(over) == 1 and sum(map(over[0].overlaps, pieces)) == 1
            if is_alone and _continues(over[0], piece) and not _is_first_subheading(piece, after, near):
                _append(over[0], piece)
            else:
                piece.is_torn = in_header and len(over) > 1 and _goes_on(piece.text) and not pieces[0].is_number
                fresh.append(piece)
        cells += fresh
        in_header &= not any(piece.is_value for piece in pieces)
        above = [old for old in above if not any(map(old.overlaps, fresh))] + fresh
    has_fractions = any(cell.is_value and has_fraction(cell.text) for cell in cells)
    return [cell for cell in cells if not (cell.is_stray and has_fractions)]


def _pieces(line: TextLine, index: int, above: list[AlignedCell], below: str) -> list[AlignedCell]:
    spans = [span for match in SEGMENT.finditer(line.text) for span in _spans(match, above, below)]
    pieces = [AlignedCell(left, right, line.text[left:right], line.number, index, index) for left, right in spans]
    counts_columns = len(pieces) > 2 and all(piece.text == str(place) for place, piece in enumerate(pieces, 1))
    for place, piece in enumerate(() if counts_columns else pieces):
        piece.is_number = place == 0 and piece.left < _NUMBERS_END and ROW_NUMBER.fullmatch(piece.text) is not None
        piece.is_stray = len(pieces) == 1 and _STRAY.fullmatch(piece.text) is not None and not piece.is_number
        piece.is_value = not (piece.is_number or piece.is_stray) and _is_figure(piece.text)
    for piece in pieces:
        piece.is_beside_number = pieces[0].is_number
    has_fractions = any(piece.is_value and has_fraction(piece.text) for piece in pieces)
    has_other_figures = any(piece.is_value and not _YEAR.fullmatch(piece.text) for piece in pieces)
    for piece in pieces:
        is_year = _YEAR.fullmatch(piece.text) and (has_fractions or not has_other_figures)
        piece.is_value &= not is_year
    labels = [piece for piece in pieces if not (piece.is_value or piece.is_number or _UNIT.match(piece.text))]
    for piece in labels[-1:]:
        piece.is_beside_figures = any(one.is_value for one in pieces)
    return pieces


def _spans(segment: re.Match[str], above: list[AlignedCell], below: str) -> Iterator[tuple[int, int]]:
    """One space parts two cells before a price, after a row's number, and where the lines around show a gutter."""
    text, offset = segment[0], segment.start()
    prices = [match.start() for match in _PRICE.finditer(text)] if re.search(r",\d+\*?$", text) else []
    if not prices or _PRICE.sub("", text[prices[0] :]).strip() or "=" in text:
        prices = []
    cuts = set(prices)
    if offset < _NUMBERS_END and (number := re.match(rf"{ROW_NUMBER.pattern}(?<=\.) ", text)):
        cuts.add(number.end())
    words = text[: max(prices[0] - 1, 0)] if prices else text
    spaces = [offset + at for at, sign in enumerate(words) if sign == " "]
    cuts.update(at + 1 - offset for at in spaces if _starts_a_column(segment, at + 1, below))
    cuts.update(at + 1 - offset for at in _gutters_from_above(segment, spaces, above, below))
    edges = sorted({0, *cuts})
    for start, end in zip(edges, [*edges[1:], len(text) + 1], strict=True):
        yield offset + start, offset + end - 1


def _starts_a_column(segment: re.Match[str], start: int, below: str) -> bool:
    """Words that open a cell, with a gutter under the space before them."""
    is_next_row = ROW_NUMBER.match(below.lstrip()) and below[:_NUMBERS_END].strip()
    if is_next_row or below[start - 1 : start] != " " or not below[segment.start() : start].strip():
        return False
    before, rest = segment.string[segment.start() : start - 1], segment.string[start : segment.end()]
    is_flush = re.match(r"  [^\W\d]", below[max(start - 2, 0) :]) is not None
    is_beside_figures = _UNIT.match(rest) and _PRICE.search(segment.string, segment.end())
    is_whole_unit = is_beside_figures and re.search(r"Вт.{0,3}(?:ч|мес\.)$", rest) and before[-1].isalpha()
    if is_whole_unit or (is_flush and (is_beside_figures or rest.startswith("Единица"))):
        return True
    return rest != "с" and _OPENS_A_CELL.match(rest.lower()) is not None and not is_unfinished(before)


def _gutters_from_above(segment: re.Match[str], spaces: list[int], above: list[AlignedCell], below: str) -> list[int]:
    """The spaces at which one line goes on with several cells of the line above."""
    over = sorted((old for old in above if old.left < segment.end() and segment.start() < old.right), key=_left)
    if len(over) < 2 or ROW_NUMBER.match(segment.string.lstrip()) or any(old.is_value for old in over):
        return []
    stays_inside = over[0].left - _SLACK <= segment.start() and segment.end() <= over[-1].right + 2 * _SLACK
    if not stays_inside or not (segment[0][0].islower() or is_unfinished(over[0].text)):
        return []
    gutters = []
    for left, right in pairwise(over):
        between = [at for at in spaces if left.right - 1 <= at <= right.left and not below[at : at + 1].strip()]
        gutters += between[-1:]
    return gutters if len(gutters) == len(over) - 1 else []


def _left(cell: AlignedCell) -> int:
    return cell.left


def _is_figure(text: str) -> bool:
    return len(text) < 40 and (parse_figure(text) is not None or means_no_rate(text))


def _is_first_subheading(piece: AlignedCell, after: AlignedCell | None, above: list[AlignedCell]) -> bool:
    """The first column under a wide heading stands where the heading would wrap, but the next has nothing above."""
    if after is None or _UNIT.match(piece.text) or after.is_value or piece.is_value or any(map(after.overlaps, above)):
        return False
    is_range = _RANGE.match(piece.text) and _RANGE.match(after.text)
    return bool(is_range) or (
        piece.left > _NUMBERS_END and all(old.left < piece.right for old in above) and after.text[0].islower()
    )


def _continues(cell: AlignedCell, piece: AlignedCell) -> bool:
    if cell.text.isdecimal() and piece.text.startswith(("полуг", "год")):
        return True
    if cell.is_value or piece.is_value:
        return (cell.is_value or cell.is_stray) and _is_tail(cell.text, piece.text)
    if piece.is_number or cell.is_number:
        return False
    if is_unfinished(cell.text):
        return True
    is_next_row = cell.is_beside_figures and piece.is_beside_figures
    is_next_unit = _UNIT.match(piece.text) and (
        _UNIT.search(cell.text) or (cell.is_beside_number and piece.is_beside_number)
    )
    if is_next_row or is_next_unit or _OPENS_A_CELL.match(piece.text):
        return False
    if _POWER_GROUP.match(piece.text) and re.search(r"\d [кМ]Вт", cell.text):
        return False
    if piece.text.startswith("население"):
        return cell.text.endswith("ое")
    return _GOES_ON.match(piece.text) is not None and (
        piece.top - cell.bottom < _FURTHEST_LINE or bool(_UNIT.match(piece.text))
    )


def _goes_on(text: str) -> bool:
    return text[0].islower() and not (_OPENS_A_CELL.match(text) or _UNIT.match(text) or text.startswith("население"))


def _is_tail(head: str, tail: str) -> bool:
    """«1 486» over «366,41»."""
    if not has_fraction(tail) or has_fraction(head):
        return False
    return parse_figure(f"{head} {tail}") is not None or (" " in head and parse_figure(head + tail) is not None)


def _append(cell: AlignedCell, piece: AlignedCell) -> None:
    cell.is_value = piece.is_value
    is_cut_in_a_group = cell.is_value and parse_figure(f"{cell.text} {piece.text}") is None
    cell.text = cell.text + piece.text if is_cut_in_a_group else join_lines(cell.text, piece.text)
    cell.left, cell.right, cell.bottom = min(cell.left, piece.left), max(cell.right, piece.right), piece.bottom
    cell.is_beside_figures |= piece.is_beside_figures
    cell.is_number = cell.is_stray = False
