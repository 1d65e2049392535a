"""Samples I(v) at one amplitude, and brackets the steady voltage for Brent's method."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import CubicSpline, PchipInterpolator
from scipy.optimize import brentq

from swipt_core.circuits.envelope.branches import Branch, ConductanceSpline, voltage_at
from swipt_core.circuits.envelope.meters import Meter
from swipt_core.circuits.envelope.midpoints import midpoints
from swipt_core.circuits.ngspice.clamp import ClampReadings
from swipt_core.circuits.ngspice.transient import extrapolate
from swipt_core.circuits.wiring.elements import Rectenna
from swipt_core.schema import FloatArray

MOST_STEPS = 1024
# Relative to the currents at a point, or as a relative shift of its voltage.
_SINGLE_STEP_TOLERANCE = 8e-4
_STEP_PAIR_TOLERANCE = 4e-3
_INTERPOLATION_TOLERANCE = 2.5e-3

_ROOT_BRACKET_RATIO = 0.035
_NARROWEST_INTERVAL = 0.03
_MAX_POINTS = 48


class VoltageSweep:
    """The points so far, by ascending voltage. `guide` is a rough sweep that lends its slopes."""

    def __init__(
        self,
        rectenna: Rectenna,
        clamp: Meter,
        steps: tuple[int, ...],
        tolerance: float,
        guide: "VoltageSweep | None" = None,
    ) -> None:
        self.rectenna, self.steps = rectenna, steps
        self._meter, self._tolerance, self._guide = clamp, tolerance, guide
        self.volts, self.currents_a = np.empty(0), np.empty(0)
        self._reflections: NDArray[np.complex128] = np.empty(0, complex)
        self.unsettled = self._step_error = 0.0

    @property
    def net_a(self) -> FloatArray:
        return self.currents_a - self.volts / self.rectenna.load_ohm

    def add(self, volts: FloatArray) -> None:
        self._record(volts, [self._measure(volts, steps) for steps in self.steps])

    def refine(self, propose: Callable[[], FloatArray], max_rounds: int) -> None:
        """Add the voltages that `propose` returns, until it returns none."""
        for _ in range(max_rounds):
            if not len(volts := propose()):
                return
            self.add(volts)

    def add_choosing_steps(self, volts: FloatArray) -> None:
        """Halve the time step until the currents converge, and keep that step for later points."""
        steps = self.steps[0]
        fine = self._measure(volts, steps)
        while True:
            steps *= 2
            coarse, fine = fine, self._measure(volts, steps)
            change = self._relative(volts, fine, fine.current_a - coarse.current_a)
            if change < _STEP_PAIR_TOLERANCE or steps >= MOST_STEPS or self._meter.exhausted:
                break
        single = change < _SINGLE_STEP_TOLERANCE
        self.steps = (steps // 2,) if single else (steps // 2, steps)
        self._step_error = change if single else change / 3
        self._record(volts, [coarse] if single else [coarse, fine])

    def root_index(self) -> int | None:
        """The first point at which the capacitor no longer charges."""
        falling = np.flatnonzero(self.net_a <= 0)
        return int(falling[0]) if len(falling) else None

    def steady_v(self) -> float:
        index = self.root_index()
        if index is None:
            return float(self.volts[-1])
        curve = PchipInterpolator(self.volts, self.net_a)
        return float(brentq(curve, *self.volts[index - 1 : index + 1], xtol=1e-15))

    def points_around_root(self, bracket: float = _ROOT_BRACKET_RATIO) -> FloatArray:
        """Voltages that narrow the bracket of the steady voltage; none if it is narrow enough."""
        index, steady_v = self.root_index(), self.steady_v()
        if index is None:
            return self._points_beyond(bracket)
        low_v, high_v = self.volts[index - 1 : index + 1]
        if high_v - low_v < bracket * steady_v:
            return np.empty(0)
        wanted_v = steady_v * (1 + bracket * np.array([-0.4, 0.4]))
        if high_v - low_v > 3 * bracket * steady_v:
            wanted_v = np.append(wanted_v, (steady_v + np.array([low_v, high_v])) / 2)
        return np.unique(np.clip(wanted_v, *(np.array([[0.9, 0.1], [0.1, 0.9]]) @ [low_v, high_v])))

    def points_against_error(self, steady_v: float, end_v: float) -> FloatArray:
        """The midpoints of the intervals whose interpolation error is too large."""
        if len(self.volts) >= _MAX_POINTS or self._meter.exhausted:
            return np.empty(0)
        spline = ConductanceSpline(steady_v, end_v, self.volts, self.net_a, self.rectenna.load_ohm)
        wide = np.diff(spline.positions) > _NARROWEST_INTERVAL
        if len(spline.positions) >= 5:
            wide &= spline.errors() > _INTERPOLATION_TOLERANCE
        return voltage_at(steady_v, end_v, midpoints(spline.positions)[wide])

    def branch(self, amplitude_sqrt_w: float, steady_v: float, end_v: float) -> Branch:
        reflection = complex(CubicSpline(self.volts, self._reflections)(steady_v))
        return Branch(
            amplitude_sqrt_w=amplitude_sqrt_w,
            steady_v=steady_v,
            end_v=end_v,
            volts=tuple(self.volts),
            currents_a=tuple(self.currents_a),
            reflection=(reflection.real, reflection.imag),
            steps=self.steps,
            cycles=self._meter.cycles,
            unsettled=self.unsettled,
            step_error=self._step_error,
        )

    def _points_beyond(self, bracket: float) -> FloatArray:
        """Around the secant method's estimate of a root that lies beyond the last point."""
        (before_v, last_v), (before_a, last_a) = self.volts[-2:], self.net_a[-2:]
        step_v = 2 * last_v
        if before_a > last_a:
            step_v = min(step_v, last_a * (last_v - before_v) / (before_a - last_a))
        guess_v = max(last_v + step_v, last_v * (1 + 0.6 * bracket))
        return guess_v * (1 + bracket * np.array([-0.4, 0.4]))

    def _slack_a(self, volts: FloatArray) -> FloatArray:
        """The load's current, and the change that a relative shift of the voltage would make."""
        known = self._guide if self._guide and len(self.volts) < 2 else self
        slack_a = volts / self.rectenna.load_ohm
        if len(known.volts) < 2:
            return slack_a
        slopes_s = np.abs(np.diff(known.currents_a) / np.diff(known.volts))
        return slack_a + volts * np.interp(volts, midpoints(known.volts), slopes_s)

    def _relative(self, volts: FloatArray, readings: ClampReadings, error_a: FloatArray) -> float:
        scale_a = np.abs(readings.current_a) + self._slack_a(volts)
        return float(np.max(np.abs(error_a) / np.maximum(scale_a, 1e-300)))

    def _measure(self, volts: FloatArray, steps: int) -> ClampReadings:
        return self._meter.measure(volts, steps, self._slack_a(volts), self._tolerance)

    def _record(self, volts: FloatArray, readings: list[ClampReadings]) -> None:
        fine = readings[-1]
        uncertain_a = fine.unsettled_a + np.abs(fine.imbalance_a).sum(axis=1)
        self.unsettled = max(self.unsettled, self._relative(volts, fine, uncertain_a))
        self.volts, order = np.unique(np.append(self.volts, volts), return_index=True)
        currents_a = extrapolate([reading.current_a for reading in readings])
        self.currents_a = np.append(self.currents_a, currents_a)[order]
        reflections = extrapolate([reading.reflection for reading in readings])
        self._reflections = np.append(self._reflections, reflections)[order]
