"""Solve one point of one scheme, recompute the solution, and compare it with its dual bound.

If a solver's solution fails that check, the next solver is tried. Some problems go to both, so
that each checks the other.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Literal

import numpy as np

from swipt_core.harvesters.net_power import power_scale_w
from swipt_core.link.information import NAT_PER_BIT
from swipt_core.regions.model.limits import AT_CAPACITY, least_rate_nat
from swipt_core.regions.model.markov import power_gradient_w
from swipt_core.regions.model.policy import Signal, evaluate, made_feasible, within_budget
from swipt_core.regions.model.scenario import Realization
from swipt_core.regions.results import SolverName
from swipt_core.regions.settings import AlternatingSettings
from swipt_core.regions.solvers.contract import PointSolution, Solution, Solver, with_bound
from swipt_core.regions.solvers.selection import Solvers
from swipt_core.schema import FloatArray

OPTIMAL_GAP = 1e-4
# Two optima within `OPTIMAL_GAP` of a true bound cannot differ by this much.
SOLVER_AGREEMENT = 1e-3

_Problem = Literal["stateless", "state_known", "state_unknown"]


class PointSolver:
    """Solves points of one realization, after finding its capacity. Rates are in nats."""

    def __init__(self, realization: Realization, solvers: Solvers) -> None:
        self.realization, self.solvers = realization, solvers
        self._channel, self._mdp = realization.channel, realization.mdp
        self.capacity = self._find_capacity()

    def memoryless(self, reward_w: FloatArray, rate_nat: float) -> PointSolution:
        """The gap is in terms of `reward_w`, which the signal is designed on."""
        idle_w = self.realization.idle_w

        def above_idle(solver: Solver) -> Solution | None:
            """A solver's tolerances must be relative to the part that a signal can change."""
            found = solver.memoryless(self._channel, reward_w - idle_w, rate_nat)
            return found and replace(found, bound=found.bound + idle_w)

        answer = self._solve(
            "stateless", rate_nat, above_idle, lambda signal: float(signal.policy @ reward_w)
        )
        return replace(answer, design_reward_w=reward_w, idle_w=idle_w)

    def state_known(self, rate_nat: float) -> PointSolution:
        answer = self._solve(
            "state_known",
            rate_nat,
            lambda solver: solver.state_known(self._channel, self._mdp, rate_nat),
        )
        return with_bound(answer)

    def state_unknown(self, rate_nat: float, start: Signal | None) -> PointSolution:
        """Without a `start`, it starts from Scheme III's solution, which then needs no check."""

        def local_optimum(solver: Solver) -> Solution | None:
            if start is not None:
                return solver.state_unknown(self._channel, self._mdp, rate_nat, start.policy)
            first = solver.memoryless(self._channel, self._mdp.steady_reward_w, rate_nat)
            policy = self.capacity.signal.policy if first is None else first.distribution
            return solver.state_unknown(self._channel, self._mdp, rate_nat, policy)

        return self._solve("state_unknown", rate_nat, local_optimum)

    def flat(self, rate_nat: float) -> Signal:
        """The uniform distribution, made feasible."""
        return self._feasible(np.ones(len(self._channel.cost)), rate_nat) or self.capacity.signal

    def alternating(
        self, rate_nat: float, start: Signal, settings: AlternatingSettings
    ) -> PointSolution:
        """Algorithm 1 gives no bound, so its gap is the Frank–Wolfe gap where it ends."""
        from swipt_core.regions.solvers.alternating import alternate  # Loads cvxpy.

        if (answer := self.at_capacity(rate_nat)) is not None:
            return answer
        with self.solvers.timed():
            run = alternate(self._channel, self._mdp, rate_nat, start.policy, settings)
        signal = self._feasible(run.distribution, rate_nat) or start
        gradient_w = power_gradient_w(self._mdp, signal.policy)
        linear = self.memoryless(gradient_w, rate_nat)
        gap = min(relative_gap(linear.objective_w, signal.power_w) + linear.gap, 1.0)
        answer = replace(with_status(signal, gap, "cvxpy"), message=None, alternation=run.trace)
        if gap > OPTIMAL_GAP:
            answer = answer.with_note(
                f"Algorithm 1 stopped up to {gap:.2%} short of a local optimum; "
                "method 'gradient' may find more power."
            )
        if run.failed_solves:
            answer = answer.with_note(f"It went on after {run.failed_solves} failed sub-solves.")
        return answer

    def _solve(
        self,
        problem: _Problem,
        rate_nat: float,
        call: Callable[[Solver], Solution | None],
        objective: Callable[[Signal], float] = lambda signal: signal.power_w,
    ) -> PointSolution:
        answer = self.at_capacity(rate_nat) or self._best_attempt(
            problem, call, lambda distribution: self._feasible(distribution, rate_nat), objective
        )
        tried = " or ".join(self.solvers.order)
        message = f"No answer from {tried} met the constraints when recomputed."
        return answer or PointSolution(self.capacity.signal, "failed", message=message)

    def _best_attempt(
        self,
        problem: _Problem,
        call: Callable[[Solver], Solution | None],
        recompute: Callable[[FloatArray], Signal | None],
        objective: Callable[[Signal], float],
        aim: str = "power",
    ) -> PointSolution | None:
        """The first solver's solution that proves optimal, or else the best feasible one."""
        solvers, answers = self.solvers, []
        is_compared = solvers.compares and (
            problem == "stateless" or (problem == "state_known" and solvers.compares_state_known)
        )
        order = solvers.stateless_order if problem == "stateless" else solvers.order
        idle_w = self.realization.idle_w if aim == "power" else 0.0
        for name, solution in solvers.attempts(call, order):
            if (signal := recompute(solution.distribution)) is not None:
                gap = relative_gap(solution.bound, objective(signal), idle_w)
                answers.append(with_status(signal, gap, name, solution.trace_w, aim))
                if answers[-1].status == "optimal" and not is_compared:
                    return answers[-1]
        optimal = [answer for answer in answers if answer.status == "optimal"]
        if len(optimal) == 2:
            error = relative_gap(objective(optimal[0].signal), objective(optimal[1].signal), idle_w)
            solvers.check_error = max(solvers.check_error or 0.0, error)
            solvers.compares_state_known &= problem != "state_known"
            if error <= SOLVER_AGREEMENT:
                return optimal[0]
        return max(optimal or answers, key=lambda answer: objective(answer.signal), default=None)

    def at_capacity(self, rate_nat: float) -> PointSolution | None:
        """The answer at or above capacity, which needs no solving; None below it."""
        capacity = self.capacity
        capacity_nat = capacity.signal.rate_nat
        if rate_nat == 0 or rate_nat < capacity_nat * (1 - AT_CAPACITY):
            return None
        if capacity_nat >= least_rate_nat(rate_nat):
            return capacity
        capacity_bit = capacity_nat / NAT_PER_BIT
        if capacity.status != "optimal" and rate_nat * (1 - capacity.gap) <= capacity_nat:
            message = f"No signal above {capacity_bit:.7g} bit was found, though one may exist."
            return PointSolution(capacity.signal, "failed", message=message)
        message = f"The rate is above the link's capacity of {capacity_bit:.7g} bit."
        return PointSolution(capacity.signal, "infeasible", message=message)

    def _feasible(self, distribution: FloatArray, rate_nat: float) -> Signal | None:
        return made_feasible(self._channel, self._mdp, distribution, rate_nat, self.capacity.signal)

    def _find_capacity(self) -> PointSolution:
        def within_limit(distribution: FloatArray) -> Signal:
            signal = evaluate(self._channel, self._mdp, distribution)
            return within_budget(self._channel, self._mdp, signal)

        def solve(solver: Solver) -> Solution | None:
            return solver.capacity(self._channel)

        answer = self._best_attempt("stateless", solve, within_limit, lambda s: s.rate_nat, "rate")
        if answer:
            return answer
        uniform = within_limit(np.ones(len(self._channel.cost)))
        return PointSolution(uniform, "failed", message="No solver found the link's capacity.")


def relative_gap(bound: float, achieved: float, idle_w: float = 0.0) -> float:
    """The relative duality gap. A bound below the objective proves nothing, so it counts too."""
    if not np.isfinite(bound):
        return 1.0
    scale = max(abs(bound), power_scale_w(achieved, idle_w))
    return 0.0 if scale == 0 else min(abs(bound - achieved) / scale, 1.0)


def with_status(
    signal: Signal,
    gap: float,
    solver: SolverName,
    trace_w: Sequence[float] = (),
    aim: str = "power",
) -> PointSolution:
    """A feasible solution, `optimal` or `inaccurate` by its gap. `aim` names the objective."""
    if gap <= OPTIMAL_GAP:
        return PointSolution(signal, "optimal", gap, solver, None, trace_w)
    message = f"The signal is feasible, but its {aim} may be {gap:.2%} below the best."
    return PointSolution(signal, "inaccurate", gap, solver, message, trace_w)
