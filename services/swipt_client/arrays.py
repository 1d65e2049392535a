"""Results as NumPy arrays. A missing value is NaN."""

from collections.abc import Sequence
from dataclasses import dataclass, field, fields
from typing import Self

import numpy as np
from numpy.typing import NDArray

from swipt_core.circuits.results import SteadyStatePoint
from swipt_core.regions.results import PointDetail, RatePowerPercentiles, RegionPoint, ScheduleMode
from swipt_core.schema import FloatArray

_SIGNAL_ARRAYS = ("amplitudes_sqrt_w", "distribution", "state_voltages_v", "state_distribution")


def _column(records: Sequence[object], name: str) -> FloatArray:
    return np.array([getattr(record, name, None) for record in records], dtype=float)


@dataclass(frozen=True)
class PercentileArrays:
    """One percentile of the fading draws, at each point of a curve."""

    rate_bit: FloatArray
    power_w: FloatArray

    @classmethod
    def of(cls, points: Sequence[RegionPoint], level: str) -> Self:
        found = [getattr(point.percentiles, level, None) for point in points]
        return cls(_column(found, "rate_bit"), _column(found, "power_w"))


@dataclass(frozen=True)
class CurveArrays:
    """The boundary of one scheme's rate-power region. Under fading, the means over the draws."""

    required_bit: FloatArray
    rate_bit: FloatArray
    rate_bit_per_s: FloatArray
    power_w: FloatArray
    rate_se_bit: FloatArray
    power_se_w: FloatArray
    """The standard errors say how uncertain the means are. The spread is in `percentiles`."""
    replay_power_w: FloatArray
    status: NDArray[np.str_]
    trusted: NDArray[np.bool_]
    """True where the point is optimal and no replay contradicts it."""
    bound_w: FloatArray = field(default_factory=lambda: np.empty(0))
    """The convex optimum, for `state_known`."""
    frame_s: FloatArray = field(default_factory=lambda: np.empty(0))
    """With time sharing between modes: the time over which the average-power limit holds."""
    harvester_share: FloatArray = field(default_factory=lambda: np.empty(0))
    """Of a shared antenna's power or time."""
    percentiles: dict[str, PercentileArrays] = field(default_factory=dict)
    """Under fading, `p10`, `p50` and `p90` over the draws, for rate and for power separately."""

    @classmethod
    def of(cls, points: Sequence[RegionPoint]) -> Self:
        derived = {"replay_power_w", "status", "trusted", "percentiles"}
        numbers = {each.name for each in fields(cls)} - derived
        levels = RatePowerPercentiles.model_fields if any(p.percentiles for p in points) else {}
        return cls(
            **{name: _column(points, name) for name in numbers},
            replay_power_w=_column([point.replay for point in points], "power_w"),
            status=np.array([point.status for point in points]),
            trusted=np.array(
                [p.status == "optimal" and (p.replay is None or p.replay.agrees) for p in points]
            ),
            percentiles={level: PercentileArrays.of(points, level) for level in levels},
        )


@dataclass(frozen=True)
class Mode:
    """One signal of a time-sharing schedule, and its share of the frame."""

    share: float
    symbols: int
    distribution: FloatArray
    """[amplitudes], or [states, amplitudes]. Between two states, interpolate the rows linearly."""
    rate_bit: float
    power_w: float
    average_power_w: float
    """Of the transmitter. Its limit holds over the whole frame, not in each mode."""
    harvester_share: float | None = None
    """Of a shared antenna's power during this mode: 1 or 0 with time switching."""

    @classmethod
    def of(cls, mode: ScheduleMode) -> Self:
        values = {each.name: getattr(mode, each.name) for each in fields(cls)}
        values["distribution"] = np.array(mode.distribution, float)
        return cls(**values)


@dataclass(frozen=True)
class Signal:
    """The signal that reaches one point."""

    point: PointDetail
    amplitudes_sqrt_w: FloatArray
    distribution: FloatArray
    """[amplitudes], or [states, amplitudes] for `state_known`: the mean over `modes`."""
    state_voltages_v: FloatArray
    state_distribution: FloatArray
    modes: tuple[Mode, ...] = ()
    """What to send, in order, frame after frame. There are none under fading."""

    @classmethod
    def of(cls, point: PointDetail) -> Self:
        arrays = {name: np.array(getattr(point, name), float) for name in _SIGNAL_ARRAYS}
        modes = point.schedule.modes if point.schedule else []
        return cls(point, **arrays, modes=tuple(map(Mode.of, modes)))


@dataclass(frozen=True)
class SteadyState:
    input_dbm: FloatArray
    output_v: FloatArray
    power_w: FloatArray
    efficiency: FloatArray
    return_loss_db: FloatArray

    @classmethod
    def of(cls, points: Sequence[SteadyStatePoint]) -> Self:
        return cls(*(_column(points, each.name) for each in fields(cls)))
