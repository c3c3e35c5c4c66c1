"""What all records share: strict fields, exact decimals and a stable JSON form."""

from decimal import Decimal
from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, Field, PlainSerializer, WithJsonSchema


class Model(BaseModel):
    # A field's docstring is its description in the JSON Schema.
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True, use_attribute_docstrings=True)


def decimal_text(value: Decimal) -> str:
    """Plain digits, never an exponent."""
    return format(value, "f")


Exact = Annotated[
    Decimal,
    PlainSerializer(decimal_text, return_type=str, when_used="json"),
    WithJsonSchema({"type": "string", "pattern": r"^-?\d+(\.\d+)?$"}),
]


def omitted_when(default: object) -> Any:
    """A field that is left out of the JSON while it holds its default."""
    return Field(default=default, exclude_if=lambda value: value == default)
