"""Bursts: time sharing between loud and quiet periods, without knowing the harvester's voltage."""

from swipt_core.regions.scheme import Scheme
from swipt_core.regions.schemes.boundary import RateProblem
from swipt_core.regions.solvers.contract import PointSolution


def solve(problem: RateProblem) -> PointSolution:
    from swipt_core.regions.solvers.bursts import solve_bursts

    # Rate is concave, so without memory time sharing never beats the mean distribution.
    if not problem.has_memory:
        return problem.answer("memoryless")
    steady, neighbour = problem.answer("state_unknown"), problem.neighbour(SCHEME.name)
    return solve_bursts(problem.solver, problem.rate_nat, steady, neighbour.signal)


SCHEME = Scheme(
    name="bursts",
    label="Bursts: clock only",
    solve=solve,
    point_s={"cvxpy": 0.1, "compiled": 0.03},
    place=4,
    dashes=(0, (6, 1.5, 1, 1.5, 1, 1.5)),
    may_use=("state_unknown", "memoryless"),
    obeys_max_frame=True,
    takes_turns=True,
)
