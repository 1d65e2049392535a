"""Harmonic balance: a rectenna's periodic state, without the transient that leads to it.

    curve = steady_states(rectenna, dbm_to_amplitude(np.arange(-30.0, 11.0)))
    curve.output_v, curve.reflection, curve.converged
    again = steady_states(changed_rectenna, amplitudes, start=curve)    # a warm start
    clamped_states(rectenna, amplitude, outputs_v).current_a            # I(v, r)
    check_states(curve, hardest(curve, 3))                              # the error, by ngspice

`lacking` says beforehand what the solver cannot take. `Balance` solves one drive at a time.
Importing this package loads Numba.
"""

from swipt_core.circuits.balance.check import CHECK_LIMIT, check_state, check_states, hardest
from swipt_core.circuits.balance.curves import BalanceCurve, clamped_states, steady_states
from swipt_core.circuits.balance.solver import Balance, lacking
from swipt_core.circuits.balance.stability import UNSTABLE_GROWTH
from swipt_core.circuits.balance.state import State

__all__ = [
    "CHECK_LIMIT",
    "UNSTABLE_GROWTH",
    "Balance",
    "BalanceCurve",
    "State",
    "check_state",
    "check_states",
    "clamped_states",
    "hardest",
    "lacking",
    "steady_states",
]
