"""A Newton step among the goals that the gradient method has visited.

Where the optimum lies between several goals, steps towards one at a time zigzag for hundreds of
rounds. Every mixture of goals is feasible, so their weights can be chosen together.
"""

import numpy as np

from swipt_core.jit import inner
from swipt_core.regions.solvers.compiled.chain import MdpArrays
from swipt_core.regions.solvers.compiled.line import (
    Position,
    position_towards,
    search_line,
    slope_towards,
)
from swipt_core.schema import FloatArray

PROBE_SHARE = 1e-4
MAX_EXCHANGES = 500


@inner
def add_goal(
    goals: FloatArray, weights: FloatArray, goal: FloatArray, share: float
) -> tuple[FloatArray, FloatArray]:
    """Give `share` of all weight to `goal`, and drop the goals that are left with none."""
    new_goals = np.empty((len(goals) + 1, goals.shape[1]))
    new_weights = np.empty(len(goals) + 1)
    kept = 0
    for i in range(len(goals) + 1):
        weight, source = (weights[i] * (1 - share), goals[i]) if i < len(goals) else (share, goal)
        if weight > 0:
            new_weights[kept] = weight
            for k in range(goals.shape[1]):
                new_goals[kept, k] = source[k]
            kept += 1
    return new_goals[:kept], new_weights[:kept]


@inner
def _exchange_weights(weights: FloatArray, slopes: FloatArray, curvature: FloatArray) -> None:
    """Maximise the quadratic model by moving weight from the worst goal to the best."""
    for _ in range(MAX_EXCHANGES):
        best, worst = 0, -1
        for i in range(len(weights)):
            if slopes[i] > slopes[best]:
                best = i
            if weights[i] > 0 and (worst < 0 or slopes[i] < slopes[worst]):
                worst = i
        gain = slopes[best] - slopes[worst]
        if not gain > 0:
            return
        bend = 2 * curvature[best, worst] - curvature[best, best] - curvature[worst, worst]
        moved = min(weights[worst], gain / bend) if bend > 0 else weights[worst]
        weights[best] += moved
        weights[worst] -= moved
        for i in range(len(weights)):
            slopes[i] += moved * (curvature[i, best] - curvature[i, worst])


@inner
def reweigh(mdp: MdpArrays, here: Position, goals: FloatArray, weights: FloatArray) -> Position:
    """Improve `here`, which is weights @ goals, and update the `weights` to match."""
    count, origin = len(goals), here.distribution
    slopes, wanted = np.empty(count), np.empty(count)
    curvature = np.zeros((count, count))
    for i in range(count):
        slopes[i] = slope_towards(here.gradient, origin, goals[i])
        wanted[i] = weights[i]
    for i in range(count):
        probe = position_towards(mdp, origin, goals[i], PROBE_SHARE)
        for j in range(count):
            change = (slope_towards(probe.gradient, origin, goals[j]) - slopes[j]) / PROBE_SHARE
            curvature[i, j] += change / 2
            curvature[j, i] += change / 2
    _exchange_weights(wanted, slopes, curvature)
    mixture = np.zeros(len(origin))
    for i in range(count):
        for k in range(len(origin)):
            mixture[k] += wanted[i] * goals[i, k]
    there, share = search_line(mdp, here, mixture)
    for i in range(count):
        weights[i] = (1 - share) * weights[i] + share * wanted[i]
    return there
