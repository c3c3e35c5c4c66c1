"""The JSON Schemas of every output and stored format. `make schemas` writes them to `schemas/`."""

import json
import sys
from pathlib import Path
from typing import Any

from pydantic import RootModel

from extractor.model.bill import Bill
from extractor.model.corrections.file import Corrections
from extractor.model.coverage import Coverage
from extractor.model.diff import Diff, DiffOfDays
from extractor.model.feed import Feed
from extractor.model.flat import FlatRate
from extractor.model.household_bill import HouseholdBill
from extractor.model.in_force import ListedAct, RateInForce
from extractor.model.ingestion import Removal, Summary
from extractor.model.ledger import Ledger
from extractor.model.quote import Quote
from extractor.model.record import Record
from extractor.model.verdict import Verdict


class ValidateAnswer(RootModel[list[Verdict]]):
    """The findings for each file."""


class ListAnswer(RootModel[list[ListedAct]]):
    """The acts of a catalogue."""


class RatesAnswer(RootModel[list[RateInForce]]):
    """The answer of `tariffs rates` and of `tariffs history`."""


_FORMATS: dict[str, Any] = {
    "record": Record,
    "validate": ValidateAnswer,
    "explain": Ledger,
    "corrections": Corrections,
    "ingest": Summary,
    "remove": Removal,
    "list": ListAnswer,
    "rates": RatesAnswer,
    "changes": Feed,
    "coverage": Coverage,
    "diff": Diff,
    "diff-days": DiffOfDays,
    "export": FlatRate,
    "price": Quote,
    "bill": Bill,
    "household-bill": HouseholdBill,
}
_TITLES = {Record: "TariffRecord", Summary: "IngestSummary"}
"""A generated `Record` would hide the built-in type of that name in TypeScript and Java."""
_WRITTEN_BY_PEOPLE = (Corrections,)
"""In these a misspelt field must not pass, so their schemas stay closed."""


def schema_files() -> dict[str, str]:
    """Each file's name and text."""
    return {f"{name}.schema.json": _schema_text(model) for name, model in _FORMATS.items()}


def _schema_text(model: Any) -> str:
    own = model.model_json_schema(mode="validation" if model in _WRITTEN_BY_PEOPLE else "serialization")
    schema = {"$schema": "https://json-schema.org/draft/2020-12/schema", **own}
    schema["title"] = _TITLES.get(model, schema["title"])
    return json.dumps(schema, ensure_ascii=False, indent=2) + "\n"


if __name__ == "__main__":
    for file_name, text in schema_files().items():
        Path(sys.argv[1], file_name).write_bytes(text.encode())
