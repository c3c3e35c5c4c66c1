"""Words that are replaced, added or struck out. They matter where they name a company, a day or a facet of a rate."""

import re

from extractor.history.apply.operation import NotAppliedError, Operation
from extractor.history.apply.terms import days_in, move_days, restate_term
from extractor.history.names import company_key
from extractor.history.wording import EntryCells, TableInForce, TableKey, Wording
from extractor.model.codes import Component, Form
from extractor.russian.dates import DATE, YEAR_WORD
from extractor.russian.letters import fold, letters_and_digits
from extractor.russian.slips import count_slips

# A unit, VAT, a half-year, a voltage, a figure, a day, a year, or a word that limits the rates.
_TELLING = re.compile(
    r"\b(?:руб|коп|тыс)\b|[км]вт|\bндс|(?:\w+ )?полугод|\b(?:вн|сн|нн)\b(?:-?\w+)?|\d+,\d+|(?<![\d.])20\d\d(?= ?г)"
    r"|\d\d\.\d\d\.\d+|\b\d{1,2} (?:янв|фев|мар|апр|ма[йя]|июн|июл|авг|сен|окт|ноя|дек)"
    r"|%|процент|коэффициент|за исключением|\bкроме\b|\bтолько\b|\bне (?:примен|действ|распростр)|утрачива"
    r"|населени|\bпрочи[ехм]|территори[ияю]"
)
# The date of a cited act: «от 14.11.2024» or «от 14 ноября 2024 года». Not «с 14.11.2024» or «от 3901 до 6000».
_CITED_DATE = re.compile(rf"\bот ?{DATE}{YEAR_WORD}")
_MOST_SLIPS = 2
_NO_RATE_CHANGED = "it rewords a {}; check that the periods and suppliers still hold"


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
        return move_days(wording, operation, dict(zip(days, days_in(new), strict=True)))
    is_whole_part = amendment.old_text is None and not re.search(r"\bслов", fold(amendment.wording))
    if is_whole_part and target.part in ("clause", "note") and days_in(new):
        return restate_term(wording, operation, new)
    if amendment.suppliers_added or amendment.suppliers_removed:
        return _change_companies(wording, operation)
    if is_whole_part and target.part == "title":
        raise NotAppliedError(_NO_RATE_CHANGED.format("title"), harmless=True)
    told = [re.sub(r"\bна 20\d\d год\w*", "", text) if is_whole_part else text for text in (old, new)]
    if _TELLING.findall(told[0]) != _TELLING.findall(told[1]) or ("ндс" in old and ("без" in old) != ("без" in new)):
        if target.part == "title" and not target.annex:
            raise NotAppliedError(_NO_RATE_CHANGED.format("title"), harmless=True)
        raise NotAppliedError(
            "the words may change what the figures mean", _in_notes(wording, operation) or operation.reach(wording)
        )
    if _only_respells(old, new):
        return wording
    if target.part in (None, "annex") and (target.annex or target.row or target.part):
        raise NotAppliedError("the words may change whom the rates are for", operation.reach(wording))
    raise NotAppliedError(_NO_RATE_CHANGED.format(target.part or "part"), harmless=True)


def _only_respells(old: str, new: str) -> bool:
    is_close = count_slips(letters_and_digits(old), letters_and_digits(new), _MOST_SLIPS) <= _MOST_SLIPS
    return is_close and re.findall(r"\d|\bне", old) == re.findall(r"\d|\bне", new)


def _in_notes(wording: Wording, operation: Operation) -> list[EntryCells]:
    """The retailer's selling cost stands in a note, so a figure there is that rate."""
    is_note = operation.target.part == "note" and "руб" in (operation.amendment.new_text or "руб")
    return [spot for spot in operation.reach(wording) if is_note and spot.entry.rate.component is Component.SN_ESO]


def _unread(wording: Wording, operation: Operation) -> NotAppliedError:
    if operation.target.part == "title":
        return NotAppliedError(_NO_RATE_CHANGED.format("title"), harmless=True)
    return NotAppliedError("its new words were not read", _in_notes(wording, operation) or operation.reach(wording))


def _change_companies(wording: Wording, operation: Operation) -> Wording:
    added, removed = operation.amendment.suppliers_added, operation.amendment.suppliers_removed
    result = dict(wording)
    changed = {key: _with_companies(wording[key], added, removed) for key in _named_tables(wording, operation)}
    for key, table in changed.items():
        result[key] = table
        if wording[key].head.suppliers and not table.head.suppliers:
            del result[key]
    is_in_annex = operation.target.annex or operation.target.row
    if is_in_annex and removed and all(table.head == wording[key].head for key, table in changed.items()):
        raise NotAppliedError(f"{', '.join(removed)} is not named there")
    return result


def _named_tables(wording: Wording, operation: Operation) -> list[TableKey]:
    target = operation.target
    keys = list(dict.fromkeys(spot.key for spot in operation.reach(wording)))
    if not target.annex and target.part in ("title", "clause"):
        # The act's own words count only for an annex that names no supplier itself.
        keys = [key for key in keys if not _is_in_title(wording[key])]
    if operation.amendment.suppliers_removed:
        return keys
    # A name that is added to a table of many companies comes without rates.
    return [key for key in keys if len(keys) == 1 or wording[key].head.form is Form.FINAL_PRICE]


def _is_in_title(table: TableInForce) -> bool:
    title = company_key(table.head.title)
    return any(company_key(name.partition(" ")[2]) in title for name in table.head.suppliers)


def _with_companies(table: TableInForce, added: tuple[str, ...], removed: tuple[str, ...]) -> TableInForce:
    head, gone = table.head, set(map(company_key, removed))
    if head.payer or head.payee:
        renamed = dict(zip(map(company_key, removed), added, strict=True)) if len(added) == len(removed) else {}
        return table.headed(**{side: renamed.get(company_key(name), name) for side, name in _parties(table)})
    kept = [name for name in head.suppliers if company_key(name) not in gone]
    if not head.suppliers or (removed and len(kept) == len(head.suppliers)):
        return table
    return table.headed(suppliers=(*kept, *(name for name in added if company_key(name) not in map(company_key, kept))))


def _parties(table: TableInForce) -> list[tuple[str, str | None]]:
    return [("payer", table.head.payer), ("payee", table.head.payee)]
