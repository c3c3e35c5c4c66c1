"""What parsers hand to the validator: figures with the places that they may belong to, not yet rates."""

from dataclasses import dataclass, field
from decimal import Decimal
from enum import Enum, auto
from typing import TYPE_CHECKING, NamedTuple

from extractor.model.amendment import Amendment
from extractor.model.base import rescale
from extractor.model.categories import ALL_CATEGORIES
from extractor.model.codes import Charge, TermName, Variable
from extractor.model.editors_note import EditorsNote
from extractor.model.evidence import Evidence
from extractor.model.finding import Finding
from extractor.model.period import Period
from extractor.model.place import Place
from extractor.model.rate import PricePart
from extractor.model.record import Heading, Schedule

if TYPE_CHECKING:
    from extractor.model.price_draft import PriceDraft


class Figure(NamedTuple):
    """One printed number, already in the contract's unit."""

    values: tuple[Decimal | None, ...]
    """One for exact text; for a scan, one an engine. None where it is not a well-formed number."""
    evidence: Evidence

    @property
    def value(self) -> Decimal | None:
        """The value, if nothing in the print itself speaks against it."""
        values = self.values
        return values[0] if len(values) == 1 or len(set(values)) == 1 else None

    def scaled(self, scale: Decimal) -> "Figure":
        if scale == 1:
            return self
        values = tuple(None if value is None else rescale(value, scale) for value in self.values)
        return Figure(values, self.evidence.model_copy(update={"scale": scale}))


class Reading(NamedTuple):
    """A figure whose labels leave no doubt about its place."""

    place: Place
    figure: Figure


class Fit(Enum):
    """How a run of figures meets its places."""

    DISPLACED = auto()
    """One figure a place, but gathered from other rows, or under labels that contradict each other."""
    ASSUMED = auto()
    """One figure a place, by the form's order alone: the table has no header."""
    CUT = auto()
    """Starts at the first place and ends too soon."""
    LOOSE = auto()
    """Any figure may belong to any of the places, or to none."""


class FigureRun(NamedTuple):
    """The figures of a damaged row, with the places of that row in the form's order."""

    figures: tuple[Figure, ...]
    places: tuple[Place, ...]
    fit: Fit


class PrintedFormula(NamedTuple):
    category: int
    charge: Charge
    names: tuple[TermName | None, ...]
    """The symbols on the right side; None for one that cannot be made out."""
    evidence: Evidence
    in_place: bool
    """False where headings are lost, so that it may be another row's."""


@dataclass
class Draft:
    """One schedule before validation."""

    schedule: Schedule
    """Its attributes, with no rates or formulas yet."""
    readings: list[Reading] = field(default_factory=list)
    runs: list[FigureRun] = field(default_factory=list)
    blanks: set[Place] = field(default_factory=set)
    """Places that the table marks as having no rate."""
    awaited: set[Place] = field(default_factory=set)
    """Places whose row is printed with no figures."""
    parts: dict[Place, list[PricePart]] = field(default_factory=dict)
    formulas: list[PrintedFormula] = field(default_factory=list)
    absent_terms: set[Variable] = field(default_factory=set)
    """Terms that a note declares not to exist."""
    categories: tuple[int, ...] = ALL_CATEGORIES
    shown_categories: set[int] = field(default_factory=set)
    """The categories whose headings are there, or are lost between others."""
    periods: set[Period] = field(default_factory=set)
    """The periods that the table has columns or sections for."""
    term: Period | None = None
    """The whole time that the annex's title promises to cover."""
    markup_by_class: bool = False
    """The print has a symbol of its own (СН,ЭМ) for the markup of categories 1 and 2."""
    has_inferred_grid: bool = False
    """Only line breaks or spaces showed the cells of some table of it."""


@dataclass
class ParsedAct:
    heading: Heading
    amendments: list[Amendment] = field(default_factory=list)
    drafts: list[Draft] = field(default_factory=list)
    editors_notes: list[EditorsNote] = field(default_factory=list)
    price_drafts: list["PriceDraft"] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
