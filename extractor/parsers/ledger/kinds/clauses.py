"""The sentences of an act's heading and body."""

from extractor.model.codes import Form
from extractor.parsers.ledger.kinds.kind import (
    CLAUSES_AND_NOTES,
    END_OF_PREAMBLE,
    SETS,
    Area,
    Leeway,
    SentenceKind,
)
from extractor.parsers.ledger.lexicon import beginnings
from extractor.parsers.ledger.signals import RATE_WORDS
from extractor.russian.letters import fold

_ANYWHERE = CLAUSES_AND_NOTES | Area.HEADING | Area.TITLE | Area.AMENDMENT
_HOLDS = beginnings(
    """вступа вступил вводит вводят действу распростран применя подлеж силу законную возник правоотношени начиная
    включительно"""
)
_DAYS_AFTER = r"\d{1,2}(?= (?:\(\w+\) )?(?:календарных |рабочих )?дн)|(?:через|истечении) од\w+ (?:\w+ )?месяц"
_WHERE_PUBLISHED = r"(?:(?<=ани[яю] )(?:в|на)|в газете|на сайте) (?:(?! и )[^,;\d]){1,150}"
_OWN_DAY_OF_A_CLAUSE = r"за исключением(?= (?:под)?пункт.{0,80}вступ)"
_HOLD_ON_DAYS = (
    r"действу[ею]т|действительны|(?:вводятся|введены|ввести) в действие|применя[ею]тся|применять|подлеж\w+ применению"
    r"|устанавливаются|установлены|утрачива[ею]т силу|срок действия"
)
_A_GROUP = r"населени|\bпрочи[ехм]|(?:для|отношении|к) (?:\w+ )?сетев\w+ организаци|(?:для|отношении) потребител"
_OFFICE = (
    r"председател|руководител|начальник|директор|министра?\b|заместител|губернатор|глава\b|мэр\b|секретар|член\w* "
    r"|и\. ?о\.|врио|вр\. ?и\.|исполняющ|временно исп|первый зам|зам\."
    r"|(?:главный |ведущий )?(?:консультант|специалист)\b"
)
_CLERKS_MARK = (
    r"верно\b|копия верна|м\. ?п\.|подпись|исп\.|исполнитель:|согласовано|разослано|лист (?:согласов|рассыл)|отпечатано"
    r"|проект (?:\w+ )?(?:внес|подготов|соглас)|без замечаний|замечаний нет|\w+ (?:\w+ )?экспертиза"
    r"|принято на заседании|рассылка"
)
_PERSON = r"(?:\w\. ?){1,2}[\w-]+\.?$|[\w-]+ (?:\w\. ?){2}$"
# «Руководитель вправе изменить тарифы» is no signature.
_VERB_AND_RATES = rf"(?:[аеия]ть|[аяу][ею]т)\b.*{RATE_WORDS}"
_STAMP = r"электронной подписью|^сертификат|^владелец|^действителен"
_SITE = (
    r"консультант ?плюс|\bгарант\b|\bкодекс[»\"]|нттрs?:|www\.|\w\.(?:ru|рф)\b|\bсайт[еа]?\b(?! в )|по ссылке|сверен по"
)
_MENU = (
    r"открыть|откройте|скачать|читайте|см\. также|назад|содержание\b(?! эл| сет)"
    r"|электронный текст|редакция документа|информация по документу|главная\b|поделиться|версия для"
    r"|комментарии|оглавление|ссылается на|на него ссыл|статус: действующий|печать\b|наверх"
    r"|архив|контакт|телефон|тел\.|горячая линия|карта сайта|новости|поиск\b|подробнее|полезн\w+ (?:ссылк|информ)|меню"
)
_OF_A_SITE_ONLY = (
    r"©|права защищены|личн\w+ кабинет|онлайн|калькулятор|\d ?[км]б\b"
    rf"|\b(?:{fold('cookies?|pdf|docx?|xlsx?|zip|rtf|e-mail')})\b"
    r"|(?:предыдущ|прошл|друг)ие (?:годы|периоды)|8[ (-]{1,2}800"
)
# No act says «вы», «наш» or «нажмите».
_ADDRESSES_THE_READER = (
    r"\b(?:вы|вас|вам|ваш\w{0,3}|мы|наш\w{0,3}|уважаем\w+|нажмите|выделите|узнайте|обра[тщ]\w+тесь)\b"
)
_PAGE = r"дата (?:сохранения|изменения|создания|публикации|обновления)|стр(?:аница|\.) ?\d+(?: из \d+)?$"

