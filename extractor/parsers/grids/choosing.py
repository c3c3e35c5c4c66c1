"""Test the headers that some rows of labels could be against the figures below it, and keep the one that passes."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, islice, pairwise
from typing import NamedTuple

from extractor.parsers.grids.bands import Band, Choice, LabelRows
from extractor.parsers.grids.fitting import Figures, fill_all_columns, fit
from extractor.parsers.grids.meanings import meaning_of, telling_kinds
from extractor.parsers.grids.plans import HeaderRow, Plan, by_order, by_position, role_of_row, side_by_side
from extractor.parsers.grids.tangles import is_tangled_heading
from extractor.readers.document import Geometry

_MOST_PROPOSALS = 60
_MOST_CHOICES = 10
_TALLEST = 12
_NEVER_SECTIONS = frozenset({"span", "year", "voltage", "unit"})


class Body(NamedTuple):
    """What follows a header."""

    figures: Sequence[Figures]
    row_kinds: frozenset[str]
    """The kinds that label its rows and sections. A kind does that, or heads columns, but not both."""


def choose_plan(label_rows: LabelRows, body: Body, above: Plan) -> Plan:
    """`above` is the header in force so far. It is returned if these labels change nothing."""
    above = Plan() if label_rows.opens_a_table else above
    plan = _best_plan(label_rows, body, above)
    # A header that was in doubt stays so while any of its rows is kept.
    keeps_doubt = not above.is_sure and any(row is old for row in plan.rows for old in above.rows)
    is_tangled = any(is_tangled_heading(cell) for row in plan.rows for cell in row)
    return replace(plan, is_sure=False) if (keeps_doubt or is_tangled) and plan is not above else plan


def _best_plan(label_rows: LabelRows, body: Body, above: Plan) -> Plan:
    if body.figures[0].row.geometry is Geometry.ALIGNED:
        # On a page a centred heading only stands near its columns, so the order of the cells counts first.
        ordered = _ordered(label_rows, body, above)
        is_found = ordered is above or _score(ordered, body)
        positioned = None if is_found else _positioned(label_rows, body, above)
        if positioned and positioned.is_even:
            return positioned
        return ordered if ordered is above else _at_figures(ordered, body)
    positioned = _positioned(label_rows, body, above)
    if positioned and positioned.is_even and (_score(positioned, body) or len(positioned.columns) > 1):
        return positioned
    ordered = _ordered(label_rows, body, above)
    if positioned and positioned.is_distinct and _score(positioned, body) >= _score(ordered, body):
        is_better = ordered.is_even and len(ordered.columns) == len(positioned.columns) and ordered is not above
        return _at_figures(ordered, body) if is_better else positioned
    return ordered if ordered is above else _at_figures(ordered, body)


def _score(plan: Plan, body: Body) -> int:
    """A row that fills every column says more for a plan than one that has empty or merged cells."""
    if not plan.is_sure:
        return 0
    return sum(2 if fill_all_columns(one, plan) else bool(fit(one, plan)) for one in body.figures)


def _positioned(label_rows: LabelRows, body: Body, above: Plan) -> Plan | None:
    """The header as the text's own columns show it, unless a converter let its cells slip to the left."""
    first = _first_value_column(body.figures)
    cells = label_rows.cells
    if first is None or any(
        cells[choice.bands[0][0]].label.start < first and not choice.is_optional and len(choice.bands[0]) > 1
        for choice in label_rows.choices
    ):
        return None
    rows: list[HeaderRow] = []
    for _, run in groupby(cells, key=lambda cell: id(cell.row)):
        printed = list(run)
        row = [cell for cell in printed if cell.label.start >= first]
        is_top = any(cell.label.names_column for cell in printed)
        # A lone label that governs all the columns is a section.
        if len(row) > 1 or (row and (is_top or (rows and row[0].label.start > first))):
            rows.append(row)
    return by_position([*above.kept_beside(rows), *rows][-_TALLEST:]) if rows else None


def _first_value_column(figures: Sequence[Figures]) -> int | None:
    for row in (one.row for one in figures):
        if row.geometry is Geometry.ORDER:
            return None
        before = [cell for cell in row.cells if cell.column < row.values[0].cell.column]
        if before and (row.labels or row.number):
            return before[-1].column + before[-1].colspan
    return figures[0].values[0].cell.column


def _at_figures(plan: Plan, body: Body) -> Plan:
    """Where the text keeps positions, the rows that fill every column show where the columns are."""
    rows = [one for one in body.figures if one.row.geometry is not Geometry.ORDER and not one.spilt]
    found = (tuple(value.cell.column for value in one.values) for one in rows)
    # Rows slip to the left when merged cells are dropped, so the rightmost stands true.
    whole = max((columns for columns in found if len(set(columns)) == len(columns) == len(plan.columns)), default=None)
    if not (whole and whole[0]):
        return plan
    return replace(plan, printed=[range(*pair) for pair in pairwise([*whole, whole[-1] + 1])])


