"""Solves many operating points by harmonic balance, with continuation in the input power."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike, NDArray

from swipt_core.circuits.balance.jacobian import ComplexArray
from swipt_core.circuits.balance.solver import Balance
from swipt_core.circuits.balance.state import State
from swipt_core.circuits.wiring.elements import Rectenna
from swipt_core.schema import FloatArray

_FIRST_SKIP = 1.05**0.25
"""The ratio of amplitudes, 0.1 dB, that is skipped after one failure."""


@dataclass(frozen=True)
class BalanceCurve:
    """One entry for each input, in the order given. Numbers are NaN where it has not converged."""

    balance: Balance
    states: Sequence[State]

    @property
    def converged(self) -> NDArray[np.bool_]:
        return np.array([state.converged for state in self.states], bool)

    @property
    def harmonics(self) -> NDArray[np.int64]:
        return np.array([state.harmonics for state in self.states], int)

    @property
    def current_a(self) -> FloatArray:
        """The DC current into the load, or into the voltage source (clamp) that replaces it."""
        return np.where(self.converged, [state.current_a for state in self.states], np.nan)

    @property
    def output_v(self) -> FloatArray:
        if self.balance.clamped:
            return np.array([state.clamp_v for state in self.states])
        return self.current_a * self.balance.rectenna.load_ohm

    @property
    def power_w(self) -> FloatArray:
        """The DC power, without that of the ripple."""
        return self.output_v * self.current_a

    @property
    def reflection(self) -> ComplexArray:
        """`antenna.terminal_impedance_ohm` turns it into the large-signal impedance."""
        return np.where(self.converged, [state.reflection for state in self.states], np.nan)

    @property
    def peak_reverse_v(self) -> FloatArray:
        """[inputs, junctions], without the drop across each junction's series resistance."""
        peaks_v = [-state.volts.min(axis=0) for state in self.states]
        return np.where(self.converged[:, None], peaks_v, np.nan)

    @property
    def breakdown_share(self) -> FloatArray:
        """The peak reverse voltage over the breakdown voltage. From 1 up, a diode breaks down."""
        return np.array(
            [self.balance.breakdown_share(s) if s.converged else np.nan for s in self.states]
        )

    @property
    def growth(self) -> FloatArray:
        """The largest Floquet exponent: unstable over `UNSTABLE_GROWTH`. Computed on each use."""
        return np.array([self.balance.growth(s) if s.converged else np.nan for s in self.states])


def steady_states(
    rectenna: Rectenna,
    amplitudes_sqrt_w: ArrayLike,
    start: BalanceCurve | None = None,
    harmonics: int | None = None,
) -> BalanceCurve:
    """The states on the real load that a rising input reaches. `start` is a warm start."""
    amplitudes = np.asarray(amplitudes_sqrt_w, float).ravel()
    balance = Balance(rectenna, harmonics=harmonics)
    states = solve_points([balance] * amplitudes.size, amplitudes, start.states if start else None)
    return BalanceCurve(balance, states)


def clamped_states(
    rectenna: Rectenna,
    amplitudes_sqrt_w: ArrayLike,
    outputs_v: ArrayLike,
    start: BalanceCurve | None = None,
    harmonics: int | None = None,
) -> BalanceCurve:
    """I(v, r): the states with a voltage source as the load. The two arrays broadcast."""
    amplitudes, volts = map(np.ravel, np.broadcast_arrays(amplitudes_sqrt_w, outputs_v))
    balance = Balance(rectenna, clamped=True, harmonics=harmonics)
    starts = start.states if start else None
    return BalanceCurve(balance, solve_points([balance] * volts.size, amplitudes, starts, volts))


def solve_points(
    balances: Sequence[Balance],
    amplitudes_sqrt_w: FloatArray,
    starts: Sequence[State] | None = None,
    clamps_v: FloatArray | None = None,
    skip_failures: bool = False,
) -> list[State]:
    """One state for each operating point. The points of one rectenna share one of `balances`.

    `starts` are the same points' states on similar rectennas. A failure can take seconds, so
    `skip_failures` gives up on the inputs just above one, over a range that doubles each time.
    """
    clamps_v = np.zeros(len(balances)) if clamps_v is None else clamps_v
    states: dict[int, State] = {}
    previous: dict[Balance, State] = {}
    failures: dict[Balance, list[State]] = {}
    for index in np.lexsort((clamps_v, amplitudes_sqrt_w)).tolist():
        balance, amplitude = balances[index], float(amplitudes_sqrt_w[index])
        failed = failures.setdefault(balance, [])
        skip = _FIRST_SKIP ** (2 ** (len(failed) - 1)) if skip_failures else 0.0
        if failed and amplitude < skip * failed[-1].amplitude_sqrt_w:
            states[index] = replace(failed[-1], amplitude_sqrt_w=amplitude)
            continue
        start = starts[index] if starts and starts[index].converged else previous.get(balance)
        states[index] = state = balance.solve(amplitude, start, clamps_v[index])
        if state.converged:
            previous[balance], failures[balance] = state, []
        else:
            failed.append(replace(state, amplitude_sqrt_w=amplitude))
    return [states[index] for index in range(len(balances))]
