"""All-in prices for businesses, as in the technologically isolated systems (изолированные энергосистемы)."""

from collections.abc import Iterator
from decimal import Decimal

from extractor.model.codes import Component, Form, Severity
from extractor.model.dimensions import GROUP, QUALIFIER, VOLTAGE, ZONE, ZONE_COUNT
from extractor.model.finding import Finding
from extractor.model.forms.rules import FormRules, Parties
from extractor.model.rate import Rate
from extractor.model.record import Schedule

# «электрическую энергию», «электроэнергию» or «эл. энергию».
_ELECTRICITY = r"(?:электр(?:ическ\w\w |о)|эл\. ?)энерги"
_WORDS_OF_NO_OTHER_TARIFF = r"(?:(?!передач|надбав).){0,60}"
# «цены (тарифы) на электроэнергию». Not «тарифы на передачу и на электроэнергию».
_TITLE = rf"(?:тариф|цен)\w*\)? (?:{_WORDS_OF_NO_OTHER_TARIFF} )?на (?:отпуск )?{_ELECTRICITY}"
_WHOLE_PRICE = {"purchase", "network", "markup"}


def parts_add_up(schedule: Schedule) -> Iterator[Finding]:
    wrong = [rate for rate in schedule.rates if _differs_from_its_parts(rate)]
    return schedule.finding("parts-disagree", Severity.ERROR, "The parts of a price do not add up to it", wrong)


def _differs_from_its_parts(rate: Rate) -> bool:
    values = [part.value for part in rate.parts if part.value is not None]
    if rate.value is None or not values:
        return False
    # Each figure is rounded by itself, by up to half of its last digit.
    slack = sum(Decimal(5).scaleb(_last_digit(one) - 1) for one in (rate.value, *values))
    is_complete = len(values) == len(rate.parts) and {part.kind for part in rate.parts} >= _WHOLE_PRICE
    excess = sum(values) - rate.value
    return excess > slack or (is_complete and -excess > slack)


def _last_digit(value: Decimal) -> int:
    """The power of ten of the last digit that may have been printed: 8,24 руб./кВт·ч has become 8240."""
    return min(int(value.normalize().as_tuple().exponent), 1)


RETAIL = FormRules(
    Form.RETAIL,
    title=_TITLE,
    components=(Component.PRICE, Component.PRICE_E, Component.PRICE_M, Component.SET_S),
    dimensions=(VOLTAGE, GROUP, ZONE_COUNT, ZONE, QUALIFIER),
    parties=Parties.SUPPLIERS,
    not_in_title=r"неценов|производим|вырабатыва|компенсаци\w+ потер|индикативн|предельн\w+ (?:\w+ ){0,3}уровн",
    words="""покупателям розничных рынках технологически изолированных территориальных электроэнергетических системах
        связанных единой энергетической россии расположенных стоимости единицы договорам энергоснабжения
        объединенных ценовые оптового отпуск отпускаемую плата""",
    reads_as={Component.SET: Component.PRICE},
    unnamed=Component.PRICE,
    is_all_in=True,
    checks=(parts_add_up,),
)
