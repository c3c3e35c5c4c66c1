"""The acts of a catalogue and their state."""

from collections.abc import Iterable, Iterator
from typing import Literal

from extractor.history.acts import ACT_KINDS, Act
from extractor.history.catalogue import Catalogue
from extractor.history.crosscheck import crosscheck
from extractor.history.lineage import Lineage
from extractor.history.queries import lineages_around
from extractor.history.spans import spans_of
from extractor.model.codes import Kind, Severity
from extractor.model.finding import Finding, worst_first
from extractor.model.in_force import ActName, ListedAct

_State = Literal["original", "amended", "repealed", "applied", "not_applied", "base_missing", "no_rates", "prices"]
_MOST_OF_A_CODE = 5


def listed_acts(catalogue: Catalogue, region: str | None = None) -> Iterator[ListedAct]:
    for one in [region] if region else catalogue.regions():
        found = lineages_around(catalogue, catalogue.cards(regions=[one]))
        own = [lineage for lineage in found if lineage.act.heading.region == one]
        spans = [span for lineage in own for span in spans_of(lineage)]
        crosscheck(spans)
        by_source: dict[str, list[Finding]] = {}
        for span in spans:
            by_source.setdefault(span.entry.origin.source.sha256, []).extend(span.findings)
        for lineage in own:
            if lineage.act.sources:
                on_rates = (finding for it in lineage.act.sources for finding in by_source.get(it.sha256, ()))
                yield _listed(lineage, [it for it in on_rates if it.code not in _TOLD_OF_THE_ACT])


_TOLD_OF_THE_ACT = ("copies-disagree", "amendment-not-applied")


def new_findings(catalogue: Catalogue, hashes: Iterable[str]) -> Iterator[tuple[Act, Finding]]:
    """What these files bring about between an act, its copies and its amendments. One family is held at a time."""
    done: set[str] = set()
    for card in map(catalogue.card, hashes):
        if card.sha256 in done or card.kind not in ACT_KINDS:
            continue
        copies = catalogue.cited_as(card.citation)
        if len(copies) < 2 and not catalogue.targets(card.sha256) and not catalogue.citing(card.citation):
            continue
        found = lineages_around(catalogue, [card])
        source = catalogue.record(card.sha256).source
        for lineage in [one for one in found if any(source in act.sources for act in (one.act, *one.changed_by))]:
            for act in (lineage.act, *lineage.changed_by):
                yield from (
                    (act, finding) for finding in act.findings if act is lineage.act or _bears_on(finding, lineage)
                )
        done.update(copy.sha256 for copy in copies if copy.citation == card.citation)


def _bears_on(finding: Finding, lineage: Lineage) -> bool:
    """Only this lineage was loaded whole."""
    if finding.code == "base-missing":
        return not lineage.act.sources and str(lineage.act.name) in finding.message
    return not finding.code.startswith("amendment-") or any(step.failure == finding for step in lineage.steps)


def _listed(lineage: Lineage, on_rates: list[Finding]) -> ListedAct:
    act, heading = lineage.act, lineage.act.heading
    periods = [place.period for sheet in act.sheets for place in sheet.entries]
    findings = _few_of_each([*act.errors, *act.findings, *on_rates])
    return ListedAct(
        **heading.model_dump(include={"region", "number", "date", "kind", "title", "in_force_from"}),
        state=_state(lineage),
        needs_review=any(finding.severity is Severity.ERROR for finding in findings),
        repealed_from=lineage.repeal.day if lineage.repeal else None,
        valid_from=min((period.start for period in periods), default=None),
        valid_to=max((period.end for period in periods), default=None),
        rates=len(periods),
        amends=tuple(dict.fromkeys(ActName(number=one.target.number, date=one.target.date) for one in act.amendments)),
        amended_by=tuple(other.name for other in lineage.changed_by),
        sources=tuple(act.sources),
        findings=findings,
    )


def _few_of_each(findings: list[Finding]) -> tuple[Finding, ...]:
    """Two acts that disagree do so on every rate."""
    by_code: dict[str, list[Finding]] = {}
    for finding in dict.fromkeys(findings):
        by_code.setdefault(finding.code, []).append(finding)
    return worst_first(
        finding
        for same in by_code.values()
        for index, finding in enumerate(same)
        if index < _MOST_OF_A_CODE or finding.severity is Severity.ERROR
    )


def _state(lineage: Lineage) -> _State:
    act = lineage.act
    codes = {finding.code for finding in act.findings}
    if lineage.repeal:
        return "repealed"
    if lineage.original or lineage.latest:
        return "amended" if lineage.steps else "original"
    if not act.amendments:
        return "prices" if act.heading.kind is Kind.PRICE_LIST else "no_rates"
    return (
        "base_missing" if "base-missing" in codes else "not_applied" if "amendment-not-applied" in codes else "applied"
    )
