"""What a number format makes of a value. The codes are Excel's; an ODS style is first written as such a code.

The result is free of the locale: a decimal comma, no separator of thousands, dates as dd.mm.yyyy, Russian months.
"""

import operator
import re
from collections.abc import Callable
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from functools import lru_cache

from extractor.patterns import regex
from extractor.readers.runs import tidy_lines
from extractor.readers.sheets.stored import stored_text

MONTHS = "январь февраль март апрель май июнь июль август сентябрь октябрь ноябрь декабрь".split()  # noqa: SIM905
MONTHS_AFTER_A_DAY = [re.sub("[ьй]$", "я", name) if name[-1] != "т" else name + "а" for name in MONTHS]

BUILT_IN = {
    **dict.fromkeys((1, 3, 5, 6, 37, 38), "0"),
    **dict.fromkeys((2, 4, 7, 8, 39, 40), "0.00"),
    **{9: "0%", 10: "0.00%", 14: "dd.mm.yyyy", 15: "dd.mm.yyyy", 16: "dd.mm", 17: "mm.yyyy", 22: "dd.mm.yyyy h:mm"},
    **dict.fromkeys((18, 19, 20, 21, 45, 46, 47), "h:mm"),
    **dict.fromkeys((41, 42), '0;-0;"-"'),
    **dict.fromkeys((43, 44), '0.00;-0.00;"-"'),
}
"""The formats that a workbook names by number alone, reduced to what matters here."""

_TOKEN = regex(
    r"""
    "(?P<quoted>[^"]*)"? | \\(?P<escaped>.)
    | (?P<padding>[_*].)                        # Room as wide as a character, or a character that fills the cell.
    | \[(?P<bracket>[^\]]*)\]                   # A colour, a condition, a locale or a currency: [Red], [<100], [$-419].
    | (?P<code>general|am/pm|e[+-]|d+|m+|y+|h+|s+|[0#?.,%@;/])
    | (?P<plain>.)
    """,
    re.VERBOSE | re.IGNORECASE | re.DOTALL,
)
_CONDITION = regex(r"([<>=]{1,2})(-?\d+(?:\.\d+)?)")
_COMPARISONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq}
# Beside a number, these say nothing that its column does not: «160,10 р.», «(5,00)».
_ORNAMENT = regex(r"[-+−()\s₽$€]*(?:(?:р|p|руб)\.?)?[()\s]*", re.IGNORECASE)
_HALF_UP = 1 + 2e-15
"""A spreadsheet rounds 1234.565 up, although the nearest binary number lies just below it."""
_PLAIN_BELOW = 1e7
"""With five decimals, a smaller number has no digits that are binary noise."""
_PLACEHOLDERS = ("0", "#", "?")


