"""The words for the levels of voltage."""

from extractor.model.codes import Voltage
from extractor.parsers.vocabulary.facets import Heads
from extractor.parsers.vocabulary.words import Words

_DASH = r"[ .-]{0,3}"
# Scanners and typists give I as 1, l, |, ! or the Ukrainian і, and II as П or И.
_ONE, _TWO = r"[1il|!іⅰ](?![\w|!]|,\d)", r"(?:2|[1il|!і]{2}|[пиⅱ])(?![\w|!]|,\d)"
_LEVEL = r" ?(?:уров\w+ )?напряж\w+"
# The word alone, or before its kilovolts: «Высокое», «Низкое (0,4 кВ и ниже)». Not «высокое давление».
_ALONE = r"(?=$|,| ?\(| (?:от |до )?\d)"
_KV = r" ?кв\b"
_MEDIUM = r"\bсредн\w+ (?:напряжение )?"

VOLTAGE_WORDS = Words(
    "voltage",
    {
        r"\bгн\b|\bгенераторн\w+(?: напряж\w+|$)": Voltage.GN,
        # Not the 1 of «ВН 1 862,42» or «ВН 1 полугодие».
        r"\bвн(?: ?- ?[1il]|[1il]| [1il](?! \d{3}| пол| п/г| кв))(?![\w,])|\bвысок\w+ перв\w+": Voltage.VN1,
        # «ВН», «высокий уровень напряжения», or «110 кВ и выше» alone. Not «подстанция 110 кВ».
        rf"\bвн\b|\bвысок\w+?{_LEVEL}|^высок(?:ое|ий){_ALONE}"
        rf"|^(?:от )?110(?: ?(?:-|до) ?220)?{_KV}(?: и выше)?$": Voltage.VN,
        # «СН-II», «СН 11», «среднее второе». Not «СН 2,15» or «среднее 27,5 кВ».
        rf"\bсн{_DASH}{_TWO}|{_MEDIUM}(?:втор\w+|ii\b|2\b(?!7))": Voltage.SN2,
        # «СН-I», «СН1», «среднее первое». Not «СН 1,15» or «среднее 1 - 20 кВ».
        rf"\bсн{_DASH}{_ONE}|{_MEDIUM}(?:перв\w+|i\b|1\b(?! ?-))": Voltage.SN1,
        # A whole label such as «35 кВ» or «Среднее напряжение (27,5 - 35 кВ)».
        rf"^(?:{_MEDIUM}\(?)?(?:27,5 ?- ?)?35{_KV}\)?$": Voltage.SN1,
        # A whole label such as «20 - 1 кВ», «6(10) кВ» or «Среднее (от 1 до 20 кВ)». Not «линии 6 - 10 кВ».
        rf"^(?:{_MEDIUM}\(?)?(?:от )?(?:1|6|10|20) ?(?:[-/(]|до) ?(?:1|6|10|20)\)?{_KV}\)?$": Voltage.SN2,
        rf"^(?:0[,.]4|до 1|ниже 1){_KV}(?: и ниже)?$": Voltage.NN,
        # «СН» with no numeral, or with one that cannot be read: «СН-?».
        rf"^сн(?:{_DASH}\S{{1,2}})?$": Heads.MEDIUM_VOLTAGE,
        rf"\bнн\b|\bнизк\w+?{_LEVEL}|^низк(?:ое|ий){_ALONE}": Voltage.NN,
        # «Итого», «Тариф всего ВН», «Тариф, всего». Not «для всего региона».
        r"^(?:всего|итого)\b|\bвсего(?= +вн)|(?<=нн )всего\b|, всего$": Heads.TOTAL,
    },
)
