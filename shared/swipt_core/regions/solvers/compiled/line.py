"""The search for the most power on a line between two distributions."""

from typing import NamedTuple

import numpy as np

from swipt_core.jit import inner
from swipt_core.regions.solvers.compiled.chain import MdpArrays, power_and_gradient
from swipt_core.schema import FloatArray

MAX_TRIALS = 12
FLAT_ENOUGH = 0.05


class Position(NamedTuple):
    distribution: FloatArray
    power_w: float
    gradient: FloatArray


@inner
def position_towards(
    mdp: MdpArrays, origin: FloatArray, goal: FloatArray, share: float
) -> Position:
    distribution = np.empty(len(origin))
    for k in range(len(origin)):
        distribution[k] = (1 - share) * origin[k] + share * goal[k]
    power_w, gradient = power_and_gradient(mdp, distribution)
    return Position(distribution, power_w, gradient)


@inner
def slope_towards(gradient: FloatArray, origin: FloatArray, goal: FloatArray) -> float:
    slope = 0.0
    for k in range(len(origin)):
        slope += gradient[k] * (goal[k] - origin[k])
    return slope


@inner
def search_line(mdp: MdpArrays, here: Position, goal: FloatArray) -> tuple[Position, float]:
    """The best position found by secants on the slope, and its share of the way to `goal`."""
    origin, best, best_share = here.distribution, here, 0.0
    first_slope = slope_towards(here.gradient, origin, goal)
    low, low_slope, high, high_slope, share = 0.0, first_slope, 1.0, 0.0, 1.0
    for _ in range(MAX_TRIALS if first_slope > 0 else 0):
        trial = position_towards(mdp, origin, goal, share)
        slope = slope_towards(trial.gradient, origin, goal)
        improved = trial.power_w > best.power_w
        if improved:
            best, best_share = trial, share
            if abs(slope) < FLAT_ENOUGH * first_slope or (share == 1 and slope > 0):
                break
        if improved and slope > 0:
            low, low_slope = share, slope
        else:
            high, high_slope = share, slope
        fraction = low_slope / (low_slope - high_slope) if high_slope < 0 else 0.5
        share = low + (high - low) * min(max(fraction, 0.02), 0.9)
    return best, best_share
