"""Read a strip with Tesseract, and its figures once more with the second engine."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from extractor.patterns import regex
from extractor.readers.scan.blots import Pixels
from extractor.readers.scan.digit_shapes import DigitShapes
from extractor.readers.scan.engines import FIGURE_CHARACTERS, DigitReader, Tesseract, Word
from extractor.readers.scan.numerals import UNREAD, first_word, last_word, numeral
from extractor.readers.scan.spelling import (
    better_words,
    cyrillic_capitals,
    digits_of,
    in_words_of,
    letter_runs,
    regroup,
    tidy_figure,
    tidy_words,
    with_unsure_words,
)
from extractor.readers.scan.stray_marks import ends_in_a_stray_mark, without_footnote_mark
from extractor.readers.scan.strips import PICTURE_MARGIN, Ink, Strip, strip_of

SHORT_STRIP = 12.0
"""In heights of its letters: the longest strip that may be one figure."""
SQUEEZE = 0.6
"""At this share of its width, the second engine reads a figure as well and sooner."""
SAMPLES = 3
"""So many prints of each digit are taken to learn its shape from."""
SURE_WORD = 70
"""Tesseract's confidence. Above it, a misread word is seldom more than one letter off."""
SURE_NAME = 92
"""Below it a company's name is read again: no dictionary can mend one letter of it."""
SURE_DIGIT = 0.8
SURE_SMALL_DIGIT = 0.97
SMALL_DIGIT = 10.5
"""Pixels of the original. Below this the engines make the same mistakes, so more is asked of them."""
RETRIES = (1.2, 8), (1.0, 3)
"""Other stretches and margins at which Tesseract reads a figure again, if the engines differ."""

# «1 412,35», or a piece of a figure that wraps: «412,», «,35». Not «1.2.3».
_FIGURE = regex(r"\d[\d ]*(?:[,.][\d ]*)?|[,.]\d+")
# «1.2.3», «1.2.». Not «1.2», which may be a price.
_ROW_NUMBER = regex(r"\d{1,2}(?:\.\d{1,2}){2,4}\.?|\d{1,2}\.\d{1,2}\.")
_DATE_OR_YEAR = regex(r"(?:\d\d\.\d\d\.)?20\d\d")
# A price, an act's number, a year or a bound: «4,17», «№ 8», «2025», «25 год», «до 670». Not «пункт 12».
_WORTH_CHECKING = regex(r"\d[,.] ?\d|№|\d{4}|\d{3} \d{3}|\d\d ?год|(?:от|до|выше|более) \d{3}")
# «тариф», «ТАРИФ», «кВт». Not «ооо», which may be three zeros.
_RUSSIAN_WORD = regex(r"(?!ооо)[а-яё]{3}|[А-Я]{5}|Вт")
_CAPITALS = regex("[вснВСН][нНи]")
_MEDIUM = regex(r"СН[- ]{0,3}\S{0,2}")
# I or II as the second engine gives them: «I», «Il», «1|». Not «1» or «11».
_ROMAN = regex(r"[Il|][Il|1]?|1[Il|]|Ⅱ|Ⅰ")
_LIMITED_COMPANY = regex("[О0о]{3}")
# A unit that has lost its к or М: «руб./Вт». Not «руб./кВт».
_BARE_WATTS = regex(r"(?:руб|коп)\W{1,3}(?=Вт)")
# The second engine has no Cyrillic, and gives «руб./кВт» as "py6./kBT".
_PREFIX_IN_LATIN = regex(r"/ ?([kKM])[B8][Tt]")
# A name may start on the line above, or go on below: «…сети» - ООО «Пример…».
_IN_QUOTES = regex("(?:^|«)[^«»]*»|«[^«»]*$", needs=("«", "»"))
# Tesseract gives I or II as a few signs, or as one small letter before a space.
_MISREAD_NUMERAL = r"[^\sа-я]{0,3}|[пин](?= )"
# The first three letters of «полугодие», «нолутодие» or «пол.». Not «получено».
_START_OF_HALF_YEAR = r"[пнл]ол(?=у[гт]о|\.)"
# «1| полугодие», «п полугодие», «Ш квартал». The group is the numeral, and is empty where there is none.
_NUMBERED = regex(rf"({_MISREAD_NUMERAL}) ?(?:{_START_OF_HALF_YEAR}|(?=квартал))")


@dataclass(slots=True)
class EngineText:
    text: str
    rival: str | None
    confidence: float


