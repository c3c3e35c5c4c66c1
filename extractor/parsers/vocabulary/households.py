"""The words for the classes of households.

A label opens with its class, and then lists at length who else buys for that class. So the class is read from the
opening alone, up to the first colon or full stop.
"""

import re
from collections.abc import Iterator
from itertools import pairwise

from extractor.model.dimensions.household import DWELLINGS, EQUATED, RURAL, URBAN, Household, Households, sorted_classes
from extractor.parsers.vocabulary.words import Mention, Words
from extractor.patterns import regex

_HINT = regex(r"населени|приравн|городск|сельск|плит|отоп|сад|огород|осужд|религ|гараж|хозяйств|исполнит|гарантир")
_EQUATED_CLASSES = Words(
    "household",
    {
        r"\bисполнител\w+ коммунальных услуг": Household.UTILITY_PROVIDER,
        r"\bсадовод\w+|\bогородни\w+|\bснт\b": Household.GARDENING,
        r"\bосужденн\w+": Household.PRISON,
        r"\bрелигиозн\w+": Household.RELIGIOUS,
        r"\bгарантирующ\w+ поставщик\w+(?=.{0,160}дальнейшей продажи)": Household.RESELLER,
        r"\bгараж\w*|\bхозяйственн\w+ постройк\w+": Household.GARAGE,
    },
)
# These two close the labels of other classes too, so they name a class only where they open the label.
_ALSO_LISTED_BY_OTHERS = (Household.UTILITY_PROVIDER, Household.RESELLER)
_POPULATION = regex(r"\bнаселени\w+|\bграждан\w*,? проживающ\w+")
# «приравненные к населению», «приравненным к категории "население"».
_EQUATED = regex(r"\bприравн\w+ к (?:категории |тарифной группе )?\W?населени\w+")
# The text up to a colon, a semicolon or a sentence's end. The dot of a short form such as «г. Примерск» ends nothing.
_OPENING = regex(r"[^:;]*?(?=[:;]|(?<=[а-я)]{3})\. |$)")
_EXCEPTION = regex(r"за исключением|\bкроме\b|не относящ")
# «городских пунктах», «в городах, в домах». Not «городского округа» or «в городе Примерске», which name a place.
_IN_TOWNS = r"городск(?!\w+ округ)|в город(?:е|ах)\b(?=$|[,)]| в | с )"
# «сельской местности». Not «сельского хозяйства».
_IN_THE_COUNTRY = r"сельск(?!\w+ хоз)"
_AREA = regex(rf"\b(?:(?P<urban>{_IN_TOWNS})|{_IN_THE_COUNTRY})\w*")
# «электроплитами», «электрическими плитами», «эл. плиты».
_STOVE = r"(?P<stove>электроплит\w*|(?:электрическ\w+|эл\.) ?плит\w*)"
_GAS = r"(?P<gas>газов\w+ плит\w*)"
# «электроотопительными», «электрическим отоплением», «эл. отопление».
_HEATING = r"(?P<heating>электро ?-?отоп\w+|электрическ\w+ отоп\w+|эл\. ?отоп\w+)"
_EQUIPMENT = regex(f"{_STOVE}|{_GAS}|{_HEATING}")
# «в сельской местности и в домах с электроплитами»: the houses are anywhere, unless an area follows.
_ANOTHER_DWELLING = regex(
    r"\b(?:и|или|либо|а также)\)? (?:\w+,? ){0,2}в (?:домах|квартирах)(?!.*(?:городск|сельск))(?=.*(?:плит|отоп))"
)
# «не оборудованных», «не имеющих», «без плит». Not «без учета НДС».
_NEGATION = regex(r"\bне ?(?:оборудов|име)\w+|\bбез\b(?! (?:учета )?ндс)")
# «оборудованных», «с плитами». Not «не оборудованных».
_AFFIRMATION = regex(r"(?<!не )\bоборудов\w+|\bс\b")


def find_households(folded: str) -> list[Mention]:
    """The words that name the label's classes. Each mention has all of those classes as its value."""
    if not _HINT.search(folded):
        return []
    opening = next(_OPENING.finditer(folded))[0]
    governed = _EXCEPTION.split(opening, maxsplit=1)[0]
    population, equated = _POPULATION.search(governed), _EQUATED.search(governed)
    named = list(_EQUATED_CLASSES.find(_EXCEPTION.split(folded, maxsplit=1)[0]))
    starts = [one.start for one in named[:1] if one.start < len(governed)] + ([equated.start()] if equated else [])
    if starts and not (population and population.start() < min(starts)):
        listed = [one for one in named if one.value not in _ALSO_LISTED_BY_OTHERS or one.start == min(starts)]
        classes = sorted_classes({one.value for one in listed}) or EQUATED
        spans = [one[:2] for one in listed] or [equated.span()] if equated else [one[:2] for one in listed]
    else:
        classes, spans = _dwellings(governed, 0)
        excepted, excepted_spans = _dwellings(opening[len(governed) :], len(governed))
        spans += [population.span()] if population else []
        if spans and excepted_spans:
            classes, spans = tuple(one for one in classes if one not in excepted), spans + excepted_spans
    return [Mention(start, end, "household", classes) for start, end in spans if classes]


def _dwellings(text: str, offset: int) -> tuple[Households, list[tuple[int, int]]]:
    """«В сельских пунктах, а также в городских в домах с плитами» is two kinds of dwelling, each with its own area."""
    areas = list(_AREA.finditer(text))
    others = [one.start() for one in _ANOTHER_DWELLING.finditer(text) if areas and one.start() > areas[0].start()]
    cuts = sorted([0, *(area.start() for area in areas[1:]), *others, len(text)])
    classes: set[Household] = set()
    for start, end in pairwise(cuts):
        area = _AREA.search(text, start, end)
        within = DWELLINGS if area is None else URBAN if area["urban"] else RURAL
        classes.update(_equipped(within, text[start:end]))
    words = [*areas, *_EQUIPMENT.finditer(text)]
    words += _NEGATION.finditer(text) if len(words) > len(areas) else ()
    return sorted_classes(classes), [(offset + one.start(), offset + one.end()) for one in words]


def _equipped(classes: Households, text: str) -> Iterator[Household]:
    """Those that have, or lack, what the text says. «Плитами и (или) отоплением» asks for either."""
    wanted: list[tuple[str, bool]] = []
    is_either, is_negated, position = False, False, 0
    for match in _EQUIPMENT.finditer(text):
        before, position = text[position : match.start()], match.end()
        is_either |= bool(wanted) and re.search(r"\b(?:или|либо)\b", before) is not None
        signs = [
            (one.start(), words is _NEGATION) for words in (_NEGATION, _AFFIRMATION) for one in words.finditer(before)
        ]
        is_negated = max(signs)[1] if signs else is_negated
        wanted.append(("heating" if match["heating"] else "stove", is_negated == bool(match["gas"])))
    if wanted == [("stove", False)]:
        wanted.append(("heating", False))  # «С газовыми плитами» is the plain dwelling.
    # «Не оборудованных плитами или отоплением» lacks both.
    fits = any if is_either and any(has for _, has in wanted) else all
    return (one for one in classes if fits((thing in one) == has for thing, has in wanted))
