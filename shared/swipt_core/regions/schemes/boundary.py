"""Solve several schemes at several rates of one realization."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

import numpy as np

from swipt_core.regions.scheme import all_schemes, weakest_first
from swipt_core.regions.settings import RegionSettings, SchemeName

if TYPE_CHECKING:
    from swipt_core.regions.solvers.point_solver import PointSolution, PointSolver

# A rate "costs no power" while it loses less than this share. It is found to 1/32 of its range.
_NO_COST = 2e-5
_FREE_RATE_STEPS = 32


@dataclass(frozen=True)
class RateProblem:
    """One required rate, as a scheme's `solve` gets it."""

    solver: "PointSolver"
    settings: RegionSettings
    rate_nat: float
    neighbours: Mapping[SchemeName, "PointSolution"] = field(default_factory=dict)
    answers: dict[SchemeName, "PointSolution"] = field(default_factory=dict)
    """Of the schemes that have been solved at this rate so far."""

    @property
    def has_memory(self) -> bool:
        return len(self.solver.realization.mdp.reward_w) > 1

    def answer(self, name: SchemeName) -> "PointSolution":
        """A scheme's answer at this rate. It is solved once, whoever asks."""
        if name not in self.answers:
            self.answers[name] = all_schemes()[name].solve(self)
        return self.answers[name]

    def neighbour(self, name: SchemeName) -> "PointSolution":
        """A scheme's answer at the next higher rate, whose signal is feasible here too."""
        return self.neighbours.get(name, self.solver.capacity)


def solve_boundary(
    solver: "PointSolver",
    settings: RegionSettings,
    schemes: Sequence[SchemeName],
    rates_nat: Sequence[float],
) -> dict[SchemeName, list["PointSolution"]]:
    """One answer a rate, in the order given. Rates are solved from the highest down."""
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
    # Algorithm 1 is too slow for a search, and shares its problem with the gradient method.
    settings = settings.model_copy(update={"method": "gradient"})
    free_nat = solver.capacity.signal.rate_nat
    for scheme in weakest_first(settings.schemes):
        free_nat = _free_rate_up_to(solver, settings, scheme.name, free_nat)
    return free_nat


def _free_rate_up_to(
    solver: "PointSolver", settings: RegionSettings, name: SchemeName, limit_nat: float
) -> float:
    def solve(rate_nat: float) -> "PointSolution":
        return RateProblem(solver, settings, rate_nat).answer(name)

    unconstrained = solve(0.0)
    if not unconstrained.is_solved:
        return 0.0
    # On a very weak link every signal is near capacity, and the free one must still be solved for.
    first_nat = min(unconstrained.signal.rate_nat, solver.capacity.signal.rate_nat * (1 - 1e-6))
    if first_nat >= limit_nat:
        return limit_nat
    rates_nat = np.linspace(first_nat, limit_nat, _FREE_RATE_STEPS + 1).tolist()
    least_w = unconstrained.objective_w * (1 - _NO_COST)
    return rates_nat[_last_true(lambda step: solve(rates_nat[step]).objective_w >= least_w)]


def _last_true(is_free: Callable[[int], bool]) -> int:
    """Bisect the steps, after a look at the first: the most power usually has one signal only."""
    if not is_free(1):
        return 0
    free, costly = 1, _FREE_RATE_STEPS + 1
    while costly - free > 1:
        middle = (free + costly) // 2
        free, costly = (middle, costly) if is_free(middle) else (free, middle)
    return free
