"""Tables without rulings, from the positions of their words."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import median

from extractor.readers.paged.geometry import enclosing
from extractor.readers.paged.layout import LONE_PRICE, Grid, Line, Slot
from extractor.readers.paged.tall_cells import span_centred_labels

COLUMN_GAP = 0.7
"""In font sizes: white space this wide parts two cells."""
ROW_GAP = 3.0
LOOSE_LINES = 6
"""Lines of one piece, such as section titles and wrapped labels, that may stand between two lines of cells."""

Pieces = list[Line]
"""One printed line, cut at its wide gaps."""

_VALUE = re.compile(r"[-–—xх]|" + LONE_PRICE.pattern)
_ROW_NUMBER = re.compile(r"\d{1,2}(?:\.\d{1,2})*\.?")


def find_regions(lines: Sequence[Pieces]) -> Iterator[range]:
    """Stretches of lines that are set in columns and hold prices."""
    stretches: list[list[int]] = []
    for index, pieces in enumerate(lines):
        if len(pieces) < 2 or _is_prose(pieces):
            continue
        if stretches and _bridges(lines[stretches[-1][-1] : index + 1]):
            stretches[-1].append(index)
        else:
            stretches.append([index])
    for stretch in stretches:
        if len(stretch) > 1 and any(_has_price(lines[index]) for index in stretch):
            start, stop = stretch[0], stretch[-1] + 1
            left, _, right, _ = enclosing(piece.box for index in stretch for piece in lines[index])
            while start and _hangs_over(lines[start - 1], lines[start], left, right):
                start -= 1
            while stop < len(lines) and _hangs_under(lines[stop], lines[stop - 1], right - left):
                stop += 1
            yield range(start, stop)


def _has_price(pieces: Pieces) -> bool:
    return any(LONE_PRICE.fullmatch(piece.text) for piece in pieces[1:])


def _is_prose(pieces: Pieces) -> bool:
    """A justified line has wide gaps too, but all of one width."""
    gaps = [right.box[0] - left.box[2] for left, right in pairwise(pieces)]
    words = sum(piece.text[-1].islower() for piece in pieces)
    return len(gaps) > 2 and max(gaps) - min(gaps) < 1.5 and words > len(pieces) / 2


def _gap(upper: Pieces, lower: Pieces) -> float:
    return (lower[0].box[1] - upper[0].box[3]) / upper[0].size


def _bridges(lines: Sequence[Pieces]) -> bool:
    if len(lines) > LOOSE_LINES + 2 or any(
        line[0].text.lower().startswith(("приложение", "таблица")) for line in lines
    ):
        return False
    return all(_gap(upper, lower) < ROW_GAP for upper, lower in pairwise(lines))


def _hangs_over(line: Pieces, below: Pieces, left: float, right: float) -> bool:
    """A heading over the value columns alone, or the first line of a tall header cell."""
    middle = (line[0].box[0] + line[0].box[2]) / 2
    over_values = line[0].box[0] > left + (right - left) / 4 and middle > left + (right - left) * 0.56
    return _gap(line, below) < 0 or (over_values and _gap(line, below) < 0.9)


def _hangs_under(line: Pieces, above: Pieces, width: float) -> bool:
    return _gap(above, line) < 0.35 and line[0].width < width / 2 and not line[0].text[0].isupper()


def body_lines(lines: Sequence[Pieces]) -> list[Pieces]:
    """The lines that show the columns: those with prices, and the «1 2 3 …» row."""
    return [pieces for pieces in lines if _has_price(pieces) or _is_numbering(pieces)]


def _is_numbering(pieces: Pieces) -> bool:
    return len(pieces) > 2 and all(piece.text == str(index) for index, piece in enumerate(pieces, 1))


def gutters(lines: Sequence[Pieces]) -> list[float]:
    """The middles of the white strips that run through all the lines with the most cells, and are crossed by few."""
    body = body_lines(lines)
    most = max(map(len, body))
    spans = sorted((piece.box[0], piece.box[2]) for pieces in body if len(pieces) > most * 0.6 for piece in pieces)
    found, reach = [], spans[0][1]
    for left, right in spans:
        if left > reach:
            found.append((left + reach) / 2)
        reach = max(reach, right)
    return found


def parts_cells(borders: Sequence[float], lines: Sequence[Pieces]) -> bool:
    """Whether these column borders give each piece of the body a column of its own."""
    for pieces in body_lines(lines):
        columns = [bisect_right(borders, (piece.box[0] + piece.box[2]) / 2) for piece in pieces]
        if len(set(columns)) < len(columns):
            return False
    return True


def grid_of_lines(lines: Sequence[Pieces], borders: Sequence[float]) -> Grid:
    left, top, right, bottom = enclosing(piece.box for pieces in lines for piece in pieces)
    xs = [left - 2, *_settled(borders, lines), right + 2]
    values = [_span(piece, xs)[0] for pieces in lines for piece in pieces[1:] if _VALUE.fullmatch(piece.text)]
    rows = _rows(lines, xs)
    boxes = [enclosing(piece.box for piece in row) for row in rows]
    ys = [top, *((upper[3] + lower[1]) / 2 for upper, lower in pairwise(boxes)), bottom]
    grid = Grid(xs, ys, [])
    for index, row in enumerate(rows):
        cells = _cells(row, xs)
        if not any(_VALUE.fullmatch(piece.text) for piece in row):
            cells = _spread(cells, xs, min(values, default=0), lines)
        for first, stop, pieces in cells:
            grid.slots.append(
                Slot(index, first, 1, stop - first, (xs[first], ys[index], xs[stop], ys[index + 1]), pieces)
            )
    span_centred_labels(grid)
    return grid


def _settled(borders: Sequence[float], lines: Sequence[Pieces]) -> list[float]:
    """The body's borders moved clear of the headings, with more for label columns that are empty beside prices."""
    columns: dict[int, list[Line]] = {}
    for piece in (piece for pieces in body_lines(lines) for piece in pieces):
        columns.setdefault(bisect_right(borders, (piece.box[0] + piece.box[2]) / 2), []).append(piece)
    spans = [(min(p.box[0] for p in found), max(p.box[2] for p in found)) for _, found in sorted(columns.items())]
    extents = sorted((piece.box[0], piece.box[2]) for pieces in lines for piece in pieces)
    if before := [extent for extent in extents if extent[1] < spans[0][0]]:
        spans.insert(0, (before[0][0], max(right for _, right in before)))

    def crossings(x: float) -> int:
        return sum(left < x < right for left, right in extents)

    settled = []
    for (_, start), (stop, _) in pairwise(spans):
        steps = sorted(range(1, 20), key=lambda step: abs(step - 10))
        settled.append(min((start + (stop - start) * step / 20 for step in steps), key=crossings))
    return sorted(settled)


