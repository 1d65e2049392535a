"""Short ngspice transients on the real load, which show how the slow state variables drift.

These "slow voltages" are the load's, then one for each island: see `connectivity.islands`.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from swipt_core.circuits.balance.network import impedance_level_ohm
from swipt_core.circuits.ngspice.direct import LoadedBench
from swipt_core.circuits.ngspice.transient import TransientResult, cycle_means
from swipt_core.circuits.wiring.connectivity import Pair, junctions_of
from swipt_core.circuits.wiring.elements import GROUND, Junction, Passive, Rectenna
from swipt_core.schema import FloatArray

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
