"""The JSON Schemas of every output and stored format. `make schemas` writes them to `schemas/`."""

import json
import sys
from pathlib import Path
from typing import Any

from pydantic import TypeAdapter

from extractor.model.bill import Bill
from extractor.model.corrections import Corrections
from extractor.model.diff import Diff
from extractor.model.flat import FlatRate
from extractor.model.in_force import ListedAct, RateInForce
from extractor.model.ingestion import Summary
from extractor.model.quote import Quote
from extractor.model.record import Record
from extractor.model.verdict import Verdict

_FORMATS: dict[str, Any] = {
    "record": Record,
    "validate": list[Verdict],
    "corrections": Corrections,
    "ingest": Summary,
    "list": list[ListedAct],
    "rates": list[RateInForce],
    "diff": Diff,
    "export": FlatRate,
    "price": Quote,
    "bill": Bill,
}


def schema_files() -> dict[str, str]:
    """Each file's name and text."""
    return {f"{name}.schema.json": _schema_text(model) for name, model in _FORMATS.items()}


def _schema_text(model: Any) -> str:
    schema = {"$schema": "https://json-schema.org/draft/2020-12/schema", **TypeAdapter(model).json_schema()}
    return json.dumps(schema, ensure_ascii=False, indent=2) + "\n"


if __name__ == "__main__":
    for file_name, text in schema_files().items():
        Path(sys.argv[1], file_name).write_bytes(text.encode())