class _FormatSection:
    """One of the parts that semicolons divide. Each part is a code, or a literal text."""

    def __init__(self) -> None:
        self.parts: list[tuple[bool, str]] = []
        self.condition: Callable[[float], bool] | None = None
        self.is_white = False

    def take_bracket(self, content: str) -> None:
        if condition := _CONDITION.fullmatch(content):
            compare, bound = _COMPARISONS.get(condition[1], operator.ne), float(condition[2])
            self.condition = lambda value: compare(value, bound)
        elif content.lower() in ("h", "hh"):
            self.parts.append((True, "h"))
        self.is_white |= content.lower() in ("white", "color2", "color 2")

    def finish(self) -> None:
        self.codes = [text for is_code, text in self.parts if is_code]
        digits = [index for index, (is_code, text) in enumerate(self.parts) if is_code and text in _PLACEHOLDERS]
        self.is_exact = not digits or any(code in self.codes for code in ("general", "e+", "e-", "/"))
        digits = digits or [index for index, part in enumerate(self.parts) if part in ((True, "general"), (True, "@"))]
        self.shows_value = bool(digits)
        first, last = (digits[0], digits[-1] + 1) if self.shows_value else (len(self.parts), len(self.parts))
        while first and self.shows_value and self.parts[first - 1] == (True, "."):
            first -= 1
        self.before, self.after = _literals(self.parts[:first]), _literals(self.parts[last:])
        self.is_dash = self.before.strip() == "-" and not self.is_exact and "0" not in self.codes
        if self.shows_value:
            self.before, self.after = ("" if _ORNAMENT.fullmatch(text) else text for text in (self.before, self.after))
        self.body = [part for part in self.parts[first:last] if part[1] not in (" ", "\xa0") and part != (True, ",")]
        fraction = "".join(text for is_code, text in self.body if is_code).partition(".")[2]
        self.most_decimals, self.fewest_decimals = min(len(fraction), 30), len(fraction.rstrip("#?"))
        trailing = "".join(text if is_code else " " for is_code, text in self.parts[last:])
        self.scale = 100.0 ** self.codes.count("%") / 1000.0 ** min(len(trailing) - len(trailing.lstrip(",")), 9)
        self.is_pattern = not all(is_code for is_code, _ in self.body)
        self.fixed_point = f"z.{self.most_decimals}f"
        is_bare = not (self.before or self.after or self.is_exact or self.is_dash or self.is_pattern)
        self.is_plain = is_bare and self.shows_value and self.fewest_decimals == self.most_decimals <= 5

    def number(self, value: float) -> str:
        if self.is_plain and -_PLAIN_BELOW < (scaled := value * self.scale) < _PLAIN_BELOW:
            return format(scaled * _HALF_UP, self.fixed_point).replace(".", ",")
        if not self.shows_value:
            return self.before.strip() or ("" if value else "-")
        if not value and self.is_dash:
            return "-"
        if self.is_exact or not abs(value) < 1e14:
            return self.before + stored_text(value) + self.after
        text = format(value * self.scale * _HALF_UP, self.fixed_point)
        if self.fewest_decimals < self.most_decimals:
            kept = len(text) - self.most_decimals + self.fewest_decimals
            text = (text[:kept] + text[kept:].rstrip("0")).rstrip(".")
        elif len(text) > 15 and "." in text:
            text = format(Decimal(f"{float(text):.15g}"), "f")  # Later digits are binary noise.
        text = self._in_pattern(text) if self.is_pattern and "." not in self.codes else text.replace(".", ",")
        return self.before + text + self.after

    def _in_pattern(self, digits: str) -> str:
        """Digits fill a pattern such as `0","00` from the right, and the first placeholder takes all that remain."""
        shown = ""
        for is_code, text in reversed(self.body):
            if is_code:
                text, digits = digits[-1:] or text.strip("#?"), digits[:-1]
            shown = text + shown
        return digits + shown

    def moment(self, value: date) -> str:
        letters = [code[0] for code in self.codes if code[0] in "dmyhs" and not code.startswith("ddd")]
        # After the hours or before the seconds, «mm» means minutes.
        shown = set(re.sub("(?<=h)m|m(?=s)", "", "".join(letters)))
        if not shown:
            return stored_text(value)
        day, month, year = value.day, value.month - 1, value.year
        calendar = {
            "": "",
            "d": str(day),
            "m": MONTHS[month],
            "y": str(year),
            "dm": f"{day} {MONTHS_AFTER_A_DAY[month]}",
            "my": f"{MONTHS[month]} {year}",
        }.get("".join(sorted(shown & set("dmy"))), f"{day:02}.{month + 1:02}.{year:04}")
        clock = stored_text(value).partition(" ")[2] if "h" in shown else ""
        fields = [index for index, (is_code, text) in enumerate(self.parts) if is_code and text[0] in "dmyhs"]
        before, after = _literals(self.parts[: fields[0]]), _literals(self.parts[fields[-1] + 1 :])
        return before + (f"{calendar} {clock}".strip() or "00:00") + after


def _literals(parts: list[tuple[bool, str]]) -> str:
    return "".join(text for is_code, text in parts if not is_code or text in ("%", "/", "."))


class NumberFormat:
    def __init__(self, code: str) -> None:
        sections = [_FormatSection()]
        for token in _TOKEN.finditer(code[:255] or "general"):
            kind, text = token.lastgroup, token[token.lastgroup or 0]
            if kind == "bracket":
                sections[-1].take_bracket(text)
            elif kind == "code" and text == ";":
                sections.append(_FormatSection())
            elif kind != "padding":
                sections[-1].parts.append((True, text.lower()) if kind == "code" else (False, text))
        for section in sections:
            section.finish()
        has_text_section = len(sections) > 3 or "@" in sections[-1].codes
        self._for_text = sections.pop() if has_text_section else None
        self._sections: list[_FormatSection] = sections or [number_format("general")._sections[0]]
        self._is_conditional = any(section.condition for section in sections)
        self.paints_white = any(section.is_white for section in sections)

    def shown(self, value: object) -> str:
        """Empty where the format hides the value."""
        if type(value) is float and value > 0 and not self._is_conditional:
            return self._sections[0].number(value)
        if type(value) is float or type(value) is int:
            return self._section_for(value).number(float(value))
        if isinstance(value, str):
            if (section := self._for_text) is None:
                return tidy_lines(value)
            return tidy_lines(section.before + value * section.shows_value + section.after)
        if isinstance(value, date):
            # A sum of hours may fall a moment short of midnight.
            is_short = isinstance(value, datetime) and value.time() > time(23, 59, 59) and value.year < 9999
            return self._sections[0].moment(value + timedelta(seconds=0.5) if is_short else value).strip()
        return stored_text(value)

    def is_white(self, value: object) -> bool:
        return isinstance(value, float | int) and self._section_for(value).is_white

    def _section_for(self, value: float) -> _FormatSection:
        sections = self._sections
        if self._is_conditional:
            return next((one for one in sections if one.condition is None or one.condition(value)), sections[-1])
        index = 0 if value > 0 else 1 if value < 0 else 2
        return sections[index if index < len(sections) else 0]


@lru_cache(maxsize=512)
def number_format(code: str) -> NumberFormat:
    return NumberFormat(code)
