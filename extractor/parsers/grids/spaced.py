"""Cut a header line whose cells only spaces separate."""

from collections import Counter
from functools import lru_cache
from itertools import pairwise

from extractor.model.dimensions.group import BUSINESS, POWER_GROUPS
from extractor.parsers.grids.meanings import telling_kinds
from extractor.parsers.tables.labels import names_column
from extractor.parsers.vocabulary import Mention, classify, mentions
from extractor.parsers.vocabulary.facets import Facets
from extractor.patterns import regex
from extractor.russian.letters import fold

# These start a cell although no form gives them a meaning in mid-line.
_OPENING_WORDS = regex(r"(?<= )(?:Итого|ИТОГО|Всего|ВСЕГО|В том числе|в том числе расходы)\b")
# «для населения и», «с 01.01.2025 по 30.06.2025,»: a list in a sentence.
_LIST_GOES_ON = regex(r"(?:,|\b(?:к|и|для|или))$")
_SENTENCE = regex(r"[;:] |\bтариф\w* на (?:услуги|электр).*\bна 20\d\d")
_CAPITAL = regex(r"(?:^|(?<=[^\W\d] )|(?<=[)\d.»\"] ))[А-Я][а-я]{2}")
_ADJECTIVES = regex(r"(?:\b\w+(?:ск|чн|льн)ое )+$")
_NEVER_FIRST = ("household", "vat")
_NEVER_ALONE = ("unit", "aside", "year")


@lru_cache(maxsize=1024)
def cut_at_headings(text: str) -> tuple[str, ...]:
    """Each mention of a kind that comes again starts a cell, and so does the first one after the columns' names."""
    if _SENTENCE.search(fold(text)):
        return (text,)
    found = _distinct_mentions(text)
    outside = [mention for mention in found if text.count("(", 0, mention.start) <= text.count(")", 0, mention.start)]
    capitals = _capitalised_headings(text)
    told_by_capitals = {role for _, role in capitals}
    heads = [one for one in _heads(found) if not telling_kinds(Facets(**{one.kind: one.value})) & told_by_capitals]
    cuts = {_with_its_adjectives(text, one) for one in heads} | {start for start, _ in capitals}
    if outside and outside[0].kind not in _NEVER_ALONE and names_column(text[: outside[0].start].strip()):
        cuts.add(min([_with_its_adjectives(text, outside[0]), *cuts]))
    if cuts:
        cuts |= {match.start() for match in _OPENING_WORDS.finditer(text)}
    pieces = [piece for start, end in pairwise(sorted({0, *cuts, len(text)})) if (piece := text[start:end].strip())]
    return (text,) if any(_LIST_GOES_ON.search(piece) for piece in pieces[:-1]) else tuple(pieces)


def _capitalised_headings(text: str) -> list[tuple[int, str]]:
    """Consumers and zones are named in many words, so only capital letters show where each of several starts."""
    starts = [match.start() for match in _CAPITAL.finditer(text)]
    if len(starts) < 2 or not any(mention.kind in ("household", "zone", "zones") for mention in mentions(text)):
        return []
    phrases = ((start, text[start:end].strip()) for start, end in pairwise([*starts, len(text)]))
    named = [
        (start, role)
        for start, phrase in phrases
        for role in telling_kinds(classify(phrase)) & {"group", "component"}
        if not names_column(phrase)
    ]
    counts = Counter(role for _, role in named)
    return [(start, role) for start, role in named if counts[role] > 1]


def _with_its_adjectives(text: str, mention: Mention) -> int:
    """Where the cell starts: at «сельское» of «сельское население»."""
    before = _ADJECTIVES.search(text, max(mention.start - 60, 0), mention.start) if mention.kind == "group" else None
    return before.start() if before else mention.start


def _heads(found: list[Mention]) -> list[Mention]:
    """In «ВН, руб./МВт·ч НН, руб./МВт·ч» the voltages start cells. In «ВН НН руб./МВт·ч руб./МВт·ч» all four do."""
    counts = Counter(mention.kind for mention in found)
    repeated = [mention for mention in found if counts[mention.kind] > 1 and mention.kind != "aside"]
    heads: list[Mention] = []
    for _ in counts:
        if not repeated:
            break
        ranked = [mention for mention in repeated if mention.kind != "unit"] or repeated
        most = max(counts[mention.kind] for mention in ranked)
        first = repeated[0] if _stands_together(repeated) else next(one for one in ranked if counts[one.kind] == most)
        alike = [mention for mention in repeated if mention.kind == first.kind]
        heads += alike
        later = {mention.kind for mention in repeated if mention.start <= alike[-1].start}
        repeated = [mention for mention in repeated if mention.kind not in later]
    return heads


def _stands_together(repeated: list[Mention]) -> bool:
    """Whether all mentions of the first kind come before any other."""
    kinds = [mention.kind for mention in repeated]
    return len(set(kinds[: kinds.count(kinds[0])])) == 1


def _distinct_mentions(text: str) -> list[Mention]:
    """One mention for a thing named twice: «прочие потребители … менее 670 кВт», «I полугодие (с … по …)»."""
    found: list[Mention] = []
    for mention in (one for one in mentions(text) if one.kind not in _NEVER_FIRST):
        last = found[-1] if found else None
        if last and last.kind == mention.kind and _restates(last, mention, text[last.end : mention.start]):
            found[-1] = mention._replace(start=last.start)
        else:
            found.append(mention)
    return found


def _restates(first: Mention, second: Mention, between: str) -> bool:
    if first.kind == "span":
        return first.value.half is not None and second.value.half is None
    if first.kind == "party":
        return bool(between.strip())  # They are the two of a pair.
    if first.kind == "group":
        return bool(first.value == BUSINESS and second.value in POWER_GROUPS)
    return bool(first.kind != "unit" and first.value == second.value and ("(" in between or first.kind != "voltage"))
