"""Tables whose columns are lined up with spaces, as `pdftotext -layout` and old systems print them."""

import re
from bisect import bisect_right
from dataclasses import dataclass

from extractor.readers.document import Cell, Geometry, Location, Table
from extractor.readers.text.lines import SEGMENT, Line
from extractor.russian.numbers import has_fraction, means_no_rate, parse_figure

_ROW_NUMBER = re.compile(r"\d{1,2}(?:\.\d{1,2}){0,4}\.?")
_GOES_ON = re.compile(r"[а-яё(«\"]|[Мк]Вт|\d+ [Мк]Вт")
_UNFINISHED = re.compile(r"(?:[-–/,]|«[^»]*|\b(?:[ОПЗ]?АО|ООО|[МГ]УП|по|до|от|менее))$")
_RANGE = re.compile(r"(?:с|от|до|свыше|(?:не )?менее) [«\"]?\d")
_TAIL_DISTANCE = 4
_OFF_CENTRE = 3
_WIDEST = 40


@dataclass
class _Piece:
    left: int
    right: int
    text: str
    line: int
    last_line: int

    def overlaps(self, other: "_Piece") -> bool:
        return self.left < other.right and other.left < self.right


def aligned_table(lines: list[Line], number: int) -> Table:
    rows: list[list[_Piece]] = []
    above: list[_Piece] = []
    for line in lines:
        pieces = [_Piece(*match.span(), match[0], line.number, line.number) for match in SEGMENT.finditer(line.text)]
        parents = [_only_one_above(piece, pieces, above) for piece in pieces]
        new_row = _starts_a_row(pieces, parents)
        fresh = []
        for piece, parent, after in zip(pieces, parents, [*pieces[1:], None], strict=False):
            if parent and _continues(parent, piece, new_row or _is_first_subhead(piece, after, above)):
                _append(parent, piece)
            else:
                fresh.append(piece)
        if fresh:
            # A tall cell that is centred on its row's figures starts on the line above them.
            is_tall = new_row and rows and len(rows[-1]) == 1 and rows[-1][0].last_line == line.number
            rows.append(sorted(fresh + rows.pop(), key=lambda piece: piece.left) if is_tall else fresh)
        recent = [old for old in above if line.number - old.last_line < _TAIL_DISTANCE]
        above = [old for old in recent if not any(map(old.overlaps, fresh))] + fresh
    return _on_a_grid(rows, number)


def _only_one_above(piece: _Piece, pieces: list[_Piece], above: list[_Piece]) -> _Piece | None:
    over = [old for old in above if old.overlaps(piece)]
    return over[0] if len(over) == 1 and sum(map(over[0].overlaps, pieces)) == 1 else None


def _is_first_subhead(piece: _Piece, after: _Piece | None, above: list[_Piece]) -> bool:
    """The first column under a wide heading stands where the heading would wrap, but the next has nothing above."""
    if after is None or any(map(after.overlaps, above)):
        return False
    return all(old.left < piece.right for old in above) or bool(_RANGE.match(piece.text) and _RANGE.match(after.text))


def _is_value(text: str) -> bool:
    return len(text) < 40 and (parse_figure(text) is not None or means_no_rate(text))


def _is_tail(parent: _Piece | None, piece: _Piece) -> bool:
    """«1 486» over «366,41»."""
    if parent is None or not has_fraction(piece.text) or has_fraction(parent.text):
        return False
    return _is_value(f"{parent.text} {piece.text}") or (" " in parent.text and _is_value(parent.text + piece.text))


def _starts_a_row(pieces: list[_Piece], parents: list[_Piece | None]) -> bool:
    if len(pieces) > 1 and _ROW_NUMBER.fullmatch(pieces[0].text) and not _is_tail(parents[0], pieces[0]):
        return True
    has_values = any(_is_value(piece.text) for piece in pieces)
    return has_values and not all(
        _is_tail(parent, piece)
        if _is_value(piece.text)
        else parent and _GOES_ON.match(piece.text) and "руб" not in piece.text
        for piece, parent in zip(pieces, parents, strict=True)
    )


def _continues(parent: _Piece, piece: _Piece, new_row: bool) -> bool:
    if _is_value(piece.text) or _is_value(parent.text):
        return not new_row and _is_tail(parent, piece)
    if piece.line - parent.last_line > 1 and not parent.text.endswith("/"):
        return False
    is_period = re.match(r"с \d", piece.text) and re.search(r"\d{4}", parent.text)
    return bool(
        _UNFINISHED.search(parent.text[-200:]) or (not new_row and not is_period and _GOES_ON.match(piece.text))
    )


def _append(parent: _Piece, piece: _Piece) -> None:
    joins = _is_value(piece.text) and not _is_value(f"{parent.text} {piece.text}")
    parent.text += piece.text if joins else " " + piece.text
    parent.last_line = piece.line


def _on_a_grid(rows: list[list[_Piece]], number: int) -> Table:
    """The rows of figures show where the columns are; other pieces go to the column where they start."""
    spans = sorted((one.left, one.right) for row in rows if _is_value(row[-1].text) and len(row) > 1 for one in row)
    extents: list[tuple[int, int]] = []
    for left, right in spans:
        if extents and left < extents[-1][1]:
            extents[-1] = extents[-1][0], max(extents[-1][1], right)
        else:
            extents.append((left, right))
    columns = [_columns_of(row, extents) for row in rows]
    is_grid = all(len(set(row)) == len(row) for row in columns)
    return Table(
        [
            [
                Cell(piece.text, column, Location(line=piece.line, table=number, row=index, column=column + 1))
                for piece, column in zip(row, places if is_grid else range(len(row)), strict=True)
            ]
            for index, (row, places) in enumerate(zip(rows, columns, strict=True), 1)
        ],
        Geometry.COLUMNS if is_grid else Geometry.ORDER,
    )


def _columns_of(row: list[_Piece], extents: list[tuple[int, int]]) -> list[int]:
    """A heading that is centred over several columns goes to the first of them."""
    ends, last = [right for _, right in extents], max(len(extents) - 1, 0)
    columns = [min(bisect_right(ends, piece.left), last) for piece in row]
    if len(row) < 2 or not 2 < len(extents) < _WIDEST or any(_is_value(piece.text) for piece in row):
        return columns
    for index, piece in enumerate(row):
        floor = max(bisect_right(ends, row[index - 1].right - 2), columns[index - 1]) + 1 if index else 1
        ceiling = columns[index + 1] if index + 1 < len(row) else last + 1
        centred = (
            first
            for first in range(floor, columns[index])
            for final in range(columns[index], ceiling)
            if abs(extents[first][0] + extents[final][1] - piece.left - piece.right) <= 2 * _OFF_CENTRE
        )
        if abs(piece.left - extents[columns[index]][0]) > 1:
            columns[index] = next(centred, columns[index])
    return columns
