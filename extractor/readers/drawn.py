"""Tables typed into plain paragraphs with box characters, pipes, tabs or spaces, as legal databases export them."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from extractor.patterns import regex
from extractor.readers.document import Block, Location, Paragraph, Table
from extractor.readers.runs import split_at_breaks
from extractor.readers.text import read_text

# A box character, two pipes, a closing pipe or a corner: «│», «| ВН | 1,5», «ВН |», «+---». Not «ВН | НН».
_RULED = regex(r"[─-╿]|[|¦][^|¦]*[|¦]|\|\s*$|\+[-=]{3}|[-=]{3}\+")
# A tab, or two spaces or more, between words: «ВН   1,5». Not an indent: «   ВН».
_GAP = regex(r"(?<=\S)(?:[ \xa0]*\t|[ \xa0]{2})\s*(?=\S)")
# «ВН 812,40», «812.40 <*>». Not «812,40 руб.».
_LAST_FIGURE = regex(r"\d[.,]\d+\W{0,4}$")
_MOST_LINES_BETWEEN = 8
"""Section rows and wrapped labels inside a table look like prose."""


class TypedLine(NamedTuple):
    text: str
    location: Location


def paragraphs_and_drawn_tables(paragraphs: list[TypedLine], next_table: Callable[[], int]) -> Iterator[Block]:
    done = 0
    for start, end in _stretches(paragraphs):
        yield from _prose(paragraphs[done:start])
        yield from _through_text_reader(paragraphs[start:end], next_table)
        done = end
    yield from _prose(paragraphs[done:])


def _prose(paragraphs: list[TypedLine]) -> Iterator[Paragraph]:
    return (Paragraph(part, location) for text, location in paragraphs for part in split_at_breaks(text))


def _stretches(paragraphs: list[TypedLine]) -> Iterator[tuple[int, int]]:
    """Where a table may be. Headings and signatures are spaced out too, so it takes rules or spaced figures."""
    groups: list[list[int]] = []
    for index, (text, _) in enumerate(paragraphs):
        if _RULED.search(text) or _GAP.search(text):
            if not groups or index - groups[-1][-1] > _MOST_LINES_BETWEEN:
                groups.append([])
            groups[-1].append(index)
    for group in groups:
        if any(_is_row(line) for index in group for line in paragraphs[index].text.split("\n")):
            yield group[0], group[-1] + 1


def _is_row(line: str) -> bool:
    return bool(_RULED.search(line) or (_GAP.search(line) and _LAST_FIGURE.search(line.rstrip()[-30:])))


def _through_text_reader(paragraphs: list[TypedLine], next_table: Callable[[], int]) -> Iterator[Block]:
    lines = [
        TypedLine(re.sub(r"[\x00-\x08\x0b-\x1f\x85\xa0\u2028\u2029]", " ", line), location)
        for text, location in paragraphs
        for line in text.split("\n")
    ]
    blocks = read_text("\n".join(line.text for line in lines).encode("utf-8-sig", "replace")).blocks
    for block in blocks:
        if isinstance(block, Table):
            number = next_table()
            for cell in (cell for row in block.rows for cell in row):
                paragraph = lines[cell.location.line - 1].location.paragraph if cell.location.line else None
                cell.location = cell.location._replace(line=None, paragraph=paragraph, table=number)
        else:
            block.location = lines[(block.location.line or 1) - 1].location
    return iter(blocks)
