"""A piecewise-linear fit of minimax relative error, by dynamic and linear programming."""

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linprog

from swipt_core.errors import SwiptError
from swipt_core.formulas.results import Parameters, rounded
from swipt_core.schema import FloatArray

_MAX_KNOTS = 200
_MIN_IMPROVEMENT = 1e-6


def fit_piecewise(input_w: FloatArray, power_w: FloatArray, segments: int) -> Parameters:
    """The best chords give the breakpoints' inputs, and a linear program gives their powers."""
    corners = _best_corners(input_w, power_w, segments)
    corners_w = np.array([rounded(value) for value in input_w[corners]])
    basis = np.array([np.interp(input_w, corners_w, row) for row in np.diag(power_w[corners])])
    ratios, slack = (basis / power_w).T, -np.ones((len(input_w), 1))
    found = linprog(
        np.eye(len(corners) + 1)[-1],
        np.block([[ratios, slack], [-ratios, slack]]),
        np.repeat([1.0, -1.0], len(input_w)),
        bounds=[*((0, upper) for upper in corners_w / power_w[corners]), (0, None)],
    )
    if not found.success:
        raise SwiptError("No straight lines fit this curve: narrow its range of inputs.")
    powers_w = found.x[:-1] * power_w[corners]
    return {"input_w": [0.0, *corners_w.tolist()], "power_w": [0.0, *map(rounded, powers_w)]}


def _best_corners(input_w: FloatArray, power_w: FloatArray, segments: int) -> NDArray[np.intp]:
    """Dynamic programming over the worst error of the chord between any two knots."""
    levels = np.log(input_w)
    even = np.linspace(levels[0], levels[-1], _MAX_KNOTS)
    knots = np.unique(np.rint(np.interp(even, levels, np.arange(len(levels)))).astype(np.intp))
    errors = np.full((len(knots), len(knots)), np.inf)
    for row, first in enumerate(knots[:-1]):
        lasts, run_w = knots[row + 1 :, None], input_w[first:] - input_w[first]
        slopes = (power_w[lasts] - power_w[first]) / (input_w[lasts] - input_w[first])
        deviations = np.abs((power_w[first] + slopes * run_w) / power_w[first:] - 1)
        is_spanned = np.arange(first, len(input_w)) <= lasts
        errors[row, row + 1 :] = (deviations * is_spanned).max(axis=1)
    worst, paths = errors[0], [[0, last] for last in range(len(knots))]
    for _ in range(segments - 1):
        through = np.maximum(worst[:, None], errors)
        is_better = through.min(axis=0) < worst - _MIN_IMPROVEMENT
        paths = [
            [*paths[before], last] if is_better[last] else paths[last]
            for last, before in enumerate(through.argmin(axis=0))
        ]
        worst = np.where(is_better, through.min(axis=0), worst)
    return knots[paths[-1]]
