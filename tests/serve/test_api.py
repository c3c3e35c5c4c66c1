"""The HTTP API answers as the commands do."""

import io
import json
import re
import zipfile

import openpyxl
import pytest
from jsonschema import Draft202012Validator

from tests.cli.in_process import tariffs
from tests.serve.running import DECREES, HASHES, UPKEEP_IN_2025, finished

CORRECTIONS = f"/api/documents/{HASHES['2025.txt']}/corrections"
UPKEEP = {"annex": "1", "component": "SET.S", "voltage": "NN", "valid_from": "2025-07-01", "valid_to": "2025-12-31"}


def corrections(value):
    rates = [UPKEEP | {"value": value, "reason": "why"}]
    return {"corrections_version": "1", "source": {"sha256": HASHES["2025.txt"]}, "rates": rates}


def upload(client, name, data):
    return client.post("/api/uploads", params={"name": name}, content=data)


@pytest.mark.slow
def test_rates_takes_the_options_of_the_command_and_gives_its_json(client, db):
    asked = [("on", "01.11.2024"), ("voltage", "NN"), ("voltage", "СН-II"), ("known-on", "2024-05-01")]
    asked += [("region", "Орловская"), ("format", "json")]
    printed = tariffs("rates", "--db", db, *(f"--{name}={value}" for name, value in asked)).stdout
    answer = client.get("/api/rates", params=asked).json()
    assert answer == json.loads(printed)
    assert "924440.48" in {rate["value"] for rate in answer}


@pytest.mark.slow
def test_an_answer_shows_doubt(client):
    answer = client.get(UPKEEP_IN_2025)
    assert [(rate["value"], rate["in_doubt"]) for rate in answer.json()] == [(None, True)]
    assert answer.headers["X-In-Doubt"] == "1"
    feed = client.get("/api/changes")
    doubtful = [one for one in feed.json()["changes"] if one["change"] == "in_doubt"]
    assert int(feed.headers["X-In-Doubt"]) == len(doubtful) > 0


@pytest.mark.parametrize(
    ("address", "status", "cause"),
    [
        ("/api/rates", 400, "on: Field required"),
        ("/api/rates?on=2024-13-01", 400, "not a date"),
        ("/api/rates?on=2024-08-01&voltge=NN", 400, "voltge: there is no such parameter"),
        ("/api/rates?on=2024-08-01&known_on=2024-01-01&known_on=2024-02-01", 400, "known_on is given twice"),
        ("/api/rates?on=2024-08-01&limit=0", 400, "limit"),
        ("/api/rates?on=2031-08-01", 404, "no rate is in force"),
        ("/api/changes?since=0.0.1-1-0000000000000000", 410, "cursor"),
        (f"/api/documents/{'0' * 64}", 404, "no such file"),
        ("/api/documents/2024.txt", 400, "sha256"),
        ("/api/export?on=2031-08-01", 404, "no rate to export"),
    ],
)
@pytest.mark.slow
def test_a_question_without_an_answer_says_why(client, address, status, cause):
    answer = client.get(address)
    assert (answer.status_code, cause in answer.json()["cause"]) == (status, True), answer.text


@pytest.mark.parametrize(
    "address", ["/api/history?voltage=NN", "/api/changes?", "/api/diff?from=2024-01-01&to=2024-12-01"]
)
@pytest.mark.slow
def test_pages_add_up_to_the_whole_answer(client, address):
    def items(answer):
        return body["changes"] if isinstance(body := answer.json(), dict) else body

    whole, pages = items(client.get(address)), [client.get(f"{address}&limit=7")]
    while "next" in pages[-1].links and len(pages) < 20:
        pages.append(client.get(pages[-1].links["next"]["url"]))
    assert len(pages) > 1
    assert [item for page in pages for item in items(page)] == whole
    assert pages[0].headers["X-Total-Count"] == str(len(whole))


@pytest.mark.slow
def test_a_change_ends_an_etag_and_a_run_of_pages(client):
    first = client.get("/api/history?limit=5")
    again = {"If-None-Match": first.headers["ETag"]}
    assert client.get(first.url, headers=again).status_code == 304
    assert client.delete(f"/api/documents/{HASHES['amendment.txt']}").json()["removed"][0]["name"] == "amendment.txt"
    assert client.get(first.url, headers=again).status_code == 200
    assert client.get(first.links["next"]["url"]).status_code == 409


