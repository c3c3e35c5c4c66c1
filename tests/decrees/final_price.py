"""A random schedule in the federal final-price form, with the rates that it states."""

import random
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal

from tests.decrees.acts import COMPANIES, Act
from tests.decrees.grid import Cell, document, printed

VOLTAGES = {"VN": "ВН", "SN1": "СН-1", "SN2": "СН-2", "NN": "НН"}
THREE_GROUPS = {"lt_670kw": "менее 670 кВт", "670kw_10mw": "от 670 кВт до 10 МВт", "ge_10mw": "не менее 10 МВт"}
FOUR_GROUPS = {"lt_150kw": "менее 150 кВт", "150kw_670kw": "от 150 до 670 кВт"} | dict(list(THREE_GROUPS.items())[1:])
ORDINALS = ("первой", "второй", "третьей", "четвертой", "пятой", "шестой")
ENERGY, CAPACITY = "руб./МВт·ч", "руб./МВт·мес"
DEVIATIONS = (
    ("SN.E2", "Э2", "СВРЦЭ+", "к величине превышения фактического объема над плановым"),
    ("SN.E3", "Э3", "СВРЦЭ-", "к величине превышения планового объема над фактическим"),
    ("SN.E4", "Э4", "факт,небаланс", "к сумме абсолютных значений отклонений"),
)
SIZES = {"SET": (900, 5000), "SET.P": (50, 900), "SET.S": (500_000, 2_000_000), "SN.M": (40_000, 150_000)}
CATEGORIES = {"SET": (1, 2, 3, 5), "SET.P": (4, 6), "SET.S": (4, 6), "SN.M": (3, 4, 5, 6), "S.REK": (1, 2, 3, 4, 5, 6)}


def symbol(raised, lowered="m"):
    return f"Ц_{{{lowered}}}^{{{raised}}}"


@dataclass
class FinalPrice:
    """`older` is the form before 2018: four groups, two markups on energy, and markups on capacity and deviations."""

    rng: random.Random
    act: Act
    supplier: str
    older: bool
    categories: tuple = (1, 2, 3, 4, 5, 6)
    rates: dict = field(default_factory=dict)
    """(component, voltage, group, first day, price categories) to the value."""
    rows: list = field(default_factory=list)

    @classmethod
    def random(cls, seed, **changes):
        rng = random.Random(seed)
        choices = {"act": Act.random(rng), "supplier": rng.choice(COMPANIES), "older": rng.random() < 0.5}
        decree = cls(rng, **(choices | changes))
        for category in decree.categories:
            decree._category(category)
        return decree

    def blocks(self, *tables):
        """The act with its table, or with the given pieces of it."""
        subject = f"на электрическую энергию (мощность), поставляемую {self.supplier}"
        title = f"Цены (тарифы) {subject} по договорам энергоснабжения, на {self.act.year} год"
        first, *rest = tables or [self.rows]
        return [*self.act.top(f"цен (тарифов) {subject}"), title, self.header() + first, *rest]

    def text(self, style="tabs"):
        return document(self.blocks(), style)

    @staticmethod
    def header():
        names = [Cell(name, rowspan=3) for name in ("№ п/п", "Показатель", "Единица измерения")]
        return [
            [*names, Cell("Цена (тариф)", 8)],
            [Cell("I полугодие", 4), Cell("II полугодие", 4)],
            [Cell(name) for name in [*VOLTAGES.values()] * 2],
            [Cell(str(number)) for number in range(1, 12)],
            [Cell(""), Cell("Прочие потребители (тарифы указаны без НДС)", 10)],
        ]

    def _line(self, text, number=""):
        self.rows.append([Cell(number), Cell(text, 10)])

    def _figures(self, label, component, group=None, categories=None, number=""):
        voltages = VOLTAGES if component.startswith("SET") else [None]
        low, high = SIZES.get(component, (20, 900))
        cells = []
        for month in (1, 7):
            for voltage in voltages:
                key = (component, voltage, group, date(self.act.year, month, 1), categories or CATEGORIES[component])
                value = self.rates.setdefault(key, Decimal(self.rng.randint(low * 100, high * 100)).scaleb(-2))
                cells.append(Cell(printed(value), 1 if voltage else 4))
        self.rows.append(
            [Cell(number), Cell(label), Cell(CAPACITY if component in ("SET.S", "SN.M") else ENERGY), *cells]
        )

    def _formula(self, left, *terms):
        self._line(f"${symbol(left)} = {' + '.join(terms)}$")

    def _category(self, category):
        of_category = f"для {ORDINALS[category - 1]} ценовой категории"
        self._line(f"Конечная регулируемая цена {of_category}", str(category))
        if category <= 2:
            self._energy(category, str(category))
            return
        numbers = (f"{category}.{index}" for index in range(1, 7))
        energy = f"Ставка за электрическую энергию конечной регулируемой цены {of_category}"
        self._line(energy + (", применяемая к фактически поставленному объему" if category > 4 else ""), next(numbers))
        self._energy(category, f"{category}.1")
        for component, mark, market, words in DEVIATIONS if category > 4 else ():
            self._line(f"{energy}, применяемая {words}", next(numbers))
            self._markups(component, mark, market, (5, 6))
        capacity = f"Ставка за мощность конечной регулируемой цены {of_category}"
        self._line(capacity, next(numbers))
        self._markups("SN.M", "М", "СВРЦМ", None)
        if category in (4, 6):
            self._line(f"{capacity}, отражающая расходы на содержание сетей", next(numbers))
            self._formula("КРЦЭМ,С", symbol("СЕТ,С", "j,m"))
            self._figures(f"${symbol('СЕТ,С', 'j,m')}$", "SET.S")

    def _energy(self, category, number):
        market = "СВРЦЭМ" if category <= 2 else "СВРЦЭ,БР" if category <= 4 else "СВРЦЭ,план_опт"
        network, component = ("СЕТ,П", "SET.P") if category in (4, 6) else ("СЕТ", "SET")
        classes = ((1, 2) if category <= 2 else (3, 4, 5, 6)) if self.older else (1, 2, 3, 4, 5, 6)
        for group, words in (FOUR_GROUPS if self.older else THREE_GROUPS).items():
            markup = symbol("СН,ЭМ" if classes == (1, 2) else "СН,Э", words)
            terms = (symbol(market), symbol("розн_ген"), symbol(network, "j,m"), symbol("ПУ"), markup)
            self._line(words)
            self._formula("КРЦЭМ", *terms, symbol("СН", "сбыт,ЭСО"))
            self._figures(f"${markup}$", "SN.E", group, classes)
            self._figures(f"${symbol(network, 'j,m')}$", component)
        label = f"Средневзвешенная стоимость покупки на розничных рынках (${symbol('РЭК,средневзвеш')}$)"
        self._figures(label, "S.REK", number=f"{number}.1")

    def _markups(self, component, mark, market, categories):
        if not self.older:
            self._line(", ".join(THREE_GROUPS.values()))
            self._formula(f"КРЦЭМ,{mark}", symbol(market))
            return
        for group, words in FOUR_GROUPS.items():
            self._line(words)
            self._formula(f"КРЦЭМ,{mark}", symbol(market), symbol(f"СН,{mark}", words))
            self._figures(f"${symbol(f'СН,{mark}', words)}$", component, group, categories)


def stated(record):
    """The record's values, keyed like `FinalPrice.rates`."""
    return {
        (rate.component, rate.voltage, rate.consumer_group, rate.valid_from, rate.price_categories): rate.value
        for schedule in record.schedules
        for rate in schedule.rates
        if rate.value is not None
    }
