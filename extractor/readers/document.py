"""What every reader yields: paragraphs and tables in reading order, each piece with its location.

Text conventions, the same for all formats: raised text is written `^{...}` and lowered text `_{...}`; lines that only
wrap are joined with a space; paragraphs inside one cell are joined with a line feed.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import Enum, StrEnum, auto
from typing import Literal, NamedTuple

Box = tuple[float, float, float, float]
CELL_GAP = "   "
"""Inside a line it shows that the line runs across several cells, whose other lines may stand elsewhere."""
DOUBT = "\ufffd"
"""Written after a figure that cannot be trusted. The parsers then take it for damaged, and leave its rate open."""


class Location(NamedTuple):
    """The fields of the record's evidence, counted from 1. A reader fills in those that its format has."""

    line: int | None = None
    page: int | None = None
    box: Box | None = None
    paragraph: int | None = None
    sheet: str | None = None
    table: int | None = None
    row: int | None = None
    column: int | None = None


@dataclass(slots=True)
class Paragraph:
    text: str
    location: Location
    rivals: tuple[str, ...] | None = None
    """As in `Cell`: other readings of the whole paragraph."""


@dataclass(slots=True)
class Cell:
    text: str
    column: int
    """First grid column, from 0."""
    location: Location
    colspan: int = 1
    rowspan: int = 1
    rivals: tuple[str, ...] | None = None
    """None where the text is exact. For recognised text, what each other engine read, agreeing or not: a figure
    counts as read only if there is a rival and every rival gives the same figure."""

    def moved(self, column: int, colspan: int) -> "Cell":
        return Cell(self.text, column, self.location, colspan, self.rowspan, self.rivals)

    def with_text(self, text: str) -> "Cell":
        return Cell(text, self.column, self.location, self.colspan, self.rowspan, self.rivals)


class Geometry(Enum):
    """How far a table's columns can be trusted."""

    SPANS = auto()
    """A true grid. A merged cell stands once, in its first row, with its spans."""
    COLUMNS = auto()
    """Delimited text. A merged cell looks like a cell followed by empty ones, and rows may have slipped."""
    ORDER = auto()
    """Only the order of the cells in a row is known, and one cell may hold several figures."""
    ALIGNED = auto()
    """Words lined up on a page without rulings. Figures stand in their columns, and headings somewhere near."""
    TANGLED = auto()
    """The same, where the positions do not show which rows a label names."""
    RECOVERED = auto()
    """No reader gives this. The grid stage found the value columns; the labels before them are only in order."""


@dataclass(slots=True)
class Table:
    rows: list[list[Cell]]
    """Each row's cells from left to right. Empty cells may be left out."""
    geometry: Geometry = Geometry.SPANS
    is_inferred: bool = False
    """No ruling or separator marks its cells: only the gaps between words showed them."""


class Problem(NamedTuple):
    """Something that a reader could not read, or read in a weaker way. It becomes a finding."""

    code: str
    severity: Literal["error", "warning", "info"]
    message: str
    locations: tuple[Location, ...] = ()


Block = Paragraph | Table


@dataclass(slots=True)
class Document:
    format: str
    blocks: list[Block]
    problems: list[Problem] = field(default_factory=list)


class Engine(StrEnum):
    """Which library finds the tables of a PDF."""

    AUTO = "auto"
    PDFIUM = "pdfium"
    PDFPLUMBER = "pdfplumber"
    CAMELOT = "camelot"


@dataclass(frozen=True, slots=True)
class ReadOptions:
    engine: Engine = Engine.AUTO
    jobs: int | None = None
    """Threads that may read scanned pages; None for one a core."""
    progress: Callable[[int, int], None] | None = None
    """Called with the scanned pages done and their total."""
