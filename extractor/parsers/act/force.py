"""When an act, or one clause of it, enters into force."""

import re
from collections.abc import Iterator
from datetime import date, timedelta
from typing import NamedTuple

from extractor.model.codes import Severity
from extractor.model.finding import Finding
from extractor.parsers.act.claims import Claim, Use, claim
from extractor.parsers.act.clauses import Clause
from extractor.patterns import regex
from extractor.russian.dates import DATE, DAY_AND_MONTH, printed_date
from extractor.russian.enumerations import list_items

_DAY = rf"(?P<date>{DATE}|{DAY_AND_MONTH}(?! ?\d))"
# «Распространяется на правоотношения, возникшие с 1 января».
_RETROACTIVE = regex(
    r"(?:распространя\w+|распространить|применя\w+).{0,120}?"
    rf"(?:отношени\w+,? (?:(?:котор\w+ )?возник\w+ )?(?:начиная |в период )?|применяется )с ?{_DAY}"
)
# «вступает в силу», «приказ действует» or «ввести настоящий приказ в действие». Not «тарифы действуют».
_ENTERS = (
    r"(?:вступа\w+ в (?:законную )?(?:силу|действие)|вводится в действие|(?:приказ|постановление|решение) действует"
    r"|ввести (?:настоящ\w+ \w+ в действие|в действие настоящ\w+ \w+))"
)
# Any words up to an exception or a full stop. The dot of an abbreviation such as «г.» ends no sentence.
_SAME_SENTENCE = r"(?:(?!за исключением|(?<=[а-я]{3})\. ).){0,160}?"
_SIGNING = r"(?P<signing>(?:дня|момента|даты|день) (?:его )?(?:подписания|принятия))"
# «вступает в силу с 1 июля» or «приказ действует со дня подписания». Not «вступает в силу позже. Цены с 1 июля».
_IN_FORCE = regex(rf"{_ENTERS}{_SAME_SENTENCE}(?:(?:\bс|не ранее(?: чем)?(?: с)?|(?<=силу)) ?{_DAY}|{_SIGNING})")
_COUNTS = {"одн": 1, "дв[ау]": 2, "тр[еи]": 3, "пят": 5, "сем": 7, "десят": 10, "четырнадцат": 14, "пятнадцат": 15}
_COUNTS |= {"двадцат": 20, "тридцат": 30}
# «По истечении десяти дней», «через 10 (десять) календарных дней», «на следующий день».
_DELAY = regex(
    rf"{_ENTERS}{_SAME_SENTENCE}(?:(?:(?P<expiry>по (?:истечени|прошестви|окончани)[ие]|после истечения)"
    r"|через|спустя|на|в(?= \S+дневн)) "
    r"(?:(?!следующ)(?P<count>\d{1,2}|[а-я]+)\S{0,12} )??"
    r"(?:\(\w+\) )?(?:календарн\w+ |рабоч\w+ )?(?P<unit>дн|день|сут(?:ок|ки)|срок|недел|месяц)"
    r"|(?P<next>следующий день|(?:дня|день), следующ)|(?P<month>числа (?:месяца, следующ|следующ)))"
)
_DELAY_FIRST = regex(r"[\d. ]*(?:по истечени[ие]|через) ")
# «С момента заключения договора», but not «со дня его официального опубликования» or «со дня, следующего за …».
_AWAITS_AN_EVENT = regex(
    rf"{_ENTERS} (?:одновременно|после|со? (?:дня|момента|даты))\b"
    r"(?![^.]{0,120}(?:публик|подписан|приняти|издани|регистрац|размещени|обнародов|утверждени))"
)
_FEWEST_DAYS_IN = {"недел": 7, "месяц": 28}
# «пункт 2» or «пунктов 1, 3 и 5 - 7».
OWN_CLAUSES = regex(r"пункт\w{0,3} (\d[\d., и-]{0,30})")


class EntryIntoForce(NamedTuple):
    day: date | None = None
    not_before: date | None = None
    """Where a delay after publication is set: the first day that it allows, if that is later than `day`."""
    clause: Clause | None = None


