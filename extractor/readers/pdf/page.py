"""Read one page of a PDF from its text layer."""

from collections import Counter
from contextlib import closing
from dataclasses import dataclass, field

import pypdfium2 as pdfium

from extractor.readers.document import Box, Engine, Location, Problem
from extractor.readers.paged.geometry import area, enclosing, holds_centre
from extractor.readers.paged.grid import Tolerance, find_grids
from extractor.readers.paged.layout import PRICE, Grid, PageLayout
from extractor.readers.paged.regions import body_lines, find_regions, gutters, parts_cells
from extractor.readers.paged.stacked import part_stacked_rows
from extractor.readers.paged.unruled import grid_of_lines
from extractor.readers.pdf.cells import Filler
from extractor.readers.pdf.drawing import WHITE, Drawing, read_drawing
from extractor.readers.pdf.engines import OtherEngines
from extractor.readers.pdf.library import frames_of
from extractor.readers.pdf.lines import cut_at_gaps, group_runs, line_of
from extractor.readers.pdf.quality import large_pictures, why_unreadable
from extractor.readers.pdf.runs import UNREADABLE, Run, TextLayer
from extractor.readers.pdf.stamps import remove_stamps
from extractor.readers.pdf.typed_rules import TYPED_RULE, take_typed_rules


@dataclass(slots=True)
class PageReading:
    number: int
    layouts: list[PageLayout] = field(default_factory=list)
    needs_ocr: str | None = None
    """Why, as in "page 3 is a scan"."""
    pictures: list[Box] = field(default_factory=list)
    """If only these parts need OCR: their boxes on the page as shown."""


def read_page(pdf: pdfium.PdfDocument, index: int, engine: Engine) -> PageReading:
    with closing(pdf[index]) as page, closing(page.get_textpage()) as text:
        return _Page(pdf, index, page, text, engine).read()


class _Page:
    def __init__(
        self, pdf: pdfium.PdfDocument, index: int, page: pdfium.PdfPage, text: pdfium.PdfTextPage, engine: Engine
    ) -> None:
        self._pdf, self._index, self._engine = pdf, index, engine
        self._crop: Box = page.get_bbox()
        self._frames = frames_of(self._crop)
        self._shown_turn: int = page.get_rotation() // 90
        self._drawing: Drawing = read_drawing(page.raw)
        self._layer = TextLayer(text.raw, self._frames)

    def read(self) -> PageReading:
        reading = PageReading(self._index + 1)
        runs = remove_stamps(self._visible(self._layer.runs()), self._drawing, self._layer, self._frames)
        if TYPED_RULE.search(self._layer.text):
            runs = take_typed_rules(runs, self._layer, self._frames, self._drawing.strokes)
        reading.needs_ocr = why_unreadable(" ".join(run.text for run in runs), self._drawing, self._crop)
        if reading.needs_ocr:
            return reading
        reading.pictures = self._unread_pictures(runs)
        if reading.pictures:
            reading.needs_ocr = "holds a large picture"
        turns = Counter(run.turn for run in runs)
        for turn, _ in turns.most_common():
            layout, runs = self._layout(turn, runs)
            if layout.lines or layout.grids:
                reading.layouts.append(layout)
        reading.layouts.sort(key=lambda layout: layout.to_shown.a < 0.5)
        return reading

    def _visible(self, runs: list[Run]) -> list[Run]:
        """Without text that the crop box cuts off, or that is white on white."""
        pages = [frame.box(self._crop) for frame in self._frames]
        backgrounds = self._drawing.shades + self._drawing.pictures
        return [
            run
            for run in runs
            if 0 < run.base < pages[run.turn][3] + run.size / 2
            and run.right > 0
            and run.left < pages[run.turn][2]
            and (
                min(self._layer.colour(run)) < WHITE
                or any(holds_centre(self._frames[run.turn].box(box), run.box) for box in backgrounds)
            )
        ]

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
        if any(UNREADABLE in run.text for run in runs if run.turn == turn):
            message = f"Some characters on page {layout.number} have no known meaning and stand as {UNREADABLE}"
            layout.problems.append(Problem("text-garbled", "warning", message, (Location(page=layout.number),)))
        layout.grids, runs = self._ruled(filler, others, runs)
        for grid in layout.grids:
            part_stacked_rows(grid)
        self._unruled(layout, filler, others, [run for run in runs if run.turn == turn])
        for grid in layout.grids:
            if grid.faults and any(PRICE.search(line.text) for slot in grid.slots for line in slot.lines):
                message = (
                    f"The cells of a table on page {layout.number} are in doubt: its rulings are broken or missing"
                )
                place = Location(page=layout.number, box=layout.shown(grid.box))
                layout.problems.append(Problem("grid-uncertain", "warning", message, (place,)))
        return layout, [run for run in runs if run.turn != turn]

    def _ruled(self, filler: Filler, others: OtherEngines, runs: list[Run]) -> tuple[list[Grid], list[Run]]:
        strokes = [self._frames[filler.turn].box(stroke) for stroke in self._drawing.strokes]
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

    def _unruled(self, layout: PageLayout, filler: Filler, others: OtherEngines, runs: list[Run]) -> None:
        """Give the layout its lines, and the tables that some of them make."""
        rows = group_runs(runs) if runs else []
        tabled: set[int] = set()
        if sum(len(row) > 1 and any(PRICE.search(run.text) for run in row) for row in rows):
            pieces = [[line_of(piece, False) for piece in cut_at_gaps(row)] for row in rows]
            for region in find_regions(pieces):
                lines = pieces[region.start : region.stop]
                borders = []
                if self._engine in (Engine.AUTO, Engine.CAMELOT):
                    borders = others.camelot_borders(enclosing(p.box for line in body_lines(lines) for p in line))
                layout.grids.append(grid_of_lines(lines, borders if parts_cells(borders, lines) else gutters(lines)))
                tabled.update(region)
        layout.lines = [line_of(row, filler.keeps_spaces) for index, row in enumerate(rows) if index not in tabled]
