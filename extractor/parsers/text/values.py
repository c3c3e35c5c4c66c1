"""Find the figures in a cell, or at the end of a line whose cells only spaces separate."""

import re
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from extractor.parsers.vocabulary import mentions
from extractor.patterns import regex
from extractor.readers.document import DOUBT, Cell
from extractor.russian.dates import DATE
from extractor.russian.letters import fold
from extractor.russian.numbers import PLAIN_PRICE, bare, fewest_figures, has_fraction, means_no_rate, parse_figure
from extractor.russian.units import PrintedUnit, find_units

_DATE = regex(DATE)
_WORD = regex(r"[^\W\d]{3}")
_SPACED_MINUS = regex(r"^[-–−] ?(?=\d)")
_CITES_A_NUMBER = regex(
    r"(?:№|\bn|\bст\.|\bот|\bстр\.?|страница|таблиц\w|(?<!населенных )пункт\w{0,2}|приложени\w{1,2}|[=+]) *$"
)
# «… применяется понижающий коэффициент 0,7» is a sentence. «Понижающий коэффициент 0,7» is a row.
_LEADS_TO_A_FACTOR = regex(r"\S+ \S+ \S+ (?:коэффициент|множител)\w*(?:,? (?:равн\w+|в размере))?(?: -)?$")
# «-"-», «- // -» or «то же»; not a lone quote, which closes a restated row.
_DITTO = regex(r"[-–—] ?(?:[\"«»“”]|''|//) ?[-–—]|〃|[Тт]о же")
# «1.2.3.» or «2025-2026».
_ROW_NUMBER_OR_YEARS = regex(r"\d{1,2}(?:\.\d{1,2}){2,4}\.?|20\d\d ?- ?20\d\d")
# «862,42», or «16-61» for roubles and kopecks. Not the range «6-10».
_FIGURE_TOKEN = regex(r"[-−]?\d[\d,.']{0,24}|(?:0|[1-9]\d{1,8}|\d{3})-\d\d")
# A price that the reader has marked, at the start of its cell. Letters typed across it do not make it a label.
_DOUBTED_PRICE = regex(rf"^[\d {DOUBT}]+[,.]\d+{DOUBT}", needs=(DOUBT,))
_WITH_A_UNIT = regex(r"(?P<figure>\d[\d ,.]{0,18}?) ?(?P<unit>(?:р|коп|₽).*)")
_ONLY_ROUBLES = regex(r"₽|р\.|руб(?:\.|л[а-я]{1,2})?")
ROUBLES = PrintedUnit(None, Decimal(1))
_LONGEST_RUN = 2000


class Value(NamedTuple):
    """One value cell: a figure, well formed or not, or a mark that there is no rate."""

    cell: Cell
    text: str
    blank: bool = False
    shares_cell: bool = False
    respelt: str | None = None
    """The figure as it is usually written, where the table writes it otherwise: «16,61» for «16-61»."""
    unit: PrintedUnit | None = None
    """What follows the figure in its own cell. `ROUBLES` leaves the rest of the unit to the labels."""


def price_in(cell: Cell) -> Value | None:
    """A cell that holds a figure with its unit and nothing else: «4,93 руб./кВт·ч», «4.93 ₽»."""
    may_be_one = cell.text[:1].isdecimal() and len(cell.text) < 45 and cell.rivals is None
    match = _WITH_A_UNIT.fullmatch(fold(cell.text)) if may_be_one else None
    if match is None or parse_figure(match["figure"]) is None:
        return None
    if _ONLY_ROUBLES.fullmatch(match["unit"]):
        return Value(cell, match["figure"], unit=ROUBLES)
    unit, named = next(find_units(match["unit"]), (None, None))
    fills_the_cell = unit and named and unit.scale and not named.start() and not bare(match["unit"][named.end() :])
    return Value(cell, match["figure"], unit=unit) if fills_the_cell else None


def is_ditto(text: str) -> bool:
    return _DITTO.fullmatch(text) is not None


def is_as_short_as_a_speck(text: str) -> bool:
    """In a scan, one or two characters may be dirt or a misread number. «ВН» and «НН» are labels."""
    return len(text) <= 2 and text not in ("ВН", "НН")


