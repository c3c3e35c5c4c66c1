"""Read a corrections file as people save it."""

import json
import re
from collections.abc import Callable
from typing import Any

from pydantic import ValidationError

from extractor.errors import InputError
from extractor.model.corrections.figures import TypedUnit
from extractor.model.corrections.file import Corrections
from extractor.model.regions import REGION_NAMES
from extractor.readers.decoding import decode
from extractor.russian.dates import find_dates
from extractor.russian.letters import fold
from extractor.russian.numbers import parse_figure
from extractor.russian.regions import find_region
from extractor.russian.units import find_units

_REMEDY = "Mend it, or save it again from the review page"


def parse_corrections(data: bytes) -> Corrections:
    try:
        fields = json.loads(decode(data), parse_float=str, parse_int=str, object_pairs_hook=_respelled)
    except (ValueError, RecursionError) as error:
        raise InputError(f"the corrections are not well-formed JSON ({error})", _REMEDY) from None
    if not isinstance(fields, dict) or "corrections_version" not in fields:
        raise InputError("this is not a corrections file", "Save one from the page that `tariffs report` writes")
    if (version := fields["corrections_version"]) != "1":
        cause = f"the corrections have format version {version!r}, which this release does not know"
        raise InputError(cause, "Upgrade tariffs")
    try:
        return Corrections.model_validate(fields)
    except ValidationError as error:
        first = error.errors()[0]
        where = ".".join(map(str, first["loc"][:3]))
        found = f", not {first['input'][:40]!r}" if isinstance(first["input"], str) else ""
        raise InputError(f"the corrections are not valid at {where} ({first['msg']}{found})", _REMEDY) from None


def _respelled(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """One JSON object in the format's own spelling. What cannot be made out is left for validation to name."""
    fields = {name.strip().lower(): value for name, value in pairs}
    if len(fields) < len(pairs):
        raise ValueError("an object has the same name twice")
    spellings = dict(_SPELLINGS)
    if "field" in fields:
        spelling = _HEADING_SPELLINGS.get(str(fields["field"]).strip().lower(), str)
        spellings |= {"was": spelling, "value": spelling}
    elif "component" in fields or "charge" in fields:
        spellings |= {"was": _figure, "value": _figure}
    return {
        name: spellings[name](" ".join(value.split())) if name in spellings and isinstance(value, str) else value
        for name, value in fields.items()
    }


def _figure(text: str) -> str:
    if text.lower() in ("unresolved", "missing"):
        return text.lower()
    if (value := parse_figure(text)) is None:
        raise InputError(f"the corrections give {text[:40]!r} as a value", "Write a figure such as 1862.42 or 1 862,42")
    return f"{value:f}"


def _date(text: str) -> str:
    spelled = re.sub("[./]", "-", text) if text[:4].isdigit() else text.lower()
    for printed, match in find_dates(spelled):
        if printed.exact and "/" in spelled and printed.day <= 12 and printed.day != printed.month:
            raise InputError(f"the date {text!r} in the corrections can be read two ways", "Write it as YYYY-MM-DD")
        if printed.exact and not spelled.replace(match[0], "").strip(" года."):
            return printed.exact.isoformat()
    raise InputError(f"the corrections give {text[:40]!r} as a date", "Write a day of the calendar as YYYY-MM-DD")


def _region(text: str) -> str:
    codes = {name.lower(): code for code, name in REGION_NAMES.items()}
    return codes.get(text.lower()) or find_region(text.lower()) or text.upper()


def _unit(text: str) -> str:
    """A code such as `RUB/kWh` in any letter case, or the document's own «руб./кВт·ч»."""
    printed = [unit for unit, _ in find_units(fold(text))]
    return next((one for one in TypedUnit if one.lower() == text.lower() or printed == [(one.unit, one.scale)]), text)


_HEADING_SPELLINGS: dict[str, Callable[[str], str]] = {
    "date": _date,
    "in_force_from": _date,
    "region": _region,
    "kind": str.lower,
}
_SPELLINGS: dict[str, Callable[[str], object]] = {
    **dict.fromkeys(("valid_from", "valid_to"), _date),
    **dict.fromkeys(("component", "voltage"), str.upper),
    **dict.fromkeys(("sha256", "field", "form", "contract", "grid", "code", "charge", "zone", "tier"), str.lower),
    "unit": _unit,
    "zones": lambda text: {"2": 2, "3": 3}.get(text, text),
}
