"""The consumer group (тарифная группа)."""

from extractor.model.base import Model
from extractor.model.codes import Group
from extractor.model.dimensions.dimension import Dimension

THREE_GROUPS = (Group.LT_670KW, Group.FROM_670KW_TO_10MW, Group.GE_10MW)
FOUR_GROUPS = (Group.LT_150KW, Group.FROM_150KW_TO_670KW, Group.FROM_670KW_TO_10MW, Group.GE_10MW)
POWER_GROUPS = frozenset((*THREE_GROUPS, *FOUR_GROUPS))


BUSINESS = "business"
"""What a label says with «прочие потребители». The record writes it as null."""
KNOWN_GROUPS = (*Group, BUSINESS)
"""Any other group is a printed label."""


class ByGroup(Model):
    consumer_group: str | None = None
    """A group's code, such as `lt_670kw`, or the printed label of a group without one; null for all businesses."""


def _over(inner: str, outer: str) -> str:
    """«Прочие потребители» under a power group does not widen that group."""
    return outer if inner == BUSINESS and outer in POWER_GROUPS else inner


def _covers(group: str, wanted: str) -> bool:
    return group == wanted or (group == Group.LT_670KW and wanted in FOUR_GROUPS[:2])


GROUP = Dimension[str](
    "group", "consumer_group", tuple(Group), over=_over, covers=_covers, absent_covers=POWER_GROUPS.__contains__
)
