"""Join the lines of a cell that a converter wrapped."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cache, lru_cache
from itertools import pairwise, zip_longest

from extractor.parsers.grids.prose import interrupts_a_table
from extractor.parsers.tables.labels import names_column
from extractor.parsers.text.row_parts import take_apart
from extractor.parsers.text.rows import Row
from extractor.parsers.vocabulary import mentions, plain_label
from extractor.parsers.vocabulary.filler import known_words, stem, stems
from extractor.parsers.vocabulary.qualifiers import qualifier_in
from extractor.patterns import regex
from extractor.readers.document import Geometry
from extractor.russian.letters import fold
from extractor.russian.line_breaks import is_unfinished, join_lines

_MOST_LINES = 60
_CONTEXT = 80
_LONGEST_ENDING = 7
_SHORT_WORDS = ("а", "в", "и", "к", "о", "с", "у", "их", "ее", "им", "на", "по", "за", "от", "до", "из", "не")
"""They look like endings."""
_LONGEST_CELL = 3000
_WIDEST_ROW = 130
# «(без НДС)», «с разбивкой по ставкам»; not «с 01.07.2025».
_DEPENDENT = regex(r"\(|(?:с|и|на|для|за) [а-я]")

# The words that a number on the line above belongs to: «1» and «полугодие».
_COUNTED = regex(r"полуг|год|г\.|[км]вт|квартал|диапазон")
# Either side of the «|» could be a label by itself, but together they are one.
_ONE_LABEL = regex(r"ское\|население|прочие потребители\|(?:менее|до|от|не менее) |полугодие\|20\d\d г")
# The end of the line before the «|» belongs to a label: «2. 1|полугодие», «руб./МВт х|ч».
_ONLY_SEEMS_A_FIGURE = regex(r"(?<![\d,]) [12]\|полуг|вт х\|(?:ч|мес)")
# «… указанного в пунктах 1.2 и 1.3»
_LISTS_ROWS = regex(r"\d\.\d{1,2}(?: и|,| -) \d(?:\.\d{1,2})+$")
_STARTS_A_CELL = regex(r"тарифная групп|в том числе|в т\. ?ч|ставка\b|плата\b|потребителям\b")


def with_wraps_joined(rows: list[Row]) -> list[Row]:
    """Where a separator ends each cell, the lines up to it are one cell. Elsewhere the words must show it."""
    for row, below in pairwise(rows):
        if row.values and not row.is_closed and _ONLY_SEEMS_A_FIGURE.search(f"{row.folded[-20:]}|{below.folded[:9]}"):
            row.values, row.labels, row.number = [], row.cells, None
        elif len(row.values) == len(row.labels) == len(row.cells) == 1 and _LISTS_ROWS.search(row.folded[-30:]):
            row.values, row.labels = [], [row.labels[0].with_text(f"{row.labels[0].text} {row.values[0].text}")]
    joined: list[Row] = []
    for lines in _unclosed_lines(rows):
        last = lines[-1]
        in_table = bool(joined) and joined[-1].is_closed and last.is_closed and len(last.cells) == 1
        if in_table and len(lines) < _MOST_LINES and last.labels and not any(map(interrupts_a_table, lines)):
            joined.append(_as_one(lines))
        elif last.is_lone or last.is_paragraph:
            joined += map(_as_one, _by_words(lines))
        else:
            joined += lines
    return joined


def with_broken_rows_joined(rows: list[Row]) -> list[Row]:
    """A browser keeps the line breaks inside a cell, so one row of tabs may come as several lines."""
    joined: list[Row] = []
    for row in rows:
        if joined and _breaks_a_row(joined[-1], row):
            above = joined.pop()
            last, first = above.cells[-1], row.cells[0]
            rest = [replace(cell, column=cell.column + last.column) for cell in row.cells[1:]]
            cells = [*above.cells[:-1], last.with_text(join_lines(last.text, first.text)), *rest]
            geometry = row.geometry if above.is_paragraph else above.geometry
            row = replace(row, cells=cells, geometry=geometry, is_paragraph=False, absorbed=[*above.absorbed, first])
            take_apart([row])
        joined.append(row)
    return joined


def _breaks_a_row(above: Row, row: Row) -> bool:
    is_delimited = {above.geometry, row.geometry} <= {Geometry.ORDER, Geometry.COLUMNS}
    has_cells = len(above.cells) > 1 or (len(row.cells) > 1 and not above.is_closed)
    if not (is_delimited and has_cells) or above.values or row.cells[0].column or above.separators_below:
        return False
    before, text = plain_label(above.cells[-1].text[-200:]), plain_label(row.cells[0].text)
    is_figure = bool(row.values) and row.values[0].cell.column == 0
    if is_figure or len(above.cells[-1].text) > _LONGEST_CELL or len(above.cells) > _WIDEST_ROW:
        return False
    is_plain = row.is_paragraph or above.is_paragraph or is_unfinished(before) or _DEPENDENT.match(text)
    return bool(is_plain) and _runs_on(before, text, text[:_CONTEXT], row)


def with_label_ends_joined(rows: list[Row]) -> list[Row]:
    """Copied line by line, a row has its figures on its first line, and the rest of its label below them."""
    joined: list[Row] = []
    for row, below in zip_longest(rows, rows[1:]):
        above = joined[-1] if joined else None
        is_below_a_line = above and above.is_paragraph and above.values and len(above.labels) == 1
        if above and is_below_a_line and is_fragment(row) and not (below and below.values and not below.labels):
            text = plain_label(row.text)
            if not (mentions(text) or qualifier_in(f"{above.labels[0].text} {text}")):
                above.absorbed.append(row.cells[0])
                continue
        joined.append(row)
    return joined


def is_fragment(row: Row) -> bool:
    """A line that cannot be the start of a cell."""
    if not row.is_paragraph or row.is_closed or row.values or row.number or row.text.endswith(":"):
        return False
    opens = any(one.start == 0 and one.kind != "unit" for one in mentions(plain_label(row.text[:_CONTEXT])))
    return (row.text[0].islower() or row.text[0] == "«") and not (opens or _STARTS_A_CELL.match(row.folded))


def _unclosed_lines(rows: list[Row]) -> Iterator[list[Row]]:
    """Runs of lines, each up to the first that a separator or a figure ends."""
    start = 0
    for stop, row in enumerate(rows, 1):
        if row.is_closed or row.values:
            yield rows[start:stop]
            start = stop
    yield from ([row] for row in rows[start:])


def _by_words(lines: list[Row]) -> Iterator[list[Row]]:
    texts = [plain_label(line.labels[0].text if line.values and line.labels else line.text) for line in lines]
    start, above = 0, texts[0]
    for index in range(1, len(lines)):
        line = lines[index]
        is_bare_figure = line.values and not line.labels
        ahead = " ".join(texts[index : index + 3])[:_CONTEXT]
        if is_bare_figure or index - start >= _MOST_LINES or not _runs_on(above[-200:], texts[index], ahead, line):
            yield lines[start:index]
            start, above = index, ""
        above = f"{above[-200:]} {texts[index]}".strip()
    yield lines[start:]


def _runs_on(above: str, text: str, ahead: str, line: Row) -> bool:
    """`ahead` is the text with the next lines, since the words that start a cell may wrap too."""
    before, folded = fold(above), fold(text)
    if above.endswith((" 1", " 2", " х")) and _ONLY_SEEMS_A_FIGURE.search(f"{before}|{folded}"):
        return True
    if not any(map(str.isalpha, above)):
        is_open_range = len(above) > 5 and is_unfinished(above)
        return is_open_range or (above[-1:].isdecimal() and _COUNTED.match(folded) is not None)
    if not text or line.number or interrupts_a_table(line) or (names_column(text) and not text[0].islower()):
        return False
    if is_unfinished(above):
        return True
    if text.isdecimal() or above[-1] in ":;":
        return False
    tail = above[-_CONTEXT:]
    # «ВН» over «1.1. …» is no «ВН 1».
    found = [one for one in mentions(f"{tail} {ahead}") if not (one.kind == "voltage" and text[0].isdecimal())]
    if any(mention.start < len(tail) < mention.end - 1 for mention in found):
        return True
    if _ONE_LABEL.search(f"{before[-30:]}|{fold(ahead)}"):
        return True
    if any(len(tail) < mention.start <= len(tail) + 1 for mention in found) or _STARTS_A_CELL.match(folded):
        return False
    return text[0].islower() or text[0] in '(«"' or (text[0] in "-–—" and above[-1] in '»"')


def mend_cut_words(rows: list[Row]) -> None:
    """The reader of aligned text joins a cell's lines with spaces, even inside a word."""
    for row in (row for row in rows if row.geometry is Geometry.ALIGNED and not row.cells[0].location.page):
        for index, label in enumerate(row.labels):
            words = label.text.split(" ")
            gaps = ("" if _cuts_a_word(*pair) else " " for pair in pairwise(words))
            text = "".join(word + gap for word, gap in zip(words, [*gaps, ""], strict=True))
            row.labels[index] = label.with_text(text)


