"""The form's symbols and formulas, from LaTeX, from typeset scripts, or as a scanner left them."""

import re
from functools import lru_cache
from typing import NamedTuple

from extractor.model.codes import Component, TermName, Variable
from extractor.parsers.vocabulary import Words
from extractor.patterns import regex
from extractor.russian.letters import fold, one_line

_COMMANDS = {
    "pi": "ц",
    "gamma": "т",
    "sigma": "s",
    "times": "×",
    "cdot": "·",
    "langle": "<",
    "rangle": ">",
    "quad": " ",
}
_COMMAND = regex(r"\\([a-zA-Z]+|.)")
_BRACES = regex(r"[_^] ?\{|[{}]|[_^][^\s{}_^]|[^{}_^]+|.")
_IN_SCRIPT = str.maketrans({" ": "~", "+": "⁺", "=": "~"})
_SYMBOL = regex(r"[^\s‹]{0,40}‹\S*")
# The space where words follow the last symbol: «ц‹пу› для потребителей». Not «ц‹пу› тпот енэс», which is a symbol.
_END_OF_EQUATION = regex(r"(?<=[›>|\d]) (?=[а-я]{2,}[ ,](?!енэс)(?![×·]))(?!нтпэ)|=")
# «ц‹сет› + ц‹пу›» or «т‹пот› · нтпэ». Not the plus of «сврцэ+», which is part of the name.
_OPERATOR = regex(r"(?<![цр][эз])\+|×|(?<=›) ?· ?(?=нтпэ)|(?<=›) [х*] | - ")
_GAP = r"[,.~_ ]{0,3}"
_LONGEST_SYMBOL = 45
_MARKET = r"с[вбе]?рц"

_NAMES = Words(
    "symbol",
    {
        r"с?бы[тг]\w?[,.~_ ]{0,3}э?со|эсо\b|‹сбыт": Component.SN_ESO,
        r"рэк|сред\w{0,3}з?веш": Component.S_REK,
        rf"сод{_GAP}енэс": Component.T_SOD_ENES,
        rf"пот{_GAP}енэс": Variable.T_POT_ENES,
        r"нтпэ": Variable.NTPE,
        rf"сет{_GAP}п(?![увр])": Component.SET_P,
        rf"сет{_GAP}с": Component.SET_S,
        r"сет(?![еияь])": Component.SET,
        r"план": Variable.SVRCE_PLAN,
        r"н[еэ]баланс": Variable.NEBALANS,
        rf"{_MARKET}[эз3]{_GAP}[бэе]р": Variable.SVRCE_BR,
        rf"{_MARKET}[эз3]\W{{0,2}}[⁺+]": Variable.SVRCE_PLUS,
        rf"{_MARKET}[эз3]\W{{0,2}}-": Variable.SVRCE_MINUS,
        rf"{_MARKET}[эз3]м": Variable.SVRCEM,
        rf"{_MARKET}м": Variable.SVRCM,
        r"ро[зв]н": Variable.ROZN_GEN,
        r"(?:\b|ц)п[ув](?![а-лн-я])": Variable.PU,
        rf"(?:\b|ц)с[нч]{_GAP}[эз3]2": Component.SN_E2,
        rf"(?:\b|ц)с[нч]{_GAP}[эз3][3з]": Component.SN_E3,
        rf"(?:\b|ц)с[нч]{_GAP}[эз3]4": Component.SN_E4,
        rf"(?:\b|ц)с[нч]{_GAP}м(?!ен)": Component.SN_M,
        rf"(?:\b|ц)с[нч]{_GAP}[эз3]": Component.SN_E,
    },
)


class Equation(NamedTuple):
    printed: str
    names: tuple[TermName | None, ...]


class RowWording(NamedTuple):
    """A row's label, taken apart. All but the equations are folded."""

    text: str
    """Words and symbols in their order, without the equations."""
    prose: str
    """The same, with the symbols blanked out."""
    symbols: str
    equations: tuple[Equation, ...]


@lru_cache(maxsize=1024)
def wording_of(label: str) -> RowWording:
    texts, equations = [], []
    for piece, is_math in _pieces(label):
        linear = _linear(piece, is_math)
        if "=" in linear and re.search(r"рц|енэс|сет", linear):
            before, names, after = _equation(linear)
            equations.append(Equation(one_line(piece)[:400], names))
            linear = f"{before} {after}"
        texts.append(linear)
    text = one_line(" ".join(texts))
    symbols = _SYMBOL.findall(text) if "‹" in text else []
    prose = _SYMBOL.sub(lambda match: " " * len(match[0]), text) if symbols else text
    return RowWording(text.replace("~", " "), prose, " ".join(symbols), tuple(equations))


@lru_cache(maxsize=1024)
def symbol_name(symbol: str) -> TermName | None:
    """The retailer's own cost is written with the markup's letters too, so it wins."""
    names = [mention.value for mention in _NAMES.find(symbol)]
    return Component.SN_ESO if Component.SN_ESO in names else next(iter(names), None)


def _pieces(label: str) -> list[tuple[str, bool]]:
    """Lines and stretches of mathematics, with an equation that was broken over several joined again."""
    pieces: list[tuple[str, bool]] = []
    for index, stretch in enumerate(re.split(r"\$+", label)):
        for piece in filter(None, map(str.strip, [stretch] if index % 2 else stretch.split("\n"))):
            if pieces and (piece[0] in "=+" or pieces[-1][0][-1] in "=+"):
                pieces[-1] = f"{pieces[-1][0]} {piece}", pieces[-1][1]
            else:
                pieces.append((piece, bool(index % 2)))
    return pieces


def _linear(text: str, is_math: bool) -> str:
    """Each symbol as one word with its scripts in ‹›: `\\Pi_{j,m}^{\\text{СЕТ}}` is «ц‹j,м›‹сет›»."""
    text = _COMMAND.sub(
        lambda match: _COMMANDS.get(match[1].lower(), "" if match[1].isascii() and match[1].isalpha() else match[1]),
        text,
    )
    text = fold(text)
    if "{" not in text and not is_math:
        return text
    out: list[str] = []
    scripts: list[bool] = []
    depth = 0
    for token in _BRACES.findall(text):
        if token[-1] == "{":
            scripts.append(token != "{" and not depth)
            depth += scripts[-1]
            out.append("‹" if scripts[-1] else "")
        elif token == "}":
            closes = bool(scripts) and scripts.pop()
            depth -= closes
            out.append("›" if closes else "")
        elif token[0] in "_^" and len(token) == 2 and is_math and not depth:
            out.append(f"‹{token[1]}›")
        else:
            out.append(token.translate(_IN_SCRIPT) if depth else token)
    return re.sub("~+", "~", "".join(out)).replace(" ‹", "‹")


def _equation(linear: str) -> tuple[str, tuple[TermName | None, ...], str]:
    """The words before an equation, the names on its right side, and the words after it."""
    left, _, right = linear.partition("=")
    before = left.rstrip().rpartition(" ")[0]
    if "‹" not in right:
        # Without scripts nothing shows where the last symbol ends, so it is given the room of the longest.
        end = right.rfind("+") + 1 + _LONGEST_SYMBOL
        return before, _names(right[:end]), right[end:]
    right, *rest = _END_OF_EQUATION.split(right, maxsplit=1)
    return before, _names(right), "".join(rest)


def _names(right_side: str) -> tuple[TermName | None, ...]:
    terms = _OPERATOR.split(right_side)
    return tuple(symbol_name(term) for term in terms if re.search("[а-я]", term))
