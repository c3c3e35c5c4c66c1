"""The words of a label that give no facet and are no filler."""

import re
from collections.abc import Iterator
from functools import lru_cache

from extractor.model.dimensions.household import DWELLINGS, EQUATED
from extractor.model.forms.rules import Parties
from extractor.parsers.vocabulary.facets import Aside
from extractor.parsers.vocabulary.filler import EVERYWHERE, stem, stems, words_beside
from extractor.parsers.vocabulary.reading import LONG_LABEL, NOT_IN_PROSE, ambiguous_kinds, mentions
from extractor.parsers.vocabulary.tiers import find_bounds
from extractor.parsers.vocabulary.words import Mention
from extractor.patterns import regex
from extractor.russian.letters import fold
from extractor.russian.slips import nearest

_ROWS = r"(?:под)?(?:пункт|строк|п\.)\w* ?\d[\d., и-]*"
_ROUTINE = regex(
    "|".join(
        (
            rf"(?:указанн|перечисленн)\w+ в {_ROWS}",  # «за исключением указанного в пунктах 2 и 3»
            r"\bне(?= относящ| использу| объединен| связанн)",
            r"\((?:в ред\b|в редакции|введен)[^()]{0,300}\)",
            r"\(?нажмите[^()]{0,40}\)?",
            r"принадлежащ\w+ (?:\w+ ){0,2}на праве собственности или (?:на )?ином законном основании",
            r"в пределах и сверх социальной нормы",
            r"в зависимости(?= от (?:величины )?(?:максимальной )?мощности)",
            # The act that set the table: «(приказ № 88-пр/э от 18.06.2014)».
            r"\((?:приказ|постановление|решение)(?: \w+){0,3}?(?: (?:№ ?\S+?|от [\d.]+(?: ?г\.)?)){2}\)",
            r"(?:(?:менее|ниже|свыше) )?\d[\d,. -]{0,12}кв\b",  # The kilovolts of a named level.
            r"\bг(?:\.|ород\w?) ?(?=москв|санкт|севастопол)",
        )
    )
)
# The short form before a town's name: «г. Примерск», «п. Дальний». Not «2025 г. включительно» or «п. 3».
_TOWN = r"(?<!\d)(?<!\d )(?<![/.])\b[гпс]\. ?(?=[а-я]{3})"
# «0,85», «15 %», «× 1.2». Not the plain number «15».
_FIGURE = r"\d+,\d+|\d+ ?%|(?<!\w)[×х] ?\d+(?:[.,]\d+)?"
# «01.07.2025», «15-го числа».
_DAY = r"\d\d\.\d\d\.20\d\d|\d\d?(?:-?го)? числ\w"
# What may qualify a rate: a word of three letters or more, «не», a voltage such as «ВН», a figure, a day or a town.
_TOKEN = regex(rf"(?P<word>[^\W\d_]{{3,}}|\bне\b)|\b[вснг]н\b|{_FIGURE}|{_DAY}|{_TOWN}")
# Companies are the forms' own words, until a label sets its rate for them alone, or for all but them.
_COMPANIES = regex(
    r"\b(?:(?P<only>для)|кроме|за исключением) (?:\w+ )?(?:(?P<networks>сетевых организаций)|гарантирующих поставщиков)"
)
_STRONG_OPENER = regex(r"\b(?:только )?(?:для|при|кроме|за исключением)\b|\bтолько\b")
# The prepositions, numbers and quotation marks that end a text, if any do: «тариф на территории ».
_WEAK_OPENER = regex(r"(?:(?:\b(?:в|во|на|по|с|со|от|до|за|из|к|у|территории|иных|прочих|остальных|№|\d+)|[«\"]) ?)*$")
# A phrase ends at punctuation, or before « для » or « на 2025». Not at the dot of «г. Луга».
_PHRASE_END = regex(r"[,;:]\s|\.$|\.\s(?=\w{5})| (?=для |на 20|на период)|(?<!\w) \(")
# The prepositions and punctuation that a cut leaves at the end of a phrase: «поселка Дальний, на».
_DANGLING = regex(r"(?:\s+(?:на|в|с|по|за|и|для)|[\s,;:.(-])+$")
_SHORTEST_MISSPELT = 6


