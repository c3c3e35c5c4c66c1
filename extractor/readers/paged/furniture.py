"""Drop page numbers and running heads."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from extractor.patterns import regex
from extractor.readers.paged.layout import PRICE, Line, PageLayout

MARGIN_SHARE = 0.12
MARGIN_LINES = 3

# «2», «- 2 -» or «Страница 2 из 5».
_PAGE_NUMBER = regex(r"[-–— ]*(?:(?:стр\.?|страница|лист|page) ?)?\d{1,4}(?: ?(?:из|of|/) ?\d{1,4})?[-–— ]*", re.I)
_CONTINUED = regex(r"\(?(?:продолжение|окончание) (?:таблицы|приложения)[ №N\d.]{0,12}\)?", re.I)
_COUNTER = regex(r"(?:стр\.?|страница|лист|page) ?\d+|\b\d{1,4} ?/ ?\d{1,4}$| \d{1,4}$", re.I)
# The reference that heads each annex repeats from page to page as a running head does.
_ANNEX = regex(r"\W{0,2}(?:приложени|утвержден|таблица|к (?:постановлени|приказ|решени|распоряжени))", re.I)


def drop_furniture(pages: Sequence[PageLayout]) -> None:
    """A running head stays on the first page if it stands there, since it may name the act."""
    repeats: dict[tuple[str, int], list[tuple[PageLayout, Line]]] = defaultdict(list)
    for page in pages:
        outer = [*_margin_lines(page, top=True), *_margin_lines(page, top=False)]
        for line in outer:
            if _CONTINUED.fullmatch(line.text) or (_PAGE_NUMBER.fullmatch(line.text) and _is_outermost(line, page)):
                _drop(line, page)
            elif not PRICE.search(line.text):
                distance = min(line.box[1], page.height - line.box[3])
                repeats[_COUNTER.sub("", line.text), round(distance / 12)].append((page, line))
    count = len({page.number for page in pages})
    for places in repeats.values():
        if len({page.number for page, _ in places}) >= max(2, min(count / 2, 4)):
            for page, line in places:
                if page.number > 1 or line.box[1] > page.height / 2:
                    _drop(line, page)


def _drop(line: Line, page: PageLayout) -> None:
    page.lines = [other for other in page.lines if other is not line]


def _is_outermost(line: Line, page: PageLayout) -> bool:
    """A bare number inside the text is a row number or the end of a sentence."""
    others = [other.box for other in page.lines if other is not line]
    return all(box[3] > line.box[3] - 2 for box in others) or all(box[1] < line.box[1] + 2 for box in others)


def _margin_lines(page: PageLayout, top: bool) -> Iterator[Line]:
    for line in page.lines[:MARGIN_LINES] if top else page.lines[: -MARGIN_LINES - 1 : -1]:
        distance = line.box[1] if top else page.height - line.box[3]
        behind_table = any(grid.ys[0] < line.box[1] if top else grid.ys[-1] > line.box[3] for grid in page.grids)
        if distance > max(page.height, page.width) * MARGIN_SHARE or behind_table or _ANNEX.match(line.text):
            return
        yield line
