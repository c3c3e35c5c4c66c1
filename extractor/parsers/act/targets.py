"""Which act, annex, row and column a clause names."""

import re
from typing import NamedTuple

from extractor.parsers.act.references import Reference, cited_acts
from extractor.patterns import regex
from extractor.russian.enumerations import list_items

# One number of a list: «2» or «1.2.3.». Not the start of «2025» or «01.07.2025».
_ITEM = r"(?![.\d]*\d{4})\d{1,3}(?:\.\d{1,2}){0,4}\.?"
_MAYBE_QUOTED_ITEM = rf"[«\"]?{_ITEM}[»\"]?"
_NEXT_ITEM = rf"(?:, ?| и | ?- ?)(?:(?:№|n) ?)?{_MAYBE_QUOTED_ITEM}"
# «№ 2», «№№ 1, 2 и 4 - 6» or ««1.1» и «1.2»».
_LIST = rf"(?:(?:№|\bn) ?){{0,2}}(?P<list>{_MAYBE_QUOTED_ITEM}(?:{_NEXT_ITEM}){{0,40}})"
# «в приложении № 2». The group `own` marks an annex of the amending act itself, as in «согласно приложению № 1».
_ANNEXES = rf"(?P<own>(?:согласно|соответствии с|редакции) (?:соответственно )?)?\bприложени\w{{1,3}}\b ?(?:{_LIST})?"
# «строки 1.1 и 1.2» or «подпункте 3». The group `row` marks the words that only a table's rows go by.
_ROWS = rf"\b(?:(?P<row>строк|позици)|(?:под)?пункт|раздел)\w{{0,3}} {_LIST}"
# One column: «в графе 4» or «столбце «5»». Not «графах 4 и 5» or «графе «1 полугодие»».
_COLUMN = r"\b(?:граф|столб|колонк)\w{1,3} (?:№ ?)?[«\"]?(\d{1,2})\b(?! ?(?:,|и|-) ?\d| пол)"
_PARTS = {r"наименовани|заголов|названи": "title", r"преамбул": "preamble", r"примечани|сноск": "note"}
IN_PART = regex(r"\bв части\b|\bза исключением\b|\bкроме\b|\bчастично\b")
# The words before an act that is cited as a ground or as an earlier edition, and is not changed.
_LAW = regex(
    r"(?:закон\w*|правительства (?:российской федерации|рф)"
    r"|(?:в ред(?:акции|\.)|с (?:учетом )?изменени\w+,? внес)[^()]{0,200}"
    r"|протокол\w*[^,;]{0,120}|(?:письм|заявлени|заключени|договор|предписани|обращени)\w*[^,;]{0,120}) (?:от )?$"
)
_GROUND = regex(r"в соответствии с|на основании|во исполнение|руководствуясь|в связи с|с учетом|согласно (?!прилож)")
_TURNS_TO_THE_TARGET = regex(
    r"внести|призна[тв]|отменить|считать|приостановить|возобновить|изложи|дополни|замени|исключи|прекратить"
    r"|\bв (?:приказ|постановлени|решени|приложени|пункт|строк)"
    r"|(?:тариф|цен|ставк|надбавк)(?:ы|и|ам),? (?:установл|утвержд)"
    r"|(?<![а-я])(?:приказ|постановление|решение)\b"
)
# What «за исключением приложения № 2» names is the part that is left alone.
_EXCEPTED = regex(
    r"(?:за исключением|кроме)(?: (?:и )?(?:(?:под)?пункт|приложени|строк)\w* (?:[№n\d., -]|и (?=[№\d]))*)+"
)
# What OCR leaves of a list's next numbers: «4, би7», «2, З и 4», «4 6». Not the word «об», a year or a date.
_GARBLED_ITEM = regex(r"(?:,? |,| и )(?:№ ?)?(?!об\b|\d{4})(?=[ои]*[\dзбl|])[\dзбоиl|]{1,5}(?![\w)]|\.\d)")
# «(в редакции приказа от … № 55)», «с изменениями, внесенными приказами от …».
_AS_AMENDED = regex(r" *[,(] ?(?:в ред(?:акции|\.)|с (?:учетом )?изменени\w+,? (?:внес|от))[^();]*")
# «С момента введения тарифов, установленных пунктом 1,» and «пункт 1 настоящего приказа» name the act's own clause.
_OWN_CLAUSE = regex(
    r"\bсо? (?:дня|момента|даты) (?:введения|вступления)[^№]{0,80}?пункт\w* [\d.]+(?=,| настоящ)"
    r"|пункт\w* [\d.]+ (?=настоящ)"
)
# The next item of a list is an act: «, а также приказ» or « и решение». Not « и приказу».
_NAMES_A_WHOLE_ACT = regex(r"(?:[,;]| и) (?:а также )?(?:приказы?|постановление|решение)\b")


