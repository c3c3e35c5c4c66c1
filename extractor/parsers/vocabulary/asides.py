"""The words by which figures are known to be no rates."""

from extractor.parsers.vocabulary.facets import Aside
from extractor.parsers.vocabulary.words import Words

# Another subject must open its label or title: «дома без горячего водоснабжения» is a class of our own households.
# It may follow words such as «Предельные тарифы на», unless they go on to name electricity.
_OPENS_WITH = (
    r"^\W*(?:(?:информация о |предельн\w+ |един\w+ )*(?:тариф|цен|компонент|величин\w расход|плат)\w* "
    r"(?:\(тарифы\) )?(?:(?!электр).){0,120}?)?"
)

_OF_OUR_SIDE_TABLES = "обоснов перекрест использ нвв валов парамет показатели объем полезн заявл справочн доходн пониж"
OF_OTHER_SUBJECTS = (
    "норматив",
    "тепло",
    "отоплен",
    " вод",
    "водосн",
    "водоот",
    "гвс",
    "газ",
    "отход",
    "тко",
    "присоединени",
    "интервалы",
)

ASIDES = Words(
    "aside",
    {
        r"экономическ\w+[ -]обоснован\w*": Aside.JUSTIFIED,
        r"величин\w+,? перекрест|\bнвв\b|необходим\w+ валов": Aside.REVENUE,
        r"долгосрочн\w+ параметр|величин\w+,? используем|^показатели для целей": Aside.PARAMETERS,
        # «Плановый объем», «полезный отпуск». Not «Объем потребления», which heads the ranges of a rate.
        r"^(?:планов\w+ )?объем\w?(?! потреб)\b|полезн\w+ отпуск|^заявленн\w+ мощност": Aside.VOLUME,
        # «Справочно: число абонентов». Not «Справочно: ставка перекрестного субсидирования», which is a rate.
        r"^справочно\W+(?!ставка перекр)\w": Aside.REFERENCE,
        r"доходност\w+ продаж|коэффициент\w? параметров": Aside.MARKUP_FORMULA,
        # «Таблица 2. Размер понижающих коэффициентов». Not «Тарифы с учетом понижающего коэффициента».
        r"^(?:таблица (?:№ ?)?\d\W*)?(?:(?:примен|размер|величин)\w* )?понижающ\w+ коэффициент\w*": Aside.COEFFICIENT,
        # «Нормативы потребления». Not «Тариф сверх норматива потребления».
        r"^\W*(?:величина )?норматив\w* (?:потреблени|накоплени)|величина норматива": Aside.NORM,
        # A table's title, and not the note «Интервалы тарифных зон суток утверждаются …».
        r"^интервалы (?:тарифных )?зон(?!.*(?:тся|твержд|установл|\d:\d|\.$))": Aside.ZONE_HOURS,
        _OPENS_WITH + r"(?:теплов\w+ энерги|теплоносител|теплоснабжени|\bотоплени)": Aside.HEAT,
        _OPENS_WITH + r"(?:(?:горяч|холодн|питьев)\w+ вод|водоснабжени|водоотведени|\bц?гвс\b)": Aside.WATER,
        _OPENS_WITH + r"(?:\bгаз\b|природн\w+ газ|газоснабжени)": Aside.GAS,
        _OPENS_WITH + r"(?:обращени\w+ с (?:\w+ ){0,2}отход|\bтко\b)": Aside.WASTE,
        _OPENS_WITH + r"за технологическ\w+ присоединени": Aside.CONNECTION,
    },
    needs=(*_OF_OUR_SIDE_TABLES.split(), *OF_OTHER_SUBJECTS),
)

OTHER_SUBJECTS = frozenset(
    (Aside.NORM, Aside.HEAT, Aside.WATER, Aside.GAS, Aside.WASTE, Aside.CONNECTION, Aside.ZONE_HOURS)
)
"""Their tables go on until a title names electricity prices again."""