HEADING = SentenceKind("heading", "ПРИКАЗ", Area.HEADING, leeway=Leeway.HARMLESS_WORDS, is_used=True)
AMENDMENT = SentenceKind(
    "amendment",
    "В приказе от 28.11.2022 № 300 слова «по 30 июня» заменить словами «по 31 июля».",
    Area.AMENDMENT,
    leeway=Leeway.HARMLESS_WORDS,
    own_words=beginnings("замен счита читать утра отмен приостан продл прекра недейств возобнов установить подлеж"),
    own_phrases=r'[«"].*[»"]|\d[\d,.]*(?![\d,.]| ?%)|не применя',
    is_used=True,
)
SETS_TARIFFS = SentenceKind(
    "sets the tariffs",
    "Установить с 1 января 2024 года тарифы согласно приложению № 1.",
    Area.BODY | Area.ANNEX,
    # The verb comes before any rate: «Тарифы … установить в размере …» and «Установить, что …» say something else.
    rf"^(?:(?!{RATE_WORDS}).){{0,200}}?\b(?:{'|'.join(SETS)})\b(?!,? что)",
    own_words=(*SETS, *beginnings("котор явля неотъемлем приведен включительно прилага применяем")),
    own_phrases=r"понижающ\w+ коэффициент\w*(?=,? (?:к|при|согл))|друг другу|двумя",
    is_used=True,
    names_rates=True,
)
CLAUSE_KINDS = (
    SentenceKind(
        "act's title",
        "Об установлении тарифов на услуги по передаче электрической энергии на 2024 год",
        Area.TITLE,
        own_words=beginnings("признани утративш силу внесени некотор"),
        own_phrases=r"понижающ\w+ коэффициент",
        is_used=True,
        names_rates=True,
    ),
    SentenceKind(
        "preamble",
        "В целях снижения расходов и на основании протокола от 18.12.2023 № 5 приказываю:",
        Area.BODY | Area.HEADING,
        rf"(?:{END_OF_PREAMBLE})\w?\W*$",
        Leeway.HARMLESS_WORDS,
        # It orders nothing yet, so only an amount is out of place in it.
        own_phrases=r"[^\W\d]+",
    ),
    SETS_TARIFFS,
    SentenceKind(
        "sets the reducing coefficients",
        "Применить понижающие коэффициенты при установлении тарифов согласно приложению № 4.",
        signature=r"понижающ\w+ коэффициент\w* при установлении",
        own_words=(*SETS, *beginnings("примен понижающ коэффициент при указыва")),
        names_rates=True,
        form=Form.HOUSEHOLD,
    ),
    SentenceKind(
        "entry into force",
        "Настоящий приказ вступает в силу через 10 дней после его официального опубликования.",
        Area.BODY | Area.AMENDMENT | Area.HEADING,
        r"вступ[аи]\w+ в (?:законную )?силу|вводится в действие|распростран.{0,60}отношени",
        own_words=(
            *_HOLDS,
            *beginnings("официальн опубликов публикаци подписани приняти регистраци размещени котор чем"),
            *beginnings("первого дня днем дней день даты момент после истечени десят семи семь рабочих"),
        ),
        own_phrases=rf"{_DAYS_AFTER}|{_WHERE_PUBLISHED}|{_OWN_DAY_OF_A_CLAUSE}|не ранее|00(?: часов|[.:]00)",
        must_lack=_A_GROUP,
        is_used=True,
    ),
    SentenceKind(
        "term of the tariffs",
        "Тарифы действуют с 1 января 2024 года по 31 декабря 2024 года.",
        CLAUSES_AND_NOTES | Area.HEADING | Area.AMENDMENT,
        rf"\b(?:{_HOLD_ON_DAYS})\b.{{0,80}}?\b20\d\d",
        own_words=(*_HOLDS, *beginnings("что установ устанавлива составляет действительн введен ввести утрачива")),
        is_used=True,
    ),
    SentenceKind(
        "publication",
        "Опубликовать настоящий приказ в газете «Вестник».",
        CLAUSES_AND_NOTES | Area.HEADING | Area.AMENDMENT,
        r"опубликовать|разместить|(?:для|на|подлежит|обеспечить) (?:\w+ )?(?:опубликовани|публикаци|размещени)"
        r"|(?:^\W*|(?:текст|документ)\w* .{0,60})опубликован|источник публикации"
        r"|государственн\w+ регистраци|зарегистрирован|регистрационный",
        Leeway.HARMLESS_WORDS,
        own_phrases=r"подлеж\w+(?= (?:\w+ )?(?:опублик|публик|размещ|регистр|направл))",
    ),
    SentenceKind(
        "control",
        "Контроль за исполнением приказа оставляю за собой.",
        Area.BODY | Area.AMENDMENT,
        r"\bконтроль (?:за|над|исполнени|выполнени)",
        Leeway.HARMLESS_WORDS,
    ),
    SentenceKind(
        "instruction to an office or a company",
        "Отделу тарифов в течение 7 дней направить копию приказа в ФАС России.",
        Area.BODY,
        r"\b(?:направить|довести|уведомить|(?:про)?информировать|известить|раскрыть|представ(?:ить|лять)|ознакомить"
        r"|обеспечить (?:раскрытие|направление|доведение|ведение)|обжаловано|привести (?:\w+ ){1,3}в соответствие"
        r"|раздельный учет|к сведению|руководствоваться)\b",
        Leeway.HARMLESS_WORDS,
    ),
    SentenceKind(
        "signature",
        "Заместитель руководителя А.Б. Примеров",
        _ANYWHERE,
        rf"^(?!.*{_VERB_AND_RATES})\W*(?:{_OFFICE}|{_CLERKS_MARK}|{_PERSON})|{_STAMP}",
        Leeway.HARMLESS_WORDS,
    ),
    SentenceKind(
        "site furniture",
        "Скачать документ в формате PDF",
        _ANYWHERE,
        rf"{_SITE}|{_OF_A_SITE_ONLY}|в разделе [«\"]|^\W*(?:{_MENU}|{_PAGE})",
        Leeway.HARMLESS_WORDS,
        own_phrases=r"(?<=звонок )бесплатн|бесплатн(?=\w* (?:звонок|по росси|номер|линия))",
    ),
    SentenceKind(
        "site's words to its reader",
        "Продолжая работу, вы принимаете условия.",
        Area.HEADING | Area.ANNEX | Area.NOTE,
        _ADDRESSES_THE_READER,
        Leeway.HARMLESS_WORDS,
        own_phrases=r"принимаете|используем|(?<=какой тариф )(?:примен|действ)",
    ),
    SentenceKind(
        "preamble",
        "В соответствии с Федеральным законом от 26.03.2003 № 35-ФЗ и уставом области;",
        Area.BODY,
        # With a verb it is a clause: «В соответствии с пунктом 5 тарифы пересматриваются».
        r"^\W*(?:в соответствии|на основании|в целях|во исполнение|в связи|согласно|руководствуясь"
        r"|рассмотрев|заслушав)\b(?!.*(?:тся|ть)\b(?<!ость)(?<!асть))",
        Leeway.HARMLESS_WORDS,
    ),
)
