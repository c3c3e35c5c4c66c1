"""A figure's qualifier: the words of its labels that give it no facet."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache

from extractor.model.codes import Form, Severity
from extractor.model.dimensions import DIMENSIONS, QUALIFIER
from extractor.model.dimensions.household import Households
from extractor.model.finding import Finding, listing
from extractor.model.forms.rules import FormRules
from extractor.parsers.annexes.forms import forms_named
from extractor.parsers.ledger import signals
from extractor.parsers.tables.labels import Label
from extractor.parsers.text.rows import evidence_at
from extractor.parsers.vocabulary.facets import Facets
from extractor.parsers.vocabulary.filler import IN_TITLES, region_words
from extractor.parsers.vocabulary.qualifiers import qualifier_in
from extractor.parsers.vocabulary.scraps import is_scrap
from extractor.patterns import regex
from extractor.russian.dates import MONTH_STEMS
from extractor.russian.letters import fold

# «Сниженный тариф» and «льготный тариф» only name the figures that they stand over.
_NAMES_A_TARIFF = regex(r"\b(?:(?:сниж|пониж|повыш)енн|льготн)\w+")
_AMOUNT = r"\d,\d(?!\d* ?[км]в)|\d ?%|(?<!\w)[×х] ?\d|\bнадбавк(?:ой|у)\b|исключена?\b"
_LIMIT = r"\bне (?:более|менее|выше|ниже)\b(?! \d)|\b(?:выше|ниже|больше|меньше) (?:действ|прежн|установл|тариф)"
_DAYS = (
    rf"не (?:действ|примен)|действ\w+ (?:с|до|по)\b|\d (?:числ|(?:{'|'.join(MONTH_STEMS)})\w*\b(?! 20\d\d[^№]{{0,6}}№))"
    r"|\d\d\.\d\d\.20\d\d(?! ?(?:г\w*\.? ?)?[№n])"
)


def _may_change_the_rate(words: str) -> bool:
    """By the ledger's words of force, or by an amount, a limit or a day."""
    folded = _NAMES_A_TARIFF.sub("", fold(words))
    has_force = any(signals.alters_a_value(one) or signals.ends_force(one) for one in re.findall(r"\w+", folded))
    return has_force or re.search(f"{_AMOUNT}|{_LIMIT}|{_DAYS}", folded) is not None


class _UnknownWords:
    """The words of a text that one form does not know. Each text is looked at once, since it governs many figures."""

    def __init__(self, form: FormRules) -> None:
        self._in_labels, self._in_titles = form.words, f"{form.words} {IN_TITLES} {region_words()}"
        unused = [one.name for one in DIMENSIONS if one not in form.dimensions]
        self._unused = frozenset(unused + ["aside"] * form.is_all_in)
        self._parties = form.parties
        self.of_title, self.of_label = cache(self._of_title), cache(self._of_label)

    def _of_title(self, text: str) -> str | None:
        return qualifier_in(text, self._in_titles, self._unused, is_title=True, parties=self._parties)

    def _of_label(self, text: str, continued: str, is_class_overruled: bool) -> str | None:
        text = f"{text} {continued}" if continued else text
        filler = self._in_titles if forms_named(text) else self._in_labels
        unused = self._unused | {"household"} if is_class_overruled else self._unused
        return qualifier_in(text, filler, unused, parties=self._parties)


class Qualifiers:
    """Of one annex."""

    def __init__(self) -> None:
        self._sources: dict[str, Label] = {}
        self._words: dict[Form, _UnknownWords] = {}
        self._misread: dict[str, Label] = {}
        self._illegible: set[str] = set()
        self._unknown_in: dict[str, str] = {}
        self._is_of_force = cache(_may_change_the_rate)

    def of(self, labels: Iterable[Label], titles: Sequence[Label], facets: Facets, form: FormRules) -> str | None:
        """`facets` are all that the figure has. Words that its consumer group already holds are not said again."""
        known = self._words.get(form.code) or self._words.setdefault(form.code, _UnknownWords(form))
        said = [(title, words) for title in titles if (words := known.of_title(title.text))]
        for label in labels:
            classes = label.facets.household
            is_overruled = classes not in (None, facets.household) and _share_none(classes, facets.household)
            if words := known.of_label(label.text, label.continued, is_overruled):
                said.append((label, words))
                self._unknown_in[label.text] = words
        qualifier = None
        for label, words in said:
            if label.cells[0].rivals is not None and self._is_misread(label, words, label in titles):
                continue
            if not (form.keeps_group_labels and _is_in(words, facets.group) and not self._is_of_force(words)):
                self._sources.setdefault(words, label)
                qualifier = QUALIFIER.over(words, qualifier) if qualifier else words
        return qualifier

    def are_illegible(self, labels: Iterable[Label]) -> bool:
        """Whether a scan has garbled one of these labels, so that its figures may be another rate's."""
        return any(label.text in self._illegible for label in labels)

    def are_torn(self, labels: Iterable[Label]) -> bool:
        """Whether one of these labels, which `of` has seen, is left with scraps of another: «потерь» on its own."""
        unknown = filter(None, (self._unknown_in.get(label.text) for label in labels))
        return bool(self._unknown_in) and any(is_scrap(words) and not self._is_of_force(words) for words in unknown)

    def _is_misread(self, label: Label, words: str, is_title: bool) -> bool:
        """Words that OCR may have made up are no qualifier. Mere scraps in a title do not cost its whole table."""
        from extractor.parsers.scanned.legibility import Legibility, legibility_of  # Only scans need it.

        legibility = legibility_of(words, label.cells)
        if legibility is not Legibility.CLEAR:
            self._misread[words] = label
            self._illegible.update(() if is_title and legibility is Legibility.GARBLED else [label.text])
        return legibility is not Legibility.CLEAR

    def findings(self, annex: str | None, kept: set[str | None]) -> Iterator[Finding]:
        """For those of the qualifiers that a rate has."""
        sources = {words: label for words, label in self._sources.items() if any(words in (one or "") for one in kept)}
        if self._misread:
            quoted = listing((f"«{words[:80]}»" for words in self._misread), 3)
            yield Finding(
                code="label-illegible",
                severity=Severity.ERROR,
                annex=annex,
                message=f"The scan's words {quoted} cannot be made out, and may say whom some rates are for.",
                evidence=tuple(evidence_at(one.cells[0].location, words[:300]) for words, one in self._misread.items()),
            )
        for severity, lead in (
            (Severity.ERROR, "may change their value or their days: check them"),
            (Severity.WARNING, "are kept as their qualifier, so they hold only for whom these words name"),
        ):
            own = [one for one in sources if _may_change_the_rate(one) == (severity is Severity.ERROR)]
            if own:
                quoted = listing((f"«{words[:80]}»" for words in own), 3)
                yield Finding(
                    code="rate-qualified",
                    severity=severity,
                    annex=annex,
                    message=f"No form knows the words {quoted} above some rates. They {lead}.",
                    evidence=tuple(evidence_at(sources[words].cells[0].location, words[:300]) for words in own),
                )


def _share_none(classes: Households | None, others: Households | None) -> bool:
    return bool(classes) and set(classes or ()).isdisjoint(others or ())


def _is_in(words: str, group: str | None) -> bool:
    return group is not None and all(phrase.strip("()") in group for phrase in words.split("; "))
