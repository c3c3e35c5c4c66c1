"""A table's header rows to the meaning of each value column."""

from collections import Counter
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from extractor.model.codes import Voltage
from extractor.model.dimensions.voltage import VOLTAGES
from extractor.parsers.tables.labels import NEUTRAL_KINDS, Label, facets_of
from extractor.parsers.vocabulary import group_label
from extractor.parsers.vocabulary.facets import ILLEGIBLE_PERIOD, Aside, Facets, Heads
from extractor.russian.periods import UNREADABLE_HALF, Span

HeaderLabels = list[Label]
"""The labels of one header row that stand above the value columns."""
_TALLEST = 12


class ValueColumn(NamedTuple):
    """One value column."""

    facets: Facets
    in_grid: range = range(0)
    """Its grid columns; empty where the header is not printed."""
    labels: tuple[Label, ...] = ()
    """Those above it, from the top down."""

    @property
    def remarks(self) -> tuple[str, ...]:
        return tuple(label.text for label in self.labels if label.is_remark)


def columns_of_the_form(
    voltages: Sequence[Voltage | Heads | None], by_half_year: bool = True
) -> tuple[ValueColumn, ...]:
    """The columns that the federal forms have, for a row that is printed without its header."""
    spans = [Span(half=1), Span(half=2)] if by_half_year else [None]
    return tuple(ValueColumn(Facets(voltage=voltage, span=span)) for span in spans for voltage in voltages)


class Header:
    """The header rows in force. A later row of the same kind, such as the next year's periods, replaces an earlier."""

    def __init__(self, includes_vat: bool = False) -> None:
        self._includes_vat = includes_vat
        self._bands: list[HeaderLabels] = []
        self._used = 0
        self._is_scanned = False
        self._columns: list[ValueColumn] | None = []

    def add(self, band: HeaderLabels, is_scanned: bool) -> None:
        self._is_scanned = is_scanned
        band = read_band(band, self._includes_vat)
        old = [other for other in self._bands[: self._used] if not _same_role(other, band)]
        self._bands, self._used = [*old, *self._bands[self._used :][-_TALLEST:], band], len(old)
        self._columns = None

    def clear(self) -> None:
        self._bands, self._used, self._columns = [], 0, None

    def drop_single(self, kinds: frozenset[str]) -> None:
        """A section row takes over from a lone label above the columns."""
        kept = [band for band in self._bands if len(band) > 1 or not _kinds(band) & kinds]
        if len(kept) < len(self._bands):
            self._bands, self._used, self._columns = kept, len(kept), None

    @property
    def is_being_read(self) -> bool:
        return self._used < len(self._bands)

    @property
    def width(self) -> int:
        return max((band[-1].end for band in self._bands), default=0)

    def columns(self) -> list[ValueColumn]:
        """Empty where there is no header."""
        self._used = len(self._bands)
        if self._columns is None:
            self._columns = _columns_under(self._bands)
            if self._is_scanned:
                self._columns = _with_twins_unplaced(self._columns)
        return self._columns


def read_band(band: HeaderLabels, includes_vat: bool = False) -> HeaderLabels:
    """The labels as their neighbours in the row explain them."""
    return _with_readable_halves(_with_readable_voltages(_with_unknown_labels(_with_one_vat(band, includes_vat))))


def _kinds(band: HeaderLabels) -> frozenset[str]:
    return frozenset().union(*(label.facets.kinds for label in band))


def _same_role(old: HeaderLabels, new: HeaderLabels) -> bool:
    roles = [_kinds(band) - NEUTRAL_KINDS or _kinds(band) for band in (old, new)]
    roles = [kinds - {"year"} if "span" in kinds else kinds for kinds in roles]
    return bool(roles[0] & roles[1]) or not roles[0]


def _with_twins_unplaced(columns: list[ValueColumn]) -> list[ValueColumn]:
    """Columns that mean the same have lost the label that parts them. In a scan no conflict need show it."""
    counts = Counter(column.facets for column in columns if column.facets.kinds - NEUTRAL_KINDS)
    return [
        column._replace(facets=column.facets.replace(span=ILLEGIBLE_PERIOD))
        if counts[column.facets] > 1 and not column.remarks
        else column
        for column in columns
    ]


