"""Mend the words and names of a recognised document before anything is read from them. No digit is changed."""

from collections.abc import Iterator
from dataclasses import replace
from typing import TypeVar

from extractor.model.codes import Severity
from extractor.model.finding import Finding, listing
from extractor.model.reading import Draft
from extractor.parsers.scanned.names import Names, may_name_a_company, names_as_read
from extractor.parsers.scanned.words import WORD, Speller, unsure_words
from extractor.parsers.text.rows import evidence_at
from extractor.patterns import regex
from extractor.readers.document import Block, Cell, Document, Paragraph
from extractor.russian.companies import find_companies

Printed = TypeVar("Printed", Cell, Paragraph)

# Tesseract sees a bracket before a round capital: «(Садоводческие товарищества».
_FALSE_BRACKET = regex(r"^\((?=[СО][^()]*(?:\([^()]*\)[^()]*)*$)")
# In a narrow cell the numeral has a line of its own, where «II» may pass for a doubtful 1.
_NUMERAL_OF_A_HALF = regex(r"[12](?= полугод)")
# «Приложение № &» and «Приложение №»; not «Приложение № 2» or an annex that prints no number sign.
_ANNEX_WITHOUT_ITS_NUMBER = regex(r"(?i:приложение) ?№ ?[^\d\s]{0,2}(?=$| к )")


class Proofreader:
    def __init__(self, document: Document) -> None:
        worded = [one for one in _pieces(document) if _is_recognised_text(one)]
        self._speller = Speller([one.text for one in worded])
        named = [one for one in worded if may_name_a_company(one.text)]
        self._names = Names(found for one in named for found in names_as_read(one.text, unsure_words(one)))
        self._unnumbered: list[Cell | Paragraph] = []
        self.document = replace(document, blocks=[self._block(block) for block in document.blocks])

    def findings(self, drafts: list[Draft]) -> Iterator[Finding]:
        """On annexes whose number is lost, and on the names of those companies that have rates."""
        if self._unnumbered and any(draft.schedule.annex is None for draft in drafts):
            evidence = tuple(evidence_at(one.location, one.text[:100]) for one in self._unnumbered)
            message = "The number of an annex cannot be made out, so amendments will not find its rates."
            yield Finding(code="label-illegible", severity=Severity.ERROR, message=message, evidence=evidence)
        owners: dict[str | None, str] = {}
        for schedule in (draft.schedule for draft in drafts):
            named = filter(None, (*schedule.suppliers, schedule.payer, schedule.payee))
            owners[schedule.annex] = " ".join([owners.get(schedule.annex, ""), *named])
        for annex, text in owners.items():
            if doubtful := sorted(name for name in self._names.doubtful if f"{name}»" in text):
                names = listing((f"«{name}»" for name in doubtful), 4)
                message = f"The scan leaves the spelling of {names} in doubt. The figures are stated: check the name."
                yield self._finding("name-unsure", Severity.ERROR, annex, message, doubtful)
            if respelt := {name: seen for name, seen in self._names.respelt.items() if f"{name}»" in text}:
                cases = listing((f"«{one}» is taken for «{name}»" for name in respelt for one in respelt[name]), 4)
                message = f"{cases}, which the act prints more often or more clearly."
                yield self._finding("name-respelt", Severity.WARNING, annex, message, list(respelt))

    def _finding(self, code: str, severity: Severity, annex: str | None, message: str, names: list[str]) -> Finding:
        last = {name: one for one in _pieces(self.document) for name in names[:4] if f"«{name}»" in one.text}
        evidence = tuple(evidence_at(one.location, name) for name, one in last.items())
        return Finding(code=code, severity=severity, annex=annex, message=message, evidence=evidence)

    def _block(self, block: Block) -> Block:
        if isinstance(block, Paragraph):
            return self._mended(block)
        return replace(block, rows=[[self._mended(cell) for cell in row] for row in block.rows])

    def _mended(self, printed: Printed) -> Printed:
        if not _is_recognised_text(printed):
            return printed
        unsure, text = unsure_words(printed), _FALSE_BRACKET.sub("", printed.text)
        if _NUMERAL_OF_A_HALF.match(text) and any(rival[1:2] == "?" for rival in printed.rivals or ()):
            text = "?" + text[1:]
        if may_name_a_company(text):
            text = self._names.settle(text)
        pieces: list[str] = []
        position = 0
        for company in find_companies(text):
            pieces += self._speller.respell(text[position : company.start], unsure), text[company.start : company.end]
            position = company.end
        text = "".join([*pieces, self._speller.respell(text[position:], unsure)])
        if lost := _ANNEX_WITHOUT_ITS_NUMBER.match(text):
            self._unnumbered.append(printed)
            text = "Приложение" + text[lost.end() :]
        return printed if text == printed.text else replace(printed, text=text)


def _pieces(document: Document) -> Iterator[Cell | Paragraph]:
    for block in document.blocks:
        yield from [block] if isinstance(block, Paragraph) else (cell for row in block.rows for cell in row)


def _is_recognised_text(printed: Cell | Paragraph) -> bool:
    """A formula is left as it is: its symbols are no words."""
    return printed.rivals is not None and WORD.search(printed.text) is not None and "=" not in printed.text