def values_in(cell: Cell) -> list[Value]:
    """Empty for a label."""
    text = cell.text
    if PLAIN_PRICE.fullmatch(text):
        return [Value(cell, text)]
    if (len(text) < 8 and is_ditto(text)) or _DOUBTED_PRICE.search(text):
        return [Value(cell, text)]
    if len(text) > 300 or _WORD.search(text.replace("xxx", "")):
        return []
    if means_no_rate(text):
        return [Value(cell, text, blank=True)]
    if parse_figure(signed := _SPACED_MINUS.sub("-", text)) is not None:
        return [Value(cell, signed)]
    pieces = fewest_figures(text)
    if len(pieces) > 1 and cell.rivals is None and _are_separate_figures(pieces):
        return _values(cell, pieces)
    if any(_is_damaged_figure(reading) for reading in (text, *(cell.rivals or ()))) and not mentions(text):
        return [Value(cell, text)]
    if cell.rivals is not None and len(text) <= 2 and cell.column > 1 and not mentions(text):
        # Engines spell a cross or a dash in many ways, and a zero as a letter.
        return [Value(cell, text, blank=not re.search(r"[\dо]", fold(text + "".join(cell.rivals))))]
    return []


def _are_separate_figures(pieces: list[str]) -> bool:
    """Not «1 143 36 3,60», which is one figure that wrapped."""
    if all(len(piece) <= 2 and piece.isdecimal() for piece in pieces):
        return True
    return all(means_no_rate(piece) or (has_fraction(piece) and parse_figure(piece) is not None) for piece in pieces)


def _is_damaged_figure(text: str) -> bool:
    digits = sum(map(str.isdecimal, text))
    is_number_or_date = _DATE.search(text) or _ROW_NUMBER_OR_YEARS.fullmatch(text)
    return digits >= 2 and digits * 2 > len(bare(text).replace(" ", "")) and not is_number_or_date


def _values(cell: Cell, pieces: list[str]) -> list[Value]:
    shared = len(pieces) > 1
    rivals = [_matching_tail(rival, len(pieces)) for rival in cell.rivals or ()]
    return [
        Value(
            replace(cell, rivals=tuple(tail[index] for tail in rivals)) if rivals else cell,
            piece,
            means_no_rate(piece),
            shared,
        )
        for index, piece in enumerate(pieces)
    ]


def _matching_tail(rival: str, count: int) -> list[str]:
    """Another engine's last figures of the line. Where it lost the spaces, two decimals end a figure."""
    pieces = fewest_figures(rival)
    if len(pieces) < count or any(parse_figure(piece) is None for piece in pieces[-count:]):
        pieces = re.findall(r"\d{1,9}[,.]\d\d", rival.replace(" ", ""))
    return ([""] * count + pieces)[-count:]


def split_line(cell: Cell) -> tuple[str, list[Value]]:
    """A line's label, and the figures that end it."""
    text = cell.text
    start = len(text)
    for token in reversed(list(re.finditer(r"\S+", text[-_LONGEST_RUN:])) if _ends_like_a_row(text) else []):
        if bare(token[0]) and not _is_value_token(token[0]):
            break
        start = max(0, len(text) - _LONGEST_RUN) + token.start()
    if start == len(text):
        return text, []
    # The last digits of «СН 2» or «до 670» belong to the label.
    window = max(0, start - 40)
    for mention in mentions(text[window : start + 12]):
        if window + mention.start < start < window + mention.end:
            start = window + mention.end
    label, pieces = text[:start].strip(), fewest_figures(text[start:])
    return (label, _values(cell, pieces)) if pieces and _is_row(label, pieces) else (text, [])


def _ends_like_a_row(text: str) -> bool:
    return _is_value_token((bare(text[-40:]).split() or [""])[-1])


def _is_value_token(token: str) -> bool:
    figure = _FIGURE_TOKEN.fullmatch(bare(token))
    return (figure is not None and not _DATE.search(token)) or means_no_rate(token) or is_ditto(token)


def _is_row(label: str, pieces: list[str]) -> bool:
    """Prose ends with numbers too: «приказ № 905», «Таблица 1»."""
    if _CITES_A_NUMBER.search(fold(label[-20:])):
        return False
    if label.endswith(("»", '"')) and pieces in (["-"], ["–"], ["—"]):
        return False  # The line wraps between the two companies of a pair.
    if len(pieces) == 1 and _LEADS_TO_A_FACTOR.search(fold(label[-150:])):
        return False
    if not label or any(re.search(r"\d[,.]\d\d|\d\d,\d", piece) for piece in pieces):
        return True
    tail = label[-40:]
    follows_a_facet = any(mention.end >= len(tail) - 2 for mention in mentions(tail))
    return follows_a_facet or (len(pieces) > 1 and "=" not in label) or (len(pieces[0]) > 2 and bool(mentions(label)))
