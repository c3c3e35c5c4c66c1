"""HTML as a browser shows it. The page is read as a stream of tags, and nothing that it links to is fetched."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace

from lxml import etree

from extractor import limits
from extractor.readers.document import Document, Problem
from extractor.readers.flow import Item, blocks_of, unread_objects
from extractor.readers.formats import Format
from extractor.readers.html.source import page_of_archive, page_text
from extractor.readers.html.tables import OpenTable
from extractor.readers.lists import list_label
from extractor.readers.refusals import damaged
from extractor.readers.runs import LOWERED, PLAIN, RAISED, Run, join_runs

_UNSEEN = re.compile(r"title|script|style|template|select|textarea|button|svg|xml|annotation|del|s|strike")
_BLOCK = re.compile(
    r"p|div|h[1-6]|li|[oud]l|d[td]|pre|hr|center|blockquote|section|article|header|footer|nav|main|aside|address"
    r"|fig(?:ure|caption)|form|body|table|caption|t[rdh]|t(?:head|body|foot)"
)
_HIDING_STYLE = re.compile(r"display:none|visibility:hidden|mso-hide:all|line-through")
_PLAIN_CLASS = re.compile(r"(?:span)?\.([\w-]+)")
_LIST_STYLES = {"a": "lowerLetter", "A": "upperLetter", "i": "lowerRoman", "I": "upperRoman"}
_SPACES = re.compile(r"[ \t\r\n\f]+")
_BOX_SIDE = re.compile("[│║¦]")
_LONG_TEXT = 1000
_LARGE_PICTURE = 380 * 190
"""10 by 5 cm in pixels: more than an emblem or a signature takes."""
_BYTES_A_CHARACTER = 4
"""What a page takes in memory once it is decoded."""
_OPEN_TAGS_A_LEVEL = 32
"""Old pages leave hundreds of tags unclosed."""


def read_html(data: bytes, found: Format = Format.HTML) -> Document:
    limits.UNPACKED_SIZE.enforce(len(data) * _BYTES_A_CHARACTER / limits.MEGABYTE)
    text = page_text(page_of_archive(data) if found is Format.MHTML else data)
    _refuse_cut_or_huge(text.lower())
    page = _Page()
    parser = etree.HTMLParser(target=page, encoding="utf-8", huge_tree=True)  # type: ignore[call-overload]
    # Browsers read on past these end tags, and libxml2 does not.
    parser.feed(re.sub(r"(?i)</(?:body|html)\s*>", "", text).encode("utf-8", "replace"))
    parser.close()
    problems = unread_objects(page.pictures, 0)
    if page.hidden_tables:
        message = f"Tables that the page hides were not read: {page.hidden_tables}. Show them and save the page again."
        problems.append(Problem("content-hidden", "warning", message))
    return Document("html", blocks_of(page.items), problems)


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
    hidden: bool = False
    keeps_spaces: bool = False
    table: OpenTable | None = None
    numbering: _List | None = None
    depth: int = 0


class _Page:
    """The target of lxml's parser, which closes what the page leaves open."""

    def __init__(self) -> None:
        self.items: list[Item] = []
        self.pictures = 0
        self.hidden_tables = 0
        self._stack = [_Context(self.items)]
        self._most_open = limits.NESTING.value * _OPEN_TAGS_A_LEVEL
        self._runs: list[Run] = []
        self._label = ""
        self._style_sheet: list[str] | None = None
        self._classes: dict[str, str] = {}

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        if len(self._stack) > self._most_open:
            raise limits.NESTING.exceeded()
        context = self._styled(tag, attributes)
        if tag == "style":
            self._style_sheet = []
        elif context.hidden:
            self.hidden_tables += tag == "table"
        elif _BLOCK.fullmatch(tag):
            self._end_paragraph()
            self._start_table_part(tag, attributes, context)
            self._start_list_part(tag, attributes, context)
        elif tag == "br":
            self._runs.append((PLAIN, "\n"))
        elif tag == "img":
            self.pictures += _number(attributes, "width", 0) * _number(attributes, "height", 0) > _LARGE_PICTURE
        self._stack.append(context)

    def end(self, tag: str) -> None:
        context = self._stack[-1]
        if tag == "style" and self._style_sheet is not None:
            self._learn_classes("".join(self._style_sheet))
            self._style_sheet = None
        elif not context.hidden and _BLOCK.fullmatch(tag):
            self._end_paragraph()
            if context.table and tag == "tr":
                context.table.end_row()
            elif context.table and tag in ("thead", "tbody", "tfoot", "table"):
                context.table.end_group()
                context.table.outside += [context.table.grid] * (tag == "table")
        self._stack.pop()

    def data(self, text: str) -> None:
        context = self._stack[-1]
        if self._style_sheet is not None:
            self._style_sheet.append(text)
        elif not context.hidden:
            if len(text) > _LONG_TEXT and not context.keeps_spaces:
                limits.LINE_LENGTH.enforce(len(text.strip()))
            # Portals draw tables in plain paragraphs, and keep their spaces by a style sheet that is not saved.
            if not context.keeps_spaces and _BOX_SIDE.search(text):
                text = text.strip("\n")
            elif not context.keeps_spaces:
                text = _SPACES.sub(" ", text)
                text = text.lstrip(" ") if not self._runs or self._runs[-1][1][-1] in " \n" else text
            if text:
                self._runs.append((context.level, text))

    def comment(self, text: str) -> None:
        """Word keeps its own markup in comments, next to what a browser is to show."""

    def close(self) -> None:
        self._end_paragraph()

    def _styled(self, tag: str, attributes: Mapping[str, str]) -> _Context:
        context = replace(self._stack[-1])
        style = "".join(self._classes.get(name, "") for name in attributes.get("class", "").lower().split())
        style += "".join(attributes.get("style", "").lower().split())
        if _UNSEEN.fullmatch(tag) or "hidden" in attributes or _HIDING_STYLE.search(style):
            context.hidden = True
        # Excel's cells come with a vertical alignment that has nothing to do with raised text.
        inline_style = "" if _BLOCK.fullmatch(tag) else style
        if tag == "sup" or "vertical-align:super" in inline_style:
            context.level = RAISED
        elif tag == "sub" or "vertical-align:sub" in inline_style:
            context.level = LOWERED
        context.keeps_spaces |= tag == "pre" or "white-space:pre" in style
        return context

    def _learn_classes(self, style_sheet: str) -> None:
        """Only plain rules count: one inside @media, or with a longer selector, may not apply."""
        depth, selector, start = 0, "", 0
        style_sheet = re.sub(r"<!--|-->|/\*.*?(?:\*/|$)", "", style_sheet.lower(), flags=re.DOTALL)
        for brace in re.finditer("[{}]", style_sheet):
            piece, start = style_sheet[start : brace.start()], brace.end()
            depth = max(0, depth + (1 if brace[0] == "{" else -1))
            if brace[0] == "{" and depth == 1:
                selector = piece
            elif depth == 0:
                for name in filter(None, (_PLAIN_CLASS.fullmatch(part.strip()) for part in selector.split(","))):
                    self._classes[name[1]] = "".join(piece[:2000].split()) + ";"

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
        self._runs, self._label = [], ""


def _number(attributes: Mapping[str, str], name: str, default: int) -> int:
    digits = re.match(r"\s*([0-9]{1,9})", attributes.get(name, ""))
    return int(digits[1]) if digits else default
