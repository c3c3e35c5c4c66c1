"""Mend the punctuation of a recognised text. A speck reads as a sign, and a faint comma as a full stop."""

import re
from collections.abc import Iterable

from extractor.patterns import regex

# «с.01.07.2026», «01.07.2028/по», «полугодие:2026. года».
_BEFORE_A_DATE = r"(?:(?<=\bс)|(?<=\bпо)|(?<=полугодие))[^\w\s(]{1,2} ?(?=\d\d)"
_AFTER_A_YEAR = r"(?<=20\d\d)[^\w\s,;)]{1,2} ?(?=по \d|год)"
_SPECK_FOR_A_SPACE = regex(f"{_BEFORE_A_DATE}|{_AFTER_A_YEAR}")
# «по ‘трем зонам»; not the quotation marks of a name.
_SPECK_BEFORE_A_WORD = regex(r"(?<= )[‘’`'°_|]{1,2}(?=[а-я]{2})")
# «в домах. оборудованных» would end the class's name there. «электр. сетей» is an abbreviation.
_STOP_FOR_A_COMMA = regex(r"(?<=[а-я]{3}(?:ах|ях|ми|ия|ие|ей|ов|му))\.(?= [а-я]{2})")
_COMMA_FOR_A_STOP = regex(r"(?<=млн|тыс),")
_STROKE_FOR_ONE = regex(r"(?<=№ )[|!\]IlГ](?= |$)")
_SPACE_IN_A_YEAR = regex(r"(?<![\d,.])(2) ?(0) ?(\d) ?(\d)(?= год)")
_WITH_A_MARK = regex(r"(?P<words>.+) <(?P<digit>\d)>")
_WITH_A_SPOILT_MARK = regex(r"(?P<words>.+) \W?(?P<digit>\d)\W")


def with_signs_mended(text: str) -> str:
    text = _SPECK_BEFORE_A_WORD.sub("", _SPECK_FOR_A_SPACE.sub(" ", text))
    text = _SPACE_IN_A_YEAR.sub(r"\1\2\3\4", _STROKE_FOR_ONE.sub("1", text))
    return _STOP_FOR_A_COMMA.sub(",", _COMMA_FOR_A_STOP.sub(".", text))


class FootnoteMarks:
    """Of one document. «по трем зонам суток 1%» has lost its mark if another row ends in «зонам суток <1>»."""

    def __init__(self, texts: Iterable[str]) -> None:
        self._known = {_ending(found) for text in texts if (found := _WITH_A_MARK.fullmatch(text))}

    def mended(self, text: str) -> str:
        found = _WITH_A_SPOILT_MARK.fullmatch(text)
        return f"{found['words']} <{found['digit']}>" if found and _ending(found) in self._known else text


def _ending(found: re.Match[str]) -> tuple[str, ...]:
    return *found["words"].split()[-2:], found["digit"]
