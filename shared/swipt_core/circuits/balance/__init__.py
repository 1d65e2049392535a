"""Harmonic balance: a rectenna's periodic steady state, without the transient that leads to it.

    curve = steady_states(rectenna, dbm_to_amplitude(np.arange(-30.0, 11.0)))
    curve.output_v, curve.reflection, curve.converged
    again = steady_states(changed_rectenna, amplitudes, start=curve)    # a warm start
    clamped_states(rectenna, amplitude, outputs_v).current_a            # I(v, r)
    check_balance(curve.balance, curve.states[-1]).error                # against ngspice

`unsupported_reason` says why the solver cannot take a circuit. Using any of these loads Numba.
"""

from swipt_core.exports import import_on_use

__all__ = [
    "CHECK_LIMIT",
    "UNSTABLE_GROWTH",
    "Balance",
    "BalanceCurve",
    "State",
    "check_balance",
    "clamped_states",
    "steady_states",
    "unsupported_reason",
]
__getattr__ = import_on_use(__name__, __all__, "state", "stability", "curves", "solver", "check")
