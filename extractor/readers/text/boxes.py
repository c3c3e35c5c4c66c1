"""Tables drawn with box characters or with +, - and |, as legal databases export them."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from itertools import pairwise

from extractor.patterns import regex
from extractor.readers.document import Cell, Geometry, Location, Table
from extractor.readers.text.lines import TextLine
from extractor.russian.numbers import ROW_NUMBER, has_fraction, means_no_rate, parse_figure

_JOINT = regex(r"[│┃┌-╋║-╬|¦]|(?<=[-=]{2})[+T]|\+(?=[-=]{2})")
_STROKE = regex(r"[─━═]+|[-=]{2,}")
_LONGEST_FIGURE = 40


def box_table(lines: list[TextLine], number: int) -> Table:
    joints = [[match.start() for match in _JOINT.finditer(line.text)] for line in lines]
    borders = _borders(lines, joints)
    rows: list[list[Cell]] = []
    unfinished: dict[tuple[int, int], Cell] = {}
    for line, positions in zip(lines, joints, strict=True):
        segments = dict(_segments(line.text, positions, borders))
        texts = {span: text for span, text in segments.items() if not _STROKE.fullmatch(text)}
        if len(texts) == len(segments) and _starts_a_row(texts, unfinished):
            unfinished = {}
        unfinished = {span: cell for span, cell in unfinished.items() if span in texts}
        if texts.keys() - unfinished.keys():
            rows.append([])
            for cell in unfinished.values():
                cell.rowspan += 1
        for (first, end), text in texts.items():
            if (first, end) not in unfinished:
                location = Location(table=number, row=len(rows), column=first + 1)
                rows[-1].append(unfinished.setdefault((first, end), Cell("", first, location, end - first)))
            _append(unfinished[first, end], text.strip(), line.number)
    # Lines that were edited or re-spaced no longer meet the borders, and then only the order of cells is known.
    aligned = all(len(positions) == len(borders) or set(positions) <= set(borders) for positions in joints)
    return Table(rows, Geometry.SPANS if aligned else Geometry.ORDER)


def _borders(lines: list[TextLine], joints: list[list[int]]) -> list[int]:
    """The rules show where columns are; in a table without rules, the fullest line does."""
    rules = [positions for line, positions in zip(lines, joints, strict=True) if _STROKE.search(line.text)]
    borders = sorted({position for positions in rules for position in positions})
    return max(borders, *joints, key=len)


def _segments(text: str, positions: list[int], borders: list[int]) -> Iterator[tuple[tuple[int, int], str]]:
    exact = len(positions) != len(borders) and set(positions) <= set(borders)
    columns = [bisect_left(borders, position) for position in positions] if exact else range(len(positions))
    for span, (left, right) in zip(pairwise(columns), pairwise(positions), strict=True):
        yield span, text[left + 1 : right]


def _starts_a_row(texts: dict[tuple[int, int], str], unfinished: dict[tuple[int, int], Cell]) -> bool:
    """Rows need no rule between them: a new row number, or a figure under a figure, begins one."""
    for span, padded in texts.items():
        above, text = unfinished[span].text if span in unfinished else "", padded.strip()
        if span[0] == 0 and above and ROW_NUMBER.fullmatch(text):
            return True
        if _is_value(above) and _is_value(text) and not _wraps(above, text, len(padded)):
            return True
    return False


def _is_value(text: str) -> bool:
    return len(text) < _LONGEST_FIGURE and (parse_figure(text) is not None or means_no_rate(text))


def _wraps(above: str, below: str, width: int) -> bool:
    """Only a figure too long for its cell is broken over lines."""
    if parse_figure(above + below) is None and parse_figure(f"{above} {below}") is None:
        return False
    return len(above) >= width - (0 if has_fraction(above) else 3) and has_fraction(above + below)


def _append(cell: Cell, text: str, line: int) -> None:
    if not text:
        return
    if not cell.text:
        cell.text, cell.location = text, cell.location._replace(line=line)
    elif _is_value(cell.text[-_LONGEST_FIGURE:] + text) or re.fullmatch(r"[^\W\d]/", cell.text[-1] + text[0]):
        cell.text += text
    elif re.search(r"[а-я]-$", cell.text[-2:]) and text[0].islower():
        cell.text = cell.text[:-1] + text
    else:
        cell.text += " " + text
