"""Which solvers a request uses, in which order, and the time spent in them."""

import logging
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache

import numpy as np

from swipt_core.regions.model.scenario import Scenario
from swipt_core.regions.results import SolverName
from swipt_core.regions.settings import RegionSettings
from swipt_core.regions.solvers.conic_size import is_quick_in_cvxpy
from swipt_core.regions.solvers.contract import Solution, Solver

_log = logging.getLogger(__name__)


def solver_order(settings: RegionSettings) -> tuple[SolverName, ...]:
    """The first choice and its fallback, before the problem's size is known."""
    if settings.solver != "auto":
        return (settings.solver,)
    return ("cvxpy", "compiled") if settings.fading is None else ("compiled", "cvxpy")


def solvers_for(scenario: Scenario, states: int) -> "Solvers":
    """`auto` keeps cvxpy first only where it is quick, or under the paper's own model."""
    order = solver_order(scenario.settings)
    may_change = order == ("cvxpy", "compiled") and scenario.settings.discretization != "bins"
    return Solvers(order[::-1] if may_change and not is_quick_in_cvxpy(scenario, states) else order)


def load_solver(name: SolverName) -> Solver:
    # Either import takes a second or more, and most jobs need only one of them.
    if name == "cvxpy":
        from swipt_core.regions.solvers.conic import CvxpySolver

        return CvxpySolver()
    from swipt_core.regions.solvers.compiled.solver import CompiledSolver

    return CompiledSolver()


class Solvers:
    """A first choice and its fallback, with a clock of the CPU time spent in them."""

    def __init__(self, order: tuple[SolverName, ...]) -> None:
        self.order = order
        self.named = cache(load_solver)
        self._spent_s = 0.0

    def attempts(
        self, call: Callable[[Solver], Solution | None]
    ) -> Iterator[tuple[SolverName, Solution]]:
        """Each solver's answer in turn. Stop iterating at the first that passes the check."""
        for name in self.order:
            solver = self.named(name)
            try:
                with self.timed():
                    solution = call(solver)
            except (ArithmeticError, ValueError, np.linalg.LinAlgError):
                _log.exception("The %s solver broke down", name)
                continue
            if solution is not None and 0 < solution.distribution.sum() < np.inf:
                yield name, solution

    @contextmanager
    def timed(self) -> Iterator[None]:
        start_s = time.process_time()
        try:
            yield
        finally:
            self._spent_s += time.process_time() - start_s

    def take_time_s(self) -> float:
        """The time spent since the last call."""
        spent_s, self._spent_s = self._spent_s, 0.0
        return spent_s
