"""Text that a file holds but the eye does not take for its content: hidden, white on white, or struck out."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from operator import itemgetter
from typing import Literal, NamedTuple

from extractor.patterns import regex
from extractor.readers.document import DOUBT, Location, Problem
from extractor.readers.runs import BLANK, HIDDEN, STRUCK, UNREAD_LEVELS, StyledText, visible_line

Colour = tuple[int, int, int]
"""Red, green and blue, from 0 to 255."""

WHITE: Colour = (255, 255, 255)
LEAST_CONTRAST = 24
"""Two colours that differ by less in each of red, green and blue look the same."""
SMALLEST_POINTS = 2.5
"""Smaller type is a speck."""

# Matches «412,30» and «1 862.4». It must not match a date or the number of a clause: «01.07.2024», «1.2».
_PRICE = regex(r"(?<![\d.])\d+(?:,\d+|(?:(?<=\d{3})\.\d+|\.\d{2,})(?!\.?\d))")
_DIGITS_ONLY = regex(r"[-−\d\s.,]*\d[\d\s.,]*")
_NAMED_PLACES = 20


class Unseen(NamedTuple):
    text: str
    is_struck: bool = False
    is_table: bool = False
    """Whether it is a whole table, row or cell, which has left no empty cell behind."""

    @property
    def has_price(self) -> bool:
        return _PRICE.search(self.text) is not None

    @property
    def is_number(self) -> bool:
        return len(self.text) < 40 and _DIGITS_ONLY.fullmatch(self.text) is not None


def blends(ink: Colour, background: Colour) -> bool:
    return all(abs(one - other) < LEAST_CONTRAST for one, other in zip(ink, background, strict=True))


def colour_of_hex(digits: str | None) -> Colour | None:
    """From «#RRGGBB», «RRGGBB» or «AARRGGBB»; None for «auto» and the like."""
    if not (digits and re.fullmatch(r"#?(?:[0-9a-fA-F]{2}){3,4}", digits)):
        return None
    red, green, blue = bytes.fromhex(digits[-6:])
    return red, green, blue


def unread_level(
    *, ink: Colour | None, background: Colour | None, points: float | None = None, struck: bool = False
) -> str | None:
    """The level of text in this look, or None where it is read. An ink or a background that is None is not known."""
    if points is not None and points < SMALLEST_POINTS:
        return HIDDEN
    if ink and background and blends(ink, background):
        return BLANK
    return STRUCK if struck else None


def unseen_in(runs: Iterable[StyledText]) -> list[Unseen]:
    """What `join_runs` leaves out."""
    levels = groupby((run for run in runs if run[1]), itemgetter(0))
    pieces = (
        (level, visible_line("".join(text for _, text in same))) for level, same in levels if level in UNREAD_LEVELS
    )
    return [Unseen(text, level == STRUCK) for level, text in pieces if text]


class UnseenFigures:
    """Gathers the unseen figures of a document, and reports them. Unseen words are left out without a finding."""

    def __init__(self) -> None:
        self._struck: list[tuple[str, Location]] = []
        self._lost: list[tuple[str, Location]] = []
        self._tables: list[tuple[str, Location]] = []
        self._spare: list[tuple[str, Location]] = []

    def note(self, unseen: Iterable[Unseen], shown: str, where: Location, *, leaves_a_gap: bool) -> str:
        """Take what a cell or a paragraph does not show, and give the text that should stand for it.

        `leaves_a_gap` says that a table lacks a value if this place shows none.
        """
        has_digits = any(map(str.isdecimal, shown))
        for piece in unseen:
            is_lost = leaves_a_gap and not has_digits
            if piece.is_table:
                self._tables.append((piece.text, where))
            elif piece.has_price or (piece.is_number and (has_digits or leaves_a_gap)):
                found = self._struck if piece.is_struck else self._lost if is_lost else self._spare
                found.append((piece.text, where))
            if piece.is_struck and piece.is_number and piece.has_price and is_lost and not shown.strip():
                shown = piece.text + DOUBT
        return shown

    def problems(self, shown: Iterable[str] = ()) -> Iterator[Problem]:
        """A hidden table is an error unless the texts `shown` have all its prices, as with a copy for small screens."""
        if self._struck:
            advice = "Check whether the document was mended, and which figure holds."
            yield quoting("figure-altered", "error", "Figures that are struck out were not read", self._struck, advice)
        advice = "Show them and save the file again if they belong to the document."
        if self._tables:
            hidden = {price for text, _ in self._tables for price in _PRICE.findall(text)}
            is_loss = bool(hidden.difference(*map(_PRICE.findall, shown)))
            what = "Hidden tables, rows or cells were not read"
            yield quoting("content-hidden", "error" if is_loss else "warning", what, self._tables, advice)
        if self._lost:
            yield quoting("content-hidden", "error", "Hidden figures of a table were not read", self._lost, advice)
        if self._spare:
            yield quoting("content-hidden", "warning", "Hidden figures were not read", self._spare, advice)


def quoting(
    code: str, severity: Literal["error", "warning"], what: str, found: list[tuple[str, Location]], advice: str
) -> Problem:
    """A problem that quotes the first few of the texts found."""
    texts = list(dict.fromkeys(f"«{text[:40]}»" for text, _ in found))
    rest = f" and {len(texts) - 4} more" if len(texts) > 4 else ""
    places = tuple(dict.fromkeys(where for _, where in found[:_NAMED_PLACES] if any(where)))
    return Problem(code, severity, f"{what}: {', '.join(texts[:4])}{rest}. {advice}", places)
