"""Scheme II: one distribution, designed with the harvester's memory in mind."""

from swipt_core.regions.scheme import Scheme
from swipt_core.regions.schemes.boundary import RateProblem
from swipt_core.regions.solvers.contract import PointSolution


def solve(problem: RateProblem) -> PointSolution:
    if not problem.has_memory:
        return problem.answer("memoryless")
    solver, rate_nat, algorithm = problem.solver, problem.rate_nat, problem.settings.alternating
    if problem.settings.method == "alternating":
        is_flat = algorithm.start == "flat"
        start = solver.flat(rate_nat) if is_flat else problem.answer("memoryless").signal
        return solver.alternating(rate_nat, start, algorithm)
    memoryless = problem.answers.get("memoryless")
    answer = solver.state_unknown(rate_nat, memoryless.signal if memoryless else None)
    # The problem is not convex. Less power than at the next higher rate means a poor local optimum.
    neighbour = problem.neighbour(SCHEME.name).signal
    if neighbour.is_feasible(rate_nat) and neighbour.power_w > answer.signal.power_w:
        second = solver.state_unknown(rate_nat, neighbour)
        return second if second.is_solved else answer
    return answer


SCHEME = Scheme(
    name="state_unknown",
    label="Scheme II: state unknown",
    solve=solve,
    point_s={"cvxpy": 0.15, "compiled": 0.003},
    place=1,
    dashes="--",
    may_use=("memoryless",),
    obeys_method=True,
)
