"""Word's equations (OMML) as a line of text."""

from extractor.readers.package import Element, attribute, local_name
from extractor.readers.runs import LOWERED, RAISED, mark


def equation_text(element: Element) -> str:
    name = local_name(element)
    if name.endswith("Pr") or name in ("del", "moveFrom"):
        return ""
    match name:
        case "t":
            return element.text or ""
        case "f":
            return "/".join(f"({equation_text(part)})" for part in element.iterchildren("{*}num", "{*}den"))
        case "d":
            inside = _sign(element, "sepChr", "|").join(map(equation_text, element.iterchildren("{*}e")))
            return _sign(element, "begChr", "(") + inside + _sign(element, "endChr", ")")
    text = "".join(map(equation_text, element))
    match name:
        case "sub" | "sup":
            return mark(LOWERED if name == "sub" else RAISED, text.strip())
        case "nary":
            return _sign(element, "chr", "∫") + text
        case "rad":
            return f"√({text})"
    return text


def _sign(element: Element, name: str, default: str) -> str:
    sign = attribute(element.find(f"{{*}}{local_name(element)}Pr/{{*}}{name}"), "val")
    return default if sign is None else sign
