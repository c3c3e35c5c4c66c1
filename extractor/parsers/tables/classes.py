"""Which classes of households a row covers, given the other rows of its table."""

from collections.abc import Collection, Iterable
from functools import lru_cache

from extractor.model.dimensions.household import DWELLINGS, RURAL, URBAN, Household, Households
from extractor.parsers.tables.labels import Label
from extractor.patterns import regex
from extractor.russian.letters import fold

# The last number of «за исключением указанных в строках 2 - 8».
_LAST_EXCEPTED_ROW = regex(r"исключением.{0,80}?(?:пункт|строк)\w* [\d., и-]*?(\d[\d.]*?)\.?(?![\d., и-]*\d)")


class Classes:
    """A broad label gives up the classes that a narrower one names.

    «Сельское население» is all four rural classes, unless other rows name those with stoves or heating.
    """

    def __init__(self, named: Iterable[Households], row_numbers: Collection[str | None], is_excerpt: bool) -> None:
        self._named = set(named)
        self._row_numbers = row_numbers
        self._is_excerpt = is_excerpt
        self.differ = bool(self._named - {DWELLINGS})
        """Whether any row is for less than the whole population."""
        self._left: dict[Households, Households] = {}

    def covered(self, said: Households, labels: Iterable[Label]) -> Households:
        if said not in self._left:
            taken = {one for other in self._named if _breadth(other) < _breadth(said) for one in other}
            self._left[said] = tuple(one for one in said if one not in taken) or said
        left = self._left[said]
        if len(left) == 1:
            return left
        plain = tuple(one for one in left if one in (Household.URBAN, Household.RURAL))[:1]
        # Rows that the document does not show may name any of the others.
        return plain if plain and (self._is_excerpt or self._cites_absent_rows(labels)) else left

    def _cites_absent_rows(self, labels: Iterable[Label]) -> bool:
        cited = (_last_excepted_row(label.text[:400]) for label in labels if label.facets.household)
        return any(number and number not in self._row_numbers for number in cited)


@lru_cache(maxsize=64)
def _last_excepted_row(text: str) -> str | None:
    found = _LAST_EXCEPTED_ROW.search(fold(text))
    return found[1] if found else None


def _breadth(classes: Households) -> tuple[bool, int]:
    """A row for one area is narrower than any for both: a village house with a stove takes the village's price.

    All townspeople are the exception, since a town house with a stove takes the price for stoves.
    """
    if set(classes) == set(URBAN):
        return True, len(DWELLINGS) - 1
    return not (set(classes).isdisjoint(URBAN) or set(classes).isdisjoint(RURAL)), len(classes)
