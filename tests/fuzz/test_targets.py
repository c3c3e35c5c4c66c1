"""The fuzz targets still run, and inputs that once broke them no longer do."""

import pytest

from tests.fuzz import targets


@pytest.mark.parametrize("target", targets.SEEDS, ids=lambda target: target.__name__)
def test_each_target_takes_its_seeds(target):
    seeds = targets.SEEDS[target]()
    assert seeds
    assert [target(seed) for seed in seeds] == [None] * len(seeds)


def test_a_pipe_among_spaced_digits_makes_no_extra_cell():
    assert targets.split_into(["1|2", "1 200"], 3) == ["1|2", "1", "200"]
