import io
import json
import re

import pytest
from PIL import Image

import extractor
from extractor.export.review import Language, review_page
from extractor.export.review.pivot import pivots
from extractor.export.review.wording import Translation
from extractor.model import codes
from extractor.model.corrections.figures import TypedUnit
from extractor.model.dimensions import DIMENSIONS
from extractor.model.editors_note import Event
from extractor.model.record import Schedule
from extractor.readers.document import Location
from extractor.readers.preview import preview
from tests.cli import command
from tests.cli.command import FIXTURES
from tests.cli.in_process import tariffs
from tests.readers.paged.printing import network_decree, print_pdf
from tests.readers.paged.scanner import Damage, save_pages, scan_pages
from tests.review.test_corrections import SAMPLE
from tests.test_documents import documents

VOCABULARIES = {
    "kind": codes.Kind,
    "form": codes.Form,
    "component": codes.Component,
    "symbol": [*codes.Component, *codes.Variable],
    **{one.name: [str(code) for code in one.codes] for one in DIMENSIONS if one.codes},
    "dimension": [one.name for one in DIMENSIONS],
    "event": Event,
    "unit": TypedUnit,
    "charge": codes.Charge,
    "action": codes.Action,
}


@pytest.mark.parametrize("path", documents(FIXTURES), ids=lambda path: path.name)
@pytest.mark.slow
def test_every_rate_stands_once_and_every_finding_has_russian_words(path):
    record, words = extractor.extract(path), Translation(Language.RU)
    for schedule in record.schedules:
        cells = [cell for pivot in pivots(schedule.rates) for row in pivot.rows for cell in row.cells]
        shown = [rate for cell in cells for rate in cell.rates]
        assert sorted(shown, key=schedule.rates.index) == list(schedule.rates)
    page = review_page(record, preview(path.read_bytes(), []), None, Language.RU)
    assert all(words.amount(rate.value, rate.place) in page for one in record.schedules for rate in one.rates)
    assert {finding.code for finding in record.findings} <= set(words.sections["advice"])


@pytest.mark.parametrize("section", VOCABULARIES)
@pytest.mark.slow
def test_every_code_has_a_name(section):
    assert set(VOCABULARIES[section]) <= set(Translation(Language.RU).sections[section])


def test_every_finding_of_the_manual_has_a_title_and_advice():
    manual = (FIXTURES.parent / "docs" / "findings.md").read_text("utf-8")
    listed = set(re.findall(r"`([a-z-]+)`", " ".join(re.findall(r"(?m)^\|([^|]*)\|", manual))))
    sections = Translation(Language.RU).sections
    assert (listed - set(sections["finding"]), set(sections["finding"]) - set(sections["advice"])) == (set(), set())


def test_russian_plurals():
    counts = [Translation(Language.RU).count("error", number) for number in (1, 2, 5, 11, 21, 114)]
    assert counts == ["1 ошибка", "2 ошибки", "5 ошибок", "11 ошибок", "21 ошибка", "114 ошибок"]


def test_an_unknown_finding_shows_its_message(smudged):
    finding = extractor.Finding(code="of-a-later-release", severity="error", message="Look at <this>.")
    record = extractor.extract(smudged).model_copy(update={"findings": (finding,), "schedules": ()})
    page = review_page(record, None, None, Language.RU)
    assert "Look at &lt;this&gt;." in page
    assert "Не готово" in page


@pytest.mark.slow
def test_the_same_input_gives_the_same_page_and_names_no_folder(smudged):
    first, second = (command.tariffs("report", smudged, env={"PYTHONHASHSEED": seed}).stdout for seed in "12")
    assert first == second
    assert smudged.name in first
    assert smudged.parent.name not in first
    assert not re.search("https?://", first)


def test_the_source_of_a_saved_record_must_be_its_own(smudged):
    (saved := smudged.with_name("saved.json")).write_text(extractor.extract(smudged).to_json(), "utf-8")
    done = tariffs("report", saved, "--source", FIXTURES / "final-price.txt")
    assert (done.returncode, done.stdout) == (3, "")
    assert "made from another file" in done.stderr


@pytest.mark.slow
def test_fifty_grainy_scanned_pages_fit_in_five_megabytes(smudged):
    sheet = scan_pages(print_pdf(network_decree(1, years=3)), Damage(dpi=150, skew=0.7, noise=14))[1]
    shown = preview(save_pages([sheet] * 50, "PDF", dpi=150), [Location(page=2)])
    assert [picture["page"] for picture in shown["pages"]] == list(range(1, 51))
    assert len(review_page(extractor.extract(smudged), shown, None, Language.RU).encode()) < 4_500_000


@pytest.mark.slow
def test_an_image_is_measured_in_the_pixels_that_evidence_uses():
    Image.new("L", (4000, 1000), "white").save(saved := io.BytesIO(), "PNG")
    (picture,) = preview(saved.getvalue(), [])["pages"]
    assert (picture["width"], picture["height"]) == pytest.approx((4000, 1000))


@pytest.mark.slow
def test_a_long_text_keeps_the_parts_that_are_cited():
    shown = preview("\n".join(f"Строка {number}" for number in range(1, 30_001)).encode(), [Location(line=20_000)])
    assert "Строка 20000" in [row["text"] for row in shown["rows"]]
    assert len(json.dumps(shown)) < 100_000


def test_a_price_list_with_no_rates_has_a_page(smudged):
    record = extractor.extract(smudged)
    heading = record.document.model_copy(update={"kind": codes.Kind.PRICE_LIST, "number": None, "date": None})
    schedule = Schedule(form=codes.Form.PRICE_LIST, suppliers=("ООО «Пример»",))
    record = record.model_copy(update={"document": heading, "schedules": (schedule,), "findings": ()})
    page = review_page(record, None, None, Language.EN)
    assert "<h1>Price list</h1>" in page
    assert "ООО «Пример»" in page


@pytest.mark.slow
def test_a_second_round_starts_from_the_catalogue_alone(smudged, tmp_path):
    extractor.Catalogue(db := tmp_path / "tariffs.db").ingest(smudged, corrections=SAMPLE, jobs=1)
    smudged.unlink()
    done = tariffs("report", smudged.name, "--db", db)
    assert (done.returncode, done.stderr) == (0, "")
    data = json.loads(re.search('id="data">(.*?)</script>', done.stdout)[1])
    assert [rate["value"] for rate in data["file"]["rates"]] == ["2104.75", "1103107.85"]
    assert "КОМИТЕТ ПО ТАРИФАМ" in [row.get("text") for row in data["source"]["rows"]]


def test_ranges_share_a_row_though_their_printed_labels_differ():
    rates = extractor.extract(FIXTURES / "prices" / "household.txt").schedules[0].rates
    ranges = [one for one in rates if one.zone is None and one.households == rates[0].households]
    labelled = [one.model_copy(update={"consumer_group": f"population / {one.tier}"}) for one in ranges]
    rival = labelled[0].model_copy(update={"consumer_group": "population / другие"})
    [pivot] = pivots([*labelled, rival])
    assert [[cell.rates for cell in row.cells] for row in pivot.rows] == [
        [[one] for one in labelled],
        [[rival], [], []],
    ]
    assert [cell.place for cell in pivot.rows[0].cells] == [one.place for one in labelled]
