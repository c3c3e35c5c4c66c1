"""The act's heading: who adopted it, when, under which number and title."""

import datetime
import re
from collections.abc import Collection
from dataclasses import dataclass, field

from extractor.model.evidence import Evidence
from extractor.parsers.act.references import ACT_NOUN, FEDERAL_BODY, NUMBER, find_references, number_in
from extractor.parsers.act.reprint import lists_acts
from extractor.parsers.tables.labels import names_column
from extractor.parsers.text.rows import Row
from extractor.patterns import regex
from extractor.russian.dates import find_dates
from extractor.russian.letters import close_up, fold, one_line

_ACT_WORD = regex(r"\b(?:постановление|приказ|решение|распоряжение|указ)\b")
# «Приказом … внесены изменения», «во исполнение постановления …»: the act in such a line is another one.
_CITES_ANOTHER = regex(rf"\b(?:{ACT_NOUN}(?:ом|ем|а|я|у|ю|ами|ями|ов)|закон\w*|в ред|ред\. от|протокол\w*)\b")
_TITLE_OPENS_THE_LINE = r"^\W{0,2}об? (?=[а-я]{3})"
_TITLE_AFTER_A_NUMBER = r'(?<=[\d)] )[«"]?об? (?=[а-я]{3})'
_MISREAD_TITLE_START = r"^\W{0,2}о6 "
# «Об установлении», «№ 17 «О тарифах»» or a scan's «О6 установлении». Not «сведения о тарифах».
_TITLE_START = regex(f"{_TITLE_OPENS_THE_LINE}|{_TITLE_AFTER_A_NUMBER}|{_MISREAD_TITLE_START}")
_GROUNDS = r"в соответствии|на основании|руководствуясь|в целях|во исполнение|в связи|рассмотрев|согласно|заслушав"
_FIRST_CLAUSE = r"1\. ?[а-я]"
_OPENING_VERB = r"(?:внести|заменить|изложить|признать|установить|утвердить|приостановить|дополнить) "
_LATER_VERB = r".{0,400}\b(?:читать|изложить|заменить|исключить|считать|утрачивает силу)\b"
# The first line after the heading: «В целях …», «1. Установить» or «Пункт 2 исключить». Not the date «1.07.2025».
_PREAMBLE = regex(rf"\W{{0,2}}(?:{_GROUNDS}|{_FIRST_CLAUSE}|{_OPENING_VERB}|{_LATER_VERB})")
RESOLVES = regex(r"постановля[ею]|приказыва[ею]|решил[аои]?\b")
_ORDERS = regex(r"\b(?:установить|утвердить|внести|признать|отменить|заменить|изложить|приостановить)\b")
_AFTER_TITLE = regex(r"\(в ред|\(с изменениями|список изменяющих|\(зарегистрир")
_REGISTRATION = regex(
    r"зарегистр|регистрацион|опубликован|тел\.|факс|\bул\.|огрн|сертификат|действителен|дата сохранения"
)
_BODY = regex(
    r"департамент|комитет|комисси|служб|агентств|управлени|министерств|правлени|правительств|мэри|администраци"
)
# A line with one of these words says something of the act's force, and is left for the ledger unless it is the title.
_OF_FORCE = regex(r"\bсилу|действ(?!ителен)|примен|отмен|измен|редакц|приостан|опечат")
_NUMBER = regex(NUMBER)
# A database's page may have the act's title, and then only one of its tables.
_TITLE_OF_A_TABLE = regex(r"(?:индивидуальные|единые \(?(?:котловые\)?)?|цены) ?\(?тарифы|сбытовые надбавки")
_PRICE = regex(r"\d,\d\d")
_HEADING_LINES = 60
_LONGEST_COLUMN_HEADING = 150
_TITLE_LINES = 20
# An address, «г. Курск» or a short name in brackets. Not «государственного регулирования тарифов».
_NOT_OF_A_BODYS_NAME = regex(r"\d|^\W?(?:\(|(?:г|гор|город)\b)")


@dataclass
class Head:
    """What stands above the act's clauses."""

    is_act: bool = False
    """False for an annex without its act, and for a text that is no act at all."""
    number: str | None = None
    date: datetime.date | None = None
    authority: str | None = None
    title: str | None = None
    length: int = 0
    """How many rows it takes."""
    evidence: tuple[Evidence, ...] = ()
    understood: list[Row] = field(default_factory=list)
    """Those of its rows that say nothing but who, when and on what."""
    is_list: bool = False
    """True for a page that only lists acts."""


