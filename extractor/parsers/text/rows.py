"""Every paragraph and table row as one kind of thing: a number, labels and values."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from operator import attrgetter

from extractor.model.base import validated
from extractor.model.evidence import Evidence
from extractor.parsers.text.values import Value
from extractor.patterns import regex
from extractor.readers.document import Cell, Document, Geometry, Location, Paragraph, Table
from extractor.russian.letters import fold, one_line, tidy
from extractor.russian.numbers import ONE

# «01.07.2025» or «2025». Not a part of the longer number «120250».
_DATE_OR_YEAR = regex(r"(?<!\d)(?:\d\d[.,] ?\d\d[.,] ?)?20\d\d(?!\d)")
_WITH_COLUMNS = (Geometry.SPANS, Geometry.RECOVERED)

_column = attrgetter("column")


@dataclass
class Row:
    cells: list[Cell]
    """All that is printed, without empty cells."""
    geometry: Geometry
    is_paragraph: bool = False
    number: str | None = None
    labels: list[Cell] = field(default_factory=list)
    values: list[Value] = field(default_factory=list)
    separators_below: int = 0
    """How many cell separators follow on lines that hold nothing else."""
    numbered_columns: int | None = None
    """The length of the «1 2 3 …» row below it."""
    absorbed: list[Cell] = field(default_factory=list)
    """The cells of other lines that the grid stage joined into this row."""
    is_spilt: bool = False
    """Some of its figures stood on the rows below it."""
    headings_from: int | None = None
    """In a header row that the grid stage laid, the first value column."""
    starts_header: bool = False
    """The grid stage gives the whole header anew from this row on."""
    is_inferred: bool = False
    """Only line breaks or spaces showed the cells of its table."""

    @cached_property
    def text(self) -> str:
        return one_line(" ".join([cell.text for cell in self.cells]))

    @cached_property
    def folded(self) -> str:
        return fold(self.text)

    @property
    def has_columns(self) -> bool:
        """Whether its figures or headings stand in true columns."""
        return self.geometry in _WITH_COLUMNS

    @property
    def is_lone(self) -> bool:
        """One cell at the start of a line, which may be a whole row or only one cell of it."""
        return len(self.cells) == 1 and self.cells[0].column == 0

    @property
    def is_closed(self) -> bool:
        """Whether a separator shows that its last cell ends here."""
        return not self.is_paragraph or self.separators_below > 0

    @property
    def empty_cells_after(self) -> int:
        return max(self.separators_below - self.is_paragraph, 0)

    @property
    def may_have_torn_labels(self) -> bool:
        """Whether it is a table's row, and no separator showed where its labels end."""
        return self.is_inferred or (self.is_paragraph and self.geometry is Geometry.RECOVERED)

    @property
    def is_recognised(self) -> bool:
        return self.cells[0].rivals is not None

    @property
    def is_scanned_grid(self) -> bool:
        """In a scan a cell may be lost or joined to the next, so counting cells proves nothing: only position does."""
        return self.is_recognised and self.geometry is Geometry.SPANS

    @cached_property
    def evidence(self) -> Evidence:
        return evidence_at(self.cells[0].location, self.text[:300])


def evidence_at(location: Location, text: str, row_number: str | None = None, scale: Decimal = ONE) -> Evidence:
    line, page, box, paragraph, sheet, table, row, column = location
    fields = {
        "text": text,
        "line": line,
        "page": page,
        "box": box,
        "paragraph": paragraph,
        "sheet": sheet,
        "table": table,
        "row": row,
        "column": column,
        "row_number": row_number,
        "scale": scale,
    }
    return validated(Evidence, fields)


def agreed_text(cell: Cell) -> str:
    """The text, with «?» for each date or year of a scan that another engine read otherwise."""
    if not cell.rivals:
        return cell.text
    others = [re.sub(r"\D", "", rival) for rival in cell.rivals]
    return _DATE_OR_YEAR.sub(
        lambda match: match[0] if all(re.sub(r"\D", "", match[0]) in other for other in others) else "?", cell.text
    )


def rows_of(document: Document) -> list[Row]:
    rows: list[Row] = []
    for block in document.blocks:
        if isinstance(block, Paragraph):
            if text := tidy(block.text):
                rows.append(Row([Cell(text, 0, block.location, rivals=block.rivals)], Geometry.ORDER, True))
        else:
            for printed, cells in zip(block.rows, _table_cells(block), strict=True):
                if cells:
                    rows.append(Row(cells, block.geometry, is_inferred=block.is_inferred))
                elif rows and block.geometry is not Geometry.SPANS:
                    rows[-1].separators_below += len(printed)
    return rows


def _table_cells(table: Table) -> Iterator[list[Cell]]:
    """A cell merged downwards stands in each of its rows."""
    merged: list[tuple[Cell, int]] = []
    for index, printed in enumerate(table.rows):
        cells = _tidied([cell for cell in printed if cell.text.strip() or any(cell.rivals or ())])
        merged = [(cell, end) for cell, end in merged if end > index]
        yield sorted(cells + [cell for cell, _ in merged], key=_column) if cells else []
        merged += [(cell, index + cell.rowspan) for cell in cells if cell.rowspan > 1]


def _tidied(cells: list[Cell]) -> list[Cell]:
    """Nearly every row is tidy as it is, which one look at all its text shows."""
    whole = "|".join([cell.text for cell in cells])
    if tidy(whole) == whole and " |" not in whole and "| " not in whole and "\n" not in whole:
        return cells
    return [cell if (text := tidy(cell.text)) == cell.text else cell.with_text(text) for cell in cells]
