"""From the lines of a page to paragraphs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from extractor.patterns import regex
from extractor.readers.document import Location, Paragraph
from extractor.readers.paged.geometry import enclosing
from extractor.readers.paged.layout import Line, PageLayout
from extractor.readers.paged.wrapping import fits_after, join_words
from extractor.russian.numbers import DOTTED_NUMBER

USUAL_MARGIN = 57.0

# Two prices with nothing between them but spaces, dashes and groups of digits.
_FIGURE_ROW = regex(r"\d,\d+ (?:[-–—xх] ){0,8}(?:\d{1,3} ){0,3}\d{1,9},\d")
_ITEM = regex(rf"[«\"]?(?:{DOTTED_NUMBER}[.)]|[а-я]\)|[-–—•]) ")
# «1. Установить» opens a clause even after a title, which has no full stop.
_ORDER = regex(r"1\. [А-Я][а-я]+(?:ть|сти)\b")
# Words spaced out for emphasis, where kerning has closed some of the gaps: «ПО С Т А Н О В Л Е Н И Е».
_SPACED_OUT = regex(r"\b(?:[А-Я]{1,2} ){2,40}[А-Я] [А-Я] [А-Я](?: [А-Я]{1,2}){1,40}\b")
_ANNEX = regex(r"[«\"]?(?:Приложение|ПРИЛОЖЕНИЕ)\b")


@dataclass(slots=True)
class Margins:
    left: float
    right: float
    pitch: float
    """The usual step from line to line, in font sizes."""


def margins_of(page: PageLayout) -> Margins:
    lines = page.lines
    left, right = min(line.box[0] for line in lines), max(line.box[2] for line in lines)
    rights = sorted((line.box[2] for line in lines), reverse=True)
    # Justified lines show the margin, whatever sticks out past it. Otherwise the longest line may itself be short.
    justified = (one for one, third in zip(rights[:4], rights[2:], strict=False) if one - third < 3)
    right = next(justified, max(right, page.width - max(left, USUAL_MARGIN)))
    steps = sorted(
        (below.box[3] - line.box[3]) / line.size
        for line, below in pairwise(lines)
        if line.box[2] > right - 3 * line.size
    )
    return Margins(
        min(left, page.width / 4), right, min(max(steps[len(steps) // 3], 1.15), 2.4) if len(steps) > 2 else 1.3
    )


def split_paragraphs(lines: Sequence[Line], margins: Margins) -> Iterator[list[Line]]:
    start = 0
    for index, (line, following) in enumerate(pairwise(lines), 1):
        step = (following.box[3] - line.box[3]) / max(line.size, following.size)
        if not 0.5 < step < margins.pitch + 0.4 or not runs_on(line, following, margins):
            yield list(lines[start:index])
            start = index
    if lines:
        yield list(lines[start:])


def runs_on(line: Line, following: Line, margins: Margins) -> bool:
    """Whether a line only wraps into the following one."""
    if _FIGURE_ROW.search(line.text):
        return following.text[:1].isdigit() and not _ITEM.match(following.text) and _is_full(line, following, margins)
    if _FIGURE_ROW.search(following.text) or _ANNEX.match(following.text):
        return False
    if not 0.75 < following.size / line.size < 1.33:
        return False
    if (line.text[-1] in '.;:»"' and _ITEM.match(following.text)) or _ORDER.match(following.text):
        return False
    if line.text[-1] in ".;:" and following.box[0] > line.box[0] + line.size:
        return False
    return _is_full(line, following, margins)


def _is_full(line: Line, following: Line, margins: Margins) -> bool:
    before, after = line.box[0] - margins.left, margins.right - line.box[2]
    centred = abs(before - after) < line.size
    # A line that starts far in and ends at the margin is set flush right, not wrapped.
    room = after + (before if centred or before > (margins.right - margins.left) / 4 else 0)
    return not fits_after(line, following, room)


def paragraph_of(lines: Sequence[Line], page: PageLayout) -> Paragraph:
    location = Location(page=page.number, box=page.shown(enclosing(line.box for line in lines)))
    text = _joined([line.text for line in lines])
    if len(text) < 100:
        text = _SPACED_OUT.sub(lambda found: " ".join(found[0].replace(" ", "")), text)
    if not page.recognised:
        return Paragraph(text, location)
    if all(line.rival is None for line in lines):
        return Paragraph(text, location, ())
    return Paragraph(text, location, (_joined([line.second_reading for line in lines]),))


def _joined(texts: list[str]) -> str:
    text = texts[0]
    for following in texts[1:]:
        text = join_words(text, following)
    return text.replace("\xad", "")
