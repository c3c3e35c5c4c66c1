"""Go down a price list, keeping what the labels so far have said, and hand each figure to its series."""

import re
from collections.abc import Iterator
from decimal import Decimal

from extractor.model.codes import Charge, Contract, Form, Severity, Unit, Zone
from extractor.model.evidence import Evidence
from extractor.model.finding import Finding, listing
from extractor.model.form import ZONES, is_hourly, unit_of_charge
from extractor.model.period import Period
from extractor.model.reading import Figure, Moment, PriceDraft, Series
from extractor.model.record import Schedule
from extractor.parsers.figures import ONE, figures_of
from extractor.parsers.price_list.hourly import Day, HourlyTable, day_in, hours_by_column, mend_headings
from extractor.parsers.price_list.labels import TITLE, VAT, Label, Part, facets_in, label_of, label_of_sheet
from extractor.parsers.price_list.monthly import Columns, labels_and_values, merged
from extractor.parsers.rows import Row
from extractor.parsers.values import Value
from extractor.parsers.vocabulary import plain_label
from extractor.russian.companies import find_companies
from extractor.russian.periods import find_month
from extractor.russian.units import find_units

_PART_UNITS = {Part.CAPACITY: Unit.CAPACITY, Part.COEFFICIENT: None}


class Walk:
    def __init__(self) -> None:
        self.drafts: dict[tuple[Period, str | None, Contract], PriceDraft] = {}
        self.months: dict[Period, Evidence] = {}
        self.suppliers: list[str] = []
        self.vat_included: bool | None = None
        self._month: Period | None = None
        self._sheet: str | None = None
        self._said = Label()
        self._in_title = True
        self._scales: dict[Unit | None, Decimal] = {}
        self._columns = Columns()
        self._hours: dict[int, int] = {}
        self._tables: list[HourlyTable] = []
        self._is_headed = self._is_labelled = False
        self._unplaced: list[Figure] = []
        self._misdated: list[Evidence] = []

    def read(self, rows: list[Row]) -> None:
        for row in rows:
            if (sheet := row.cells[0].location.sheet) != self._sheet:
                self._sheet = sheet
                self._start(label_of_sheet(sheet), in_title=True)
            if hours := hours_by_column(row):
                self._hours, self._is_headed = hours, True
            elif (self._said.category or 3) >= 3 and (day := day_in(row, self._hours, self._scale(Unit.ENERGY))):
                self._add_day(day)
            elif not (self._tables and re.fullmatch(r"\d\d", row.text)):  # An empty day 31, or a page's number.
                self._read_words(row)
        self._close_tables()

    def findings(self) -> Iterator[Finding]:
        if len(self.months) != 1 or self._misdated:
            named = listing(f"{month.start:%Y-%m} ({place.where()})" for month, place in self.months.items())
            dates = f", and its days are of another ({self._misdated[0].where()})" if self._misdated else ""
            message = f"The list must name one month, but it names {named or 'none'}{dates}."
            evidence = (*self.months.values(), *self._misdated[:1])
            yield Finding(code="month-unsure", severity=Severity.ERROR, message=message, evidence=evidence)
        if self.months and (places := tuple(figure.evidence for figure in self._unplaced[:50])):
            texts, where = listing(f"«{place.text}»" for place in places), listing(place.where() for place in places)
            message = f"The labels give no place for {texts} ({where})."
            yield Finding(code="number-unplaced", severity=Severity.WARNING, message=message, evidence=places)

    def _start(self, label: Label, in_title: bool) -> None:
        """A new sheet, title or category. The group and the contract hold until others are named."""
        self._close_tables()
        self._said = merged(label, Label(group=self._said.group, contract=self._said.contract))
        self._in_title, self._columns, self._is_labelled = in_title, Columns(), False

    def _scale(self, unit: Unit | None) -> Decimal:
        return self._scales.get(unit, ONE)

    def _read_words(self, row: Row) -> None:
        month = find_month(row.folded[:1000])
        title = TITLE.match(row.folded)
        is_title = title is not None and (month or "уровни" in title[0] or not self._said.category)
        if is_title:
            named = label_of_sheet(self._sheet)
            self._start(named._replace(contract=named.contract or Contract.SUPPLY), in_title=True)
        cells, values = labels_and_values(row)
        label = label_of(plain_label(" ".join(cell.text for cell in cells if cell.text != "Дата")))
        self._note_units(row)
        if self._in_title and (is_title or not label.topic):
            self._read_title(row, month)
        if label.category:
            self._start(label._replace(topic=Charge.ENERGY), in_title=False)
        elif is_title or (not values and self._columns.take(cells)):
            return
        elif values and (label.topic or len(values) > 1 or not self._in_title):
            self._read_values(label, values)
        elif label.topic or not self._in_title:
            self._read_heading(label)
        if self._said.category and not self._in_title and label.topic is not Part.OTHER:
            self._expect_category(self._said.category)

    def _expect_category(self, category: int) -> None:
        if draft := self._draft(self._said):
            draft.categories.add(category)

    def _note_units(self, row: Row) -> None:
        for printed, _ in find_units(row.folded[:1000]):
            if printed.scale:
                self._scales[printed.unit or Unit.CAPACITY] = printed.scale
        if vat := VAT.search(row.folded[:1000]):
            self.vat_included = self.vat_included or vat[1] == "с"

    def _read_title(self, row: Row, month: Period | None) -> None:
        if month:
            self._month = month
            self.months.setdefault(month, row.evidence)
        self.suppliers = self.suppliers or [company.name for company in find_companies(row.text[:1000])][:1]
        self._said = merged(facets_in(row.folded[:1000]), self._said)

    def _read_heading(self, label: Label) -> None:
        self._in_title = False
        if any(own and own != old for own, old in zip(label[-2:], self._said[-2:], strict=True)):
            self._close_tables()
            label = label._replace(topic=label.topic or Charge.ENERGY)
        if isinstance(label.topic, Part):
            self._read_part(label.topic, [])
        if label.topic:
            self._said = self._said._replace(voltage=None)
            self._columns = Columns() if self._columns.are_used else self._columns
        self._said = merged(label._replace(zone=None), self._said)
        self._is_labelled = self._is_labelled or bool(label.topic or label.voltage)

    def _read_values(self, label: Label, values: list[Value]) -> None:
        self._in_title = False
        if label.topic and label.topic != self._said.topic:
            self._columns = Columns() if self._columns.are_used else self._columns
            self._said = self._said._replace(topic=label.topic, voltage=None)
        topic = self._said.topic or Charge.ENERGY
        if isinstance(topic, Part):
            self._read_part(topic, values)
            return
        figures = figures_of(values, self._scale(unit_of_charge(topic)), None)
        for value, figure, column in zip(values, figures, self._columns.above(values), strict=True):
            own = merged(column or Label(), merged(label, self._said))
            place = column and _place(own, topic)
            if place and (draft := self._draft(own)):
                draft.add(*place, figure)
            elif not value.blank:
                self._unplaced.append(figure)
        if topic in (Charge.CAPACITY, Charge.IMBALANCE, Charge.PLAN_IMBALANCE) and not (label.group or label.voltage):
            self._said = self._said._replace(topic=None)  # Its one row is read: what follows is not its repeat.

    def _read_part(self, part: Part, values: list[Value]) -> None:
        """Only the first line of each kind counts: those after it recalculate earlier months."""
        if self._said.category == 1 and part is not Part.OTHER and (draft := self._draft(self._said)):
            filled = [value for value in values if not value.blank][-1:]
            unit = _PART_UNITS.get(part, Unit.ENERGY)
            figures = figures_of(filled, self._scale(unit), None)
            if part.value not in draft.weighted or (figures and list(draft.weighted)[-1] == part.value):
                draft.weighted[part.value] = draft.weighted.get(part.value) or next(iter(figures), None)
        if values:
            self._said = self._said._replace(topic=Part.OTHER)

    def _add_day(self, day: Day) -> None:
        last = self._tables[-1] if self._tables else None
        topic = self._said.topic if isinstance(self._said.topic, Charge) else None
        charge = topic if topic and is_hourly(3, topic) else Charge.ENERGY if self._said.voltage else None
        heading = (charge, self._said.voltage) if self._is_labelled or not last else (None, None)
        is_apart = self._is_headed or self._is_labelled or day.number == 1
        if not last or (is_apart and not (last.goes_on_with(day) and heading in (last.heading, (None, None)))):
            self._tables.append(HourlyTable(heading))
        self._tables[-1].days.append(day)
        self._in_title = self._is_headed = self._is_labelled = False

    def _close_tables(self) -> None:
        tables, self._tables = self._tables, []
        category, draft = self._said.category, self._draft(self._said) if tables else None
        mend_headings(tables, category or 0)
        for table in tables:
            charge, voltage = table.heading
            if not (draft and category and charge):
                self._unplaced += list(table.days[0].prices.values())[:1]
                continue
            table.mend_days(draft.month.end.day)
            series = Series(category, charge, voltage)
            draft.inferred.update([series] if table.is_inferred else [])
            for day in table.days:
                self._add_prices(draft, series, day)

    def _add_prices(self, draft: PriceDraft, series: Series, day: Day) -> None:
        figures = list(day.prices.values())
        if day.printed_date and day.printed_date[:2] != (draft.month.start.year, draft.month.start.month):
            self._misdated += [figure.evidence for figure in figures[:1]]
        if day.number and day.number <= draft.month.end.day:
            for hour, figure in day.prices.items():
                draft.add(series, (day.number, hour), figure)
        else:
            self._unplaced += [figure for figure in figures if figure.value][:1]

    def _draft(self, label: Label) -> PriceDraft | None:
        if self._month is None:
            return None
        key = self._month, label.group, label.contract or Contract.SUPPLY
        if key not in self.drafts:
            self.drafts[key] = PriceDraft(Schedule(form=Form.PRICE_LIST, contract=key[2]), self._month, label.group)
        return self.drafts[key]


def _place(label: Label, charge: Charge) -> tuple[Series, Moment] | None:
    if not label.category or is_hourly(label.category, charge) or (label.category <= 2 and charge is not Charge.ENERGY):
        return None
    series = Series(label.category, charge, label.voltage)
    if label.category != 2:
        return series, None
    # Of two zones, the federal form calls the day «пик».
    zone = Zone.DAY if label.zones == 2 and label.zone is Zone.PEAK else label.zone
    return (series, (label.zones, zone)) if label.zones and zone and zone in ZONES[label.zones] else None
