"""The interface that both solvers share, and a point's solution once checked. Rates are in nats."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Protocol

from swipt_core.harvesters.net_power import power_scale_w
from swipt_core.regions.results import PointStatus, SolverName, TraceStep
from swipt_core.schema import FloatArray

if TYPE_CHECKING:  # Clients load this module with the schemes.
    from swipt_core.link.information import Channel
    from swipt_core.regions.model.mdp import Mdp
    from swipt_core.regions.model.policy import Signal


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

    def capacity(self, channel: "Channel") -> Solution | None: ...

    def memoryless(
        self, channel: "Channel", reward_w: FloatArray, rate_nat: float
    ) -> Solution | None:
        """Maximise p @ reward_w. A rate of zero drops the rate constraint.

        With a row of rewards for each of several modes, the answer is their masses [modes, S].
        """

    def state_known(self, channel: "Channel", mdp: "Mdp", rate_nat: float) -> Solution | None: ...

    def state_unknown(
        self, channel: "Channel", mdp: "Mdp", rate_nat: float, start: FloatArray
    ) -> Solution | None:
        """A local optimum by the Frank–Wolfe method, no worse than the feasible `start`.

        The compiled solver also takes the masses [modes, S] of several modes.
        """


@dataclass(frozen=True)
class PointSolution:
    signal: "Signal"
    """For a failed or infeasible point, the capacity-achieving signal as a placeholder."""
    status: PointStatus
    gap: float = 1.0
    solver: SolverName | None = None
    message: str | None = None
    trace_w: Sequence[float] = ()
    """The power after each Frank–Wolfe step."""
    alternation: Sequence[TraceStep] = ()
    solve_s: float = 0.0
    design_reward_w: FloatArray | None = None
    """The power of each amplitude, for a signal that was not designed on the states."""
    bound_w: float | None = None
    shortfall_w: float = 0.0
    """How much less the signal delivers than its design."""
    without_switching: "Signal | None" = None
    """What to send instead where a frame would lose more than its modes gain."""
    idle_w: float = 0.0
    """The harvester's power without input."""

    @property
    def gap_w(self) -> float:
        return self.gap * power_scale_w(self.signal.power_w, self.idle_w)

    @property
    def objective_w(self) -> float:
        """The power on the model that the signal was designed on."""
        if self.design_reward_w is None:
            return self.signal.power_w
        return float(self.signal.policy @ self.design_reward_w)

    @property
    def is_solved(self) -> bool:
        return self.status in ("optimal", "inaccurate")

    def with_note(self, note: str | None) -> "PointSolution":
        return replace(self, message=" ".join(filter(None, (self.message, note))) or None)


def with_bound(answer: PointSolution) -> PointSolution:
    """The solution of a convex problem, with the upper bound on power that its gap implies."""
    if not answer.is_solved or answer.gap >= 1:
        return answer
    return replace(answer, bound_w=answer.signal.power_w + answer.gap_w / (1 - answer.gap))
