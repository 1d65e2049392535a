"""A region's boundary for one fading draw: each scheme at each rate, by continuation in rate."""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

import numpy as np

from swipt_core.harvesters.net_power import power_scale_w
from swipt_core.regions.scheme import all_schemes, weakest_first
from swipt_core.regions.settings import RegionSettings, SchemeName
from swipt_core.regions.solvers.contract import PointSolution

if TYPE_CHECKING:
    from swipt_core.regions.solvers.point_solver import PointSolver

# A rate is *free* while it loses less than this fraction of the power. It is found by bisection,
# to 1/32 of its range.
_FREE_LOSS = 2e-5
_FREE_RATE_STEPS = 32


@dataclass(frozen=True)
class RateProblem:
    """One required rate, as a scheme's `solve` gets it."""

    solver: "PointSolver"
    settings: RegionSettings
    rate_nat: float
    neighbours: Mapping[SchemeName, PointSolution] = field(default_factory=dict)
    answers: dict[SchemeName, PointSolution] = field(default_factory=dict)
    """The solutions of the schemes that have been solved at this rate so far."""

    @property
    def has_memory(self) -> bool:
        return len(self.solver.realization.mdp.reward_w) > 1

    def answer(self, name: SchemeName) -> PointSolution:
        """A scheme's solution at this rate. It is cached, since schemes start from each other."""
        if name not in self.answers:
            self.answers[name] = all_schemes()[name].solve(self)
        return self.answers[name]

    def neighbour(self, name: SchemeName) -> PointSolution:
        """A scheme's answer at the next higher rate, whose signal is feasible here too."""
        return self.neighbours.get(name, self.solver.capacity)


def solve_boundary(
    solver: "PointSolver",
    settings: RegionSettings,
    schemes: Sequence[SchemeName],
    rates_nat: Sequence[float],
) -> dict[SchemeName, list[PointSolution]]:
    """One solution for each rate, in the order given. Rates are solved from the highest down."""
    from swipt_core.regions.solvers.delivered import delivered

    answers: dict[SchemeName, dict[int, PointSolution]] = {name: {} for name in schemes}
    neighbours: dict[SchemeName, PointSolution] = {}
    for index in np.argsort(rates_nat)[::-1].tolist():
        problem = RateProblem(solver, settings, rates_nat[index], neighbours)
        for scheme in weakest_first(schemes):
            design = problem.answer(scheme.name)
            max_frame_s = settings.max_frame_s if scheme.obeys_max_frame else None
            with solver.solvers.timed():
                answer = delivered(solver.realization, design, problem.rate_nat, max_frame_s)
            answers[scheme.name][index] = replace(answer, solve_s=solver.solvers.take_time_s())
        neighbours |= {name: each for name, each in problem.answers.items() if each.is_solved}
    return {name: [found[i] for i in sorted(found)] for name, found in answers.items()}


def free_rate_nat(solver: "PointSolver", settings: RegionSettings) -> float:
    """The highest rate that costs none of the schemes any power: where their curves start."""
    # Algorithm 1 is too slow for a search, and the gradient method solves the same problem.
    settings = settings.model_copy(update={"method": "gradient"})
    free_nat = solver.capacity.signal.rate_nat
    for scheme in weakest_first(settings.schemes):
        free_nat = _free_rate_up_to(solver, settings, scheme.name, free_nat)
    return free_nat


def _free_rate_up_to(
    solver: "PointSolver", settings: RegionSettings, name: SchemeName, limit_nat: float
) -> float:
    def solve(rate_nat: float) -> PointSolution:
        return RateProblem(solver, settings, rate_nat).answer(name)

    unconstrained = solve(0.0)
    if not unconstrained.is_solved:
        return 0.0
    # On a very weak link every signal is near capacity. Stay below it, so that the solver runs.
    first_nat = min(unconstrained.signal.rate_nat, solver.capacity.signal.rate_nat * (1 - 1e-6))
    if first_nat >= limit_nat:
        return limit_nat
    rates_nat = np.linspace(first_nat, limit_nat, _FREE_RATE_STEPS + 1).tolist()
    most_w = unconstrained.objective_w
    threshold_w = most_w - _FREE_LOSS * power_scale_w(most_w, solver.realization.idle_w)

    def loses_power(rate_nat: float) -> bool:
        return not solve(rate_nat).objective_w >= threshold_w

    # Usually only one signal gives the most power, so try the first step before bisecting.
    if loses_power(rates_nat[1]):
        return rates_nat[0]
    return rates_nat[bisect_left(rates_nat, True, lo=2, key=loses_power) - 1]
