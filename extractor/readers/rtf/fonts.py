"""In RTF it is the font that says which code page the bytes are in."""

from extractor.patterns import regex
from extractor.readers.runs import from_symbol_font

_SYMBOL, _CYRILLIC, _WESTERN = 42, 1251, 1252
_CHARSETS = {0: _WESTERN, 2: _SYMBOL, 161: 1253, 204: _CYRILLIC, 238: 1250}
# One byte is Ч in the Cyrillic page and × in the Western. Matches in «кВтЧч» and «2 Ч 3», but not in «Число».
_TIMES_SIGN = regex(r"(?<=[а-я])Ч|(?<![А-я])Ч(?![А-я])")


class Fonts:
    def __init__(self) -> None:
        self._pages: dict[int, int] = {}
        self._defined = 0
        self._default_font = 0
        self._default_page = _CYRILLIC

    def note_default(self, word: str, number: int | None) -> None:
        if word == "ansicpg":
            self._default_page = number or _CYRILLIC
        else:
            self._default_font = number or 0

    def define(self, word: str, number: int) -> None:
        """Take one control word of the font table."""
        if word == "f":
            self._defined = number
        elif word == "cpg":
            self._pages[self._defined] = number
        elif word == "fcharset" and number in _CHARSETS:
            self._pages[self._defined] = _CHARSETS[number]

    def decode(self, text: bytes, font: int | None) -> str:
        page = self._pages.get(self._default_font if font is None else font, self._default_page)
        if page == _WESTERN and self._default_page not in (_WESTERN, _CYRILLIC):
            page = self._default_page
        if page == _SYMBOL:
            return "".join(map(from_symbol_font, text))
        if page == _WESTERN:
            # Simple writers declare the Western page and write Cyrillic; of its own letters only × matters here.
            return _TIMES_SIGN.sub("×", text.decode("cp1251", "replace"))
        try:
            return text.decode("utf-8" if page == 65001 else f"cp{page}", "replace")
        except LookupError:
            return text.decode("cp1251", "replace")
