"""Split RTF into groups, control words and text."""

import re
from collections.abc import Iterator
from typing import NamedTuple

OPEN, CLOSE, TEXT = "{", "}", ""

_TOKEN = re.compile(
    rb"\\([a-zA-Z]{1,32})(-?[0-9]{1,10})? ?|((?:\\'[0-9a-fA-F]{2}){1,4096})|([^\\{}\r\n]{1,65536})|([{}])|\\([\s\S])"
)
_SYMBOLS = {b"*": "*", b"\r": "par", b"\n": "par", b"~": "~", b"_": "_", b"-": "-"}


class Token(NamedTuple):
    word: str
    """A control word, a brace, or nothing for text."""
    number: int | None = None
    text: bytes = b""


def tokens(data: bytes) -> Iterator[Token]:
    position = 0
    while match := _TOKEN.search(data, position):
        word, number, escaped, text, brace, symbol = match.groups()
        position = match.end()
        if word == b"bin":
            position += max(0, int(number or 0))
        elif word or brace:
            yield Token((word or brace).decode("ascii"), int(number) if number else None)
        elif escaped:
            yield Token(TEXT, text=bytes.fromhex(escaped.replace(b"\\'", b"").decode("ascii")))
        elif symbol in _SYMBOLS:
            yield Token(_SYMBOLS[symbol])
        else:
            yield Token(TEXT, text=text or symbol)
