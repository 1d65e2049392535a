"""The steady DC current I(v, r) into a voltage source, the clamp, at a rectenna's output.

It comes from ngspice transients. Islands (see `connectivity.islands`) would settle too slowly, so
a damped Newton method finds the voltages at which no DC current enters them.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import make_interp_spline

from swipt_core.circuits.ngspice.netlist import COPY
from swipt_core.circuits.ngspice.transient import Bench, TransientResult, cycle_means
from swipt_core.circuits.wiring.elements import Junction, Rectenna
from swipt_core.schema import FloatArray

FIRST_CYCLES = 17
_CYCLE_GROWTH = 1.6
_MAX_STEPS_PER_COPY = 150_000
_MAX_ELEMENT_STEPS_PER_RUN = 15_000_000
_ELEMENT_STEP_BUDGET = 100_000_000
"""About half a minute. A circuit that oscillates or is chaotic would otherwise never end."""
_BENCH_ELEMENTS = 5
_MAX_NEWTON_STEPS = 12
_DELTA_V = 1e-4  # The step of the finite differences.
_CLAMP_CURRENT = f"i(vclamp_{COPY})"


@dataclass(frozen=True)
class ClampReadings:
    """One entry for each output voltage."""

    current_a: FloatArray
    reflection: NDArray[np.complex128]
    unsettled_a: FloatArray
    """An estimate of how much the current would still change."""
    imbalance_a: FloatArray
    """[points, islands]: the net DC current into each island."""
    levels_v: FloatArray
    """[points, islands]: the voltages from which the islands started."""

    def overwrite(self, where: NDArray[np.bool_], newer: "ClampReadings") -> None:
        for name, values in vars(newer).items():
            getattr(self, name)[where] = values


class Clamp:
    """Measures at one amplitude. It remembers the cycles to settle, and the islands' voltages."""

    def __init__(self, rectenna: Rectenna, amplitude_sqrt_w: float, cycles: int = FIRST_CYCLES):
        self.cycles = cycles
        self._bench = Bench(_without_output_capacitors(rectenna), amplitude_sqrt_w)
        self._dc_currents = _island_currents(self._bench)
        self._known_levels_v: dict[float, FloatArray] = {}
        self._levels_need_search = False
        self._element_steps = 0

    @property
    def exhausted(self) -> bool:
        return self._element_steps > _ELEMENT_STEP_BUDGET

    def measure(
        self, volts: FloatArray, steps: int, slack_a: FloatArray, tolerance: float
    ) -> ClampReadings:
        """Run until each current has settled within tolerance·(|current| + slack_a)."""
        readings = self._run(volts, self._guess_levels(volts), steps)
        newton_steps = 0
        while not self.exhausted:
            allowed_a = tolerance * (np.abs(readings.current_a) + slack_a)
            again = np.abs(readings.imbalance_a).sum(axis=1) > allowed_a
            if again.any() and newton_steps < _MAX_NEWTON_STEPS:
                newton_steps += 1
                self._levels_need_search = True
                levels_v = self._newton_step(volts, readings, again, steps)
            elif (again := readings.unsettled_a > allowed_a).any() and self.lengthen(steps):
                levels_v = readings.levels_v[again]
            else:
                break
            readings.overwrite(again, self._run(volts[again], levels_v, steps))
        self._known_levels_v.update(zip(volts, readings.levels_v, strict=True))
        return readings

    def lengthen(self, steps: int) -> bool:
        """Make later runs longer. False if that would take too many time steps."""
        if self.cycles * _CYCLE_GROWTH * steps > _MAX_STEPS_PER_COPY:
            return False
        self.cycles = int(self.cycles * _CYCLE_GROWTH)
        return True

    def _guess_levels(self, volts: FloatArray) -> FloatArray | None:
        """None leaves them to the operating point, which is right for a symmetric rectifier."""
        if not self._levels_need_search or len(self._known_levels_v) < 2:
            return None
        known_v = sorted(self._known_levels_v)
        return make_interp_spline(known_v, [self._known_levels_v[v] for v in known_v], k=1)(volts)

    def _newton_step(
        self, volts: FloatArray, readings: ClampReadings, chosen: NDArray[np.bool_], steps: int
    ) -> FloatArray:
        """The islands' next voltages, at the chosen points."""
        levels_v, imbalance_a = readings.levels_v[chosen], readings.imbalance_a[chosen]
        points, count = levels_v.shape
        perturbed_v = (levels_v[:, None, :] + _DELTA_V * np.eye(count)).reshape(-1, count)
        perturbed_a = self._run(np.repeat(volts[chosen], count), perturbed_v, steps).imbalance_a
        slopes = (perturbed_a.reshape(points, count, count) - imbalance_a[:, None, :]) / _DELTA_V
        # A diode that is cut off has no conductance. Damping keeps its island's step finite.
        max_step_v = 0.05 + 0.1 * np.abs(volts[chosen])
        damping_s = 0.5 * np.abs(imbalance_a).max(axis=1) / max_step_v
        system_s = damping_s[:, None, None] * np.eye(count) - slopes.transpose(0, 2, 1)
        updates_v = (np.linalg.pinv(system_s) @ imbalance_a[:, :, None])[:, :, 0]
        return levels_v + np.clip(updates_v, -2 * max_step_v[:, None], 2 * max_step_v[:, None])

    def _run(self, volts: FloatArray, levels_v: FloatArray | None, steps: int) -> ClampReadings:
        bench = self._bench
        loads = [f"Vclamp_{COPY} {bench.load_pins} {float(volt)!r}" for volt in volts]
        for index, row in enumerate(() if levels_v is None else levels_v):
            loads[index] = "\n".join([loads[index], *bench.island_cards(row)])
        voltages = map(bench.voltage, [bench.rectenna.rf_node, *bench.islands])
        saved = [_CLAMP_CURRENT, *voltages, *self._dc_currents]
        cycles = self.cycles + bench.ramp_cycles
        work = cycles * steps * (len(bench.rectenna.elements) + _BENCH_ELEMENTS)
        self._element_steps += work * len(loads)
        batch = max(1, _MAX_ELEMENT_STEPS_PER_RUN // (work + cycles * steps * len(saved)))
        batches = [
            self._read(bench.run(loads[first : first + batch], saved, cycles, steps, volts.max()))
            for first in range(0, len(loads), batch)
        ]
        fields = zip(*(vars(readings).values() for readings in batches), strict=True)
        return ClampReadings(*map(np.concatenate, fields))

    def _read(self, waves: TransientResult) -> ClampReadings:
        bench = self._bench
        means_a = cycle_means(waves[_CLAMP_CURRENT])[:, bench.ramp_cycles :]
        # Over two cycles, because stored charge in a diode can halve the frequency.
        means_a = (means_a[:, 1:] + means_a[:, :-1]) / 2
        imbalance_a = np.zeros((waves.copies, len(bench.islands)))
        for vector, signs in self._dc_currents.items():
            imbalance_a += np.outer(cycle_means(waves[vector])[:, -1], signs)
        levels_v = [waves.initial(bench.voltage(node)) for node in bench.islands]
        return ClampReadings(
            current_a=means_a[:, -1],
            reflection=bench.reflection(waves),
            unsettled_a=remaining_change(means_a),
            imbalance_a=imbalance_a,
            levels_v=np.reshape(levels_v, (-1, waves.copies)).T.copy(),
        )


def remaining_change(series: FloatArray) -> FloatArray:
    """Each row's change still to come, as a geometric series fitted to its last two quarters."""
    quarter = series.shape[1] // 4
    late = np.ptp(series[:, -quarter - 1 :], axis=1)
    early = np.ptp(series[:, -2 * quarter - 1 : -quarter], axis=1)
    decay = np.clip(late / np.maximum(early, 1e-300), 0.33, 0.97)
    return late * decay / (1 - decay)


def _without_output_capacitors(rectenna: Rectenna) -> Rectenna:
    """Across the clamp they would add nothing but rounding noise."""
    output = set(rectenna.load_nodes)
    kept = [e for e in rectenna.elements if e.kind != "capacitor" or set(e.nodes) != output]
    return rectenna.model_copy(update={"elements": kept})


def _island_currents(bench: Bench) -> dict[str, FloatArray]:
    """ngspice's currents that carry DC, each with the sign by which it enters each island."""
    currents: dict[str, FloatArray] = {}
    for number, element in enumerate(bench.rectenna.elements, 1):
        start, end = element.nodes[:2]
        signs = np.array([(end in n) - (start in n) for n in bench.islands.values()], float)
        if signs.any() and isinstance(element, Junction):
            currents[f"@d{number}_{COPY}[id]"] = signs
            currents[f"@d{number}_{COPY}[capcur]"] = -signs
        elif signs.any() and element.kind == "resistor":
            currents[f"@r{number}_{COPY}[i]"] = signs
    return currents
