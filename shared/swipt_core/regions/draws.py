"""What each fading draw gave at each point of a region, and the percentiles over the draws."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

from swipt_core.npz import NpzFields
from swipt_core.regions.results import PercentilePoint, RatePowerPercentiles
from swipt_core.regions.settings import SchemeName
from swipt_core.schema import FloatArray, Notice

# With fewer, the 10th percentile has under ten draws below it.
ENOUGH_DRAWS = 100
# A region may have 20 million of these, which a worker could not hold as Python numbers.
_PACKED = np.dtype([("rate_bit", "<f8"), ("power_w", "<f8"), ("optimal", "?")])


@dataclass(frozen=True)
class DrawGains(NpzFields):
    """Each draw's path gains with its fading. As in a link, they leave out the antennas' gains."""

    receiver_gain_db: FloatArray
    harvester_gain_db: FloatArray


@dataclass(frozen=True)
class PointDraws(NpzFields):
    """One point in each draw."""

    rate_bit: FloatArray
    power_w: FloatArray
    optimal: NDArray[np.bool_]
    """False where the draw's signal is feasible, but not proven optimal."""

    @classmethod
    def unpack(cls, packed: bytes) -> Self:
        """From the results of `pack_draw`, joined."""
        records = np.frombuffer(packed, _PACKED)
        return cls(records["rate_bit"], records["power_w"], records["optimal"])

    def percentiles(self) -> RatePowerPercentiles:
        """Interpolated linearly between the sorted draws, for rate and for power separately."""
        found = np.percentile([self.rate_bit, self.power_w], [10, 50, 90], axis=1)
        p10, p50, p90 = (PercentilePoint(rate_bit=rate, power_w=power) for rate, power in found)
        return RatePowerPercentiles(p10=p10, p50=p50, p90=p90)


@dataclass(frozen=True)
class RegionDraws:
    gains: DrawGains
    points: dict[SchemeName, dict[int, PointDraws]]
    """By each point's index on its curve. An infeasible point is left out."""


def pack_draw(rate_bit: float, power_w: float, is_optimal: bool) -> bytes:
    return np.array((rate_bit, power_w, is_optimal), _PACKED).tobytes()


def few_draws_warnings(count: int) -> list[Notice]:
    if count >= ENOUGH_DRAWS:
        return []
    message = (
        f"{count} draws are too few for the 10th and 90th percentiles to mean much: another "
        f"seed may move them far. Raise fading.realizations to at least {ENOUGH_DRAWS}."
    )
    return [Notice(code="few_draws", message=message)]
