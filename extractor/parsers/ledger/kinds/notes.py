"""The sentences that explain the rates without changing them. They stand in notes, and now and then in a clause."""

from extractor.model.codes import Form
from extractor.parsers.ledger.kinds.kind import HOUSEHOLD_WORDS, SETS, STATED, Area, Leeway, SentenceKind
from extractor.parsers.ledger.lexicon import beginnings
from extractor.parsers.ledger.signals import RATE_WORDS
from extractor.russian.dates import MONTH_STEMS

_A_CLASS = "сельск|электроплит|приравн"
_IS_STATED = rf"(?:{'|'.join(STATED)}|учтен)\w*"
_ACCORDING_TO = r"в соответствии с|на основании|согласно|в порядке, \w+"
_KILOVOLTS = r"(?:(?:110|35|27,5|20|10|6|1|0,4)(?: до |\W{0,3})){1,3}кв\b"

NOTE_KINDS = (
    SentenceKind(
        "VAT",
        "Налог на добавленную стоимость взимается сверх указанных тарифов.",
        signature=r"\bндс\b|налог\w* на добавленную|налогового кодекса",
        own_words=(
            *STATED,
            *beginnings("включ учит учтен облага начисля взима дополнительно сверх без выделя явля"),
            *beginnings("связи освобожд уплат упрощенн налогообл налогоплат плательщик"),
        ),
        own_phrases=r"не (?:включ|учит|учтен|содерж|облага|начисля|явля|призна|предусмотрен)"
        r"|(?<=ндс )\(?(?:18|2[02]) ?%",
        is_used=True,
    ),
    SentenceKind(
        "tax regime",
        "Организация применяет упрощенную систему налогообложения.",
        signature="налогообложени",
        own_words=(*STATED, *beginnings("применяет наход упрощенн общий общую общей режим налогообл связи облага")),
        own_phrases=r"не (?:облага|явля)|без\b",
    ),
    SentenceKind(
        "who pays whom",
        "В каждой паре первой указана организация-плательщик.",
        signature=r"плательщик|получател|(?:перв|втор)\w+ .{0,60}(?:пар[еы]|организаци)"
        r"|оплачива\w+ .{0,80}услуг|услуг.{0,80}оплачива",
        own_words=(
            *STATED,
            *beginnings(
                "перв втор явля оплачива оказыва плат выступа производ осуществля получа котор слева справа адрес"
            ),
        ),
        is_used=True,
        names_rates=True,
    ),
    SentenceKind(
        "days of the half-years",
        "I полугодие - с 01.01.2024 по 30.06.2024.",
        signature=r"полугоди\w[^,.]{0,20}[ (](?:с \d.{0,30} по|до) \d",
        own_words=beginnings("разделен разбит дв временн интервал перв втор"),
        is_used=True,
        names_rates=True,
    ),
    SentenceKind(
        "days of the tariffs",
        "<1> С 1 января по 31 декабря 2024 года.",
        signature=rf"^[\W\d]{{0,6}}(?:с|по|до) ?\d(?:[\W\d]|(?:г|год\w?|по)\b|(?:{'|'.join(MONTH_STEMS)})\w*)*+$",
        is_used=True,
    ),
    SentenceKind(
        "hours of the zones",
        "Ночная зона - с 23.00 до 7.00, полупиковая - остальное время.",
        signature=r"(?:ночн|дневн|пиков)\w+ зон|^\W*время (?:местное|московское)",
        own_words=beginnings("ночн дневн пик полупик час врем остальн суток местн московск"),
        own_phrases=r"(?:с |до )?\d\d?[.:-]00|(?:с )?\d\d? ?(?:-|до) ?\d\d?(?![\d,]| ?%)|не указанн",
        must_lack=RATE_WORDS + r"(?!н)",
        is_used=True,
    ),
    SentenceKind(
        "zones need a meter",
        "Тарифы по зонам суток применяются при наличии приборов учета.",
        signature=r"зонам суток.{0,80}при наличии.{0,40}(?:прибор|учет|счетчик)"
        r"|при отсутствии (?:прибор|счетчик).{0,80}зонам суток.{0,40}одноставочн",
        own_words=beginnings("применя при наличии счетчик позволя вести раздельн измеря отсутствии производ"),
    ),
    SentenceKind("unit", "Тарифы указаны в руб./МВт·ч.", signature=rf"{_IS_STATED} в (?:руб|коп)", own_words=STATED),
    SentenceKind(
        "settlements between companies",
        "Тариф применяется для взаиморасчетов с гарантирующим поставщиком АО «Пример».",
        signature=r"(?:применя|установлен|использу)\w+ (?:для|при|во?) (?:взаимо)?расчет|^[\W\d]*при расчетах с"
        r"|установлен\w* (?:для )?потребител.{0,150}приобрета",
        own_words=beginnings("применя установлен использу котор приобрета"),
        own_phrases=r"при (?:взаимо)?расчет",
        names_rates=True,
    ),
    SentenceKind(
        "who counts as a household",
        "К приравненным к населению относятся садоводческие товарищества.",
        signature=rf"^(?!.*{RATE_WORDS}).*приравнен",
        leeway=Leeway.HARMLESS_WORDS,
    ),
    SentenceKind(
        "who counts as a household",
        "Перечень потребителей, приравненных к населению, для целей этих тарифов приведен в Основах ценообразования.",
        signature="приравнен",
        own_words=(*STATED, *beginnings("вместе переч относятся приравнен котор коммунальн бытов нужд граждан")),
    ),
    SentenceKind(
        "reducing coefficient that the prices include",
        "Тарифы для сельского населения установлены с применением понижающего коэффициента 0,7.",
        signature=rf"(?:учетом|применением|применен\w?) (?:\w+ )?понижающ|^(?=.*(?:{_A_CLASS})).*понижающ\w+ коэфф",
        own_words=(*STATED, *SETS, *HOUSEHOLD_WORDS, *beginnings("примен понижающ коэффициент равн при")),
        own_phrases=r"0[,.][789]\d{0,3}|1(?:,0+)?(?![\d,])",
        form=Form.HOUSEHOLD,
    ),
    SentenceKind(
        "standard note of the network form",
        "Ставка может быть рассчитана на заявленную мощность (МВт) или на присоединенную (МВА).",
        signature=r"\bвн-? ?[1i]\b|на заявленную.{0,30}присоединенную|перекрестн\w+ субсидировани",
        own_words=(
            *STATED,
            *beginnings("определя рассчитыва формул заявленн мва мвт учтен учитыва справочно высок перв"),
        ),
        own_phrases=r"вн-? ?[1i]\b|может быть|(?:дополнительно|отдельно) не (?:взима|оплачива)ется",
    ),
    SentenceKind(
        "legal basis",
        "Сбытовая надбавка учтена в соответствии с постановлением от 30.12.2023 № 7.",
        signature=rf"{_IS_STATED} (?:\w+ ){{0,2}}(?:{_ACCORDING_TO}|приказ|постановлени|решени|метод)",
        own_words=(*STATED, "учтен"),
        names_rates=True,
    ),
    SentenceKind(
        "reference to the general rules",
        "Расчеты производятся в соответствии с заключенными договорами.",
        signature=rf"(?:{_ACCORDING_TO}) (?:\S+ ){{0,5}}?(?:договор|основ|правил|законодат|методич)"
        r"|дифференцир\w+ по уровн",
        own_words=beginnings(
            """устанавлива определя производ осуществля рассчитыва применя оплачива дифференцир точк подключени
            выбир выбор выбер самостоятельно вариант"""
        ),
    ),
    SentenceKind(
        "who sets the tariffs",
        "Тарифы на электроэнергию и тепло устанавливаются региональной службой по тарифам.",
        signature=r"(?:устанавлива|утвержд?а)ются (?:\w+ ){0,3}(?:служб|комисси|комитет|агентств|министерств)",
        own_words=beginnings("устанавлива утверж тепл горяч водоснабжени коммунальн ресурс"),
        names_rates=True,
    ),
    SentenceKind(
        "end of a cited act",
        "Постановление от 09.12.2021 № 54 (утратило силу с 01.12.2022)",
        Area.ANNEX,
        r"№ ?\S+ \(утратил\w? силу с ",
        own_words=("утратил", "силу"),
        names_rates=True,
    ),
    SentenceKind(
        "other rates have their own act",
        "Тарифы для населения устанавливаются отдельным приказом.",
        signature=r"отдельн\w+ (?:приказ|постановлени|решени|для кажд)",
        own_words=(*STATED, "устанавлива"),
    ),
    SentenceKind(
        "the rates are fixed",
        "Тарифы являются фиксированными.",
        signature="фиксированн",
        own_words=beginnings("фиксированн явля занижени завышени нарушени"),
    ),
    SentenceKind(
        "legend",
        "НН - низкое напряжение (0,4 кВ и ниже).",
        signature=r"\b(?:вн|сн|нн)\b.{1,8}(?:высок|средн|низк)|\((?:вн|сн-? ?[12i]+|нн)\) - "
        r"|(?:знак|прочерк|символ).{0,12} означает|сокращени"
        r"|^\W*(?:[опз]?ао|ооо) - ",
        own_words=beginnings(
            """установлен высок средн низк перв втор знак прочерк символ означает что отсутств список сокращ открыт
            закрыт публичн"""
        ),
        own_phrases=rf"(?:вн|сн|нн)(?:-? ?[12])?\b|{_KILOVOLTS}|не (?:устан|утвержд)",
    ),
    SentenceKind(
        "what the rates include",
        "В тарифах учтены расходы на оплату потерь.",
        signature=r"с учетом|\bучтен|\bучитыва|\bвключа[ею]т|\bвключен|справочно|независимо от того",
        own_words=(*STATED, *beginnings("учтен учитыва включа включен себя справочно затрат")),
        own_phrases=r"применя(?=.*независимо)",
        must_lack=r"\bдля (?:населени|прочих)|субсиди[ия]\b",
        names_rates=True,
    ),
)
