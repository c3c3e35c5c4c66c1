"""A site's links to the tariffs of other years, which look like a table's header."""

import re
from itertools import zip_longest

from extractor.parsers.ledger.claims import Claims
from extractor.parsers.text.rows import Row
from extractor.patterns import regex

# «2024 | 2023 | 2022», «Архив тарифов: 2023 г., 2022 г.».
_YEARS = regex(r"(?:[а-я ]{1,40}: ?)?(?:20[0-4]\d(?: ?г(?:од|\.)?)?[ ,;|/·•.]{0,3}){2,30}")


def without_year_menus(rows: list[Row], claims: Claims) -> list[Row]:
    """A menu lists the latest year first, and no row of a table follows it."""
    kept = []
    for row, below in zip_longest(rows, rows[1:]):
        if (below is None or below.is_paragraph) and _counts_years_down(row):
            claims.set_aside(row.cells, "site furniture")
        else:
            kept.append(row)
    return kept


def _counts_years_down(row: Row) -> bool:
    if not _YEARS.fullmatch(row.folded):
        return False
    years = re.findall(r"\d{4}", row.folded)
    return years == sorted(set(years), reverse=True)
