"""ngspice as the judge of harmonic balance."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from swipt_core.circuits.balance.curves import BalanceCurve
from swipt_core.circuits.balance.settling import LEAST_OUTPUT_V, Settled, settle
from swipt_core.circuits.balance.solver import Balance
from swipt_core.circuits.balance.state import State
from swipt_core.circuits.ngspice.clamp import Clamp
from swipt_core.circuits.ngspice.transient import extrapolate
from swipt_core.circuits.wiring.elements import Rectenna

CHECK_LIMIT = 0.01
"""Results with a larger error are not to be used."""

_CLAMP_STEPS, _CLAMP_TOLERANCE = (128, 256), 5e-4


@dataclass(frozen=True)
class Check:
    error: float
    """Relative, in the output voltage; on a clamp, in the current, over |I| + |v|/`load_ohm`.
    Infinite where ngspice finds no periodic state."""
    ngspice: Settled


def check_state(balance: Balance, state: State) -> Check:
    """Compare a converged state with direct transients."""
    if balance.clamped:
        return _check_clamped(balance.rectenna, state)
    rectenna = balance.rectenna
    found = settle(rectenna, state.amplitude_sqrt_w, balance.levels_v(state))
    miss_v = abs(state.current_a * rectenna.load_ohm - found.output_v)
    error = miss_v / max(abs(found.output_v), LEAST_OUTPUT_V)
    return Check(error if found.periodic else math.inf, found)


def _check_clamped(rectenna: Rectenna, state: State) -> Check:
    clamp, volts = Clamp(rectenna, state.amplitude_sqrt_w), np.array([state.clamp_v])
    slack_a = (np.abs(volts) + LEAST_OUTPUT_V) / rectenna.load_ohm
    runs = [clamp.measure(volts, steps, slack_a, _CLAMP_TOLERANCE) for steps in _CLAMP_STEPS]
    current_a = float(extrapolate([run.current_a for run in runs])[0])
    scale_a = abs(current_a) + float(slack_a[0])
    doubt = float(abs(current_a - runs[-1].current_a[0]) + runs[-1].unsettled_a[0]) / scale_a
    found = Settled(state.clamp_v, complex(runs[-1].reflection[0]), not clamp.exhausted, doubt)
    return Check(abs(state.current_a - current_a) / scale_a if found.periodic else math.inf, found)


def check_states(curve: BalanceCurve, indices: Iterable[int]) -> float:
    """The worst error among these of the curve's states. One that has not converged is infinite."""
    states = [curve.states[index] for index in indices]
    errors = (check_state(curve.balance, s).error if s.converged else math.inf for s in states)
    return max(errors, default=0.0)


def hardest(curve: BalanceCurve, count: int) -> list[int]:
    """Converged states worth checking: most harmonics, most efficient, least stable, weakest."""
    solved = np.flatnonzero(curve.converged)
    amplitudes = np.array([state.amplitude_sqrt_w for state in curve.states])[solved]
    if not amplitudes.any():
        return []
    solved, amplitudes = solved[amplitudes > 0], amplitudes[amplitudes > 0]
    scores = [
        curve.harmonics[solved] + amplitudes / amplitudes.max(),
        curve.power_w[solved] / amplitudes**2,
        np.nan_to_num(curve.growth[solved], nan=-np.inf),
        -amplitudes,
    ]
    return list(dict.fromkeys(int(solved[score.argmax()]) for score in scores))[:count]
