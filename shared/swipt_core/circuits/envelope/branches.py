"""One row of the current table: I(v) at one amplitude, interpolated by cubic splines.

A row has a charging branch below its steady voltage s, and a discharging branch above it. The net
current into the load capacitor is written as G·(s − v). The conductance G is positive and far
smoother than the current, so ln G is what is interpolated, and no false steady state can arise.
"""

import functools

import numpy as np
from scipy.interpolate import CubicSpline

from swipt_core.circuits.envelope.midpoints import midpoint_errors
from swipt_core.schema import FloatArray, Record

# Closer to the steady voltage than this fraction of it, G is a ratio of two numerical errors.
_MIN_RELATIVE_GAP = 0.004
_LINEAR_RANGE_V = 0.02
_MIN_CONDUCTANCE_RATIO = 1e-3


class Branch(Record):
    """Simulated points on one side of the steady voltage."""

    amplitude_sqrt_w: float
    steady_v: float
    end_v: float
    """Zero for the charging side; the top of the table for the discharging side."""
    volts: tuple[float, ...]
    currents_a: tuple[float, ...]
    reflection: tuple[float, float]
    """Γ at the steady voltage: real and imaginary part."""
    steps: tuple[int, ...]
    """Time steps a cycle: one count, or two for extrapolation."""
    cycles: int
    unsettled: float
    """The worst estimated relative error from incomplete settling."""
    step_error: float
    """The worst estimated relative error from the step size."""


class ConductanceSpline:
    """ln G along a branch."""

    def __init__(
        self, steady_v: float, end_v: float, volts: FloatArray, net_a: FloatArray, load_ohm: float
    ) -> None:
        self.steady_v, self.end_v = steady_v, end_v
        gaps_v = (volts - steady_v) * np.sign(end_v - steady_v)
        usable = np.flatnonzero(gaps_v > _MIN_RELATIVE_GAP * steady_v)
        usable = usable[np.argsort(gaps_v[usable])]
        conductance_s = net_a[usable] / (steady_v - volts[usable])
        self.is_bistable = bool((conductance_s <= 0).any())
        self.positions = spline_abscissa(steady_v, end_v, gaps_v[usable])
        self._logs = np.log(np.maximum(conductance_s, _MIN_CONDUCTANCE_RATIO / load_ohm))

    @functools.cached_property
    def _spline(self) -> CubicSpline:
        return CubicSpline(self.positions, self._logs)

    def log_at(self, shares: FloatArray) -> FloatArray:
        """At these fractions of the way from the steady voltage to the branch's end."""
        gaps_v = shares * abs(self.end_v - self.steady_v)
        return self._spline(spline_abscissa(self.steady_v, self.end_v, gaps_v))

    def errors(self) -> FloatArray:
        """The relative error that interpolation makes in each interval, times its weight."""
        gaps_v = np.abs(voltage_at(self.steady_v, self.end_v, self.positions[1:]) - self.steady_v)
        return midpoint_errors(self.positions, self._logs) * error_weight(self.steady_v, gaps_v)


@functools.lru_cache(maxsize=1024)
def conductance_of(branch: Branch, load_ohm: float) -> ConductanceSpline:
    volts = np.array(branch.volts)
    net_a = np.array(branch.currents_a) - volts / load_ohm
    return ConductanceSpline(branch.steady_v, branch.end_v, volts, net_a, load_ohm)


def spline_abscissa(steady_v: float, end_v: float, gaps_v: FloatArray) -> FloatArray:
    """Linear in the gap from the steady voltage where that is small, and logarithmic beyond."""
    return np.arcsinh(gaps_v / _linear_range_v(steady_v, end_v))


def voltage_at(steady_v: float, end_v: float, positions: FloatArray) -> FloatArray:
    """The inverse of `spline_abscissa`."""
    scale_v = np.sign(end_v - steady_v) * _linear_range_v(steady_v, end_v)
    return steady_v + scale_v * np.sinh(positions)


def error_weight(steady_v: float | FloatArray, gaps_v: FloatArray) -> FloatArray:
    """An error in G hardly moves a voltage that has nearly settled."""
    return gaps_v / (gaps_v + 0.2 * steady_v)


def _linear_range_v(steady_v: float, end_v: float) -> float:
    if end_v < steady_v:
        return steady_v
    return min(_LINEAR_RANGE_V + 0.05 * steady_v, (end_v - steady_v) / 2)