class Scope(NamedTuple):
    acts: tuple[Reference, ...] = ()
    annexes: tuple[str, ...] = ()
    own_annexes: tuple[str, ...] = ()
    """The amending act's annexes that hold the new wording."""
    names_annex: bool = False
    rows: tuple[str, ...] = ()
    rows_are_rows: bool = False
    """«строка», which only a table has, unlike «пункт»."""
    column: int | None = None
    part: str | None = None
    is_garbled: bool = False
    """A list of annexes or rows goes on with numbers that cannot be read."""
    earlier: tuple[tuple[str, Reference], ...] = ()
    """The number of a cited act, with each act that is said to have amended it before."""

    def inside(self, outer: "Scope") -> "Scope":
        same_annex = not self.annexes and not self.acts
        return self._replace(
            acts=self.acts or outer.acts,
            annexes=self.annexes or outer.annexes,
            names_annex=self.names_annex or outer.names_annex,
            rows=self.rows or (outer.rows if same_annex else ()),
            rows_are_rows=self.rows_are_rows or outer.rows_are_rows,
            column=self.column or (outer.column if same_annex else None),
            part=self.part or (outer.part if same_annex else None),
            is_garbled=self.is_garbled or outer.is_garbled,
            earlier=self.earlier or outer.earlier,
        )


def scope_of(text: str, folded: str) -> Scope:
    """Both texts have the quoted words blanked out."""
    for elsewhere in (_EXCEPTED, _OWN_CLAUSE):
        folded = elsewhere.sub(lambda words: " " * len(words[0]), folded)
    annexes = [
        match
        for match in re.finditer(_ANNEXES, folded)
        if not folded[match.end() :].startswith(("к настоящ", " к настоящ")) or match["own"]
    ]
    changed = [match for match in annexes if not match["own"]]
    # In «пункт 2 и приложение № 2» the clause is the act's, not a row of that annex.
    rows = [
        match
        for match in re.finditer(_ROWS, folded)
        if not re.match(r"(?: приказа| постановления)?(?: и|,) приложени", folded[match.end() :])
    ]
    rows = [match for match in rows if match["row"]] or rows
    column = re.search(_COLUMN, folded)
    cited = list(cited_acts(text))
    acts = tuple(act for act in cited if not _is_a_ground(folded[max(0, act.start - 1500) : act.start]))
    return Scope(
        acts=acts,
        earlier=tuple((act.number, one) for act in acts for one in _earlier_amendments(act, cited, folded)),
        is_garbled=any(match["list"] and _GARBLED_ITEM.match(folded, match.end()) for match in (*changed, *rows)),
        annexes=tuple(item for match in changed for item in list_items(match["list"])),
        own_annexes=tuple(item for match in annexes if match["own"] for item in list_items(match["list"])),
        names_annex=bool(changed),
        rows=tuple(
            list_items(max((match["list"] for match in rows), key=lambda items: items.count("."), default=None))
        ),
        rows_are_rows=any(match["row"] for match in rows) or "таблиц" in folded,
        column=int(column[1]) if column else None,
        part=next((part for words, part in _PARTS.items() if re.search(words, folded)), None),
    )


def scope_of_each_act(scope: Scope, text: str, folded: str) -> list[Scope]:
    """In «приложение № 2 к приказу А и приказ Б» each act has the parts that stand before it."""
    if len(scope.acts) < 2 or IN_PART.search(folded) or scope_of("", folded[scope.acts[-1].end :]) != Scope():
        return [scope]
    scopes, parts, start = [], Scope(), 0
    for act in scope.acts:
        own = scope_of(text[start : act.start], folded[start : act.start])
        if own.names_annex or own.rows or own.part or _NAMES_A_WHOLE_ACT.search(folded, start, act.start):
            parts = own
        scopes.append(parts._replace(acts=(act,), earlier=scope.earlier))
        start = act.end
    return scopes


def _earlier_amendments(act: Reference, cited: list[Reference], folded: str) -> list[Reference]:
    remark = _AS_AMENDED.match(folded, act.end)
    inside = (one for one in cited if remark and remark.start() < one.start < remark.end())
    return [one for one in inside if one.date and one.date > (act.date or one.date) and one.number != act.number]


def _is_a_ground(before: str) -> bool:
    """«Во исполнение приказа ФАС от … внести в приказ от …» changes only the second act."""
    ground = max((match.end() for match in _GROUND.finditer(before)), default=None)
    return bool(_LAW.search(before[-220:]) or (ground and not _TURNS_TO_THE_TARGET.search(before, ground)))
