"""Scheme I: a distribution for each state, which transmitter and receiver both know."""

from swipt_core.regions.scheme import Scheme
from swipt_core.regions.schemes.boundary import RateProblem
from swipt_core.regions.solvers.contract import PointSolution, with_bound


def solve(problem: RateProblem) -> PointSolution:
    if not problem.has_memory:
        return with_bound(problem.answer("memoryless"))
    return problem.solver.state_known(problem.rate_nat)


SCHEME = Scheme(
    name="state_known",
    label="Scheme I: state known",
    solve=solve,
    point_s={"cvxpy": 1.5, "compiled": 0.06},
    place=0,
    may_use=("bursts", "state_unknown", "memoryless"),
    knows_state=True,
    takes_turns=True,
)
