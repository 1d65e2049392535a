"""From a first guess that may be far off tune to the minima that are worth a closer look."""

from collections.abc import Sequence

import numpy as np
from scipy.stats import qmc

from swipt_core.calibration.fitting import LeastSquaresProblem, is_out_of_the_way, noise_of
from swipt_core.calibration.parameters import BREAKDOWN
from swipt_core.schema import FloatArray

_REACH = 1.2
"""In spreads: each tuning value is tried from 0.55 to 1.8 times its start."""
_ROUGH_NOISE, CLOSER_NOISE = 0.1, 0.03
_BREAKDOWN_SHARES = np.geomspace(0.7, 4, 9)
"""Of the highest output voltage."""


def screen(fit: LeastSquaresProblem, count: int, seed: int) -> list[FloatArray]:
    """The first guess, and the best of many other tunings that lie well apart."""
    guess, tuning = _without_breakdown(fit, np.zeros(len(fit.free))), _tuning(fit)
    if not tuning:
        return [guess]
    sampler = qmc.Sobol(len(tuning), seed=seed)
    offsets = _REACH * (2 * sampler.random_base2(min(4 + len(tuning), 8)) - 1)
    # A board that is tuned for another carrier has all its values off by one factor.
    together = np.outer(np.linspace(-_REACH, _REACH, 12), np.ones(len(tuning)))
    points = np.tile(guess, (len(offsets) + len(together), 1))
    points[:, tuning] = np.vstack([together, offsets])
    costs = [fit.cost(point, _ROUGH_NOISE) for point in points]
    return distinct([guess, *points[np.argsort(costs)]], tuning, 0.35)[:count]


def approach(fit: LeastSquaresProblem, point: FloatArray) -> FloatArray:
    """Tunes the circuit first, since losses would otherwise make up for its being off tune."""
    point = fit.descend(point, _tuning(fit), _ROUGH_NOISE, 12, tolerance=0.01)
    point = min([point, *_with_breakdown(fit, point)], key=lambda p: fit.cost(p, CLOSER_NOISE))
    return fit.descend(point, fit.movable(point), CLOSER_NOISE, 8, tolerance=0.02)


def settle(fit: LeastSquaresProblem, point: FloatArray) -> FloatArray:
    """The minimum at the noise that its own misses show, with breakdown or without."""
    point = polish(fit, point)
    noise, rivals = noise_of(fit.misses(point), len(point) / 2), [point]
    others = [_without_breakdown(fit, point)]
    if len(fit.movable(point)) < len(point):
        others = _with_breakdown(fit, point)
    if others and (other := min(others, key=lambda p: fit.cost(p, noise))) is not point:
        rivals.append(fit.descend(other, fit.movable(other), noise, 12, tolerance=3e-3))
    best = min(rivals, key=lambda rival: fit.cost(rival, noise))
    return point if best is point else polish(fit, best)


def polish(fit: LeastSquaresProblem, point: FloatArray, most_steps: int = 30) -> FloatArray:
    noise = np.inf
    for _ in range(4):
        before, noise = noise, noise_of(fit.misses(point), len(point) / 2)
        if noise > 0.8 * before:
            break
        point = fit.descend(point, fit.movable(point), noise, most_steps, tolerance=3e-4)
    return point


def distinct(points: Sequence[FloatArray], among: Sequence[int], gap: float) -> list[FloatArray]:
    """Drops each point that lies within `gap` of an earlier one in all these parameters."""
    kept: list[FloatArray] = []
    for point in points:
        if all(np.abs(point - other)[list(among)].max(initial=0) > gap for other in kept):
            kept.append(point)
    return kept


def _tuning(fit: LeastSquaresProblem) -> list[int]:
    return [at for at, parameter in enumerate(fit.free) if parameter.tunes]


def _without_breakdown(fit: LeastSquaresProblem, point: FloatArray) -> FloatArray:
    is_breakdown = np.array([parameter.name == BREAKDOWN for parameter in fit.free])
    return np.where(is_breakdown, fit.highest, point) if is_breakdown.any() else point


def _with_breakdown(fit: LeastSquaresProblem, point: FloatArray) -> list[FloatArray]:
    """The cost is flat while no row breaks down, so the voltage has to be scanned."""
    points = []
    for at, parameter in enumerate(fit.free):
        if is_out_of_the_way(parameter, point[at]):
            volts = fit.measured.output_v.max() * _BREAKDOWN_SHARES
            offsets = np.clip([0, *map(parameter.offset, volts)], fit.lowest[at], None)
            points += [np.where(np.arange(len(point)) == at, offset, point) for offset in offsets]
    return points
