"""Fill the page of a bill. Everything that comes from a document is escaped."""

import tomllib
from decimal import Decimal
from importlib.resources import files
from typing import Any, NamedTuple

import jinja2

from extractor.export.bill import charts
from extractor.export.review.wording import Language, Translation, asset
from extractor.model.base import as_money
from extractor.model.bill import Bill, BillLine
from extractor.model.household_bill import HouseholdBill, HouseholdLine
from extractor.model.load import Load

_FILES = ("bill.html", "bill.css", "words.toml")


class ShownLine(NamedTuple):
    name: str
    colour: str
    """A class of the style sheet."""
    volume: str
    price: str
    amount: Decimal


class Option(NamedTuple):
    """A price category, or a household's tariff."""

    name: str
    total: Decimal
    lines: list[ShownLine]
    is_cheapest: bool
    is_closed: bool = False


def _asset(name: str) -> str:
    return files(__package__).joinpath("assets", name).read_text(encoding="utf-8") if name in _FILES else asset(name)


class BillWording(Translation):
    def __init__(self) -> None:
        super().__init__(Language.RU)
        self.bill: dict[str, Any] = tomllib.loads(_asset("words.toml"))

    def rounded(self, value: Decimal, decimals: int = 3) -> str:
        return self.figure(round(value, decimals).normalize() + 0)

    def business_line(self, line: BillLine) -> ShownLine:
        name = ", ".join(filter(None, (self.bill["charge"][line.charge], self.name("zone", line.zone).lower())))
        volume = f"{self.rounded(line.volume.scaleb(3))} {self.bill['unit'][line.unit]}"
        price = f"{self.figure(line.price or Decimal(0))} {self.bill['price_unit'][line.unit]}"
        colour = line.charge if line.charge in self.bill["legend"] else "deviations"
        return ShownLine(name, colour, volume, self.bill["hourly"] if line.price is None else price, line.amount)

    def household_line(self, line: HouseholdLine) -> ShownLine:
        kwh = self.bill["unit"]["MWh"]
        up_to = line.up_to and f"до {self.rounded(line.up_to.scaleb(3))} {kwh}"
        name = ", ".join(filter(None, (self.name("zone", line.zone), self.name("tier", line.tier), up_to or None)))
        price = f"{self.figure(as_money(line.price.scaleb(-3)))} руб./{kwh}"
        volume = f"{self.rounded(line.volume.scaleb(3))} {kwh}"
        return ShownLine(name or self.bill["charge"]["energy"], line.zone or "all_day", volume, price, line.amount)


def bill_page(bill: Bill | HouseholdBill, load: Load) -> str:
    words = BillWording()
    if isinstance(bill, Bill):
        options = [
            Option(
                words.bill["category"][cost.category - 1],
                cost.total,
                list(map(words.business_line, cost.lines)),
                cost.category == bill.cheapest and not cost.closed,
                cost.closed is not None,
            )
            for cost in bill.categories
        ]
        left_out = [(words.bill["category"][one.category - 1], one.reason) for one in bill.left_out]
    else:
        names = words.bill["tariff"]
        options = [
            Option(
                names[one.zones - 1], one.total, list(map(words.household_line, one.lines)), one.zones == bill.cheapest
            )
            for one in bill.tariffs
        ]
        left_out = [(names[one.zones - 1], one.reason) for one in bill.left_out]
    year, month = bill.month.split("-")
    environment = jinja2.Environment(
        loader=jinja2.FunctionLoader(_asset),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    return environment.get_template("bill.html").render(
        t=words,
        asset=_asset,
        digest="",
        bill=bill,
        is_household=isinstance(bill, HouseholdBill),
        month=f"{words.bill['month'][int(month) - 1]} {year}",
        options=options,
        cheapest=next((option for option in options if option.is_cheapest), None),
        widest=max(sum(max(line.amount, Decimal(0)) for line in option.lines) for option in options) or 1,
        left_out=left_out,
        charts=charts.LoadCharts(load) if load.profile else None,
        width=charts.WIDTH,
        height=charts.HEIGHT,
    )
