"""Apply a person's corrections to a record, and withdraw the findings that they settle."""

import datetime
from collections.abc import Iterator
from decimal import Decimal

from extractor.model.codes import Severity, Status
from extractor.model.corrections import Corrections, HeadingCorrection, RateCorrection, prints
from extractor.model.evidence import Evidence
from extractor.model.finding import Finding
from extractor.model.form import categories_of, unit_of
from extractor.model.period import Period
from extractor.model.rate import Correction, Place, Rate
from extractor.model.record import Record, Schedule
from extractor.validate.build import checked
from extractor.validate.rules import check_record

# Errors that are about the figures which they cite, and about nothing else.
_ABOUT_FIGURES = ("readings-disagree", "value-unsure", "number-unplaced", "unit-mismatch")
_MISFIT = "correction-misfit"


class _MisfitError(Exception):
    """Says why a correction does not fit the record."""


def apply_corrections(record: Record, corrections: Corrections) -> Record:
    """Applying the same corrections again changes nothing. One that does not fit becomes an error finding."""
    if corrections.source.sha256 != record.source.sha256:
        why = f"they were made for another file (SHA-256 {corrections.source.sha256})"
        return checked(record.model_copy(update={"findings": (*record.findings, _misfit("The corrections", why))}))
    editor = _Editor(record)
    notes = list(editor.apply(corrections))
    outdated = set(check_record(record))
    kept = [
        finding
        for finding in record.findings
        if finding not in outdated and finding.code != _MISFIT and not editor.settles(finding)
    ]
    update = {"document": editor.heading, "schedules": tuple(editor.schedules), "findings": (*kept, *notes)}
    return checked(record.model_copy(update=update))


class _Editor:
    def __init__(self, record: Record) -> None:
        self._record = record
        self.heading = record.document
        self.schedules = list(record.schedules)
        self._done: set[object] = set()
        self._decided: set[Evidence] = set()
        self._values: set[tuple[str | None, Decimal]] = set()

    def apply(self, corrections: Corrections) -> Iterator[Finding]:
        for change in corrections.document:
            try:
                yield from self._correct_heading(change)
            except _MisfitError as why:
                yield _misfit(f"The correction of the act's {change.field} to {change.value}", str(why))
        for one in corrections.rates:
            try:
                yield from self._correct_rate(one)
            except _MisfitError as why:
                yield _misfit(f"The correction of {_place(one, ())} to {_shown(one.value)}", str(why), one.annex)
        for stray in corrections.stray_figures:
            name = f"«{stray.evidence.text}» ({stray.evidence.where()})"
            if citing := [finding for finding in self._record.findings if stray.evidence in finding.evidence]:
                self._decided.add(stray.evidence)
                yield _note(f"{name} changes no rate", stray.reason, citing[0].annex, (stray.evidence,))
            else:
                yield _misfit(f"The note on {name}", "no finding cites that figure")

    def settles(self, finding: Finding) -> bool:
        if finding.severity is not Severity.ERROR:
            return False
        rates = (rate for schedule in self.schedules if schedule.annex == finding.annex for rate in schedule.rates)
        unresolved = [rate for rate in rates if rate.value is None]
        if finding.code == "rate-missing":
            had_places = any(schedule.annex == finding.annex for schedule in self.schedules)
            return had_places and all(rate.evidence for rate in unresolved)
        if finding.code not in _ABOUT_FIGURES or not finding.evidence:
            return False
        still_open = {place for rate in unresolved for place in rate.evidence}
        entered = [value for annex, value in self._values if annex == finding.annex]
        return all(
            place not in still_open and (place in self._decided or any(prints(place, value) for value in entered))
            for place in finding.evidence
        )

    def _claim(self, target: object) -> None:
        if target in self._done:
            raise _MisfitError("the file corrects the same thing twice")
        self._done.add(target)

    def _correct_heading(self, change: HeadingCorrection) -> Iterator[Finding]:
        self._claim(change.field)
        old = getattr(self.heading, change.field)
        read = None if old is None else str(old)
        if read == change.value:
            return
        if "was" in change.model_fields_set and read != change.was:
            raise _MisfitError(f"it was made when the reading was {_shown(change.was)}, and now it is {_shown(read)}")
        value = datetime.date.fromisoformat(change.value) if change.field == "date" else change.value
        self.heading = self.heading.model_copy(update={change.field: value})
        yield _note(f"The act's {change.field} is {change.value}; the reading was {_shown(read)}", change.reason)

    def _correct_rate(self, change: RateCorrection) -> Iterator[Finding]:
        found = change.schedule.among(self._record.schedules, change.annex)
        if len(found) != 1:
            raise _MisfitError("several schedules fit it" if found else "the record has no such schedule")
        schedule = self.schedules[found[0]]
        old = _rate_for(change, schedule)
        place = old.place if old else _place(change, _categories(change, schedule))
        self._claim((found[0], place))
        struck_out = f"The document sets no {_place(change, ())};"
        if old is None and change.value is None:
            is_done = any(one.annex == change.annex and struck_out in one.message for one in self._record.findings)
            if is_done or change.was == "unresolved":
                return
            raise _MisfitError("the record has no such rate")
        _check_reading(change, old.as_read if old else "missing")
        rates = [rate for rate in schedule.rates if rate is not old]
        self._decided.update(old.evidence if old else ())
        if change.value is None:
            what = f"{struck_out} the reading was {old and old.as_read}"
            yield _note(what, change.reason, schedule.annex, old.evidence if old else ())
        else:
            rates.append(_corrected(old, place, change))
            rates.sort(key=lambda rate: rate.place.order())
            self._values.add((schedule.annex, change.value))
        self.schedules[found[0]] = schedule.model_copy(update={"rates": tuple(rates)})


