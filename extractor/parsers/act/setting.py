"""What an act's title and clauses tell its annexes: the time, the subject and the companies."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date

from extractor.model.codes import Action, Kind
from extractor.model.period import Period
from extractor.model.record import Heading
from extractor.parsers.act.amendments import ClauseChange, base_date
from extractor.parsers.act.claims import Claim, Use, claim
from extractor.parsers.act.clauses import Clause
from extractor.parsers.act.terms import StatedTerm, joined, stated_days, terms_for
from extractor.parsers.annexes.calendar import Calendar, StatedDays, term_in
from extractor.patterns import regex
from extractor.russian.enumerations import list_items
from extractor.russian.letters import fold
from extractor.russian.periods import find_halves, find_ranges, find_years

# A clause that sets tariffs or changes an act: «1. Установить тарифы» or «2. Внести в приказ».
_OPERATIVE = regex(r".{0,200}?(?:установить|утвердить)|.{0,40}?внести")
_EARLIER_NUMBERS = r"(?:\d{1,3}(?:, ?| и | ?- ?)(?:№ ?)?){0,30}"
# «приложению № 1», «приложениям 1, 2 и 4 - 6», or «приложению» with no number.
_CITES_ANNEX = regex(rf"приложени\w{{1,3}} ?(?:(?:№|n) ?){{0,2}}({_EARLIER_NUMBERS}\d{{1,3}})?")
# A quoted title up to its year: ««О тарифах на 2025 год»». Not «тарифы на 2025 год», outside any title.
_TITLE_WITH_A_YEAR = regex(r'[«"]об? [^«"]{0,600} на 20\d\d год')


@dataclass
class Setting:
    """What the act tells its annexes."""

    title: str
    operative_text: str
    term: Period | None
    term_basis: str
    annex_clauses: dict[str | None, str] = field(default_factory=dict)
    """For each annex, the words with which a clause sets its tariffs."""
    days: dict[str | None, StatedDays] = field(default_factory=dict)
    """For each annex, the days that clauses and footnotes give to its tariffs."""

    @property
    def first_day(self) -> date | None:
        """The day on which the earliest of the act's tariffs begin."""
        term_start = self.term.start if self.term else None
        return min(filter(None, [days.first or term_start for days in self.days.values()]), default=None)

    def calendar(self, annex: str | None, title: str) -> Calendar:
        """The calendar of one annex, whose own title is given as printed."""
        stated = self.days.get(annex, StatedDays())
        clause_term = term_in(fold(self.annex_clauses.get(annex, "")))
        if stated.first and stated.last and stated.first <= stated.last:
            clause_term = Period(stated.first, stated.last) if annex in self.annex_clauses else clause_term
        basis = "the clause that names the annex" if clause_term else self.term_basis
        return Calendar(annex, term_in(fold(title)), clause_term or self.term, basis, clause_term, stated)


def setting_of(
    heading: Heading,
    clauses: list[Clause],
    changes: list[ClauseChange],
    terms: list[StatedTerm],
    footnotes: dict[str | None, list[StatedTerm]],
) -> Setting:
    """`footnotes` has each annex whose tables are read. In an amendment a term dates the change, not the table."""
    operative = [clause.folded for clause in clauses if _OPERATIVE.match(clause.folded)]
    # The title that an amending clause quotes may be the only word on what a restated row is about.
    citing = dict.fromkeys(change.clause.folded for change in changes if heading.kind is Kind.AMENDMENT)
    setting = Setting(heading.title or "", " ".join([*operative, *citing])[:5000], *_term(heading, operative, changes))
    amending = {id(one) for change in changes for one in (change.clause, *change.clause.parents)}
    numbers: dict[str | None, list[str | None]] = {}
    for annex, clause, words in _annex_clauses(clauses) if heading.kind is Kind.DECREE else ():
        setting.annex_clauses[annex] = f"{setting.annex_clauses.get(annex, '')} {words}"[:5000]
        numbers.setdefault(annex, []).extend(one.number for one in (clause, *clause.parents))
        if id(clause) not in amending:
            found = [setting.days.get(annex, StatedDays()), stated_days(fold(words))]
            setting.days[annex] = joined(found)
    unnumbered = setting.days.get(None, StatedDays())
    for annex, notes in footnotes.items():
        nearest_first = [
            joined([note.days for note in notes]),
            joined(list(terms_for(terms, numbers.get(annex, numbers.get(None, [])), annex))),
            setting.days.get(annex, unnumbered if len(numbers) == 1 else StatedDays()),
        ]
        first = next((one.first for one in nearest_first if one.first), None)
        last = next((one.last for one in nearest_first if one.last), None)
        halves = tuple(half for one in nearest_first for half in one.halves)
        rows = nearest_first[0].rows
        is_amendment = heading.kind is Kind.AMENDMENT
        setting.days[annex] = StatedDays(halves=halves) if is_amendment else StatedDays(first, last, halves, rows)
    return setting


def term_claims(clauses: list[Clause]) -> Iterator[Claim]:
    """The days and the annexes that the clauses which set the tariffs name."""
    for clause in clauses:
        if _is_operative(clause):
            times = [match for find in (find_ranges, find_halves, find_years) for _, match in find(clause.folded)]
            yield claim(Use.TERM, clause.rows, (one.span() for one in (*times, *_CITES_ANNEX.finditer(clause.folded))))


def _is_operative(clause: Clause) -> bool:
    return any(_OPERATIVE.match(one.folded) for one in (clause, *clause.parents))


def _term(heading: Heading, operative: list[str], changes: list[ClauseChange]) -> tuple[Period | None, str]:
    if term := term_in(fold(heading.title or "")):
        return term, "the act's title"
    if operative and (term := term_in(operative[0])):
        return term, "the act's clauses"
    amending = [change for change in changes if change.amendment.action is not Action.REPEAL]
    cited = (one.folded for change in amending[:1] for one in (change.clause, *change.clause.parents))
    if titled := next(filter(None, map(_TITLE_WITH_A_YEAR.search, cited)), None):
        return term_in(titled[0][-12:]), "the changed act's title"
    # Tariffs are set in the last months of the year before.
    adopted = base_date(changes) or heading.date
    years = {adopted.year + (adopted.month >= 10): "the act's date"} if adopted else {}
    years |= {heading.in_force_from.year: "the entry into force"} if heading.in_force_from else {}
    if not years:
        return None, ""
    year = Period(date(max(years), 1, 1), date(max(years), 12, 31))
    # Nothing says that the tariffs reach back before their act. An amendment's are those of the act that it changes.
    first_day = None if amending else heading.in_force_from or heading.date
    return year._replace(start=max(year.start, first_day or year.start)), years[max(years)]


def _annex_clauses(clauses: list[Clause]) -> Iterator[tuple[str | None, Clause, str]]:
    """«с 1 января … согласно приложению № 1, с 1 июля … согласно приложению № 2»: each has the words before it."""
    for clause in filter(_is_operative, clauses):
        citations = list(_CITES_ANNEX.finditer(clause.folded))
        for before, citation in zip([None, *citations], citations, strict=False):
            words = clause.text[before.end() if before else 0 : citation.end() if len(citations) > 1 else None]
            annexes: list[str | None] = [*list_items(citation[1])]
            for annex in annexes or [None]:
                yield annex, clause, words
