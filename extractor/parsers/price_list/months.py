"""Which month each part of a price list is for. A workbook may hold a month a sheet."""

from collections.abc import Iterator
from itertools import combinations

from extractor.model.codes import Severity
from extractor.model.evidence import Evidence
from extractor.model.finding import Finding, listing
from extractor.model.period import Period
from extractor.model.price_draft import PriceDraft
from extractor.parsers.text.rows import Row
from extractor.patterns import regex
from extractor.russian.dates import MONTH_STEMS, month_number
from extractor.russian.letters import fold
from extractor.russian.periods import find_month

# «Март» or «сент.», but not «маржа».
_MONTH_ALONE = regex(rf"\b(?:{'|'.join(MONTH_STEMS)})(?:т|[а-я]{{0,4}}ь|уст)?\b")


class Months:
    def __init__(self, rows: list[Row]) -> None:
        self.current: Period | None = None
        self.named: dict[Period, Evidence] = {}
        """Each month, with the first title that names it."""
        self._sheets = {name: _month_of_sheet(name) for name in {row.cells[0].location.sheet for row in rows}}
        self._doubts: dict[tuple[Period, Severity], tuple[str, Evidence]] = {}
        self._unconfirmed: Row | None = None

    def enter_sheet(self, row: Row) -> None:
        """Until a title names its month, a sheet has that of its name, or else that of the sheet before."""
        name = row.cells[0].location.sheet
        self._unconfirmed = row if self._sheets[name] else None

    def take_title(self, month: Period, row: Row) -> None:
        name, self._unconfirmed = row.cells[0].location.sheet, None
        by_name = self._sheets[name]
        if by_name and by_name != month.start.month:
            # A copied sheet may keep the old title, or the old name. It must not spoil its original's month.
            is_taken = month.start.month in self._sheets.values()
            said = f"The title names {month.start:%Y-%m}, and the sheet is called «{name}»"
            month = self._by_name(row, month) if is_taken else month
            self._doubt(month, Severity.ERROR if is_taken else Severity.WARNING, said, row.evidence)
        self.current = month
        self.named.setdefault(month, row.evidence)

    def for_prices(self) -> Period | None:
        if (row := self._unconfirmed) is not None:
            self._unconfirmed, name = None, row.cells[0].location.sheet
            if month := find_month(fold(name or "")):
                self.take_title(month, row)
            elif self.current and self._sheets[name] != self.current.start.month:
                self.take_title(month := self._by_name(row, self.current), row)
                self._doubt(month, Severity.ERROR, f"No title names the year of the sheet «{name}»", row.evidence)
        return self.current

    def _by_name(self, row: Row, near: Period) -> Period:
        name = row.cells[0].location.sheet
        return find_month(fold(name or "")) or Period.of_month(near.start.year, self._sheets[name] or 1)

    def note_foreign_day(self, month: Period, day: Evidence) -> None:
        self._doubt(month, Severity.ERROR, f"The list is for {month.start:%Y-%m}, but its days are of another", day)

    def _doubt(self, month: Period, severity: Severity, sentence: str, evidence: Evidence) -> None:
        self._doubts.setdefault((month, severity), (sentence, evidence))

    def findings(self, drafts: list[PriceDraft]) -> Iterator[Finding]:
        if not self.named:
            yield Finding(code="month-unsure", severity=Severity.ERROR, message="The list names no month.")
        for (month, severity), (sentence, evidence) in self._doubts.items():
            message = f"{sentence} ({evidence.where()})."
            finding = Finding(code="month-unsure", severity=severity, message=message, evidence=(evidence,))
            yield self.about(month, finding)
        for month in self._mistitled(drafts):
            named = listing(f"{one.start:%Y-%m} ({title.where()})" for one, title in self.named.items())
            message = f"The titles name {named}, but the prices look like parts of one list."
            titles = tuple(self.named.values())
            yield Finding(
                code="month-unsure",
                severity=Severity.ERROR,
                message=message,
                evidence=titles,
                days_from=month.start,
                days_to=month.end,
            )

    def about(self, month: Period, finding: Finding) -> Finding:
        """Among several months, a finding says which one it is about."""
        return (
            finding.model_copy(update={"days_from": month.start, "days_to": month.end})
            if len(self.named) > 1
            else finding
        )

    def _mistitled(self, drafts: list[PriceDraft]) -> list[Period]:
        """Separate months have the same tables. A month that only fills another's gap is a mistyped title."""
        tables: dict[Period, set[object]] = {}
        for draft in drafts:
            own = ((draft.schedule.contract, draft.group, series.category) for series in draft.prices)
            tables.setdefault(draft.month, set()).update(own)
        alike = {month for pair in combinations(tables, 2) if tables[pair[0]] & tables[pair[1]] for month in pair}
        return [month for month in tables if month not in alike] if len(self.named) > 1 else []


def _month_of_sheet(name: str | None) -> int | None:
    folded = fold(name or "").replace("_", " ")
    if month := find_month(folded):
        return month.start.month
    words = _MONTH_ALONE.findall(folded)
    return month_number(words[0]) if len(words) == 1 else None
