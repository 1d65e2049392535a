"""Remove dominated points: each adopts the most powerful signal found that is feasible for it.

So power never rises with the required rate, and Scheme I ≥ II ≥ III, even where a method ends at
a local optimum or, like Scheme III, designs on another model than the one it is evaluated on.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from swipt_core.regions.model.limits import least_rate_nat
from swipt_core.regions.scheme import all_schemes
from swipt_core.regions.settings import SchemeName

PointKey = tuple[SchemeName, int]


class BoundaryPoint(NamedTuple):
    required_nat: float
    rate_nat: float
    power_w: float


def better_signals(
    standings: Mapping[SchemeName, Sequence[BoundaryPoint | None]],
    allowed: Callable[[PointKey, PointKey], bool] = lambda key, source_key: True,
) -> dict[PointKey, PointKey]:
    """Maps each dominated point, as (scheme, index), to the point whose signal it should adopt."""
    solved = {
        (scheme, index): point
        for scheme, curve in standings.items()
        for index, point in enumerate(curve)
        if point is not None
    }
    strongest_first = sorted(solved.items(), key=lambda item: -item[1].power_w)
    better = {}
    for key, own in solved.items():
        least_nat = least_rate_nat(own.required_nat)
        sources = (key[0], *all_schemes()[key[0]].may_use)
        for source_key, other in strongest_first:
            if other.power_w <= own.power_w:
                break
            usable = other.rate_nat >= least_nat and source_key[0] in sources
            if usable and allowed(key, source_key):
                better[key] = source_key
                break
    return better