def _span(piece: Line, xs: Sequence[float]) -> tuple[int, int]:
    """The columns that a piece covers, ignoring a slight overhang."""
    slack = min(piece.size, piece.width / 2)
    first = bisect_right(xs, piece.box[0] + slack, 1, len(xs) - 1) - 1
    return first, max(bisect_right(xs, piece.box[2] - slack, 1, len(xs) - 1), first + 1)


def _rows(lines: Sequence[Pieces], xs: Sequence[float]) -> list[Pieces]:
    """Gather the lines of each row. Rows stand further apart than wrapped lines, if the cells have any padding."""
    gaps = [_gap(upper, lower) for upper, lower in pairwise(lines)]
    around_prices = [gap for gap, pair in zip(gaps, pairwise(lines), strict=True) if any(map(_has_price, pair))]
    tight = min(0.3, max(around_prices, default=0) - 0.12)
    rows = [list(lines[0])]
    for gap, pieces in zip(gaps, lines[1:], strict=True):
        row = rows[-1]
        opens = _is_numbering(pieces) or _is_numbering(row) or (_ROW_NUMBER.fullmatch(pieces[0].text) and gap > 0)
        runs_on = gap < 0.35 and all(not piece.text[0].isupper() and not piece.text[0].isdigit() for piece in pieces)
        if not opens and (gap < tight or runs_on) and _stacks(row, pieces, xs):
            row += pieces
        else:
            rows.append(list(pieces))
    return rows


def _stacks(row: Pieces, pieces: Pieces, xs: Sequence[float]) -> bool:
    """Whether each piece lies beside the row's cells or wraps exactly one of them."""
    for upper in row:
        first, stop = _span(upper, xs)
        under = [piece for piece in pieces if _span(piece, xs)[0] < stop and _span(piece, xs)[1] > first]
        if len(under) > 1 or (under and _VALUE.fullmatch(upper.text)):
            return False
    return True


_Cell = tuple[int, int, Pieces]


def _cells(row: Pieces, xs: Sequence[float]) -> list[_Cell]:
    cells: list[_Cell] = []
    for piece in sorted(row, key=lambda piece: _span(piece, xs)):
        first, stop = _span(piece, xs)
        if cells and first < cells[-1][1]:
            stacked = sorted([*cells[-1][2], piece], key=lambda line: (round(line.box[3]), line.box[0]))
            cells[-1] = cells[-1][0], max(stop, cells[-1][1]), stacked
        else:
            cells.append((first, stop, [piece]))
    return cells


def _spread(cells: list[_Cell], xs: Sequence[float], values_from: int, lines: Sequence[Pieces]) -> list[_Cell]:
    """Widen headings over the columns that they head: those they are centred on, or else up to the next heading."""
    starts = _text_starts(lines, xs)
    spread: list[_Cell] = []
    for index, (first, stop, pieces) in enumerate(cells):
        left, _, right, _ = enclosing(piece.box for piece in pieces)
        free = spread[-1][1] if spread else 0
        limit = cells[index + 1][0] if index + 1 < len(cells) else len(xs) - 1
        lowest = max(free, values_from) if first >= values_from else free
        size = pieces[0].size
        if abs(left - starts.get(first, -size)) < 0.15 * size and first in (lowest, values_from):
            stop = limit if first >= values_from or len(cells) < 3 else stop
        elif first >= values_from or len(cells) < 3:
            spans = [(a, b) for a in range(lowest, first + 1) for b in range(stop, limit + 1)]
            centred = [(a, b) for a, b in spans if abs(xs[a] + xs[b] - left - right) / 2 < 1.5 * size]
            first, stop = max(centred, key=lambda span: span[1] - span[0], default=(first, stop))
        spread.append((first, stop, pieces))
    return spread


def _text_starts(lines: Sequence[Pieces], xs: Sequence[float]) -> dict[int, float]:
    """Where the text starts in each column that is set flush left."""
    lefts: dict[int, list[float]] = {}
    for pieces in body_lines(lines):
        for piece in pieces:
            lefts.setdefault(_span(piece, xs)[0], []).append(piece.box[0])
    return {column: median(found) for column, found in lefts.items() if max(found) - min(found) < 2}
