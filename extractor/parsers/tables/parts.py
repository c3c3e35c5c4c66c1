"""Cut an annex into its tables, each with the caption above it."""

from dataclasses import dataclass, field
from itertools import pairwise

from extractor.parsers.tables.captions import opens_a_title, subject_named
from extractor.parsers.tables.labels import facets_of, labels_of, opens_a_table, repeats_a_kind
from extractor.parsers.text.rows import Row, agreed_text
from extractor.patterns import regex
from extractor.russian.letters import close_up, one_line

# «Таблица 2» or «Тарифы на услуги по передаче». Not «Сбытовая надбавка», which may be a row's label.
TITLE = regex(
    r"\W{0,2}(?:таблица\b|размер|единые|индивидуальные|сбытов\w+ надбавк\w+ гарантирующ\w+ поставщик\w+ (?:эл|на|для т)"
    r"|цены \(?тарифы|тарифы (?:на|для)|необходимая валовая|нвв|долгосрочные|экономически обоснов|показатели для"
    r"|справочно|диапазоны объем|понижающие коэф|балансовые показ)"
)
NOTES = regex(r"\W{0,3}примечани|<\W?[\d*]{1,3}\W?>|\*")


@dataclass
class Part:
    caption: list[Row] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    has_figures: bool = False
    top_row: str | None = None
    """The first row of its header, to tell a header repeated after a page break from a new table."""

    @property
    def caption_text(self) -> str:
        return one_line(" ".join(close_up(agreed_text(cell)) for row in self.caption for cell in row.cells))


def split_parts(rows: list[Row]) -> list[Part]:
    """The first part's caption is the annex's title."""
    parts = [Part()]
    for row in rows:
        part = parts[-1]
        if _starts_caption(row, part):
            parts.append(Part([row]))
        elif opens_a_table(row):
            _open_table(parts, row)
        elif part.rows or not _is_caption_line(row):
            part.rows.append(row)
            part.has_figures |= bool(row.values)
        else:
            part.caption.append(row)
    for part in parts:
        _part_subtitle_from_title(part)
    return parts


def _part_subtitle_from_title(part: Part) -> None:
    """Like tables may stand under one title, each with a line of its own: «Северный район:», «Южный район:».

    The first such line looks like the title's end, but it governs only the first table, as a section row does.
    """
    if len(part.caption) < 2 or opens_a_title(first := part.caption[-1]):
        return
    later = [
        above
        for above, row in pairwise(part.rows)
        if above.is_paragraph and not above.values and row.folded == part.top_row and not NOTES.match(above.folded)
    ]
    if later and first.is_paragraph and first.text[:1].isupper() and _what_it_says(first) == _what_it_says(later[0]):
        part.rows.insert(0, part.caption.pop())


def _what_it_says(row: Row) -> tuple[frozenset[str], bool]:
    labels = labels_of(row)
    return facets_of(labels).kinds, any(label.is_remark for label in labels)


def _starts_caption(row: Row, part: Part) -> bool:
    if not row.is_paragraph or row.values or not (TITLE.match(row.folded) or subject_named(row)):
        return False
    return row.number is None and (part.has_figures or (row.folded.startswith("таблица") and bool(part.caption)))


def _is_caption_line(row: Row) -> bool:
    is_heading = row.headings_from is not None
    return len(row.cells) == 1 and not (row.values or is_heading) and (row.is_lone or row.is_paragraph)


def _open_table(parts: list[Part], row: Row) -> None:
    part = parts[-1]
    if part.has_figures and row.folded != part.top_row and row.cells[0].column <= 1:
        caption: list[Row] = []
        while part.rows and part.rows[-1].is_paragraph and not part.rows[-1].values:
            caption.insert(0, part.rows.pop())
        notes = [index for index, line in enumerate(caption) if NOTES.match(line.folded)]
        cut = notes[-1] + 1 if notes else 0
        part.rows += caption[:cut]
        parts.append(part := Part(caption[cut:]))
    elif not part.has_figures and part.top_row is None and _is_no_table(part.rows):
        part.caption, part.rows = part.caption + part.rows, []
    part.top_row = part.top_row or row.folded
    part.rows.append(row)


def _is_no_table(rows: list[Row]) -> bool:
    """A signature or a title laid out in cells, as against header or section rows."""
    cells = [row for row in rows if len(row.cells) > 1]
    return not any(row.number or row.headings_from is not None or repeats_a_kind(labels_of(row)) for row in cells)
