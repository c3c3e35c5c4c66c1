"""The parts of a price list that are for other buyers, or that repeat its prices with VAT."""

from itertools import groupby

from extractor.parsers.price_list.words import CATEGORY, LIST_TITLE, is_note, label_facets
from extractor.parsers.text.rows import Row
from extractor.parsers.vocabulary.vat import VAT
from extractor.patterns import regex

_OTHER_BUYERS = regex(
    r"компенсаци\w+ потер|через энергетические установки|с шин |от шин "
    r"|присоединенн\w+ к .{0,80}(?:единой национальн|енэс)"
)
_ALSO = regex(r"за исключением|кроме|в том числе|а также|включая")
_FIGURE = regex(r"\d,\d")


def split_off(rows: list[Row]) -> tuple[list[Row], list[Row]]:
    """The rows to read, and the first row of each part that is left out.

    A part is one row of figures, or runs from its heading to the next category, or from its title to the next title.
    """
    has_net = any(vat.value is False for row in rows for vat in VAT.find(row.folded[:1000]))
    kept: list[Row] = []
    marks: list[Row] = []
    for _, sheet in groupby(rows, key=lambda row: row.cells[0].location.sheet):
        start, is_top, until = len(kept), True, None
        for row in sheet:
            has_figures = _FIGURE.search(row.text) is not None
            if not has_figures and (title := LIST_TITLE.match(row.folded)) and "уровни" in title[0]:
                start, is_top, until = len(kept), True, None
            elif until == "category" and not has_figures and label_facets(row.text).get(CATEGORY):
                until = None
            if until is None and not row.text.isascii() and _is_foreign(row.folded[:1000], has_net):
                marks.append(row)
                until = None if has_figures else "title" if is_top else "category"
                del kept[start if until == "title" else len(kept) :]
            elif until is None:
                kept.append(row)
                is_top = is_top and not has_figures
    return kept, marks


def _is_foreign(folded: str, has_net: bool) -> bool:
    if is_note(folded):
        return False
    is_gross = has_net and {vat.value for vat in VAT.find(folded)} == {True}
    return is_gross or _OTHER_BUYERS.search(_ALSO.split(folded)[0]) is not None
