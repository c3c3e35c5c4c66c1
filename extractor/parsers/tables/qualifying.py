"""A figure's qualifier: the words of its labels that give it no facet."""

import re
from collections.abc import Iterable, Iterator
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
from extractor.patterns import regex
from extractor.russian.dates import MONTH_STEMS
from extractor.russian.letters import fold

# «Сниженный тариф» and «льготный тариф» only name the figures that they stand over.
_NAMES_A_TARIFF = regex(r"\b(?:(?:сниж|пониж|повыш)енн|льготн)\w+")
# «0,93», «10%» or «× 2». Not the voltage «0,4 кВ».
_AMOUNT = r"\d,\d(?!\d* ?[км]в)|\d ?%|(?<!\w)[×х] ?\d|\bнадбавк(?:ой|у)\b|исключена?\b"
_LIMIT = r"\bне (?:более|менее|выше|ниже)\b(?! \d)|\b(?:выше|ниже|больше|меньше) (?:действ|прежн|установл|тариф)"
# «действует до», «с 1 августа» or «01.08.2025». Not the date of a cited act: «от 01.08.2025 № 7».
_DAYS = (
    rf"не (?:действ|примен)|действ\w+ (?:с|до|по)\b|\d (?:числ|(?:{'|'.join(MONTH_STEMS)})\w*\b(?! 20\d\d[^№]{{0,6}}№))"
    r"|\d\d\.\d\d\.20\d\d(?! ?(?:г\w*\.? ?)?[№n])"
)


def _may_change_the_rate(words: str) -> bool:
    """By the ledger's words of force, or by an amount, a limit or a day."""
    folded = _NAMES_A_TARIFF.sub("", fold(words))
    has_force = any(signals.alters_a_value(one) or signals.ends_force(one) for one in re.findall(r"\w+", folded))
    return has_force or re.search(f"{_AMOUNT}|{_LIMIT}|{_DAYS}", folded) is not None


Labels = tuple[Label, ...]
_Said = list[tuple[Label, str]]


class _UnknownWords:
    """The words that one form does not know. A row's or a column's labels are looked through once for all figures."""

    def __init__(self, form: FormRules) -> None:
        self._in_labels, self._in_titles = form.words, f"{form.words} {IN_TITLES} {region_words()}"
        unused = [one.name for one in DIMENSIONS if one not in form.dimensions]
        self._unused = frozenset(unused + ["aside"] * form.is_all_in)
        self._parties = form.parties
        self._of_titles: dict[int, tuple[Labels, _Said]] = {}
        self._of_labels: dict[tuple[int, Households | None], tuple[Labels, _Said]] = {}
        """By the `id` of the labels. They are kept too, so that no others can get it."""

    def in_titles(self, titles: Labels) -> _Said:
        if id(titles) not in self._of_titles:
            self._of_titles[id(titles)] = titles, [(one, words) for one in titles if (words := self._of_title(one))]
        return self._of_titles[id(titles)][1]

    def in_labels(self, labels: Labels, classes: Households | None) -> _Said:
        """`classes` are the figure's. The words for any others, which a label further in has overruled, are unknown."""
        seen = self._of_labels.get((id(labels), classes))
        if seen is None:
            said = [(label, words) for label in labels if (words := self._of_label(label, classes))]
            seen = self._of_labels[id(labels), classes] = labels, said
        return seen[1]

    def _of_title(self, title: Label) -> str:
        return qualifier_in(title.text, self._in_titles, self._unused, is_title=True, parties=self._parties)

    def _of_label(self, label: Label, classes: Households | None) -> str:
        text = f"{label.text} {label.continued}" if label.continued else label.text
        filler = self._in_titles if forms_named(text) else self._in_labels
        is_class_overruled = label.facets.household != classes and _share_none(label.facets.household, classes)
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

    def of(self, labels: Iterable[Labels], titles: Labels, facets: Facets, form: FormRules) -> str | None:
        """`labels` are those of the figure's row and of its column, and `facets` are all that it has.

        Words that its consumer group already holds are not said again.
        """
        known = self._known_to(form)
        said = [*known.in_titles(titles)]
        for group in labels:
            for label, words in known.in_labels(group, facets.household):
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

    def harmless_words(self, labels: Iterable[Label]) -> list[str]:
        """The unknown words of labels that `of` has seen, but for those that may change a rate and so give an error."""
        return [words for one in labels if (words := self._unknown_in.get(one.text)) and not self._is_of_force(words)]

    def prove_illegible(self, labels: Labels, facets: Facets, form: FormRules) -> bool:
        """As `are_illegible`, for labels that `of` has not seen yet."""
        for label, words in self._known_to(form).in_labels(labels, facets.household):
            if label.cells[0].rivals is not None:
                self._is_misread(label, words, is_title=False)
        return self.are_illegible(labels)

    def _known_to(self, form: FormRules) -> _UnknownWords:
        return self._words.get(form.code) or self._words.setdefault(form.code, _UnknownWords(form))

    def _is_misread(self, label: Label, words: str, is_title: bool) -> bool:
        """Words that OCR may have made up are no qualifier. Mere scraps in a title do not cost its whole table."""
        from extractor.parsers.scanned.legibility import Legibility, legibility_of  # Only scans need it.

        legibility = legibility_of(words, label.cells)
        if legibility is not Legibility.CLEAR:
            self._misread[words] = label
            self._illegible.update(() if is_title and legibility is Legibility.GARBLED else [label.text])
        return legibility is not Legibility.CLEAR

    def findings(self, annex: str | None, of_rates: Iterable[str | None]) -> Iterator[Finding]:
        """For those of the qualifiers that a rate has."""
        kept = set(of_rates) if self._sources else set()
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
