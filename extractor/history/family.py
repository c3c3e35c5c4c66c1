"""The files of a catalogue that must be loaded together."""

from collections.abc import Iterable
from datetime import date

from extractor.history.acts import Card, acts_of
from extractor.history.catalogue import Catalogue
from extractor.history.lineage import Lineage, lineages
from extractor.history.names import Citation


class Family:
    """`near` are the given files with their copies, bases and amendments: all is known of these.

    `far` are tied to them by a repeal alone. Each year's decree repeals the last, so those are not followed further.
    """

    def __init__(self, catalogue: Catalogue, cards: Iterable[Card]) -> None:
        self._catalogue = catalogue
        self._asked: set[Citation] = set()
        self.near: dict[str, Card] = {}
        self._far: list[Card] = []
        waiting = list(cards)
        while waiting:
            if (card := waiting.pop()).sha256 not in self.near:
                self.near[card.sha256] = card
                waiting += self._next_of_kin(card)
        for citation in {card.citation for card in self._far} - self._asked:
            self._far += [*catalogue.cited_as(citation), *(other for other, _ in catalogue.citing(citation))]
        # A repeal of no known region must meet every act that it may mean.
        for card in [one for one in self._far if one.citation.region is None]:
            self._far += [other for cited, _ in catalogue.targets(card.sha256) for other in catalogue.cited_as(cited)]

    def _next_of_kin(self, card: Card) -> list[Card]:
        found = []
        for citation, repeal in [(card.citation, False), *self._catalogue.targets(card.sha256)]:
            if repeal:
                self._far += self._catalogue.cited_as(citation)
            elif citation not in self._asked:
                self._asked.add(citation)
                found += self._catalogue.cited_as(citation)
                for other, only_repeals in self._catalogue.citing(citation):
                    (self._far if only_repeals else found).append(other)
        return found

    @property
    def cards(self) -> list[Card]:
        return list(({card.sha256: card for card in self._far} | self.near).values())

    def lineages(self, known_on: date | None = None) -> list[Lineage]:
        known = (card for card in self.cards if (card.citation.date or date.min) <= (known_on or date.max))
        return lineages(acts_of(known, self._catalogue.record))
