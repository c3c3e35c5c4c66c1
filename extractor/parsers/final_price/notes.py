"""Figures that a note states in a sentence, such as the retailer's own cost for each half-year."""

import re
from collections import Counter
from collections.abc import Iterator

from extractor.model.codes import Component, Unit, Variable
from extractor.model.components import categories_of, unit_of
from extractor.model.place import Place
from extractor.model.reading import Draft, FigureRun, Fit, Reading
from extractor.parsers.annexes.calendar import Calendar
from extractor.parsers.text.figures import figures_of
from extractor.parsers.text.prose import PriceInProse, prices_in_prose
from extractor.parsers.text.rows import Row
from extractor.parsers.vocabulary import classify
from extractor.patterns import regex
from extractor.russian.numbers import ONE

_SUBJECTS = {
    r"расход\w+ на реализацию|\(сбыт\)": Component.SN_ESO,
    r"средневзвешенн\w+ стоимост": Component.S_REK,
    r"содержани\w+ объектов электросетевого": Component.T_SOD_ENES,
}
_NO_CAPACITY_COST = regex(r"\(сбыт\)[^;]{0,80}стоимости мощности[^;]{0,60}(?:отсутствует|не (?:устан|примен|учит))")


def read_figures_in_notes(rows: list[Row], draft: Draft, calendar: Calendar) -> None:
    if any("(сбыт)" in row.folded and _NO_CAPACITY_COST.search(row.folded) for row in rows):
        draft.absent_terms.add(Variable.SN_ESO_M)
    prices = list(prices_in_prose(rows))
    in_sentence = Counter(price.sentence for price in prices)
    for price in prices:
        figure = figures_of([price.value], price.unit.scale or ONE, None)[0]
        places = list(_places(price, draft, calendar, alone=in_sentence[price.sentence] == 1))
        draft.readings += (Reading(place, figure) for place in places)
        if not places:
            draft.runs.append(FigureRun((figure,), (), Fit.LOOSE))


def _places(price: PriceInProse, draft: Draft, calendar: Calendar, alone: bool) -> Iterator[Place]:
    subjects = [(match.start(), one) for words, one in _SUBJECTS.items() for match in re.finditer(words, price.before)]
    if not subjects:
        return
    start, component = max(subjects)
    unit = price.unit.unit or (Unit.CAPACITY if "стоимости мощности" in price.before[start:] else unit_of(component))
    if unit is not unit_of(component) or re.search(r"\d0 ?[км]вт|не более|не превыша", price.before[start:]):
        return
    # The periods stand before their figures, or all after them: the sentence's first figure tells which.
    leads = classify(price.lead_of_first).span is not None
    facets = classify(price.lead if leads else price.tail)
    period = calendar.period(facets, price.row.evidence) if facets.span else None
    periods = [period] if period else sorted(draft.periods) if alone and not facets.span else []
    for one in periods:
        yield Place.of(component, one, categories_of(component, draft.categories))
