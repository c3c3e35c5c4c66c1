"""The words of a price list, and the facets that a label has by them. Lists are typed by hand, so words may slip."""

from functools import lru_cache

from extractor.model.codes import Charge, Contract, Voltage
from extractor.model.price_draft import Ingredient
from extractor.parsers.vocabulary import POWER, VOLTAGE_WORDS, Words
from extractor.parsers.vocabulary.facets import Facets
from extractor.parsers.vocabulary.zones import ZONE_COUNTS, ZONE_WORDS
from extractor.patterns import regex
from extractor.russian.letters import fold
from extractor.russian.slips import respelt

# The kinds of facet that only a price list has.
CATEGORY, CONTRACT, TOPIC = "category", "contract", "topic"

# «Предельные уровни нерегулируемых цен», also with «Прогнозные» before it.
LIST_TITLE = regex(r"\W*(?:\w+ые )?(?:предельн\w+ уров\w+ нерегул|нерегулируем\w+ цен)")

_STEMS = """
    абсолютн балансировани величин изменени категори коэффициент мощност населени оплат оптов планов плат потреблени
    предельн превышени содержани составляющ справочн средневзвешенн ставк уровень фактическ ценов электрическ
    энерги
""".split()  # noqa: SIM905

_AVERAGE = r"^средневзвешенн\w+"
_OF_CATEGORIES_2_TO_6 = r".{0,160}(?:втор\w+|2) ?- ?(?:шест|6)"
# Where a label fits several, the one that stands first here decides.
_TOPICS: dict[str, Charge | Ingredient] = {
    r"^величин\w изменени": Ingredient.ADJUSTMENT,
    r"^коэффициент оплат": Ingredient.COEFFICIENT,
    rf"{_AVERAGE}.{{0,30}} на мощност": Ingredient.CAPACITY,
    rf"{_AVERAGE}.{{0,60}}энерги\w \(?мощност": Ingredient.VALUE,
    rf"{_AVERAGE}.{{0,60}}энерги\w,? на оптов": Ingredient.ENERGY,
    r"^объем фактическ\w+ пиков": Ingredient.WHOLESALE_MW,
    r"^величин\w мощност.{0,160}рознич": Ingredient.RETAIL_MW,
    rf"^сумма величин мощност{_OF_CATEGORIES_2_TO_6}": Ingredient.OTHER_CATEGORIES_MW,
    r"^объем потреблени\w мощност\w населени": Ingredient.POPULATION_MW,
    r"^фактическ\w+ объем потреблени.{0,80}оптов": Ingredient.WHOLESALE_MWH,
    r"^объем покупки.{0,160}рознич": Ingredient.RETAIL_MWH,
    rf"^сумма объемов{_OF_CATEGORIES_2_TO_6}": Ingredient.OTHER_CATEGORIES_MWH,
    r"^объем потреблени\w электр.{0,20} населени": Ingredient.POPULATION_MWH,
    r"^(?:составляющ|(?:\w+ )?объем\b|сумма|величин\w мощност)": Ingredient.UNUSED,
    r"^(?:в том числе|причин|справочн|по \w+ ценов)": Ingredient.UNUSED,
    r"превышени\w* фактическ": Charge.DEVIATION_UP,
    r"превышени\w* планов": Charge.DEVIATION_DOWN,
    r"абсолютн|балансировани": Charge.IMBALANCE,
    r"сумм[ые] планов|на сутки вперед": Charge.PLAN_IMBALANCE,
    r"(?:за|на) содержани": Charge.NETWORK_CAPACITY,
    r"^ставк\w (?:за|на) мощност": Charge.CAPACITY,
    r"^ставк\w (?:(?:за|на) электрическ|для фактическ)|^предельн\w+ уровень": Charge.ENERGY,
    r"^(?:плата за|сбытов\w+ надбавк|(?:иные )?услуги\b)": Ingredient.UNUSED,
}
_TOPIC_WORDS = [Words(TOPIC, {pattern: topic}) for pattern, topic in _TOPICS.items()]

_ORDINALS = list(enumerate(("перв", "втор", "трет", "четверт", "пят", "шест"), 1))
# «Третья ценовая категория» or «3-я ценовая категория», but not «по третьей ценовой категории».
_CATEGORY_HEADINGS = Words(
    CATEGORY,
    {
        rf"\b(?:{stem}[аь]я|{number}(?:-?а?я)?) ценов\w?я категори|^ценовая категори\w (?:№ ?)?{number}\b"
        rf"|^(?:{number} ?цк|цк ?{number})$": number
        for number, stem in _ORDINALS
    },
    needs=("категори", "цк"),
)
# «3 ЦК», «третья кат.» or «ЦК_3», but not «3-6 ЦК».
_CATEGORIES_OF_SHEETS = Words(
    CATEGORY,
    {
        rf"(?:\b{stem}\w\w|(?<![\d,-]){number})[ _-]?(?:ц\.? ?к|цен\w*\.? кат|кат)|^цк[ _-]?{number}(?![\d,-])": number
        for number, stem in _ORDINALS
    },
)
_CONTRACTS = Words(
    CONTRACT,
    {
        r"купл\w ?-? ?прод|\bдкп\b|без (?:учета )?(?:\w+ ){0,2}услуг\w* по передаче": Contract.PURCHASE_SALE,
        r"договор\w* энергоснабж": Contract.SUPPLY,
    },
)
# «2.», «1.1)», «IV.» or «а)» before a label.
_ITEM = regex(r"^\W*(?:(?:\d{1,2}(?:\.\d{1,2})?|[ivх]{1,4}|[а-я])[.)] ?)?")
_LONG_WORD = regex(r"[а-я]{5,}")
_LONGEST = 400


def is_note(folded: str) -> bool:
    return folded.startswith(("*", "примечани"))


@lru_cache(maxsize=1024)
def label_facets(text: str) -> Facets:
    folded = fold(text[:_LONGEST])
    if is_note(folded):
        return Facets(topic=Ingredient.UNUSED)
    words = _ITEM.sub("", folded)
    mended = _LONG_WORD.sub(lambda word: _respelt(word[0]), words)
    if category := _first(_CATEGORY_HEADINGS, mended):
        return whose(words).replace(category=category)
    topic = next(filter(None, (_first(one, mended) for one in _TOPIC_WORDS)), None)
    # A zone names its row. Further into a label it is part of a sentence.
    zone = next((mention.value for mention in ZONE_WORDS.find(words) if mention.start == 0), None)
    return whose(words).replace(topic=topic, zone=zone, zones=_first(ZONE_COUNTS, words))


def sheet_facets(name: str | None) -> Facets:
    folded = fold(name or "").replace("_", " ")
    return whose(folded).replace(category=_first(_CATEGORIES_OF_SHEETS, folded))


def whose(folded: str) -> Facets:
    """The voltage, power group and contract, each where the text names exactly one."""
    named = {
        "voltage": {one.value for one in VOLTAGE_WORDS.find(folded) if isinstance(one.value, Voltage)},
        "group": {one.value for one in POWER.find(folded)},
        CONTRACT: {one.value for one in _CONTRACTS.find(folded)},
    }
    return Facets(**{kind: values.pop() for kind, values in named.items() if len(values) == 1})


def _first(words: Words, folded: str) -> object:
    return next((mention.value for mention in words.find(folded)), None)


@lru_cache(maxsize=4096)
def _respelt(word: str) -> str:
    return respelt(word, (stem for stem in _STEMS if stem[0] == word[0] or stem[1:3] in word[:4])) or word
