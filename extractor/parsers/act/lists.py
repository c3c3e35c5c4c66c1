"""«Признать утратившими силу приказы по перечню согласно приложению»: the acts that such a list names."""

import re
from datetime import date
from itertools import pairwise

from extractor.model.amendment import EarlierAmendment, Target
from extractor.model.codes import Action
from extractor.parsers.act.amendments import ClauseChange
from extractor.parsers.act.clauses import Clause, clauses_of
from extractor.parsers.act.days import without_quotations
from extractor.parsers.act.references import NUMBER, Reference, find_references
from extractor.parsers.act.structure import Section
from extractor.parsers.act.subject import is_amending, is_foreign
from extractor.parsers.act.targets import IN_PART, scope_of
from extractor.parsers.text.rows import Row
from extractor.patterns import regex
from extractor.russian.dates import find_dates
from extractor.russian.letters import fold

_OPENS_A_TITLE = regex(r' ?[«"]о внесении ')
_PRICE = regex(r"\d,\d\d")


def with_listed_acts(changes: list[ClauseChange], sections: list[Section]) -> list[ClauseChange]:
    """A clause that ends the acts of a list gets one change for each entry. Without the list it is `unknown`."""
    found = [change for change in changes if not change.leads_a_list]
    for lead in (change for change in changes if change.leads_a_list):
        meant = (section for section in sections if lead.own_annex in (None, section.number))
        rows = [row for one in meant if not any(_PRICE.search(row.text) for row in one.rows) for row in one.rows]
        entries = [entry for entry in _entries(rows) if _cited(entry)]
        found += (change for entry in entries if not is_foreign(entry.folded) for change in _changes(lead, entry, rows))
        if not entries:
            lead.amendment = lead.amendment.model_copy(update={"action": Action.UNKNOWN})
            found.append(lead)
    _note_repealed_amendments(found)
    return found


def _note_repealed_amendments(changes: list[ClauseChange]) -> None:
    """An act is repealed with its amendments, and their titles tell that it had them: «О внесении изменений в …»."""
    earlier: dict[tuple[str | None, date | None], list[EarlierAmendment]] = {}
    for change in changes:
        target, text = change.amendment.target, change.clause.text
        cited = list(find_references(text)) if change.amendment.action is Action.REPEAL else []
        for act, base in pairwise(cited):
            title = fold(text[act.end : base.start])
            if act.number == target.number and _OPENS_A_TITLE.match(title) and is_amending(title) and "»" not in title:
                earlier.setdefault(base[:2], []).append(EarlierAmendment(number=act.number, date=act.date))
    for change in changes:
        target = change.amendment.target
        if named := earlier.get((target.number, target.date)):
            target = target.model_copy(update={"as_amended_by": tuple(dict.fromkeys([*target.as_amended_by, *named]))})
            change.amendment = change.amendment.model_copy(update={"target": target})


def _entries(rows: list[Row]) -> list[Clause]:
    """A table has an entry in each row."""
    entries = [Clause([row], None, "") for row in rows if len(row.cells) > 1]
    return entries + clauses_of([row for row in rows if len(row.cells) == 1])


def _cited(entry: Clause) -> list[Reference]:
    """A table may give the date and the number in columns of their own."""
    if acts := list(find_references(without_quotations(entry.text))):
        return acts
    cells = [cell.text for cell in entry.rows[0].cells]
    days = [printed.exact for text in cells if len(text) < 30 for printed, _ in find_dates(fold(text))]
    numbers = [
        text.lstrip("№N ")
        for text in cells
        if re.fullmatch(NUMBER, "№" + fold(text).lstrip("№n ")) and not any(find_dates(fold(text)))
    ]
    return [Reference(numbers[-1], days[0], 0, 0)] if days and numbers else []


def _changes(lead: ClauseChange, entry: Clause, rows: list[Row]) -> list[ClauseChange]:
    text = without_quotations(entry.text)
    scope = scope_of(text, fold(text))
    entry.parents = [*lead.clause.parents, lead.clause]
    is_unclear = scope.rows or scope.part or IN_PART.search(fold(text))
    update = {"wording": entry.text, "evidence": (entry.rows[0].evidence,)}
    update |= {"action": Action.UNKNOWN} if is_unclear else {}
    return [
        ClauseChange(
            lead.amendment.model_copy(
                update=update | {"target": Target(number=act.number, date=act.date, annex=annex)}
            ),
            entry,
            listed_in=rows,
            stops_applying=lead.stops_applying,
        )
        for act in scope.acts or _cited(entry)
        for annex in scope.annexes or (None,)
    ]
