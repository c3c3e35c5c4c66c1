"""Undo line wrapping: tell a wrapped line from a finished one, and join words and numbers that it cut."""

import re
from collections.abc import Sequence

from extractor.patterns import regex
from extractor.readers.paged.layout import LONE_PRICE, Line

CELL_PADDING = 12.0
"""Both margins of a cell, at their usual widest."""

_DIGITS = regex(r"-?[\d ,.]{1,24}")
# The second line of a figure that wraps, perhaps with a footnote mark: «981,44» or «981,44*».
_NUMBER_END = regex(r"([\d ,.]{1,24})(?:\^\{[^{}]*\}|\*+| ?<[*\d]+>)?")
# «1 904 981,44». Not «1904 981,44», which may be two figures.
_GROUPED = regex(r"-?\d{1,3}(?: \d{3})+(?:[,.]\d+)?")
_LAST_GROUPS = regex(r"\d{3}(?: ?\d{3})?,\d+")
_PLAIN = regex(r"-?\d+(?:[,.]\d+)?|\d\d\.\d\d\.\d{4}")
# First parts of compounds that keep their hyphen: «информационно-», «купли-», but not «потре-» or «одно-».
_COMPOUND = regex(r"(?:[нчьртв]но|[сц]ко|ико|ово|\bкупл[яиею]|\bсеверо|\bюго|\bиз|\bкак\w\w?\w?|\bгорода?)-$", re.I)
_ADJECTIVE = "(?:ая|ое|ые|ый|ой|ых|ого|ия|ие|ий|их|ию|ии|ей|ов)"
# An ending that is no word by itself, as «ный» below «одноставоч». Not the word «тариф».
_ENDING = regex(rf"(?:[ыьъй]\w*|[ежлмнртхцю]|[ндщчкцс]{{0,2}}{_ADJECTIVE}|ть|ти|ка|ки|ца|ли|ль|тел[ьияе]й?|ам|ям)\b")
_WHOLE_WORD = regex(rf"(?:{_ADJECTIVE}|[ая]м|ми|к[аи]|ца|л[ьи]|ть|ппы|иф|мер)$")


def fits_after(line: Line, following: Line, room: float) -> bool:
    """Whether the next line's first word had room on this one, so that the break was meant."""
    words = following.text.split(" ", 2)
    # A short word is often tied to the next one by a no-break space.
    letters = len(words[0]) + (len(words[1]) + 1 if len(words) > 1 and len(words[0]) < 4 else 0)
    return following.width * letters / max(len(following.text), 1) * 1.15 + line.size * 0.5 < room


def join_words(text: str, following: str) -> str:
    """Two lines of one paragraph."""
    if text.endswith("\xad"):
        return text[:-1] + following
    if len(text) > 1 and text[-1] in "-/" and text[-2] != " ":
        hyphenated = text[-1] == "-" and text[-2].isalpha() and text[-2].islower() and following[:1].islower()
        return (text[:-1] if hyphenated and not _COMPOUND.search(text[-12:]) else text) + following
    return f"{text} {following}"


def join_number(text: str, following: str, full: bool) -> str | None:
    """The figure that two lines make, if they make one. Only a full line breaks inside a group of digits."""
    end = _NUMBER_END.fullmatch(following)
    if not (end and _DIGITS.fullmatch(text)):
        return None
    if _GROUPED.fullmatch(f"{text} {end[1].strip()}"):
        return f"{text} {following}"
    closed = text + end[1].strip()
    if _LAST_GROUPS.fullmatch(end[1]) and _PLAIN.fullmatch(closed.replace(" ", "")):
        return (text + following).replace(" ", "")
    if (full or text[-1] == "," or following[0] == ",") and (_GROUPED.fullmatch(closed) or _PLAIN.fullmatch(closed)):
        return None if LONE_PRICE.fullmatch(text) and LONE_PRICE.fullmatch(following) else text + following
    return None


def cell_text(lines: Sequence[Line], width: float, rival: bool = False) -> str:
    """A cell's lines as one text, in the first engine's reading or the rival's."""
    if len(lines) == 1 and not rival:
        return lines[0].text.replace("\xad", "").strip()
    texts = [line.second_reading if rival else line.text for line in lines]
    done, text = [], texts[0]
    for line, following, next_text in zip(lines, lines[1:], texts[1:], strict=False):
        room = width - CELL_PADDING - line.width
        full = room < line.size * 0.6 and not line.spaced
        wraps = room < following.width + line.size and following.box[1] - line.box[3] < line.size
        if wraps and not _is_dirt(line, following) and (number := join_number(text, next_text, full)):
            text = number
        elif fits_after(line, following, room) or (_DIGITS.fullmatch(text) and _NUMBER_END.fullmatch(next_text)):
            done.append(text)
            text = next_text
        elif full and _cuts_word(line, next_text):
            text += next_text
        else:
            text = join_words(text, next_text)
    return "\n".join([*done, text]).replace("\xad", "").strip()


def _is_dirt(line: Line, following: Line) -> bool:
    """In a scan, a dash of a broken ruling reads as 1. The halves of a wrapped figure stand one above the other."""
    is_apart = line.box[0] > following.box[2] or following.box[0] > line.box[2]
    return line.rival is not None and (is_apart or not 0.6 < line.size / following.size < 1.6)


def _cuts_word(line: Line, following: str) -> bool:
    """A word wider than its cell is cut with no hyphen."""
    if " " in line.text or not (line.text[-1:].isalpha() and following[:1].islower()):
        return False
    return bool(_ENDING.match(following)) or (line.spaced is False and not _WHOLE_WORD.search(line.text))
