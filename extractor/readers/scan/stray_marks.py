"""Marks at the ends of a figure that both engines would read as digits."""

from extractor.readers.scan.blots import Pixels
from extractor.readers.scan.strips import Strip, strip_of


def ends_in_a_stray_mark(strip: Strip, text: str) -> bool:
    """Whether a digit at either end is unlike the others in height.

    Both engines read any upright stroke as 1, and a seal's own small digit as one of the figure's.
    """
    letters, marks, height = strip.letters_from_the_left, strip.marks, strip.letter_height

    def share(pieces: Pixels) -> float:
        return float(pieces[:, 3].max() - pieces[:, 1].min()) / height if len(pieces) else 0.0

    shares = (letters[:, 3] - letters[:, 1]) / height
    is_odd = (shares <= 0.75) | (shares >= 1.4)
    for end in (end for end in (0, -1) if is_odd[end]):
        # A faint digit may have fallen into pieces, which together have its height.
        pieces = marks[(marks[:, 0] <= letters[end, 2]) & (marks[:, 2] >= letters[end, 0])]
        if text[end] == "1" or (is_odd.sum() == 1 and not 0.75 < share(pieces) < 1.4):
            return True
    beyond = marks[marks[:, 2] <= letters[0, 0]], marks[marks[:, 0] >= letters[-1, 2]]
    return any(0.35 < share(pieces) <= 0.75 for pieces in beyond) and sum(map(str.isdigit, text)) > len(letters)


def without_footnote_mark(strip: Strip) -> Strip:
    """The strip without a raised footnote mark at its end, which both engines would read as one more digit."""
    height, marks = strip.letter_height, strip.marks
    standing = marks[:, 3] > strip.baseline - 0.3 * height
    end = marks[standing, 2].max()
    raised = ~standing & (marks[:, 0] > end - 0.2 * height)
    if not (raised & (marks[:, 3] - marks[:, 1] > 0.3 * height)).any():
        return strip
    return strip_of(strip.cell, marks[~raised])
