"""All that is printed for one place, and what it comes to."""

from collections import Counter
from dataclasses import dataclass, field
from decimal import Decimal

from extractor.model.base import validated
from extractor.model.codes import Status
from extractor.model.components import unit_of
from extractor.model.place import Place
from extractor.model.rate import Rate
from extractor.model.reading import Figure, Fit


@dataclass(slots=True)
class Ballot:
    figures: list[Figure] = field(default_factory=list)
    fits: set[Fit | None] = field(default_factory=set)
    """How its figures came here; None stands for a reading in its own place."""
    doubted: list[Figure] = field(default_factory=list)
    """Figures of a damaged row that could be this place's."""

    def add(self, figure: Figure, fit: Fit | None) -> None:
        self.figures.append(figure)
        self.fits.add(fit)

    @property
    def candidates(self) -> list[Decimal]:
        return list(dict.fromkeys(value for figure in self.figures for value in figure.values if value is not None))

    @property
    def is_disputed(self) -> bool:
        if len(self.figures) == 1 and len(self.figures[0].values) == 1:
            return False
        return len({value for figure in self.figures for value in figure.values}) > 1

    def support(self, value: Decimal) -> int:
        return sum(figure.value == value for figure in self.figures)

    def winner(self) -> Decimal | None:
        """A majority decides only if it is clear: at least two prints, and twice as many as any other value has."""
        if len(self.figures) == 1 and None in self.fits:
            return self.figures[0].value
        votes = Counter(figure.value for figure in self.figures if figure.value is not None).most_common(2)
        if not votes:
            return self._read_by_both_engines()
        (best, count), rival = votes[0], votes[1][1] if len(votes) > 1 else 0
        if count == 1:
            contested = any(best not in figure.values and any(figure.values) for figure in self.figures)
            # One cut row may as well have lost its first cell. A zero is the same in every column.
            unplaced = self.fits <= {Fit.CUT, Fit.LOOSE} and best != 0
            return None if contested or rival or unplaced else best
        return best if count >= 2 * rival else None

    def _read_by_both_engines(self) -> Decimal | None:
        """One engine repeats its own mistakes, so only a value that each gave somewhere counts."""
        first = {figure.values[0] for figure in self.figures}
        second = {figure.values[1] for figure in self.figures if len(figure.values) == 2}
        common = (first & second) - {None}
        return common.pop() if len(common) == 1 else None

    def rate(self, place: Place) -> Rate:
        value, unit = self.winner(), unit_of(place.component)
        if value is not None and len(self.figures) == 1 and None in self.fits:
            read = {"value": value, "unit": unit, "status": Status.READ, "evidence": (self.figures[0].evidence,)}
            return validated(Rate, place.fields() | read)
        shown = (
            [figure for figure in self.figures if value in figure.values]
            if value is not None
            else self.figures + self.doubted
        )
        candidates = list(
            dict.fromkeys(one for figure in self.figures + self.doubted for one in figure.values if one is not None)
        )
        is_plain = None in self.fits and not self.is_disputed
        return Rate(
            **place.fields(),
            value=value,
            unit=unit,
            status=Status.UNRESOLVED if value is None else Status.READ if is_plain else Status.RECONCILED,
            candidates=tuple(candidates)
            if value is None
            else tuple(self.candidates)
            if len(self.candidates) > 1
            else (),
            evidence=tuple(dict.fromkeys(figure.evidence for figure in shown)),
        )
