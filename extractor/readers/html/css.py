"""The CSS declarations that hold for each element of a page. Only style sheets inside the page count."""

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from typing import Any
from xml.etree.ElementTree import Element, TreeBuilder

import cssselect2
import tinycss2

from extractor import limits
from extractor.patterns import regex

Declarations = dict[str, str]
"""Each property's value, in lower case. One that is marked !important has «!» before its name."""

OPEN_TAGS_A_LEVEL = 32
"""Old pages leave hundreds of tags unclosed."""

# The properties that can hide text, strike it out or shift it: «display», «max-height». Not «font-family».
_RELEVANT = regex(
    r"display|visibility|opacity|color|background(?:-color|-image)?|font(?:-size)?|text-decoration(?:-line)?|mso-hide"
    r"|vertical-align|white-space|left|top|text-indent|margin-left|(?:max-)?(?:width|height)|overflow(?:-[xy])?"
    r"|clip(?:-path)?|transform|position|content-visibility"
)
_SYNONYMS = {"background-color": "background", "text-decoration-line": "text-decoration"}
_FOR_SCREENS = regex(r"\s*|(?:.*,)?\s*(?:only )?(?:all|screen)\s*(?:,.*)?", re.IGNORECASE)
"""Matches «screen, print». It must not match «screen and (max-width: 600px)», which holds only in some windows."""


@lru_cache(maxsize=1024)
def inline_declarations(style: str) -> Declarations:
    return _declarations(style[:4000])


def _declarations(content: Any) -> Declarations:
    found = {}
    for one in tinycss2.parse_declaration_list(content, skip_comments=True, skip_whitespace=True):
        if one.type == "declaration" and _RELEVANT.fullmatch(one.lower_name):
            name = _SYNONYMS.get(one.lower_name, one.lower_name)
            found["!" * one.important + name] = " ".join(tinycss2.serialize(one.value).lower().split())
    return found


class StyleSheets:
    """A target for lxml's parser. It builds the page's tree, and gives each element's declarations in their order."""

    def __init__(self) -> None:
        self._tree = TreeBuilder()
        self._tree.start("page", {})
        self._depth = 0
        self._most_open = limits.NESTING.value * OPEN_TAGS_A_LEVEL

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        self._depth += 1
        if self._depth > self._most_open:
            raise limits.NESTING.exceeded()
        self._tree.start(tag.replace("{", ""), dict(attributes))

    def end(self, tag: str) -> None:
        self._depth -= 1
        self._tree.end(tag)

    def data(self, text: str) -> None:
        self._tree.data(text)

    def close(self) -> Iterator[Declarations]:
        root = self._tree.end("page")
        return _cascade(root[0] if len(root) == 1 else root, skips_root=len(root) != 1)


def _cascade(root: Element, skips_root: bool) -> Iterator[Declarations]:
    matcher = cssselect2.Matcher()
    for sheet in root.iter("style"):
        if _FOR_SCREENS.fullmatch(sheet.get("media", "")[:200]):
            limits.UNPACKED_SIZE.enforce(len(sheet.text or "") * 10 * limits.PARSED / limits.MEGABYTE)
            _add_rules(matcher, tinycss2.parse_stylesheet(sheet.text or "", skip_comments=True, skip_whitespace=True))
    elements = cssselect2.ElementWrapper.from_html_root(root).iter_subtree()
    if skips_root:
        next(elements)
    for element in elements:
        # The matches come from the weakest to the strongest.
        rules = (rule for _, _, pseudo_element, rule in matcher.match(element) if pseudo_element is None)
        yield {name: value for rule in rules for name, value in rule.items()}


def _add_rules(matcher: Any, rules: Iterable[Any]) -> None:
    for rule in rules:
        if rule.type == "qualified-rule" and (declarations := _declarations(rule.content)):
            for selector in _selectors(rule.prelude):
                matcher.add_selector(selector, declarations)
        elif rule.type == "at-rule" and _is_for_screens(rule):
            _add_rules(matcher, tinycss2.parse_rule_list(rule.content or [], skip_comments=True, skip_whitespace=True))


def _is_for_screens(rule: Any) -> bool:
    return rule.lower_at_keyword == "media" and bool(_FOR_SCREENS.fullmatch(tinycss2.serialize(rule.prelude)[:200]))


def _selectors(prelude: Any) -> list[Any]:
    """A browser too drops a rule whose selector it does not understand."""
    try:
        return list(cssselect2.compile_selector_list(prelude))
    except (cssselect2.SelectorError, SyntaxError, NotImplementedError):
        return []