@dataclass(slots=True)
class _FirstReading:
    """What Tesseract made of a strip."""

    strip: Strip
    body: Strip
    """The strip without its footnote mark."""
    picture: Pixels
    words: list[Word]
    reading: EngineText
    is_short: bool
    """It may be one figure, a numeral or a voltage, so the second engine reads all of it."""
    rival: tuple[str, float] | None = None

    @property
    def digits(self) -> str:
        return digits_of(self.reading.text)


def _text(words: list[Word]) -> str:
    return tidy_words(" ".join(word.text for word in words))


class Recogniser:
    def __init__(self, first: Tesseract, second: DigitReader, ink: Ink, zoom: float) -> None:
        self._first, self._second, self._ink, self._zoom = first, second, ink, zoom
        self._shapes = DigitShapes(ink)

    def read(self, strips: list[Strip]) -> list[EngineText]:
        """Each engine takes all its strips in turn, so that its model stays in the processor's cache."""
        firsts = [self._first_reading(strip) for strip in strips]
        figures = [first for first in firsts if first and first.is_short and _FIGURE.fullmatch(first.reading.text)]
        self._read_again(figures)
        # What is no figure is not squeezed, since the strokes of «II» would run together.
        self._ask_second_engine([first for first in firsts if first and first.is_short and not first.rival], 1.1)
        return [self._reading(first) if first else EngineText("-", "-", 100) for first in firsts]

    def _reading(self, first: _FirstReading) -> EngineText:
        reading = self._short(first) if first.is_short else self._long(first)
        rival = re.sub(r"\d", UNREAD, reading.text) if reading.rival is None else reading.rival
        unsure = [word.text for word in first.words if word.confidence < SURE_WORD]
        marked = with_unsure_words(rival, unsure + self._unconfirmed_names(first))
        return reading if marked == rival else EngineText(reading.text, marked, reading.confidence)

    def _unconfirmed_names(self, first: _FirstReading) -> list[str]:
        """The words in quotation marks that Tesseract reads otherwise at another size."""
        quoted = " ".join(name[0] for name in _IN_QUOTES.finditer(" ".join(word.text for word in first.words)))
        doubted = (word.text for word in first.words if SURE_WORD <= word.confidence < SURE_NAME)
        names = set(letter_runs(" ".join(doubted))).intersection(letter_runs(quoted))
        if not names:
            return []
        return sorted(names.difference(letter_runs(_text(self._first.read(first.picture, margin=3)))))

    def _read_again(self, figures: list[_FirstReading]) -> None:
        """Give each figure a second reading: by the shapes of the page's own digits, or else by the second engine."""
        counts, lessons = Counter[str](), []
        # A comma that the scan has made faint is no blot, so only the engine can tell that a long number has none.
        plain = (one for one in figures if len(one.reading.text) == 1 or one.digits.count(",") == 1)
        large = [one for one in plain if self._is_large(one.body)]
        for one in sorted(large, key=lambda one: -len(set(one.reading.text))):
            if any(counts[digit] < SAMPLES for digit in one.reading.text if digit.isdigit()):
                counts.update(one.reading.text)
                lessons.append(one)
        self._ask_second_engine(lessons)
        for one in lessons:
            if one.rival and one.rival[1] >= SURE_SMALL_DIGIT and digits_of(one.rival[0]) == one.digits:
                self._shapes.learn(one.body, one.digits)
        for one in large:
            if one.rival is None and self._shapes.read(one.body) == one.digits:
                one.rival = one.reading.text, 1.0
        self._ask_second_engine([one for one in figures if one.rival is None])

    def _ask_second_engine(self, firsts: list[_FirstReading], stretch: float = SQUEEZE) -> None:
        for one, rival in zip(firsts, self._second.read_all([one.picture for one in firsts], stretch), strict=True):
            one.rival = rival

    def _first_reading(self, strip: Strip) -> _FirstReading | None:
        """Read the strip with Tesseract. None for a dash, which needs no reading."""
        if strip.box[3] - strip.box[1] < 0.45 * self._ink.glyph and len(strip.marks) < 3:
            return None
        picture = self._ink.picture(strip)
        is_short = picture.shape[1] < SHORT_STRIP * strip.letter_height
        # Squeezed, a line or a price is read as well and sooner. A unit or a numeral is not.
        is_price = is_short and self._is_large(strip) and len(strip.letters) > 3 and strip.is_even
        words = self._with_unit(picture, self._first.read(picture, stretch=1.0 if is_short and not is_price else 0.85))
        text = _text(words)
        confidence = float(np.mean([word.confidence for word in words])) if words else 0.0
        plain_word = text.isalpha() and text.islower() and len(set(text)) > 1 and len(text) > 2 and confidence > 85
        is_short = is_short and not (plain_word or _RUSSIAN_WORD.search(text))
        body = without_footnote_mark(strip) if is_short and sum(map(str.isdigit, text)) > 1 else strip
        if body is not strip:
            picture = self._ink.picture(body)
            text = _text(self._first.read(picture))
        return _FirstReading(strip, body, picture, words, EngineText(text, None, confidence), is_short)

    def _long(self, first: _FirstReading) -> EngineText:
        strip, picture, reading = first.strip, first.picture, first.reading
        if _WORTH_CHECKING.search(reading.text):
            reading.text, reading.rival = regroup(*self._line(strip, picture, first.words))
            if self._ink.is_overprinted(strip.box, len(picture)):
                reading.rival = re.sub(r"\d", UNREAD, reading.rival)
        numbered = _NUMBERED.match(reading.text)
        return self._numbered(strip, picture, reading, numbered[1]) if numbered else reading

    def _short(self, seen: _FirstReading) -> EngineText:
        strip, body, picture, first = seen.strip, seen.body, seen.picture, seen.reading
        rival, chance = seen.rival or ("", 0.0)
        if _CAPITALS.match(first.text) and not cyrillic_capitals(rival):
            rival, chance = self._second.read(picture, 1.5)
        if rival in ("x", "X", "×"):
            return EngineText("х", "х", 100)
        if capitals := self._voltage(strip, first.text, rival):
            return EngineText(capitals, capitals, 100)
        if _ROMAN.fullmatch(rival) and len(strip.letters) <= 3:
            found = numeral(first.text, rival, strip.letters, self._ink)
            return EngineText(found, found, 100)
        if _LIMITED_COMPANY.fullmatch(first.text):
            return EngineText("000", None, 100)  # «ООО» alone on a line. The second engine runs equal signs together.
        if _FIGURE.fullmatch(rival) or _FIGURE.fullmatch(first.text):
            reading = self._figure(body, picture, first.text, rival, chance)
            mark = "" if body is strip else "*"
            return EngineText(reading.text + mark, reading.rival and reading.rival + mark, reading.confidence)
        if _ROW_NUMBER.fullmatch(rival) and chance >= SURE_SMALL_DIGIT:
            return EngineText(rival, None, 100 * chance)  # Tesseract is poor at these.
        if not first.text:
            return EngineText(rival or UNREAD, None, 0)
        return EngineText(first.text, in_words_of(first.text, rival), first.confidence)

    def _is_large(self, strip: Strip) -> bool:
        return strip.letter_height / self._zoom >= SMALL_DIGIT

    def _sure(self, digit_height: float) -> float:
        return SURE_SMALL_DIGIT if digit_height / self._zoom < SMALL_DIGIT else SURE_DIGIT

    def _figure(self, strip: Strip, picture: Pixels, text: str, rival: str, chance: float) -> EngineText:
        sure = self._sure(strip.letter_height)
        if digits_of(text) != digits_of(rival) or chance < sure:
            rival, chance = self._second.read(picture, 1.0)
        for stretch, margin in RETRIES:
            if digits_of(text) == digits_of(rival):
                break
            again = _text(self._first.read(picture, only=FIGURE_CHARACTERS, stretch=stretch, margin=margin))
            if digits_of(again) == digits_of(rival) or (again and not _FIGURE.fullmatch(text)):
                text = again
        if not _FIGURE.fullmatch(text) or (len(rival) < 3 and digits_of(text) != digits_of(rival) and rival.isdigit()):
            # Tesseract is poor at a lone digit. One engine's reading confirms no price, but serves a row's number.
            return EngineText(tidy_figure(rival) or UNREAD, None, 100 * chance)
        doubtful = chance < sure or self._ink.is_overprinted(strip.box, 1.5 * strip.letter_height)
        doubtful = doubtful or ends_in_a_stray_mark(strip, text) or self._is_hurt_by_a_stamp(strip, picture, text)
        return EngineText(tidy_figure(text), tidy_figure(rival) + UNREAD * doubtful, 100 * chance)

    def _is_hurt_by_a_stamp(self, strip: Strip, picture: Pixels, text: str) -> bool:
        """A stamp that is taken off may take a stroke with it, and both engines then read a 5 as a 3."""
        stamped = self._ink.with_its_stamp(strip)
        if stamped is None:
            return False
        if self._second.read(picture, 1.0)[1] < SURE_SMALL_DIGIT:
            return True  # What is left of a stroke leaves the second engine less sure than a whole digit does.
        readings = self._second.read(stamped, 1.0)[0], _text(self._first.read(stamped, only=FIGURE_CHARACTERS))
        digits, second, first = (re.sub(r"\D", "", reading) for reading in (text, *readings))
        return second != digits and (len(second) == len(digits) or first != digits)

    def _numbered(self, strip: Strip, picture: Pixels, first: EngineText, prefix: str) -> EngineText:
        """«II полугодие». Where the cell wraps, the numeral is a strip of its own."""
        head = first_word(strip)
        if not prefix and not len(head):
            return first
        found = numeral(prefix, self._second.read(picture[:, : 2 * picture.shape[0]], 1.8)[0], head, self._ink)

        def mended(text: str) -> str:
            return _NUMBERED.sub(lambda match: f"{found} {'пол' * match[0].endswith('ол')}", text, count=1)

        return EngineText(mended(first.text), mended(first.rival or first.text), max(first.confidence, 70))

    def _voltage(self, strip: Strip, text: str, rival: str) -> str | None:
        """«СН-II»: Tesseract's Russian has no Latin I, and the second engine no Cyrillic."""
        capitals = cyrillic_capitals(rival)
        if not (capitals or text).startswith("СН") or len(text) > 6 or not (capitals or _MEDIUM.fullmatch(text)):
            return capitals
        first, second = (reading[2:].strip(" -.") for reading in (text, rival))
        tail = last_word(strip)
        return f"СН-{numeral(first, second, tail, self._ink)}" if len(tail) else capitals

    def _with_unit(self, picture: Pixels, words: list[Word]) -> list[Word]:
        """The stroke of «руб./кВт» can swallow the letter after it. Another reading, or engine, may see it."""
        for stretch, margin in RETRIES:
            if _BARE_WATTS.search(_text(words)):
                words = self._first.read(picture, stretch=stretch, margin=margin)
        if _BARE_WATTS.search(_text(words)) and (seen := _PREFIX_IN_LATIN.search(self._second.read(picture, 1.0)[0])):
            prefix = "М" if seen[1] == "M" else "к"
            return [word._replace(text=re.sub(r"^Вт|(?<=[./])Вт", f"{prefix}Вт", word.text)) for word in words]
        return words

    def _line(self, strip: Strip, picture: Pixels, words: list[Word]) -> tuple[str, str]:
        """A line as each engine has it. The second is slow, so it reads only the stretches with digits."""
        pairs = []
        position = 0
        for has_digits, group in groupby(words, lambda word: any(map(str.isdigit, word.text))):
            alike = list(group)
            text = _text(alike)
            start, position = position, position + len(alike)
            if not has_digits:
                pairs.append((text, text))
                continue
            left = _gap_before(picture, alike[0].left) if start else 0
            right = _gap_before(picture, words[position].left) if position < len(words) else picture.shape[1]
            if _DATE_OR_YEAR.fullmatch(text) and self._has_shapes_of(text, strip, left, right):
                pairs.append((text, text))
            else:
                pairs.append(self._stretch(picture[:, left : max(right, left + 1)], text))
        return tidy_words(" ".join(text for text, _ in pairs)), tidy_words(" ".join(rival for _, rival in pairs))

    def _has_shapes_of(self, text: str, strip: Strip, left: int, right: int) -> bool:
        middles = (strip.marks[:, 0] + strip.marks[:, 2]) / 2 - max(strip.box[0] - PICTURE_MARGIN, 0)
        marks = strip.marks[(middles >= left) & (middles < right)]
        return len(marks) > 0 and self._shapes.read(strip_of(strip.cell, marks)) == digits_of(text)

    def _stretch(self, picture: Pixels, text: str) -> tuple[str, str]:
        sure = self._sure(len(picture) * 0.7)
        for stretch in (0.65, 1.0):
            found, chance = self._second.read(picture, stretch)
            rival = in_words_of(text, found)
            if rival == text and chance >= sure:
                return text, rival
        if chance < sure:
            return text, re.sub(r"\d", UNREAD, rival) if rival == text else rival
        for stretch, margin in RETRIES:
            if len(text) > 3 and rival != text:
                again = _text(self._first.read(picture, stretch=stretch, margin=margin))
                text = again if again and in_words_of(again, found) == again else better_words(text, again, rival)
                rival = in_words_of(text, found)
        return text, rival


def _gap_before(picture: Pixels, x: float) -> int:
    """The whitest column before a word: Tesseract's boxes are rough."""
    reach = picture.shape[0] // 2
    start = min(max(int(x) - reach, 0), picture.shape[1] - 1)
    light = picture[:, start : max(int(x) + reach // 2, start) + 1].min(axis=0).astype(float)
    return int(start + np.convolve(light, np.ones(min(max(reach // 2, 1), len(light))), "same").argmax())
