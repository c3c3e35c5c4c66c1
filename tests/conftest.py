from pathlib import Path

import pytest

SHARED = Path(__file__).parents[2] / "shared"


@pytest.fixture(scope="session")
def shared():
    if not (SHARED / "decrees").is_dir():
        pytest.skip("the reference documents in ../shared are absent")
    return SHARED
