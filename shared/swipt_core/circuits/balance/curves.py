"""Many drives of one rectenna at once."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from swipt_core.circuits.balance.jacobian import ComplexArray
from swipt_core.circuits.balance.solver import Balance
from swipt_core.circuits.balance.state import State
from swipt_core.circuits.wiring.elements import Rectenna
from swipt_core.schema import FloatArray


@dataclass(frozen=True)
class BalanceCurve:
    """One entry for each drive, in the order given. Numbers are NaN where it has not converged."""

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
        """The DC current into the load or the clamp."""
        return np.where(self.converged, [state.current_a for state in self.states], np.nan)

    @property
    def output_v(self) -> FloatArray:
        if self.balance.clamped:
            return np.array([state.clamp_v for state in self.states])
        return self.current_a * self.balance.rectenna.load_ohm

    @property
    def power_w(self) -> FloatArray:
        """Of the DC part, without ripple."""
        return self.output_v * self.current_a

    @property
    def reflection(self) -> ComplexArray:
        """`antenna.terminal_impedance_ohm` turns it into the large-signal impedance."""
        return np.where(self.converged, [state.reflection for state in self.states], np.nan)

    @property
    def peak_reverse_v(self) -> FloatArray:
        """[drives, junctions], inside each junction's RS."""
        peaks_v = [-state.volts.min(axis=0) for state in self.states]
        return np.where(self.converged[:, None], peaks_v, np.nan)

    @property
    def breakdown_share(self) -> FloatArray:
        """From 1 up, a junction breaks down."""
        return np.array(
            [self.balance.breakdown_share(s) if s.converged else np.nan for s in self.states]
        )

    @property
    def growth(self) -> FloatArray:
        """Over `UNSTABLE_GROWTH`, the circuit would leave that state. Computed on each use."""
        return np.array([self.balance.growth(s) if s.converged else np.nan for s in self.states])


def steady_states(
    rectenna: Rectenna,
    amplitudes_sqrt_w: ArrayLike,
    start: BalanceCurve | None = None,
    harmonics: int | None = None,
) -> BalanceCurve:
    """The states on the real load, as a rising input meets them.

    `start` holds as many states of a similar rectenna. Each drive then begins from its own.
    """
    amplitudes = np.asarray(amplitudes_sqrt_w, float).ravel()
    balance = Balance(rectenna, harmonics=harmonics)
    return _trace(balance, amplitudes, np.zeros_like(amplitudes), start)


def clamped_states(
    rectenna: Rectenna,
    amplitudes_sqrt_w: ArrayLike,
    outputs_v: ArrayLike,
    start: BalanceCurve | None = None,
    harmonics: int | None = None,
) -> BalanceCurve:
    """I(v, r): the states with a voltage source as the load. The two arrays broadcast."""
    amplitudes, volts = np.broadcast_arrays(amplitudes_sqrt_w, outputs_v)
    balance = Balance(rectenna, clamped=True, harmonics=harmonics)
    return _trace(balance, amplitudes.ravel(), volts.ravel(), start)


def _trace(
    balance: Balance, amplitudes: FloatArray, clamps_v: FloatArray, start: BalanceCurve | None
) -> BalanceCurve:
    states: dict[int, State] = {}
    last = None
    for index in np.lexsort((clamps_v, amplitudes)).tolist():
        own = start.states[index] if start and start.states[index].converged else last
        states[index] = state = balance.solve(amplitudes[index], own, clamps_v[index])
        last = state if state.converged else last
    return BalanceCurve(balance, [states[index] for index in range(len(amplitudes))])
