"""Entries of the corrections file, as the page writes them."""

from typing import Any

from extractor.model.corrections.figures import RateCorrection
from extractor.model.corrections.file import LISTS, Corrections
from extractor.model.corrections.schedules import ScheduleChoice, ScheduleNames
from extractor.model.dimensions import GROUP
from extractor.model.forms import FORMS
from extractor.model.place import Place
from extractor.model.record import Record

Fields = dict[str, Any]

_TRAITS = ("payee", "payer", "supplier", "contract", "grid", "form", "vat_included")


class Entries:
    """For one record, which has `corrections` in it already."""

    def __init__(self, record: Record, corrections: Corrections | None) -> None:
        self._record = record
        self._source = {"name": record.source.name, "sha256": record.source.sha256}
        # Saving another file's corrections under this file's hash would apply them unseen.
        if corrections is None or corrections.source.sha256 != record.source.sha256:
            corrections = Corrections.model_validate({"corrections_version": "1", "source": self._source})
        self._given = corrections
        self.names = ScheduleNames(record, corrections.schedules, corrections.added_schedules)
        self.schedules = [self._schedule_fields(index) for index in range(len(record.schedules))]
        """How an entry names each schedule of the record."""

    def _schedule_fields(self, index: int) -> Fields:
        """The fewest words that name one schedule, so that they still fit when the reading of the rest improves."""
        annex, read = self._record.schedules[index].annex, self.names.as_read
        if added := [name for name, own in self.names.added.items() if own == index]:
            return {"annex": annex, "schedule": {"added": added[0]}}
        traits: Fields = read[index].model_dump(mode="json", include=set(_TRAITS))
        traits["supplier"] = next(iter(read[index].suppliers), None)
        choice: Fields = {}
        fitting = ScheduleChoice().among(read, annex)
        for name in _TRAITS:
            if len(fitting) > 1 and traits[name] is not None:
                fewer = ScheduleChoice(**choice, **{name: traits[name]}).among(read, annex)
                if fewer != fitting:
                    choice[name], fitting = traits[name], fewer
        if len(fitting) > 1:
            choice["position"] = fitting.index(index) + 1
        return {"annex": annex} | ({"schedule": choice} if choice else {})

    def qualifier_as_read(self, annex: str | None, words: str) -> str:
        return next((one.was for one in self._given.qualifiers if (one.annex, one.value) == (annex, words)), words)

    def opening_file(self) -> Fields:
        """The corrections that the page starts with, so that the file which it saves loses none.

        An entry that was applied is named as the page names its target, so that a new entry replaces it.
        """
        lists: dict[str, list[Any]] = {name: list(getattr(self._given, name)) for name in LISTS}
        lists["rates"] = self._rates()
        dumped = {name: [one.model_dump(mode="json", exclude_unset=True) for one in own] for name, own in lists.items()}
        for change, fields in zip(self._given.schedules, dumped["schedules"], strict=True):
            if len(found := self.names.find(change.schedule, change.annex)) == 1:
                fields.pop("schedule", None)
                fields |= self.schedules[found[0]]
        return {"corrections_version": "1", "source": self._source, **dumped}

    def _rates(self) -> list[RateCorrection]:
        entered = self._given.requalified_rates()
        given = {self._effect(one): one for one in entered}
        applied = {}
        for index, schedule in enumerate(self._record.schedules):
            for rate in schedule.rates:
                if rate.correction:
                    fields = self.schedules[index] | place_fields(rate.place) | {"was": rate.as_read}
                    entry = RateCorrection(**fields, value=rate.value, reason=rate.correction.reason)
                    typed = given.get(effect := self._effect(entry), entry)
                    applied[effect] = entry.model_copy(update={"value": typed.value, "unit": typed.unit})
        return [*applied.values(), *(one for one in entered if self._effect(one) not in applied)]

    def _effect(self, change: RateCorrection) -> tuple[object, ...]:
        found, place = self.names.find(change.schedule, change.annex), change.place()
        form = FORMS.get(self._record.schedules[found[0]].form) if found else None
        return tuple(found), place.moved(GROUP, form.group) if form and form.group else place, change.amount


def series_fields(place: Place) -> Fields:
    """All that names a rate but its period."""
    values = {dimension.field: value for dimension, value in place.values()}
    return {"component": place.component, **values, "price_categories": place.categories}


def place_fields(place: Place) -> Fields:
    return series_fields(place) | {"valid_from": str(place.period.start), "valid_to": str(place.period.end)}
