"""Scheme II by the Frank–Wolfe (conditional gradient) method, with a line search.

It maximises mean power as a function of the input distribution alone.
"""

from collections.abc import Callable

from scipy.optimize import minimize_scalar

from swipt_core.regions.model.markov import decoupled_power_w, power_gradient_w, state_distribution
from swipt_core.regions.model.mdp import Mdp
from swipt_core.regions.solvers.contract import Solution
from swipt_core.schema import FloatArray

_GAP_TOLERANCE = 1e-5
_MAX_STEPS = 60


def frank_wolfe(
    mdp: Mdp, start: FloatArray, solve_linear: Callable[[FloatArray], Solution | None]
) -> Solution | None:
    """A local optimum of eq. (15). `solve_linear` finds the best feasible p for given rewards."""
    current, trace_w = start, [_power_w(mdp, start)]
    while (atom := solve_linear(gradient_w := power_gradient_w(mdp, current))) is not None:
        gap_w = gradient_w @ (atom.distribution - current)
        if gap_w > _GAP_TOLERANCE * trace_w[-1] and len(trace_w) <= _MAX_STEPS:
            candidate = _search_line(mdp, current, atom.distribution)
            if (power_w := _power_w(mdp, candidate)) > trace_w[-1]:
                current = candidate
                trace_w.append(power_w)
                continue
        return Solution(current, atom.bound, tuple(trace_w))
    return None


def _power_w(mdp: Mdp, distribution: FloatArray) -> float:
    return decoupled_power_w(mdp, state_distribution(mdp, distribution), distribution)


def _search_line(mdp: Mdp, start: FloatArray, end: FloatArray) -> FloatArray:
    def loss(step: float) -> float:
        return -_power_w(mdp, (1 - step) * start + step * end)

    found = minimize_scalar(loss, bounds=(0, 1), method="bounded", options={"xatol": 1e-5})
    step = found.x if found.fun < loss(1.0) else 1.0
    return (1 - step) * start + step * end
