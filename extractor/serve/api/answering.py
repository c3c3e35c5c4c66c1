"""Parameters, ETags and paging, for every answer that follows from the catalogue."""

from collections.abc import Callable, Sequence
from typing import Any, Literal

from fastapi import Request, Response
from pydantic import BaseModel, ConfigDict, Field, create_model, model_validator

from extractor.model.dimensions import DIMENSIONS
from extractor.model.feed import FeedEntry, FeedEvent
from extractor.serve.refusals import RefusedError
from extractor.serve.site import Site

JSON = "application/json"


class Parameters(BaseModel):
    """A misspelt filter is refused: to ignore it would give other rates than were asked for."""

    model_config = ConfigDict(extra="forbid")

    @model_validator(mode="before")
    @classmethod
    def _as_options_are_spelt(cls, given: dict[str, Any]) -> dict[str, Any]:
        """`known-on` is `known_on`."""
        return {name.replace("-", "_"): value for name, value in given.items()}


_SINGLE = ("known_on", "since", "year", "from", "to", "format", "limit", "offset", "name")


async def refuse_repeats(request: Request) -> None:
    """Before any route of the API, so that no second value of a parameter is lost in silence."""
    names = [name.replace("-", "_") for name, _ in request.query_params.multi_items()]
    if twice := [name for name in _SINGLE if names.count(name) > 1]:
        raise RefusedError(400, f"{twice[0]} is given twice", "It takes one value")


class InRegions(Parameters):
    region: list[str] = Field([], description="A code such as RU-PNZ, or a Russian name. Repeat a filter for several.")


class AsKnown(InRegions):
    known_on: str | None = Field(None, description="Use only the acts dated by this day.")


class Paging(Parameters):
    limit: int | None = Field(None, ge=1, description="Items a page; all by default. The header `Link` has the next.")
    offset: int = Field(0, ge=0, description="Items to skip.")
    revision: str | None = Field(
        None, description="Set by `Link`. If the catalogue has changed since, the answer is 409."
    )
    format: Literal["json"] = Field("json", description="As on the command line. It is always JSON.")

    def question(self) -> dict[str, Any]:
        return self.model_dump(exclude=set(Paging.model_fields))


def _filter(description: str) -> Any:
    return list[str], Field([], description=description)


_ByDimensions: Any = create_model(
    "ByDimensions",
    __base__=AsKnown,
    **{one.name: _filter(", ".join(map(str, one.codes)) or "Part of the printed words.") for one in DIMENSIONS},
)


class RateFilters(_ByDimensions):
    component: list[str] = Field([], description="Such as SET or SN.E.")
    supplier: list[str] = Field([], description="Part of a supplier's, payer's or payee's name.")


def _is_unchanged(request: Request, tag: str) -> bool:
    known = [one.strip().removeprefix("W/") for one in request.headers.get("if-none-match", "").split(",")]
    return f'"{tag}"' in known


def tagged(request: Request, tag: str, answer: Callable[[], Response]) -> Response:
    """The answer is not worked out for a client that has it already."""
    response = Response(status_code=304) if _is_unchanged(request, tag) else answer()
    response.headers["ETag"] = f'"{tag}"'
    return response


def whole(site: Site, request: Request, ask: Callable[[], BaseModel]) -> Response:
    return tagged(request, site.workspace.revision(), lambda: Response(ask().model_dump_json(), media_type=JSON))


def json_array(items: Sequence[BaseModel]) -> str:
    return f"[{','.join(item.model_dump_json() for item in items)}]"


def paged(
    site: Site,
    request: Request,
    paging: Paging,
    ask: Callable[[], Any],
    items_of: Callable[[Any], Sequence[BaseModel]] = lambda answer: answer,
    body_of: Callable[[Any, Sequence[Any]], str] = lambda answer, items: json_array(items),
) -> Response:
    """The pages of one answer are all of one state of the catalogue, or the client is told to start again."""
    revision = site.workspace.revision()

    def page() -> Response:
        answer = site.remembered((request.url.path, str(paging.question())), ask) if paging.limit else ask()
        if paging.revision and {paging.revision} != {revision, site.workspace.revision()}:
            raise RefusedError(409, "the catalogue has changed since the first page", "Ask for the first page again")
        items = items_of(answer)
        end = paging.offset + (paging.limit or len(items))
        headers = {"X-Total-Count": str(len(items))}
        if items and (isinstance(items[0], FeedEntry) or hasattr(items[0], "in_doubt")):
            headers["X-In-Doubt"] = str(sum(map(_is_in_doubt, items)))
        if end < len(items):
            headers["Link"] = f'<{request.url.include_query_params(offset=end, revision=revision)}>; rel="next"'
        return Response(body_of(answer, items[paging.offset : end]), media_type=JSON, headers=headers)

    return tagged(request, revision, page)


def _is_in_doubt(item: BaseModel) -> bool:
    return item.change is FeedEvent.IN_DOUBT if isinstance(item, FeedEntry) else getattr(item, "in_doubt", False)
