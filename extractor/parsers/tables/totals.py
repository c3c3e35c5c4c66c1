"""Old tables call the one-part tariff «Итого» or just «Тариф», and give it beside the two parts that add up to it."""

from collections import defaultdict
from dataclasses import replace
from decimal import Decimal

from extractor.model.codes import Component, Unit
from extractor.model.reading import Fit
from extractor.parsers.tables.entries import FigureRow, LabelledFigure
from extractor.parsers.tables.labels import facets_of
from extractor.parsers.vocabulary.facets import Facets, Heads
from extractor.russian.letters import fold
from extractor.russian.numbers import parse_figure

_PARTS = {Component.SET_S, Component.SET_P}
_NOT_OF_A_TARIFF = frozenset(("component", "unit"))


def with_totals_as_rates(rows: list[FigureRow], caption: Facets) -> list[FigureRow]:
    """A total that its parts do not add up to moves to a row of its own, where it stays unresolved."""
    named = {entry.facets.component for row in rows for entry in row.entries}
    if not named >= _PARTS:
        return rows
    totals = [(row, at) for row in rows for at, entry in enumerate(row.entries) if _is_total_of_parts(row, entry)]
    if not totals:
        return rows
    tariffs: dict[Facets, dict[object, LabelledFigure]] = defaultdict(dict)
    for row in rows:
        for entry in (entry for entry in row.entries if not _is_total_of_parts(row, entry)):
            tariffs[entry.facets.without(_NOT_OF_A_TARIFF)][entry.facets.component] = entry
    unsure = []
    for row, at in totals:
        entry = row.entries[at]
        labels = (
            label for label in (*row.walked.labels, *entry.column.labels) if label.facets.voltage is not Heads.TOTAL
        )
        facets = entry.facets.replace(component=Component.SET, voltage=facets_of(labels).voltage)
        tariff, unit = tariffs[facets.without(_NOT_OF_A_TARIFF)], facets.unit or caption.unit
        if not (tariff.keys() >= _PARTS and unit and unit.unit is Unit.ENERGY) or Component.SET in tariff:
            continue
        total = entry._replace(facets=facets)
        if _adds_up(total, [tariff[component] for component in _PARTS]):
            row.entries[at] = total
        elif total.value:
            unsure.append(replace(row, values=[total.value], entries=[total._replace(value=None)], fit=Fit.LOOSE))
    return rows + unsure


def _is_total_of_parts(row: FigureRow, entry: LabelledFigure) -> bool:
    """Not the «Всего» that stands among the voltages of one rate."""
    if entry.value is None or entry.value.blank or entry.column.facets.component:
        return False
    if entry.column.facets.voltage is Heads.TOTAL or _is_the_tariff_beside_its_parts(row, entry):
        return row.walked.facets.component is None
    return row.walked.own.voltage is Heads.TOTAL and row.walked.own.component is None


def _is_the_tariff_beside_its_parts(row: FigureRow, entry: LabelledFigure) -> bool:
    if row.walked.facets.component or not (
        entry.column.labels and fold(entry.column.labels[-1].text).startswith("тариф")
    ):
        return False
    return {other.column.facets.component for other in row.entries} - {None} == _PARTS


def _adds_up(total: LabelledFigure, parts: list[LabelledFigure]) -> bool:
    """To within the rounding of the total's last digit, or a kopeck where it has no fraction."""
    whole, *amounts = (_amount(entry) for entry in (total, *parts))
    if whole is None or None in amounts or any(part.facets.unit != total.facets.unit for part in parts):
        return False
    rounding = Decimal(1).scaleb(-(len(format(whole, "f").partition(".")[2]) or 2))
    return abs(whole - sum(filter(None, amounts))) <= rounding


def _amount(entry: LabelledFigure) -> Decimal | None:
    if entry.value is None:
        return None
    return Decimal(0) if entry.value.blank else parse_figure(entry.value.respelt or entry.value.text)
