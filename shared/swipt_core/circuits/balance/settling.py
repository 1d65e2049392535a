"""The steady state on the real load, by a shooting method on ngspice's transients alone.

The "slow voltages", of the load and then of `connectivity.islands`, can take millions of cycles to
settle. So short transients start from chosen ones, and Newton's method finds those that do not
drift, by finite differences between copies. A start from harmonic balance only saves iterations.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from swipt_core.circuits.balance.network import impedance_level_ohm
from swipt_core.circuits.ngspice.direct import LoadedBench
from swipt_core.circuits.ngspice.transient import TransientResult, cycle_means, extrapolate
from swipt_core.circuits.wiring.connectivity import Pair, junctions_of
from swipt_core.circuits.wiring.elements import GROUND, Junction, Passive, Rectenna
from swipt_core.errors import SimulationError
from swipt_core.schema import FloatArray

LEAST_OUTPUT_V = 1e-6
"""The floor of the denominator in relative errors. Below it, ngspice's tolerances dominate."""

_FIRST_CYCLES, _FIRST_STEPS = 24, 64
_MAX_CYCLES, _MAX_STEPS = 1600, 2048
_MAX_ELEMENT_STEPS = 40_000_000
_MAX_RUNS = 60
_TOLERANCE = 5e-4
_MAX_APERIODICITY = 2e-3
_DELTA_V = 2e-4  # The step of the finite differences.

_MAX_POINTS_PER_RUN = 12_000_000
_MIN_REACTANCE_RATIO = 1e-4
"""Of the circuit's impedance level. A larger capacitor's drift would be lost in rounding."""
_STRAY_F = 1e-18
_HOLD_SIEMENS = 1e3
_WEAK_EFFICIENCY = 0.01


@dataclass(frozen=True)
class Drift:
    slow_v: FloatArray
    """[copies, 4, slow voltages]: at the start, a half, three quarters and the end of the run."""
    reflection: NDArray[np.complex128]
    unrest: float
    """Aperiodicity: the relative spread of a junction's fundamental late in the first copy."""


class DriftBench:
    """Reads the slow voltages, Γ and the aperiodicity from runs of a `LoadedBench`."""

    def __init__(self, rectenna: Rectenna, amplitude_sqrt_w: float) -> None:
        min_ohm = _MIN_REACTANCE_RATIO * impedance_level_ohm(rectenna)
        max_f = 1 / (2 * math.pi * rectenna.carrier_hz * min_ohm)
        self._bench = LoadedBench(rectenna, amplitude_sqrt_w, max_f)
        self._rectenna = self._bench.rectenna
        self._weights = _slow_weights(self._rectenna, self._bench.islands)
        self._weak_v = amplitude_sqrt_w * math.sqrt(_WEAK_EFFICIENCY * rectenna.load_ohm)
        self.element_steps = 0
        """The work done so far, in elements times time steps."""

    def start_v(self, levels_v: Mapping[str, float]) -> FloatArray:
        """The slow voltages that `run` takes, from each node's DC voltage."""
        nodes = *self._rectenna.load_nodes, *self._bench.islands
        plus_v, minus_v, *islands_v = (levels_v.get(node, 0.0) for node in nodes)
        return np.array([plus_v - minus_v, *islands_v])

    def cost(self, copies: int, cycles: int, steps: int) -> int:
        return copies * cycles * steps * len(self._rectenna.elements)

    def run(self, starts_v: FloatArray, cycles: int, steps: int) -> Drift:
        """One copy of the circuit for each row of `starts_v`."""
        bench = self._bench
        bench.try_tighter = 0 < abs(starts_v[0, 0]) < self._weak_v
        diodes = [junction.nodes for junction in junctions_of(self._rectenna)[:2]]
        nodes = [*self._weights, self._rectenna.rf_node, *(n for pins in diodes for n in pins)]
        saved = [bench.voltage(node) for node in dict.fromkeys(nodes)]
        weighted = [(bench.voltage(node), weights) for node, weights in self._weights.items()]
        self.element_steps += self.cost(len(starts_v), cycles, steps)
        batch = max(1, _MAX_POINTS_PER_RUN // (cycles * steps * len(saved)))
        ends, top_v = -1 - cycles // 4 * np.array([2, 1, 0]), float(np.abs(starts_v).max())
        slow_v, reflections, spread = [], [], 0.0
        loads = [bench.start_cards(*row, hold_siemens=_HOLD_SIEMENS) for row in starts_v]
        total_cycles = cycles + bench.ramp_cycles
        for first in range(0, len(starts_v), batch):
            waves = bench.run(loads[first : first + batch], saved, total_cycles, steps, top_v)
            first_v = np.sum([np.outer(waves.initial(name), w) for name, w in weighted], 0)
            means_v = np.sum([cycle_means(waves[name])[..., None] * w for name, w in weighted], 0)
            # Over two cycles, so that a fading subharmonic cancels.
            later_v = (means_v[:, ends] + means_v[:, ends - 1]) / 2
            slow_v.append(np.concatenate([first_v[:, None], later_v], axis=1))
            reflections.append(bench.reflection(waves))
            if first == 0:
                spread = max(self._aperiodicity(waves, pins, cycles // 4) for pins in diodes)
        return Drift(np.concatenate(slow_v), np.concatenate(reflections), spread)

    def _aperiodicity(self, waves: TransientResult, pins: Pair, cycles: int) -> float:
        anode_v, cathode_v = (waves[self._bench.voltage(node)][0] for node in pins)
        phasors_v = np.fft.rfft((anode_v - cathode_v)[-cycles:])[:, 1]
        return float(np.abs(phasors_v - phasors_v[-1]).max() / (abs(phasors_v[-1]) + 1e-12))


def _slow_weights(rectenna: Rectenna, groups: Mapping[str, list[str]]) -> dict[str, FloatArray]:
    """Each node's weight in the load's voltage, and in each island's charge over its capacitance.

    Unlike an island's voltage, its charge has no ripple at the carrier.
    """
    weights: dict[str, FloatArray] = {}

    def add(pins: Pair, slow: int, weight: float) -> None:
        for node, sign in zip(pins, (1, -1), strict=True):
            weights.setdefault(node, np.zeros(len(groups) + 1))[slow] += sign * weight

    add(rectenna.load_nodes, 0, 1.0)
    for slow, inside in enumerate(groups.values(), 1):
        cut_set = []
        for element in rectenna.elements:
            sign = (element.nodes[0] in inside) - (element.nodes[1] in inside)
            if sign and isinstance(element, Junction):
                farads = element.parameters.get("CJO", 0.0) + _STRAY_F
                cut_set.append((element.nodes, sign * farads))
            elif sign and isinstance(element, Passive):
                farads = element.value if element.kind == "capacitor" else _STRAY_F
                cut_set.append((element.nodes, sign * farads))
        for pins, farads in cut_set:
            add(pins, slow, farads / sum(abs(each) for _, each in cut_set))
    weights.pop(GROUND, None)
    return weights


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
