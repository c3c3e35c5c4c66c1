"""`tariffs export --summary`: a sheet for each region, in Russian, with voltages across and periods side by side."""

import io
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise, zip_longest
from typing import Any, NamedTuple

from extractor.export.labels import ACROSS, shown_value, telling_categories
from extractor.export.review.wording import Language, Translation
from extractor.export.workbooks.blocks import (
    Companies,
    RowHead,
    SummaryBlock,
    companies_of,
    days_of,
    periods_of,
    row_place,
    summary_blocks,
)
from extractor.export.workbooks.names import finding_title, unit_name
from extractor.export.workbooks.paper import PAGE_WIDTH_CHARACTERS, Paper, PaperCell, PaperRow, printable_workbook
from extractor.model.base import percent_change
from extractor.model.codes import Form
from extractor.model.dimensions.dimension import Dimension
from extractor.model.flat import FlatRate
from extractor.model.period import Period
from extractor.model.regions import REGION_NAMES

_NAME_WIDTH, _UNIT_WIDTH, _VALUE_WIDTH, _PERCENT_WIDTH = 38, 15, 12, 8
_PERIODS_OF_ONE_COLUMN = 4
_ACROSS_TITLES = {"voltage": "Уровень напряжения", "tier": "Объём потребления"}
_LEGEND = {
    "doubt": "Красным, жирно: под сомнением («?» — значение не определено); не применяйте без проверки",
    "warning": "Жёлтым, курсивом: стоит сверить с документом",
}


class _PeriodTable(NamedTuple):
    """Some rows of a block in some periods. Rates with another dimension across, or none, have another table."""

    rows: dict[RowHead, dict[object, list[FlatRate]]]
    across: Dimension[Any] | None
    columns: Sequence[object]
    periods: Sequence[Period]

    @property
    def widths(self) -> list[int]:
        """Of its columns: the first period, then each further one with its change."""
        values, changes = [_VALUE_WIDTH] * len(self.columns), [_PERCENT_WIDTH] * len(self.columns)
        return [_NAME_WIDTH, _UNIT_WIDTH, *values, *[*values, *changes] * (len(self.periods) - 1)]

    def rate(self, row: RowHead, column: object, period: Period) -> FlatRate | None:
        return next((rate for rate in self.rows[row].get(column, ()) if days_of(rate).overlaps(period)), None)

    def rates(self, period: Period, rows: Iterable[RowHead] | None = None) -> list[FlatRate]:
        return [rate for row in rows or self.rows for one in self.columns if (rate := self.rate(row, one, period))]

    def all_rates(self, rows: Sequence[RowHead] | None = None) -> list[FlatRate]:
        return [rate for period in self.periods for rate in self.rates(period, rows)]


def summary_workbook(rows: Iterable[FlatRate]) -> bytes:
    regions: dict[str, list[FlatRate]] = {}
    for row in rows:
        regions.setdefault(REGION_NAMES.get(row.region or "", "Регион не определён"), []).append(row)
    buffer, words = io.BytesIO(), Translation(Language.RU)
    with printable_workbook(buffer) as book:
        for name in sorted(regions):
            tables = [(block, list(_tables(block))) for block in summary_blocks(regions[name])]
            paper = Paper(book, name, _widths([table for _, own in tables for table in own]))
            paper.add(paper.line(f"Тарифы на электроэнергию: {name}", "title"))
            for block, own in tables:
                for table in own:
                    lead = [[], paper.line(_heading(block, table, words), "heading")]
                    notes = [paper.line(note) for note in _notes(table, words)]
                    *sections, last = _sections(table, words)
                    paper.add_table(lead, _header(table, words), [*sections, [*last, *notes]])
    return buffer.getvalue()


def _widths(tables: list[_PeriodTable]) -> list[int]:
    """The tables of a sheet share its columns. A narrow sheet gets one more, as room for the headings."""
    widths = [max(column) for column in zip_longest(*(table.widths for table in tables), fillvalue=0)]
    spare = PAGE_WIDTH_CHARACTERS - sum(widths)
    return [*widths, spare] if spare > 0 else widths


def _tables(block: SummaryBlock) -> Iterator[_PeriodTable]:
    """Periods that do not fit across go to a further table, which starts with the last period of the one before."""
    used = {column for row in block.rows.values() for column in row}
    for dimension in (*ACROSS, None):
        columns: list[object] = [code for code in dimension.codes if code in used] if dimension else [None]
        rows = {head: row for head, row in block.rows.items() if not row.keys().isdisjoint(columns)}
        if rows:
            periods = periods_of(rate for row in rows.values() for one in columns for rate in row.get(one, ()))
            step = 1 if len(columns) > 1 else _PERIODS_OF_ONE_COLUMN - 1
            for first in range(0, max(len(periods) - 1, 1), step):
                yield _PeriodTable(rows, dimension, columns, periods[first : first + step + 1])


