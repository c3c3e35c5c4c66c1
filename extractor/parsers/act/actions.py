"""Which action a clause's verb names, and what the action needs."""

import re
from collections.abc import Iterator
from typing import Any

from extractor.model.codes import Action
from extractor.parsers.act.clauses import Clause
from extractor.parsers.act.days import without_quotations
from extractor.parsers.act.operations import QuotedChange, figures_in
from extractor.parsers.act.quoted import NewWording, old_figures
from extractor.parsers.act.structure import AMENDS
from extractor.parsers.act.targets import Scope, scope_of
from extractor.patterns import regex
from extractor.russian.companies import find_companies
from extractor.russian.letters import fold

STOPS_APPLYING = regex(r"\bне (?:применя(?:[ею]тся|ть)|подлеж\w+ применению|действу[ею]т)\b")
# «Приказ … действует по 31 июля», «ограничить срок действия … до 31.07.2024»: a repeal from the next day.
HOLDS_UNTIL = regex(r"(?<!не )\bдейству[ею]т (?:по|до) \d|\b(?:сократить|ограничить) срок действия")
# «признать утратившим силу», «теряет свою силу» or «отменить». Not an editor's «утратил силу».
_LOSES_FORCE = r"утративш\w+ силу|\bотменить\b|(?:утрачива|теря)\w+ (?:свою )?силу|\bотменя[ею]тся|считать отмененн"
# «прекратить с 1 июля действие приказа» or «действие приказа прекращается». Not «прекратить поставку».
_CEASES = r"прекра(?:тить|ща[ею]т(?:ся)?)\b.{0,40}?(?:действие|применение)|действие.{0,600}? прекра(?:тить|щается)"
_REPEALS = regex(rf"{_LOSES_FORCE}|{_CEASES}|\bнедействующим|{STOPS_APPLYING.pattern}|{HOLDS_UNTIL.pattern}")
_SUSPENDS = regex(r"\bприостан(?:овить|авливается)")
_RESUMES = regex(r"\b(?:возобнов(?:ить|ляется)|восстановить)\b")
ENDS_FORCE = regex("|".join(pattern.pattern for pattern in (_REPEALS, _SUSPENDS, _RESUMES)))
# «Не применяются к ООО …» and «приостановить в отношении …» leave the act in force for the others.
_FOR_SOME = regex(
    r"\b(?:в отношении|для|при|если|на территории|к (?:потребител|ооо|[опз]?ао|организац|отношени|расчет)\w*)\b"
)
# Words that name only some of the tariffs: «одноставочного», «ставки за содержание», «СН» or «II полугодия».
_SOME_TARIFFS = regex(r"ставочн|ставк\w+ (?:за|на) |уровн\w+ напряжени|\b(?:вн|сн|нн)\b|полугоди")
_RESTATES = regex(r"\bизложи(?:ть|в)\b|\bчитать в\b|\bзамени(?:ть|в) (?:приложени|строк|позици)|в новой редакции")
_ADDS = regex(r"\bдополни(?:ть|в)\b")
# A figure with a fraction, alone in its quotes: ««1 204,37»». Not ««2025»» or ««4,18 руб.»».
_QUOTED_FIGURE = regex(r'[«"] ?\d[\d ]*[,.]\d+ ?[»"]')
# «в строке «1.2»», where the number would otherwise pass for a quoted figure.
_QUOTED_ROW_NUMBER = regex(r'(?:строк|пункт|позици)\w* [«"][\d.]+[»"]')
_NAMES_A_CELL = regex(r"\b(?:граф|столб|колонк|ячейк)")

Details = dict[str, Any]
"""The fields of an `Amendment` that say what is done."""


def details_of(
    changes: list[QuotedChange], text: str, scope: Scope, inherited: str, wording: NewWording, clause: Clause
) -> Iterator[tuple[Scope, Details]]:
    """`text` is the clause with its quotations blanked out, and `inherited` the folded clauses that it is nested in."""
    start, current, folded = 0, scope, fold(text)
    for index, change in enumerate(changes):
        # «в строке 1 цифры … заменить …, в строке 2 цифры …»: each change has the words before it.
        own = text[start : change.end if index + 1 < len(changes) else None]
        current = scope_of(own, fold(own)).inside(current) if len(changes) > 1 else scope
        start = change.end
        yield current, _quoted_details(change.action, change.old, change.new)
    if changes:
        rest = folded
        for change in changes:
            rest = rest[: change.start] + " " * (change.end - change.start) + rest[change.end :]
        has_other_verb = ENDS_FORCE.search(without_quotations(rest)) or _RESTATES.search(without_quotations(rest))
        if has_other_verb or _QUOTED_FIGURE.search(_QUOTED_ROW_NUMBER.sub("", folded)):
            yield scope, {"action": Action.UNKNOWN}  # A verb or a quoted figure that no change accounts for.
    elif action := _action(folded, scope, inherited):
        if action in (Action.INSERT_ROW, Action.INSERT_ANNEX):
            added = text[len(_ADDS.split(folded)[0]) :]
            scope = scope_of(added, fold(added))._replace(acts=()).inside(scope)
        yield scope, _with_new_wording(action, folded, wording, clause)


