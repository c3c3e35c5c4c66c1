"""Tell a condition that a label truly has from a piece that was torn off another label."""

import re
from functools import cache, lru_cache

from extractor.parsers.vocabulary.filler import known_words, region_words, stem
from extractor.parsers.vocabulary.reading import mentions
from extractor.patterns import regex
from extractor.russian.letters import fold, has_an_unpaired_guillemet

# «в сельских населенных пунктах» and «с 7:00 до 23:00» have no new word, yet they are whole. «в месяц» is not.
_WHOLE_CONDITION = regex(r"\W*(?:только|кроме|за исключением|при|в|с) \S+ \S")


@lru_cache(maxsize=256)
def is_scrap(words: str) -> bool:
    """A condition brings a word of its own: «для тепличных хозяйств». A scrap has only the forms' words, whole or in
    pieces, as in «расхода (потерь)» and «т ехно логическог о». Or it has half a company's name: «сети» - АО».
    """
    folded = fold(words)
    if has_an_unpaired_guillemet(folded):
        return True
    known = mentions(words)
    has_new_word = any(
        stem(word[0]) not in _all_known() and not any(one.start <= word.start() < one.end for one in known)
        for word in re.finditer(r"[^\W_]+", folded)
    )
    return not has_new_word and _WHOLE_CONDITION.match(folded) is None


@cache
def _all_known() -> str:
    return fold(" ".join([*known_words(), region_words()]))
