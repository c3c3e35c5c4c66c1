"""How many zones of the day a tariff has, where its label does not say, and what each zone is then called."""

from collections import defaultdict

from extractor.model.codes import Zone
from extractor.model.dimensions.zone import ZONES
from extractor.parsers.tables.entries import FigureRow
from extractor.parsers.tables.labels import Label
from extractor.parsers.vocabulary.facets import Facets

_OF_THREE = {Zone.PEAK, Zone.HALF_PEAK}
_NOT_OF_A_TARIFF = frozenset(("zone", "unit", "group"))

_Entry = tuple[FigureRow, int]
"""A row, and the index of one of its figures."""


def count_zones(rows: list[FigureRow], caption: Facets) -> None:
    """Give each figure of a zone its number of zones. Of two zones, the one that is not night is `day`."""
    zoned = [(row, index) for row in rows for index, entry in enumerate(row.entries) if entry.facets.zone]
    are_counted = caption.zones or all(row.entries[index].facets.zones for row, index in zoned)
    for run in [zoned] if are_counted else _tariffs(zoned):
        named = {row.entries[index].facets.zone for row, index in run}
        implied = 3 if Zone.HALF_PEAK in named else 2 if Zone.DAY in named or len(named) > 1 else None
        for row, index in run:
            facets = row.entries[index].facets
            count = facets.zones or caption.zones or implied
            zone = Zone.DAY if count == 2 and facets.zone is not Zone.NIGHT else facets.zone
            if count != facets.zones or zone is not facets.zone:
                row.entries[index] = row.entries[index]._replace(facets=facets.replace(zones=count, zone=zone))


def _tariffs(zoned: list[_Entry]) -> list[list[_Entry]]:
    """The figures that are the zones of one tariff. A zone that comes again starts the next."""
    tariffs: dict[object, list[list[_Entry]]] = defaultdict(lambda: [[]])
    for row, index in zoned:
        entry = row.entries[index]
        runs = tariffs[entry.facets.without(_NOT_OF_A_TARIFF), *_remarks(row.walked.labels + entry.column.labels)]
        seen = {one.entries[at].facets.zone for one, at in runs[-1]} | {entry.facets.zone}
        if len(seen) == len(runs[-1]) or (Zone.DAY in seen and seen & _OF_THREE):
            runs.append([])
        runs[-1].append((row, index))
    return [run for runs in tariffs.values() for run in runs]


def _remarks(labels: tuple[Label, ...]) -> list[str]:
    return [label.text for label in labels if label.is_remark]


def has_sure_zone(facets: Facets) -> bool:
    """Whether the figure is for the whole day, or for one of its tariff's zones."""
    return facets.zone in ZONES[facets.zones] if facets.zones else facets.zone is None
