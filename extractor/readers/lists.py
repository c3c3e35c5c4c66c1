"""The label of an automatically numbered list item."""

_ALPHABETS = {"letter": "abcdefghijklmnopqrstuvwxyz", "russian": "абвгдежзиклмнопрстуфхцчшщыэюя"}
_ROMAN_UNITS = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")


def list_label(number: int, style: str) -> str:
    """`style` is Word's name, such as "upperRoman" or "russianLower"."""
    style = style.lower()
    label = str(number)
    if "roman" in style and 0 < number < 40:
        label = "x" * (number // 10) + _ROMAN_UNITS[number % 10]
    for word, letters in _ALPHABETS.items():
        if word in style and 0 < number <= len(letters):
            label = letters[number - 1]
    return label.upper() if "upper" in style else label
