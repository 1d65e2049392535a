"""The baseline: one distribution, designed on the diode formula of Morsi et al."""

from swipt_core.regions.scheme import Scheme
from swipt_core.regions.schemes.boundary import RateProblem
from swipt_core.regions.solvers.contract import PointSolution


def solve(problem: RateProblem) -> PointSolution:
    formula_w = problem.solver.realization.baseline_reward_w
    assert formula_w is not None
    return problem.solver.memoryless(formula_w, problem.rate_nat)


SCHEME = Scheme(
    name="baseline",
    label="Baseline: diode model",
    solve=solve,
    point_s={"cvxpy": 0.03, "compiled": 0.001},
    place=3,
    dashes="-.",
    uses_states=False,
    needs_baseline=True,
)
