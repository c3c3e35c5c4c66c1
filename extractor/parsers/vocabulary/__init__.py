"""The Russian words of the forms, one file for each kind of facet, and how a label's text becomes its facets."""

from extractor.parsers.vocabulary.components import COMPONENTS
from extractor.parsers.vocabulary.groups import CONSUMER_WORDS, POWER, group_label
from extractor.parsers.vocabulary.reading import caption_facets, classify, mentions, plain_label
from extractor.parsers.vocabulary.roles import IS_PAID, PAYS
from extractor.parsers.vocabulary.voltages import VOLTAGE_WORDS
from extractor.parsers.vocabulary.words import Mention, Words

__all__ = [
    "COMPONENTS",
    "CONSUMER_WORDS",
    "IS_PAID",
    "PAYS",
    "POWER",
    "VOLTAGE_WORDS",
    "Mention",
    "Words",
    "caption_facets",
    "classify",
    "group_label",
    "mentions",
    "plain_label",
]
