"""Fixed phrases whose figures, dates and limiting words are harmless, wherever they stand.

A pattern is matched in folded text unless it has capitals, and only while the sentence has unexplained words.
"""

import re
from collections.abc import Iterator

from extractor.parsers.act.references import find_references
from extractor.patterns import regex
from extractor.russian.companies import find_companies
from extractor.russian.dates import DATE, YEAR_WORD
from extractor.russian.numbers import DOTTED_NUMBER
from extractor.russian.regions import find_region

Stretch = tuple[int, int]

# «12», «3.1», «4/2», «15(1)».
_ARABIC_NUMBER = r"\d{1,3}(?:[./]\d{1,2}|\(\d{1,2}\)){0,4}"
# «IV», «XII». The х is Cyrillic, as folding leaves it.
_ROMAN_NUMBER = r"[iхvl]{1,5}\b"
# «№ 3.1», «N 2», «IV». Not «0,93» or «2025».
_NUMBER = rf"(?:№|n)? ?[«\"]?(?:{_ARABIC_NUMBER}|{_ROMAN_NUMBER})(?!,?\d)[»\"]?"
# «№№ 1, 2 и 5 - 7».
_LIST_OF_NUMBERS = rf"(?:№ ?)?{_NUMBER}(?:(?:, ?| и | ?- ?){_NUMBER}){{0,30}}"
_PART_OF_AN_ACT = r"(?:приложени|(?:под)?пункт|таблиц|раздел|строк|граф|столб|стать|глав|част)\w*|(?:п?п|гл)\."
# «2.1.», «3)», «б)», or a bare number before a word: «2 Установить». Not «2 %».
_OPENING_NUMBER = rf"{DOTTED_NUMBER}(?:[.)]|(?= [а-я]{{3}}))|[а-я]\)"
_HOUSEHOLDS = r"(?:категори\w+ |групп\w+ )?[«\"]?населени"
# The words before the households in «электрической энергии (мощности), поставляемой населению».
_SUPPLIED_TO = r"электр\w+ (?:энергии )?(?:\(мощности\))?,? ?\w+ |потребителей,? (?:\w+ к )?"

_NUMBER_OF_A_CLAUSE = regex(rf"\W{{0,3}}(?:примечани\w\W{{0,3}})?(?:{_OPENING_NUMBER})")
# The indexes of «Ц^{СН,Э}_{менее 670 кВт}» are no words, and neither are the letters that they belong to.
_INDEX = regex(r"[_^]\{(?:[^{}]|\{[^{}]{0,60}\}){0,80}\}", needs=("{",))
_INDEXED_LETTERS = regex(r"\w*$")
_PHRASES = (
    # A footnote's mark.
    regex(r"[<(\[]\d{1,2}[>)\]]"),
    # «приложениям № 1 - 4», «пункта 3.1». Not «пункта 0,93».
    regex(rf"(?=[птрсгч])\b(?:{_PART_OF_AN_ACT}) ?{_LIST_OF_NUMBERS}"),
    # «Собрание законодательства …, 2012, № 23, ст. 3008», «Налогового кодекса (часть вторая)».
    regex(r"собрани\w законодательства", needs=("собрани",)),
    regex(r"(?:(?:19|20)\d\d, )?(?:(?:№|n) ?\d{1,2}(?: \([^()]{1,12}\))?, )?ст\. ?\d{1,5}", needs=("ст.",)),
    regex(r"(?:налогов|гражданск|жилищн)\w+ кодекс\w*|\(часть \w+\)", needs=("кодекс", "(часть")),
    # The size of a file to download: «(PDF, 2,3 Мб)».
    regex(r"\d+(?:[.,]\d+)? ?[км]б(?:айт)?\b", needs=("кб", "мб")),
    # «(с изменениями и дополнениями)».
    regex(r"\(с (?:\w+ и )?изменениями(?: и \w+)?\)", needs=("изменениями",)),
    # «(далее - Служба)», «(далее Правила)».
    regex(r"\(далее(?: по тексту| также| именуем\w+)? ?-[^()]{0,150}\)|\(далее \w+\)", needs=("(далее",)),
    # The wording of the forms' own titles: «за исключением электрической энергии, поставляемой населению».
    regex(rf"(?:(?:за исключением|кроме) (?:{_SUPPLIED_TO})?|\bне относящ\w+ к ){_HOUSEHOLDS}", needs=("населени",)),
    regex(r"\bне (?:объединенн\w+ в ценовые|связанн\w+ с единой)", needs=("не объединенн", "не связанн")),
    # «по двум и по трем зонам суток».
    regex(r"(?:по )?(?:(?:двум|трем)(?: и| или|,)? (?:по )?){0,2}зонам суток", needs=("суток",)),
    regex(r"оказываются только с использованием", needs=("только",)),
    regex(r"\bбез (?:учета )?(?:ндс|налога на|(?:оплаты )?потерь)", needs=("без",)),
    regex(r"независимо от того,? к сетям какой сетевой организации они присоединены", needs=("независимо",)),
    regex(
        r"(?:в рамках|в пределах|с учетом|не превышающ\w+|не выше) (?:\w+ )?предельн\w+(?: \(?минимальн\w+)?",
        needs=("предельн",),
    ),
    regex(r"\b(?:перв|втор|трет|четверт|пят)\w+ год\w? долгосрочного", needs=("долгосрочного",)),
    # A company's details after its name: «(г. Норильск, ИНН 2400000000)».
    regex(r"с ограниченной ответственностью", needs=("ответственностью",)),
    regex(r"\([^()]{0,100}\bинн[^()]{0,60}\)|\bинн:? ?\d{10,12}", needs=("инн",)),
    regex(r"\bогрн:? ?\d{13,15}", needs=("огрн",)),
    # The town after a quoted name: «ООО «Луч», г. Примерск».
    regex(r"(?<=[»\"]), г\. ?[\w-]+", needs=(", г.",)),
    # The same in brackets: «ООО «Луч» (пос. Дальний)». Not «ООО «Луч» (без НДС)».
    regex(
        r"(?<=[»\"]) ?\((?:г\.|город|пос|с\.|[\w-]+ район|муниципальн)[\w .-]{2,60}\)", needs=("» (", "»(", '" (', '"(')
    ),
    # The rest of a regulator's name: «комитет по тарифам и жилищному надзору», «министерство энергетики и ЖКХ».
    regex(r"жилищн\w+(?:-коммунальн\w+ \w+| надзор\w*)", needs=("жилищн",)),
    regex(r"энергетическ\w+ комплекс\w*", needs=("комплекс",)),
    regex(r"конкурентной политик", needs=("конкурентн",)),
    regex(r"экономического развития", needs=("развити",)),
)
# A quoted name inside a title, where a later mark is left to close the title: «О тарифах ООО «Свет» на год».
_CLOSED_NAME = r"[«\"](?=\w)[^«»\"]{1,200}[»\"](?=[^«»\"]{0,400}[»\"](?!\w))"
# «Об электроэнергетике». One mark may close both the title and a name in it, as in "О тарифах ООО "Свет".
_CITED_TITLE = rf"[«\"]об? (?:[^«»\"]|{_CLOSED_NAME}|[«\"](?=\w)){{3,1500}}+(?:[»\"]|$)"
# «от 14.11.2024 г.», «№ 57-э/3».
_CITED_NUMBER = rf"\bот ?{DATE}{YEAR_WORD}|(?:№|\bn) ?\d[\w/.-]{{0,15}}"
# «приказом ФАС», «решение правления РЭК». Not «приказом службы». The case matters, so the text is not folded.
_ABBREVIATED_BODY = r"(?i:приказ|постановлени|решени)\w* (?:[а-я]+ )?[А-Я]{2}\w{0,4}\b"
# Up to four quoted words that open with a capital: «ООО «Северный луч»». Not «слова «по 30 июня»».
_NAME_IN_QUOTES = r"[«\"][А-ЯЁA-Z][\w.-]*(?: [\w.-]+){0,3}[»\"]"
_PROPER_NAME = r"(?<![\w-])[А-ЯЁ][\w-]{2,}"
# The adjective of «Примерской области» or «Примерского края». Not «Примерского района».
_ADJECTIVE_OF_A_REGION = regex(r"\b\w{1,30}[сц]к\w{2,3}(?= (?:област|кра[йяюе]))")


