"""Scheme II by the paper's Algorithm 1: alternating maximisation over the input distribution p and
the state distribution γ, with the balance equations relaxed by a shrinking tolerance.
"""

from dataclasses import dataclass, field

import numpy as np

from swipt_core.link.information import Channel, average_cost, rate_nat
from swipt_core.regions.model import markov
from swipt_core.regions.model.mdp import Mdp
from swipt_core.regions.results import TraceStep
from swipt_core.regions.settings import AlternatingSettings
from swipt_core.regions.solvers import conic
from swipt_core.schema import FloatArray

# A subproblem has failed if its solution violates a constraint by more than this.
_CONSTRAINT_TOLERANCE = 1e-5


@dataclass
class Alternation:
    distribution: FloatArray
    """The feasible iterate of most power, as the paper advises where the iterates may fall."""
    trace: list[TraceStep] = field(default_factory=list)
    failed_solves: int = 0


def alternate(
    channel: Channel,
    mdp: Mdp,
    required_nat: float,
    start: FloatArray,
    settings: AlternatingSettings,
) -> Alternation:
    """Algorithm 1, for eq. (15), from the feasible distribution `start`.

    A failed sub-solve ends its inner loop at the last good iterate, and the outer loop goes on.
    """
    run = Alternation(start)
    current, tolerance = start, settings.initial_tolerance
    shares = _record_feasible(run, mdp, current, outer=1)
    for outer in range(1, settings.max_outer_iterations + 1):
        outer_start, failed_before = current, run.failed_solves
        for inner in range(1, settings.max_inner_iterations + 1):
            step = _inner_step(channel, mdp, required_nat, shares, tolerance)
            if step is None:
                run.failed_solves += 1
                break
            moved = np.abs(step[0] - current).sum()
            current, shares = step
            power_w = markov.decoupled_power_w(mdp, shares, current)
            run.trace.append(TraceStep(outer=outer, inner=inner, power_w=power_w))
            if moved <= settings.inner_termination:
                break
        shares = _record_feasible(run, mdp, current, outer + 1)
        converged = np.abs(current - outer_start).sum() <= settings.outer_termination
        if converged and run.failed_solves == failed_before:
            break
        tolerance *= settings.tolerance_factor
    return run


def _record_feasible(
    run: Alternation, mdp: Mdp, distribution: FloatArray, outer: int
) -> FloatArray:
    shares = markov.state_distribution(mdp, distribution)
    power_w = markov.decoupled_power_w(mdp, shares, distribution)
    if all(power_w >= step.power_w for step in run.trace if step.inner == 0):
        run.distribution = distribution
    run.trace.append(TraceStep(outer=outer, inner=0, power_w=power_w))
    return shares


def _inner_step(
    channel: Channel, mdp: Mdp, required_nat: float, shares: FloatArray, tolerance: float
) -> tuple[FloatArray, FloatArray] | None:
    """Steps (a) and (b): the best p for the given γ, then the best γ for that p."""
    reward_w, inflow = shares @ mdp.reward_w, markov.inflow_by_amplitude(mdp, shares)
    distribution = conic.best_distribution_near_balance(
        channel, reward_w, required_nat, inflow, tolerance
    )
    if (
        distribution is None
        or average_cost(channel, distribution) > 1 + _CONSTRAINT_TOLERANCE
        or rate_nat(channel, distribution) < required_nat * (1 - _CONSTRAINT_TOLERANCE)
    ):
        return None
    new_shares = conic.best_shares_near_balance(
        mdp.reward_w @ distribution, markov.inflow_by_state(mdp, distribution), tolerance
    )
    return None if new_shares is None else (distribution, new_shares)
