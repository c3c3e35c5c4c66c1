"""The review page of one record."""

from collections import Counter
from collections.abc import Mapping

from extractor.export.review.entries import opening_file
from extractor.export.review.pivot import pivots
from extractor.export.review.render import render
from extractor.export.review.targets import Targets
from extractor.export.review.wording import Language, Wording
from extractor.model.codes import Charge, Component, Severity, Status, Voltage
from extractor.model.corrections import SUFFIX, Corrections
from extractor.model.form import unit_of
from extractor.model.formula import Formula
from extractor.model.period import Period
from extractor.model.record import Record, Schedule
from extractor.model.regions import REGION_NAMES


def review_page(
    record: Record, source: Mapping[str, object] | None, corrections: Corrections | None, lang: Language
) -> str:
    """`source` is what `readers.preview` made of the document; None where the document is not at hand."""
    words = Wording(lang)
    rates = [rate for schedule in record.schedules for rate in schedule.rates]
    rows = (row for schedule in record.schedules if schedule.price_list for row in schedule.price_list.rows())
    statuses = Counter([*(rate.status for rate in rates), *(price.status for row in rows for price in row)])
    term = Period(min(rate.valid_from for rate in rates), max(rate.valid_to for rate in rates)) if rates else None
    data = {
        "language": words.language,
        "words": {name: words.sections[name] for name in ("script", "status", "component", "voltage", "group")},
        "units": {component: words.name("unit", unit_of(component)) for component in Component},
        "source": source,
        "file": opening_file(record, corrections),
        "fileName": record.source.name + SUFFIX,
    }
    return render(
        "review.html",
        words,
        ("elements.js", "source.js", "corrections.js", "review.js"),
        record=record,
        term=term,
        verdict=_verdict(record, statuses, words),
        targets=Targets(record, words),
        pivots=pivots,
        shared_formulas=_shared_formulas,
        choices={
            "component": Component,
            "voltage": Voltage,
            "region": sorted(REGION_NAMES, key=REGION_NAMES.__getitem__),
        },
        data=data,
    )


def _verdict(record: Record, statuses: Counter[Status], words: Wording) -> tuple[str, str]:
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
