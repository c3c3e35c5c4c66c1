"""CSV as spreadsheets save it, and how to tell it from prose."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator

from extractor import limits
from extractor.patterns import regex
from extractor.readers.refusals import damaged

_DECLARED = regex(r'"?sep=([^\w\n"])"?[;,]*\n', re.IGNORECASE)
_SAMPLE = 1 << 17
_OTHER_TABLES = regex(r"[|│║\t](?:(?<!\t)|(?<=\S\t))", needs=("|", "│", "║", "\t"))
# Prose puts a space after its punctuation, and a decimal comma stands between digits.
_FIELD_BREAKS = {";": regex(r";(?=\S)"), ",": regex(r',(?:(?=[,"]|\d+\.\d)|(?<=",)(?=\S))')}
_MARK_BEFORE_A_DECIMAL = regex(r"[;\t|] ?\d[\d \xa0]{0,15},\d")
_QUOTED_TAB_FIELD = regex(r'(?:^|\t)"[^"\t]{0,2000}(?:""|\n)', re.MULTILINE, needs=('"',))


def find_delimiter(text: str) -> str | None:
    """None for anything but CSV. Tabs count only with a spreadsheet's quoting: the text reader takes the rest."""
    if declared := _DECLARED.match(text):
        return declared[1]
    sample = text[:_SAMPLE]
    lines = [line for line in sample.split("\n") if line.strip()]
    if "\t" in sample and _QUOTED_TAB_FIELD.search(sample) and _is_rectangular(sample, "\t"):
        return "\t"
    other_rows = sum(bool(_OTHER_TABLES.search(line)) for line in lines)
    for delimiter, field_break in _FIELD_BREAKS.items():
        rows = sum(len(field_break.findall(line)) > 1 for line in lines)
        if rows > max(1, other_rows, len(lines) // 5):
            return delimiter
        if other_rows * 2 < len(lines) and _is_rectangular(sample, delimiter):
            return delimiter
    return None


def likeliest_delimiter(text: str) -> str:
    """For a file that is known to be a table. A comma comes last, since it may be the decimal mark."""
    sample = text[:_SAMPLE]
    lines, found = sample.count("\n"), find_delimiter(text)
    # Under the title «Профиль, кВт·ч», rows such as «07:00;12,5» all have one comma, as if it parted two fields.
    if found == "," and len(_MARK_BEFORE_A_DECIMAL.findall(sample)) * 2 > lines:
        found = None
    return found or next((mark for mark in "\t;|" if sample.count(mark) * 2 > lines), ",")


def records(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    """Each record with the line on which it starts."""
    limits.CELLS.enforce(text.count(delimiter) + text.count("\n"))
    declared = _DECLARED.match(text)
    skipped = 1 if declared else 0
    # The line feeds added at the end stay in the last field only if its quote is never closed.
    body = text[declared.end() if declared else 0 :].rstrip("\n") + "\n\n"
    reader = csv.reader(io.StringIO(body), delimiter=delimiter, skipinitialspace=delimiter != " ")
    line, last_line = 1, body.count("\n")
    try:
        for fields in reader:
            if fields and reader.line_num == last_line:
                raise damaged(f"the quote opened in line {line + skipped} is never closed")
            limits.LINE_LENGTH.enforce(sum(map(len, fields)))
            yield line + skipped, fields
            line = reader.line_num + 1
    except csv.Error:
        raise limits.LINE_LENGTH.exceeded() from None


def _is_rectangular(sample: str, delimiter: str) -> bool:
    """A spreadsheet pads every row, the first too, to the same number of fields."""
    try:
        widths = [len(fields) for fields in csv.reader(io.StringIO(sample), delimiter=delimiter) if fields]
    except csv.Error:
        return False
    return len(widths) > 1 and widths[0] > 1 and Counter(widths)[widths[0]] * 10 >= len(widths) * 9
