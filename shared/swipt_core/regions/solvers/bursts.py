"""Time sharing between two distributions, optimised by the Frank–Wolfe method.

The unknown is a mass x[2, S] whose rows sum to the modes' time shares. Rate and cost are those of
a known state with two values. Power is the sum of each share times its distribution's stationary
power, so Scheme II's method applies unchanged.
"""

from dataclasses import replace

import numpy as np

from swipt_core.regions.model.markov import shared_gradient_w
from swipt_core.regions.model.policy import Signal, evaluate_modes
from swipt_core.regions.solvers.contract import PointSolution
from swipt_core.regions.solvers.point_solver import PointSolver, relative_gap, with_status
from swipt_core.regions.solvers.selection import Solvers
from swipt_core.schema import FloatArray

# A smaller relative gain would be lost again in switching.
_MIN_GAIN = 1e-3


def solve_bursts(
    solver: PointSolver, rate_nat: float, steady: PointSolution, neighbour: Signal
) -> PointSolution:
    """`steady` is Scheme II's answer, and `neighbour` a signal that is feasible at this rate."""
    if not steady.is_solved or steady is solver.capacity:
        return steady
    channel, mdp = solver.realization.channel, solver.realization.mdp
    # These repeated solves are too slow for cvxpy, which only checks the final point.
    compiled = solver.solvers.named("compiled")

    def local_optimum(start: FloatArray) -> tuple[Signal, float] | None:
        found = compiled.state_unknown(channel, mdp, rate_nat, start)
        if found is None:
            return None
        return evaluate_modes(channel, mdp, found.distribution), found.bound

    with solver.solvers.timed():
        gradient_w = shared_gradient_w(mdp, _loud_and_silent(solver))
        first = compiled.memoryless(channel, gradient_w, rate_nat)
        best = local_optimum(first.distribution) if first else None
        if neighbour.modes and (best is None or neighbour.power_w > best[0].power_w):
            best = local_optimum(_mass(neighbour)) or best
    if best is None or best[0].power_w <= steady.signal.power_w * (1 + _MIN_GAIN):
        return replace(steady, trace_w=(), alternation=())
    return replace(_verified(solver, rate_nat, *best), without_switching=steady.signal)


def _loud_and_silent(solver: PointSolver) -> FloatArray:
    """Two constant signals: the amplitude that harvests most per unit cost, and zero."""
    cost, steady_w = solver.realization.channel.cost, solver.realization.mdp.steady_reward_w
    return np.eye(len(cost))[[int(np.argmax(steady_w / np.maximum(cost, 1.0))), 0]]


def _mass(signal: Signal) -> FloatArray:
    return np.array([mode.share * mode.policy for mode in signal.modes])


def _verified(
    solver: PointSolver, rate_nat: float, signal: Signal, bound_w: float
) -> PointSolution:
    """With the Frank–Wolfe gap at `signal`, as the request's first solver computes it."""
    own = with_status(signal, relative_gap(bound_w, signal.power_w), "compiled")
    if solver.solvers.order[0] == "compiled":
        return own
    channel, mdp = solver.realization.channel, solver.realization.mdp
    gradient_w, checker = shared_gradient_w(mdp, _mass(signal)), Solvers(solver.solvers.order[:1])
    with solver.solvers.timed():
        checks = list(checker.attempts(lambda s: s.memoryless(channel, gradient_w, rate_nat)))
    answers = [
        with_status(signal, relative_gap(c.bound, signal.power_w), name) for name, c in checks
    ]
    return next((answer for answer in answers if answer.status == "optimal"), own)
