"""The sizes that rates have in practice. The bounds are wide: they catch a lost comma or a wrong unit."""

from decimal import Decimal

from extractor.model.codes import Component
from extractor.model.rate import Rate

_BOUNDS = {
    Component.SET: (10, 50_000),
    Component.SET_S: (5_000, 20_000_000),
    Component.SET_P: (1, 15_000),
    Component.SN_E: (5, 10_000),
    Component.SN_M: (500, 2_000_000),
    Component.T_SOD_ENES: (10_000, 2_000_000),
    Component.SUBSIDY: (0, 30_000),
}
_OTHER_BOUNDS = (0, 10_000)


def is_plausible(rate: Rate) -> bool:
    if not rate.value:
        return True
    low, high = _BOUNDS.get(rate.component, _OTHER_BOUNDS)
    size = abs(rate.value) if rate.component is Component.SUBSIDY else rate.value
    return Decimal(low) <= size <= Decimal(high)
