"""DOCX as Word shows it with every tracked change accepted."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from extractor import limits
from extractor.readers.document import Document
from extractor.readers.flow import FlowCell, FlowTable, Item, document_of, paragraph_items, unread_objects
from extractor.readers.package import Element, Package, attribute, local_name
from extractor.readers.refusals import damaged
from extractor.readers.runs import LOWERED, PLAIN, RAISED, StyledText, from_symbol_font
from extractor.readers.unseen import WHITE, Colour, Unseen, colour_of_hex
from extractor.readers.word.equations import equation_text
from extractor.readers.word.look import shaded, unread_level_of
from extractor.readers.word.numbering import Numbering
from extractor.readers.word.styles import Properties, Styles, is_on, value_of

_REMOVED = ("del", "moveFrom")
_LOWEST_ROW = 40
"""Twips: a row that is held to less shows nothing."""
_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_LEVELS = {"superscript": RAISED, "subscript": LOWERED}
_LARGE_PICTURE = 3_600_000 * 1_800_000
"""10 by 5 cm in English metric units: more than an emblem or a signature takes."""


def read_docx(data: bytes, removed: Sequence[Unseen] = ()) -> Document:
    """`removed` is what was taken out of the file before it became DOCX."""
    package = Package(data)
    try:
        reader = _DocxReader(package)
        root = package.tree(package.main_part() or "")
        limits.CELLS.enforce(sum(1 for _ in root.iter("{*}p", "{*}tr")))
        items = reader.items(root, colour_of_hex(attribute(root.find("{*}background"), "color")) or WHITE)
    except ValueError:
        raise damaged("a property holds an impossible value") from None
    return document_of("docx", [*removed, *items], unread_objects(reader.pictures, reader.equations))


@dataclass(slots=True)
class _OpenParagraph:
    background: Colour | None = None
    inherited: Properties = field(default_factory=dict)
    runs: list[StyledText] = field(default_factory=list)
    text_boxes: list[Item] = field(default_factory=list)


class _DocxReader:
    def __init__(self, package: Package) -> None:
        def part(kind: str) -> Element | None:
            name = package.related(package.main_part() or "", kind)
            return package.tree(name) if name else None

        self._styles = Styles(part("styles"))
        self._numbering = Numbering(part("numbering"))
        self._notes = {
            (local_name(note), attribute(note, "id")): note
            for notes in (part("footnotes"), part("endnotes"))
            if notes is not None
            for note in notes
        }
        self._cited: list[Element] = []
        self._citations = 0
        self._depth = 0
        self.pictures = 0
        self.equations = 0

    def items(self, parent: Element, background: Colour | None) -> list[Item]:
        """`background` is None where it is not known."""
        self._depth += 1
        limits.NESTING.enforce(self._depth)
        items: list[Item] = []
        paragraph = _OpenParagraph()
        for element in _find(parent, "p", "tbl", "altChunk"):
            name = local_name(element)
            if name == "altChunk":
                self.pictures += 1
            elif name == "p" and not self._read_paragraph(element, paragraph, background):
                continue
            if paragraph.runs or name == "p":
                items += [*paragraph_items(paragraph.runs), *paragraph.text_boxes]
                paragraph = _OpenParagraph()
            if name == "tbl":
                items += self._table(element, background)
            # A note stands after the paragraph or the whole table that cites it.
            while self._depth == 1 and self._cited:
                items += self.items(self._cited.pop(0), background)
        self._depth -= 1
        return [*items, *paragraph_items(paragraph.runs)] if paragraph.runs else items

    def _read_paragraph(self, element: Element, paragraph: _OpenParagraph, background: Colour | None) -> bool:
        """Whether it ends here: one whose mark was deleted runs on into the next."""
        holder = element.find("{*}pPr")
        properties = self._styles.of(holder)
        paragraph.inherited = self._styles.named(properties.get("pStyle", "")) | {"shd": "auto"}
        paragraph.background = shaded(properties, background)
        for child in _find(element, "r", "oMath"):
            if local_name(child) == "oMath":
                paragraph.runs.append((PLAIN, equation_text(child)))
            else:
                self._read_run(child, paragraph)
        end_mark = self._styles.of(None if holder is None else holder.find("{*}rPr"))
        if any(name in end_mark for name in _REMOVED):
            return False
        if "numId" in properties and not is_on(end_mark, "vanish"):
            paragraph.runs.insert(0, (PLAIN, self._numbering.next_label(properties)))
        return True

    def _read_run(self, run: Element, paragraph: _OpenParagraph) -> None:
        properties = paragraph.inherited | self._styles.of(run.find("{*}rPr"))
        if unread := unread_level_of(properties, paragraph.background):
            paragraph.runs += [(unread, text.text or "") for text in run.iterchildren("{*}t")]
        # White or tiny type changes nothing about a tab, a line break or a text box.
        for child in () if is_on(properties, "vanish") else run:
            name = local_name(child)
            if name == "t" and not unread:
                text = child.text or ""
                paragraph.runs.append((_level(properties, text), text))
            elif name in _CHARACTERS:
                paragraph.runs.append((PLAIN, _CHARACTERS[name]))
            elif name == "sym" and not unread:
                symbol = from_symbol_font(int(attribute(child, "char") or "0", 16))
                paragraph.runs.append((_level(properties, symbol), symbol))
            elif name in ("footnoteReference", "endnoteReference"):
                paragraph.runs.append((RAISED, self._cite(child)))
            elif name in ("drawing", "pict", "object", "AlternateContent"):
                self._read_drawing(child, paragraph)

    def _cite(self, reference: Element) -> str:
        note = self._notes.pop((local_name(reference).removesuffix("Reference"), attribute(reference, "id")), None)
        if note is not None:
            self._cited.append(note)
        if attribute(reference, "customMarkFollows") in ("1", "true"):
            return ""
        self._citations += 1
        return str(self._citations)

    def _read_drawing(self, drawing: Element, paragraph: _OpenParagraph) -> None:
        boxes = list(_find(drawing, "txbxContent"))
        is_hidden = attribute(drawing.find(".//{*}docPr"), "hidden") in ("1", "true")
        for box in boxes:
            paragraph.text_boxes += _unseen(box) if is_hidden else self.items(box, None)
        if boxes:
            return
        if (embedded := drawing.find(".//{*}OLEObject")) is not None:
            is_equation = embedded.get("ProgID", "").startswith("Equation")
            self.equations += is_equation
            self.pictures += not is_equation
        elif (size := drawing.find(".//{*}extent")) is not None:
            self.pictures += int(size.get("cx", 0)) * int(size.get("cy", 0)) > _LARGE_PICTURE

    def _table(self, table: Element, beneath: Colour | None) -> list[Item]:
        grid = FlowTable()
        hidden: list[Item] = []
        above: dict[int, FlowCell] = {}
        style = value_of(table, "tblPr/tblStyle") or ""
        beneath = shaded(self._styles.of(table.find("{*}tblPr")), beneath)
        for row in _find(table, "tr"):
            properties = self._styles.of(row.find("{*}trPr"))
            if "del" in properties:
                continue
            if _is_hidden_row(row, properties):
                hidden += _unseen(row)
                continue
            first, other = (
                shaded(self._styles.of_table_part(style, part if grid.rows else "firstRow"), beneath)
                for part in ("firstCol", "band1Horz")
            )
            above = self._read_row(row, above, grid, (first, other))
        return [grid, *hidden]

    def _read_row(
        self, row: Element, above: dict[int, FlowCell], grid: FlowTable, backgrounds: tuple[Colour | None, ...]
    ) -> dict[int, FlowCell]:
        """Add the row; give the cell that stands in each of its columns, for the next row to merge with.

        `backgrounds` are those of the first column and of the others.
        """
        slots: list[FlowCell] = []
        standing: dict[int, FlowCell] = {}
        column = max(0, int(value_of(row, "trPr/gridBefore") or 0))
        for cell in _find(row, "tc"):
            properties = self._styles.of(cell.find("{*}tcPr"))
            if "cellDel" in properties:
                continue
            span = max(1, int(properties.get("gridSpan", 1)))
            content = self.items(cell, shaded(properties, backgrounds[column > 0]))
            if properties.get("vMerge", "restart") != "restart" and column in above:
                standing[column] = above[column]
                above[column].rowspan += 1
            elif properties.get("hMerge", "restart") != "restart" and slots:
                slots[-1].colspan += span
            else:
                slots.append(standing.setdefault(column, FlowCell(content, column, span)))
            column += span
        grid.rows.append(slots)
        return standing


def _is_hidden_row(row: Element, properties: Properties) -> bool:
    height = properties.get("trHeight", "")
    is_exact = attribute(row.find("{*}trPr/{*}trHeight"), "hRule") == "exact"
    return is_on(properties, "hidden") or (is_exact and height.isdecimal() and 0 < int(height) < _LOWEST_ROW)


def _unseen(element: Element) -> list[Item]:
    """All the text of a hidden row or text box."""
    paragraphs = ("".join(text.text or "" for text in one.iter("{*}t")) for one in element.iter("{*}p"))
    return [Unseen(text, is_table=local_name(element) == "tr")] if (text := " ".join(paragraphs).strip()) else []


def _find(parent: Element, *names: str) -> Iterator[Element]:
    """The nearest descendants of these names, through content controls, links, insertions and other wrappers."""
    for child in parent:
        name = local_name(child)
        if name in names:
            yield child
        elif name == "AlternateContent":
            yield from (found for choice in child[:1] for found in _find(choice, *names))
        elif name == "sdt" and child.find("{*}sdtPr/{*}showingPlcHdr") is not None and "r" in names:
            continue
        elif not (name in (*_REMOVED, "Fallback") or name.endswith("Pr")):
            yield from _find(child, *names)


def _level(properties: Properties, text: str) -> str:
    shift = properties.get("position", "0")
    # A footnote mark is sometimes lifted by hand; longer text is shifted only to line it up with a picture.
    if len(text.strip()) <= 2 and shift.isdecimal() and int(shift) >= 4:
        return RAISED
    return _LEVELS.get(properties.get("vertAlign", ""), PLAIN)
