"""Put right what OCR always gets wrong, and bring the two engines' readings into one spelling. No digit is changed."""

import re
import unicodedata
from difflib import SequenceMatcher
from functools import lru_cache

from extractor.patterns import regex
from extractor.russian.slips import respelt

LONGEST_ALIGNED = 400

_WORD = regex("[А-Яа-яЁё]{3,}")
# «1 412,35», «412». Not «14 12,35».
_WELL_SPACED = regex(r"\d{1,3}(?: \d{3})*(?:[,.]\d+)?")
# A date whose dots are misread or lost: «01,07. 2025», «01 072025». Not the figure «10 12 2025,40».
_DATE = regex(r"(?<![\d,.])([0-3]\d)[ .,]{1,2}([01]\d)[ .,]{0,2}(20\d\d)(?![\d,]\d)")
# A price that has lost its first space: «1250 400,15». Not a year before a price: «2025 400,15».
_LONG_HEAD = regex(r"(?<![\d,.])(?!20[0-4]\d )\d{4,6} \d{3}(?=[,.]\d)")
# After another price, even a year's digits open a price: «7,10 2025 400,15», «7,10 1 250400,15».
_AFTER_PRICE = regex(r"(?<=\d[,.]\d\d )(?:\d{4,6} \d{3}|\d{1,3} \d{6})(?=[,.]\d)")
# «2025 400,15» and «1 250400,15» may be one price, or a price after a year or a row's number.
_EITHER_WAY = regex(r"(?<![\d,.])(?:\d{4} \d{3}|\d{1,3} \d{6})[,.]\d+")
# An э that is read as з: «злектрическая», «Знергия».
_E = regex("з(?=нерг|лектр)|З(?=нерг|лектр|НЕРГ|ЛЕКТР)")
# A word that is long enough to be a misread half-year: «попугодие». Not «получение» or «полупиком».
_LIKE_A_HALF_YEAR = regex(r"(?<![а-я])(?!получ|полупи)[а-я]{8,10}\b")
# The «с» of a period, misread or lost: «601 10.2026 по», «© 01.01.2026 по».
_FROM = regex(r"^[©<60еcС]? ?([0-3]\d)[ .,]{1,2}([01]\d)[ .,]{0,2}(20\d\d)\W{0,3}(?=по\b)")
# A title's misread first word: «06 установлении», «0б утверждении». Not the date «06 декабря».
_ABOUT = regex(r"^\(?(?:0[6б]|О6)(?= [а-я]{4,}[иех]\b)")
# A misread word for the year: «2025 тода», «2025 гол». Not «2025 голосов».
_YEAR_WORD = regex(r"(?<=\b20\d\d )(?:[тсрР1]од|го[лпц])(?=а?\b)")
# A misread word between two dates: «01.01.2025 ло 30.06.2025».
_TO = regex(r"(?<=\.20\d\d )(?:[лнп]о|па)(?= \d\d\.)")
_GLUED = regex(r"\b(с|по|от|до)(?=\d)")
_NOT_IN_A_NUMBER = r"(?<![\d,.])(?<!\b\d )(?<!\b\d\d )(?<!\b\d\d\d )"
# «000 «Свет»», «О0О Свет». Not the thousands of «15 000 МВт».
_FORM_BEFORE_A_NAME = rf"{_NOT_IN_A_NUMBER}[О0]{{3}}(?= ?[«\"А-Я])"
# «АО «Луч» - 000», where the name is on the next line. A speck before the form may be read as 9 or a bracket.
_FORM_AT_THE_END = r"(?<=[-–—,] )[9(]?[О0]{3}$"
_LIMITED_COMPANY = regex(f"{_FORM_BEFORE_A_NAME}|{_FORM_AT_THE_END}")
# A 6 that is read as б: «5, б и 7». Not «а, б и в».
_SIX_IN_A_LIST = regex(r"(?<=\d, )б(?= ?и \d|, \d)")
# A Т that is read as 1: «СЕ1ЕВАЯ». Not «СН1».
_ONE_IN_CAPITALS = regex(r"(?<=[А-Я]{2})1(?=[А-Я]{2})")
# A voltage in Latin look-alikes: «BH», «CH-II», «CH 2».
_LATIN_CAPITALS = regex(r"([BCH]H)([- ]{0,3})(I{1,2}|[12])?")


