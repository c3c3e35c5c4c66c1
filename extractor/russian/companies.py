"""Company names, in one spelling: the short legal form, then the name in «»."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from extractor.russian.letters import differs_by_a_slip, fold, letters_and_digits, one_line

_JOINT_STOCK = r"акционерн\w{2,3} обществ\w{1,2}"
_ENTERPRISE = r"унитарн\w{2,3} предприяти\w{1,2}"
_SPELT_OUT = {
    r"обществ\w{1,2} с ограниченной ответственностью|000(?= ?[«\"])": "ООО",
    rf"публичн\w{{2,3}} {_JOINT_STOCK}": "ПАО",
    rf"открыт\w{{2,3}} {_JOINT_STOCK}": "ОАО",
    rf"закрыт\w{{2,3}} {_JOINT_STOCK}": "ЗАО",
    rf"непубличн\w{{2,3}} {_JOINT_STOCK}": "НАО",
    _JOINT_STOCK: "АО",
    rf"федеральн\w{{2,3}} государственн\w{{2,3}} {_ENTERPRISE}": "ФГУП",
    rf"государственн\w{{2,3}} {_ENTERPRISE}": "ГУП",
    rf"муниципальн\w{{2,3}} {_ENTERPRISE}": "МУП",
    r"муниципальн\w{2,3} предприяти\w{1,2}": "МП",
    r"федеральн\w{2,3} казенн\w{2,3} предприяти\w{1,2}": "ФКП",
    r"индивидуальн\w{2,3} предпринимател\w{1,2}": "ИП",
}
_SHORT = r"ооо|[позн]?ао|[а-я]{0,2}[гм]уп|[мг]к?п|фкп|фг[бак]о?у|ип|снт|тсн|ано"
_FORM = re.compile(
    r"(?P<branch>филиал\w{0,2} (?:[«\"][^«»\"]{1,60}[»\"] )?)?"
    rf"\b(?:{'|'.join(f'({pattern})' for pattern in _SPELT_OUT)}|(?P<short>{_SHORT}))\b"
)
_SPELT_OUT_CODES = list(_SPELT_OUT.values())
# Words may stand between the form and the name: АО ЭК «Восток», МУП города Образцова «Электросеть».
_BEFORE_QUOTE = re.compile(r" {0,2}((?:[\w.-]{1,20} ){0,4}?)[«\"]")
_UNQUOTED = re.compile(r" ((?:[А-ЯЁA-Z][\w.-]{0,30} ?){1,4})")
_BRANCH = re.compile(
    r" ?(?:- ?(?:филиал\w{0,2} )?|,? ?\(?(?:в лице )?филиал\w{0,2} )[«\"][^«»\"]{1,60}[»\"]"
    r"(?!(?: )?[^\W\d]{2,4} [«\"])\)?"
)
_DIVISION = re.compile(r" ?\([^()]{0,100}(?:дирекци|отделени|подразделени)[^()]{0,100}\)")
_LONGEST_NAME = 150


class Mention(NamedTuple):
    name: str
    start: int
    end: int


def find_companies(text: str) -> Iterator[Mention]:
    folded = fold(text)
    position = 0
    while form := _FORM.search(folded, position):
        position = form.end()
        if named := _name_after(text, folded, form.end()):
            name, position = named
            code = form["short"].upper() if form["short"] else _SPELT_OUT_CODES[(form.lastindex or 0) - 2]
            branch = (
                "филиал" + text[form.start() : form.end("branch")].lstrip("филаФИЛАомуеОМУЕ") if form["branch"] else ""
            )
            if suffix := _BRANCH.match(folded, position) or _DIVISION.match(folded, position):
                name, position = name + text[position : suffix.end()], suffix.end()
            yield Mention(_with_guillemets(one_line(f"{branch}{code} {name}")), form.start(), position)


def _name_after(text: str, folded: str, start: int) -> tuple[str, int] | None:
    quote = _BEFORE_QUOTE.match(folded, start)
    if quote and not _FORM.search(quote[1]):
        if end := _closing_quote(folded, quote.end()):
            return text[start:end].strip(), end
    elif (plain := _UNQUOTED.match(text, start)) and not _FORM.match(folded, start + 1):
        return plain[1].strip(), plain.end()
    return None


def _closing_quote(folded: str, start: int) -> int | None:
    """One mark closes nested names too: «ЭСК «Красное Сормово»."""
    depth = 1
    for index in range(start, min(len(folded), start + _LONGEST_NAME)):
        mark = folded[index]
        if mark == "«" or (mark == '"' and folded[index - 1] in ' ("' and folded[index + 1 : index + 2].isalnum()):
            depth += 1
        elif mark in '»"':
            return index + 2 if depth > 1 and folded[index + 1 : index + 2] == mark else index + 1
    return None


def _with_guillemets(name: str) -> str:
    name = re.sub(r'(?:(?<=[ (-])|^)["“„](?=\w)', "«", name)
    return re.sub(r'["”“]', "»", name).replace("»»", "»").replace("« ", "«").replace(" »", "»")


def known_spelling(name: str, known: Sequence[str]) -> str:
    """The one known name that differs from this only by a scanner's slip; otherwise the name itself."""
    key = letters_and_digits(name)
    keys = {letters_and_digits(other): other for other in reversed(known)}
    if key in keys:
        return keys[key]
    close = [other for other_key, other in keys.items() if _is_slip(other_key, key, other, name)]
    return close[0] if len(close) == 1 else name


def _is_slip(known_key: str, key: str, known: str, name: str) -> bool:
    # Short names, numbers and legal forms tell real companies apart by one character.
    alike = known.split()[0] == name.split()[0] and re.findall(r"\d", known) == re.findall(r"\d", name)
    return alike and len(key) >= 11 and differs_by_a_slip(known_key, key)
