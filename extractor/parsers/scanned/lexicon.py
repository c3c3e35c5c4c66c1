"""The words against which recognised text is respelt."""

import re
from functools import cache, lru_cache
from typing import Any

from extractor.parsers.vocabulary.filler import known_words, region_words, stem
from extractor.russian.letters import fold

_OF_FACETS = """
    одноставочный двухставочный трехставочный однотарифный двухтарифный трехтарифный сетей сетям года полугодие квартал
    первого второго третьего пределах сверх свыше дневная ночная пиковая полупиковая зонам трех двух городских городское
    сельских сельское электроплитами плитами газовыми электроотопительными отопительному отоплением необорудованных
    генераторное экономически обоснованные необходимая валовая выручка параметры плановый полезного заявленной
    справочно средневзвешенная удельная инфраструктурные производство балансовые доходность налога добавленную
    января февраля марта апреля июня июля августа сентября октября ноября декабря
"""
_OF_ACTS = """
    постановление приказ приказываю решение распоряжение комитет департамент министерство управление служба агентство
    комиссия региональная правление федерального закона внесении изменений вступает силу утратившим признать изложить
    редакции заменить дополнить исключить приостановить отменить приведенные опубликования этому слова цифры пункт
    ограниченной ответственностью акционерное публичное открытое закрытое муниципальное унитарное предприятие
"""
_SHORT = "а в во за и из их к на не о об от по со с у до ее им"
SHORT_WORDS = frozenset(_SHORT.split())


@cache
def words() -> frozenset[str]:
    """Folded, each in one or a few of its forms."""
    return frozenset(re.findall("[а-я]{3,}", fold(" ".join([*known_words(), region_words(), _OF_FACETS, _OF_ACTS]))))


@cache
def word_stems() -> frozenset[str]:
    return frozenset(map(stem, words()))


def _triples(word: str) -> set[str]:
    return {f" {word} "[start : start + 3] for start in range(len(word))}


@cache
def _words_by_triple() -> dict[str, set[str]]:
    index: dict[str, set[str]] = {}
    for word in words():
        for triple in _triples(word):
            index.setdefault(triple, set()).add(word)
    return index


def words_like(seen: str) -> set[str]:
    """Those that share three letters in a row with it, or its first or last two. A misread word keeps that much."""
    return {word for triple in _triples(seen) for word in _words_by_triple().get(triple, ())}


def is_tariff_word(folded: str) -> bool:
    return folded in SHORT_WORDS or (len(folded) > 2 and stem(folded) in word_stems())


@lru_cache(4096)
def is_russian(folded: str) -> bool:
    """Whether the language has this word, in any form."""
    return bool(_dictionary().word_is_known(folded))


@lru_cache(256)
def is_only_a_name(folded: str) -> bool:
    """Whether the dictionary has this word only as a person's name, as it has «Гариф»."""
    return all(reading.tag.grammemes & {"Name", "Surn", "Patr"} for reading in _dictionary().parse(folded))


@cache
def _dictionary() -> Any:
    import pymorphy3  # It takes a tenth of a second, and a clean scan seldom needs it.

    return pymorphy3.MorphAnalyzer()
