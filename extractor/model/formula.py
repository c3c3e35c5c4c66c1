"""How a price category's rates are made up."""

from typing import Literal

from extractor.model.base import Model, omitted_when
from extractor.model.codes import Charge, Component, Variable
from extractor.model.evidence import Evidence


class Term(Model):
    """One summand."""

    name: Component | Variable
    """A component takes the schedule's rate where there is one, and is a variable otherwise."""
    times_percent: Variable | None = omitted_when(None)
    """Multiply by this variable and divide by 100."""
    absolute: bool = omitted_when(False)
    """Take the absolute value."""

    def __str__(self) -> str:
        text = f"|{self.name}|" if self.absolute else str(self.name)
        return f"{text} × {self.times_percent} / 100" if self.times_percent else text


class Formula(Model):
    """One rate of one price category, as a sum. It holds for every voltage, group and period of its schedule."""

    price_category: int
    """1 to 6."""
    charge: Charge
    """Which rate of the category this gives."""
    terms: tuple[Term, ...]
    """The summands, in the form's order."""
    status: Literal["read", "form"]
    """`read` where the print was read whole; `form` where it was garbled or lost and the federal form's is used."""
    evidence: tuple[Evidence, ...] = ()
    """Where the formula is printed."""

    def __str__(self) -> str:
        return " + ".join(map(str, self.terms))
