"""Signs that the lines of headings which stood side by side were joined wrongly."""

from extractor.model.codes import Component, Group
from extractor.parsers.grids.bands import HeaderCell
from extractor.parsers.vocabulary import mentions
from extractor.readers.document import CELL_GAP, Geometry
from extractor.russian.line_breaks import is_unfinished

_RIVALS = frozenset(Group), frozenset(Component)
"""No one column is for two of a kind."""


def is_tangled_heading(heading: HeaderCell) -> bool:
    """It names two groups or two rates, has a cell's gap inside it, or stops at «по» and has lost its next line."""
    row, text = heading.row, heading.label.text
    if row.geometry is Geometry.TANGLED:
        return True
    if row.geometry is Geometry.ALIGNED and text[-1:].isalpha() and is_unfinished(text):
        return True
    if row.is_closed and not row.is_inferred:
        return False
    if CELL_GAP in heading.cell.text:
        return True
    named = {mention.value for mention in mentions(text) if mention.kind in ("group", "component")}
    return any(len(named & kind) > 1 for kind in _RIVALS)
