import os
import shutil
from pathlib import Path

import pytest

from tests.cli.command import FIXTURES

QUIET = ("gpu", "quic", "background-networking", "component-update", "sync")
BROWSERS = ("chromium", "chromium-browser", "google-chrome")


@pytest.fixture
def smudged(tmp_path):
    """A decree with a malformed figure, an empty cell, a stray figure and no region."""
    return Path(shutil.copy(FIXTURES / "corrections" / "smudged.txt", tmp_path / "приказ № 418.txt"))


@pytest.fixture(scope="module")
def browser():
    if not (program := next(filter(None, map(shutil.which, BROWSERS)), None)):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("no Chromium on PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        flags = ["--no-first-run", *(f"--disable-{feature}" for feature in QUIET)]
        yield playwright.chromium.launch(executable_path=program, args=flags)


@pytest.fixture
def page(browser):
    """Fails the test on a script error, a refusal by the page's policy, or a request for another file."""
    faults = []
    with browser.new_context(viewport={"width": 1440, "height": 900}, offline=True) as context:
        tab = context.new_page()
        tab.on("pageerror", lambda error: faults.append(error))
        tab.on("console", lambda message: message.type == "error" and faults.append(message.text))
        tab.on("request", lambda one: one.is_navigation_request() or one.url[:5] == "data:" or faults.append(one.url))
        yield tab
    assert faults == []
