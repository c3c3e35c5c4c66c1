"""What the workbooks call a rate, its unit and a finding."""

from extractor.export.labels import is_per_kwh, telling_categories, without_long_label
from extractor.export.review.wording import Translation
from extractor.model.corrections.figures import TypedUnit
from extractor.model.diff import RateChange
from extractor.model.dimensions import VOLTAGE
from extractor.model.flat import FlatRate


def rate_name(rate: RateChange, words: Translation) -> str:
    """Without the voltage, which has a column of its own."""
    name = words.rate(without_long_label(rate.place).moved(VOLTAGE, None))
    return " · ".join(filter(None, (name, words.categories(telling_categories(rate)))))


def unit_name(rate: FlatRate | RateChange, words: Translation) -> str:
    return words.name("unit", TypedUnit.RUB_KWH if is_per_kwh(rate.form, rate.unit) else rate.unit)


def finding_title(code: str, words: Translation) -> str:
    return words.name("finding", code)
