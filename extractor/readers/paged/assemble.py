"""Put pages together into one document."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from extractor.readers.document import Block, Document, Geometry, Paragraph, Table
from extractor.readers.paged.furniture import drop_furniture
from extractor.readers.paged.layout import PRICE, Line, PageGrid, PageLayout
from extractor.readers.paged.paragraphs import Margins, margins_of, paragraph_of, runs_on, split_paragraphs
from extractor.readers.paged.tables import GrowingTable
from extractor.readers.paged.wrapping import join_words

_BY_POSITION = (Geometry.ALIGNED, Geometry.TANGLED)


def assemble(format_name: str, pages: Sequence[PageLayout]) -> Document:
    drop_furniture(pages)
    parts: list[Paragraph | GrowingTable] = []
    geometries: list[Geometry] = []
    last_line: tuple[Line, Margins] | None = None
    for page in pages:
        margins = margins_of(page) if page.lines else Margins(0, page.width, 0)
        for index, item in enumerate(_reading_order(page, margins)):
            previous = parts[-1] if parts else None
            if isinstance(item, PageGrid):
                is_alike = isinstance(previous, GrowingTable) and geometries[-1] is item.geometry
                if not (isinstance(previous, GrowingTable) and is_alike and previous.absorb(item, page)):
                    parts.append(GrowingTable(item, page))
                    geometries.append(item.geometry)
                continue
            paragraph = paragraph_of(item, page)
            wraps = index == 0 and last_line and runs_on(last_line[0], item[0], last_line[1])
            if not (wraps and isinstance(previous, Paragraph) and _continue(previous, paragraph)):
                parts.append(paragraph)
            last_line = item[-1], margins
    blocks: list[Block] = []
    tables = 0
    for part in parts:
        if isinstance(part, GrowingTable):
            geometry, tables = geometries[tables], tables + 1
            blocks.append(Table(part.finish(tables).rows, geometry, is_inferred=geometry in _BY_POSITION))
        else:
            blocks.append(part)
    return Document(format_name, blocks, [problem for page in pages for problem in page.problems])


def _reading_order(page: PageLayout, margins: Margins) -> Iterator[list[Line] | PageGrid]:
    items: list[Line | PageGrid] = [*page.lines, *page.grids]
    if page.grids:
        items.sort(key=lambda item: item.box[1] if isinstance(item, PageGrid) else (item.box[1] + item.box[3]) / 2)
    for _, alike in groupby(items, type):
        group = list(alike)
        yield from (item for item in group if isinstance(item, PageGrid))
        yield from split_paragraphs([item for item in group if isinstance(item, Line)], margins)


def _continue(paragraph: Paragraph, rest: Paragraph) -> bool:
    """Join a paragraph over a page break, unless a price would then be cited on the wrong page."""
    if paragraph.text.endswith((".", ";", ":")) or rest.text[:1].isupper() or PRICE.search(rest.text):
        return False
    if (paragraph.rivals is None) != (rest.rivals is None):
        return False
    paragraph.text = join_words(paragraph.text, rest.text)
    if rest.rivals:
        paragraph.rivals = (" ".join([*(paragraph.rivals or ()), *rest.rivals]),)
    return True
