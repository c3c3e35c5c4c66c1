"""What the page's script knows about each thing that a reviewer can choose."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from itertools import islice
from typing import Any

from extractor.export.review.entries import Entries, place_fields
from extractor.export.review.pivot import Pivot, PivotCell
from extractor.export.review.table_forms import pivot_layout, terms_of
from extractor.export.review.wording import Translation, typed_unit
from extractor.model.base import decimal_text
from extractor.model.codes import Kind, Severity
from extractor.model.corrections.dismissals import can_be_dismissed
from extractor.model.corrections.figures import TypedUnit, prints
from extractor.model.evidence import Evidence
from extractor.model.finding import Finding
from extractor.model.place import Place
from extractor.model.price_list import HourlyPrices, Price
from extractor.model.rate import Rate
from extractor.model.record import Record, Schedule
from extractor.model.regions import REGION_NAMES

EditTarget = dict[str, Any]

_MOST_PLACES = 200
# These cite figures that have no rate. Each figure can be set aside, and the finding ends when all are typed in.
_STRAY_FIGURES = ("number-unplaced", "unit-mismatch")
# These say that a table was not read. Only the person can tell that what was typed is all of it.
_UNREAD_TABLES = ("form-unsupported", "table-not-understood")
_MAY_HIDE_A_TABLE = ("no-tariffs", "annex-missing", "needs-ocr", "object-unread", "figure-not-understood")


class Targets:
    """Each method adds a target and returns its number, which the template puts on a button."""

    def __init__(self, record: Record, entries: Entries, words: Translation) -> None:
        self._record, self._entries, self._words = record, entries, words
        self._disputed = [one for one in record.findings if one.code == "readings-disagree"]
        self._rates: list[tuple[int, str | None, Rate, set[Evidence]]] = []
        self._findings: list[tuple[EditTarget, Finding]] = []
        self._targets: list[EditTarget] = []
        self._numbers: list[list[int]] = [[] for _ in record.schedules]
        """The targets of each schedule's rates."""
        self.tables: list[EditTarget] = []
        """The tables on the page, into which the table form can put figures."""

    def all(self) -> list[EditTarget]:
        """Call it last: a finding is linked to the rates that cite the same places."""
        for target, finding in self._findings:
            cited, is_missing = set(finding.evidence), finding.code == "rate-missing"
            target["rates"] = [
                number
                for number, annex, rate, places in self._rates
                if annex == finding.annex
                and (cited & places or (is_missing and finding.severity is Severity.ERROR and rate.value is None))
            ]
        return self._targets

    def _add(self, title: str, note: str = "", evidence: Iterable[Evidence] = (), **more: object) -> int:
        places = _dumped(evidence)
        self._targets.append({"title": title, "note": note, "readings": [{"places": places}] if places else [], **more})
        return len(self._targets) - 1

    def passage(self, title: str, note: str, evidence: Iterable[Evidence]) -> int:
        return self._add(title, note, evidence)

    def heading(self, field: str) -> int:
        heading, words = self._record.document, self._words
        value = getattr(heading, field)
        edit = {"list": "document", "key": {"field": field}, "was": value and str(value), "value": value and str(value)}
        if field == "region":
            edit["choices"] = {code: words.region(code) for code in sorted(REGION_NAMES, key=REGION_NAMES.__getitem__)}
        if field == "kind":
            edit["choices"] = {kind: words.name("kind", kind) for kind in Kind}
        places = sorted(heading.evidence, key=lambda place: field != "number" or str(value) not in place.text)
        return self._add(words.name("script", field), "", places, edit=edit)

    def finding(self, finding: Finding) -> int:
        edit: EditTarget = {"list": "dismissed"}
        if can_be_dismissed(finding):
            edit["key"] = {"code": finding.code, "annex": finding.annex, "message": finding.message}
        is_open = finding.severity is not Severity.INFO
        if is_open and finding.code in (*_STRAY_FIGURES, *_UNREAD_TABLES, *_MAY_HIDE_A_TABLE):
            edit["table"] = {"annex": finding.annex, "closes": finding.code in _UNREAD_TABLES}
        number = self._add(
            self._words.name("finding", finding.code),
            self._words.sections["advice"].get(finding.code, finding.message),
            finding.evidence,
            near=self._start_of(finding.annex),
            strays=finding.severity is Severity.ERROR and finding.code in _STRAY_FIGURES,
            notUnderstood=finding.code.endswith("-not-understood"),
            edit=edit if len(edit) > 1 else None,
        )
        self._findings.append((self._targets[number], finding))
        return number

    def terms(self, index: int) -> int | None:
        """None for a schedule that a person added: its entry is withdrawn and made again."""
        if index >= len(self._entries.names.as_read):
            return None
        read = self._entries.names.as_read[index]
        fields = read.model_dump(mode="json", include=set(terms_of(read.form)))
        edit = {"list": "schedules", "key": self._entries.schedules[index], "was": fields}
        return self._add(
            self._words("terms"), self._words.annex(read.annex), near=self._start_of(read.annex), edit=edit
        )

    def qualifier(self, schedule: Schedule, words: str) -> int:
        key = {"annex": schedule.annex, "was": self._entries.qualifier_as_read(schedule.annex, words)}
        near = _dumped(next(rate.evidence[:1] for rate in schedule.rates if rate.qualifier == words))
        edit = {"list": "qualifiers", "key": key, "value": words}
        return self._add(
            f"{self._words.name('dimension', 'qualifier')}: {words}",
            self._words("qualifier_hint"),
            near=near,
            edit=edit,
        )

    def table(self, index: int, pivot: Pivot | None) -> int:
        schedule, words = self._record.schedules[index], self._words
        first = words.name("component", pivot.rows[0].place.component) if pivot else ""
        name = " · ".join(filter(None, (words.annex(schedule.annex), words.parties(schedule), first)))
        own = {"key": self._entries.schedules[index], "form": schedule.form, "targets": self._numbers[index]}
        self.tables.append({"name": name, **own, **pivot_layout(pivot)})
        edit = {"table": {"schedule": len(self.tables) - 1}}
        return self._add(words("type_table"), name, near=self._start_of(schedule.annex), opensTable=True, edit=edit)

    def new_table(self) -> int:
        return self._add(self._words("new_table"), opensTable=True, edit={"table": {}})

    def rate(self, index: int, row: Sequence[PivotCell], cell: PivotCell, rate: Rate | None) -> int:
        words, place, annex = self._words, cell.place, self._record.schedules[index].annex
        read = rate.as_read if rate else "missing"
        neighbours = [one.evidence[0] for other in row for one in other.rates if one.evidence]
        edit = {
            "list": "rates",
            "key": self._entries.schedules[index] | place_fields(place),
            "was": read if isinstance(read, str) else decimal_text(read),
            "value": _text(rate.value if rate else None),
            "unit": _printed_unit(place, [*(rate.evidence if rate else ()), *neighbours]),
            "shown": typed_unit(place),
        }
        number = self._add(
            f"{words.rate(place)} · {words.period(place.period)}",
            " · ".join(filter(None, (words.annex(annex), words.categories(place.categories)))),
            status=rate.status if rate else "missing",
            edit=edit,
        )
        self._numbers[index].append(number)
        target = self._targets[number]
        if rate and rate.evidence:
            outvoted = self._outvoted(annex, rate)
            target["readings"] = [
                {"value": _text(value), "shown": words.amount(value, place) or None, "places": _dumped(places)}
                for value, places in _readings(rate, outvoted).items()
            ]
            self._rates.append((number, annex, rate, {*rate.evidence, *outvoted}))
        else:
            target["near"] = _dumped(neighbours[:1]) or self._start_of(annex)
            self._rates += [(number, annex, rate, set())] if rate else []
        return number

    def price(self, schedule: Schedule, price: Price | HourlyPrices, title: str) -> int:
        assert schedule.price_list
        key = {
            **schedule.price_list.model_dump(include={"month", "consumer_group"}),
            **schedule.model_dump(include={"contract", "grid"}),
            **price.model_dump(include={"price_category", "charge", "voltage", "zones", "zone"}),
        }
        edit: EditTarget = {"list": "prices", "key": key}
        if isinstance(price, Price):
            edit["value"] = _text(price.value)
        else:
            edit["hours"] = [[_text(value) for value in day] for day in price.values]
        note = f"{self._words.categories((price.price_category,))} · {self._words.name('unit', price.unit)}"
        return self._add(title, note, price.evidence, edit=edit)

    def _outvoted(self, annex: str | None, rate: Rate) -> list[Evidence]:
        """A settled rate cites only the places of its value. Those of its rivals are in the finding."""
        rivals = [] if isinstance(rate.as_read, str) else [one for one in rate.candidates if one != rate.as_read]
        cited = (place for finding in self._disputed if finding.annex == annex for place in finding.evidence)
        return [place for place in cited if any(prints(place, one) for one in rivals)]

    def _start_of(self, annex: str | None) -> list[EditTarget]:
        rates = (rate for schedule in self._record.schedules if schedule.annex == annex for rate in schedule.rates)
        return _dumped(next((rate.evidence[:1] for rate in rates if rate.evidence), ()))


