"""A table with merged cells, and the ways that people save one as text."""

import html
import textwrap
from dataclasses import dataclass
from decimal import Decimal

from extractor.pipeline import read_bytes


@dataclass
class Cell:
    text: str
    colspan: int = 1
    rowspan: int = 1


def positioned(rows):
    """Each row as (column, cell), allowing for cells merged from above."""
    taken, result = set(), []
    for index, row in enumerate(rows):
        column, cells = 0, []
        for cell in row:
            while (index, column) in taken:
                column += 1
            cells.append((column, cell))
            taken |= {(index + down, column + right) for down in range(cell.rowspan) for right in range(cell.colspan)}
            column += cell.colspan
        result.append(cells)
    return result


def flat(rows):
    """Rows of equal length, with a merged cell's text in its first position."""
    placed = positioned(rows)
    width = max(column + cell.colspan for row in placed for column, cell in row)
    return [[{column: cell.text for column, cell in row}.get(index, "") for index in range(width)] for row in placed]


def as_tabs(rows):
    return "\n".join("\t".join(row) for row in flat(rows))


def as_markdown(rows):
    lines = ["| " + " | ".join(row) + " |" for row in flat(rows)]
    return "\n".join([lines[0], "|" + "---|" * len(flat(rows)[0]), *lines[1:]])


def as_pipes(rows):
    """Merged and empty cells are dropped, as legal portals do."""
    return "\n".join(" | ".join(cell.text for cell in row if cell.text) + " | |" for row in rows)


def as_spaces(rows):
    return "\n".join(" ".join(cell.text for cell in row if cell.text) for row in rows)


def as_aligned(rows):
    """Columns lined up with spaces, and long labels wrapped."""
    lines = []
    for row in positioned(rows):
        cells = [
            (column, textwrap.wrap(cell.text, 42 * cell.colspan - 2, break_on_hyphens=False)) for column, cell in row
        ]
        for index in range(max(len(wrapped) for _, wrapped in cells)):
            line = ""
            for column, wrapped in cells:
                line = line.ljust(42 * column) + "".join(wrapped[index : index + 1])
            lines.append(line.rstrip())
    return "\n".join(lines)


def as_boxes(rows):
    placed = positioned(rows)
    size = max(len(cell.text) for row in rows for cell in row)
    width = len(flat(rows)[0])
    lines, above = [], {}
    for row in placed:
        cells = dict(row) | {column: Cell("", cell.colspan, cell.rowspan - 1) for column, cell in above.items()}
        rule = "".join("┼" + (" " if column in above else "─") * size for column in range(width))
        text = "".join("│" + cell.text.ljust((size + 1) * cell.colspan - 1) for _, cell in sorted(cells.items()))
        lines += [rule + "┤", text + "│"]
        above = {column: cell for column, cell in cells.items() if cell.rowspan > 1}
    return "\n".join([*lines, "└" + "┴".join(["─" * size] * width) + "┘"])


def as_html(rows):
    cells = (
        "".join(f"<td colspan={cell.colspan} rowspan={cell.rowspan}>{html.escape(cell.text)}</td>" for cell in row)
        for row in rows
    )
    return "<table>" + "".join(f"<tr>{row}</tr>" for row in cells) + "</table>"


STYLES = {
    "tabs": as_tabs,
    "markdown": as_markdown,
    "pipes": as_pipes,
    "spaces": as_spaces,
    "boxes": as_boxes,
    "aligned": as_aligned,
}


def document(blocks, style="tabs"):
    """Paragraphs (strings) and tables (lists of rows) as the text of one file."""
    if style == "html":
        parts = (f"<p>{html.escape(block)}</p>" if isinstance(block, str) else as_html(block) for block in blocks)
        return '<!doctype html><meta charset="utf-8">' + "\n".join(parts)
    return "\n\n".join(block if isinstance(block, str) else STYLES[style](block) for block in blocks) + "\n"


def printed(value: Decimal, grouped=True):
    return f"{value:,f}".replace(",", " " if grouped else "").replace(".", ",")


def read(text):
    return read_bytes(text.encode(), "decree.txt")


def codes(record, severity=None):
    return {finding.code for finding in record.findings if severity in (None, finding.severity)}
