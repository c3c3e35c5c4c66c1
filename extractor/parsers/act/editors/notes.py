"""What a remark reports: which act did what to which part, and from which day."""

import re
from collections.abc import Iterator
from datetime import date, timedelta
from typing import NamedTuple

from extractor.model.editors_note import EditorsNote, Event
from extractor.parsers.act.days import days_named, without_quotations
from extractor.parsers.act.editors.remarks import Remark
from extractor.parsers.act.editors.words import EVENTS, LAST_DAY_WORDS, OPENS_NOTE
from extractor.parsers.act.references import find_references
from extractor.parsers.act.structure import Section, Structure
from extractor.parsers.act.targets import IN_PART, scope_of
from extractor.parsers.text.rows import Row
from extractor.patterns import regex
from extractor.russian.dates import DATE, DAY_AND_MONTH, printed_date
from extractor.russian.letters import fold
from extractor.russian.numbers import DOTTED_NUMBER

_EVENT = regex("|".join(f"(?P<{event}>{words})" for event, words in EVENTS.items()))
# «документ» or «настоящее постановление». Not «настоящее приложение».
_THIS_ACT = r"\bдокумент|настоящ\w+ (?:приказ|постановл|решени|распоряж)"
# «Приказ утратил силу» or «Действие приказа приостановлено». Not «Пункт 2 утратил силу».
_OPENS_WITH_THE_ACT = r"^\W*(?:действие )?(?:приказ|постановление|решение)\w? (?:утр|призн|отмен|приост|не )"
_WHOLE_ACT = regex(rf"{_THIS_ACT}|{_OPENS_WITH_THE_ACT}|недействующий")
# A day whose year may be left out: «10 июля» or «2 сентября 2024».
_LISTED_DAY = regex(rf"({DAY_AND_MONTH})(?: ?((?:19|20)\d\d))?")
_ROW_NUMBER = regex(DOTTED_NUMBER)
# «4,18» or «10 %». Not the list of clauses «1.2,1.3» or the list of dates «01.07.2024,01.08.2024».
_FIGURE = regex(r"(?<![\d.])\d+,\d+(?![\d.]*\.\d)|\d ?%")
# The text ends inside a bracket on publication: «(газета Примерские вести, ». Not «(в ред. приказа на портале ».
_IN_A_GAZETTE_BRACKET = regex(r"\((?!в ред|с изм)[^()]*(?:газет|портал|вестник)[^()]*$")


class _About(NamedTuple):
    annex: str | None = None
    row: str | None = None
    part: str | None = None
    is_sure: bool = True


class _NoteSite(NamedTuple):
    """Where in the act a row stands."""

    section: Section | None
    after_figures: bool
    """Whether the annex's figures have begun by this row. In the act's body, whether the heading has ended."""


def read_notes(remarks: list[Remark], structure: Structure, heading_length: int) -> list[EditorsNote]:
    positions = _positions(structure, heading_length) if remarks else {}
    notes = [
        note.model_copy(update=_located(about, note.event))
        for remark in remarks
        for about in _parts_meant(remark, positions)
        for note in _reported(remark)
    ]
    # A banner without a date adds nothing to a note that has one.
    dated = {(note.event, note.annex, note.row) for note in notes if note.date or note.in_force_from}
    if any(note.event is Event.EXPIRED for note in notes):
        dated.add((Event.REPEALED, None, None))
    distinct = {
        tuple(note.model_dump(exclude={"wording", "evidence"}).values()): note
        for note in notes
        if note.date or note.in_force_from or (note.event, note.annex, note.row) not in dated
    }
    return list(distinct.values())


def _located(about: _About, event: Event) -> dict[str, object]:
    is_vague = not about.is_sure and event in (Event.REPEALED, Event.SUSPENDED)
    return {"annex": about.annex, "row": about.row, "part": about.part, "event": Event.UNCLEAR if is_vague else event}


def _reported(remark: Remark) -> Iterator[EditorsNote]:
    """«(в ред. …, с изм., внесенными …)» reports two events, each with the acts that follow its words."""
    text = without_quotations(remark.text)
    folded = fold(text)
    found = list(_EVENT.finditer(folded))
    events = [one for before, one in zip([None, *found], found, strict=False) if _is_another(before, one)]
    starts = [0, *(event.start() for event in events[1:])]
    # «(Отменен)» and «(не действует)» are known only by their brackets.
    reported = [Event(event.lastgroup or "") for event in events] or [Event.REPEALED]
    for event, start, end in zip(reported, starts, [*starts[1:], len(text)], strict=True):
        kind, words = event, folded[start:end]
        if kind is Event.EXPIRED and re.search(DATE, words):
            kind = Event.REPEALED
        if _FIGURE.search(words) or (kind in (Event.REPEALED, Event.SUSPENDED) and IN_PART.search(words)):
            kind = Event.UNCLEAR
        if kind is Event.AMENDED and remark.is_pending:
            kind = Event.UNCLEAR
        for number, day, first, last in _acts_in(text[start:end], kind):
            yield EditorsNote(
                event=kind,
                number=number,
                date=day,
                in_force_from=first,
                in_force_to=last,
                wording=remark.text,
                evidence=(remark.first_row.evidence,),
            )