def _columns_under(bands: list[HeaderLabels]) -> list[ValueColumn]:
    width = max((band[-1].end for band in bands), default=0)
    above: list[list[Label]] = [[] for _ in range(width)]
    for label in (label for band in bands for label in band):
        for index in range(label.start, label.end):
            above[index].append(label)
    columns = []
    for labels, run in groupby(range(width), key=above.__getitem__):
        indexes = list(run)
        if labels and not labels[-1].names_column:
            columns.append(ValueColumn(facets_of(labels), range(indexes[0], indexes[-1] + 1), tuple(labels)))
    return columns


def _with_one_vat(band: HeaderLabels, included: bool) -> HeaderLabels:
    """Of a column with VAT and one without, the form's usual one is the rate."""
    if not {label.facets.vat for label in band} >= {True, False} or any(label.facets.group for label in band):
        return band
    return [
        label._replace(facets=label.facets.replace(aside=Aside.OTHER_VAT))
        if label.facets.vat is (not included)
        else label
        for label in band
    ]


def _with_unknown_labels(band: HeaderLabels) -> HeaderLabels:
    """Among groups, a label that no form knows is a group too; among periods, a period that cannot be read."""
    if "span" in _kinds(band) and "group" not in _kinds(band):
        return [label._replace(facets=Facets(span=ILLEGIBLE_PERIOD)) if label.note else label for label in band]
    if "group" not in _kinds(band):
        return band
    return [
        label._replace(facets=label.facets.replace(group=group_label(label.text))) if label.note else label
        for label in band
    ]


def _with_readable_voltages(band: HeaderLabels) -> HeaderLabels:
    """Scanners confuse I, II and 1, so the form's order decides: ВН, СН-I, СН-II, НН."""
    voltages = [label.facets.voltage for label in band]
    medium = (Voltage.SN1, Voltage.SN2, Heads.MEDIUM_VOLTAGE)
    for start in range(len(band) - 3):
        four = voltages[start : start + 4]
        fits = [four[0] is Voltage.VN, four[1] in medium, four[2] in medium, four[3] is Voltage.NN]
        unread = [voltage is None and len(label.text) < 7 for voltage, label in zip(four, band[start:], strict=False)]
        swapped = four[1:3] == [Voltage.SN2, Voltage.SN1]
        if sum(fits) >= 2 and not swapped and all(fit or blank for fit, blank in zip(fits, unread, strict=True)):
            voltages[start : start + 4] = VOLTAGES
            if start and voltages[start - 1] is Voltage.VN:
                voltages[start - 1] = Voltage.VN1
    return [
        label._replace(facets=label.facets.replace(voltage=voltage))
        for label, voltage in zip(band, voltages, strict=True)
    ]


def _with_readable_halves(band: HeaderLabels) -> HeaderLabels:
    """Half-years side by side alternate, whatever a scanner made of their numerals."""
    spans = [label.facets.span for label in band]
    if None in spans or len(band) % 2 or any(label.facets.kinds - {"span", "year", "vat"} for label in band):
        return band
    halves = [span.half if span else None for span in spans]
    if None in halves:
        # A numeral out of turn beside an illegible period may be misread too, and no conflict would show it.
        return [
            label._replace(facets=Facets(span=ILLEGIBLE_PERIOD))
            if half == 2 - index % 2 and spans[index ^ 1] == ILLEGIBLE_PERIOD
            else label
            for index, (label, half) in enumerate(zip(band, halves, strict=True))
        ]
    alike = len(set(halves)) == 1 and len({label.facets.year for label in band}) == 1
    if not alike and UNREADABLE_HALF not in halves:
        return band
    return [
        label._replace(facets=label.facets.replace(span=Span(half=index % 2 + 1))) for index, label in enumerate(band)
    ]
