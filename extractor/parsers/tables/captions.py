"""What the lines above a table say of it: its title, its facets and its subject."""

from extractor.model.dimensions import DIMENSIONS
from extractor.parsers.tables.labels import Label
from extractor.parsers.text.rows import Row, agreed_text
from extractor.parsers.vocabulary import caption_facets, plain_label
from extractor.parsers.vocabulary.asides import ASIDES, OF_OTHER_SUBJECTS, OTHER_SUBJECTS
from extractor.parsers.vocabulary.facets import NO_FACETS, Aside, Facets
from extractor.patterns import regex
from extractor.russian.letters import close_up, fold

_OPENS_A_TITLE = regex(
    r"\W{0,2}(?:\d[\d.]{0,5} )?(?:цен[аы]\b|тариф|един[ыа]|индивидуальн|сбытов|размер|ставк|диапазон|об установлении"
    r"|установить|утвердить|таблица\b)"
)
# «Приказ № 5 от …», «Утверждены постановлением …», «(в ред. …)»: the ledger judges these, and they end the title.
_CITES_AN_ACT = regex(
    r"\(?\b(?:утвержден\w* (?:приказ|постановл|решени)|(?:приказ|постановлени|решени)\w*\b.{0,200}?(?:№|\bn ?\d)"
    r"|в ред\b|список изменяющих|согласно приложени|в соответствии с)"
)
_LINKS_TO_OTHER_YEARS = regex(r"тарифы (?:за|на) (?:предыдущ|прошл|друг)")
_NAMES_ELECTRICITY = regex(r"(?:тариф|цен|надбавк).{0,120}?электр")
_SHORT_CAPTION = 2


def title_of(caption: list[Row]) -> tuple[Label, ...]:
    """The last sentence that opens as a title does, up to the table or to an act that it cites."""
    starts = [index for index, row in enumerate(caption) if opens_a_title(row)]
    while len(starts) > 1 and _goes_on(caption[starts[-2] : starts[-1] + 1]):
        starts.pop()
    if not starts and len(caption) > _SHORT_CAPTION:
        return ()
    words, cells = [], []
    for row in caption[starts[-1] if starts else 0 :]:
        text = " ".join(close_up(agreed_text(cell)) for cell in row.cells)
        cited = _CITES_AN_ACT.search(fold(text))
        words.append(text[: cited.start()] if cited else text)
        cells += row.cells if words[-1].strip() else []
        if cited:
            break
    text = plain_label(" ".join(words))
    return (Label(text, 0, 0, caption_facets(text), tuple(cells)),) if cells else ()


def _goes_on(rows: list[Row]) -> bool:
    """Whether the last row is a further line of the title that the first opens."""
    return not any(
        row.text.rstrip(")").endswith((".", ":", "развернуть")) or _CITES_AN_ACT.search(row.folded) for row in rows[:-1]
    )


def table_facets(own: str, annex_title: str) -> Facets:
    """A table with a title of its own takes only the time, the company and the unit from the annex's."""
    inherited = _own_subject_only(caption_facets(annex_title))
    if own != annex_title and "тариф" in fold(own):
        inherited = Facets(span=inherited.span, year=inherited.year, party=inherited.party, unit=inherited.unit)
    return (_own_subject_only(caption_facets(own)) if own != annex_title else NO_FACETS).over(inherited)


def only_in_sentences(caption: list[Row]) -> frozenset[str]:
    """The dimensions that only sentences above the title name: a page's advice on meters gives its table no zones."""
    start = next((index for index, row in enumerate(caption) if _OPENS_A_TITLE.match(row.folded)), 0)
    sentences = [row for row in caption[:start] if row.text.endswith((".", "!", "?"))]
    if not sentences:
        return frozenset()
    rest = " ".join(row.text for row in caption if not any(row is one for one in sentences))
    return frozenset(["component", *(one.name for one in DIMENSIONS)]) - caption_facets(rest).kinds


def opens_a_title(row: Row) -> bool:
    return _OPENS_A_TITLE.match(row.folded) is not None and not _LINKS_TO_OTHER_YEARS.match(row.folded)


def _own_subject_only(facets: Facets) -> Facets:
    return facets.replace(aside=None) if facets.aside in OTHER_SUBJECTS else facets


def subject_of_caption(caption: list[Row], before: Aside | None) -> Aside | None:
    """Heat, water and the like, by the last line that names a subject. With no such line the subject before goes on."""
    for row in reversed(caption):
        if subject := subject_named(row):
            return subject
        if _NAMES_ELECTRICITY.search(row.folded[:400]) and _OPENS_A_TITLE.match(row.folded):
            return None
    return before


def subject_named(row: Row) -> Aside | None:
    opening = row.folded[:400]
    if not any(map(opening.__contains__, OF_OTHER_SUBJECTS)):
        return None
    return next((one.value for one in ASIDES.find(opening) if one.value in OTHER_SUBJECTS), None)
