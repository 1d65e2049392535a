"""The convex problems as exponential-cone programs in cvxpy, solved by Clarabel.

Each is posed on the occupation measure π[N, S]. A problem without states has N = 1. Scheme II
solves a sequence of those, by the Frank–Wolfe (conditional gradient) method with a line search.
"""

import warnings
from collections.abc import Callable
from typing import Any

import cvxpy as cp
import numpy as np
from scipy import sparse
from scipy.optimize import minimize_scalar
from scipy.special import logsumexp

from swipt_core.link.information import Channel
from swipt_core.regions.model import markov
from swipt_core.regions.model.mdp import Mdp
from swipt_core.regions.results import SolverName
from swipt_core.regions.solvers.conic_size import fits_cvxpy
from swipt_core.regions.solvers.contract import Solution
from swipt_core.schema import FloatArray

# Clarabel can stall on these cones. Shorter steps, or no rescaling, usually get past it.
_TIGHT = {"tol_gap_abs": 1e-12, "tol_gap_rel": 1e-12, "tol_feas": 1e-12}
_OPTION_SETS: tuple[dict[str, Any], ...] = (
    {},
    {"max_step_fraction": 0.8, **_TIGHT},
    {"max_step_fraction": 0.9, "equilibrate_enable": False, **_TIGHT},
)
_GAP_TOLERANCE = 1e-5
_MAX_FRANK_WOLFE_STEPS = 60


class CvxpySolver:
    name: SolverName = "cvxpy"

    def capacity(self, channel: Channel) -> Solution | None:
        model = _ConicProgram(channel, states=1)
        no_reward = np.zeros((1, len(channel.cost)))
        return _single_row(model.maximise(model.rate, [], lambda: model.bound(no_reward, 1.0)))

    def memoryless(
        self, channel: Channel, reward_w: FloatArray, rate_nat: float
    ) -> Solution | None:
        """Eq. (20)."""
        solution = _maximise_power(channel, np.atleast_2d(reward_w), rate_nat)
        return _single_row(solution) if reward_w.ndim == 1 else solution

    def state_known(self, channel: Channel, mdp: Mdp, rate_nat: float) -> Solution | None:
        """Eq. (12), which is (9) at uniform phase."""
        if not fits_cvxpy(channel, len(mdp.reward_w)):
            return None
        # The first state's balance follows from the others'.
        inflow = markov.net_inflow(mdp)[1:] if len(mdp.reward_w) > 1 else None
        return _maximise_power(channel, mdp.reward_w, rate_nat, inflow)

    def state_unknown(
        self, channel: Channel, mdp: Mdp, rate_nat: float, start: FloatArray
    ) -> Solution | None:
        return frank_wolfe(mdp, start, lambda reward: self.memoryless(channel, reward, rate_nat))


def frank_wolfe(
    mdp: Mdp, start: FloatArray, solve_linear: Callable[[FloatArray], Solution | None]
) -> Solution | None:
    """A local optimum of eq. (15). `solve_linear` finds the best feasible p for given rewards."""
    current, trace_w = start, [_power_w(mdp, start)]
    while (atom := solve_linear(gradient_w := markov.power_gradient_w(mdp, current))) is not None:
        gap_w = gradient_w @ (atom.distribution - current)
        if gap_w > _GAP_TOLERANCE * trace_w[-1] and len(trace_w) <= _MAX_FRANK_WOLFE_STEPS:
            candidate = _search_line(mdp, current, atom.distribution)
            if (power_w := _power_w(mdp, candidate)) > trace_w[-1]:
                current = candidate
                trace_w.append(power_w)
                continue
        return Solution(current, atom.bound, tuple(trace_w))
    return None


def _power_w(mdp: Mdp, distribution: FloatArray) -> float:
    return markov.decoupled_power_w(mdp, markov.state_distribution(mdp, distribution), distribution)


def _search_line(mdp: Mdp, start: FloatArray, end: FloatArray) -> FloatArray:
    def loss(step: float) -> float:
        return -_power_w(mdp, (1 - step) * start + step * end)

    found = minimize_scalar(loss, bounds=(0, 1), method="bounded", options={"xatol": 1e-5})
    step = found.x if found.fun < loss(1.0) else 1.0
    return (1 - step) * start + step * end


def best_distribution_near_balance(
    channel: Channel, reward_w: FloatArray, rate_nat: float, inflow: FloatArray, tolerance: float
) -> FloatArray | None:
    """Eq. (18): the p[S] of most reward with |inflow @ p| ≤ tolerance."""
    model = _ConicProgram(channel, states=1, with_rate=rate_nat > 0)
    constraints = near_balance(inflow @ model.joint[0], tolerance)
    if rate_nat > 0:
        constraints.append(model.rate >= rate_nat)
    reward = reward_w / (np.abs(reward_w).max() or 1.0)
    solution = _single_row(model.maximise(reward @ model.joint[0], constraints, bound=None))
    return None if solution is None else solution.distribution


