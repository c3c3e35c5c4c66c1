"""In a scan a label may be garbled past knowing. Its figures must not then pass for a broader or another rate."""

import re

from extractor.model.codes import Component, Form, Group, Voltage
from extractor.parsers.facets import BUSINESS, Facets
from extractor.parsers.vocabulary import CONSUMER_WORDS
from extractor.russian.letters import fold

_CODED = (None, BUSINESS, *Group)
_LIKE_A_MARKUP_GROUP = re.compile(r"[км]вт|менее|\b(?:150|670|10)\b|приравн|^\W*(?:прочие потреб|сетевые орган)")


class LostLabels:
    """Tells from the labels of a table's other figures, and the captions of its annex, what a figure lacks."""

    def __init__(self, form: Form, labelled: list[Facets], captions: list[Facets], by_power: bool) -> None:
        self._form = form
        self._by_power = by_power
        self._by_period = any(facets.span or facets.year for facets in labelled)
        self._by_year = any(facets.year and not (facets.span and facets.span.start) for facets in labelled)
        self._by_group = any(facets.group for facets in labelled)
        self._voltages = {(facets.voltage, facets.component, facets.span, facets.year) for facets in labelled}
        self._captions = frozenset().union(*(facets.kinds for facets in captions)) if len(captions) > 1 else frozenset()

    def affect(self, own: Facets, caption: Facets) -> bool:
        facets = own.over(caption)
        return self._lost_group(facets) or self._lost_period(own, facets) or self._lost_place(own, facets)

    def _lost_group(self, facets: Facets) -> bool:
        if facets.group in _CODED:
            needs_one = self._form is Form.SALES_MARKUP and (self._by_group or "group" in self._captions)
            return (facets.group in (None, BUSINESS) and self._by_power) or (facets.group is None and needs_one)
        # A group without a code may be dirt, or a misread company, period or usual group.
        label = fold(facets.group or "")
        return (
            not CONSUMER_WORDS.search(label)
            or "_" in label  # Joined to a code, as in «grid_losses / …».
            or (self._by_power and _LIKE_A_MARKUP_GROUP.search(label) is not None)
        )

    def _lost_period(self, own: Facets, facets: Facets) -> bool:
        if facets.component is Component.SUBSIDY or (own.span and (own.span.start or own.span.end)):
            return False  # The subsidy may be set for the whole term.
        if self._by_year and not own.year:
            return True
        if self._form is Form.NETWORK and facets.group not in (None, BUSINESS):
            return False  # So may the tariffs for households.
        lacking = (self._captions - facets.kinds) & {"span", "year"}
        return bool(lacking) or (self._by_period and not (facets.span or facets.year))

    def _lost_place(self, own: Facets, facets: Facets) -> bool:
        """A voltage or a company. Dirt after «ВН» reads as «ВН-1», which in truth stands beside a «ВН»."""
        if own.voltage is Voltage.VN1:
            beside = {voltage for voltage, *rest in self._voltages if rest == [own.component, own.span, own.year]}
            return Voltage.VN not in beside and len(beside) > 1
        lacking = self._captions - facets.kinds
        if self._form is Form.INDIVIDUAL_NETWORK:
            return "counterparty" in lacking and not own.party
        return "voltage" in lacking and facets.group in (None, BUSINESS) and facets.component is not Component.SUBSIDY