def entry_into_force(clauses: list[Clause], signed: date | None) -> EntryIntoForce:
    """A retroactive date outweighs the day of entry into force."""
    general = [(clause, text) for clause in clauses if (text := _general_part(clause.unquoted))]
    for clause, text in general:
        if match := _RETROACTIVE.search(text):
            return EntryIntoForce(_day_of(match, signed), None, clause)
    for clause, text in general:
        match, earliest = _IN_FORCE.search(text), _after_delay(text, signed)
        day = None if match is None or (match["signing"] and earliest) else _day_of(match, signed)
        if match or earliest:
            return EntryIntoForce(day, earliest if earliest and (day or date.min) < earliest else None, clause)
    return EntryIntoForce()


def _day_of(match: re.Match[str], signed: date | None) -> date | None:
    """A day without a year is the one nearest to the signing."""
    if not match["date"]:
        return signed
    if (printed := printed_date(match["date"])).year or signed is None:
        return printed.exact
    days = [day for step in (-1, 0, 1) if (day := printed._replace(year=signed.year + step).exact)]
    return min(days, key=lambda day: abs(day - signed), default=None)


def _after_delay(text: str, signed: date | None) -> date | None:
    """An act is published on the day of its signing at the earliest."""
    # The delay may open the sentence: «По истечении десяти дней … приказ вступает в силу».
    verb = re.search(_ENTERS, text) if _DELAY_FIRST.match(text) else None
    if signed is None or (match := _DELAY.search(f"{verb[0]} {text}" if verb else text)) is None:
        return None
    if match["month"]:
        return (signed.replace(day=1) + timedelta(days=32)).replace(day=1)
    word = match["count"] or "1"
    named = [count for stem, count in _COUNTS.items() if re.match(stem, word)]
    count = int(word) if word.isdecimal() else max(named, default=1)
    days = count * _FEWEST_DAYS_IN.get(match["unit"], 1) + bool(match["expiry"])
    return signed + timedelta(days=days)


def awaited_events(clauses: list[Clause]) -> Iterator[Finding]:
    """An act that enters into force with a contract or with another act has no day that its text can tell."""
    for clause in clauses:
        # A scan's misread «опубликования» is no other event.
        if not clause.rows[0].is_recognised and _AWAITS_AN_EVENT.search(_general_part(clause.unquoted)):
            message = f"The act enters into force on an event whose day is not known: «{clause.text[:200]}»."
            yield Finding(
                code="day-unsure", severity=Severity.ERROR, message=message, evidence=(clause.rows[0].evidence,)
            )


def force_claims(clauses: list[Clause]) -> Iterator[Claim]:
    for clause in clauses:
        found = (match for pattern in (_RETROACTIVE, _IN_FORCE, _DELAY) for match in pattern.finditer(clause.unquoted))
        if spans := [match.span() for match in found]:
            yield claim(Use.ENTRY_INTO_FORCE, clause.rows, spans)


def _general_part(folded: str) -> str:
    """Without what the sentence says of single clauses."""
    verb = re.search(r"вступа|вводится|ввести|действует|распростран|применя", folded)
    if verb is None or (OWN_CLAUSES.search(folded, 0, verb.start()) and "исключением" not in folded[: verb.start()]):
        return ""
    return folded[: verb.start()] + re.split(r"за исключением|\. (?:действие )?пункт", folded[verb.start() :])[0]


def clause_dates(clauses: list[Clause], signed: date | None) -> dict[str, date]:
    """The dates that the closing clauses give to single numbered clauses."""
    dates: dict[str, date] = {}
    for clause in clauses:
        text = clause.unquoted
        for listed in OWN_CLAUSES.finditer(text) if re.search("вступа|распростран", text) else ():
            rest = text[listed.end() :][:600]
            is_exception = "исключением" in text[: listed.start()] and not re.search("котор|вступающ", rest[:60])
            match = None if is_exception else _RETROACTIVE.search(rest) or _IN_FORCE.search(rest)
            if match and match["date"] and (day := _day_of(match, signed)):
                dates |= dict.fromkeys(list_items(listed[1]), day)
            elif signed and not is_exception and re.match(rf".{{0,60}}?{_ENTERS}", rest):
                dates |= dict.fromkeys(list_items(listed[1]), _after_delay(rest, signed) or signed)
    return dates