@lru_cache(maxsize=4096)
def qualifier_in(
    label: str,
    filler: str = "",
    unused: frozenset[str] = frozenset(),
    is_title: bool = False,
    parties: Parties | None = None,
) -> str:
    """The phrases of a plain label that hold its unknown words; empty if it has none.

    «Одноставочный тариф (только для поселка Дальний), руб./МВт·ч» gives «только для поселка Дальний».
    `filler` has more words to pass over, and `unused` the kinds of facet whose words the rate has no field for.
    `parties` are those whose rates the form sets.
    """
    folded = fold(label)
    used, unexplained = _split_mentions(label, folded, unused, is_title)
    known = stems(EVERYWHERE) | stems(filler)
    rest = _ROUTINE.sub(lambda match: " " * len(match[0]), folded)
    for mention in mentions(label):
        known |= stems(words_beside(mention.kind, mention.value))
    for mention in used:
        rest = rest[: mention.start] + " " * (mention.end - mention.start) + rest[mention.end :]
    unknown = sorted([*_unknown_words(rest, known), *(mention[:2] for mention in unexplained)])
    if parties and not any(one.kind == "household" and len(label) > LONG_LABEL for one in used):
        unknown = sorted([*unknown, *_other_companies(rest, parties)])
    phrases: list[tuple[int, int]] = []
    for start, end in unknown:
        if phrases and not re.search(r"[;:]", folded[phrases[-1][1] : start]) and start - phrases[-1][1] < LONG_LABEL:
            phrases[-1] = phrases[-1][0], max(phrases[-1][1], _phrase_end(folded, end, used))
        else:
            phrases.append((_phrase_start(folded, start, used), _phrase_end(folded, end, used)))
    return "; ".join(_tidied(label[start:end]) for start, end in phrases)


def _split_mentions(
    label: str, folded: str, unused: frozenset[str], is_title: bool
) -> tuple[list[Mention], list[Mention]]:
    """Those that gave a facet, and those whose meaning would be lost."""
    found = mentions(label)
    # A title that lists the table's voltages or ranges only announces them.
    lost = unused if is_title else unused | ambiguous_kinds(found)
    if len(label) > LONG_LABEL and not is_title:
        lost |= NOT_IN_PROSE - {"unit"}
    used = [one for one in found if one.kind not in lost and (one.kind != "aside" or one.value is Aside.JUSTIFIED)]
    kinds = {one.kind for one in used}
    used = [one for one in used if one.kind != "hours" or "zone" in kinds]
    used += find_bounds(folded) if "tier" in kinds else ()
    unexplained = [one for one in found if one.kind in lost and one.value not in (DWELLINGS, EQUATED)]
    unexplained += (one for one in found if one.kind == "hours" and "zone" not in kinds)
    return sorted(used, key=lambda one: one.start), unexplained


def _other_companies(rest: str, parties: Parties) -> Iterator[tuple[int, int]]:
    for match in _COMPANIES.finditer(rest):
        if not (match["only"] and parties is (Parties.PAIR if match["networks"] else Parties.SUPPLIERS)):
            yield match.span()


def _unknown_words(rest: str, known: frozenset[str]) -> Iterator[tuple[int, int]]:
    for token in _TOKEN.finditer(rest):
        word = token["word"]
        if not (word and (stem(word) in known or _is_misprinted(rest, token, known))):
            yield token.span()


def _is_misprinted(text: str, token: re.Match[str], known: frozenset[str]) -> bool:
    """A known word that is broken in two, run into another, or has one wrong letter."""
    word = token[0]
    before = re.search(r"[а-я]*(?=[ -]{1,2}$)", text[max(0, token.start() - 25) : token.start()])
    after = re.match(r"[ -]{1,2}([а-я]+)", text[token.end() : token.end() + 25])
    joined = [(before[0] if before else "") + word, word + (after[1] if after else "")]
    if any(stem(one) in known for one in joined) or (word != "не" and not re.search("[а-я]{2}", word)):
        return True
    if any(stem(word[:cut]) in known and stem(word[cut:]) in known for cut in range(4, len(word) - 3)):
        return True
    return len(stem(word)) >= _SHORTEST_MISSPELT and _is_one_slip_off(stem(word), known)


@lru_cache(maxsize=1024)
def _is_one_slip_off(seen: str, known: frozenset[str]) -> bool:
    return nearest(seen, (one for one in known if abs(len(one) - len(seen)) < 2), most=1) is not None


def _phrase_start(folded: str, word: int, used: list[Mention]) -> int:
    """From «для» or «при» if one leads up to the word, else from the prepositions right before it."""
    bounds = [one.end for one in used if one.end <= word and folded[one.start - 1 : one.start] != "("]
    start = max([0, *bounds, *(folded.rfind(mark, 0, word) + 1 for mark in ";:")])
    # Cut after its «за исключением:», a phrase would say the opposite.
    if (exception := folded.rfind("за исключением:", 0, word)) >= 0 and "." not in folded[exception:word]:
        return exception
    if (bracket := folded.rfind("(", start, word)) > folded.rfind(")", start, word):
        return bracket + 1
    opener = _STRONG_OPENER.search(folded, start, word) or _WEAK_OPENER.search(folded, max(start, word - 30), word)
    return opener.start() if opener else word


def _phrase_end(folded: str, word_end: int, used: list[Mention]) -> int:
    stop = _PHRASE_END.search(folded, word_end)
    ends = [stop.start() if stop else len(folded), *(one.start for one in used if one.start >= word_end)]
    return min([*ends, *([folded.index(")", word_end) + 1] if ")" in folded[word_end:] else [])])


def _tidied(phrase: str) -> str:
    phrase = _DANGLING.sub("", phrase).strip(" -–—")
    if phrase.count(")") > phrase.count("("):
        return phrase[:-1] if phrase.endswith(")") else "(" + phrase
    return phrase + ")" * (phrase.count("(") - phrase.count(")"))
