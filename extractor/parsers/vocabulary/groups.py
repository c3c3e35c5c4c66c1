"""The words for the consumer groups, and the printed label of a group that has no code."""

from extractor.model.codes import Group
from extractor.model.dimensions.group import BUSINESS
from extractor.parsers.vocabulary.words import Words
from extractor.patterns import regex
from extractor.russian.letters import one_line

# «10 МВт» or «10 000 кВт», up to the first letter of the unit.
_TEN_MW = r"10(?: ?м| ?000 ?к)"
# «до 150 кВт·ч» is a volume. «менее 150 кВт·ч» is a typist's slip for the power group.
_UNDER = r"(?<!не )(?<!не)(?:менее|до(?! \d+ ?квт[ .·*х/-]{0,3}ч(?:ас|\b))|<) ?"

POWER = Words(
    "group",
    {
        r"(?:от ?)?150\D{0,16}670": Group.FROM_150KW_TO_670KW,
        rf"(?:от ?)?670\D{{0,16}}{_TEN_MW}": Group.FROM_670KW_TO_10MW,
        rf"(?:(?:не ?)?менее|более|свыше|от|[>≥]) ?{_TEN_MW}|10 ?мвт и (?:более|выше)": Group.GE_10MW,
        rf"{_UNDER}150(?!\d)": Group.LT_150KW,
        rf"{_UNDER}670(?!\d)": Group.LT_670KW,
    },
    needs=("150", "670", "10"),
)

_TARIFF_GROUP = r'(?:тарифная группа (?:потребителей )?[«"]?)?'
_NETWORK_COMPANIES = r"(?:сетев\w+ организаци|организаци\w+, оказыв)"
# «Сетевые организации, покупающие энергию для возмещения потерь», «на компенсацию технологических потерь».
_BUYERS_OF_LOSSES = rf"(?:{_NETWORK_COMPANIES}.{{0,130}}?|компенсаци\w+ (?:\w+ )?)потер\w+"
# «Прочие потребители», «потребителям всех тарифных групп», or «Прочие» alone. Not «прочие расходы».
_OTHER_CONSUMERS = r'\bпрочи\w{1,2}[»"]? потребител\w+|^прочие$|потребител\w+ всех (?:тарифных )?групп\w*'
# «Для юридических лиц, руб./кВт·ч». Not «для юридических лиц, владеющих гаражами», which names a narrower group.
_ALL_LEGAL_ENTITIES = r"\bдля юридических лиц(?=$|,? ?(?:руб|коп|\(?без|\(?с ))"

CONSUMERS = Words(
    "group",
    {
        _TARIFF_GROUP + _BUYERS_OF_LOSSES: Group.GRID_LOSSES,
        r"^(?:территориальные )?сетевые организации$|^тсо$": Group.GRID_LOSSES,
        _TARIFF_GROUP + r"\bнаселени\w+": Group.POPULATION,
        f"{_TARIFF_GROUP}{_OTHER_CONSUMERS}|{_ALL_LEGAL_ENTITIES}": BUSINESS,
    },
    needs=("потер", "сетев", "тсо", "населени", "прочи", "всех", "юридич"),
)

CONSUMER_WORDS = regex(
    r"потребител|населени|граждан|организаци|товариществ|\bлица\b|объединени|кооператив|производител|предприяти"
    r"|абонент|садовод|огородн|религиоз|бюджетн|осужденн|покупател"
)
_ALL_CONSUMERS = regex(r"\W*(?:все |остальные |иные )?потребители\W*")
# These take in every word and sign of «Население и приравненные к нему категории потребителей (без НДС)».
_POPULATION_IN_GENERAL = regex(
    r"\([^()]{0,200}\)|населени\w+|приравненн\w+|категори\w+|потребител\w+|тариф\w*|групп\w|сбытов\w+|надбавк\w"
    r"|указ\w+|\b(?:и|к|нему|ним|ней|для|без|с|учет\w+|ндс|ставка)\b|[\W\d]"
)
# «Потребители, приравненные к населению». Not «Население и приравненные к нему».
_ONLY_THE_EQUATED = regex(r"\W*(?:потребители|категории потребителей)?,? ?приравн")
# «Единые тарифы», «Уровень напряжения», «Группы потребителей». Not «Центры питания».
_HEADING_WORDS = (
    r"тариф|единые|цен[аы]\b|ставк|услуг|сбытов|индивидуальн|диапазон\w* напр|уров|значени"
    r"|размер|в том числе|в т\. ?ч|величин|период|по сетям|без (?:учета )?ндс|электрическ|групп\w (?:\w+ )?потреб"
)
# A label that is empty, has a letter or two, or opens with such words: «а)», «- в том числе». Not «Садоводы».
_HEADS_ROWS_OR_COLUMNS = regex(rf"\W*(?:$|\w{{1,2}}\W*$|{_HEADING_WORDS})")
_LONGEST_GROUP_LABEL = 300


def group_label(label: str) -> str:
    return one_line(label).strip(" -–—,:;.")[:_LONGEST_GROUP_LABEL]


def is_all_consumers(folded: str) -> bool:
    return _ALL_CONSUMERS.fullmatch(folded) is not None


def is_whole_population(folded: str, names_component: bool) -> bool:
    """«Население и приравненные к нему», and not «сельское население» or «приравненные к населению»."""
    is_general = names_component or not _POPULATION_IN_GENERAL.sub("", folded.split(":")[0])
    return is_general and not _ONLY_THE_EQUATED.match(folded)


def names_no_group(folded: str) -> bool:
    """«Тариф», «Диапазоны напряжения», «в том числе»: a label that opens so is never a group's."""
    return _HEADS_ROWS_OR_COLUMNS.match(folded) is not None
