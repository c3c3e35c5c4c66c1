"""Which annexes and days a sentence that is not understood can touch."""

import re
from collections.abc import Collection, Mapping
from datetime import date

from extractor.parsers.ledger import signals
from extractor.parsers.ledger.postings import Annexes
from extractor.patterns import regex
from extractor.russian.dates import find_dates
from extractor.russian.enumerations import list_items
from extractor.russian.periods import find_ranges

_NUMBER_SIGN = r"(?:(?:№|n) ?)"
_SEPARATOR = r"(?:, ?| и | ?- ?)"
_ANNEX = r"\d{1,3}"
_CLAUSE = r"\d{1,2}(?:\.\d{1,2})?"
# «приложениях № 1, № 3 и 5 - 7». The group is the list of numbers.
_NAMED_ANNEXES = rf"приложени\w{{1,3}} ?{_NUMBER_SIGN}{{0,2}}((?:{_ANNEX}{_SEPARATOR}{_NUMBER_SIGN}?){{0,30}}{_ANNEX})"
# «пунктами 1, 2.1 и 4 - 6». The group is the list of numbers.
_NAMED_CLAUSES = rf"пункт\w{{0,3}} ((?:{_CLAUSE}{_SEPARATOR}){{0,30}}{_CLAUSE})"
# «настоящий приказ», «все тарифы». Not «приложение к настоящему приказу».
_WHOLE_ACT = regex(
    r"(?<!к )настоящ\w+ (?:приказ|постановлени|решени|распоряжени|документ)|\bвсе\w* (?:тариф|приложени)",
    needs=("настоящ", "все"),
)


def annexes_touched(
    folded: str, own: str | None, with_rates: Collection[str | None], by_clause: Mapping[str, list[str]]
) -> Annexes:
    """The annexes that the sentence names, directly or through a clause, and the one that it stands in.

    `(None,)` is all of them, as in a finding. It is also the answer wherever the names are not plain.
    """
    named = annexes_named(folded)
    if not named and own is None and "пункт" in folded and not re.search(r"приложени|таблиц|№|\bn\b", folded):
        clauses = [item for listed in re.findall(_NAMED_CLAUSES, folded) for item in list_items(listed)]
        if all(by_clause.get(clause) for clause in clauses):
            named = [annex for clause in clauses for annex in by_clause[clause]]
    if not named:
        return (own,) if own in with_rates and not _WHOLE_ACT.search(folded) else (None,)
    # «все тарифы, кроме приложения № 2» names the annex that it leaves alone.
    if re.search(r"(?:кроме|исключением) (?:\S+ ){0,4}(?:приложени|пункт)", folded):
        return (None,)
    return tuple(one for one in dict.fromkeys([own, *named]) if one and one in with_rates) or (None,)


def annexes_named(folded: str) -> list[str]:
    listings = re.findall(_NAMED_ANNEXES, folded) if "приложени" in folded else ()
    return [item for listed in listings for item in list_items(listed)]


def days_touched(folded: str, unknown_words: Collection[str]) -> tuple[date | None, date | None]:
    """The days of «С 1 июля 2024 года применяется множитель 0,93». Any other use of a date leaves all days in doubt."""
    ranges = list(find_ranges(folded))
    if len(ranges) != 1 or not any(map(signals.alters_a_value, unknown_words)):
        return None, None
    span, match = ranges[0]
    has_other_date = any(not match.start() <= other.start() < match.end() for _, other in find_dates(folded))
    if (
        has_other_date
        or re.search(r"в силу|отмен|прекра|утра[тч]|\bне\b|кроме|исключени|\bа\b", folded)
        or not span.start
    ):
        return None, None
    return span.start.exact, span.end.or_month_end if span.end else None