def _heading(block: SummaryBlock, table: _PeriodTable, words: Translation) -> str:
    head = block.head
    annexes = _joined(rate.annex for rate in table.all_rates() if rate.annex)
    facts = [
        words.name("form", head.form),
        words.name("contract", head.contract),
        words.name("grid", head.grid),
        words.name("vat", head.vat_included),
    ]
    text = ", ".join(filter(None, facts)) + (f" (приложение {annexes})" if annexes else "")
    companies = f". {_named(head.companies, table.all_rates(), words)}" if any(head.companies) else ""
    return text[0].upper() + text[1:] + companies


def _named(latest: Companies, rates: list[FlatRate], words: Translation) -> str:
    """The companies, with their earlier names where these rates have others."""
    ends = {companies_of(rate): days_of(rate).end for rate in sorted(rates, key=lambda rate: days_of(rate).end)}
    earlier = [f"по {words.date(end)}: {_companies(one, words)}" for one, end in ends.items() if one != latest]
    return _companies(latest, words) + (f" ({'; '.join(earlier)})" if earlier else "")


def _companies(companies: Companies, words: Translation) -> str:
    if companies.payer or companies.payee:
        return words("pays", payer=companies.payer or "?", payee=companies.payee or "?")
    return ", ".join(companies.suppliers) or "компания не названа"


def _header(table: _PeriodTable, words: Translation) -> list[PaperRow]:
    span = len(table.columns)
    top = [PaperCell("Ставка", "header"), PaperCell("Ед. изм.", "header")]
    acts = [PaperCell("Акт", "subheader", span=2)]
    for index, period in enumerate(table.periods):
        top.append(PaperCell(words.period(period), "header", span))
        acts.append(PaperCell(_joined(_act(rate, words) for rate in table.rates(period)), "subheader", span))
        if index:
            top.append(PaperCell("Изменение, %" if span > 1 else "Изм., %", "header", span))
            acts.append(PaperCell(None, "subheader", span))
    if table.across is None:
        return [top, acts]
    codes = [PaperCell(words.name(table.across.name, one), "subheader") for one in table.columns]
    title = PaperCell(_ACROSS_TITLES[table.across.name], "subheader", span=2)
    return [top, acts, [title, *codes * (2 * len(table.periods) - 1)]]


def _joined(texts: Iterable[str]) -> str:
    return "; ".join(dict.fromkeys(texts))


def _act(rate: FlatRate, words: Translation) -> str:
    base, setting = words.reference(rate.number, rate.date), words.reference(rate.set_by_number, rate.set_by_date)
    return (f"изм. {setting}" if setting and setting != base else base) or rate.source


def _sections(table: _PeriodTable, words: Translation) -> Iterator[list[PaperRow]]:
    """Long names, of companies, household classes and qualifiers, stand once above their rows."""
    sections: dict[tuple[Companies, str], list[RowHead]] = {}
    for row in table.rows:
        if rates := table.all_rates([row]):
            sections.setdefault((row.companies, words.traits(rates[0].place, heading=True)), []).append(row)
    has_companies = any(any(companies) for companies, _ in sections)
    for (companies, traits), rows in sections.items():
        named = _named(companies, table.all_rates(rows), words) if has_companies else ""
        title = " · ".join(filter(None, (named, traits))) or ("остальные" if len(sections) > 1 else "")
        top = [[PaperCell(title[0].upper() + title[1:], "section", len(table.widths))]] if title else []
        yield [*top, *(_row(table, row, words) for row in rows)]


def _row_name(rate: FlatRate, words: Translation) -> str:
    traits = words.traits(row_place(rate), heading=False)
    if rate.form is Form.HOUSEHOLD and rate.households:
        return traits or "без зон суток"
    parts = words.name("component", rate.component), traits, words.categories(telling_categories(rate))
    return " · ".join(filter(None, parts))


def _row(table: _PeriodTable, row: RowHead, words: Translation) -> PaperRow:
    named = table.all_rates([row])[0]
    by_period = [[table.rate(row, column, period) for column in table.columns] for period in table.periods]
    cells = [PaperCell(_row_name(named, words)), PaperCell(unit_name(named, words)), *map(_value, by_period[0])]
    for before, after in pairwise(by_period):
        cells += [*map(_value, after), *map(_change, before, after)]
    return cells


def _value(rate: FlatRate | None) -> PaperCell:
    if rate is None:
        return PaperCell("—", "figure")
    return PaperCell("?" if rate.value is None else shown_value(rate.value, rate.form, rate.unit), _style(rate))


def _change(before: FlatRate | None, after: FlatRate | None) -> PaperCell:
    if not (before and after):
        return PaperCell(None, "figure")
    if before.in_doubt or after.in_doubt:
        return PaperCell("?", "doubt")
    style = "warning" if before.findings or after.findings else "figure"
    return PaperCell(percent_change(before.value, after.value), style, is_signed=True)


def _style(rate: FlatRate) -> str:
    return "doubt" if rate.in_doubt else "warning" if rate.findings else "figure"


def _notes(table: _PeriodTable, words: Translation) -> Iterator[str]:
    rates = table.all_rates()
    for style, legend in _LEGEND.items():
        if marked := [rate for rate in rates if _style(rate) == style]:
            causes = _joined(finding_title(code, words) for rate in marked for code in rate.findings)
            yield f"{legend}. {causes}. Файлы: {_joined(rate.source for rate in marked)}."