def read_head(body: list[Row], below_remarks: Collection[int] = ()) -> Head:
    """`below_remarks` are the ids of the rows that followed an editor's remark. A title does not run on into those."""
    rows = body[:_HEADING_LINES]
    texts = [close_up(row.text) for row in rows]
    folded = [fold(text) for text in texts]
    end = next((i for i, line in enumerate(folded) if _starts_preamble(line, folded[:i])), len(rows))
    word = next((index for index in range(end) if _is_act_word(texts[index], folded[index])), None)
    orders = any(RESOLVES.search(line) or _ORDERS.search(line) for line in folded)
    has_table = any(len(row.cells) > 2 for row in body)
    is_page = word is None and not orders
    if is_page and not has_table and lists_acts(rows):
        return Head(length=end, is_list=True)
    if is_page:
        top = _start_of_a_table(texts[:end], folded)
        # A supplier quotes the act's title, where a database prints it bare above one of the act's tables.
        end, has_table = top, has_table or (top < end and any(text[:1] in '«"' for text in texts[:top]))
    head, beside_titles, in_titles = Head(length=end), texts[:end], set[int]()
    # A database prints the title above the heading too. The one below the heading is the act's own.
    for lines in [range(end)] if word is None else [range(_start_of_heading(folded, word)), range(word, end)]:
        if (start := next((index for index in lines if _TITLE_START.search(folded[index])), None)) is None:
            continue
        last = _end_of_title(rows, folded, range(start, lines.stop), below_remarks)
        before, head.title = _split_at_title(texts[start:last])
        beside_titles[start:last] = [before, *[""] * (last - start - 1)]
        in_titles |= set(range(start, last))
        if lines.stop == end:
            del beside_titles[next((i for i in range(last, end) if _AFTER_TITLE.search(folded[i])), end) :]
            head.length = end if end < len(rows) else last
    is_reprint = not orders and has_table and not _is_letterhead(folded[: head.length])
    head.is_act = word is not None or (bool(head.title) and not is_reprint) or any(map(RESOLVES.search, folded))
    if head.is_act or (not head.title and _ACT_WORD.match(folded[0] if folded else "")):
        own = _own_lines(beside_titles, word)
        head.authority = _authority(own)
        _read_number_and_date(head, own, rows, word)
        head.understood = [rows[i] for i in range(head.length) if i in in_titles or not _OF_FORCE.search(folded[i])]
    return head


def _start_of_a_table(texts: list[str], folded: list[str]) -> int:
    """A page without clauses has its heading above the first price, column heading, or title of a table."""
    has_title = False
    for index, text in enumerate(texts):
        is_caption = has_title and _TITLE_OF_A_TABLE.match(folded[index])
        starts_title = _TITLE_START.search(folded[index]) is not None
        is_header = has_title and not starts_title and len(text) < _LONGEST_COLUMN_HEADING and names_column(text)
        if index and (is_caption or is_header or _PRICE.search(folded[index])):
            return index
        has_title = has_title or starts_title
    return len(texts)


def _split_at_title(lines: list[str]) -> tuple[str, str]:
    """The words before the title on its first line, and the title without a remark that follows it."""
    cut = next(_TITLE_START.finditer(fold(lines[0]))).start()
    title = one_line(" ".join([lines[0][cut:], *lines[1:]]))
    return lines[0][:cut], title[: len(_AFTER_TITLE.split(fold(title))[0])].strip()


def _own_lines(lines: list[str], word: int | None) -> list[str]:
    """With an empty line for each that is a stamp, an address, or about another act."""
    return [
        "" if _is_foreign_to_heading(fold(line)) or (index < (word or 0) and _only_cites(fold(line))) else line
        for index, line in enumerate(lines)
    ]


def _is_act_word(text: str, folded: str) -> bool:
    """«ПРИКАЗ» alone, or in capitals before its date. «Приказ от …» may be a citation."""
    word = _ACT_WORD.match(folded)
    return bool(_ACT_WORD.fullmatch(folded.strip(" .")) or (word and text[: word.end()].isupper()))


def _is_letterhead(lines: list[str]) -> bool:
    """The text opens with a body's name, where a supplier's page opens with its tariffs."""
    top = lines[:2]
    names = [line for line in top if _BODY.search(line) and len(line) < 150]
    is_named = any("№" not in line and not _CITES_ANOTHER.search(line) for line in names)
    return is_named and not any(line.startswith(("тариф", "цен")) for line in top)


