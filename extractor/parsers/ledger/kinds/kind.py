"""How a kind of sentence is declared."""

from enum import Enum, Flag, auto
from typing import NamedTuple

from extractor.model.codes import Form
from extractor.parsers.ledger.lexicon import beginnings


class Area(Flag):
    """Where a sentence stands."""

    HEADING = auto()
    """Above the clauses, but for the act's title; or in an annex's reference to its act."""
    TITLE = auto()
    """The act's own title."""
    BODY = auto()
    AMENDMENT = auto()
    """In a clause that the act's parser took for an amendment."""
    ANNEX = auto()
    """In an annex or around a table, and not marked as a note."""
    NOTE = auto()
    """After «Примечание» or a footnote's mark."""


CLAUSES_AND_NOTES = Area.BODY | Area.ANNEX | Area.NOTE


class Leeway(Enum):
    """Which words a kind of sentence may hold beside its own."""

    KNOWN_WORDS = auto()
    """Only those of the lexicon. It speaks of the rates, so any other word may be a condition."""
    HARMLESS_WORDS = auto()
    """Any but an amount, or a word that applies or alters something. It names papers, offices and people."""
    ALL_WORDS = auto()
    """It is about something else."""


class SentenceKind(NamedTuple):
    """Its patterns and words are for folded text."""

    name: str
    """The rule's name in the ledger."""
    example: str
    areas: Area = CLAUSES_AND_NOTES
    signature: str = ""
    """A pattern that is found in every sentence of this kind."""
    leeway: Leeway = Leeway.KNOWN_WORDS
    own_words: tuple[str, ...] = ()
    """The beginnings of the words that it may hold."""
    own_phrases: str | None = None
    """A pattern for the words and figures that it may hold only in this company: «не облагается», but no other «не»."""
    must_lack: str | None = None
    """A pattern for words of the lexicon that would make a condition of it."""
    is_used: bool = False
    """Whether the parsers take something from such a sentence."""
    names_rates: bool = False
    """It may name the companies and periods that the rates are for."""
    names_facets: bool = False
    """It may name voltages, power groups and units as well."""
    form: Form | None = None
    """It is routine only beside rates of this form."""


STATED = beginnings("указан указыва привед привод установлен утвержд определен рассчитан даны выражен поставляется")
"""«тарифы указаны», «установлены»: how the figures are given, not what to do with them."""
SETS = beginnings(
    "установить утвердить ввести устанавливаются вводятся определить согласовать скорректировать пересмотреть"
)
HOUSEHOLD_WORDS = beginnings(
    """прожива городск сельск населенн дом оборудованн стационарн электроплит электроотоп установк плит садовод огородн
    дачн некоммерческ товариществ граждан религиозн гараж кооператив осужденн пищеприготовлени"""
)
"""The classes of households. Beside their prices, a sentence that names its rates may name these."""
END_OF_PREAMBLE = "|".join(
    " ?".join(word)
    for word in ("постановляет", "постановляю", "приказываю", "приказывает", "решила", "решило", "решил", "постановил")
)
"""A pattern for the word that ends a preamble. It is often letter-spaced."""
