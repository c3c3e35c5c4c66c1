"""Files to acts: the containers of one act, and its annexes that came alone, are one act."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from extractor.history.copies import Disagreement, merge_amendments, merge_sheets
from extractor.history.names import Citation, compatible, number_key
from extractor.history.wording import ASSUMED_HEADER, Origin, Sheet
from extractor.model.amendment import Amendment
from extractor.model.codes import Kind, Severity
from extractor.model.finding import Finding, listing
from extractor.model.in_force import ActName
from extractor.model.record import Heading, Record, Source

ACT_KINDS = (Kind.DECREE, Kind.AMENDMENT, Kind.ANNEX)
_MOST_DISAGREEMENTS = 20


class Card(NamedTuple):
    """Enough of a file to group it without loading its record."""

    sha256: str
    kind: Kind
    citation: Citation
    errors: int
    rates: int

    @classmethod
    def of(cls, record: Record, sha256: str) -> "Card":
        heading = record.document
        errors = sum(finding.severity is Severity.ERROR for finding in record.findings)
        rates = sum(rate.value is not None for schedule in record.schedules for rate in schedule.rates)
        return cls(
            sha256, heading.kind, Citation(heading.region, number_key(heading.number), heading.date), errors, rates
        )

    def rank(self) -> tuple[object, ...]:
        """The best copy first, whatever the order of loading."""
        return self.kind is Kind.ANNEX, self.errors, -self.rates, self.sha256


@dataclass(eq=False)
class Act:
    heading: Heading
    file: str | None = None
    """The hash on the card of its best copy."""
    sources: list[Source] = field(default_factory=list)
    """Empty for an act that is only cited."""
    sheets: list[Sheet] = field(default_factory=list)
    amendments: list[Amendment] = field(default_factory=list)
    errors: list[Finding] = field(default_factory=list)
    """The error findings of its records."""
    findings: list[Finding] = field(default_factory=list)
    """What was found across documents."""
    caveats: list[Finding] = field(default_factory=list)
    """Those of them that bear on every rate that it sets or may change."""

    @property
    def name(self) -> ActName:
        return ActName(number=self.heading.number, date=self.heading.date)

    @property
    def citation(self) -> Citation:
        return Citation(self.heading.region, number_key(self.heading.number), self.heading.date)

    def order(self) -> tuple[object, ...]:
        """By adoption; acts of one day by number."""
        number = [part.zfill(9) for part in (self.citation.number or "").split("-")]
        return self.heading.region or "", self.heading.date or date.min, number, [one.sha256 for one in self.sources]


def acts_of(cards: Iterable[Card], load: Callable[[str], Record]) -> list[Act]:
    """One record is held at a time, however many copies an act has."""
    return sorted((_merged(group, load) for group in _groups(cards)), key=Act.order)


def acts_in(records: Iterable[Record]) -> list[Act]:
    by_hash = {str(index): record for index, record in enumerate(records)}
    return acts_of((Card.of(record, key) for key, record in by_hash.items()), by_hash.__getitem__)


def _groups(cards: Iterable[Card]) -> list[list[Card]]:
    alone: list[list[Card]] = []
    by_number: dict[str, dict[Citation, list[Card]]] = {}
    for card in cards:
        region, number, day = card.citation
        if card.kind in ACT_KINDS and number and (region or day):
            by_number.setdefault(number, {}).setdefault(card.citation, []).append(card)
        else:
            alone.append([card])
    for groups in by_number.values():
        for citation in [one for one in groups if None in one]:
            fitting = [other for other in groups if None not in other and other.may_be(citation)]
            if len(fitting) == 1:
                groups[fitting[0]] += groups.pop(citation)
        alone += groups.values()
    return [sorted(group, key=Card.rank) for group in alone]


def _merged(cards: list[Card], load: Callable[[str], Record]) -> Act:
    copies = (load(card.sha256) for card in cards)
    first = next(copies)
    act = Act(first.document, cards[0].sha256, [first.source], _sheets(first), list(first.amendments), errors_of(first))
    for record in copies:
        found: list[Disagreement] = []
        days = act.heading.in_force_from, record.document.in_force_from
        if not compatible(*days) and not act.caveats:
            text = f"it is in force from {days[0]} against {days[1]}"
            act.caveats.append(_disagreement(act, record.source, [Disagreement(text, Severity.ERROR)]))
            act.findings += act.caveats
        act.heading = _filled(act.heading, record.document)
        act.sheets = merge_sheets(act.sheets, _sheets(record), found)
        act.amendments = merge_amendments(act.amendments, record.amendments, found)
        act.sources.append(record.source)
        act.errors = list(dict.fromkeys([*act.errors, *errors_of(record)]))
        if found and len(act.findings) < _MOST_DISAGREEMENTS:
            act.findings.append(_disagreement(act, record.source, found))
    return act


def _filled(own: Heading, other: Heading) -> Heading:
    missing = [name for name in ("region", "date", "title", "in_force_from") if getattr(own, name) is None]
    return own.model_copy(update={name: getattr(other, name) for name in missing})


def _disagreement(act: Act, source: Source, found: list[Disagreement]) -> Finding:
    worst = min((one.severity for one in found), key=list(Severity).index)
    details = listing((one.text for one in found), 4, "; ")
    message = f"{act.sources[0].name} and {source.name} both hold {act.name}, and disagree: {details}."
    return Finding(code="copies-disagree", severity=worst, message=message)


def needs_review(source: Source, errors: Iterable[Finding]) -> Finding:
    message = f"{source.name} has errors ({listing(error.code for error in errors)}). See `tariffs validate`."
    return Finding(code="source-needs-review", severity=Severity.WARNING, message=message)


def errors_of(record: Record) -> list[Finding]:
    return [finding for finding in record.findings if finding.severity is Severity.ERROR]


def _sheets(record: Record) -> list[Sheet]:
    if record.document.kind not in ACT_KINDS:
        return []
    name = ActName(number=record.document.number, date=record.document.date)
    carried = [one for one in record.findings if one.severity is Severity.ERROR or one.code == ASSUMED_HEADER]
    return [
        Sheet.of(one, Origin(name, record.source, tuple(it for it in carried if it.annex in (None, one.annex))))
        for one in record.schedules
    ]