@pytest.mark.slow
def test_the_second_of_two_people_is_told_and_the_first_loses_nothing(client):
    opened = {"If-Match": client.get(CORRECTIONS).headers["ETag"]}
    assert client.put(CORRECTIONS, json=corrections("924440.48")).status_code == 428
    assert client.put(CORRECTIONS, json=corrections("9OO"), headers=opened).status_code == 422
    assert client.put(CORRECTIONS, json=corrections("924440.48"), headers=opened).status_code == 200
    second = client.put(CORRECTIONS, json=corrections("924449.48"), headers=opened)
    assert (second.status_code, "someone else" in second.json()["cause"]) == (412, True)
    assert [(rate["value"], rate["in_doubt"]) for rate in client.get(UPKEEP_IN_2025).json()] == [("924440.48", False)]


@pytest.mark.slow
def test_uploads_are_loaded_and_each_has_its_outcome(empty):
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        archive.writestr("in/2024.txt", DECREES["2024.txt"])
    files = {"C:\\in\\2025.txt": DECREES["2025.txt"], "../all.zip": packed.getvalue(), "broken.pdf": b"%PDF-1.4 cut"}
    files |= {f"{name}.corrections.json": json.dumps(corrections(name)) for name in ("924440.48", "924449.48")}
    assert {upload(empty, name, data).status_code for name, data in files.items()} == {202}
    assert {name: file["outcome"] for name, file in finished(empty).items()} == {
        "2025.txt": "needs_review",
        "all.zip/in/2024.txt": "new",
        "broken.pdf": "failed",
        "924440.48.corrections.json": "new",
        "924449.48.corrections.json": "failed",
    }
    assert empty.get(UPKEEP_IN_2025).json()[0]["value"] == "924440.48"


@pytest.mark.slow
def test_an_upload_obeys_the_limit_whether_or_not_it_states_its_size(empty, monkeypatch):
    monkeypatch.setenv("TARIFFS_MAX_FILE_MB", "1")
    part = b"x" * 600_000
    for body in (part * 2, iter([part, part])):
        answer = upload(empty, "large.txt", body)
        assert (answer.status_code, "file-mb" in answer.json()["cause"]) == (413, True)
    assert empty.get("/api/uploads").json() == []


@pytest.mark.slow
def test_a_source_is_saved_and_never_shown(client):
    answer = client.get(f"/api/documents/{HASHES['2024.txt']}/source")
    assert (answer.content, answer.headers["Content-Type"]) == (DECREES["2024.txt"], "application/octet-stream")
    assert answer.headers["Content-Disposition"] == "attachment; filename*=UTF-8''2024.txt"


@pytest.mark.parametrize(
    "address",
    ["/api/export?on=2024-11-01", "/api/export?format=summary", "/api/diff.xlsx?from=2024-08-01&to=2024-11-01"],
)
@pytest.mark.slow
def test_a_workbook_has_the_amended_rate(client, address):
    book = openpyxl.load_workbook(io.BytesIO(client.get(address).content))
    assert 950000 in {value for sheet in book for row in sheet.values for value in row}


@pytest.mark.slow
def test_openapi_is_whole_and_describes_the_answers(client):
    described = client.get("/openapi.json").json()
    assert set(re.findall(r"#/components/schemas/([\w-]+)", json.dumps(described))) <= {
        *described["components"]["schemas"]
    }
    assert {"on", "household", "tier"} <= {one["name"] for one in described["paths"]["/api/rates"]["get"]["parameters"]}
    for address in (UPKEEP_IN_2025, "/api/acts", "/api/coverage?year=2025", "/api/documents", "/api/changes"):
        schema = described["paths"][address.partition("?")[0]]["get"]["responses"]["200"]["content"]
        validator = Draft202012Validator(schema["application/json"]["schema"] | {"components": described["components"]})
        validator.validate(client.get(address).raise_for_status().json())
