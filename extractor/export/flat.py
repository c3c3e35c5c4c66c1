"""Rates as flat rows."""

from collections.abc import Iterable, Iterator
from typing import Any

from extractor.model.codes import Severity
from extractor.model.finding import Finding
from extractor.model.flat import FlatRate
from extractor.model.in_force import RateInForce
from extractor.model.rate import Rate
from extractor.model.record import Record, Source

COLUMNS = tuple(FlatRate.model_fields)


def rows_of_record(record: Record) -> Iterator[FlatRate]:
    """The rates as the document prints them."""
    for schedule in record.schedules:
        findings = [finding for finding in record.findings if finding.annex in (None, schedule.annex)]
        inherited = _columns_of(record.document) | _columns_of(schedule)
        for rate in schedule.rates:
            yield FlatRate(**inherited, **_columns_of(rate), **_provenance(rate, record.source, findings))


def row_in_force(rate: RateInForce) -> FlatRate:
    set_by = {"set_by_number": rate.set_by.number, "set_by_date": rate.set_by.date}
    return FlatRate(**_columns_of(rate) | dict(rate.act) | set_by | _provenance(rate, rate.source, rate.findings))


def _columns_of(model: Iterable[tuple[str, Any]]) -> dict[str, Any]:
    return {name: value for name, value in model if name in COLUMNS}


def _provenance(rate: Rate, source: Source, findings: Iterable[Finding]) -> dict[str, Any]:
    return {
        "findings": tuple(dict.fromkeys(one.code for one in findings if one.severity is not Severity.INFO)),
        "source": source.name,
        "sha256": source.sha256,
        "location": rate.evidence[0].where() if rate.evidence else None,
        "printed": rate.evidence[0].text if rate.evidence else None,
    }
