"""Fill a template. Everything that comes from a document is escaped."""

import base64
import hashlib
from functools import cache
from typing import TYPE_CHECKING

from extractor.export.review.wording import Translation, asset

if TYPE_CHECKING:
    import jinja2


@cache
def templates(*packages: str) -> "jinja2.Environment":
    """The templates in the folder `assets` of these packages, and then of this one."""
    import jinja2

    environment = jinja2.Environment(
        loader=jinja2.ChoiceLoader([jinja2.PackageLoader(one, "assets") for one in (*packages, __package__)]),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.policies["json.dumps_kwargs"] = {"ensure_ascii": False, "separators": (",", ":")}
    environment.globals["asset"] = asset
    return environment


def script_digest(script: str) -> str:
    """A page's policy names its one script by this, so that no other can run."""
    return base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()


def render(template: str, words: Translation, scripts: tuple[str, ...] = (), **values: object) -> str:
    script = "".join(map(asset, scripts))
    digest = script_digest(script)
    return templates().get_template(template).render(t=words, script=script, digest=digest, **values) + "\n"
