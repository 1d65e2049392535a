"""A circuit's output at a measurement's rows by harmonic balance, and its finite differences."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from swipt_core.calibration.measurement import Measurement
from swipt_core.circuits.balance.curves import solve_points
from swipt_core.circuits.balance.solver import Balance
from swipt_core.circuits.balance.state import State
from swipt_core.circuits.description import Circuit
from swipt_core.circuits.rectenna import rectenna_at
from swipt_core.schema import FloatArray
from swipt_core.units import dbm_to_amplitude

_BYPASSED_LOAD = 20.0
"""From this ωRC up, the load's capacitor bypasses its resistance at the carrier."""
_DIFFERENCE_STEP = 1e-3


@dataclass(frozen=True)
class Prediction:
    """One entry for each row."""

    output_v: FloatArray
    """NaN where the solver found no state."""
    states: Sequence[State]
    balances: Sequence[Balance]


def predict(
    circuit: Circuit,
    measured: Measurement,
    harmonics: int | None = None,
    start: Prediction | None = None,
) -> Prediction:
    """Without `harmonics`, the solver raises their number until each result converges."""
    balances = _balances(circuit, measured.carrier_hz, measured.load_ohm, harmonics)
    amplitudes = dbm_to_amplitude(measured.input_dbm)
    states = solve_points(balances, amplitudes, start.states if start else None)
    return Prediction(_currents_a(states) * measured.load_ohm, states, balances)


def log_changes(
    circuit: Circuit,
    nudged: Iterable[Circuit],
    measured: Measurement,
    at: Prediction,
    harmonics: int,
) -> FloatArray:
    """[rows, nudged]: the change in each output's logarithm from `circuit` to a perturbed one.

    `at` is the prediction for `circuit`. Preparing a solver costs several solves, so a carrier's
    rows share one, at their lowest load. A DC source in series replaces the rest of each load, and
    a first-order correction allows for the change in that source's voltage.
    """
    loads_ohm = measured.load_ohm
    shared_ohm = loads_ohm.copy()
    is_bypassed = 2 * np.pi * measured.carrier_hz * circuit.load_f * loads_ohm > _BYPASSED_LOAD
    for carrier_hz in np.unique(measured.carrier_hz[is_bypassed]):
        rows = is_bypassed & (measured.carrier_hz == carrier_hz)
        shared_ohm[rows] = loads_ohm[rows].min()
    currents_a, rest_ohm = np.nan_to_num(at.output_v / loads_ohm), loads_ohm - shared_ohm
    drops_v = (currents_a * rest_ohm).tolist()
    starts = [replace(s, clamp_v=v, trend_v=None) for s, v in zip(at.states, drops_v, strict=True)]

    def solved_a(circuit: Circuit, share: float = 1.0) -> FloatArray:
        balances = _balances(circuit, measured.carrier_hz, shared_ohm, harmonics)
        return _currents_a(
            balance.solve(s.amplitude_sqrt_w, s, share * s.clamp_v) if s.converged else s
            for balance, s in zip(balances, starts, strict=True)
        )

    base_a = solved_a(circuit)
    scale_a = currents_a - (solved_a(circuit, 1 + _DIFFERENCE_STEP) - base_a) / _DIFFERENCE_STEP
    with np.errstate(all="ignore"):
        changes = np.column_stack([(solved_a(other) - base_a) / scale_a for other in nudged])
    return np.nan_to_num(changes, posinf=0, neginf=0)


def _balances(
    circuit: Circuit, carriers_hz: FloatArray, loads_ohm: FloatArray, harmonics: int | None
) -> list[Balance]:
    """One for each row. Rows with the same carrier and load share theirs."""
    conditions = list(zip(carriers_hz.tolist(), loads_ohm.tolist(), strict=True))
    shared = {
        condition: Balance(rectenna_at(circuit, None, *condition), harmonics=harmonics)
        for condition in dict.fromkeys(conditions)
    }
    return [shared[condition] for condition in conditions]


def _currents_a(states: Iterable[State]) -> FloatArray:
    return np.array([state.current_a if state.converged else np.nan for state in states])
