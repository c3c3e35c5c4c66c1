"""The words for the ranges of monthly volume and the social norm, and for where a range ends."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from extractor.model.dimensions.tier import Tier
from extractor.parsers.vocabulary.words import Mention, Words
from extractor.patterns import regex

_NORM = r"(?:установленн\w+ |величин\w )?(?:социальн\w+ |соц\.? ?)норм\w*"


def _range(word: str, digit: str, numeral: str) -> str:
    """«первого диапазона», «1-й диапазон», «I диапазон», «диапазон 1»."""
    ordinal = rf"(?:{word}\w+|{digit}(?:-?(?:ы?й|о?го|ой|ий))?|{numeral})"
    return rf"(?<![\w.,]){ordinal} диапазон\w*\b(?! напр)|\bдиапазон\w* (?:№ ?)?(?:{digit}|{numeral})(?![\w.,])"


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
    """Of one range, in kWh a month. None where it is open."""

    lower: Decimal | None
    upper: Decimal | None


_INCLUSIVE = r"(?: ?\(?(?:включительно|вкл\.?)\)?)?"
_UNIT = rf"{_INCLUSIVE}(?: ?квт[ .·*х/-]{{0,3}}ч(?:ас\w*)?\.?(?: в месяц|/мес\w*\.?)?)?{_INCLUSIVE}"
_KWH = rf"(\d{{1,3}}(?: \d{{3}})+|\d{{1,7}})(?![,.]?\d| ?тыс| \d{{3}}\b){_UNIT}"
_FROM, _UP_TO = r"(?:\b(?:от|свыше|(?<!не )более) |[>≥] ?)", r"(?:\b(?:до|не более) |(?:≤|<=) ?)"
# «от 3901 до 6000 кВт·ч», «свыше 6000», «до 3900 включительно», «3901 - 6000». Not the years «2024 - 2025».
_BOUNDS = regex(
    rf"{_FROM}{_KWH}(?: (?:и )?{_UP_TO}{_KWH})?|{_UP_TO}{_KWH}"
    rf"|(?<![\d.,№-])(?<![\d№] )(?!20\d\d)(0|\d{{1,3}} \d{{3}}|\d{{3,6}}) ?- ?{_KWH}"
)


def find_bounds(folded: str) -> Iterator[Mention]:
    for match in _BOUNDS.finditer(folded):
        printed = match[1] or match[4], match[2] or match[3] or match[5]
        lower, upper = (Decimal(text.replace(" ", "")) if text else None for text in printed)
        yield Mention(*match.span(), "bounds", Bounds(lower, upper))
