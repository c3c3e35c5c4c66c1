"""One draft to its schedule, with a finding for everything that was not plainly read."""

import re
from collections.abc import Iterable, Iterator

from extractor.model.codes import Form, Severity, Status, Unit
from extractor.model.evidence import Evidence
from extractor.model.finding import Finding, listing
from extractor.model.place import Place
from extractor.model.rate import Rate
from extractor.model.reading import Draft, Figure, Fit
from extractor.model.record import Schedule
from extractor.validate.ballot import Ballot
from extractor.validate.completeness import missing_places
from extractor.validate.formulas import settle_formulas
from extractor.validate.markup_classes import with_markup_classes
from extractor.validate.matching import Count, count_figures
from extractor.validate.series import are_apart, neighbours
from extractor.validate.sizes import is_plausible, without_a_comma
from extractor.validate.twins import beside_collisions

_PIECE_OF_A_FIGURE = re.compile(r"\d{1,4}|\d{1,3}\.\d\d")
_LOST_LABEL = "A label that parts two like tables seems to be lost, so these rates may not be for whom they say"


def settle(draft: Draft) -> tuple[Schedule, list[Finding]]:
    draft = with_markup_classes(draft)
    count = count_figures(draft)
    ballots = sorted(count.ballots.items(), key=lambda item: item[0].order())
    rates = {place: _rate(place, ballot) for place, ballot in ballots if ballot.figures or ballot.doubted}
    required, suggested = missing_places(draft, rates)
    report = _Report(draft, count, rates)
    findings = [
        *report.disagreements(),
        *report.displacements(),
        *report.unplaced(),
        *report.missing(required, suggested),
    ]
    twinned = _of_either_table(draft, count, rates)
    findings += draft.schedule.finding("readings-disagree", Severity.ERROR, _LOST_LABEL, twinned)
    rates |= {place: Ballot().rate(place) for place in required}
    doubtful = [*twinned, *_overlapping(rates), *without_a_comma(list(rates.values()))]
    rates |= {rate.place: unresolved(rate) for rate in doubtful if rate.value is not None}
    formulas, notes = settle_formulas(draft, {place.component for place in rates})
    for place in draft.parts.keys() & rates.keys():
        rates[place] = rates[place].model_copy(update={"parts": tuple(draft.parts[place])})
    ordered = tuple([rates[place] for place in sorted(rates, key=Place.order)] if required else rates.values())
    return draft.schedule.model_copy(update={"rates": ordered, "formulas": formulas}), findings + notes


def _rate(place: Place, ballot: Ballot) -> Rate:
    rate = ballot.rate(place)
    if is_plausible(rate):
        return rate
    is_recognised = any(len(figure.values) > 1 for figure in ballot.figures)
    # In a scan the digits were read twice but the unit once, and кВт for МВт is a thousandfold error.
    # A capacity rate of a few roubles is the head or the tail of a figure that wrapped: «1 904» over «981,44».
    is_piece = rate.unit is Unit.CAPACITY and _PIECE_OF_A_FIGURE.fullmatch(str(rate.value)) is not None
    return unresolved(rate) if is_recognised or is_piece else rate


def unresolved(rate: Rate) -> Rate:
    return rate.model_copy(update={"value": None, "status": Status.UNRESOLVED, "candidates": (rate.value,)})


def _of_either_table(draft: Draft, count: Count, rates: dict[Place, Rate]) -> list[Rate]:
    """The final-price form repeats its rates, and an inferred grid with a collision is doubted as a whole."""
    if draft.schedule.form is Form.FINAL_PRICE or draft.has_inferred_grid:
        return []
    places = sorted(beside_collisions(count.ballots), key=Place.order)
    return [rates[place] for place in places if rates[place].value is not None]


def _overlapping(rates: dict[Place, Rate]) -> Iterator[Rate]:
    """Two values for one day: a period of one of them is misprinted or misread."""
    if are_apart(rates):
        return
    for one, other in neighbours([rate for rate in rates.values() if rate.value is not None]):
        if other.valid_from <= one.valid_to and one.value != other.value:
            yield from (one, other)


