"""The days on which a clause or a footnote says that the tariffs hold: «Тарифы действуют с … по …»."""

import re
from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from typing import NamedTuple

from extractor.model.period import Period
from extractor.parsers.act.claims import Claim, Use, claim
from extractor.parsers.act.clauses import Clause
from extractor.parsers.act.days import days_named
from extractor.parsers.act.force import OWN_CLAUSES
from extractor.parsers.act.references import FEDERAL_BODY, find_references
from extractor.parsers.act.targets import scope_of
from extractor.parsers.annexes.calendar import StatedDays
from extractor.parsers.text.rows import Row
from extractor.patterns import regex
from extractor.russian.enumerations import list_items
from extractor.russian.letters import fold
from extractor.russian.periods import Span, find_halves, find_ranges

# «вводятся в действие» or «ввести тарифы в действие».
_PUT_INTO_EFFECT = r"(?:вводятся|введены|ввести(?: [а-я()]+){0,4}?) в действие"
# «ввести в действие тарифы с 1 июля», up to the days. Not «ввести в действие тарифы согласно приложению».
_PUT_INTO_EFFECT_FROM = r"ввести в действие(?: [а-я()]+){1,3}?(?= с \d)"
# The words that lead to a term: «действуют», «утрачивают силу» or «отношения, возникшие». Not «действующие».
_VERB = regex(
    rf"\b(?:действу[ею]т|действительны|{_PUT_INTO_EFFECT}|{_PUT_INTO_EFFECT_FROM}|применя[ею]тся|применять"
    r"|подлежат применению|вступают в (?:силу|действие)|устанавливаются|установлены|(?P<ends>утрачива[ею]т силу)"
    r"|(?:право)?отношени\w+,? возник\w+)"
)
_OF_TARIFFS = regex(r"\b(?:тарифы?|цен[ыа]|ставк[иа]|надбавк[иа]|изменени[яе]|действие тарифов)\b")
# Only these words may part the verb from its days: in «применяется множитель 0,93 с 1 августа» the day is not a term.
_VERB_AND_DAYS = regex(
    rf"(?:{_VERB.pattern})[:,]?(?: (?:в период|начиная|на (?:срок|период)|на 20\d\d год\w?|в i+ полугодии|-))* +$"
)
# «настоящий приказ», or a clause that opens as «3. Постановление действует». Not «согласно приказу».
_OF_THE_ACT = regex(r"настоящ\w+ (?:приказ|постановлени|решени|документ)|^\W*\d*\W*(?:приказ|постановление|решение)\b")
# Words that mean only some of the rates. Such a sentence is left for the ledger to doubt.
_ONLY_SOME = regex(
    r"\b(?:для|в отношении|кроме|за исключением|не|уровн\w+|вн|сн|нн|строк\w+|граф\w+|ооо|[опз]?ао|муп)\b"
    r"|\d,\d|%|коэффициент|ставочн|ставк\w+ (?:за|на) "
)
# «<*>», «<2>», «^{1}» or «(**)». Not «(2)».
_MARK_IN_BRACKETS = r"<(?:\*{0,4}|\d{1,2})>|\^\{[*\d]{1,4}\)?\}|\(\*{1,4}\)"
_STARS_APART = r"(?<![\w*])\*{1,4}(?!\*)"
_STARS_AFTER_A_WORD = r"(?<=[е.д])\*{1,4}(?![\w*])"
# A footnote's mark: «<*>», «** Тарифы», «полугодие*» or «год²». Not the star of «кВт*ч».
_MARK = regex(f"{_MARK_IN_BRACKETS}|{_STARS_APART}|{_STARS_AFTER_A_WORD}|[¹²³]")
# The text before a mark ends in «II полугодие» or «1 п/г 2025 г.». Not in «полугодие, руб.».
_HALF_BEFORE_MARK = regex(r"(?:полуг\w*\.?|п/г)(?: 20\d\d(?: ?г\w*\.?)?)? ?$")
# The text before a mark ends in «на 2025 год» or «Цена (тариф)». Not in «2025 год, руб.».
_YEAR_BEFORE_MARK = regex(r"(?:20\d\d(?: ?г\w*\.?)?|\(тариф\w?\)) ?$")
_FIGURE = regex(r"\d,\d")
# «(с 01.07.2025)» or «(действует по 30 июня 2025 года)». Not «(с учетом НДС)».
_DAYS_IN_BRACKETS = regex(r"\((?:действу[ею]т )?(?:с|по|до) \d[^()]{5,50}\)")
_DEFINES = regex(r"примечани[ея]|понимается|считается|период")
_LONGEST_SENTENCE = 1200
_MOST_FOOTNOTES = 30


class StatedTerm(NamedTuple):
    """One sentence on the days of the tariffs, or of the whole act."""

    days: StatedDays
    claim: Claim
    clauses: tuple[str, ...] = ()
    """The act's own clauses that it speaks of. With no annexes either, it speaks of all."""
    annexes: tuple[str, ...] = ()


