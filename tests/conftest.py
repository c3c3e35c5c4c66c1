import os
from pathlib import Path

import pytest

from extractor.patterns import GuardedPattern
from extractor.readers.scan.install import missing_for_ocr
from tests.readers.paged.browser import find_browser, launched

SHARED = Path(__file__).parents[2] / "shared"


@pytest.fixture(scope="session")
def shared():
    if not (SHARED / "decrees").is_dir():
        pytest.skip("the reference documents in ../shared are absent")
    return SHARED


@pytest.fixture(scope="session", autouse=True)
def guards_hide_no_match():
    """Every text that the tests read checks the `needs` of the patterns that it meets."""
    may_match = GuardedPattern.may_match

    def checked(pattern, text):
        is_searched = may_match(pattern, text)
        assert is_searched or not pattern.compiled.search(text[:5000]), f"`needs` lacks a word of {pattern.pattern}"
        return is_searched

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(GuardedPattern, "may_match", checked)
        yield


def _require(lack):
    if lack:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(lack)


@pytest.fixture
def ocr():
    _require((remedy := missing_for_ocr()) and f"OCR is not set up. {remedy}")


@pytest.fixture(scope="module")
def browser():
    _require(not find_browser() and "no Chromium on PATH")
    with launched() as chromium:
        yield chromium


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """A test that needs OCR, a browser or LibreOffice is slow without saying so."""
    for item in items:
        if not {"ocr", "browser", "convert"}.isdisjoint(item.fixturenames):
            item.add_marker(pytest.mark.slow)
