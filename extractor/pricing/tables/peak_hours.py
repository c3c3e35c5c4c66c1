"""The peak hour of each working day, as a CSV file or as the market operator's report."""

from datetime import date

from extractor.errors import InputError
from extractor.model.codes import Severity
from extractor.model.finding import Finding, listing
from extractor.model.period import Period
from extractor.pricing.bill import Hour
from extractor.pricing.tables.timetable import Timetable, timetables
from extractor.russian.hours import hour_number, interval_hour

_FEWEST_WORKING_DAYS = 15


def read_peak_hours(data: bytes, name: str, month: Period) -> tuple[list[Hour], list[Finding]]:
    peaks: dict[date, int] = {}
    for table in timetables(data, month):
        labels = {index: label for index, _, label in table.hour_labels()}
        for row in table.dated_rows():
            if row.day and peaks.setdefault(row.day, hour := _hour(table, row.position, labels)) != hour:
                cause = f"{row.day} has two peak hours ({table.where(row.position)})"
                raise InputError(cause, "Leave the one region's report for the month")
    own = sorted((day, hour) for day, hour in peaks.items() if month.start <= day <= month.end)
    if not own:
        found = f"the peak hours are for {listing(f'{day:%Y-%m}' for day in peaks)}, not {month.start:%Y-%m}"
        remedy = "Give a row for each working day of the month, with its date and its hour from 1 to 24"
        raise InputError(found if peaks else "no peak hours were found", remedy)
    if len(own) >= _FEWEST_WORKING_DAYS:
        return own, []
    message = f"{name} lists only {len(own)} days. Capacity is a mean over all the month's working days."
    return own, [Finding(code="peak-days-few", severity=Severity.WARNING, message=message)]


def _hour(table: Timetable, index: int, labels: dict[int, str]) -> int:
    """A bare clock time could be the hour's start or its end."""
    label = labels.get(index, "")
    if hour := interval_hour(label) or (":" not in label and hour_number(label)):
        return hour
    remedy = "Give its number from 1 to 24, where 1 is 00:00-01:00, or an interval such as 09:00-10:00"
    raise InputError(f"{table.where(index)} names no peak hour", remedy)
