"""What all records share: strict fields, exact decimals and a stable JSON form."""

import ast
import inspect
import textwrap
from collections.abc import Iterator
from decimal import ROUND_HALF_UP, Decimal
from itertools import pairwise
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, ConfigDict, Field, GetJsonSchemaHandler, PlainSerializer, WithJsonSchema
from pydantic.json_schema import JsonSchemaValue

KOPECK = Decimal("0.01")
_ZERO = Decimal(0)


class Model(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    @classmethod
    def __get_pydantic_json_schema__(cls, core_schema: Any, handler: GetJsonSchemaHandler, /) -> JsonSchemaValue:
        """We read our own models strictly, but a schema of output lets other programs accept fields added later."""
        schema = handler(core_schema)
        own = handler.resolve_ref_schema(schema)
        if handler.mode == "serialization":
            own.pop("additionalProperties", None)
        properties = own.get("properties", {})
        # A code generator would make a type of each field that has a title.
        for field in properties.values():
            field.pop("title", None)
        # A field's docstring is its description. Pydantic's own option would parse the sources at every start.
        for owner in reversed(cls.__mro__[: cls.__mro__.index(Model)]):
            for name, description in _field_docstrings(owner):
                properties.get(name, {})["description"] = description
        return schema


M = TypeVar("M", bound=Model)


def validated(model: type[M], fields: dict[str, Any]) -> M:
    """As `model(**fields)` in two thirds of the time, for the models that are made once for each figure."""
    made: M = model.__pydantic_validator__.validate_python(fields)
    return made


def _field_docstrings(model: type) -> Iterator[tuple[str, str]]:
    statements = ast.parse(textwrap.dedent(inspect.getsource(model))).body[0]
    for field, below in pairwise(ast.iter_child_nodes(statements)):
        match field, below:
            case ast.AnnAssign(target=ast.Name(id=name)), ast.Expr(value=ast.Constant(value=str(text))):
                yield name, " ".join(text.split())


def decimal_text(value: Decimal) -> str:
    """Plain digits, never an exponent."""
    return format(value, "f")


def as_money(value: Decimal) -> Decimal:
    """The same value with kopecks, and no zeros after them."""
    whole, _, fraction = decimal_text(value + 0).partition(".")
    return Decimal(f"{whole}.{fraction.rstrip('0').ljust(2, '0')}")


def rescale(value: Decimal, scale: Decimal) -> Decimal:
    """Multiply by a power of ten by moving the comma: 1,69718 × 1000 is 1697.18, not 1697.18000."""
    return value.scaleb(scale.adjusted()) + _ZERO  # The sum spells 5.18E+3 out as 5180.


def percent_change(old: Decimal | None, new: Decimal | None) -> Decimal | None:
    """To two places; None where the old value is zero, or either is unknown."""
    if not old or new is None:
        return None
    return ((new - old) * 10_000 / abs(old)).to_integral_value(ROUND_HALF_UP).scaleb(-2) + Decimal("0.00")


Exact = Annotated[
    Decimal,
    PlainSerializer(decimal_text, return_type=str, when_used="json"),
    WithJsonSchema({"type": "string", "pattern": r"^-?\d+(\.\d+)?$"}),
]


def omitted_when(default: object) -> Any:
    """A field that is left out of the JSON while it holds its default."""
    return Field(default=default, exclude_if=lambda value: value == default)
