"""Cut running text into the sentences that the ledger accounts for one by one."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise

from extractor.parsers.ledger.kinds.kind import END_OF_PREAMBLE, Area
from extractor.patterns import regex
from extractor.readers.document import Cell
from extractor.russian.letters import close_up, fold, one_line

NOTE_MARK = regex(r"\W{0,3}(?:примечани|сноск)|<\W?[\d*]{1,3}\W?>|\(?\*|\^\{|[¹²³⁴⁵]")
"""«Примечание:», «<1>», «*»."""
_OWN_NUMBER = regex(r"(?:\d{1,2}(?:\.\d{1,2}){0,3}[.)]|\d{1,2}(?:\.\d{1,2}){1,3} |[а-я]\)|[-•] ) ?[^\W\d]|таблица")
_SIGNER = regex(r"председател|руководител|начальник|директор|министр\b|заместител|и\. ?о\.|врио|(?:\w\. ?){2}\w")
_ENDED = regex(r"(?:[;:!?]|(?<!\b[гпс])(?<!\bст)(?<!\bгг)(?<!\bруб)\.)[»\"]?$")
# A full stop before a capital, but not that of «г. Курск», «им. Ленина» or «1. Установить».
_BEFORE_A_FULL_STOP = r"(?<=[^\W\d]{4}\.)|(?<=.{8}[»\")%\d]\.)|(?<=НДС\.|год\.|\d г\.)|(?<=[·.*]ч\.)"
_FULL_STOP = rf"\.(?= [А-ЯЁ$<*]| \d\. ?[А-ЯЁ])(?:{_BEFORE_A_FULL_STOP})"
# A part that could stand alone is not excused by the part before it.
_NEW_PART = r";(?= [^\W\d])|,(?= (?:при этом|причем|однако|вместе с тем)\b)"
_CUT = regex(f"{_FULL_STOP}|{_NEW_PART}")
# A symbol or a formula in LaTeX: «$Ц_m^{ПУ}$».
_FORMULA = regex(r"\$\$?[^$]{1,900}\$\$?", needs=("$",))
_LONGEST_RUN = 200
"""Lines of one sentence. Text with no punctuation at all is cut here, which keeps the work linear."""


@dataclass
class Sentence:
    """A sentence, or a part of one that could stand alone."""

    text: str
    folded: str
    area: Area
    parts: list[tuple[Cell, str]]
    """The cells that it stands in, each with its own share of the words."""
    continues: bool
    """It follows a semicolon or a colon, or starts with «при этом»."""

    in_table: bool = False

    @cached_property
    def prose(self) -> str:
        """The folded text with spaces in place of its formulas, so that every word keeps its position."""
        return _FORMULA.sub(lambda formula: " " * len(formula[0]), self.folded)

    @property
    def is_recognised(self) -> bool:
        return self.parts[0][0].rivals is not None

    @property
    def is_numbered(self) -> bool:
        return _OWN_NUMBER.match(self.folded) is not None


def sentences_of(cells: list[Cell], area: Area) -> Iterator[Sentence]:
    """The cells are paragraphs or lines that follow each other."""
    continues = in_note = False
    for run in _runs(cells, area):
        texts = [one_line(close_up(cell.text)) for cell in run]
        text = " ".join(texts)
        folded = fold(text)
        starts = [0, *accumulate(len(one) + 1 for one in texts)]
        is_next_note = continues or (area is Area.ANNEX and folded[:1].isdecimal())
        in_note = in_note and is_next_note
        cuts = {match.end() for match in _CUT.finditer(text)}
        if area is Area.AMENDMENT and (quoted := re.search(r'[«"].*[»"]', folded)):
            cuts = {cut for cut in cuts if not quoted.start() < cut < quoted.end()}
        if area is Area.BODY and (resolves := re.search(rf"\b(?:{END_OF_PREAMBLE})\w?:?(?= \S)", folded)):
            cuts.add(resolves.end())
        for start, end in pairwise([0, *sorted(cuts), len(text)]):
            start += text[start : start + 1] == " "
            if start == end:
                continue
            in_note = in_note or (area in (Area.ANNEX, Area.BODY) and NOTE_MARK.match(folded, start) is not None)
            shares = range(bisect_right(starts, start) - 1, bisect_right(starts, end - 1))
            parts = [(run[i], text[max(start, starts[i]) : min(end, starts[i + 1] - 1)]) for i in shares]
            yield Sentence(text[start:end], folded[start:end], Area.NOTE if in_note else area, parts, continues)
            continues = text[end - 1] in ";:,"


def _runs(cells: list[Cell], area: Area) -> Iterator[list[Cell]]:
    """Lines that only wrap belong together, and so does an amending clause with the lines that it quotes."""
    run: list[Cell] = []
    for cell in cells:
        goes_on = area is Area.AMENDMENT and not _OWN_NUMBER.match(fold(cell.text[:30]))
        if run and (len(run) >= _LONGEST_RUN or (not goes_on and _starts_anew(run, cell.text, area))):
            yield run
            run = []
        run.append(cell)
    if run:
        yield run


def _starts_anew(run: list[Cell], line: str, area: Area) -> bool:
    above, start = run[-1].text, fold(line[:30])
    if _ENDED.search(above[-12:]) and (not line[:1].islower() or above[-1] != "."):
        return True
    if NOTE_MARK.match(start) or _OWN_NUMBER.match(start) or (line[:1].isupper() and _SIGNER.match(start)):
        return True
    if area is Area.BODY and run[0].text[:1].isdecimal():
        return False  # A numbered clause runs on to its full stop.
    # Titles and signatures have no full stop. A capital starts the next one, unless it is a name's.
    is_cut_short = re.search(r"(?:[,(-]|\b[а-я]{1,3})$", above[-5:]) is not None and not above.endswith(" год")
    is_name = re.match(r"[А-ЯЁ]{2}|[А-ЯЁ][\w-]+(?:ск|цк)(?:ой|ого|ая|ий|ому)\b|Республик|Федераци|Правительств", line)
    return line[:1].isupper() and not is_cut_short and not is_name
