"""HTML as a browser shows it. The page is read as a stream of tags, and nothing that it links to is fetched."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import repeat
from typing import Any

from lxml import etree

from extractor import limits
from extractor.patterns import regex
from extractor.readers.document import Document
from extractor.readers.flow import Item, document_of, unread_objects
from extractor.readers.formats import Format
from extractor.readers.html.css import OPEN_TAGS_A_LEVEL, Declarations, StyleSheets, inline_declarations
from extractor.readers.html.look import Look
from extractor.readers.html.source import page_of_archive, page_text
from extractor.readers.html.tables import OpenTable
from extractor.readers.lists import list_label
from extractor.readers.refusals import damaged
from extractor.readers.runs import BLANK, HIDDEN, LOWERED, PLAIN, RAISED, StyledText, join_runs, visible_line
from extractor.readers.unseen import WHITE, Unseen, unseen_in

_NO_CONTENT = regex(r"title|script|style|template|select|textarea|button|svg|xml|annotation|del")
_TABLE_PARTS = ("table", "thead", "tbody", "tfoot", "tr", "td", "th")
_BLOCK = regex(
    r"p|div|h[1-6]|li|[oud]l|d[td]|pre|hr|center|blockquote|section|article|header|footer|nav|main|aside|address"
    r"|fig(?:ure|caption)|form|body|table|caption|t[rdh]|t(?:head|body|foot)"
)
_LIST_STYLES = {"a": "lowerLetter", "A": "upperLetter", "i": "lowerRoman", "I": "upperRoman"}
_SPACES = regex(r"[ \t\r\n\f]+")
_BOX_SIDE = regex("[│║¦]")
_LONG_TEXT = 1000
_LARGE_PICTURE = 380 * 190
"""10 by 5 cm in pixels: more than an emblem or a signature takes."""
_BYTES_A_CHARACTER = 4
"""What a page takes in memory once it is decoded."""


def read_html(data: bytes, found: Format = Format.HTML) -> Document:
    limits.UNPACKED_SIZE.enforce(len(data) * _BYTES_A_CHARACTER / limits.MEGABYTE)
    text = page_text(page_of_archive(data) if found is Format.MHTML else data)
    lower = text.lower()
    _refuse_cut_or_huge(lower)
    # Browsers read on past these end tags, and libxml2 does not.
    source = re.sub(r"(?i)</(?:body|html)\s*>", "", text).encode("utf-8", "replace")
    try:
        page = _HtmlPage(_parse(source, StyleSheets()) if "<style" in lower else repeat({}))
        _parse(source, page)
    except RecursionError:
        raise limits.NESTING.exceeded() from None
    return document_of("html", page.items, unread_objects(page.pictures, 0))


def _parse(source: bytes, target: object) -> Any:
    parser = etree.HTMLParser(target=target, encoding="utf-8", huge_tree=True)  # type: ignore[call-overload]
    parser.feed(source)
    return parser.close()


def _refuse_cut_or_huge(lower: str) -> None:
    limits.CELLS.enforce(max(lower.count("<") / 8, sum(map(lower.count, ("<td", "<th", "<tr", "<p", "<br")))))
    # A browser shows half a figure without a word.
    if max(lower.rfind("<td"), lower.rfind("<tr")) > max(map(lower.rfind, ("</table", "</body", "</html"))):
        raise damaged("the page ends inside a table")


@dataclass(slots=True)
class _List:
    style: str
    number: int


@dataclass(slots=True)
class _Context:
    """What an element hands down to its content."""

    items: list[Item]
    level: str = PLAIN
    look: Look = field(default_factory=Look)
    is_content: bool = True
    """False in a script, a control or a tracked deletion."""
    is_displayed: bool = True
    keeps_spaces: bool = False
    table: OpenTable | None = None
    numbering: _List | None = None
    depth: int = 0


class _HtmlPage:
    """The target of lxml's parser, which closes what the page leaves open."""

    def __init__(self, declarations: Iterator[Declarations]) -> None:
        """`declarations` has what the style sheets say of each element in turn."""
        self.items: list[Item] = []
        self.pictures = 0
        self._declarations = declarations
        self._stack = [_Context(self.items)]
        self._most_open = limits.NESTING.value * OPEN_TAGS_A_LEVEL
        self._runs: list[StyledText] = []
        self._ends_in_space = True
        self._label = ""
        self._undisplayed: list[str] = []
        self._undisplayed_table = False
        self._links_styles = False

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        if len(self._stack) > self._most_open:
            raise limits.NESTING.exceeded()
        context = self._styled(tag, attributes)
        self._links_styles |= tag == "link" and "stylesheet" in attributes.get("rel", "").lower()
        if not (context.is_content and context.is_displayed):
            self._undisplayed_table |= context.is_content and tag in _TABLE_PARTS
            self._undisplayed += [" "] * bool(_BLOCK.fullmatch(tag))
        elif _BLOCK.fullmatch(tag):
            self._end_paragraph()
            self._start_table_part(tag, attributes, context)
            self._start_list_part(tag, attributes, context)
        elif tag == "br":
            self._add(PLAIN, "\n")
        elif tag == "img":
            self.pictures += _number(attributes, "width", 0) * _number(attributes, "height", 0) > _LARGE_PICTURE
        self._stack.append(context)

    def end(self, tag: str) -> None:
        context = self._stack[-1]
        if not context.is_displayed and self._stack[-2].is_displayed:
            self._end_undisplayed(context)
        elif context.is_content and context.is_displayed and _BLOCK.fullmatch(tag):
            self._end_paragraph()
            if context.table and tag == "tr":
                context.table.end_row()
            elif context.table and tag in ("thead", "tbody", "tfoot", "table"):
                context.table.end_group()
                context.table.outside += [context.table.grid] * (tag == "table")
        self._stack.pop()

    def data(self, text: str) -> None:
        context = self._stack[-1]
        if not context.is_content:
            return
        if not context.is_displayed:
            self._undisplayed.append(text)
            return
        if len(text) > _LONG_TEXT and not context.keeps_spaces:
            limits.LINE_LENGTH.enforce(len(text.strip()))
        # Portals draw tables in plain paragraphs, and keep their spaces by a style sheet that is not saved.
        if not context.keeps_spaces and _BOX_SIDE.search(text):
            text = text.strip("\n")
        elif not context.keeps_spaces:
            text = _SPACES.sub(" ", text)
            text = text.lstrip(" ") if self._ends_in_space else text
        if text:
            self._add(self._unread_level(context.look, text) or context.level, text)

    def comment(self, text: str) -> None:
        """Word keeps its own markup in comments, next to what a browser is to show."""

    def close(self) -> None:
        self._end_paragraph()

    def _add(self, level: str, text: str) -> None:
        self._runs.append((level, text))
        self._ends_in_space = self._ends_in_space if level == HIDDEN else text[-1] in " \n"

    def _unread_level(self, look: Look, text: str) -> str | None:
        # White words most likely stand on a colour from a linked style sheet. A white figure gets no such trust.
        if look.unread == BLANK and self._links_styles and look.background == WHITE and any(map(str.isalpha, text)):
            return look._replace(background=None).unread
        return look.unread

    def _end_undisplayed(self, context: _Context) -> None:
        if (text := visible_line("".join(self._undisplayed))) and self._undisplayed_table:
            context.items.append(Unseen(text, is_table=True))
        elif text:
            self._add(HIDDEN, text)
        self._undisplayed, self._undisplayed_table = [], False

    def _styled(self, tag: str, attributes: Mapping[str, str]) -> _Context:
        context = replace(self._stack[-1])
        style = next(self._declarations, {})
        if "style" in attributes:
            style = style | inline_declarations(attributes["style"])
        style = style | {name[1:]: value for name, value in style.items() if name[0] == "!"}
        if style or attributes or tag in ("s", "strike"):
            context.look = context.look.within(tag, attributes, style)
        context.is_content &= not _NO_CONTENT.fullmatch(tag)
        is_closed = "hidden" in attributes or (tag == "dialog" and "open" not in attributes)
        is_collapsed = tag in _TABLE_PARTS[1:5] and style.get("visibility") == "collapse"
        if style.get("display", "none" if is_closed else "") == "none" or is_collapsed:
            context.is_displayed = False
        context.is_displayed &= style.get("mso-hide") != "all" and style.get("content-visibility") != "hidden"
        # Excel's cells come with a vertical alignment that has nothing to do with raised text.
        alignment = None if _BLOCK.fullmatch(tag) else style.get("vertical-align")
        if tag == "sup" or alignment == "super":
            context.level = RAISED
        elif tag == "sub" or alignment == "sub":
            context.level = LOWERED
        context.keeps_spaces |= tag == "pre" or style.get("white-space", "").startswith("pre")
        return context

    def _start_table_part(self, tag: str, attributes: Mapping[str, str], context: _Context) -> None:
        if tag == "table":
            context.depth += 1
            limits.NESTING.enforce(context.depth)
            context.table = OpenTable(context.items)
        elif context.table and tag == "tr":
            context.table.start_row()
        elif context.table and tag in ("td", "th"):
            spans = _number(attributes, "colspan", 1), _number(attributes, "rowspan", 1)
            context.items = context.table.add_cell(*spans).content
            context.level = PLAIN

    def _start_list_part(self, tag: str, attributes: Mapping[str, str], context: _Context) -> None:
        if tag == "ol":
            style = _LIST_STYLES.get(attributes.get("type", ""), "decimal")
            context.numbering = _List(style, _number(attributes, "start", 1) - 1)
        elif tag == "ul":
            context.numbering = None
        elif tag == "li" and (numbering := context.numbering):
            numbering.number = _number(attributes, "value", numbering.number + 1)
            self._label = list_label(numbering.number, numbering.style) + ". "

    def _end_paragraph(self) -> None:
        if not self._runs:
            return
        context = self._stack[-1]
        text = self._label + join_runs(self._runs)
        context.items += text.strip("\n").split("\n") if context.keeps_spaces else [text]
        context.items += unseen_in(self._runs)
        self._runs, self._label, self._ends_in_space = [], "", True


def _number(attributes: Mapping[str, str], name: str, default: int) -> int:
    digits = re.match(r"\s*([0-9]{1,9})", attributes.get(name, ""))
    return int(digits[1]) if digits else default
