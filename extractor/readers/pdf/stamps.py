"""Take an electronic signature's stamp off the page: its frame is no ruling, and its dates are no period."""

import re
from collections.abc import Sequence

from extractor.patterns import regex
from extractor.readers.paged.geometry import Affine, area, holds_centre
from extractor.readers.paged.layout import LONE_PRICE
from extractor.readers.pdf.drawing import Drawing
from extractor.readers.pdf.runs import Run, TextLayer

LARGEST_STAMP = 380 * 170

_TITLE = regex(
    r"документ подписан|подписано? (?:усиленной |квалифицированной )*электронн|сведения о сертификате"
    r"|подлинник электронного документа|электронной подписью$",
    re.I,
)
_FIRST_LETTERS = "дпсэДПСЭ"
"""Of a title. Most runs fail this test, which is much cheaper than the pattern."""
_FIELD = regex(
    r"(?:сертификат|владелец|действител|кому выдан|кем выдан|серийный номер|срок действия)|[0-9a-f ]{16}", re.I
)


def remove_stamps(runs: list[Run], drawing: Drawing, layer: TextLayer, frames: Sequence[Affine]) -> list[Run]:
    """A stamp is drawn in one go, so its text is what follows its title, inside its frame."""
    stamped: set[int] = set()
    erased: set[int] = set()
    for index, title in enumerate(runs):
        if title.text[0] not in _FIRST_LETTERS or index in stamped or not _TITLE.match(title.text):
            continue
        frame = frames[title.turn]
        around = [
            box for box in drawing.frames if area(box) < LARGEST_STAMP and holds_centre(frame.box(box), title.box)
        ]
        around.sort(key=area)
        bounds = (
            frame.box(around[-1]) if around else (title.left - 90, title.base - 30, title.right + 130, title.base + 90)
        )
        stop = index + 1
        while stop < len(runs) and _is_part(runs[stop], runs[stop - 1], bool(around), layer):
            if not holds_centre(bounds, runs[stop].box):
                break
            stop += 1
        if around or stop > index + 1:
            stamped.update(range(index, stop))
            erased.update(stroke for box in around for stroke in drawing.frames[box])
    drawing.erase_strokes(erased)
    return [run for index, run in enumerate(runs) if index not in stamped] if stamped else runs


def _is_part(run: Run, before: Run, framed: bool, layer: TextLayer) -> bool:
    if LONE_PRICE.fullmatch(run.text):
        return False
    if _TITLE.match(run.text) or _FIELD.match(run.text) or abs(run.base - before.base) < 1:
        return True
    colour = layer.colour(run)
    return colour == layer.colour(before) and (framed or any(colour))
