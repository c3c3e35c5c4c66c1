"""Tell a condition that a scanned label truly has, such as «для тепличных хозяйств», from words that OCR made up."""

from collections.abc import Collection
from enum import Enum, auto

from extractor.parsers.scanned.lexicon import is_russian, is_tariff_word, words_like
from extractor.parsers.scanned.words import WORD, unsure_words
from extractor.parsers.vocabulary.filler import stem
from extractor.readers.document import Cell
from extractor.russian.letters import fold, has_an_unpaired_guillemet
from extractor.russian.slips import count_slips

_SHORTEST_WORD = 4
"""Dirt reads as scraps such as «зав» and «пит», which a dictionary has too."""
_LONG_TERM = 9
"""From this length on, a word that OCR is sure of is believed though no dictionary has it."""


class Legibility(Enum):
    CLEAR = auto()
    MIXED = auto()
    """Some of its words are surely printed, and some are not."""
    GARBLED = auto()
    """Nothing in it is both sure and new: scraps, or known words whose neighbours are lost."""


def legibility_of(phrase: str, cells: Collection[Cell]) -> Legibility:
    """Of the words of these cells that give no facet and are no filler."""
    unsure = {word for cell in cells for word in unsure_words(cell)}
    new = [word for word in WORD.findall(phrase) if len(word) > 2 and not is_tariff_word(fold(word))]
    believed = [word for word in new if _is_believed(word, unsure, cells)]
    if not any(len(word) >= _SHORTEST_WORD for word in believed):
        return Legibility.GARBLED
    is_half_a_name = has_an_unpaired_guillemet(phrase)
    return Legibility.CLEAR if believed == new and not is_half_a_name else Legibility.MIXED


def _is_believed(word: str, unsure: Collection[str], cells: Collection[Cell]) -> bool:
    folded = fold(word)
    is_a_name = not word.islower() and not any(cell.text.startswith(word) for cell in cells)
    if folded in unsure or (not is_a_name and _is_like_a_known_word(folded)):
        return False
    return word.istitle() or is_russian(folded) or _is_a_long_term(folded)


def _is_a_long_term(folded: str) -> bool:
    """Not if two thirds of it are a known word: «полудбдйе»."""
    most = len(folded) // 3
    return len(folded) >= _LONG_TERM and all(count_slips(known, folded, most) > most for known in words_like(folded))


def _is_like_a_known_word(folded: str) -> bool:
    """In a scan «детей» may be «сетей», «сальских» «сельских», and «субсидиро» half a word."""
    pairs = ((known, folded) if len(folded) < 7 else (stem(known), stem(folded)) for known in words_like(folded))
    is_half = len(folded) > _SHORTEST_WORD and any(folded in known for known in words_like(folded))
    return is_half or any(count_slips(*pair, 1) <= 1 for pair in pairs)
