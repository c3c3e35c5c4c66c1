"""Checks that need more than one act: two values for one place, and a jump by a power of ten."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from itertools import islice

from extractor.history.lineage import DAY
from extractor.history.names import parties_key, suppliers_key
from extractor.history.spans import Span
from extractor.model.codes import Component, Form, Severity
from extractor.model.finding import Finding
from extractor.model.form import NETWORK_COMPONENTS
from extractor.model.period import Period

_TENFOLD = 8
"""A lost comma on top of a usual yearly rise is a little less than ten times."""
_SAME_FOR_ALL_SUPPLIERS = (*NETWORK_COMPONENTS, Component.SUBSIDY, Component.T_SOD_ENES)
_MOST_NAMED = 3

# For some days, each value with the spans that give it.
_Values = dict[Period, dict[Decimal, list[Span]]]


def crosscheck(asked: Iterable[Span], among: Iterable[Span]) -> None:
    """Add to the `asked` spans what the others say against them."""
    places: dict[tuple[object, ...], _Values] = {}
    for span in among:
        for place in _places(span):
            places.setdefault(place, {}).setdefault(span.days, {}).setdefault(_value(span), []).append(span)
    for span in asked:
        for values in (places[place].items() for place in _places(span)):
            meanwhile = [other for days, other in values if days.overlaps(span.days)]
            before = [other for days, other in values if days.end < span.days.start == days.end + DAY]
            span.findings += [*_conflicts(span, meanwhile), *_jumps(span, before)]


def _value(span: Span) -> Decimal:
    return span.rate.value or Decimal(0)


def _places(span: Span) -> Iterator[tuple[object, ...]]:
    """A region has one network rate, whichever supplier's annex repeats it."""
    head, rate = span.sheet.head, span.rate
    if rate.value is None or span.lineage.act.heading.region is None:
        return
    place = (
        span.lineage.act.heading.region,
        rate.component,
        rate.voltage,
        rate.consumer_group,
        bool(head.vat_included),
    )
    if head.form is Form.INDIVIDUAL_NETWORK:
        yield *place, parties_key(head)
    elif rate.component in _SAME_FOR_ALL_SUPPLIERS:
        yield place
    else:
        for supplier in sorted(suppliers_key(head)) or [""]:
            yield *place, supplier, head.contract, head.grid, rate.price_categories


def _others(span: Span, groups: list[dict[Decimal, list[Span]]]) -> Iterator[Span]:
    """A few spans for each other value: enough to find another act, and linear however many agree."""
    for group in groups:
        for value, spans in islice(group.items(), 2 * _MOST_NAMED):
            if value != span.rate.value:
                yield from spans[: 2 * _MOST_NAMED]


def _conflicts(span: Span, meanwhile: list[dict[Decimal, list[Span]]]) -> Iterator[Finding]:
    rivals = (other for other in _others(span, meanwhile) if other.lineage is not span.lineage)
    if said := list(dict.fromkeys(map(_says, rivals)))[:_MOST_NAMED]:
        message = (
            f"Acts disagree on {span.rate.place}: {'; '.join(sorted([_says(span), *said]))}. Neither repeals the other."
        )
        yield Finding(code="acts-disagree", severity=Severity.WARNING, message=message)


def _jumps(span: Span, before: list[dict[Decimal, list[Span]]]) -> Iterator[Finding]:
    for other in _others(span, before):
        low, high = sorted((abs(_value(span)), abs(_value(other))))
        if low and high >= low * _TENFOLD and other.entry.origin.act != span.entry.origin.act:
            both = f"{_says(other)}, then {_says(span)}"
            message = f"{span.rate.place} jumps {high / low:.0f}-fold on {span.days.start}: {both}."
            yield Finding(code="value-jump", severity=Severity.WARNING, annex=span.sheet.head.annex, message=message)
            return


def _says(span: Span) -> str:
    return f"{span.entry.origin.act} gives {span.rate.value}"
