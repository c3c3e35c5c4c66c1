"""Remove the Markdown and HTML that converters leave in text. LaTeX stays: it carries the symbols."""

import re

from extractor.patterns import regex

_SCRIPT = regex(r"<su([pb])>([^<]{0,200})</su\1>", re.IGNORECASE)
_BREAK = regex(r"</?(?:p|br|li|div)(?: [^<>]{0,200})?/?>", re.IGNORECASE)
_TAG = regex(r"</?(?:b|i|u|em|strong|span|ul|ol|math|font|center)(?: [^<>]{0,200})?>", re.IGNORECASE)
_HEADING = regex(r"^\s*(?:#{1,6}|>) ")
# «**Тариф**» or «**1 200,50***»; not the footnote marks of «<**>», «полугодие**» or «** Без НДС».
_BOLD = regex(r"(?<![\w*<\\])\*\*(?=[^\s*>])([^*]{1,2000}?\*?)(?<![<\s])\*\*")
_IMAGE = regex(r"!\[[^\[\]]{0,300}\]\([^()]{0,300}\)")
_LINK = regex(r"\[([^\[\]]{1,300})\]\([^()\s]{0,300}\)")


def without_markup(text: str) -> str:
    if "<" in text:
        text = _SCRIPT.sub(lambda match: f"{'^' if match[1] in 'pP' else '_'}{{{match[2]}}}", text)
        text = "\n".join(filter(None, map(str.strip, _TAG.sub("", _BREAK.sub("\n", text)).split("\n"))))
    if "](" in text:
        text = _LINK.sub(r"\1", _IMAGE.sub("", text))
    if "&" in text:
        import html  # Its table of entities is slow to load.

        text = html.unescape(text)
    if "#" in text or ">" in text:
        text = _HEADING.sub("", text)
    return (_BOLD.sub(r"\1", text).replace("\\*", "*") if "*" in text else text).strip()
