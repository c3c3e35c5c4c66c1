"""A diff as tables of text, for a terminal or for Markdown."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import groupby
from typing import NamedTuple

from extractor.model.codes import Component, Status
from extractor.model.diff import Change, Diff
from extractor.model.form import MARKUP_CLASSES
from extractor.model.period import Period
from extractor.model.rate import Rate

FIGURES = ("old", "new", "difference", "%")
_GAP = 3
_MARKUP = re.compile(r"[\\`*_\[\]<>|&~$@]|(?<=\w):(?=//)|(?<=www)\.")


class TextTable(NamedTuple):
    title: str
    headers: list[str]
    rows: list[list[str]]

    @classmethod
    def of(cls, title: str, headers: Sequence[str], rows: Sequence[Sequence[object]]) -> "TextTable":
        """Columns that are empty throughout are left out."""
        cells = [["" if cell is None else " ".join(str(cell).split()) for cell in row] for row in rows]
        used = [index for index in range(len(headers)) if any(row[index] for row in cells)]
        return cls(" ".join(title.split()), list(headers), cells)._with_columns(used)

    def within(self, width: int, spare: Sequence[str]) -> "TextTable":
        """Without as many of the `spare` columns as it takes to fit a terminal."""
        widths = [max(map(len, column)) + _GAP for column in zip(self.headers, *self.rows, strict=True)]
        if not spare or sum(widths) - _GAP <= width:
            return self
        kept = [index for index, header in enumerate(self.headers) if header != spare[0]]
        return self._with_columns(kept).within(width, spare[1:])

    def _with_columns(self, kept: list[int]) -> "TextTable":
        headers, *rows = ([row[index] for index in kept] for row in (self.headers, *self.rows))
        return TextTable(self.title, headers, rows)


def headline(diff: Diff) -> str:
    kinds = ["unresolved" if change.is_unresolved else change.change for change in diff.changes]
    counts = [f"{kinds.count(kind)} {kind}" for kind in ("changed", "added", "removed", "unresolved") if kind in kinds]
    how = " (applied as an amendment)" if diff.applied else ""
    return f"{diff.old} → {diff.new}{how}. Rates: {', '.join([*counts, f'{diff.unchanged} unchanged'])}."


def rate_tables(diff: Diff) -> Iterator[tuple[TextTable, list[Change]]]:
    """A table for each company that has a schedule of its own, with the changes in the order of its rows."""
    for party, grouped in groupby(diff.changes, key=lambda change: change.party):
        changes, headers = list(grouped), ("annex", "rate", "period", *FIGURES, "unit")
        yield TextTable.of(party or "Rates", headers, [_rate_row(change) for change in changes]), changes


def other_tables(diff: Diff) -> list[TextTable]:
    periods = [
        (one.annex, Period(one.old_valid_from, one.old_valid_to), Period(one.valid_from, one.valid_to))
        for one in diff.periods
    ]
    suppliers = [(one.annex, ", ".join(one.added), ", ".join(one.removed)) for one in diff.suppliers]
    formulas = [(one.annex, one.price_category, one.charge, one.old or "—", one.new or "—") for one in diff.formulas]
    vat = [(one.annex, "included" if one.vat_included else "not included") for one in diff.vat]
    tables = [
        TextTable.of("Suppliers", ("annex", "added", "removed"), suppliers),
        TextTable.of("Formulas", ("annex", "category", "rate", "was", "now"), formulas),
        TextTable.of("Periods", ("annex", "was", "now"), periods),
        TextTable.of("VAT", ("annex", "now"), vat),
    ]
    return [table for table in tables if table.rows]


def rate_label(rate: Change | Rate) -> str:
    """Categories show only where they tell two markups apart."""
    is_split = rate.component is Component.SN_E and rate.price_categories in MARKUP_CLASSES
    categories = f"cat. {rate.price_categories[0]}–{rate.price_categories[-1]}" if is_split else None
    return " ".join(filter(None, (rate.component, rate.voltage, rate.consumer_group, categories)))


def _rate_row(change: Change) -> tuple[object, ...]:
    moved = change.change == "changed" and change.old_annex != change.annex
    return (
        f"{change.old_annex or '?'} → {change.annex or '?'}" if moved else change.annex,
        rate_label(change),
        change.period,
        _figure(change.old, change.old_status, "added"),
        _figure(change.new, change.new_status, "removed"),
        None if change.difference is None else f"{change.difference:+f}",
        None if change.percent is None else f"{change.percent:+f}",
        change.unit,
    )


def _figure(value: Decimal | None, status: Status | None, absent: str) -> str:
    return f"{value:f}" if value is not None else "unresolved" if status else f"({absent})"


def markdown(diff: Diff) -> str:
    findings = [(one.severity, one.code, one.annex, one.message) for one in diff.findings]
    tables = [
        *(table for table, _ in rate_tables(diff)),
        *other_tables(diff),
        TextTable.of("Findings", ("severity", "finding", "annex", "message"), findings),
    ]
    lines = ["# Changes", "", _escaped(" ".join(headline(diff).split()))]
    return "\n".join([*lines, *(line for table in tables if table.rows for line in _markdown_table(table))]) + "\n"


def _markdown_table(table: TextTable) -> Iterator[str]:
    yield from ("", f"## {_escaped(table.title)}", "")
    rule = ["---:" if header in FIGURES else "---" for header in table.headers]
    for row in (table.headers, rule, *table.rows):
        yield f"| {' | '.join(map(_escaped, row))} |"


def _escaped(text: str) -> str:
    """An underscore inside a word, as in `lt_670kw`, is no markup."""

    def escape(mark: re.Match[str]) -> str:
        is_inside = text[mark.start() - 1 : mark.start()].isalnum() and text[mark.end() : mark.end() + 1].isalnum()
        return mark[0] if mark[0] == "_" and is_inside else "\\" + mark[0]

    return _MARKUP.sub(escape, text)
