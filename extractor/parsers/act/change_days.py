"""From which day, and until which, each amending clause holds."""

from collections.abc import Iterator
from datetime import date, timedelta
from typing import NamedTuple

from extractor.model.codes import BRINGS_RATES, Action, Kind, Severity
from extractor.model.finding import Finding
from extractor.model.period import MOVED_STARTS
from extractor.model.record import Heading
from extractor.parsers.act.actions import HOLDS_UNTIL
from extractor.parsers.act.amendments import ClauseChange
from extractor.parsers.act.clauses import Clause
from extractor.parsers.act.days import NamedDays, days_named
from extractor.parsers.act.force import clause_dates
from extractor.parsers.act.terms import StatedTerm, joined, terms_for
from extractor.parsers.annexes.calendar import StatedDays
from extractor.patterns import regex
from extractor.russian.dates import DATE

_DAY = timedelta(days=1)
# In «в графе с 01.07.2024 по 31.12.2024» the days say which figures are meant.
_NAMES_A_COLUMN = regex(r"(?:(?:граф|столб|колонк)\w*(?: \d+)?|полугоди\w(?: 20\d\d \w+)?) \(?(?:на период )?$")
# Days are the clause's own where they open it or follow its verb: «С 1 июля внести», «изложив с 01.08.2024».
_LEADS_TO_OWN_DAYS = regex(
    r"(?:^\S{0,8}|(?:внести|изложи|замени|дополни|исключи|приостанови|возобнови)\w*|силу|редакции|изменени[ея])"
    r"[ ,:(]*(?:начиная |(?:на|в) период |сроком )?$"
)
# A remark in brackets: «(в ред. приказа № 17)». Not the days «(с 1 июля)».
_REMARK = regex(r"\((?! ?(?:с|до|по) )[^()]{0,400}\)")
_CITED_DATE = regex(rf"(?:\bот|(?:зарегистрирован|опубликован)\w*[^\d]{{0,80}}) ?{DATE}")
# A date that no act's number follows: «31.07.2024». Not «14.03.2024 № 17».
_DATE_WITHOUT_A_NUMBER = regex(rf"{DATE}(?!.{{0,8}}(?:№|n ?\d))")
# «На три месяца», «временно»: an end that no day can be given for.
_VAGUE_END = regex(r"\bна (?:\d+|[а-я]+) (?:\(\w+\) )?(?:календарных )?(?:месяц|дней|дня)|\bвременно\b")
# «Тарифы … применяются с 1 сентября» changes the days before that one.
_PUTS_OFF = regex(r"(?<!не )\b(?:применя\w+|действуют|вводятся в действие|вступа\w+ в силу) с \d|перенести|отложить")
_LONGEST_WAIT_FOR_NEW_TARIFFS = timedelta(days=62)
_ENDS_FORCE = (Action.REPEAL, Action.SUSPEND, Action.RESUME, Action.UNKNOWN)


class _OwnDays(NamedTuple):
    """The days that a clause names itself."""

    first: date | None = None
    last: date | None = None
    is_beside_the_verb: bool = True
    """Elsewhere they may only describe the tariffs: «тарифы, действующие с 1 июля, изложить …»."""
    is_understood: bool = True


def date_changes(
    changes: list[ClauseChange],
    heading: Heading,
    clauses: list[Clause],
    terms: list[StatedTerm],
    footnotes: dict[str | None, list[StatedTerm]],
) -> list[Finding]:
    """Give each amendment its days. The nearest words win: the clause's own, a closing clause's, then a footnote's."""
    findings: list[Finding] = []
    by_number = clause_dates(clauses, heading.date) if changes else {}
    own_days = {id(one): _own_days(one) for change in changes for one in (change.clause, *change.clause.parents)}
    for change in changes:
        amendment, chain = change.amendment, (change.clause, *reversed(change.clause.parents))
        numbers = [clause.number for clause in chain]
        own = next((own_days[id(clause)] for clause in chain if own_days[id(clause)] != _OwnDays()), _OwnDays())
        notes = footnotes.get(amendment.target.annex, []) if amendment.action in BRINGS_RATES else []
        said = [*terms_for(terms, numbers, change.own_annex or amendment.target.annex)] or [one.days for one in notes]
        action, first, last = _as_the_clause_says(change, own, heading)
        is_sure = own.is_beside_the_verb or action in _ENDS_FORCE
        first = first or next((by_number[number] for number in numbers if number in by_number), None)
        stated = joined(said)
        if first is None and stated.first and (action is not Action.REPEAL or heading.in_force_from is None):
            first, is_sure = stated.first, stated.first >= (heading.in_force_from or date.min)
        if first and not is_sure:
            findings += _against_the_acts_day(first, heading, change)
            first = min(first, heading.in_force_from or first)
        findings += _late_second_half(joined([one.days for one in notes]), change)
        if amendment.action is not Action.REPEAL:
            last = last or _early_end(stated)
        change.amendment = amendment.model_copy(update={"action": action, "in_force_from": first, "in_force_to": last})
    return list(dict.fromkeys(findings))


