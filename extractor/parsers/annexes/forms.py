"""Which form a table fills in."""

import re
from functools import lru_cache

from extractor.model.codes import Component, Form
from extractor.model.forms import FORMS
from extractor.parsers.text.rows import Row
from extractor.parsers.vocabulary import COMPONENTS
from extractor.parsers.vocabulary.households import find_households
from extractor.parsers.vocabulary.zones import ZONE_WORDS
from extractor.patterns import regex
from extractor.russian.companies import find_companies
from extractor.russian.letters import fold

# A network decree may call its table so too, which is why these words count only where nothing else names a form.
_FOR_HOUSEHOLDS = regex(r"(?:тариф|цен)\w*\)? для (?:\w+ )?населени")
_OPENS_WITH_A_MARKUP = regex(r"[\W\d]*сбытов\w+ надбав")
_ONLY_IN_NETWORK_TABLES = {Component.SET_S, Component.SET_P, Component.SUBSIDY}
_ONLY_IN_RETAIL_TABLES = {Component.PRICE_E, Component.PRICE_M}


def form_of(rows: list[Row], own_titles: list[str], act_titles: list[str]) -> Form | None:
    """By the nearest title that names a form, else by the table's own rows. None for a form that is not read."""
    for title in own_titles:
        if named := forms_named(title):
            return named[0]
    if any(map(_names_a_pair, rows)):
        return Form.INDIVIDUAL_NETWORK  # The act's own title may name several forms.
    by_rows = _by_rows(rows)
    for title in act_titles:
        if named := forms_named(title):
            # An act on household prices may bring in their network rates too.
            return by_rows if by_rows is Form.NETWORK and named[0] and FORMS[named[0]].is_all_in else named[0]
    is_for_households = any(_FOR_HOUSEHOLDS.search(fold(title)) for title in own_titles + act_titles)
    return by_rows or (Form.HOUSEHOLD if is_for_households else None)


@lru_cache(maxsize=4096)
def forms_named(title: str) -> tuple[Form | None, ...]:
    """In the order of their words. None stands for a like title of a form that is not read."""
    folded = fold(title)
    found = {code: match.start() for code, form in FORMS.items() if (match := re.search(form.title, folded))}
    sure = {code for code in found if (words := FORMS[code].unmistakable) and re.search(words, folded)}
    outweighed = {other for code in found for other in FORMS[code].outweighs} - sure
    return tuple(
        None if code is Form.FINAL_PRICE or (code not in sure and _is_ruled_out(code, folded)) else code
        for code in sorted(found.keys() - outweighed, key=found.__getitem__)
    )


def _is_ruled_out(code: Form, folded: str) -> bool:
    words = FORMS[code].not_in_title
    return words is not None and re.search(words, folded) is not None


def _by_rows(rows: list[Row]) -> Form | None:
    tops = [row.folded[:300] for row in rows]
    components = {mention.value for top in tops for mention in COMPONENTS.find(top)}
    if components & _ONLY_IN_RETAIL_TABLES:
        return Form.RETAIL if Component.SET_P not in components else None
    if components & _ONLY_IN_NETWORK_TABLES:
        return Form.NETWORK
    if (
        any(row.values and _OPENS_WITH_A_MARKUP.match(top) for row, top in zip(rows, tops, strict=True))
        and not components
    ):
        return Form.SALES_MARKUP
    is_by_zone = len({mention.value for top in tops for mention in ZONE_WORDS.find(top)}) > 1
    return Form.HOUSEHOLD if is_by_zone and any(map(find_households, tops)) else None


def _names_a_pair(row: Row) -> bool:
    if row.values:
        return len(list(find_companies(row.text[:500]))) > 1
    return re.search(r"наименовани\w сетев\w+ организаци|плательщик", row.folded[:200]) is not None
