"""Undo what page and line breaks leave among the rows of a text: page numbers, running heads and split names."""

import re
from collections import Counter

from extractor.parsers.text.rows import Row
from extractor.parsers.vocabulary import classify, plain_label
from extractor.parsers.vocabulary.facets import NO_FACETS
from extractor.patterns import regex
from extractor.russian.companies.legal_names import USUAL_FORM

# «- 2 -», «стр. 2 из 5» or «Продолжение таблицы 1».
_FURNITURE = regex(
    r"- ?\d{1,3} ?-|(?:стр\.?|страница|лист) ?\d{1,3}(?: из \d{1,3})?|(?:продолжение|окончание) (?:табл|прил).{0,40}"
)
# A line that ends inside a name or a pair: «ООО», «АО «Северные» or «АО «Свет» -».
_UNFINISHED_NAME = regex(rf'[»"] ?[-–—]$|«[^»]*$|\b(?:{USUAL_FORM})$')


def without_furniture(rows: list[Row]) -> list[Row]:
    """A running head is a line that comes again between the rows of a table, and names nothing."""
    between = [
        row.text
        for before, row, after in zip(rows, rows[1:], rows[2:], strict=False)
        if row.is_paragraph and len(row.text) < 200 and not (before.is_paragraph and after.is_paragraph)
    ]
    heads = {text for text, count in Counter(between).items() if count > 1 and _names_nothing(text)}
    return [
        row for row in rows if not (len(row.cells) == 1 and (row.text in heads or _FURNITURE.fullmatch(row.folded)))
    ]


def _names_nothing(text: str) -> bool:
    cites_the_act = re.search(r"постановлен|приказ|решени|https?:|www\.|консультант|гарант\b", text.lower())
    return bool(cites_the_act) and classify(plain_label(text)).replace(span=None, year=None) == NO_FACETS


def with_names_joined(rows: list[Row]) -> list[Row]:
    """A company's name that wraps leaves its end on a line with no figures."""
    joined: list[Row] = []
    for row in rows:
        may_end_a_name = len(row.labels) == 1 and not row.values and not row.number and row.text[-1] in '»")'
        labels = joined[-1].labels if may_end_a_name and joined and joined[-1].values else []
        cut = next((index for index, label in enumerate(labels) if _UNFINISHED_NAME.search(label.text[-200:])), None)
        if cut is not None:
            labels[cut] = labels[cut].with_text(f"{labels[cut].text} {row.text}")
        else:
            joined.append(row)
    return joined
