"""RTF as Word shows it with every tracked change accepted."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import islice

from extractor import limits
from extractor.patterns import regex
from extractor.readers.document import Document
from extractor.readers.flow import document_of, unread_objects
from extractor.readers.refusals import damaged
from extractor.readers.rtf.colours import Colours
from extractor.readers.rtf.fonts import Fonts
from extractor.readers.rtf.story import CellShape, RowShape, Story
from extractor.readers.rtf.tokens import CLOSE, OPEN, TEXT, Token, tokens
from extractor.readers.runs import HIDDEN, LOWERED, PLAIN, RAISED, from_symbol_font
from extractor.readers.unseen import WHITE, Colour, unread_level

_SKIPPED = regex(
    r"fonttbl|colortbl|stylesheet|info|pict|(?:head|foot)er[lrf]?|nonesttables|nonshppict|shprslt|sp|xe|tc|fldinst"
    r"|annotation|listtable|listoverridetable|revtbl|pn|mmathPict|m\w+Pr|a?ftnsepc?|upr"
)
_READ_THOUGH_OPTIONAL = {"shpinst", "shppict", "nesttableprops", "moMath", "moMathPara", "footnote"}
_CHARACTERS = {
    **{"tab": "\t", "line": "\n", "emdash": "—", "endash": "–", "bullet": "·", "_": "-", "-": ""},
    **dict.fromkeys(("~", "emspace", "enspace", "qmspace"), " "),
    **{"lquote": "‘", "rquote": "’", "ldblquote": "“", "rdblquote": "”"},
}
_LEVELS = {"super": RAISED, "msup": RAISED, "sub": LOWERED, "msub": LOWERED, "nosupersub": PLAIN}
_UNSEEN = ("v", "deleted", "strike", "striked")
_RUN_SHADINGS = ("highlight", "cb", "chcbpat")
_BRACKETS = {"mnum": ("(", ")"), "mden": ("/(", ")"), "md": ("(", ")"), "mnary": ("∑", ""), "mrad": ("√(", ")")}
_LARGE_PICTURE = 5670 * 2835
"""10 by 5 cm in twips: more than an emblem or a signature takes."""
_GROUPS_A_LEVEL = 4
_PARAGRAPH_END = re.compile(rb"\\(?:(?:par|sect|page|cell|nestcell|footnote|shptxt)(?![a-z])|[\r\n])")
_UNCLOSED_EQUATION = re.compile(rb"\{\\mmath ?(?=\{\\\*\\shppict)")
"""LibreOffice leaves this group open when it saves an equation as a picture."""


def read_rtf(data: bytes) -> Document:
    limits.CELLS.enforce(sum(1 for _ in islice(_PARAGRAPH_END.finditer(data), limits.CELLS.value + 1)))
    reader = _RtfReader()
    if data.count(b"{") > data.count(b"}"):
        data, reader.equations = _UNCLOSED_EQUATION.subn(b"", data)
    for token in tokens(data.rstrip(b"\0\x1a")):
        reader.take(token)
    if reader.groups:
        raise damaged("the RTF ends inside a group")
    return document_of("rtf", reader.group.story.finish(), unread_objects(reader.pictures, reader.equations))


@dataclass(slots=True)
class _Braces:
    story: Story
    skipped: str = ""
    """The word that made this group something other than text."""
    level: str = PLAIN
    lifted: bool = False
    unseen: frozenset[str] = frozenset()
    font: int | None = None
    ink: Colour | None = None
    """None for the automatic colour."""
    run_shading: Colour | None = None
    paragraph_shading: Colour | None = None
    points: float | None = None
    fallback_length: int = 1
    in_nested_row: bool = False
    on_close: Callable[[], None] | None = None


class _RtfReader:
    def __init__(self) -> None:
        self.group = _Braces(Story())
        self.groups: list[_Braces] = []
        self.pictures = 0
        self.equations = 0
        self._most_groups = limits.NESTING.value * _GROUPS_A_LEVEL
        self._longest_line = limits.LINE_LENGTH.value
        self._line_length = 0
        self._fonts = Fonts()
        self._colours = Colours()
        self._optional = False
        self._fallback = 0
        self._picture_width = 0
        self._notes = 0
        words: dict[Callable[[str, int | None], None], tuple[str, ...]] = {
            self._fonts.note_default: ("ansicpg", "deff"),
            self._character: ("u", "chftn", *_CHARACTERS),
            self._format: ("f", "plain", "uc", "up", *_LEVELS, *_UNSEEN),
            self._look: ("cf", "fs", "cbpat", "clcbpat", *_RUN_SHADINGS),
            self._structure: ("par", "sect", "page", "pard", "intbl", "itap", "cell", "nestcell", "row", "nestrow"),
            self._row_shape: ("nesttableprops", "trowd", "trleft", "clmrg", "clvmrg", "cellx"),
            self._inset: ("shptxt", "footnote", *_BRACKETS),
        }
        self._handlers = {word: handle for handle, handled in words.items() for word in handled}

    def take(self, token: Token) -> None:
        word = token.word
        optional, self._optional = self._optional, word == "*"
        if word in (OPEN, CLOSE):
            self._fallback = 0
            self._open() if word == OPEN else self._close()
        elif self.group.skipped:
            self._glance(token)
        elif word == TEXT:
            text, self._fallback = token.text[self._fallback :], max(0, self._fallback - len(token.text))
            self._write(self._fonts.decode(text, self.group.font))
        elif self._fallback and word in _CHARACTERS:
            self._fallback -= 1
        elif (optional and word not in _READ_THOUGH_OPTIONAL) or _SKIPPED.fullmatch(word):
            self.group.skipped = word
        elif handle := self._handlers.get(word):
            handle(word, token.number)

    def _open(self) -> None:
        self.groups.append(self.group)
        self.group = replace(self.group, on_close=None)
        if len(self.groups) > self._most_groups:
            raise limits.NESTING.exceeded()

    def _close(self) -> None:
        if self.groups:
            closed, self.group = self.group, self.groups.pop()
            if closed.on_close:
                closed.on_close()

    def _glance(self, token: Token) -> None:
        """What matters in a group that is not text."""
        match self.group.skipped, token.word:
            case "fonttbl", _:
                self._fonts.define(token.word, token.number or 0)
            case "colortbl", _:
                self._colours.define(token)
            case "upr", "ud":
                # The group holds its text twice: in the code page, with «?» for what that lacks, and then in Unicode.
                self.group.skipped = self.groups[-2].skipped if len(self.groups) > 1 else ""
            case "pict", "picwgoal":
                self._picture_width = token.number or 0
            case "pict", "pichgoal":
                self.pictures += self._picture_width * (token.number or 0) > _LARGE_PICTURE
            case "objclass", "":
                self.equations += token.text.strip().startswith(b"Equation")

    def _write(self, text: str) -> None:
        group = self.group
        if text and "deleted" not in group.unseen:
            # A footnote mark is sometimes lifted by hand; longer text is shifted only to line it up with a picture.
            level = RAISED if group.lifted and len(text.strip()) <= 2 else group.level
            group.story.runs.append((self._unread_level() or level, text))
            self._line_length = len(text) + (self._line_length if len(group.story.runs) > 1 else 0)
            if self._line_length > self._longest_line:
                raise limits.LINE_LENGTH.exceeded()

    def _unread_level(self) -> str | None:
        group = self.group
        if "v" in group.unseen:
            return HIDDEN
        background = group.run_shading or group.paragraph_shading or group.story.cell_shading() or WHITE
        return unread_level(ink=group.ink, background=background, points=group.points, struck=bool(group.unseen))

    def _look(self, word: str, number: int | None) -> None:
        group, colour = self.group, self._colours.numbered(number)
        if word == "fs":
            group.points = number / 2 if number else None
        elif word == "cf":
            group.ink = colour
        elif word == "cbpat":
            group.paragraph_shading = colour
        elif word == "clcbpat" and not group.in_nested_row:
            group.story.shape.next_cell.shading = colour
        elif word in _RUN_SHADINGS:
            group.run_shading = colour if number else None

    def _character(self, word: str, number: int | None) -> None:
        if word == "u":
            code = (number or 0) & 0xFFFF
            self._write(from_symbol_font(code) if code >> 8 == 0xF0 else chr(code))
            self._fallback = self.group.fallback_length
        elif word == "chftn":
            self.group.story.runs.append((RAISED, str(self._notes + 1)))
        else:
            self._write(_CHARACTERS[word])

    def _format(self, word: str, number: int | None) -> None:
        group = self.group
        if word == "f":
            group.font = number
        elif word == "plain":
            group.level, group.lifted, group.unseen, group.font = PLAIN, False, frozenset(), None
            group.ink = group.run_shading = group.points = None
        elif word == "uc":
            group.fallback_length = max(0, number or 0)
        elif word == "up":
            group.lifted = number is None or number >= 4
        elif word in _LEVELS:
            group.level = PLAIN if number == 0 else _LEVELS[word]
        elif word in _UNSEEN:
            group.unseen = group.unseen - {word} if number == 0 else group.unseen | {word}

    def _structure(self, word: str, number: int | None) -> None:
        story = self.group.story
        if word in ("par", "sect") or (word == "page" and story.runs):
            if "deleted" not in self.group.unseen:
                story.end_paragraph()
        elif word == "pard":
            story.depth, self.group.paragraph_shading = 0, None
        elif word == "intbl":
            story.depth = max(1, story.depth)
        elif word == "itap":
            story.depth = max(0, number or 0)
        elif word in ("cell", "nestcell"):
            story.end_cell(nested=word == "nestcell")
        elif word in ("row", "nestrow"):
            story.end_row(nested=word == "nestrow")

    def _row_shape(self, word: str, number: int | None) -> None:
        story = self.group.story
        shape = story.nested_shape if self.group.in_nested_row else story.shape
        if word == "nesttableprops":
            self.group.in_nested_row = True
        elif word == "trowd" and self.group.in_nested_row:
            story.nested_shape = RowShape()
        elif word == "trowd":
            story.shape = RowShape()
        elif word == "trleft":
            shape.left = number or 0
        elif word == "clmrg":
            shape.next_cell.joins_left = True
        elif word == "clvmrg":
            shape.next_cell.joins_above = True
        elif word == "cellx":
            shape.cells.append(replace(shape.next_cell, right=number or 0))
            shape.next_cell = CellShape()
            limits.CELLS.enforce(len(shape.cells))

    def _inset(self, word: str, _: int | None) -> None:
        """Groups that stand apart from the text around them."""
        group, host = self.group, self.group.story
        if word in ("shptxt", "footnote") and not group.unseen:
            inset = group.story = Story()
            group.level = PLAIN

            def hand_over() -> None:
                (host.notes if word == "footnote" else host.text_boxes).extend(inset.finish())
                self._notes += word == "footnote"

            group.on_close = hand_over
        elif word in _BRACKETS:
            opening, closing = _BRACKETS[word]
            self._write(opening)
            group.on_close = lambda: self._write(closing)
