"""Rates that a clause sets in a sentence: «Установить … надбавку для населения в размере 0,41230 руб./кВт·ч».

The words before each figure are its labels, so the sentence is read as a table of one column.
"""

from collections.abc import Iterator
from typing import NamedTuple

from extractor.model.codes import Component
from extractor.model.forms.rules import FormRules
from extractor.parsers.tables.entries import FigureRow, LabelledFigure
from extractor.parsers.tables.header import ValueColumn
from extractor.parsers.tables.labels import Label, facets_of
from extractor.parsers.tables.outline import Outline
from extractor.parsers.tables.table import RateTable
from extractor.parsers.tables.walk import WalkedRow
from extractor.parsers.text.prose import MAY_HOLD_A_PRICE, PRICE_IN_WORDS, value_in_prose
from extractor.parsers.text.rows import Row
from extractor.parsers.vocabulary import caption_facets, classify, plain_label
from extractor.parsers.vocabulary.facets import NO_FACETS
from extractor.patterns import regex
from extractor.readers.document import Cell
from extractor.russian.letters import fold
from extractor.russian.numbers import parse_figure
from extractor.russian.units import PrintedUnit, find_units

# A clause that sets something: «2. Установить» or «Правление решило утвердить». Not «восстановить».
_SETS = regex(r"(?P<number>\d[\d.]{0,5} ?)?.{0,160}?\b(?:установить|утвердить)\b")
_NEW_CLAUSE = regex(r"\d{1,2}\. ?[а-я]")
# What opens an item of a clause: «1.2. », «1) », «а) » or «- ». Not «2. », which opens a new clause.
_ITEM_MARK = regex(r"(?:\d{1,2}(?:\.\d{1,2})+\.?|\d{1,2}\)|[а-я]\)|[-•]) ")
_END_OF_ITEM = regex(r"[;\n]|, | и (?=[^\s]|$)|\.$")
# The roubles that stand before the kopecks: «4 руб. » or «1 204 рубля ». Not «4 руб. за».
_WHOLE_ROUBLES = regex(r"(\d{1,3}(?: ?\d{3})*) ?р(?:уб[а-я]{0,3})?\.? ?$")
# «… для населения.». Not the dot of «4,18 руб.» or «2025 г.».
_FULL_STOP = regex(r"(?<!руб)(?<!коп)(?<!\bг)\.$")
_MOST_LINES = 60


class _PriceInWords(NamedTuple):
    start: int
    printed: str
    respelt: str | None
    """«4.5» for «4 руб. 50 коп.»."""
    unit: PrintedUnit
    end: int
    """Where its unit ends."""


class RateSentence(NamedTuple):
    printed: list[Row]
    title: Label
    """The words that all its rates share."""
    rows: list[FigureRow]

    def as_table(self, form: FormRules) -> RateTable:
        """A tariff that is set as one figure is the one-part tariff."""
        caption = self.title.facets
        names_none = not caption.component and not any(row.walked.facets.component for row in self.rows)
        caption = (
            caption.replace(component=Component.SET) if names_none and Component.SET in form.components else caption
        )
        return RateTable(form, caption, (self.title,), self.rows, [row.folded for row in self.printed])


def sentences_in(rows: list[Row]) -> Iterator[RateSentence]:
    if not any(MAY_HOLD_A_PRICE.search(row.folded) for row in rows if row.is_paragraph):
        return
    for index, row in enumerate(rows):
        if row.is_paragraph and _SETS.match(row.folded) and (sentence := _read(_clause_from(rows, index))):
            yield sentence


def _clause_from(rows: list[Row], start: int) -> list[Row]:
    """Its lines and its items, up to the full stop that ends it."""
    clause = [rows[start]]
    for row in rows[start + 1 : start + _MOST_LINES]:
        has_ended = _FULL_STOP.search(clause[-1].folded) and not _ITEM_MARK.match(row.folded)
        if has_ended or not row.is_paragraph or _NEW_CLAUSE.match(row.folded) or _SETS.match(row.folded):
            break
        clause.append(row)
    return clause


def _read(printed: list[Row]) -> RateSentence | None:
    text = ""
    owners: list[Row] = []
    for row in printed:
        mark = _ITEM_MARK.match(row.folded)
        words = ("\n" if mark or text.endswith((":", ";")) else " ") + row.text[mark.end() if mark else 0 :]
        text, owners = text + words, owners + [row] * len(words)
    folded = fold(text)
    prices = list(_prices(folded))
    if not prices:
        return None
    position = _end_of_opening(folded, prices[0].start)
    opening = plain_label(text[:position])
    title = Label(opening, 0, 0, caption_facets(opening), _cells(owners[:position]))
    outline, rows = Outline(), []
    for index, (start, figure, respelt, unit, unit_end) in enumerate(prices):
        limit = prices[index + 1].start if index + 1 < len(prices) else len(text)
        stop = _END_OF_ITEM.search(text, unit_end, limit) if limit < len(text) else None
        end = stop.start() if stop else unit_end if limit < len(text) else limit
        *sections, lead = text[position:start].split(":")
        cells, row = _cells(owners[position:end]), owners[start]
        for section in sections:
            outline.push(_label(section, cells), None, in_row=False, by_column=False)
        own = _label(f"{lead} {text[unit_end:end]}", cells)
        outline.push(own._replace(facets=own.facets.replace(unit=unit)), None, in_row=True, by_column=True)
        labels, value = outline.use(None), value_in_prose(row, figure)._replace(respelt=respelt)
        walked = WalkedRow(row, None, own.facets, facets := facets_of(labels), labels=labels)
        rows.append(FigureRow(walked, [value], [LabelledFigure(value, facets, ValueColumn(NO_FACETS))], None))
        position = end
    return RateSentence(printed, title, rows)


def _prices(folded: str) -> Iterator[_PriceInWords]:
    for match in PRICE_IN_WORDS.finditer(folded):
        unit, named = next(find_units(folded[match.end() : match.end() + 40]), (None, None))
        if not (unit and named and unit.scale) or named.start():
            continue
        start, end = match.start(), match.end() + named.end()
        roubles = _WHOLE_ROUBLES.search(folded, max(0, start - 30), start) if named[0].startswith("коп") else None
        if roubles and (kopecks := parse_figure(match[1].removeprefix("0") or "0")) is not None:
            in_roubles = int(roubles[1].replace(" ", "")) + kopecks / 100
            printed = folded[roubles.start() : match.end(1)]
            yield _PriceInWords(roubles.start(), printed, f"{in_roubles:f}", unit._replace(scale=unit.scale * 100), end)
        else:
            yield _PriceInWords(start, match[1], None, unit, end)


def _end_of_opening(folded: str, first_figure: int) -> int:
    """At the first colon. Without one, the opening has all before the first figure."""
    colon = folded.find(":", 0, first_figure)
    return colon + 1 if colon >= 0 else first_figure


def _label(words: str, cells: tuple[Cell, ...]) -> Label:
    text = plain_label(words).strip(" ,;.-–—")
    return Label(text, 0, 1, classify(text), cells)


def _cells(owners: list[Row]) -> tuple[Cell, ...]:
    return tuple({id(row): row.cells[0] for row in owners}.values())