def _ordered(label_rows: LabelRows, body: Body, above: Plan) -> Plan:
    """The plan that most rows fit; of those, the plainest. If equally plain ones disagree, none is sure."""
    if not label_rows.choices:
        return above
    options = [_options(choice, label_rows, body, above) for choice in label_rows.choices]
    options = [one for index, one in enumerate(options) if index < _MOST_CHOICES or None not in one]
    best: list[Plan] = []
    best_rank = None
    for oddness, bands in islice(_combinations(options[:_TALLEST]), _MOST_PROPOSALS if len(options) <= _TALLEST else 0):
        if best_rank and best_rank[:3] == (2 * len(body.figures), True, True) and -oddness < best_rank[3]:
            break
        if len({index for band in bands for index in band}) < sum(map(len, bands)):
            continue  # Two rows claim one cell.
        rows = [[label_rows.cells[index] for index in band] for band in bands]
        for plan in by_order([*above.kept_beside(rows), *rows]) if rows else [above]:
            score = _score(plan, body)
            rank = (
                score,
                not score or _fits_numbering(plan, label_rows),
                not score or plan.has_fitting_units,
                -oddness,
            )
            if best_rank is None or rank > best_rank:
                best, best_rank = [plan], rank
            elif rank == best_rank:
                best.append(plan)
    if not best:
        plainest = [[label_rows.cells[index] for index in one[0]] for one in options if one[0]]
        return side_by_side(plainest) if plainest else replace(above, is_sure=False)
    is_sure = all(plan.meanings == best[0].meanings for plan in best) and not _leaves_a_scrap(best[0], label_rows, body)
    return best[0] if is_sure else replace(best[0], is_sure=False)


def _leaves_a_scrap(plan: Plan, label_rows: LabelRows, body: Body) -> bool:
    """Between two header rows, a heading, its end or several unknown headings that are in neither show a wrong cut."""
    used = {id(cell) for row in plan.rows for cell in row}
    inside = [index for index, cell in enumerate(label_rows.cells) if id(cell) in used]
    between = label_rows.cells[inside[0] : inside[-1]] if inside else []
    unused = [cell for cell in between if id(cell) not in used]
    lone = (cell.label for cell in unused if len(cell.row.cells) == 1)
    scraps = [label for label in lone if not (label.facets.kinds or label.names_column)]
    is_an_end = (label.text[:1].islower() and not label.text.startswith("в т") for label in scraps)
    # «АО А», its half-years, «АО Б», its half-years: the second company is a heading too, and no section.
    heads_columns = frozenset().union(*map(role_of_row, plan.rows))
    is_a_heading = (telling_kinds(cell.label.facets) & heads_columns - {"unit"} for cell in unused)
    # «ВН», «ставка за содержание», «СН-I»: the first row's label was taken out of turn, and parts one row of headings.
    labels_a_row = (
        cell.row.is_paragraph and "component" in cell.label.facets.kinds & body.row_kinds for cell in unused
    )
    return any(is_an_end) or any(labels_a_row) or any(is_a_heading) or sum(label.is_remark for label in scraps) > 1


def _options(choice: Choice, label_rows: LabelRows, body: Body, above: Plan) -> list[Band | None]:
    """None stands for the labels being no header row at all."""
    if choice.is_optional:
        return [None, *choice.bands]
    cells = [label_rows.cells[at] for at in choice.bands[0]]
    lines = {id(cell.row) for cell in cells}
    # A sentence about the population names it several times.
    may_be_a_sentence = len(lines) == len(cells[0].row.cells) == 1 and "group" in choice.role
    # Sections that have lost their empty rows follow each other, but none comes twice and none shares a line.
    may_be_rows = len({meaning_of(cell.label) for cell in cells}) == len(cells) and len(cells) in (2, len(lines))
    in_force = frozenset().union(*map(role_of_row, above.rows))
    is_new_kind = bool(above.rows) and not choice.role & (in_force | _NEVER_SECTIONS)
    labels_rows = choice.role & body.row_kinds and not choice.role & in_force
    return (
        [*choice.bands, None]
        if may_be_a_sentence or (may_be_rows and (is_new_kind or labels_rows))
        else [*choice.bands]
    )


def _combinations(options: list[list[Band | None]]) -> Iterator[tuple[int, list[Band]]]:
    """One option of each choice, from the plainest on, with how far from plain they are in all."""

    def picks(rest: list[list[Band | None]], oddness: int) -> Iterator[list[Band]]:
        if not rest:
            yield from [[]] if oddness == 0 else []
        elif oddness <= sum(len(one) - 1 for one in rest):
            for cost, band in enumerate(rest[0][: oddness + 1]):
                for others in picks(rest[1:], oddness - cost):
                    yield [band, *others] if band else others

    for oddness in range(sum(len(one) - 1 for one in options) + 1):
        for bands in picks(options, oddness):
            yield oddness, bands


def _fits_numbering(plan: Plan, label_rows: LabelRows) -> bool:
    """«1 2 3 …» counts the value columns and at least one other."""
    return all(row.numbered_columns is None or row.numbered_columns > len(plan.columns) for row in label_rows.rows)
