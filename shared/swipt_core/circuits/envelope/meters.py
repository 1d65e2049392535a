"""Meters of the DC current into a voltage source at the output, by ngspice or harmonic balance."""

from collections.abc import Sequence
from typing import Protocol

import numpy as np

from swipt_core.circuits.balance.solver import Balance
from swipt_core.circuits.balance.stability import UNSTABLE_GROWTH
from swipt_core.circuits.balance.state import State
from swipt_core.circuits.envelope.branches import Branch
from swipt_core.circuits.ngspice.clamp import FIRST_CYCLES, Clamp, ClampReadings
from swipt_core.circuits.ngspice.transient import extrapolate
from swipt_core.circuits.wiring.elements import Rectenna
from swipt_core.errors import SimulationError
from swipt_core.schema import FloatArray
from swipt_core.units import amplitude_to_dbm

SETTLE_TOLERANCE = 5e-4
"""Relative to the currents at a point, or as a relative shift of its voltage."""
_SHORT_OHM = 1e-3


class Meter(Protocol):
    """`Clamp` implements it by ngspice, and `BalanceMeter` by harmonic balance."""

    cycles: int

    @property
    def exhausted(self) -> bool: ...

    def measure(
        self, volts: FloatArray, steps: int, slack_a: FloatArray, tolerance: float
    ) -> ClampReadings: ...


class BalanceMeters:
    """The meters of one rectenna. They share its linear network, and warm-start each other."""

    def __init__(self, rectenna: Rectenna) -> None:
        self.rectenna = rectenna
        self.clamped = Balance(rectenna, clamped=True)
        # The table takes the load capacitor for a short, whatever its value.
        self._loaded = Balance(without_ripple(rectenna))
        self._meters: dict[float, BalanceMeter] = {}
        self._steady: dict[float, State] = {}

    def at(self, amplitude_sqrt_w: float) -> "BalanceMeter":
        if amplitude_sqrt_w not in self._meters:
            self._meters[amplitude_sqrt_w] = BalanceMeter(self, amplitude_sqrt_w)
        return self._meters[amplitude_sqrt_w]

    def steady_state(self, amplitude_sqrt_w: float) -> State:
        """On the real load, by continuation from weaker inputs."""
        weaker = max((known for known in self._steady if known <= amplitude_sqrt_w), default=0.0)
        state = self._loaded.solve(amplitude_sqrt_w, self._steady.get(weaker))
        self._steady[amplitude_sqrt_w] = _converged(state)
        return state


class BalanceMeter:
    """Raises a `SimulationError` where harmonic balance has no answer."""

    cycles = FIRST_CYCLES
    exhausted = False

    def __init__(self, meters: BalanceMeters, amplitude_sqrt_w: float) -> None:
        self.rectenna, self.amplitude_sqrt_w = meters.rectenna, amplitude_sqrt_w
        self._meters = meters
        self._states: dict[float, State] = {}

    @property
    def harmonics(self) -> int:
        return max(state.harmonics for state in self._states.values())

    def steady_v(self) -> float:
        state = self._meters.steady_state(self.amplitude_sqrt_w)
        if not state.current_a > 0:
            raise SimulationError(f"Harmonic balance finds no output {_where(state)}.")
        return state.current_a * self.rectenna.load_ohm

    def measure(
        self, volts: FloatArray, steps: int, slack_a: FloatArray, tolerance: float
    ) -> ClampReadings:
        """A periodic state needs no time step and no settling, so only `volts` counts."""
        states = [self._solve(volt) for volt in volts.tolist()]
        return ClampReadings(
            current_a=np.array([state.current_a for state in states]),
            reflection=np.array([state.reflection for state in states]),
            unsettled_a=np.zeros(len(states)),
            imbalance_a=np.zeros((len(states), 0)),
            levels_v=np.zeros((len(states), 0)),
        )

    def require_stable(self, volts: Sequence[float]) -> None:
        """At the measured points nearest to these."""
        for volt in volts:
            state = self._states[min(self._states, key=lambda known: abs(known - volt))]
            if not self._meters.clamped.growth(state) <= UNSTABLE_GROWTH:
                raise SimulationError(f"Harmonic balance finds an unstable state {_where(state)}.")

    def _solve(self, volt: float) -> State:
        below = [known for known in self._states if known <= volt]
        start = self._states[max(below)] if below else None
        state = self._meters.clamped.solve(self.amplitude_sqrt_w, start, volt)
        self._states[volt] = _converged(state)
        return state


def net_currents_a(
    rectenna: Rectenna, amplitude_sqrt_w: float, volts: FloatArray, row: Branch
) -> FloatArray:
    """Into the load capacitor, by ngspice with the time steps of a row near this amplitude."""
    clamp = Clamp(rectenna, amplitude_sqrt_w, row.cycles)
    slack_a = np.full_like(volts, row.currents_a[0])
    readings = [clamp.measure(volts, steps, slack_a, SETTLE_TOLERANCE) for steps in row.steps]
    return extrapolate([reading.current_a for reading in readings]) - volts / rectenna.load_ohm


def without_ripple(rectenna: Rectenna) -> Rectenna:
    return rectenna.model_copy(update={"load_f": 1 / (rectenna.carrier_hz * _SHORT_OHM)})


def _converged(state: State) -> State:
    if not state.converged:
        raise SimulationError(f"Harmonic balance does not converge {_where(state)}.")
    return state


def _where(state: State) -> str:
    return f"at {amplitude_to_dbm(state.amplitude_sqrt_w):.1f} dBm"
