"""The words for the components of a price."""

from extractor.model.codes import Component
from extractor.parsers.vocabulary.facets import Heads
from extractor.parsers.vocabulary.words import Words, breakable

_RATE = r"(?:ставк\w (?:тарифа )?)?"
_FOR = r"(?:(?:за|на) )?"
# «Ставка стоимости единицы», «ставка за», «плата за».
_CHARGE_FOR = r"(?:ставк\w (?:стоимости (?:единицы )?|(?:платы )?(?:за|на) )|плата за )"
_ELECTRIC = r"(?:электрическ\w+ |электро|эл\. ?)?"
# «Тарифы, дифференцированные по зонам суток» are one-part tariffs. Not «Двухставочный тариф, дифференцированный…».
_ZONED_TARIFF = r"^тарифы?(?=,? дифференцированн\w+ по (?:\w+ )?зонам суток\W*$)"

COMPONENTS = Words(
    "component",
    {
        breakable("одноставочн") + rf"\w*|\bодно[ -]?(?:тарифн|зонн)\w+|{_ZONED_TARIFF}": Component.SET,
        f"(?:дву[хк]?|трех)[ -]?{breakable('ставочн')}" + r"\w*": Heads.TWO_PART,
        # «ставка за содержание», or a label that opens with «Содержание». Not «расходы и содержание».
        rf"{_RATE}(?:\b(?:за|на) |^){breakable('содержани')}\w": Component.SET_S,
        # «ставка на оплату потерь», «технологический расход», or «Потери» alone. Not «без учета потерь».
        rf"{_RATE}{_FOR}оплат\w (?:техн|потер|нормат)\w*|ставк\w {_FOR}(?:потер|технол)\w*"
        r"|технологическ\w+ расход\w?|^потери$": Component.SET_P,
        rf"ставк\w {breakable('перекрестн')}\w*": Component.SUBSIDY,
        # Not «ставка стоимости единицы мощности на содержание сетей», which is the network's.
        rf"{_CHARGE_FOR}{_ELECTRIC}мощност\w(?!.{{0,40}}содержани)": Component.PRICE_M,
        # «ставка за электроэнергию». Not «ставка за энергию на оплату потерь», which is the network's too.
        rf"{_CHARGE_FOR}{_ELECTRIC}энерги\w(?!.{{0,40}}(?:потер|технологическ))": Component.PRICE_E,
    },
)

# The lines that break an all-in price down.
PRICE_PARTS = Words(
    "part",
    {
        r"средневзвешенн\w+ (?:стоимост|цен)|удельн\w+ стоимост|стоимость (?:покуп|производств|электр)"
        r"|покупн\w+ электр|^производство\b": "purchase",
        r"услуг\w* по передач|на передачу|^передача\b": "network",
        r"инфраструктурн|иные услуги": "infrastructure",
        r"сбытов\w+ надбавк|расход\w* на (?:сбыт|реализаци)": "markup",
    },
)
