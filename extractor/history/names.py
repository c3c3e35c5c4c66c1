"""Keys under which two spellings of one act, annex or company meet."""

import re
from datetime import date
from typing import NamedTuple

from extractor.model.record import Schedule
from extractor.russian.letters import fold, letters_and_digits


def number_key(number: str | None) -> str | None:
    """«87-Э/8» and «87э / 8» are one number; «1/23» and «12/3» are two."""
    parts = re.findall(r"\d+|[^\W\d_]+", fold(number or ""))
    return "-".join(part.lstrip("0") or "0" for part in parts) or None


def company_key(name: str | None) -> str:
    return letters_and_digits(name or "")


def parties_key(schedule: Schedule) -> tuple[str, str]:
    return company_key(schedule.payer), company_key(schedule.payee)


def suppliers_key(schedule: Schedule) -> frozenset[str]:
    return frozenset(map(company_key, schedule.suppliers))


def compatible(one: object, other: object) -> bool:
    """Equal, or unknown on one side."""
    return one is None or other is None or one == other


def same_form(one: Schedule, other: Schedule) -> bool:
    return one.form is other.form and compatible(one.contract, other.contract) and compatible(one.grid, other.grid)


class Citation(NamedTuple):
    """What tells an act from all others. Numbers repeat across regions and years."""

    region: str | None
    number: str | None
    """A `number_key`."""
    date: date | None

    def may_be(self, other: "Citation") -> bool:
        """The number, and the region or the date, are the same, and nothing is against it."""
        pairs = ((self.region, other.region), (self.date, other.date))
        return (
            self.number is not None
            and self.number == other.number
            and all(compatible(*pair) for pair in pairs)
            and any(own is not None and own == others for own, others in pairs)
        )