def _with_new_wording(action: Action, folded: str, wording: NewWording, clause: Clause) -> Details:
    figures = figures_in(wording.text) if wording.text else ()
    if action is Action.REPLACE_ROW and figures and _NAMES_A_CELL.search(folded):
        return {"action": Action.REPLACE_FIGURES, "new_text": wording.text, "new_figures": figures}
    if action is Action.REPLACE_ROW and _NAMES_A_CELL.search(folded) and not wording.is_table:
        return {"action": Action.UNKNOWN}
    if action is Action.REPLACE_ROW:
        return {"action": action, "old_figures": old_figures(clause)}
    if action in (Action.REPLACE_WORDS, Action.INSERT_WORDS) and wording.text:
        return {"action": action, "new_text": wording.text}
    return {"action": action}


def _quoted_details(action: Action, old_text: str | None, new_text: str | None) -> Details:
    old, new = ([company.name for company in find_companies(_closed(text or ""))] for text in (old_text, new_text))
    details: Details = {"action": action, "old_text": old_text, "new_text": new_text}
    if action in (Action.REPLACE_FIGURES, Action.DELETE):
        details |= {"old_figures": figures_in(old_text), "new_figures": figures_in(new_text)}
    return details | {
        "suppliers_added": tuple(name for name in new if name not in old),
        "suppliers_removed": tuple(name for name in old if name not in new),
    }


def _closed(quoted: str) -> str:
    """One mark may close both the quotation and the name that ends it."""
    return quoted + "»" if quoted.count("«") > quoted.count("»") or quoted.count('"') % 2 else quoted


def _action(folded: str, scope: Scope, inherited: str) -> Action | None:
    if action := _end_of_force(
        folded if ENDS_FORCE.search(folded) or AMENDS.search(folded) else f"{inherited} {folded}"
    ):
        return action
    in_table = bool(scope.rows) and (scope.names_annex or scope.rows_are_rows)
    is_whole = not scope.rows and not scope.part
    if _RESTATES.search(folded):
        if in_table and not scope.part:
            return Action.REPLACE_ROW
        if is_whole and re.search(r"таблиц\w (?:№ ?)?\d", folded):
            return Action.REPLACE_ROW  # One table of several: the annex's other rates stay.
        if is_whole:
            names_less = re.search(r"\b(?:строк|позици|граф|столб|раздел|абзац)", folded)
            return Action.REPLACE_ANNEX if scope.names_annex and not names_less else Action.UNKNOWN
        return Action.REPLACE_WORDS
    if adds := _ADDS.search(folded):
        if re.search(r"(?<!соответствии с) приложени(?:ем|ями)", folded[adds.end() :]):
            return Action.INSERT_ANNEX
        return Action.INSERT_ROW if (in_table or "строк" in folded) and not scope.part else Action.INSERT_WORDS
    if re.search(r"\bисключи(?:ть|в)\b", folded):
        return Action.DELETE if re.search(r"слов|цифр|числ", folded) is None else Action.UNKNOWN
    is_lead = "внести" in folded and re.search(r"прилагаем|согласно приложению|следующие изменения", folded)
    return None if is_lead or not (AMENDS.search(folded) or "внести" in inherited) else Action.UNKNOWN


def _end_of_force(folded: str) -> Action | None:
    words = without_quotations(folded)
    verbs = {Action.SUSPEND: _SUSPENDS, Action.RESUME: _RESUMES, Action.REPEAL: _REPEALS}
    found = [action for action, verb in verbs.items() if verb.search(words)]
    if not found:
        return None
    is_limited = _SOME_TARIFFS.search(words) or (_FOR_SOME.search(words) and not re.search("утрати|отмени", words))
    return Action.UNKNOWN if len(found) > 1 or is_limited else found[0]
