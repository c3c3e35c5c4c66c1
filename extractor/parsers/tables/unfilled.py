"""Tell a row whose figures are missing from a section row, which has none either."""

from collections.abc import Callable

from extractor.model.codes import Group
from extractor.model.dimensions.group import BUSINESS
from extractor.parsers.tables.labels import NEUTRAL_KINDS, Label, facets_of
from extractor.parsers.text.row_parts import is_placeholder
from extractor.parsers.text.rows import Row
from extractor.parsers.vocabulary.facets import Facets, Heads
from extractor.readers.document import Geometry

_CODED_GROUPS = frozenset(Group)


def is_unfilled(rows: list[Row], index: int, labels_of: Callable[[Row], list[Label]]) -> bool:
    """It says the same kinds of things as the row of figures beside it, and nothing is nested in it.

    «СН-I» between «ВН 1 201,10» and «СН-II 2 403,30» is unfilled. «Население» above «Одноставочный тариф» is not.
    """
    row = rows[index]
    if row.is_paragraph or row.is_recognised or any(map(is_placeholder, row.labels)):
        return False
    above = rows[index - 1] if index and rows[index - 1].values else None
    below = rows[index + 1] if index + 1 < len(rows) and not rows[index + 1].is_paragraph else None
    if (below and not below.values) or not (above or below) or row.text.endswith(":"):
        return False
    labels = labels_of(row)
    if not labels or (
        row.geometry is Geometry.SPANS and labels[-1].end > (above or rows[index + 1]).values[0].cell.column
    ):
        return False
    own = facets_of(labels)
    if _may_head_rows(own, labels) or any(label.names_column for label in labels):
        return False
    if below and ((row.number and not _is_sibling(row.number, below.number)) or _may_nest(labels_of(below), own)):
        return False
    return all(one.has_columns and _shape(labels_of(one)) == _shape(labels) for one in (above, below) if one)


def _may_head_rows(own: Facets, labels: list[Label]) -> bool:
    """«Прочие потребители» heads the power groups, «Двухставочный тариф» its rates, and a payer its payees."""
    says_no_more_than_a_company = (
        own.kinds - NEUTRAL_KINDS <= {"party"} and sum(bool(one.facets.party) for one in labels) < 2
    )
    is_broad_group = own.group is not None and own.group not in _CODED_GROUPS and not own.household
    return says_no_more_than_a_company or is_broad_group or own.component is Heads.TWO_PART or bool(own.aside)


def _may_nest(labels: list[Label], outer: Facets) -> bool:
    """«Сельское население» under «Население», or a group without a code under any."""
    inner = facets_of(labels)
    if inner.household:
        return {*inner.household} <= {*(outer.household or ())}
    return inner.group is not None and inner.group not in (*_CODED_GROUPS, BUSINESS)


def _is_sibling(number: str | None, other: str | None) -> bool:
    return number is not None and other is not None and other != number and not other.startswith(f"{number}.")


def _shape(labels: list[Label]) -> list[frozenset[str]]:
    """A class of households is a group of consumers too."""
    return [frozenset("group" if kind == "household" else kind for kind in label.facets.kinds) for label in labels]
