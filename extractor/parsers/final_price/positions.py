"""Follow the form's headings, to know which category and rate each row stands under."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from extractor.model.categories import ALL_CATEGORIES, TWO_PART_CATEGORIES, charges_of
from extractor.model.codes import Charge, Contract, Grid
from extractor.model.evidence import Evidence
from extractor.parsers.final_price.symbols import RowWording, wording_of
from extractor.parsers.tables.walk import WalkedRow
from extractor.patterns import regex
from extractor.russian.letters import fold
from extractor.russian.units import find_units

# «Конечная регулируемая цена …» heads a category, and «Ставка за мощность …» one of its rates.
_HEADING = regex(
    r".{0,6}?(?:(?P<category>конечная регулир)|ставка за (?:электр|мощн)|.{0,45}конечн\w+ регулируем\w+ цены для)"
)
_ORDINALS = ("перв", "втор", "трет", "четв", "пят", "шест")
# «третьей ценовой категории» or «3-й категории».
_CATEGORY = regex(rf"\b(?:({'|'.join(_ORDINALS)})\w+|([1-6])(?:-?о?й)?) (?:\w+ )?категор")
_DEVIATIONS = {
    r"абсолютн|к сумме": Charge.IMBALANCE,
    r"превышения факт": Charge.DEVIATION_UP,
    r"превышения план": Charge.DEVIATION_DOWN,
    r"к фактически": Charge.ENERGY,
}


class Position(NamedTuple):
    category: int
    charge: Charge


@dataclass
class Step:
    """A row of the form."""

    walked: WalkedRow
    wording: RowWording
    is_heading: bool = False
    position: Position | None = None
    skipped: tuple[Position, ...] = ()
    """Where else the row may stand, because the headings of these are lost."""
    foreign: bool = False
    """It follows a heading that goes back in the form, so it belongs to another annex."""
    groups: tuple[str, ...] = ()
    """The power groups that it stands under."""
    group_is_sure: bool = True


@dataclass
class Course:
    steps: list[Step]
    categories: tuple[int, ...]
    gaps: list[tuple[str, Evidence]] = field(default_factory=list)
    unreached: tuple[Position, ...] = ()
    """The rows after the last heading that is there."""


def is_form_heading(folded: str) -> bool:
    return _HEADING.match(folded) is not None and "регулир" in folded[:120]


def follow_form(walked_rows: list[WalkedRow], contract: Contract | None, grid: Grid | None) -> Course:
    steps = [Step(walked, wording_of(_label(walked))) for walked in walked_rows]
    position: Position | None = None
    for step in steps:
        if (heading := _HEADING.match(step.wording.prose)) and (named := _position(step, heading, position, grid)):
            step.is_heading, position = True, named
        step.position = position
    course = Course(steps, _categories(steps, grid))
    _mark_gaps(course, [Position(one, charge) for one in course.categories for charge in charges_of(one, contract)])
    return course


def _label(walked: WalkedRow) -> str:
    cells = [cell.text for cell in walked.row.labels]
    return "\n".join(text for text in cells if len(text) > 25 or not any(find_units(fold(text))))


def _position(step: Step, heading: re.Match[str], before: Position | None, grid: Grid | None) -> Position | None:
    words = step.wording.prose[:330].split("   ")[0]
    numbers = [int(part) for part in (step.walked.row.number or "").split(".") if part]
    if named := _CATEGORY.search(words):
        category = _ORDINALS.index(named[1]) + 1 if named[1] else int(named[2])
    elif before and not heading["category"]:
        category = before.category
    else:
        listed = TWO_PART_CATEGORIES if grid is Grid.FEDERAL else ALL_CATEGORIES
        if not numbers or not 1 <= numbers[0] <= len(listed):
            return None
        category = listed[numbers[0] - 1]
    if heading["category"]:
        return Position(category, Charge.ENERGY)
    charges = charges_of(category, None)
    numbered = charges[numbers[1] - 1] if len(numbers) == 2 and 1 <= numbers[1] <= len(charges) else None
    return Position(category, _charge(words, numbered, category))


def _charge(words: str, numbered: Charge | None, category: int) -> Charge:
    """A page break can cut a heading before the words that tell it apart; its number then decides."""
    if "мощн" in words[:30]:
        is_network = re.search("содержани|отражающ", words) or numbered is Charge.NETWORK_CAPACITY
        return Charge.NETWORK_CAPACITY if is_network and category in TWO_PART_CATEGORIES else Charge.CAPACITY
    if category < 5:
        return Charge.ENERGY
    named = next((charge for pattern, charge in _DEVIATIONS.items() if re.search(pattern, words)), None)
    return named or (numbered if numbered in _DEVIATIONS.values() and numbered else Charge.ENERGY)


def _categories(steps: list[Step], grid: Grid | None) -> tuple[int, ...]:
    """An annex for the two-part categories alone numbers them 1 and 2."""
    headings = [(step.position.category, step.walked.row.number) for step in steps if step.is_heading and step.position]
    renumbered = any(category == 4 and (number or "").split(".")[0] == "1" for category, number in headings)
    only_two_part = all(category in TWO_PART_CATEGORIES for category, _ in headings)
    return TWO_PART_CATEGORIES if only_two_part and (renumbered or grid is Grid.FEDERAL) else ALL_CATEGORIES


def _mark_gaps(course: Course, order: list[Position]) -> None:
    reached, stretch, foreign = -1, list[Step](), False
    last: Step | None = None
    for step in course.steps:
        if step.is_heading and step.position in order and not foreign:
            index = order.index(step.position)
            foreign = index < reached
            if skipped := tuple(order[reached + 1 :] + order[:index] if foreign else order[reached + 1 : index]):
                course.gaps.append((_between(last, step), step.walked.row.evidence))
            for earlier in stretch:
                earlier.skipped, earlier.foreign = skipped, foreign and bool(skipped)
            reached, stretch, last = index, [], step
        elif last and (step.walked.row.number or "").startswith(f"{last.walked.row.number}."):
            stretch, last = (
                [],
                step if not step.is_heading else last,
            )  # The heading's own sub-row: nothing is lost so far.
        elif not foreign:
            stretch.append(step)
        step.foreign = foreign
    course.unreached = tuple(order[reached + 1 :])
    if last and course.unreached:
        course.gaps.append((_between(last, None), course.steps[-1].walked.row.evidence))


def _between(before: Step | None, after: Step | None) -> str:
    rows = [step.walked.row for step in (before, after) if step]
    names = [f"row {row.number}" if row.number else f"the heading at {row.evidence.where()}" for row in rows]
    return f"between {names[0]} and {names[1]}" if before and after else f"{'after' if before else 'before'} {names[0]}"
