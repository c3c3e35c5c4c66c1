"""Keep of a page's text what a viewer shows, and say which figures it shows otherwise."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum
from itertools import groupby, pairwise
from typing import TYPE_CHECKING, NamedTuple

import pypdfium2 as pdfium

from extractor.patterns import regex
from extractor.readers.document import DOUBT, Box, Location, Problem
from extractor.readers.paged.geometry import Affine, enclosing, holds_centre, overlap, rounded
from extractor.readers.paged.layout import PRICE
from extractor.readers.pdf.annotations import Annotation, Effect
from extractor.readers.pdf.drawing import Drawing
from extractor.readers.pdf.runs import Run, TextLayer, joined_letters
from extractor.readers.pdf.suspects import DIGIT, RunIndex
from extractor.readers.unseen import SMALLEST_POINTS, quoting

if TYPE_CHECKING:
    from extractor.readers.pdf.proof import Proof

# «1 201,10» or «510 100», but not the two figures «71,10 484,40».
_GROUPS_OF_A_FIGURE = regex(r"-?\d{1,3} \d{3}(?!\d)")


class Fault(Enum):
    """What is wrong with a word, in the words of the finding."""

    INVISIBLE = "Figures are drawn invisibly or outside the page"
    COVERED = "Figures are painted over or clipped away"
    CROSSED = "Figures are struck out, or something is drawn or typed across them"
    ANNOTATED = "An annotation or a form field lies over figures"
    TYPED_IN = "Figures that are not read stand in an annotation or a form field"


class Flaw(NamedTuple):
    fault: Fault
    text: str
    box: Box
    """On the page as shown."""
    in_price: bool


@dataclass(slots=True)
class Sight:
    page: pdfium.PdfPage
    layer: TextLayer
    drawing: Drawing
    annotations: Sequence[Annotation]
    frames: Sequence[Affine]
    has_layers: bool
    """Whether the file has optional content. PDFium does not tell which text is on a layer that is switched off."""
    flaws: list[Flaw] = field(default_factory=list)

    def shown(self, runs: list[Run]) -> list[Run]:
        """Without the words that are hidden. A figure that cannot be trusted stays, and is marked as damaged."""
        changed: dict[int, list[Run]] = {}
        for turn in {run.turn for run in runs}:
            changed |= self._inspect(RunIndex([run for run in runs if run.turn == turn], self.layer, self.frames[turn]))
        return [piece for run in runs for piece in changed.get(run.start, (run,))] if changed else runs

    def problems(self, number: int, tables: Sequence[Box], recognised: Sequence[Box]) -> Iterator[Problem]:
        """`recognised` are the parts that OCR reads, where invisible text is the work of an earlier OCR."""
        typed = [
            Flaw(Fault.TYPED_IN, one.text, self._to_shown(one.box), True)
            for one in self.annotations
            if PRICE.search(one.text) or (DIGIT.search(one.text) and _lies_in(self._to_shown(one.box), tables))
        ]
        flaws = [flaw for flaw in self.flaws if flaw.fault is not Fault.INVISIBLE or not _lies_in(flaw.box, recognised)]
        for fault in Fault if flaws or typed else ():
            own = [flaw for flaw in flaws + typed if flaw.fault is fault]
            grave = [flaw for flaw in own if flaw.in_price or _lies_in(flaw.box, tables) or fault is Fault.ANNOTATED]
            # White page numbers are common, and mislead nobody.
            if cited := grave or own * (fault is not Fault.INVISIBLE):
                places = [(flaw.text, Location(page=number, box=rounded(flaw.box))) for flaw in cited]
                code = "content-hidden" if fault is Fault.INVISIBLE else "figure-altered"
                advice = "Compare the page with the published act."
                yield quoting(code, "error" if grave else "warning", f"{fault.value} on page {number}", places, advice)

    def _to_shown(self, box: Box) -> Box:
        turn: int = self.page.get_rotation() // 90
        return self.frames[turn].box(box)

    def _inspect(self, index: RunIndex) -> dict[int, list[Run]]:
        """What stands for each run that changes, by the run's start."""
        tiny = min(SMALLEST_POINTS, 0.3 * index.usual_size)
        _, _, width, height = page = index.frame.box(self.page.get_bbox())
        suspects = [
            run
            for run in index.runs
            if run.is_odd
            or run.size < tiny
            or run.left < 0
            or run.right > width
            or not 0.7 * run.size < run.base < height
        ]
        if self.has_layers:
            suspects += (run for run in index.runs if DIGIT.search(run.text))
        suspects += index.marked(self.drawing, self.annotations)
        strikes = self._take_strikes(index, suspects)
        pairs = list(index.overprinted())
        if not (suspects or pairs):
            return {}
        runs = {run.start: run for run in suspects}
        drawn = {start: run for start, run in runs.items() if run.size >= tiny and overlap(run.box, page)}
        proof = self._proof(list(drawn.values()), page, index.usual_size) if drawn else None
        words = {
            start: self._words(run, proof if start in drawn else None, index, strikes.get(start, []))
            for start, run in runs.items()
        }
        for run in (run for pair in pairs for run in pair if run.start not in runs):
            runs[run.start], words[run.start] = run, list(map(_SeenWord, self.layer.words(run)))
        _doubt_overprints(pairs, words)
        changed = (run for start, run in runs.items() if any(word.fault for word in words[start]))
        return {run.start: self._rebuilt(run, words, index) for run in changed}

    def _take_strikes(self, index: RunIndex, suspects: list[Run]) -> dict[int, list[Box]]:
        """A stroke through text makes it suspect. One that ends with the text strikes it out, and is no ruling."""
        strokes = self.drawing.strokes_in(index.frame)
        strikes: dict[int, list[Box]] = {}
        taken = set()
        for number, runs in index.crossed(strokes).items():
            suspects += runs
            left, _, right, _ = enclosing(run.box for run in runs)
            if left - runs[0].size < strokes[number][0] and strokes[number][2] < right + runs[0].size:
                taken.add(number)
                for run in runs:
                    strikes.setdefault(run.start, []).append(strokes[number])
        self.drawing.erase_strokes(taken)
        return strikes

    def _proof(self, runs: list[Run], page: Box, usual_size: float) -> "Proof":
        from extractor.readers.pdf.proof import Proof

        left, top, right, bottom = enclosing(run.box for run in runs)
        part = max(left - 3, 0), max(top - 3, 0), min(right + 3, page[2]), min(bottom + 3, page[3])
        objects = {item for run in runs for item in self.layer.objects_of(run)}
        # Text that is printed twice for boldness is in the text layer once, and must go with its twin.
        twins = self.drawing.text_order.keys() - set(self.layer.objects)
        size = max(min(run.size for run in runs), 0.7 * usual_size)
        return Proof(self.page, runs[0].turn, part, size, objects | twins)

    def _words(self, run: Run, proof: "Proof | None", index: RunIndex, strikes: list[Box]) -> list["_SeenWord"]:
        words = [_SeenWord(word) for word in self.layer.words(run) if word.text]
        covers = [index.frame.box(one.box) for one in self.annotations if one.effect is Effect.REPLACES]
        # A seal often crosses the date beside a signature, which is no cause for alarm.
        is_figure = bool(PRICE.search(run.text)) or run.text.replace(" ", "").isdecimal()
        for word in words:
            if proof is None:
                word.fault, word.is_gone = Fault.INVISIBLE, True
                continue
            self._look_at(word, proof, index.frame, is_figure)
            letters = self.layer.letters(word.run) if covers or strikes else []
            if DIGIT.search(word.run.text) and any(_lies_in(letter.box, covers) for letter in letters):
                word.fault, word.is_gone = Fault.ANNOTATED, False
            elif letters and not word.is_gone:
                struck = sum(any(s[0] < (one.left + one.right) / 2 < s[2] for s in strikes) for one in letters)
                if struck > len(letters) / 2 or (struck and DIGIT.search(word.run.text)):
                    word.fault, word.is_gone = Fault.CROSSED, struck > len(letters) / 2
        _keep_figures_whole(words)
        # A spreadsheet clips a long label at the edge of its cell or page. It is still the label that was meant.
        if not is_figure and self.layer.is_clipped(run.start) and not all(word.is_gone for word in words):
            return [_SeenWord(word.run) if word.fault is Fault.COVERED else word for word in words]
        return words

    def _look_at(self, word: "_SeenWord", proof: "Proof", frame: Affine, in_figure_run: bool) -> None:
        from extractor.readers.pdf.proof import Sighting

        text = self.layer.text
        boxes = {at: self.layer.ink_box(at) for at in range(word.run.start, word.run.stop)}
        seen = {at: proof.sighting(frame.box(box), text[at].isdecimal()) for at, box in boxes.items() if box}
        in_figure = [sighting for at, sighting in seen.items() if _is_of_a_number(text, at)]
        is_odd = not all(map(self.layer.has_plain_ink, seen))
        if set(seen.values()) == {Sighting.ABSENT}:
            word.fault, word.is_gone = Fault.INVISIBLE if is_odd else Fault.COVERED, True
        elif Sighting.ABSENT in in_figure or Sighting.PARTIAL in in_figure:
            word.fault = Fault.INVISIBLE if is_odd else Fault.COVERED
        elif Sighting.CROSSED in in_figure and in_figure_run:
            word.fault = Fault.CROSSED

    def _rebuilt(self, run: Run, words: dict[int, list["_SeenWord"]], index: RunIndex) -> list[Run]:
        to_page, in_price = index.frame.inverse(), PRICE.search(run.text) is not None
        kept: list[Run | None] = []
        for word in words[run.start]:
            text = word.run.text
            if word.fault and DIGIT.search(text):
                self.flaws.append(Flaw(word.fault, text, self._to_shown(to_page.box(word.run.box)), in_price))
            if word.is_gone and not self._keeps_its_place(word, words, index):
                kept.append(None)
            elif word.fault:
                # A price keeps its digits for the reviewer. A date or a label must not be understood at all.
                kept.append(replace(word.run, text=text + DOUBT if PRICE.search(text) else DIGIT.sub(DOUBT, text)))
            else:
                kept.append(word.run)
        stretches = ([word for word in same if word] for _, same in groupby(kept, lambda word: word is None))
        return [joined_letters(stretch) for stretch in stretches if stretch]

    def _keeps_its_place(self, word: "_SeenWord", words: dict[int, list["_SeenWord"]], index: RunIndex) -> bool:
        """A price that was cancelled and not replaced stands for a rate that a person must settle."""
        if word.fault is Fault.INVISIBLE or not PRICE.search(word.run.text):
            return False
        left, top, right, bottom = word.run.box
        size = word.run.size
        near = index.under(index.frame.inverse().box((left - size, top - size / 2, right + size, bottom + size / 2)))
        others = (run for run in near if PRICE.search(run.text) and not run.start <= word.run.start < run.stop)
        return not any(not all(one.is_gone for one in words.get(run.start, [_SeenWord(run)])) for run in others)