def fixed_phrases(folded: str) -> Iterator[Stretch]:
    if number := _NUMBER_OF_A_CLAUSE.match(folded):
        yield number.span()
    for index in _INDEX.finditer(folded):
        yield next(_INDEXED_LETTERS.finditer(folded, max(index.start() - 3, 0), index.start())).start(), index.end()
    for pattern in _PHRASES:
        for match in pattern.finditer(folded):
            yield match.span()


def words_of_cited_acts(text: str, folded: str) -> Iterator[Stretch]:
    """The dates, numbers and titles of other acts."""
    if "№" in folded or "n" in folded:
        yield from ((act.start, act.end) for act in find_references(text))
    if re.search(r"приказ|постановлени|решени|закон|протокол|распоряжени|письм|заключени", folded):
        yield from (match.span() for match in re.finditer(_CITED_NUMBER, folded))
        yield from (match.span() for match in re.finditer(_ABBREVIATED_BODY, text))
    if re.search(r'[«"]об? ', folded):
        yield from (match.span() for match in re.finditer(_CITED_TITLE, folded))


def company_names(text: str) -> Iterator[Stretch]:
    yield from ((company.start, company.end) for company in find_companies(text))
    yield from (match.span() for match in re.finditer(_NAME_IN_QUOTES, text))


def region_names(text: str, folded: str) -> Iterator[Stretch]:
    """«Курской области», «Республики Саха (Якутия)», «города Москвы». Not «Дальнего района Курской области»."""
    yield from (match.span() for match in _ADJECTIVE_OF_A_REGION.finditer(folded))
    for name in re.finditer(_PROPER_NAME, text):
        start, end = name.span()
        following = re.match(r" \w+(?: (?:област|округ|республик)\w+)?", folded[end : end + 40])
        with_noun = folded[start : end + (following.end() if following else 0)]
        is_next_word_the_name = following is not None and find_region(following[0]) is not None
        if find_region(f"республика {folded[start:end]}") or (find_region(with_noun) and not is_next_word_the_name):
            city = re.search(r"\bгород\w{0,2} $", folded[max(0, start - 9) : start])
            yield start - (len(city[0]) if city else 0), end


def symbols(text: str) -> Iterator[Stretch]:
    """Symbols of a formula that lost their markup: «ЦСВРЦЭМ», «Цсбыт», «розн_ген». Not a sentence in capitals."""
    if not (text.isupper() and text.count(" ") > 2):
        for word in re.finditer(r"[\w\\]+", text):
            if word[0][0] == "Ц" or "_" in word[0] or "\\" in word[0] or sum(map(str.isupper, word[0])) > 1:
                yield word.span()
