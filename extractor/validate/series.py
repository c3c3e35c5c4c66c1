"""The rates that one consumer meets one after another."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from itertools import pairwise, product
from operator import attrgetter

from extractor.model.codes import Component
from extractor.model.place import Coordinates, Place, coordinates_of
from extractor.model.rate import Rate

_days = attrgetter("valid_from", "valid_to")


def neighbours(rates: Iterable[Rate]) -> Iterator[tuple[Rate, Rate]]:
    """Each rate with the next in time. A rate for several codes, such as two classes, is in the series of each."""
    alike: dict[tuple[Component, Coordinates, tuple[int, ...]], list[Rate]] = defaultdict(list)
    for rate in rates:
        alike[rate.component, coordinates_of(rate), rate.price_categories].append(rate)
    series: dict[object, list[Rate]] = defaultdict(list)
    for (component, coordinates, categories), own in alike.items():
        for single in product(*[value if isinstance(value, tuple) else (value,) for value in coordinates]):
            series[component, single, categories] += own
    for own in series.values():
        yield from pairwise(sorted(own, key=_days))


def are_apart(places: Collection[Place]) -> bool:
    """A quick proof that no consumer meets two of these on one day: no periods overlap, and no lists of codes."""
    periods = sorted({place.period for place in places})
    values = set().union(*[place.coordinates for place in places])
    codes = [code for value in values if isinstance(value, tuple) for code in value]
    return len(codes) == len(set(codes)) and all(one.end < following.start for one, following in pairwise(periods))