def digits_of(text: str) -> str:
    return text.replace(" ", "").replace(".", ",")


def tidy_figure(figure: str) -> str:
    """Engines put spaces where the print has none. A strip has no wide gap, so its digits are one figure."""
    return figure if _WELL_SPACED.fullmatch(figure) else figure.replace(" ", "")


@lru_cache(1024)
def tidy_words(text: str) -> str:
    text = _DATE.sub(r"\1.\2.\3", _GLUED.sub(r"\1 ", _YEAR_WORD.sub("год", text)))
    text = _E.sub(lambda found: "э" if found[0] == "з" else "Э", _TO.sub("по", text))
    # The reader must know this word itself, to check the numeral before it.
    text = _LIKE_A_HALF_YEAR.sub(lambda found: respelt(found[0], ["полугоди"]) or found[0], text)
    text = _FROM.sub(r"с \1.\2.\3 ", _ABOUT.sub("Об", text))
    text = _SIX_IN_A_LIST.sub("6", re.sub(r"(?<=\d, б)(?=и \d)", " ", text))
    return _ONE_IN_CAPITALS.sub("Т", _LIMITED_COMPANY.sub("ООО", text))


def regroup(text: str, rival: str) -> tuple[str, str]:
    """Restore the thin spaces of prices in a line, where a lost one would cut «1 143 363,60» down to 143363,60."""

    def spaced(found: re.Match[str]) -> str:
        return f"{int(found[0].replace(' ', '')):,}".replace(",", " ") if found[0][0] != "0" else found[0]

    text, rival = (_AFTER_PRICE.sub(spaced, _LONG_HEAD.sub(spaced, reading)) for reading in (text, rival))
    return text, _EITHER_WAY.sub(lambda found: re.sub(r"\d", "?", found[0]), rival)


def letter_runs(text: str) -> list[str]:
    return _WORD.findall(text)


def with_unsure_words(text: str, unsure: list[str]) -> str:
    """The text with «?» for each letter of these words, which tells the parsers not to take them at their word."""
    words = set(letter_runs(" ".join(unsure)))
    return _WORD.sub(lambda found: "?" * len(found[0]) if found[0] in words else found[0], text)


def roman(rival: str) -> str:
    return re.sub(r"[l|]|(?<=I)1|1(?=[Il])", "I", unicodedata.normalize("NFKC", rival))


def cyrillic_capitals(rival: str) -> str | None:
    """«СН-II» from the second engine's "CH-II": Tesseract's Russian has no Latin I."""
    found = _LATIN_CAPITALS.fullmatch(roman(rival).replace("8H", "BH"))
    return found[0].translate(str.maketrans("BCH", "ВСН")) if found else None


def in_words_of(text: str, rival: str) -> str:
    """The rival's digits among Tesseract's letters and spaces: it reads «э» as 3, and loses spaces."""
    if len(text) > LONGEST_ALIGNED:
        return rival
    ours, theirs = digits_of(text), digits_of(rival)
    kept = [index for index, character in enumerate(text) if character != " "]
    result = [*text, ""]
    for kind, start, stop, other_start, other_stop in SequenceMatcher(None, ours, theirs, False).get_opcodes():
        lost, found = ours[start:stop], theirs[other_start:other_stop]
        between_digits = ours[start - 1 : start].isdigit() and ours[stop : stop + 1].isdigit()
        letters = any(map(str.isalpha, lost)) and not any(map(str.isdigit, lost))
        if kind == "equal" or letters or not (between_digits or any(map(str.isdigit, lost + found))):
            continue
        for index in kept[start:stop]:
            result[index] = ""
        place = kept[start] if start < len(kept) else len(text)
        result[place] = found + result[place]
    return tidy_words("".join(result))


def better_words(text: str, again: str, rival: str) -> str:
    """Of two readings by Tesseract, word by word, the one that the rival has too."""
    if digits_of(again) == digits_of(rival):
        return again
    words = text.split(), again.split(), rival.split()
    if len(set(map(len, words))) > 1:
        return text
    return " ".join(new if digits_of(new) == digits_of(other) else old for old, new, other in zip(*words, strict=True))
