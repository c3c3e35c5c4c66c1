"""The stretch of time that a row's or a column's label stands for: «7», «07:30» or «07:00-07:30»."""

import re
from collections import Counter
from collections.abc import Sequence
from datetime import date, datetime, time, timedelta
from enum import StrEnum
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from extractor.errors import InputError
from extractor.russian.hours import hour_number, interval_hour

MINUTES_A_DAY = 24 * 60

# «7:30», «07.30» and «07:30:00», but not «7.5», which is a number.
_TIME = r"(\d{1,2})[:.]([0-5]\d)(?::[0-5]\d)?"
_ONE_TIME = re.compile(_TIME, re.ASCII)
# «7:30-8:00» or «с 07.30 до 08.00».
_TWO_TIMES = re.compile(rf"(?:с ?)?{_TIME} ?(?:-|до|по) ?{_TIME}", re.ASCII)
_MINUTES_BY_ROWS_A_DAY = {48: 30, 96: 15}


class Stamp(StrEnum):
    """Which end of its interval a single clock time names."""

    START = "start"
    END = "end"


class Interval(NamedTuple):
    start: datetime
    minutes: int


class TimeLabel(NamedTuple):
    day: date
    text: str
    where: str


class Timing(NamedTuple):
    intervals: list[Interval]
    is_assumed: bool = False
    """The labels are single clock times, and nothing shows that they are the starts."""


def names_an_hour(folded: str) -> bool:
    return _range(folded) is not None or _minute(folded) is not None


def is_clock(folded: str) -> bool:
    """Unlike a bare number, which could as well be a day or a figure."""
    return _range(folded) is not None or (":" in folded and _minute(folded) is not None)


def timing(labels: Sequence[TimeLabel], stamp: Stamp | None = None) -> Timing:
    """Each label must name a time. Only all of them together show how a single time or number is meant."""
    singles = [label for label in labels if _range(label.text) is None]
    found = _from_singles(singles, stamp) if singles else Timing([])
    rest = iter(found.intervals)
    return Timing([_from_range(label) or next(rest) for label in labels], found.is_assumed)


@lru_cache(maxsize=512)
def _range(folded: str) -> tuple[int, int] | None:
    """The first minute and the length. «00:00-00:29» is a half-hour, and «23:30-00:00» ends at midnight."""
    if hour := interval_hour(folded):
        return (hour - 1) * 60, 60
    if match := _TWO_TIMES.fullmatch(folded):
        start, end = int(match[1]) * 60 + int(match[2]), _rounded_up(int(match[3]) * 60 + int(match[4]))
        return (start, (end - start) % MINUTES_A_DAY) if start < MINUTES_A_DAY and end <= MINUTES_A_DAY else None
    return None


@lru_cache(maxsize=512)
def _minute(folded: str) -> int | None:
    """A bare number counts hours, until its neighbours show that it counts half-hours or quarters."""
    if match := _ONE_TIME.fullmatch(folded):
        minute = int(match[1]) * 60 + int(match[2])
        return minute if minute <= MINUTES_A_DAY else None
    number = int(folded) if re.fullmatch(r"[0-9]{1,2}", folded) else hour_number(folded)
    return None if number is None else number * 60


def _rounded_up(minute: int) -> int:
    """Some programs end an interval a minute or a second early, at 00:29 or 23:59."""
    return minute + (minute % 15 == 14)


def _at(day: date, minute: int) -> datetime:
    return datetime.combine(day, time()) + timedelta(minutes=minute)


def _from_range(label: TimeLabel) -> Interval | None:
    if (found := _range(label.text)) is None:
        return None
    start, minutes = found
    if not 0 < minutes <= 60 - start % 60:
        raise InputError(f"«{label.text}» in {label.where} is not within one hour", "Give a value at least an hour")
    return Interval(_at(label.day, start), minutes)


def _from_singles(labels: Sequence[TimeLabel], stamp: Stamp | None) -> Timing:
    minutes, step = _minutes_and_step(labels)
    for label, minute in zip(labels, minutes, strict=True):
        if minute % step or minute > MINUTES_A_DAY:
            cause = f"«{label.text}» in {label.where} does not fit the other times, which are {step} minutes apart"
            raise InputError(cause, "Mend the time")
    if 0 in minutes and MINUTES_A_DAY in minutes:
        raise InputError("the hours run from 0 to 24, which is 25 a day", "Number them 1 to 24, or 0 to 23")
    in_time = [minute for _, minute in sorted(zip((label.day for label in labels), minutes, strict=True))]
    # Stamped at their end, intervals run up to a midnight that bears the next day's date, or still this one's.
    ends_next_day = (in_time[0], in_time[-1]) == (step, 0)
    outermost = (minutes[0], minutes[-1])
    is_latest_first = outermost == (0, step) and len(minutes) > 2 and minutes[1] > minutes[2]
    ends_same_day = (outermost == (step, 0) or is_latest_first) and not ends_next_day
    are_numbers = not any(":" in label.text for label in labels)
    are_ends = ends_next_day or ends_same_day or 0 not in minutes
    if stamp and not are_numbers and MINUTES_A_DAY not in minutes:
        are_ends = stamp is Stamp.END
    starts = [(minute or MINUTES_A_DAY * ends_same_day) - step if are_ends else minute for minute in minutes]
    fills_days = (in_time[0], in_time[-1]) == (0, MINUTES_A_DAY - step)
    intervals = [Interval(_at(label.day, start), step) for label, start in zip(labels, starts, strict=True)]
    return Timing(intervals, not (stamp or are_numbers or are_ends or fills_days))


def _minutes_and_step(labels: Sequence[TimeLabel]) -> tuple[list[int], int]:
    """Each label's minute of the day, and the usual gap between them."""
    minutes = [_minute(label.text) or 0 for label in labels]
    if all(label.text.isdecimal() for label in labels):
        step = _MINUTES_BY_ROWS_A_DAY.get(max(minutes) // 60 + (0 in minutes), 60)
        return [minute // 60 * step for minute in minutes], step
    if sum(minute % 15 == 14 for minute in set(minutes)) in (1, len(set(minutes))):
        minutes = list(map(_rounded_up, minutes))
    moments = sorted({_at(label.day, minute) for label, minute in zip(labels, minutes, strict=True)})
    gaps = Counter((after - before) // timedelta(minutes=1) for before, after in pairwise(moments))
    step = gaps.most_common(1)[0][0] if gaps else 60
    return minutes, 60 if 60 % step else step
