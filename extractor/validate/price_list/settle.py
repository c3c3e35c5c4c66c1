"""The drafts of a price list to its schedules, with a finding for everything that was not plainly read."""

from collections import Counter
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import Literal

from extractor.model.codes import Charge, Component, Contract, Grid, Severity, Zone
from extractor.model.finding import Finding, listing
from extractor.model.form import ALL_CATEGORIES, VOLTAGES, network_component
from extractor.model.price_list import ImpliedRate
from extractor.model.reading import PriceDraft, Series
from extractor.model.record import Schedule
from extractor.validate.price_list.differences import KOPECK, Prices, differences, odd_prices
from extractor.validate.price_list.sheet import Cell, Sheet

_MOST_PLACES = 100
_NETWORK_RATES: tuple[Literal[Component.SET, Component.SET_P], ...] = (Component.SET, Component.SET_P)
_USUAL_SIZES = {Charge.ENERGY: (100, 100_000), Charge.CAPACITY: (10_000, 20_000_000)}


def settle_prices(drafts: list[PriceDraft]) -> tuple[list[Schedule], list[Finding]]:
    sheets = [Sheet(draft) for draft in drafts]
    findings = [one for sheet in sheets for check in (_gaps, _doubts, _weighted_price) for one in check(sheet)]
    lists: dict[object, dict[Contract | None, Sheet]] = {}
    for sheet in sheets:
        lists.setdefault((sheet.draft.month, sheet.draft.group), {})[sheet.draft.schedule.contract] = sheet
    for contracts in lists.values():
        findings += (one for component in _NETWORK_RATES for one in _network_rate(contracts, component))
        findings += _repeats(list(contracts.values()))
    return [sheet.schedule() for sheet in sheets], findings


def _name(cell: Cell) -> str:
    series, moment = cell
    if moment is None:
        return str(series)
    first, second = moment
    return (
        f"{series}, {second} of {first} zones" if isinstance(second, Zone) else f"{series}, day {first} hour {second}"
    )


def _finding(sheet: Sheet, code: str, severity: Severity, message: str, cells: Sequence[Cell] = ()) -> Finding:
    places = tuple(figure.evidence for cell in cells[:_MOST_PLACES] for figure in sheet.figures(*cell))
    where = f" ({listing((place.where() for place in places), 3)})" if places else ""
    whose = ", ".join(filter(None, (sheet.draft.schedule.contract, sheet.draft.group)))
    return Finding(code=code, severity=severity, message=f"{whose}: {message}{where}.", evidence=places)


def _gaps(sheet: Sheet) -> Iterator[Finding]:
    absent = [cell for cell, _ in sheet.cells() if not sheet.figures(*cell)]
    counts = Counter(series for series, _ in absent)
    whole = [series for series, count in counts.items() if count == len(sheet.values[series])]
    hours = [cell for cell in absent if cell[0] not in whole and cell[0].category > 2]
    if names := [*map(str, whole), *(_name(one) for one in absent if one[0] not in whole and one[0].category <= 2)]:
        yield _finding(sheet, "rate-missing", Severity.ERROR, f"No figure was found for {listing(names, 4, '; ')}")
    if hours:
        message = f"Hours with no price: {len(hours)}. They are {listing(map(_name, hours), 3, '; ')}"
        yield _finding(sheet, "hours-missing", Severity.ERROR, message)
    lacking = [f"category {one}" for one in ALL_CATEGORIES if one not in sheet.categories]
    if sheet.draft.schedule.contract is Contract.SUPPLY:
        lacking += (voltage for voltage in VOLTAGES if voltage not in sheet.voltages)
    if lacking:
        yield _finding(sheet, "rate-missing", Severity.WARNING, f"The list has no prices for {listing(lacking, 10)}")
    if strays := [series for series in sheet.draft.figures if series not in sheet.values and not _is_repeat(series)]:
        cells = [(series, next(iter(sheet.draft.figures[series]))) for series in strays]
        message = f"The form has no place for {listing(map(str, strays), 4, '; ')}, or its voltage is not named"
        yield _finding(sheet, "number-unplaced", Severity.WARNING, message, cells)


def _is_repeat(series: Series) -> bool:
    return series.charge is Charge.NETWORK_CAPACITY and series.voltage is not None


def _doubts(sheet: Sheet) -> Iterator[Finding]:
    printed = [(cell, value, figures) for cell, value in sheet.cells() if (figures := sheet.figures(*cell))]
    malformed = [cell for cell, value, figures in printed if value is None and len(figures) == 1]
    repeated = [(cell, value) for cell, value, figures in printed if len({one.values for one in figures}) > 1]
    undecided, decided = ([cell for cell, value in repeated if (value is None) is wanted] for wanted in (True, False))
    inferred = [(series, next(iter(own))) for series, own in sheet.values.items() if series in sheet.draft.inferred]
    odd_size = [
        cell
        for cell, value, _ in printed
        if value is not None and (usual := _USUAL_SIZES.get(cell[0].charge)) and not usual[0] <= value <= usual[1]
    ]
    for code, severity, lead, cells in (
        ("value-unsure", Severity.ERROR, "The cell holds no sure figure", malformed),
        ("readings-disagree", Severity.ERROR, "Repeats disagree, and nothing decides between them", undecided),
        ("readings-disagree", Severity.WARNING, "Repeats disagree, and most of them decided", decided),
        ("label-inferred", Severity.WARNING, "A label is missing or mistyped; the form's order placed", inferred),
        ("size-implausible", Severity.WARNING, "Check the comma and the unit", odd_size),
    ):
        if cells:
            names = (str(cell[0]) if cells is inferred else _name(cell) for cell in cells)
            yield _finding(sheet, code, severity, f"{lead}: {listing(names, 3, '; ')}", cells)