def _printed_unit(place: Place, cited: Sequence[Evidence]) -> TypedUnit:
    """The unit in which the document states this rate or its neighbours, so that a person types what is there."""
    shown = typed_unit(place)
    printed = (unit for one in cited[:1] for unit in TypedUnit if (unit.unit, unit.scale) == (shown.unit, one.scale))
    return next(printed, shown)


def _readings(rate: Rate, outvoted: list[Evidence]) -> dict[Decimal | None, Sequence[Evidence]]:
    """Each figure that was read for the rate, with its places; the chosen one first."""
    read = rate.as_read
    places = list(dict.fromkeys((*rate.evidence, *outvoted)))
    groups: dict[Decimal | None, Sequence[Evidence]] = {read: rate.evidence} if isinstance(read, Decimal) else {}
    for value in rate.candidates:
        # Evidence quotes one OCR engine, so the other's figure has the same places.
        groups.setdefault(value, [place for place in places if prints(place, value)] or places)
    if rest := [place for place in places if not any(place in group for group in groups.values())]:
        groups[None] = rest
    return groups


def _text(value: Decimal | None) -> str | None:
    return None if value is None else decimal_text(value)


def _dumped(places: Iterable[Evidence]) -> list[EditTarget]:
    return [place.model_dump(mode="json", exclude_none=True) for place in islice(places, _MOST_PLACES)]
