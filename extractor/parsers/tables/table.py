"""One table of rates, walked and ready to be placed."""

from dataclasses import dataclass, field
from functools import cached_property

from extractor.model.codes import Group
from extractor.model.dimensions.group import BUSINESS, POWER_GROUPS
from extractor.model.forms.household import HOUSEHOLD_PRICES
from extractor.model.forms.retail import RETAIL
from extractor.model.forms.rules import FormRules
from extractor.parsers.tables.entries import FigureRow, LabelledFigure
from extractor.parsers.tables.labels import Label
from extractor.parsers.vocabulary.facets import Aside, Facets, Heads
from extractor.patterns import regex
from extractor.readers.document import Geometry, Location
from extractor.russian.units import NOT_A_PRICE

_POWER_OR_ENERGY = regex(r"[МмКк]Вт\W{0,3}ч?\.?")


def _stand_apart(label: Location, figure: Location) -> bool:
    """On another line of a text, or outside the figure's table in a PDF."""
    return (label.line, label.table) != (figure.line, figure.table)


@dataclass
class RateTable:
    form: FormRules
    caption: Facets
    titles: tuple[Label, ...]
    """Its own title and the annex's, whose unknown words qualify all its rates."""
    rows: list[FigureRow]
    texts: list[str]
    """Folded: its caption, its rows, and the titles above it."""
    empty_rows: list[FigureRow] = field(default_factory=list)

    def aside(self, own: Facets) -> Aside | None:
        """The rule by which a figure with these labels is no rate; None for a rate."""
        rule = own.aside or self.caption.aside
        if rule and not (rule is Aside.JUSTIFIED and self.form.is_all_in):
            return rule
        if (own.unit or self.caption.unit) == NOT_A_PRICE and not self._has_a_torn_unit:
            return Aside.NO_PRICE
        voltage = own.voltage or self.caption.voltage
        return Aside.TOTAL if voltage and voltage is Heads.TOTAL else None

    @cached_property
    def _has_a_torn_unit(self) -> bool:
        """Where no separator shows the cells, «МВт·ч» on a line of its own may be the end of «руб./МВт·ч»."""
        return any(
            _POWER_OR_ENERGY.fullmatch(label.text)
            and _stand_apart(label.cells[0].location, row.values[0].cell.location)
            for row in self.rows
            if row.values
            and (row.walked.row.is_inferred or row.walked.row.geometry in (Geometry.ORDER, Geometry.TANGLED))
            for label in (*row.walked.labels, *(label for column in row.walked.columns for label in column.labels))
            if label.cells
        )

    def rate_facets(self) -> list[Facets]:
        return [entry.facets for row in self.rows for entry in self.rates_in(row)]

    def rates_in(self, row: FigureRow) -> list[LabelledFigure]:
        if self.has_only_rates:
            return row.entries
        return [entry for entry in row.entries if not self.aside(entry.facets)]

    @cached_property
    def has_only_rates(self) -> bool:
        """Most tables do, which saves asking again of each figure."""
        labelled = [entry.facets for row in (*self.rows, *self.empty_rows) for entry in row.entries]
        return not any(map(self.aside, labelled))

    @property
    def has_rates(self) -> bool:
        return any(map(self.rates_in, self.rows))

    def only_aside(self) -> Aside | None:
        """The rule by which the whole table holds no rates; None if it holds some."""
        if self.has_only_rates:
            return None
        rules = [self.aside(entry.facets) for row in self.rows for entry in row.entries]
        return rules[0] if rules and all(rules) else None

    def form_for(self, own: Facets) -> FormRules:
        """One table of all-in prices may have a section for households and another for businesses."""
        if not self.form.is_all_in:
            return self.form
        if own.group == BUSINESS or own.group in POWER_GROUPS:
            return RETAIL if self.form.group else self.form
        is_for_households = own.household or own.group == Group.POPULATION
        return HOUSEHOLD_PRICES if is_for_households else self.form
