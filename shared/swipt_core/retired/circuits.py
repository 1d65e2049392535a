"""Names that have left the modules for antennas and for the check of harmonic balance."""

import math
from collections.abc import Iterable

import numpy as np

from swipt_core.circuits.balance.check import BalanceCheck, check_balance, hardest_indices
from swipt_core.circuits.balance.curves import BalanceCurve
from swipt_core.circuits.balance.solver import Balance
from swipt_core.circuits.balance.state import State
from swipt_core.units import amplitude_to_dbm


def impedance_off_carrier_ohm(impedance_ohm: complex, carrier_ratio: float) -> complex:
    """The impedance of `antenna_source`'s elements at that multiple of their carrier."""
    if impedance_ohm.imag >= 0:
        return complex(impedance_ohm.real, impedance_ohm.imag * carrier_ratio)
    admittance_s = 1 / impedance_ohm
    return 1 / complex(admittance_s.real, admittance_s.imag * carrier_ratio)


def check_state(balance: Balance, state: State) -> BalanceCheck:
    """As `check_balance`, but the error is infinite without a verdict."""
    check = check_balance(balance, state)
    return BalanceCheck(math.inf if check.error is None else check.error, check.ngspice)


def check_states(curve: BalanceCurve, indices: Iterable[int]) -> float:
    """The worst error among these states. It is infinite without convergence or a verdict."""
    states = [curve.states[index] for index in indices]
    errors = (check_state(curve.balance, s).error if s.converged else math.inf for s in states)
    return max(filter(None, errors), default=0.0)


def hardest(curve: BalanceCurve, count: int) -> list[int]:
    """Up to `count` of the converged states that have an input, by `hardest_indices`."""
    amplitudes = np.array([state.amplitude_sqrt_w for state in curve.states])
    if not len(solved := np.flatnonzero(curve.converged & (amplitudes > 0))):
        return []
    input_dbm = amplitude_to_dbm(amplitudes[solved])
    efficiency = curve.power_w[solved] / amplitudes[solved] ** 2
    chosen = hardest_indices(input_dbm, curve.harmonics[solved], efficiency, curve.growth[solved])
    return solved[chosen[:count]].tolist()