def repeal_when_replaced(changes: list[ClauseChange], heading: Heading, new_tariffs_from: date | None) -> None:
    """A decree that names no day for a repeal, nor for itself, means no gap before its own tariffs."""
    if heading.kind is not Kind.DECREE or heading.in_force_from or not (heading.date and new_tariffs_from):
        return
    if heading.date < new_tariffs_from <= heading.date + _LONGEST_WAIT_FOR_NEW_TARIFFS:
        for change in changes:
            if change.amendment.action is Action.REPEAL and change.amendment.in_force_from is None:
                change.amendment = change.amendment.model_copy(update={"in_force_from": new_tariffs_from})


def _as_the_clause_says(
    change: ClauseChange, own: _OwnDays, heading: Heading
) -> tuple[Action, date | None, date | None]:
    action, first, last = change.amendment.action, own.first, own.last
    if not own.is_understood:
        action = Action.UNKNOWN
    elif action is Action.REPEAL and last and not first and HOLDS_UNTIL.search(change.clause.unquoted):
        return action, last + _DAY, None
    elif action is Action.REPEAL and last:
        action = Action.SUSPEND if change.stops_applying else Action.UNKNOWN
    if action is Action.UNKNOWN and first and _PUTS_OFF.search(change.clause.unquoted):
        return action, min(first, heading.in_force_from or heading.date or first), None
    if action is Action.UNKNOWN:
        # A clause that is not understood may end the rates on a day that is already past.
        ends_earlier = last and last < (heading.in_force_from or heading.date or date.min)
        return action, first or (last + _DAY if last and ends_earlier else None), None
    return action, first, last if own.is_beside_the_verb or action in _ENDS_FORCE else _early_end(StatedDays(last=last))


def _early_end(days: StatedDays) -> date | None:
    """«По 31 декабря» only repeats the end of the tariff year."""
    return days.last if days.last and (days.last.month, days.last.day) != (12, 31) else None


def _own_days(clause: Clause) -> _OwnDays:
    text = _REMARK.sub(lambda remark: " " * len(remark[0]), clause.unquoted)
    in_text = days_named(text)
    named = [days for days in in_text if not _NAMES_A_COLUMN.search(text[: days.start][-60:])]
    firsts, lasts = {days.first for days in named if days.first}, {days.last for days in named if days.last}
    first, last = min(firsts, default=None), min(lasts, default=None)
    is_one_range = len(firsts) < 2 and len(lasts) < 2 and (first or date.min) <= (last or date.max)
    is_vague = last is None and _VAGUE_END.search(text) is not None
    has_other_dates = len(clause.rows[0].cells) < 3 and _has_other_dates(text, in_text) if clause.rows else False
    is_beside = not named or _LEADS_TO_OWN_DAYS.search(" ".join(text[: named[0].start].split())[-60:] + " ") is not None
    return _OwnDays(first, last, is_beside, is_one_range and not is_vague and not has_other_dates)


def _has_other_dates(text: str, named: list[NamedDays]) -> bool:
    """Whether a date is neither in a range nor that of a cited act: «после 31 июля 2024 года»."""
    text = _CITED_DATE.sub(lambda cited: " " * len(cited[0]), text)
    inside = {position for days in named for position in range(days.start, days.end)}
    return any(match.end() - 1 not in inside for match in _DATE_WITHOUT_A_NUMBER.finditer(text))


def _late_second_half(noted: StatedDays, change: ClauseChange) -> Iterator[Finding]:
    """«II полугодие <*>: с 1 августа» in a restated annex may lengthen the first half, or only date the change."""
    start = noted.halves[0][1].start if [half for half, _ in noted.halves] == [2] else None
    if start and (day := start.exact) and day > date(day.year, 7, 1) and day not in MOVED_STARTS.values():
        yield Finding(
            code="day-unsure",
            severity=Severity.ERROR,
            annex=change.amendment.target.annex,
            message=f"The restated second half-year holds from {day}, and no rate is stated from 1 July until then.",
            evidence=change.amendment.evidence,
            days_from=date(day.year, 7, 1),
            days_to=day - _DAY,
        )


def _against_the_acts_day(day: date, heading: Heading, change: ClauseChange) -> Iterator[Finding]:
    """«Тарифы действуют с 1 января» in an act of 1 August may reach back, or only repeat the tariffs' term."""
    entry = heading.in_force_from or (heading.date if heading.date and day < heading.date else None)
    if entry and entry != day:
        yield Finding(
            code="day-unsure",
            severity=Severity.ERROR,
            message=f"The changed tariffs are said to hold from {day}, but the act is in force from {entry}.",
            evidence=change.amendment.evidence,
            days_from=min(day, entry),
            days_to=max(day, entry) - _DAY,
        )
