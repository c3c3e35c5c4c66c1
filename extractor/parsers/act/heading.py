"""The act's heading: who adopted it, when, under which number and title."""

import datetime
import re
from collections import Counter
from dataclasses import dataclass

from extractor.model.evidence import Evidence
from extractor.parsers.act.references import NUMBER, find_references, number_in
from extractor.parsers.act.structure import Section
from extractor.parsers.rows import Row
from extractor.russian.dates import find_dates
from extractor.russian.letters import close_up, fold, one_line
from extractor.russian.regions import find_region

_ACT_WORD = re.compile(r"\b(?:постановление|приказ|решение|распоряжение|указ)\b")
_TITLE_START = re.compile(r'^\W{0,2}об? (?=[а-я]{3})|(?<=\d )[«"]?об? (?=[а-я]{3})|^\W{0,2}о6 ')
_PREAMBLE = re.compile(
    r"\W{0,2}(?:в соответствии|на основании|руководствуясь|в целях|во исполнение|в связи|рассмотрев|согласно"
    r"|заслушав|1\. ?[а-я])"
)
_RESOLVES = re.compile(r"постановля[ею]|приказыва[ею]|решил[аои]?\b")
_AFTER_TITLE = re.compile(r"\(в ред|\(с изменениями|список изменяющих|\(зарегистрир")
_REGISTRATION = re.compile(
    r"зарегистр|регистрацион|опубликован|тел\.|факс|\bул\.|огрн|сертификат|действителен|дата сохранения"
)
_BODY = re.compile(
    r"департамент|комитет|комисси|служб|агентств|управлени|министерств|правлени|правительств|мэри|администраци"
)
_NUMBER = re.compile(NUMBER)
_HEADING_LINES = 60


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


def read_head(body: list[Row]) -> Head:
    rows = body[:_HEADING_LINES]
    texts = [close_up(row.text) for row in rows]
    folded = [fold(text) for text in texts]
    end = next((i for i, line in enumerate(folded) if _starts_preamble(line, folded[:i])), len(rows))
    start = next((index for index in range(end) if _TITLE_START.search(folded[index])), None)
    above, title = texts[:end], None
    if start is not None:
        cut = next(_TITLE_START.finditer(folded[start])).start()
        last = _end_of_title(rows, folded, start, end)
        title = one_line(" ".join([texts[start][cut:], *texts[start + 1 : last]]))
        title = title[: len(_AFTER_TITLE.split(fold(title))[0])].strip()
        above = [*texts[:start], texts[start][:cut], *[""] * (last - start - 1), *texts[last:end]]
        above = above[: next((i for i in range(last, end) if _AFTER_TITLE.search(folded[i])), end)]
        end = end if end < len(rows) else last
    above = ["" if _REGISTRATION.search(fold(text)) or len(text) > 300 else text for text in above]
    is_act = bool(title) or any(_ACT_WORD.fullmatch(line.strip(" .")) for line in folded[:end])
    head = Head(is_act or any(_RESOLVES.search(line) for line in folded), title=title, length=end)
    if head.is_act or _ACT_WORD.match(folded[0] if folded else ""):
        head.authority = _authority(above)
        _read_number_and_date(head, above, rows)
    return head


def _starts_preamble(line: str, before: list[str]) -> bool:
    in_title = line.startswith("в с") and any(_TITLE_START.search(text) for text in before) and len(line) < 40
    return bool((_PREAMBLE.match(line) and not in_title) or _RESOLVES.search(line))


def _end_of_title(rows: list[Row], folded: list[str], start: int, end: int) -> int:
    for index in range(start + 1, min(end, start + 20)):
        line = folded[index]
        cites = re.search(r"(?:внесении|признании|отмене)", " ".join(folded[start:index]))
        stands_alone = len(line) < 50 and (
            _NUMBER.search(line) or (re.match(r"(?:от )?\W?\d|г\. ", line) and any(find_dates(line)))
        )
        if (
            _AFTER_TITLE.match(line)
            or len(rows[index].cells) > 2
            or (stands_alone and not cites and " по " not in line and "№" in line)
        ):
            return index
    return min(end, start + 20)


def _read_number_and_date(head: Head, lines: list[str], rows: list[Row]) -> None:
    """Stamps and export notes stand above the word «постановление», so the lines below it come first."""
    places = []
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
        elif names and line and not re.search(r"\d|^\W*[(г][. ]?|^\(", fold(line)[:2] + re.sub(r"\D", "", line)):
            names[-1] += " " + line
        if act_word and names:
            break
    return one_line(names[-1]) if names else None


def annex_authority(sections: list[Section]) -> str | None:
    """The body as an annex's reference names it, in the genitive."""
    for section in sections:
        text = section.reference_text
        if match := re.search(r"(?:постановлению|приказу|решению|распоряжению) (.{5,200}?) (?:от\b|№)", fold(text)):
            return text[slice(*match.span(1))]
    return None


def cited_by_annexes(
    sections: list[Section], head: Head, amended: set[tuple[str | None, datetime.date | None]]
) -> tuple[str, datetime.date | None, Evidence] | None:
    """The number and date that most annexes give for the act that they belong to.

    A restated annex cites the amended act too. That is known by its date as well, since OCR may misspell its number.
    """
    numbers = {number for number, _ in amended}
    days = {day for _, day in amended} - {None, head.date}
    cited = [
        (act.number, act.date, section.reference[0].evidence)
        for section in sections
        for act in find_references(section.reference_text)
        if act.number not in numbers and act.date not in days
    ]
    counts = Counter(one[:2] for one in cited)
    return max(cited, key=lambda one: counts[one[:2]], default=None)


def settle_number(in_heading: str | None, cited: str) -> str:
    """Of a scan's two readings the annex's, which is typed, unless it is only the start of the heading's."""
    return in_heading if in_heading and re.match(rf"{re.escape(cited)}[-/]", in_heading) else cited


def region_of(texts: list[str]) -> str | None:
    return next(filter(None, (find_region(fold(text)) for text in texts)), None)
