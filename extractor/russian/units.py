"""Units of price, and the units that show a figure is no price."""

import re
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from extractor.model.codes import Unit
from extractor.patterns import regex


class PrintedUnit(NamedTuple):
    unit: Unit | None
    """None for «руб./МВт», which leaves energy or capacity to the label."""
    scale: Decimal | None
    """Turns the printed figure into roubles a MWh or a MW; None for sums, volumes and shares."""


NOT_A_PRICE = PrintedUnit(None, None)

# «руб», «рублей», «копеек», «₽», or a scan's «ру6».
_MONEY = r"(?P<money>ру[б6](?:л[а-я]{1,2})?|коп(?:[а-я]{3,4})?|р\.|₽)"
_PER = r" ?[.,]? ?(?:/|за|на)? ?\(?(?:1 )?"
# «кВт», «МВт», «тыс. кВт», or a scan's «к8т» and «МВг».
_POWER = r"(?P<power>(?:тыс\.?|1 ?000) ?к ?вт|[мк] ?[вб8] ?[тг])"
_BEFORE_THE_TIME = r"[ .,·∙•⋅*×х/'\"^`‘’:-]{0,4}(?:в )?"
# «ч», «час», «мес» or «год». Not the start of «через».
_TIME = r"(?P<time>ч(?:ас[а-я]?)?(?![а-я])|мес(?:яц)?|м-ц|год)"
# «руб./кВт·ч», «коп. за 1 кВт.ч» or «тыс. руб./МВт в месяц». Not the end of «труб/кВт».
_PRICE = rf"(?<![а-я])(?P<thousands>тыс\.? ?)?{_MONEY}{_PER}{_POWER}(?:{_BEFORE_THE_TIME}{_TIME})?[.)]{{0,2}}"
# «тыс. руб.» or «млн кВт·ч».
_SUM_OR_VOLUME = r"(?:тыс|млн|млрд)\.? ?(?:руб|кв|мв)[а-я]{0,3}[.·*]?ч?"
# The sign alone is a unit. After a figure, as in «со скидкой 10%», it is not.
_SHARE = r"(?<!\d)(?<!\d )%"
# «руб./Гкал», «руб./км» or «р./м3». Not «руб./МВт».
_PRICE_OF_ANOTHER_THING = r"(?:руб|\bр)\.? ?/ ?(?:гкал|м3|м\b|куб|км|кв\.|шт|точк|тонн|т\b)"
_OTHER = f"{_SUM_OR_VOLUME}|{_SHARE}|{_PRICE_OF_ANOTHER_THING}"
# The lookahead only lets the search pass over most characters quickly.
_UNIT = regex(f"(?=[ркт₽м%])(?:{_PRICE}|{_OTHER})")
# A cell that is only «МВт», «кВт·ч», «руб.», «у.е.» or «часов». Not «руб./МВт».
_BARE_QUANTITY = regex(r"[мк]вт[ .·*х]{0,3}ч?\.?|руб\.?|у\. ?е\.|шт\.?|км|час(?:ов)?")


def find_units(folded: str) -> Iterator[tuple[PrintedUnit, re.Match[str]]]:
    if match := _BARE_QUANTITY.fullmatch(folded):
        yield NOT_A_PRICE, match
        return
    for match in _UNIT.finditer(folded):
        yield _printed_unit(match), match


def _printed_unit(match: re.Match[str]) -> PrintedUnit:
    time = match["time"]
    if not match["money"] or time == "год":
        return NOT_A_PRICE
    power_of_ten = 3 * bool(match["thousands"]) + 3 * (match["power"][0] == "к") - 2 * (match["money"][0] == "к")
    unit = None if not time else Unit.ENERGY if time[0] == "ч" else Unit.CAPACITY
    return PrintedUnit(unit, Decimal(10) ** power_of_ten)
