"""The interface that the cvxpy solver and the compiled solver share. Rates are in nats."""

from dataclasses import dataclass
from typing import Protocol

from swipt_core.link.information import Channel
from swipt_core.regions.model.mdp import Mdp
from swipt_core.regions.results import SolverName
from swipt_core.schema import FloatArray


@dataclass(frozen=True)
class Solution:
    distribution: FloatArray
    """p[S]; for a known state, the joint π[N, S]."""
    bound: float
    """A proven upper bound on the objective, from the multipliers.

    For an unknown state it bounds the problem linearised at `distribution`.
    """
    trace_w: tuple[float, ...] = ()
    """The power after each step of an iterative method."""


class Solver(Protocol):
    """Each method returns None where it finds no answer. Callers recheck every answer."""

    name: SolverName

    def capacity(self, channel: Channel) -> Solution | None: ...

    def memoryless(
        self, channel: Channel, reward_w: FloatArray, rate_nat: float
    ) -> Solution | None:
        """Maximise p @ reward_w. A rate of zero drops the rate constraint.

        With a row of rewards for each of several modes, the answer is their masses [modes, S].
        """

    def state_known(self, channel: Channel, mdp: Mdp, rate_nat: float) -> Solution | None: ...

    def state_unknown(
        self, channel: Channel, mdp: Mdp, rate_nat: float, start: FloatArray
    ) -> Solution | None:
        """A local optimum by the Frank–Wolfe method, no worse than the feasible `start`.

        The compiled solver also takes the masses [modes, S] of several modes.
        """
