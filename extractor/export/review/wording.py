"""The pages' words, figures and dates in one language."""

import datetime
import re
import tomllib
from decimal import Decimal
from enum import StrEnum
from functools import cache
from importlib.resources import files
from typing import Any

from extractor.export.labels import short_classes, without_long_label
from extractor.model.base import as_money
from extractor.model.codes import Component, Group
from extractor.model.components import unit_of
from extractor.model.corrections.figures import TypedUnit
from extractor.model.dimensions import HOUSEHOLD, QUALIFIER
from extractor.model.dimensions.dimension import Dimension
from extractor.model.dimensions.household import Households
from extractor.model.formula import Formula
from extractor.model.period import Period
from extractor.model.place import Place
from extractor.model.record import Heading, Schedule
from extractor.model.regions import REGION_NAMES

HEADINGS = (HOUSEHOLD, QUALIFIER)
"""These dimensions have long names, so they stand above their rows, beside the component."""


class Language(StrEnum):
    EN = "en"
    RU = "ru"


@cache
def asset(name: str) -> str:
    return files(__package__).joinpath("assets", name).read_text(encoding="utf-8")


def typed_unit(place: Place) -> TypedUnit:
    """People know household prices by the kWh."""
    is_household = place.component is Component.PRICE and place.group == Group.POPULATION
    return TypedUnit.RUB_KWH if is_household else TypedUnit(unit_of(place.component))


class Translation:
    def __init__(self, language: str) -> None:
        self.language = Language(language)
        side = list(Language).index(self.language)
        tables = tomllib.loads(asset("words.toml")) | tomllib.loads(asset("findings.toml"))
        self.sections: dict[str, dict[str, Any]] = {
            name: {key: pair[side] for key, pair in table.items()} for name, table in tables.items()
        }

    def __call__(self, key: str, **values: object) -> str:
        return str(self.sections["page"][key]).format(**values)

    def name(self, section: str, code: object) -> str:
        """A code without a translation, such as a group's printed label, stands as it is."""
        return "" if code is None else str(self.sections.get(section, {}).get(str(code), code))

    def count(self, key: str, number: int) -> str:
        """English has two plural forms and Russian three: 1 значение, 2 значения, 5 значений."""
        forms = self.sections["count"][key]
        if self.language is Language.EN:
            form = int(number != 1)
        else:
            last = 0 if 11 <= number % 100 <= 14 else number % 10
            form = 0 if last == 1 else 1 if 2 <= last <= 4 else 2
        return f"{number} {forms[form]}"

    def figure(self, value: Decimal, sign: str = "") -> str:
        text = f"{value:{sign},f}".replace(",", "\u202f").replace("-", "−")
        return text.replace(".", ",") if self.language is Language.RU else text

    def amount(self, value: Decimal | None, place: Place, sign: str = "") -> str:
        """A rate's value in the unit in which people read it, which `unit` names."""
        if value is None:
            return ""
        scale = typed_unit(place).scale
        return self.figure(value if scale == 1 else as_money(value / scale), sign)

    def unit(self, place: Place) -> str:
        return self.name("unit", typed_unit(place))

    def trait(self, dimension: Dimension[Any], value: Any) -> str:
        """A value of a dimension. Whole sets of household classes go under one short name."""
        if not isinstance(value, tuple):
            return self.name(dimension.name, value)
        codes = short_classes(value) if dimension is HOUSEHOLD else value
        return "; ".join(self.name(dimension.name, code) for code in codes)

    def households(self, classes: Households | None) -> str:
        return self.trait(HOUSEHOLD, classes)

    def traits(self, place: Place, heading: bool | None = None) -> str:
        """A rate's dimensions. `heading` keeps only those that head a group of rows, or only the others."""
        return " · ".join(
            self.trait(dimension, value)
            for dimension, value in without_long_label(place).values()
            if heading in (None, dimension in HEADINGS)
        )

    def rate(self, place: Place) -> str:
        return " · ".join(filter(None, (self.name("component", place.component), self.traits(place))))

    def date(self, day: datetime.date) -> str:
        return f"{day:%d.%m.%Y}" if self.language is Language.RU else day.isoformat()

    def period(self, period: Period) -> str:
        if period.half_year:
            return self(f"half_{period.half_year}", year=period.start.year)
        return f"{self.date(period.start)} – {self.date(period.end)}"

    def days(self, first: datetime.date, last: datetime.date) -> str:
        return self.period(Period(first, last))

    def region(self, code: str | None) -> str:
        return f"{REGION_NAMES[code]} ({code})" if code in REGION_NAMES else code or ""

    def act(self, heading: Heading) -> str:
        return f"{self.name('kind', heading.kind)} {self.reference(heading.number, heading.date)}".strip()

    def reference(self, number: str | None, day: datetime.date | None) -> str:
        return " ".join(
            filter(None, (number and f"№\u00a0{number}", self("dated", date=self.date(day)) if day else None))
        )

    def annex(self, annex: str | None) -> str:
        return self("annex", annex=annex) if annex else self("no_annex")

    def parties(self, schedule: Schedule) -> str:
        if schedule.payee or schedule.payer:
            return self("pays", payer=schedule.payer or "?", payee=schedule.payee or "?")
        return ", ".join(schedule.suppliers)

    def categories(self, categories: tuple[int, ...]) -> str:
        if len(categories) > 2 and categories == tuple(range(categories[0], categories[-1] + 1)):
            return self("categories", list=f"{categories[0]}–{categories[-1]}")
        return self("categories", list=", ".join(map(str, categories))) if categories else ""

    def formula(self, formula: Formula | str) -> str:
        return re.sub(r"[A-Z][A-Z0-9.]+", lambda code: self.name("symbol", code[0]), str(formula))
