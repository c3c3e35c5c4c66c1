"""Read one page of a PDF from its text layer."""

from collections import Counter
from contextlib import closing
from dataclasses import dataclass, field

import pypdfium2 as pdfium

from extractor.readers.document import Box, Engine, Location, Problem
from extractor.readers.paged.geometry import area, holds_centre
from extractor.readers.paged.grid import Tolerance, find_grids
from extractor.readers.paged.layout import PRICE, PageGrid, PageLayout
from extractor.readers.paged.stacked import part_stacked_rows
from extractor.readers.pdf.annotations import read_annotations
from extractor.readers.pdf.cells import Filler
from extractor.readers.pdf.characters import UNREADABLE
from extractor.readers.pdf.drawing import Drawing, read_drawing
from extractor.readers.pdf.engines import OtherEngines
from extractor.readers.pdf.library import frames_of
from extractor.readers.pdf.quality import is_scan, large_pictures, why_unreadable
from extractor.readers.pdf.runs import Run, TextLayer
from extractor.readers.pdf.sight import Sight
from extractor.readers.pdf.stamps import remove_stamps
from extractor.readers.pdf.typed_rules import TYPED_RULE, take_typed_rules
from extractor.readers.pdf.unruled_tables import find_unruled_tables


@dataclass(slots=True)
class PageReading:
    number: int
    layouts: list[PageLayout] = field(default_factory=list)
    needs_ocr: str | None = None
    """Why, as in "page 3 is a scan"."""
    pictures: list[Box] = field(default_factory=list)
    """If only these parts need OCR: their boxes on the page as shown."""
    problems: list[Problem] = field(default_factory=list)


def read_page(pdf: pdfium.PdfDocument, index: int, engine: Engine, has_layers: bool) -> PageReading:
    with closing(pdf[index]) as page, closing(page.get_textpage()) as text:
        return _TextPage(pdf, index, page, text, engine).read(has_layers)


class _TextPage:
    def __init__(
        self, pdf: pdfium.PdfDocument, index: int, page: pdfium.PdfPage, text: pdfium.PdfTextPage, engine: Engine
    ) -> None:
        self._pdf, self._index, self._page, self._engine = pdf, index, page, engine
        self._crop: Box = page.get_bbox()
        self._frames = frames_of(self._crop)
        self._shown_turn: int = page.get_rotation() // 90
        self._layer = TextLayer(text.raw, self._frames)
        self._drawing: Drawing = read_drawing(page.raw, set(self._layer.objects))
        self._has_unknown_glyphs = False

    def read(self, has_layers: bool) -> PageReading:
        reading = PageReading(self._index + 1)
        annotations = read_annotations(self._page.raw)
        sight = Sight(self._page, self._layer, self._drawing, annotations, self._frames, has_layers)
        if is_scan(self._drawing, self._crop):
            reading.needs_ocr = "is a scan"
        else:
            runs = remove_stamps(self._layer.runs(self._drawing.veiled), self._drawing, self._layer, self._frames)
            self._has_unknown_glyphs = UNREADABLE in "".join([run.text for run in runs])
            self._lay_out(reading, sight.shown(runs))
        tables = [layout.shown(grid.box) for layout in reading.layouts for grid in layout.grids]
        recognised = reading.pictures or [self._frames[self._shown_turn].box(self._crop)] * bool(reading.needs_ocr)
        reading.problems += sight.problems(reading.number, tables, recognised)
        return reading

    def _lay_out(self, reading: PageReading, runs: list[Run]) -> None:
        if TYPED_RULE.search(self._layer.text):
            runs = take_typed_rules(runs, self._layer, self._frames, self._drawing.strokes)
        text = " ".join([run.text for run in runs])
        # The mark of a doubtful figure is also that of an unknown glyph, and must not send the page to OCR.
        text = text if self._has_unknown_glyphs else text.replace(UNREADABLE, "")
        reading.needs_ocr = why_unreadable(text, self._drawing, self._crop)
        if reading.needs_ocr:
            return
        reading.pictures = self._unread_pictures(runs)
        if reading.pictures:
            reading.needs_ocr = "holds a large picture"
        turns = Counter([run.turn for run in runs])
        for turn, _ in turns.most_common():
            layout, runs = self._layout(turn, runs)
            if layout.lines or layout.grids:
                reading.layouts.append(layout)
        reading.layouts.sort(key=lambda layout: layout.to_shown.a < 0.5)

    def _unread_pictures(self, runs: list[Run]) -> list[Box]:
        """A picture with text over it is a background."""
        return [
            self._frames[self._shown_turn].box(picture)
            for picture in large_pictures(self._drawing, self._crop)
            if sum(holds_centre(self._frames[run.turn].box(picture), run.box) for run in runs) < 3
        ]

    def _layout(self, turn: int, runs: list[Run]) -> tuple[PageLayout, list[Run]]:
        """The text that is upright in one frame, and the runs that remain for other frames."""
        frame = self._frames[turn]
        _, _, width, height = frame.box(self._crop)
        layout = PageLayout(self._index + 1, width, height, frame.inverse().then(self._frames[self._shown_turn]))
        others = OtherEngines(self._pdf, self._index, frame, width, height)
        text = self._layer.text
        filler = Filler(
            self._layer, self._frames, turn, any(r.spaced and text[r.stop + 1 : r.stop + 2] == "\r" for r in runs)
        )
        if self._has_unknown_glyphs and any(UNREADABLE in run.text for run in runs if run.turn == turn):
            message = f"Some characters on page {layout.number} have no known meaning and stand as {UNREADABLE}"
            layout.problems.append(Problem("text-garbled", "warning", message, (Location(page=layout.number),)))
        layout.grids, runs = self._ruled(filler, others, runs)
        for grid in layout.grids:
            part_stacked_rows(grid)
        find_unruled_tables(layout, [run for run in runs if run.turn == turn], filler, others, self._engine)
        for grid in layout.grids:
            if grid.faults and any(PRICE.search(line.text) for slot in grid.slots for line in slot.lines):
                message = (
                    f"The cells of a table on page {layout.number} are in doubt: its rulings are broken or missing"
                )
                place = Location(page=layout.number, box=layout.shown(grid.box))
                layout.problems.append(Problem("grid-uncertain", "warning", message, (place,)))
        return layout, [run for run in runs if run.turn != turn]

    def _ruled(self, filler: Filler, others: OtherEngines, runs: list[Run]) -> tuple[list[PageGrid], list[Run]]:
        strokes = self._drawing.strokes_in(self._frames[filler.turn])
        if not strokes:
            return [], runs
        if self._engine is Engine.PDFPLUMBER:
            return filler.fill(others.pdfplumber_grids(strokes), runs)
        if self._engine is Engine.CAMELOT:
            return filler.fill(others.camelot_grids(), runs)
        grids, outside = filler.fill(sorted(find_grids(strokes, Tolerance()), key=lambda grid: area(grid.box)), runs)
        faults = sum(grid.faults for grid in grids)
        if faults and self._engine is Engine.AUTO:
            second, second_outside = filler.fill(others.pdfplumber_grids(strokes), runs)
            if len(second_outside) <= len(outside) and sum(grid.faults for grid in second) < faults:
                return second, second_outside
        return grids, outside
