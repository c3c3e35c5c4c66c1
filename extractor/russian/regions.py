"""The regions by their ISO 3166-2 codes, named in any grammatical case."""

from extractor.patterns import regex

_OBLASTS = {
    "амурск": "RU-AMU",
    "архангельск": "RU-ARK",
    "астраханск": "RU-AST",
    "белгородск": "RU-BEL",
    "брянск": "RU-BRY",
    "владимирск": "RU-VLA",
    "волгоградск": "RU-VGG",
    "вологодск": "RU-VLG",
    "воронежск": "RU-VOR",
    "ивановск": "RU-IVA",
    "иркутск": "RU-IRK",
    "калининградск": "RU-KGD",
    "калужск": "RU-KLU",
    "кемеровск": "RU-KEM",
    "кировск": "RU-KIR",
    "костромск": "RU-KOS",
    "курганск": "RU-KGN",
    "курск": "RU-KRS",
    "ленинградск": "RU-LEN",
    "липецк": "RU-LIP",
    "магаданск": "RU-MAG",
    "московск": "RU-MOS",
    "мурманск": "RU-MUR",
    "нижегородск": "RU-NIZ",
    "новгородск": "RU-NGR",
    "новосибирск": "RU-NVS",
    "омск": "RU-OMS",
    "оренбургск": "RU-ORE",
    "орловск": "RU-ORL",
    "пензенск": "RU-PNZ",
    "псковск": "RU-PSK",
    "ростовск": "RU-ROS",
    "рязанск": "RU-RYA",
    "самарск": "RU-SAM",
    "саратовск": "RU-SAR",
    "сахалинск": "RU-SAK",
    "свердловск": "RU-SVE",
    "смоленск": "RU-SMO",
    "тамбовск": "RU-TAM",
    "тверск": "RU-TVE",
    "томск": "RU-TOM",
    "тульск": "RU-TUL",
    "тюменск": "RU-TYU",
    "ульяновск": "RU-ULY",
    "челябинск": "RU-CHE",
    "ярославск": "RU-YAR",
    "донецк": "UA-14",
    "луганск": "UA-09",
    "запорожск": "UA-23",
    "херсонск": "UA-65",
}
_KRAIS = {
    "алтайск": "RU-ALT",
    "забайкальск": "RU-ZAB",
    "камчатск": "RU-KAM",
    "краснодарск": "RU-KDA",
    "красноярск": "RU-KYA",
    "пермск": "RU-PER",
    "приморск": "RU-PRI",
    "ставропольск": "RU-STA",
    "хабаровск": "RU-KHA",
}
_REPUBLIC = r"республик\w{0,3} "
_OTHERS = {
    r"адыге[яиюе]": "RU-AD",
    _REPUBLIC + r"алтай\b": "RU-AL",
    r"башкортостан|башкири[яиюе]": "RU-BA",
    r"буряти[яиюе]": "RU-BU",
    r"дагестан(?!ск)": "RU-DA",
    r"ингушети[яиюе]": "RU-IN",
    r"кабардино ?- ?балкар": "RU-KB",
    r"калмыки[яиюе]": "RU-KL",
    r"карачаево ?- ?черкес": "RU-KC",
    r"карели[яиюе]": "RU-KR",
    r"коми(?![\w-])": "RU-KO",
    r"марий[ -]эл": "RU-ME",
    r"мордови[яиюе]": "RU-MO",
    r"саха\b|якути[яиюе]": "RU-SA",
    r"северн\w\w осети|рсо ?- ?алани": "RU-SE",
    r"татарстан": "RU-TA",
    r"т[ыу]в(?:[аыеу]|ой)\b": "RU-TY",
    r"удмурт(?:ск\w\w респ|и[яиюе])": "RU-UD",
    r"хакаси[яиюе]": "RU-KK",
    r"чеченск\w\w респ|чечн[яиюе]": "RU-CE",
    r"чуваш(?:ск\w\w респ|и[яиюе])": "RU-CU",
    r"еврейск\w\w (?:автономн|ао)": "RU-YEV",
    r"ямало ?- ?ненецк|янао\b": "RU-YAN",
    r"ненецк\w{2,3} (?:автономн|ао)": "RU-NEN",
    r"ханты ?- ?мансийск\w{2,3} (?:автономн|ао)|югр(?:[аыеу]|ой)\b|хмао\b": "RU-KHM",
    r"чукотск\w{2,3} (?:автономн|ао)": "RU-CHU",
    r"кузбасс[ауе]?\b": "RU-KEM",
    r"москв(?:[аыеу]|ой)\b": "RU-MOW",
    r"санкт ?- ?петербург": "RU-SPE",
    # ISO 3166-2 lists these, like the last four oblasts, under Ukraine.
    r"крым[ауе]?\b": "UA-43",
    r"севастопол[ьяюе]м?\b": "UA-40",
    r"донецк\w\w народн": "UA-14",
    r"луганск\w\w народн": "UA-09",
}
# «Примерской области», «Примерский край», or one of the other names above. Not «Примерский район».
_REGION = regex(
    r"\b(?:([а-я]{2,14}?к)(?:ая|ой|ую|ий|ого|ому|им|ом) (обл|кра[йяюе])|"
    + "|".join(f"({pattern})" for pattern in _OTHERS)
    + ")"
)
_OTHER_CODES = list(_OTHERS.values())
# A federal act is signed in «г. Москва», and so is an act of the Moscow oblast.
_PLACE_OF_SIGNING = regex(r"\bг\. ?москва\b|\d{6}, (?:г\. ?)?москва\b")


def find_region(folded: str) -> str | None:
    """The first region that the text names."""
    for match in _REGION.finditer(_PLACE_OF_SIGNING.sub("", " ".join(folded.split()))):
        if not match[1]:
            return _OTHER_CODES[(match.lastindex or 0) - 3]
        if code := (_OBLASTS if match[2] == "обл" else _KRAIS).get(match[1]):
            return code
    return None
