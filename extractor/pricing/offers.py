"""The schedules of a record or a catalogue that can give a price."""

from collections.abc import Iterable
from datetime import date

from extractor.model.codes import Form, Severity
from extractor.model.finding import Finding
from extractor.model.in_force import ActName, ScheduleInForce
from extractor.model.record import Record, Schedule
from extractor.pricing.tariff import Offer


def price_lists_in(records: Iterable[Record]) -> list[Offer]:
    return [_offer(record, schedule) for record in records for schedule in record.schedules if schedule.price_list]


def annexes_in(record: Record, day: date) -> list[Offer]:
    """Each final-price annex with its rates of that day."""
    offers = []
    for schedule in record.schedules:
        rates = tuple(rate for rate in schedule.rates if rate.valid_from <= day <= rate.valid_to)
        if schedule.form is Form.FINAL_PRICE and (rates or not schedule.rates):
            offer = _offer(record, schedule.model_copy(update={"rates": rates}))
            offers.append(offer._replace(findings=(*offer.findings, *_not_yet_in_force(record, day))))
    return offers


def annexes_in_force(schedules: Iterable[ScheduleInForce]) -> list[Offer]:
    return [
        Offer(one.schedule.model_copy(update={"rates": one.rates}), one.act, one.region, "the catalogue", ())
        for one in schedules
        if one.schedule.form is Form.FINAL_PRICE
    ]


def _offer(record: Record, schedule: Schedule) -> Offer:
    """It carries the errors that may concern it; a price list has no annexes, so its warnings too."""
    heading = record.document
    told = (Severity.ERROR, Severity.WARNING) if schedule.price_list else (Severity.ERROR,)
    findings = tuple(one for one in record.findings if one.severity in told and one.annex in (None, schedule.annex))
    act = ActName(number=heading.number, date=heading.date)
    return Offer(schedule, act, heading.region, record.source.name, findings)


def _not_yet_in_force(record: Record, day: date) -> list[Finding]:
    start = record.document.in_force_from
    if start is None or start <= day:
        return []
    message = f"This act holds only from {start}. Before that, an earlier wording may set other rates."
    return [Finding(code="not-yet-in-force", severity=Severity.WARNING, message=message)]
