"""The search for the ways in which header rows nest is bounded."""

from extractor.parsers.grids import nesting
from extractor.parsers.grids.meanings import Meaning
from extractor.parsers.vocabulary.facets import NO_FACETS


def test_all_the_orders_of_a_header_share_one_limit_of_steps(monkeypatch):
    steps = []
    furthest = nesting._HeaderSharing._furthest
    monkeypatch.setattr(nesting._HeaderSharing, "_furthest", lambda *given: steps.append(1) or furthest(*given))
    bands = tuple(
        tuple(Meaning(NO_FACETS, f"heading {row}.{index}") for index in range(count))
        for row, count in enumerate((40, 3, 2, 5))
    )
    assert nesting.nestings(bands) == ()
    assert nesting._MOST_STEPS / 2 < len(steps) <= nesting._MOST_STEPS
