"""What the page's table form offers: each form's usual rows, the dimensions, and the units."""

import re

from extractor.export.review.entries import Fields, series_fields
from extractor.export.review.pivot import Pivot
from extractor.export.review.wording import Translation
from extractor.model.codes import Component, Form, Group, Zone
from extractor.model.components import unit_of
from extractor.model.corrections.figures import TypedUnit
from extractor.model.dimensions import DIMENSIONS, HOUSEHOLD, TIER, VOLTAGE
from extractor.model.dimensions.group import THREE_GROUPS
from extractor.model.dimensions.household import EQUATED, RURAL, URBAN
from extractor.model.dimensions.voltage import VOLTAGES
from extractor.model.forms import FORMS
from extractor.model.forms.rules import FormRules, Parties
from extractor.model.record import Record

_ZONES = ((None, None), (2, Zone.DAY), (2, Zone.NIGHT), (3, Zone.PEAK), (3, Zone.HALF_PEAK), (3, Zone.NIGHT))
_NETWORK_ROWS = [{"component": one} for one in (Component.SET, Component.SET_S, Component.SET_P)]
# How the federal forms print their tables. Any other form starts with a row for each of its components.
_USUAL: dict[Form, Fields] = {
    Form.NETWORK: {"rows": _NETWORK_ROWS, "codes": VOLTAGES},
    Form.INDIVIDUAL_NETWORK: {"rows": [*_NETWORK_ROWS[1:], _NETWORK_ROWS[0]], "layout": "rates_across"},
    Form.SALES_MARKUP: {
        "rows": [
            {"component": Component.SN_E, "consumer_group": group}
            for group in (Group.POPULATION, Group.GRID_LOSSES, *THREE_GROUPS)
        ]
    },
    Form.HOUSEHOLD: {
        "rows": [
            {"component": Component.PRICE, "households": URBAN, "zones": count, "zone": one} for count, one in _ZONES
        ],
        "across": TIER.field,
        "units": {Component.PRICE: TypedUnit.RUB_KWH},
    },
    Form.RETAIL: {"codes": VOLTAGES},
}


def table_data(words: Translation) -> Fields:
    return {
        "forms": {code: _form(form, words) for code, form in FORMS.items()},
        "dimensions": {
            one.field: {
                "title": words.name("dimension", one.name),
                "choices": {str(code): words.name(one.name, code) for code in one.codes},
                "holds": "codes" if one is HOUSEHOLD else "code" if one.codes else "text",
            }
            for one in DIMENSIONS
        },
        "units": {
            unit: {"name": words.name("unit", unit), "kept": unit.unit, "places": unit.scale.adjusted()}
            for unit in TypedUnit
        },
        "wholeSets": {words.households(classes): classes for classes in (URBAN, RURAL, EQUATED)},
        "recordUnits": {component: unit_of(component) for component in Component},
    }


def terms_of(form: Form) -> list[str]:
    """The terms of a schedule that a person can set."""
    is_pair = form in FORMS and FORMS[form].parties is Parties.PAIR
    contract = ["contract"] if form in (Form.FINAL_PRICE, Form.PRICE_LIST, Form.RETAIL) else []
    return [*(["payer", "payee"] if is_pair else ["suppliers"]), *contract, "vat_included"]


def _form(form: FormRules, words: Translation) -> Fields:
    return {
        "name": words.name("form", form.code),
        "components": form.components,
        # A form whose rates all have one group needs no choice of it.
        "dimensions": [one.field for one in form.dimensions if not (form.group and one.name == "group")],
        "terms": terms_of(form.code),
        "vat_included": form.includes_vat,
        "rows": [{"component": component} for component in form.components],
        "across": VOLTAGE.field,
        "codes": [],
        "layout": "periods_across",
        "units": {},
    } | _USUAL.get(form.code, {})


def pivot_layout(pivot: Pivot | None) -> Fields:
    """The table form opens with the rows and columns that a schedule has on the page."""
    if pivot is None:
        return {"rows": []}
    return {
        "rows": [series_fields(row.place) for row in pivot.rows],
        "across": (pivot.across or VOLTAGE).field,
        "codes": pivot.codes,
        "periods": [[str(day) for day in period] for period in pivot.periods],
    }


def likely_year(record: Record) -> int | None:
    """The year that the table form proposes: that of the act's other rates, its title, or its entry into force."""
    act = record.document
    years = [rate.valid_to.year for schedule in record.schedules for rate in schedule.rates[:1]]
    years += map(int, re.findall(r"\bна (20\d\d)\b", (act.title or "").lower()))
    years += (day.year for day in (act.in_force_from, act.date) if day)
    return next(iter(years), None)
