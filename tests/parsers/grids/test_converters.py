"""What real converters make of a decree reads right, or loudly not at all."""

import os
import shutil
from collections import Counter
from pathlib import Path

import pytest

from extractor.pipeline import read_bytes
from tests.parsers.grids.converters import converted, copied_from, saved_as_text, texts_of
from tests.readers.paged.random_scans import rates_by_place

pytestmark = pytest.mark.slow

LEAST_SHARES = {
    "PDF without rulings": 0.95,
    "copy from a browser": 0.95,
    "saved as text": 0.95,
    "copy from a PDF viewer": 0.6,
    "pdftotext -layout": 0.6,
    "pdftotext": 0,
}
USUAL_SEEDS = range(1, 15)
# Each of these once gave a wrong rate, or lost one in silence.
HARD_SEEDS = (81009, 82029, 83017, 90154, 110028, 120004, 120182, 120252, 120372, 120634, 120739, 120818)
HARD_SEEDS += (130045, 130517, 130750, 130832, 130834, 140362, 140647, 140689, 140986, 150016, 150292, 150668, 151029)
FIXTURES = Path(__file__).parents[3] / "fixtures"


@pytest.fixture
def tab(browser):
    if missing := [tool for tool in ("pdftotext", "soffice") if not shutil.which(tool)]:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{' and '.join(missing)} not on PATH")
    return browser.new_page()


def assert_right_or_loud(paths, tab, folder):
    """Every text that a converter makes of these files. Returns the share of their rates that is found."""
    texts = {path: {} for path in paths}
    for index, path in enumerate(paths):
        if path.suffix == ".html":
            tab.set_content(path.read_text("utf-8"))
            texts[path] = {"browser": copied_from(tab), **texts_of(tab.pdf(format="A4", landscape=True))}
        if path.suffix == ".pdf":
            texts[path] = texts_of(path.read_bytes())
        else:
            shutil.copy(path, folder / f"{index}{path.suffix}")
    for index, text in saved_as_text(folder).items():
        texts[paths[int(index)]]["saved"] = text
    found = total = 0
    for path, outputs in texts.items():
        rates = rates_by_place(read_bytes(path.read_bytes(), path.name))
        for name, text in outputs.items():
            record = read_bytes(text, "decree.txt")
            assert rates_by_place(record).items() <= rates.items(), (path.name, name)
            assert rates_by_place(record) == rates or record.has_errors, (path.name, name)
            found, total = found + len(rates_by_place(record)), total + len(rates)
    return found / total


def test_what_converters_make_of_the_fixtures(tab, tmp_path):
    assert assert_right_or_loud(sorted(FIXTURES.glob("layouts/*.html")), tab, tmp_path) > 0.3


def test_what_converters_make_of_the_shared_acts(tab, shared, tmp_path):
    paths = [path for name in ("layouts", "whole-acts", "decrees") for path in sorted((shared / name).iterdir())]
    originals = [path for path in paths if path.suffix in (".html", ".docx", ".pdf") and "scan" not in path.name]
    assert assert_right_or_loud(originals, tab, tmp_path) > 0.3


def test_no_converter_makes_a_wrong_rate_of_a_random_decree_or_loses_one_in_silence(tab, tmp_path):
    decrees = {seed: converted(tab, seed, tmp_path) for seed in (*USUAL_SEEDS, *HARD_SEEDS)}
    for seed, text in saved_as_text(tmp_path).items():
        decrees[int(seed)][0]["saved as text"] = text
    found = Counter()
    for seed, (outputs, rates, stated) in decrees.items():
        for name, data in outputs.items():
            record = read_bytes(data, "decree")
            assert stated(record).items() <= rates.items(), (seed, name)
            assert stated(record) == rates or record.has_errors, (seed, name)
            found[name] += len(stated(record)) * (seed in USUAL_SEEDS)
    total = sum(len(decrees[seed][1]) for seed in USUAL_SEEDS)
    assert [name for name, share in LEAST_SHARES.items() if found[name] < share * total] == []
