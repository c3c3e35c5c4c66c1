"""Fill a template. Everything that comes from a document is escaped."""

import base64
import hashlib

from extractor.export.review.wording import Wording, asset


def render(template: str, words: Wording, scripts: tuple[str, ...] = (), **values: object) -> str:
    import jinja2

    environment = jinja2.Environment(
        loader=jinja2.FunctionLoader(asset),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.policies["json.dumps_kwargs"] = {"ensure_ascii": False, "separators": (",", ":")}
    script = "".join(map(asset, scripts))
    # The page's policy lets this one script run, and nothing load.
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    page = environment.get_template(template).render(t=words, asset=asset, script=script, digest=digest, **values)
    return page + "\n"
