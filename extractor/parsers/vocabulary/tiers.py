"""The words for the ranges of monthly volume and the social norm, and for where a range ends."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from extractor.model.dimensions.tier import Tier
from extractor.parsers.vocabulary.words import Mention, Words
from extractor.patterns import regex

# «установленной социальной нормы», «соц. нормы».
_NORM = r"(?:установленн\w+ |величин\w )?(?:социальн\w+ |соц\.? ?)норм\w*"


def _range(word: str, digit: str, numeral: str) -> str:
    """«первого диапазона», «1-й диапазон», «I диапазон», «диапазон 1». Not «1 диапазон напряжения»."""
    ordinal = rf"(?:{word}\w+|{digit}(?:-?(?:ы?й|о?го|ой|ий))?|{numeral})"
    # A digit of a longer number does not count: «2.1 диапазон», «диапазон 1,5».
    number_first = rf"(?<![\w.,]){ordinal} диапазон\w*\b(?! напр)"
    number_last = rf"\bдиапазон\w* (?:№ ?)?(?:{digit}|{numeral})(?![\w.,])"
    return f"{number_first}|{number_last}"


TIERS = Words(
    "tier",
    {
        _range("перв", "1", "i"): Tier.RANGE_1,
        _range("втор", "2", "ii"): Tier.RANGE_2,
        _range("трет", "3", "iii"): Tier.RANGE_3,
        # Not «в пределах и сверх социальной нормы», which is the whole volume.
        rf"\bв (?:пределах|рамках) {_NORM}": Tier.WITHIN_NORM,
        rf"(?<!пределах и )\b(?:сверх|свыше) {_NORM}": Tier.ABOVE_NORM,
    },
    needs=("диапазон", "норм"),
)


class Bounds(NamedTuple):
    """The ends of one range, in kWh a month. An open end is None."""

    lower: Decimal | None
    upper: Decimal | None


_INCLUSIVE = r"(?: ?\(?(?:включительно|вкл\.?)\)?)?"
# « кВт·ч», « кВтч в месяц», « кВт*час/мес.».
_KWH_A_MONTH = r" ?квт[ .·*х/-]{0,3}ч(?:ас\w*)?\.?(?: в месяц|/мес\w*\.?)?"
_UNIT = rf"{_INCLUSIVE}(?:{_KWH_A_MONTH})?{_INCLUSIVE}"
_WHOLE_NUMBER = r"\d{1,3}(?: \d{3})+|\d{1,7}"
# «4 200 кВт·ч включительно», «4200». Not «4,2» or «4 тыс.». The group is the number.
_KWH = rf"({_WHOLE_NUMBER})(?![,.]?\d| ?тыс| \d{{3}}\b){_UNIT}"
_FROM, _UP_TO = r"(?:\b(?:от|свыше|(?<!не )более) |[>≥] ?)", r"(?:\b(?:до|не более) |(?:≤|<=) ?)"
# The lower end of «3901 - 6000» or «0 - 3900». Not a year, or an act's number: «2024 - 2025», «№ 310 - 4».
_BEFORE_A_DASH = r"(?<![\d.,№-])(?<![\d№] )(?!20\d\d)(0|\d{1,3} \d{3}|\d{3,6}) ?- ?"
# «от 3901 до 6000 кВт·ч», «свыше 6000», «до 3900 включительно», «3901 - 6000». Not the years «2024 - 2025».
_BOUNDS = regex(rf"{_FROM}{_KWH}(?: (?:и )?{_UP_TO}{_KWH})?|{_UP_TO}{_KWH}|{_BEFORE_A_DASH}{_KWH}")


def find_bounds(folded: str) -> Iterator[Mention]:
    for match in _BOUNDS.finditer(folded):
        printed = match[1] or match[4], match[2] or match[3] or match[5]
        lower, upper = (Decimal(text.replace(" ", "")) if text else None for text in printed)
        yield Mention(*match.span(), "bounds", Bounds(lower, upper))