def _is_another(before: re.Match[str] | None, event: re.Match[str]) -> bool:
    return before is None or (
        before.lastgroup != event.lastgroup and re.search(r"\d", event.string[before.end() : event.start()]) is not None
    )


def _acts_in(text: str, event: Event) -> Iterator[tuple[str | None, date | None, date | None, date | None]]:
    """Each act's number and date, and the first and last day of its change. Days before the first act are for all."""
    folded, acts = fold(text), list(find_references(text))
    # The number of the gazette that printed an act is no act.
    acts = [act for act in acts if not _IN_A_GAZETTE_BRACKET.search(folded[: act.start][-200:])]
    shared = days_named(folded[: acts[0].start if acts else None])
    for act, following in zip(acts, [*acts[1:], None], strict=False):
        own = days_named(folded[act.end : following.start if following else None])
        days = (own or shared)[:1]
        yield act.number, act.date, *(days[0][:2] if days else (None, None))
    if not acts and event is Event.REPEALED and (limit := re.search(rf"{LAST_DAY_WORDS}\W*({DATE})", folded)):
        last_day = printed_date(limit[1]).exact
        yield None, None, last_day and last_day + timedelta(days=1), None
    elif not acts:
        first, last = shared[0][:2] if shared else (None, None)
        listed = _listed_days(folded[: shared[0].start] if shared else folded) if event is not Event.EXPIRED else []
        for day in listed or [None]:
            yield None, day, first, last


def _listed_days(folded: str) -> list[date | None]:
    """In «10 июля, 2 сентября 2024 г.» a day has the year that follows it."""
    days: list[date | None] = []
    year = 0
    for day, printed_year in reversed(_LISTED_DAY.findall(folded)):
        year = int(printed_year or year)
        if year and (exact := printed_date(day, year).exact):
            days.insert(0, exact)
    return days


def _positions(structure: Structure, heading_length: int) -> dict[int, _NoteSite]:
    positions = {id(row): _NoteSite(None, index >= heading_length) for index, row in enumerate(structure.body)}
    for section in structure.sections:
        after_figures = False
        for row in (*section.reference, *section.rows):
            after_figures = after_figures or (len(row.cells) > 1 and _FIGURE.search(row.text) is not None)
            positions[id(row)] = _NoteSite(section, after_figures)
    return positions


def _parts_meant(remark: Remark, positions: dict[int, _NoteSite]) -> list[_About]:
    """The parts that the note names, or else the part in which it stands."""
    text = re.sub(r"\bпп?\. ?", "пункт ", fold(without_quotations(remark.text)))
    scope = scope_of(text, text)
    here = positions.get(id(remark.host or remark.above), _NoteSite(None, False))
    opening = OPENS_NOTE.match(fold(remark.text))
    rows = scope.rows or ((opening["numbered"],) if opening and opening["numbered"] else _row_of(remark.host))
    if not (scope.names_annex or rows or scope.part) and _WHOLE_ACT.search(text):
        return [_About()]
    if scope.annexes:
        return [_About(annex, row) for annex in scope.annexes for row in rows or (None,)]
    section = _annex_meant(remark, here, positions) if scope.names_annex else here.section
    names_less = bool(scope.part or scope.column or re.search(r"абзац|таблиц|раздел", text))
    if section is None:
        if scope.names_annex:
            return [_About(part="annex", is_sure=not (rows or names_less))]
        if scope.rows_are_rows or (remark.host and len(remark.host.cells) > 1):
            return [_About(row=row, is_sure=bool(row)) for row in rows or (None,)]
        is_footer = remark.host is None and not remark.text.startswith("(")
        is_clause = bool(rows or names_less) or (here.after_figures and not is_footer)
        return [_About(part="clause" if is_clause else None)]
    part = None if section.number else "annex"
    if names_less and not rows:
        return [_About(section.number, None, part, is_sure=False)]
    is_sure = bool(rows) or scope.names_annex or not here.after_figures
    return [_About(section.number, row, part, is_sure and not names_less) for row in rows or (None,)]


def _row_of(host: Row | None) -> tuple[str, ...]:
    number = _ROW_NUMBER.fullmatch(host.cells[0].text.rstrip(".")) if host and not host.is_paragraph else None
    return (number[0],) if number else ()


def _annex_meant(remark: Remark, here: _NoteSite, positions: dict[int, _NoteSite]) -> Section | None:
    """Гарант writes its note above the annex's heading, and the others below it."""
    following = positions.get(id(remark.below), here).section
    heads_next = following is not None and following is not here.section and remark.host is None
    return following if heads_next and (here.section is None or here.after_figures) else here.section
