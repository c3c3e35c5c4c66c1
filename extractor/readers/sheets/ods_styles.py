"""The styles of an ODS workbook. A data style is written as an Excel format code, so that one rule reads both."""

from extractor import limits
from extractor.patterns import regex
from extractor.readers.package import Element, local_name
from extractor.readers.runs import LOWERED, PLAIN, RAISED
from extractor.readers.sheets.display import NARROWEST_POINTS, CellStyle, Font
from extractor.readers.sheets.number_format import number_format
from extractor.readers.unseen import WHITE, colour_of_hex

ELEMENTS = ("style", *(f"{kind}-style" for kind in ("number", "currency", "percentage", "date", "time", "text")))

_CODES = {"day": "d", "month": "m", "year": "y", "hours": "h", "minutes": "m", "seconds": "s", "text-content": "@"}
_LENGTH = regex(r"(\d+\.?\d*)(pt|cm|mm|in)")
_POINTS_A_UNIT = {"pt": 1, "cm": 28.35, "mm": 2.835, "in": 72}

_Attributes = dict[str, str]


class OdsStyles:
    def __init__(self) -> None:
        self._properties: dict[tuple[str, str], _Attributes] = {}
        self._codes: dict[str, str] = {}
        self._cell_styles: dict[str, CellStyle] = {}

    def learn(self, style: Element) -> None:
        own = _attributes(style)
        if local_name(style) == "style":
            for child in style:
                own |= _attributes(child) if local_name(child) != "map" else {}
            self._properties[own.get("family", ""), own.get("name", "")] = own
            return
        # The parts for positive and negative numbers are styles of their own, and stand earlier in the file.
        sections = [
            f"[{one.get('condition', '').removeprefix('value()').replace('!=', '<>')}]"
            + self._codes.get(one.get("apply-style-name", ""), "")
            for one in map(_attributes, style.iterchildren("{*}map"))
        ]
        is_percentage = local_name(style) == "percentage-style"
        code = "".join(_code(part, is_percentage) for part in style)
        if local_name(style) == "text-style" and sections:
            sections += [""] * (3 - len(sections)) if "@" not in code else []
        self._codes[own.get("name", "")] = ";".join([*sections, code])[:255]

    def of_cell(self, name: str) -> CellStyle:
        if name not in self._cell_styles:
            properties = self._inherited("table-cell", name)
            form = number_format(self._codes.get(properties.get("data-style-name", ""), ""))
            background = colour_of_hex(properties.get("background-color")) or WHITE
            self._cell_styles[name] = CellStyle(form, _font(properties, Font())._replace(level=PLAIN), background)
        return self._cell_styles[name]

    def of_span(self, name: str, outer: Font) -> Font:
        return _font(self._inherited("text", name), outer)

    def hides_table(self, name: str) -> bool:
        return self._inherited("table", name).get("display") == "false"

    def squeezes(self, family: str, name: str) -> bool:
        """Whether a row or a column of this style is too narrow to show anything."""
        properties = self._properties.get((family, name), {})
        points = _points(properties.get("row-height") or properties.get("column-width"))
        return points is not None and points < NARROWEST_POINTS and properties.get("use-optimal-row-height") != "true"

    def _inherited(self, family: str, name: str) -> _Attributes:
        properties: _Attributes = {}
        for _ in range(limits.NESTING.value):  # Styles may be based on each other in a ring.
            if (own := self._properties.get((family, name))) is None:
                break
            properties, name = own | properties, own.get("parent-style-name", "")
        return properties


def _attributes(element: Element) -> _Attributes:
    return {str(key).rpartition("}")[2]: str(value) for key, value in element.items()}


def _code(part: Element, is_percentage: bool) -> str:
    name, own = local_name(part), _attributes(part)
    if name == "text":
        text = (part.text or "").replace('"', "")
        return "%" if is_percentage and "%" in text else f'"{text}"'
    if name == "text-properties":
        return "[White]" if colour_of_hex(own.get("color")) == WHITE else ""
    if name in ("scientific-number", "fraction") or (name == "number" and "decimal-places" not in own):
        return "General"
    return _digits(part, own) if name == "number" else _CODES.get(name, "")


def _digits(part: Element, own: _Attributes) -> str:
    most = min(int(own["decimal-places"]), 30)
    fewest = min(int(own.get("min-decimal-places", 0 if "decimal-replacement" in own else most)), most)
    if not most and own.get("min-integer-digits") == own.get("max-blank-integer-digits", "0") and not len(part):
        return "#"  # It shows no digit for zero.
    whole = list("0" * min(max(int(own.get("min-integer-digits", 1)), 1), 20))
    for embedded in part.iterchildren("{*}embedded-text"):
        position = min(max(int(_attributes(embedded).get("position", 0)), 0), 20)
        whole = ["#"] * (position + 1 - len(whole)) + whole
        whole[-position - 1] += '"' + (embedded.text or "").replace('"', "") + '"'
    thousands = own.get("display-factor", "1").partition(".")[0].count("000")
    return "".join(whole) + "." * bool(most) + "0" * fewest + "#" * (most - fewest) + "," * thousands


def _font(properties: _Attributes, outer: Font) -> Font:
    position = properties.get("text-position")
    line = properties.get("text-line-through-style") or properties.get("text-line-through-type")
    level = outer.level
    if position:
        level = PLAIN if position.startswith("0") else LOWERED if position.startswith(("sub", "-")) else RAISED
    is_automatic = properties.get("use-window-font-color") == "true" and "color" not in properties
    return Font(
        level,
        None if is_automatic else colour_of_hex(properties.get("color")) or outer.colour,
        _points(properties.get("font-size")) or outer.points,
        line != "none" if line else outer.struck,
    )


def _points(length: str | None) -> float | None:
    found = _LENGTH.fullmatch(length or "")
    return float(found[1]) * _POINTS_A_UNIT[found[2]] if found else None