def best_shares_near_balance(
    reward_w: FloatArray, inflow: FloatArray, tolerance: float
) -> FloatArray | None:
    """Eq. (19): the γ[N] of most reward with |inflow @ γ| ≤ tolerance."""
    shares = cp.Variable(len(reward_w), nonneg=True)
    reward = reward_w / (np.abs(reward_w).max() or 1.0)
    constraints = [cp.sum(shares) == 1, *near_balance(inflow @ shares, tolerance)]
    problem = cp.Problem(cp.Maximize(reward @ shares), constraints)
    solved = any(_solve(problem, options) for options in _OPTION_SETS)
    return np.maximum(np.asarray(shares.value), 0.0) if solved else None


def near_balance(imbalance: cp.Expression, tolerance: float) -> list[cp.Constraint]:
    """Eq. (16)."""
    return [imbalance <= tolerance, imbalance >= -tolerance]


class _ConicProgram:
    """A joint distribution within the average-power limit, and its rate."""

    def __init__(self, channel: Channel, states: int, with_rate: bool = True) -> None:
        self._channel = channel
        # Scale each variable by the most mass that the power limit allows it, so it is near one.
        max_mass = np.tile(1 / np.maximum(channel.cost, 1.0), (states, 1))
        self.joint = cp.multiply(max_mass, cp.Variable(max_mass.shape, nonneg=True))
        self._power_constraint = cp.sum(self.joint @ channel.cost) <= 1
        self._constraints: list[cp.Constraint] = [cp.sum(self.joint) == 1, self._power_constraint]
        self._output_constraint: cp.Constraint | None = None
        if not with_rate:
            return
        output = cp.Variable((states, len(channel.node_term)))
        self._output_constraint = output - self.joint @ sparse.csc_array(channel.kernel) == 0
        self._constraints.append(self._output_constraint)
        if states == 1:
            entropy = cp.sum(cp.entr(output))
        else:
            shares = cp.Variable((states, 1))
            self._constraints.append(shares == cp.sum(self.joint, axis=1, keepdims=True))
            entropy = -cp.sum(cp.rel_entr(output, shares @ np.ones((1, output.shape[1]))))
        self.rate = entropy + cp.sum(output @ channel.node_term)

    def maximise(
        self,
        objective: cp.Expression,
        constraints: list[cp.Constraint],
        bound: Callable[[], float] | None,
    ) -> Solution | None:
        """Tries each set of options until the duality gap is small, and keeps the smallest gap."""
        problem = cp.Problem(cp.Maximize(objective), self._constraints + constraints)
        best, smallest_gap = None, np.inf
        for options in _OPTION_SETS:
            if not _solve(problem, options):
                continue
            joint = np.maximum(np.asarray(self.joint.value), 0.0)
            upper_bound = bound() if bound else problem.value
            gap = abs(upper_bound - problem.value) / max(abs(upper_bound), 1e-300)
            if joint.sum() > 0 and gap < smallest_gap:
                best, smallest_gap = Solution(joint / joint.sum(), float(upper_bound)), gap
            if smallest_gap < _GAP_TOLERANCE:
                break
        return best

    def bound(self, reward: FloatArray, rate_dual: float) -> float:
        """An upper bound on reward + multiplier · rate. By weak duality, any multipliers do."""
        channel = self._channel
        values = reward - max(float(self._power_constraint.dual_value), 0.0) * (channel.cost - 1)
        if self._output_constraint is not None:
            node_duals = np.asarray(self._output_constraint.dual_value)
            conjugate = logsumexp(channel.node_term - node_duals / rate_dual, axis=1, keepdims=True)
            values = values + node_duals @ channel.kernel.T + rate_dual * conjugate
        return float(values.max())


def _maximise_power(
    channel: Channel, reward_w: FloatArray, rate_nat: float, inflow: sparse.csr_array | None = None
) -> Solution | None:
    # About the power that the budget allows, so that the solver's tolerances are relative to it.
    scale_w = float((np.abs(reward_w) / np.maximum(channel.cost, 1.0)).max()) or 1.0
    reward = reward_w / scale_w
    model = _ConicProgram(channel, len(reward), with_rate=rate_nat > 0)
    rate_constraint = model.rate >= rate_nat if rate_nat > 0 else None
    balance = None if inflow is None else inflow @ cp.vec(model.joint, order="C") == 0

    def bound() -> float:
        values = reward
        if inflow is not None and balance is not None:
            values = reward - (inflow.T @ balance.dual_value).reshape(reward.shape)
        rate_dual = (
            0.0 if rate_constraint is None else max(float(rate_constraint.dual_value), 1e-14)
        )
        return min(model.bound(values, rate_dual) - rate_dual * rate_nat, float(reward.max()))

    constraints = [each for each in (rate_constraint, balance) if each is not None]
    solution = model.maximise(cp.sum(cp.multiply(reward, model.joint)), constraints, bound)
    return solution and Solution(solution.distribution, solution.bound * scale_w)


def _solve(problem: cp.Problem, options: dict[str, Any]) -> bool:
    # An inaccurate solution is kept, because the caller recomputes it and compares it to its bound.
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            problem.solve(
                cp.CLARABEL, warm_start=False, accept_unknown=True, max_threads=1, **options
            )
        except cp.SolverError:
            return False
    return problem.status in cp.settings.SOLUTION_PRESENT


def _single_row(solution: Solution | None) -> Solution | None:
    return solution and Solution(solution.distribution[0], solution.bound)
