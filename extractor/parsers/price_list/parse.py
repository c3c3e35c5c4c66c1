"""A price list to its heading and drafts."""

from collections.abc import Iterator

from extractor.model.codes import Contract, Grid, Kind, Severity
from extractor.model.finding import Finding, listing
from extractor.model.reading import ParsedAct
from extractor.model.record import Heading
from extractor.parsers.price_list.labels import TITLE, label_of, label_of_sheet
from extractor.parsers.price_list.passed_over import split_off
from extractor.parsers.price_list.walk import Walk
from extractor.parsers.rows import Row
from extractor.russian.regions import find_region

_TOP_ROWS = 60


def parse_price_list(rows: list[Row]) -> ParsedAct | None:
    """None for a document that is no price list."""
    title = next((row for row in rows if TITLE.match(row.folded)), None)
    top = rows[:_TOP_ROWS]
    names = (label for row in top for label in (label_of(row.text), label_of_sheet(row.cells[0].location.sheet)))
    if title is None or not any(label.category for label in names):
        return None
    walk = Walk()
    own, passed_over = split_off(rows)
    walk.read(own)
    heading = Heading(
        kind=Kind.PRICE_LIST,
        region=find_region(" ".join(row.folded for row in top[: rows.index(title) + 3])),
        title=title.text[:1000],
        in_force_from=min((month.start for month in walk.months), default=None),
        evidence=tuple(walk.months.values()),
    )
    drafts = [draft for draft in walk.drafts.values() if draft.figures]
    for draft in drafts:
        grid = Grid.REGIONAL if draft.schedule.contract is Contract.SUPPLY else None
        known = {"suppliers": tuple(walk.suppliers), "vat_included": walk.vat_included, "grid": grid}
        draft.schedule = draft.schedule.model_copy(update=known)
    return ParsedAct(heading, price_drafts=drafts, findings=[*walk.findings(), *_notes(title, passed_over)])


def _notes(title: Row, passed_over: list[Row]) -> Iterator[Finding]:
    if "прогноз" in title.folded:
        message = "These are forecast prices (прогнозные), not those that the supplier bills."
        yield Finding(code="forecast", severity=Severity.WARNING, message=message, evidence=(title.evidence,))
    if places := tuple(row.evidence for row in passed_over[:50]):
        where = listing(place.where() for place in places)
        message = f"Prices with VAT, for grid losses or for a generator's own consumers are not read ({where})."
        yield Finding(code="prices-passed-over", severity=Severity.INFO, message=message, evidence=places)
