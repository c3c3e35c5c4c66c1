"""Tables drawn with characters such as │ and ─, as legal databases print older acts."""

from itertools import groupby

from extractor.patterns import regex
from extractor.readers.document import Box
from extractor.readers.paged.geometry import Affine
from extractor.readers.pdf.runs import Run, TextLayer, joined_letters

TYPED_RULE = regex("[\u2500-\u256c]")

_LEFT, _RIGHT = "─┐┘┤┬┴┼═╗╝╣╦╩╬", "─┌└├┬┴┼═╔╚╠╦╩╬"
_UP, _DOWN = "│└┘├┤┴┼║╚╝╠╣╩╬", "│┌┐├┤┬┼║╔╗╠╣╦╬"


def take_typed_rules(runs: list[Run], layer: TextLayer, frames: tuple[Affine, ...], strokes: list[Box]) -> list[Run]:
    """Add the characters' strokes to the page's, and return the text without them."""
    kept = []
    for run in runs:
        if not TYPED_RULE.search(run.text):
            kept.append(run)
            continue
        to_page = frames[run.turn].inverse()
        for is_rule, letters in groupby(layer.letters(run), lambda letter: bool(TYPED_RULE.match(letter.text))):
            if is_rule:
                strokes += (to_page.box(arm) for letter in letters for arm in _arms(letter))
            else:
                kept.append(joined_letters(list(letters)))
    return kept


def _arms(letter: Run) -> list[Box]:
    x, y, reach = (letter.left + letter.right) / 2, letter.base - 0.3 * letter.size, 0.62 * letter.size
    arms = {
        _LEFT: (letter.left, y, x, y),
        _RIGHT: (x, y, letter.right, y),
        _UP: (x, y - reach, x, y),
        _DOWN: (x, y, x, y + reach),
    }
    return [arm for characters, arm in arms.items() if letter.text in characters]