def terms_of_clauses(clauses: list[Clause]) -> list[StatedTerm]:
    terms = []
    for clause in clauses:
        text = clause.unquoted[:_LONGEST_SENTENCE]
        verbs = [] if _MARK.match(text) or _cites_a_regional_act(text) else list(_VERB.finditer(text))
        for verb, following in zip(verbs, [*verbs[1:], None], strict=False):
            start = max((stop.end() for stop in re.finditer(r"[а-я]{3}\. ", text[: verb.start()])), default=0)
            end = following.start() if following else len(text)
            if term := _term(clause, text[start:end], verb.start() - start, start):
                terms.append(term)
    own = [term for term in terms if term.clauses or term.annexes]
    return own + _consistent([term for term in terms if not (term.clauses or term.annexes)])


def _cites_a_regional_act(folded: str) -> bool:
    return any(find_references(folded)) and not FEDERAL_BODY.search(folded)


def _term(clause: Clause, sentence: str, verb_at: int, offset: int) -> StatedTerm | None:
    """The entry into force gives the act's first day, so of the act itself only the last day is taken here."""
    named = days_named(sentence[verb_at:])
    subject = sentence[: verb_at + named[0].start] if named else ""
    of_tariffs = _OF_TARIFFS.search(subject) is not None
    if (
        not (of_tariffs or _OF_THE_ACT.search(subject))
        or _ONLY_SOME.search(subject)
        or not _VERB_AND_DAYS.search(subject)
    ):
        return None
    days = stated_days(sentence)
    if sentence.startswith("утрачива", verb_at):
        days = StatedDays(last=named[0].first - timedelta(days=1)) if named[0].first else StatedDays()
    elif not of_tariffs:
        days = StatedDays(last=days.last)
    if days == StatedDays():
        return None
    own = tuple(number for listed in OWN_CLAUSES.finditer(subject) for number in list_items(listed[1]))
    scope = scope_of(subject, subject)
    claimed = claim(Use.TERM, clause.rows, [(offset, offset + verb_at + named[-1].end)])
    return StatedTerm(days, claimed, () if scope.names_annex else own, (*scope.annexes, *scope.own_annexes))


def stated_days(folded: str) -> StatedDays:
    """One range is a term. Ranges beside the names of half-years, or two that share a year, are the half-years."""
    ranges = [span for span, match in find_ranges(folded) if re.search(r"\d\d", match[0])]
    halves = [span.half for span, _ in find_halves(folded) if span.half]
    if halves:
        return StatedDays(halves=tuple(zip(halves, ranges, strict=True)) if len(halves) == len(ranges) else ())
    by_year: dict[int, list[Span]] = {}
    for span in dict.fromkeys(ranges):
        if span.start and span.end and (span.start.month, span.end.month) not in ((1, 12), (12, 12)):
            by_year.setdefault(span.end.year, []).append(span)
    pairs = [pair for pair in by_year.values() if len(pair) == 2 and _shares_a_year(*pair)]
    named = days_named(folded)
    first = min((one.first for one in named if one.first), default=None)
    is_open = any(one.first and not one.last and one.first >= max(it.last or date.min for it in named) for one in named)
    last = None if is_open else max((one.last for one in named if one.last), default=None)
    return StatedDays(first, last, tuple(half for pair in pairs for half in enumerate(pair, 1)))


def _shares_a_year(first: Span, second: Span) -> bool:
    end, start = (day and day._replace(year=2024).or_month_end for day in (first.end, second.start))
    return bool(first.start and first.start.month in (12, 1) and end and start and (start - end).days == 1)


def terms_of_footnotes(rows: Sequence[Row]) -> list[StatedTerm]:
    """A footnote counts for what bears its mark: a half-year's column, or the title. Unmarked, it is for the annex."""
    first_table_row = next((index for index, row in enumerate(rows) if len(row.cells) > 1), len(rows))
    short = (row for row in rows[first_table_row:] if len(row.cells) < 3 and len(row.text) < _LONGEST_SENTENCE)
    terms = []
    for row in [row for row in short if re.search(r"\b(?:с|по|до) ?\d", row.folded)][-_MOST_FOOTNOTES:]:
        text = row.folded
        mark = _MARK.match(text)
        ranges = [match for _, match in find_ranges(text)]
        subject = text[: ranges[0].start()] if ranges else ""
        is_sentence = _VERB_AND_DAYS.search(subject) and (_OF_TARIFFS.search(subject) or any(find_halves(subject)))
        is_short = len(_DEFINES.sub("", subject)) < 45
        is_definition = (mark or any(find_halves(subject))) and is_short and (mark or row.is_paragraph)
        is_plain = not (_ONLY_SOME.search(subject) or _cites_a_regional_act(subject) or "утрачива" in subject)
        if not (ranges and is_plain and (is_sentence or (is_definition and _is_below_figures(row, rows)))):
            continue
        if (days := _marked_days(text, mark[0], rows, row) if mark else stated_days(text)) != StatedDays():
            terms.append(StatedTerm(days, claim(Use.TERM, [row], [(0, max(match.end() for match in ranges))])))
    for row in rows if _is_one_quoted_row(rows) else ():
        if len(row.cells) > 2 and (days_in_label := _DAYS_IN_BRACKETS.search(row.folded)):
            days = stated_days(days_in_label[0])
            if bool(days.first) != bool(days.last):  # Both ends only say which period the row is for.
                terms.append(StatedTerm(days, claim(Use.TERM, [row], [days_in_label.span()])))
    return [term for term in terms if term.days.rows] + _consistent([term for term in terms if not term.days.rows])


