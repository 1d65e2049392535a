"""An upper bound on a constellation's power: Scheme II, the best i.i.d. uniform-phase signal."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from swipt_core.constellations.harvest import converged_power
from swipt_core.constellations.results import RatePower
from swipt_core.constellations.rings import Limits
from swipt_core.harvesters.net_power import power_scale_w
from swipt_core.harvesters.protocol import Harvester
from swipt_core.link.description import Link
from swipt_core.regions.region import ComputeRegion
from swipt_core.regions.results import PointDetail
from swipt_core.regions.settings import RegionSettings

_BOUNDARY_POINTS = 12
# Each grid holds every amplitude of a region's default grid.
_AMPLITUDES = (127, 253, 505)
_STEPS_PER_RMS = 12
_RATE_BACK_OFF = 0.998
_MAX_EXCESS = 0.01


class SchemeTwoPoint(RatePower):
    radii: list[float]
    """The received amplitudes in ascending order, in RMS noise amplitudes."""
    probabilities: list[float]
    is_optimal: bool

    def ceiling_w(self, rival_w: float, idle_w: float = 0.0) -> float | None:
        """Scheme II's power at this rate, given that a constellation harvests `rival_w` there.

        Its rings with uniform phase are a Scheme II signal, so None if it beats this point by 1 %.
        """
        most_w = self.power_w + _MAX_EXCESS * power_scale_w(self.power_w, idle_w)
        return max(self.power_w, rival_w) if rival_w <= most_w else None


@dataclass(frozen=True)
class SchemeTwo:
    harvester: Harvester
    link: Link
    carrier_hz: float

    @property
    def amplitudes(self) -> int:
        """The grid size that resolves the noise and the RMS limit, up to a region's largest."""
        limits = Limits.of(self.link, self.carrier_hz)
        needed = limits.peak / min(1.0, limits.rms / _STEPS_PER_RMS)
        return next((count for count in _AMPLITUDES if count > needed), _AMPLITUDES[-1])

    def boundary(self) -> list[SchemeTwoPoint]:
        solved = self._solve(points=_BOUNDARY_POINTS, solver="compiled")
        return [self._evaluate(point) for point in solved if point.power_w is not None]

    def at(self, rate_bit: float) -> SchemeTwoPoint | None:
        (point,) = self._solve(rates_bit=[rate_bit], solver="compiled")
        if point.status == "infeasible":
            # On a weak link nearly every signal is at capacity, where the grid may fall just
            # short. A lower rate only raises Scheme II's power, and so errs on the safe side.
            rate_bit *= _RATE_BACK_OFF
            (point,) = self._solve(rates_bit=[rate_bit], solver="compiled")
        if point.status in ("failed", "inaccurate"):
            (point,) = self._solve(rates_bit=[rate_bit], solver="auto")
        return None if point.power_w is None else self._evaluate(point)

    def _solve(self, **fields: Any) -> list[PointDetail]:
        settings = RegionSettings(schemes=["state_unknown"], amplitudes=self.amplitudes, **fields)
        region = ComputeRegion(self.harvester, self.link, self.carrier_hz, settings).compute()
        return region.details["state_unknown"]

    def _evaluate(self, point: PointDetail) -> SchemeTwoPoint:
        """Recomputes the power by the constellation's method, so that their ratio has no bias."""
        limits = Limits.of(self.link, self.carrier_hz)
        radii = np.array(point.amplitudes_sqrt_w) / limits.sent_sqrt_w
        probabilities = np.array(point.distribution)
        amplitudes = limits.at_harvester_sqrt_w(radii, self.harvester)
        return SchemeTwoPoint(
            rate_bit=point.rate_bit or 0.0,
            power_w=converged_power(self.harvester, amplitudes, probabilities).power_w,
            radii=radii.tolist(),
            probabilities=probabilities.tolist(),
            is_optimal=point.status == "optimal",
        )
