"""What the words on either side of a line break say about it."""

from extractor.patterns import regex
from extractor.russian.letters import fold

_LINK_WORD = r"\b(?:[вкси]|на|за|по|до|от|для|при|без|из|или|не|менее|более|свыше|[опз]?ао|ооо|[мг]уп)"
_OPEN_QUOTE = r"(?:«|(?<![^ (])\"(?=\w))[^»\"]*"
# «ставка за», «руб./», «ООО "Северные»; not «в том числе:» or «ООО "Север"».
_UNFINISHED = regex(rf"(?:[-/,]|{_LINK_WORD}|{_OPEN_QUOTE}|\([^()]*)$")
# «Образец-» or «руб./», but not «ООО «Север» -».
_CUT_AT_A_SIGN = regex(r"(?:\w-|[\w.]/)$")
# «односта-», as against the first half of «Образец-Энерго».
_HYPHENATED = regex(r"[а-я]-\|[а-я]")


def is_unfinished(text: str) -> bool:
    """Whether a phrase cannot end here."""
    return _UNFINISHED.search(fold(text[-200:])) is not None


def join_lines(text: str, following: str) -> str:
    if _HYPHENATED.fullmatch(f"{text[-2:]}|{following[:1]}"):
        return text[:-1] + following
    return text + following if _CUT_AT_A_SIGN.search(text[-2:]) else f"{text} {following}"
