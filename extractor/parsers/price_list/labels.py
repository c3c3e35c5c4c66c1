"""The words of a price list. Such lists are typed by hand, so a long word may have one slip."""

import re
from enum import Enum
from functools import cache, lru_cache
from typing import NamedTuple, TypeVar

import regex

from extractor.model.codes import Charge, Contract, Voltage, Zone
from extractor.parsers.vocabulary import POWER, VOLTAGES
from extractor.russian.letters import fold

T = TypeVar("T")


class Part(Enum):
    """A line of category 1's calculation. The values are the fields of `WeightedPrice`."""

    VALUE = "value"
    ENERGY = "energy"
    CAPACITY = "capacity"
    COEFFICIENT = "coefficient"
    ADJUSTMENT = "adjustment"
    OTHER = "volumes, and what else the record leaves out"


class Label(NamedTuple):
    category: int | None = None
    topic: Charge | Part | None = None
    zones: int | None = None
    zone: Zone | None = None
    voltage: Voltage | None = None
    group: str | None = None
    contract: Contract | None = None


TITLE = re.compile(r"\W*(?:\w+ые )?(?:предельн\w+ уров\w+ нерегул|нерегулируем\w+ цен)")
VAT = re.compile(r"\b(без|с) (?:учет\w+ )?ндс")

_ORDINALS = ("перв", "втор", "трет", "четверт", "пят", "шест")
_ORDINAL = "|".join(_ORDINALS)
# A word between < and > may have one slip. The first pattern that fits decides.
_TOPICS: dict[str, Charge | Part] = {
    r"^<величина> <изменения>": Part.ADJUSTMENT,
    r"^<коэффициент> <оплаты>": Part.COEFFICIENT,
    r"^<средневзвешенная>.{0,30} на <мощность>": Part.CAPACITY,
    r"^<средневзвешенная>.{0,60}<энергию> \(?<мощность>": Part.VALUE,
    r"^<средневзвешенная>.{0,60}<энергию>,? на <оптовом>": Part.ENERGY,
    r"^(?:<составляющие>|(?:\w+ )?объем\b|сумма|<величина> <мощности>|в том числе|причин|<справочно>)": Part.OTHER,
    r"<превышени>\w* <фактическ>": Charge.DEVIATION_UP,
    r"<превышени>\w* <планов>": Charge.DEVIATION_DOWN,
    r"<абсолютных>|<балансировани>": Charge.IMBALANCE,
    r"суммы <плановых>|на сутки вперед": Charge.PLAN_IMBALANCE,
    r"за <содержание>": Charge.NETWORK_CAPACITY,
    r"^<ставка> (?:за|на) <мощность>": Charge.CAPACITY,
    r"^<ставка> (?:(?:за|на) <электрическую>|для <фактических>)|^<предельный> <уровень>": Charge.ENERGY,
}
_CATEGORY = rf"\b(?:({_ORDINAL})[аь]я|([1-6])(?:-?а?я)?) <ценовая> <категория>|^<ценовая> <категория> (?:№ ?)?([1-6])\b"
_CATEGORY_IN_A_NAME = re.compile(
    rf"(?:\b({_ORDINAL})\w\w|(?<![\d,-])([1-6]))[ _-]?(?:ц\.? ?к|цен\w*\.? кат|кат)|^цк[ _-]?([1-6])(?![\d,-])"
)
_ITEM = re.compile(r"^\W*(?:(?:\d{1,2}(?:\.\d{1,2})?|[ivх]{1,4}|[а-я])[.)] ?)?")
_ZONES = {
    r"полу ?-?пик": Zone.HALF_PEAK,
    r"пик": Zone.PEAK,
    r"ноч": Zone.NIGHT,
    r"днев|день": Zone.DAY,
}
_CONTRACTS = {
    Contract.PURCHASE_SALE: r"купл\w ?-? ?прод|\bдкп\b|без (?:учета )?(?:\w+ ){0,2}услуг\w* по передаче",
    Contract.SUPPLY: r"договор\w* энергоснабж",
}
_LONGEST = 400


@cache
def _tolerant(pattern: str) -> regex.Pattern[str]:
    return regex.compile(re.sub(r"<([а-я]+)>", r"(?:\1){e<=1}", pattern))


@lru_cache(maxsize=1024)
def label_of(text: str) -> Label:
    folded = fold(text[:_LONGEST])
    if folded.startswith(("*", "примечани")):
        return Label(topic=Part.OTHER)
    words = _ITEM.sub("", folded)
    if heading := _tolerant(_CATEGORY).search(words):
        return facets_in(words)._replace(category=_category(heading.groups()))
    topic = next((topic for pattern, topic in _TOPICS.items() if _tolerant(pattern).search(words)), None)
    zones = re.search(r"(двух|двум|2-?х?)[ -]?зон|(трех|трем|3-?х?)[ -]?зон", words)
    zone = next((zone for stem, zone in _ZONES.items() if re.match(stem, words)), None)
    return facets_in(words)._replace(topic=topic, zone=zone, zones=zones and (2 if zones[1] else 3))


def label_of_sheet(name: str | None) -> Label:
    folded = fold(name or "").replace("_", " ")
    named = _CATEGORY_IN_A_NAME.search(folded)
    return facets_in(folded)._replace(category=named and _category(named.groups()))


def facets_in(folded: str) -> Label:
    """The voltage, power group and contract, each where the text names exactly one."""
    voltages = {mention.value for mention in VOLTAGES.find(folded) if isinstance(mention.value, Voltage)}
    groups = {mention.value for mention in POWER.find(folded)}
    contracts = {contract for contract, pattern in _CONTRACTS.items() if re.search(pattern, folded)}
    return Label(voltage=_only(voltages), group=_only(groups), contract=_only(contracts))


def _only(found: set[T]) -> T | None:
    return found.pop() if len(found) == 1 else None


def _category(groups: tuple[str | None, ...]) -> int:
    word = next(filter(None, groups))
    return int(word) if word.isdecimal() else _ORDINALS.index(word) + 1
