"""Find, without drawing the page, the text that may look other than it reads. A clean page has none."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise
from operator import attrgetter
from statistics import median

from extractor.patterns import regex
from extractor.readers.document import Box
from extractor.readers.paged.geometry import Affine
from extractor.readers.paged.layout import PRICE
from extractor.readers.pdf.annotations import Annotation
from extractor.readers.pdf.drawing import Drawing, Mark
from extractor.readers.pdf.lines import REPRINT_SHIFT
from extractor.readers.pdf.runs import Run, TextLayer

DIGIT = regex(r"\d")

# All in font sizes above the baseline.
DIGIT_HEIGHT = 0.66
STRIKE_BAND = 0.14, 0.54
TOUCH = 0.06
"""What overlaps a digit by less only touches it."""

_STRIKING_TEXT = regex(r"[-–—―=/\\xXхХ█■▬ ]+|.*\d.*")
_base, _left = attrgetter("base"), attrgetter("left")


class RunIndex:
    """The runs that are upright in one frame, ordered to find those under a box quickly."""

    def __init__(self, runs: list[Run], layer: TextLayer, frame: Affine) -> None:
        self.runs, self.frame = sorted(runs, key=_base), frame
        self._layer = layer
        self._bases = list(map(_base, self.runs))
        sizes = [run.size for run in runs]
        self._largest, self.usual_size = max(sizes), median(sizes)

    def under(self, box: Box) -> Iterator[Run]:
        """The box is in PDF space."""
        left, top, right, bottom = self.frame.box(box)
        for run in self.runs[bisect_left(self._bases, top) : bisect_right(self._bases, bottom + self._largest)]:
            if run.left < right and left < run.right:
                margin = TOUCH * run.size
                is_level = top < run.base - margin and run.base - DIGIT_HEIGHT * run.size + margin < bottom
                if is_level and run.left + margin < right and left < run.right - margin:
                    yield run

    def marked(self, drawing: Drawing, annotations: Sequence[Annotation]) -> Iterator[Run]:
        """Runs that something is drawn over, and figures that stand on anything but a light colour."""
        first_text = min(drawing.text_order.values(), default=0)
        for mark in drawing.marks:
            if not (mark.is_light and mark.order < first_text):
                yield from (run for run in self.under(mark.box) if self._may_hide(mark, run, drawing))
        for annotation in annotations:
            yield from self.under(annotation.box)

    def _may_hide(self, mark: Mark, run: Run, drawing: Drawing) -> bool:
        if not mark.is_light and DIGIT.search(run.text):
            return True
        return any(drawing.text_order.get(item, 0) < mark.order for item in self._layer.objects_of(run))

    def crossed(self, strokes: list[Box]) -> dict[int, list[Run]]:
        """The runs that each level stroke runs through, by the stroke's index. The strokes are in this frame."""
        low, high = STRIKE_BAND
        at_height: dict[float, list[Run]] = {}
        found = {}
        for index, (left, top, right, bottom) in enumerate(strokes):
            if right - left > bottom - top:
                y = (top + bottom) / 2
                if (level := at_height.get(y)) is None:
                    near = self.runs[bisect_left(self._bases, y) : bisect_right(self._bases, y + high * self._largest)]
                    level = at_height[y] = [run for run in near if low < (run.base - y) / run.size < high]
                if level and (hit := [r for r in level if min(right, r.right) - max(left, r.left) > 0.3 * r.size]):
                    found[index] = hit
        return found

    def overprinted(self) -> Iterator[tuple[Run, Run]]:
        """Pairs of a price and of digits or dashes that are typed across it."""
        starts = [
            index
            for index, (before, run) in enumerate(pairwise(self.runs), 1)
            if run.base != before.base and run.base - before.base > 0.55 * min(run.size, before.size)
        ]
        for start, stop in pairwise([0, *starts, len(self.runs)]):
            if stop - start > 1:
                yield from self._overprinted_in(sorted(self.runs[start:stop], key=_left))

    def _overprinted_in(self, band: list[Run]) -> Iterator[tuple[Run, Run]]:
        for index, (run, following) in enumerate(pairwise(band), 1):
            if following.left < run.right:
                for other in band[index : min(bisect_left(band, run.right, index, key=_left), index + 20)]:
                    if self._collide(run, other):
                        yield run, other

    def _collide(self, run: Run, other: Run) -> bool:
        small, large = sorted((run.size, other.size))
        is_apart = min(run.right, other.right) - other.left < 0.3 * small or abs(run.base - other.base) > 0.55 * small
        if is_apart or large > 2 * small:
            return False
        pairs = ((run, other), (other, run))
        if not any(PRICE.search(price.text) and _STRIKING_TEXT.fullmatch(over.text) for price, over in pairs):
            return False
        # Bold is faked by printing the same letters again, slightly shifted.
        shorter, longer = sorted((self._layer.letters(run), self._layer.letters(other)), key=len)
        shift = REPRINT_SHIFT * large
        return not all(any(a.text == b.text and abs(a.left - b.left) < shift for b in longer) for a in shorter[:20])