def _weighted_price(sheet: Sheet) -> Iterator[Finding]:
    parts = {name: figure for name, figure in sheet.draft.weighted.items() if figure}
    evidence = tuple(figure.evidence for figure in parts.values())
    values = {name: figure.value for name, figure in parts.items() if figure.value is not None}
    if len(values) < len(parts) or not values.keys() >= {"value", "energy", "capacity", "coefficient"}:
        if 1 in sheet.categories and (parts or sheet.draft.schedule.contract is Contract.SUPPLY):
            message = "Category 1's weighted price is not checked: it or one of its parts is not there, or is no figure"
            yield _finding(sheet, "weighted-price-unchecked", Severity.WARNING, message)
        return
    made_up = values["energy"] + values["capacity"] * values["coefficient"] + values.get("adjustment", 0)
    # The coefficient is printed rounded.
    last_digit = Decimal(1).scaleb(-max(6, len(f"{values['coefficient']:f}".partition(".")[2])))
    if abs(made_up - values["value"]) > KOPECK + values["capacity"] * last_digit / 2:
        message = f"Category 1's weighted price is printed as {values['value']}, but its parts give {made_up:.2f}"
        finding = _finding(sheet, "weighted-price-mismatch", Severity.ERROR, message)
        yield finding.model_copy(update={"evidence": evidence})


def _network_rate(
    sheets: dict[Contract | None, Sheet], component: Literal[Component.SET, Component.SET_P]
) -> Iterator[Finding]:
    """Gives the supply sheet the rate that the prices imply, and takes away the prices that do not fit it."""
    prices: Prices = {}
    for contract, sheet in sheets.items():
        for series, values in sheet.values.items():
            if network_component(series.category, series.charge, Grid.REGIONAL) is component:
                column = prices.setdefault((contract, series.voltage), {})
                column |= {(series.category, moment): value for moment, value in values.items() if value is not None}
    found = list(differences(prices))
    for one in found:
        if one.is_network_rate and one.usual is not None and (voltage := one.first[1]):
            category, moment = next(
                it for it in one.kept if prices[one.first][it] - prices[one.second][it] == one.usual
            )
            figures = (sheets[it].figures(Series(category, Charge.ENERGY, level), moment) for it, level in one[:2])
            evidence = tuple(printed[0].evidence for printed in figures)
            rate = ImpliedRate(component=component, voltage=voltage, value=one.usual, evidence=evidence)
            sheets[Contract.SUPPLY].implied_rates.append(rate)
    odd: dict[Contract | None, dict[Cell, str]] = {}
    for ((contract, level), (category, moment)), implied in odd_prices(found, prices).items():
        series = Series(category, Charge.ENERGY, level)
        own = sheets[contract].values[series]
        others = "" if implied is None else f", where the others imply {implied}"
        odd.setdefault(contract, {})[series, moment] = f"{_name((series, moment))} is {own[moment]}{others}"
        own[moment] = None
    for contract, cases in odd.items():
        lead = f"Prices that break the constant difference ({component}) between contracts and voltages: {len(cases)}"
        message = f"{lead}. {listing(cases.values(), 3, '; ')}"
        yield _finding(sheets[contract], "network-rate-varies", Severity.ERROR, message, list(cases))


def _repeats(sheets: list[Sheet]) -> Iterator[Finding]:
    """The rates for capacity, deviations and imbalance are the market's, and so the same in every category."""
    prints: dict[object, list[tuple[Sheet, Cell, Decimal]]] = {}
    for sheet in sheets:
        for (series, moment), value in sheet.cells():
            if value is not None and series.charge not in (Charge.ENERGY, Charge.NETWORK_CAPACITY):
                prints.setdefault((series[1:], moment), []).append((sheet, (series, moment), value))
    odd: dict[Sheet, dict[Cell, str]] = {}
    for same in prints.values():
        usual = Counter(value for _, _, value in same).most_common(1)[0][0]
        for sheet, cell, value in same:
            if value != usual:
                odd.setdefault(sheet, {})[cell] = f"{_name(cell)} is {value} against {usual}"
    for sheet, cases in odd.items():
        message = f"A rate differs from the same rate of another category: {listing(cases.values(), 3, '; ')}"
        yield _finding(sheet, "repeat-differs", Severity.WARNING, message, list(cases))
