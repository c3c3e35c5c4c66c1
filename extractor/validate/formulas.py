"""Check printed formulas against the federal form, and use the form's where the print is garbled."""

from extractor.model.categories import MARKUP_OF, charges_of, network_component
from extractor.model.codes import Charge, Component, Contract, Form, Grid, Severity, TermName, Variable
from extractor.model.finding import Finding, listing
from extractor.model.formula import Formula, Term
from extractor.model.reading import Draft, PrintedFormula

_ENERGY_PRICE = {1: Variable.SVRCEM, 2: Variable.SVRCEM, 3: Variable.SVRCE_BR, 4: Variable.SVRCE_BR}
_MARKET_PRICE = {
    Charge.ENERGY: Variable.SVRCE_PLAN,
    Charge.DEVIATION_UP: Variable.SVRCE_PLUS,
    Charge.DEVIATION_DOWN: Variable.SVRCE_MINUS,
    Charge.IMBALANCE: Variable.NEBALANS,
    Charge.CAPACITY: Variable.SVRCM,
}
_DEVIATIONS = (Charge.DEVIATION_UP, Charge.DEVIATION_DOWN, Charge.IMBALANCE)


def settle_formulas(draft: Draft, stated: set[Component]) -> tuple[tuple[Formula, ...], list[Finding]]:
    """`stated` are the components that the schedule gives figures for."""
    schedule = draft.schedule
    if schedule.form is not Form.FINAL_PRICE:
        return (), []
    rows = [(category, charge) for category in draft.categories for charge in charges_of(category, schedule.contract)]
    if schedule.partial:
        rows = [row for row in rows if any((one.category, one.charge) == row for one in draft.formulas)]
    formulas = tuple(_formula(draft, category, charge, stated) for category, charge in rows)
    replaced = [formula for formula in formulas if formula.status == "form"]
    if not replaced:
        return formulas, []
    names = listing((f"category {formula.price_category} {formula.charge}" for formula in replaced), most=4)
    finding = Finding(
        code="formula-from-form",
        severity=Severity.WARNING,
        annex=schedule.annex,
        message=f"The printed formula is garbled, lost or unlike the federal form for {names}. The form's is used.",
        evidence=tuple(place for formula in replaced for place in formula.evidence[:1]),
    )
    return formulas, [finding]


def _formula(draft: Draft, category: int, charge: Charge, stated: set[Component]) -> Formula:
    own = [one for one in draft.formulas if (one.category, one.charge) == (category, charge)]
    form = _terms_of_the_form(draft, category, charge)
    required = {name for name, is_required in form if is_required}
    allowed = {name for name, _ in form}
    whole = [one for one in own if required <= {*_names(one)} <= allowed and len({*one.names}) == len(one.names)]
    # An optional term is there if a figure is given for it, or if a print of this rate has it.
    akin = [one for one in draft.formulas if one.in_place and _kin(one.charge) == _kin(charge)]
    witnesses = whole + [one for one in own if one.in_place] if whole else akin
    seen = {name for one in witnesses for name in _names(one, charge)}
    has_figure = stated - ({Component.SN_ESO} if whole or charge is not Charge.ENERGY else set())
    is_legible = whole or any(None not in one.names and len(one.names) > len(required) for one in witnesses)
    if draft.schedule.grid is not Grid.FEDERAL and charge is Charge.ENERGY:
        # Better a variable to ask for than a summand left out.
        seen |= {Variable.ROZN_GEN} if Component.S_REK in stated and not whole else set()
        seen |= set() if is_legible else allowed
    names = [name for name, is_required in form if is_required or name in seen or name in has_figure]
    is_read = any({*_names(one)} == {*names} for one in whole)
    return Formula(
        price_category=category,
        charge=charge,
        terms=tuple(_term(name) for name in names if name is not Variable.NTPE and name not in draft.absent_terms),
        status="read" if is_read else "form",
        evidence=tuple(dict.fromkeys(one.evidence for one in own if one.in_place or one in whole)),
    )


def _kin(charge: Charge) -> Charge:
    return Charge.IMBALANCE if charge in _DEVIATIONS else charge


def _names(printed: PrintedFormula, charge: Charge | None = None) -> list[TermName | None]:
    """The retailer's cost has one symbol in every rate, but in the capacity rate it is another quantity."""
    renamed: dict[TermName | None, TermName] = (
        {Component.SN_ESO: Variable.SN_ESO_M} if printed.charge is Charge.CAPACITY else {}
    )
    if charge and charge is not printed.charge:
        renamed[MARKUP_OF[printed.charge]] = MARKUP_OF[charge]
    return [renamed.get(name, name) for name in printed.names]


def _terms_of_the_form(draft: Draft, category: int, charge: Charge) -> list[tuple[TermName, bool]]:
    """Each term in the form's order, and whether every decree has it."""
    grid = draft.schedule.grid
    network = None if draft.schedule.contract is Contract.PURCHASE_SALE else network_component(category, charge, grid)
    if charge is Charge.NETWORK_CAPACITY:
        return [(network or Component.SET_S, True)]
    if charge is not Charge.ENERGY:
        own_cost = Variable.SN_ESO_M if charge is Charge.CAPACITY else Component.SN_ESO
        return [(_MARKET_PRICE[charge], True), (MARKUP_OF[charge], False), (own_cost, False)]
    transmission: list[TermName] = (
        [Variable.T_POT_ENES, Variable.NTPE] if grid is Grid.FEDERAL else [network] if network else []
    )
    return [
        (_ENERGY_PRICE.get(category, Variable.SVRCE_PLAN), True),
        (Variable.ROZN_GEN, False),
        *((name, True) for name in transmission),
        (Variable.PU, True),
        (Component.SN_E, True),
        (Component.SN_ESO, False),
    ]


def _term(name: TermName) -> Term:
    percent = Variable.NTPE if name is Variable.T_POT_ENES else None
    return Term(name=name, times_percent=percent, absolute=name is Variable.NEBALANS)
