"""From runs to lines, with raised and lowered text marked."""

from bisect import bisect_left, bisect_right, insort
from dataclasses import dataclass
from itertools import pairwise
from math import inf
from operator import attrgetter

from extractor.readers.paged.layout import Line
from extractor.readers.paged.regions import COLUMN_GAP
from extractor.readers.pdf.runs import WORD_GAP, Run

# All in font sizes of the line.
SAME_LINE = 0.3
HIGHEST_SCRIPT = 0.78
LOWEST_SCRIPT = 0.5
SCRIPT_SHIFT = 0.07
SCRIPT_SIZE = 0.9
REPRINT_SHIFT = 0.15

_base, _left = attrgetter("base"), attrgetter("left")


@dataclass(slots=True)
class _Baseline:
    base: float
    size: float
    runs: list[Run]


def group_runs(runs: list[Run]) -> list[list[Run]]:
    """The runs of each line, from top to bottom and from left to right. Large text sets the baselines."""
    if len(runs) == 1:
        return [runs]
    by_base = sorted(runs, key=_base)
    if all(_stands_below(run, above) for above, run in pairwise(by_base)):
        return [[run] for run in by_base]
    rows: list[_Baseline] = []
    on_base: dict[float, _Baseline] = {}
    for run in sorted(runs, key=lambda run: (-round(run.size), -len(run.text))):
        if level := on_base.get(run.base):
            level.runs.append(run)
            continue
        first = bisect_left(rows, run.base - 2 * run.size, key=_base)
        nearby = rows[first : bisect_right(rows, run.base + 2 * run.size, first, key=_base)]
        for row in sorted(nearby, key=lambda row: abs(run.base + 0.15 * row.size - row.base)):
            if _belongs(run, row):
                row.runs.append(run)
                break
        else:
            insort(rows, on_base.setdefault(run.base, _Baseline(run.base, run.size, [run])), key=_base)
    return [_without_reprints(sorted(row.runs, key=_left)) for row in rows]


def _stands_below(run: Run, above: Run) -> bool:
    """Most cells and paragraphs are whole lines, too far apart for one to be a script of another."""
    return run.base - above.base >= HIGHEST_SCRIPT * (run.size if run.size > above.size else above.size)


def _belongs(run: Run, row: _Baseline) -> bool:
    rise = (row.base - run.base) / row.size
    if abs(rise) < SAME_LINE:
        return True
    if not -LOWEST_SCRIPT < rise < HIGHEST_SCRIPT:
        return False
    if run.size < SCRIPT_SIZE * row.size:
        return any(other.left - 4 * row.size < run.left < other.right + 4 * row.size for other in row.runs)
    return len(run.text) < 4 and any(abs(run.left - other.right) < 0.3 * row.size for other in row.runs)


def _without_reprints(runs: list[Run]) -> list[Run]:
    """Bold is faked by printing the same text again, slightly shifted."""
    kept: list[Run] = []
    reach = -inf
    for run in runs:
        shift = REPRINT_SHIFT * run.size
        for other in kept[-3:] if run.right < reach + shift else ():
            within = other.left - shift < run.left and run.right < other.right + shift
            if within and abs(other.base - run.base) < shift and run.text in other.text:
                break
        else:
            kept.append(run)
            reach = run.right if run.right > reach else reach
    return kept


def cut_at_gaps(runs: list[Run]) -> list[list[Run]]:
    pieces, reach = [[runs[0]]], runs[0].right
    gap = COLUMN_GAP * max([run.size for run in runs])
    for run in runs[1:]:
        if run.left - reach > gap:
            pieces.append([run])
        else:
            pieces[-1].append(run)
        reach = run.right if run.right > reach else reach
    return pieces


def line_of(runs: list[Run], keeps_spaces: bool) -> Line:
    spaced = runs[-1].spaced if keeps_spaces else None
    if len(runs) == 1:
        run = runs[0]
        return Line(run.text, run.box, run.size, None, spaced)
    main = max(runs, key=lambda run: (round(run.size), len(run.text)))
    _, top, _, bottom = main.box
    box = runs[0].left, top, max(run.right for run in runs), bottom
    return Line(_marked_text(runs, main), box, main.size, None, spaced)


def _marked_text(runs: list[Run], main: Run) -> str:
    parts: list[str] = []
    raised: list[Run] = []
    lowered: list[Run] = []
    anchor, reach = main, runs[0].left
    for run in runs:
        rise = (anchor.base - run.base) / anchor.size
        small = run.size < SCRIPT_SIZE * anchor.size
        is_script = abs(rise) > (SCRIPT_SHIFT if small else 0.2) and (small or _is_mark(run, reach))
        gap = (run.left - reach) / anchor.size
        footnote = bool(raised and lowered) and gap > 0.05 and run.text.strip("0123456789*)") == ""
        if (raised or lowered) and (not is_script or gap > 0.35 or footnote):
            parts.append(_scripts(lowered, raised))
            raised, lowered = [], []
        # Text printed over other text must not run into it, nor small digits into large ones.
        apart = not is_script and (gap < -0.45 or (small and run.text[0].isdigit()))
        if parts and not (raised or lowered) and (gap > (0.35 if is_script else WORD_GAP) or apart):
            parts.append(" ")
        if is_script:
            (raised if rise > 0 else lowered).append(run)
        else:
            parts.append(run.text)
            anchor = anchor if small and run.size < SCRIPT_SIZE * main.size * 0.8 else run
        reach = max(reach, run.right)
    return "".join(parts) + _scripts(lowered, raised)


def _is_mark(run: Run, reach: float) -> bool:
    """A footnote mark may be raised without being made smaller."""
    return len(run.text) < 4 and run.text[0] in "0123456789*" and run.left - reach < 0.3 * run.size


def _scripts(lowered: list[Run], raised: list[Run]) -> str:
    return "".join(f"{sign}{{{_spaced(runs)}}}" for sign, runs in (("_", lowered), ("^", raised)) if runs)


def _spaced(runs: list[Run]) -> str:
    rest = (" " * (run.left - last.right > 0.2 * run.size) + run.text for last, run in pairwise(runs))
    return runs[0].text + "".join(rest)
