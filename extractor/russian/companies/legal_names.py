"""A legal form and the name after it: ООО «Свет», МУП Городские сети г. Примерска."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from extractor.patterns import regex

USUAL_FORM = "ООО|[ОПЗ]?АО|[МГ]УП"
"""The commonest legal forms, as printed."""

_ENDING = r"\w{2,3}"
_JOINT_STOCK = rf"акционерн{_ENDING} обществ\w{{1,2}}"
_ENTERPRISE = r"предприяти\w{1,2}"
_INSTITUTION = r"учреждени\w{1,2}"
_FEDERAL_STATE = rf"федеральн{_ENDING} государственн{_ENDING}"
_SPELT_OUT = {
    r"обществ\w{1,2} с ограниченной ответственностью|000(?= ?[«\"])": "ООО",
    rf"публичн{_ENDING} {_JOINT_STOCK}": "ПАО",
    rf"открыт{_ENDING} {_JOINT_STOCK}": "ОАО",
    rf"закрыт{_ENDING} {_JOINT_STOCK}": "ЗАО",
    rf"непубличн{_ENDING} {_JOINT_STOCK}": "НАО",
    _JOINT_STOCK: "АО",
    rf"{_FEDERAL_STATE} унитарн{_ENDING} {_ENTERPRISE}": "ФГУП",
    rf"государственн{_ENDING} унитарн{_ENDING} {_ENTERPRISE}": "ГУП",
    rf"муниципальн{_ENDING} унитарн{_ENDING} {_ENTERPRISE}": "МУП",
    rf"муниципальн{_ENDING} казенн{_ENDING} {_ENTERPRISE}": "МКП",
    rf"муниципальн{_ENDING} {_ENTERPRISE}": "МП",
    rf"государственн{_ENDING} {_ENTERPRISE}": "ГП",
    rf"федеральн{_ENDING} казенн{_ENDING} {_ENTERPRISE}": "ФКП",
    rf"федеральн{_ENDING} казенн{_ENDING} {_INSTITUTION}": "ФКУ",
    rf"{_FEDERAL_STATE} бюджетн{_ENDING} {_INSTITUTION}": "ФГБУ",
    rf"индивидуальн{_ENDING} предпринимател\w{{1,2}}": "ИП",
}
_SPELT_OUT_CODES = list(_SPELT_OUT.values())
_COMPANY = r"ооо|[позн]?ао"
_PUBLIC_BODY = r"[а-я]{0,2}[гм]уп|[мг]к?п|м[бка]у|(?<!-)му|фк[пу]|фг[бак]?о?у"
# A short legal form: «ООО», «ПАО», «ФГУП», «МКП», «МУ» or «СНТ». Not the ending of «1-му».
_SHORT = f"{_COMPANY}|{_PUBLIC_BODY}|ип|снт|тсн|ано|спк"
_FORM = regex(rf"\b(?:{'|'.join(f'({pattern})' for pattern in _SPELT_OUT)}|(?P<short>{_SHORT}))\b")
# A rare form opens a cell or follows a dash: «ГБУЗ «Больница»». «№ 35-ФЗ «Об электроэнергетике»» is none.
_RARE_FORM = regex(
    r"(?:^|(?<=[-–—] ))(?!ФЗ|РФ|ОП\b|ТАРИФ|ГРУП|ЗОН|ДЛЯ|[ВСН]Н)[А-Я]{2,5}(?= [«\"][А-ЯЁA-Z])", needs=(" «", ' "')
)
# In «Ненецкого АО» the letters mean an autonomous district.
_DISTRICT = regex(r"(?:ненецк|чукотск|еврейск|мансийск)\w+ $")

# Words may stand between the form and the name: АО ЭК «Восток», МУП города Образцова «Электросеть».
_BEFORE_QUOTE = regex(r" {0,2}((?:(?!филиал|- )[\w.-]{1,20} ){0,5}?)[«\"]")
_QUOTE_MARK = regex(r'[«»"]')
_NEXT_OF_A_PAIR = regex(rf" - (?:филиал )?(?:{_SHORT}) [«\"]")
_LONGEST_QUOTED = 150

# «на» or «для». Not the start of «Надежда», or the abbreviation in «с. Примерное».
_PREPOSITION = r"(?:на|для|по|во?|со?|за|о[тб]?|при|к|у|без|из|до|или|между|кроме|согласно|через)(?![\w.-])"
_PARTICIPLE = r"\w+(?:ющ|ащ|ящ|аем|яем|уем)\w{2,3}\b"
# «оказывает» or «действуют». Not the names «Уют» and «Салют».
_PRESENT_TENSE = r"\w{2,}[аяуе](?:ет|ют)(?:ся)?\b"
# A word with which the sentence goes on: «поставляющего», «оказывает» or «который». Not «Городские».
_VERB = f"{_PARTICIPLE}|{_PRESENT_TENSE}|котор"
_WORD_OF_A_TABLE = (
    r"тариф|ставк|(?:одно|двух)ставочн|надбавк|населени|потребител|покупател|прочие|полугоди|руб\b|коп\b|плательщик"
    r"|получател|филиал|[всн]н\b|сбытовы|едины|индивидуальны|цен[аы]\b|услуг|долгосрочн|необходим|электрическую"
)
OF_A_SENTENCE = f"{_PREPOSITION}|{_VERB}|{_WORD_OF_A_TABLE}"
"""The starts of words that no name without quotes has."""
_TOWN_MARK = r"(?:г|гор|им|с|п|пос|пгт|р\.п|г\.о|ст|д)\.[ ]?"
# A name without quotes runs until the sentence or the label goes on. It takes «Городские сети г. Примерска» and
# «Иванов И.И.» whole, and stops before «на 2025 год» and «поставляющего».
_UNQUOTED_PART = regex(
    rf"""
      \ ? (?: {_TOWN_MARK} | \b[^\W\d]\. | [№n]\ ?\d+\b )    # «г.», an initial, «№ 5»
    | (?<=[иы][ех]) \ и (?=\ )                                # «Тепловые и электрические сети»
    | (?: \  | (?<=[. ]) ) (?! и\b | {OF_A_SENTENCE} )
      [^\W\d_][\w+]* (?: - (?!(?:{_SHORT})\b) \w+ )*
    """,
    re.VERBOSE,
)
_MOST_UNQUOTED_PARTS = 10


class LegalName(NamedTuple):
    form: str
    name: str
    start: int
    end: int


def is_listed_form(abbreviation: str) -> bool:
    return re.fullmatch(_SHORT, abbreviation.lower()) is not None


def legal_names_in(text: str, folded: str) -> Iterator[LegalName]:
    """From left to right. One may lie inside the name before it."""
    forms = {rare.span(): rare[0] for rare in _RARE_FORM.finditer(text)}
    for form in _FORM.finditer(folded):
        forms[form.span()] = form["short"].upper() if form["short"] else _SPELT_OUT_CODES[(form.lastindex or 0) - 1]
    for (start, position), code in sorted(forms.items()):
        if end := _end_of_quoted(folded, position) or _end_of_unquoted(text, folded, start, position):
            yield LegalName(code, text[position:end].strip(), start, end)


def _end_of_quoted(folded: str, position: int) -> int | None:
    opening = _BEFORE_QUOTE.match(folded, position)
    if not opening or _FORM.search(opening[1]):
        return None
    depth = 1
    for found in _QUOTE_MARK.finditer(folded, opening.end(), opening.end() + _LONGEST_QUOTED):
        mark, index = found[0], found.start()
        if mark == "«" or (mark == '"' and folded[index - 1] in ' ("' and folded[index + 1 : index + 2].isalnum()):
            depth += 1
            # The closing mark is lost: «Альфа - ООО «Бета».
            if following := _NEXT_OF_A_PAIR.search(folded, opening.end(), index + 1):
                return following.start()
        else:
            # One mark closes nested names too: «ЭСК «Красное Сормово».
            return index + 2 if depth > 1 and folded[index + 1 : index + 2] == mark else index + 1
    return None


def _end_of_unquoted(text: str, folded: str, form_start: int, position: int) -> int | None:
    # Some sites print a whole title in small letters: «по сетям муп горсеть».
    is_all_small = text[form_start:position].islower() and folded.endswith("по сетям ", 0, form_start)
    is_capital = re.match(rf" (?:{_TOWN_MARK}|города )?[А-ЯЁA-Z]", text[position : position + 12]) is not None
    if not (is_capital or is_all_small) or _DISTRICT.search(folded, max(form_start - 20, 0), form_start):
        return None
    end = position
    for _ in range(_MOST_UNQUOTED_PARTS):
        part = _UNQUOTED_PART.match(folded, end)
        if not part or _FORM.match(folded, part.end() - len(part[0].lstrip())):
            break
        end = part.end()
    return end if end > position else None
