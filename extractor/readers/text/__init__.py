"""Plain text and Markdown. Each line outside a table is a paragraph, so that it keeps its number."""

from collections.abc import Iterator
from itertools import accumulate, groupby

from extractor import limits
from extractor.readers.decoding import decode
from extractor.readers.document import Block, Document, Location, Paragraph
from extractor.readers.text.delimited import delimited_table, geometry_of, has_wrapped_cells
from extractor.readers.text.lines import Style, TextLine, classify_lines
from extractor.readers.text.markup import without_markup


def read_text(data: bytes) -> Document:
    texts = decode(data).replace("\xa0", " ").split("\n")
    limits.CELLS.enforce(len(texts))
    limits.LINE_LENGTH.enforce(max(map(len, texts)))
    lines = classify_lines(texts)
    limits.CELLS.enforce(sum(len(line.cells) for line in lines))
    return Document("text", list(_blocks(lines)))


def _blocks(lines: list[TextLine]) -> Iterator[Block]:
    geometry = {style: geometry_of([line for line in lines if line.style is style]) for style in Style}
    has_wraps = has_wrapped_cells(lines)
    aligned, tables = None, 0
    # Each page of aligned text has columns of its own.
    pages = accumulate(line.style is Style.ALIGNED and "\f" in line.text for line in lines)
    for (style, _), grouped in groupby(lines, key=lambda line: (line.style, next(pages))):
        run = list(grouped)
        if style is Style.PROSE:
            for line in run:
                if text := without_markup(line.text):
                    yield Paragraph(text, Location(line=line.number))
            continue
        tables += 1
        # Few texts have the first two kinds, so their readers are loaded only for those.
        if style is Style.BOX:
            from extractor.readers.text.boxes import box_table

            yield box_table(run, tables)
        elif style is Style.ALIGNED:
            from extractor.readers.text.aligned import AlignedTables

            aligned = aligned or AlignedTables()
            yield aligned.read(run, tables)
        else:
            yield delimited_table(run, tables, geometry[style], has_wraps)
