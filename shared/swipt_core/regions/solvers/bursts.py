"""Two distributions that take turns, designed without knowing the state.

The unknown is a mass x[2, S] whose rows sum to the modes' shares. Rate and cost are as if the mode
were a known state, and power is each share times its distribution's own: so Scheme II's gradient
method applies as it is.
"""

from dataclasses import replace

import numpy as np

from swipt_core.regions.model.markov import shared_gradient_w
from swipt_core.regions.model.policy import Signal, evaluate_modes
from swipt_core.regions.solvers.point_solver import PointSolution, PointSolver, judged, relative_gap
from swipt_core.regions.solvers.selection import Solvers
from swipt_core.schema import FloatArray

# Less than this would be lost again in switching.
_WORTHWHILE_GAIN = 1e-3


def solve_bursts(
    solver: PointSolver, rate_nat: float, steady: PointSolution, neighbour: Signal
) -> PointSolution:
    """`steady` is Scheme II's answer, and `neighbour` a signal that is feasible at this rate."""
    if not steady.is_solved or steady is solver.capacity:
        return steady
    channel, mdp = solver.realization.channel, solver.realization.mdp
    # The climbs are many and not convex, which is too slow for cvxpy. It checks where they end.
    climber = solver.solvers.named("compiled")

    def climb(start: FloatArray) -> tuple[Signal, float] | None:
        found = climber.state_unknown(channel, mdp, rate_nat, start)
        if found is None:
            return None
        return evaluate_modes(channel, mdp, found.distribution), found.bound

    with solver.solvers.timed():
        first = climber.memoryless(
            channel, shared_gradient_w(mdp, _loud_and_silent(solver)), rate_nat
        )
        best = climb(first.distribution) if first else None
        if neighbour.modes and (best is None or neighbour.power_w > best[0].power_w):
            best = climb(_mass(neighbour)) or best
    if best is None or best[0].power_w <= steady.signal.power_w * (1 + _WORTHWHILE_GAIN):
        return replace(steady, trace_w=(), alternation=())
    return replace(_checked(solver, rate_nat, *best), without_switching=steady.signal)


def _loud_and_silent(solver: PointSolver) -> FloatArray:
    """The constant amplitude that harvests most for what it costs, and none."""
    cost, steady_w = solver.realization.channel.cost, solver.realization.mdp.steady_reward_w
    return np.eye(len(cost))[[int(np.argmax(steady_w / np.maximum(cost, 1.0))), 0]]


def _mass(signal: Signal) -> FloatArray:
    return np.array([mode.share * mode.policy for mode in signal.modes])


def _checked(solver: PointSolver, rate_nat: float, signal: Signal, bound_w: float) -> PointSolution:
    """Judged by the request's first solver: what does the gradient there still promise?"""
    own = judged(signal, relative_gap(bound_w, signal.power_w), "compiled")
    if solver.solvers.order[0] == "compiled":
        return own
    channel, mdp = solver.realization.channel, solver.realization.mdp
    gradient_w, checker = shared_gradient_w(mdp, _mass(signal)), Solvers(solver.solvers.order[:1])
    with solver.solvers.timed():
        checks = list(checker.attempts(lambda s: s.memoryless(channel, gradient_w, rate_nat)))
    answers = [judged(signal, relative_gap(c.bound, signal.power_w), name) for name, c in checks]
    return next((answer for answer in answers if answer.status == "optimal"), own)
