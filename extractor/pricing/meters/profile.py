"""The energy that metering points took in each hour, put together from intervals of any length."""

from collections import Counter
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import product

from extractor.errors import InputError, naming
from extractor.model.codes import Severity
from extractor.model.dimensions.zone import HOURS
from extractor.model.finding import Finding, listing
from extractor.model.load import Hour, Profile
from extractor.model.period import Period
from extractor.pricing.tables.times import Interval

_WHOLE_HOUR = (1 << 60) - 1
_FINEST_DIGIT = Decimal("1e-15")


@dataclass
class MeteringPoint:
    """One metering point (точка учёта): a file's only one, a column, a sheet, or a point of XML 80020."""

    code: str = ""
    name: str = ""
    file: str = ""
    energy: Profile = field(default_factory=dict)
    minutes: dict[Hour, int] = field(default_factory=dict)
    """One bit for each minute of the hour that has a value."""
    rows: dict[Hour, str] = field(default_factory=dict)
    """Where each hour's last value, or its empty cell, stands."""
    marked: dict[Hour, str] = field(default_factory=dict)
    """The hours that the meter itself doubts, each with its mark."""

    def add(self, interval: Interval, energy: Decimal | None, where: str, mark: str = "") -> None:
        hour = interval.start.date(), interval.start.hour + 1
        if energy is None:
            self.rows[hour] = where
            return
        if energy < 0:
            raise InputError(f"{_name(hour)} is negative ({where})", "Give the active energy taken")
        self._add(hour, ((1 << interval.minutes) - 1) << interval.start.minute, energy, where)
        if mark:
            self.marked[hour] = mark

    def join(self, other: "MeteringPoint") -> None:
        """Take in other days of the same point."""
        self.rows = other.rows | self.rows
        for hour, energy in other.energy.items():
            self._add(hour, other.minutes[hour], energy, other.rows[hour])
        self.marked |= other.marked

    def _add(self, hour: Hour, minutes: int, energy: Decimal, where: str) -> None:
        if self.minutes.get(hour, 0) & minutes:
            cause = f"{_name(hour)} stands twice ({self.rows[hour]} and {where})"
            raise InputError(cause, "Give each interval once, and each further meter with a --meter of its own")
        self.rows[hour] = where
        self.minutes[hour] = self.minutes.get(hour, 0) | minutes
        self.energy[hour] = self.energy.get(hour, 0) + energy

    def multiply(self, ratio: Decimal) -> None:
        self.energy = {hour: energy * ratio for hour, energy in self.energy.items()}

    @property
    def months(self) -> list[Period]:
        """Those of which it has more than a day."""
        counts = Counter((day.year, day.month) for day, _ in self.energy)
        return [Period.of_month(*month) for month in sorted(counts) if counts[month] > 24 or len(counts) == 1]

    def require(self, hours: list[Hour]) -> None:
        missing = [hour for hour in hours if self.minutes.get(hour) != _WHOLE_HOUR]
        if not any(hour in self.energy for hour in hours):
            own = listing(f"{month.start:%Y-%m}" for month in self.months)
            raise InputError(f"the profile is for {own}, not {hours[0][0]:%Y-%m}", "Give files of one month")
        if missing:
            whose = f" of {self}" if self.name else ""
            others = f", nor for {len(missing) - 1} more hours" if len(missing) > 1 else ""
            part = "part of " if missing[0] in self.energy else ""
            cause = f"there is no value for {part}{_name(missing[0])}{whose}{self._near(missing[0])}{others}"
            raise InputError(cause, "Fill in every hour; hour 1 is 00:00-01:00")

    def _near(self, hour: Hour) -> str:
        if hour in self.rows:
            return f" ({self.rows[hour]})"
        before = max((one for one in self.rows if one < hour), default=None)
        return f" (after {self.rows[before]})" if before else f" (before {self.rows[min(self.rows)]})"

    def __str__(self) -> str:
        return " ".join(filter(None, (self.code, self.name and f"«{self.name}»")))


@dataclass
class Meter:
    """The points whose energy is summed."""

    points: list[MeteringPoint] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)

    @property
    def months(self) -> list[Period]:
        return sorted({month for point in self.points for month in point.months})

    def of_month(self, month: Period) -> Profile:
        hours = list(product(month.days, HOURS))
        for point in self.points:
            with naming(point.file):
                point.require(hours)
        # Ten minutes of mean power are a sixth of an hour, which no decimal fraction states exactly.
        totals = (sum((point.energy[hour] for point in self.points), Decimal(0)) for hour in hours)
        return {hour: total.quantize(_FINEST_DIGIT).normalize() + 0 for hour, total in zip(hours, totals, strict=True)}

    def findings_in(self, month: Period) -> list[Finding]:
        found = list(self.findings)
        for point in self.points:
            if hours := sorted(hour for hour in point.marked if month.start <= hour[0] <= month.end):
                whose = ", ".join(filter(None, (point.file, str(point))))
                marks, named = listing((point.marked[hour] for hour in hours), 3), listing(map(_name, hours), 3)
                message = f"{whose}: hours with values marked as {marks}: {len(hours)} ({named}). They are billed."
                found.append(Finding(code="meter-values-marked", severity=Severity.WARNING, message=message))
        return found


def _name(hour: Hour) -> str:
    return f"{hour[0]} hour {hour[1]}"
