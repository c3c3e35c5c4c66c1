"""What a clause does, and with which words or figures."""

import re
from decimal import Decimal
from typing import NamedTuple

from extractor.model.codes import Action
from extractor.patterns import regex
from extractor.russian.letters import fold
from extractor.russian.numbers import fewest_figures, means_no_rate, parse_figure
from extractor.russian.units import find_units

# What a clause calls the text that it changes: «слова», «цифрами», «значение» or «дату».
_NOUN = (
    r"(?:слов\w{0,3}|цифр\w{0,3}|числ\w{0,3}|значени\w{1,3}|величин\w{1,2}|знак\w{0,3}|символ\w{0,3}|текст\w{0,2}"
    r"|дат\w{1,2})"
)
_NOUNS = rf"{_NOUN}(?: и {_NOUN})?:?"
# «; в строке 2» or «, а цифры».
_NEXT_CHANGE = rf"[;.,] (?:а |и )?(?:в |{_NOUN}|после|заменить|исключить|дополнить)"
# « в графе 4» or « и дополнить». Not « и «4,18»», which is one more quotation of a list.
_CLAUSE_GOES_ON = r" (?:и (?![«\"])|в |соответственно|заменить|исключить|дополнить|согласно)"
# Quotes nest, so a closing mark ends the quotation only where the clause ends or its own words go on.
_ENDS = rf"(?=[;.]?$|{_NEXT_CHANGE}|{_CLAUSE_GOES_ON})"
# This pattern and the next are templates, in which `format` gives the group its name.
_QUOTE = r'[«"](?P<{}>.{{1,1500}}?)[»"]'
# A figure without quotes: «1 204,37» or «418».
_BARE_FIGURE = r"(?P<{}>\d[\d ]{{0,14}}(?:[,.]\d{{1,8}})?)"
_OLD, _NEW = _QUOTE.format("old"), _QUOTE.format("new")
_BY = rf"(?:соответственно )?(?:на )?(?:{_NOUNS} )?(?:соответственно )?"
# «В строке «ставка за содержание» пункта 2 приложения …» or «с 1 августа», between the verb and the old words.
_WHERE = r"[вс] (?:(?!замени|цифр|слов|числ).){0,900}?"
# Unquoted words between the quotation and the verb, such as « в графе 4».
_BETWEEN = r"(?P<between> [^«\"]{0,120}?)?"
_PATTERNS = (
    # «цифры «4,18» в графе 4 заменить цифрами «4,27»».
    (Action.REPLACE_WORDS, rf"{_NOUNS} {_OLD}{_BETWEEN},? заменить {_BY}{_NEW}{_ENDS}"),
    # «заменить в строке 2 цифры «4,18» цифрами «4,27»».
    (Action.REPLACE_WORDS, rf"замени(?:ть|в) (?P<between>{_WHERE})?{_NOUNS} {_OLD} {_BY}{_NEW}{_ENDS}"),
    # «цифры «4,18» - цифрами «4,27»», where the dash stands for the verb.
    (Action.REPLACE_WORDS, rf"{_NOUNS} {_OLD}{_BETWEEN} - {_BY}{_NEW}{_ENDS}"),
    # «вместо «4,18» следует читать «4,27»».
    (Action.REPLACE_WORDS, rf"вместо (?:{_NOUNS} )?{_OLD},? (?:следует )?читать:? {_BY}{_NEW}{_ENDS}"),
    # «число 4,18 заменить числом 4,27».
    (Action.REPLACE_WORDS, rf"{_NOUNS} {_BARE_FIGURE.format('old')} заменить {_BY}{_BARE_FIGURE.format('new')}"),
    # «после слова «тарифы» дополнить словами «без НДС»».
    (
        Action.INSERT_WORDS,
        rf"(?:(?:после|перед) {_NOUNS} {_QUOTE.format('anchor')}{_BETWEEN} )?"
        rf"дополни(?:ть|в) {_NOUNS} (?:следующего содержания: )?{_NEW}{_ENDS}",
    ),
    # «слова «без НДС» исключить».
    (Action.DELETE, rf"{_NOUNS} {_OLD}{_BETWEEN},? исключи(?:ть|в)"),
    # «исключить из пункта 2 слова «без НДС»».
    (Action.DELETE, rf"исключи(?:ть|в) (?P<between>(?:в|из) [^«\"]{{0,200}}?)?{_NOUNS} {_OLD}{_ENDS}"),
)
# A cited act's title may hold unbalanced quotes, so it ends where the clause's own words go on.
_CITED_TITLE = (
    r'[«"]об? .{0,3000}?[»"](?=[;.:]?$'
    r"| ?\(|,? (?:следующ|изменени|изложи|дополни|замени|исключи|признать|считать|цифры|слова|с \d|в части)"
    r"|[;,] (?:от \d|№|n \d|приказ|постановлен|решени|распоряжен)| и (?:приказ|постановлен|от \d|№|n \d))"
)
_LISTED = regex(r'[»"](?:, | и )[«"]')


class QuotedChange(NamedTuple):
    action: Action
    start: int
    end: int
    old: str | None
    new: str | None


def blank_out(text: str, start: int, end: int) -> str:
    return text[:start] + " " * (end - start) + text[end:]


def without_cited_titles(text: str) -> str:
    folded = fold(text)
    for title in re.finditer(_CITED_TITLE, folded):
        if not re.search(rf"{_NOUNS} $", folded[max(0, title.start() - 30) : title.start()]):
            text = blank_out(text, *title.span())
    return text


def operations_in(text: str) -> tuple[list[QuotedChange], str]:
    """The clause's operations on quoted words, and its text with all quotations blanked out."""
    folded, text = fold(text), without_cited_titles(text)
    printed, found = text, []
    for action, pattern in _PATTERNS if re.search("замени|дополни|исключи|читать", folded) else ():
        for match in re.finditer(pattern, fold(text)):
            spans = {name: match.span(name) for name, group in match.groupdict().items() if group and name != "between"}
            old, new = (printed[slice(*spans[name])].strip() if name in spans else None for name in ("old", "new"))
            is_figures = action is Action.REPLACE_WORDS and figures_in(old) and figures_in(new)
            found.append(QuotedChange(Action.REPLACE_FIGURES if is_figures else action, *match.span(), old, new))
            for start, end in spans.values():
                text = blank_out(text, max(0, start - 1), end + 1)[: len(printed)]
    return sorted(found, key=lambda operation: operation.start), text


def figures_in(quoted: str | None) -> tuple[Decimal | None, ...]:
    """The figures of a quotation that holds nothing else; None stands for «x»."""
    quoted = quoted or ""
    if unit := next((match for _, match in find_units(fold(quoted)) if match.end() == len(quoted)), None):
        quoted = quoted[: unit.start()]
    pieces = [
        piece
        for part in _LISTED.split(quoted)
        for piece in fewest_figures(part.replace(", ", "  ").replace("; ", "  "))
    ]
    if not all(means_no_rate(piece) or parse_figure(piece) is not None for piece in pieces):
        return ()
    return tuple(parse_figure(piece) for piece in pieces)
