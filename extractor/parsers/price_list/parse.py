"""A price list to its heading and drafts."""

from collections.abc import Iterator

from extractor.model.codes import Contract, Grid, Kind, Severity
from extractor.model.finding import Finding, listing
from extractor.model.reading import ParsedAct
from extractor.model.record import Heading
from extractor.parsers.price_list.days_across import with_days_down
from extractor.parsers.price_list.passed_over import split_off
from extractor.parsers.price_list.reader import PriceListReader
from extractor.parsers.price_list.words import CATEGORY, LIST_TITLE, label_facets, sheet_facets
from extractor.parsers.text.rows import Row
from extractor.russian.regions import find_region

_TOP_ROWS = 60


def parse_price_list(rows: list[Row]) -> ParsedAct | None:
    """None for a document that is no price list."""
    title = next((row for row in rows if LIST_TITLE.match(row.folded)), None)
    top = rows[:_TOP_ROWS]
    names = (one for row in top for one in (label_facets(row.text), sheet_facets(row.cells[0].location.sheet)))
    if title is None or not any(facets.get(CATEGORY) for facets in names):
        return None
    own, passed_over = split_off(rows)
    read = PriceListReader(list(with_days_down(own)))
    heading = Heading(
        kind=Kind.PRICE_LIST,
        region=find_region(" ".join(row.folded for row in top[: rows.index(title) + 3])),
        title=title.text[:1000],
        in_force_from=min((month.start for month in read.months.named), default=None),
        evidence=tuple(read.months.named.values()),
    )
    drafts = read.drafts
    for draft in drafts:
        grid = Grid.REGIONAL if draft.schedule.contract is Contract.SUPPLY else None
        known = {"suppliers": tuple(read.suppliers), "vat_included": read.vat_included, "grid": grid}
        draft.schedule = draft.schedule.model_copy(update=known)
    return ParsedAct(heading, price_drafts=drafts, findings=[*read.findings(), *_notes(title, passed_over)])


def _notes(title: Row, passed_over: list[Row]) -> Iterator[Finding]:
    if "прогноз" in title.folded:
        message = "These are forecast prices (прогнозные), not those that the supplier bills."
        yield Finding(code="forecast", severity=Severity.WARNING, message=message, evidence=(title.evidence,))
    if places := tuple(row.evidence for row in passed_over[:50]):
        where = listing(place.where() for place in places)
        message = f"Prices with VAT, for grid losses, a generator or the federal grid are not read ({where})."
        yield Finding(code="prices-passed-over", severity=Severity.INFO, message=message, evidence=places)
