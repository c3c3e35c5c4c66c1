"""The numbers that Word prints before list items. The file holds only the rules, yet amendments cite the numbers."""

import re
from typing import NamedTuple

from extractor.readers.lists import list_label
from extractor.readers.package import Element, attribute
from extractor.readers.word.styles import Properties, value_of

_LEVELS = 9


class _Level(NamedTuple):
    start: int = 1
    style: str = "decimal"
    pattern: str = ""


class Numbering:
    def __init__(self, root: Element | None) -> None:
        self._lists: dict[str | None, tuple[str | None, dict[int, _Level]]] = {}
        self._restarts: dict[tuple[str | None, int], int] = {}
        self._counters: dict[str | None, dict[int, int]] = {}
        if root is None:
            return
        abstracts = {attribute(item, "abstractNumId"): item for item in root.iterchildren("{*}abstractNum")}
        by_style = {value_of(item, "styleLink"): key for key, item in abstracts.items()}
        links = {key: value_of(item, "numStyleLink") for key, item in abstracts.items()}
        levels = {key: _levels(item) for key, item in abstracts.items()}
        for instance in root.iterchildren("{*}num"):
            number, key = attribute(instance, "numId"), value_of(instance, "abstractNumId")
            key = by_style.get(links[key], key) if links.get(key) else key
            self._lists[number] = key, levels.get(key, {}) | _levels(instance)
            for override in instance.iterchildren("{*}lvlOverride"):
                if start := value_of(override, "startOverride"):
                    self._restarts[number, int(attribute(override, "ilvl") or 0)] = int(start)

    def next_label(self, paragraph: Properties) -> str:
        """Count this paragraph, and give its number with a space after it, or nothing."""
        number, depth = paragraph.get("numId"), int(paragraph.get("ilvl", 0))
        key, levels = self._lists.get(number, (None, {}))
        if depth not in levels:
            return ""
        counters = self._counters.setdefault(key, {})
        following = counters[depth] + 1 if depth in counters else levels[depth].start
        counters[depth] = self._restarts.pop((number, depth), following)
        for deeper in range(depth + 1, _LEVELS):
            counters.pop(deeper, None)

        def part(placeholder: re.Match[str]) -> str:
            index = int(placeholder[1]) - 1
            level = levels.get(index, _Level())
            return list_label(counters.setdefault(index, level.start), level.style)

        if levels[depth].style in ("bullet", "none"):
            return ""
        return re.sub(r"%([1-9])", part, levels[depth].pattern[:100]) + " "


def _levels(definition: Element) -> dict[int, _Level]:
    levels = {
        int(attribute(level, "ilvl") or 0): _Level(
            int(value_of(level, "start") or 0), value_of(level, "numFmt") or "decimal", value_of(level, "lvlText") or ""
        )
        for level in definition.iter("{*}lvl")
    }
    return {depth: level for depth, level in levels.items() if 0 <= depth < _LEVELS}
