"""Two like tables that have lost the labels which part them, such as those for towns and for villages."""

from collections import Counter
from collections.abc import Mapping

from extractor.model.dimensions import GROUP, HOUSEHOLD, QUALIFIER
from extractor.model.place import Place
from extractor.validate.ballot import Ballot


def beside_collisions(ballots: Mapping[Place, Ballot]) -> list[Place]:
    """For a form that prints each rate once: the places that may be either table's, though only one fills them.

    One place with two figures may be a misprint. Several, for one kind of consumer, show the second table.
    """
    collided = [place for place, ballot in ballots.items() if len(ballot.figures) > 1 and _has_two_values(ballot)]
    counts = Counter(map(_consumer, collided))
    shared = {(_consumer(place), place.period) for place in collided if counts[_consumer(place)] > 1}
    if not shared:
        return []
    return [
        place for place, one in ballots.items() if len(one.figures) == 1 and (_consumer(place), place.period) in shared
    ]


def _has_two_values(ballot: Ballot) -> bool:
    return len({figure.value for figure in ballot.figures} - {None}) > 1


def _consumer(place: Place) -> object:
    return place.get(GROUP), place.get(HOUSEHOLD), place.get(QUALIFIER)
