"""Put a page's runs into the cells of its grids."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

from extractor.patterns import regex
from extractor.readers.paged.geometry import Affine
from extractor.readers.paged.grid import SlotFinder
from extractor.readers.paged.layout import LONE_PRICE, PRICE, PageGrid, Slot
from extractor.readers.pdf.lines import group_runs, line_of
from extractor.readers.pdf.runs import Run, TextLayer, joined_letters

OVERHANG = 1.5
"""Points by which text may cross a ruling and still be in one cell."""

_GROUP = regex(r"\d{3}(?!\d)")


@dataclass(slots=True)
class Filler:
    layer: TextLayer
    frames: Sequence[Affine]
    turn: int
    keeps_spaces: bool

    def fill(self, grids: list[PageGrid], runs: list[Run]) -> tuple[list[PageGrid], list[Run]]:
        """The grids whose text mostly runs in this direction, filled, and the runs left outside them."""
        filled = []
        for grid in grids:
            inside, outside = self._sort(grid, runs)
            turns = [run.turn for found in inside.values() for run in found]
            # One written cell makes a table only as the rest of a row from the page before; else it is a framed note.
            if not inside or 2 * turns.count(self.turn) < len(turns) or (len(inside) == 1 and len(grid.xs) < 4):
                continue
            for index, found in inside.items():
                slot = grid.slots[index]
                if len(found) == 1 and found[0].turn == self.turn:
                    slot.lines.append(line_of(found, self.keeps_spaces))
                else:
                    self._write(slot, found)
                    grid.faults += slot.colspan > 1 and _holds_a_row(found)
            filled.append(grid)
            runs = outside
        return filled, runs

    def _centre_of_turned(self, run: Run) -> tuple[float, float]:
        to_frame = self.frames[run.turn].inverse().then(self.frames[self.turn])
        return to_frame.point((run.left + run.right) / 2, run.base - 0.3 * run.size)

    def _sort(self, grid: PageGrid, runs: list[Run]) -> tuple[dict[int, list[Run]], list[Run]]:
        finder = SlotFinder(grid)
        inside: dict[int, list[Run]] = defaultdict(list)
        outside = []
        for run in runs:
            left, right = run.left, run.right
            if run.turn == self.turn:
                index = finder.at((left + right) / 2, run.base - 0.3 * run.size)
            else:
                index = finder.at(*self._centre_of_turned(run))
            if index is None:
                outside.append(run)
                continue
            cell = grid.slots[index].box
            if run.turn != self.turn or (left > cell[0] - OVERHANG and right < cell[2] + OVERHANG):
                inside[index].append(run)
                continue
            for place, piece in self._cut(run, grid, finder):
                (outside if place is None else inside[place]).append(piece)
        return inside, outside

    def _cut(self, run: Run, grid: PageGrid, finder: SlotFinder) -> list[tuple[int | None, Run]]:
        """Part a run that reaches over several cells. It is cut only at gaps, so an overflowing figure stays whole."""
        y = run.base - 0.3 * run.size

        def place(part: Run) -> int | None:
            return finder.at((part.left + part.right) / 2, y)

        letters = self.layer.letters(run)
        groups = [[letters[0]]]
        for before, letter in pairwise(letters):
            if place(before) != place(letter):
                gap = letter.left - before.right
                # A plain space between two groups of digits is inside a figure, even on a ruling.
                grouped = (
                    before.text.isdigit() and gap < 0.65 * run.size and _GROUP.match(self.layer.text, letter.start)
                )
                ends_price = PRICE.search("".join(part.text for part in groups[-1]))
                if gap > 0.05 * run.size and (ends_price or not grouped):
                    groups.append([])
                else:
                    grid.faults += before.text.isdigit() and letter.text.isdigit()
            groups[-1].append(letter)
        pieces = [joined_letters(group) for group in groups]
        return [(place(piece), piece) for piece in pieces]

    def _write(self, slot: Slot, runs: list[Run]) -> None:
        runs.sort(key=lambda run: (run.turn - self.turn) % 4)
        for turn, alike in groupby(runs, lambda run: run.turn):
            lines = [line_of(line, self.keeps_spaces) for line in group_runs(list(alike))]
            if turn != self.turn:
                text = " ".join(line.text for line in lines)
                lines = [replace(lines[0], text=text, box=slot.box, spaced=True)]
            slot.lines += lines


def _holds_a_row(runs: list[Run]) -> bool:
    """Prices side by side in one merged cell mean that a ruling is missing."""
    bases = [round(run.base) for run in runs if LONE_PRICE.fullmatch(run.text)]
    return len(set(bases)) < len(bases)
