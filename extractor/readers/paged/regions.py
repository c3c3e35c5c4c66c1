"""Find the lines that make a table without rulings, and its columns."""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from extractor.patterns import regex
from extractor.readers.paged.geometry import enclosing
from extractor.readers.paged.layout import LONE_PRICE, Line

# In font sizes.
COLUMN_GAP = 0.7
ROW_GAP = 3.0
LINE_GAP = 0.35
"""Lines of one cell stand closer than this."""
LOOSE_LINES = 8
"""Lines of one piece, such as section titles and wrapped labels, that may stand between two lines of cells."""

Pieces = list[Line]
"""One printed line, cut at its wide gaps."""

# «свыше 6000», which ends a row of the ranges of monthly volume; not «свыше 10 МВт».
OPEN_RANGE = regex(r"свыше \d[\d ]{2,6}(?:кВт.?ч\.?)?$")
FIGURE_CELL = regex(f"{LONE_PRICE.pattern}|{OPEN_RANGE.pattern}")
_FROM_THE_MIDDLE = sorted(range(1, 20), key=lambda step: abs(step - 10))
ANNEX_OR_TABLE = regex(r"приложение|таблица", re.I)


def find_regions(lines: Sequence[Pieces]) -> Iterator[range]:
    """Stretches of lines that are set in columns and hold prices."""
    stretches: list[list[int]] = []
    for index, pieces in enumerate(lines):
        if len(pieces) < 2 or is_prose(pieces):
            continue
        if stretches and _bridges(lines[stretches[-1][-1] : index + 1]):
            stretches[-1].append(index)
        else:
            stretches.append([index])
    for stretch in stretches:
        start, stop = stretch[0], stretch[-1] + 1
        # One line is a table only at the top of a page, as the last row of the table before.
        if (len(stretch) > 1 or (start < 3 and len(lines[start]) > 2)) and any(map(has_price, lines[start:stop])):
            left, _, right, _ = enclosing(piece.box for index in stretch for piece in lines[index])
            while start and _hangs_over(lines[start - 1], lines[start], left, right):
                start -= 1
            while stop < len(lines) and _hangs_under(lines[stop], lines[stop - 1], right - left):
                stop += 1
            yield range(start, stop)


def has_price(pieces: Pieces) -> bool:
    """Beyond the first piece. The last is the likeliest."""
    if len(pieces) > 1 and FIGURE_CELL.fullmatch(pieces[-1].text):
        return True
    return any(FIGURE_CELL.fullmatch(piece.text) for piece in pieces[1:-1])


def is_prose(pieces: Pieces) -> bool:
    """A justified line has wide gaps too, but all of one width."""
    if len(pieces) < 4 or [piece.text[-1].islower() for piece in pieces].count(True) <= len(pieces) / 2:
        return False
    gaps = [right.box[0] - left.box[2] for left, right in pairwise(pieces)]
    return max(gaps) - min(gaps) < 1.5


def _gap(upper: Pieces, lower: Pieces) -> float:
    return (lower[0].box[1] - upper[0].box[3]) / upper[0].size


def _bridges(lines: Sequence[Pieces]) -> bool:
    if len(lines) > LOOSE_LINES + 2 or any(ANNEX_OR_TABLE.match(line[0].text) for line in lines):
        return False
    return all(_gap(upper, lower) < ROW_GAP for upper, lower in pairwise(lines))


def _hangs_over(line: Pieces, below: Pieces, left: float, right: float) -> bool:
    """A heading over the value columns alone, or the first line of a tall header cell."""
    middle = (line[0].box[0] + line[0].box[2]) / 2
    over_values = line[0].box[0] > left + (right - left) / 4 and middle > left + (right - left) * 0.56
    return _gap(line, below) < 0 or (over_values and _gap(line, below) < 1.5)


def _hangs_under(line: Pieces, above: Pieces, width: float) -> bool:
    gap = _gap(above, line)
    runs_on = not line[0].text[0].isupper() or any(piece.text.endswith("-") for piece in above)
    return gap < 0 or (gap < LINE_GAP and line[0].width < width / 2 and runs_on)


def numbers_columns(pieces: Pieces) -> bool:
    return len(pieces) > 2 and all(piece.text == str(index) for index, piece in enumerate(pieces, 1))


def body_lines(lines: Sequence[Pieces]) -> list[Pieces]:
    """The lines that show the columns: those with prices, and the «1 2 3 …» row."""
    return [pieces for pieces in lines if has_price(pieces) or numbers_columns(pieces)]


def gutters(lines: Sequence[Pieces]) -> list[float]:
    """The middles of the white strips that run through the lines with the most cells."""
    body = body_lines(lines)
    most = max(map(len, body))
    spans = _extents([pieces for pieces in body if len(pieces) > most * 0.6])
    found, reach = [], spans[0][1]
    for left, right in spans:
        if left > reach:
            found.append((left + reach) / 2)
        reach = max(reach, right)
    return found


def _extents(lines: Sequence[Pieces]) -> list[tuple[float, float]]:
    """The left and right of the pieces, in order and each once. Figures of one length share theirs."""
    return sorted({(piece.box[0], piece.box[2]) for pieces in lines for piece in pieces})


def parts_cells(borders: Sequence[float], lines: Sequence[Pieces]) -> bool:
    """Whether these column borders give each piece of the body a column of its own."""
    for pieces in body_lines(lines):
        columns = [bisect_right(borders, (piece.box[0] + piece.box[2]) / 2) for piece in pieces]
        if len(set(columns)) < len(columns):
            return False
    return True


def column_edges(borders: Sequence[float], lines: Sequence[Pieces]) -> list[float]:
    """The body's borders moved clear of the headings, with more for labels that share no line with a price."""
    columns: dict[int, list[tuple[float, float]]] = defaultdict(list)
    for left, right in _extents(body_lines(lines)):
        columns[bisect_right(borders, (left + right) / 2)].append((left, right))
    spans = [(found[0][0], max(right for _, right in found)) for found in columns.values()]
    extents = sorted([(piece.box[0], piece.box[2]) for pieces in lines for piece in pieces])
    from_the_left = sorted((piece for pieces in lines for piece in pieces[1:]), key=lambda piece: piece.box[0])
    values = next(piece.box[0] for piece in from_the_left if FIGURE_CELL.fullmatch(piece.text))
    labels: list[tuple[float, float]] = []
    for left, right in extents:
        if right < values and not any(left < stop and right > start for start, stop in spans):
            joined = labels.pop() if labels and left < labels[-1][1] else (left, right)
            labels.append((joined[0], max(joined[1], right)))

    lefts, rights = [left for left, _ in extents], sorted(right for _, right in extents)

    def crossings(x: float) -> int:
        return bisect_left(lefts, x) - bisect_right(rights, x)

    def clearest(start: float, stop: float) -> float:
        places = [start + (stop - start) * step / 20 for step in _FROM_THE_MIDDLE]
        return min(places, key=crossings) if crossings(places[0]) else places[0]

    edges = [clearest(start, stop) for (_, start), (stop, _) in pairwise(sorted(spans + labels))]
    return [extents[0][0] - 2, *sorted(edges), max(right for _, right in extents) + 2]
