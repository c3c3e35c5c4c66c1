"""Go down a price list, keeping the facets that its labels have given, and hand each figure to its series."""

import re
from collections.abc import Iterator
from decimal import Decimal

from extractor.model.categories import is_hourly, unit_of_charge
from extractor.model.codes import Charge, Contract, Form, Severity, Unit, Voltage, Zone
from extractor.model.dimensions.zone import ZONES
from extractor.model.evidence import Evidence
from extractor.model.finding import Finding, listing
from extractor.model.period import Period
from extractor.model.price_draft import Ingredient, PriceDraft, PrintedPrices, Series
from extractor.model.record import Schedule
from extractor.parsers.price_list.hourly import DayRow, HourlyTable, day_in, hours_by_column, mend_headings
from extractor.parsers.price_list.monthly import MonthlyHeader, labels_and_values
from extractor.parsers.price_list.months import Months
from extractor.parsers.price_list.words import CATEGORY, CONTRACT, LIST_TITLE, TOPIC, label_facets, sheet_facets, whose
from extractor.parsers.text.figures import figures_of
from extractor.parsers.text.rows import Row
from extractor.parsers.text.values import Value
from extractor.parsers.vocabulary import plain_label
from extractor.parsers.vocabulary.facets import NO_FACETS, Facets
from extractor.parsers.vocabulary.vat import VAT
from extractor.russian.companies import find_companies
from extractor.russian.numbers import ONE
from extractor.russian.periods import find_month
from extractor.russian.units import find_units

_PART_UNITS = {
    **dict.fromkeys((Ingredient.VALUE, Ingredient.ENERGY, Ingredient.ADJUSTMENT), Unit.ENERGY),
    Ingredient.CAPACITY: Unit.CAPACITY,
}
_ONE_ROW_TOPICS = (Charge.CAPACITY, Charge.IMBALANCE, Charge.PLAN_IMBALANCE)
_MOST_CITED = 50