def _consistent(terms: list[StatedTerm]) -> list[StatedTerm]:
    """Two sentences that share a year give its halves, marked or not. Others that differ are left for the ledger."""
    ranges = [[span for span, _ in find_ranges(fold(term.claim.text))] for term in terms]
    if len(terms) == 2 and all(len(own) == 1 for own in ranges) and _shares_a_year(ranges[0][0], ranges[1][0]):
        return [
            term._replace(days=StatedDays(halves=((half, own[0]),)))
            for half, (term, own) in enumerate(zip(terms, ranges, strict=True), 1)
        ]
    general = [term for term in terms if not term.days.halves]
    is_clear = all(len({term.days[end] for term in general} - {None}) < 2 for end in (0, 1))
    return terms if is_clear else [term for term in terms if term.days.halves]


def _is_below_figures(note: Row, rows: Sequence[Row]) -> bool:
    """A bare «с 1 июля по 31 декабря» above figures is a table's caption."""
    last = next((row for row in reversed(rows) if row is note or len(row.cells) > 2), note)
    return last is note or _MARK.match(note.folded) is not None


def _marked_days(text: str, mark: str, rows: Sequence[Row], note: Row) -> StatedDays:
    halves: set[int] = set()
    labelled: list[Row] = []
    for row in rows:
        for use in _MARK.finditer(row.folded) if row is not note else ():
            before = row.folded[: use.start()][-40:]
            if use[0].strip("<>^{}()") != mark.strip("<>^{}()") or not before:
                continue
            if _HALF_BEFORE_MARK.search(before):
                halves.add([span.half or 0 for span, _ in find_halves(before)][-1])
            elif not row.is_paragraph and _has_figures(row) and not _FIGURE.search(row.folded, 0, use.start()):
                labelled.append(row)
            elif not (_YEAR_BEFORE_MARK.search(before) or (row.is_paragraph and "тариф" in row.folded)):
                return StatedDays()
    days, ranges = stated_days(text), [span for span, _ in find_ranges(text)]
    if labelled and not _is_one_quoted_row(rows):
        return StatedDays() if halves or len(ranges) > 1 else _for_rows(days, labelled, rows)
    if days.halves or len(halves) != 1:
        return days
    return StatedDays(halves=((halves.pop(), ranges[0]),)) if len(ranges) == 1 and 0 not in halves else StatedDays()


def _has_figures(row: Row) -> bool:
    return _FIGURE.search(row.text) is not None


def _is_one_quoted_row(rows: Sequence[Row]) -> bool:
    """What is said of it is said of all that its clause brings."""
    return sum(len(row.cells) > 2 for row in rows) == 1


def _for_rows(days: StatedDays, labelled: list[Row], rows: Sequence[Row]) -> StatedDays:
    """Only where each row of figures has a number of its own, so that the number tells which are meant."""
    numbers = {id(row): row.cells[0].text.strip("«. ") for row in rows if len(row.cells) > 2 and _has_figures(row)}
    is_numbered = all(re.fullmatch(r"\d{1,3}(?:\.\d{1,2})*", number) for number in numbers.values())
    is_clear = is_numbered and len(set(numbers.values())) == len(numbers) and set(map(id, labelled)) <= set(numbers)
    term = Period(days.first or date.min, days.last or date.max)
    if not (is_clear and (days.first or days.last) and term.start <= term.end):
        return StatedDays()
    return StatedDays(rows=tuple((numbers[id(row)], term) for row in labelled))


def joined(all_days: Sequence[StatedDays]) -> StatedDays:
    """Several sentences together: from the first day that one gives to the last."""
    return StatedDays(
        min((days.first for days in all_days if days.first), default=None),
        max((days.last for days in all_days if days.last), default=None),
        tuple(half for days in all_days for half in days.halves),
        tuple(row for days in all_days for row in days.rows),
    )


def terms_for(terms: list[StatedTerm], clauses: Sequence[str | None], annex: str | None) -> Iterator[StatedDays]:
    """What is said of these clauses or of this annex, or else of all."""
    own = [term for term in terms if annex in term.annexes or not set(term.clauses).isdisjoint(clauses)]
    return (term.days for term in own or (term for term in terms if not (term.clauses or term.annexes)))
