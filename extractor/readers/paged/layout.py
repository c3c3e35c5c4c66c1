"""One page as lines and tables. Lengths are points from the top left corner of the page turned upright."""

import re
from dataclasses import dataclass, field

from extractor.patterns import regex
from extractor.readers.document import Box, Geometry, Problem
from extractor.readers.paged.geometry import Affine, rounded

# "465,12" and "0.53", but not the date "01.07.2022" or the row number "1.2.".
PRICE = regex(r"(?<![\d.,])\d+(?:,\d+|\.\d{2,})(?![.,]?\d)")
# A text that is one such figure and nothing else but a footnote mark.
LONE_PRICE = regex(r"-?\d[\d ]{0,16}(?:,\d+|\.\d{2,}) ?(?:\^\{[^{}]*\}|\*+|<[*\d]+>)?")
_UNMOVED = Affine()


@dataclass(slots=True)
class Line:
    text: str
    box: Box
    size: float
    """Font size."""
    rival: str | None = None
    """What a second engine read, on a scan."""
    spaced: bool | None = None
    """Whether a space follows the last word; None where the source does not keep such spaces."""

    @property
    def width(self) -> float:
        return self.box[2] - self.box[0]

    @property
    def second_reading(self) -> str:
        """A line that no rival read lends its words but not its digits, which nothing has confirmed."""
        return re.sub(r"\d", "?", self.text) if self.rival is None else self.rival


@dataclass(slots=True)
class Slot:
    """A cell of a grid."""

    row: int
    column: int
    rowspan: int
    colspan: int
    box: Box
    lines: list[Line] = field(default_factory=list)
    open_top: bool = False
    """No rule closes it from above, as at a page break."""


@dataclass(slots=True)
class PageGrid:
    xs: list[float]
    ys: list[float]
    slots: list[Slot]
    """Row by row, from left to right."""
    faults: int = 0
    """Places where the rulings make no rectangular cell or run through text."""
    geometry: Geometry = Geometry.SPANS

    @property
    def box(self) -> Box:
        return self.xs[0], self.ys[0], self.xs[-1], self.ys[-1]


@dataclass(slots=True)
class PageLayout:
    """The text of a page that runs in one direction: nearly always the whole page."""

    number: int
    width: float
    height: float
    to_shown: Affine
    """From these coordinates to those of the evidence."""
    lines: list[Line] = field(default_factory=list)
    """Outside the tables."""
    grids: list[PageGrid] = field(default_factory=list)
    recognised: bool = False
    problems: list[Problem] = field(default_factory=list)

    def shown(self, box: Box) -> Box:
        return rounded(box if self.to_shown == _UNMOVED else self.to_shown.box(box))
