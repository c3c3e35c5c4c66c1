"""Regular expressions that cost nothing until a text needs them.

Compiling all of ours takes longer than reading a decree, and a pattern that opens with `\\b` or a choice is tried at
every character of a text.
"""

import re
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any, cast


def regex(source: str, flags: int = 0, needs: tuple[str, ...] = ()) -> re.Pattern[str]:
    """As `re.compile`, but compiled at its first use.

    Every match must hold one of `needs`, and a text with none of them is not searched:
    `regex(r"\\b(?:без|с) ндс", needs=("ндс",))`. The tests check that no search that is skipped would have matched.
    """
    return cast("re.Pattern[str]", GuardedPattern(source, flags, needs) if needs else LazyPattern(source, flags))


class LazyPattern:
    def __init__(self, source: str, flags: int) -> None:
        self.pattern, self._flags = source, flags

    @cached_property
    def compiled(self) -> re.Pattern[str]:
        return re.compile(self.pattern, self._flags)

    def __getattr__(self, name: str) -> Any:
        """A method of the compiled pattern. It is kept, so that later calls go straight to it."""
        method = getattr(self.compiled, name)
        setattr(self, name, method)
        return method


class GuardedPattern(LazyPattern):
    def __init__(self, source: str, flags: int, needs: tuple[str, ...]) -> None:
        super().__init__(source, flags)
        self._needs = needs

    def may_match(self, text: str) -> bool:
        for words in self._needs:  # noqa: SIM110 - This loop takes a third of the time of `any`.
            if words in text:
                return True
        return False

    def search(self, text: str, *bounds: int) -> re.Match[str] | None:
        return self.compiled.search(text, *bounds) if self.may_match(text) else None

    def match(self, text: str, *bounds: int) -> re.Match[str] | None:
        return self.compiled.match(text, *bounds) if self.may_match(text) else None

    def fullmatch(self, text: str, *bounds: int) -> re.Match[str] | None:
        return self.compiled.fullmatch(text, *bounds) if self.may_match(text) else None

    def finditer(self, text: str, *bounds: int) -> Iterator[re.Match[str]]:
        return self.compiled.finditer(text, *bounds) if self.may_match(text) else iter(())

    def sub(self, replacement: str | Callable[[re.Match[str]], str], text: str, count: int = 0) -> str:
        return self.compiled.sub(replacement, text, count) if self.may_match(text) else text