class PriceListReader:
    def __init__(self, rows: list[Row]) -> None:
        self.months = Months(rows)
        self.suppliers: list[str] = []
        self.vat_included: bool | None = None
        self._drafts: dict[tuple[Period, str | None, Contract], PriceDraft] = {}
        self._sheet: str | None = None
        self._said = NO_FACETS
        self._in_title = True
        self._scales: dict[Unit | None, Decimal] = {}
        self._header = MonthlyHeader()
        self._hours: dict[int, int] = {}
        self._tables: list[HourlyTable] = []
        # Whether a header of hours, or a label, has come since the last row of hourly prices.
        self._is_headed = self._is_labelled = False
        self._unplaced: dict[Period | None, list[Evidence]] = {}
        self._stale: dict[Period, list[Evidence]] = {}
        for row in rows:
            self._read(row)
        self._close_tables()

    @property
    def drafts(self) -> list[PriceDraft]:
        return [draft for draft in self._drafts.values() if draft.prices]

    def findings(self) -> Iterator[Finding]:
        yield from self.months.findings(self.drafts)
        for month, figures in self._unplaced.items() if self.months.named else ():
            cited = tuple(figures[:_MOST_CITED])
            texts, where = listing(f"«{one.text}»" for one in cited), listing(one.where() for one in cited)
            message = f"The labels give no place for {texts} ({where})."
            finding = Finding(code="number-unplaced", severity=Severity.WARNING, message=message, evidence=cited)
            yield self.months.about(month, finding) if month else finding
        for month, figures in self._stale.items():
            cited = tuple(figures[:_MOST_CITED])
            where = listing((one.where() for one in cited), 3)
            message = f"{month.start:%Y-%m} has {month.end.day} days. The prices after its last are not read ({where})."
            finding = Finding(code="day-not-in-month", severity=Severity.INFO, message=message, evidence=cited)
            yield self.months.about(month, finding)

    def _read(self, row: Row) -> None:
        if (sheet := row.cells[0].location.sheet) != self._sheet:
            self._sheet = sheet
            self._start(sheet_facets(sheet), in_title=True)
            self.months.enter_sheet(row)
        if hours := hours_by_column(row):
            self._hours, self._is_headed = hours, True
        elif (self._said.get(CATEGORY) or 3) >= 3 and (day := day_in(row, self._hours, self._scale(Unit.ENERGY))):
            self._add_day(day, row)
        elif not (self._tables and re.fullmatch(r"\d\d", row.text)):  # An empty day 31, or a page's number.
            self._read_words(row)

    def _start(self, facets: Facets, in_title: bool) -> None:
        """A new sheet, title or category. The group and the contract hold until others are named."""
        self._close_tables()
        self._said = facets.over(Facets(group=self._said.group, contract=self._said.get(CONTRACT)))
        self._in_title, self._header, self._is_labelled = in_title, MonthlyHeader(), False

    def _scale(self, unit: Unit | None) -> Decimal:
        return self._scales.get(unit, ONE)

    def _read_words(self, row: Row) -> None:
        title = LIST_TITLE.match(row.folded)
        month = find_month(row.folded[:1000]) if title or self._in_title else None
        is_title = title is not None and (month or "уровни" in title[0] or not self._said.get(CATEGORY))
        if is_title:
            self._start(sheet_facets(self._sheet).over(Facets(contract=Contract.SUPPLY)), in_title=True)
        cells, values = labels_and_values(row)
        facets = label_facets(plain_label(" ".join(cell.text for cell in cells if cell.text != "Дата")))
        topic = facets.get(TOPIC)
        self._note_units(row)
        if self._in_title and (is_title or not topic):
            self._read_title(row, month)
        if facets.get(CATEGORY):
            self._start(facets.replace(topic=Charge.ENERGY), in_title=False)
        elif is_title or (not values and self._header.take(cells)):
            return
        elif values and (topic or len(values) > 1 or not self._in_title):
            self._read_values(facets, values)
        elif topic or not self._in_title:
            self._read_heading(facets)
        category = self._said.get(CATEGORY)
        if category and not self._in_title and topic is not Ingredient.UNUSED and (draft := self._draft(self._said)):
            draft.categories.add(category)

    def _note_units(self, row: Row) -> None:
        for printed, _ in find_units(row.folded[:1000]):
            if printed.scale:
                self._scales[printed.unit or Unit.CAPACITY] = printed.scale
        if vat := next(VAT.find(row.folded[:1000]), None):
            self.vat_included = self.vat_included or vat.value

    def _read_title(self, row: Row, month: Period | None) -> None:
        if month:
            self.months.take_title(month, row)
        self.suppliers = self.suppliers or [company.name for company in find_companies(row.text[:1000])][:1]
        self._said = whose(row.folded[:1000]).over(self._said)

    def _read_heading(self, facets: Facets) -> None:
        self._in_title = False
        if any(facets.get(kind) not in (None, self._said.get(kind)) for kind in ("group", CONTRACT)):
            self._close_tables()
            facets = facets.over(Facets(topic=Charge.ENERGY))
        if isinstance(topic := facets.get(TOPIC), Ingredient):
            self._read_part(topic, [])
        if topic:
            self._begin_topic(topic)
        self._said = facets.replace(zone=None).over(self._said)
        self._is_labelled = self._is_labelled or bool(topic or facets.voltage)

    def _begin_topic(self, topic: Charge | Ingredient) -> None:
        """A header that stands above the topic's label, and has no figures yet, is this topic's."""
        self._header = MonthlyHeader() if self._header.is_used else self._header
        self._said = self._said.replace(topic=topic, voltage=None)

    def _read_values(self, facets: Facets, values: list[Value]) -> None:
        self._in_title = False
        if facets.get(TOPIC) not in (None, self._said.get(TOPIC)):
            self._begin_topic(facets.get(TOPIC))
        topic = self._said.get(TOPIC) or Charge.ENERGY
        if isinstance(topic, Ingredient):
            self._read_part(topic, values)
            return
        figures = figures_of(values, self._scale(unit_of_charge(topic)), None)
        for value, figure, above in zip(values, figures, self._header.above(values), strict=True):
            own = (above or NO_FACETS).over(facets.over(self._said))
            series = _monthly_series(own, topic) if above is not None else None
            if series and (draft := self._draft(own)):
                draft.add(series, PrintedPrices.single(figure))
            elif not value.blank:
                self._leave_unplaced(figure.evidence)
        if topic in _ONE_ROW_TOPICS and not (facets.group or facets.voltage):
            self._said = self._said.replace(topic=None)  # Figures in later rows are not more of this rate.

    def _read_part(self, part: Ingredient, values: list[Value]) -> None:
        """Only the first line of each kind counts: those after it recalculate earlier months."""
        if self._said.get(CATEGORY) == 1 and part is not Ingredient.UNUSED and (draft := self._draft(self._said)):
            filled = [value for value in values if not value.blank][-1:]
            figures = figures_of(filled, self._scale(_PART_UNITS.get(part)), None)
            if part not in draft.parts or (figures and list(draft.parts)[-1] is part):
                draft.parts[part] = draft.parts.get(part) or next(iter(figures), None)
        if values:
            self._said = self._said.replace(topic=Ingredient.UNUSED)

    def _add_day(self, day: DayRow, row: Row) -> None:
        if self.months.for_prices() is None and (dated := day.printed_date and day.printed_date.exact):
            self.months.take_title(Period.of_month(dated.year, dated.month), row)  # No title has named the month.
        last, month = self._tables[-1] if self._tables else None, self.months.for_prices()
        follows_a_day = not (self._is_headed or self._is_labelled)
        if last and month and follows_a_day and last.days[-1].number == month.end.day and _is_past(day, month):
            if any(day.values()):
                self._stale.setdefault(month, []).append(row.evidence)
            return
        topic, voltage = self._said.get(TOPIC), _voltage(self._said)
        is_topic_hourly = isinstance(topic, Charge) and is_hourly(3, topic)
        charge = topic if is_topic_hourly else Charge.ENERGY if voltage else None
        heading = (charge, voltage) if self._is_labelled or not last else (None, None)
        may_go_on = last and last.goes_on_with(day) and heading in (last.heading, (None, None))
        if not last or not ((follows_a_day and day.number != 1) or may_go_on):
            self._tables.append(HourlyTable(heading))
        self._tables[-1].days.append(day)
        self._in_title = self._is_headed = self._is_labelled = False

    def _close_tables(self) -> None:
        tables, self._tables = self._tables, []
        category, draft = self._said.get(CATEGORY), self._draft(self._said) if tables else None
        mend_headings(tables, category or 0)
        for table in tables:
            charge, voltage = table.heading
            if not (draft and category and charge):
                self._leave_unplaced(*(figure.evidence for figure in table.days[0].figures[:1]))
                continue
            table.mend_days(draft.month.end.day)
            series = Series(category, charge, voltage)
            draft.inferred.update([series] if table.is_inferred else [])
            for day in table.days:
                self._add_prices(draft, series, day)

    def _add_prices(self, draft: PriceDraft, series: Series, day: DayRow) -> None:
        if not day.cells:
            return
        if _is_of_another_month(day, draft.month):
            self.months.note_foreign_day(draft.month, day.figures[0].evidence)
        if day.number and day.number <= draft.month.end.day:
            draft.add(series, day.printed(day.number, series.charge))
        else:
            self._leave_unplaced(*[figure.evidence for figure in day.figures if figure.value][:1])

    def _leave_unplaced(self, *figures: Evidence) -> None:
        if figures:
            self._unplaced.setdefault(self.months.current, []).extend(figures)

    def _draft(self, facets: Facets) -> PriceDraft | None:
        if (month := self.months.for_prices()) is None:
            return None
        key = month, facets.group, facets.get(CONTRACT) or Contract.SUPPLY
        if key not in self._drafts:
            self._drafts[key] = PriceDraft(Schedule(form=Form.PRICE_LIST, contract=key[2]), month, facets.group)
        return self._drafts[key]


def _voltage(facets: Facets) -> Voltage | None:
    return facets.voltage if isinstance(facets.voltage, Voltage) else None


def _is_of_another_month(day: DayRow, month: Period) -> bool:
    return day.printed_date is not None and day.printed_date[:2] != (month.start.year, month.start.month)


def _is_past(day: DayRow, month: Period) -> bool:
    """A sheet that is copied from month to month keeps a row for the 31st, under any label or none."""
    return month.end.day < 31 and ((day.number or 31) > month.end.day or _is_of_another_month(day, month))


def _monthly_series(facets: Facets, charge: Charge) -> Series | None:
    category = facets.get(CATEGORY)
    if not category or is_hourly(category, charge) or (category <= 2 and charge is not Charge.ENERGY):
        return None
    series = Series(category, charge, _voltage(facets))
    if category != 2:
        return series
    # Of two zones, the federal form calls the day «пик».
    zone = Zone.DAY if facets.zones == 2 and facets.zone is Zone.PEAK else facets.zone
    return series._replace(zones=facets.zones, zone=zone) if facets.zones and zone in ZONES[facets.zones] else None
