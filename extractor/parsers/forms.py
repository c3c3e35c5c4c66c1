"""Which form a table fills in, and what each form adds to the facet mechanism."""

import re
from enum import Enum, auto
from typing import NamedTuple

from extractor.model.codes import Component, Form
from extractor.model.form import NETWORK_COMPONENTS
from extractor.parsers.final_price.positions import is_form_heading
from extractor.parsers.rows import Row
from extractor.parsers.vocabulary import COMPONENTS
from extractor.russian.companies import find_companies
from extractor.russian.letters import fold


class FormRules(NamedTuple):
    title: str
    """The words that name the form in a title."""
    components: tuple[Component, ...]
    """The rates that it holds. If there is only one, rows need not name it."""
    by_voltage: bool = False
    by_pair: bool = False


FORMS = {
    Form.INDIVIDUAL_NETWORK: FormRules(r"индивидуальн\w+ (?:цен|тариф)|взаиморасчет", NETWORK_COMPONENTS, by_pair=True),
    Form.SALES_MARKUP: FormRules(r"сбытов\w+ над|надбавк\w+ гарантирующ", (Component.SN_E,)),
    Form.NETWORK: FormRules(
        r"котлов|на услуги по передаче|на передачу электр",
        (*NETWORK_COMPONENTS, Component.SUBSIDY),
        by_voltage=True,
    ),
}


class Unread(Enum):
    UNSUPPORTED = auto()


_ENERGY_PRICES = r"(?:тариф|цен)\w*\)? (?:.{0,60} )?на электр(?:ическую |о)энергию"
_SYMBOL_OF_THE_FORM = re.compile(r"крцэм|[_^]\{(?:\\те?хт\{)?(?:сет|сн)[,.}]|^цсет")


def form_of(rows: list[Row], titles: list[str]) -> Form | Unread:
    """By the table's own rows where they are unmistakable, else by the nearest title that names a form.

    The last two titles are those of the act and of its clauses.
    """
    for row in rows:
        if row.labels and (is_form_heading(fold(row.labels[0].text[:130])) or _SYMBOL_OF_THE_FORM.search(row.folded)):
            return Form.FINAL_PRICE
    patterns: dict[Form | Unread, str] = {form: rules.title for form, rules in FORMS.items()}
    patterns[Unread.UNSUPPORTED] = _ENERGY_PRICES
    for index, title in enumerate(map(fold, titles)):
        if index == len(titles) - 2 and any(map(_names_a_pair, rows)):
            return Form.INDIVIDUAL_NETWORK  # The act's own title may name several forms.
        found = {form: match.start() for form, words in patterns.items() if (match := re.search(words, title))}
        if Form.NETWORK in found and Form.INDIVIDUAL_NETWORK in found and "котлов" not in title:
            del found[Form.NETWORK]
        if Form.NETWORK in found and "по единой национальной" in title and "котлов" not in title:
            return Unread.UNSUPPORTED  # The federal grid's own tariff has rows like the regional one's.
        if found:
            return min(found, key=found.__getitem__)
    named = {mention.value for row in rows for mention in COMPONENTS.find(row.folded[:300])}
    return Form.NETWORK if named & {Component.SET_S, Component.SET_P, Component.SUBSIDY} else Unread.UNSUPPORTED


def _names_a_pair(row: Row) -> bool:
    if row.values:
        return len(list(find_companies(row.text[:500]))) > 1
    return re.search(r"наименовани\w сетев\w+ организаци|плательщик", row.folded[:200]) is not None
