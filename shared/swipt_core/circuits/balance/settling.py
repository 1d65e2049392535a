"""The steady state on the real load, by a shooting method on ngspice's transients alone.

The load and the coupling capacitors can take millions of cycles to charge. So short transients
start from chosen voltages, and Newton's method finds those from which no capacitor drifts. Copies
of the circuit give finite differences. A start from harmonic balance only saves iterations.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from swipt_core.circuits.balance.drift import Drift, DriftBench
from swipt_core.circuits.ngspice.transient import extrapolate
from swipt_core.circuits.wiring.elements import Rectenna
from swipt_core.errors import SimulationError

LEAST_OUTPUT_V = 1e-6
"""The floor of the denominator in relative errors. Below it, ngspice's tolerances dominate."""

_FIRST_CYCLES, _FIRST_STEPS = 24, 64
_MAX_CYCLES, _MAX_STEPS = 1600, 2048
_MAX_ELEMENT_STEPS = 40_000_000
_MAX_RUNS = 60
_TOLERANCE = 5e-4
_MAX_APERIODICITY = 2e-3
_DELTA_V = 2e-4  # The step of the finite differences.


@dataclass(frozen=True)
class Settled:
    output_v: float
    reflection: complex
    periodic: bool
    """False if the circuit oscillates, or settles too slowly to simulate."""
    doubt: float
    """The relative error that the time step and the length of the runs may have left."""


@dataclass(frozen=True)
class _Estimate:
    """Of the state at which the drift would vanish."""

    output_v: float
    reflection: complex
    close: bool
    """The run was near enough to that state for the derivatives to hold."""
    repeats: bool
    """The waveforms are the same from cycle to cycle."""
    change: float
    """Relative, between the estimates from the run's last two quarters."""
    too_short: bool

    @property
    def converged(self) -> bool:
        return self.close and self.repeats and self.change < _TOLERANCE


def settle(
    rectenna: Rectenna, amplitude_sqrt_w: float, levels_v: Mapping[str, float] | None = None
) -> Settled:
    """`levels_v` is a guess of each node's DC voltage. Without it the circuit starts empty."""
    try:
        return _Shooting(rectenna, amplitude_sqrt_w, levels_v or {}, _FIRST_STEPS).solve()
    except SimulationError as error:
        if "too small" not in str(error):
            raise
    return _Shooting(rectenna, amplitude_sqrt_w, levels_v or {}, 4 * _FIRST_STEPS).solve()


class _Shooting:
    def __init__(
        self, rectenna: Rectenna, amplitude: float, levels_v: Mapping[str, float], steps: int
    ) -> None:
        self._bench = DriftBench(rectenna, amplitude)
        self._start_v = self._bench.start_v(levels_v)
        self._cycles, self._steps = _FIRST_CYCLES, steps
        count = len(self._start_v)
        self._slopes = np.zeros((4, count, count))
        self._reflection_slopes = np.zeros(count, complex)

    def solve(self) -> Settled:
        """Find the state at one time step, then halve the step until the answer converges."""
        coarse = fine = self._iterate()
        step_error = math.inf
        while fine.converged and step_error > _TOLERANCE:
            if self._steps >= _MAX_STEPS or not self._within_budget(2):
                break
            self._steps *= 2
            run = self._bench.run(self._start_v[None], self._cycles, self._steps)
            coarse, fine = fine, self._estimate(run)
            if not fine.converged:
                fine = self._iterate()
            step_error = abs(fine.output_v - coarse.output_v) / 3 / _scale_v(fine.output_v)
        answers = [np.array([each.output_v, each.reflection]) for each in (coarse, fine)]
        output_v, reflection = extrapolate(answers).tolist()
        periodic = fine.close and fine.repeats and fine.change < 10 * _TOLERANCE
        return Settled(output_v.real, reflection, periodic, max(step_error, fine.change))

    def _within_budget(self, copies: int) -> bool:
        cost = self._bench.cost(copies, self._cycles, self._steps)
        return self._bench.element_steps + cost < _MAX_ELEMENT_STEPS

    def _iterate(self) -> _Estimate:
        count = len(self._start_v)
        for _ in range(_MAX_RUNS):
            starts_v = self._start_v + _DELTA_V * np.eye(count + 1, count, -1)
            run = self._bench.run(starts_v, self._cycles, self._steps)
            self._slopes = (run.slow_v[1:] - run.slow_v[0]).transpose(1, 2, 0) / _DELTA_V
            self._reflection_slopes = (run.reflection[1:] - run.reflection[0]) / _DELTA_V
            estimate = self._estimate(run)
            if estimate.converged or not self._within_budget(count + 1):
                break
            if estimate.too_short:
                if self._cycles >= _MAX_CYCLES or not self._within_budget(2 * count + 2):
                    break
                self._cycles *= 2
        return estimate

    def _estimate(self, run: Drift) -> _Estimate:
        """Also takes the Newton step, which moves the start towards the estimate."""
        slow_v, slopes, outputs_v = run.slow_v[0], self._slopes, []
        for early, late in ((1, 2), (2, 3)):
            # The last term regularises a voltage that settles by itself, whatever its start.
            system = slopes[early] - slopes[late] + 1e-3 * (slopes[0] - slopes[early])
            update_v = np.linalg.lstsq(system, slow_v[late] - slow_v[early], 1e-13)[0]
            outputs_v.append(float(slow_v[late, 0] + slopes[late, 0] @ update_v))
        shift_v = float(np.abs(slopes[3] @ update_v).max())
        change_v = abs(outputs_v[1] - outputs_v[0])
        max_step_v = 0.05 + 0.5 * np.abs(self._start_v).max()
        if shift_v > max_step_v and update_v @ (slow_v[3] - slow_v[2]) < 0:
            update_v = -update_v  # That root is unstable, so step with the drift.
        damping = min(1, max_step_v / (np.abs(update_v).max() + 1e-300))
        self._start_v = self._start_v + update_v * damping
        close, repeats = shift_v < 1e-3 + 3e-3 * abs(outputs_v[1]), run.unrest < _MAX_APERIODICITY
        return _Estimate(
            output_v=outputs_v[1],
            reflection=complex(run.reflection[0] + self._reflection_slopes @ update_v),
            close=close,
            repeats=repeats,
            change=change_v / _scale_v(outputs_v[1]),
            too_short=close or change_v > 0.3 * shift_v,
        )


def _scale_v(output_v: float) -> float:
    return max(abs(output_v), LEAST_OUTPUT_V)