def _is_foreign_to_heading(line: str) -> bool:
    cited, own = _CITES_ANOTHER.search(line), _ACT_WORD.search(line) or _NUMBER.search(line)
    cites_first = cited is not None and not (own and own.start() < cited.start())
    return cites_first or len(line) > 300 or _REGISTRATION.search(line) is not None


def _only_cites(line: str) -> bool:
    """Above the word «ПРИКАЗ», «См. также приказ ФАС России от … № …» is another act. «Приказ … от …» is this one."""
    word = _ACT_WORD.search(line)
    return bool(word and _NUMBER.search(line) and (word.start() > 0 or FEDERAL_BODY.search(line)))


def _start_of_heading(folded: list[str], word: int) -> int:
    """The first line of the body's name above the word «приказ»."""
    named = [
        i for i in range(max(0, word - 4), word) if _BODY.search(folded[i][:45]) and not _TITLE_START.search(folded[i])
    ]
    named = [i for i in named if not re.search(rf"{ACT_NOUN}|№|\d", folded[i])]
    return named[0] if named else word


def _starts_preamble(line: str, before: list[str]) -> bool:
    in_title = line.startswith("в с") and any(_TITLE_START.search(text) for text in before) and len(line) < 40
    return bool((_PREAMBLE.match(line) and not in_title) or RESOLVES.search(line))


def _end_of_title(rows: list[Row], folded: list[str], lines: range, below_remarks: Collection[int]) -> int:
    for index in lines[1:_TITLE_LINES]:
        line = folded[index]
        cites = re.search(r"(?:внесении|признании|отмене)", " ".join(folded[lines.start : index]))
        stands_alone = len(line) < 50 and (
            _NUMBER.search(line) or (re.match(r"(?:от )?\W?\d|г\. ", line) and any(find_dates(line)))
        )
        is_quoted_whole = re.fullmatch(r'[«"].*[»"]', folded[index - 1]) and index == lines.start + 1
        if (
            _AFTER_TITLE.match(line)
            or id(rows[index]) in below_remarks
            or (not cites and _OF_FORCE.search(line) and line[0] == "(" and any(find_dates(line)))
            or len(rows[index].cells) > 2
            or (is_quoted_whole and _ACT_WORD.match(line))
            or (stands_alone and not cites and " по " not in line and "№" in line)
        ):
            return index
    return lines[:_TITLE_LINES].stop


def _read_number_and_date(head: Head, lines: list[str], rows: list[Row], word: int | None) -> None:
    """Stamps and export notes stand above the word «постановление», so the lines below it come first."""
    places = []
    if word is None:
        word = next((index for index, line in enumerate(lines) if _ACT_WORD.search(fold(line))), 0)
    pairs = list(zip(lines, rows, strict=False))
    for line, row in sorted(pairs[word:] + pairs[:word][::-1], key=lambda pair: not any(find_references(pair[0]))):
        folded = fold(line)
        day = next((day.exact for day, _ in find_dates(re.sub(r"(?<=от \d) (?=\d )", "", folded)) if day.exact), None)
        number = _NUMBER.search(folded)
        if (day and not head.date) or (number and not head.number):
            places.append(row.evidence)
        head.date = head.date or day
        head.number = head.number or (number_in(line, number) if number else None)
    if not head.number and (joined := _NUMBER.search(fold(text := " ".join(lines)))):
        head.number = number_in(text, joined)  # The sign and the number stand in cells of their own.
    head.evidence = tuple(places)


def _authority(lines: list[str]) -> str | None:
    """The last body named above the word «постановление»: a government's name may stand over it."""
    names: list[str] = []
    for line in lines:
        folded = fold(line)
        if act_word := _ACT_WORD.search(folded):
            rest = re.split(r"\bот\b|№|\bn\b", folded[act_word.end() :])[0]
            line = line[: act_word.start()] + line[act_word.end() : act_word.end() + len(rest)]
        if _BODY.search(fold(line)) and not (names and re.search(r"(?:правлени\w|\bпо|\bи|,)$", fold(names[-1]))):
            names.append(line)
        elif names and line and not _NOT_OF_A_BODYS_NAME.search(fold(line)):
            names[-1] += " " + line
        if act_word and names:
            break
    return one_line(names[-1]) if names else None
