"""What the words of a meter's table say: which figures are the active energy taken, whose, and how sound."""

import re

from extractor.errors import InputError
from extractor.model.finding import listing
from extractor.pricing.meters.units import UNIT
from extractor.pricing.tables.times import TimeLabel
from extractor.pricing.tables.timetable import Timetable

# These patterns see folded text, in which Latin look-alikes are Cyrillic: «р+» is also P+, and «тотаl» is «total».
_ENERGY_COLUMN = re.compile(r"вт|w|потреб|расход|актив|[ар] ?\+|факт|план|объем|значени|vаluе|счетчик|ввод|фидер")
_OTHER_COLUMN = re.compile(
    r"реакт|вар\b|варч|vаr|отдач|[ар] ?-(?!\w)|[qr] ?[+-]"  # Reactive energy, and what is given back.
    r"|итог|всего|сумм|нараст|показани|тотаl"  # Sums and running readings.
    r"|(?:№|номер)(?! ?№? ?\d)|статус|sтатus|период(?!.*вт)|тариф|руб|цена|коэф|\bктт\b|\buтс\b"
)
_STATUS_COLUMN = re.compile(r"статус|sтатus|примечани|признак|флаг")
# A status that reports no fault: «0», «OK», «норма» or «зима». Not «недостоверно».
_SOUND_STATUS = re.compile(r"[-0 ]*|ок|норм\w*|достоверн\w*|коммерческ\w*|зима|лето")
_OWNER_COLUMN = re.compile(r"точк|счетчик|прибор|\bпу\b|фидер|ввод|присоединени|канал|направлени|параметр|вид энерг")
# «A-» or «отдача», but not «Ввод А-1»; «R+» or «реактивная».
_GIVEN_BACK = re.compile(r"\bотдач|\b[ар]-(?![\w-])")
_REACTIVE = re.compile(r"реактивн|квар\b|кварч|\b[qr][+-](?!\w)")
_TAKEN = re.compile(r"\bприем|\bпотреблени|\b[ар] ?\+")
_FEWEST_REPEATED = 24


def names_other_energy(folded: str) -> bool:
    """Whether a title or a channel speaks only of reactive energy, or of what is given back."""
    is_reactive = _REACTIVE.search(folded) and not UNIT.search(folded)
    return bool(is_reactive or (_GIVEN_BACK.search(folded) and not _TAKEN.search(folded)))


def owner_columns(table: Timetable, labels: dict[int, TimeLabel]) -> list[int]:
    """Where the same intervals come several times, the columns that name each row's point or channel."""
    intervals = {(label.day, label.text) for label in labels.values()}
    if len(labels) - len(intervals) < _FEWEST_REPEATED:
        return []
    above = min(labels) - 1
    headed = [column for column in range(len(table.rows[above])) if _OWNER_COLUMN.search(table.cell(above, column))]
    return [column for column in headed if not UNIT.search(table.cell(above, column))]


def rows_by_owner(table: Timetable, rows: list[int], columns: list[int]) -> dict[str, list[int]]:
    """Without the rows of other channels. An empty cell continues the one above, as where cells are merged."""
    owners: dict[str, list[int]] = {}
    named_at = dict.fromkeys(columns, rows[0])
    for row in rows:
        named_at |= {column: row for column in columns if table.cell(row, column)}
        if not any(names_other_energy(table.cell(at, column)) for column, at in named_at.items()):
            name = " ".join(table.typed(at, column) for column, at in named_at.items())
            owners.setdefault(name, []).append(row)
    return owners


def energy_columns(headings: dict[int, str], is_plan: bool) -> dict[int, str]:
    """Those of the active energy taken. Each test narrows the choice only where some column passes it."""
    columns = [column for column, heading in headings.items() if not _OTHER_COLUMN.search(heading)]
    if not columns:
        cause = f"no column is headed as energy (see {listing(str(column + 1) for column in headings)})"
        raise InputError(cause, "Head the column of the active energy taken with its unit, such as кВт·ч")
    columns = [column for column in columns if _ENERGY_COLUMN.search(headings[column])] or columns
    columns = [column for column in columns if ("план" in headings[column]) is is_plan] or columns
    columns = [one for one in columns if any(unit["hours"] for unit in UNIT.finditer(headings[one]))] or columns
    return {column: headings[column] for column in columns}


def status_marks(table: Timetable, rows: list[int]) -> dict[int, str]:
    """What a column of statuses says against a row, such as «неполный срез»."""
    width = len(table.rows[rows[0] - 1]) if rows[0] else 0
    columns = [column for column in range(width) if _STATUS_COLUMN.search(table.cell(rows[0] - 1, column))]
    cells = ((index, column) for index in rows for column in columns)
    return {at[0]: table.quoted(*at) for at in cells if not _SOUND_STATUS.fullmatch(table.cell(*at))}
