"""Signs that a converter took a table's cells out of their order. A row that then fits its header does so by chance."""

from collections import Counter, defaultdict
from itertools import pairwise

from extractor.parsers.grids.blocks import FigureBlock
from extractor.parsers.grids.fitting import Figures
from extractor.parsers.grids.prose import interrupts_a_table
from extractor.parsers.grids.wraps import is_fragment
from extractor.parsers.text.values import Value

_TALLEST_FRAGMENT = 3


def has_labels_out_of_turn(table: list[FigureBlock]) -> bool:
    """Whether a label or a row's number stands where only another order of reading would put it."""
    return any(map(_has_numbers_in_its_header, table)) or any(_ends_below(*pair) for pair in pairwise(table))


def _has_numbers_in_its_header(block: FigureBlock) -> bool:
    """«№ п/п», «1.», «2.», «3.»: the whole column of numbers came before the next column's name."""
    rows = block.label_rows.rows
    return any(row.is_paragraph and row.numbered_columns and row.text in ("№", "п/п", "№ п/п") for row in rows)


def _ends_below(block: FigureBlock, following: FigureBlock) -> bool:
    """Whether the end of a label stands after its figures, just before the next row's number."""
    below = [*following.label_rows.rows[: _TALLEST_FRAGMENT + 1], following.figures[0].row][: _TALLEST_FRAGMENT + 1]
    between = below[: next((at for at, row in enumerate(below) if row.number), 0)]
    is_torn = bool(between) and is_fragment(between[-1]) and not any(map(interrupts_a_table, between))
    return is_torn and block.figures[-1].row.is_paragraph


def was_read_down_columns(fitted: list[Figures]) -> bool:
    """`pdftotext` puts empty lines between the cells of a row, and none between close cells of a column."""
    gathered = [figures for figures in fitted if figures.row.is_paragraph and len(figures.row.cells) > 1]
    steps: set[int] = set()
    for figures in gathered:
        lines = [value.cell.location.line or 0 for value in figures.values]
        steps |= {min(below - above, 2) for above, below in pairwise(lines)}
        if figures.placement is None and len(set(lines)) == len(lines) > len(figures.plan.columns):
            return True
    return steps >= {1, 2}


def has_a_broken_figure(fitted: list[Figures]) -> bool:
    """«735,0691» over «1 246,95», where the column has five decimals: the line may break inside 735,06911."""
    if not any(figures.row.is_paragraph for figures in fitted):
        return False
    columns: dict[tuple[int, int], Counter[int]] = defaultdict(Counter)
    for figures in fitted:
        for at, value in enumerate(figures.values):
            columns[len(figures.values), at][_decimals(value)] += 1
    for figures in (one for one in fitted if one.row.is_paragraph):
        for at, (value, following) in enumerate(pairwise(figures.values)):
            whole = _decimals(value) + following.text.find(" ")
            is_at_a_break = value.cell.location.line != following.cell.location.line and " " in following.text
            counts = columns[len(figures.values), at]
            if is_at_a_break and counts[_decimals(value)] == 1 and counts[whole] > 1:
                return True
    return False


def _decimals(value: Value) -> int:
    return len(value.text.partition(",")[2])


def is_debris(figures: Figures) -> bool:
    """Whether a line's digits may be something other than its figures, or its label not its own."""
    row, texts = figures.row, [value.text for value in figures.values]
    if not row.is_paragraph:
        return False
    numbers_a_label = set(texts) <= ({"1.", "2."} if row.labels else {"1", "2", "1.", "2."})
    may_be_thousands = bool(row.labels) and row.labels[-1].text.endswith("ВН 1") and texts[0].find(",") == 3
    numbers_half_years = set(texts) == {"1", "2"}  # «п/ 1 2 1 2» is a line of a header, above «полугодие».
    # A viewer puts the subscript of a markup's symbol on a new line, where the formula above would name the row.
    is_torn_symbol = any(label.text.startswith(("СН,Э", "СН,М")) for label in row.labels)
    return numbers_a_label or numbers_half_years or may_be_thousands or is_torn_symbol
