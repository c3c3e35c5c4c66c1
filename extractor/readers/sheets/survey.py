"""What calamine does not tell about an Excel sheet, found in a pass of our own before it loads anything.

It gives errors and formulas without a result as empty cells, drops the raising of a footnote digit, knows no number
formats, and ends the process when the rectangle around a sparse sheet does not fit in memory.
"""

import re
from dataclasses import dataclass, field

from extractor.readers.sheets.sheet import Position

_BUILT_IN_FORMATS = {2: "0.00", 4: "#,##0.00", 39: "#,##0.00", 40: "#,##0.00", 43: "#,##0.00"}
_LITERALS = re.compile(r'"[^"]*"|\[[^][]*\]|[\\_*].')
_FIXED = re.compile(r"[^.%eE/]*\.(0{2,9})[^0#?%eE,]*")


@dataclass(slots=True)
class Survey:
    texts: dict[Position, str] = field(default_factory=dict)
    """Cells whose text must replace what calamine gives."""
    decimals: dict[Position, int] = field(default_factory=dict)
    """The decimals shown, where a number's format fixes two or more."""


def fixed_decimals(format_id: int, custom_formats: dict[int, str]) -> int | None:
    code = custom_formats.get(format_id) or _BUILT_IN_FORMATS.get(format_id, "")
    fixed = _FIXED.fullmatch(_LITERALS.sub("", code[:255]).partition(";")[0])
    return len(fixed[1]) if fixed else None
