"""A row's labels with their facets, and whether the row is a table's header."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from extractor.model.dimensions import DIMENSIONS
from extractor.model.dimensions.group import KNOWN_GROUPS
from extractor.parsers.text.rows import Row, agreed_text
from extractor.parsers.vocabulary import classify, plain_label
from extractor.parsers.vocabulary.facets import ILLEGIBLE_PERIOD, NO_FACETS, Facets
from extractor.parsers.vocabulary.groups import names_no_group
from extractor.parsers.vocabulary.qualifiers import qualifier_in
from extractor.patterns import regex
from extractor.readers.document import Cell
from extractor.russian.letters import fold
from extractor.russian.periods import UNREADABLE_HALF, Span

_ROW_NUMBER = r"(?:№|n|н|nо|nе|nº)\W{0,2}(?:п\W{0,2}п\b|$)|п/п"
# «Наименование», «Ед. изм.» or «Показатель». Not «Показатели для целей расчета», which is a title.
_WHAT = (
    r"наименовани|показател[ьи]\b(?! для)|единиц|ед\. ?изм|примечание$|основание\b|утверждающ\w+ документ"
    r"|(?:услуга|территория)(?:$|, (?:услуга|территория)$)|вид тарифа$"
)
# «Тарифные группы потребителей». Not «Группа потребителей «население»», which names one.
_WHO = r"тарифн\w+ групп\w+ потреб|(?:групп|категори)\w+ потребителей(?:\W*$| с разбивкой)"
_WHEN = r"годы?$|период\w?(?: \w+){0,2}$|полугодие$"
_WHICH_COMPANY = (
    r"плательщик|получател|исполнител(?!\w+ коммунальн)|заказчик|сетевая организация,? (?:оказыв|оплачив)"
    r"|сетев\w+ организаци\w(?:\W*$|\W+(?:плат|получ|период))|гарантирующий поставщик(?:$| сбыт| период)"
    r"|(?:организаци|компани)[яи]$"
)
# «№ п/п», «Показатель», «Единица измерения». Not «?», which stands for a date that two engines read differently.
_COLUMN_NAME = regex(rf"(?!\?)\W{{0,2}}(?:{_ROW_NUMBER}|{_WHAT}|{_WHO}|{_WHEN}|{_WHICH_COMPANY})")
_COLUMN_KINDS = ("span", "component", "year", "party", "unit", *(dimension.name for dimension in DIMENSIONS))
NEUTRAL_KINDS = frozenset(("unit", "vat"))
"""They say how a figure is printed, and not which rate it is."""
_KINDS_WITHOUT_A_GROUP_LABEL = frozenset(
    ("component", "voltage", "group", "span", "year", "party", "counterparty", "aside")
)


class Label(NamedTuple):
    text: str
    start: int
    end: int
    facets: Facets
    cells: tuple[Cell, ...] = ()
    names_column: bool = False
    """«Показатель», «Единица измерения»: says what the column holds, not what a figure means."""
    continued: str = ""
    """The lines below it that go on describing its consumers."""

    @property
    def free_text(self) -> str | None:
        """Its text, if that could name a consumer group without a code."""
        is_free = not self.names_column and self.facets.kinds.isdisjoint(_KINDS_WITHOUT_A_GROUP_LABEL)
        is_free = is_free and not _names_no_group(self.text)
        return self.text if is_free and not (self.facets.unit and len(self.text) < 25) else None

    @property
    def note(self) -> str | None:
        """Its text, if that says nothing that a form knows. It may still tell two rates apart."""
        return self.free_text if self.facets.kinds <= NEUTRAL_KINDS else None

    @property
    def is_remark(self) -> bool:
        """Whether all that it says is in words that no form knows."""
        return (
            not self.names_column and self.facets.kinds <= NEUTRAL_KINDS and bool(self.note or qualifier_in(self.text))
        )


@lru_cache(maxsize=1024)
def _names_no_group(text: str) -> bool:
    return names_no_group(fold(text))


def facets_of(labels: Iterable[Label]) -> Facets:
    """What these labels say together, given from the outermost in."""
    facets = NO_FACETS
    for label in labels:
        facets = label.facets.over(facets)
    return facets


def labels_of(row: Row) -> list[Label]:
    in_header = not row.values and (len(row.labels) > 1 or row.number is None)
    labels = [_label(plain_label(cell.text), cell.column, cell.colspan, cell, in_header) for cell in row.labels]
    return _with_lost_numeral(labels) if row.is_scanned_grid else labels


def _with_lost_numeral(labels: list[Label]) -> list[Label]:
    """Beside an odd number of half-years, a bare «полугодие» is one more, and no column's name."""
    if sum(bool(label.facets.span and label.facets.span.half) for label in labels) % 2 == 0:
        return labels
    half = Facets(span=Span(half=UNREADABLE_HALF))
    return [
        label._replace(facets=half, names_column=False) if fold(label.text) == "полугодие" else label
        for label in labels
    ]


def _label(text: str, column: int, width: int, cell: Cell, heads_a_column: bool = True) -> Label:
    facets = classify(text, cell.rivals is not None)
    if (facets.span or facets.year) and agreed_text(cell) != cell.text:
        facets = facets.replace(span=ILLEGIBLE_PERIOD, year=None)
    if heads_a_column and names_column(text) and not (column > 1 and facets.group in KNOWN_GROUPS):
        facets = Facets(unit=facets.unit, year=facets.year, aside=facets.aside, vat=facets.vat)
        return Label(text, column, column + width, facets, (cell,), names_column=True)
    return Label(text, column, column + width, facets, (cell,))


@lru_cache(maxsize=256)
def names_column(text: str) -> bool:
    """«Тарифная группа потребителей «население»» starts like a column's name, but names a group."""
    folded = fold(text[:80])
    if _COLUMN_NAME.match(folded) is None or re.match(r"\w+: .{0,30}[«\"]", folded):  # «Плательщик: АО «…»»
        return False
    return not (re.match(r"\W*(?:тарифн|групп)", folded) and classify(text).group in KNOWN_GROUPS)


def opens_a_table(row: Row) -> bool:
    """Whether the row names columns, as the top row of a header does."""
    return (
        not row.values
        and not (row.number and len(row.labels) == 1)
        and any(names_column(plain_label(cell.text[:100])) for cell in row.labels[:3])
    )


def repeats_a_kind(labels: list[Label]) -> bool:
    """Two labels of one kind side by side head columns."""
    counts = Counter(kind for label in labels for kind in label.facets.kinds)
    return any(counts[kind] > 1 for kind in _COLUMN_KINDS)