@lru_cache(maxsize=4096)
def _cuts_a_word(text: str, following: str) -> bool:
    """A cell narrower than «Одноставочный» breaks it anywhere, with no hyphen."""
    head, tail = re.search(r"[а-я]{4,}$", fold(text[-30:])), re.match(r"[а-я]+", following)
    if head is None or tail is None or len(tail[0]) > _LONGEST_ENDING or tail[0] in _SHORT_WORDS:
        return False
    return _is_known(head[0] + tail[0]) and not _is_known(tail[0])


def _is_known(word: str) -> bool:
    return stem(word) in stems(_known_words()) or any(one.end - one.start == len(word) for one in mentions(word))


@cache
def _known_words() -> str:
    return " ".join(known_words())


def _as_one(lines: list[Row]) -> Row:
    """Figures that end the last line keep its location."""
    first, last = lines[0], lines[-1]
    if first is last:
        return first
    ending = last.labels[0].text if last.values else last.text
    text = lines[0].text
    for words in (*(line.text for line in lines[1:-1]), ending):
        text = text + words if _cuts_a_word(text, words) else join_lines(text, words)
    cell = replace(first.cells[0], text=text, column=0)
    row = replace(last, cells=[cell], absorbed=[line.cells[0] for line in lines[1:]])
    take_apart([row])
    if last.values:
        figures = last.cells[0].with_text(last.text[last.text.rfind(ending) + len(ending) :].strip())
        return replace(row, cells=[cell, figures], labels=row.labels or [cell], values=last.values)
    return row
