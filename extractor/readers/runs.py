"""Runs of formatted text to the plain text of a `Document`."""

import re
from collections.abc import Iterable
from itertools import groupby
from operator import itemgetter

RAISED = "^"
LOWERED = "_"
PLAIN = ""
HIDDEN = "hidden"
"""Text that takes no room on the page."""
BLANK = "blank"
"""Text that leaves a gap, such as white on white."""
STRUCK = "struck"
UNREAD_LEVELS = frozenset((HIDDEN, BLANK, STRUCK))

StyledText = tuple[str, str]
"""A level, which is one of the six above, and the text on it."""

_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff"))

_SYMBOLS = {0x44: "Δ", 0x53: "Σ", 0xA3: "≤", 0xB3: "≥", 0xB4: "×", 0xB7: "·", 0xBE: "—", 0xD7: "·", 0xE5: "Σ"}


def join_runs(runs: Iterable[StyledText]) -> str:
    """The text as shown. Editors split a word into runs at will, so neighbours on one level share their braces."""
    shown = ((PLAIN, re.sub(r"\S", " ", run[1])) if run[0] == BLANK else run for run in runs if run[1])
    levels = groupby((run for run in shown if run[0] not in UNREAD_LEVELS), itemgetter(0))
    return "".join(mark(level, "".join(text for _, text in same)) for level, same in levels)


def mark(level: str, text: str) -> str:
    core = text.strip()
    if not (level and core):
        return text
    before, _, after = text.partition(core)
    return f"{before}{level}{{{' '.join(core.split())}}}{after}"


def visible_line(text: str) -> str:
    """One line, with single spaces and without invisible characters."""
    return " ".join((text if text.isprintable() else text.translate(_INVISIBLE)).split())


def tidy_lines(text: str) -> str:
    return "\n".join(filter(None, map(visible_line, text.split("\n")))) if "\n" in text else visible_line(text)


def split_at_breaks(text: str) -> list[str]:
    """A title is broken into lines by hand; a line that starts in lower case only continues the one before."""
    return [visible_line(part) for part in re.split(r"\n(?![а-яё(])", tidy_lines(text)) if part]


def from_symbol_font(code: int) -> str:
    """A character of the Symbol font, which Word also stores in the private area from U+F000."""
    code &= 0xFF
    return _SYMBOLS.get(code, chr(code) if 0x20 <= code < 0x40 else " ")
