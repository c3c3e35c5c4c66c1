"""Hours of the day as tables label them. Hour 1 is 00:00 to 01:00."""

from collections import Counter
from collections.abc import Sequence

from extractor.patterns import regex

_CLOCK = r"(\d{1,2})(?:[:.-]00){0,2}"
# «7-8», «с 07:00 до 08:00» or «7.00-8.00 ч», but not the half-hour «07:00-07:30».
_INTERVAL = regex(rf"(?:с ?)?{_CLOCK} ?(?:-|до) ?{_CLOCK}(?: ?ч\.?)?")
# «7», «7.0», «07:00» or «час 7», but not «07:30». «н» and «ноur» are «h» and «hour», folded.
_NUMBERED = regex(r"(?:час|ч|н(?:оur)?)? ?(\d{1,2})(?:[.,]0{1,3}|(?::00){0,2})(?: ?(?:час|ч)\.?)?")


def interval_hour(folded: str) -> int | None:
    """«0-1» and «00:00-01:00» are hour 1; «23-24» and «23:00-0:00» are hour 24."""
    if (match := _INTERVAL.fullmatch(folded.strip())) is None:
        return None
    start, end = int(match[1]), int(match[2])
    return start + 1 if start < 24 and end in (start + 1, (start + 1) % 24) else None


def hour_number(folded: str) -> int | None:
    """«7», «07:00» or «час 7», as printed: only the whole table shows whether it counts from 0 or from 1."""
    match = _NUMBERED.fullmatch(folded.strip())
    return int(match[1]) if match and int(match[1]) <= 24 else None


def hour_columns(folded: Sequence[str]) -> dict[int, int]:
    """For a header row, the hour that each cell names, by the cell's index. Empty for any other row."""
    intervals = {index: hour for index, text in enumerate(folded) if (hour := interval_hour(text))}
    if len(intervals) >= 6:
        # A label that is mistyped, or that a spreadsheet turned into a date, is known by its neighbours.
        start, count = Counter(index - hour for index, hour in intervals.items()).most_common(1)[0]
        if count > 8 and -1 <= start < len(folded) - 24:
            return {start + hour: hour for hour in range(1, 25)}
        return intervals
    numbers = [hour_number(text) for text in folded]
    if any(text.strip() == "25" for text in folded):
        return {}  # The «1 2 3 …» row counts the date's column too.
    for run in ([*range(24)], [*range(1, 25)], [*range(1, 24), 0]):
        for start in range(min(len(numbers) - 23, 8)):
            if numbers[start : start + 24] == run:
                return {start + index: index + 1 for index in range(24)}
    return {}
