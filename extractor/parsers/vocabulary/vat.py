"""The words that say whether a rate includes VAT (НДС)."""

from collections.abc import Iterable

from extractor.parsers.vocabulary.words import Words

_TAX = r"(?:учет\w+ )?(?:ндс|налога? на добавленную(?: стоимость)?)"

VAT = Words(
    "vat",
    {
        rf"\b(?:без|не включа\w+|не учитыва\w+) {_TAX}|\b{_TAX}(?: \(ндс\))? не (?:облага|учт|включ|предусм)\w+": False,
        rf"\b(?:с|включая|в т\. ?ч\.|в том числе) {_TAX}": True,
    },
    needs=("ндс", "добавленную"),
)


def vat_included(folded_texts: Iterable[str]) -> bool | None:
    """By the first text that says."""
    return next((bool(mention.value) for folded in folded_texts for mention in VAT.find(folded)), None)
