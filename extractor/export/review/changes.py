"""The page of changes between two records."""

from collections import Counter
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from extractor.export.review.render import render
from extractor.export.review.wording import HEADINGS, Translation
from extractor.model.codes import Severity
from extractor.model.diff import Diff, Differences, DiffOfDays, RateChange
from extractor.model.dimensions import VOLTAGE
from extractor.model.record import Record

_MOST_CHARTS = 12


class Bar(NamedTuple):
    change: RateChange
    left: Decimal
    width: Decimal
    """Both in per cent of the axis."""


class Charts(NamedTuple):
    """One chart a component, all on one scale."""

    panels: list[list[Bar]]
    zero: Decimal
    is_cut: bool


def diff_page(diff: Diff | DiffOfDays, old: Record | None, new: Record | None, lang: str) -> str:
    """Two days of a catalogue have no records."""
    words = Translation(lang)
    return render(
        "changes.html",
        words,
        (),
        sides={"old": old, "new": new} if old and new else {},
        **differences_view(diff, words),
    )


def differences_view(diff: Differences, words: Translation) -> dict[str, object]:
    """What `differences.html` and `differences_verdict.html` need."""
    tables: dict[tuple[str | None, ...], list[RateChange]] = {}
    for change in diff.changes:
        tables.setdefault((change.region, change.annex, change.party, change.form), []).append(change)
    return {
        "diff": diff,
        "verdict": _verdict(diff, words),
        "has_errors": any(one.severity is Severity.ERROR for one in diff.findings)
        or any(one.in_doubt for one in diff.changes),
        "charts": {
            "by_voltage": _charts([change for change in diff.changes if change.voltage]),
            "by_group": _charts([change for change in diff.changes if not change.voltage]),
        },
        "tables": tables,
        "has_regions": len({one.region for own in (diff.changes, diff.suppliers, diff.terms) for one in own}) > 1,
        "voltage": VOLTAGE,
    }


def _verdict(diff: Differences, words: Translation) -> tuple[str, str]:
    counts = Counter(map(_direction, diff.changes)) + Counter(unchanged=diff.unchanged)
    order = ("up", "down", "added", "removed", "unresolved", "unchanged")
    if diff.changes:
        headline = words.count("differ", len(diff.changes))
    else:
        headline = words("other_changes" if diff.differs else "no_changes")
    return headline, " · ".join(words.count(name, counts[name]) for name in order if counts[name])


def _direction(change: RateChange) -> str:
    if change.is_unresolved:
        return "unresolved"
    return ("up" if change.difference > 0 else "down") if change.difference else change.change


def _charts(changes: Sequence[RateChange]) -> Charts:
    groups: dict[object, list[tuple[RateChange, Decimal]]] = {}
    for one in sorted(changes, key=lambda one: VOLTAGE.rank(one.voltage)):
        if one.percent is not None and not one.in_doubt:
            # The bars of one chart differ in voltage; failing that, in the dimensions that head no group of rows.
            shared = [
                pair for pair in one.place.values() if (pair[0] is not VOLTAGE if one.voltage else pair[0] in HEADINGS)
            ]
            key = one.region, one.annex, one.party, one.component, one.price_categories, *shared
            groups.setdefault(key, []).append((one, one.percent))
    shown = list(groups.values())[:_MOST_CHARTS]
    percents = [Decimal(0), *(percent for group in shown for _, percent in group)]
    low = min(percents)
    scale = 100 / ((max(percents) - low) or Decimal(1))
    panels = [
        [Bar(one, (min(percent, Decimal(0)) - low) * scale, abs(percent) * scale) for one, percent in group]
        for group in shown
    ]
    return Charts(panels, -low * scale, len(groups) > len(shown))
