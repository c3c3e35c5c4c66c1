"""Put the figures of a row into the columns of a proposed header."""

from dataclasses import dataclass, field
from itertools import pairwise

from extractor.parsers.grids.plans import Plan
from extractor.parsers.tables.alignment import as_many_values
from extractor.parsers.text.rows import Row
from extractor.parsers.text.values import Value
from extractor.patterns import regex
from extractor.readers.document import Cell, Geometry
from extractor.russian.letters import fold
from extractor.russian.numbers import has_fraction, parse_figure
from extractor.russian.units import find_units

_TOO_LARGE = 10**8
_LAST_GROUPS = regex(r"\d{3}(?: \d{3})?,\d+")

Placement = list[tuple[Value, range]]
"""Each value with the columns that it covers."""


@dataclass
class Figures:
    """The figures of one printed row."""

    row: Row
    values: list[Value]
    spilt: list[Row] = field(default_factory=list)
    """The rows with no label on which its figures go on."""
    may_span_voltages: bool = False
    """The rates for the population are often one cell across all voltages."""
    last_column_nearby: int | None = None
    """The rightmost column with a figure in the neighbouring rows of its company or group, if there are any."""
    plan: Plan = field(default_factory=Plan)
    placement: Placement | None = None
    whole_row: list[Cell] = field(default_factory=list)
    """In aligned text, the figures of the nearest row that fills every column."""

    @property
    def has_wrapped_figures(self) -> bool:
        return self.row.is_paragraph and any(_is_cut(*pair) for pair in pairwise(self.values))


def fit_rows(rows: list[Figures]) -> None:
    """Give each row of one table its placement. On a page, the nearest whole row guides one with empty cells."""
    whole = [one for one in rows if len(one.values) == len(one.plan.columns) and not one.spilt]
    guides, is_whole = {id(one.plan): one for one in whole[::-1]}, set(map(id, whole))
    for figures in rows:
        if id(figures) in is_whole:
            guides[id(figures.plan)] = figures
        elif figures.row.geometry is Geometry.ALIGNED and (guide := guides.get(id(figures.plan))):
            figures.whole_row = [value.cell for value in guide.values]
        figures.placement = fit(figures, figures.plan)


def fill_all_columns(figures: Figures, plan: Plan) -> Placement | None:
    count = len(plan.columns)
    values = as_many_values(figures.values, count) or _mended(figures.values)
    return [(value, range(at, at + 1)) for at, value in enumerate(values)] if len(values) == count else None


def fit(figures: Figures, plan: Plan) -> Placement | None:
    """None unless the text shows where each figure stands."""
    if not plan.is_sure or figures.row.geometry is Geometry.TANGLED:
        return None
    if whole := fill_all_columns(figures, plan):
        return whole
    places = _places(figures, plan)
    if figures.may_span_voltages and len(figures.values) == len(plan.periods):
        is_centred = figures.row.geometry is Geometry.ALIGNED and places is not None
        starts = [period.start for period in plan.periods]
        if places in (None, starts) or (is_centred and all(map(range.__contains__, plan.periods, places or ()))):
            return list(zip(figures.values, plan.periods, strict=True))
    # Empty cells are holes only if no cell was lost: a row that ends early may have slipped to the left.
    if (
        places
        and not _may_be_centred(figures, places, plan)
        and (places[-1] == len(plan.columns) - 1 or _ends_in_place(figures))
    ):
        return [(value, range(at, at + 1)) for value, at in zip(figures.values, places, strict=True)]
    return None


def _may_be_centred(figures: Figures, places: list[int], plan: Plan) -> bool:
    """On a page, one figure in the middle of several voltages may be a cell across them all."""
    inside = ([at for at in places if at in period] for period in plan.periods)
    return figures.row.geometry is Geometry.ALIGNED and any(
        len(found) == 1 and period[0] < found[0] < period[-1]
        for found, period in zip(inside, plan.periods, strict=True)
    )


def _ends_in_place(figures: Figures) -> bool:
    geometry = figures.row.geometry
    is_like_others = figures.values[-1].cell.column == figures.last_column_nearby
    return geometry is Geometry.ALIGNED or (geometry is Geometry.COLUMNS and is_like_others)


def _places(figures: Figures, plan: Plan) -> list[int] | None:
    """The column of each figure, by its position in the text."""
    row, columns = figures.row, [value.cell.column for value in figures.values]
    if figures.spilt or len(set(columns)) < len(columns):
        return None
    if row.geometry is Geometry.ALIGNED:
        return _places_on_a_page(figures, plan)
    if plan.printed and row.geometry is not Geometry.ORDER:
        places = [next((at for at, span in enumerate(plan.printed) if column in span), -1) for column in columns]
        if -1 not in places and len(set(places)) == len(places):
            return places
    if columns[-1] - columns[0] + 1 == len(plan.columns):
        return [column - columns[0] for column in columns]
    # The unit is the last label of a row, so the empty cells after it are value cells.
    units = [cell for cell in row.labels if cell.column < columns[0]][-1:]
    if units and _is_unit(units[0].text) and columns[-1] - units[0].column == len(plan.columns):
        return [column - units[0].column - 1 for column in columns]
    return None


def _places_on_a_page(figures: Figures, plan: Plan) -> list[int] | None:
    """By a row that fills every column, or else by headings that stand one over each."""
    headings = (row for row in plan.rows if len(row) == len(plan.columns))
    guides = figures.whole_row or [heading.cell for heading in next(headings, [])]
    found = [[at for at, guide in enumerate(guides) if _is_under(value.cell, guide)] for value in figures.values]
    places = [one[0] for one in found if len(one) == 1]
    return places if len(set(places)) == len(found) else None


def _is_under(cell: Cell, guide: Cell) -> bool:
    """Boxes compare from page to page, and columns only within one table."""
    own, other = cell.location, guide.location
    if own.box and other.box:
        middle = (own.box[0] + own.box[2]) / 2, (other.box[0] + other.box[2]) / 2
        return other.box[0] < middle[0] < other.box[2] or own.box[0] < middle[1] < own.box[2]
    return own.table == other.table and cell.column == guide.column


def _is_unit(text: str) -> bool:
    return len(text) < 25 and any(find_units(fold(text)))


def _mended(values: list[Value]) -> list[Value]:
    """A narrow cell breaks «1 634 134,99» over two lines. Where figures have fractions, «1 634» is no figure."""
    mended = values[:1]
    for head, tail in pairwise(values):
        if _is_cut(head, tail):
            whole = f"{head.text} {tail.text}"
            mended[-1] = head._replace(text=whole, cell=head.cell.with_text(whole))
        else:
            mended.append(tail)
    return mended if all(value.blank or has_fraction(value.text) for value in mended) else values


def _is_cut(head: Value, tail: Value) -> bool:
    if head.cell.location == tail.cell.location or head.cell.rivals is not None or has_fraction(head.text):
        return False
    whole = parse_figure(f"{head.text} {tail.text}") or 0
    return _LAST_GROUPS.fullmatch(tail.text) is not None and 0 < whole < _TOO_LARGE
