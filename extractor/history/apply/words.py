"""Words that are replaced, added or struck out. They matter where they name a company, a day or a facet of a rate."""

import re
from datetime import date

from extractor.history.apply.operation import NotAppliedError, Operation
from extractor.history.names import company_key
from extractor.history.wording import Entry, Sheet, SheetKey, Spot, Wording, edited
from extractor.model.codes import Component, Form
from extractor.model.period import Period
from extractor.russian.dates import find_dates
from extractor.russian.letters import fold

# A unit, VAT, a half-year, a voltage, a figure or a year.
_TELLING = re.compile(
    r"\b(?:руб|коп|тыс)\b|[км]вт|\bндс|(?:\w+ )?полугод|\b(?:вн|сн|нн)\b(?:-?\w+)?|\d+,\d+|(?<![\d.])20\d\d(?= ?г)"
)
_CITED_DATE = re.compile(r"\bот .{6,24}?\d{4}(?: ?г\w*)?")


def change_words(wording: Wording, operation: Operation) -> Wording:
    amendment, target = operation.amendment, operation.target
    if target.part == "preamble":
        return wording
    if not operation.keys(wording):
        raise operation.not_found(wording, "")
    if amendment.old_text is None and amendment.new_text is None:
        raise _unread(wording, operation)
    old, new = (_CITED_DATE.sub("", fold(text or "")) for text in (amendment.old_text, amendment.new_text))
    if (days := days_in(old)) and len(days) == len(days_in(new)) and days != days_in(new):
        return _move_days(wording, operation, dict(zip(days, days_in(new), strict=True)))
    if amendment.suppliers_added or amendment.suppliers_removed:
        return _change_companies(wording, operation)
    if _TELLING.findall(old) != _TELLING.findall(new) or ("ндс" in old and ("без" in old) != ("без" in new)):
        if target.part == "note" or (target.part and not target.annex and target.part != "annex"):
            raise _unread(wording, operation)
        raise NotAppliedError("the words may change what the figures mean", operation.reach(wording))
    return wording


def days_in(folded: str) -> list[date]:
    return [printed.exact for printed, _ in find_dates(folded) if printed.exact]


def _unread(wording: Wording, operation: Operation) -> NotAppliedError:
    """Prose holds no rate, but for the retailer's selling cost, which stands in a note."""
    part = operation.target.part
    noted = [spot for spot in operation.reach(wording) if spot.entry.rate.component is Component.SN_ESO]
    if part == "note" and noted:
        return NotAppliedError("the note holds a rate", noted)
    if part in (None, "annex"):
        return NotAppliedError("its new words were not read", operation.reach(wording))
    return NotAppliedError(f"it rewords a {part}; check that the periods and suppliers still hold", harmless=True)


def _move_days(wording: Wording, operation: Operation, moves: dict[date, date]) -> Wording:
    def moved(spot: Spot) -> Entry:
        rate = spot.entry.rate
        period = Period(*(moves.get(day, day) for day in rate.period))
        if period.end < period.start:
            raise NotAppliedError(f"it would make {rate.period} end before it starts", chosen)
        update = {"valid_from": period.start, "valid_to": period.end, "half_year": period.half_year}
        return Entry(rate.model_copy(update=update), spot.entry.origin, spot.entry.cells)

    chosen = [
        spot for spot in operation.row(wording) if any(moves.get(day, day) != day for day in spot.entry.rate.period)
    ]
    if not chosen:
        raise NotAppliedError("no tariff period starts or ends on the days that it replaces", harmless=True)
    result = edited(wording, chosen, moved)
    if any(len(result[key].entries) != len(wording[key].entries) for key in wording):
        raise NotAppliedError("it would give two rates one period", chosen)
    return result


def _change_companies(wording: Wording, operation: Operation) -> Wording:
    added, removed = operation.amendment.suppliers_added, operation.amendment.suppliers_removed
    result = dict(wording)
    changed = {key: _with_companies(wording[key], added, removed) for key in _named_sheets(wording, operation)}
    for key, sheet in changed.items():
        result[key] = sheet
        if wording[key].head.suppliers and not sheet.head.suppliers:
            del result[key]
    is_in_annex = operation.target.annex or operation.target.row
    if is_in_annex and removed and all(sheet.head == wording[key].head for key, sheet in changed.items()):
        raise NotAppliedError(f"{', '.join(removed)} is not named there")
    return result


def _named_sheets(wording: Wording, operation: Operation) -> list[SheetKey]:
    target = operation.target
    keys = list(dict.fromkeys(spot.key for spot in operation.reach(wording)))
    if not target.annex and target.part in ("title", "clause"):
        # The act's own words count only for an annex that names no supplier itself.
        keys = [key for key in keys if not _is_in_title(wording[key])]
    if operation.amendment.suppliers_removed:
        return keys
    # A name that is added to a table of many companies comes without rates.
    return [key for key in keys if len(keys) == 1 or wording[key].head.form is Form.FINAL_PRICE]


def _is_in_title(sheet: Sheet) -> bool:
    title = company_key(sheet.head.title)
    return any(company_key(name.partition(" ")[2]) in title for name in sheet.head.suppliers)


def _with_companies(sheet: Sheet, added: tuple[str, ...], removed: tuple[str, ...]) -> Sheet:
    head, gone = sheet.head, set(map(company_key, removed))
    if head.payer or head.payee:
        renamed = dict(zip(map(company_key, removed), added, strict=True)) if len(added) == len(removed) else {}
        return sheet.headed(**{side: renamed.get(company_key(name), name) for side, name in _parties(sheet)})
    kept = [name for name in head.suppliers if company_key(name) not in gone]
    if not head.suppliers or (removed and len(kept) == len(head.suppliers)):
        return sheet
    return sheet.headed(suppliers=(*kept, *(name for name in added if company_key(name) not in map(company_key, kept))))


def _parties(sheet: Sheet) -> list[tuple[str, str | None]]:
    return [("payer", sheet.head.payer), ("payee", sheet.head.payee)]
