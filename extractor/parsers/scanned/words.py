"""Respell the words of a recognised text against those of the forms."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from functools import lru_cache

from extractor.parsers.scanned.lexicon import SHORT_WORDS, is_only_a_name, is_russian, is_tariff_word, words_like
from extractor.parsers.scanned.signs import FootnoteMarks, with_signs_mended
from extractor.parsers.scanned.units import Units
from extractor.parsers.vocabulary.filler import known_words, stem
from extractor.patterns import regex
from extractor.readers.document import Cell, Paragraph
from extractor.russian.letters import fold
from extractor.russian.slips import count_slips, nearest, respelt

WORD = regex("[А-Яа-яЁё]+")
# Between the halves of a word that a narrow cell or a lost letter has cut: a space, a hyphen or a speck.
_CUT = regex(r"[^\w(),;:/«»]{1,3}")
# «не» is too short to respell by itself, and it alone parts one class of households from another.
_MISREAD_NOT = regex(r"\b(?:н\w?|\w?е|(?<=\bи )\w{1,2})(?= (?:оборудован|относящ))")
_SPECK_FOR_A_LETTER = regex(r"\b([а-я]{1,25})[\\|!'‘’`^_]([а-я]{1,25})\b")  # «с\роке»
# A capital after a word's first letter, and then a small one, marks a unit or a symbol: «МВтч».
_IS_A_SYMBOL = regex(".[А-Я][а-я]")
_MOST_SLIPS = 4
_LONGEST_ENDING = 3
_SHORTEST_TELLING_WORD = 7
"""In letters."""


def unsure_words(printed: Cell | Paragraph) -> frozenset[str]:
    """Folded. The reader leaves a word out of the rival reading where OCR was not confident of it."""
    rivals = " ".join(printed.rivals or ())
    if "???" not in rivals:
        return frozenset()
    return frozenset(WORD.findall(fold(printed.text))) - frozenset(WORD.findall(fold(rivals)))


class Speller:
    """Of one document. A real Russian word is changed only if OCR was unsure of it, or the document corrects it."""

    def __init__(self, texts: Collection[str]) -> None:
        self._units, self._marks = Units(texts), FootnoteMarks(texts)
        self._in_context: dict[tuple[str, str], set[str]] = defaultdict(set)
        for text in (" ".join(known_words()), *texts):
            printed = ["", *WORD.findall(fold(text)), ""]
            for before, word, after in zip(printed, printed[1:], printed[2:], strict=False):
                for context in _contexts(before, after) if len(word) > 3 and is_tariff_word(word) else ():
                    self._in_context[context].add(word)

    def respell(self, text: str, unsure: Collection[str]) -> str:
        """«технологи ческого расхола» as «технологического расхода». A word that is like no known one stays."""
        text = _SPECK_FOR_A_LETTER.sub(lambda found: _known_word_for(found[1] + found[2]) or found[0], text)
        text = self._units.respell(with_signs_mended(self._marks.mended(text)))
        pieces: list[str] = []
        position = 0
        for start, end, word in self._mended(text, unsure):
            pieces += text[position:start], _in_case_of(text[start:end], word)
            position = end
        return _MISREAD_NOT.sub("не", "".join([*pieces, text[position:]]))

    def _mended(self, text: str, unsure: Collection[str]) -> Iterator[tuple[int, int, str]]:
        tokens = list(WORD.finditer(text))
        printed = ["", *(fold(token[0]) for token in tokens), ""]
        taken = 0
        for index, token in enumerate(tokens):
            before, word, after = printed[index : index + 3]
            if token.start() < taken or _IS_A_SYMBOL.search(token[0]):
                continue
            is_cut = after and _is_cut(token, tokens[index + 1])
            if whole := (is_cut and _joined(word, after)) or (after and self._two_as_one(printed[index : index + 4])):
                taken = tokens[index + 1].end()
                yield token.start(), taken, whole
            elif not is_tariff_word(word) and (word in unsure or not _is_proper_name(token)):
                right = self._as_elsewhere(before, word, after, word in unsure) or _by_itself(word, word in unsure)
                yield from [(*token.span(), right)] if right else ()

    def _two_as_one(self, words: list[str]) -> str | None:
        """«гражданам жи тые помещения», where another row has «гражданам жилые помещения»."""
        before, first, second, after = words
        if first in SHORT_WORDS or is_tariff_word(first) or is_tariff_word(second) or not (before and after):
            return None
        whole = first + second
        return nearest(whole, self._in_context.get((before, after), ()), min(len(whole) // 3, _MOST_SLIPS))

    def _as_elsewhere(self, before: str, word: str, after: str, is_unsure: bool) -> str | None:
        """«в гелях дальнейшей продажи», where another row or the federal form has «в целях дальнейшей продажи»."""
        known = {one for context in _contexts(before, after) for one in self._in_context.get(context, ())}
        if len(word) < 3 or _parted(word):
            return None
        right = nearest(word, known, min((len(word) + 2) // 3, _MOST_SLIPS))
        return right if right and (is_unsure or count_slips(right, word, 1) <= 1 or not is_russian(word)) else None


def _contexts(before: str, after: str) -> list[tuple[str, str]]:
    """Both neighbours, or a long one alone. «для» says too little of the word after it."""
    both = [(before, after)] if before and after else []
    return both + [one for one in ((before, ""), ("", after)) if len("".join(one)) >= _SHORTEST_TELLING_WORD]


def _by_itself(word: str, is_unsure: bool) -> str | None:
    right = _parted(word) or _known_word_for(word, is_unsure)
    return right if right and (is_unsure or not is_russian(word) or is_only_a_name(word)) else None


def _is_cut(token: re.Match[str], following: re.Match[str]) -> bool:
    return _CUT.fullmatch(token.string, token.end(), following.start()) is not None and not following[0].istitle()


def _is_proper_name(token: re.Match[str]) -> bool:
    """«поселок Дневный» must keep its name."""
    before = token.string[max(token.start() - 4, 0) : token.start()]
    return token[0].istitle() and re.search(r"[а-я]\.? «?$", before) is not None


def _joined(first: str, second: str) -> str | None:
    known = is_tariff_word(first), is_tariff_word(second)
    if all(known) or first in SHORT_WORDS or (second in SHORT_WORDS and known[0]):
        return None
    if is_tariff_word(first + second):
        return first + second
    if len(first) >= _SHORTEST_TELLING_WORD and len(second) <= _LONGEST_ENDING and not any(known):
        # «потребите тей»: all but the ending is that of a known word, and the ending is at most two slips off.
        begun = [word for word in words_like(first + second) if word.startswith(first)]
        if whole := nearest(first + second, begun, 2):
            return whole
    # A letter may be lost in the cut. Then neither half is a word, or the start of a misspelt one.
    are_halves = (
        not any(known) and min(len(first), len(second)) > 2 and not (_known_word_for(first) or _known_word_for(second))
    )
    whole = _known_word_for(first + second) if are_halves else None
    return whole if whole and not (is_russian(first) and is_russian(second)) else None


def _parted(word: str) -> str | None:
    """«кнему» as «к нему»."""
    first = re.match("для|[икс]", word)
    return f"{first[0]} {rest}" if first and len(rest := word[first.end() :]) > 3 and is_tariff_word(rest) else None


@lru_cache(4096)
def _known_word_for(word: str, is_unsure: bool = False) -> str | None:
    """The known word that a folded one misspells. If OCR was unsure of it, one letter in four may be wrong."""
    like = words_like(word)
    for most in (None, min(len(word) // 4, _MOST_SLIPS)) if is_unsure else (None,):
        by_stem = respelt(word, set(map(stem, like)), most) if most is None or len(word) > 7 else None
        if right := by_stem if by_stem and is_tariff_word(by_stem) else nearest(word, like, most):
            return right
    return None


def _in_case_of(seen: str, word: str) -> str:
    return word.upper() if seen.isupper() else word.capitalize() if seen[0].isupper() else word
