"""The terms that stand in and beside a table of household prices."""

from collections.abc import Iterator
from decimal import Decimal
from functools import lru_cache

from extractor.model.codes import Zone
from extractor.model.dimensions import HOUSEHOLD, TIER, ZONE, ZONE_COUNT
from extractor.model.dimensions.zone import ZONES
from extractor.model.household_terms import Coefficient, Threshold, ZoneHours
from extractor.model.place import Place
from extractor.model.reading import Draft
from extractor.parsers.annexes.annex import Annex
from extractor.parsers.tables.classes import Classes
from extractor.parsers.tables.labels import Label
from extractor.parsers.tables.table import RateTable
from extractor.parsers.text.figures import figures_of
from extractor.parsers.text.rows import Row, evidence_at
from extractor.parsers.vocabulary.facets import Aside
from extractor.parsers.vocabulary.tiers import find_bounds
from extractor.parsers.vocabulary.zones import ZONE_WORDS, find_hours
from extractor.russian.letters import fold
from extractor.russian.numbers import ONE


def terms_in_labels(draft: Draft, place: Place, of_row: tuple[Label, ...], of_column: tuple[Label, ...]) -> None:
    """«Ночная зона (23:00 - 7:00)» gives the zone's hours, and «1 диапазон (до 3900 кВт·ч)» the range's end."""
    zones, zone, tier = place.get(ZONE_COUNT), place.get(ZONE), place.get(TIER)
    for label in (*of_row, *of_column):
        if zones and zone and label.facets.zone and (hours := _hours_in_label(label.text)):
            evidence = (evidence_at(label.cells[0].location, label.text),)
            _add_hours(draft, ZoneHours(zones=zones, zone=zone, hours=hours, evidence=evidence))
        if tier and label.facets.tier and (upper := _upper_bound_in_label(label.text)):
            threshold = Threshold(
                households=place.get(HOUSEHOLD) if label in of_row else None,
                tier=tier,
                valid_from=place.period.start,
                valid_to=place.period.end,
                kwh=upper,
                evidence=(evidence_at(label.cells[0].location, label.text),),
            )
            if threshold not in draft.schedule.thresholds:
                draft.schedule = draft.schedule.model_copy(
                    update={"thresholds": (*draft.schedule.thresholds, threshold)}
                )


@lru_cache(maxsize=64)
def _hours_in_label(text: str) -> tuple[int, ...]:
    return _hours(fold(text))


@lru_cache(maxsize=64)
def _upper_bound_in_label(text: str) -> Decimal | None:
    return next((bounds.value.upper for bounds in find_bounds(fold(text))), None)


def hours_in_notes(rows: list[Row], drafts: list[Draft], annex: Annex) -> None:
    """«Дневная зона - с 7.00 до 23.00, ночная - с 23.00 до 7.00»: each zone has the hours up to the next."""
    zoned = [draft for draft in drafts if any(reading.place.get(ZONE) is not None for reading in draft.readings)]
    for row in (row for row in rows if zoned and row.is_paragraph and not row.values):
        named = list(ZONE_WORDS.find(row.folded))
        ends = [*(mention.start for mention in named[1:]), len(row.folded)]
        said = {
            one.value: hours
            for one, end in zip(named, ends, strict=False)
            if (hours := _hours(row.folded[one.end : end]))
        }
        for draft in zoned if said else ():
            printed = {reading.place.get(ZONE_COUNT) for reading in draft.readings}
            for zones in (count for count in (2, 3) if count in printed and _can_be_of(count, set(said))):
                for zone, hours in said.items():
                    name = zone if zone in ZONES[zones] else Zone.DAY
                    _add_hours(draft, ZoneHours(zones=zones, zone=name, hours=hours, evidence=(row.evidence,)))
            for mention in find_hours(row.folded):
                annex.claims.use(row.cells, "hours of a zone", row.folded[mention.start : mention.end])


def _can_be_of(count: int, named: set[Zone]) -> bool:
    return named <= set(ZONES[count])


def _hours(folded: str) -> tuple[int, ...]:
    return tuple(sorted({hour for mention in find_hours(folded) for hour in mention.value}))


def _add_hours(draft: Draft, found: ZoneHours) -> None:
    known = draft.schedule.zone_hours
    if not any((one.zones, one.zone, one.hours) == (found.zones, found.zone, found.hours) for one in known):
        draft.schedule = draft.schedule.model_copy(update={"zone_hours": (*known, found)})


def coefficients_in(table: RateTable, classes: Classes, annex: Annex) -> Iterator[Coefficient]:
    for row in (row for row in table.rows if len(table.rates_in(row)) < len(row.entries)):
        for entry in (entry for entry in row.entries if table.aside(entry.facets) is Aside.COEFFICIENT):
            facets = entry.facets.over(table.caption)
            figure = (
                figures_of([entry.value], ONE, row.walked.number)[0] if entry.value and not entry.value.blank else None
            )
            period = annex.calendar.period(facets, row.walked.row.evidence)
            if figure and figure.value and figure.value <= 1 and period and facets.household:
                yield Coefficient(
                    households=classes.covered(facets.household, ()),
                    valid_from=period.start,
                    valid_to=period.end,
                    value=figure.value,
                    evidence=(figure.evidence,),
                )
