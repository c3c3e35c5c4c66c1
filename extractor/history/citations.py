"""Which acts a record changes, and which loaded act a mistyped citation may mean."""

import re
from datetime import date
from functools import lru_cache
from string import digits

from extractor.history.names import Citation, compatible, number_key
from extractor.model.amendment import Amendment
from extractor.model.record import Record
from extractor.patterns import regex
from extractor.russian.letters import fold

ANY_ACT = "*"
"""Stands in a catalogue's index for the target of a clause whose act is not named or was not read."""
_USUAL_SUFFIXES = ("э", "ээ", "п", "пр", "нп")
_LONGEST_NUMBER = 20
_STEM = 5
# The start of a title in quotes: ««Об установлении тарифов»». Not the name ««Примерэнерго»».
_QUOTED_TITLE = regex(r'\W{0,3}[«"]([Оо][Бб]? [^«»"]{10,700})')


def cited(region: str | None, amendment: Amendment) -> Citation:
    return Citation(region, number_key(amendment.target.number), amendment.target.date)


def is_draft(record: Record) -> bool:
    return any(finding.code == "draft" for finding in record.findings)


@lru_cache(maxsize=1024)
def numbers_one_slip_from(key: str) -> frozenset[str]:
    """One digit changed, added or lost, two digits swapped, or a usual suffix such as «-э» changed, added or lost."""
    found = set()
    for run in re.finditer(r"\d+", key[:_LONGEST_NUMBER]):
        for at in range(run.start(), run.end() + 1):
            found |= {key[:at] + digit + key[at:] for digit in digits}
            if at < run.end():
                found |= {key[:at] + digit + key[at + 1 :] for digit in (*digits, "")}
            if at + 1 < run.end():
                found.add(key[:at] + key[at + 1] + key[at] + key[at + 2 :])
    stem, _, suffix = key.rpartition("-")
    stem = stem if stem and suffix in _USUAL_SUFFIXES else key
    found |= {stem, *(f"{stem}-{other}" for other in _USUAL_SUFFIXES)}
    return frozenset(one for one in found if one != key and not re.search(r"^-|-$|--|(?<!\d)0\d|^$", one))


def is_one_slip_apart(one: Citation, other: Citation) -> bool:
    """The date or the number differs by one slip, and all else is the same."""
    if not (one.number and other.number and one.date and other.date and compatible(one.region, other.region)):
        return False
    if one.number == other.number:
        return differs_in_a_digit(_digits(one.date), _digits(other.date)) or _swaps_day_and_month(one.date, other.date)
    return one.date == other.date and other.number in numbers_one_slip_from(one.number)


def _digits(day: date) -> str:
    return day.isoformat().replace("-", "")


def _swaps_day_and_month(one: date, other: date) -> bool:
    return one != other and (one.year, one.month, one.day) == (other.year, other.day, other.month)


def differs_in_a_digit(one: str, other: str) -> bool:
    """One digit is another, or two neighbours have changed places."""
    wrong = [at for at, pair in enumerate(zip(one, other, strict=False)) if pair[0] != pair[1]]
    is_swap = (
        len(wrong) == 2
        and wrong[1] - wrong[0] == 1
        and one[wrong[0] : wrong[1] + 1] == other[wrong[0] : wrong[1] + 1][::-1]
    )
    return len(one) == len(other) and (len(wrong) == 1 or is_swap)


def has_other_words(text: str | None, known: str | None) -> bool:
    """Whether a title has two or more words that the known one lacks. An unknown title fits any."""
    stems = [{word[:_STEM] for word in re.findall(r"[а-я]{4,}", fold(one or ""))} for one in (text, known)]
    return bool(stems[1]) and len(stems[0] - stems[1]) > 1


def cited_title(amendment: Amendment) -> str | None:
    """The title that a clause quotes after its target's number."""
    after = amendment.wording.partition(amendment.target.number or "№")[2]
    title = _QUOTED_TITLE.match(after)
    return title[1] if title else None
