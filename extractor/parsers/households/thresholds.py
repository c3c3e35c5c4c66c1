"""The annex that says where the ranges of monthly volume end (диапазоны объемов потребления)."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from extractor.model.codes import Form, Severity
from extractor.model.dimensions.household import DWELLINGS, Households
from extractor.model.dimensions.tier import RANGES, Tier
from extractor.model.evidence import Evidence
from extractor.model.finding import Finding, listing
from extractor.model.forms import FORMS
from extractor.model.household_terms import Threshold
from extractor.model.period import Period
from extractor.model.reading import Draft
from extractor.model.record import Schedule
from extractor.parsers.annexes.annex import Annex
from extractor.parsers.grids.recover import recover_grids
from extractor.parsers.households.seasons import SEASON_WORDS, Season, months_of, season_in
from extractor.parsers.tables.accounting import claim_table
from extractor.parsers.tables.classes import Classes
from extractor.parsers.tables.entries import FigureRow, LabelledFigure, figure_rows
from extractor.parsers.tables.header import Header
from extractor.parsers.tables.labels import Label, facets_of
from extractor.parsers.tables.parts import Part
from extractor.parsers.tables.qualifying import Qualifiers
from extractor.parsers.tables.table import RateTable
from extractor.parsers.tables.unsupported import has_prices
from extractor.parsers.tables.walk import Walk
from extractor.parsers.text.prose import is_read_twice
from extractor.parsers.text.rows import Row, evidence_at
from extractor.parsers.text.values import Value
from extractor.parsers.vocabulary.facets import Facets
from extractor.parsers.vocabulary.tiers import Bounds, find_bounds
from extractor.patterns import regex
from extractor.readers.document import Cell
from extractor.russian.letters import fold
from extractor.russian.numbers import parse_figure

_TITLE = regex(r"диапазон\w* (?:объем|потреблени)|пороговы\w+ значени")
# A cell that opens so is a bound even where it cannot be read, as «до 3,9 тыс. кВт·ч».
_LIKE_A_BOUND = regex(r"(?:до|от|свыше|(?:не )?более|[<>≤≥]) ?\d+(?!\d|\.\d\d\.| [а-я]+я\b)")
_RULES = replace(
    FORMS[Form.HOUSEHOLD], words=f"диапазоны объемов потребления квт пороговые значения включительно {SEASON_WORDS}"
)


class _Whom(NamedTuple):
    """What the ranges of one row apply to."""

    households: Households | None
    season: Season | None
    qualifier: str | None
    period: Period


def holds_thresholds(part: Part) -> bool:
    """Its title or header names the ranges, and nothing in it is a price."""
    top = " ".join(row.folded[:400] for row in (*part.caption, *part.rows[:4]))
    if "диапазон" not in top and "порогов" not in top:
        return False
    if has_prices(part) or not _TITLE.search(top):
        return False
    has_plain_bounds = "руб" not in top and "квт" in top and any(row.values for row in part.rows)
    return has_plain_bounds or any(any(find_bounds(row.folded)) for row in part.rows)


def read_thresholds(part: Part, caption: Facets, titles: tuple[Label, ...], annex: Annex) -> Draft:
    for printed in part.rows:
        _take_bounds_as_values(printed)
    walked_rows = list(Walk(Header()).down(recover_grids(part.rows)))
    rows = list(figure_rows(walked_rows, caption, partial=False))
    for row in rows:
        row.entries[:] = [entry._replace(facets=entry.facets.replace(unit=None, aside=None)) for entry in row.entries]
    table = RateTable(_RULES, caption.replace(unit=None, aside=None), titles, rows, [])
    claim_table(annex.claims, table, part.rows)
    ranges: dict[_Whom, dict[Tier, list[Value]]] = defaultdict(lambda: defaultdict(list))
    unread = {id(value): value for row in rows for value in row.values if not value.blank}
    for whom, tier, value in _figures(table, annex):
        unread.pop(id(value), None)
        ranges[whom][tier].append(value)
        annex.claims.use([value.cell], "threshold")
    seasons = [whom.season for whom in ranges if whom.season]
    thresholds = tuple(one for whom, cells in ranges.items() for one in _thresholds(whom, cells, seasons))
    unsure = tuple(place for one in thresholds if one.kwh is None for place in one.evidence)
    if unsure := unsure + tuple(map(_evidence, unread.values())):
        where = listing(place.where() for place in unsure)
        message = f"A range of volume does not end where the next one starts, or is not read for sure ({where})."
        annex.findings.append(
            Finding(
                code="threshold-unsure", severity=Severity.ERROR, annex=annex.number, message=message, evidence=unsure
            )
        )
    return Draft(Schedule(annex=annex.number, form=Form.HOUSEHOLD, title=annex.title or None, thresholds=thresholds))


def _take_bounds_as_values(row: Row) -> None:
    """«до 3900 включительно» is a label by its words, and a value by its column."""
    is_line = len(row.cells) == 1
    cells = [*row.labels, *(value.cell for value in row.values)] if not is_line else row.cells
    labels: list[Cell] = []
    values: list[Value] = []
    for cell in sorted(cells, key=lambda cell: cell.column):
        found = list(find_bounds(folded := fold(cell.text)))
        fills_the_cell = found and not folded[found[-1].end :].strip(' .;»"*') and (is_line or not found[0].start)
        if fills_the_cell and (len(found) > 1 or not is_line):
            values += (Value(cell, cell.text[one.start : one.end]) for one in found)
            words = (
                row.labels[0].text[: max(0, found[0].start - cell.text.find(row.labels[0].text))]
                if is_line and row.labels
                else ""
            )
            labels += [cell.with_text(words)] if words.strip() else []
        elif not is_line and _LIKE_A_BOUND.match(folded):
            values.append(Value(cell, cell.text))
        else:
            labels += (label for label in row.labels if label is cell or is_line)
            values += (value for value in row.values if value.cell is cell or is_line)
    row.labels, row.values = labels, values


def _figures(table: RateTable, annex: Annex) -> Iterator[tuple[_Whom, Tier, Value]]:
    named = {entry.facets.household for row in table.rows for entry in row.entries}
    classes, qualifiers = Classes(filter(None, named), (), is_excerpt=False), Qualifiers()
    for row in table.rows:
        for index, entry in enumerate(row.entries):
            tier = entry.facets.tier or (RANGES[index] if len(row.entries) == len(RANGES) else None)
            whom = _whom(table, row, entry, classes, qualifiers, annex)
            if tier and whom and entry.value and not entry.value.blank:
                yield whom, tier, entry.value


def _whom(
    table: RateTable, row: FigureRow, entry: LabelledFigure, classes: Classes, qualifiers: Qualifiers, annex: Annex
) -> _Whom | None:
    labels, season = [], None
    for label in (*row.walked.labels, *entry.column.labels):
        found = season_in(fold(f"{label.text} {label.continued}"))
        season = found or season
        # The months of a season are no tariff period.
        labels.append(label._replace(facets=label.facets.replace(span=None, year=None)) if found else label)
    facets = facets_of(labels).over(table.caption)
    period = annex.calendar.period(facets, row.walked.row.evidence)
    # The general row also holds for the equated consumers that no row names.
    households = (
        classes.covered(facets.household, ())
        if facets.household not in (None, DWELLINGS) and facets.household
        else None
    )
    return period and _Whom(households, season, qualifiers.of([tuple(labels)], table.titles, facets, _RULES), period)


def _thresholds(whom: _Whom, cells: dict[Tier, list[Value]], seasons: list[Season]) -> Iterator[Threshold]:
    months = whom.season and months_of(whom.season, seasons)
    words = [whom.qualifier, whom.season.words if whom.season and not months else None]
    tiers = [tier for tier in Tier if tier in cells]
    for tier, following in zip(tiers, [*tiers[1:], None], strict=True):
        ends = {_bounds(value).upper for value in cells[tier]}
        starts = {_bounds(value).lower for value in cells.get(following, ())} - {None} if following else set()
        if ends == {None} and following is None and all(_bounds(value).lower for value in cells[tier]):
            continue
        end = ends.pop() if len(ends) == 1 else None
        is_sure = end is not None and starts <= {end, end + 1} and all(map(_is_confirmed, cells[tier]))
        yield Threshold(
            households=whom.households,
            months=months or None,
            qualifier="; ".join(filter(None, words)) or None,
            tier=tier,
            valid_from=whom.period.start,
            valid_to=whom.period.end,
            kwh=end if is_sure else None,
            evidence=tuple(_evidence(value) for value in cells[tier]),
        )


def _bounds(value: Value) -> Bounds:
    found: Bounds | None = next((mention.value for mention in find_bounds(fold(value.text))), None)
    return found or Bounds(None, parse_figure(value.text))


def _is_confirmed(value: Value) -> bool:
    """In a scan, both engines must have read the figure."""
    return value.cell.rivals is None or is_read_twice(f"{_bounds(value).upper or Decimal(0)}", [value.cell])


def _evidence(value: Value) -> Evidence:
    return evidence_at(value.cell.location, value.text)
