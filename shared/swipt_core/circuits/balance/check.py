"""Checks a harmonic-balance state against ngspice's transient analysis of the same circuit.

An error of None means no verdict, which neither confirms nor refutes the state: ngspice found no
periodic state, or found the circuit's other one, or its own error could explain the difference.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from swipt_core.circuits.balance.settling import LEAST_OUTPUT_V, Settled, settle
from swipt_core.circuits.balance.solver import Balance
from swipt_core.circuits.balance.state import State
from swipt_core.circuits.ngspice.clamp import Clamp
from swipt_core.circuits.ngspice.transient import extrapolate
from swipt_core.circuits.wiring.elements import Rectenna
from swipt_core.schema import FloatArray

CHECK_LIMIT = 0.01
"""Results with a larger error are not to be used."""

_CLAMP_STEPS, _CLAMP_TOLERANCE = (128, 256), 5e-4


@dataclass(frozen=True)
class BalanceCheck:
    error: float | None
    """The relative error of the output voltage, or the absolute error of Γ if that is larger.
    With a clamped output, the current's error counts instead, over |I| + |v|/`load_ohm`."""
    ngspice: Settled


def check_balance(balance: Balance, state: State) -> BalanceCheck:
    """Runs ngspice at a converged state's operating point, and compares the two."""
    rectenna = balance.rectenna
    if balance.clamped:
        return _check_clamped(rectenna, state)
    reference = settle(rectenna, state.amplitude_sqrt_w, balance.levels_v(state))
    return compare_states(state.current_a * rectenna.load_ohm, state.reflection, reference)


def compare_states(
    output_v: float, reflection: complex, reference: Settled, other_state_v: float = math.nan
) -> BalanceCheck:
    """`other_state_v` is the output in a bistable circuit's second state."""
    scale_v = max(abs(reference.output_v), LEAST_OUTPUT_V)
    # ngspice starts the RF voltages from rest, so it may reach either state.
    is_other_state = abs(other_state_v - reference.output_v) < CHECK_LIMIT * scale_v
    output_error = abs(output_v - reference.output_v) / scale_v
    return _verdict(output_error, reflection, reference, is_other_state)


def _check_clamped(rectenna: Rectenna, state: State) -> BalanceCheck:
    clamp, volts = Clamp(rectenna, state.amplitude_sqrt_w), np.array([state.clamp_v])
    floor_a = (np.abs(volts) + LEAST_OUTPUT_V) / rectenna.load_ohm
    runs = [clamp.measure(volts, steps, floor_a, _CLAMP_TOLERANCE) for steps in _CLAMP_STEPS]
    current_a = float(extrapolate([run.current_a for run in runs])[0])
    scale_a = abs(current_a) + float(floor_a[0])
    own_error = float(abs(current_a - runs[-1].current_a[0]) + runs[-1].unsettled_a[0]) / scale_a
    reflection = complex(extrapolate([run.reflection for run in runs])[0])
    reference = Settled(state.clamp_v, reflection, not clamp.exhausted, own_error)
    return _verdict(abs(state.current_a - current_a) / scale_a, state.reflection, reference)


def _verdict(
    output_error: float, reflection: complex, reference: Settled, is_other_state: bool = False
) -> BalanceCheck:
    # Without an input Γ is NaN, which `max` passes over in second place.
    error = float(max(output_error, abs(reflection - reference.reflection)))
    is_explained = error > CHECK_LIMIT and (is_other_state or error < 3 * reference.doubt)
    has_verdict = reference.periodic and math.isfinite(error) and not is_explained
    return BalanceCheck(error if has_verdict else None, reference)


def worst_error(errors: Iterable[float | None]) -> float | None:
    """The largest of several checks' errors, or None if any has no verdict."""
    listed = list(errors)
    return None if None in listed else max(filter(None, listed), default=0.0)


def is_confirmed(error: float | None) -> bool:
    return error is not None and error <= CHECK_LIMIT


def hardest_indices(
    input_dbm: FloatArray,
    harmonics: ArrayLike,
    efficiency: ArrayLike,
    growth: ArrayLike = math.nan,
    criteria: int = 4,
) -> list[int]:
    """The points to check, by the first `criteria` of these: most harmonics (then the strongest
    input), most efficient, least stable, weakest input. One point may meet several."""
    instability = np.nan_to_num(growth, nan=-np.inf)
    scores = np.add(harmonics, input_dbm / 100), efficiency, instability, -input_dbm
    return list(dict.fromkeys(int(np.argmax(score)) for score in scores[:criteria]))
