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


def rescale(value: Decimal, scale: Decimal) -> Decimal:
    """Multiply by a power of ten by moving the comma: 1,69718 × 1000 is 1697.18, not 1697.18000."""
    return Decimal(decimal_text(value.scaleb(scale.adjusted())))


Exact = Annotated[
    Decimal,
    PlainSerializer(decimal_text, return_type=str, when_used="json"),
    WithJsonSchema({"type": "string", "pattern": r"^-?\d+(\.\d+)?$"}),
]


def omitted_when(default: object) -> Any:
    """A field that is left out of the JSON while it holds its default."""
    return Field(default=default, exclude_if=lambda value: value == default)
