"""What scanning and conversion do to a table. Each function changes a list of rows of cell texts in place."""

import re

FIRST_VALUE = 3
FIGURE = re.compile(r"\d[\d ]*,\d+")


def _figure_row(rng, rows, least=2):
    return rng.choice([index for index, row in enumerate(rows) if len(_columns(row)) >= least])


def _columns(row):
    return [index for index, text in enumerate(row) if FIGURE.fullmatch(text)]


def cut_row(rng, rows):
    row = rows[_figure_row(rng, rows)]
    del row[rng.choice(_columns(row)[1:]) :]


def lose_cell(rng, rows):
    row = rows[_figure_row(rng, rows)]
    del row[rng.choice(_columns(row))]


def spill_down(rng, rows):
    index = _figure_row(rng, rows)
    row = rows[index]
    first, *rest = _columns(row)
    rows[index : index + 1] = [row[: first + 1], *(["", "", "", row[column]] for column in rest)]


def push_into_next_row(rng, rows):
    index = _figure_row(rng, rows[:-1])
    column = _columns(rows[index])[-1]
    rows[index + 1] = [*rows[index + 1], rows[index][column]]
    rows[index][column] = ""


def shift_columns(rng, rows):
    row = rows[_figure_row(rng, rows)]
    if row[0]:
        row.insert(FIRST_VALUE, "")
    else:
        del row[0]


def leak_column_numbers(rng, rows):
    row = rng.choice([row for row in rows if not _columns(row) and len(row) > 4])
    row[2:4] = ["3", "4"]


def garble_symbol(rng, rows):
    row = rows[_figure_row(rng, rows)]
    old, new = rng.choice(
        [("Ц", r"\Pi"), ("Ц", "C"), ("СН", "CH"), ("Э3", "ЭЗ"), ("СЕТ,П", "СЕТ"), ("СН,Э", "СВРЦЭМ"), ("СЕТ", "КРЦЭМ")]
    )
    row[:2] = [text.replace(old, new) for text in row[:2]]


def swap_scripts(rng, rows):
    row = rows[_figure_row(rng, rows)]
    row[:2] = [text.translate(str.maketrans("_^", "^_")) for text in row[:2]]


def add_markup(rng, rows):
    index = _figure_row(rng, rows)
    rows[index] = [f"<p>{text}</p>" if text else "" for text in rows[index]]
    rows.insert(index + 1, ["--------", "-----", "-----"])


def split_label(rng, rows):
    index = rng.choice(
        [index for index, row in enumerate(rows) if len(row) > 1 and len(row[1]) > 50 and "=" not in row[1]]
    )
    words = rows[index][1].split(" ")
    cut = rng.randint(2, len(words) - 1) if len(words) > 3 else len(words)
    rows[index][1] = " ".join(words[:cut])
    rows[index + 1 : index + 1] = [[""], [str(number) for number in range(1, 12)], ["", " ".join(words[cut:])]]


def swallow_next_heading(rng, rows):
    headings = [
        i for i, row in enumerate(rows) if re.fullmatch(r"(от|не) [\w ]+Вт", "".join(row)) and _columns(rows[i - 1])
    ]
    index = rng.choice(headings)
    label = next(column for column, text in enumerate(rows[index - 1]) if text)
    rows[index - 1][label] += " " + "".join(rows.pop(index))


def lose_page(rng, rows):
    start = rng.randrange(len(rows))
    rows[start : start + rng.randint(6, 22)] = rng.choice([[], [[""]]])


def lose_row(rng, rows):
    """A numbered row whose next sibling shows the gap."""
    numbered = [(index, row[0]) for index, row in enumerate(rows) if len(row) > 1 and re.fullmatch(r"[\d.]+", row[0])]
    numbers = {number for _, number in numbered}
    following = [
        (index, re.sub(r"\d+(?=\.$)", lambda last: str(int(last[0]) + 1), number)) for index, number in numbered
    ]
    del rows[rng.choice([index for index, number in following if number in numbers])]


def misread_digit(rng, rows):
    """Only in a figure that is printed again: one that stands once has nothing to be checked against."""
    texts = [row[column] for row in rows for column in _columns(row)]
    row = rows[_figure_row(rng, rows)]
    if repeated := [column for column in _columns(row) if texts.count(row[column]) > 1]:
        column = rng.choice(repeated)
        at = rng.choice([index for index, character in enumerate(row[column]) if character.isdigit()])
        digit = rng.choice([digit for digit in "123456789" if digit != row[column][at]])
        row[column] = row[column][:at] + digit + row[column][at + 1 :]


MILD = (spill_down, shift_columns, leak_column_numbers, garble_symbol, swap_scripts, add_markup, split_label)
LOSSY = (cut_row, lose_cell, push_into_next_row, swallow_next_heading)
