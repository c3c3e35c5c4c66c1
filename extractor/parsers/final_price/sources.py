"""For `tariffs explain`: which labels gave the figures of a final-price table their facets."""

from extractor.model.place import Place
from extractor.model.reading import Draft
from extractor.parsers.final_price.positions import Step
from extractor.parsers.ledger.claims import Claims, FacetSource
from extractor.parsers.ledger.postings import location_of
from extractor.parsers.tables.header import ValueColumn
from extractor.readers.document import Cell

_FACETS = {"span": "period", "year": "year", "voltage": "voltage", "unit": "unit"}


def trace_final_price(claims: Claims, steps: list[Step], draft: Draft) -> None:
    """A figure that only the form's order placed has no labels to show."""
    places = {(location_of(one.figure.evidence), one.figure.evidence.text): one.place for one in draft.readings}
    heading: Cell | None = None
    group: Cell | None = None
    named_groups: tuple[str, ...] = ()
    for step in steps:
        own = next(iter(step.walked.row.labels), None)
        heading = own if step.is_heading else heading
        group, named_groups = (group if step.groups == named_groups else own), step.groups
        for value in step.walked.row.values:
            if place := places.get((value.cell.location, value.text)):
                cells = {"price_categories": heading, "consumer_group": place.group and group, "component": own}
                sources = {facet: FacetSource(one.text, one.location) for facet, one in cells.items() if one}
                claims.trace(value.cell, value.text, sources | _by_header(step, place))


def _by_header(step: Step, place: Place) -> dict[str, FacetSource]:
    column = next((column for column in step.walked.columns if _heads(column, place)), None)
    return {
        facet: FacetSource(label.text, label.cells[0].location)
        for label in (*step.walked.labels, *(column.labels if column else ()))
        for kind, facet in _FACETS.items()
        if kind in label.facets.kinds and label.cells and (kind != "voltage" or place.voltage)
    }


def _heads(column: ValueColumn, place: Place) -> bool:
    span, start = column.facets.span, place.period.start
    is_its_period = not span or span.half == (1 + start.month // 7) or (span.start and span.start.exact == start)
    return bool(is_its_period) and (place.voltage is None or column.facets.voltage in (None, place.voltage))
