"""Check how a list makes up category 1's price."""

from collections.abc import Iterator
from decimal import Decimal

from extractor.model.base import KOPECK
from extractor.model.codes import Contract, Severity
from extractor.model.finding import Finding
from extractor.model.price_draft import Ingredient
from extractor.validate.price_list.values import DraftValues

PRICE_INGREDIENTS = (
    Ingredient.VALUE,
    Ingredient.ENERGY,
    Ingredient.CAPACITY,
    Ingredient.COEFFICIENT,
    Ingredient.ADJUSTMENT,
)

_CAPACITIES = (Ingredient.WHOLESALE_MW, Ingredient.RETAIL_MW, Ingredient.OTHER_CATEGORIES_MW, Ingredient.POPULATION_MW)
_ENERGIES = (
    Ingredient.WHOLESALE_MWH,
    Ingredient.RETAIL_MWH,
    Ingredient.OTHER_CATEGORIES_MWH,
    Ingredient.POPULATION_MWH,
)
_SIGNS = (1, 1, -1, -1)
_OFTEN_EMPTY = (Ingredient.RETAIL_MW, Ingredient.RETAIL_MWH)
_FEWEST_DECIMALS = 6
"""A coefficient with fewer has lost only its final zeros."""


def weighted_price_adds_up(prices: DraftValues) -> Iterator[Finding]:
    parts = {part: figure for part, figure in prices.draft.parts.items() if figure and part in PRICE_INGREDIENTS}
    values = {part: figure.value for part, figure in parts.items() if figure.value is not None}
    if len(values) < len(parts) or not values.keys() >= set(PRICE_INGREDIENTS) - {Ingredient.ADJUSTMENT}:
        if 1 in prices.categories and (parts or prices.contract is Contract.SUPPLY):
            message = "Category 1's weighted price is not checked: it or one of its parts is not there, or is no figure"
            yield prices.finding("weighted-price-unchecked", Severity.WARNING, message)
        return
    capacity, coefficient = values[Ingredient.CAPACITY], values[Ingredient.COEFFICIENT]
    made_up = values[Ingredient.ENERGY] + capacity * coefficient + values.get(Ingredient.ADJUSTMENT, 0)
    if abs(made_up - values[Ingredient.VALUE]) > KOPECK + capacity * _rounding(coefficient, _FEWEST_DECIMALS):
        message = (
            f"Category 1's weighted price is printed as {values[Ingredient.VALUE]}, but its parts give {made_up:.2f}"
        )
        evidence = tuple(figure.evidence for figure in parts.values())
        yield prices.citing("weighted-price-mismatch", Severity.ERROR, message, evidence)


def coefficient_follows_the_volumes(prices: DraftValues) -> Iterator[Finding]:
    """It is what is left for category 1 of the supplier's MW, over what is left of its MWh, and never below 0."""
    figures = {part: prices.draft.parts.get(part) for part in (Ingredient.COEFFICIENT, *_CAPACITIES, *_ENERGIES)}
    values = {part: figure.value for part, figure in figures.items() if figure and figure.value is not None}
    if any(figure or part not in _OFTEN_EMPTY for part, figure in figures.items() if part not in values):
        return
    capacity, energy = (
        sum((sign * values.get(part, Decimal(0)) for sign, part in zip(_SIGNS, parts, strict=True)), Decimal(0))
        for parts in (_CAPACITIES, _ENERGIES)
    )
    printed, made_up, slack = values[Ingredient.COEFFICIENT], Decimal(0), Decimal(0)
    if energy > 0:
        made_up = max(capacity / energy, Decimal(0))
        in_mw, in_mwh = (
            sum(_rounding(values[one]) for one in parts if values.get(one)) for parts in (_CAPACITIES, _ENERGIES)
        )
        slack = (in_mw + made_up * in_mwh) / energy
    if abs(printed - made_up) > slack + _rounding(printed, _FEWEST_DECIMALS):
        message = f"The capacity coefficient is printed as {printed:f}, but the list's volumes give {made_up:.11f}"
        evidence = tuple(figure.evidence for figure in figures.values() if figure)
        yield prices.citing("capacity-coefficient-mismatch", Severity.WARNING, message, evidence)


def _rounding(printed: Decimal, fewest_decimals: int = 0) -> Decimal:
    """Half of the last digit."""
    return Decimal(5).scaleb(-1 - max(fewest_decimals, len(f"{printed:f}".partition(".")[2])))