@dataclass(slots=True)
class _SeenWord:
    run: Run
    fault: Fault | None = None
    is_gone: bool = False
    """Whether none of it counts: it is wholly hidden, or wholly struck out."""


def _keep_figures_whole(words: list[_SeenWord]) -> None:
    """Where only the «1» of «1 201,10» is painted over, what is left is a damaged figure and not a smaller one."""
    pairs = [pair for pair in pairwise(words) if _GROUPS_OF_A_FIGURE.match(f"{pair[0].run.text} {pair[1].run.text}")]
    for word, other in (*pairs, *((second, first) for first, second in reversed(pairs))):
        if not word.is_gone and other.fault is not Fault.INVISIBLE:
            other.is_gone = False


def _doubt_overprints(pairs: list[tuple[Run, Run]], words: dict[int, list[_SeenWord]]) -> None:
    for run, other in pairs:
        for word, rival in ((one, two) for one in words[run.start] for two in words[other.start]):
            if not (word.is_gone or rival.is_gone) and overlap(word.run.box, rival.run.box):
                for one in (word, rival):
                    one.fault = one.fault or Fault.CROSSED


def _is_of_a_number(text: str, at: int) -> bool:
    """A digit, or the comma or point between two."""
    return text[at].isdecimal() or (text[at - 1 : at].isdecimal() and text[at + 1 : at + 2].isdecimal())


def _lies_in(box: Box, areas: Sequence[Box]) -> bool:
    return any(holds_centre(one, box) for one in areas)