def _rate_for(change: RateCorrection, schedule: Schedule) -> Rate | None:
    wanted = change.price_categories
    rates = [
        rate
        for rate in schedule.rates
        if rate.place == _place(change, rate.price_categories if wanted is None else tuple(sorted(wanted)))
    ]
    if len(rates) > 1:
        raise _MisfitError("several rates fit it, so it must give price_categories")
    return rates[0] if rates else None


def _check_reading(change: RateCorrection, read: Decimal | str) -> None:
    """A reading that has come to agree with the person is no conflict."""
    if read == "missing" and change.was != "missing":
        raise _MisfitError('the record has no such rate (to add one, write "was": "missing")')
    if change.was is not None and read not in (change.was, change.value):
        raise _MisfitError(f"it was made when the rate was {change.was}, and now it is {read}")


def _place(change: RateCorrection, categories: tuple[int, ...]) -> Place:
    period = Period(change.valid_from, change.valid_to)
    return Place(change.component, change.voltage, change.consumer_group, period, categories)


def _categories(change: RateCorrection, schedule: Schedule) -> tuple[int, ...]:
    """An added rate enters the same prices as the others of its kind."""
    if change.price_categories is not None:
        return tuple(sorted(change.price_categories))
    akin = [rate for rate in schedule.rates if rate.component is change.component]
    closest = [rate for rate in akin if rate.consumer_group == change.consumer_group] or akin
    known = {rate.price_categories for rate in closest}
    if len(known) > 1:
        raise _MisfitError("its kind of rate differs by price category, so it must give price_categories")
    return known.pop() if known else categories_of(change.component)


def _corrected(old: Rate | None, place: Place, change: RateCorrection) -> Rate:
    if old and old.correction:
        kept = old.correction.model_copy(update={"reason": change.reason})
    else:
        value, status = (old.value, old.status) if old else (None, None)
        kept = Correction(read_value=value, read_status=status, reason=change.reason)
    return Rate(
        component=place.component,
        voltage=place.voltage,
        consumer_group=place.group,
        price_categories=place.categories,
        valid_from=place.period.start,
        valid_to=place.period.end,
        half_year=place.period.half_year,
        value=change.value,
        unit=unit_of(place.component),
        status=Status.CORRECTED,
        candidates=old.candidates if old else (),
        evidence=old.evidence if old else (),
        correction=kept,
    )


def _shown(value: object) -> str:
    return "none" if value is None else str(value)


def _note(what: str, reason: str, annex: str | None = None, evidence: tuple[Evidence, ...] = ()) -> Finding:
    message = f"{what}. Reason: {reason}"
    return Finding(code="corrected", severity=Severity.INFO, annex=annex, message=message, evidence=evidence)


def _misfit(what: str, why: str, annex: str | None = None) -> Finding:
    message = f"{what} cannot be applied: {why}. Save the corrections again from the review page, or remove them."
    return Finding(code=_MISFIT, severity=Severity.ERROR, annex=annex, message=message)
