"""Split RTF into groups, control words and text."""

import re
from collections.abc import Iterator
from typing import NamedTuple

OPEN, CLOSE, TEXT = "{", "}", ""

# «\par», «\fs24 », «\li-360». The groups are the word and its number, and one space after them belongs to the word.
_CONTROL_WORD = rb"\\([a-zA-Z]{1,32})(-?[0-9]{1,10})? ?"
# «\'e4\'e0».
_ESCAPED_BYTES = rb"((?:\\'[0-9a-fA-F]{2}){1,4096})"
_PLAIN_TEXT = rb"([^\\{}\r\n]{1,65536})"
_BRACE = rb"([{}])"
# «\~», «\{», or a backslash before a line break.
_CONTROL_SYMBOL = rb"\\([\s\S])"
_TOKEN = re.compile(b"|".join((_CONTROL_WORD, _ESCAPED_BYTES, _PLAIN_TEXT, _BRACE, _CONTROL_SYMBOL)))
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