class _Report:
    def __init__(self, draft: Draft, count: Count, rates: dict[Place, Rate]) -> None:
        self._schedule, self._count, self._rates = draft.schedule, count, rates
        # A rate that was plainly read has nothing to report.
        self._notable = {place: rate for place, rate in rates.items() if rate.status is not Status.READ}

    def _finding(self, code: str, severity: Severity, message: str, figures: Iterable[Figure] = ()) -> Finding:
        evidence: tuple[Evidence, ...] = tuple(dict.fromkeys(figure.evidence for figure in figures))
        schedule = self._schedule
        party = schedule.payee or (
            schedule.suppliers[0] if len(schedule.suppliers) == 1 and not schedule.contract else None
        )
        message = f"{party}: {message}" if party else message
        return Finding(code=code, severity=severity, annex=schedule.annex, message=message, evidence=evidence)

    def _ballots(self, resolved: bool) -> list[tuple[Place, Ballot]]:
        places = (place for place, rate in self._notable.items() if (rate.value is not None) == resolved)
        return [(place, self._count.ballots[place]) for place in places]

    def disagreements(self) -> Iterator[Finding]:
        if decided := [(place, ballot) for place, ballot in self._ballots(True) if ballot.is_disputed]:
            outvoted = [
                one for place, ballot in decided for one in ballot.figures if one.value != self._rates[place].value
            ]
            cases = listing((f"{place}: {_tally(ballot)}" for place, ballot in decided), 3, "; ")
            message = f"Readings disagree, and the form's repeats decided for the first value. {cases}."
            yield self._finding("readings-disagree", Severity.WARNING, message, outvoted)
        undecided = [(place, ballot) for place, ballot in self._ballots(False) if ballot.figures]
        for code, lead, disputed in (
            ("readings-disagree", "Readings disagree, and nothing decides between them.", True),
            (
                "value-unsure",
                "A figure is malformed, of an impossible size, or only in a row that is cut short.",
                False,
            ),
        ):
            if cases_of := [(place, ballot) for place, ballot in undecided if (len(ballot.candidates) > 1) == disputed]:
                cases = listing((f"{place}: {_tally(ballot)}" for place, ballot in cases_of), 4, "; ")
                figures = (figure for _, ballot in cases_of for figure in ballot.figures)
                yield self._finding(code, Severity.ERROR, f"{lead} {cases}.", figures)

    def displacements(self) -> Iterator[Finding]:
        moved = [(place, ballot) for place, ballot in self._ballots(True) if None not in ballot.fits]
        for code, lead, assumed in (
            (
                "value-displaced",
                "stood in a damaged row or outside its own. The form's order and unit placed it",
                False,
            ),
            ("header-missing", "has no table header above it. The federal form's order of columns placed it", True),
        ):
            if cases := [(place, ballot) for place, ballot in moved if (Fit.ASSUMED in ballot.fits) == assumed]:
                figures = [figure for _, ballot in cases for figure in ballot.figures]
                message = f"{listing((str(place) for place, _ in cases), 3)} {lead} ({_where(figures)})."
                yield self._finding(code, Severity.WARNING, message, figures)
        if drifted := self._count.drifted:
            message = f"Figures that drifted into other rows repeat rates stated in their place ({_where(drifted)})."
            yield self._finding("value-displaced", Severity.INFO, message, drifted)

    def unplaced(self) -> Iterator[Finding]:
        """Only a stray whose row has every rate confirmed by repeats cannot change the result."""
        by_severity: dict[Severity, list[Figure]] = {}
        for figure, run in self._count.unplaced:
            values = [(place, self._rates[place].value if place in self._rates else None) for place in run.places]
            harmless = bool(values) and all(
                value is not None and self._count.ballots[place].support(value) > 1 for place, value in values
            )
            by_severity.setdefault(Severity.WARNING if harmless else Severity.ERROR, []).append(figure)
        for severity, figures in by_severity.items():
            texts = listing((f"«{figure.evidence.text}»" for figure in figures), 8)
            message = f"The labels and columns give no sure place for {texts} ({_where(figures)})."
            yield self._finding("number-unplaced", severity, message, figures)

    def missing(self, required: list[Place], suggested: list[Place]) -> Iterator[Finding]:
        """A figure that was outvoted in another row of its period may be the one that an optional place lacks."""
        disputed = {place.period for place, ballot in self._ballots(True) if len(ballot.candidates) > 1}
        misplaced = [place for place in suggested if place.period in disputed]
        absent = [place for place in suggested if place.period not in disputed]
        for severity, places in ((Severity.ERROR, required + misplaced), (Severity.WARNING, absent)):
            if places:
                yield self._finding("rate-missing", severity, f"No figure was found for {listing(map(str, places))}.")


def _where(figures: Iterable[Figure]) -> str:
    return listing(figure.evidence.where() for figure in figures)


def _tally(ballot: Ballot) -> str:
    """«74.47 (line 113, line 178) against 126.03 (line 175)», the strongest first."""
    winner = ballot.winner()
    values = sorted(ballot.candidates, key=lambda value: (value != winner, -ballot.support(value)))
    parts = [f"{value} ({_where(one for one in ballot.figures if value in one.values)})" for value in values]
    unread = [figure for figure in ballot.figures if None in figure.values]
    return " against ".join(
        parts + [f"unreadable «{figure.evidence.text}» ({figure.evidence.where()})" for figure in unread[:1]]
    )
