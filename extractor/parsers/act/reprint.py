"""A supplier's page that reprints tariffs has no heading, but may say which act set them."""

import re
from collections.abc import Iterator

from extractor.parsers.act.days import without_quotations
from extractor.parsers.act.references import ACT_NOUN, FEDERAL_BODY, Reference, find_references
from extractor.parsers.act.subject import Subject, is_amending, named_subject
from extractor.parsers.text.rows import Row
from extractor.patterns import regex

# «утверждены приказом», «введены в действие постановлением» or «Основание».
_GIVES_THE_SOURCE = regex(rf"(?:утвержден|установлен|определен|введен)\w* (?:в действие )?{ACT_NOUN}|основание")
_ONLY_CITES = regex(rf"\W*{ACT_NOUN}е?\b")
_NUMBER_SIGN = regex(r"№|\bn ?\d", needs=("№", "n"))
_EDITION = regex(r"\((?:в ред|с изм)[^()]*\)")
# The start of a table's title: «Тарифы на передачу» or «2. Сбытовые надбавки».
_CAPTION = regex(r"\W*(?:\d\. )?(?:цены|тарифы|единые|сбытовые|индивидуальные|предельные)")


def captions_of(rows: list[Row]) -> list[str]:
    return [row.folded[:700] for row in rows if len(row.cells) == 1 and _CAPTION.match(row.folded)]


def reprinted_act(rows: list[Row]) -> tuple[Reference, Row] | None:
    """The one act that the page gives for its electricity tariffs. Where it gives several, none is chosen."""
    cited = {(act.number, act.date): (act, row) for act, row in _sources(rows) if act.date}
    return next(iter(cited.values())) if len(cited) == 1 else None


def _sources(rows: list[Row]) -> Iterator[tuple[Reference, Row]]:
    """An act counts above the first table of ours, in a cell of it, or below it under a title of ours."""
    subject, after_table = None, False
    for above, row in zip([None, *rows], rows, strict=False):
        if len(row.cells) == 1 and _CAPTION.match(row.folded):
            named = named_subject(row.folded[:700]) or subject
            subject, after_table = named, after_table and named is subject
        after_table = after_table or len(row.cells) > 2
        if subject not in (None, Subject.OURS) or not _NUMBER_SIGN.search(row.folded):
            continue
        title = above.folded if above and above.text[:1] in '«"' and row.text[:1] not in '«"' else ""
        words = f"{title} {row.folded}"[:1500]
        only_cites = _ONLY_CITES.match(without_quotations(row.folded))
        if len(row.cells) > 2:
            acts = [act for act in find_references(row.cells[-1].text) if len(row.cells[-1].text) < 120]
        elif _GIVES_THE_SOURCE.search(words) or only_cites:
            is_ours = named_subject(words) is Subject.OURS or (not after_table and named_subject(words) is None)
            is_footnote = after_table and not only_cites and not _CAPTION.match(row.folded)
            acts = (
                list(find_references(_EDITION.sub("", without_quotations(row.text))))
                if is_ours and not is_footnote
                else []
            )
        else:
            continue
        if not (is_amending(words) or FEDERAL_BODY.search(row.folded) or "норматив" in words):
            yield from ((act, row) for act in acts)


def lists_acts(rows: list[Row]) -> bool:
    """Several lines that each only cite an act, as on a page of disclosures."""
    lines = (row for row in rows if len(row.cells) < 3 and re.match(rf"\W*(?:\d+[.)] )?{ACT_NOUN}е?\b", row.folded))
    return len({act[:2] for row in lines for act in list(find_references(row.text))[:1]}) > 1
