"""`tariffs diff -o x.xlsx`: the changed rates as numbers, then the other changes and the findings."""

import io
from collections.abc import Iterator
from decimal import Decimal

from extractor.export.labels import shown_value
from extractor.export.review.wording import Language, Translation
from extractor.export.workbooks.names import finding_title, rate_name, unit_name
from extractor.export.workbooks.paper import Paper, PaperCell, PaperRow, printable_workbook
from extractor.model.codes import Status
from extractor.model.diff import Diff, DiffOfDays, OfAnnex, RateChange
from extractor.model.in_force import ActName
from extractor.model.period import Period
from extractor.model.regions import REGION_NAMES

_RATE_WIDTHS = {
    "region": 24,
    "annex_number": 7,
    "company": 24,
    "rate": 36,
    "level": 8,
    "period": 20,
    "old": 13,
    "new": 13,
    "difference": 12,
    "percent": 8,
    "unit": 15,
    "act": 22,
    "findings": 26,
}
# In English and Russian, the words that the review page does not have.
_OWN_WORDS = {
    "annex_number": ("Annex", "Прил."),
    "company": ("Company", "Компания"),
    "level": ("Voltage", "Напр."),
    "percent": ("%", "%"),
    "unit": ("Unit", "Ед. изм."),
    "act": ("Act", "Акт"),
    "suppliers": ("Suppliers", "Поставщики"),
    "vat": ("VAT", "НДС"),
}


def diff_workbook(diff: Diff | DiffOfDays, language: str = Language.RU) -> bytes:
    buffer, words = io.BytesIO(), Translation(language)
    with printable_workbook(buffer) as book:
        rows = [_rate_cells(change, words) for change in diff.changes]
        # A column that is empty throughout is left out.
        columns = [key for key in _RATE_WIDTHS if not rows or any(row[key].value not in (None, "") for row in rows)]
        paper = Paper(book, words("changes"), [_RATE_WIDTHS[key] for key in columns])
        counts = words.count("differ", len(rows)), words.count("unchanged", diff.unchanged)
        marks = [f"{words.name('severity', one.severity)}: {finding_title(one.code, words)}" for one in diff.findings]
        paper.add(paper.line(f"{words('changes')}: {_sides(diff, words)}", "title"))
        paper.add(paper.line(" · ".join([*counts, *dict.fromkeys(marks)])), _header(columns, words))
        header_row = paper.row_count - 1
        paper.add(*([row[key] for key in columns] for row in rows))
        paper.sheet.freeze_panes(header_row + 1, 0)
        paper.sheet.repeat_rows(header_row)
        paper.sheet.autofilter(header_row, 0, paper.row_count - 1, len(columns) - 1)
        if others := list(_other_rows(diff, words)):
            paper = Paper(book, words("other_changes"), (24, 12, 30, 45, 45))
            paper.add_table([], [_header(["region", "annex_number", "changes", "old", "new"], words)], [others])
        if diff.findings:
            paper = Paper(book, words("findings"), (14, 36, 100))
            for one in diff.findings:
                texts = words.name("severity", one.severity), finding_title(one.code, words), one.message
                paper.add([PaperCell(text) for text in texts])
    return buffer.getvalue()


def _word(key: str, words: Translation) -> str:
    return _OWN_WORDS[key][words.language is Language.RU] if key in _OWN_WORDS else words(key)


def _header(keys: list[str], words: Translation) -> PaperRow:
    return [PaperCell(_word(key, words), "header") for key in keys]


def _sides(diff: Diff | DiffOfDays, words: Translation) -> str:
    if isinstance(diff, DiffOfDays):
        return f"{words.date(diff.old_day)} → {words.date(diff.new_day)}"
    return f"{_act(diff.old, words) or '?'} → {_act(diff.new, words) or '?'}"


def _act(act: ActName | None, words: Translation) -> str:
    return words.reference(act.number, act.date) if act else ""


def _rate_cells(change: RateChange, words: Translation) -> dict[str, PaperCell]:
    style = "doubt" if change.in_doubt else "warning" if change.findings else "figure"

    def figure(value: Decimal | None, status: Status | None) -> PaperCell:
        shown = ("?" if status else "—") if value is None else shown_value(value, change.form, change.unit)
        return PaperCell(shown, style)

    was = words.households(change.old_households)
    difference = None if change.difference is None else shown_value(change.difference, change.form, change.unit)
    return {
        "region": PaperCell(REGION_NAMES.get(change.region or "")),
        "annex_number": PaperCell(change.annex),
        "company": PaperCell(change.party),
        "rate": PaperCell(rate_name(change, words) + (f" ({words('old').lower()}: {was})" if was else "")),
        "level": PaperCell(words.name("voltage", change.voltage)),
        "period": PaperCell(words.period(change.period)),
        "old": figure(change.old, change.old_status),
        "new": figure(change.new, change.new_status),
        "difference": PaperCell(difference, style, is_signed=True),
        "percent": PaperCell(change.percent, style, is_signed=True),
        "unit": PaperCell(unit_name(change, words)),
        "act": PaperCell(_act(change.set_by, words)),
        "findings": PaperCell("; ".join(finding_title(code, words) for code in change.findings)),
    }


def _other_rows(diff: Diff | DiffOfDays, words: Translation) -> Iterator[PaperRow]:
    def row(change: OfAnnex, what: str, old: str | None, new: str | None) -> PaperRow:
        return [PaperCell(text) for text in (words.region(change.region), change.annex, what, old or "—", new or "—")]

    for sellers in diff.suppliers:
        yield row(sellers, _word("suppliers", words), ", ".join(sellers.removed), ", ".join(sellers.added))
    for one in diff.formulas:
        what = f"{words.categories((one.price_category,))}, {words.name('charge', one.charge)}"
        yield row(one, what, words.formula(one.old or ""), words.formula(one.new or ""))
    for days in diff.periods if isinstance(diff, Diff) else ():
        old, new = Period(days.old_valid_from, days.old_valid_to), Period(days.valid_from, days.valid_to)
        yield row(days, words("period"), words.period(old), words.period(new))
    for vat in diff.vat:
        yield row(
            vat, _word("vat", words), words.name("vat", not vat.vat_included), words.name("vat", vat.vat_included)
        )
    for term in diff.terms:
        yield row(term, term.term, term.old, term.new)
