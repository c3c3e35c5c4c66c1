"""The review page of one record."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from extractor.export.review.entries import Entries
from extractor.export.review.pivot import pivots
from extractor.export.review.render import render
from extractor.export.review.table_forms import likely_year, table_data
from extractor.export.review.targets import Targets
from extractor.export.review.wording import Language, Translation
from extractor.model.codes import Charge, Severity, Status
from extractor.model.corrections import SUFFIX
from extractor.model.corrections.file import Corrections
from extractor.model.evidence import Evidence
from extractor.model.finding import Finding
from extractor.model.formula import Formula
from extractor.model.period import Period
from extractor.model.record import Record, Schedule

_SCRIPTS = ("elements", "figures", "source", "corrections", "saving", "editor", "table", "grid", "review")
_SCRIPT_WORDS = ("script", "status", "component", "charge", "kind", "contract", "finding")


class Served(NamedTuple):
    """What a page has when `tariffs serve` shows it. It then saves into the catalogue, and not to a file."""

    save_to: str
    tag: str
    """Names the corrections that the page starts with, so that a save never overwrites newer ones."""
    is_read_only: bool
    links: Mapping[str, str]
    """Addresses by their titles."""
    across: Sequence[Finding]
    """What the catalogue's other documents bring about for this one."""


def review_page(
    record: Record,
    source: Mapping[str, object] | None,
    corrections: Corrections | None,
    lang: Language,
    served: Served | None = None,
) -> str:
    """`source` is what `readers.preview` made of the document; None where the document is not at hand."""
    words, entries = Translation(lang), Entries(record, corrections)
    rates = [rate for schedule in record.schedules for rate in schedule.rates]
    rows = (row for schedule in record.schedules if schedule.price_list for row in schedule.price_list.rows())
    statuses = Counter([*(rate.status for rate in rates), *(price.status for row in rows for price in row)])
    term = Period(min(rate.valid_from for rate in rates), max(rate.valid_to for rate in rates)) if rates else None
    data = {
        "language": words.language,
        "words": {name: words.sections[name] for name in _SCRIPT_WORDS}
        | {"vat_included": {code.lower(): name for code, name in words.sections["vat"].items()}},
        **table_data(words),
        "source": source,
        "file": entries.opening_file(),
        "fileName": record.source.name + SUFFIX,
        "server": served and {"saveTo": served.save_to, "tag": served.tag, "readOnly": served.is_read_only},
    }
    return render(
        "review.html",
        words,
        tuple(f"{name}.js" for name in _SCRIPTS),
        record=record,
        term=term,
        year=likely_year(record),
        verdict=_verdict(record, statuses, words),
        targets=Targets(record, entries, words),
        pivots=pivots,
        shared_formulas=_shared_formulas,
        served=served,
        data=data,
    )


def cited_places(record: Record) -> list[Evidence]:
    """What the source pane must hold. Those that matter most come first: a long source is not shown whole."""
    rates = [rate for schedule in record.schedules for rate in schedule.rates]
    formulas = [formula for schedule in record.schedules for formula in schedule.formulas]
    rows = (row for schedule in record.schedules if schedule.price_list for row in schedule.price_list.rows())
    groups = [
        *(finding.evidence for finding in record.findings),
        record.document.evidence,
        *(rate.evidence[:1] for rate in rates),
        *(amendment.evidence for amendment in record.amendments),
        *(rate.evidence for rate in rates),
        *(price.evidence for row in rows for price in row),
        *(formula.evidence for formula in formulas),
    ]
    return [place for group in groups for place in group]


def _verdict(record: Record, statuses: Counter[Status], words: Translation) -> tuple[str, str]:
    """A headline, and the counts behind it."""
    severities = Counter(finding.severity for finding in record.findings)
    if statuses[Status.UNRESOLVED]:
        headline = words.count("need_a_look", statuses[Status.UNRESOLVED])
    elif statuses[Status.RECONCILED] and not record.has_errors:
        headline = f"{words('ready')}; {words.count('worth_a_look', statuses[Status.RECONCILED])}"
    else:
        headline = words("not_ready" if record.has_errors else "ready")
    counts = [words.count(status, statuses[status]) for status in Status if statuses[status]]
    counts += (words.count(one, severities[one]) for one in (Severity.ERROR, Severity.WARNING) if severities[one])
    return headline, " · ".join(counts) or words("no_rates")


def _shared_formulas(schedule: Schedule) -> list[tuple[tuple[int, ...], list[Formula]]]:
    """A formula stands once for all the categories that have it."""
    groups: dict[object, list[Formula]] = {}
    for formula in sorted(schedule.formulas, key=lambda one: list(Charge).index(one.charge)):
        groups.setdefault((formula.charge, formula.terms, formula.status), []).append(formula)
    return [(tuple(formula.price_category for formula in group), group) for group in groups.values()]
