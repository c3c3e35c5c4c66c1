"""The tables of an annex in any form but the final prices: which hold rates, and in which form."""

import re

from extractor.model.codes import Form, Unit
from extractor.model.forms import FORMS
from extractor.model.reading import Draft
from extractor.parsers.act.setting import Setting
from extractor.parsers.annexes.annex import Annex
from extractor.parsers.annexes.calendar import start_days
from extractor.parsers.annexes.forms import form_of
from extractor.parsers.annexes.sentences import RateSentence
from extractor.parsers.households.terms import hours_in_notes
from extractor.parsers.households.thresholds import holds_thresholds, read_thresholds
from extractor.parsers.tables.accounting import claim_all
from extractor.parsers.tables.captions import only_in_sentences, subject_of_caption, table_facets, title_of
from extractor.parsers.tables.labels import Label
from extractor.parsers.tables.parts import Part
from extractor.parsers.tables.schedules import TableReader
from extractor.parsers.tables.unsupported import has_prices, report_markup_formulas, report_unknown_form
from extractor.parsers.text.rows import Row
from extractor.parsers.vocabulary import caption_facets
from extractor.parsers.vocabulary.facets import Facets
from extractor.patterns import regex
from extractor.russian.companies import find_companies
from extractor.russian.letters import fold

_OF_THE_WHOLE_REGION = regex(r"котлов|\bедин\w+ (?:цен|тариф)")


def read_tables(rows: list[Row], parts: list[Part], annex: Annex, setting: Setting) -> list[Draft]:
    captions = [caption_facets(part.caption_text) for part in parts]
    annex.calendar.starts_of_tables = start_days(captions)
    tables = TableReader(annex)
    first_title, subject, thresholds = title_of(parts[0].caption), None, []
    for part in parts:
        caption, own_title = table_facets(part.caption_text, annex.title), title_of(part.caption)
        caption = caption.without(only_in_sentences(part.caption))
        # The title of a page's first table is not that of its others.
        titles = own_title if part is parts[0] or (own_title and annex.number is None) else first_title + own_title
        subject = subject_of_caption(part.caption, subject)
        if subject and not subject_of_caption(part.caption, None) and _is_ours_by_its_rows(part):
            subject = None
        if subject and not has_prices(part, Unit.ENERGY):
            claim_all(annex.claims, part.caption + part.rows, subject)
        elif subject:
            report_unknown_form(part, annex)
        elif holds_thresholds(part):
            thresholds.append(read_thresholds(part, caption, titles, annex))
        else:
            _read_table(part, caption, titles, tables, setting)
    drafts = tables.drafts() + thresholds
    hours_in_notes(rows, drafts, annex)
    return drafts


def read_sentence(sentence: RateSentence, annex: Annex, setting: Setting) -> list[Draft]:
    """A sentence that sets rates is read as a small table."""
    if (form := _form([], [annex.title], annex, setting)) is None:
        return []
    tables = TableReader(annex)
    tables.add(sentence.as_table(FORMS[form]), [])
    return tables.drafts()


def _is_ours_by_its_rows(part: Part) -> bool:
    """Then it does not take the subject of the table above it."""
    return has_prices(part, Unit.ENERGY) and form_of(part.rows, [], []) is not None


def _read_table(part: Part, caption: Facets, titles: tuple[Label, ...], tables: TableReader, setting: Setting) -> None:
    annex, rule = tables.annex, caption.aside
    form = _form(part.rows, [part.caption_text, annex.title], annex, setting)
    if form is Form.SALES_MARKUP:
        report_markup_formulas(part, annex)
    if form and any(row.values for row in part.rows):
        above = [fold(text) for text in (annex.title, setting.title, setting.operative_text)]
        rule = tables.walk(part, FORMS[form], caption, titles, above).only_aside()
    elif not rule:
        report_unknown_form(part, annex)
    if rule:
        claim_all(annex.claims, part.caption + part.rows, rule)


def _form(rows: list[Row], titles: list[str], annex: Annex, setting: Setting) -> Form | None:
    act_titles = [setting.title, setting.operative_text]
    form = form_of(rows, titles, act_titles)
    if form is None and annex.partial and not re.search("населени|на электр", fold(" ".join(titles + act_titles))):
        return Form.NETWORK  # A lone restated row, in an amendment that never names its subject.
    return Form.INDIVIDUAL_NETWORK if form is Form.NETWORK and _is_of_companies(rows, titles, annex) else form


def _is_of_companies(rows: list[Row], titles: list[str], annex: Annex) -> bool:
    """A network tariff that nothing calls the region's belongs to the company that its title or its row names."""
    if _OF_THE_WHOLE_REGION.search(fold(" ".join(titles))):
        return False
    if annex.network_owner(titles[0]):
        return True
    if annex.partial or _OF_THE_WHOLE_REGION.search(fold(f"{annex.clause} {annex.act_title}")):
        return False
    figure_rows = [row for row in rows if row.values]
    names_one_a_row = bool(figure_rows) and all(any(find_companies(row.text[:300])) for row in figure_rows)
    return names_one_a_row or annex.sole_company(titles[0]) is not None
