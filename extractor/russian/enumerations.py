"""The numbers in a list of annexes, clauses or rows."""

from extractor.patterns import regex

# One number, with the dash before it if it ends a range: «4», «№ 1.2» or «- 7».
_ITEM = regex(r'(-)?[ №n«"]*(\d+(?:\.\d+)*)')
_LONGEST_RANGE = 60


def list_items(listed: str | None) -> list[str]:
    """«4, 6 и 7», «1 - 4» and «1.1 - 1.3» as single numbers."""
    items: list[str] = []
    for dash, item in _ITEM.findall(listed or ""):
        stem, _, last = item.rpartition(".")
        if dash and items and items[-1].rpartition(".")[0] == stem:
            first = int(items[-1].rpartition(".")[2])
            items += (f"{stem}.{one}".lstrip(".") for one in range(first + 1, min(int(last), first + _LONGEST_RANGE)))
        items.append(item)
    return items
