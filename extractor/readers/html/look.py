"""How an element's text looks, by its tag, its attributes and its CSS."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from tinycss2.color4 import Color, parse_color

from extractor.patterns import regex
from extractor.readers.runs import BLANK, HIDDEN, STRUCK
from extractor.readers.unseen import WHITE, Colour, unread_level

_POINTS_A_UNIT = {"": 0.75, "px": 0.75, "pt": 1, "cm": 28.35, "mm": 2.835, "in": 72, "rem": 12}
# «12px», «-.5em», «80%», «0». The groups are the number and the unit.
_LENGTH = regex(r"(-?\d{0,9}\.?\d{1,9})([a-z]{0,4}|%)(?![\w.%])")
_OFF_THE_PAGE = -700
"""Points to the left or up."""
_FAINTEST = 0.1
# «rect(0, 0, 0, 0)», «rect(1px 1px 1px 1px)». Not «rect(0, 90px, 20px, 0)».
_CLIPPED_AWAY = r"rect\((?:[01](?:px)?[ ,]*){4}\)|inset\((?:50|100)%\)|circle\(0(?:px)?\)"
# «scale(0)», «scalex(0)». Not «scale(0.5)».
_SCALED_TO_NOTHING = r"scale[xy]?\(0[,)].*"
_NO_AREA = regex(f"{_CLIPPED_AWAY}|{_SCALED_TO_NOTHING}")


class Look(NamedTuple):
    ink: Colour | None = (0, 0, 0)
    background: Colour | None = WHITE
    """Either is None where it is not known, as over a picture."""
    points: float = 12
    is_struck: bool = False
    is_invisible: bool = False
    """By `visibility`, which an inner element may set back."""
    is_gone: bool = False
    """Transparent, off the page or of no size, with all that it holds."""

    @property
    def unread(self) -> str | None:
        if self.is_gone:
            return HIDDEN
        if self.is_invisible:
            return BLANK
        level = unread_level(ink=self.ink, background=self.background, points=self.points)
        return level or (STRUCK if self.is_struck else None)

    def within(self, tag: str, attributes: Mapping[str, str], style: Mapping[str, str]) -> "Look":
        """The look of an element inside one that has this look."""
        background = self._background(style.get("background") or attributes.get("bgcolor", ""))
        if "background" in attributes or "(" in style.get("background-image", ""):
            background = None
        named = style.get("color") or attributes.get({"font": "color", "body": "text"}.get(tag, ""), "")
        ink = self.ink if named in ("", "inherit", "currentcolor") else _colour(named, background or WHITE)
        visibility = style.get("visibility", "inherit")
        return Look(
            ink,
            background,
            _points(style.get("font-size") or style.get("font", "").partition("/")[0], self.points, self.points),
            self.is_struck or tag in ("s", "strike") or "line-through" in style.get("text-decoration", ""),
            self.is_invisible if visibility == "inherit" else visibility in ("hidden", "collapse"),
            self.is_gone or _is_gone(style) or named == "transparent",
        )

    def _background(self, value: str) -> Colour | None:
        if value in ("", "none", "inherit", "initial", "transparent", "auto"):
            return self.background
        if "url(" in value or "gradient(" in value:
            return None
        colours = (_colour(part, self.background or WHITE) for part in (value, *value.split()))
        return next(filter(None, colours), None)


def _colour(value: str, beneath: Colour) -> Colour | None:
    # Attributes often lack the «#».
    found = parse_color("#" + value if re.fullmatch("[0-9a-fA-F]{6}", value) else value[:100])
    if not isinstance(found, Color) or found.space not in ("srgb", "hsl", "hwb"):
        return None
    parts = (min(max(part or 0, 0), 1) * 255 for part in found.to("srgb").coordinates)
    red, green, blue = (round(under + (part - under) * found.alpha) for part, under in zip(parts, beneath, strict=True))
    return red, green, blue


def _points(value: str, of_font: float, default: float) -> float:
    """The last length in the value, since the shorthand «font» may name a weight first."""
    lengths = _LENGTH.findall(value)
    if not lengths:
        return 12 if "small" in value or "medium" in value or "large" in value else default
    number, unit = lengths[-1]
    factor = {"em": of_font, "%": of_font / 100}.get(unit, _POINTS_A_UNIT.get(unit, 8))
    return float(number) * factor


def _is_gone(style: Mapping[str, str]) -> bool:
    if not style:
        return False
    if (opacity := _LENGTH.fullmatch(style.get("opacity", ""))) and float(opacity[1]) < _FAINTEST:
        return True
    shifts = ("text-indent", "margin-left", *(("left", "top") if style.get("position", "static") != "static" else ()))
    if any(_points(style.get(name, ""), 12, 0) < _OFF_THE_PAGE for name in shifts):
        return True
    is_cropped = any(style.get(name) in ("hidden", "clip") for name in ("overflow", "overflow-x", "overflow-y"))
    sizes = (_points(style.get(name, ""), 1000, 1000) for name in ("width", "height", "max-width", "max-height"))
    if is_cropped and any(size < 1.6 for size in sizes):
        return True
    return any(_NO_AREA.fullmatch(style.get(name, "")) for name in ("clip", "clip-path", "transform"))
