"""Scheme III: one distribution, designed on steady-state power."""

from swipt_core.regions.scheme import Scheme
from swipt_core.regions.schemes.boundary import RateProblem
from swipt_core.regions.solvers.contract import PointSolution


def solve(problem: RateProblem) -> PointSolution:
    steady_w = problem.solver.realization.mdp.steady_reward_w
    return problem.solver.memoryless(steady_w, problem.rate_nat)


SCHEME = Scheme(
    name="memoryless",
    label="Scheme III: memoryless",
    solve=solve,
    point_s={"cvxpy": 0.03, "compiled": 0.001},
    place=2,
    dashes=":",
    uses_states=False,
)
