"""One rectenna over many inputs, by harmonic balance. Floquet analysis tests each state's
stability, and continuation downwards from a strong input finds hysteresis.
"""

import itertools
import math

import numpy as np
from numpy.typing import NDArray

from swipt_core.circuits.balance.curves import solve_points
from swipt_core.circuits.balance.solver import Balance
from swipt_core.circuits.balance.stability import UNSTABLE_GROWTH
from swipt_core.circuits.balance.state import State, shape_change
from swipt_core.circuits.description import MAX_INPUT_DBM
from swipt_core.circuits.wiring.antenna import terminal_impedance_ohm
from swipt_core.circuits.wiring.elements import Rectenna
from swipt_core.schema import FloatArray
from swipt_core.sweeps.table import BISTABLE, FAILED, OK, UNSTABLE
from swipt_core.units import dbm_to_amplitude

ROW = np.dtype(
    [
        ("output_v", "<f8"),
        ("reflection", "<c16"),
        ("impedance_ohm", "<c16"),
        ("falling_output_v", "<f8"),
        ("growth", "<f4"),
        ("harmonics", "<i2"),
        ("status", "i1"),
        ("breakdown", "?"),
    ]
)
Rows = NDArray[np.void]

_TOP_AMPLITUDE = dbm_to_amplitude(MAX_INPUT_DBM)
_RAMP_RATIO = 1.58
"""The ratio of amplitudes, 4 dB, by which the input rises before it comes back down."""
_TEST_RATIO = 1.05
"""The largest ratio of amplitudes, 0.4 dB, between two tests of stability."""
_JUMP_CHANGE = 0.15
"""A smaller relative change of waveform between two inputs can hide only negligible hysteresis."""
_ROUGH_DIFFERENCE, _DIFFERENCE = 0.04, 0.01


def failed_rows(count: int) -> Rows:
    nan = complex(math.nan, math.nan)
    return np.full(count, np.array((math.nan, nan, nan, math.nan, -1, 0, FAILED, 0), ROW))


def solve_rows(
    rectenna: Rectenna, amplitudes: FloatArray, falling: bool = True, harmonics: int | None = None
) -> Rows:
    """`amplitudes` must not decrease. `falling` also looks for a second state from above."""
    balance, rows = Balance(rectenna, harmonics=harmonics), failed_rows(len(amplitudes))
    attempts = solve_points([balance] * len(amplitudes), amplitudes, skip_failures=True)
    solved = [index for index, state in enumerate(attempts) if state.converged]
    states = [attempts[index] for index in solved]
    if not states:
        return rows
    found = rows[solved]
    found["output_v"] = [state.current_a * rectenna.load_ohm for state in states]
    found["reflection"] = [state.reflection for state in states]
    found["impedance_ohm"] = terminal_impedance_ohm(rectenna, found["reflection"])
    found["harmonics"] = [state.harmonics for state in states]
    found["breakdown"] = [balance.breakdown_share(state) >= 1 for state in states]
    jumps = [_is_jump(*pair) for pair in itertools.pairwise(states)]
    found["growth"] = _growths(balance, states, _states_to_test(states, jumps))
    if falling:
        found["falling_output_v"] = _falling_currents_a(balance, states, jumps) * rectenna.load_ohm
    found["status"] = np.where(np.isnan(found["falling_output_v"]), OK, BISTABLE)
    found["status"][found["growth"] > UNSTABLE_GROWTH] = UNSTABLE
    rows[solved] = found
    return rows


def _differ(state: State, other: State, limit: float) -> bool:
    change_a = abs(state.current_a - other.current_a)
    reflection_change = abs(state.reflection - other.reflection)
    return change_a > limit * abs(state.current_a) + 1e-18 or reflection_change > limit


def _is_jump(lower: State, higher: State) -> bool:
    rise = higher.amplitude_sqrt_w / lower.amplitude_sqrt_w - 1
    return shape_change(lower, higher) > min(_JUMP_CHANGE, _DIFFERENCE + 5 * rise)


def _states_to_test(states: list[State], jumps: list[bool]) -> list[int]:
    """The states to test for stability: both ends, both sides of each jump, and evenly between."""
    tested = [0]
    for index in range(1, len(states)):
        if jumps[index - 1]:
            tested += [index - 1, index]
        elif states[index].amplitude_sqrt_w > _TEST_RATIO * states[tested[-1]].amplitude_sqrt_w:
            tested.append(index)
    return sorted({*tested, len(states) - 1})


def _growths(balance: Balance, states: list[State], tested: list[int]) -> FloatArray:
    """Between two tested states that are stable, every state is taken to be stable."""
    at_tested = [balance.growth(states[index]) for index in tested]
    growths = np.interp(np.arange(len(states)), tested, at_tested)
    for n in range(1, len(tested)):
        if max(at_tested[n - 1], at_tested[n]) > UNSTABLE_GROWTH:
            for index in range(tested[n - 1] + 1, tested[n]):
                growths[index] = balance.growth(states[index])
    return growths


def _falling_currents_a(balance: Balance, states: list[State], jumps: list[bool]) -> FloatArray:
    """The load currents under a falling input. NaN where they are those of a rising one."""
    currents_a = np.full(len(states), np.nan)
    state = states[-1]
    top = max(_TOP_AMPLITUDE, _RAMP_RATIO * state.amplitude_sqrt_w)
    # In breakdown the junctions' voltages, and so the tuning, change no further.
    while state.amplitude_sqrt_w < top and balance.breakdown_share(state) < 1.05:
        if not (higher := balance.sketch(_RAMP_RATIO * state.amplitude_sqrt_w, state)).converged:
            break
        state = higher
    is_distinct = True
    for index in reversed(range(len(states))):
        rising = states[index]
        if not (is_distinct or jumps[index]):
            state = rising
            continue
        falling = balance.sketch(rising.amplitude_sqrt_w, state)
        is_distinct = falling.converged and _differ(rising, falling, _ROUGH_DIFFERENCE)
        if is_distinct:
            falling = balance.solve(rising.amplitude_sqrt_w, falling)
            is_distinct = falling.converged and _differ(rising, falling, _DIFFERENCE)
        if is_distinct and not balance.growth(falling) > UNSTABLE_GROWTH:
            currents_a[index] = falling.current_a
        state = falling if falling.converged else rising
    return currents_a
