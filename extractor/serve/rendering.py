"""Fill the server's templates. They share their look and their words with the review page."""

from functools import cache
from importlib.resources import files
from typing import Any
from urllib.parse import urlencode

from starlette.responses import HTMLResponse

from extractor.export.review.render import script_digest, templates
from extractor.export.review.wording import Language, Translation
from extractor.model.in_force import RateInForce
from extractor.model.regions import REGION_NAMES

WORDS = Translation(Language.RU)


def address(path: str, **query: object) -> str:
    """Empty parameters are left out."""
    given = urlencode({name: value for name, value in query.items() if value not in (None, "")})
    return f"{path}?{given}" if given else path


def source_address(rate: RateInForce) -> str:
    """The review page of the file that states the rate, opened where its figure stands."""
    fields = {"text", "page", "line", "paragraph", "sheet", "table", "row", "column"}
    cited = rate.evidence[0].model_dump(include=fields, exclude_none=True) if rate.evidence else {}
    return f"/documents/{rate.source.sha256}#{urlencode(cited)}".removesuffix("#")


def region_name(code: str | None) -> str:
    return REGION_NAMES.get(code or "", "Регион не определён")


@cache
def _asset(name: str) -> str:
    return files(__package__).joinpath("assets", name).read_text(encoding="utf-8")


def bare_page(template: str, **values: Any) -> HTMLResponse:
    """A page that asks nothing of the catalogue."""
    script = _asset("serve.js")
    shared = {"address": address, "source_address": source_address, "region_name": region_name}
    own = {"t": WORDS, "style": _asset("serve.css"), "script": script, "digest": script_digest(script)}
    return HTMLResponse(templates(__package__).get_template(template).render(**shared, **own, **values))
