"""Printed figures as exact decimals."""

import re
from decimal import Decimal
from itertools import combinations, islice

from extractor.patterns import regex

ONE = Decimal(1)
"""The scale of a figure that is printed in the record's own unit."""
PLAIN_PRICE = regex(r"(?:0|[1-9]\d{0,2}(?: \d{3}){1,4}|[1-9]\d{0,14}),\d{1,15}", re.ASCII)
"""Nearly every figure, which can skip the rules for the rest: «1 862,42», but not «1862,42*» or «862»."""
DOTTED_NUMBER = r"\d{1,2}(?:\.\d{1,2}){0,4}"
"""The number of a row or a clause: «3» or «1.2.1», but not the year «2025»."""
ROW_NUMBER = regex(rf"{DOTTED_NUMBER}\.?")
_SUPERSCRIPT = r"\^\{[^{}]{0,8}\}"
_MARK_IN_BRACKETS = r"<\s?[\d*]{1,4}\s?>|\(\*{1,4}\)|\[\d{1,2}\]"
# A footnote's mark: «^{1}», «<*>», «(**)», «[2]», «*» or «²». Not «(2)».
_FOOTNOTE = regex(f"{_SUPERSCRIPT}|{_MARK_IN_BRACKETS}|[*¹²³⁰⁴-⁹]")
_WHOLE_PART = r"\d{1,3}(?:[ '’]\d{3}){1,4}|\d{1,15}"
# «1 204,37», «1'204.37», «4, 18» or «418». Not «12 04,37», whose groups are not of three digits.
_PLAIN = regex(rf"({_WHOLE_PART})(?:(?:, ?|\.)(\d{{1,15}}))?", re.ASCII)
# One mark parts the thousands and the other the fraction: «1.204,37» or «1,204.37». Not «1.204.37».
_MARKED_GROUPS = regex(r"(\d{1,3}([.,])\d{3}(?:\2\d{3}){0,3})(?!\2)[.,](\d{1,15})", re.ASCII)
_NO_RATE = regex(r"[xх×]{1,3}|[-–—−_]{1,3}", re.IGNORECASE)
# Three digits that may continue a figure after a space: «204» or «204,37». Not «20,37».
_GROUP = regex(r"\d{3}(?:[,.]\d+)?", re.ASCII)
# A figure that another group may follow: «1» or «12 204». Not «0» or «1,5».
_GROUP_START = regex(r"-?[1-9]\d{0,2}(?: \d{3})*", re.ASCII)


def bare(text: str) -> str:
    """Without footnote marks, and without the quotes that close a restated row."""
    return _FOOTNOTE.sub("", text).strip(' «»"“”$\n').rstrip(' »"”.;').strip()


def parse_figure(text: str) -> Decimal | None:
    """The value of one well-formed figure, such as «1 862,42*»; None for anything else."""
    if PLAIN_PRICE.fullmatch(text):
        return Decimal(text.replace(" ", "").replace(",", "."))
    text = bare(text)
    sign = "-" if text[:1] in ("-", "−") else ""
    text = text[len(sign) :]
    if match := _PLAIN.fullmatch(text):
        whole, fraction = match.groups()
    elif match := _MARKED_GROUPS.fullmatch(text):
        whole, _, fraction = match.groups()
    else:
        return None
    if len(whole) > 1 and whole[0] == "0":
        return None  # The tail of a figure whose head is lost.
    return Decimal(sign + re.sub(r"\D", "", whole) + (f".{fraction}" if fraction else ""))


def means_no_rate(text: str) -> bool:
    """A cross, a dash, or only a footnote's star."""
    return _NO_RATE.fullmatch(bare(text)) is not None or text.strip("<>()") in ("*", "**", "***")


def has_fraction(text: str) -> bool:
    return re.search(r"\d(?:, ?|\.)\d", text) is not None


def fewest_figures(text: str) -> list[str]:
    """Split cells that only spaces separate, taking every space that can join digit groups as doing so."""
    pieces: list[str] = []
    for chunk in re.split(r" {2,}|\n", text):
        joinable = False
        for token in filter(bare, re.sub(r"(?<=\d), (?=\d)", ",", chunk).split()):
            if joinable and _GROUP.fullmatch(bare(token)):
                pieces[-1] += " " + token
            else:
                pieces.append(token)
            joinable = len(pieces[-1]) < 20 and _GROUP_START.fullmatch(pieces[-1].lstrip('«"')) is not None
    return pieces


def split_into(pieces: list[str], count: int) -> list[str] | None:
    """The only way to read `fewest_figures` as that many cells; None where there is none, or more than one."""
    if len(pieces) >= count or all(has_fraction(piece) or means_no_rate(piece) for piece in pieces):
        # Splitting «1 862,42» to fill a row that was cut would make up two figures.
        return pieces if len(pieces) == count else None
    text = "\n".join(pieces)
    gaps = [match.start() for match in re.finditer(r" (?!0)", text)]
    ways = list(islice(combinations(gaps, count - len(pieces)), 2))
    if len(ways) != 1:
        return None
    return "".join("\n" if index in ways[0] else character for index, character in enumerate(text)).split("\n")
