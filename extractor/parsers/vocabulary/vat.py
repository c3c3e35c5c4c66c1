"""The words that say whether a rate includes VAT (НДС)."""

from collections.abc import Iterable

from extractor.parsers.vocabulary.words import Words

_TAX = r"(?:учет\w+ )?(?:ндс|налога? на добавленную(?: стоимость)?)"
# «без учета НДС», «не включают налог на добавленную стоимость».
_WITHOUT_TAX = rf"\b(?:без|не включа\w+|не учитыва\w+) {_TAX}"
# «НДС не облагается», «налог на добавленную стоимость (НДС) не учтен».
_TAX_IS_LEFT_OUT = rf"\b{_TAX}(?: \(ндс\))? не (?:облага|учт|включ|предусм)\w+"
# «с учетом НДС», «в т.ч. НДС».
_WITH_TAX = rf"\b(?:с|включая|в т\. ?ч\.|в том числе) {_TAX}"

VAT = Words("vat", {f"{_WITHOUT_TAX}|{_TAX_IS_LEFT_OUT}": False, _WITH_TAX: True}, needs=("ндс", "добавленную"))


def vat_included(folded_texts: Iterable[str]) -> bool | None:
    """What the first text that mentions VAT says. None if no text does."""
    return next((bool(mention.value) for folded in folded_texts for mention in VAT.find(folded)), None)
