"""The logistic harvester of minimax relative error, by a grid search and Nelder–Mead."""

import numpy as np
from scipy.optimize import minimize

from swipt_core.formulas.results import Parameters, rounded
from swipt_core.harvesters.description import LogisticModel
from swipt_core.schema import FloatArray

_STARTS = 4
_GRID = 30
# Leaves room for the rounding of the constants.
_MAX_EFFICIENCY = 0.9999
# In units of 1/steepness: the efficiency peaks within this distance above the midpoint.
_PAST_MIDPOINT = np.linspace(0.0, 12.0, 1201) + 1e-9


def fit_logistic(input_w: FloatArray, power_w: FloatArray) -> Parameters:
    """The saturation is a plain factor, which leaves ln(a) and a·b to search."""

    def model(x: FloatArray) -> LogisticModel:
        steepness = _clip("steepness_per_w", np.exp(min(x[0], 100.0)))
        midpoint_w = _clip("midpoint_w", abs(x[1]) / steepness)
        shape = LogisticModel(
            type="logistic", saturation_w=1, steepness_per_w=steepness, midpoint_w=midpoint_w
        )
        ratio = shape.formula_w(input_w) / power_w
        minimax_w = 2 / max(ratio.max() + ratio.min(), 1e-300)
        # The formula must not give more than it gets, even outside the range.
        around_w = midpoint_w + _PAST_MIDPOINT / steepness
        passive_w = _MAX_EFFICIENCY / np.max(shape.formula_w(around_w) / around_w)
        saturation_w = _clip("saturation_w", min(minimax_w, passive_w))
        return shape.model_copy(update={"saturation_w": saturation_w})

    def objective(x: FloatArray) -> float:
        """Rises with the worst error, but does not level off as that nears 100 %."""
        ratio = model(x).formula_w(input_w) / power_w
        return float(max(-np.log(max(ratio.min(), 1e-300)), -np.log(max(2 - ratio.max(), 1e-300))))

    log_steepnesses = np.linspace(np.log(1e-3 / input_w[-1]), np.log(30 / input_w[0]), _GRID)
    grid = [np.array([log_a, ab]) for log_a in log_steepnesses for ab in (0.1, 1, 2, 4, 8, 16)]
    found = (
        minimize(objective, start, method="Nelder-Mead", options={"xatol": 1e-5, "fatol": 1e-7})
        for start in sorted(grid, key=objective)[:_STARTS]
    )
    best = model(min(found, key=lambda each: each.fun).x)
    return {name: rounded(value) for name, value in best.model_dump(exclude={"type"}).items()}


def _clip(name: str, value: float) -> float:
    """Clips a value to the bounds of the `LogisticModel` field of that name."""
    at_least, at_most = LogisticModel.model_fields[name].metadata
    return float(min(max(value, at_least.ge), at_most.le))
